"""How a table of policies is read: each column's field and unit, and what is still in doubt."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np

from lifeprice.core.cancellation import checkpoint
from lifeprice.core.errors import Notice, notice
from lifeprice.files.portfolios.amounts import Amounts
from lifeprice.files.portfolios.assignment import Assignment, Sample
from lifeprice.files.portfolios.choices import Modes, Sexes, Words
from lifeprice.files.portfolios.column_types import Column, Field, Kind, Shared
from lifeprice.files.portfolios.cover import Cover
from lifeprice.files.portfolios.days import Days
from lifeprice.files.portfolios.figures import Plain
from lifeprice.files.portfolios.headings import Headers
from lifeprice.files.portfolios.instructions import ID, UNIT, Instructions, PolicyOptions
from lifeprice.files.portfolios.periods import Periods
from lifeprice.files.portfolios.readers import Reader, Readings
from lifeprice.files.portfolios.shares import Shares
from lifeprice.files.portfolios.unread_columns import check_unread
from lifeprice.files.sheets.cells import Block
from lifeprice.files.sheets.options import DecimalMark
from lifeprice.files.sheets.questions import Question, QuestionError, ambiguous, unreadable
from lifeprice.files.sheets.values import Value

_READERS: dict[Kind, type[Reader]] = {
    "amount": Amounts,
    "count": Amounts,
    "years": Periods,
    "months": Periods,
    "rate": Shares,
    "share": Shares,
    "factor": Shares,
    "number": Plain,
    "date": Days,
    "flag": Words,
    "word": Words,
}


@dataclass(frozen=True)
class Chunk:
    """A block with what its cells say, by field. `faults` are by position in the block."""

    block: Block
    fields: dict[str, Readings]
    faults: dict[int, str]


class Reading:
    """It must `observe` every block, and then `settle`, before it can `read` any."""

    def __init__(
        self,
        header: Sequence[Value],
        sample: Sample,
        headers: Headers,
        options: PolicyOptions,
        shared: Shared,
    ) -> None:
        columns = [Column(*each) for each in enumerate(header)]
        told = Instructions(options, headers.fields, columns)
        self.headers, self._shared = headers, shared
        self.assignment = assignment = Assignment(columns, sample, headers, told, shared)
        check_unread(assignment)
        if not assignment.headings and not assignment.questions:
            raise unreadable("no column gives a field of a policy, such as age or sum_insured")
        self.readers = [
            _reader(heading.field)(column, assignment, told, shared)
            for column, heading in assignment.headings.items()
        ]
        measured = {each.column for each in self.readers if each.units}
        if (
            stray := next((c for c in told.units if c not in measured), None)
        ) and not self.questions:
            raise ambiguous("units", f"{stray} is not read as a figure with a unit; leave it out")

    @property
    def questions(self) -> list[Question]:
        return [*self.assignment.questions, *chain(*(each.questions for each in self.readers))]

    @property
    def warnings(self) -> list[Notice]:
        warnings = [*self.assignment.warnings, *chain(*(each.warnings for each in self.readers))]
        if count := self._cover.rounded_up:
            message = (
                f"{count:,} policies end part of the way through a month, which counts in full"
            )
            warnings.append(notice("term_rounded_up", message))
        return warnings

    @property
    def decimal_marks(self) -> set[DecimalMark]:
        """Those that the figures show."""
        return {mark for each in self.readers if isinstance(each, Plain) for mark in each.marks}

    def reader_of(self, column: Column) -> Reader | None:
        return next((each for each in self.readers if each.column == column), None)

    def meaning_of(self, column: Column) -> str | None:
        """A field, `id` or `unit`; None for a column that is only carried over."""
        if reader := self.reader_of(column):
            return reader.field.path
        if column in self.assignment.unit_columns.values():
            return UNIT
        return ID if column == self.assignment.id_column else None

    def observe(self, block: Block) -> None:
        for reader in self.readers if len(block) else ():
            checkpoint()
            reader.observe(block)

    def settle(self, notes: Sequence[str] = ()) -> None:
        # Other lengths of time are held against the term.
        for reader in sorted(self.readers, key=lambda each: not each.field.path.startswith("term")):
            reader.settle(self.readers, notes)
        self._cover = Cover(self.readers, self._shared)

    def refuse_if_in_doubt(self) -> None:
        if questions := self.questions:
            raise QuestionError(questions[0])

    def read(self, block: Block, faults: dict[int, str]) -> Chunk:
        fields = {}
        for reader in self.readers:
            checkpoint()
            readings = fields[reader.field.path] = reader.read(block)
            reader.blanks += int(np.count_nonzero(readings.blank()))
            faults, readings.faults = readings.faults | faults, {}
        self._cover.settle(fields, len(block), faults)
        return Chunk(block, fields, faults)


def _reader(field: Field) -> type[Reader]:
    if "female" in field.choices:
        return Sexes
    return Modes if "semiannual" in field.choices else _READERS[field.kind]
