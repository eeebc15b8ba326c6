"""From a lot document to plain data. Pages, the API and files all come through here."""

import difflib
from collections.abc import Collection, Mapping
from decimal import Decimal
from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _, gettext_lazy

from inspections.documents.validation import MAX_PROBLEMS, refuse_impossible
from inspections.errors import Invalid, Problem
from inspections.judging.checks import Kind
from inspections.judging.lot import LotData, ProjectLimit
from inspections.judging.results import Result
from inspections.kinds import KINDS
from inspections.kinds.checklist import definition
from inspections.kinds.checklist.kind import CHECKLIST
from inspections.models import Row
from inspections.models.entries import AnyEntry
from inspections.models.schema.columns import Choice, Column, Day, Measure, Text
from inspections.models.schema.parsing import Unreadable, quoted
from inspections.standards.citation import LIMITS

MAX_ROWS = 20_000

KIND = Choice(
    name="kind",
    label=gettext_lazy("Kind"),
    choices={key: kind.title for key, kind in KINDS.items()},
    required=True,
)
HEADER: dict[str, Column] = {
    "location": Text(
        name="location",
        label=gettext_lazy("Location"),
        hint=gettext_lazy(
            "The floor, grid lines or members; for a delivery, where it is to be used."
        ),
        length=200,
    ),
    "inspected_on": Day(name="inspected_on", label=gettext_lazy("Inspected on")),
}
_LIMIT: dict[str, Column] = {
    "id": Text(name="id", label="id", length=100, required=True),
    "value": Measure(name="value", label="value", low=Decimal(0), high=Decimal(100_000)),
    "reason": Text(name="reason", label="reason", length=500, required=True),
    "source": Text(name="source", label="source", length=500, required=True),
}
DOCUMENT_KEYS = ("kind", *HEADER, "facts", "records", "limits")
ENVELOPE_KEYS = frozenset(
    {
        "id",
        "number",
        "project",
        "subsection",
        "status",
        "digest",
        "signatures",
        "is_on_hold",
        "rework_of",
        "evidence_for",
        "design",
    }
    | {"draws", "sources", "results_due", "results_due_on", "overwritten", "nonconformances"}
    | Result.__required_keys__
)


def read_lot(document: object) -> LotData[Any]:
    """Raises `Invalid` with every fault that it finds."""
    lot = read_values_of(document)
    refuse_impossible(KINDS[lot.kind], lot)
    return lot


def read_values_of(document: object) -> LotData[Any]:
    """Each value by itself, for a lot whose other rows are still to come."""
    reader = _Reader()
    is_listed = isinstance(document, dict) and document.get("kind") == CHECKLIST.key
    given = reader.mapping(document, "", (*DOCUMENT_KEYS, *[definition.KEY] * is_listed))
    kind_key = reader.value(KIND, given.get("kind"), "kind") if isinstance(document, dict) else None
    if kind_key is None:
        raise Invalid(*reader.problems)
    kind = KINDS[kind_key]
    facts = {} if given.get("facts") is None else given["facts"]
    if is_listed and isinstance(facts, dict):
        if definition.KEY in facts:
            reader.refuse(f"facts.{definition.KEY}", unknown(definition.KEY, ["quantity"]))
        facts = {**facts, definition.KEY: definition.read_definition(given.get(definition.KEY))}
    lot = LotData(
        kind=kind.key,
        **{name: reader.value(column, given.get(name), name) for name, column in HEADER.items()},
        facts=reader.entry(kind.facts, facts, "facts"),
        records=reader.records(kind, given.get("records")),
        limits=reader.limits(given.get("limits")),
    )
    reader.finish()
    return lot


def kind_of(document: Mapping[str, Any]) -> Kind[Any]:
    """Of a document that SiteQA wrote, with that lot's own checks."""
    kind = KINDS[document["kind"]]
    if kind.with_list is None:
        return kind
    return kind.with_list(definition.read_definition(document[definition.KEY]))


def read_row(model: type[AnyEntry], raw: object, *, position: int) -> AnyEntry:
    reader = _Reader()
    row = reader.entry(model, raw, f"records.{model.table}[{position}]", position)
    reader.finish()
    return row


def read_limits(raw: object) -> dict[str, ProjectLimit]:
    reader = _Reader()
    limits = reader.limits(raw)
    reader.finish()
    return limits


