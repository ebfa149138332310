"""Interest rates from files."""
