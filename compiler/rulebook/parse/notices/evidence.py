"""Weighs whether a letter is an exchange's, and whether its sections are rule text."""

from collections.abc import Sequence

from rulebook.language.documents import frame_words, notice_words
from rulebook.language.documents import letterhead_words as words
from rulebook.model.address import Kind
from rulebook.model.documents.document import Document, Form, Portion
from rulebook.model.provisions.text import Grid
from rulebook.model.provisions.tree import walk
from rulebook.model.reading.blocks import Block
from rulebook.model.reading.marked_text import ANY_DELETION, INSERTED
from rulebook.parse.blocks.legend import has_marks, is_legend
from rulebook.parse.notices.letterhead import Letterhead
from rulebook.parse.notices.lines import LetterLine
from rulebook.parse.notices.senders import is_exchange


def is_law(portion: Portion) -> bool:
    """Tell whether a portion has what only rule text has: instructions, omissions, sections or articles."""
    return bool(
        portion.instructions or portion.marks_omissions or _has_units(portion, Kind.SECTION, Kind.ARTICLE)
    )


def has_rule_text(
    document: Document, blocks: Sequence[Block], lines: Sequence[LetterLine], head: Letterhead
) -> bool:
    """Tell whether the portions are more than a letter's own sections, or an overview that it encloses."""
    portions, frame = document.portions, document.frame
    opening = [line.text for line in lines[: head.length]]
    is_letter = head.is_announcement or any(frame_words.SALUTATION.match(line.text) for line in lines)
    has_occasion = any(words.OCCASION.search(line.text) for line in lines[: head.length + 2])
    is_enclosed = any(p.article for p in portions) or any(map(words.ATTACHMENT.match, opening[:3]))
    has_sections = not is_enclosed and sum(bool(words.OWN_SECTION.match(line.text)) for line in lines) > 1
    if any(p.form is Form.TABLE for p in portions):
        return not (head.number and (has_occasion or (head.issued and not is_enclosed)))
    if any(p.old for p in portions) and has_marks(blocks, ANY_DELETION | INSERTED):
        return True
    if any(_has_units(p, Kind.DECIMAL, Kind.APPENDIX) for p in portions) and any(map(is_legend, blocks)):
        return True
    if not is_letter:
        return any(map(notice_words.BOOK.search, opening)) or not (has_sections and has_occasion)
    if has_sections:
        return False
    if any(map(_is_titled_as_book, portions)):
        return True
    if frame.number:
        return False
    # A standing order sets figures, as a book does.
    if frame.legal_basis and any(p.new and p.new.children for p in portions):
        return True
    orders = frame.legal_basis or any(frame_words.ORDERS.search(line.text[-200:]) for line in lines)
    if (orders or any(map(_has_table, portions))) and not (
        words.OCCASION.search(head.title) or words.PRICES.search(head.title)
    ):
        return True
    return not (head.number or has_occasion or words.PRICES.search(head.title))


def _has_units(portion: Portion, *kinds: Kind) -> bool:
    return any(top.kind in kinds for top in (portion.new.children if portion.new else ()))


def _is_titled_as_book(portion: Portion) -> bool:
    is_titled = notice_words.BOOK.search(portion.title) and not words.OCCASION.search(portion.title)
    return bool(
        is_titled
        and (
            portion.article
            or _has_units(portion, Kind.DECIMAL, Kind.NUMBER, Kind.HEADING)
            or _has_table(portion)
        )
    )


def _has_table(portion: Portion) -> bool:
    provisions = (provision for _, provision in (walk(portion.new) if portion.new else ()))
    return any(isinstance(part, Grid) for p in provisions for w in p.wordings.values() for part in w.parts)


def is_from_exchange(head: Letterhead, lines: Sequence[LetterLine], is_cover: bool) -> bool:
    """Tell whether it is an exchange's announcement, unlike a bank's letter, a press report or an invoice."""
    body = " ".join(line.text for line in lines[:400])
    topics = {found.lastgroup for found in words.TRADING.finditer(body)}
    if not head.title or words.NO_EXCHANGE.search(head.sender) or words.NO_NOTICE.search(head.title):
        return False
    salutations = [line.text for line in lines[:40] if frame_words.SALUTATION.match(line.text)]
    is_numbered = bool(head.number and words.KIND.search(body))
    if is_exchange(head.sender, body):
        is_news = topics - {"exchange"} and (head.is_announcement or words.OCCASION.search(body))
        return is_numbered or is_cover or bool(is_news and not any(map(words.PERSONAL.search, salutations)))
    opening = [*(line.text for line in lines[: head.length]), *salutations]
    if any(map(words.TO_CLIENTS.search, opening)):
        return False
    if is_numbered:
        return len(topics) > (0 if is_cover else 1)
    return head.is_announcement and len(topics) > 2 and not any(map(words.SENDER.match, opening))
