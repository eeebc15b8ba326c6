"""A point is one thing looked at: a tendon, a sheet, a cube set. Criteria decide it."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Context, Decimal
from functools import lru_cache
from operator import attrgetter
from typing import Any, NamedTuple

from django_stubs_ext import StrOrPromise

from inspections.figures import plain, rounded
from inspections.models import Entry
from inspections.models.schema.columns import is_blank

Number = Decimal | int

# A quotient that should be exactly on its limit can be off in the 28th digit.
_SETTLED = Context(prec=22)
# A figure this short was entered or is a limit, and people expect to see it whole.
_SHORT_PLACES = 4
_ARITHMETIC = re.compile(r"^\d.*; |(^|[ :：]+)(C?\d|[(|-]).*[=→]$")
_is_ok = attrgetter("ok")


class Figures(NamedTuple):
    value: str
    low: str | None
    high: str | None


class Criterion(NamedTuple):
    """One requirement on a point: a number between limits, or a plain yes or no."""

    label: str
    ok: bool
    value: Decimal | None = None
    low: Decimal | None = None
    high: Decimal | None = None
    unit: str = ""
    whole: bool = False
    places: int = 2
    cap: bool = False  # binds every point, whatever pass rate the check allows

    @property
    def name(self) -> str:
        """Its label, without the arithmetic that leads to the value."""
        return _ARITHMETIC.sub("", self.label).rstrip(" =→")

    def figures(self) -> Figures | None:
        """The numbers to show, with as many decimals as it takes to agree with `ok`."""
        if self.value is None:
            return None
        return _figures(self.value, self.low, self.high, 0 if self.whole else self.places, self.ok)


@lru_cache(maxsize=32)  # a point's figures, working and bounds each ask in turn
def _figures(
    value: Decimal, low: Decimal | None, high: Decimal | None, places: int, ok: bool
) -> Figures:
    while True:
        shown = _figure(value, places)
        ends = [None if end is None else _figure(end, places) for end in (low, high)]
        if _between(Decimal(shown), *(None if end is None else Decimal(end) for end in ends)) == ok:
            return Figures(shown, *ends)
        places += 1


def _figure(value: Decimal, places: int) -> str:
    exact = plain(value, min(places, 1))
    return exact if len(exact.partition(".")[2]) <= _SHORT_PLACES else rounded(value, places)


def faithful(value: Decimal, outcome: Callable[[Decimal], object], places: int = 3) -> str:
    """A step of the working, with the decimals that a reader needs to reach the same `outcome`."""
    if len((exact := plain(value, 1)).partition(".")[2]) <= places:
        return exact
    for tried in range(places, _SETTLED.prec):
        shown = rounded(value, tried)
        if (Decimal(shown) or not value) and outcome(Decimal(shown)) == outcome(value):
            return shown
    return exact


def _between(value: Decimal, low: Decimal | None, high: Decimal | None) -> bool:
    return (low is None or low <= value) and (high is None or value <= high)


@dataclass(frozen=True)
class Gap:
    """Something missing or contradictory, which keeps a check from passing."""

    message: str = ""
    entry: Entry | None = None
    columns: Sequence[str] = ()
    due_on: date | None = None
    table: str | None = None  # where to enter what is missing, when no entry is at fault


def values_or_gap(entry: Entry, names: Sequence[str], gaps: list[Gap]) -> tuple[Any, ...] | None:
    """The named values; or, when one is blank, None and a new gap."""
    values = tuple([getattr(entry, name) for name in names])
    if any(map(is_blank, values)):
        gaps.append(Gap(entry=entry, columns=[n for n in names if is_blank(getattr(entry, n))]))
        return None
    return values


@dataclass(slots=True)
class Point:
    ref: str
    rows: Sequence[Entry] = ()
    count: int = 1
    round: int = 1
    retested: bool = False  # a failed first round, which the second round decides
    pinned: Criterion | None = None  # the one that gives the point its `value`, whatever fails
    criteria: list[Criterion] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)
    working: list[str] = field(default_factory=list)
    extra: dict[str, str] = field(default_factory=dict)
    key: str = ""  # for a point whose rows come and go, what it is known by in the history

    @property
    def is_bad(self) -> bool:
        return not all(map(_is_ok, self.criteria))

    @property
    def breaks_cap(self) -> bool:
        return any(criterion.cap and not criterion.ok for criterion in self.criteria)

    @property
    def is_complete(self) -> bool:
        return bool(self.criteria) and not self.gaps

    def headline(self) -> Criterion | None:
        """The number that stands for the point: the pinned one, or the first that decides it."""
        deciding = [c for c in self.criteria if c.value is not None and c.ok != self.is_bad]
        if self.pinned or not deciding:
            return self.pinned
        first = deciding[0]
        if first.high is None or first.low != -first.high:
            return first
        # Of deviations under one tolerance, such as length and width, the largest.
        alike = (c for c in deciding if (c.low, c.high) == (first.low, first.high))
        return max(alike, key=lambda criterion: abs(criterion.value or Decimal(0)))

    def pin_last(self) -> None:
        self.pinned = self.criteria[-1]

    def need(self, entry: Entry, *names: str) -> tuple[Any, ...] | None:
        return values_or_gap(entry, names, self.gaps)

    def doubt(self, message: str, *, due_on: date | None = None) -> None:
        """Keep the point from counting, for a reason other than a blank."""
        entry = self.rows[0] if self.rows else None
        self.gaps.append(Gap(message, entry, due_on=due_on))

    def compare(
        self,
        label: StrOrPromise,
        value: Number,
        unit: str = "",
        *,
        low: Number | None = None,
        high: Number | None = None,
        cap: bool = False,
        places: int = 2,
    ) -> None:
        settled = _SETTLED.create_decimal(value)
        least = None if low is None else _SETTLED.create_decimal(low)
        most = None if high is None else _SETTLED.create_decimal(high)
        whole = isinstance(value, int) and all(end is None or end % 1 == 0 for end in (low, high))
        ok = _between(settled, least, most)
        self.criteria.append(
            Criterion(str(label), ok, settled, least, most, unit, whole, places, cap)
        )

    def within(
        self,
        label: StrOrPromise,
        value: Number,
        unit: str,
        tolerance: Decimal,
        *,
        cap: bool = False,
    ) -> None:
        self.compare(label, value, unit, low=-tolerance, high=tolerance, cap=cap)

    def measure(
        self, entry: Entry, name: str, *, low: Number | None = None, high: Number | None = None
    ) -> None:
        """Compare one column's value as it stands."""
        if given := self.need(entry, name):
            column = entry.columns()[name]
            self.compare(column.label, given[0], column.unit, low=low, high=high)

    def affirm(self, label: StrOrPromise, *, ok: bool) -> None:
        self.criteria.append(Criterion(str(label), ok))

    def confirm(self, entry: Entry, name: str) -> None:
        """Require a yes in one column."""
        if given := self.need(entry, name):
            self.affirm(entry.columns()[name].label, ok=given[0])
