"""The command `redate`: turns a user's words into redatings, and checks that they take effect."""

import shlex
from collections.abc import Iterator, Sequence
from datetime import date

from msgspec.structs import replace

from rulebook.consolidate.amendments.entries import is_omnibus
from rulebook.consolidate.provisions.addresses import overlaps
from rulebook.consolidate.revisions.redated_provisions import (
    describe_provisions,
    make_stage_for,
    redating_key,
    split_off_book,
)
from rulebook.consolidate.routing.letters import is_same_venue
from rulebook.language.structure.citations import find_citations, parse_reference
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.address import Kind, Step, format_address
from rulebook.model.books.book import Amendment, ConsolidatedBook
from rulebook.model.books.redated import describe_period
from rulebook.model.documents.document import Document
from rulebook.model.errors import RulebookError
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.address_resolution import locate
from rulebook.model.provisions.citation import Reference, Target, format_reference
from rulebook.model.provisions.numbering import labels_between
from rulebook.model.provisions.tree import subordinates
from rulebook.model.settings import Redating
from rulebook.model.status import LANGUAGES
from rulebook.workspace.answers.results import Recorded
from rulebook.workspace.arguments import find_document
from rulebook.workspace.compiling.compilation import Compilation
from rulebook.workspace.compiling.library import Library, notice_of
from rulebook.workspace.decisions.recorder import DecisionRecorder

_JOINING_WORD = Vocabulary("provision_lists").any_of("JOINING_WORDS")
# A heading such as "Fees and charges", but not the rest of a list, such as "and b".
_HEADING_WORDS = lazy_regex(rf"(?!.*\b{_JOINING_WORD}\s+\w{{1,2}}\b)[^\d()]+")
_BookAmendment = tuple[ConsolidatedBook, Amendment]  # what a document does in one book


def redate_document(
    recorder: DecisionRecorder,
    name: str,
    effective: date,
    until: date | None,
    provisions: Sequence[str],
    on: date | None,
) -> Recorded:
    library = recorder.before.library
    key = find_document(recorder.before.corpus, name, library.notices)
    asked = Redating(
        by=recorder.by,
        on=on or recorder.today,
        reason=recorder.reason,
        document=key,
        effective=effective,
        until=until,
        provisions=tuple(provisions),
        recorded=None if on in (None, recorder.today) else recorder.today,
    )
    lines = [
        (library.home_of(decision.document), decision) for decision in _list_redatings(recorder.before, asked)
    ]

    def summarise(after: Compilation) -> str:
        for _, decision in lines:
            _check_redated(decision, after)
        return " ".join(_describe_redating(decision, after) for _, decision in lines)

    return recorder.record_lines("redatings", lines, summarise)


def _list_redatings(before: Compilation, asked: Redating) -> list[Redating]:
    """Return the redatings to record: one, or for a separate cover one for each attached amendment."""
    attached = _find_attachments(before, before.library.documents[asked.document])
    if asked.provisions and attached[1:]:
        paths = " or ".join(each.path for each in attached)
        raise RulebookError(f"that is a cover letter; with --provision, redate {paths}")
    lines = [replace(asked, document=each.id) for each in attached] or [asked]
    return [_complete_redating(before, each) for each in lines]


def _find_attachments(compilation: Compilation, cover: Document) -> list[Document]:
    """Return one copy of each amendment that is attached to the cover and still believed."""
    if cover.portions:
        return []
    attached, seen = [], set[tuple[str, str]]()
    for key, each in sorted(compilation.library.routed.items()):
        if each.separate_cover and each.frame.number == cover.frame.number and is_same_venue(each, cover):
            own = {(book.id, a.id) for book, a in _amendments_of(compilation, key) if not a.withdrawn}
            attached += [each] * bool(own - seen)
            seen |= own
    return attached


