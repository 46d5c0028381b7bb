"""Cuts an amending article into its items: a label, a command, and the new text that follows it."""

import re
from collections import deque
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.language import instruction_words as words
from rulebook.model.blocks import Block, Paragraph, Role, Table, map_texts, texts_of
from rulebook.model.marked import MarkedText
from rulebook.parse.instructions.clauses import NotUnderstoodError, clauses_of
from rulebook.parse.instructions.places import read_places
from rulebook.parse.instructions.quotes import OPENING, blanked, masked, quotations
from rulebook.parse.instructions.tokens import tokens_of

_FLAGS = re.VERBOSE | re.IGNORECASE
_LABEL = re.compile(
    rf"""(?: (?P<dotted>\d\d?(?:\.\d\d?)+)\.? (?!\ (?:{words.FINITE_VERBS}|Abs|Satz|\())
           | (?P<open>\()? (?P<value>\d{{1,3}}[a-z]?|(?P<same>[a-z])(?P=same){{0,3}}\d?|[ivx]{{2,4}}|[IVX]{{1,4}})
             (?P<close>\.\)|[.)])
           | [-–•] ) (?:\ |$|(?=§))""",
    re.VERBOSE,
)
_VERB = re.compile(rf"\b(?:{words.COMMAND_VERBS}|erh[aä]lt(?:en)?|lauten|as\ follows)\b", _FLAGS)
_FINITE = re.compile(rf"\b(?:{words.FINITE_VERBS})\b", _FLAGS)
_CLOSES_ON_VERB = re.compile(rf"\b(?:{words.COMMAND_VERBS})(?:\ wie\ folgt)?[.:;,]?$", _FLAGS)
_PASSIVE = re.compile(rf"\b(?:is|are|be)\ (?:hereby\ )?(?:{words.COMMAND_VERBS})\b", _FLAGS)
_OPENING_WORD = re.compile(r"(?:(?:In|Im|Nach|Vor|Hinter|An|Zu|After|Before|To)\ )?", _FLAGS)
_ANNOUNCES = re.compile(r"folgend|wie\ folgt|nachstehend|following|as\ follows|gefa(?:ss|ß)t|lautet", _FLAGS)
_COLON = re.compile(r":(?!\d)|(?:(?<=gefasst)|(?<=Fassung)|(?<=follows))(?=\ [\"„“»])")
_UNCHANGED = re.compile(words.UNCHANGED, _FLAGS)
_CLOSING_PUNCTUATION = " .,;"
_MOST_LINES = 12
_LONGEST_COMMAND = 6000


class Mark(NamedTuple):
    style: str
    value: str  # empty for a bullet
    end: int


class Item(NamedTuple):
    mark: Mark | None
    printed: MarkedText
    command: MarkedText
    content: tuple[Block, ...]
    is_command: bool


def items_of(blocks: Sequence[Block]) -> Iterator[Item]:
    queue = deque(b for b in blocks if isinstance(b, Table) or (b.text and b.role is not Role.FOOTNOTE))
    last_marks: dict[str, str] = {}
    while queue:
        block = queue.popleft()
        if isinstance(block, Table):
            queue.extendleft(reversed(_as_paragraphs(block)))
            continue
        text = _whole_command(block.text.squeezed(), queue)
        mark = _mark(text.text, last_marks)
        if mark:
            last_marks[mark.style] = mark.value
        start = mark.end if mark else 0
        hidden = blanked(text.text)
        colon = _colon(hidden)
        end = colon.start() if colon else len(text)
        command = text.slice(start, end).strip()
        is_command = _is_command(command.text)
        if not is_command:
            yield Item(mark, text, text.slice(start), (), False)
            continue
        if colon and (rest := text.slice(colon.end()).strip()):
            queue.appendleft(Paragraph(rest))
        announces = colon or _ANNOUNCES.search(hidden)
        # After "Die Satzung wird wie folgt geändert:" come items or a redline, but no quoted text.
        is_lead = not any(
            _names_place(command.text, match.start()) for match in re.finditer(r"\b\w|§", command.text[:40])
        )
        is_lead = is_lead and bool(re.search(r"(?:geändert|ergänzt|amended\ as\ follows)$", command.text))
        content = _content(queue, last_marks) if announces and not (is_lead and not mark) else []
        yield Item(mark, text.slice(0, colon.end() if colon else None), command, _unquoted(content), True)


