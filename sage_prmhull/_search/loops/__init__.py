"""The inner loops of every search: Hamming distances between many pairs of words."""
