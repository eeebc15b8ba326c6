"""Bars cut and bent: a sample of pieces from each shift, machine and type of bar."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence

from django.utils.translation import gettext as _, gettext_lazy, ngettext

from inspections.errors import Problem
from inspections.figures import plain
from inspections.judging.checks import DOMINANT, GENERAL, Check, Kind, check
from inspections.judging.consistency import no_more_rows_than
from inspections.judging.lot import LotData
from inspections.judging.materials import Material
from inspections.judging.points import Criterion, Gap, Point
from inspections.judging.shapes import applies, further_row, observation, sample_each_group
from inspections.judging.worksheet import Worksheet
from inspections.kinds.common.details import detail_checks
from inspections.kinds.reinforcement.bars import cite_for, nominal
from inspections.models import SubsectionType
from inspections.standards.bars import acceptance_code, bending as clauses
from inspections.standards.bars.placing import GENERAL_PASS_RATE
from inspections.standards.bars.steels import STEELS
from inspections.standards.citation import Limit, band

from .models import BendingFacts, BendingRun, BentPiece, EndAnchor

Bending = Worksheet[BendingFacts]
_STIRRUPS = ("stirrup", "seismic_stirrup")
_BENT = clauses.SHAPES.keys() - {"straight"}
_OF_EACH_RUN = gettext_lazy("From each run")


def _runs(sheet: Bending, shapes: Collection[str]) -> Sequence[BendingRun]:
    return [run for run in sheet.rows(BendingRun) if run.shape in shapes]


def _pieces(
    sheet: Bending, shapes: Collection[str], *having: str
) -> Iterator[tuple[Point, BentPiece, BendingRun]]:
    """The pieces of the runs that have one of these shapes. Exhausting it counts the sample."""
    runs, each = {run.ref: run for run in _runs(sheet, shapes)}, sheet.least(clauses.PIECES)
    pieces = sheet.rows(BentPiece, *having)
    sheet.plan = _("{count} pieces from each run").format(count=each)
    if not sheet.rows(BendingRun):
        sheet.lack(_("No run is recorded."), BendingRun)
    elif not applies(sheet, runs or pieces, _("No run has such a shape.")):
        return
    have: Counter[str] = Counter()
    for piece in pieces:
        if piece.run in runs:
            point = sheet.point(piece)
            yield point, piece, runs[piece.run]
            have[piece.run] += point.is_complete
        elif sheet.need(piece, "run"):
            # The shape or the figure is wrong. To skip the figure could hide a bad one.
            message = _("The run's shape has no such measurement.")
            sheet.gaps.append(Gap(message, piece, having))
    sample_each_group(
        sheet, {ref: min(each, run.quantity or each) for ref, run in runs.items()}, have
    )


def _at_least_diameters(
    sheet: Bending, point: Point, piece: BentPiece, run: BendingRun, name: str, limit: Limit
) -> None:
    multiple = sheet.limit(limit)
    if given := point.need(run, "diameter_mm"):
        point.working.append(
            f"{plain(multiple)} × {plain(given[0])} = {plain(multiple * given[0])}"
        )
        title = f"{piece.columns()[name].label} Φ{plain(given[0])}"
        point.measure(piece, name, low=sheet.ask(multiple * given[0], "mm", limit, title=title))


@check(
    "bend_diameter",
    DOMINANT,
    gettext_lazy("Inner diameter of the bend"),
    clauses.BENDS,
    clauses.HHRB_HOOKS,
    limits=[clauses.BEND_DIAMETER, clauses.PIECES],
    sample=_OF_EACH_RUN,
    doubts=[nominal("diameter_mm", BendingRun)],
)
def bend_diameter(sheet: Bending) -> None:
    sheet.cite(clauses.BENDS)
    if any(run.steel and STEELS[run.steel].is_hhrb for run in _runs(sheet, _BENT)):
        sheet.cite(clauses.HHRB_HOOKS)
    for point, piece, run in _pieces(sheet, _BENT, "bend_mm"):
        if given := point.need(run, "steel", "diameter_mm"):
            limit = band(clauses.BEND_DIAMETER[STEELS[given[0]].family], int(given[1]))
            _at_least_diameters(sheet, point, piece, run, "bend_mm", limit)


@check(
    "hooks",
    DOMINANT,
    gettext_lazy("Hooks"),
    clauses.PLAIN_HOOKS,
    clauses.STIRRUPS,
    clauses.HOOKS,
    clauses.HHRB_HOOKS,
    limits=[clauses.HOOK_RULES, clauses.PIECES],
    sample=_OF_EACH_RUN,
)
def hooks(sheet: Bending) -> None:
    for run in _runs(sheet, clauses.HOOK_RULES):
        clause = clauses.HOOK_RULES[run.shape][0].clause
        steel = STEELS.get(run.steel) if clause == clauses.HOOKS else None
        cite_for(sheet, steel, hhrb=[clauses.HHRB_HOOKS], other=clause)
    for point, piece, run in _pieces(sheet, clauses.HOOK_RULES, "hook_deg", "tail_mm"):
        angle, tail = clauses.HOOK_RULES[run.shape]
        # A ribbed bar must not get by on a plain bar's short tail.
        if run.shape == "hook_180" and point.need(run, "steel") and not STEELS[run.steel].is_plain:
            point.doubt(_("A 180° hook is only for plain bars."))
        _at_least_diameters(sheet, point, piece, run, "tail_mm", tail)
        point.measure(piece, "hook_deg", low=sheet.limit(angle))


def _fail_a_run_with_no_good_piece(sheet: Bending, run: BendingRun, points: list[Point]) -> None:
    """Good runs say nothing about this one, whatever the lot's rate."""
    each = sheet.least(clauses.PIECES)
    if len(points) >= min(each, run.quantity or each) and all(point.is_bad for point in points):
        label = _("Run {run} has a good piece").format(run=run.ref)
        points[-1].criteria.append(Criterion(label, ok=False, cap=True))


