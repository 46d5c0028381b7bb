"""The command `correct`: finds the words that a user means, and records a patch to them."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from html import escape

from msgspec.structs import replace

from rulebook.model.documents.document import Document
from rulebook.model.errors import RulebookError
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.marked_text import MarkedText
from rulebook.model.settings import Correction, corrections_in_force
from rulebook.read.patching.edits import (
    TextEdit,
    apply_text_edits,
    find_all,
    find_similar,
    locate_corrections,
    make_edit,
)
from rulebook.read.patching.printed_text import PrintedText
from rulebook.read.typography.characters import tidy_text
from rulebook.workspace.answers.results import Recorded
from rulebook.workspace.arguments import find_document
from rulebook.workspace.compiling.compilation import Compilation
from rulebook.workspace.compiling.documents import read_uncorrected
from rulebook.workspace.decisions.recorder import DecisionRecorder
from rulebook.workspace.proofs.occurrences import TextOccurrence, find_occurrences

_LISTED = 10
_AROUND = 40  # characters beside a place that is listed
_OTHER_TAG = lazy_regex(
    r"</?(?!ins>|del>)(?:ins|del|[usbip]|strike|em|strong|su[pb]|br|span|mark)\b[^<>]*>", re.I
)


def correct_reading(recorder: DecisionRecorder, name: str, old: str, new: str, nth: int | None) -> Recorded:
    before = recorder.before
    key = find_document(before.corpus, name, before.notices)
    path = before.corpus.documents[key]
    printed = PrintedText(read_uncorrected(before.corpus.read(path)))
    draft = Correction(
        by=recorder.by, on=recorder.today, reason=recorder.reason, document=key, old=old, new=new
    )
    try:
        correction = _place_correction(draft, nth, printed, before.library.corrections.get(key, ()))
    except RulebookError as error:
        raise RulebookError(f"{path}: {error}") from None
    if correction is None:
        return recorder.record([], "corrections", draft, f"{path} has this correction already.")
    if old == new and not (correction.replaces or _is_in_doubt(before, key)):
        raise RulebookError(f"{path}: OLD and NEW are the same, and no finding questions the document")
    place = f"{path}, {printed.reading.source_map.unit} {correction.number}"
    summary = f"{place}: “{_escape(old)}” now reads “{_escape(new)}”."
    summary += " That replaces an earlier correction." * bool(correction.replaces)
    summary += " The book takes its text from a better copy." * _is_spare_copy(before, key)
    check = partial(_check_applied, before, key)
    return recorder.record([before.library.home_of(key)], "corrections", correction, summary, check)


def _is_in_doubt(compilation: Compilation, document_id: str) -> bool:
    """Tell whether the document or one of its books has a finding. Any of these can weaken its figures."""
    books = compilation.library.books_of(document_id)
    return document_id in compilation.findings_by_document or any(map(compilation.findings, books))


def _is_spare_copy(compilation: Compilation, document_id: str) -> bool:
    home = compilation.library.home_of(document_id)
    amendments = compilation.book(home).book.amendments if home in compilation.books else ()
    uses = [
        copy.used for amendment in amendments for copy in amendment.copies if copy.document == document_id
    ]
    return bool(uses) and not any(uses)


def _check_applied(before: Compilation, document_id: str, after: Compilation) -> None:
    path = before.corpus.documents[document_id]
    old, new = (_list_unapplied(each.library.documents[document_id]) for each in (before, after))
    if causes := [message for finding, message in new.items() if finding not in old]:
        raise RulebookError(f"{path}: {causes[0]}")
    if document_id in after.library.routing.refused:
        raise RulebookError(f"{path}: with this correction, {after.library.routing.refused[document_id]}")


def _list_unapplied(document: Document) -> dict[str, str]:
    return {each.finding.key: each.finding.message for each in document.stale_corrections}


def _place_correction(
    draft: Correction, nth: int | None, printed: PrintedText, earlier: Sequence[Correction]
) -> Correction | None:
    """Return the correction in terms of the file's own text, or None if it is recorded already."""
    text = printed.text
    edits, _ = locate_corrections(text, earlier)
    old, new = _normalise_arguments(draft.old, draft.new, text + apply_text_edits(text, edits))
    found = _choose_occurrence(find_occurrences(text, edits, old), nth, old, printed)
    start, end = _widen_until_found(text, found.start, found.end)
    new = f"{text[start : found.start]}{found.before}{new}{found.after}{text[found.end : end]}"
    starts = find_all(text, text[start:end])
    correction = replace(draft, old=text[start:end], new=new, nth=starts.index(start) + 1, of=len(starts))
    edit = make_edit(start, correction)
    rivals = _find_overlapping_edits(edit, found, text, earlier)
    is_made = any(edit[:3] == each[:3] for each in edits)
    if is_made and all(edit[:3] == each[:3] for each in rivals):
        return None
    if wider := next((each for each in rivals if each.start < start or end < each.end), None):
        raise RulebookError(
            f"the correction {wider.correction.summary} changes some of these words. "
            "Give OLD as it reads with that correction, or take in all of that one's OLD"
        )
    undoes = correction.old == new and draft.old != draft.new and bool(found.earlier)
    replaces = tuple(sorted({each.correction.id for each in rivals}))
    correction = replace(correction, number=printed.number_at(edit.start), replaces=replaces, undoes=undoes)
    # One that is made again after it was taken back needs an id of its own.
    while any(each.id == correction.id for each in earlier):
        correction = replace(correction, replaces=(*correction.replaces, correction.id))
    return correction


