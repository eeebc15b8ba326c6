"""Checks on the tendons other than their elongation: jacks, breakage, prestress, position."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from functools import cache
from operator import attrgetter

from django.utils.translation import gettext as _, gettext_lazy

from inspections.errors import Problem
from inspections.figures import plain
from inspections.judging import doubts
from inspections.judging.checks import DOMINANT, GENERAL, Measured, check
from inspections.judging.consistency import not_above, not_below, one_for_each_tendon
from inspections.judging.lot import LotData
from inspections.judging.names import unit_name
from inspections.judging.points import Gap, Point
from inspections.judging.shapes import applies, measure_readings
from inspections.models.entries import has_any, place_of
from inspections.standards import believable, gb50204_2015
from inspections.standards.dbj51t031_2014 import GENERAL_PASS_RATE, tensioning as clauses
from inspections.standards.geometry import deviation_pct

from .conditions import Tensioning, is_pretensioned
from .elongation import STROKES
from .losses import check_value_mpa
from .models import Jack, Segment, Tendon, TensioningFacts


@check(
    "calibration",
    DOMINANT,
    gettext_lazy("Jack calibration"),
    clauses.CALIBRATION,
    clauses.PROCEDURE,
    rule=gettext_lazy("No repair since"),
    limits=[clauses.CALIBRATION_MONTHS],
    sample=gettext_lazy("Every tendon"),
)
def calibration(sheet: Tensioning) -> None:
    sheet.required = sheet.facts.tendon_count
    months = int(sheet.limit(clauses.CALIBRATION_MONTHS))
    jacks = {jack.ref: jack for jack in sheet.rows(Jack)}
    judged = cache(lambda name, day: _jack_on(jacks[name], day, months))
    for tendon in sheet.rows(Tendon, "stressed_on", "jack", "jack_b"):
        point = sheet.point(tendon)
        point.need(tendon, "stressed_on", "jack")
        for name in dict.fromkeys((tendon.jack, tendon.jack_b)):
            if name and tendon.stressed_on:
                found = judged(name, tendon.stressed_on)
                point.criteria += found.criteria
                point.gaps += found.gaps


def _in_strand(facts: TensioningFacts) -> bool:
    """A tendon of single wires can hold many more."""
    return "wire" not in facts.tendon_steel


def _jack_on(jack: Jack, stressed_on: date, months: int) -> Point:
    point = Point(jack.ref)
    if given := point.need(jack, "calibrated_on"):
        since, until = given[0], clauses.calibration_valid_until(given[0], months)
        label = _("{day} is within the calibration of {jack}, {since} to {until}")
        point.affirm(
            label.format(day=stressed_on, jack=jack.ref, since=since, until=until),
            ok=since <= stressed_on <= until,
        )
        if jack.repaired_on and since < jack.repaired_on <= stressed_on:
            label = _("{jack} was calibrated again after its repair on {day}")
            point.affirm(label.format(jack=jack.ref, day=jack.repaired_on), ok=False)
    return point


@check(
    "broken_strands",
    DOMINANT,
    gettext_lazy("Broken or slipped strands"),
    limits=[gb50204_2015.BROKEN_STRANDS, gb50204_2015.BROKEN_WIRES, clauses.PRETENSIONED_BROKEN],
    sample=gettext_lazy("Every tendon"),
    doubts=[doubts.in_range("strands", believable.STRANDS, Tendon, only_if=_in_strand)],
)
def broken_strands(sheet: Tensioning) -> None:
    sheet.required = sheet.facts.tendon_count
    pretensioned = is_pretensioned(sheet.facts)
    most = sheet.limit(clauses.PRETENSIONED_BROKEN if pretensioned else gb50204_2015.BROKEN_STRANDS)
    most_wires = most if pretensioned else sheet.limit(gb50204_2015.BROKEN_WIRES)
    members: dict[str, list[Tendon]] = {}
    sheet.units_taken = 0
    for tendon in sheet.rows(Tendon, "broken_strands", "most_broken_wires"):
        names = ["member", "broken_strands"]
        if not pretensioned:
            names += ["strands", "most_broken_wires"] if tendon.broken_strands else ["strands"]
        if sheet.need(tendon, *names):
            # A strand with a broken wire is a broken strand, so the two counts go together.
            if tendon.most_broken_wires and not tendon.broken_strands:
                message = _("A wire is broken, so its strand must be counted as broken.")
                sheet.gaps.append(Gap(message, tendon))
            else:
                sheet.units_taken += 1
        members.setdefault(unit_name(tendon.member), []).append(tendon)

    all_recorded, title = sheet.units_taken == sheet.required, _("Broken or slipped strands")
    for member, tendons in members.items():
        point = Point(tendons[0].member or "—", tendons, key=member or "—")
        broken = sum(tendon.broken_strands or 0 for tendon in tendons)
        if pretensioned:
            point.compare(title, broken, high=most)
        elif strands := sum(tendon.strands or 0 for tendon in tendons):
            share = point if all_recorded else Point(point.ref, tendons, key=point.key)
            label = f"{title} {broken} ÷ {strands} ="
            share.compare(label, Decimal(100 * broken) / strands, "%", high=most)
            sheet.bad_so_far += [share] * (share.is_bad and not all_recorded)
        if wires := max(tendon.most_broken_wires or 0 for tendon in tendons):
            point.compare(_("Broken wires in one strand"), wires, high=most_wires)
        # Until every tendon is in, a member's share is unknown; what binds each tendon is not.
        if all_recorded or point.is_bad:
            sheet.points.append(point)
    tally = _("Tendons: {tendons}; members: {members}, of which good: {good}")
    tally = tally.format(tendons=sheet.taken, members=len(members), good=sheet.passed)
    sheet.tally = tally if all_recorded else ""


@check(
    "prestress",
    DOMINANT,
    gettext_lazy("Effective prestress"),
    clauses.PRESTRESS,
    gb50204_2015.PRESTRESS_SAMPLE.share.clause,
    limits=[clauses.PRESTRESS_TOLERANCE, gb50204_2015.PRESTRESS_SAMPLE],
    sample=gettext_lazy("For pretensioned tendons; otherwise those measured"),
    doubts=[
        doubts.in_range("anchor_set_mm", believable.ANCHOR_SET),
        doubts.in_range(
            "design_prestress_mpa",
            believable.CHECK_VALUE,
            Tendon,
            times=attrgetter("control_stress_mpa"),
        ),
    ],
)
def prestress(sheet: Tensioning) -> None:
    facts, tendons = sheet.facts, sheet.rows(Tendon, "measured_prestress_mpa")
    if is_pretensioned(facts):
        size = sheet.sample(gb50204_2015.PRESTRESS_SAMPLE, facts.tendon_count)
        sheet.plan = _("prestress on {size}").format(size=size)
    elif applies(sheet, tendons, _("No tendon's effective prestress was measured.")):
        sheet.required = len(tendons)
    tolerance = sheet.limit(clauses.PRESTRESS_TOLERANCE)
    for tendon in tendons:
        point = sheet.point(tendon)
        if design := check_value_mpa(sheet, point, tendon):
            given = (tendon.measured_prestress_mpa or Decimal(0), design)
            point.extra["design_prestress_mpa"] = plain(design)
            label = "({0} − {1}) ÷ {1} =".format(*map(plain, given))
            point.within(label, deviation_pct(*given), "%", tolerance)


@check(
    "position",
    GENERAL,
    gettext_lazy("Tendon position"),
    clauses.POSITION,
    takes=Measured("mm", signed=True, per_unit=2),
    limits=[clauses.OFFSET, clauses.OFFSET_SHARE, GENERAL_PASS_RATE, gb50204_2015.POSITION_SAMPLE],
    doubts=[doubts.in_range("short_side_mm", believable.SHORT_SIDE)],
)
def position(sheet: Tensioning) -> None:
    facts = sheet.facts
    if not applies(sheet, is_pretensioned(facts), _("Only for pretensioned tendons.")):
        return
    size = sheet.sample(gb50204_2015.POSITION_SAMPLE, facts.tendon_count)
    sheet.plan = _("position of {size}").format(size=size)
    offset, share = sheet.limit(clauses.OFFSET), sheet.limit(clauses.OFFSET_SHARE)
    sheet.pass_rate_pct = sheet.limit(GENERAL_PASS_RATE)
    most = None
    if given := sheet.need(facts, "short_side_mm"):
        most = min(offset, share * given[0] / 100)
        terms = f"{plain(offset)}, {plain(share)}% × {plain(given[0])}"
        sheet.working.append(f"min({terms}) = {plain(most)} mm")
    measure_readings(sheet, _("Offset"), "mm", high=most)


def impossibilities(lot: LotData[TensioningFacts]) -> Iterator[Problem]:
    yield from one_for_each_tendon(lot, Tendon)
    for segment in lot.rows(Segment):
        if segment.angle_rad is not None and segment.angle_deg is not None:
            message = _("Give the angle in radians or in degrees, not both.")
            yield Problem(place_of(segment, "angle_deg"), message)
    for tendon in lot.rows(Tendon):
        # Pretensioned tendons are stressed before the concrete is cast; steel has no casting.
        if not is_pretensioned(lot.facts) and lot.facts.structure != "steel":
            yield from not_below(tendon, "stressed_on", lot.facts, "cast_on")
        yield from not_above(tendon, "broken_strands", tendon, "strands")
        if not has_any(tendon, *STROKES["A"], *STROKES["B"]):
            continue
        for initial, double, final in STROKES.values():
            yield from not_below(tendon, final, tendon, initial)
            yield from not_below(tendon, double, tendon, initial)
            yield from not_above(tendon, double, tendon, final)
