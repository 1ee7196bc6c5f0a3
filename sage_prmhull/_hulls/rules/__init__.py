"""What is known about the hulls of each pair of kinds. The package above lists the order."""
