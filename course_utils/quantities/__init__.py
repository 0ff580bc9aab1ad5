"""Numbers with units: reading typed text, checking arguments, printing, and result records."""
