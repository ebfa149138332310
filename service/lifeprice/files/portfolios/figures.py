"""Readers of numbers. Each gathers every statement of its unit, and asks if they differ."""

import re
from abc import abstractmethod
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np

from lifeprice.core.arrays import Floats
from lifeprice.core.errors import notice
from lifeprice.files.portfolios.lexicon import plain_words
from lifeprice.files.portfolios.magnitudes import INITIALS, POWERS, SCALES, UNCLEAR, Scale
from lifeprice.files.portfolios.notes import Statement, noted_units
from lifeprice.files.portfolios.readers import CellError, Reader, Readings
from lifeprice.files.sheets.arrow import Mask
from lifeprice.files.sheets.cells import Block
from lifeprice.files.sheets.numbers import MARKS, Number, read_number
from lifeprice.files.sheets.options import DecimalMark
from lifeprice.files.sheets.questions import ambiguous
from lifeprice.files.sheets.shapes import Shapes
from lifeprice.files.sheets.values import Value, label_of, quoted

_MOST_SEEN = 10_000
_WHY = {
    "option": "An option states the unit.",
    "header": "The header states the unit.",
    "note": "A title or a note states the unit.",
    "number format": "The cells' number format states the unit.",
    "column": "Another column states each row's unit.",
    "dates": "The start and end dates show the unit.",
    "cells": "Each cell states its unit.",
    None: "Nothing states a unit, so it is the field's own.",
}


class Figure(NamedTuple):
    """A cell's digits as written, and the unit if the cell itself shows one."""

    amount: Decimal
    unit: str | None = None


class Plain(Reader):
    """A column of numbers that have no unit to choose. Either mark is a decimal mark."""

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.marks: set[DecimalMark] = set()

    def observe(self, block: Block) -> None:
        self._note_marks(Shapes(block.columns[self.column.position]).samples)

    def settle(self, readers: Sequence[Reader], notes: Sequence[str]) -> None:
        if self._own_unit and "%" in plain_words(self.column.header):
            doubt = f"{self.column} is in per cent; convert its figures, and change its header"
            self._ask("unit_unclear", doubt, "units", [], fault=True)

    def read(self, block: Block) -> Readings:
        shapes = Shapes(block.columns[self.column.position])
        numbers = [small_number(sample) for sample in shapes.samples]
        amounts = [n.amount if n and n.unit in (None, self._own_unit) else None for n in numbers]
        reasons = {
            code: "is not a plain number"
            for code, sample in enumerate(shapes.samples)
            if amounts[code] is None and not self._is_nothing(sample)
        }
        return Readings(shapes.numbers(amounts), None, self._faults(block, shapes.codes, reasons))

    @property
    def _own_unit(self) -> str | None:
        return "per_mille" if self.field.path.endswith("per_mille") else None

    def _note_marks(self, samples: Sequence[Value]) -> None:
        text = " ".join(value for value in samples if isinstance(value, str))
        signs = zip(MARKS, ".,", strict=True)
        self.marks.update(mark for mark, sign in signs if re.search(rf"\d[{sign}]\d", text))


