"""protocol.pdf: the record of a run on paper, to be signed."""
