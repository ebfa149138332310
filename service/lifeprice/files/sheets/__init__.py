"""From bytes to cells, and what cells say: numbers, dates, units and headers."""
