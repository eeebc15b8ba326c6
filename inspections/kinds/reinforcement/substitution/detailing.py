"""The least steel, and whether the proposed bars fit the member and its concrete."""

import math
from decimal import Decimal

from django.utils.translation import gettext as _

from inspections.figures import plain, rounded
from inspections.judging import doubts
from inspections.judging.checks import DOMINANT, check
from inspections.judging.points import Point
from inspections.judging.shapes import within_range
from inspections.judging.wording import joined, labelled
from inspections.kinds.reinforcement.fabric_placing import fabric_lengths
from inspections.kinds.reinforcement.fabric_placing.models import FabricLength
from inspections.kinds.reinforcement.placing import shared
from inspections.kinds.reinforcement.placing.models import Cover
from inspections.kinds.reinforcement.rebar_placing import bar_lengths
from inspections.kinds.reinforcement.rebar_placing.kind import least_ratio_pct
from inspections.kinds.reinforcement.rebar_placing.models import BarLength
from inspections.standards import believable
from inspections.standards.bars import placing, substitution as clauses
from inspections.standards.bars.steels import SIZES, STEELS
from inspections.standards.jgj114_2003 import placing as fabric

from .arrangements import (
    Arrangement,
    NotComputed,
    Substitution,
    clear_gap_limits,
    deepest_mm,
    is_cantilever,
    is_fabric,
    on_both_sides,
    point_on,
    too_deep,
)
from .models import AXIAL, BENT, CALCULATED, COLD_WORKED, TensionBars

_PARTS = ("tension", "slab", "ground_slab", "compression", "compression_side")
# The drawing's h0 is a round figure, so a proposal may fall this far short of it unremarked,
# as long as no verdict turns on the difference.
_DEPTH_ROUNDING = Decimal("0.01")


def _least_pct(sheet: Substitution, point: Point, bars: Arrangement, part: str) -> Decimal:
    def of(row: TensionBars) -> Decimal:
        if not is_fabric(row):
            return least_ratio_pct(sheet, point, part, STEELS[row.steel]) or Decimal(0)
        sheet.cite(fabric.RATIO)
        strength = fabric.DESIGN_STRENGTH_MPA
        cracking = shared.cracking_ratio_pct(sheet, point, fabric.CRACKING_RATIO, strength)
        return max(sheet.limit(fabric.TENSION_RATIO), cracking)

    return max(map(of, {(row.steel, row.fabric): row for row in bars.rows}.values()))


def _eased(sheet: Substitution, point: Point, bars: Arrangement, least_pct: Decimal) -> Decimal:
    """6.4.3, as a share of the whole section. It needs the design moment."""
    if not (given := point.need(sheet.facts, "moment_knm")):
        return Decimal(0)
    section, height = bars.section, bars.section.height_mm
    strength = min(own.design_mpa for own in section.bars)
    critical = (
        Decimal("1.05") * (given[0] * 10**8 / (least_pct * strength * section.width_mm)).sqrt()
    )
    taken = min(max(critical, height / 2), height)
    sheet.cite(clauses.SECONDARY_MEMBERS)
    point.working.append(
        f"hcr = 1.05·√(M ÷ (ρmin·fy·b)) = {rounded(critical)} → {rounded(taken)} mm; "
        f"{rounded(least_pct, 4)}% × {rounded(taken)} ÷ {plain(height)}"
    )
    return least_pct * taken / height


def _compare(point: Point, steel_mm2: Decimal, concrete_mm2: Decimal, least_pct: Decimal) -> None:
    label = f"ρ = {rounded(steel_mm2)} ÷ {rounded(concrete_mm2, 0)} ="
    point.compare(label, 100 * steel_mm2 / concrete_mm2, "%", low=least_pct, places=3)


