"""Worked tables for the stressing crew."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext as _

from inspections.figures import plain, rounded
from inspections.judging.checks import WorkedTable
from inspections.judging.lot import LotData
from inspections.judging.points import Point
from inspections.standards.dbj51t031_2014 import elongation as law

from .elongation import describe, pull_of, runs_of, segments_by_profile
from .models import Jack, Segment, Tendon, TensioningFacts

_USUAL_INITIAL_PCT = Decimal(10)


class Stage(NamedTuple):
    pct: Decimal  # of the control stress
    force: str
    gauge: str


def worked_tables(lot: LotData[TensioningFacts]) -> Iterator[WorkedTable]:
    yield WorkedTable(
        title=_("Jack force and gauge reading for each stage"),
        table=Tendon.table,
        headings=[
            _("Jack"),
            _("Strands"),
            _("Stage"),
            _("Jack force") + " (kN)",
            _("Gauge target") + " (MPa)",
        ],
        rows=list(_stages(lot)),
    )
    if pull := pull_of(Point(""), lot.facts):
        yield WorkedTable(
            title=_("Calculated elongation by segment ({constants})").format(
                constants=describe(pull)
            ),
            table=Segment.table,
            headings=[
                *(_("Profile"), _("Ends pulled"), _("From end"), "l (m)", "θ (rad)", "z"),
                *(_("Stress in") + " (MPa)", _("Stress out") + " (MPa)", "ΔL (mm)"),
            ],
            rows=list(_segments(lot, pull)),
        )


def stages(
    lot: LotData[TensioningFacts], jack: Jack, strands: int | None, initial_pct: Decimal | None
) -> list[Stage]:
    stress, area = lot.facts.control_stress_mpa, lot.facts.strand_area_mm2
    if not stress or not area or not strands:
        return []
    first, full = initial_pct or _USUAL_INITIAL_PCT, Decimal(100)
    slope, intercept, found = jack.slope_mpa_per_kn, jack.intercept_mpa, []
    for pct in sorted({first, min(2 * first, full), full, full + (lot.facts.overstress_pct or 0)}):
        force, gauge = law.jack_force_kn(stress * pct / 100, area, strands), "—"
        if slope is not None and intercept is not None:
            gauge = rounded(law.gauge_reading_mpa(force, slope, intercept), 1)
        found.append(Stage(pct, rounded(force, 1), gauge))
    return found


def _stages(lot: LotData[TensioningFacts]) -> Iterator[list[str]]:
    jacks = {jack.ref: jack for jack in lot.rows(Jack)}
    set_ups = dict.fromkeys(
        (name, tendon.strands, tendon.initial_pct or _USUAL_INITIAL_PCT)
        for tendon in lot.rows(Tendon)
        for name in (tendon.jack, tendon.jack_b)
        if name
    )
    for name, strands, initial_pct in set_ups:
        for pct, force, gauge in stages(lot, jacks[name], strands, initial_pct):
            yield [name, str(strands), f"{plain(pct)}% σcon", force, gauge]


def pulled_profiles(lot: LotData[TensioningFacts]) -> Iterator[tuple[str, int, list[law.Run]]]:
    """Each whole profile, once for each number of ends that it is pulled from."""
    pulled = defaultdict(set)
    for tendon in lot.rows(Tendon):
        pulled[tendon.profile].add(tendon.ends)
    for profile, segments in segments_by_profile(lot).items():
        if runs := runs_of(Point(""), segments):
            yield from ((profile, ends, runs) for ends in sorted(pulled[profile] or {1}))


def _segments(lot: LotData[TensioningFacts], pull: law.Pull) -> Iterator[list[str]]:
    for profile, ends, runs in pulled_profiles(lot):
        for part in pull.stretches(runs, ends=ends):
            yield [
                *(profile, str(ends), part.end),
                *(rounded(part.run.length_m, 3), rounded(part.run.angle_rad, 4)),
                *(rounded(part.z, 5), rounded(part.start_mpa, 1), rounded(part.end_mpa, 1)),
                rounded(part.elongation_mm),
            ]
        total = rounded(pull.elongation_mm(runs, ends=ends))
        yield [profile, str(ends), _("Total"), "", "", "", "", "", total]
