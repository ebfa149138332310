"""The two things said about an input: a refusal, and a warning that goes with an answer."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NotRequired

from typing_extensions import TypedDict


class FieldError(TypedDict):
    """One fault: the dotted path of the field, and what to do about it."""

    field: str
    message: str
    limit: NotRequired[float]
    """The bound that the field passed, such as a plan's limit."""


class Notice(TypedDict):
    """A warning: the answer stands, but the caller should know something about it."""

    code: str
    message: str


class InputError(ValueError):
    """The input cannot be used. `code` is stable; `errors` names each field and its remedy."""

    def __init__(
        self,
        field: str,
        message: str,
        code: str = "invalid_request",
        others: Sequence[FieldError] = (),
    ) -> None:
        super().__init__(field, message, code, others)
        self.code = code
        self.errors: list[FieldError] = [{"field": field, "message": message}, *others]

    @staticmethod
    def of(errors: Sequence[FieldError], code: str = "invalid_request") -> "InputError":
        """One refusal for one or more faults, each kept whole."""
        refusal = InputError(errors[0]["field"], errors[0]["message"], code, errors[1:])
        refusal.errors[0] = errors[0]
        return refusal

    def detached(self) -> "InputError":
        """The refusal alone, to be kept: its frames and causes hold all that the work had made."""
        self.__traceback__ = self.__context__ = self.__cause__ = None
        return self

    def __str__(self) -> str:
        return "; ".join(
            f"{error['field']}: {error['message']}" if error["field"] else error["message"]
            for error in self.errors
        )


class TooLargeError(InputError):
    """A body or file is past a size limit."""

    def __init__(self, field: str, message: str, code: str = "too_large") -> None:
        super().__init__(field, message, code)

    def __reduce__(self) -> tuple[type["TooLargeError"], tuple[str, ...]]:
        return type(self), self.args[:3]


def notice(code: str, message: str) -> Notice:
    return {"code": code, "message": message}


@contextmanager
def within(parent: str) -> Iterator[None]:
    """Report the faults of a nested object under its parent's path."""
    try:
        yield
    except InputError as refusal:
        for error in refusal.errors:
            error["field"] = f"{parent}.{error['field']}".rstrip(".")
        raise