@check(
    "steel_ratio",
    DOMINANT,
    CALCULATED["steel_ratio"],
    placing.HHRB_RATIOS,
    clauses.SECONDARY_MEMBERS,
    placing.RATIOS,
    fabric.RATIO,
    limits=[
        [(placing.LEAST_RATIOS[part], placing.HHRB_LEAST_RATIOS[part]) for part in _PARTS],
        [placing.HIGH_GRADE_RATIO[clause] for clause in placing.CRACKING_RATIO],
        (placing.CRACKING_RATIO, fabric.TENSION_RATIO, fabric.CRACKING_RATIO),
    ],
)
@on_both_sides
def steel_ratio(sheet: Substitution, bars: Arrangement) -> None:
    facts, section = sheet.facts, bars.section
    if facts.member == "other" or (bars.is_fabric and facts.member not in BENT):
        raise NotComputed(_("the least steel of this kind of member."))
    point, steel, area = point_on(sheet, bars), section.steel_mm2, section.area_mm2
    if facts.member == "eccentric_compression":
        _compare(point, steel, area, _least_pct(sheet, point, bars, "compression_side"))
        if given := point.need(facts, "compression_area_mm2"):
            # Of two steels, the one that needs more decides.
            least = max(
                _least_pct(sheet, point, bars, "compression"),
                _far_side_pct(sheet, point, "compression"),
            )
            _compare(point, steel + given[0], area, least)
            _compare(point, given[0], area, _far_side_pct(sheet, point, "compression_side"))
    elif facts.member == "axial_compression":
        every = steel + section.pressed.area_mm2
        _compare(point, every, area, _least_pct(sheet, point, bars, "compression"))
    elif facts.member in BENT:
        _bent_ratio(sheet, point, bars)
    elif facts.member == "axial_tension":
        # The rows hold all the bars, and the limit is for one side: an outer layer of them.
        one_side = steel / max(2, facts.layers)
        _compare(point, one_side, area, _least_pct(sheet, point, bars, "tension"))
    else:
        is_whole = _is_wholly_in_tension(sheet, point, bars)
        concrete = area if is_whole else area - section.top.area_mm2
        _compare(point, steel, concrete, _least_pct(sheet, point, bars, "tension"))
        if far := section.pressed.area_mm2:
            part = "tension" if is_whole else "compression_side"
            _compare(point, far, area, _far_side_pct(sheet, point, part))


def _far_side_pct(sheet: Substitution, point: Point, part: str) -> Decimal:
    steel = STEELS[sheet.facts.compression_steel]
    return least_ratio_pct(sheet, point, part, steel) or Decimal(0)


def _bent_ratio(sheet: Substitution, point: Point, bars: Arrangement) -> None:
    facts, section = sheet.facts, bars.section
    parts = {"usual": "slab", "ground": "ground_slab"} if facts.member == "slab" else {}
    part = "tension" if is_cantilever(facts) else parts.get(facts.slab_case, "tension")
    concrete, least = section.area_mm2 - section.top.area_mm2, _least_pct(sheet, point, bars, part)
    # 6.4.3 eases the figures of 6.4.1: not fabric's, and not the floor of 6.4.2.
    if facts.secondary and least and not bars.is_fabric and part != "ground_slab":
        eased = _eased(sheet, point, bars, least)
        if eased * section.area_mm2 < least * concrete:
            concrete, least = section.area_mm2, eased
    _compare(point, section.steel_mm2, concrete, least)


def _steel(sheet: Substitution, bars: Arrangement) -> None:
    facts, point = sheet.facts, point_on(sheet, bars, _("Concrete grade"))
    limits = [
        placing.GRADE_FOR_STEEL[STEELS[name if name in STEELS else "HRB400"].family]
        for name in bars.steels
    ]
    limits += [placing.GRADE_WHEN_SEISMIC] * (facts.seismic_grade in ("1", "2"))
    limits += [placing.GRADE_FOR_REPEATED_LOAD] * facts.repeated_load
    strictest = max(limits, key=sheet.factor)
    sheet.cite(strictest.clause)
    least = sheet.factor(strictest)
    point.extra |= {"grade": facts.concrete_grade, "least_grade": f"≥ C{plain(least)}"}
    sheet.demands.append(f"{point.ref} {point.extra['least_grade']}")
    point.compare(f"{facts.concrete_grade} =", bars.section.grade_mpa, "MPa", low=least)
    for row, own in zip(bars.rows, bars.section.bars, strict=True):
        thinnest, thickest = (
            clauses.fabric_sizes_mm(row.steel)
            if is_fabric(row)
            else (0, STEELS[row.steel].largest_mm)
        )
        is_made = row.steel in COLD_WORKED or own.diameter_mm in SIZES
        if not (is_made and thinnest <= own.diameter_mm <= thickest):
            sheet.cite(*[clauses.FABRIC_SIZES] * is_fabric(row))
            point.affirm(_("{steel} is made in this size").format(steel=row.steel), ok=False)


