"""The shipped rulebooks, a package each."""
