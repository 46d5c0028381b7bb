"""Removes page numbers, and the running headers and footers beside them."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import accumulate

from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.marked_text import ANY_DELETION
from rulebook.read.text.lines import TextLine
from rulebook.read.typography.line_cues import OMISSION, ends_dangling, ends_sentence, find_label, last_word

_LONGEST = 160
_REACH = 5  # lines on each side of a page number
_SHORTEST_PAGE = 150  # characters

_WORDS = Vocabulary("page_furniture")
_OF_PAGES = f"(?:{_WORDS.any_of('OF_PAGES')}|/)"
_PAGE = rf"{_WORDS.any_of('PAGE')}:? ?(?P<number>\d{{1,4}})(?: ?{_OF_PAGES} ?\d{{1,4}})?"
_PAGE_LAST = lazy_regex(rf"(?P<rest>|.*\W){_PAGE}(?: -)?")  # Eurex01e As of 01.05.2016 Page 1
_PAGE_FIRST = lazy_regex(rf"{_PAGE} (?P<rest>[^a-zäöü].*)")  # Seite 2 von 9 Stand 01.05.2016
_DASHED = lazy_regex(r"(?P<rest>)[-–—] ?(?P<number>\d{1,4}) ?[-–—]")  # - 3 -
_BARE = lazy_regex(rf"(?P<number>\d{{1,3}})(?: ?{_OF_PAGES} ?\d{{1,3}})?")
_BEFORE_CITED_PAGE = (*_WORDS.listed("SEE"), "I", "II")  # the numerals are parts of a gazette
_AS_OF = lazy_regex(
    rf"{_WORDS.any_of('AS_OF')}(?: {_WORDS.any_of('AFTER_AS_OF')})?:?\s"  # As of
    r"(?:\d{1,4}[./-] ?\d{1,2}[./-] ?\d{2,4}"  # 27.12.2016
    rf"|(?:\d{{1,2}}{_WORDS.any_of('ORDINAL_ENDING')}? )?[A-Z]\w+\.? (?:\d{{1,2}}, )?\d{{4}})"  # 1 May 2016
)
_AS_OF_IN_A_SENTENCE = _WORDS.listed("AS_OF_IN_A_SENTENCE")
_TITLE = lazy_regex(_WORDS.any_of("BOOK_TITLE"))
_FORM_CODE = lazy_regex(r"\b[A-Z][A-Za-z]{2,9}\d\d[a-z]?$")  # FWB05e
_FIGURE = lazy_regex(r"(?<![\w.])\d")


def remove_furniture(lines: list[TextLine]) -> tuple[list[TextLine], tuple[str, ...]]:
    """Return the lines of the text itself, and each running header or footer once."""
    pages = _find_page_numbers(lines)
    dropped = {index: _text_of(lines[index : index + 1]) for index in pages}
    dropped |= _find_headers(lines, pages)
    kept: list[TextLine] = []
    for index, line in enumerate(lines):
        if index not in dropped:
            if index - 1 in dropped:
                line.after_page_break = line.after_blank = True
            kept.append(line)
    return kept, tuple(dict.fromkeys(dropped[index] for index in sorted(dropped)))


def _text_of(lines: list[TextLine]) -> str:
    texts = (text for line in lines for text in [cell.text for cell in line.cells] or [line.text])
    # A header's date can be redlined.
    sides = (
        text.without(ANY_DELETION) if text.has(ANY_DELETION) and _AS_OF.search(text.text) else text
        for text in texts
    )
    return " ".join(text.text for text in sides if text)


def _find_page_numbers(lines: list[TextLine]) -> dict[int, int]:
    """Return the index of each line that numbers a page, with that number."""
    marked: dict[int, re.Match[str]] = {}
    for index, line in enumerate(lines):
        if len(line.text) > _LONGEST or _is_inside_table(lines, index):
            continue
        text = _text_of([line])
        match = _PAGE_LAST.fullmatch(text) or _PAGE_FIRST.fullmatch(text) or _DASHED.fullmatch(text)
        if match and not find_label(line.text) and not ends_sentence(text):
            marked[index] = match
    repeats = Counter(match["rest"] for match in marked.values())
    pages = {}
    for index, match in marked.items():
        rest = match["rest"].strip(" -–—|")
        is_cited = last_word(rest) in _BEFORE_CITED_PAGE or ends_dangling(rest)
        stands_alone = all(line.after_blank for line in lines[index : index + 2])
        is_set_off = stands_alone and not last_word(rest).islower() and not _FIGURE.search(rest)
        if not is_cited and (not rest or is_set_off or repeats[match["rest"]] > 1 or _AS_OF.search(rest)):
            pages[index] = int(match["number"])
    return pages or _find_bare_page_numbers(lines)


def _is_inside_table(lines: list[TextLine], index: int) -> bool:
    """Tell whether the line is a real table's row. A converter may also make a small table of a header."""
    line = lines[index]
    return (
        bool(line.cells) and len(_find_small_table(lines, index)) == 0 and not _AS_OF.search(line.text.text)
    )


