"""Mechanical and welded splices, and anchor plates."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import cast

from django.utils.translation import gettext as _, gettext_lazy, ngettext_lazy

from inspections.figures import plain
from inspections.judging import doubts, shapes
from inspections.judging.checks import (
    ADVISORY,
    DOMINANT,
    DOUBLED,
    GENERAL,
    Doubt,
    Kind,
    Measured,
    check,
)
from inspections.judging.consistency import no_more_units_than
from inspections.judging.materials import Material
from inspections.judging.points import Point
from inspections.judging.shapes import further_row
from inspections.judging.worksheet import Worksheet
from inspections.kinds.common import deliveries
from inspections.kinds.common.steel import TOO_STRONG, judge_strength
from inspections.kinds.reinforcement.bars import cite_for, nominal, nominal_area
from inspections.models import SubsectionType
from inspections.standards.bars import acceptance_code, splices as clauses
from inspections.standards.bars.splices import FirstRound
from inspections.standards.bars.steels import STEELS
from inspections.standards.citation import Clause, Limit, band

from . import couplers
from .models import CouplerMeasurement, SpliceFacts, SpliceSpecimen

Splices = Worksheet[SpliceFacts]
_STANDARDS = {
    "mechanical": clauses.MECHANICAL,
    "welded": clauses.WELDED,
    "anchor_plate": clauses.PLATES,
}


def _for(*methods: str, clause: Clause | None = None) -> Callable[[Splices], bool]:
    def only_if(sheet: Splices) -> bool:
        standard = clause or _STANDARDS[sheet.facts.method]
        own = clauses.HHRB_WELDING if sheet.facts.method == "welded" else [clauses.HHRB_TYPE_TEST]
        covered = shapes.applies(
            sheet, sheet.facts.method in methods, _("Not for this kind of splice.")
        )
        if covered:
            cite_for(sheet, STEELS[sheet.facts.steel], hhrb=[*own, standard], other=standard)
        return covered

    return only_if


@check("batch", DOMINANT, gettext_lazy("Make-up of the lot"), limits=[clauses.BATCH])
def batch(sheet: Splices) -> None:
    if _for(*clauses.BATCH)(sheet):
        sheet.required, most = 1, sheet.limit(clauses.BATCH[sheet.facts.method])
        sheet.named_point().measure(sheet.facts, "quantity", high=most)


def _tests_of_plates(sheet: Splices) -> None:
    if sheet.facts.method == "anchor_plate":
        doubts.results_in(SpliceSpecimen, "tensile_mpa", "tensile_kn", "failure").find(sheet)


def _pull(sheet: Splices, point: Point, limit: Limit) -> None:
    steel = STEELS[sheet.facts.steel]
    specified = (steel.yield_strength if limit.unit == "fyk" else steel.tensile_strength).value
    ratio, area = sheet.limit(limit), nominal_area(sheet.facts.diameter_mm)
    if ratio != 1:
        point.working.append(f"{plain(ratio)} × {specified} = {plain(ratio * specified)} MPa")
    judge_strength(sheet, point, "tensile", limit, area, times_mpa=specified)


def _specimens(sheet: Splices, least: Limit) -> tuple[int, Sequence[SpliceSpecimen]]:
    each = sheet.least(least)
    sheet.plan = _("{count} tensile tests").format(count=each)
    return each, sheet.rows(SpliceSpecimen, "tensile_mpa", "tensile_kn", "failure")


@check(
    "splice_strength",
    DOMINANT,
    gettext_lazy("Strength of mechanical splices"),
    clauses.HHRB_TYPE_TEST,
    clauses.MECHANICAL,
    rule=gettext_lazy("One failure allows a doubled retest; two fail the lot"),
    limits=[
        (clauses.FULL_STRENGTH, clauses.GRADE_I_COUPLER, clauses.GRADE_III),
        clauses.MECHANICAL_SPECIMENS,
    ],
    doubts=[TOO_STRONG, nominal("diameter_mm"), Doubt(_tests_of_plates, if_ruled_out=True)],
)
def splice_strength(sheet: Splices) -> None:
    if not _for("mechanical")(sheet):
        return
    each, rows = _specimens(sheet, clauses.MECHANICAL_SPECIMENS)
    grade = sheet.facts.splice_grade
    for row in rows:
        point = sheet.point(row)
        # Until the grade is known, the lowest binds.
        point.need(sheet.facts, "splice_grade")
        limit = clauses.FULL_STRENGTH if grade in ("I", "II") else clauses.GRADE_III
        if grade == "I" and point.need(row, "failure") == ("splice",):
            limit = clauses.GRADE_I_COUPLER
        if grade == "I" and row.failure:
            point.working.append(row.columns()["failure"].show(row.failure))
        _pull(sheet, point, limit)
    shapes.retest_of_one_failure(sheet, each=each)


def _is_brittle(point: Point) -> bool:
    return cast("SpliceSpecimen", point.rows[0]).failure == "splice"


def _weld_outcome(points: Sequence[Point]) -> FirstRound:
    # Until its break is known, a weak specimen is taken as the kind that allows a retest.
    ductile = [cast("SpliceSpecimen", point.rows[0]).failure == "bar" for point in points]
    weak = [is_ductile for point, is_ductile in zip(points, ductile, strict=True) if point.is_bad]
    return clauses.weld_outcome(
        brittle_at_full=sum(_is_brittle(point) and not point.is_bad for point in points),
        weak_brittle=weak.count(False),
        weak_ductile=weak.count(True),
    )


@check(
    "weld_strength",
    DOMINANT,
    gettext_lazy("Strength of welded splices"),
    *clauses.HHRB_WELDING,
    clauses.WELD_TESTS,
    rule=gettext_lazy("Ductile breaks in the bar; one brittle break at full strength is allowed"),
    limits=[clauses.WELD_STRENGTH, clauses.BRITTLE_IN_RETEST, clauses.WELDED_SPECIMENS],
    sample=DOUBLED,
    doubts=[TOO_STRONG, nominal("diameter_mm")],
)
def weld_strength(sheet: Splices) -> None:
    if not _for("welded", clause=clauses.WELD_TESTS)(sheet):
        return
    sheet.required, rows = _specimens(sheet, clauses.WELDED_SPECIMENS)
    sheet.limit(clauses.WELD_STRENGTH)
    for row in rows:
        point = sheet.point(row)
        if given := point.need(row, "failure"):
            point.working.append(row.columns()["failure"].show(given[0]))
        _pull(sheet, point, clauses.WELD_STRENGTH)
    first, second = ([p for p in sheet.points if p.round == number] for number in (1, 2))
    if misplaced := _weld_outcome(first) is FirstRound.PASSES:
        sheet.points[:] = shapes.each_specimen_once(sheet, sheet.points)
        first, second = list(sheet.points), []
    outcome = _weld_outcome(first)
    sheet.units_taken = sum(point.is_complete for point in first + second)
    if outcome is FirstRound.FAILS:
        sheet.named_point(_("First round")).affirm(_("The breaks allow a retest"), ok=False)
    elif outcome is FirstRound.NEEDS_RETEST:
        for point in first:
            point.retested = True
        if misplaced:
            sheet.lack(shapes.misplaced_retest())
        else:
            shapes.need_whole_first_round(sheet, sheet.required)
        _weld_retest(sheet, second, 2 * sheet.required)


def _weld_retest(sheet: Splices, points: Sequence[Point], size: int) -> None:
    sheet.notes.append(_("The first round failed, so a doubled retest decides."))
    taken = sum(point.is_complete for point in points)
    if taken < size:
        message = _("{group}: {taken} of {required} retested.")
        sheet.lack(message.format(group=_("Specimens"), taken=taken, required=size))
        sheet.awaits_retest = True
    brittle, most = sum(map(_is_brittle, points)), sheet.limit(clauses.BRITTLE_IN_RETEST)
    # Too many fail the lot at once. Few enough mean nothing until the retest is whole.
    point = sheet.named_point(_("Retest")) if brittle > most else sheet.together
    point.compare(_(clauses.BRITTLE_IN_RETEST.title), brittle, high=most)


@check(
    "torque",
    DOMINANT,
    gettext_lazy("Torque"),
    clauses.MECHANICAL,
    takes=Measured("N·m"),
    limits=[clauses.TORQUE, clauses.TORQUE_PASS_RATE, clauses.TORQUE_SAMPLE],
)
def torque(sheet: Splices) -> None:
    if couplers.threaded(sheet):
        size = sheet.sample(clauses.TORQUE_SAMPLE, sheet.facts.quantity)
        sheet.plan = _("the torque of {size}").format(size=size)
        least = sheet.limit(band(clauses.TORQUE, sheet.facts.diameter_mm or 0))
        sheet.pass_rate_pct = sheet.limit(clauses.TORQUE_PASS_RATE)
        shapes.measure_readings(sheet, _("Torque"), "N·m", low=least)


@check("usual_diameter", ADVISORY, gettext_lazy("Usual diameter"), limits=[clauses.USUAL_DIAMETER])
def usual_diameter(sheet: Splices) -> None:
    limit = clauses.USUAL_DIAMETER.get(sheet.facts.method)
    covered = limit and STEELS[sheet.facts.steel].is_hhrb
    if shapes.applies(sheet, covered, _("Only for splices of HHRB grades.")) and limit:
        sheet.required = 1
        sheet.cite(limit.clause)
        sheet.named_point().measure(sheet.facts, "diameter_mm", low=sheet.limit(limit))


REBAR_SPLICE = Kind(
    key="rebar_splice",
    form_order=["splice_strength", "weld_strength", "torque"],
    title=gettext_lazy("Bar splices"),
    subsection_type=SubsectionType.REINFORCEMENT,
    code="04",
    uses=["rebar"],
    needs=["rebar"],
    consumes=lambda lot: [Material("rebar", lot.facts.steel, lot.facts.diameter_mm)],
    facts=SpliceFacts,
    tables=[SpliceSpecimen, CouplerMeasurement],
    checks=[
        shapes.observation(
            "type_test",
            DOMINANT,
            gettext_lazy("Type test"),
            clauses.HHRB_TYPE_TEST,
            clauses.MECHANICAL,
            clauses.PLATES,
            rule=gettext_lazy("The report was in hand before the work began"),
            only_if=_for("mechanical", "anchor_plate"),
        ),
        shapes.observation(
            "procedure_trial",
            DOMINANT,
            gettext_lazy("Welding trial"),
            *clauses.HHRB_WELDING,
            clauses.WELDED,
            rule=gettext_lazy("Passed for this grade and size, under the conditions of the work"),
            only_if=_for("welded"),
        ),
        shapes.observation(
            "plate_sample",
            DOMINANT,
            gettext_lazy("Site sample of anchor plates"),
            clauses.HHRB_TYPE_TEST,
            clauses.PLATES,
            rule=gettext_lazy("The lab finds that it meets JGJ 256"),
            only_if=_for("anchor_plate"),
        ),
        shapes.observation(
            "coupler_trial",
            DOMINANT,
            gettext_lazy("Coupler trial"),
            clauses.MECHANICAL,
            rule=gettext_lazy("Passed for this maker's bars before the work began"),
            only_if=further_row(lambda sheet: sheet.facts.method == "mechanical"),
        ),
        batch,
        splice_strength,
        weld_strength,
        torque,
        couplers.thread_gauges,
        couplers.coupler_sizes,
        couplers.coupler_capacity,
        couplers.coupler_steel,
        couplers.advised_coupler_steel,
        shapes.observation(
            "appearance",
            GENERAL,
            gettext_lazy("Appearance"),
            acceptance_code("5.4.5"),
            rule=gettext_lazy("The splices look as JGJ 107 or JGJ 18 asks"),
            only_if=further_row(lambda sheet: sheet.facts.method != "anchor_plate"),
        ),
        usual_diameter,
    ],
    own_documents=["splice_reports"],
    capacity=deliveries.quantity(ngettext_lazy("{count} splice", "{count} splices", "count")),
    impossibilities=partial(no_more_units_than, "quantity", ["torque"]),
)
