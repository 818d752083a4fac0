"""All that people read: console, HTML, JUnit, PDF, the viewer and the history."""