def _tolerance(
    check_id: str, limit: Limit, column: str, shapes: Collection[str]
) -> Check[BendingFacts]:
    title = BentPiece.columns()[column].label

    @check(
        check_id,
        GENERAL,
        title,
        limit.clause,
        limits=[limit, GENERAL_PASS_RATE, clauses.PIECES],
        sample=_OF_EACH_RUN,
    )
    def run(sheet: Bending) -> None:
        tolerance, sheet.pass_rate_pct = sheet.limit(limit), sheet.limit(GENERAL_PASS_RATE)
        by_run = defaultdict(list)
        for point, piece, made in _pieces(sheet, shapes, column):
            point.measure(piece, column, low=-tolerance, high=tolerance)
            by_run[made].append(point)
        for made, points in by_run.items():
            _fail_a_run_with_no_good_piece(sheet, made, points)

    return run


def _hhrb_coils(sheet: Bending) -> bool:
    # Until its steel is known, a coil may be HHRB.
    coils = [
        run
        for run in sheet.rows(BendingRun)
        if run.from_coil and (run.steel or "HHRB").startswith("HHRB")
    ]
    return applies(sheet, coils, _("Only for coils of HHRB grades."))


def _capacity(lot: LotData[BendingFacts]) -> str:
    count = sum(run.quantity or 0 for run in lot.rows(BendingRun))
    return ngettext("{count} piece", "{count} pieces", count).format(count=count) if count else "—"


def _impossibilities(lot: LotData[BendingFacts]) -> Iterator[Problem]:
    pieces: dict[str, list[BentPiece]] = {}
    for piece in lot.rows(BentPiece):
        pieces.setdefault(piece.run, []).append(piece)
    for run in lot.rows(BendingRun):
        if run.quantity:
            label = run.columns()["quantity"].label
            yield from no_more_rows_than(pieces.get(run.ref, []), run.quantity, label)


REBAR_BENDING = Kind(
    key="rebar_bending",
    form_order=["bend_diameter", "hooks", "stretched_coil"],
    title=gettext_lazy("Bar bending"),
    subsection_type=SubsectionType.REINFORCEMENT,
    code="03",
    uses=["rebar"],
    needs=["rebar"],
    consumes=lambda lot: [Material("rebar", r.steel, r.diameter_mm) for r in lot.rows(BendingRun)],
    facts=BendingFacts,
    tables=[BendingRun, BentPiece, EndAnchor],
    checks=[
        observation(
            "straightening",
            DOMINANT,
            gettext_lazy("Straightening"),
            clauses.STRAIGHTENING,
            rule=gettext_lazy("By a machine that does not stretch the bar, never by cold drawing"),
            only_if=_hhrb_coils,
        ),
        observation(
            "stretched_coil",
            DOMINANT,
            gettext_lazy("Tests on straightened coil"),
            acceptance_code("5.3.4").unconfirmed(),
            rule=gettext_lazy(
                "Passed for strength and weight, unless the machine does not stretch"
            ),
            only_if=further_row(
                lambda sheet: any(run.from_coil for run in sheet.lot.rows(BendingRun))
            ),
        ),
        bend_diameter,
        hooks,
        _tolerance(
            "length", clauses.LENGTH, "length_deviation_mm", clauses.SHAPES.keys() - set(_STIRRUPS)
        ),
        _tolerance("bend_position", clauses.BEND_POSITION, "bend_deviation_mm", ["bent"]),
        _tolerance("stirrup_size", clauses.STIRRUP_SIZE, "size_deviation_mm", _STIRRUPS),
        *detail_checks(EndAnchor, clauses.END_ANCHORS, nominal("diameter_mm", EndAnchor)),
    ],
    capacity=_capacity,
    impossibilities=_impossibilities,
    sample_table=BendingRun,
)
