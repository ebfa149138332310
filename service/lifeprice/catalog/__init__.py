"""Reads tables, rate series and plans from files."""
