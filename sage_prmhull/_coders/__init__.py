"""Encoders and decoders in Sage's framework."""
