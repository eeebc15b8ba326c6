"""A deviation against its tolerance, for the standards' tables and for a project's own lists."""

from decimal import Decimal
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from inspections.figures import plain, with_unit
from inspections.judging.points import Point
from inspections.judging.worksheet import Worksheet
from inspections.standards.structure.tolerances import Tolerance

_GROSS = Decimal("1.5")  # times the tolerance


class Bounds(NamedTuple):
    low: Decimal | None
    high: Decimal | None
    unit: str = "mm"

    def hold(self, value: Decimal) -> bool:
        is_low = self.low is not None and value < self.low
        return not (is_low or (self.high is not None and value > self.high))

    def times(self, multiple: Decimal) -> "Bounds":
        low, high = (None if end is None else multiple * end for end in self[:2])
        return Bounds(low, high, self.unit)

    @property
    def as_deviations(self) -> str:
        """As the national forms write a tolerance: ±5 mm, or +10, -5 mm."""
        ends = [end for end in (self.high, self.low) if end is not None]
        if len(ends) == 2 and ends[0] == -ends[1]:
            return with_unit(f"±{plain(ends[0])}", self.unit)
        return with_unit(", ".join(f"{'+' * (end > 0)}{plain(end)}" for end in ends), self.unit)

    @property
    def lie_about_zero(self) -> bool:
        """Only then is a multiple of them wider."""
        return self.hold(Decimal(0))


def bounds_of(sheet: Worksheet[Any], tolerance: Tolerance) -> Bounds:
    over, under = tolerance
    high = sheet.limit(over)
    bounds = Bounds(0 - sheet.limit(under), high)
    if over is not under:
        sheet.restated |= {over.id: f"{_(over.case)} {bounds.as_deviations}", under.id: ""}
    return bounds


def state_cap(bounds: Bounds, cap: Decimal) -> str:
    return " ".join([_("Largest deviation"), bounds.times(cap).as_deviations])


def judge_deviation(
    sheet: Worksheet[Any],
    point: Point,
    label: str,
    value: Decimal,
    bounds: Bounds,
    cap: Decimal | None = None,
) -> None:
    """`cap` is the multiple that binds every point. With none, a gross one is pointed out."""
    point.compare(label, value, bounds.unit, low=bounds.low, high=bounds.high)
    if cap is not None:
        low, high, unit = bounds.times(cap)
        point.compare(_("Largest deviation"), value, unit, low=low, high=high, cap=True)
    elif sheet.pass_rate_pct and bounds.lie_about_zero and not bounds.times(_GROSS).hold(value):
        note = _("{ref} is beyond 1.5 times its tolerance. Look at it before you approve.")
        sheet.notes.append(note.format(ref=point.ref))
