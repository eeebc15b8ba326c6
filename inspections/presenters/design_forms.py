"""The forms that revise the design. Inputs are named by their place in the revision's values."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from inspections.design.parts import GRADES, NOTES, PLACE, Part
from inspections.errors import Problem
from inspections.judging.wording import labelled
from inspections.models import DesignRevision
from inspections.models.schema.columns import Column
from inspections.presenters import fact_forms
from inspections.presenters.cells import Cell, as_text
from inspections.services.design.entered import HEAD

_SPARE_ROWS = 4
_ROW = re.compile(r"rows\[(\d{1,3})]\.(\w+)")


def head_cells(
    part: Part, typed: Mapping[str, Any], problems: Iterable[Problem], *, replaces: bool
) -> list[Cell]:
    columns = {name: column for name, column in HEAD.items() if replaces or name != "reason"}
    if part is not GRADES and part.is_placed:
        hint = _("Typical floors share one schedule: A栋 2~6层 A区. The file may name the zones.")
        columns["place"] = replace(PLACE, required=False, hint=hint)
    return fact_forms.cells_of(columns, typed, dict(problems))


class NotesForm:
    def __init__(self, last: DesignRevision | None, posted: Mapping[str, Any]) -> None:
        self.last = last
        self.typed: Mapping[str, Any] = posted or _as_typed(last)
        rows: dict[int, dict[str, str]] = {}
        for name, value in self.typed.items():
            if (found := _ROW.fullmatch(name)) and found[2] in GRADES.columns:
                rows.setdefault(int(found[1]), {})[found[2]] = value
        self.rows = [
            row for _index, row in sorted(rows.items()) if any(map(str.strip, row.values()))
        ]

    def values(self) -> dict[str, Any]:
        notes = {name: self.typed.get(f"facts.{name}") for name in NOTES}
        head = {name: self.typed.get(name) for name in HEAD}
        return {**head, "part": GRADES.name, "notes": notes, "rows": self.rows}

    def shown(self, problems: Iterable[Problem]) -> dict[str, Any]:
        errors = {where.replace("notes.", "facts."): message for where, message in problems}
        inputs = {f"facts.{name}": column for name, column in NOTES.items()}
        head = head_cells(GRADES, self.typed, problems, replaces=bool(self.last))
        groups = fact_forms.groups_of(fact_forms.cells_of(inputs, self.typed, errors))
        blanks: list[dict[str, str]] = [{}] * _SPARE_ROWS
        return {
            "groups": [fact_forms.Group(_("The drawing"), head), *groups],
            "headings": [column.heading for column in GRADES.columns.values()],
            "rows": [_row(index, row, errors) for index, row in enumerate([*self.rows, *blanks])],
            "problems": [
                labelled(_label(where), text) if _label(where) else text for where, text in problems
            ],
        }


def _as_typed(last: DesignRevision | None) -> dict[str, str]:
    notes, rows = (last.content["notes"], last.content["rows"]) if last else ({}, [])
    typed = {f"facts.{name}": notes.get(name, column.default) for name, column in NOTES.items()}
    typed |= {f"rows[{n}].{name}": v for n, row in enumerate(rows) for name, v in row.items()}
    typed |= {"drawing": last.drawing} if last else {}
    return {name: as_text(value) for name, value in typed.items()}


def _row(index: int, row: Mapping[str, str], errors: Mapping[str, str]) -> list[Cell]:
    names = {f"rows[{index}].{name}": column for name, column in GRADES.columns.items()}
    return [Cell(c, name, row.get(c.name, ""), errors.get(name, "")) for name, c in names.items()]


def _label(where: str) -> str:
    if found := _ROW.fullmatch(where):
        row = _("Row {row}").format(row=int(found[1]) + 1)
        return f"{row} · {GRADES.columns[found[2]].label}"
    columns: dict[str, Column] = {**HEAD, **{f"notes.{name}": c for name, c in NOTES.items()}}
    return str(columns[where].label) if where in columns else ""
