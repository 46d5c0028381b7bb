"""Goes through a reading, and notes what the parsers have not accounted for."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise, takewhile

from msgspec.structs import replace

from rulebook.align.matcher import grouped
from rulebook.audit.dates import find_mentions
from rulebook.audit.figures import number_kinds
from rulebook.audit.lines import (
    AuditLine,
    Taken,
    Use,
    audit_lines,
    cited_in,
    origins_in,
    passages_in,
    source_in,
)
from rulebook.language import audit_words as words
from rulebook.language.typesetting import canonical
from rulebook.model.address import TOP_KINDS
from rulebook.model.audit import Ledger
from rulebook.model.blocks import Reading
from rulebook.model.caveat import Caveat, Ground
from rulebook.model.document import Document, Form, Marks
from rulebook.model.finding import Finding, Severity, Source
from rulebook.model.instruction import Action
from rulebook.model.marked import ANY_DELETION, ANY_INSERTION, MarkedText
from rulebook.model.pending import PendingCaveat, Reach, Scope

_BARE_NUMBER = re.compile(r"[-−+(]?\d+(?:[.,]\d+)*\)?")
_ANNOUNCEMENT_NUMBER = re.compile(
    rf"{words.ANNOUNCEMENT}\D{{0,12}}(?P<number>\d{{1,4}}) ?/ ?(?:\d\d)?(?P<year>\d\d)\b"
)
_STANDS_FOR_TEXT = re.compile(rf'[„“"]?(?:\(?\w{{1,3}}[.)] )?{words.STANDS_FOR_TEXT}[“”"]?\.?')
_QUOTATION = re.compile(r'[„“"][^„“”"]*[“”"]')
_ACCEPT = 'rulebook resolve {id} --reason "..."'
_TITLE_LINES = 8
_ADDING = (
    Action.INSERT_WORDS_AFTER,
    Action.INSERT_WORDS_BEFORE,
    Action.INSERT_AFTER,
    Action.INSERT_BEFORE,
    Action.APPEND,
    Action.PREPEND,
)


def audit_document(reading: Reading, document: Document) -> Document:
    """The document with its ledger, and with a finding for all that is left over outside its figures."""
    lines, rule_text = audit_lines(reading, document)
    frame = [line for line in lines if line.use is Use.FRAME]
    dates = tuple(find_mentions(lines, document))
    ledger = Ledger(
        dates,
        _count_numbers(frame, reading, document),
        tuple(_revisions(frame, document)),
        draft=_draft(lines, reading, document),
    )
    pending = (
        *_other_language(lines, document),
        *_amending_sentences(lines, document),
        *_unused_deletions(document),
        *_marks(lines, rule_text, document),
        *_speaks_of_provisions(lines, document),
    )
    findings = tuple(_lost_amounts(frame, document))
    return replace(
        document, ledger=ledger, findings=document.findings + findings, pending=document.pending + pending
    )


def _is_circular(document: Document) -> bool:
    return bool(document.cover or document.frame.number)


def _amends(document: Document) -> bool:
    return any(portion.form in (Form.REDLINE, Form.INSTRUCTIONS) for portion in document.portions)


def _count_numbers(frame: Sequence[AuditLine], reading: Reading, document: Document) -> dict[str, int]:
    counts = Counter(furniture=sum(len(words.NUMBER.findall(line)) for line in reading.furniture))
    for line in frame:
        if _is_circular(document):
            counts["cover"] += len(words.NUMBER.findall(line.text.text))
        else:
            counts.update(number_kinds(words.AMOUNT.sub(" ", line.text.text)))
    return dict(+counts)


def _lost_amounts(frame: Sequence[AuditLine], document: Document) -> Iterator[Finding]:
    """Prices and tables that are neither rule text nor a cover's evidence. One finding for each block."""
    severity = Severity.NOTE if _amends(document) else Severity.WARNING
    seen: Counter[str] = Counter()
    for lines in grouped(frame, lambda line: line.block).values() if not _is_circular(document) else ():
        is_table = bool(lines[0].row)
        cells = (line for line in lines if line.row and line.marked is not line.row[0])
        bare = [line for line in cells if _BARE_NUMBER.fullmatch(line.text.text)]
        amounts = [(line, found.span()) for line in lines for found in words.AMOUNT.finditer(line.text.text)]
        amounts += [(line, (0, len(line.text))) for line in bare if len(bare) > 1]
        if not amounts:
            continue
        line, span = amounts[0]
        printed = line.text.text[slice(*span)]
        seen[printed] += 1
        more = f" and {len(amounts) - 1} more" * (len(amounts) > 1)
        yield Finding(
            "unread-table" if is_table else "unread-number",
            severity,
            f"No parameter holds “{printed}”{more}, outside the rule text.",
            source=source_in(document, line.text, *span),
            advice=f"Read it in the document. If no rule turns on it:\n{_ACCEPT}",
            key=f"{document.id} {printed} {seen[printed]}",
        )


