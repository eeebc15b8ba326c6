"""The parts of a design, and their columns. Most are the lots' own, so they are read alike."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from inspections.design.bar_notation import BarsColumn
from inspections.kinds.prestressing.grouting.models import GroutingFacts
from inspections.kinds.prestressing.tensioning.models import Tendon, TensioningFacts
from inspections.kinds.reinforcement.fabric.models import FabricFacts, SheetType
from inspections.kinds.reinforcement.placing.models import Cover
from inspections.kinds.reinforcement.rebar_placing.models import BarRatio, RebarPlacingFacts
from inspections.models import DesignRevision, Entry
from inspections.models.schema.columns import Answer, Column, Count, Text, When
from inspections.models.schema.trade_words import MEMBER, MEMBER_TYPE, combined

Values = Mapping[str, Any]  # by column, as the columns read them

# So that a zone, a member and a tendon fit in the name of one row of a lot.
_NAME_LENGTH, TENDON_NAME_LENGTH = 16, 10


@dataclass(frozen=True, eq=False)
class Part:
    """One drawing's table. Its rows are told apart by their place and their `key`."""

    name: str
    title: StrOrPromise
    hint: StrOrPromise
    columns: Mapping[str, Column]
    key: tuple[str, ...]
    trade_names: Mapping[str, str] = field(default_factory=dict)

    @property
    def is_placed(self) -> bool:
        return PLACE.name in self.columns


def _like(model: type[Entry], column: str, **changes: Any) -> Column:
    plain: dict[str, Any] = {
        "hint": "",
        "required": False,
        "rare": False,
        "when": None,
        "group": "",
    }
    return replace(model.columns()[column], **plain | changes)


def _by_name(*columns: Column) -> dict[str, Column]:
    return {column.name: column for column in columns}


def _switch(name: str, label: StrOrPromise, **options: Any) -> Column:
    return Answer(name=name, label=label, default=False, **options)


_STRUCTURE: dict[str, Any] = {"group": _("The structure")}
_TENDONS: dict[str, Any] = {"group": _("The tendon system"), "rare": True}
_ALSO: dict[str, Any] = {"group": _("Also used in this project"), "rare": True}

# A lot's fact of the same name takes its value from here. `given` lists the exceptions.
NOTES = _by_name(
    _like(RebarPlacingFacts, "environment", required=True, **_STRUCTURE),
    _like(RebarPlacingFacts, "seismic_grade", required=True, **_STRUCTURE),
    _like(RebarPlacingFacts, "design_life_years", **_STRUCTURE),
    _like(RebarPlacingFacts, "seismic_intensity", label=_("Seismic intensity"), **_STRUCTURE),
    _like(RebarPlacingFacts, "steel", label=_("Steel of the main bars"), **_STRUCTURE),
    _like(FabricFacts, "steel", name="fabric_steel", label=_("Steel of the fabric"), **_STRUCTURE),
    _like(
        RebarPlacingFacts,
        "seismic_frame",
        when=When("seismic_grade", ("1", "2", "3")),
        **_STRUCTURE,
    ),
    *(_like(TensioningFacts, name, **_TENDONS) for name in ("method", "tendon_steel", "fptk_mpa")),
    _like(GroutingFacts, "tendon_diameter_mm", **_TENDONS),
    *(
        _like(TensioningFacts, name, hint=TensioningFacts.columns()[name].hint, **_TENDONS)
        for name in (
            *("strand_area_mm2", "control_stress_mpa", "overstress_pct"),
            *("required_strength_mpa", "duct", "special"),
        )
    ),
    _switch("uses_hhrb", _("HHRB high-strength bars"), **_ALSO),
    _switch("uses_steel_structures", _("Prestressed steel structures"), **_ALSO),
    _switch("uses_external_tendons", _("External tendons"), **_ALSO),
    _switch("uses_fabric_details", _("Checks of the fabric's details"), **_ALSO),
)

PLACE = Text(name="place", label=_("Floors or zones"), length=200, required=True)
_TYPE = _like(Cover, "member", name="type")
_GRADE = _like(RebarPlacingFacts, "concrete_grade")
_COVER = _like(Cover, "design_mm", name="cover_mm", label=_("Cover"))
_MARK = Text(name="member", label=_("Member"), length=_NAME_LENGTH, required=True)

