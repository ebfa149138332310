"""A file of policies, priced and written back."""
