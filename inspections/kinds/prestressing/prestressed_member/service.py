"""The edge's stress, and cracks, under the loads of service."""

from decimal import Decimal
from operator import attrgetter

from django.utils.translation import gettext as _, gettext_lazy

from inspections.figures import plain, rounded
from inspections.judging import doubts
from inspections.judging.checks import DOMINANT, check
from inspections.judging.points import Point
from inspections.judging.shapes import applies, within_range
from inspections.standards import believable
from inspections.standards.bars.sections import LEVER, TIED, crack_cover_mm
from inspections.standards.bars.steels import SIZES
from inspections.standards.dbj51t031_2014 import members as clauses, sections
from inspections.standards.dbj51t031_2014.sections import Member
from inspections.standards.ranges import OutOfRange

from .members import MILLION, Sheet, member_of

_SERVICE_LOADS = [
    doubts.in_range(name, believable.SERVICE_LOAD, times=attrgetter("moment_knm"))
    for name in ("standard_moment_knm", "quasi_moment_knm")
]


def _net_tension(
    sheet: Sheet, member: Member, load_knm: Decimal, symbol: str
) -> tuple[str, Decimal]:
    modulus, held = member.modulus_mm3, member.precompression_mpa
    pulled = load_knm * MILLION / modulus
    sheet.cite(clauses.STRESSES)
    sheet.working += [
        f"A = {rounded(member.section.area_mm2, 0)} mm², W = {rounded(modulus / MILLION, 3)}e6 mm³",
        f"σpc = Np/A − Mr/W = {rounded(member.tendons.force_n, 0)} ÷ A − "
        f"({rounded(member.moment_nmm / MILLION)}e6) ÷ W = {rounded(held, 3)} MPa",
        f"{symbol} = {plain(load_knm)}e6 ÷ W = {rounded(pulled, 3)} MPa",
    ]
    return f"{symbol} − σpc = {rounded(pulled, 3)} − {rounded(held, 3)} =", pulled - held


@check(
    "edge_stress",
    DOMINANT,
    gettext_lazy("Tension at the edge"),
    clauses.EDGE,
    clauses.STRESSES,
    limits=[clauses.EDGE_TENSION],
    doubts=_SERVICE_LOADS,
)
def edge_stress(sheet: Sheet) -> None:
    facts = sheet.facts
    if not applies(sheet, facts.environment != "1", _("In class 1, the crack width decides.")):
        return
    is_quasi, member = facts.environment == "2a", member_of(sheet)
    name = "quasi_moment_knm" if is_quasi else "standard_moment_knm"
    if (given := sheet.need(facts, name, "environment")) and member:
        sheet.cite(clauses.EDGE)
        label, tension = _net_tension(sheet, member, given[0], "σcq" if is_quasi else "σck")
        most = sheet.times(clauses.EDGE_TENSION[given[1]], member.section.concrete.ftk, "MPa")
        sheet.named_point(facts.member_ref).compare(label, tension, "MPa", high=most)


@check(
    "crack_width",
    DOMINANT,
    gettext_lazy("Crack width"),
    *(clauses.CRACK_WIDTH["1"].clause, clauses.SHORTCUT, clauses.CRACKS),
    limits=[clauses.CRACK_WIDTH],
    doubts=[
        _SERVICE_LOADS[0],
        doubts.in_range("bar_cover_mm", believable.COVER),
        doubts.among("bar_diameter_mm", SIZES),
    ],
)
def crack_width(sheet: Sheet) -> None:
    facts = sheet.facts
    may_crack = facts.environment in ("", *clauses.CRACK_WIDTH)
    if not applies(sheet, may_crack, _("In this class, the edge's stress decides.")):
        return
    member, given = member_of(sheet), sheet.need(facts, "standard_moment_knm", "environment")
    if not (member and given):
        return
    limit, point = clauses.CRACK_WIDTH[given[1]], sheet.named_point(facts.member_ref)
    most = sheet.limit(limit)
    sheet.cite(limit.clause)
    terms, tension = _net_tension(sheet, member, given[0], "σck")
    if tension <= 0:
        point.working.append(f"{terms} {rounded(tension)} MPa ≤ 0")
        point.compare("w =", Decimal(0), "mm", high=most)
    elif not (most >= clauses.SHORTCUT_WIDTH_MM and _by_shortcut(sheet, point, member, given[0])):
        with within_range(point):
            if (width := _width_mm(sheet, member, given[0])) is not None:
                point.compare("w =", width, "mm", high=most, places=3)


def _by_shortcut(sheet: Sheet, point: Point, member: Member, load_knm: Decimal) -> bool:
    section, factor = member.section, sections.plasticity(member.section)
    if not member.is_bonded or factor is None:
        return False
    cracking = (member.precompression_mpa + factor * section.concrete.ftk) * member.modulus_mm3
    depth, steel = sections.steel_depth_mm(member), member.tendons.area_mm2 + section.steel_mm2
    stress = (load_knm * MILLION - Decimal("0.75") * cracking) / (LEVER * depth * steel)
    sheet.working += [
        f"Mcr = (σpc + γ·ftk)·W = {rounded(cracking / MILLION)} kN·m, γ = {rounded(factor, 3)}",
        f"σsk = (Mk − 0.75·Mcr) ÷ (0.87 × {rounded(depth)} × {plain(steel)})"
        f" = {rounded(stress)} MPa",
    ]
    if is_enough := stress <= clauses.SHORTCUT_STRESS_MPA:
        sheet.cite(clauses.SHORTCUT)
        point.compare("σsk =", stress, "MPa", high=clauses.SHORTCUT_STRESS_MPA)
    return is_enough


def _width_mm(sheet: Sheet, member: Member, load_knm: Decimal) -> Decimal | None:
    facts, section = sheet.facts, member.section
    sheet.cite(clauses.CRACKS)
    if not (member.is_bonded or section.bars):
        raise OutOfRange(clauses.CRACKS, "As", Decimal(0), "> 0 mm²")
    names = ["bar_diameter_mm"] * bool(section.bars)
    names += ["tendon_count", "tendon_steel"] * member.is_bonded
    if not (given := sheet.need(facts, "bar_cover_mm", *names)):
        return None
    found, ratio = sections.cracked(member, load_knm * MILLION), sections.effective_ratio(member)
    size = sections.equivalent_diameter_mm(
        member, facts.tendon_steel, facts.tendon_count or 1, facts.bar_diameter_mm
    )
    stress, cover = found.stress_mpa, crack_cover_mm(given[0], TIED)
    held = Decimal("0.65") * section.concrete.ftk / (ratio * stress) if stress else TIED.start
    unevenness = min(max(TIED.start - held, TIED.least), Decimal(1))
    spacing = Decimal("1.9") * cover + Decimal("0.08") * size / ratio
    sheet.working += [
        f"z = {rounded(found.lever_mm)} mm, σsk = {rounded(stress)} MPa",
        f"ρte = {rounded(ratio, 5)}, deq = {rounded(size)} mm, ψ = {rounded(unevenness, 4)}",
        f"w = 1.5·ψ·σsk/Es·(1.9cs + 0.08deq/ρte) = 1.5 × {rounded(unevenness, 4)} × "
        f"{rounded(stress)} ÷ {sections.BAR_MODULUS_MPA} × {rounded(spacing)}",
    ]
    return Decimal("1.5") * unevenness * stress / sections.BAR_MODULUS_MPA * spacing
