"""The moving picture of a scenario: replayed in the report, or followed live."""
