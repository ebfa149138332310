"""Reads mortality tables and rate series from files as people really save them."""
