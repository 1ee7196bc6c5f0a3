"""The presentation layer: tables and plots."""
