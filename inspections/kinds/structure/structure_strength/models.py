"""The strength of one grade of concrete in the finished structure."""

from django.utils.translation import gettext_lazy as _, pgettext_lazy

from inspections.kinds.common.traits import CUBE_SIZE, GRADE
from inspections.kinds.concrete.concrete.models import ThreeCubes
from inspections.models.entries import Facts, Row
from inspections.models.schema import fields
from inspections.models.schema.columns import When
from inspections.models.schema.trade_words import SPECIMEN
from inspections.standards.gbt50010_2024 import CONCRETE_GRADES

BY_CUBES, BY_CORES = When("method", ("cubes",)), When("method", ("cores",))


class StructureStrengthFacts(Facts):
    concrete_grade = fields.choice(_("Concrete grade"), CONCRETE_GRADES, required=True)
    method = fields.choice(
        pgettext_lazy("of a structure test", "Method"),
        {"cubes": _("Site-cured cubes"), "cores": _("Rebound and cores")},
        default="cubes",
        hint=_("Cores serve where the cubes are missing or have failed."),
    )
    floors = fields.count(_("Floors with this grade"), low=1, high=1_000, when=BY_CUBES)
    volume_m3 = fields.measure(_("Volume"), "m³", high=1_000_000, when=BY_CUBES)
    lab = fields.text(_("Tested by"), carry=True)


class SiteCuredSet(ThreeCubes):
    title = _("Site-cured cubes")
    hint = _("Enter a set when it is cast. SiteQA says when it has matured, and is to be tested.")
    leading = ("ref", "cast_on", "tested_on", "size_mm", "unit")
    when, rests_on_the_log = BY_CUBES, True

    traits, report_category = (GRADE, CUBE_SIZE), "test_reports"


class Temperature(Row):
    table = "temperatures"
    title = _("Daily temperatures")
    hint = _("They come from the project's log. A day that you add joins it on submission.")
    when, rests_on_the_log = BY_CUBES, True
    is_rare = True

    day = fields.day(_("Day"), required=True)
    mean_c = fields.measure(_("Mean of the day"), "°C", low=-60, high=60)

    trade_names = {
        "day": "日期 测温日期 date",
        "mean_c": "日平均温度 平均温度 日平均气温 平均气温 日均温度 温度 气温 mean temperature",
    }


class Core(Row):
    table = "cores"
    title = _("Cores")
    hint = _("One from each of the three zones with the lowest rebound.")
    first_ref = "X1"
    when = BY_CORES

    ref = fields.ref(_("Specimen"))
    strength_mpa = fields.measure(_("Strength of the core"), "MPa", high=1_000)

    trade_names = {"ref": f"{SPECIMEN} 芯样编号", "strength_mpa": "抗压强度 芯样强度 芯样抗压强度"}
    report_category = "test_reports"