class Measured(Plain):
    """Numbers in some unit. A cell that shows its own keeps it; the rest are bare.

    `unit` is that of bare numbers, and `stated` says what, if anything, states it.
    """

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.unit = self.own_unit
        self.stated: Statement | None = None
        self._told_unit = self.told.units.get(self.column)
        if self._told_unit and self._told_unit not in self.units:
            listed = ", ".join(self.units)
            raise ambiguous(
                "units", f"{self.column} gives {self.field.path}, so use one of {listed}"
            )
        self._unit_column = (
            None if self._told_unit else self.assignment.unit_columns.get(self.column)
        )
        self._statements: dict[tuple[str, str], Statement] = {}
        # Some distinct bare numbers, and a cell for each unit that cells show.
        self._bare: Floats = np.zeros(0)
        self._shown: dict[str, str] = {}

    @property
    def scale(self) -> Scale:
        return SCALES[self.field.kind]

    @property
    def units(self) -> Sequence[str]:
        return self.scale.units

    @property
    @abstractmethod
    def own_unit(self) -> str:
        """That of the field."""

    @abstractmethod
    def parse(self, value: Value) -> Figure:
        """What a filled cell says; or raise a CellError."""

    @abstractmethod
    def check(self, readers: Sequence[Reader]) -> None:
        """Hold the reading against what the column is for, and ask if it is implausible."""

    def observe(self, block: Block) -> None:
        shapes, figures, _ = self._figures(block, observing=True)
        self._note_marks(shapes.samples)
        if len(self._bare) < _MOST_SEEN:
            amounts = [each.amount if each and not each.unit else None for each in figures]
            numbers = shapes.numbers(amounts)
            self._note_bare(numbers[np.isfinite(numbers)])

    def _note_bare(self, numbers: Floats) -> None:
        self._bare = np.union1d(self._bare, numbers)

    def settle(self, readers: Sequence[Reader], notes: Sequence[str]) -> None:
        if self._told_unit:
            self.unit, self.stated = self._told_unit, Statement(self._told_unit, "option", "")
        else:
            self._weigh(self._all_statements(notes))
        if not self.questions:
            self.check(readers)
        source = self.stated.source if self.stated else None
        if self._unit_column or (self._shown and not source and not len(self._bare)):
            source = "column" if self._unit_column else "cells"
        self.why = _WHY[source]
        if self.stated and source == "note" and self.unit != self.own_unit and not self.questions:
            message = f"{self.column} was read in {self.unit}, as {quoted(self.stated.text)} says"
            self.warnings.append(notice("unit_from_note", message))

    def read(self, block: Block) -> Readings:
        shapes, figures, reasons = self._figures(block)
        if self._unit_column and not self.stated:
            unstated = (code for code, each in enumerate(figures) if each and not each.unit)
            for code in unstated if self._statements else ():
                figures[code], reasons[code] = None, f"has no unit in {self._unit_column}"
        units = [(each and each.unit) or self.unit for each in figures]
        amounts = [
            each and each.amount.scaleb(POWERS.get(unit, 0))
            for each, unit in zip(figures, units, strict=True)
        ]
        faults = self._faults(block, shapes.codes, reasons)
        readings = Readings(shapes.numbers(amounts), None, faults)
        bare = np.array([bool(each and not each.unit) for each in figures])[shapes.codes]
        self._finish(block, readings, bare, units, shapes)
        return readings

    @abstractmethod
    def _finish(
        self, block: Block, readings: Readings, bare: Mask, units: list[str], shapes: Shapes
    ) -> None:
        """Whatever is left to do once decimal points have been moved. `units` are by shape."""

    def _figures(
        self, block: Block, *, observing: bool = False
    ) -> tuple[Shapes, list[Figure | None], dict[int, str]]:
        """The column's shapes, with each one's figure or the reason why it has none."""
        beside = block.columns[self._unit_column.position] if self._unit_column else None
        shapes = Shapes(
            block.columns[self.column.position], None if beside is None else beside.distinct()[0]
        )
        cells = [""] * len(shapes.samples) if beside is None else beside.values(shapes.firsts)
        figures: list[Figure | None] = []
        reasons = {}
        for code, (sample, cell) in enumerate(zip(shapes.samples, cells, strict=True)):
            try:
                figures.append(None if sample == "" else self._with_unit(sample, cell, observing))
            except CellError as fault:
                figures.append(None)
                if not self._is_nothing(sample):
                    reasons[code] = str(fault)
        return shapes, figures, reasons

    def _with_unit(self, value: Value, beside: Value, observing: bool) -> Figure:
        """The figure, in the unit that its text, its number format or the cell beside it shows."""
        figure = self.parse(value)
        if figure.unit and observing:
            self._shown.setdefault(figure.unit, quoted(value))
        for source, text in (("number format", label_of(value)), ("column", str(beside))):
            unit = self._unit_in(text) if text and not self._told_unit else None
            if unit is None:
                continue
            if source == "column" and (unit == UNCLEAR or figure.unit not in (None, unit)):
                raise CellError(f"cannot be read as {quoted(text)}, which {self._unit_column} says")
            if observing:
                self._statements.setdefault((source, unit), Statement(unit, source, text))
            figure = Figure(figure.amount, figure.unit or (None if unit == UNCLEAR else unit))
        return figure

    def _unit_in(self, text: str) -> str | None:
        said = plain_words(text)
        initial = INITIALS.get("".join(said))
        if initial in self.units:
            return initial
        return self.scale.stated_by(said, only=True)

    def _all_statements(self, notes: Sequence[str]) -> list[Statement]:
        headed = self.scale.stated_by(self.heading.units)
        statements = [Statement(headed, "header", str(self.column.header))] if headed else []
        if self.field.kind in SCALES:
            statements += noted_units(notes, self.column, self.field, self.assignment.columns)
        firm = [each for each in (*statements, *self._statements.values()) if not each.yields]
        return firm or statements

    def _weigh(self, statements: list[Statement]) -> None:
        """Cells may differ from each other, but not from what is said of the whole column."""
        hinted = [each for each in statements if each.hints]
        statements = [each for each in statements if not each.hints]
        if not statements and (hint := next((h for h in hinted if h.unit != self.unit), None)):
            doubt = f"the note {quoted(hint.text)} may give the unit of {self.column}"
            units = self.units[:4] if hint.unit == UNCLEAR else (hint.unit, self.unit)
            self._ask_unit("unit_unclear", doubt, *units)
        if unclear := next((each for each in statements if each.unit == UNCLEAR), None):
            self._ask_about_unclear(unclear)
            return
        whole = [each for each in statements if each.source in ("header", "note", "dates")]
        formats = [each for each in statements if each.source == "number format"]
        other = next((each for each in statements if whole and each.unit != whole[0].unit), None)
        if other:
            doubt = f"{self.column} is in {_cited(whole[0])}, but in {_cited(other)}"
            self._ask_unit("units_differ", doubt, whole[0].unit, other.unit)
        if whole or (len(formats) == 1 and not len(self._bare)):
            self.stated = (whole or formats)[0]
            self.unit = self.stated.unit
        for each in formats:
            self._shown.setdefault(each.unit, f"the number format {quoted(each.text)}")

    def _ask_about_unclear(self, statement: Statement) -> None:
        doubt = (
            f"{self.column} has a unit that is not clear in its {statement.source} "
            f"{quoted(statement.text)}; write it out there as {self.scale.units[1]} or the like"
        )
        self._ask_unit("unit_unclear", doubt, *self.units[:4], fault=True)

    def _ask_unit(self, code: str, doubt: str, *units: str, fault: bool = False) -> None:
        choices = [self.told.unit_choice(self.column, unit) for unit in dict.fromkeys(units)]
        self._ask(code, doubt, "units", choices, fault=fault)


def small_number(value: Value) -> Number | None:
    """A number too small to have thousands."""
    return read_number(value, "comma" if isinstance(value, str) and "," in value else "point")


def _cited(statement: Statement) -> str:
    return f"{statement.unit} by the {statement.source} {quoted(statement.text)}"
