"""The structure test of cover."""

from collections import Counter
from collections.abc import Sequence
from functools import partial

from django.utils.translation import gettext as _, gettext_lazy, pgettext_lazy

from inspections.judging import doubts
from inspections.judging.checks import DOMINANT, Check, Kind, MemberLine, check
from inspections.judging.names import unit_name
from inspections.judging.shapes import applies
from inspections.judging.tolerances import bounds_of, state_cap
from inspections.judging.wording import abridged
from inspections.judging.worksheet import Worksheet
from inspections.kinds.common import members
from inspections.kinds.structure.models import POINTS
from inspections.kinds.structure.rounds import Measured, Rounds, judge_mean
from inspections.models import SubsectionType
from inspections.standards import believable
from inspections.standards.structure import structure_tests as clauses

from .models import CoveredBar, CoverMemberType, StructureCoverFacts

Cover = Worksheet[StructureCoverFacts]
_TITLES = {"beam": clauses.BEAM_COVER, "slab": clauses.SLAB_COVER}
_BARS_SHOWN = {"beam": 2, "slab": int(clauses.BARS_IN_A_SLAB.value)}


def _types(family: str) -> tuple[str, str]:
    return family, f"cantilever_{family}"


def _note_short_beams(sheet: Cover, measured: Sequence[Measured]) -> None:
    """Where its number of main bars is not given, a beam counts; but no beam has only one."""
    counts = Counter(unit_name(each.member) for each in measured)
    short = (m.member for m in measured if counts[unit_name(m.member)] < max(m.least, 2))
    if names := list(dict.fromkeys(filter(None, short))):
        message = _("Every main bar of a beam is measured. These beams have too few: {names}.")
        sheet.notes.append(message.format(names=abridged(names)))


def _cover_check(family: str) -> Check[StructureCoverFacts]:
    rules = {name: clauses.COVER_SAMPLES[name] for name in _types(family)}
    tolerance, bars = (
        clauses.COVER_TOLERANCES[family],
        [clauses.BARS_IN_A_SLAB] * (family == "slab"),
    )

    @check(
        f"{family}_cover",
        DOMINANT,
        gettext_lazy(_TITLES[family]),
        limits=[tolerance, clauses.COVER_RATES, clauses.COVER_CAP, bars, rules],
        sample=gettext_lazy("Of the members of each type"),
        doubts=[doubts.in_range("design_mm", believable.COVER, CoveredBar)],
    )
    def run(sheet: Cover) -> None:
        types = {row.ref for row in sheet.lot.rows(CoverMemberType)}
        rows = [row for row in sheet.rows(CoveredBar, *POINTS) if row.member in (*rules, "")]
        is_needed = rows or not types or types & rules.keys()
        if not applies(sheet, is_needed, _("The lot has no member that this applies to.")):
            return
        bounds, measured = bounds_of(sheet, tolerance), []
        sheet.pass_rate_pct = sheet.limit(clauses.COVER_RATES.passing)
        cap = sheet.limit(clauses.COVER_CAP)
        sheet.restated[clauses.COVER_CAP.id] = state_cap(bounds, cap)
        in_a_slab = max([1, *map(int, map(sheet.limit, bars))])
        for row in rows:
            if (point := sheet.point(row)).need(row, "member"):
                judge_mean(sheet, point, row, bounds, cap)
                point.need(row, "member_ref")
                least = in_a_slab if bars else row.main_bars or 1
                measured.append(Measured(point, row.member, row.member_ref, least))
        _note_short_beams(sheet, [] if bars else measured)
        Rounds(sheet, CoverMemberType, rules).judge(measured, clauses.COVER_RATES)
        sheet.plan = members.plan(sheet, CoverMemberType, clauses.COVER_SAMPLES.__getitem__)

    return run


STRUCTURE_COVER = Kind(
    key="structure_cover",
    title=gettext_lazy("Structure test: cover"),
    subsection_type=SubsectionType.STRUCTURE_TESTS,
    code="02",
    facts=StructureCoverFacts,
    tables=[CoverMemberType, CoveredBar],
    checks=[_cover_check(family) for family in _TITLES],
    capacity=members.capacity,
    impossibilities=partial(
        members.no_more_members_than_counted,
        model=CoveredBar,
        type_column="member",
        name_column="member_ref",
    ),
    sample_table=CoverMemberType,
    member_lines=[
        MemberLine(
            pgettext_lazy("one of a member's", "Bar"),
            f"{family}_cover",
            CoveredBar,
            POINTS[-1],
            "member_ref",
            "member",
            needs=["design_mm"],
            points=points,
            only_in=_types(family),
            more=POINTS[:-1],
            is_per_bar=family == "beam",
            spare=4,
        )
        for family, points in _BARS_SHOWN.items()
    ],
    stands_for="structure_cover",
    own_documents=["test_reports"],
)
