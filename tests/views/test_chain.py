"""Each gate of the chain, through the pages."""

import re

from pytest_django.asserts import assertContains, assertNotContains

from tests.kinds.lots import cubes, document
from tests.support.world import (
    awaiting_cubes,
    confirmed,
    digest,
    example,
    fresh,
    page_client,
    stored_rows,
    upload,
)


def test_a_failed_delivery_is_conceded(world, browse):
    lot, manager = world.submitted_lot("fabric-fail"), browse("manager")
    url = lot.nonconformances.get().get_absolute_url()
    for page in ("/", lot.get_absolute_url(), world.reinforcement.get_absolute_url()):
        assertContains(manager.get(page), url)
    seen = manager.get(url)
    assertNotContains(seen, "Sign the closure")
    closure = {"route": "lab_finding", "finding": "<i>Cores</i>", "digest": seen.context["digest"]}
    assertContains(manager.post(f"{url}close/", closure), "Attach this evidence", status_code=409)
    seen = manager.post(f"{url}attach/", {"category": "lab_finding", "file": upload()}, follow=True)
    assertContains(manager.post(f"{url}close/", closure), "&lt;i&gt;Cores", status_code=409)
    done = manager.post(f"{url}close/", closure | {"digest": seen.context["digest"]}, follow=True)
    assertContains(done, "Accepted by concession")
    for page in (f"{url}history/", f"{lot.get_absolute_url()}history/"):
        assertContains(manager.get(page), "The lot failed")


def test_the_approver_sees_an_overwritten_failure(world, browse):
    lot = world.create_lot(document("tensioning", tendons={"measured_mm": 230}) | {"location": "L"})
    world.change(lot, document("tensioning"))
    page = browse("manager").get(world.submit(lot).get_absolute_url())
    assertContains(page, "Failing values that were overwritten")
    assertContains(page, "(230.0 − 200.0)")
    assertContains(browse("manager").get(f"/lots/{lot.pk}/history/"), "(230.0 − 200.0)")


def test_a_lot_is_released_and_takes_only_its_cubes(world, browse):
    lot = world.submitted_lot(awaiting_cubes(world, 28))
    url, supervisor = lot.get_absolute_url(), browse("supervisor")
    assertContains(browse("manager").get(url), "Release provisionally")
    assert browse("manager").post(f"{url}release/", {"digest": digest(lot)}).status_code == 302
    page = supervisor.get(f"{url}records/cube_sets/")
    [row] = page.context["grids"][0].rows
    assert [cell.name for cell in row.cells if cell.is_fixed] == ["ref", "cast_on", "shift"]
    assert [step.key for step in page.context["steps"].all] == ["cube_sets", "files"]
    assert supervisor.get(f"{url}facts/").status_code == 409
    assert supervisor.post(row.url, {"version": 1, "shift": "夜班"}).url == url
    assert lot.held.get().values == {"shift": "夜班"}
    results = {"version": 1, "tested_on": world.project.today, **cubes(*[40] * 6)}
    assert supervisor.post(row.url, results).status_code == 302
    assert fresh(lot).verdict == "pass"


def test_work_names_its_delivery_which_is_traced_and_withdrawn(world, browse):
    bars, work = world.submitted_lot("rebar-pass"), world.create_lot("rebar_placing-pass")
    heat = example("rebar-pass")["records"]["heats"][0]["ref"]
    supervisor, manager, step = browse("supervisor"), browse("manager"), f"/lots/{work.pk}/sources/"
    assertContains(supervisor.get(step, {"search": heat}), bars.number)
    assertContains(supervisor.post(step, {"lot": bars.pk}, follow=True), "which is not accepted")
    paper = {"kind": "rebar", "reference": "YS-12", "dated_on": "soon", "file": upload()}
    assertContains(supervisor.post(step, paper), 'value="YS-12"', status_code=400)
    refusal = manager.post(f"/lots/{work.pk}/approve/", {"digest": digest(world.submit(work))})
    assertContains(refusal, "which is not accepted", status_code=409)
    assertContains(
        manager.get(f"/projects/{world.project.pk}/trace/", {"search": heat}), work.number
    )
    world.approve(bars)
    withdrawn = confirmed(manager, f"/lots/{bars.pk}/withdraw/", {"reason": "Recalled"})
    assertContains(withdrawn, "Rejected · Recalled")
    assertContains(manager.get(work.get_absolute_url()), "no longer accepted")


def test_a_jack_is_registered_and_taken_into_a_lot(world, browse):
    manager, supervisor = browse("manager"), browse("supervisor")
    values = {"ref": "J5", "calibrated_on": "2026-03-01", "gauge": "G7", "slope_mpa_per_kn": "x"}
    new = f"/projects/{world.project.pk}/jacks/new/"
    assertContains(manager.post(new, values), "is not a number", status_code=400)
    saved = manager.post(new, values | {"slope_mpa_per_kn": "0.02"}, follow=True)
    assertContains(saved, "valid until 2026-09-01")
    assertContains(manager.get(f"{saved.request['PATH_INFO']}history/"), "G7")
    lot = world.create_lot()
    offer = supervisor.get(f"/lots/{lot.pk}/records/jacks/").text
    [uid] = re.findall(
        r'action="[^"]*/([0-9a-f-]{36})/"[^>]*>(?:(?!<form).)*value="J5"', offer, re.S
    )
    supervisor.post(f"/lots/{lot.pk}/records/jacks/{uid}/", {"ref": "J5"})
    assert stored_rows(lot, "jacks")[-1].gauge == "G7"


def test_the_plan_counts_in_the_progress_and_offers_its_lots(world, browse):
    manager, url = browse("manager"), world.prestressing.get_absolute_url()
    manager.post(f"{url}plan/", {"kind": "tensioning", "locations": "F1\r\n\r\nF2 & roof\r\n"})
    world.approved_lot(example("tensioning-pass") | {"location": "F1"})
    assertContains(manager.get(world.project.get_absolute_url()), "1 of 2 approved")
    offered = f"{url}lots/new/tensioning/?location=F2%20%26%20roof"
    assertContains(browse("supervisor").get(url), offered)
    assertContains(browse("supervisor").get(offered), 'value="F2 &amp; roof"')
    item = world.prestressing.plan.last()
    manager.post(f"/planned-lots/{item.pk}/", {"reason": "Not built"})
    assertContains(manager.get(world.project.get_absolute_url()), "1 of 1 approved")
    assertContains(manager.get(f"{url}history/"), "Not built")


def test_a_section_is_approved_and_a_correction_reopens_it(world, browse):
    section, manager = world.ready_section(), browse("manager")
    url, lot = section.get_absolute_url(), section.subsections.get().lots.get()
    assertContains(manager.get("/"), url)
    approved = manager.post(f"{url}approve/", {"digest": digest(section)}, follow=True)
    assertContains(approved, "Build the handover file")
    confirmed(manager, f"/lots/{lot.pk}/correct/", {"reason": "Wrong floor"})
    assertContains(manager.get(url), "Wrong floor")
    refusal = manager.post(f"{url}approve/", {"digest": digest(section)})
    assertContains(refusal, "Being corrected", status_code=409)


def test_a_failed_lot_leads_to_its_nonconformance_which_shows_the_reading(world):
    lot, client = world.submitted_lot("tensioning-fail"), page_client(world.supervisor)
    found = lot.nonconformances.get()
    assertContains(client.get(lot.get_absolute_url()), f"Deal with {found.number}")
    world.attach(found, "designer_check")
    page = client.get(found.get_absolute_url())
    assertContains(page, "does not meet ±10%")
    assertContains(page, "The evidence is in.")
