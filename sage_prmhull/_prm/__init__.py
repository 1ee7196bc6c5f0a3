"""What is special to PRM codes, beyond the paper."""