def _not_applied(
    document: Document, text: MarkedText, message: str, scope: Scope, names: str = ""
) -> PendingCaveat:
    """What it cites is unresolved. With no place to go by, the whole book is only probably right."""
    key = f"{document.id} {canonical(text.text)}"
    advice = (
        "Check the book against the official text, or add a later full text. "
        f"If it changes nothing:\n{_ACCEPT}"
    )
    source = source_in(document, text)
    finding = Finding(
        "not-applied", Severity.ERROR, message, source=source, advice=advice, key=key, may_be_harmless=True
    )
    return PendingCaveat(
        finding, Caveat(Ground.NOT_APPLIED, key, message.rstrip(".").lower()), scope, names=names
    )


def _amending_sentences(lines: Sequence[AuditLine], document: Document) -> Iterator[PendingCaveat]:
    quoted = Taken(
        p
        for portion in document.portions
        for i in portion.instructions
        for e in i.edits
        for p in passages_in(e.content)
    )
    is_reported = any(each.finding.code == "not-applied" for each in document.pending)
    is_redline = any(p.form is Form.REDLINE and p.marks is Marks.INTACT for p in document.portions)
    above: list[str] = []  # the headings and lead-ins that may name its book and its section
    is_unmarked = all(p.form is Form.REDLINE and p.marks is Marks.LOST for p in document.portions)
    for line, following in zip(lines, [*lines[1:], None], strict=False):
        text = line.text.text
        is_candidate = line.use is not Use.INSTRUCTION and not (
            line.use is Use.FRAME and (is_reported or document.cover)
        )
        if is_candidate and words.AMENDING_SENTENCE.search(text) and not quoted.has_any_of(line.text):
            # A lead-in is applied with the excerpt below it. A quotation there is no excerpt.
            is_quoting = is_unmarked and following and following.text.text.startswith(("„", "“", '"'))
            is_lead_in = _amends(document) and re.search(words.LEAD_IN, text) and not is_quoting
            is_comment = is_redline and text.startswith("[")  # on the changes that its marks show
            if (
                not is_lead_in
                and not is_comment
                and not re.search(words.NOT_THE_TEXT, " ".join([*above[-1:], text[:80]]))
            ):
                cited = cited_in(text) or cited_in(" ".join(above[-1:]))
                names = " ".join([*above[-3:], text])
                yield _not_applied(
                    document,
                    line.text,
                    "This sentence amends a text, and was not applied.",
                    Scope(Reach.CITED, cited=cited),
                    names,
                )
        if not line.row and (text.endswith(":") or not text.endswith(".")) and len(text) < 400:
            above.append(text)


def _unused_deletions(document: Document) -> Iterator[PendingCaveat]:
    """An instruction that says "deleted", and whose edits take nothing away, or put those words in."""
    for portion in document.portions:
        for printed, instructions in grouped(portion.instructions, lambda each: each.printed).items():
            if not re.search(words.DELETING, _QUOTATION.sub("", printed.text)):
                continue
            edits = [edit for instruction in instructions for edit in instruction.edits]
            inserted = Taken(edit.new for edit in edits if edit.new)
            origins = (printed.trace(at)[1] for at in range(len(printed.text)))
            text = MarkedText.of(printed.text, bytes(len(printed.text)), origins)
            if all(edit.action in _ADDING for edit in edits) or any(map(inserted.has_any_of, _deleted(text))):
                scope = Scope(Reach.CITED, cited=tuple(instruction.target for instruction in instructions))
                message = "This sentence deletes words, and not all of them were deleted."
                yield replace(_not_applied(document, text, message, scope), article=portion.article)


def _deleted(command: MarkedText) -> Iterator[MarkedText]:
    """The quotations between an "and" that follows one verb, and a verb of deleting."""
    outside = _QUOTATION.sub(lambda found: "_" * len(found[0]), command.text)
    verbs = list(re.finditer(words.VERB_OF_CHANGE, outside))
    for before, verb in pairwise(verbs):
        if re.search(words.DELETING, verb[0]) and re.match(
            r",? (?:und|and|sowie) |[,;] ", outside[before.end() :]
        ):
            quotations = _QUOTATION.finditer(command.text, before.end(), verb.start())
            yield from (command.slice(found.start() + 1, found.end() - 1) for found in quotations)


