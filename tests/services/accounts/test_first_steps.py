"""A new site says what to do next."""

from pytest_django.asserts import assertContains, assertNotContains

from inspections.models import Membership
from inspections.services.accounts import people
from tests.support.world import PASSWORD


def test_signing_in_points_to_the_printed_link_until_that_is_used(db, client):
    key = people.first_administrator_key()
    assertContains(client.get("/login/"), "open the link that SiteQA printed")
    assertContains(client.get(f"/welcome/{key[:-1]}/"), "Copy all of it", status_code=404)
    people.create_first_administrator(key=key, username="li", name="李四", password=PASSWORD)
    assertNotContains(client.get("/login/"), "open the link that SiteQA printed")
    assertContains(client.get(f"/welcome/{key}/"), "administrator exists", status_code=404)


def test_an_empty_subsection_tells_its_manager_who_creates_lots(world, browse):
    url = world.prestressing.get_absolute_url()
    link = f'<a href="/projects/{world.project.pk}/invitations/new/">Invite a supervisor</a>'
    page = browse("manager").get(url)
    assertContains(page, "Supervisors create the lots here")
    assertNotContains(page, link)  # it has one
    world.project.memberships.filter(role="supervisor").update(is_active=False)
    assertContains(browse("manager").get(url), link)
    assertNotContains(browse("viewer").get(url), link)
    Membership._base_manager.update(is_active=True)
    world.create_lot()
    assertNotContains(browse("manager").get(url), "Supervisors create the lots here")
