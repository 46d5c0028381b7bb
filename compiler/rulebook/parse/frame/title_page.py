"""Finds the title that a page presents by place and type: above the text, or in the running header."""

from collections.abc import Iterator, Sequence
from statistics import median
from typing import NamedTuple

from rulebook.language.dates.whole_dates import date_at, find_dates
from rulebook.language.documents import dating_words, frame_words, title_words
from rulebook.language.documents.venue_names import proper_stems
from rulebook.language.structure.labels import read_item_labels
from rulebook.language.text.stems import stems
from rulebook.model.reading.blocks import Block, Paragraph, Role, SourceMap
from rulebook.model.reading.marked_text import ANY_DELETION, MarkedText
from rulebook.model.reading.redline_sides import text_without
from rulebook.parse.blocks.lines import line_of
from rulebook.parse.frame.dates import is_dateline
from rulebook.parse.frame.titles import continues_title, could_be_title, is_masthead, split_code, trim_title

_MOST_LINES = 12  # above the text, among which one with no word for a book can be the title
_MOST_WORDS = 20  # of such a title
_LARGER = 1.25  # than every other line


class PageTitle(NamedTuple):
    text: str = ""
    code: str = ""

    @property
    def names_a_book(self) -> bool:
        return bool(title_words.KIND_OF_BOOK.search(self.text))


class _Line(NamedTuple):
    text: str
    is_heading: bool = False
    height: float = 0  # of its letters, where the format tells it
    code: str = ""
    is_beside_date: bool = False  # "As of" stands in a header's other column
    is_beside_page: bool = False


def find_page_title(
    blocks: Sequence[Block], source_map: SourceMap, headers: Sequence[PageTitle] = (), heading: str = ""
) -> PageTitle:
    """Find the line above the text that is most plainly set as a title, with those that continue it."""
    above = [_Line(heading, is_heading=True)] if heading else []
    lines = list(
        _join_wrapped_lines([*above, *(line for block in blocks for line in _read_lines(block, source_map))])
    )
    candidates: list[tuple[_Line, str, bool]] = []
    is_late = False  # the title block has ended
    for index, line in enumerate(lines):
        if title := _read_title(line.text, is_near_top=index < _MOST_LINES and not is_late):
            candidates.append((line, title, is_late))
        is_late = is_late or bool(candidates and (is_dateline(line.text) or line.text.endswith((".", ":"))))
    if not candidates:
        return PageTitle(code=next((line.code for line in lines if line.code), ""))
    heights = sorted(line.height for line, _, _ in candidates)[-2:]
    repeated = {stems(header.text) for header in headers}

    def prominence(candidate: tuple[_Line, str, bool]) -> int:
        line, title, is_late = candidate
        is_largest = line.height == heights[-1] > _LARGER * heights[0] > 0
        words = 3 if PageTitle(title).names_a_book else 2 if title_words.KIND_OF_MANUAL.search(title) else 0
        words *= not title_words.FIRST_HEADING.fullmatch(title)
        is_bare_name = not words and " " not in title
        looks = 2 * line.is_heading or title.isupper()
        return words + looks + 2 * is_largest + (stems(title) in repeated) - 2 * (is_late + is_bare_name)

    line, title, _ = max(candidates, key=prominence)
    title += _find_market_segment(lines, lines.index(line))
    return PageTitle(title, line.code or next((line.code for line in lines if line.code), ""))


def _find_market_segment(lines: Sequence[_Line], index: int) -> str:
    """Return " (Equities)" if that stands beside the title and above its date, as no first heading does."""
    for at in (index + 1, index - 1):
        below = lines[max(at, index) + 1 :][:1]
        is_dated = any(line.is_beside_date or is_dateline(line.text) for line in below)
        if is_dated and at >= 0 and title_words.MARKET_SEGMENT.fullmatch(lines[at].text):
            return f" ({lines[at].text})"
    return ""


def find_running_titles(furniture: Sequence[str]) -> list[PageTitle]:
    """Find the titles in the running headers and footers, each once and in order."""
    titles: dict[frozenset[str], PageTitle] = {}
    for line in _join_wrapped_lines([_split_header_line(text, is_header=True) for text in furniture]):
        if title := _read_title(line.text, is_near_top=True):
            titles.setdefault(stems(title), PageTitle(title, line.code))
    found = list(titles.values())
    return [title for title in found if title.code or title.names_a_book] or found[:1]


