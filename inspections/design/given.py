"""What the design gives a lot of each kind."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from inspections.design import parts
from inspections.design.parts import NOTES, SHEETS, Part, Values
from inspections.design.values import Here, Member, only
from inspections.judging.names import unit_name
from inspections.kinds import KINDS
from inspections.kinds.prestressing.grouting.models import Duct
from inspections.kinds.prestressing.tendon_placing.models import ControlPoint
from inspections.kinds.prestressing.tensioning.models import Tendon
from inspections.kinds.reinforcement.fabric.models import SheetType
from inspections.kinds.reinforcement.placing.models import (
    MEMBERS,
    Cover,
    Deviation,
    Length,
    MemberType,
)
from inspections.kinds.structure.structure_cover.models import CoveredBar
from inspections.kinds.structure.structure_size.models import BAY, MeasuredSize
from inspections.models.schema.columns import is_blank
from inspections.standards.bars.placing import LINEAR_MEMBERS
from inspections.standards.bars.steels import STEELS
from inspections.standards.gbt50010_2024 import CONCRETE_GRADES
from inspections.standards.structure.formwork import CAMBERED_FROM_M, LONG_BEAM_M

# A lot of tendon placing names its types of member in words.
_TYPE_NAMES = {"beam": "梁", "slab": "板", "column": "柱", "wall": "墙"}
_A_GRADE_ALONE = [[grade] for grade in CONCRETE_GRADES]


class Listed(NamedTuple):
    """The values of one table's rows, by the name that a row has in `column`."""

    table: str
    column: str
    entries: Mapping[str, Values]  # by `unit_name`
    are_rows: bool = False  # the lot has a row for each
    is_whole: bool = True  # a row of any other name departs from the design

    def entry_of(self, row: object) -> Values | None:
        return self.entries.get(unit_name(getattr(row, self.column)))


@dataclass(frozen=True)
class Given:
    # A fact has several values where the lot's members differ, and the lot can then take none.
    facts: Mapping[str, frozenset[Any]] = field(default_factory=dict)
    lists: Sequence[Listed] = ()
    # What a sample is drawn from, by the name of each type of member in the lot.
    members: Mapping[str, Sequence[Member]] = field(default_factory=dict)
    offers: Mapping[str, Values] = field(default_factory=dict)  # for a table's first row

    is_of_members: bool = False  # so the lot must be of members that share each fact

    def fact(self, name: str) -> Any:
        return only(self.facts.get(name, ()))


def given_to(kind: str, here: Here) -> Given:
    if kind not in _GIVERS:
        return Given()
    # Strength is assessed by grade, so "A栋 C40" is the C40 concrete of a building of several.
    is_of_a_grade = kind == "concrete" and [w.upper() for w in here.place.words] in _A_GRADE_ALONE
    return replace(_GIVERS[kind](here), is_of_members=kind in _MEMBERS and not is_of_a_grade)


def takes_design(kind: str) -> bool:
    return kind in _GIVERS


def members_for(kind: str, here: Here) -> list[Member]:
    """Those that a lot of this kind covers, as far as the design knows."""
    return _MEMBERS[kind](here) if kind in _MEMBERS else []


def covers_members(kind: str) -> bool:
    return kind in _MEMBERS


def schedules_for(kind: str) -> list[Part]:
    """Those that a lot of this kind reads. The last one says what the lot is made of."""
    if kind in _MEMBERS:
        return [parts.MEMBERS, parts.TENDONS] if _MEMBERS[kind] is _stressed else [parts.MEMBERS]
    return [SHEETS] if kind == "fabric" else []


def _facts(here: Here, kind: str, members: Sequence[Member] = (), /, **own: Any) -> dict[str, Any]:
    """Those that have a note's name, and then the kind's own. A set is several values."""
    columns = KINDS[kind].facts.columns()
    facts = {name: here.design.notes.get(name) for name in NOTES}
    facts |= {
        n: here.values(n, members) for n in ("concrete_grade", "environment", "seismic_grade")
    }
    sets = {n: v if isinstance(v, frozenset) else frozenset([v]) for n, v in (facts | own).items()}
    known = {name: values - {None, ""} for name, values in sets.items() if name in columns}
    return {name: values for name, values in known.items() if values}


def _listed(table: str, column: str, rows: Iterable[Values], **options: bool) -> list[Listed]:
    entries = {
        unit_name(row[column]): {name: v for name, v in row.items() if not is_blank(v)}
        for row in rows
    }
    return [Listed(table, column, entries, **options)] if entries else []


def _by_type(
    members: Iterable[Member], name: Callable[[str], str] = str
) -> dict[str, list[Member]]:
    grouped: dict[str, list[Member]] = {}
    for member in members:
        grouped.setdefault(name(member.type), []).append(member)
    return grouped


def _counts(grouped: Mapping[str, Sequence[Member]]) -> list[Listed]:
    rows = ({"ref": name, "count": len(members)} for name, members in grouped.items())
    return _listed(MemberType.table, "ref", rows, are_rows=True)


