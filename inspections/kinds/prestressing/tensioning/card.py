"""The card that the crew carries to the deck: what each tendon should show, and room to write."""

from collections.abc import Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

from django.utils.translation import gettext as _, pgettext

from inspections.figures import plain, rounded
from inspections.judging.checks import WorkedTable
from inspections.judging.lot import LotData
from inspections.judging.wording import joined
from inspections.judging.worksheet import Worksheet
from inspections.standards.dbj51t031_2014 import tensioning as clauses

from .elongation import Profiles
from .models import Jack, Tendon, TensioningFacts
from .worked_tables import stages

_TENTH, _UNKNOWN = Decimal("0.1"), "—"


def card(lot: LotData[TensioningFacts]) -> WorkedTable:
    return WorkedTable(
        title=_("Stressing card"),
        table=Tendon.table,
        headings=[
            *(
                pgettext("of stressing", "Order"),
                _("Tendon"),
                _("Member"),
                _("Gauge target") + " (MPa)",
            ),
            *(_("Calculated elongation") + " (mm)", _("Allowed range") + " (mm)"),
            *(_("Measured elongation") + " (mm)", _("Broken or slipped strands")),
        ],
        rows=list(_rows(lot)),
        gist=joined(map(_with_its_gauge, lot.rows(Jack))),
    )


def _with_its_gauge(jack: Jack) -> str:
    """The targets hold only for that pair."""
    return _("Jack {jack} with gauge {gauge}, calibrated on {day}").format(
        jack=jack.ref, gauge=jack.gauge or _UNKNOWN, day=jack.calibrated_on or _UNKNOWN
    )


def _rows(lot: LotData[TensioningFacts]) -> Iterator[list[str]]:
    sheet = Worksheet(lot, "elongation")
    profiles, tolerance = Profiles(sheet), sheet.value_of(clauses.ELONGATION_TOLERANCE)
    for order, tendon in enumerate(lot.rows(Tendon), 1):
        length = tendon.calculated_mm
        if not length and tendon.profile:
            length = profiles.elongation_mm(tendon.profile, tendon.ends)
        yield [
            *(str(order), tendon.ref, tendon.member, _gauge_targets(lot, tendon)),
            *((rounded(length, 1), _window(length, tolerance)) if length else (_UNKNOWN, _UNKNOWN)),
            *("", ""),
        ]


def _window(length: Decimal, tolerance_pct: Decimal) -> str:
    """Rounded inwards, so that a reading inside it passes."""
    play = length * tolerance_pct / 100
    low, high = (
        (length - play).quantize(_TENTH, ROUND_CEILING),
        (length + play).quantize(_TENTH, ROUND_FLOOR),
    )
    return f"{low} ~ {high}"


def _gauge_targets(lot: LotData[TensioningFacts], tendon: Tendon) -> str:
    lines = [
        f"{jack.ref}　" + "　".join(f"{plain(s.pct)}%→{s.gauge}" for s in found)
        for jack in _jacks_of(lot, tendon)
        if (found := stages(lot, jack, tendon.strands, tendon.initial_pct))
    ]
    return "\n".join(lines) or _UNKNOWN


def _jacks_of(lot: LotData[TensioningFacts], tendon: Tendon) -> list[Jack]:
    """A tendon that is not stressed yet names none, and any of the lot's may pull it."""
    named = (tendon.jack, tendon.jack_b)
    return [jack for jack in lot.rows(Jack) if jack.ref in named or not any(named)]
