"""Audits a document as a whole: notes its dates and numbers, and reports what the parsers have left over."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import takewhile

from msgspec.structs import replace

from rulebook.align.matcher import group_by
from rulebook.audit.changes import report_ended_laws, report_unapplied_changes
from rulebook.audit.dates import DATE, find_mentions
from rulebook.audit.lines import AuditLine, LineUse, is_circular, source_in, split_into_lines
from rulebook.audit.numbers import number_kinds
from rulebook.language.audit import audit_words as words
from rulebook.model.documents.document import Document
from rulebook.model.documents.ledger import Ledger
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Finding, Severity, Source, report
from rulebook.model.findings.pending_caveat import PendingCaveat, Reach, Scope
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import say
from rulebook.model.reading.blocks import Reading
from rulebook.model.reading.marked_text import origins_of

_BARE_NUMBER = lazy_regex(r"[-−+(]?\d+(?:[.,]\d+)*\)?")
_ANNOUNCEMENT_NUMBER = lazy_regex(
    rf"{words.ANNOUNCEMENT}\D{{0,12}}(?P<number>\d{{1,4}}) ?/ ?(?:\d\d)?(?P<year>\d\d)\b"
)
_REVISING = lazy_regex(words.CHANGES_ANNOUNCEMENT)
_TITLE_LINES = 8
_TWO_WAYS = lazy_regex(r"(?<![\d.,])[1-9]\d{0,2}[.,]\d{3}(?![.,]?\d)")


def audit_document(reading: Reading, document: Document) -> Document:
    """Return the document with its ledger, and with findings for what is left over outside its figures."""
    lines = split_into_lines(reading, document)
    frame = [line for line in lines if line.use is LineUse.FRAME]
    set_aside = [line for line in lines if _is_set_aside(line, document)]
    lines = [line for line in lines if not _is_set_aside(line, document)]
    dates = tuple(find_mentions(lines, document))
    ledger = Ledger(
        dates,
        _count_numbers(frame, reading, document),
        tuple(_find_revision_cues(frame, document)),
        draft=_find_draft_mark(lines, reading, document),
    )
    pending = (
        *(list(_check_language(lines, document)) or _check_foreign_numbers(lines, document)),
        *report_unapplied_changes(lines, document),
        *report_ended_laws(set_aside, document),
    )
    findings = tuple(_report_lost_amounts(frame, document))
    return replace(
        document, ledger=ledger, findings=document.findings + findings, pending=document.pending + pending
    )


def _is_set_aside(line: AuditLine, document: Document) -> bool:
    return any(line.marked and start <= line.marked.origin(0) < end for start, end in document.set_aside)


def _count_numbers(frame: Sequence[AuditLine], reading: Reading, document: Document) -> dict[str, int]:
    counts = Counter(furniture=sum(len(words.NUMBER.findall(line)) for line in reading.furniture))
    for line in frame:
        if is_circular(document):
            counts["cover"] += len(words.NUMBER.findall(line.text.text))
        else:
            counts.update(number_kinds(words.AMOUNT.sub(" ", line.text.text)))
    return dict(+counts)


def _report_lost_amounts(frame: Sequence[AuditLine], document: Document) -> Iterator[Finding]:
    """Yield a finding for each block with prices or a table that is neither rule text nor in a cover."""
    severity = Severity.NOTE if document.amends else Severity.WARNING
    seen: Counter[str] = Counter()
    for lines in group_by(frame, lambda line: line.block).values() if not is_circular(document) else ():
        is_table = bool(lines[0].row)
        cells = (line for line in lines if line.row and line.marked is not line.row[0])
        bare = [
            line
            for line in cells
            if _BARE_NUMBER.fullmatch(line.text.text) and not DATE.fullmatch(line.text.text)
        ]
        amounts = [(line, found.span()) for line in lines for found in words.AMOUNT.finditer(line.text.text)]
        amounts += [(line, (0, len(line.text))) for line in bare if len(bare) > 1]
        if not amounts:
            continue
        line, span = amounts[0]
        printed = line.text.text[slice(*span)]
        seen[printed] += 1
        message = say("No parameter holds “{}”, outside the rule text.", printed)
        if more := len(amounts) - 1:
            message = say("No parameter holds “{}” and {} more, outside the rule text.", printed, more)
        yield report(
            "unread-table" if is_table else "unread-number",
            severity,
            message,
            source=source_in(document, line.text, *span),
            key=f"{document.id} {printed} {seen[printed]}",
        )


def _find_revision_cues(frame: Sequence[AuditLine], document: Document) -> Iterator[tuple[str, Source]]:
    """Yield each word of revising in the sentence of another circular's number, or soon after it."""
    for line in frame:
        text = line.text.text
        for cited in _ANNOUNCEMENT_NUMBER.finditer(text):
            number = f"{int(cited['number'])}/{cited['year']}"
            sentence = re.split(r"(?<=[^\W\d]{4}|[\d/]{4})\. ", text[: cited.start()])[-1]
            cues = _REVISING.finditer(text, cited.start() - len(sentence), cited.start() + 300)
            for cue in cues if number != document.frame.number else ():
                if not re.search(words.DENIED, text[max(0, cue.start() - 20) : cue.start()]):
                    yield number, source_in(document, line.text, *cue.span())


