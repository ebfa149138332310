"""From cases to figures, for one policy or a million."""
