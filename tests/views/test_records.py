from django.db import connection
from django.test.utils import CaptureQueriesContext
from pytest_django.asserts import assertContains, assertNotContains

from tests.support.world import digest, example, fresh, upload

MARKUP = "<i>{{ 7|add:7 }}"


def test_the_approver_sees_a_failure_first_and_can_only_return_it(world, browse):
    response = browse("manager").get(world.submitted_lot("tensioning-fail").get_absolute_url())
    page = response.text
    assert (
        page.index("Look at these first") < page.index("does not meet") < page.index("Signatures")
    )
    assertNotContains(response, "Approve and sign")
    assertContains(response, "Return with a reason")


def test_advice_not_followed_is_pointed_out_on_a_lot_that_passes(world, browse):
    document = example("grouting-pass")
    document["records"]["ducts"][0]["pressure_mpa"] = "0.9"
    response = browse("manager").get(world.submitted_lot(document).get_absolute_url())
    assert "usual_pressure" in [check["id"] for check in response.context["findings"].attention]
    assertContains(response, "Approve and sign")


def test_a_stale_page_cannot_sign_and_shows_the_lot_as_it_is_now(world, browse):
    lot = world.create_lot()
    seen = digest(lot)
    world.change(lot, {"location": "Somewhere else"})
    response = browse("supervisor").post(f"/lots/{lot.pk}/submit/", {"digest": seen})
    assertContains(response, "changed after you opened it", status_code=409)
    assertContains(response, "Somewhere else", status_code=409)
    assert fresh(lot).is_open


def test_a_returned_lot_comes_first_in_the_inbox_with_its_reason(world, browse):
    lot = world.submitted_lot()
    world.create_lot("fabric-pass")
    assert browse("manager").get("/").context["to_approve"].first == [lot]
    browse("manager").post(f"/lots/{lot.pk}/return/", {"reason": "Attach the gauge's report"})
    assert browse("supervisor").get("/").context["agenda"]["came_back"].first == [lot]
    assertContains(browse("supervisor").get(lot.get_absolute_url()), "Attach the gauge")


def test_what_is_missing_links_to_where_it_is_entered(world, browse):
    facts = {"tendon_count": 4}
    lot = world.create_lot({"kind": "grouting", "location": "Deck", "facts": facts})
    response = browse("supervisor").get(lot.get_absolute_url())
    links = {
        title: url
        for item, url in response.context["progress"].outstanding
        for title in item.checks
    }
    assert links["Grout mix"] == f"/lots/{lot.pk}/facts/#facts.water_cement_ratio"
    assert links["Grouting pressure"] == f"/lots/{lot.pk}/records/ducts/"
    assert links["Sealing"] == f"/lots/{lot.pk}/records/readings/"


def test_history_shows_who_changed_what_from_what(world, browse):
    lot = world.create_lot()
    world.change(lot, {"facts": {"concrete_strength_mpa": "29.5"}})
    world.change(lot, {"facts": {"concrete_strength_mpa": "35"}})
    response = browse("viewer").get(f"/lots/{lot.pk}/history/")
    assertContains(response, "<del>29.5</del> → 35")
    assertContains(response, "<del>Fail</del> → Pass")
    assertContains(response, str(world.supervisor))


def test_project_and_subsection_histories_are_in_words(world, browse):
    world.configure(requires_engineer=True)
    world.waive(world.prestressing, "design_changes")
    assertContains(browse("viewer").get(f"/projects/{world.project.pk}/history/"), "No</del> → Yes")
    response = browse("viewer").get(f"/subsections/{world.prestressing.pk}/history/")
    assertContains(response, "Design changes")


def test_users_text_stays_text(world, browse):
    document = example("tensioning-pass") | {"location": MARKUP}
    document["records"]["tendons"][0] |= {"ref": MARKUP, "member": MARKUP}
    lot = world.create_lot(document)
    world.attach(lot, file=upload(f"{MARKUP}.pdf"))
    world.send_back(world.submit(lot), reason=MARKUP)
    own = [f"/lots/{lot.pk}/{page}" for page in ("", "facts/", "records/tendons/", "history/")]
    for url in ("/", f"/projects/{lot.project_id}/lots/", lot.subsection.get_absolute_url(), *own):
        response = browse("supervisor").get(url)
        assertContains(response, "&lt;i&gt;{{ 7|add:7 }}")
        assertNotContains(response, "<i>")


def test_lists_take_no_more_queries_as_lots_are_added(world, browse):
    client = browse("manager")
    urls = ("/", world.project.get_absolute_url(), world.prestressing.get_absolute_url())

    def queries_after_one_more_lot():
        world.submitted_lot()
        world.submitted_lot("fabric-fail")
        world.approved_lot("concrete-pass", subsection=world.add_subsection("concrete"))
        with CaptureQueriesContext(connection) as queries:
            assert {client.get(url).status_code for url in urls} == {200}
        return len(queries)

    assert queries_after_one_more_lot() == queries_after_one_more_lot()
