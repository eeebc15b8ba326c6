"""The request that goes to the supervision engineer with a record (GB/T 50319, B.0.6 and B.0.7)."""

from collections.abc import Iterator
from typing import Any

from django.utils import translation
from django.utils.translation import gettext as _

from inspections.kinds import KINDS
from inspections.models import Post, Record, Role
from inspections.services.acceptance import snapshots
from inspections.services.evidence.whole_structure import title_of
from reports.printing.boxes import Box
from reports.printing.rendering import render_page


def request_form(record: Record) -> bytes:
    """It is signed in ink. Until the QA manager has signed the record, it prints as a draft."""
    snapshot = snapshots.current(record)
    content: Any = snapshot.content
    kind = KINDS[content["document"]["kind"]] if "document" in content else None
    is_delivery = bool(kind and kind.is_delivery)
    with translation.override(content["language"]):
        work = kind.title if kind else content["head"].get("subsection")
        title = _("Request for inspection: {work}").format(
            work=_("Concealed works") if "pour" in content else work
        )
        context = {
            **content,
            "digest": snapshot.digest,
            "is_draft": all(signature.role != Role.MANAGER for signature in record.signatures),
            "request_title": _("Request to accept materials") if is_delivery else title,
            "subject": " · ".join(map(str, _subject(snapshot))),
            "enclosures": list(_enclosures(content, is_delivery)),
            "senders": [Box(str(Post.PROJECT_LEADER.label), None)],
            "receivers": [Box(str(Role.ENGINEER.label), None)],
        }
        return render_page("print/request.html", context)


def _subject(snapshot: snapshots.Snapshot[Any]) -> list[object]:
    content = snapshot.content
    if document := content.get("document"):
        return [document["location"], KINDS[document["kind"]].title, snapshot.result["capacity"]]
    if "pour" in content:
        return [content["pour"]["location"], _("Concealed works")]
    return [content["head"]["subsection"]]


def _enclosures(content: Any, is_delivery: bool) -> Iterator[tuple[str, bool]]:
    """Only what is on file is ticked."""
    own = {
        "lot": _("Lot acceptance record"),
        "pour": _("Concealed-works record"),
        "subsection": _("Subsection acceptance record"),
    }
    yield f"{own[content['record']]} {content['number']}", True
    held = dict.fromkeys(file["category"] for file in content["attachments"])
    for category in {"certificates": None} | held if is_delivery else held:
        yield title_of(category), category in held
    for sample in content.get("samples", ()):
        if not sample["cancelled_because"]:
            named = (_("The lab's report"), sample["number"], sample.get("report_no"))
            yield " ".join(filter(None, named)), bool(sample["files"])
