"""A lot document's facts and rows, for reading."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from types import SimpleNamespace
from typing import Any, NamedTuple

from django.utils.translation import pgettext

from inspections.figures import with_unit
from inspections.judging.checks import Kind
from inspections.judging.results import Result
from inspections.judging.wording import labelled
from inspections.models import Attachment, Reading, Verdict
from inspections.models.declared import Declared
from inspections.models.schema.columns import Column, Reference
from inspections.presenters.results import row_marks
from inspections.services.acceptance import snapshots
from inspections.services.lot_data.contents import Contents

_LONG_TABLE = 10


class ShownRow(NamedTuple):
    cells: list[str]
    is_bad: bool


class ShownTable(NamedTuple):
    name: str
    title: str
    headings: list[str]
    rows: list[ShownRow]
    shared: list[str]  # what every row has, said once


def shown_facts(kind: Kind[Any], facts: Mapping[str, Any]) -> list[tuple[str, str]]:
    """Those that were given. A switch that is off by default says nothing."""
    others = SimpleNamespace(**dict.fromkeys(kind.facts.columns()) | dict(facts))
    return [
        (str(column.label), with_unit(column.show(facts[column.name]), column.unit))
        for name, column in kind.facts.columns().items()
        if column.name in facts
        and not (facts[column.name] is False and column.default is False)
        and not (
            facts[column.name] == column.default
            and (name in kind.facts.project_settings or not column.applies_to(others))
        )
    ]


def shown_tables(
    kind: Kind[Any],
    records: Mapping[str, Sequence[Mapping[str, Any]]],
    result: Result,
    shared_from: int = _LONG_TABLE,
) -> list[ShownTable]:
    """Tables that have rows, less the columns that hold nothing of note.

    In a table of `shared_from` rows or more, what they all share is said once.
    """
    titles = {check["id"]: check["title"] for check in result["checks"]}
    tables = []
    for name, model in kind.models.items():
        rows, marks = records.get(name, []), row_marks(result, name)
        if model is Reading:
            rows = [_readable(kind, row, titles) for row in rows]
        columns = [column for column in model.columns().values() if _of_note(column, rows)]
        columns = [_as_its_target(kind, column) for column in columns]
        shared = [c for c in columns if len(rows) >= shared_from and _is_shared(c, rows)]
        columns = [column for column in columns if column not in shared]
        said_once = [labelled(c.heading, c.show(rows[0][c.name])) for c in shared]
        shown = [
            ShownRow(
                [column.show(row.get(column.name)) for column in columns],
                any(m.verdict == Verdict.FAIL and not m.is_advice for m in marks.get(index, ())),
            )
            for index, row in enumerate(rows)
        ]
        if shown:
            headings = [column.heading for column in columns]
            tables.append(ShownTable(name, str(model.title), headings, shown, said_once))
    return tables


def in_parts(table: ShownTable, most_columns: int) -> list[ShownTable]:
    """A wide table as narrower ones, each with the first column again."""
    rest = len(table.headings) - 1
    parts = max(1, -(-rest // (most_columns - 1)))
    size = max(1, -(-rest // parts))

    def cut(cells: list[str], part: int) -> list[str]:
        return [cells[0], *cells[1 + part * size : 1 + (part + 1) * size]]

    return [
        table._replace(
            headings=cut(table.headings, part),
            shared=[] if part else table.shared,
            rows=[row._replace(cells=cut(row.cells, part)) for row in table.rows],
        )
        for part in range(parts)
    ]


def _as_its_target(kind: Kind[Any], column: Column) -> Column:
    """A name from another table is shown in the words that that table has for it."""
    if not isinstance(column, Reference):
        return column
    target = kind.models[column.table].columns()[column.key]
    return replace(target, name=column.name, label=column.label, carry=column.carry)


def _of_note(column: Column, rows: Sequence[Mapping[str, Any]]) -> bool:
    given = {row[column.name] for row in rows if column.name in row}
    # A default that is a word or a size, such as a gauge length, is part of the reading.
    return bool(given) and (
        given != {column.default} or isinstance(column.default, str) or bool(column.unit)
    )


def _is_shared(column: Column, rows: Sequence[Mapping[str, Any]]) -> bool:
    """A measurement is never shared, even when it repeats: it does not carry over."""
    is_a_setting = column.carry or column.widget == "date"
    return is_a_setting and len({row.get(column.name) for row in rows}) == 1


def _readable(
    kind: Kind[Any], reading: Mapping[str, Any], titles: Mapping[str, str]
) -> dict[str, Any]:
    shown = {**reading, "check": titles[reading["check"]]}
    if "ok" in reading:  # a bare yes beside "Segregation" would read as a fault
        good, bad = pgettext("an observation", "Good"), pgettext("an observation", "Not good")
        shown["ok"] = good if reading["ok"] else bad
    if "value" in reading:
        unit = getattr(kind.reading_checks[reading["check"]].takes, "unit", "")
        shown["value"] = with_unit(reading["value"], unit)
    return shown


def file_subject(kind: Kind[Any], file: Mapping[str, Any], rows: Mapping[str, Any]) -> str:
    """The check and the row that a file shows, from their names in a snapshot."""
    row = rows.get(file["row"])
    named = [kind.check_titles.get(file["check"])]
    if row:
        named += [None if file["check"] else kind.models[row["table"]].title, row["ref"]]
    return " ".join(map(str, filter(None, named)))


def shown_files(loaded: Contents) -> list[tuple[Attachment, str]]:
    files = list(loaded.lot.dossier.attachments.all())
    rows = snapshots.rows_shown_by(files, loaded)
    subjects = (file_subject(loaded.kind, file, rows) for file in snapshots.described_files(files))
    return list(zip(files, subjects, strict=True))


def shown_values(record: Declared) -> list[tuple[str, str]]:
    return shown_columns(record.columns(), record.written())


def shown_columns(
    columns: Mapping[str, Column], written: Mapping[str, Any]
) -> list[tuple[str, str]]:
    """Each label with its value and unit, for those that are given."""
    given = ((column, written[name]) for name, column in columns.items() if name in written)
    return [(str(c.label), with_unit(c.show(value), c.unit)) for c, value in given]
