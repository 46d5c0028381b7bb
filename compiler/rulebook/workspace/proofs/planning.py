"""Finds the documents whose proofs are due, and makes them. No other is read or audited again."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, cached_property
from typing import NamedTuple

from msgspec import Struct, msgpack
from msgspec.structs import replace

from rulebook.check.fingerprint import UserInput, fingerprint_reading
from rulebook.emit.site import plan_proof, render_outdated
from rulebook.emit.site.pages.proofs import picture_path
from rulebook.model.answers.proof import Proof, ProofEntry
from rulebook.model.documents.document import Document
from rulebook.model.documents.notice import Notice
from rulebook.model.phrase import NOTHING, say
from rulebook.model.reading.blocks import SourceMap
from rulebook.parameters.decisions import DECIDABLE_CODES
from rulebook.workspace.caching.cache import digest
from rulebook.workspace.compiling.approvals import UNAPPROVED, ApprovalStatus
from rulebook.workspace.compiling.compilation import Compilation
from rulebook.workspace.compiling.corpus import Corpus
from rulebook.workspace.compiling.documents import (
    CachedReading,
    document_cache_entry,
    make_cached_reading,
    reading_cache_entry,
)
from rulebook.workspace.proofs.assembly import ProofInputs, make_proof
from rulebook.workspace.proofs.audits import gather_audit_subject, inventories_of
from rulebook.workspace.proofs.usage import BookUse

_LONG_BYTES = 3_000_000  # of readings
_Files = tuple[dict[str, str], dict[str, bytes]]


class _Plan(Struct):
    inputs: str  # a digest of all that the proof is made from
    stamps: dict[str, str]
    entry: ProofEntry


class _Unapproved(NamedTuple):
    document: Document
    given: UserInput


class _Task(NamedTuple):
    corpus: Corpus
    inputs: ProofInputs
    approval_status: ApprovalStatus | _Unapproved
    reading: bytes | None  # None where the cache has lost it
    present: Mapping[str, str]  # of its own files


class ProofPlanner:
    def __init__(self, compilation: Compilation, entry: str, uses: Mapping[str, Mapping[str, bytes]]) -> None:
        """`entry` names the plans in the cache. `uses` has the packed `BookUse` by book and document."""
        self._compilation, self._library, self._entry = compilation, compilation.library, entry
        self._approvals = compilation.approvals
        self._plans: dict[str, _Plan] = {}
        self._settings = cache(self._library.settings)
        self._uses: dict[str, dict[str, bytes]] = defaultdict(dict)
        for book, own in uses.items():
            for key, use in own.items():
                self._uses[key][book] = use

    @property
    def entries(self) -> list[ProofEntry]:
        """The index entries of all documents. They are complete once `render_due` has ended."""
        return [plan.entry for plan in self._plans.values()]

    def render_due(self, present: Mapping[str, str]) -> Iterator[_Files]:
        """Yield, for each document, the stamps of all its files and the content of those that are due."""
        compilation = self._compilation
        last = compilation.cache.get(self._entry, dict[str, _Plan]) or {}
        tasks, inputs = {}, {key: self._digest_inputs(key) for key in self._library.documents}
        for key in inputs:
            plan = last.get(key)
            if plan and plan.inputs == inputs[key] and plan.stamps.items() <= present.items():
                self._plans[key] = plan
                yield plan.stamps, {}
            else:
                own = {path: present[path] for path in (plan.stamps if plan else ()) if path in present}
                reading = compilation.cache.get_bytes(reading_cache_entry(key, self._library.declared))
                tasks[key] = _Task(
                    compilation.corpus,
                    self._gather_inputs(key),
                    self._defer_approval_status(key),
                    reading,
                    own,
                )
        is_long = sum(len(task.reading or b"") for task in tasks.values()) > _LONG_BYTES
        results = compilation.workers.map(
            "Making proof pages", _render_proof, list(tasks.values()), is_long=is_long
        )
        for key, (entry, (stamps, rendered)) in zip(tasks, results, strict=True):
            self._plans[key] = _Plan(inputs[key], stamps, entry)
            yield stamps, rendered
        if self._plans != last:
            compilation.cache.put(self._entry, self._plans)

    def _digest_inputs(self, document_id: str) -> str:
        library = self._library
        document = self._routed.get(document_id) or library.documents[document_id]
        books = [*self._uses[document_id], *filter(None, [library.routing.homes.get(document_id)])]
        return digest(
            document_cache_entry(document_id, library.declared),
            _strip_text(document),
            [(self._settings(book).filings.get(document_id), self._resolutions[book]) for book in books],
            self._uses[document_id],
            self._compilation.findings_by_document.get(document_id),
            self._notices.get(document_id),
            library.idle.get(document_id),
            self._approvals.decisions_on(document_id),
            self._approvals.by_document.get(document_id),
        )

    @cached_property
    def _routed(self) -> dict[str, Document]:
        books = sorted(self._library.routing.portions.items(), reverse=True)
        return {document.id: document for _, pairs in books for document, _ in pairs}

    @cached_property
    def _resolutions(self) -> dict[str, str]:
        """A digest of each book's decisions on figures, which hold for any document with their words."""
        books = {*self._compilation.books, *filter(None, self._library.routing.homes.values())}
        return {
            book: digest([r for r in self._settings(book).resolutions if r.code in DECIDABLE_CODES])
            for book in books
        }

    @cached_property
    def _notices(self) -> dict[str, Notice]:
        return {copy.document: notice for notice in self._compilation.notices for copy in notice.copies}

    def _defer_approval_status(self, document_id: str) -> ApprovalStatus | _Unapproved:
        """Return the document's approval status, or what it takes to work it out.

        A fingerprint scans the same text as the proof, so it is left to the process that makes the proof.
        """
        if self._approvals.has_any(document_id):
            return self._approvals.status_of(document_id)
        return _Unapproved(self._library.documents[document_id], self._approvals.decisions_on(document_id))

    def _gather_inputs(self, document_id: str) -> ProofInputs:
        library = self._library
        uses = {book: msgpack.decode(use, type=BookUse) for book, use in self._uses[document_id].items()}
        subject = gather_audit_subject(self._compilation, library.documents[document_id])
        findings = self._compilation.findings_by_document.get(document_id, ())
        return ProofInputs(
            subject,
            uses,
            say("It {}.", library.idle[document_id]) if document_id in library.idle else NOTHING,
            library.corrections.get(document_id, ()),
            self._approvals.decisions_on(document_id).redatings,
            next((finding for finding in findings if finding.code == UNAPPROVED), None),
        )


