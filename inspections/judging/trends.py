"""Results in the order of time, and the steady drift that comes before a failure."""

import statistics
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext as _

from inspections.figures import plain, rounded
from inspections.judging.charts import Chart, Dot, Level

JACK, CUBES = "jack", "cubes"
# By chance, eight in a row fall on one side once in 128 times.
_RUN = 8
_LEAST_BIAS = Decimal(1) / 3  # of the tolerance
_FEWEST_SETS, _MOST_SETS = 6, 12
_STEADY, _LEAST_FALL = -0.8, 0.05  # the correlation with time, and the share of the strength


class Mark(NamedTuple):
    """One tendon's deviation or one set's strength. A lot stores its latest, as lists."""

    subject: str
    group: str  # the jack, or the grade
    day: str
    ref: str
    value: str
    limit: str


def grouped(marks: Iterable[Mark]) -> dict[tuple[str, str], list[Mark]]:
    groups: dict[tuple[str, str], list[Mark]] = {}
    for mark in sorted(marks, key=lambda mark: mark.day):
        groups.setdefault((mark.subject, mark.group), []).append(mark)
    return groups


def latest(marks: Iterable[Mark]) -> list[Mark]:
    """All that a drift across lots can depend on."""
    return [mark for group in grouped(marks).values() for mark in group[-_MOST_SETS:]]


def drifts(marks: Iterable[Mark]) -> list[str]:
    found = (
        _bias(group) if subject == JACK else _slide(group)
        for (subject, _name), group in grouped(marks).items()
    )
    return list(filter(None, found))


def _bias(marks: Sequence[Mark]) -> str:
    run = [Decimal(mark.value) for mark in marks[-_RUN:]]
    mean = statistics.mean(run)
    is_one_sided = len(run) == _RUN and (min(run) > 0 or max(run) < 0)
    if not marks[0].group or not is_one_sided or abs(mean) < _LEAST_BIAS * Decimal(marks[-1].limit):
        return ""
    message = (
        _("With jack {jack}, the last {count} elongations are all long, by {mean} on average.")
        if mean > 0
        else _(
            "With jack {jack}, the last {count} elongations are all short, by {mean} on average."
        )
    )
    found = message.format(jack=marks[0].group, count=_RUN, mean=f"{rounded(abs(mean), 1)}%")
    return found + " " + _("Check its gauge, and the modulus and friction that were assumed.")


def _slide(marks: Sequence[Mark]) -> str:
    for count in range(min(len(marks), _MOST_SETS), _FEWEST_SETS - 1, -1):
        order, strengths = range(count), [float(mark.value) for mark in marks[-count:]]
        fall = -statistics.linear_regression(order, strengths).slope * (count - 1)
        if (
            fall > _LEAST_FALL * statistics.fmean(strengths)
            and statistics.correlation(order, strengths) <= _STEADY
        ):
            message = _(
                "{grade}: strengths are falling. Their trend over the last {count} sets "
                "drops by {fall} MPa. Check the mix and the curing."
            )
            return message.format(grade=_named(marks[0]), count=count, fall=f"{fall:.1f}")
    return ""


def _named(mark: Mark) -> str:
    return mark.group or _("Grout")


def strength_chart(marks: Sequence[Mark]) -> Chart:
    """Of one grade, in the order of casting."""
    floors = sorted({Decimal(mark.limit) for mark in marks})
    return Chart(
        title=_("{grade}: strength of each set (MPa)").format(grade=_named(marks[0])),
        table="cube_sets",
        dots=[
            Dot(
                tick=mark.day[5:],
                label=f"{mark.ref} {mark.day}",
                value=mark.value,
                ok=Decimal(mark.value) >= Decimal(mark.limit),
            )
            for mark in marks
        ],
        curves=[],
        levels=[Level(label=f"≥ {plain(floor)}", value=plain(floor)) for floor in floors],
        band=[],
        notes=drifts(marks),
    )


def deviation_chart(title: str, dots: list[Dot], notes: list[str], *bounds: Decimal) -> Chart:
    """`bounds` are the tolerance, and any wider cap."""
    return Chart(
        title=title,
        table="tendons",
        dots=dots,
        curves=[],
        levels=[
            Level(label=f"{sign}{plain(bound)}%", value=plain(factor * bound))
            for bound in bounds
            for sign, factor in (("+", 1), ("−", -1))
        ],
        band=[plain(-bounds[0]), plain(bounds[0])],
        notes=notes,
    )


def chart_across_lots(marks: Sequence[Mark]) -> Chart:
    if marks[0].subject == CUBES:
        return strength_chart(marks)
    dots = [
        Dot(
            tick=mark.day[5:],
            label=f"{mark.ref} {mark.day}",
            value=mark.value,
            ok=abs(Decimal(mark.value)) <= Decimal(mark.limit),
        )
        for mark in marks
    ]
    title = _("Jack {jack}: deviation of each elongation (%)").format(jack=marks[0].group)
    return deviation_chart(title, dots, drifts(marks), Decimal(marks[-1].limit))
