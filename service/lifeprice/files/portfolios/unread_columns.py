"""A column that is not read may still bear on the price, so it is asked about or warned of."""

import re
from collections.abc import Sequence

from lifeprice.core.errors import notice
from lifeprice.files.portfolios import lexicon
from lifeprice.files.portfolios.assignment import (
    INSTEAD,
    TERMS,
    Assignment,
    may_be_date,
    which_rate,
)
from lifeprice.files.portfolios.column_types import Column
from lifeprice.files.portfolios.lexicon import key
from lifeprice.files.sheets.numbers import is_number, whole_number
from lifeprice.files.sheets.values import Value
from lifeprice.files.sheets.vocabulary import any_of, names_counter

_TOLD_BY_CELLS = ("sex", "product", "premium_frequency")
_EVERY_POLICY_HAS = (
    ("age", "birth_date"),
    (*TERMS, "end_date"),
    ("sum_insured", "annual_payment"),
)
_HAVE_A_TERM_AND_A_SUM = ("term", "credit_life", "endowment", "pure_endowment")
_PERIOD = ("start_date", "end_date")
_LONGEST_TERM = 600
_RESULTS = frozenset(map(key, lexicon.RESULTS)) - {"amount"}
_DOTTED_PATH = re.compile(r"[a-z_]{2,}(\.[a-z_\d]{2,})+")
_of_the_reserve = any_of("^reserve (method|valuation)")


def check_unread(assignment: Assignment) -> None:
    """Adds to the assignment's questions and warnings."""
    asked = {question.column for question in assignment.questions}
    for column in assignment.unread:
        if column.letter in asked or column in assignment.ids or _is_result(assignment, column):
            continue
        if warning := _check(assignment, column):
            assignment.warnings.append(notice("column_ignored", warning))


def _is_result(assignment: Assignment, column: Column) -> bool:
    """Whether an earlier run added the column. A premium as sold is warned of all the same."""
    name = key(column.header).rstrip("0123456789")
    if lexicon.names_premium(column.header) and "charged_premium" not in assignment.given:
        return key(column.header) == "netpremium"
    # That run's `amount` stands before its premiums, where a lender's may be the loan.
    following = assignment.columns[column.position + 1 :][:1]
    priced = name == "amount" and any("netpremium" in key(each.header) for each in following)
    return name in _RESULTS or priced or str(column.header).startswith("value_of_")


def _check(assignment: Assignment, column: Column) -> str | None:
    """Asks if the column may give a field that no other does; or else gives any warning."""
    given, header, cells = assignment.given, column.header, assignment.sample(column)
    unused = f"{column} was not used in pricing"
    if str(header).lower().startswith("reserve.") or _of_the_reserve(header):
        return f"{column} was not used; the defaults give it for all policies alike"
    if lexicon.names_premium(header) and "charged_premium" not in given:
        setting = assignment.told.field_choice(column, "charged_premium").setting
        return (
            f"{unused}; if it holds each payment as sold, and the "
            f"policies are to be valued at it, set columns to {setting}"
        )
    heading = assignment.headers.read(header)
    if heading and heading.field.path in _PERIOD:
        return unused if heading.field.path == "end_date" else None
    path = assignment.headers.resembles(header) or _told_by_cells(assignment, cells)
    if path and given.isdisjoint((path, *INSTEAD.get(path, ()))):
        meanings: Sequence[str] = TERMS if path in TERMS else (path,)
    else:
        meanings = () if path or heading else _could_supply(assignment, column)
    if "rate" in meanings and "loan_rate" not in given:
        assignment.questions.append(which_rate(column, assignment.told, given))
    elif meanings:
        named = path or meanings[0]
        assignment.ask("field", column, f"may be meant as {named}", *meanings)
    elif path or lexicon.may_affect_price(header) or _DOTTED_PATH.fullmatch(str(header)):
        return unused
    elif lacking := [names[0] for names in _EVERY_POLICY_HAS if given.isdisjoint(names)]:
        figures = cells and all(map(is_number, cells)) and not names_counter(header)
        if figures or ("term" in lacking and _holds_dates(cells)):
            return f"{unused}, and no column gives {' or '.join(lacking)}"
    return None


def _could_supply(assignment: Assignment, column: Column) -> Sequence[str]:
    """The fields that the cells would suit, of those without which no row can be priced."""
    shared, cells = assignment.shared, assignment.sample(column)
    known = assignment.given | shared.paths
    if shared.product not in _HAVE_A_TERM_AND_A_SUM or {"product", "plan"} & assignment.given:
        return ()
    if not cells or names_counter(column.header):
        return ()
    no_term = known.isdisjoint((*TERMS, "end_date")) and "plan" not in known
    if _holds_dates(cells):
        ends = (end for end in _PERIOD if end not in assignment.given)
        return [end for end in ends if no_term and not assignment.sample_under(end)]
    if all(0 < (whole_number(cell) or 0) <= _LONGEST_TERM for cell in cells):
        return TERMS * no_term
    no_sum = known.isdisjoint(("sum_insured", "solve_for", "plan"))
    return ("sum_insured",) * (no_sum and all(map(is_number, cells)))


def _holds_dates(cells: Sequence[Value]) -> bool:
    return bool(cells) and all(may_be_date(cell) and not is_number(cell) for cell in cells)


def _told_by_cells(assignment: Assignment, cells: Sequence[Value]) -> str | None:
    said = set(map(key, cells))
    for path in _TOLD_BY_CELLS if said else ():
        choices = assignment.headers.fields[path].choices
        known = {*map(key, choices), *(k for k, v in lexicon.CELLS.items() if v in choices)}
        # "12 bulan" is a term more often than a mode of payment.
        if said <= {word for word in known if not word[0].isdigit()} | (
            {"p"} if path == "sex" else set()
        ):
            return path
    return None
