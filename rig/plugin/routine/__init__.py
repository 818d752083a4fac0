"""The routine plan: what a unit of a tested design is put through in one shift."""
