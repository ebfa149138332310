"""The mathematics: pure functions and frozen values, with no files, pydantic or HTTP."""
