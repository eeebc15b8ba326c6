"""Criteria, limits and gaps in words, in the active language."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from operator import attrgetter

from django.utils.translation import gettext as _, pgettext

from inspections.figures import plain, rounded, with_unit
from inspections.judging.points import Criterion, faithful
from inspections.models import Entry, Facts
from inspections.models.entries import ref_of
from inspections.standards.citation import Bound, Clause, Limit
from inspections.standards.ranges import OutOfRange

_SIGNS = {Bound.AT_LEAST: "≥ ", Bound.AT_MOST: "≤ ", Bound.WITHIN: "±"}
_NAMED_ROWS = 6
_NAMED_FIGURES = 3


def listed(items: Iterable[object]) -> str:
    return pgettext("between the items of a list", ", ").join(map(str, items))


def abridged(items: Iterable[object]) -> str:
    """The first few, and how many more there are."""
    every = list(items)
    more = f" … (+{len(every) - _NAMED_ROWS})" if len(every) > _NAMED_ROWS else ""
    return listed(every[:_NAMED_ROWS]) + more


def joined(phrases: Iterable[object]) -> str:
    return pgettext("between phrases", "; ").join(map(str, phrases))


def labelled(label: object, text: object) -> str:
    return _("{label}: {text}").format(label=label, text=text)


def without_title(requirement: str, title: str) -> str:
    """For where the title stands beside it already."""
    rest = requirement.removeprefix(f"{title} ")
    return rest if rest.startswith(("±", "≥", "≤", "+")) else requirement


def cite(clauses: Sequence[Clause]) -> str:
    numbers: dict[str, dict[str, None]] = {}
    for clause in clauses:
        numbers.setdefault(clause.standard, {}).update(dict.fromkeys(clause.number.split(", ")))
    return "; ".join(f"{name} {', '.join(found)}".strip() for name, found in numbers.items())


def state_limit(limit: Limit, value: Decimal, *, confirmed: bool) -> str:
    mark = "†" if limit.is_unconfirmed and not confirmed else ""
    return f"{_(limit.title)} {state_figure(limit, value)}{mark}"


def state_figure(limit: Limit, value: Decimal) -> str:
    return _SIGNS[limit.bound] + with_unit(plain(value), limit.unit)


def state_figures(bound: Bound, figures: Iterable[Decimal], unit: str) -> str:
    """Where a lot's rows have limits of their own: each, or the span of many."""
    shown = list(dict.fromkeys(plain(Decimal(rounded(each, 2))) for each in sorted(figures)))
    text = " / ".join(shown) if len(shown) <= _NAMED_FIGURES else f"{shown[0]} ~ {shown[-1]}"
    return _SIGNS[bound] + with_unit(text, unit)


def state_extent(criteria: Sequence[Criterion]) -> str:
    """The lowest and the highest of their values."""
    ends = (pick(criteria, key=attrgetter("value")).figures() for pick in (min, max))
    return " ~ ".join(dict.fromkeys(figures.value for figures in ends if figures))


def state_bounds(criterion: Criterion) -> str:
    figures = criterion.figures()
    if figures is None:
        return ""
    low, high = (None if end is None else plain(Decimal(end)) for end in figures[1:])
    if low is None:
        return f"≤ {high}"
    if high is None:
        return f"≥ {low}"
    if low == high:
        return f"= {low}"
    return f"±{high}" if low == f"-{high}" else f"{low} ~ {high}"


def state_criterion(criterion: Criterion) -> str:
    figures = criterion.figures()
    if figures is None:
        return labelled(criterion.label, _("yes") if criterion.ok else _("no"))
    limit = state_bounds(criterion)
    if criterion.low == criterion.high:
        limit = limit.removeprefix("= ")
        message = (
            _("{label} {value}, as required")
            if criterion.ok
            else _("{label} {value}, should be {limit}")
        )
    elif criterion.ok:
        message = _("{label} {value}, meets {limit}")
    else:
        message = _("{label} {value}, does not meet {limit}")
    return message.format(
        label=criterion.label,
        value=with_unit(figures.value, criterion.unit),
        limit=with_unit(limit, criterion.unit),
    )


def state_range(beyond: OutOfRange) -> str:
    message = _("{clause} holds for {symbol} in the range {span}. Here it is {value}.")
    value = faithful(beyond.value, lambda shown: shown == round(shown, 2), 3)
    return message.format(clause=beyond.clause, symbol=beyond.symbol, span=beyond.span, value=value)


def name_rows(entries: Sequence[Entry]) -> str:
    """Such as "Tendons N1, N2"; empty for the facts."""
    if entries[0].table == Facts.table:
        return ""
    names = (ref_of(entry) or f"#{entry.position + 1}" for entry in entries)
    return f"{entries[0].title} {abridged(names)}"


def state_blanks(entry: Entry, columns: Sequence[str]) -> str:
    labels = (entry.columns()[name].label for name in columns)
    return _("Not entered: {labels}.").format(labels=listed(labels))
