"""Finds quotations, however their marks are drawn and nested."""

from itertools import accumulate
from typing import NamedTuple

from rulebook.language.structure.labels import ITEM_LABEL
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import Block, TableBlock, map_texts, texts_of
from rulebook.model.reading.marked_text import MarkedText

_DOUBLE = '„“”"«»‟'
_MARK = lazy_regex(f"[{_DOUBLE}]")
_SINGLE_QUOTED = lazy_regex(
    r"(?<![^ (])[‚‘'›](?P<inside>(?:[^‚‘’'›‹]|(?<=\w)[’'](?=\w)){1,2000})[‘’'‹](?!\w)"
)
_LABEL_BEFORE_QUOTE = lazy_regex(rf"{ITEM_LABEL} (?=„[^“]*(?:“[.,;]?)?$)")  # 3. „Fähren,“
_MOST_HEADER_ROWS = 3
CLOSING_PUNCTUATION = " .,;"
OPENING = tuple(_DOUBLE + "‚‘")


class Quotation(NamedTuple):
    start: int  # with its marks; -1 if it was open before the text began
    end: int


class MaskedCommand(NamedTuple):
    """A command with `"0"`, `"1"` and so on in place of its quotations."""

    text: MarkedText
    quotes: tuple[MarkedText, ...]


def find_quotations(text: str, depth: int = 0) -> tuple[list[Quotation], int]:
    """Return the outermost quotations that close, and how many are still open at the end."""
    found, start = [], -1
    for mark in _MARK.finditer(text):
        before, after = text[mark.start() - 1 : mark.start()], text[mark.end() : mark.end() + 1]
        looks_open = before in ("", " ", "(", "[") and bool(after.strip(" .,;:)"))
        if not depth or mark[0] == "„" or (looks_open and mark[0] != "”"):
            start = start if depth else mark.start()
            depth += 1
        elif not (depth := depth - 1):
            found.append(Quotation(start, mark.end()))
    if not found and start < 0 and not depth:
        found = [Quotation(*match.span()) for match in _SINGLE_QUOTED.finditer(text)]
    return found, depth


def mask_quotations(text: MarkedText) -> MaskedCommand:
    pieces, quotes, position = [], [], 0
    for number, (start, end) in enumerate(find_quotations(text.text)[0]):
        pieces += [text.slice(position, start), text.stand_in(start, f'"{number}"')]
        quotes.append(text.slice(start + 1, end - 1).strip())
        position = end
    return MaskedCommand(MarkedText.concat([*pieces, text.slice(position)]), tuple(quotes))


def blank_quotations(text: str) -> str:
    """Return the text with the words of its quotations hidden, and every character in its place."""
    pieces, position = [], 0
    for start, end in find_quotations(text)[0]:
        pieces += [text[position:start], '"' + "_" * (end - start - 2) + '"']
        position = end
    return "".join(pieces) + text[position:]


def strip_quotation_marks(content: list[Block]) -> tuple[Block, ...]:
    """Strip the quotation marks around the whole, or around each of its paragraphs."""
    texts = list(texts_of(content))
    filled = [index for index, text in enumerate(texts) if text]
    if filled and (label := _LABEL_BEFORE_QUOTE.match(texts[filled[0]].text)):
        text, end = texts[filled[0]], label.end()
        texts[filled[0]] = text.slice(end, end + 1) + text.slice(0, end) + text.slice(end + 1).strip()
        if not texts[filled[-1]].text.rstrip(CLOSING_PUNCTUATION).endswith(tuple(_DOUBLE)):
            return tuple(content)
    if content and isinstance(table := content[0], TableBlock):
        # A gazette repeats the table's headings above the quoted rows.
        starts = accumulate((len(row.cells) for row in table.rows[:_MOST_HEADER_ROWS]), initial=0)
        first = next((at for at in starts if at < len(texts) and texts[at].text.startswith(OPENING)), 0)
        if not find_quotations(texts[first].text)[0]:
            filled = [index for index in filled if index >= first]
    if not filled or not texts[filled[0]].text.startswith(OPENING):
        return tuple(content)
    depth = 0
    for index in filled:
        text = texts[index]
        # English opens each paragraph of a long quotation again.
        reopens = depth == 1 and text.text[0] in '“"' and find_quotations(text.text)[1] != 0
        reopens = reopens or (
            depth == 1
            and index == filled[-1]
            and find_quotations(text.text, 1)[1] == 1
            and text.text[0] in '“"'
        )
        was_open = depth and not (reopens and text.text[1:].strip(CLOSING_PUNCTUATION))
        found, depth = find_quotations(text.text, depth if was_open else 0)
        opens = not was_open and text.text.startswith(OPENING)
        closes = (
            bool(found) and found[-1].start <= 0 and not text.text[found[-1].end :].strip(CLOSING_PUNCTUATION)
        )
        if opens and found and found[0].start == 0 and not closes:
            continue
        end = found[-1].end - 1 if closes else len(text)
        texts[index] = text.slice(int(opens), end).strip()
    remaining = iter(texts)
    blocks = (map_texts(block, lambda _: next(remaining)) for block in content)
    return tuple(block for block in blocks if isinstance(block, TableBlock) or block.text)