def _cover(sheet: Substitution, bars: Arrangement) -> None:
    facts, point = sheet.facts, point_on(sheet, bars, _("Cover to the outermost bar"))
    if not (given := point.need(facts, "bar_cover_mm", "environment")):
        return
    on_ground = facts.member == "slab" and facts.slab_case == "ground"
    row = Cover.made(
        member="foundation" if on_ground else "slab" if facts.member == "slab" else "beam",
        diameter_mm=bars.largest_mm,
        stirrup_mm=facts.stirrup_mm,
    )
    sheet.cite(placing.COVER)
    # With the stirrup blank the cover cannot pass, but it can still fail.
    least, stirrup = shared.least_cover_mm(sheet, point, row), facts.stirrup_mm or 0
    if facts.member != "slab":
        point.need(facts, "stirrup_mm")
    label = f"{plain(given[0])} − {plain(stirrup)} =" if stirrup else _("Cover")
    point.compare(label, given[0] - stirrup, "mm", low=least)
    _doubt_the_depth(sheet, point, bars, given[0])


def _doubt_the_depth(
    sheet: Substitution, point: Point, bars: Arrangement, cover_mm: Decimal
) -> None:
    if sheet.facts.member in AXIAL:
        return
    if sheet.facts.layers > 1:
        point.need(sheet.facts, "proposed_depth_mm")
    deepest = deepest_mm(sheet, bars, cover_mm)
    if bars.section.depth_mm > deepest * (1 + _DEPTH_ROUNDING):
        point.doubt(too_deep(deepest))


def _spacing(sheet: Substitution, bars: Arrangement) -> None:
    facts, section = sheet.facts, bars.section
    count = sum((own.number for own in section.bars), Decimal(0)) / facts.layers
    gaps = clear_gap_limits(facts)
    point, size = point_on(sheet, bars, _("Clear gap of the bars")), bars.largest_mm
    least = max(sheet.limit(x) * (size if x.unit == "d" else 1) for x in gaps)
    sheet.ask(least, "mm", *gaps)
    sheet.cite(gaps[0].clause)
    if facts.member == "slab":
        pitch, height = section.width_mm / count, section.height_mm
        point.compare(f"{rounded(pitch)} − {plain(size)} =", pitch - size, "mm", low=least)
        is_thin = height <= clauses.THIN_SLAB_MM
        limits = [clauses.THIN_SLAB_SPACING] if is_thin else clauses.THICK_SLAB_SPACING
        most = min(sheet.times(x, height if x.unit == "h" else 1, "mm") for x in limits)
        sheet.cite(limits[0].clause)
        point_on(sheet, bars, _("Spacing")).compare(_("Spacing"), pitch, "mm", high=most)
    elif given := point.need(facts, "bar_cover_mm"):
        across, width = math.ceil(count), section.width_mm
        if facts.member == "axial_compression":  # its bars stand evenly round four faces
            across, width = math.ceil(count * facts.layers / 4) + 1, min(width, section.height_mm)
            point.affirm(_("A bar in each corner"), ok=count * facts.layers >= 4)
        point.affirm(_("Two bars or more in a layer"), ok=across > 1)
        # In one layer the bars' own sizes are known. Of several, the widest may be all large ones.
        taken = (
            sum(own.number * own.diameter_mm for own in section.bars)
            if count == across and facts.layers == 1
            else across * size
        )
        if across > 1:
            label = f"({plain(width)} − 2 × {plain(given[0])} − {plain(taken)}) ÷ {across - 1} ="
            point.compare(label, (width - 2 * given[0] - taken) / (across - 1), "mm", low=least)


def _splices(sheet: Substitution, bars: Arrangement) -> None:
    facts, point = sheet.facts, point_on(sheet, bars, _("Splices"))
    if not point.need(facts, "splice"):
        return
    if facts.splice == "none" or (facts.splice == "lap" and bars.is_all_fabric):
        # Whole sheets are lapped, so no share applies to them.
        point.affirm(facts.columns()["splice"].show(facts.splice), ok=True)
    elif facts.splice == "joined":
        point.affirm(facts.columns()["splice"].show(facts.splice), ok=True)
        if (facts.spliced_pct or 0) > (most := sheet.factor(clauses.SPLICED_SHARE)):
            # xgettext:no-python-format
            note = _("{clause} advises against joining more than {share}% at one section.")
            sheet.notes.append(note.format(clause=clauses.SPLICED_SHARE.clause, share=plain(most)))
    else:
        sheet.cite(clauses.SPLICED_SHARE.clause)
        point.measure(facts, "spliced_pct", high=sheet.limit(clauses.SPLICED_SHARE))
    if facts.splice == "lap" and _is_wholly_in_tension(sheet, point, bars):
        sheet.cite(clauses.NO_LAP_IN_TENSION)
        point.affirm(_("No tied lap in a member that is wholly in tension"), ok=False)
    if facts.splice == "lap":
        _advise_on_laps(sheet, bars)


