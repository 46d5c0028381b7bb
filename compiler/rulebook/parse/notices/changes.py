"""Finds the sentences in which a letter announces changes to a book."""

from collections.abc import Sequence

from rulebook.language.documents import letterhead_words
from rulebook.language.documents import notice_words as words
from rulebook.language.structure.citations import find_citations
from rulebook.language.text.function_words import FUNCTION_WORDS
from rulebook.model.address import TOP_KINDS, Address, Kind
from rulebook.model.documents.circular import BookChange
from rulebook.model.documents.document import Document
from rulebook.parse.notices.letterhead import Letterhead
from rulebook.parse.notices.lines import LetterLine
from rulebook.parse.notices.revisions import only_recalls

_LONGEST_ITEM = 120


def find_book_changes(
    sentences: Sequence[LetterLine], head: Letterhead, document: Document
) -> list[BookChange]:
    """Find the sentences that may announce changes to a book, unless they only recall another circular."""
    changes: list[BookChange] = []
    is_in_list = False
    is_dated = any(words.FROM_A_DAY.search(line.text) for line in sentences)
    has_occasion = letterhead_words.OCCASION.search(head.title) and not words.FEE.search(head.title)
    for line in sentences:
        is_in_list = is_in_list and (len(line.text) < _LONGEST_ITEM or line.is_item)
        clauses = (each for each in words.CLAUSE_END.split(line.text) if not words.NO_CHANGE.search(each))
        text = "; ".join(clauses)
        phrases = (words.CHANGES_FIGURE, words.AMENDMENT, words.BOOK)
        subject = _find_figure_name(text) if is_dated and not has_occasion else ""
        may_change = is_in_list or line.headings or subject or any(phrase.search(text) for phrase in phrases)
        if not text or not may_change or only_recalls(line.text, head.number):
            continue
        names_book, cited = bool(words.BOOK.search(text)), _find_cited_provisions(text, document)
        is_lasting = words.FROM_A_DAY.search(text)
        changes_figure = words.CHANGES_FIGURE.search(text) and not letterhead_words.OCCASION.search(text)
        is_certain = bool(
            (names_book and words.AMENDS_BOOK.search(words.LEGAL_BASIS.sub("", text)))
            or words.AMENDING_ACT.search(text)
            or (changes_figure and is_lasting and (names_book or cited))
            or (document.cover and is_lasting and words.THE_AMENDMENT.search(text))
        )
        is_lead = words.AMENDMENT.search(text) and (is_lasting or letterhead_words.ATTACHMENT.search(text))
        is_open = bool(words.AND_MORE.search(text) or (words.MOVES_FIGURE.search(text) and not cited))
        if is_certain or is_lead or is_in_list or changes_figure or subject or (cited and line.headings):
            may_name = bool(is_certain or is_lead or is_in_list)
            changes.append(
                BookChange(line.source(document), is_certain, may_name, names_book, cited, is_open, subject)
            )
        is_in_list = is_in_list or (is_certain and line.text.endswith(":"))
    return changes if any(change.may_name_book or change.subject for change in changes) else []


def _find_figure_name(text: str) -> str:
    """Find the name of the fee, size or limit to which the sentence gives a new value."""
    is_set = words.SETS_FIGURE.search(text) or (
        words.STATES_FIGURE.search(text) and words.FROM_A_DAY.search(text)
    )
    found = words.NAME_OF_FIGURE.search(text) if is_set else None
    if not found:
        return ""
    return found[0].partition(" ")[2] if (found["kind"] or "").lower() in FUNCTION_WORDS else found[0]


def _find_cited_provisions(text: str, document: Document) -> tuple[Address, ...]:
    """Find the provisions that are cited. In a letter, "Annex 2" is an attachment, and not the book's."""
    targets = (t.address for citation in find_citations(text, document.language) for t in citation.targets)
    return tuple(
        dict.fromkeys(
            address
            for address in targets
            if address and address[0].kind in TOP_KINDS
            if not (address[0].kind is Kind.APPENDIX and not address[0].label.isalpha())
        )
    )