def _find_draft_mark(lines: Sequence[AuditLine], reading: Reading, document: Document) -> Source | None:
    """Find where the document calls itself a draft: in or above its title, its header or a sentence."""
    for line in takewhile(lambda line: line.use is LineUse.FRAME, lines[:_TITLE_LINES]):
        if not line.text.text.endswith(".") and (found := words.DRAFT.search(line.text.text)):
            return source_in(document, line.text, *found.span())
    for line in (*lines[:_TITLE_LINES], *lines[-_TITLE_LINES:]):
        if found := words.CALLS_ITSELF_A_DRAFT.match(line.text.text):
            return source_in(document, line.text, *found.span())
    header = next((line for line in reading.furniture if words.DRAFT.search(line)), None)
    return None if header is None else Source(document.id, quote=header)


def _check_language(lines: Sequence[AuditLine], document: Document) -> Iterator[PendingCaveat]:
    """Report a text whose small words are neither German nor English. A table of codes has none."""
    sentences = [line.text for line in lines if not line.row and line.text.text.count(" ") > 2]
    step = len(sentences) // 200 + 1
    sample = [word for text in sentences[::step] for word in re.findall(r"[^\W\d_]+", text.text[:400])]
    small = [word for word in sample if word.islower()]
    ours = sum(word.lower() in words.GERMAN_AND_ENGLISH for word in sample)
    others = sum(word in words.OTHER_LANGUAGES for word in small)
    is_foreign = others > max(2, ours) or (len(small) >= 25 and ours * 20 < len(small))
    is_other_script = (
        sum(not word[0].isascii() and ord(word[0]) > 0x24F for word in sample) * 2 > len(sample) > 5
    )
    if is_foreign or is_other_script:
        message = say("The text is in neither German nor English, so its numbers cannot be read safely.")
        source = source_in(document, sentences[0])
        finding = report("other-language", Severity.ERROR, message, source=source, key=document.id)
        yield PendingCaveat(finding, Caveat(Ground.OTHER_LANGUAGE, document.id), Scope(Reach.CHANGES))


def _check_foreign_numbers(lines: Sequence[AuditLine], document: Document) -> Iterator[PendingCaveat]:
    """Report numbers such as 1,250, which read two ways, where the language is unknown or foreign."""

    def count(text: str, stock: frozenset[str]) -> int:
        return sum(word in stock for word in re.findall(r"[^\W\d_]+", text))

    has_sign = document.format == "sheet" or any(
        count(line.text.text.lower(), words.GERMAN_AND_ENGLISH)
        or re.search(words.SIGN_OF_OURS, line.text.text)
        for line in lines
    )
    doubtful = [
        (line.text, found.span())
        for line in lines
        if line.use is LineUse.RULE_TEXT and _TWO_WAYS.search(text := line.text.text)
        if not has_sign
        or count(text, words.OTHER_LANGUAGES) > max(1, 2 * count(text.lower(), words.GERMAN_AND_ENGLISH))
        for found in _TWO_WAYS.finditer(text)
    ]
    if doubtful and (document.format == "sheet" or not document.decimal_separator):  # else the user has said
        source, key = source_in(document, doubtful[0][0], *doubtful[0][1]), f"{document.id} numbers"
        message = say("This text may be in neither German nor English, and such a number reads two ways.")
        finding = report(
            "other-language",
            Severity.ERROR,
            message,
            source=source,
            key=key,
            may_be_harmless=True,
        )
        origins = origins_of(text.slice(*span) for text, span in doubtful)
        yield PendingCaveat(
            finding, Caveat(Ground.OTHER_LANGUAGE, key), Scope(Reach.WORDS, document.id, origins)
        )