def _as_paragraphs(table: Table) -> list[Block]:
    """Items that are laid out as a table, with their labels in a column."""
    lines = [MarkedText() for _ in table.rows]
    for index, row in enumerate(table.rows):
        for cell in row.cells:
            lines[index] = lines[index].joined(cell.text)
    return [Paragraph(line) for line in lines if line]


def _colon(hidden: str) -> re.Match[str] | None:
    """Where the command ends and the new text starts."""
    colons = _COLON.finditer(hidden, 0, _LONGEST_COMMAND)
    return next((c for c in colons if _VERB.search(hidden, max(0, c.start() - 300), c.start())), None)


def _whole_command(text: MarkedText, queue: deque[Block]) -> MarkedText:
    """Joins the lines of a command that sets its quoted words apart, or that a page break has cut."""
    best, used, joined = text, 0, text
    for count, following in enumerate(islice(queue, _MOST_LINES), 1):
        is_open = quotations(joined.text)[1] or _LABEL.fullmatch(joined.text)
        is_finished = _colon(blanked(joined.text)) or (
            not is_open and _CLOSES_ON_VERB.search(joined.text[-60:])
        )
        if not isinstance(following, Paragraph) or is_finished or len(joined) > _LONGEST_COMMAND:
            break
        line = following.text.text
        if not is_open and (joined.text.endswith(".") or _LABEL.match(line) or _is_command(line)):
            break
        joined = joined.joined(following.text.squeezed())
        if _is_formula(_without_mark(joined.text)):
            best, used = joined, count
    for _ in range(used):
        queue.popleft()
    return best


def _without_mark(text: str) -> str:
    label = _LABEL.match(text)
    return text[label.end() :] if label else text


def _mark(text: str, last_marks: dict[str, str]) -> Mark | None:
    label = _LABEL.match(text)
    if not label:
        return None
    if label["dotted"]:
        return Mark("1" + ".1" * label["dotted"].count("."), label["dotted"].rpartition(".")[2], label.end())
    value = label["value"] or ""
    shape = "({})" if label["open"] else "{}" + (label["close"] or "")[-1:]
    first = "1" if value[:1].isdigit() else "I" if value.isupper() else "a" * len(value.rstrip("0123456789"))
    if re.fullmatch("[ivx]+", value) and last_marks.get(shape.format(first)) != _previous(value):
        first = "i"
    return Mark(shape.format(first), value, label.end())


def _previous(value: str) -> str:
    if value.isdecimal():
        return str(int(value) - 1)
    return chr(ord(value[0]) - 1) * len(value) if value else ""


def _names_place(text: str, position: int = 0) -> bool:
    opening = _OPENING_WORD.match(text, position)
    return read_places(text, opening.end() if opening else position) is not None


def _is_formula(text: str) -> bool:
    """Every word of it belongs to a drafting formula."""
    hidden = blanked(text)
    colon = _colon(hidden)
    tokens = tokens_of(masked(MarkedText.run(text[: colon.start() if colon else None], 0)))
    try:
        clauses = clauses_of(tokens) if tokens else []
    except NotUnderstoodError:
        return False
    has_subject = any(
        c.places or c.scopes or c.words or c.named or c.anchor or c.verb == "recount" for c in clauses
    )
    return (
        bool(clauses)
        and all(clause.verb for clause in clauses)
        and (has_subject or sum(token.role != "stop" for token in tokens or ()) > 1)
    )


def _is_command(text: str) -> bool:
    if _is_formula(text):
        return True
    hidden = blanked(text)
    head = hidden.partition(":")[0]
    has_verb = _FINITE.search(head) and (_CLOSES_ON_VERB.search(head[-60:]) or _PASSIVE.search(head))
    is_announcing = re.search(r"wie\ folgt|folgende|as\ follows", head) and head != hidden
    return bool(has_verb and (_names_place(text) or '"' in head or is_announcing))