def cover_of(member: Member) -> dict[str, Any]:
    return {
        "member_ref": member.name,
        "member": member.type,
        "design_mm": member.value("cover_mm"),
        "diameter_mm": member.bars and member.bars.diameter_mm,
        "stirrup_mm": member.stirrup_mm,
    }


def _scheduled(here: Here) -> list[Member]:
    return [member for member in here.members if member.is_scheduled]


def _of_bars(here: Here) -> list[Member]:
    return [member for member in _scheduled(here) if not member.row["fabric"]]


def _of_fabric(here: Here) -> list[Member]:
    flat = [member for member in _scheduled(here) if member.type not in LINEAR_MEMBERS]
    return [member for member in flat if member.row["fabric"]] or flat


def _stressed(here: Here) -> list[Member]:
    return [member for member in here.members if member.tendons]


def _placing(here: Here, kind: str, steel: str) -> Given:
    members = members_for(kind, here)
    grouped = _by_type(members)
    names = [{"member_ref": member.name, "member": member.type} for member in members]
    by_type = [{"member": key, "design_mm": only(here.of_type("cover_mm", key))} for key in MEMBERS]
    covers = _listed(Cover.table, "member_ref", map(cover_of, members))
    lists = [*_counts(grouped), *_listed(Deviation.table, "member_ref", names)]
    lists += covers or _listed(
        Cover.table, "member", (row for row in by_type if row["design_mm"]), is_whole=False
    )
    sizes = (member.bars.diameter_mm for member in members if member.bars)
    length = {"type": "anchorage", "steel": steel, "diameter_mm": next(sizes, None)}
    return Given(_facts(here, kind, members, steel=steel), lists, grouped, {Length.table: length})


def _rebar_placing(here: Here) -> Given:
    def weight(member: Member) -> tuple[int, bool, bool]:
        """Among steels of one strength, the frame's decides; and there, one that is no E grade."""
        steel = STEELS[member.steel]
        return steel.design_mpa, member.type in LINEAR_MEMBERS, not steel.is_seismic

    strongest = max((member for member in _of_bars(here) if member.steel), key=weight, default=None)
    steel = strongest.steel if strongest else here.design.notes.get("steel", "")
    return _placing(here, "rebar_placing", steel)


def _fabric(here: Here) -> Given:
    rows = ({name: row[name] for name in SHEETS.columns} for row in here.sheets)
    facts = _facts(here, "fabric", steel=here.design.notes.get("fabric_steel"))
    return Given(facts, _listed(SheetType.table, "ref", rows))


def _tendons(members: Sequence[Member]) -> list[dict[str, Any]]:
    """Where members number their tendons alike, each name begins with its member's."""
    pairs = [(member, tendon) for member in members for tendon in member.tendons]
    uses = Counter(unit_name(tendon["ref"]) for _member, tendon in pairs)
    is_shared = max(uses.values(), default=0) > 1
    own = ("strands", "calculated_mm", "ends", "design_prestress_mpa")
    return [
        {
            "ref": f"{member.name}-{tendon['ref']}" if is_shared else tendon["ref"],
            "member": member.name,
            **{name: tendon[name] for name in own},
        }
        for member, tendon in pairs
    ]


def _largest(members: Sequence[Member], name: str) -> Any:
    sizes = [member.row[name] for member in members]
    return max(sizes) if sizes and all(sizes) else None


def tensioning_facts(here: Here, members: Sequence[Member]) -> dict[str, frozenset[Any]]:
    usual = here.design.notes.get("control_stress_mpa")
    stresses = (t["control_stress_mpa"] or usual for member in members for t in member.tendons)
    types = {member.type if member.type in ("beam", "slab") else "other" for member in members}
    return _facts(
        here,
        "tensioning",
        members,
        tendon_count=sum(len(member.tendons) for member in members) or None,
        control_stress_mpa=frozenset(stresses) or usual,
        # The standard asks more of a beam than of a slab.
        member=min(types) if all(member.type for member in members) and types else None,
        span_m=_largest(members, "span_m"),
        spans=_largest(members, "spans"),
    )


def _tensioning(here: Here) -> Given:
    members = _stressed(here)
    lists = _listed(Tendon.table, "ref", _tendons(members), are_rows=True)
    return Given(tensioning_facts(here, members), lists)


def _grouting(here: Here) -> Given:
    members, method = _stressed(here), here.design.notes.get("method")
    ducts = [{"ref": tendon["ref"]} for tendon in _tendons(members)]
    bonded = method == "bonded" if method else None
    facts = _facts(here, "grouting", members, tendon_count=len(ducts) or None, bonded=bonded)
    return Given(facts, _listed(Duct.table, "ref", ducts if bonded else (), are_rows=True))


def _tendon_placing(here: Here) -> Given:
    grouped = _by_type(_stressed(here), lambda key: _TYPE_NAMES.get(key, _TYPE_NAMES["beam"]))
    points = (
        {"member": member.name, "member_type": name, "depth_mm": member.row["depth_mm"]}
        for name, members in grouped.items()
        for member in members
    )
    lists = [*_counts(grouped), *_listed(ControlPoint.table, "member", points)]
    return Given(_facts(here, "tendon_placing"), lists, grouped)


