"""Whose figures they are: said by a header, or by a column with each record's sex."""

from collections.abc import Sequence

from lifeprice.core.mortality.tables import Column
from lifeprice.files.sheets.questions import unreadable
from lifeprice.files.sheets.regions import Block
from lifeprice.files.sheets.vocabulary import SEXES, any_of, meanings, sex_initials, stated, words

_LONE_INITIALS: dict[str, Column] = {"m": "male", "l": "male", "f": "female", "w": "female"}
_names_sex = any_of("sex|gender|kelamin|jk")


def title_sex(block: Block) -> Column | None:
    """The sex that stands above a whole block."""
    return stated((block.key.labels, *block.titles), SEXES)


def header_sex(labels: Sequence[str], initials: dict[str, Column]) -> Column | None:
    """The sex in the nearest header to name any. `initials` are letters that stand for one."""
    for label in labels:
        sexes = meanings(label, SEXES) or {
            initials[word] for word in words(label).split() if word in initials
        }
        if sexes:
            return sexes.pop() if len(sexes) == 1 else None
    return None


def row_sexes(block: Block) -> list[Column] | None:
    """Each record's sex, where a column gives it. A blank repeats the one above."""
    for field in block.fields:
        texts = {str(cell.value) for cell in field.cells if not cell.blank}
        if not texts or len(texts) > 12:
            continue
        initials = sex_initials(texts) or _LONE_INITIALS
        sexes = {text: header_sex([text], initials) for text in texts}
        known = [sexes.get(str(cell.value)) for cell in field.cells if not cell.blank]
        headed = any(map(_names_sex, field.labels[:1])) and not field.is_numeric
        if 2 * known.count(None) >= len(known) and not (headed and len(texts) > 1):
            continue
        if field.cells[0].blank and not headed:
            continue
        found: list[Column] = []
        for cell in field.cells:
            sex = found[-1] if cell.blank and found else sexes.get(str(cell.value))
            if sex is None:
                raise unreadable(f"{cell} is not a sex; write male or female")
            found.append(sex)
        return found
    return None
