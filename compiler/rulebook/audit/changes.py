"""Finds the amending sentences and the marks of a document that were not applied."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from msgspec.structs import replace

from rulebook.audit.dates import find_mentions
from rulebook.audit.lines import (
    AuditLine,
    LineUse,
    OriginSet,
    find_cited_provisions,
    is_circular,
    passages_in,
    sentences_of,
    source_in,
)
from rulebook.language.audit import audit_words as words
from rulebook.language.text.typesetting import normalise_typesetting
from rulebook.model.address import TOP_KINDS, Address
from rulebook.model.documents.document import Document, Form, Marks
from rulebook.model.documents.ledger import DateCue
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Severity, report
from rulebook.model.findings.pending_caveat import PendingCaveat, Reach, Scope
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import Phrase, say
from rulebook.model.provisions.tree import walk
from rulebook.model.reading.marked_text import ANY_DELETION, ANY_INSERTION, MarkedText, origins_of

_STANDS_FOR_TEXT = lazy_regex(rf'[„“"]?(?:\(?\w{{1,3}}[.)] )?{words.STANDS_FOR_TEXT}[“”"]?\.?')
_NO_ARTICLE = "-"
# What would join the rest of a struck number, or pass for a second amount. Other digits show as damage.
_NEXT_NUMBER = lazy_regex(rf"(?: (?=\d{{3}})| ?(?:{words.CURRENCY}|%) ?)(?P<first>\d)")


def report_unapplied_changes(lines: Sequence[AuditLine], document: Document) -> Iterator[PendingCaveat]:
    """Yield a caveat for each amending sentence and each mark that the parsers have not applied."""
    yield from _check_amending_sentences(lines, document)
    yield from _check_changes_in_passing(lines, document)
    yield from _check_marks(lines, document)
    yield from _check_described_changes(lines, document)


def report_ended_laws(set_aside: Sequence[AuditLine], document: Document) -> Iterator[PendingCaveat]:
    """Yield a caveat for each sentence that ends a law which the act does not amend.

    It questions that law's book, and none of the act's own.
    """
    for line in set_aside:
        text = line.text.text
        cited = re.search(words.DATE_OF_A_LAW, text)
        if cited and re.search(words.OUT_OF_FORCE, text):
            scope = Scope(Reach.CITED, cited=find_cited_provisions(text[: cited.start()]))
            message = say("this sentence ends another law or a part of it, and was not applied")
            days = (
                each.day for each in find_mentions([line], document) if each.cue is DateCue.END and each.day
            )
            pending = _report_not_applied(document, line.text, message, scope, text)
            yield replace(pending, since=min(days, default=None), article=_NO_ARTICLE)


def _report_not_applied(
    document: Document, text: MarkedText, message: Phrase, scope: Scope, names: str = ""
) -> PendingCaveat:
    """Return a `not-applied` finding with its caveat.

    What the text cites becomes unresolved. If it cites nothing, the whole book is only probably right.
    """
    key = f"{document.id} {normalise_typesetting(text.text)}"
    source = source_in(document, text)
    sentence = say("{}.", message).capitalised()
    finding = report("not-applied", Severity.ERROR, sentence, source=source, key=key, may_be_harmless=True)
    reason = replace(message, values=tuple(str(quoted).lower() for quoted in message.values))
    return PendingCaveat(finding, Caveat(Ground.NOT_APPLIED, key, reason), scope, names=names)


def _check_amending_sentences(lines: Sequence[AuditLine], document: Document) -> Iterator[PendingCaveat]:
    quoted = OriginSet(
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
        is_candidate = line.use is not LineUse.INSTRUCTION and not (
            line.use is LineUse.FRAME and (is_reported or document.cover)
        )
        if is_candidate and words.AMENDING_SENTENCE.search(text) and not quoted.has_any_of(line.text):
            # A lead-in is applied with the excerpt below it. A quotation there is no excerpt.
            is_quoting = is_unmarked and following and following.text.text.startswith(("„", "“", '"'))
            is_lead_in = document.amends and re.search(words.LEAD_IN, text) and not is_quoting
            is_comment = (
                is_redline
                and text.startswith("[")
                and set(find_cited_provisions(text)[:1]) <= _sections_shown(document)
            )
            if (
                not is_lead_in
                and not is_comment
                and (document.amends or not re.search(words.TO_A_RECORD, text))
                and not re.search(words.NOT_THE_TEXT, " ".join([*above[-1:], text[:80]]))
            ):
                cited = find_cited_provisions(text) or find_cited_provisions(" ".join(above[-1:]))
                names = " ".join([*above[-3:], text])
                yield _report_not_applied(
                    document,
                    line.text,
                    say("this sentence amends a text, and was not applied"),
                    Scope(Reach.CITED, cited=cited),
                    names,
                )
        if not line.row and (text.endswith(":") or not text.endswith(".")) and len(text) < 400:
            above.append(text)


def _sections_shown(document: Document) -> set[Address]:
    """Return the sections that a document shows or amends."""
    roots = (root for portion in document.portions for root in (portion.new, portion.old) if root)
    targets = (i.target for portion in document.portions for i in portion.instructions)
    return {
        address[:1] for address in (*targets, *(placed.address for root in roots for placed in walk(root)))
    }


def _check_changes_in_passing(lines: Sequence[AuditLine], document: Document) -> Iterator[PendingCaveat]:
    """Report each sentence around an amendment that sets a price, or changes a section that is left out."""
    candidates = [
        line.text
        for line in (lines if document.amends else ())
        if line.use is LineUse.FRAME and not line.row and re.search(words.CHANGING, line.text.text)
        if not words.AMENDING_SENTENCE.search(line.text.text)
    ]
    labels = [address[0].label for address in _sections_shown(document) if address] if candidates else []
    for candidate in candidates:
        for sentence in (each for each in sentences_of(candidate) if re.search(words.CHANGING, each.text)):
            text = sentence.text
            cited = find_cited_provisions(text)
            is_shown = any(f"{label}.".startswith(f"{a[0].label}.") for a in cited for label in labels)
            is_left_out = cited and not is_shown and not re.search(words.OF_ANOTHER_BOOK, text)
            has_amount = words.AMOUNT.search(text)
            # A cover letter sums up its attachment, so it needs both.
            if (is_left_out and has_amount) if is_circular(document) else (is_left_out or has_amount):
                message = say("this sentence may change a rule, and was not applied")
                yield _report_not_applied(document, sentence, message, Scope(Reach.CITED, cited=cited))


def _check_marks(lines: Sequence[AuditLine], document: Document) -> Iterator[PendingCaveat]:
    is_reported = any(each.finding.code == "not-applied" for each in document.pending)
    by_instruction = any(portion.instructions for portion in document.portions)
    for line in lines:
        text = line.marked
        if line.use is LineUse.RULE_TEXT and by_instruction and _STANDS_FOR_TEXT.fullmatch(text.text):
            message = say("these marks may stand for text that stays, and were taken for the new text")
            yield _report_not_applied(
                document, text, message, Scope(Reach.PROVISION, document.id, origins_of([text]))
            )
        elif (
            line.use is LineUse.FRAME
            and text.has(ANY_DELETION)
            and not (is_reported or is_circular(document))
        ):
            struck = " ".join(text.text[start:end] for start, end in text.spans(ANY_DELETION))
            if document.amends and re.search(r"\d", struck) and words.AMOUNT.search(text.text):
                message = say("this change stands outside the rule text, and was not applied")
                yield _report_not_applied(
                    document, text, message, Scope(Reach.CITED, cited=find_cited_provisions(text.text))
                )
        elif line.use is LineUse.RULE_TEXT and text.has(ANY_DELETION):
            yield from _check_partly_struck(text, document)
        elif line.use is LineUse.RULE_TEXT and text.has(ANY_INSERTION):
            yield from _check_lost_strikes(text, document)


def _check_lost_strikes(text: MarkedText, document: Document) -> Iterator[PendingCaveat]:
    """Report an inserted amount right beside an unmarked one, which may have lost its strike."""
    for pair in pairwise(words.AMOUNT.finditer(text.text)):
        is_inserted = [text.slice(*found.span()).has(ANY_INSERTION) for found in pair]
        units = {words.NUMBER.sub("", found[0]) for found in pair}
        if pair[1].start() - pair[0].end() < 2 and sum(is_inserted) == len(units) == 1:
            both = text.slice(pair[0].start(), pair[1].end())
            message = say("one figure of “{}” is inserted, and the other may have lost its strike", both.text)
            yield _report_not_applied(
                document, both, message, Scope(Reach.WORDS, document.id, origins_of([both]))
            )


def _check_partly_struck(text: MarkedText, document: Document) -> Iterator[PendingCaveat]:
    """Report digits that a strike has left because it stops short, such as the last 0 of 70,000.00."""
    for found in re.finditer(r"\d(?:[\d.,]*\d)?", text.text):
        number = text.slice(*found.span())
        rest = number.without(ANY_DELETION | ANY_INSERTION)
        if rest and number.has(ANY_DELETION) and _is_left_over(text, *found.span(), rest.text, document):
            key = f"{document.id} {normalise_typesetting(text.text)} {found[0]}"
            message = say("Only a part of “{}” is struck, and “{}” is left", found[0], rest.text)
            finding = report(
                "partial-figure",
                Severity.ERROR,
                say("{}.", message),
                source=source_in(document, text, *found.span()),
                key=key,
                may_be_harmless=True,
            )
            caveat = Caveat(Ground.FIGURE_CUT_SHORT, key, message)
            yield PendingCaveat(finding, caveat, Scope(Reach.WORDS, document.id, origins_of([number])))


def _is_left_over(text: MarkedText, start: int, end: int, rest: str, document: Document) -> bool:
    """Tell whether `rest`, the unmarked digits of a partly struck number, is no figure of its own."""
    number = text.slice(start, end)
    struck, inserted = (
        "".join(number.text[slice(*span)] for span in number.spans(marks))
        for marks in (ANY_DELETION, ANY_INSERTION)
    )
    cuts_a_group = (
        rest.isdecimal() and re.search(r"\d[.,]\d+$", struck) and number.text.startswith(struck + rest)
    )
    if inserted:  # the old 2.55 and the new 3.00, with one 5 between them unmarked
        return bool(cuts_a_group and re.search(r"\d[.,]\d", inserted))
    if re.fullmatch(r"[.,]?0+(?:[.,]0+)*|[.,].*|0\d.*", rest):
        return True
    # Where underlining is lost, the rest is the new figure.
    if not all(portion.marks is Marks.INTACT for portion in document.portions):
        return False
    if successor := _NEXT_NUMBER.match(text.text, end):
        return text.slice(*successor.span("first")).has(ANY_INSERTION)
    return bool(cuts_a_group) and not text.slice(max(0, start - 2), end + 2).has(ANY_INSERTION)


def _check_described_changes(lines: Sequence[AuditLine], document: Document) -> Iterator[PendingCaveat]:
    """Report an amendment that only describes its changes: it has no marks, no legend and no provision."""
    for portion in document.portions:
        tops = portion.new.children if portion.new else ()
        is_unmarked = (
            portion.form is Form.REDLINE and portion.marks is Marks.LOST and not portion.marks_omissions
        )
        own = [line.text for line in lines if line.use is LineUse.RULE_TEXT] if is_unmarked else []
        if (
            own
            and not any(top.kind in TOP_KINDS for top in tops)
            and not any(re.search(words.LEGEND, line.text.text) for line in lines)
        ):
            cited = find_cited_provisions(" ".join(text.text for text in own))
            message = say(
                "the document describes changes in a way that is not understood, and they were not applied"
            )
            yield _report_not_applied(document, own[0], message, Scope(Reach.CITED, cited=cited))
