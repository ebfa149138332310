"""Discount factors from curves and short-rate models, and the fitting of those models."""
