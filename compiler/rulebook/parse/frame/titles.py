"""Reads the titles of a document and of its books from single lines."""

import re
from collections.abc import Iterable, Sequence

from rulebook.language.documents import dating_words, frame_words, title_words
from rulebook.language.numbers.ordinals import ordinal_value
from rulebook.language.structure.citations import find_citations
from rulebook.language.text.stems import initials
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.address import format_address
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import Language

_WORDS = Vocabulary("front_matter")
_LONGEST_TITLE = 220
_BULLETS = ("• ", "- ", "– ", "* ", "· ", "▪ ")
_AMENDED = _WORDS.compile("<AMENDED>")
_LEAD_IN_CUES = frozenset(_WORDS.listed("LEAD_IN_CUE"))
_AND_IS = lazy_regex(_WORDS.any_of("AND_IS"))
_ENDS_ABBREVIATED = lazy_regex(rf"(?:\b{_WORDS.any_of('LEGAL_FORM')}|\d)\.$", re.IGNORECASE)
_KEEPS_ITS_STOP = lazy_regex(rf"\b{_WORDS.any_of('LEGAL_FORM_WITH_STOP')}$")
_IN_BRACKETS = lazy_regex(r"\(([^()]{2,80})\)")


def find_amending_title(lines: Sequence[str]) -> str:
    """Find the line that calls the document an amendment, joined with the next if the title runs on."""
    for line, following in zip(lines, [*lines[1:], ""], strict=False):
        match = title_words.AMENDING_TITLE.search(line) or title_words.REISSUE.search(line)
        consolidated = dating_words.CONSOLIDATED.search(line) if len(line) < _LONGEST_TITLE else None
        if consolidated and not _is_sentence(line) and not (match and match.start() < consolidated.start()):
            return ""  # the amendments that it goes on to name are worked in
        if line.startswith(_BULLETS):
            continue
        # "1. Amendment to Schedule I (Fees)." has no verb, whatever its end.
        is_caption = (
            match and match.start() < 4 and line.endswith(").") and title_words.KIND_OF_BOOK.search(line)
        )
        is_title = is_caption or not _is_sentence(line)
        if match and match.start() < 70 and len(line) < 2 * _LONGEST_TITLE and is_title:
            before = line[: match.start()]
            if dating_words.LAST_AMENDED.search(line[: match.end() + 8]) or _AMENDED.search(before):
                continue
            runs_on = match.end() >= len(line) - 7 and not _is_sentence(following)
            return f"{line} {following}".strip() if runs_on else line
    return ""


def _is_sentence(line: str) -> bool:
    return (line.endswith((":", ".")) and not _ENDS_ABBREVIATED.search(line)) or bool(
        frame_words.TAKES_EFFECT.search(line)
    )


def find_ordinal(lines: Iterable[str]) -> int | None:
    """Find the 3 of "Third Amendment Ordinance"."""
    for line in lines:
        for match in title_words.AMENDING_TITLE.finditer(line[:600]):
            before = line[: match.start()].split()[-2:]
            if _AMENDED.search(line[: match.start()]):
                break
            ordinal = (
                int(match["number"] or 0)
                or ordinal_value("".join(before))
                or (ordinal_value(before[-1]) if before else None)
            )
            if ordinal:
                return ordinal
    return None


def find_amended_book(text: str) -> str:
    """Find the book in "Amendment to the Fee Regulations in the version dated ..."."""
    match = title_words.AMENDING_TITLE.search(text) or title_words.REISSUE.search(text)
    if not match or not match[0].endswith(" "):
        return ""
    return trim_title(text[match.end() :])


def find_book_in_lead_in(text: str) -> str:
    """Find the book in "Die Gebührenordnung vom ... wird wie folgt geändert:"."""
    if not any(map(text.lower().__contains__, _LEAD_IN_CUES)):
        return ""
    is_lead_in = frame_words.AMENDED_AS_FOLLOWS.search(text) or frame_words.RECAST_AS_FOLLOWS.search(text)
    if not (is_lead_in and title_words.LEADING_ARTICLE.match(text)):
        return ""
    return find_book_in_instruction([text]) if title_words.OF_A_PROVISION.match(text) else trim_title(text)


def find_book_in_instruction(lines: Sequence[str]) -> str:
    """Find the book in "In § 7 der Lotsenverordnung vom ... wird ..."."""
    for line in lines:
        if match := title_words.PROVISION_OF.match(line):
            title = trim_title(re.split(r'[„“"]|, ', line[match.end() :])[0])
            return title if title_words.KIND_OF_BOOK.search(title) else ""
    return ""


def find_new_title(text: str) -> str:
    """Find the title that a sentence renames its book to."""
    match = frame_words.RENAMED.search(text)
    quoted = match and re.match(r'[„“"]([^„“”"]{4,200})[“”"]', text[match.end() :])
    return trim_title(quoted[1] if quoted else _AND_IS.split(text[match.end() :])[0]) if match else ""


