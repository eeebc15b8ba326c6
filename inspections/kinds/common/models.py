"""Abstract rows and columns that several kinds share."""

from collections.abc import Mapping
from typing import Any, ClassVar

from django.db import models
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from inspections.kinds.common.traits import OF_STEEL
from inspections.models.entries import Row
from inspections.models.schema import fields
from inspections.models.schema.trade_words import POINT, SPECIMEN, Claim, combined
from inspections.standards.details import Detail
from inspections.standards.gbt50010_2024 import ENVIRONMENTS

CERTIFIED, THREE_PASSES = "certified", "three_passes"
SPECIAL = _("Special cases")
LOADS = _("Loads in kN")
SHIFT: dict[str, Any] = {
    "length": 20,
    "suggestions": {"白班": _("Day shift"), "夜班": _("Night shift")},
}


def seismic_grade() -> "models.CharField[str, str]":
    grades = {"1": _("Grade 1"), "2": _("Grade 2"), "3": _("Grade 3"), "4": _("Grade 4")}
    return fields.choice(_("Seismic grade"), {"none": _("Not seismic"), **grades}, carry=True)


def environment(**options: Any) -> "models.CharField[str, str]":
    titles = (_("Class 1"), _("Class 2a"), _("Class 2b"), _("Class 3a"), _("Class 3b"))
    classes = dict(zip(ENVIRONMENTS, titles, strict=True))
    return fields.choice(_("Environment class"), classes, carry=True, **options)


def doubled() -> "models.CharField[str, str]":
    grounds = {
        CERTIFIED: _("The product is certified"),
        THREE_PASSES: _("Its last three lots passed at the first try"),
    }
    return fields.choice(_("A lot of double size"), grounds, rare=True, group=_("The delivery"))


def detail_item(details: Mapping[str, Detail]) -> "models.CharField[str, str]":
    titles = {
        key: format_lazy("{} [{}]", _(detail.title), detail.unit)
        if detail.unit
        else _(detail.title)
        for key, detail in details.items()
    }
    units = {key: detail.unit for key, detail in details.items()}
    return fields.choice(_("What is measured"), titles, units=units, required=True, carry=True)


class Specimen(Row):
    key = ("ref", "round")
    step_title = _("Lab tests")

    ref = fields.ref(_("Specimen"))
    round = fields.round_number(carry=True)

    trade_names = {"ref": SPECIMEN}
    traits, is_repeated, report_category = OF_STEEL, True, "lab_reports"

    class Meta(Row.Meta):
        abstract = True


class PulledSpecimen(Specimen):
    table = "tensile_tests"
    title = _("Tensile tests")
    hint = _("From the lab's report. Give strengths, or loads.")
    first_ref = "L1"
    alike = ("tensile_mpa",)

    tensile_mpa = fields.measure(_("Tensile strength"), "MPa", high=10_000)
    tensile_kn = fields.measure(_("Maximum load"), "kN", high=10_000, group=LOADS)

    trade_names = {
        "tensile_mpa": "极限强度 抗拉 rm uts tensile",
        "tensile_kn": "最大力 极限荷载 破坏荷载 破断力 fm tensile",
    }
    other_names = {
        "tensile_mpa": "极限抗拉强度 实测抗拉强度 抗拉强度实测值",
        "tensile_kn": "整根钢绞线最大力 极限拉力 拉断荷载 抗拉荷载 破断荷载 最大拉力",
    }
    main: ClassVar[tuple[str, ...]] = ("tensile_mpa", "tensile_kn")

    class Meta(Row.Meta):
        abstract = True


