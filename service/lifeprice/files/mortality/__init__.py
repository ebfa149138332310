"""Mortality tables from files."""
