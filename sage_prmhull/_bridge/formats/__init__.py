"""Many entries at once, in the formats of Sage, of PARI and of other tools."""