def trim_title(text: str) -> str:
    """Return the title without what leads to it, and without its version, date, code or page."""
    text = text[: 2 * _LONGEST_TITLE]
    for lead in (title_words.FIELD_NAME, title_words.EXCERPT_OF, title_words.LEADING_ARTICLE):
        text = lead.sub("", text)
    end = title_words.TITLE_ENDS.search(text)
    title = split_code(title_words.PAGE.sub("", text[: end.start() if end else None]))[0]
    title = title.strip(' ,:;|–-„“”"')
    title = title if _KEEPS_ITS_STOP.search(title) else title.rstrip(".")
    return title if len(title) <= _LONGEST_TITLE else ""


def split_code(line: str, is_header: bool = False) -> tuple[str, str]:
    """Return the line without its document code, and the code. In a header it can follow any wrapped line."""
    line = line.strip(" |–-")
    for match in title_words.DOCUMENT_CODE.finditer(line):
        before, after = line[: match.start()].strip(" |–-"), line[match.end() :].strip(" |–-")
        ends_a_line = not after or (is_header and bool(before))
        is_last = ends_a_line and not title_words.TITLE_GOES_ON.match(before.rpartition(" ")[2] + " ")
        # At the start, "DAX40 Futures" is the subject, unless a bar or a dash sets it off.
        if is_last or (
            not before and (line[match.end() :][:2] in (" |", " –", " -") or match[0][-1].islower())
        ):
            return f"{before} {after}".strip(), match["code"]
    return line, ""


def find_book_title(lines: Sequence[str]) -> str:
    """Find the first line that names a book, joined with those that continue it."""
    for index, line in enumerate(lines):
        if not could_be_title(line) or not title_words.KIND_OF_BOOK.search(line):
            continue
        for following in lines[index + 1 : index + 4]:
            if not (could_be_title(following) and continues_title(line, following)):
                break
            line = f"{line} {following}"
        if title_words.KIND_OF_BOOK.search(title := trim_title(line)):
            return title
    return ""


def continues_title(line: str, following: str) -> bool:
    last = line.rpartition(" ")[2]
    dangles = title_words.TITLE_GOES_ON.match(f"{last} ") or title_words.JOINS_WORDS.fullmatch(last)
    return bool(dangles or title_words.TITLE_GOES_ON.match(following) or following[0] == "(")


def could_be_title(line: str) -> bool:
    is_other = (
        frame_words.LEGAL_BASIS.match(line)
        or line.startswith(("§", "["))
        or dating_words.CIRCULAR.search(line)
    )
    return (
        0 < len(line) <= _LONGEST_TITLE and not _is_sentence(line) and not is_other and not line.endswith(",")
    )


def is_masthead(line: str) -> bool:
    """Tell whether a line names the publisher or the medium, and not the document."""
    names_book = title_words.KIND_OF_BOOK.search(line) or title_words.KIND_OF_MANUAL.search(line)
    is_medium = title_words.MASTHEAD.fullmatch(line)
    if is_medium and not (names_book and title_words.NEWS.search(line)):
        return True
    is_venue = title_words.VENUE_LINE.fullmatch(line) and not title_words.VENUE_IN_TITLE.search(line)
    return bool(is_venue and not names_book)


def find_short_titles(title: str) -> tuple[str, ...]:
    """Find the names in a title's brackets that name the book, and not, as "(FWB)" does, the exchange."""
    inner = (name for words in _IN_BRACKETS.findall(title) for name in re.split(r" [-–] ", words))
    names = (title_words.LEADING_ARTICLE.sub("", name.strip()).strip('„“”"') for name in inner)
    return tuple(
        name
        for name in names
        if title_words.KIND_OF_BOOK.search(name)
        or re.fullmatch(r"[A-Z]\w*[a-z]\w*[GOV]", name)
        or (len(name) > 2 and name == initials(title).upper())
    )


def complete_title(title: str, others: Iterable[str]) -> str:
    """Return the title with its exchange, if one of the `others` has that.

    An article may say only "die Börsenordnung" of a book that the document has named in full.
    """
    fuller = (other for other in others if other.casefold().startswith(title.casefold()))
    return (
        next((other for other in fuller if title_words.VENUE_IN_TITLE.match(other, len(title))), title)
        if title
        else title
    )


def find_legal_basis(lines: Iterable[str], language: Language) -> str:
    """Find the provisions that the document is based on, as addresses joined by commas."""
    for line in lines:
        if match := re.search(frame_words.LEGAL_BASIS.pattern.lstrip("^"), line[:60], re.IGNORECASE):
            citations = find_citations(line[match.end() :], language)
            return ", ".join(
                format_address(target.address) for citation in citations for target in citation.targets
            )
    return ""
