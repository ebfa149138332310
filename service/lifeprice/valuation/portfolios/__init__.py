"""A file of policies, priced as a book."""