def find_running_code(furniture: Sequence[str]) -> str:
    """Find the document code in the running headers, if they have just one."""
    codes = {_split_header_line(text).code for text in furniture} - {""}
    return codes.pop() if len(codes) == 1 else ""


def _read_title(line: str, is_near_top: bool) -> str:
    """Return the title that a line gives, or an empty string."""
    title = trim_title(line) if could_be_title(line) and not title_words.AMENDING_TITLE.search(line) else ""
    if not title or is_masthead(title) or title_words.SUBTITLE.match(line):
        return ""
    if frame_words.SALUTATION.match(line) or title_words.FIELD.match(line):
        return ""
    if PageTitle(title).names_a_book:
        return title if is_near_top or not title_words.FIRST_HEADING.fullmatch(title) else ""
    is_other = (
        title_words.FIRST_HEADING.fullmatch(title)
        or title_words.LIST_OF_ATTACHMENTS.fullmatch(title)
        or dating_words.ATTACHMENT.fullmatch(title)
        or is_dateline(line)
        or dating_words.AS_OF.match(title)
        or read_item_labels(line)
        or ": " in title
    )
    letters = sum(map(str.isalpha, title_words.YEAR.sub("", _remove_first_date(title))))
    is_worded = title[0].isalnum() and not title[0].islower() and 2 * letters > len(title) > 2
    return title if is_near_top and is_worded and not is_other and len(title.split()) <= _MOST_WORDS else ""


def _remove_first_date(text: str) -> str:
    found = next(find_dates(text), None)
    return text[: found.start] + text[found.end :] if found else text


def _read_lines(block: Block, source_map: SourceMap) -> Iterator[_Line]:
    if isinstance(block, Paragraph):
        if block.role is not Role.FOOTNOTE and (text := line_of(block)):
            line = _split_header_line(text)
            line = line if line.code or (line.text and not text.endswith((".", ":", ")"))) else _Line(text)
            yield line._replace(
                is_heading=block.role is not Role.BODY, height=_letter_height(block.text, source_map)
            )
        return
    rows = [
        [
            text
            for cell in row.cells
            if (text := text_without(cell.text, ANY_DELETION).squeezed().text.strip())
        ]
        for row in block.rows
    ]
    yield from (_split_header_line(" ".join(row)) for row in rows if row)


def _letter_height(text: MarkedText, source_map: SourceMap) -> float:
    boxes = (source_map.box(text.origin(at)) for at, letter in enumerate(text.text[:60]) if letter.isupper())
    return median([abs(box[3] - box[1]) for box in boxes if box] or [0])


def _split_header_line(text: str, is_header: bool = False) -> _Line:
    """Separate a header's line from its other column: the code, "As of" and the page."""
    unpaged = undated = title_words.PAGE.sub("", text)
    for match in dating_words.AS_OF.finditer(unpaged):
        if found := date_at(unpaged, match.end()):
            undated = unpaged[: match.start()] + unpaged[found.end :]
            break
    rest, code = split_code(" ".join(undated.split()), is_header or undated != text)
    return _Line(rest, code=code, is_beside_date=undated != unpaged, is_beside_page=unpaged != text)


def _join_wrapped_lines(lines: Sequence[_Line]) -> Iterator[_Line]:
    index = 0
    while index < len(lines):
        line, end = lines[index], index + 1
        while end < min(index + 4, len(lines)) and _runs_on(line, lines[end]):
            below = lines[end]
            line = line._replace(
                text=f"{line.text} {below.text}".strip(),
                code=line.code or below.code,
                is_beside_date=line.is_beside_date or (below.is_beside_date and bool(below.text)),
            )
            end += 1
        yield line
        index = end


def _runs_on(line: _Line, below: _Line) -> bool:
    if not (line.text and below.text):
        return bool(line.code) != bool(below.code)
    if not (could_be_title(line.text) and could_be_title(below.text)) or is_dateline(below.text):
        return False
    # The other column runs from the code over the date to the page.
    is_next_row = below.is_beside_page if line.is_beside_date else below.is_beside_date
    if line.code and is_next_row and not (is_masthead(below.text) and proper_stems(below.text)):
        return True
    return continues_title(line.text, below.text) and not title_words.MASTHEAD.fullmatch(line.text)
