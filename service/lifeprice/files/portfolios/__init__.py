"""A file of policies: which column is what, which rows are policies, and what cells say."""
