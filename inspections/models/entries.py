"""The bases of every kind's facts and records, and the `readings` table that all kinds share."""

from collections import namedtuple
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, ClassVar, Self, TypeVar, cast
from uuid import UUID, uuid4

from django.db import models
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from inspections.models.guards import Freezable
from inspections.models.records import SIGNED_STATUSES, Lot
from inspections.models.schema import fields
from inspections.models.schema.columns import Answer, Column, When, is_blank
from inspections.models.schema.trade_words import PLACE_OF_USE, RECORD, Claim, Trait

AnyEntry = TypeVar("AnyEntry", bound="Entry")


class Entry(Freezable):
    """A set of declared values on a lot: its facts, or one row of a table.

    Checks never see these instances. They get `frozen` copies, which have the same attributes
    and no database behind them, so a lot from a file is judged exactly as a stored one.
    """

    frozen_when = models.Q(lot__status__in=SIGNED_STATUSES)
    table: ClassVar[str]
    title: ClassVar[StrOrPromise]
    # What a copy of the lot keeps, beside the facts that carry over. Never a measurement.
    copied: ClassVar[tuple[str, ...]] = ()
    leading: ClassVar[tuple[str, ...]] = ()  # columns shown ahead of the inherited ones
    day_column: ClassVar[str] = ""  # holds the day of the delivery or of the work
    batch_column: ClassVar[str] = ""  # holds a heat or batch number
    member_column: ClassVar[str] = "member_ref"  # where there is one, it names a beam or a slab
    # Columns that a lot document holds, but that a stored lot takes from its project.
    project_settings: ClassVar[Mapping[str, Column]] = {}
    first_ref: ClassVar[str] = ""  # offered in the first column of the first row

    # For spreadsheets. What the trade calls each column; a subclass adds to its parents' names.
    trade_names: ClassVar[Mapping[str, str]] = {}
    claims: ClassVar[Mapping[str, Claim]] = {}  # by a key that projects store with their layouts
    # In a row that has the first column, the second is the sheet's own sum, which is this claim.
    sheet_total: ClassVar[tuple[str, str, str]] = ("", "", "")
    # A count that sheets may keep in two columns, and what tells their headings apart.
    split_counts: ClassVar[Mapping[str, tuple[str, str]]] = {}
    # Words that count only where no other column has the name, and the cells can be read so.
    other_names: ClassVar[Mapping[str, str]] = {}
    traits: ClassVar[tuple[Trait, ...]] = ()
    main: ClassVar[tuple[str, ...]] = ()  # its main measurements; by default, all
    is_repeated: ClassVar[bool] = False  # one name in a sheet may stand for several rows
    passes: ClassVar[
        Mapping[str, Callable[..., Any]]
    ] = {}  # which value counts if work is repeated
    takes_upper_bounds: ClassVar[bool] = False  # less is better, so "<0.005" can count as 0.005
    other_tests: ClassVar[str] = ""  # words in the title of a test that looks like this table's
    report_category: ClassVar[str] = "other"  # of a lab's PDF that fills it

    lot: Any
    uid = models.UUIDField(default=uuid4, editable=False)
    position = models.PositiveIntegerField(default=0, editable=False)
    version = models.PositiveIntegerField(default=1, editable=False)
    # For each column, the user who entered its present value. None of them may approve the lot.
    entered_by = models.JSONField(default=dict, editable=False)

    class Meta:
        abstract = True

    def joins_frozen_record(self) -> bool:
        return not self.lot.is_open

    @classmethod
    def columns(cls) -> Mapping[str, Column]:
        return _columns(cls)

    @classmethod
    def frozen(cls, values: Mapping[str, Any], *, uid: UUID | None, position: int = 0) -> Self:
        return cls.frozen_in_order(uid, position, *(values[name] for name in cls.columns()))

    @classmethod
    def frozen_in_order(cls, uid: UUID | None, position: int, *values: Any) -> Self:
        return cast("Self", _frozen_type(cls)(uid, position, *values))

    @classmethod
    def made(cls, **values: Any) -> Self:
        """A frozen one that no lot holds, with defaults for what is not given."""
        defaults = {name: column.default for name, column in cls.columns().items()}
        return cls.frozen(defaults | values, uid=None)


@cache
def _columns(model: type[Entry]) -> dict[str, Column]:
    declared = fields.declared_columns(model)
    return (
        {name: declared[name] for name in model.leading} | declared | dict(model.project_settings)
    )


@cache
def _frozen_type(model: type[Entry]) -> type:
    values = namedtuple(model.__name__, ["uid", "position", *model.columns()])  # type: ignore[misc]
    shared = {name: getattr(model, name, ()) for name in ("table", "title", "columns", "alike")}
    return type(model.__name__, (values,), {"__slots__": (), **shared})


def altered(entry: AnyEntry, **changes: Any) -> AnyEntry:
    """A copy of a frozen entry with other values."""
    return cast("AnyEntry", entry._replace(**changes))  # type: ignore[attr-defined]


def written(entry: Entry) -> dict[str, Any]:
    """An entry as the lot document holds it, with its blanks left out."""
    return {
        column.name: column.write(value)
        for name, column in entry.columns().items()
        if not is_blank(value := getattr(entry, name))
    }


