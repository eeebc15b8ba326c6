"""Each tendon's calculated and measured elongation, and how far they may differ."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import lru_cache

from django.utils.translation import gettext as _, gettext_lazy, ngettext

from inspections.figures import plain, rounded
from inspections.judging import doubts
from inspections.judging.checks import GENERAL, Doubt, check
from inspections.judging.lot import LotData
from inspections.judging.points import Point, faithful
from inspections.judging.wording import labelled
from inspections.models.entries import has_any
from inspections.standards import believable
from inspections.standards.dbj51t031_2014 import elongation as law, tensioning as clauses
from inspections.standards.geometry import deviation_pct, radians

from .conditions import Tensioning, is_post_tensioned, is_pretensioned, jacking_stress_mpa
from .models import Segment, Tendon, TensioningFacts

STROKES = {
    end: tuple(f"{end.lower()}_{stage}_mm" for stage in ("initial", "double", "final"))
    for end in "AB"
}
FRICTION_DOUBTS = [
    doubts.in_range("mu", believable.MU, only_if=is_post_tensioned),
    doubts.in_range("kappa", believable.KAPPA),
    doubts.in_range("modulus_mpa", believable.MODULUS, times=lambda _facts: Decimal(1000)),
]


def pull_of(point: Point, facts: TensioningFacts) -> law.Pull | None:
    """The stress and the constants for the friction law; measured values win over the tables."""
    stress = point.need(facts, "control_stress_mpa")
    modulus = facts.modulus_mpa or law.MODULUS_MPA.get(facts.tendon_steel)
    kappa, mu = (Decimal(0), Decimal(0)) if is_pretensioned(facts) else (facts.kappa, facts.mu)
    if modulus is None:
        point.need(facts, "tendon_steel")
    if kappa is None and point.need(facts, "duct"):
        kappa = law.KAPPA[facts.duct]
    if mu is None and point.need(facts, "duct", "tendon_steel"):
        mu = law.tabulated_mu(facts.duct, facts.tendon_steel)
        if mu is None:
            point.need(facts, "mu")
    if not stress or modulus is None or kappa is None or mu is None:
        return None
    return law.Pull(jacking_stress_mpa(stress[0], facts.overstress_pct), modulus, kappa, mu)


def segments_by_profile(lot: LotData[TensioningFacts]) -> dict[str, list[Segment]]:
    profiles = defaultdict(list)
    for segment in lot.rows(Segment):
        profiles[segment.profile].append(segment)
    return profiles


def runs_of(point: Point, segments: Sequence[Segment]) -> list[law.Run] | None:
    runs = [
        law.Run(given[0], segment.angle_rad or radians(segment.angle_deg or Decimal(0)))
        for segment in segments
        if (given := point.need(segment, "length_m"))
    ]
    return runs if len(runs) == len(segments) else None


def describe(pull: law.Pull) -> str:
    return (
        f"σ = {plain(pull.stress_mpa)} MPa, E = {plain(pull.modulus_mpa)} MPa, "
        f"κ = {plain(pull.kappa)}, μ = {plain(pull.mu)}"
    )


class Profiles:
    """Each profile is worked out, and written down, once for all the tendons that follow it."""

    def __init__(self, sheet: Tensioning) -> None:
        self._sheet = sheet
        self._segments = segments_by_profile(sheet.lot)
        self._worked: dict[tuple[str, int], Decimal | None] = {}

    def elongation_mm(self, profile: str, ends: int) -> Decimal | None:
        if (profile, ends) not in self._worked:
            self._worked[profile, ends] = self._work_out(profile, ends)
        return self._worked[profile, ends]

    def _work_out(self, profile: str, ends: int) -> Decimal | None:
        sheet, inputs = self._sheet, Point(profile)
        pull, runs = pull_of(inputs, sheet.facts), runs_of(inputs, self._segments[profile])
        sheet.gaps += inputs.gaps
        if pull is None or runs is None:
            return None
        if not sheet.working:
            sheet.working += [friction_law(), describe(pull)]
        sheet.working += worked(pull, runs, ends, profile)
        return pull.elongation_mm(runs, ends=ends)


def friction_law() -> str:
    return _(
        "For each segment z = κ·l + μ·θ and ΔL = σ·l/E × (1 − e^−z)/z, or σ·l/E at z = 0. "
        "The next segment starts from σ·e^−z."
    )


def worked(pull: law.Pull, runs: Sequence[law.Run], ends: int, profile: str) -> Iterator[str]:
    for part in pull.stretches(runs, ends=ends):
        start = _("{profile} from end {end}").format(profile=profile, end=part.end)
        terms = (
            f"l = {rounded(part.run.length_m, 4)} m, θ = {rounded(part.run.angle_rad, 5)} rad, "
            f"z = {rounded(part.z, 6)}, σ = {rounded(part.start_mpa)} MPa, "
            f"ΔL = {rounded(part.elongation_mm, 3)} mm"
        )
        yield labelled(start, terms)
    total = pull.elongation_mm(runs, ends=ends)
    yield labelled(pulled(profile, ends), f"ΣΔL = {rounded(total, 3)} mm")


def pulled(profile: str, ends: int) -> str:
    text = (
        _("{profile}, pulled from one end") if ends == 1 else _("{profile}, pulled from both ends")
    )
    return text.format(profile=profile)


def _calculated_mm(profiles: Profiles, point: Point, tendon: Tendon) -> Decimal | None:
    if tendon.calculated_mm or not tendon.profile:
        given = point.need(tendon, "calculated_mm")
        return given[0] if given else None
    if tendon.ends == 1 and tendon.measured_mm is None and has_any(tendon, *STROKES["B"]):
        point.doubt(_("End B has strokes, but the tendon is marked as pulled from one end."))
        return None
    point.working.append(labelled(_("Calculated"), pulled(tendon.profile, tendon.ends)))
    return profiles.elongation_mm(tendon.profile, tendon.ends)


def _end_mm(point: Point, tendon: Tendon, end: str) -> tuple[Decimal, str] | None:
    initial_name, double_name, final_name = STROKES[end]
    double = getattr(tendon, double_name)
    names = (initial_name, final_name) + (("initial_pct",) if double is None else ())
    given = point.need(tendon, *names)
    if not given:
        return None
    initial, final = given[:2]
    stroke = f"({plain(final)} − {plain(initial)})"
    if double is None:
        scaled = f"{stroke} ÷ (1 − {plain(given[2])}%)"
        return law.proportional_elongation_mm(initial, final, given[2]), scaled
    extended = f"{stroke} + ({plain(double)} − {plain(initial)})"
    return law.stroke_elongation_mm(initial, double, final), extended


def _measured_mm(point: Point, tendon: Tendon) -> Decimal | None:
    if tendon.measured_mm is not None:
        if tendon.deduction_mm or has_any(tendon, *STROKES["A"], *STROKES["B"]):
            point.working.append(_("The entered elongation counts, not the strokes or deduction"))
        return tendon.measured_mm
    return _by_strokes_mm(point, tendon)


def _doubt_contrary_strokes(sheet: Tensioning) -> None:
    for tendon in sheet.lot.rows(Tendon):
        if not tendon.measured_mm or (tendon.a_final_mm is None and tendon.b_final_mm is None):
            continue
        if (strokes := _by_strokes_mm(Point(""), tendon)) is None:
            continue
        if doubts.outside(sheet, tendon.measured_mm, believable.STROKES, times=strokes):
            message = _(
                "The elongation is entered as {entered} mm, but its strokes give {strokes} mm. "
                "Correct one of them, or enter the deduction."
            )
            text = message.format(entered=plain(tendon.measured_mm), strokes=rounded(strokes, 1))
            sheet.doubt(text, tendon, "measured_mm")


def _by_strokes_mm(point: Point, tendon: Tendon) -> Decimal | None:
    used = [end for end in STROKES if tendon.ends == 2 or has_any(tendon, *STROKES[end])]
    ends = [found for end in used if (found := _end_mm(point, tendon, end))]
    if len(ends) < len(used):
        return None
    total = sum(length for length, _terms in ends) - (tendon.deduction_mm or Decimal(0))
    terms = " + ".join(terms for _length, terms in ends)
    deduction = f" − {plain(tendon.deduction_mm)}" if tendon.deduction_mm else ""
    point.working.append(labelled(_("Measured"), f"{terms}{deduction} = {rounded(total, 3)} mm"))
    return total


@check(
    "elongation",
    GENERAL,
    gettext_lazy("Elongation"),
    clauses.ELONGATION_CAP.clause,
    clauses.ELONGATION,
    limits=[clauses.ELONGATION_TOLERANCE, clauses.ELONGATION_PASS_RATE, clauses.ELONGATION_CAP],
    sample=gettext_lazy("Every tendon"),
    doubts=[*FRICTION_DOUBTS, Doubt(_doubt_contrary_strokes, believable.STROKES)],
)
def elongation(sheet: Tensioning) -> None:
    sheet.required = sheet.most_points = count = sheet.facts.tendon_count
    sheet.plan = ngettext("the {count} tendon", "all {count} tendons", count).format(count=count)
    tolerance = sheet.limit(clauses.ELONGATION_TOLERANCE)
    sheet.pass_rate_pct = sheet.limit(clauses.ELONGATION_PASS_RATE)
    cap = sheet.limit(clauses.ELONGATION_CAP)
    profiles, capped = Profiles(sheet), _("Largest deviation")
    for tendon in sheet.rows(Tendon, "measured_mm", *STROKES["A"], *STROKES["B"]):
        point = sheet.point(tendon)
        calculated, measured = _calculated_mm(profiles, point, tendon), _measured_mm(point, tendon)
        if calculated is not None and measured is not None:
            deviation, shown, against = _deviation(measured, calculated, tolerance, cap)
            point.extra |= {"measured_mm": shown, "calculated_mm": against}
            point.within(f"({shown} − {against}) ÷ {against} =", deviation, "%", tolerance)
            point.within(capped, deviation, "%", cap, cap=True)


@lru_cache(maxsize=1024)  # a save changes one tendon, and judges them all
def _deviation(
    measured: Decimal, calculated: Decimal, tolerance: Decimal, cap: Decimal
) -> tuple[Decimal, str, str]:
    """In per cent; and both lengths as the working shows them."""

    def outcome(measured: Decimal, calculated: Decimal) -> list[bool]:
        return [abs(deviation_pct(measured, calculated)) <= most for most in (tolerance, cap)]

    shown = faithful(measured, lambda length: outcome(length, calculated))
    against = faithful(calculated, lambda length: outcome(Decimal(shown), length))
    return deviation_pct(measured, calculated), shown, against