def _marks(lines: Sequence[AuditLine], rule_text: Taken, document: Document) -> Iterator[PendingCaveat]:
    is_reported = any(each.finding.code == "not-applied" for each in document.pending)
    by_instruction = any(portion.instructions for portion in document.portions)
    for line in lines:
        text = line.marked
        if line.use is Use.RULE_TEXT and by_instruction and _STANDS_FOR_TEXT.fullmatch(text.text):
            message = "These marks may stand for text that stays, and were taken for the new text."
            yield _not_applied(document, text, message, Scope(Reach.PROVISION, document.id, origins_in(text)))
        elif line.use is Use.FRAME and text.has(ANY_DELETION) and not (is_reported or _is_circular(document)):
            struck = " ".join(text.text[start:end] for start, end in text.spans(ANY_DELETION))
            if _amends(document) and re.search(r"\d", struck) and words.AMOUNT.search(text.text):
                message = "This change stands outside the rule text, and was not applied."
                yield _not_applied(document, text, message, Scope(Reach.CITED, cited=cited_in(text.text)))
        elif line.use is Use.RULE_TEXT and text.has(ANY_DELETION):
            yield from _partly_struck(text, document)


def _partly_struck(text: MarkedText, document: Document) -> Iterator[PendingCaveat]:
    """A line that stops short leaves digits that are no figure: the last 0 of 70,000.00."""
    for found in re.finditer(r"\d(?:[\d.,]*\d)?", text.text):
        number = text.slice(*found.span())
        rest = number.without(ANY_DELETION)
        if (
            rest
            and len(rest) < len(number)
            and not number.has(ANY_INSERTION)
            and re.fullmatch(r"[.,]?0+(?:[.,]0+)*|[.,].*|0\d.*", rest.text)
        ):
            key = f"{document.id} {canonical(text.text)} {found[0]}"
            message = f"Only a part of “{found[0]}” is struck, and “{rest.text}” is left."
            advice = "Add the published file, or set the figure with `rulebook override`."
            finding = Finding(
                "partial-figure",
                Severity.ERROR,
                message,
                source=source_in(document, text, *found.span()),
                advice=advice,
                key=key,
                may_be_harmless=True,
            )
            caveat = Caveat(Ground.FIGURE_CUT_SHORT, key, message.rstrip("."))
            yield PendingCaveat(finding, caveat, Scope(Reach.WORDS, document.id, origins_in(number)))


def _speaks_of_provisions(lines: Sequence[AuditLine], document: Document) -> Iterator[PendingCaveat]:
    """An amendment with no marks, no legend and no provision of its own only describes its changes."""
    for portion in document.portions:
        tops = portion.new.children if portion.new else ()
        is_unmarked = (
            portion.form is Form.REDLINE and portion.marks is Marks.LOST and not portion.marks_omissions
        )
        own = [line.text for line in lines if line.use is Use.RULE_TEXT] if is_unmarked else []
        if (
            own
            and not any(top.kind in TOP_KINDS for top in tops)
            and not any(re.search(words.LEGEND, line.text.text) for line in lines)
        ):
            cited = cited_in(" ".join(text.text for text in own))
            message = (
                "The document describes changes in a way that is not understood, and they were not applied."
            )
            yield _not_applied(document, own[0], message, Scope(Reach.CITED, cited=cited))


def _revisions(frame: Sequence[AuditLine], document: Document) -> Iterator[tuple[str, Source]]:
    found: dict[str, Source] = {}
    for line in frame:
        for cited in _ANNOUNCEMENT_NUMBER.finditer(line.text.text):
            number = f"{int(cited['number'])}/{cited['year']}"
            sentence = re.split(r"(?<=[^\W\d]{4}|[\d/]{4})\. ", line.text.text[: cited.start()])[-1]
            if number != document.frame.number and re.search(
                words.CHANGES_ANNOUNCEMENT, sentence + line.text.text[cited.start() :][:300]
            ):
                found.setdefault(number, source_in(document, line.text, *cited.span()))
    yield from found.items()


def _draft(lines: Sequence[AuditLine], reading: Reading, document: Document) -> Source | None:
    """The word stands in the title, above it, or in the running header."""
    for line in takewhile(lambda line: line.use is Use.FRAME, lines[:_TITLE_LINES]):
        if not line.text.text.endswith(".") and (found := words.DRAFT.search(line.text.text)):
            return source_in(document, line.text, *found.span())
    header = next((line for line in reading.furniture if words.DRAFT.search(line)), None)
    return None if header is None else Source(document.id, quote=header)


def _other_language(lines: Sequence[AuditLine], document: Document) -> Iterator[PendingCaveat]:
    """By its small words. A table of names and codes has none, and is in any language."""
    sentences = [line.text for line in lines if not line.row and line.text.text.count(" ") > 3]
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
        message = "The text is in neither German nor English, so its numbers cannot be read safely."
        advice = "Add the German or the English text in its place."
        source = source_in(document, sentences[0])
        finding = Finding(
            "other-language", Severity.ERROR, message, source=source, advice=advice, key=document.id
        )
        yield PendingCaveat(finding, Caveat(Ground.OTHER_LANGUAGE, document.id), Scope(Reach.CHANGES))
