"""Today's answers beside a release's, over seeded random requests."""