def has_any(entry: Entry, *names: str) -> bool:
    for name in names:  # noqa: SIM110 (a generator takes twice as long, for every row of every check)
        if not is_blank(getattr(entry, name)):
            return True
    return False


def ref_of(entry: Entry) -> str:
    return str(getattr(entry, "ref", ""))


def place_of(entry: Entry, column: str = "") -> str:
    """Where a frozen entry, or one of its values, stands in the lot document."""
    place = "facts" if entry.table == Facts.table else f"records.{entry.table}[{entry.position}]"
    return f"{place}.{entry.columns()[column].name}" if column else place


# A setting of the project. It is blank while off, so that a lot document does not name it.
EVERY_ROW: dict[str, Column] = {
    "requires_every_row": Answer(
        name="requires_every_row", label=_("Lots need every row of the national forms")
    )
}


class Facts(Entry):
    table = "facts"
    title = _("Facts")

    lot = models.OneToOneField(Lot, models.PROTECT, related_name="+")

    class Meta:
        abstract = True


class DeliveryFacts(Facts):
    day_column, batch_column = "arrived_on", "batch_no"
    # Where a lot may be doubled: what makes it the same product as another of that maker.
    product_columns: ClassVar[tuple[str, ...]] = ()

    maker = fields.text(_("Maker"), carry=True, group=_("The delivery"))
    batch_no = fields.text(_("Batch no."), group=_("The delivery"))
    arrived_on = fields.day(
        _("Arrived on"),
        hint=_("Blank means the day of the inspection."),
        rare=True,
        group=_("The delivery"),
    )

    trade_names = {
        "maker": "厂家 生产厂 生产单位 钢厂 制造商 产地 manufacturer",
        "batch_no": "炉批号 炉号 生产批号 出厂批号 heat heatno batch",
        "arrived_on": "进场时间 到货日期 进货日期 日期 date",
    }
    other_names = dict.fromkeys(
        ["weight_t", "quantity"], "重量 数量 进场数量 进场重量 代表数量 批量 代表批量"
    )
    claims = {PLACE_OF_USE: Claim(_("Location"), "使用部位 工程部位 部位 location")}

    class Meta:
        abstract = True


class Row(Entry):
    hint: ClassVar[StrOrPromise] = ""
    when: ClassVar[When | None] = None
    is_rare: ClassVar[bool] = False  # its step stays under "More" until it has a row or a gap
    step_title: ClassVar[StrOrPromise] = ""  # tables that share one are entered on one page
    # The columns that together name a row that has a `ref`. No two rows may share them.
    key: ClassVar[tuple[str, ...]] = ("ref",)
    # Results that come weeks after the rest, which a provisional lot can still take.
    late_columns: ClassVar[tuple[str, ...]] = ()
    # Measurements that are much the same in every row, so that one far from the rest is queried.
    alike: ClassVar[tuple[str, ...]] = ()
    # The usual finding, which one button enters: its label, the value for each blank column, and
    # the label of the button that does so for every row that has its readings.
    all_clear: ClassVar[tuple[StrOrPromise, Mapping[str, object], StrOrPromise] | None] = None
    is_turned: ClassVar[bool] = False  # few rows and many columns: at a desk, the rows run across
    is_searched: ClassVar[bool] = False  # a list's search finds the lot by a row's name
    # A table whose rows each call for one here, and which of its columns fill which of these.
    follows: ClassVar[tuple[str, Mapping[str, str]] | None] = None

    lot = models.ForeignKey(Lot, models.PROTECT, related_name="+", db_index=False)

    class Meta:
        abstract = True
        ordering = ("position",)
        constraints = (models.UniqueConstraint(fields=["lot", "uid"], name="%(class)s_uid_once"),)

    @classmethod
    def applies_to(cls, facts: Facts) -> bool:
        return cls.when is None or cls.when.holds(facts)

    @classmethod
    def awaits_results(cls, written: Mapping[str, Any]) -> bool:
        results = (name for name in cls.late_columns if not cls.columns()[name].options())
        return bool(cls.late_columns) and written.keys().isdisjoint(results)

    @classmethod
    def key_of(cls, row: "Row") -> tuple[object, ...] | None:
        return tuple(getattr(row, name) for name in cls.key) if ref_of(row) else None


class Reading(Row):
    table = "readings"
    title = _("Observations")
    key = ("check_id", "ref", "round")

    # An attribute named as in the lot document would hide Django's `Model.check`.
    check_id = fields.text(_("Check"), name="check", length=40, required=True)
    ref = fields.text(_("Place or unit"), length=fields.REF_LENGTH)
    ok = fields.answer(_("As required"))
    value = fields.measure(_("Value"), low=-1_000_000, high=1_000_000)
    count = fields.known_count(
        _("Like units"), default=1, group=_("Let one row stand for several like units")
    )
    round = fields.round_number()
    note = fields.text(_("Note"), length=300)

    trade_names = {
        "check": "检查项目 项目 item",
        "ref": "部位 检查部位 测点 测点编号",
        "ok": "检查结果 是否符合",
        "value": "实测 测量值 读数 measured",
    }
    other_names = {"ref": "验收部位", "value": RECORD}
    main, is_repeated = ("value", "ok"), True
