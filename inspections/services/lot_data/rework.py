"""What a new inspection must look at again. A fresh random sample could miss all of it."""

from typing import Any

from inspections.judging.checks import ADVISORY
from inspections.judging.lot import LotData
from inspections.judging.names import unit_name
from inspections.kinds import KINDS
from inspections.models import Lot, Verdict
from inspections.models.entries import has_any
from inspections.services.lot_data import contents


def failed_members(lot: Lot) -> dict[str, str]:
    """Those with a bad point in a check that failed, by `unit_name`."""
    judgement = contents.load_to_show(lot).judgement
    columns = {line.model.table: line.member_column for line in judgement.kind.member_lines}
    found = (judgement.found[c.id] for c, _sheet in judgement.sheets if c.check_class != ADVISORY)
    points = (point for each in found if each.verdict == Verdict.FAIL for point in each.bad)
    rows = (row for point in points for row in point.rows if row.table in columns)
    names = (getattr(row, columns[row.table]) for row in rows)
    return {unit_name(name): name for name in names if name}


def passed_over(new: Lot, old: Lot) -> list[str]:
    """The failed members that the new lot did not measure. Only the design's names are sure."""
    if new.design_number is None:
        return []
    measured = measured_members(contents.load_to_show(new).data)
    return [name for key, name in failed_members(old).items() if key not in measured]


def measured_members(data: LotData[Any]) -> set[str]:
    """By `unit_name`."""
    return {
        unit_name(getattr(row, line.member_column))
        for line in KINDS[data.kind].member_lines
        for row in data.rows(line.model)
        if has_any(row, line.column)
    }
