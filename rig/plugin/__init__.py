"""The pytest plugin that turns cases into a record."""
