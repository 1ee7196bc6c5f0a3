"""Song and Yue's recursion."""
