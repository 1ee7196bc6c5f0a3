"""Quantum codes."""
