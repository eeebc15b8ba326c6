"""A lot's rows as the paper record has them: compact, and with nothing left out."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest
from typing import Any, NamedTuple
from unicodedata import east_asian_width

from inspections.judging.checks import Kind, MemberLine
from inspections.judging.results import Result
from inspections.judging.wording import labelled
from inspections.presenters import tables
from inspections.presenters.tables import ShownTable

MOST_COLUMNS = 11
_NARROW, _LONG = 7, 12  # columns and rows of a table that prints in two halves
_ACROSS, _WIDEST, _PADDING = 120, 24, 3  # in letters: the page, one column, and a cell's margins


class Cell(NamedTuple):
    text: str
    is_bad: bool = False


class Grid(NamedTuple):
    name: str
    title: str
    shared: list[str]
    headings: list[str]
    rows: list[list[Cell]]
    halfway: int = 0  # where it is in two halves, the column that ends the first

    @property
    def shares(self) -> list[str]:
        """Each column's part of the width, so that no word or date is cut."""
        widths = _widths(self.headings, self.rows)
        return [f"{100 * width / sum(widths):.1f}%" for width in widths]


def grids_of(kind: Kind[Any], records: Mapping[str, Any], result: Result) -> Iterator[Grid]:
    for table in tables.shown_tables(kind, records, result):
        rows = records[table.name]
        line = next((x for x in kind.member_lines if x.model.table == table.name), None)
        if line and _has_one_value_a_row(line, rows):
            yield from _members_across(table, line, rows)
        else:
            yield from map(_as_entered, tables.in_parts(table, MOST_COLUMNS))


def _as_entered(table: ShownTable) -> Grid:
    headings = table.headings
    rows = [
        [Cell("△ " * (row.is_bad and not n) + text, row.is_bad) for n, text in enumerate(row.cells)]
        for row in table.rows
    ]
    grid = Grid(table.name, table.title, table.shared, headings, rows)
    if len(headings) > _NARROW or len(rows) < _LONG or 2 * sum(_widths(headings, rows)) > _ACROSS:
        return grid
    half, blank = (len(rows) + 1) // 2, [Cell("")] * len(headings)
    pairs = zip_longest(rows[:half], rows[half:], fillvalue=blank)
    rows = [left + right for left, right in pairs]
    return grid._replace(headings=headings * 2, rows=rows, halfway=len(headings))


def _widths(headings: Sequence[str], rows: Sequence[Sequence[Cell]]) -> list[int]:
    """A heading may take two lines, but it breaks only between words."""

    def needed(at: int, heading: str) -> int:
        words = map(len, re.findall("[!-~]+", heading))
        cells = map(letters_wide, {row[at].text for row in rows})
        return max([letters_wide(heading) // 2, *words, *cells])

    return [min(needed(*column), _WIDEST) + _PADDING for column in enumerate(headings)]


def letters_wide(text: str) -> int:
    """A Chinese character is as wide as two."""
    return sum(1 + (east_asian_width(character) in "WF") for character in text)


def _has_one_value_a_row(line: MemberLine, rows: Sequence[Mapping[str, Any]]) -> bool:
    needed = {"item", line.member_column, line.column}
    return all(needed <= row.keys() <= {*needed, "ref", line.type_column} for row in rows)


def _members_across(
    table: ShownTable, line: MemberLine, rows: Sequence[Mapping[str, Any]]
) -> Iterator[Grid]:
    """Items down the page, and members across it."""
    columns = line.model.columns()
    cells: dict[str, dict[str, list[Cell]]] = {}
    for row, shown in zip(rows, table.rows, strict=True):
        name, value = row[line.member_column], columns[line.column].show(row[line.column])
        sort = columns[line.type_column].show(row.get(line.type_column)) if line.type_column else ""
        # A name that was typed is the one that the working cites.
        text = value if row["ref"].startswith(f"{name}/") else labelled(row["ref"], value)
        of_item = cells.setdefault(columns["item"].show(row["item"]), {})
        cell = Cell("△ " * shown.is_bad + text, shown.is_bad)
        of_item.setdefault(f"{sort} {name}".strip(), []).append(cell)
    members = list(dict.fromkeys(member for of_item in cells.values() for member in of_item))
    for start in range(0, len(members), MOST_COLUMNS - 1):
        across = members[start : start + MOST_COLUMNS - 1]
        lines = [
            [Cell(item), *(_together(of_item.get(member, ())) for member in across)]
            for item, of_item in cells.items()
            if not of_item.keys().isdisjoint(across)
        ]
        yield Grid(table.name, table.title, [], [columns[line.column].heading, *across], lines)


def _together(cells: Sequence[Cell]) -> Cell:
    return Cell(", ".join(cell.text for cell in cells), any(cell.is_bad for cell in cells))
