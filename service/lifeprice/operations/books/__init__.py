"""Many policies at once: those that differ only in age, amount, rate and duration are one kind."""
