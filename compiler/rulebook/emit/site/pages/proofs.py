"""Plans one document's proof: a page for each of its parts, and the pictures of some of its pages."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from itertools import groupby
from pathlib import PurePosixPath
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.align.matcher import group_by
from rulebook.emit.site.base.files import FindingPlace, OriginalReader, SiteFile, stamp_of
from rulebook.emit.site.base.originals import download_path, read_download
from rulebook.emit.site.base.templating import render_page
from rulebook.emit.site.base.words import in_both_languages
from rulebook.emit.site.pages.proof_notes import render_correction, select_noted_figures
from rulebook.emit.site.pages.proof_text import list_other_numbers, render_outlines, render_reading
from rulebook.model.answers.proof import Proof, ProofPage, ProofSpot, SpotKind
from rulebook.model.documents.notice import NOTICES

_FOLDER = "proofs"
_DECISIVE_ROLES = ("start", "end", "unused")


def picture_path(document_id: str, number: int) -> str:
    return f"{_FOLDER}/{document_id}/page-{number}.png"


class _Links:
    """Makes links from one part of a proof to the others, which all lie in one folder."""

    def __init__(self, proof: Proof, part: int) -> None:
        self._id, self._parts, self._part = proof.entry.id, proof.parts, part

    def name(self, part: int) -> str:
        return self._id if part == 1 else f"{self._id}-{part}"

    def _to(self, number: int, anchor: str) -> str:
        part = bisect_right(self._parts, number)
        return f"#{anchor}" if part == self._part else f"{self.name(part)}.html#{anchor}"

    def spot(self, spot: ProofSpot) -> str:
        return self._to(spot.number, f"s{spot.id}")

    def place(self, number: int) -> str:
        return self._to(number, f"at-{number}")

    def head(self, anchor: str) -> str:
        return self._to(1, anchor)


class _HeadIndex(NamedTuple):
    """The places that a proof's head links to."""

    places: list[int | None]  # for each concern, its page, line or paragraph if that is shown
    changed: list[ProofSpot]  # the figures that the document changes, brings in or strikes
    doubted: list[ProofSpot]
    days: list[ProofSpot]  # the dates that start or end something


def _make_index(proof: Proof) -> _HeadIndex:
    anchors = {n for each in proof.pages for line in each.lines for n in line.numbers}
    anchors.update(each.number for each in proof.pages if each.size)
    spots = [spot for each in proof.pages for spot in each.spots]
    sources = [concern.source for concern in proof.concerns]
    days = (spot for spot in spots if spot.kind is SpotKind.DATE and spot.detail in _DECISIVE_ROLES)
    return _HeadIndex(
        [s.number if s and s.document == proof.entry.id and s.number in anchors else None for s in sources],
        list(_find_changed_figures(proof)),
        [spot for spot in spots if spot.is_doubted],
        [own[0] for own in group_by(days, lambda spot: (spot.day, spot.detail)).values()],
    )


def _find_changed_figures(proof: Proof) -> Iterator[ProofSpot]:
    is_applied = any(not (each.better_copy or each.withdrawn) for each in proof.applications)
    for line in (line for each in proof.pages for line in each.lines):
        for spot in select_noted_figures(line.spots):
            is_struck = is_applied and spot.kind is SpotKind.OLD_FIGURE
            if is_struck or spot.is_new or (spot.usage and spot.usage.was):
                yield spot


def plan_proof_files(
    proof: Proof, original: OriginalReader, draw: Callable[[int], bytes], places: Mapping[str, FindingPlace]
) -> dict[str, SiteFile]:
    key, notice = proof.entry.id, proof.audit.notice
    offered = download_path(key, proof.format, proof.entry.path)
    homes = [*(f"books/{book}" for book in proof.holders), *([f"{NOTICES}/{notice.venue}"] if notice else ())]
    files: dict[str, SiteFile] = {}
    if not homes:
        files[f"{_FOLDER}/{offered}"] = SiteFile(key, partial(read_download, original, key, proof.format))
    pictured = [each.number for each in proof.pages if each.has_picture]
    files |= {picture_path(key, number): SiteFile(key, partial(draw, number)) for number in pictured}
    shown = {"original": f"../{homes[0]}/{offered}" if homes else offered, "pictured": pictured}
    head, index = replace(proof, pages=()), _make_index(proof)
    # A later part shows so little of the head that a decision on the document mostly leaves it alone.
    brief = (proof.entry.title, proof.entry.path, proof.parts, proof.reading)
    for part, group in groupby(proof.pages, lambda each: bisect_right(proof.parts, each.number)):
        pages, links = list(group), _Links(proof, part)
        stamp = stamp_of((head, index, places) if part == 1 else brief, shown, pages)
        render = partial(_render_part, head, pages, links, part=part, index=index, places=places, **shown)
        files[f"{_FOLDER}/{links.name(part)}.md"] = SiteFile(stamp, render)
    return files


def _render_part(proof: Proof, pages: list[ProofPage], links: _Links, **context: object) -> bytes:
    return render_page(
        "proof",
        [in_both_languages("proof"), {proof.entry.language: proof.entry.title}],
        proof=proof,
        pages=pages,
        links=links,
        name=PurePosixPath(proof.entry.path).name,
        render_reading=partial(render_reading, findings=links.head(""), language=proof.entry.language),
        render_outlines=partial(render_outlines, link_to=links.spot),
        list_other_numbers=list_other_numbers,
        render_correction=render_correction,
        **context,
    )