def _find_small_table(lines: list[TextLine], index: int) -> range:
    """Return the rows around `index`, if they are a table of three rows at most."""
    start, end = index, index + 1
    while start > 0 and index - start < 4 and not lines[start].after_blank and lines[start - 1].cells:
        start -= 1
    while end < len(lines) and end - index < 5 and not lines[end].after_blank and lines[end].cells:
        end += 1
    return range(start, end) if end - start <= 3 else range(0)


def _find_wrapped_title(lines: list[TextLine], index: int) -> range:
    """Return the line at `index`, with the neighbour that belongs to it where a title was wrapped."""
    for start in (index, index - 1):
        if 0 <= start < len(lines) - 1:
            above, below = lines[start : start + 2]
            is_joined = ends_dangling(above.text.text) or below.text.text[:1].islower()
            if is_joined and not (below.after_blank or above.cells or below.cells):
                return range(start, start + 2)
    return range(index, index + 1)


def _find_bare_page_numbers(lines: list[TextLine]) -> dict[int, int]:
    """Find numbers on lines of their own that count up from 1 or 2 and stand a page apart."""
    offsets = list(accumulate(len(line.text) for line in lines))
    run: dict[int, int] = {}
    last = -1
    for index, line in enumerate(lines):
        match = _BARE.fullmatch(line.text.text)
        if not match or line.cells or line.is_heading or any(line.text.marks):
            continue
        number = int(match["number"])
        is_a_page_on = offsets[index] - (offsets[last] if run else 0) >= _SHORTEST_PAGE
        if (run and number == run[last] + 1 and is_a_page_on) or (not run and number in (1, 2)):
            run[index], last = number, index
        elif len(run) == 1 and number in (1, 2):
            run, last = {index: number}, index
    return run if len(run) > 1 else {}


def _find_headers(lines: list[TextLine], pages: dict[int, int]) -> dict[int, str]:
    first_seen: dict[str, int] = {}
    for index, line in enumerate(lines):
        if not line.cells:
            first_seen.setdefault(line.text.text, index)
    counts = Counter(line.text.text for line in lines)
    walks = [(page, list(_walk_outwards(lines, page, step, pages))) for page in pages for step in (-1, 1)]
    beside: dict[str, set[int]] = defaultdict(set)
    for page, walk in walks:
        for _, text in walk:
            beside[text].add(page)
    opening = "\n".join(line.text.text for line in lines[: min([*pages, 12])])
    headers: dict[int, str] = {}
    for page, walk in walks:
        for indexes, text in walk:
            is_dated = bool(_AS_OF.search(text))
            is_title = bool(_TITLE.search(text))
            # Below the number of the first page, a repeated title opens the document proper.
            is_named = first_seen.get(text, len(lines)) < indexes[0] or text in opening
            repeats_title = is_title and is_named and pages[page] > 1
            # Any other line must stand on most pages, and hardly anywhere but beside their numbers.
            recurs = len(beside[text]) >= (2 if is_title else max(2, len(pages) // 2, counts[text] - 1))
            is_header_row = bool(lines[indexes[0]].cells) and not is_title
            if not (
                is_dated
                or repeats_title
                or (_FORM_CODE.search(text) and not lines[indexes[0]].cells)
                or (recurs and not is_header_row)
            ):
                break
            headers |= dict.fromkeys(indexes, text)
    return headers


def _walk_outwards(
    lines: list[TextLine], page: int, step: int, pages: dict[int, int]
) -> Iterator[tuple[range, str]]:
    """Yield the lines that are shaped like a header, going outwards from a page number."""
    index = page + step
    while 0 <= index < len(lines) and abs(index - page) <= _REACH and index not in pages:
        line = lines[index]
        indexes = _find_small_table(lines, index) if line.cells else _find_wrapped_title(lines, index)
        if page in indexes:
            indexes = range(indexes.start, page) if step < 0 else range(page + 1, indexes.stop)
        text = _text_of(lines[indexes.start : indexes.stop])
        undated = _AS_OF.sub("", text[:_LONGEST])
        is_prose = (
            ends_sentence(text) or text[:1].islower() or OMISSION.fullmatch(text) or find_label(line.text)
        )
        is_dated_prose = undated != text and text.startswith(_AS_OF_IN_A_SENTENCE) and len(undated) > 12
        if (
            not text[:1].isalnum()
            or len(text) > _LONGEST
            or is_prose
            or is_dated_prose
            or _FIGURE.search(undated)
        ):
            return
        if line.text.has(ANY_DELETION) and undated == text:
            return
        yield indexes, text
        index = indexes.start - 1 if step < 0 else indexes.stop
