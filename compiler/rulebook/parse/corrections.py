"""Turns a correction that does not fit into a finding, and caveats on the places and days concerned."""

from collections.abc import Iterator
from datetime import date, timedelta

from msgspec.structs import replace

from rulebook.language.structure.labels import read_top_label
from rulebook.model.address import Address
from rulebook.model.documents.document import Document, Portion
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Finding, Severity, Source, report
from rulebook.model.findings.pending_caveat import PendingCaveat, Reach, Scope
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import Phrase, say
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import Passage, passages_of
from rulebook.model.provisions.tree import walk
from rulebook.model.reading.blocks import Reading
from rulebook.model.reading.patch import STALE_CORRECTION, Origins, UnappliedPatch
from rulebook.model.settings import Correction

_DAY = timedelta(days=1)
_MARK = lazy_regex("</?(?:ins|del)>")


def record_corrections(document: Document, reading: Reading) -> Document:
    """Return the document with the reading's patches, and with caveats for those that were not applied."""
    pending = tuple(own for each in reading.unapplied for own in _build_caveats(document, each))
    rule_text = document.as_rule_text and record_corrections(document.as_rule_text, reading)
    return replace(
        document, patches=reading.patches, as_rule_text=rule_text, pending=document.pending + pending
    )


def _build_caveats(document: Document, unapplied: UnappliedPatch) -> Iterator[PendingCaveat]:
    """Yield a caveat for each place, side and day that the correction may have been about."""
    finding, summary = _build_finding(document, unapplied), unapplied.correction.summary
    ground = Ground.CORRECTION_OBSOLETE if unapplied.is_obsolete else Ground.CORRECTION_UNAPPLIED

    def doubt(
        detail: Phrase, scope: Scope, other_start: date | None = None, article: str = ""
    ) -> PendingCaveat:
        return PendingCaveat(
            finding, Caveat(ground, finding.key, detail), scope, other_start, article=article
        )

    holders = [
        portion for portion in document.portions if _find_addresses(document.id, portion, unapplied.origins)
    ]
    for portion in holders:
        yield doubt(summary, _find_scope(document.id, portion, unapplied), article=portion.article)
        if portion.old and (first := _first_day_of_old_side(document, portion)):
            old_side = Scope(Reach.PROVISION, document.id, unapplied.origins)
            yield doubt(say("of the old text {}", summary), old_side, first, portion.article)
    if document.amends and any(map(read_top_label, _find_added_paragraphs(unapplied.correction))):
        yield doubt(summary, Scope(Reach.BOOK))
    elif not holders or _days_of(document).intersection(unapplied.printed_days):
        # An instruction that is misread may have been meant for any place.
        has_instructions = any(portion.instructions for portion in document.portions)
        yield doubt(summary, Scope(Reach.BOOK if has_instructions else Reach.CHANGES))
        for day in unapplied.corrected_days:
            is_later = day > max(unapplied.printed_days, default=day)  # it may be a last day, which counts
            yield doubt(
                say("of a date to {}", day),
                Scope(Reach.CHANGES),
                day + _DAY if is_later and day < date.max else day,
            )


def _build_finding(document: Document, unapplied: UnappliedPatch) -> Finding:
    correction, source_map = unapplied.correction, document.source_map
    cause = say("the document is now read as it says") if unapplied.is_obsolete else unapplied.cause
    return report(
        STALE_CORRECTION,
        Severity.WARNING if unapplied.is_obsolete else Severity.ERROR,
        say("The correction {} is not applied: {}.", correction.summary, cause),
        source=Source(document.id, unit=source_map.unit, number=source_map.number(unapplied.place)),
        key=f"{document.id} {correction.id}",
        may_be_harmless=True,
    )


def _days_of(document: Document) -> set[date | None]:
    """Return the days on which something of the document starts or ends."""
    ends = (expiry.last_day for portion in document.portions for expiry in portion.expiries)
    return {*(stage.effective for stage in document.stages), *ends}


def _first_day_of_old_side(document: Document, portion: Portion) -> date | None:
    eves = (stage.effective - _DAY for stage in portion.stages if stage.effective)
    return min(filter(None, (document.frame.known, portion.last_amended, *eves)), default=None)


def _find_scope(document: str, portion: Portion, unapplied: UnappliedPatch) -> Scope:
    """Return what is in doubt: for words their provision, and for a label or a new paragraph its section.

    The addresses go with the origins, since the book keeps its own characters where a redline changes none.
    """
    addresses = _find_addresses(document, portion, unapplied.origins)
    is_in_words = bool(_find_addresses(document, portion, ((unapplied.place, unapplied.place + 1),)))
    if is_in_words and not _find_added_paragraphs(unapplied.correction):
        return Scope(Reach.PROVISION, document, unapplied.origins, addresses)
    if not (is_in_words or portion.form.is_whole) and any(len(each) <= 1 for each in addresses):
        return Scope(Reach.BOOK)  # under another label, the changes are those of any other section
    return Scope(Reach.SECTION, document, unapplied.origins, tuple(each[:1] for each in addresses))


def _find_added_paragraphs(correction: Correction) -> list[str]:
    olds, news = (_MARK.sub("", text).split("\n") for text in (correction.old, correction.new))
    added = (line for line in news if line.strip() and line not in olds and "\t" not in line)
    return list(added) if len(news) > len(olds) else []


def _find_addresses(document: str, portion: Portion, origins: Origins) -> tuple[Address, ...]:
    """Find the provisions that hold the characters. A deleted one gives the address of its parent."""
    new = {own.id: address for address, own in (walk(portion.new) if portion.new else ())}
    found = (
        new.get(own.id, address[:-1])
        for root in filter(None, (portion.new, portion.old))
        for address, own in walk(root)
        if any(passage.has_origins(document, origins) for passage in _passages_of(own))
    )
    return tuple(dict.fromkeys(found))


def _passages_of(provision: Provision) -> Iterator[Passage]:
    for wording in provision.wordings.values():
        yield from filter(None, (wording.heading, *passages_of(wording.parts)))
