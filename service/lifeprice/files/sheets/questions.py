"""The two ways in which a file is refused, apart from its size."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from lifeprice.core.errors import InputError


def unreadable(message: str) -> InputError:
    """The file has to be corrected."""
    return InputError("file", message, "unreadable_file")


def ambiguous(option: str, message: str) -> InputError:
    """The file can be read in more than one way, and `option` settles which."""
    return InputError(option, message, "ambiguous_file")


class Choice(NamedTuple):
    """An answer: a word for it, the whole `setting` of the option that gives it, and its sense."""

    value: str
    setting: str
    label: str


@dataclass(frozen=True)
class Question:
    """What a file leaves open. `code` names the kind of doubt, and `column` is a letter."""

    code: str
    doubt: str
    option: str
    choices: Sequence[Choice] = ()
    column: str | None = None
    # The file is better corrected, or can only be.
    is_fault: bool = False

    @property
    def message(self) -> str:
        spelled = repr if self.option == "sheet" else str
        settings = " or ".join(spelled(choice.setting) for choice in self.choices)
        advice = f"; {'or ' * self.is_fault}set {self.option} to {settings}"
        return self.doubt + (advice if settings else "")


class QuestionError(InputError):
    """The refusal that a question is, for a caller that did not ask to be asked."""

    def __init__(self, question: Question) -> None:
        if question.is_fault:
            super().__init__("file", question.message, "unreadable_file")
        else:
            super().__init__(question.option, question.message, "ambiguous_file")
        self.question = question


def which_sheet(doubt: str, names: Iterable[str]) -> Question:
    choices = [Choice(name, name, f"the sheet {name!r}") for name in names]
    return Question("sheet", doubt, "sheet", choices)
