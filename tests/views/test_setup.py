from pytest_django.asserts import assertContains

from inspections.models import User
from inspections.services.accounts import people
from tests.support.world import PASSWORD, fresh, page_client


def test_the_first_administrators_link_needs_its_key_and_matching_passwords(db, client):
    link = f"/welcome/{people.first_administrator_key()}/"
    typed = {"username": "li", "name": "李四", "password": PASSWORD, "repeated": PASSWORD}
    assert client.post("/welcome/guessed/", typed).status_code == 404
    assertContains(client.post(link, typed | {"repeated": "x"}), "differ", status_code=400)
    assertContains(client.post(link, typed, follow=True), "Begin by creating a project")
    assert page_client().post(link, typed | {"username": "wang"}).status_code == 404
    assert list(User.objects.values_list("username", "is_superuser")) == [("li", True)]


def test_a_services_refusal_stands_beside_its_field(world, browse):
    url = f"/projects/{world.project.pk}/members/new/"
    response = browse("manager").post(url, {"username": "nobody", "roles": ["viewer"]})
    assert response.status_code == 400
    assert "There is no account" in response.context["form"].errors["username"][0]


def test_settings_sections_and_parties_can_be_changed_and_removed(world, browse):
    client = browse("manager")
    settings = {"name": "Lakeside", "language": "en", "time_zone": "UTC", "dominant_rate_pct": 95}
    client.post(f"/projects/{world.project.pk}/edit/", settings)
    section = {"unit_works": "B", "name": "C", "code": "0201"}
    client.post(f"/sections/{world.section.pk}/edit/", section)
    client.post(f"/subsections/{world.prestressing.pk}/edit/", {"name": "Roof tendons"})
    client.post(f"/parties/{world.contractor.pk}/remove/")
    assert (fresh(world.project).name, fresh(world.project).dominant_rate_pct) == ("Lakeside", 95)
    assert (fresh(world.section).name, fresh(world.prestressing).name) == ("C", "Roof tendons")
    assert not world.project.parties.exists()


def test_set_up_says_when_nobody_could_sign(world, browse):
    world.set_roles(world.supervisor)
    response = browse("manager").get(f"/projects/{world.project.pk}/setup/")
    assertContains(response, "A lot needs two different people")


def test_a_member_changes_their_password_and_stays_signed_in(world, browse):
    new = "four beams and a column"
    typed = {"old_password": PASSWORD, "new_password1": new, "new_password2": new}
    assertContains(browse("viewer").post("/password/", typed, follow=True), "Riverside")
    assert fresh(world.viewer).check_password(new)


def test_a_subsection_with_no_name_takes_its_types(world, browse):
    url = f"/sections/{world.section.pk}/subsections/new/"
    assert browse("manager").post(url, {"type": "formwork"}).status_code == 302
    assert world.section.subsections.latest("pk").name == "Formwork"
