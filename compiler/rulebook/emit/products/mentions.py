"""Finds product codes in running text: in a sentence, a notice, or an amendment with no date yet."""

import re
from collections.abc import Collection, Iterable, Iterator

from rulebook.language.structure.sentences import split_sentences
from rulebook.model.books.book import ConsolidatedBook
from rulebook.model.documents.notice import Notice
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.provision import Wording
from rulebook.model.provisions.text import Passage, passages_of
from rulebook.model.provisions.tree import walk
from rulebook.model.status import Language, Status

_WHOLE_WORD = (
    r"(?<!\w)(?<!\w-){}(?![A-Za-z0-9À-ÖØ-öø-ÿ]|-[A-Z0-9]+\b)"  # FDAX¹, but neither Mini-FDAX nor FDAX-M
)
_CAPITALS = lazy_regex(r"(?<!\w)[A-Z0-9]+(?:[.-][A-Z0-9]+){0,3}(?![a-zà-öø-ÿ])")  # FDAX, 6E, BRK.B
_CODE = lazy_regex(r"(?=.*[A-Z]|\d{5})[A-Z0-9.-]{1,20}")


def is_named(codes: Collection[str], texts: Iterable[str]) -> bool:
    """Tell whether any of the texts has one of the codes as a whole word."""
    return any(
        code in text and re.search(_WHOLE_WORD.format(re.escape(code)), text)
        for text in texts
        for code in codes
    )


def may_be_code(word: str) -> bool:
    """Tell whether the word has a code's form: with a capital, or five leading digits as in a WKN."""
    return bool(_CODE.fullmatch(word))


def find_codes(texts: Iterable[str]) -> list[str]:
    """Return each word of the texts that may be a code and that `is_named` would find, sorted."""
    codes: set[str] = set()
    for text in texts:
        for found in _CAPITALS.finditer(text):
            # One pattern for each code would take longer to compile than all else here.
            for word in {found[0], *found[0].split(".")} - codes:
                if may_be_code(word):
                    at = found.start() + f".{found[0]}.".index(f".{word}.")
                    around = f"{text[max(0, at - 2) : at]}\0{text[at + len(word) :][:24]}"
                    codes.update([word] * is_named("\0", [around]))
    return sorted(codes)


def find_sentences(
    wording: Wording, language: Language, codes: Collection[str] | None = None
) -> Iterator[tuple[str, Status]]:
    """Yield the sentences and footnotes that name one of the codes, or by default any code."""

    def names(text: str) -> bool:
        return bool(find_codes([text])) if codes is None else is_named(codes, [text])

    for part in wording.parts:
        if isinstance(part, Passage) and names(part.text):
            for sentence in (part.slice(*span) for span in split_sentences(part.text, language)):
                if names(sentence.text):
                    yield sentence.text, wording.weakened(*sentence.caveats).status


def notice_lines(notice: Notice) -> Iterator[str]:
    return (line for copy in notice.copies for line in copy.circular.lines)


def document_texts(book: ConsolidatedBook, documents: Collection[str]) -> Iterator[str]:
    """Yield all that the documents say of the book."""
    copies = (copy for each in book.amendments for copy in each.copies if copy.document in documents)
    for portion in (copy.portion for copy in copies):
        yield from (instruction.printed.text for instruction in portion.instructions)
        for root in filter(None, (portion.old, portion.new)):
            for wording in (each for _, provision in walk(root) for each in provision.wordings.values()):
                yield from (
                    passage.text for passage in (wording.heading, *passages_of(wording.parts)) if passage
                )
