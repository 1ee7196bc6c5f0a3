"""Many entries at once, in the formats of Sage, of PARI, of saved files and of other tools."""
