"""Records, tables and pictures that methods return."""
