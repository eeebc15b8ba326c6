"""The form that starts a lot. It asks only for what the design does not give."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

from django.utils import translation
from django.utils.translation import gettext as _, pgettext

from inspections.design.given import Given, covers_members, members_for, takes_design
from inspections.design.parts import GRADES, NOTES
from inspections.design.unused import unused_in
from inspections.design.values import MEMBER_WORDS, Here
from inspections.figures import with_unit
from inspections.judging.lot import LotData
from inspections.judging.wording import labelled
from inspections.kinds.reinforcement.placing.models import MEMBERS
from inspections.models import Lot, Row, Subsection
from inspections.models.schema.columns import Choice, Column
from inspections.presenters import fact_forms
from inspections.presenters.cells import as_text
from inspections.presenters.fact_forms import Group, Inputs
from inspections.services.core import registers
from inspections.services.entry.new_lots import StartingPoint
from inspections.services.projects.design import Site

_MEMBERS = "members"


class NewLotForm:
    def __init__(
        self, subsection: Subsection, start: StartingPoint, place: str, posted: Mapping[str, Any]
    ) -> None:
        self.project, self.start, self.kind, self.posted = (
            subsection.project,
            start,
            start.kind,
            posted,
        )
        self.site = Site(self.project.pk)
        self.follows_design = bool(self.site) and takes_design(self.kind.key)
        self.place = str(posted.get("location", place))[:200]

    @cached_property
    def whole_place(self) -> str:
        words = MEMBER_WORDS.get(self.posted.get(_MEMBERS, "")) if self._member_input else None
        with translation.override(self.project.language):
            return f"{self.place} {words}" if words and self.place.strip() else self.place

    @cached_property
    def given(self) -> Given:
        """Until the place is known, the form is that of a place which the design covers."""
        if not self.follows_design:
            return Given()
        return self.site.given(self.kind.key, self.whole_place or self._usual_place)

    @cached_property
    def _usual_place(self) -> str:
        return self.site.usual_place(self.kind.key)

    @property
    def summary(self) -> list[str]:
        """What the design gives, once the place is known."""
        columns = self.kind.facts.columns()
        facts = ((columns[name], self.given.fact(name)) for name in self.given.facts if self.place)
        return [
            labelled(column.label, with_unit(column.show(column.write(value)), column.unit))
            for column, value in facts
            if value not in (None, column.default)
        ]

    @cached_property
    def _every_input(self) -> dict[str, Column]:
        model = self.kind.sample_table
        is_copied = model and model.table in self.start.rows
        return fact_forms.fact_inputs(self.kind) | (
            _row_inputs(model) if model and not is_copied else {}
        )

    @cached_property
    def offered(self) -> dict[str, str]:
        """Defaults, and the facts that carry over from the last like lot."""
        values = {name: as_text(column.default) for name, column in self._every_input.items()}
        for name, carried in self.start.facts.items():
            # The design's values are never taken from another lot, unless this one is its copy.
            if not (self.follows_design and name in self._designed) or self.start.copied:
                values[f"facts.{name}"] = as_text(carried)
        if (model := self.kind.sample_table) and not self._listed(model):
            values[f"records.{model.table}[0].ref"] = model.first_ref
        return values | {"location": self.place, "inspected_on": str(self.project.today)}

    @cached_property
    def _designed(self) -> set[str]:
        usual = self.site.given(self.kind.key, self._usual_place)
        return {*self.given.facts, *usual.facts, *(NOTES if self.site.design.notes else ())}

    @cached_property
    def _from_registers(self) -> set[str]:
        """Such as the strength that a permit has proved. What was typed stays in sight."""
        used = registers.used_by(self.kind.key) if self.place else ()
        given = (name for each in used for name in each.gives(self.project.pk, self.whole_place))
        return {f"facts.{name}" for name in given if not self.posted.get(f"facts.{name}")}

    @cached_property
    def inputs(self) -> dict[str, Column]:
        inputs = {n: c for n, c in self._every_input.items() if n not in self._from_registers}
        if self.follows_design:
            facts = {
                n: c
                for n, c in inputs.items()
                if not n.startswith("records.") and self._is_asked(n, c)
            }
            head = {"location": facts.pop("location"), **self._member_input}
            inputs = {**head, **self._sample_inputs(), **facts, **dict(self._register_inputs())}
        return fact_forms.in_use(inputs, self.offered, unused_in(self.site.design))

    @cached_property
    def values(self) -> dict[str, str]:
        """A fact that only carried over from another lot is dropped where this lot rules it out."""
        typed = {name: self.posted[name] for name in self.inputs if name in self.posted}

        def is_hidden(column: Column) -> bool:
            chosen = column.when and typed.get(f"facts.{column.when.fact}")
            return bool(column.when and chosen and chosen not in map(as_text, column.when.values))

        stale = (n for n in typed if typed[n] == self.offered.get(n) and is_hidden(self.inputs[n]))
        return {**typed, **{name: as_text(self.inputs[name].default) for name in stale}}

    def document(self) -> dict[str, Any]:
        document = fact_forms.document_of(self.values)
        document["kind"] = self.kind.key
        if "location" in document and self.whole_place != self.place:
            document["location"] = self.whole_place
        typed = {
            table: rows
            for table, rows in document.get("records", {}).items()
            if not self._is_left_out(rows[0])
        }
        day = self.values.get("inspected_on") or self.project.today
        return document | {"records": self.start.rows_on(day) | typed}

    def groups(self, errors: Mapping[str, str]) -> Iterator[Group]:
        cells = fact_forms.cells_of(self.inputs, {**self.offered, **self.values}, errors)
        if not self.follows_design:
            yield from fact_forms.groups_of(cells)
            return
        day = next(cell for cell in cells if cell.name == "inspected_on")
        spare = [
            c for c in cells if c is day or (self._is_spare(c.column, c.value) and not c.error)
        ]
        yield Group(_("The lot"), [cell for cell in cells if cell not in spare])
        title = _("Inspected on {day}, and more").format(day=day.value)
        yield Group(title, spare, is_folded=not day.error)

    def _is_spare(self, column: Column, value: str) -> bool:
        """A fact that only some lots need can wait until a check asks for it."""
        note = NOTES.get(column.name)
        return bool(column.rare or (note and note.when)) and value == as_text(column.default)

    def _is_asked(self, name: str, column: Column) -> bool:
        shown = self.posted.get(name, self.offered.get(name, ""))
        if not name.startswith("facts.") or shown != as_text(column.default):
            return True
        if column.when and self.given.fact(column.when.fact) not in (None, *column.when.values):
            return False
        # Members that differ are told apart by choosing among them.
        may_be_settled = column.name in self.given.facts and not self.posted
        return self.given.fact(column.name) is None and not (
            may_be_settled and self.given.is_of_members
        )

    @cached_property
    def _member_input(self) -> dict[str, Column]:
        if not (self.follows_design and covers_members(self.kind.key)):
            return {}
        here = self.site.here(self.place or self._usual_place)
        types = _types_at(here, self.kind.key)
        choices = {key: words for key, words in MEMBER_WORDS.items() if {*key.split()} < types}
        if here.place.words or not choices:
            return {}
        hint = _("Leave blank for all of them.")
        grades = here.values("concrete_grade", members_for(self.kind.key, here))
        if len(grades) > 1 and "concrete_grade" in self.kind.facts.columns():
            hint = _("Choose members of one grade of concrete.")
        return {
            _MEMBERS: Choice(
                name=_MEMBERS,
                label=pgettext("of a structure", "Members"),
                choices=choices,
                hint=hint,
            )
        }

    def _listed(self, model: type[Row]) -> Any:
        return next((each for each in self.given.lists if each.table == model.table), None)

    def _sample_inputs(self) -> Inputs:
        own = {name: c for name, c in self._every_input.items() if name.startswith("records.")}
        if not (own and (model := self.kind.sample_table) and (listed := self._listed(model))):
            return own
        if listed.are_rows:
            return {}
        names = {entry["ref"]: entry["ref"] for entry in listed.entries.values()}
        ref = Choice(name="ref", label=model.columns()["ref"].label, choices=names)
        asked = {n: c for n, c in own.items() if c.name not in model.copied}
        return {f"records.{model.table}[0].ref": ref, **asked}

    def _register_inputs(self) -> Iterator[tuple[str, Column]]:
        lot, day = Lot(project=self.project), self.project.today
        blank = LotData(self.kind.key, "", day, self.kind.facts.made(), {})
        for register in registers.used_by(self.kind.key):
            model, offers = register.table, register.offers(lot, blank)
            if model and offers and model.table not in self.start.rows:
                names = {entry.ref: entry.ref for entry in offers}  # type: ignore[attr-defined]
                column = Choice(name="ref", label=model.columns()["ref"].label, choices=names)
                yield f"records.{model.table}[0].ref", column

    def _is_left_out(self, row: Mapping[str, str]) -> bool:
        """A choice that was not made adds no row."""
        return self.follows_design and not any(row.values())


def _row_inputs(model: type[Row]) -> dict[str, Column]:
    return {
        f"records.{model.table}[0].{column.name}": replace(column, group=model.title)
        for column in model.columns().values()
    }


def _types_at(here: Here, kind: str) -> set[str]:
    if members := members_for(kind, here):
        return {member.type for member in members}
    stated = {row["type"] for row in here.design.rows(GRADES) if row["concrete_grade"]}
    return stated & {*MEMBERS} if len(here.values("concrete_grade")) > 1 else set()
