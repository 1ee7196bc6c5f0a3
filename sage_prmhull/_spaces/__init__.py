"""The mathematics of each kind of code, as plain objects that compose."""