def _complete_redating(before: Compilation, decision: Redating) -> Redating:
    """Spell a redating's provisions as the books do. Raise if the document has no day to move."""
    library = before.library
    document = library.documents[decision.document]
    if decision.until and decision.until < decision.effective:
        raise RulebookError(f"the period ends on {decision.until}, before it starts on {decision.effective}")
    if decision.effective == date.min:
        raise RulebookError(f"nothing can start on {decision.effective}")
    if not document.portions:
        raise RulebookError(f"{document.path} {_explain_no_text(library, document)}")
    if decision.document in library.routing.drafts | library.routing.refused.keys():
        if decision.provisions:
            raise RulebookError(f"{document.path} is not applied yet; first redate all of it")
        return decision
    parts = _amendments_of(before, decision.document)
    if all(amendment.withdrawn and amendment.withdrawn <= decision.on for _, amendment in parts):
        raise RulebookError(f"{document.path} {_explain_not_applied(library, document, parts)}")
    spelled = (own for typed in decision.provisions for own in _spell_provisions(typed, document, parts))
    # DATE cannot be left out, so one who only ends a staged amendment gives its first day.
    only_ends = (
        bool(decision.until) and not decision.provisions and _first_day_if_staged(parts) == decision.effective
    )
    return replace(decision, provisions=tuple(dict.fromkeys(spelled)), only_ends=only_ends)


def _first_day_if_staged(parts: Sequence[_BookAmendment]) -> date | None:
    """Return the first day of a document that has several, or one and another that is still open."""
    days = {day for _, amendment in parts for day in amendment.effective}
    stages = [amendment.copies[0].portion.stages for _, amendment in parts]
    is_open = any(own[1:] and not all(stage.effective for stage in own) for own in stages)
    return min(days, default=None) if len(days) > 1 or is_open else None


def _check_redated(decision: Redating, after: Compilation) -> None:
    for finding in after.all_findings():
        if finding.key == redating_key(decision):
            raise RulebookError(finding.message)
    parts = _amendments_of(after, decision.document)
    if all(each.decision != decision for _, amendment in parts for each in amendment.redated):
        raise RulebookError(f"{after.corpus.documents[decision.document]} is withdrawn, or changes no book")


def _describe_redating(decision: Redating, after: Compilation) -> str:
    """Say what now holds, with all in it that the user may not expect."""
    amendments = [amendment for _, amendment in _amendments_of(after, decision.document)]
    amendments = [a for a in amendments if any(each.decision == decision for each in a.redated)]
    known = max(each.known for a in amendments for each in a.redated if each.decision == decision)
    path = after.corpus.documents[decision.document]
    said = [f"{path} is redated: {describe_period(decision)}, as known from {known}."]
    said += ["It was not known before that day."] * (known > decision.on)
    days = " and ".join(sorted({str(day) for amendment in amendments for day in amendment.effective}))
    if gone := max((a.withdrawn for a in amendments if a.withdrawn), default=None):
        said.append(f"From {gone} it is withdrawn.")
    elif any(belief.until > known for amendment in amendments for belief in amendment.earlier):
        said.append(
            f"A letter or a redating that was known later goes before this: {days or 'no day'} holds."
        )
    elif " " in days:
        said.append(f"It takes effect on {days}.")
    ends = {day for amendment in amendments for day in amendment.last_days} - {decision.until}
    said += [f"The end on {day} stays." for day in sorted(ends)]
    return " ".join(said)


def _amendments_of(compilation: Compilation, document_id: str) -> list[_BookAmendment]:
    books = (compilation.book(name).book for name in compilation.library.books_of(document_id))
    return [(book, each) for book in books for each in book.amendments if each.has_copy_among({document_id})]


def _explain_no_text(library: Library, document: Document) -> str:
    if notice_of(document.id, library.notices):
        return (
            "is a notice, which changes no book, so it cannot be redated. Add the letter that moves it, "
            f"or run: rulebook add {shlex.quote(document.path)} --effective DATE [--until DATE]"
        )
    pairs = (pair for pairs in library.routing.portions.values() for pair in pairs)
    led = sorted({each.path for each, _ in pairs if each.is_led_by(document)})
    return f"is a letter with no rule text; redate {' or '.join(led) or 'the document that has the text'}"


def _explain_not_applied(library: Library, document: Document, parts: Sequence[_BookAmendment]) -> str:
    if not parts:
        return f"{library.idle[document.id]}, so it has no day to move"
    return (
        f"is withdrawn or replaced since {parts[0][1].withdrawn}, so it has no day to move. "
        "If it holds after all, delete the withdrawal from book.toml, or withdraw the letter"
    )