def _widen_until_found(text: str, start: int, end: int) -> tuple[int, int]:
    """Widen a stretch until a search for its words finds it. That of an insertion starts with no words."""
    while start not in find_all(text, text[start:end]) and (start, end) != (0, len(text)):
        if start:
            start = text.rfind(" ", 0, start - 1) + 1
        else:
            end += 1
    return start, end


def _find_overlapping_edits(
    edit: TextEdit, found: TextOccurrence, text: str, earlier: Sequence[Correction]
) -> list[TextEdit]:
    """Return the earlier edits of the same words. After a merge there may be several, with one applied."""
    own = (mine for each in corrections_in_force(earlier) for mine in locate_corrections(text, [each])[0])
    taken_in = {each[:3] for each in found.earlier}
    return [each for each in own if each[:3] in taken_in or each.collides_with(edit)]


def _normalise_arguments(old: str, new: str, text: str) -> tuple[str, str]:
    r"""Return OLD and NEW as `read` would print them.

    A shell makes tabs and line breaks hard to type, so `\t` and `\n` stand for them.
    """
    if not old:
        raise RulebookError(
            "OLD is empty. To add text, give the words beside it as OLD, and repeat them in NEW"
        )
    if tag := _OTHER_TAG.search(new):
        raise RulebookError(f"NEW holds {tag[0]}, but the only marks are <ins> and <del>")
    if not (old in text and re.search(r"\\[tn]", old)):
        old, new = (
            each.replace("\\t", "\t").replace("\\n", "\n").replace("\r\n", "\n") for each in (old, new)
        )
    old = next(
        (each for each in (old, _tidy_characters(old), escape(old, quote=False)) if each and each in text),
        old,
    )
    return old, _tidy_characters(new)


def _tidy_characters(text: str) -> str:
    """Spell the text as a reader would, and leave its spaces, tabs and line breaks where they are."""
    return "".join(
        piece if piece in "\t\n" else " " if piece.isspace() else tidy_text(MarkedText.run(piece, 0)).text
        for piece in re.split(r"(\s)", text)
    )


def _choose_occurrence(
    found: Sequence[TextOccurrence], nth: int | None, old: str, printed: PrintedText
) -> TextOccurrence:
    if not found:
        alike = (_quote_place(printed, each.start, each.end) for each in find_similar(printed.text, old, 3))
        lead = f"“{_escape(old)}” does not occur in what `rulebook read` prints. The nearest places are:"
        raise RulebookError("\n".join([lead, *(f"  {line}" for line in alike)]))
    if len(found) == 1 if nth is None else 1 <= nth <= len(found):
        return found[(nth or 1) - 1]
    times = "once" if len(found) == 1 else f"{len(found)} times"
    advice = "Give more of its words, or choose" if nth is None else f"There is no --nth {nth}. Choose"
    raise RulebookError(
        "\n".join([f"“{_escape(old)}” occurs {times}. {advice}:", *_format_choices(found, printed)])
    )


def _format_choices(found: Sequence[TextOccurrence], printed: PrintedText) -> Iterator[str]:
    for number, each in enumerate(found[:_LISTED], 1):
        note = " (as it is corrected)" * bool(each.earlier)
        yield f"  --nth {number}  {_quote_place(printed, each.start, each.end)}{note}"
    if len(found) > _LISTED:
        yield f"  and {len(found) - _LISTED:,} more"


def _quote_place(printed: PrintedText, start: int, end: int) -> str:
    first, last = printed.starts[printed.line_at(start)], printed.starts[printed.line_at(end) + 1] - 1
    words = printed.text[max(first, start - _AROUND) : min(last, end + _AROUND)]
    words = "…" * (start - _AROUND > first) + words + "…" * (end + _AROUND < last)
    return f"{printed.reading.source_map.unit} {printed.number_at(start)}: {_escape(words)}"


def _escape(text: str) -> str:
    return text.replace("\t", "\\t").replace("\n", "\\n")
