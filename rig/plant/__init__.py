"""The world around the controller: detectors, lamp circuits, barrier drives, the interlocking."""