class BarSpecimen(PulledSpecimen):
    yield_mpa = fields.measure(_("Yield or proof strength"), "MPa", high=10_000)
    yield_kn = fields.measure(_("Yield load"), "kN", high=10_000, group=LOADS)
    elongation_pct = fields.measure(_("Elongation after fracture"), "%", low=0, high=100)

    trade_names = {
        "yield_mpa": "屈服点 下屈服强度 屈服 规定塑性延伸强度 rel rp0.2 yield yieldstrength",
        "yield_kn": "屈服力 屈服 yield",
        "elongation_pct": "伸长率 延伸率 a a5 a5.65 a10 a11.3 δ5 δ10 elongation",
    }
    other_names = {"yield_mpa": "实测屈服强度 屈服强度实测值 re", "yield_kn": "屈服拉力 下屈服力"}
    main = ("tensile_mpa", "tensile_kn", "yield_mpa", "yield_kn")
    claims = {"gauge_length": Claim(_("Original gauge length"), "原始标距 原标距 l0")}

    class Meta(Row.Meta):
        abstract = True


class Cubes(Row):
    table = "cube_sets"
    first_ref = "S1"
    is_searched = True

    ref = fields.ref(_("Set"))
    cast_on = fields.day(_("Cubes made on"))
    tested_on = fields.day(_("Tested on"), shared_by="cast_on")
    unit = fields.choice(_("Results in"), {"mpa": "MPa", "kn": "kN"}, carry=True)
    cube_1 = fields.measure(_("Cube 1"), low=0, high=10_000)
    cube_2 = fields.measure(_("Cube 2"), low=0, high=10_000)
    cube_3 = fields.measure(_("Cube 3"), low=0, high=10_000)
    set_mpa = fields.measure(
        _("The lab's strength of the set"), "MPa", high=1_000, group=_("Without the cubes' results")
    )
    late_reason: Any  # declared last by each kind, after its own cubes

    claims = {
        "cube_sets.strength": Claim(
            _("The sheet's own strength"),
            combined(". 强度 抗压强度", "代表值 平均值")
            + " 平均强度 mean average meanstrength "
            + combined("28天 28d", "强度 抗压强度 强度值")
            + " "
            + combined(
                "换算 折算 换算后 折算后 修正后 评定 代表 标准试件 换算标准", "强度 强度值 抗压强度"
            ),
        ),
        "cube_factor": Claim(
            _("The sheet's size factor"), combined(". 尺寸", "换算 折算 修正", "系数")
        ),
        "cube_area": Claim(_("The loaded area"), "受压面积 承压面积"),
    }
    main = ("cube_1", "set_mpa")

    trade_names = {
        "ref": "试件编号 试块编号 试样编号 样品编号 组号 specimen sample",
        "cast_on": "制作日期 浇筑日期 留置日期 取样日期 datecast castingdate castdate",
        "tested_on": "试压日期 检测日期 检验日期 破型日期 datetested testdate",
    }
    other_names = {
        "cast_on": "制件日期 试件成型日期 试块制作日期 成型时间 制作时间",
        "tested_on": "试验时间 检测时间 抗压日期",
    }

    class Meta(Row.Meta):
        abstract = True


class MemberCount(Row):
    table = "member_types"
    title = _("Members in the lot")
    hint = _("How many members of each type the lot covers. Each type has a sample of its own.")
    leading = ("ref",)
    copied = ("ref", "count")

    ref: Any
    count = fields.count(_("Number of members"), low=1)

    class Meta(Row.Meta):
        abstract = True


class DetailRow(Row):
    table = "details"
    title = _("Details")
    hint = _(
        "Only for the details that this lot has. Give d, the diameter of the bar, tendon or duct, "
        "and h where the limit is a multiple of them."
    )
    first_ref = "D1"
    is_rare = True
    leading = ("ref", "item")

    item: Any
    ref = fields.ref(_("Point"))
    measured = fields.measure(_("Measured"), low=0, high=100_000)
    diameter_mm = fields.measure("d", "mm", high=1_000, carry=True)
    size_mm = fields.measure("h", "mm", high=100_000)

    trade_names = {"ref": POINT}
    main, is_repeated = ("measured",), True

    class Meta(Row.Meta):
        abstract = True
