"""A package, so that one browser serves these tests and stops before any others run."""
