"""What the form of each type of record shows, worked out from its snapshot alone."""

from collections.abc import Callable, Mapping
from typing import Any

from inspections.documents.reading import kind_of
from inspections.judging.checks import ADVISORY, Kind
from inspections.judging.results import CheckResult
from inspections.judging.wording import labelled
from inspections.models import Casting, Permit, Status, Verdict
from inspections.models.records import ACCEPTED_STATUSES
from inspections.presenters import results, tables
from inspections.presenters.results import shown_draw
from inspections.services.acceptance.snapshots import Snapshot
from inspections.services.core.inputs import in_active_language
from inspections.services.evidence.whole_structure import title_of
from reports.printing.face import Face, what_was_inspected
from reports.printing.original_record import grids_of

Context = dict[str, Any]
_FEW_DOTS = 3  # fewer show nothing that their figures do not


def _lot(snapshot: Snapshot[Any]) -> Context:
    document, result = snapshot.content["document"], snapshot.result
    kind = kind_of(document)
    face = Face(kind, result)
    casting = snapshot.content.get("casting", {})
    return {
        "kind": kind,
        "lab_reports": _lab_reports(snapshot),
        "pour_record": [
            labelled(*pair) for pair in tables.shown_columns(Casting.columns(), casting)
        ],
        "result": result,
        "queries": results.placed_queries(kind, document, result),
        "face": face,
        "remarks": list(face.remarks),
        "inspected": what_was_inspected(kind, document),
        "has_looser_limit": results.has_looser_limit(result),
        "check_list": snapshot.content.get("check_list"),
        "design": snapshot.content.get("design"),
        "draw": shown_draw(result, snapshot.content["draws"]),
        "worked": [check for check in face.applied if _has_working(kind, check)],
        "charts": [chart for chart in result["charts"] if not 0 < len(chart["dots"]) < _FEW_DOTS],
        "fact_rows": fact_rows(kind, document["facts"]),
        "tables": list(grids_of(kind, document["records"], result)),
        "comparison": [aid for aid in result["aids"] if kind.is_calculation and aid.get("leads")],
    }


def _has_working(kind: Kind[Any], check: CheckResult) -> bool:
    """A plain yes is on the form and in the original record already."""
    asked = kind.reading_checks.get(check["id"])
    if asked and asked.is_observed and check["verdict"] == Verdict.PASS and not check["steps"]:
        return False
    return bool(check["points"]) or check["class"] != ADVISORY


def fact_rows(kind: Kind[Any], facts: Mapping[str, Any]) -> list[list[tuple[str, str]]]:
    shown = tables.shown_facts(kind, facts)
    return [shown[start : start + 3] for start in range(0, len(shown), 3)]


def _lab_reports(snapshot: Snapshot[Any]) -> dict[str, list[str]]:
    """The numbers of the samples, by the report that has their results."""
    found: dict[str, list[str]] = {}
    for sample in (s for s in snapshot.content.get("samples", ()) if not s["cancelled_because"]):
        named = (sample.get("lab"), number) if (number := sample.get("report_no")) else ()
        found.setdefault(" ".join(filter(None, named)), []).append(sample["number"])
    return found


def _parent(snapshot: Snapshot[Any]) -> Context:
    content = snapshot.content
    parts = content["lots" if "lots" in content else "subsections"]
    lacking = (d for d in content["documents"] if not d["files"] and not d["signed_lots"])
    attached = {file["sha256"] for file in content["attachments"]}
    return {
        "parts": [_listed(part) for part in parts if part["status"] != Status.VOID],
        "void": [part for part in parts if part["status"] == Status.VOID],
        "files_elsewhere": [
            (document["key"], file)
            for document in content["documents"]
            for file in document["files"]
            if file["sha256"] not in attached
        ],
        "lacking": [title_of(document["key"]) for document in lacking],
        "accepted": sum(part["status"] in ACCEPTED_STATUSES for part in parts),
        "concessions": sum(p.get("concessions", p["status"] == Status.CONCESSION) for p in parts),
    }


def _pour(snapshot: Snapshot[Any]) -> Context:
    return {"parts": list(map(_listed, snapshot.content["covered"]))}


def _permit(snapshot: Snapshot[Any]) -> Context:
    title = Permit.TITLES[snapshot.content["permit"]["purpose"]]
    return {**_pour(snapshot), "permit_title": title, "lab_reports": _lab_reports(snapshot)}


def _listed(part: dict[str, Any]) -> dict[str, Any]:
    return {
        **part,
        "capacity": in_active_language(part["capacity"]) if "capacity" in part else "",
        "signed": {signature["role"]: signature for signature in part.get("signatures", ())},
    }


CONTEXTS: dict[str, Callable[[Snapshot[Any]], Context]] = {
    "lot": _lot,
    "subsection": _parent,
    "section": _parent,
    "pour": _pour,
    "permit": _permit,
}