def _advise_on_laps(sheet: Substitution, bars: Arrangement) -> None:
    advised = placing.LAPPED_HHRB_BAR[False]
    hhrb = (row for row in bars.rows if row.steel in STEELS and STEELS[row.steel].is_hhrb)
    if any((row.diameter_mm or 0) > advised.value for row in hhrb):
        note = _("{clause} advises against lapping these bars above {size} mm.")
        sheet.notes.append(note.format(clause=advised.clause, size=plain(advised.value)))
    if "CPB550" in bars.steels:
        sheet.notes.append(_("A lap of plain fabric must also span one mesh and 50 mm."))


def _is_wholly_in_tension(sheet: Substitution, point: Point, bars: Arrangement) -> bool:
    facts, section = sheet.facts, bars.section
    if facts.member != "eccentric_tension":
        return facts.member == "axial_tension"
    given = point.need(facts, "quasi_moment_knm", "quasi_axial_kn")
    return (
        given is not None and given[0] * 1000 / given[1] <= section.depth_mm - section.centroid_mm
    )


def _length(sheet: Substitution, bars: Arrangement, length_type: str, title: str) -> None:
    facts, lengths = sheet.facts, []
    is_measured = length_type == "anchorage" and bool(facts.anchorage_mm)
    # With nothing entered to compare it with, a length is an instruction and no checked point.
    point = point_on(sheet, bars, title, count=int(is_measured))
    stated = set(sheet.limits)
    for row in bars.rows:
        given = {"type": length_type, "diameter_mm": row.diameter_mm}
        if is_fabric(row) or (bars.is_fabric and row.steel == "HRB400"):
            # Ribbed fabric with no cross bar in the length needs the most. JGJ 114 5.1.9 asks
            # the same of bars that are added to it.
            own = FabricLength.made(**given, cross_bar=row.steel == "CPB550")
            with within_range(point):
                lengths.append(fabric_lengths.required_mm(sheet, point, own, row.steel))
        if not is_fabric(row):
            share = facts.spliced_pct
            tied = BarLength.made(**given, steel=row.steel, lap_pct=share, epoxy=row.epoxy)
            lengths.append(bar_lengths.required_mm(sheet, point, tied))
    # The least lengths are steps towards the one that is required, not rules beside it.
    for key in [key for key in sheet.limits if key not in stated]:
        sheet.side_limits[key] = sheet.limits.pop(key)
    if (not point.need(facts, "seismic_grade") and not facts.anchorage_mm) or not lengths:
        return
    point.extra["required_mm"] = rounded(needed := max(lengths), 0 if max(lengths) % 1 == 0 else 1)
    demand = f"{title} ≥ {point.extra['required_mm']} mm"
    if is_measured:
        point.measure(facts, "anchorage_mm", low=needed)
    else:
        demand = _("{length} (cut the bars to this)").format(length=demand)
        sheet.working.append(labelled(demand, joined(point.working)))
    sheet.demands.append(demand)


@check(
    "detailing",
    DOMINANT,
    CALCULATED["detailing"],
    *clauses.SUBSTITUTION,
    limits=[
        (placing.GRADE_FOR_STEEL, placing.GRADE_WHEN_SEISMIC, placing.GRADE_FOR_REPEATED_LOAD),
        (shared.COVER_LIMITS, clauses.CLEAR_GAP, clauses.SPLICED_SHARE),
        (clauses.THIN_SLAB_SPACING, clauses.THICK_SLAB_SPACING),
        (bar_lengths.LIMITS, fabric_lengths.LIMITS),
    ],
    doubts=[
        doubts.in_range("bar_cover_mm", believable.COVER),
        doubts.in_range("spliced_pct", believable.LAP_SHARE),
        doubts.among("stirrup_mm", SIZES),
    ],
)
@on_both_sides
def detailing(sheet: Substitution, bars: Arrangement) -> None:
    sheet.cite(*clauses.SUBSTITUTION)
    for part in (_steel, _cover, _spacing, _splices):
        part(sheet, bars)
    _length(sheet, bars, "anchorage", _("Anchorage"))
    if sheet.facts.splice == "lap":
        _length(sheet, bars, "lap", _("Lap"))
    if sheet.facts.member == "other":
        raise NotComputed(_("the details of this kind of member."))
    if any(row.epoxy and is_fabric(row) for row in bars.rows):
        raise NotComputed(_("the anchorage and lap of epoxy-coated fabric."))