def _spell_provisions(typed: str, document: Document, parts: Sequence[_BookAmendment]) -> Iterator[str]:
    """Yield each provision that the words cite. In an act on several books, the book's id comes first."""
    name, words = split_off_book(typed)
    own = [part for part in parts if name in ("", part[0].id)]
    if not own:
        books = " and ".join(dict.fromkeys(book.id for book, _ in parts))
        raise RulebookError(f"{document.path} does not amend {name}. It amends {books}")
    if name and not words:
        yield name
        return
    has_several = is_omnibus(document) or len({book.id for book, _ in parts}) > 1
    for reference in _parse_references(words, has_several):
        found = {part[0].id: cited for part in own if (cited := _find_changes_at(reference, part))}
        found = found or {part[0].id: cited for part in own if (cited := _find_item_targets(reference, part))}
        if not found:
            raise _not_changed_error(reference, words, document, own, has_several)
        if len(found) > 1:
            choices = " or ".join(f'"{book} {cited[0]}"' for book, cited in found.items())
            raise RulebookError(f"{document.path} changes {typed} in several books; give {choices}")
        yield from (f"{book} " * has_several + each for book, cited in found.items() for each in cited)


def _parse_references(words: str, has_several: bool) -> list[Reference]:
    """Parse one provision, or a list or range of them: "§§ 2 and 4", "§ 3 Abs. 1 bis 3".

    A heading or a title may follow, unless it could be what tells one of several books.
    """
    reference = parse_reference(words)
    if not reference or any(step.kind is Kind.HEADING for step in reference.address):
        for citations in (find_citations(words, language) for language in LANGUAGES):
            if [each.start for each in citations] == [0]:
                (citation,) = citations
                rest = citation.act + words[citation.end :]
                if not rest or (not has_several and _HEADING_WORDS.fullmatch(rest)):
                    return [each for target in citation.targets for each in _expand_range(target)]
    return [reference or Reference()]


def _expand_range(target: Target) -> list[Reference]:
    first, last = target.first, target.last
    if not (last and first.address and last.address) or first.sentence:
        return [first]
    if first.address[:-1] != last.address[:-1]:
        raise RulebookError(f"name the provisions from {format_reference(first)} on one by one")
    *above, step = first.address
    labels = labels_between(step.label, last.address[-1].label)
    return [Reference((*above, Step(step.kind, label))) for label in labels]


def _find_changes_at(reference: Reference, part: _BookAmendment) -> list[str]:
    """Return the provision as the book spells it, or what the document changes under a division's heading."""
    book, amendment = part
    portions = [copy.portion for copy in amendment.copies if copy.used]
    roots = [*filter(None, (portion.new for portion in portions)), *(v.root for v in book.versions[::-1])]
    cited = [reference]
    for root in roots if reference.address else ():
        if placed := locate(root, reference.address):
            below = subordinates(root, placed.provision) if placed.provision.kind is Kind.DIVISION else ()
            cited = [replace(reference, address=placed.address)]
            cited += [Reference((*placed.address[:-1], each.step)) for each in below]
            break
    return [each for each in map(format_reference, cited) if make_stage_for(portions, each, date.min)]


def _find_item_targets(reference: Reference, part: _BookAmendment) -> list[str]:
    """Return what an item of the amending act changes, as in "Artikel 1 Nr. 2", if no other item does."""
    portion, labels = part[1].copies[0].portion, tuple(step.label for step in reference.address)
    if not labels or (reference.address[0].kind, labels[0]) != (Kind.ARTICLE, portion.article):
        return []
    own = [each for each in portion.instructions if each.item[: len(labels) - 1] == labels[1:]]
    targets = [each.target for each in own]
    others = [each.target for each in portion.instructions if each not in own]
    return [] if reference.sentence or overlaps(targets, others) else [*map(format_address, targets)]


def _not_changed_error(
    reference: Reference, words: str, document: Document, parts: Sequence[_BookAmendment], has_several: bool
) -> RulebookError:
    cited = format_reference(reference)
    touched = "; ".join(
        f"{book.id} " * has_several + str(describe_provisions(amendment.copies[0].portion))
        for book, amendment in parts
    )
    if not reference.address:
        cause = f"cannot be redated at {words!r}, which cites no provision"
    elif reference != Reference(reference.address, row=reference.row):
        cause = f"cannot be redated at {cited}: name a whole provision, or a row by its code"
    elif parts[0][1].form.is_whole:
        cause = f"has no provision {cited}"
    else:
        cause = f"has no change of its own at {cited}"
    verb = "has" if parts[0][1].form.is_whole else "changes"
    return RulebookError(f"{document.path} {cause}. It {verb} {touched}")
