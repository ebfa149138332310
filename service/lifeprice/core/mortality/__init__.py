"""Survival probabilities from tables, laws, ratings and pairs of lives."""