def _content(queue: deque[Block], last_marks: dict[str, str]) -> list[Block]:
    """The new text: to the end of its quotation, or else up to the next command."""
    content: list[Block] = []
    depth, is_quoted = 0, False
    own_marks: dict[str, str] = {}
    while queue:
        block = queue[0]
        first = next((text.text for text in texts_of([block]) if text), "")
        if not content:
            is_quoted = first.startswith(OPENING)
        elif is_quoted and not depth and not first.startswith(OPENING):
            break
        if isinstance(block, Paragraph):
            mark = _mark(first, last_marks)
            is_next = bool(mark and mark.value and last_marks.get(mark.style) == _previous(mark.value))
            is_own = not content or bool(mark and own_marks.get(mark.style) == _previous(mark.value))
            if depth:
                if is_next and _is_formula(_without_mark(first)):
                    break  # the closing mark is missing
            elif _ends_content(queue, is_next and not is_own, bool(content)):
                break
            if mark:
                own_marks[mark.style] = mark.value
        queue.popleft()
        for text in texts_of([block]):
            found, depth = quotations(text.text, depth)
            if isinstance(block, Paragraph) and is_quoted and found and found[0].start <= 0:
                rest = text.slice(found[0].end)
                rest = rest.slice(len(rest) - len(rest.text.lstrip(_CLOSING_PUNCTUATION)))
                if rest and _is_command(_without_mark(rest.text)):
                    queue.appendleft(Paragraph(rest))
                    return [*content, replace(block, text=text.slice(0, found[0].end))]
                is_quoted = not rest or bool(content)  # else only its first word is in quotes
        content.append(block)
    return content


def _ends_content(queue: deque[Block], is_next_item: bool, has_content: bool) -> bool:
    texts = [
        block.text.text if isinstance(block, Paragraph) else ""
        for block in (queue[0], queue[min(1, len(queue) - 1)])
    ]
    text = _without_mark(texts[0])
    if is_next_item or (_is_command(text) and not _is_placeholder(texts[0])):
        return True
    if has_content and len(text) < 200 and text == texts[0] and _UNCHANGED.search(text):
        return True
    # A heading over the next command: "Zu § 5"
    is_heading = len(queue) > 1 and len(text) < 100 and not text.endswith(".") and _names_place(text)
    return is_heading and not _FINITE.search(text) and has_content and _is_command(_without_mark(texts[1]))


def _is_placeholder(text: str) -> bool:
    return _without_mark(text).strip("(). ").lower() in ("entfällt", "aufgehoben", "gestrichen")


def _unquoted(content: list[Block]) -> tuple[Block, ...]:
    """Without the quotation marks around the whole, or around each of its paragraphs."""
    texts = list(texts_of(content))
    filled = [index for index, text in enumerate(texts) if text]
    if not filled or not texts[filled[0]].text.startswith(OPENING):
        return tuple(content)
    depth = 0
    for index in filled:
        text = texts[index]
        # English opens each paragraph of a long quotation again.
        reopens = depth == 1 and text.text[0] in '“"' and quotations(text.text)[1] != 0
        reopens = reopens or (
            depth == 1 and index == filled[-1] and quotations(text.text, 1)[1] == 1 and text.text[0] in '“"'
        )
        was_open = depth and not reopens
        found, depth = quotations(text.text, depth if was_open else 0)
        opens = not was_open and text.text.startswith(OPENING)
        closes = (
            bool(found)
            and found[-1].start <= 0
            and not text.text[found[-1].end :].strip(_CLOSING_PUNCTUATION)
        )
        if opens and found and found[0].start == 0 and not closes:
            continue
        end = found[-1].end - 1 if closes else len(text)
        texts[index] = text.slice(int(opens), end).strip()
    remaining = iter(texts)
    blocks = (map_texts(block, lambda _: next(remaining)) for block in content)
    return tuple(block for block in blocks if isinstance(block, Table) or block.text)
