"""Decides whether a document is an exchange's letter with no rule text, and if so reads it as one."""

from collections.abc import Sequence

from msgspec.structs import replace

from rulebook.language.documents import letterhead_words, notice_words
from rulebook.language.documents.short_dates import order_of_slashes
from rulebook.model.documents.circular import DayRole
from rulebook.model.documents.document import Circular, Cover, Document
from rulebook.model.findings.finding import Severity, Source, report
from rulebook.model.phrase import say
from rulebook.model.reading.blocks import Reading, TableBlock
from rulebook.parse.notices.changes import find_book_changes
from rulebook.parse.notices.dates import find_notice_dates, report_ambiguous_dates
from rulebook.parse.notices.evidence import has_rule_text, is_from_exchange, is_law
from rulebook.parse.notices.letterhead import Letterhead, read_letterhead
from rulebook.parse.notices.lines import LetterLine, read_letter_lines, split_line
from rulebook.parse.notices.products import find_products
from rulebook.parse.notices.revisions import find_implied_revisions, find_revisions

_OPENING = 80  # blocks, and rows of a table, that tell whether a document is a letter


def parse_letter(document: Document, reading: Reading, is_declared: bool = False) -> Document:
    """Return the document as a notice or a cover, or as it was if it is rule text or no exchange's letter.

    `document` is what the parsers of rule text made of the reading. `is_declared`: a user calls it a notice.
    """
    if not is_declared and (reading.format == "xml" or any(map(is_law, document.portions))):
        return document
    if document.portions:
        opening = read_letter_lines(
            [
                TableBlock(b.rows[:_OPENING]) if isinstance(b, TableBlock) else b
                for b in reading.blocks[:_OPENING]
            ]
        )
        if has_rule_text(document, reading.blocks, opening, read_letterhead(opening, reading, False)):
            return document
    lines = read_letter_lines(reading.blocks)
    order = order_of_slashes(" ".join(line.text for line in lines)) or (
        {"day"} if document.language == "de" else set()
    )
    head = read_letterhead(lines, reading, order == {"month"})
    sentences = [sentence for line in lines for sentence in split_line(line, document.language)]
    changes = () if is_declared else tuple(find_book_changes(sentences, head, document))
    is_cover = any(change.is_certain for change in changes)
    if not (is_declared or is_from_exchange(head, lines, is_cover or any(c.subject for c in changes))):
        return _report_foreign_letter(document, head, lines)
    is_untitled = any(
        line.text.startswith(head.title.removesuffix(" …")) for line in lines[head.length :][:2]
    )
    if document.cover and is_untitled and not is_cover and not _speaks_of_trading(lines[head.length :]):
        return document  # "It takes effect on 1 March" can only be said of an attachment
    revisions = find_revisions(sentences, head)
    dates = find_notice_dates(sentences, head, document, order == {"month"}, revisions)
    if not (is_declared or head.is_announcement or is_cover or any(d.role.is_announced for d in dates)):
        return document
    if not revisions and any(each.role is DayRole.FORMER for each in dates):
        revisions = find_implied_revisions(sentences, head)
    circular = Circular(
        head.sender,
        head.number,
        head.title,
        head.issued,
        tuple(dates),
        find_products(sentences, head.sender),
        tuple(line.text for line in lines),
        tuple(revisions),
        changes,
    )
    return replace(
        document,
        frame=replace(document.frame, published=document.frame.published or head.issued),
        portions=(),
        findings=tuple(report_ambiguous_dates(dates, head.issued)) if len(order) != 1 else (),
        pending=(),
        cover=document.cover or (Cover() if is_cover else None),
        circular=circular,
    )


def _speaks_of_trading(lines: Sequence[LetterLine]) -> bool:
    phrases = (letterhead_words.TRADING, letterhead_words.OCCASION)
    return any(phrase.search(line.text) for line in lines for phrase in phrases)


def _report_foreign_letter(document: Document, head: Letterhead, lines: Sequence[LetterLine]) -> Document:
    """Add a note to a cover that is no exchange's.

    A school's circular has a number and a date too, and a stored workspace may have it filed as a cover.
    """
    text = " ".join(line.text for line in lines)
    is_foreign = any(letterhead_words.NO_EXCHANGE.search(line.text) for line in lines[: head.length])
    is_on_rules = any(
        phrase.search(text) for phrase in (letterhead_words.TRADING, notice_words.BOOK, notice_words.OF_RULES)
    )
    if document.portions or not document.cover or (is_on_rules and not is_foreign):
        return document
    finding = report(
        "not-a-notice",
        Severity.NOTE,
        say("This is no rulebook, amendment or announcement: the letter is not an exchange's."),
        source=Source(document.id),
        advice=[say("If it is a notice, add it with --form notice.")],
        key=document.id,
    )
    return replace(document, findings=(*document.findings, finding))