def read_limit(raw: object) -> ProjectLimit:
    reader = _Reader()
    limit = ProjectLimit(**reader.values(_LIMIT, raw, ""))
    reader.finish()
    return limit


def unknown(name: str, known: Collection[str]) -> str:
    if close := difflib.get_close_matches(name[:100], known, n=1):
        message = _("{name} is not known here. Did you mean “{close}”?")
        return message.format(name=quoted(name), close=close[0])
    if len(known) > 40:
        return _("{name} is not known here.").format(name=quoted(name))
    message = _("{name} is not known here. These are: {known}.")
    return message.format(name=quoted(name), known=", ".join(known))


class _Reader:
    def __init__(self) -> None:
        self.problems: list[Problem] = []

    def refuse(self, where: str, message: str) -> None:
        self.problems.append(Problem(where, message))
        if len(self.problems) >= MAX_PROBLEMS:
            self.finish()

    def finish(self) -> None:
        if self.problems:
            raise Invalid(*self.problems)

    def value(self, column: Column, raw: object, where: str) -> Any:
        try:
            return column.read(raw)
        except Unreadable as cause:
            self.refuse(where, str(cause))
            return None

    def mapping(self, raw: object, where: str, keys: Collection[str]) -> Mapping[str, Any]:
        if not isinstance(raw, dict):
            self.refuse(
                where, _("An object is expected here, not {value}.").format(value=quoted(raw))
            )
            return {}
        for key in raw:
            if key not in keys:
                self.refuse(f"{where}.{quoted(key)[1:-1]}".lstrip("."), unknown(key, keys))
        return raw

    def sequence(self, raw: object, where: str) -> list[Any]:
        if raw is None or isinstance(raw, list):
            return raw or []
        self.refuse(where, _("A list is expected here, not {value}.").format(value=quoted(raw)))
        return []

    def values(
        self, columns: Mapping[str, Column], raw: object, where: str, *other_keys: str
    ) -> dict[str, Any]:
        given = self.mapping(raw, where, [*(c.name for c in columns.values()), *other_keys])
        if not isinstance(raw, dict):
            return dict.fromkeys(columns)
        return {
            name: self.value(column, given.get(column.name), f"{where}.{column.name}".lstrip("."))
            for name, column in columns.items()
        }

    def entry(self, model: type[AnyEntry], raw: object, where: str, position: int = 0) -> AnyEntry:
        is_row = issubclass(model, Row)
        values = self.values(model.columns(), raw, where, *(["id"] if is_row else []))
        uid = None
        if is_row and isinstance(raw, dict) and raw.get("id") is not None:
            try:
                uid = UUID(str(raw["id"]))
            except ValueError:
                self.refuse(
                    f"{where}.id", _("{value} is not a UUID.").format(value=quoted(raw["id"]))
                )
        return model.frozen(values, uid=uid, position=position)

    def records(self, kind: Kind[Any], raw: object) -> dict[str, list[Row]]:
        given = self.mapping({} if raw is None else raw, "records", kind.models)
        tables = {name: self.sequence(given.get(name), f"records.{name}") for name in kind.models}
        if sum(map(len, tables.values())) > MAX_ROWS:
            raise too_many_rows()
        return {
            name: [
                self.entry(kind.models[name], row, f"records.{name}[{position}]", position)
                for position, row in enumerate(rows)
            ]
            for name, rows in tables.items()
        }

    def limits(self, raw: object) -> dict[str, ProjectLimit]:
        found: dict[str, ProjectLimit] = {}
        for position, item in enumerate(self.sequence(raw, "limits")):
            limit = ProjectLimit(**self.values(_LIMIT, item, f"limits[{position}]"))
            if limit.id and limit.id not in LIMITS:
                self.refuse(f"limits[{position}].id", unknown(limit.id, LIMITS))
            elif limit.id and limit.id in found:
                message = _("{value} appears twice.").format(value=quoted(limit.id))
                self.refuse(f"limits[{position}].id", message)
            found[limit.id] = limit
        return found


def too_many_rows() -> Invalid:
    message = _("A lot holds at most {limit} rows.").format(limit=MAX_ROWS)
    return Invalid.because(message, where="records")


def without_envelope(document: object) -> object:
    """A lot as the API gave it, less what the server adds, so that it can be judged again."""
    if isinstance(document, dict) and {"id", "digest"} <= document.keys():
        return {key: value for key, value in document.items() if key not in ENVELOPE_KEYS}
    return document
