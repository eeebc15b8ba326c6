"""Tendons and ducts in place, by DBJ51/T 031-2014 9.3."""

from collections import Counter
from collections.abc import Callable

from django.utils.translation import gettext as _, gettext_lazy

from inspections.figures import plain
from inspections.judging import doubts
from inspections.judging.checks import DOMINANT, GENERAL, Kind, MemberLine, check
from inspections.judging.names import unit_name
from inspections.judging.shapes import applies, further_row, observation, within_cap
from inspections.judging.wording import joined
from inspections.judging.worksheet import Worksheet
from inspections.kinds.common import members
from inspections.kinds.common.details import detail_checks
from inspections.kinds.prestressing import common
from inspections.models import Stage, SubsectionType
from inspections.standards import believable
from inspections.standards.citation import band
from inspections.standards.dbj51t031_2014 import placing as clauses
from inspections.standards.dbj51t031_2014.placing import clause

from .models import ControlPoint, TendonDetail, TendonMemberType, TendonPlacingFacts

Placing = Worksheet[TendonPlacingFacts]


@check(
    "profile",
    GENERAL,
    gettext_lazy("Heights of the control points"),
    clauses.PROFILE,
    clauses.TOLERANCES,
    limits=[
        (clauses.PROFILE_TOLERANCE, clauses.PROFILE_PASS_RATE, clauses.PROFILE_CAP),
        (clauses.POINTS_IN_A_MEMBER, clauses.MEMBER_SAMPLE),
    ],
    sample=gettext_lazy("Of the members of each type"),
    doubts=[doubts.in_range("depth_mm", believable.SECTION_DEPTH, ControlPoint)],
)
def profile(sheet: Placing) -> None:
    measured: Counter[tuple[str, str]] = Counter()
    names: dict[str, str] = {}
    for row in sheet.rows(ControlPoint, "deviation_mm"):
        point = sheet.point(row)
        point.need(row, "member_type", "member")
        if given := point.need(row, "deviation_mm", "depth_mm"):
            tolerance = band(clauses.PROFILE_TOLERANCE, given[1])
            point.working.append(f"{row.member} h = {plain(given[1])} mm".strip())
            within_cap(sheet, point, _(tolerance.title), given[0], tolerance, clauses.PROFILE_CAP)
        elif row.deviation_mm is not None:
            # Some deviations are too large whatever the depth turns out to be.
            widest = max(clauses.PROFILE_TOLERANCE.values(), key=sheet.value_of)
            cap = sheet.limit(clauses.PROFILE_CAP) * sheet.limit(widest)
            point.within(_("Largest deviation"), row.deviation_mm, "mm", cap, cap=True)
        name = names.setdefault(unit_name(row.member), row.member)
        measured[row.member_type, name] += point.is_complete
    sheet.pass_rate_pct = sheet.limit(clauses.PROFILE_PASS_RATE)
    each = sheet.limit(clauses.POINTS_IN_A_MEMBER)
    whole = [member for member, points in measured.items() if points and points >= each]
    members.sample_members(sheet, TendonMemberType, clauses.MEMBER_SAMPLE, whole)
    for (_type, name), taken in measured.items():
        if 0 < taken < each:
            text = _("{member} has {taken} of {required} points, and is not counted as a member.")
            sheet.working.append(text.format(member=name, taken=taken, required=plain(each)))
    points = _("{count} points in each").format(count=plain(each))
    sheet.plan = joined([sheet.plan, points])


def _buried(sheet: Placing) -> bool:
    """Plates that someone has looked at are there, even with the switch left off."""
    present = sheet.facts.buried_anchors or sheet.readings()
    return applies(sheet, present, _("Only for buried anchorages."))


def _only_for(method: str) -> Callable[[Placing], bool]:
    def holds(sheet: Placing) -> bool:
        known = sheet.need(sheet.facts, "method")
        return bool(known) and applies(sheet, known == (method,), _("Not this method."))

    return holds


