"""What is made from stored runs: comparisons, trends, and traces for other tools."""
