"""Plans one document's proof: a page for each of its parts, and the pictures of some of its pages."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from itertools import groupby
from pathlib import PurePosixPath
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.align.matcher import grouped
from rulebook.emit.site.files import FindingPlace, Original, SiteFile, stamp_of
from rulebook.emit.site.originals import offered_bytes, offered_path
from rulebook.emit.site.proof_notes import noted_figures, with_marks
from rulebook.emit.site.proof_text import other_numbers, outlines_html, reading_html
from rulebook.emit.site.templating import page
from rulebook.emit.site.words import in_both_languages
from rulebook.model.notice import NOTICES
from rulebook.model.proof import Proof, ProofPage, Spot, SpotKind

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

    def spot(self, spot: Spot) -> str:
        return self._to(spot.number, f"s{spot.id}")

    def place(self, number: int) -> str:
        return self._to(number, f"at-{number}")

    def head(self, anchor: str) -> str:
        return self._to(1, anchor)


class _Index(NamedTuple):
    """The places that a proof's head links to."""

    places: list[int | None]  # for each concern, its page, line or paragraph if that is shown
    changed: list[Spot]  # the figures that the document changes, brings in or strikes
    doubted: list[Spot]
    days: list[Spot]  # the dates that start or end something


def _index(proof: Proof) -> _Index:
    anchors = {n for each in proof.pages for line in each.lines for n in line.numbers}
    anchors.update(each.number for each in proof.pages if each.size)
    spots = [spot for each in proof.pages for spot in each.spots]
    sources = [concern.source for concern in proof.concerns]
    days = (spot for spot in spots if spot.kind is SpotKind.DATE and spot.detail in _DECISIVE_ROLES)
    return _Index(
        [s.number if s and s.document == proof.entry.id and s.number in anchors else None for s in sources],
        list(_changed_figures(proof)),
        [spot for spot in spots if spot.is_doubted],
        [own[0] for own in grouped(days, lambda spot: (spot.day, spot.detail)).values()],
    )


def _changed_figures(proof: Proof) -> Iterator[Spot]:
    is_applied = any(not (each.better_copy or each.withdrawn) for each in proof.applications)
    for line in (line for each in proof.pages for line in each.lines):
        for spot in noted_figures(line.spots):
            is_struck = is_applied and spot.kind is SpotKind.OLD_FIGURE
            if is_struck or spot.is_new or (spot.usage and spot.usage.was):
                yield spot


def proof_files(
    proof: Proof, original: Original, draw: Callable[[int], bytes], places: Mapping[str, FindingPlace]
) -> dict[str, SiteFile]:
    key, notice = proof.entry.id, proof.audit.notice
    offered = offered_path(key, proof.format, proof.entry.path)
    homes = [*(f"books/{book}" for book in proof.holders), *([f"{NOTICES}/{notice.venue}"] if notice else ())]
    files: dict[str, SiteFile] = {}
    if not homes:
        files[f"{_FOLDER}/{offered}"] = SiteFile(key, partial(offered_bytes, original, key, proof.format))
    pictured = [each.number for each in proof.pages if each.has_picture]
    files |= {picture_path(key, number): SiteFile(key, partial(draw, number)) for number in pictured}
    shown = {"original": f"../{homes[0]}/{offered}" if homes else offered, "pictured": pictured}
    head, index = replace(proof, pages=()), _index(proof)
    # A later part shows so little of the head that a decision on the document mostly leaves it alone.
    brief = (proof.entry.title, proof.entry.path, proof.parts, proof.reading)
    for part, group in groupby(proof.pages, lambda each: bisect_right(proof.parts, each.number)):
        pages, links = list(group), _Links(proof, part)
        stamp = stamp_of((head, index, places) if part == 1 else brief, shown, pages)
        render = partial(_page, head, pages, links, part=part, index=index, places=places, **shown)
        files[f"{_FOLDER}/{links.name(part)}.md"] = SiteFile(stamp, render)
    return files


def _page(proof: Proof, pages: list[ProofPage], links: _Links, **context: object) -> bytes:
    return page(
        "proof",
        [in_both_languages("proof"), {proof.entry.language: proof.entry.title}],
        proof=proof,
        pages=pages,
        links=links,
        name=PurePosixPath(proof.entry.path).name,
        render_reading=partial(reading_html, findings=links.head(""), language=proof.entry.language),
        render_outlines=partial(outlines_html, link_to=links.spot),
        list_other_numbers=other_numbers,
        render_correction=with_marks,
        **context,
    )
