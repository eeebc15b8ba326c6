"""Believable readings for a lot that has taken its members and tendons from the design."""

from collections.abc import Iterator
from typing import Any

from inspections.design.values import Member
from inspections.documents.writing import write_lot
from inspections.judging.checks import DOMINANT, GENERAL
from inspections.models import Lot
from inspections.presenters.members import MORE_ITEMS, Line, MemberRecord
from inspections.presenters.steps import Steps
from inspections.services.lot_data import contents
from qa.demo.lots import Document, scatter

_ANCHORAGE_DIAMETERS = 42
_USUAL = ("cage_length", "cage_section", "flatness")  # though they may be left out


def of_members(lot: Lot) -> Document:
    """Each needed point of each drawn member, one length, and every observation."""
    loaded, chance = contents.load(lot), scatter(f"{lot.kind} {lot.number}")
    record = MemberRecord(steps := Steps(loaded, loaded.judgement.result))
    records: dict[str, list[Any]] = {"readings": list(_observations(steps))}
    for column, (_group, member) in zip(record.columns, record.members, strict=True):
        for spot in (spot for spot in column.spots if spot.row and _is_measured(spot.line)):
            item = spot.line.item
            value = chance.randint(-6, 6)
            if item.only_in or item.check_id in _USUAL:
                value = abs(value) % 5
            if item.check_id == "cover":
                value = int(member.value("cover_mm")) + chance.randint(-1, 3)
            records.setdefault(item.model.table, []).append({**spot.hidden, item.column: value})
    if "lengths" in loaded.kind.models:
        records["lengths"] = [_anchorage(lot, record.members[0][1])]
    return {"records": records}


def _is_measured(line: Line) -> bool:
    return not line.fold or (line.fold == MORE_ITEMS and line.item.check_id in _USUAL)


def _anchorage(lot: Lot, member: Member) -> dict[str, Any]:
    size = int(member.bars.diameter_mm) if member.bars else 0
    own = {"steel": member.steel} if lot.kind == "rebar_placing" else {"cross_bar": True}
    measured = _ANCHORAGE_DIAMETERS * size
    return {"ref": "L1", "type": "anchorage", "diameter_mm": size, "measured_mm": measured, **own}


def _observations(steps: Steps) -> Iterator[dict[str, Any]]:
    for check in steps.result["checks"]:
        is_needed = check["class"] in (DOMINANT, GENERAL) and check["verdict"] == "incomplete"
        is_needed |= check["class"] == DOMINANT and check["optional"]
        if is_needed and check["id"] in steps.kind.reading_checks:
            yield {"check": check["id"], "ok": True}


def of_tendons(lot: Lot, measured: int = 12, **odd_ones: str) -> Document:
    """The first `measured` of its tendons. `odd_ones` gives an elongation by a tendon's name."""
    tendons, chance = (
        write_lot(contents.load(lot).data)["records"]["tendons"],
        scatter(lot.location),
    )
    for tendon in tendons[:measured]:
        usual = f"{float(tendon['calculated_mm']) * chance.uniform(0.96, 1.045):.1f}"
        tendon |= {"stressed_on": str(lot.inspected_on), "jack": "J1", "broken_strands": 0}
        tendon["measured_mm"] = odd_ones.get(tendon["ref"], usual)
    seen = [{"check": check, "ok": True} for check in ("procedure", "contractor")]
    return {"records": {"tendons": tendons, "readings": seen if measured == len(tendons) else []}}
