"""The demo's formwork, concreting, cast structure and structure tests."""

from inspections.kinds.checklist.precast import precast_erection
from inspections.models import Lot, Section, Subsection
from inspections.services.projects import check_lists
from inspections.services.registers import temperatures
from qa.demo import lots as documents, readings
from qa.demo.site import Site

_LOGGED_DAYS = 110
_SWING_C = (0, 1.5, 2, 0.5, -1, -2, -0.5)
ROOF_CAST_DAYS_AGO = 96


def log_temperatures(site: Site) -> None:
    """Up to yesterday, as a warm autumn cools."""
    rows = [
        {"day": str(site.ago(n)), "mean_c": f"{16 + n / 10 + _SWING_C[n % len(_SWING_C)]:.1f}"}
        for n in range(1, _LOGGED_DAYS)
    ]
    temperatures.record(actor=site.supervisor, project=site.project, rows=rows)


def under_way(site: Site, section: Section, next_pour: str) -> None:
    """In the block that has design values."""
    forms = site.subsection(section, "formwork", "A栋 模板")
    cast = site.subsection(section, "cast_structure", "A栋 现浇结构")
    cambers = [{"ref": f"YKL{n}", "span_m": 18, "camber_mm": 18 + 2 * n} for n in (1, 2, 3)]
    erected = _measured(site, forms, "formwork", "A栋 1层 A区", 42)
    site.accept(site.enter(erected, {"records": {"cambers": cambers}}))
    site.accept(_measured(site, forms, "formwork", next_pour, 1))
    site.accept(_measured(site, cast, "cast_structure", "A栋 1层 A区", 8))

    tests = site.subsection(section, "structure_tests", "A栋 结构实体检验")
    sets = [{"ref": f"T{n}", "cast_on": str(site.ago(d))} for n, d in enumerate((38, 29, 22), 1)]
    facts = {"concrete_grade": "C40", "floors": 6, "volume_m3": 1800}
    document = {"kind": "structure_strength", "location": "A栋", "facts": facts}
    site.start(tests, document | {"records": {"cube_sets": sets}})
    site.start(tests, {"kind": "structure_cover", "location": "A栋 1层"})

    stairs, own = site.subsection(section, "precast", "A栋 预制楼梯"), precast_erection()
    check_lists.put_in_force(actor=site.manager, subsection=stairs, definition=own)
    seen: list[documents.Document] = []
    for item in own["items"]:
        values = [{"ref": f"YT{n}", "value": mm} for n, mm in enumerate((2, -3, 1), 1)]
        seen += [{"check": item["id"], **v} for v in (values if "high" in item else [{"ok": True}])]
    document = {"kind": "checklist", "location": "A栋 1~2层 楼梯", "facts": {"quantity": 12}}
    site.accept(site.log(stairs, document | {"records": {"readings": seen}}))


def _measured(site: Site, subsection: Subsection, kind: str, place: str, days_ago: int) -> Lot:
    document = {"kind": kind, "location": place, "inspected_on": str(site.ago(days_ago))}
    lot = site.start(subsection, {**document, "facts": {"storey_height_m": "4.2"}})
    return site.enter(lot, readings.of_members(lot))


def finished(site: Site, section: Section) -> list[Subsection]:
    """Each with accepted lots. The block's steel was accepted on paper."""
    done = []
    for subsection_type, name, days_by_kind in (
        ("formwork", "模板", {"formwork": 100}),
        ("concrete", "混凝土", {"concrete_supply": 96, "concrete_placing": 87, "concrete": 54}),
        ("cast_structure", "现浇结构", {"cast_structure": 56}),
        (
            "structure_tests",
            "结构实体检验",
            {"structure_strength": 55, "structure_cover": 52, "structure_size": 52},
        ),
    ):
        done.append(subsection := site.subsection(section, subsection_type, f"B栋 {name}"))
        for kind, days in days_by_kind.items():
            place = "B栋" if subsection_type == "structure_tests" else "B栋 屋面"
            document = documents.example(f"{kind}-pass", place, site.ago(days))
            _as_one_pour(site, document)
            site.accept(site.log(subsection, document))
    return done


def _as_one_pour(site: Site, document: documents.Document) -> None:
    """The examples are of several floors. The prestressed roof was cast in one day."""
    records = document["records"]
    if document["kind"] == "formwork":
        document["facts"]["span_m"] = 18
        records["cambers"].append({"ref": "YKL1", "span_m": 18, "camber_mm": 24})
        records["readings"] += [{"check": name, "ok": True} for name in ("pour_strip", "ground")]
    if document["kind"] == "concrete":
        document["facts"]["prestressed"] = True
        records["pours"] = [records["pours"][0] | {"floor": "屋面"}]
        records["cube_sets"] = [each for each in records["cube_sets"] if each["pour"] == "P1"]
    if document["kind"] == "structure_strength":
        del records["temperatures"]  # the project's log has them
        document["facts"] |= {"floors": 1, "volume_m3": 165}
        for each in records["cube_sets"]:
            each["cast_on"] = str(site.ago(ROOF_CAST_DAYS_AGO))
            each["tested_on"] = str(site.ago(ROOF_CAST_DAYS_AGO - 27))
