"""The two ways in which a file is refused, apart from its size."""

from lifeprice.core.errors import InputError


def unreadable(message: str) -> InputError:
    """The file has to be corrected."""
    return InputError("file", message, "unreadable_file")


def ambiguous(option: str, message: str) -> InputError:
    """The file can be read in more than one way, and `option` settles which."""
    return InputError(option, message, "ambiguous_file")
