"""The world around the controller: track circuits, lamp circuits and barrier drives."""