def _of_members(here: Here, kind: str, **own: Any) -> Given:
    members = members_for(kind, here)
    names = ({"member_ref": member.name, "member": member.type} for member in members)
    lists = [*_counts(grouped := _by_type(members)), *_listed(Deviation.table, "member_ref", names)]
    return Given(_facts(here, kind, members, **own), lists, grouped)


def _formwork(here: Here) -> Given:
    """One long span is enough to call for a camber. Long beams are counted if all are known."""
    spans = [member.row["span_m"] for member in _scheduled(here) if member.type == "beam"]
    longest = max(filter(None, spans), default=None)
    if spans and all(spans):
        long_beams = sum(span > LONG_BEAM_M for span in spans)
        return _of_members(here, "formwork", span_m=longest, long_beams=long_beams)
    is_cambered = longest and longest >= CAMBERED_FROM_M
    return _of_members(here, "formwork", span_m=longest if is_cambered else None)


def _structure_cover(here: Here) -> Given:
    members = [
        replace(member, type=f"cantilever_{member.type}") if member.is_cantilever else member
        for member in members_for("structure_cover", here)
    ]
    rows = (
        {"member_ref": member.name, "member": member.type, "design_mm": _main_bar_cover(member)}
        | {"main_bars": member.bars.number if member.bars and _is_beam(member) else None}
        for member in members
    )
    lists = [*_counts(grouped := _by_type(members)), *_listed(CoveredBar.table, "member_ref", rows)]
    return Given({}, lists, grouped)


def _is_beam(member: Member) -> bool:
    return member.type.endswith("beam")


def _main_bar_cover(member: Member) -> Any:
    """The design's cover is to the outermost bar, which in a beam is its stirrup."""
    stirrup = member.stirrup_mm if _is_beam(member) else 0
    cover = member.value("cover_mm")
    return None if cover is None or stirrup is None else cover + stirrup


def _structure_size(here: Here) -> Given:
    """Each slab stands for the bay beneath it."""
    members = members_for("structure_size", here)
    bays = [replace(m, name=f"{m.name}开间", type=BAY) for m in members if m.type == "slab"]
    sides = {"column": "width_mm", "wall": "depth_mm", "beam": "depth_mm", "slab": "depth_mm"}
    rows = (
        {"member_ref": member.name, "design_mm": member.row.get(sides.get(member.type, ""))}
        for member in [*members, *bays]
    )
    grouped = _by_type([*members, *bays])
    return Given({}, [*_counts(grouped), *_listed(MeasuredSize.table, "member_ref", rows)], grouped)


def _of_types(*types: str) -> Callable[[Here], list[Member]]:
    return lambda here: [member for member in _scheduled(here) if member.type in types]


def _concrete(here: Here) -> Given:
    """Concrete round tendons has a stricter limit of chloride."""
    is_prestressed = True if _stressed(here) else None
    return Given(_facts(here, "concrete", _scheduled(here), prestressed=is_prestressed))


def _only_facts(kind: str, **renamed: str) -> Callable[[Here], Given]:
    def give(here: Here) -> Given:
        own = {name: here.design.notes.get(note) for name, note in renamed.items()}
        return Given(_facts(here, kind, members_for(kind, here), **own))

    return give


_MEMBERS: dict[str, Callable[[Here], list[Member]]] = {
    "rebar_placing": _of_bars,
    "fabric_placing": _of_fabric,
    **dict.fromkeys(("concrete", "concrete_supply", "concrete_placing"), _scheduled),
    **dict.fromkeys(("formwork", "cast_structure"), _scheduled),
    "structure_cover": _of_types("beam", "slab"),
    "structure_size": _of_types("column", "wall", "beam", "slab"),
    **dict.fromkeys(("tendon_placing", "tensioning", "grouting"), _stressed),
}
_GIVERS: dict[str, Callable[[Here], Given]] = {
    "rebar_placing": _rebar_placing,
    "fabric": _fabric,
    "fabric_placing": lambda here: _placing(
        here, "fabric_placing", here.design.notes.get("fabric_steel", "")
    ),
    "substitution": _only_facts("substitution"),
    **{kind: _only_facts(kind) for kind in ("concrete_supply", "concrete_placing")},
    "concrete": _concrete,
    # Its method is not that of the tendons.
    "structure_strength": lambda here: Given(_facts(here, "structure_strength", method=None)),
    "formwork": _formwork,
    "cast_structure": lambda here: _of_members(here, "cast_structure"),
    "structure_cover": _structure_cover,
    "structure_size": _structure_size,
    "tendon_steel": _only_facts(
        "tendon_steel", diameter_mm="tendon_diameter_mm", area_mm2="strand_area_mm2"
    ),
    "anchorage": _only_facts("anchorage"),
    "tendon_placing": _tendon_placing,
    "tensioning": _tensioning,
    "grouting": _grouting,
}
