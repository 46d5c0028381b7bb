"""The command `correct`: finds the words that a user means, and records a patch to them."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from html import escape

from msgspec.structs import replace

from rulebook.model.document import Document
from rulebook.model.errors import RulebookError
from rulebook.model.marked import MarkedText
from rulebook.model.settings import Correction, corrections_in_force
from rulebook.read.characters import tidy
from rulebook.read.patching.edits import Edit, edit_at, find_alike, find_all, locate, splice
from rulebook.read.patching.printed_text import PrintedText
from rulebook.workspace.arguments import find_document
from rulebook.workspace.compilation import Compilation
from rulebook.workspace.decisions import Decider
from rulebook.workspace.documents import read_to_correct
from rulebook.workspace.proofs.occurrences import Occurrence, find_occurrences
from rulebook.workspace.results import Recorded

_LISTED = 10
_AROUND = 40  # characters beside a place that is listed
_OTHER_TAG = re.compile(
    r"</?(?!ins>|del>)(?:ins|del|[usbip]|strike|em|strong|su[pb]|br|span|mark)\b[^<>]*>", re.I
)


def correct(recorder: Decider, name: str, old: str, new: str, nth: int | None) -> Recorded:
    before = recorder.before
    key = find_document(before.corpus, name, before.notices)
    path = before.corpus.documents[key]
    printed = PrintedText(read_to_correct(before.corpus.read(path)))
    draft = Correction(
        by=recorder.by, on=recorder.today, reason=recorder.reason, document=key, old=old, new=new
    )
    try:
        correction = _place(draft, nth, printed, before.library.corrections.get(key, ()))
    except RulebookError as error:
        raise RulebookError(f"{path}: {error}") from None
    if correction is None:
        return recorder.record([], "corrections", draft, f"{path} has this correction already.")
    if old == new and not (correction.replaces or _is_in_doubt(before, key)):
        raise RulebookError(f"{path}: OLD and NEW are the same, and no finding questions the document")
    place = f"{path}, {printed.reading.source_map.unit} {correction.number}"
    summary = f"{place}: “{_visible(old)}” now reads “{_visible(new)}”."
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
    old, new = (_unapplied(each.library.documents[document_id]) for each in (before, after))
    if causes := [message for finding, message in new.items() if finding not in old]:
        raise RulebookError(f"{path}: {causes[0]}")
    if document_id in after.library.routing.refused:
        raise RulebookError(f"{path}: with this correction, {after.library.routing.refused[document_id]}")


def _unapplied(document: Document) -> dict[str, str]:
    return {each.finding.key: each.finding.message for each in document.stale_corrections}


def _place(
    draft: Correction, nth: int | None, printed: PrintedText, earlier: Sequence[Correction]
) -> Correction | None:
    """Return the correction in terms of the file's own text, or None if it is recorded already."""
    text = printed.text
    edits, _ = locate(text, earlier)
    old, new = _as_printed(draft.old, draft.new, text + splice(text, edits))
    found = _choose(find_occurrences(text, edits, old), nth, old, printed)
    start, end = _findable(text, found.start, found.end)
    new = f"{text[start : found.start]}{found.before}{new}{found.after}{text[found.end : end]}"
    starts = find_all(text, text[start:end])
    correction = replace(draft, old=text[start:end], new=new, nth=starts.index(start) + 1, of=len(starts))
    edit = edit_at(start, correction)
    rivals = _rivals(edit, found, text, earlier)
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


def _findable(text: str, start: int, end: int) -> tuple[int, int]:
    """Widen a stretch until a search for its words finds it. That of an insertion starts with no words."""
    while start not in find_all(text, text[start:end]) and (start, end) != (0, len(text)):
        if start:
            start = text.rfind(" ", 0, start - 1) + 1
        else:
            end += 1
    return start, end


def _rivals(edit: Edit, found: Occurrence, text: str, earlier: Sequence[Correction]) -> list[Edit]:
    """Return the earlier edits of the same words. After a merge there may be several, with one applied."""
    own = (mine for each in corrections_in_force(earlier) for mine in locate(text, [each])[0])
    taken_in = {each[:3] for each in found.earlier}
    return [each for each in own if each[:3] in taken_in or each.collides_with(edit)]


def _as_printed(old: str, new: str, text: str) -> tuple[str, str]:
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
    old = next((each for each in (old, _tidied(old), escape(old, quote=False)) if each and each in text), old)
    return old, _tidied(new)


def _tidied(text: str) -> str:
    """Spell the text as a reader would, and leave its spaces, tabs and line breaks where they are."""
    return "".join(
        piece if piece in "\t\n" else " " if piece.isspace() else tidy(MarkedText.run(piece, 0)).text
        for piece in re.split(r"(\s)", text)
    )


def _choose(found: Sequence[Occurrence], nth: int | None, old: str, printed: PrintedText) -> Occurrence:
    if not found:
        alike = (_listed(printed, each.start, each.end) for each in find_alike(printed.text, old, 3))
        lead = f"“{_visible(old)}” does not occur in what `rulebook read` prints. The nearest places are:"
        raise RulebookError("\n".join([lead, *(f"  {line}" for line in alike)]))
    if len(found) == 1 if nth is None else 1 <= nth <= len(found):
        return found[(nth or 1) - 1]
    times = "once" if len(found) == 1 else f"{len(found)} times"
    advice = "Give more of its words, or choose" if nth is None else f"There is no --nth {nth}. Choose"
    raise RulebookError(
        "\n".join([f"“{_visible(old)}” occurs {times}. {advice}:", *_choices(found, printed)])
    )


def _choices(found: Sequence[Occurrence], printed: PrintedText) -> Iterator[str]:
    for number, each in enumerate(found[:_LISTED], 1):
        note = " (as it is corrected)" * bool(each.earlier)
        yield f"  --nth {number}  {_listed(printed, each.start, each.end)}{note}"
    if len(found) > _LISTED:
        yield f"  and {len(found) - _LISTED:,} more"


def _listed(printed: PrintedText, start: int, end: int) -> str:
    first, last = printed.starts[printed.line_at(start)], printed.starts[printed.line_at(end) + 1] - 1
    words = printed.text[max(first, start - _AROUND) : min(last, end + _AROUND)]
    words = "…" * (start - _AROUND > first) + words + "…" * (end + _AROUND < last)
    return f"{printed.reading.source_map.unit} {printed.number_at(start)}: {_visible(words)}"


def _visible(text: str) -> str:
    return text.replace("\t", "\\t").replace("\n", "\\n")
