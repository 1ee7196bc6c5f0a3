"""What all layers share: checks of plain values, limits and names for types."""