GRADES = Part(
    name=DesignRevision.NOTES,
    title=_("General notes"),
    hint=_(
        "One row for each run of floors and kind of member. A row for a zone, or for one kind of "
        "member, goes before a wider one."
    ),
    columns=_by_name(
        *(PLACE, _TYPE, _GRADE, _COVER),
        *(_like(RebarPlacingFacts, name) for name in ("environment", "seismic_grade")),
    ),
    key=("type",),
)
MEMBERS = Part(
    name="members",
    title=_("Schedule of members"),
    hint=_(
        "One row for each mark, such as KL1. Main bars are a beam's bottom bars, all of a "
        "column's, or one face of a slab's or a wall's. Grade, cover and steel come from the "
        "general notes where the schedule has none."
    ),
    columns=_by_name(
        *(PLACE, _MARK, _TYPE),
        Count(
            name="count", label=_("Number of members"), low=Decimal(1), high=Decimal(500), default=1
        ),
        *(_like(BarRatio, name) for name in ("width_mm", "depth_mm")),
        _like(TensioningFacts, "span_m", high=Decimal(200)),  # so that millimetres are refused
        _like(TensioningFacts, "spans"),
        BarsColumn(name="bars", label=_("Main bars")),
        BarsColumn(name="stirrups", label=_("Stirrups")),
        *(_like(BarRatio, "steel"), _GRADE, _COVER),
        _switch("fabric", _("Welded fabric")),
    ),
    key=("member",),
    trade_names={
        "member": f"{MEMBER} {combined('. 梁 柱 板 墙', '编号 号 名称')} 构件 mark member",
        "type": f"{MEMBER_TYPE} 类型 类别 type",
        "count": "数量 根数 个数 件数 quantity qty count",
        "width_mm": "宽 梁宽 柱宽 截面宽 截面宽度 b",
        "depth_mm": "高 高度 梁高 截面高 板厚 墙厚 厚度 h depth thickness",
        "span_m": "跨度 跨长 净跨 span",
        "spans": "跨数 spans",
        "bars": f"{combined('. 下部 底部 全部', '纵筋 主筋 纵向钢筋 钢筋')} 底筋 配筋 bars",
        "stirrups": "箍筋 links",
        "steel": "牌号 钢筋牌号 钢筋级别",
        "concrete_grade": "强度等级 混凝土等级 砼等级 砼强度等级 混凝土 grade",
        "cover_mm": "保护层 保护层厚度",
        "fabric": "焊接网 钢筋网片",
    },
)
TENDONS = Part(
    name="tendons",
    title=_("Schedule of tendons"),
    hint=_("One row for each tendon of each member. The rest comes from the general notes."),
    columns=_by_name(
        *(PLACE, _MARK, _like(Tendon, "ref", required=True, length=TENDON_NAME_LENGTH)),
        *(_like(Tendon, name, default=None) for name in ("strands", "calculated_mm", "ends")),
        *(_like(Tendon, "design_prestress_mpa"), _like(TensioningFacts, "control_stress_mpa")),
    ),
    key=("member", "ref"),
    trade_names={
        **{name: Tendon.trade_names[name] for name in ("member", "strands", "ends")},
        "ref": f"{Tendon.trade_names['ref']} 编号 钢束 束",
        "calculated_mm": f"{Tendon.trade_names['calculated_mm']} 伸长量 伸长值 elongation",
        "control_stress_mpa": "控制应力 张拉控制应力 σcon 张拉控制应力σcon controlstress",
    },
)
SHEETS = Part(
    name="sheets",
    title=_("Schedule of fabric sheets"),
    hint=_("One row for each sheet type. A designation stands in for the diameters and spacings."),
    columns=_by_name(
        _like(SheetType, "ref", required=True), *(_like(SheetType, n) for n in SheetType.copied[1:])
    ),
    key=("ref",),
    trade_names={
        "ref": "网片编号 编号 网片名称 mark",
        "designation": "型号 网片代号 代号 焊接网代号",
        "length_mm": "长 网片长 网片长度",
        "width_mm": "宽 网片宽 网片宽度",
        **{
            f"{way}_{name}": combined(words, ". 钢筋", ending)
            for way, words in (("long", "纵向 纵筋"), ("cross", "横向 横筋"))
            for name, ending in (
                ("bars", "根数 数量"),
                ("diameter_mm", "直径"),
                ("spacing_mm", "间距"),
            )
        },
    },
)
SCHEDULES = {part.name: part for part in (MEMBERS, TENDONS, SHEETS)}
PARTS = {GRADES.name: GRADES, **SCHEDULES}


def written(columns: Mapping[str, Column], values: Values) -> dict[str, Any]:
    """As JSON holds them, with the blanks left out."""
    given = ((name, column) for name, column in columns.items() if values[name] not in (None, ""))
    return {name: column.write(values[name]) for name, column in given}


def parsed(columns: Mapping[str, Column], stored: Values) -> dict[str, Any]:
    return {name: column.restored(stored.get(name)) for name, column in columns.items()}
