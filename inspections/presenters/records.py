"""The parts of a record's page: its signatures, and what a lot's approver reads."""

from functools import partial
from typing import Any

from inspections.documents.reading import kind_of
from inspections.judging.results import Result
from inspections.models import Action, Role, Status, User
from inspections.presenters import results, tables
from inspections.presenters.conflicts import shown_held
from inspections.presenters.decisions import DECISIONS
from inspections.presenters.design import DesignPanel
from inspections.presenters.labels import has_labels
from inspections.presenters.results import shown_draw
from inspections.presenters.samples import lines_of
from inspections.presenters.steps import FILES, Steps
from inspections.services.acceptance import signers, signing, snapshots
from inspections.services.acceptance.lot_readiness import LotReadiness
from inspections.services.accounts import signing_links
from inspections.services.core import registers
from inspections.services.core.access import Permissions, obstacle
from inspections.services.core.policies import Readiness, policy_of
from inspections.services.cycle.samples import KEEPERS
from inspections.services.entry import late_entries
from inspections.services.evidence import sources
from inspections.services.evidence.required_documents import file_categories
from inspections.services.lot_data import late_results
from inspections.services.registers.pour_register import PLACING, SUPPLY, casting_of
from inspections.services.registers.sample_register import TESTED


class SigningPanel:
    """The round of signing, and the steps that this person can take in it."""

    def __init__(self, user: User, readiness: Readiness[Any], may: Permissions) -> None:
        record = readiness.record
        # One snapshot gives both what the page shows and the digest that it signs.
        self.snapshot = snapshots.current(record)
        self.is_release = self.snapshot.content["outcome"] == Status.PROVISIONAL
        self.next_role = role = signers.next_role(record)
        self.is_approver = role in may.roles and role not in policy_of(record).submitters
        action = Action.RELEASED if self.is_release else Action.APPROVED
        self.cannot_approve = obstacle(partial(signing.role_to_sign, user, readiness, action))
        self.may_return = not obstacle(partial(signing.require_may_return, user, record))
        self.next_title = signers.title_of_box(record, role) if role else ""
        self.link = signing_links.waiting_on(record) if role else None
        self.is_link_in_force = self.link and signing_links.is_in_force(self.link)
        is_outsiders = role in (Role.DESIGNER, Role.ENGINEER) and Role.MANAGER in may.roles
        self.may_withdraw_link = self.link and is_outsiders
        self.may_send_link = is_outsiders and not obstacle(
            partial(signing_links.box_on_offer, user, record)
        )
        self.decisions = {
            key: decision
            for key, decision in DECISIONS.items()
            if type(record) in decision.models
            and not obstacle(partial(decision.guard, user, record))
        }


class LotFindings:
    """What was recorded and how it was judged, from the snapshot that is signed."""

    def __init__(self, snapshot: snapshots.Snapshot[Any]) -> None:
        self.document, self.result = document, result = (
            snapshot.content["document"],
            snapshot.result,
        )
        kind = kind_of(document)
        self.queries = results.placed_queries(kind, document, result)
        self.attention = results.needing_attention(result)
        self.draw = shown_draw(result, snapshot.content["draws"])
        self.checks = results.worst_first(result["checks"])
        self.has_unconfirmed = results.has_unconfirmed_limit(result["checks"])
        self.facts = tables.shown_facts(kind, document["facts"])
        # Fewer columns, so that a phone shows the readings.
        self.tables = tables.shown_tables(kind, document["records"], result, shared_from=2)


class LotProgress:
    """What is left to do on the lot, and what lies around it."""

    def __init__(
        self, user: User, readiness: LotReadiness, result: Result, may: Permissions
    ) -> None:
        lot, loaded = readiness.record, readiness.loaded
        late, is_live = late_results.open_rows(lot), not lot.is_settled
        self.may_edit = may.log and late is None
        self.may_copy = Role.SUPERVISOR in may.roles and lot.subsection.is_open
        self.may_set_aside = not may.roles.isdisjoint(late_entries.SETTLERS)
        steps = Steps(loaded, result)
        self.steps, self.files_url = (steps.all, steps.url_of(FILES)) if may.log else ([], "")
        self.outstanding = [
            (i, steps.url_of_outstanding(i) if may.log else "")
            for i in results.outstanding(result)
            if is_live
        ]
        in_sight = (step.url for step in self.steps if not step.is_tucked)
        self.entry_url = self.outstanding[0][1] if self.outstanding else next(in_sight, "")
        self.ruled_out = [
            c for c in results.ruled_out(result) if c["id"] not in steps.unused.checks
        ]
        self.design = DesignPanel(loaded, may) if steps.site else None
        blockers = readiness.blockers if is_live else []
        self.missing_papers = [p for p in blockers if p.where.startswith("attachments.")]
        self.source_problems = [p for p in blockers if p.where == "sources" and lot.is_open]
        used = registers.used_by(lot.kind) if is_live else []
        self.doubts = [doubt for register in used for doubt in register.doubts(lot, loaded.data)]
        self.has_no_approver = lot.is_open and not signers.can_be_signed(
            lot.project, readiness.authors(), submitter=user.pk
        )
        self.late_entries, self.files = list(shown_held(loaded)), tables.shown_files(loaded)
        self.has_labels, self.takes_sources = has_labels(loaded.kind), bool(loaded.kind.uses)
        self.nonconformances = lot.nonconformances.select_related("owner", "project")
        closed = [found.lot for found in lot.replaces.select_related("lot")]
        self.reworked = dict.fromkeys(filter(None, [lot.rework_of, *closed]))
        self.sources = lot.sources.select_related("used", "paper")
        self.used_by = sources.resting_on(lot)
        is_tested = lot.kind in TESTED
        self.samples = lines_of(lot.samples.order_by("pk")) if is_tested else []
        keeps = not (may.roles.isdisjoint(KEEPERS) or lot.is_dropped)
        self.may_sample = is_tested and keeps and not any(line.sample.pour for line in self.samples)
        casting = casting_of(lot) if lot.kind in (SUPPLY, PLACING) else None
        self.pour = casting and casting.pour
        self.other_blockers = [p for p in blockers if p.where == "pour" and lot.is_open]
        self.categories = file_categories(lot).items() if may.attach and not may.log else ()
