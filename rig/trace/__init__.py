"""What happened: edges with their uncertainty, and an algebra over them."""
