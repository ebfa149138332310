"""Many policies at once, held as columns."""