TENDON_PLACING = Kind(
    key="tendon_placing",
    title=gettext_lazy("Tendon placing"),
    subsection_type=SubsectionType.PRESTRESSING,
    code="02",
    uses=["tendon_steel", "duct", "anchorage"],
    needs=["tendon_steel"],
    stages=[Stage.PLACING],
    supplies=lambda lot: [common.method("tendon_placing", lot.facts.method)],
    facts=TendonPlacingFacts,
    tables=[TendonMemberType, ControlPoint, TendonDetail],
    checks=[
        observation(
            "as_designed",
            DOMINANT,
            gettext_lazy("Kind, size and number"),
            clauses.AS_DESIGNED,
            rule=gettext_lazy("All as designed"),
        ),
        observation(
            "spark_damage",
            DOMINANT,
            gettext_lazy("Spark damage"),
            clauses.SPARKS,
            rule=gettext_lazy("No tendon that a spark has touched is left in place"),
        ),
        observation(
            "workmanship",
            GENERAL,
            gettext_lazy("Workmanship"),
            clauses.WORKMANSHIP,
            rule=gettext_lazy(
                "Smooth runs tied to their supports, sealed duct joints, "
                "bearing plates square to the tendon, and a vent at each crest of a bonded duct"
            ),
        ),
        profile,
        observation(
            "anchorage_zone",
            GENERAL,
            gettext_lazy("Anchorage zone"),
            clause("6.6.10"),
            clause("6.6.11"),
            rule=gettext_lazy(
                "U stirrups at a widened end; an anchorage in a span is clear of the end zone"
            ),
            only_if=further_row(lambda sheet: sheet.facts.method != "pretensioned"),
        ),
        observation(
            "buried_plates",
            GENERAL,
            gettext_lazy("Buried anchor plates"),
            *clauses.BURIED_PLATES,
            rule=gettext_lazy(
                "No plate overlaps another, and each anchorage bears tightly on its plate"
            ),
            only_if=_buried,
        ),
        observation(
            "sheaths",
            GENERAL,
            gettext_lazy("Sheaths"),
            clauses.SHEATHS,
            rule=gettext_lazy("Whole, or taped where nicked; badly damaged tendons are scrapped"),
            only_if=_only_for("unbonded"),
        ),
        observation(
            "unbonded_fixing",
            GENERAL,
            gettext_lazy("Fixing of unbonded tendons"),
            *clauses.UNBONDED_FIXING,
            rule=gettext_lazy(
                "The tendons of a band lie level with each other, dead ends and upright or ring "
                "tendons are held in place, and openings have trimming bars"
            ),
            only_if=_only_for("unbonded"),
        ),
        observation(
            "duct_fittings",
            GENERAL,
            gettext_lazy("Duct ends and bracing"),
            *clauses.DUCT_FITTINGS,
            rule=gettext_lazy(
                "A vent or grout hole at both ends, upright ducts braced, "
                "and enough free length on placed tendons for the anchorages and the jack"
            ),
            only_if=_only_for("bonded"),
        ),
        observation(
            "release_agent",
            GENERAL,
            gettext_lazy("Release agent"),
            clauses.RELEASE_AGENT,
            rule=gettext_lazy("None of the bed's release agent is on the tendons"),
            only_if=_only_for("pretensioned"),
        ),
        *detail_checks(TendonDetail, clauses.DETAILS),
    ],
    capacity=members.capacity,
    impossibilities=lambda lot: members.no_more_members_than_counted(
        lot, ControlPoint, "member_type", "member"
    ),
    sample_table=TendonMemberType,
    member_lines=[
        MemberLine(
            gettext_lazy("Control point"),
            "profile",
            ControlPoint,
            *("deviation_mm", "member", "member_type"),
            needs=["depth_mm"],
            points=int(clauses.POINTS_IN_A_MEMBER.value),
        )
    ],
)
