"""A column is written one way throughout, so its cells decide together how each is read."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from lifeprice.files.sheets.values import Value

Spelling = TypeVar("Spelling")


def best_spellings(
    values: Iterable[Value],
    spellings: Sequence[Spelling],
    read: Callable[[Value, Spelling], object | None],
) -> list[Spelling]:
    """The spellings that read the most values. More than one is left only if they disagree.

    It takes one pass and keeps no values, so a column may be streamed through it.
    """
    counts = [0] * len(spellings)
    disagreements: set[tuple[int, int]] = set()
    for value in values:
        readings = [read(value, spelling) for spelling in spellings]
        for index, reading in enumerate(readings):
            counts[index] += reading is not None
            disagreements.update(
                (earlier, index) for earlier in range(index) if readings[earlier] != reading
            )
    best = [index for index, count in enumerate(counts) if count == max(counts)]
    return [
        spellings[index]
        for index in best
        if all((earlier, index) in disagreements for earlier in best if earlier < index)
    ]