def _strip_text(document: Document) -> Document:
    """Keep only what filing and routing can add to a document. Its cache entry stands for the rest."""
    portions = tuple(replace(each, new=None, old=None, instructions=()) for each in document.portions)
    return replace(
        document, portions=portions, source_map=SourceMap("line", ()), as_rule_text=None, circular=None
    )


def _make_proof(task: _Task, reading: CachedReading, lines: Sequence[str]) -> Proof:
    subject, status = task.inputs.subject, task.approval_status
    inventories = inventories_of(subject)
    if isinstance(status, _Unapproved):
        # A fingerprint is of the document before routing, and without the decisions on its figures.
        has_decisions = any(each.code in DECIDABLE_CODES for each in subject.settings.resolutions)
        shared = inventories if subject.document == status.document and not has_decisions else None
        status = ApprovalStatus(fingerprint_reading(status.document, status.given, shared), (), ())
    return make_proof(task.inputs, inventories, status, reading, lines)


def _render_proof(task: _Task) -> tuple[ProofEntry, _Files]:
    from rulebook.model.reading.encoding import decode
    from rulebook.read import read_document
    from rulebook.read.patching import patch_reading
    from rulebook.read.pdf import render_pages
    from rulebook.read.text import split_file_lines

    document, original = task.inputs.subject.document, cache(task.corpus.read_original)
    if task.reading is None:
        printed = read_document(original(document.id))
        reading = make_cached_reading(
            printed, patch_reading(printed, [each.correction for each in document.patches])
        )
    else:
        reading = msgpack.decode(task.reading, type=CachedReading)
    lines = split_file_lines(decode(original(document.id))) if document.format == "text" else ()
    proof = _make_proof(task, reading, lines)
    # One process draws all the pictures that are missing.
    missing = [
        p.number
        for p in proof.pages
        if p.has_picture and picture_path(document.id, p.number) not in task.present
    ]
    pictures = dict(
        zip(missing, render_pages(original(document.id), missing) if missing else (), strict=True)
    )
    places = {key: place for use in task.inputs.uses.values() for key, place in use.places.items()}
    return proof.entry, render_outdated(
        plan_proof(proof, original, pictures.__getitem__, places), task.present
    )
