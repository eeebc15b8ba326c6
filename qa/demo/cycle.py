"""The demo's pours: one that is past, one that is released, and one that is held."""

from typing import Any

from inspections.models import ConcretePour, Lot, Purpose, Route, Sample, Subsection
from inspections.services.cycle import castings, defects, notes, pours, sample_results, samples
from qa.demo import files as papers
from qa.demo.site import Site

_LAB = "示例工程检测有限公司"
# By purpose: the age in days, and each set's cubes. The standard-cured ones are a little weak.
_RESULTS = {
    Purpose.STANDARD: (28, [("45.8", "44.9", "46.3"), ("44.2", "45.1", "44.6")]),
    Purpose.FOR_STRESSING: (12, [("34.6", "35.8", "35.1")]),
    Purpose.FOR_STRIKING: (27, [("42.3", "41.5", "43.0")]),
}


def plan(site: Site, subsection: Subsection, place: str, days_ago: int) -> ConcretePour:
    values = {"location": place, "planned_on": str(site.ago(days_ago))}
    return pours.plan(actor=site.supervisor, subsection=subsection, values=values)


def poured_without_a_release(site: Site, subsection: Subsection) -> None:
    """A lab has since found it sound. It may be stressed, and is not struck until then."""
    pour = plan(site, subsection, "A栋 2层 C区 梁板", 29)
    values = {"cast_on": str(site.ago(29)), "began_at": "06:30", "ended_at": "13:10"}
    values |= {"volume_m3": "146", "weather": "cloudy", "maker": "示例混凝土有限公司"}
    values |= {"slump_mm": "180", "slumps": "175 190", "coldest_c": "16", "warmest_c": "21"}
    casting = castings.record(actor=site.supervisor, pour=pour, values=values)
    counts = {"standard": 2, "stressing": 2, "striking": 1, "permeability": 1}
    made = samples.take_sets(actor=site.supervisor, pour=pour, values=counts | _people(site))
    for purpose, (age, sets) in _RESULTS.items():
        own = [sample for sample in made if sample.purpose == purpose][: len(sets)]
        for sample, cubes in zip(own, sets, strict=True):
            results = {f"cube_{number}": cube for number, cube in enumerate(cubes, start=1)}
            results |= {"tested_on": str(site.ago(29 - age)), "unit": "mpa"}
            sample_results.enter(actor=site.supervisor, sample=sample, values=results)
        report, file = {"report_no": f"HN-{age:03}"}, papers.paper("混凝土抗压强度试验报告")
        samples.file_report(actor=site.supervisor, samples=own, values=report, file=file)

    observed = _all_good("certificate", "segregation", "chloride_alkali", "first_use")
    site.accept(site.enter(casting.supply, observed))
    cured = {"inspected_on": str(site.ago(20)), "facts": {"curing_days": 8}}
    placing = site.submit(site.enter(casting.placing, cured | _all_good("joints", "curing")))
    site.close(placing, Route.LAB_FINDING, "经检测，钢筋、预应力筋的位置和保护层符合设计")
    site.approve(pour.permits.get(purpose="stressing"))


def _all_good(*checks: str) -> dict[str, Any]:
    return {"records": {"readings": [{"check": check, "ok": True} for check in checks]}}


def _people(site: Site) -> dict[str, Any]:
    return {"taken_by": str(site.supervisor), "witness": str(site.engineer), "lab": _LAB}


def sampled(site: Site, lot: Lot) -> list[Sample]:
    values = {"taken_on": str(lot.inspected_on), **_people(site)}
    return samples.take_from(actor=site.supervisor, lot=lot, values=values)


def reported(site: Site, lot: Lot, number: str) -> None:
    """A witnessed sample of a delivery, and the lab's report of it."""
    own, file = sampled(site, lot), papers.paper("钢筋力学性能试验报告")
    samples.file_report(actor=site.supervisor, samples=own, values={"report_no": number}, file=file)


def released(site: Site, subsection: Subsection, place: str) -> None:
    pour = plan(site, subsection, place, -1)
    site.attach(pour, "photo", papers.mesh_photo())
    opinion = {"text": "柱根已清理，垫块齐全。浇筑时控制分层厚度。"}
    notes.give_opinion(actor=site.engineer, record=pour, values=opinion)
    site.approve(pour)


def held(site: Site, subsection: Subsection, place: str) -> None:
    plan(site, subsection, place, -2)
    values = {"location": place, "description": "板面网片被踩踏变形，马凳筋不足。"}
    values |= {"owner": str(site.supervisor.pk), "due_on": str(site.ago(-1)), "blocks_pour": "true"}
    photos: list[Any] = [papers.mesh_photo()]
    defects.raise_defect(actor=site.engineer, project=site.project, values=values, photos=photos)
