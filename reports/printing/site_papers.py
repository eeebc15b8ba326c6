"""Papers that are signed in ink: the lab's order form, a defect's notice, and a lot's card."""

from collections.abc import Sequence
from typing import Any

from django.utils import translation
from django.utils.translation import gettext as _

from inspections.models import Defect, Lot, Project, Role, Sample
from inspections.models.entries import written
from inspections.presenters.notes import notes_on
from inspections.presenters.samples import Line, lines_of
from inspections.services.acceptance.snapshots import described_files
from inspections.services.core import access
from inspections.services.lot_data import contents
from reports.printing.boxes import Box
from reports.printing.forms import fact_rows
from reports.printing.rendering import photos_of, render_page


def _about(project: Project) -> dict[str, Any]:
    parties = dict(project.parties.values_list("part", "name"))
    return {"project": project, "parties": parties, "is_demo": project.is_demo}


def order_form(project: Project, samples: Sequence[Sample]) -> bytes:
    """One sheet for each lab."""
    by_lab: dict[str, list[Line]] = {}
    for line in lines_of(sorted(samples, key=lambda sample: sample.pk)):
        by_lab.setdefault(line.sample.lab, []).append(line)
    with translation.override(project.language):
        return render_page("print/order.html", _about(project) | {"by_lab": by_lab})


def defect_notice(defect: Defect) -> bytes:
    with translation.override(defect.project.language):
        notes, own = notes_on(defect.dossier_id), list(defect.dossier.attachments.all())
        context = {"defect": defect, "number": defect.number, "files": own, "site_notes": notes}
        files = described_files([*own, *(file for note in notes for file in note.files)])
        return render_page("print/defect.html", _about(defect.project) | context, photos_of(files))


def card(lot: Lot) -> bytes:
    loaded = contents.load(lot)
    if loaded.kind.card is None:
        raise access.not_found()
    with translation.override(lot.project.language):
        context = {
            "number": lot.number,
            "location": lot.location,
            "card": loaded.kind.card(loaded.data),
            "fact_rows": fact_rows(loaded.kind, written(loaded.data.facts)),
            "boxes": [
                Box(str(title), None) for title in (Role.SUPERVISOR.label, _("Witnessed by"))
            ],
        }
        return render_page("print/card.html", _about(lot.project) | context)
