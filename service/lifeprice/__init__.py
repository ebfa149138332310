"""Life insurance pricing."""
