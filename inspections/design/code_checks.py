"""The design code's checks, run on the design itself. They are the lots' own checks."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import product
from typing import Any

from django.utils.translation import gettext as _

from inspections.design.given import cover_of, tensioning_facts
from inspections.design.parts import GRADES, NOTES, Values
from inspections.design.values import Here, Member, only
from inspections.judging.checks import ADVISORY
from inspections.judging.lot import LotData, ProjectLimit
from inspections.judging.results import CheckResult, Judgement
from inspections.kinds import KINDS
from inspections.kinds.reinforcement.placing.models import MEMBERS, Cover, MemberType, SteelArea
from inspections.models.schema.columns import is_blank

_CHECKS = {
    "rebar_placing": "concrete_grade seismic_steel design_cover steel_ratio highest_grade",
    "fabric_placing": "concrete_grade design_cover steel_ratio exposed_grade cold_rolled_grade",
    "tensioning": "concrete_grade control_stress",
    "concrete": "durability",
}
_FRAME_MARKS = ("KL", "WKL", "YKL", "KZ", "ZHZ")
_KINDEST_MIX = {"air_entrained": True}  # each lot of concrete is judged with its own
_A_METRE_MM = Decimal(1000)
# Between these, a wall has two layers of bars. A schedule does not say how many the others have.
_THIN_WALL_MM, _THICK_WALL_MM = 160, 400
_OF_THE_PLACE = ("concrete_grade", "environment", "seismic_grade")

Frozen = tuple[tuple[str, Any], ...]
Case = tuple[str, Frozen, tuple[tuple[str, Frozen], ...]]  # a kind, its facts, and rows by table
Limits = Mapping[str, ProjectLimit]


@dataclass
class Finding:
    """One check, over everything that it could be run on."""

    title: str
    clause: str
    is_advice: bool
    checked: dict[str, None] = field(default_factory=dict)  # the names, in order
    faults: dict[str, list[str]] = field(default_factory=dict)  # the names that share each text


def of_design(everywhere: Here, limits: Limits) -> list[Finding]:
    cases = [*_of_notes(everywhere), *_of_members(everywhere, everywhere.members)]
    return _findings(cases, limits)


def of_members(here: Here, members: Sequence[Member], limits: Limits) -> list[Finding]:
    return _findings(list(_of_members(here, members)), limits)


def _findings(cases: Sequence[tuple[str, Case]], limits: Limits) -> list[Finding]:
    names: dict[Case, dict[str, None]] = {}
    for name, case in cases:
        names.setdefault(case, {})[name] = None
    findings: dict[str, Finding] = {}
    for case, own in names.items():
        for check, faults in _judged(case, limits):
            # The rest of that check is about the mix, which the design does not give.
            title = (
                _("Least concrete grade for durability")
                if check["id"] == "durability"
                else check["title"]
            )
            new = Finding(title, check["clause"], check["class"] == ADVISORY)
            finding = findings.setdefault(title, new)
            finding.checked.update(own)
            for fault in faults:
                at_fault = finding.faults.get(fault, [])
                finding.faults[fault] = list(dict.fromkeys([*at_fault, *own]))
    return sorted(findings.values(), key=lambda finding: (not finding.faults, finding.is_advice))


def _judged(case: Case, limits: Limits) -> Iterator[tuple[CheckResult, list[str]]]:
    key, facts, rows = case
    kind, wanted = KINDS[key], _CHECKS[key].split()
    records: dict[str, list[Any]] = {table: [] for table in kind.models}
    for table, values in rows:
        records[table].append(kind.models[table].made(**dict(values)))
    lot = LotData(key, "", None, kind.facts.made(**dict(facts)), records, limits)
    checks = [check for check in kind.checks if check.id in wanted]
    bare = replace(kind, checks=checks, capacity=lambda _lot: "", trend=None, charts=None)
    judgement = Judgement(replace(bare, worked_tables=None, expectations=None), lot)
    for (_check, sheet), result in zip(judgement.sheets, judgement.result["checks"], strict=True):
        faults = [point["working"] for point in result["points"] if not point["ok"]]
        faults += [doubt.message for doubt in sheet.doubts]
        if not sheet.ruled_out and (faults or any(point.criteria for point in sheet.points)):
            yield result, faults


def _case(kind: str, facts: Values, rows: Mapping[str, Values] | None = None) -> Case:
    def frozen(values: Values, known: Mapping[str, object]) -> Frozen:
        return tuple((n, v) for n, v in values.items() if n in known and not is_blank(v))

    models = KINDS[kind].models
    tables = ((t, frozen(row, models[t].columns())) for t, row in (rows or {}).items())
    return kind, frozen(facts, KINDS[kind].facts.columns()), tuple(tables)


def _of_notes(here: Here) -> Iterator[tuple[str, Case]]:
    design, notes = here.design, {name: here.design.notes.get(name) for name in NOTES}
    if notes["method"]:
        yield str(GRADES.title), _case("tensioning", notes)
    for row in design.rows(GRADES):
        name = " ".join(map(str, [row["place"], MEMBERS.get(row["type"], "")])).strip()
        # A narrower row may change the grade or the environment under this one's cover.
        beneath = (p for p in here.place.titles if p.startswith(tuple(row["at"])))
        for position in beneath:
            values = {
                n: design.value(n, position, row["type"]) for n in (*_OF_THE_PLACE, "cover_mm")
            }
            cover = {"member": row["type"], "design_mm": values["cover_mm"]}
            rows = (
                {Cover.table: cover, MemberType.table: {"ref": row["type"]}} if row["type"] else {}
            )
            if values["concrete_grade"]:
                yield name, _case("rebar_placing", notes | values, rows)
                yield name, _case("concrete", notes | values | _KINDEST_MIX)


def _of_members(here: Here, members: Sequence[Member]) -> Iterator[tuple[str, Case]]:
    notes = {name: here.design.notes.get(name) for name in NOTES}
    for member in members:
        name = member.row["member"]
        for values in product(*(member.values[n] or [""] for n in _OF_THE_PLACE)):
            facts = notes | dict(zip(_OF_THE_PLACE, values, strict=True))
            if member.is_scheduled and facts["concrete_grade"]:
                yield from ((name, case) for case in _reinforced(member, facts))
        if member.tendons and notes["method"]:
            given = tensioning_facts(here, [member])
            facts = {fact: only(values) for fact, values in given.items()}
            for stress in given.get("control_stress_mpa", [None]):
                yield name, _case("tensioning", facts | {"control_stress_mpa": stress})


def _reinforced(member: Member, facts: Values) -> Iterator[Case]:
    rows = {
        MemberType.table: {"ref": member.type},
        Cover.table: cover_of(member) | {"member_ref": ""},
    }
    if ratio := _ratio(member, facts["seismic_grade"]):
        rows[SteelArea.table] = ratio
    if not member.row["fabric"]:
        is_framed = member.row["member"].upper().startswith(_FRAME_MARKS)
        own = {
            "steel": member.steel,
            "seismic_frame": is_framed and facts["seismic_frame"] is not False,
        }
        yield _case("rebar_placing", {**facts, **own}, rows)
    elif facts["fabric_steel"]:
        yield _case("fabric_placing", {**facts, "steel": facts["fabric_steel"]}, rows)


def _ratio(member: Member, seismic_grade: str) -> dict[str, Any] | None:
    """Against its type's lowest figure, since a schedule does not show a corner column."""
    bars, depth = member.bars, member.row["depth_mm"]
    width = _A_METRE_MM if bars and bars.is_per_metre else member.row["width_mm"]
    is_framed = member.row["member"].upper().startswith(_FRAME_MARKS)
    parts = {"beam": "tension", "slab": "slab", "column": "column" if is_framed else "compression"}
    if bars and bars.is_per_metre and depth and _THIN_WALL_MM < depth <= _THICK_WALL_MM:
        parts["wall"] = "wall" if seismic_grade in ("1", "2", "3") else "low_wall"
    if not (bars and bars.area_mm2 and width and depth and member.type in parts):
        return None
    area = bars.area_mm2 * (2 if member.type == "wall" else 1)
    section = {"area_mm2": round(area, 1), "width_mm": width, "depth_mm": depth}
    return {"part": parts[member.type], "member": member.type, "steel": member.steel, **section}
