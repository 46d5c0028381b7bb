"""Cuts an amending article into its items: a label, a command, and the new text that follows it."""

import re
from collections import deque
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.language.amendments import instruction_words as words
from rulebook.language.structure.labels import read_item_labels
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.numbering import DECIMAL, is_next
from rulebook.model.reading.blocks import Block, Paragraph, TableBlock, texts_of
from rulebook.model.reading.marked_text import MarkedText
from rulebook.parse.instructions.annexes import heads_appendix
from rulebook.parse.instructions.commands import (
    CLOSES_ON_VERB,
    FINITE_VERB,
    find_command_end,
    is_command,
    is_formula,
    opens_with_place,
)
from rulebook.parse.instructions.gazette_notes import remove_gazette_notes
from rulebook.parse.instructions.quotes import (
    CLOSING_PUNCTUATION,
    OPENING,
    blank_quotations,
    find_quotations,
    strip_quotation_marks,
)
from rulebook.parse.instructions.tokens import LONGEST_COMMAND

_WORDS = Vocabulary("amending_items")
_FLAGS = re.VERBOSE | re.IGNORECASE
_DECIMAL_OR_BULLET = lazy_regex(
    rf"""(?: (?P<dotted>{DECIMAL})\.? (?!\ (?:{words.FINITE_VERBS}|{_WORDS.any_of("SUBUNIT")}|\()) | [-–•] )
         (?:\ |$|(?=§))""",
    re.VERBOSE,
)
_ANNOUNCES = _WORDS.compile("<ANNOUNCES>")
_CLOSE = lazy_regex(words.CLOSING_SENTENCE)
_DATELINE = lazy_regex(
    rf"[^\d,]{{2,40}}, (?:{_WORDS.any_of('BEFORE_DATE')} )?\d\d?\.? ?(?:\d\d?\.|\w{{3,9}}) ?\d{{4}}"
)
_AMENDED = lazy_regex(words.AMENDED)
_SHARED_VERB = lazy_regex(words.SHARED_VERB)
_LIST_PUNCTUATION = lazy_regex(rf"(?:[,;.]|,? {_WORDS.any_of('LIST_ENDS')})$")
_IN_A_SECTION = lazy_regex(rf"{_WORDS.any_of('IN_OR_AFTER')} (?:§|{_WORDS.any_of('SECTION')})")
_UNCHANGED = lazy_regex(words.UNCHANGED, _FLAGS)
_NOTE_MARK = lazy_regex(r"(?<=[a-z]\.)(?:[⁰¹²³⁴-⁹*]+|\d\d?)$")
_SUPPLEMENTED = _WORDS.listed("SUPPLEMENTED")
_COMMENCEMENT = _WORDS.listed("COMMENCEMENT")
_PLACEHOLDERS = _WORDS.listed("PLACEHOLDER")
_AMENDED_AS_FOLLOWS: str = _WORDS.listed("AMENDED_AS_FOLLOWS")[0]
_MOST_LINES = 12


class ItemLabel(NamedTuple):
    style: str
    value: str  # empty for a bullet
    end: int


class AmendingItem(NamedTuple):
    label: ItemLabel | None
    printed: MarkedText
    command: MarkedText
    content: tuple[Block, ...]  # of an item that is no command: all that is attached to the amendment
    is_command: bool


def split_items(blocks: Sequence[Block]) -> Iterator[AmendingItem]:
    """Yield the article's items. If annexes follow the commands, they are the content of a last item."""
    queue = deque(remove_gazette_notes(blocks))
    last_labels: dict[str, str] = {}
    has_begun = False
    while queue:
        block = queue.popleft()
        if isinstance(block, TableBlock):
            queue.extendleft(reversed(_flatten_table(block)))
            continue
        text = _distribute_verb(_join_command_lines(block.text.squeezed(), queue), queue)
        label = _read_label(text.text, last_labels)
        if label:
            last_labels[label.style] = label.value
        start = label.end if label else 0
        hidden = blank_quotations(text.text)
        colon = find_command_end(hidden)
        end = colon.start() if colon else len(text)
        command = text.slice(start, end).strip().substitute(_NOTE_MARK, "")
        quotes = colon and next((t.text for t in texts_of(islice(queue, 1)) if t), "").startswith(OPENING)
        commands = is_command(command.text) or bool(quotes and CLOSES_ON_VERB.search(command.text[-60:]))
        if has_begun and not commands and _opens_annex(block, queue, 0):
            yield AmendingItem(None, text, MarkedText(), (block, *queue), False)
            return
        has_begun = has_begun or commands
        if not commands:
            yield AmendingItem(label, text, text.slice(start), (), False)
            continue
        if colon and (rest := text.slice(colon.end()).strip()):
            queue.appendleft(Paragraph(rest))
        announces = colon or _ANNOUNCES.search(hidden)
        # After "Die Satzung wird wie folgt geändert:" come items or a redline, but no quoted text.
        is_lead = not any(
            opens_with_place(command.text, match.start())
            for match in re.finditer(r"\b\w|§", command.text[:40])
        )
        is_lead = is_lead and bool(_AMENDED.search(command.text) or command.text.endswith(_SUPPLEMENTED))
        has_content = announces and not (is_lead and not label) and not _has_sub_items(command.text, queue)
        content = _take_new_text(queue, last_labels) if has_content else []
        yield AmendingItem(
            label,
            text.slice(0, colon.end() if colon else None),
            command,
            strip_quotation_marks(content),
            True,
        )


def _opens_annex(block: Block, queue: deque[Block], following: int) -> bool:
    """Tell whether an annex starts here. "Anlage 1" can also stand over the commands on that appendix."""
    after = queue[following] if following < len(queue) else None
    leads_to_command = isinstance(after, Paragraph) and is_command(_strip_label(after.text.text))
    return heads_appendix(block) and after is not None and not leads_to_command


def _flatten_table(table: TableBlock) -> list[Block]:
    """Return as paragraphs the items that are laid out as a table, with their labels in a column."""
    lines = [MarkedText() for _ in table.rows]
    for index, row in enumerate(table.rows):
        for cell in row.cells:
            lines[index] = lines[index].joined(cell.text)
    return [Paragraph(line) for line in lines if line]


def _join_command_lines(text: MarkedText, queue: deque[Block]) -> MarkedText:
    """Join the lines of a command that sets its quoted words apart, or that a page break has cut."""
    best, used, joined = text, 0, text
    for count, following in enumerate(islice(queue, _MOST_LINES), 1):
        is_open = find_quotations(joined.text)[1] or not _strip_label(joined.text)
        is_finished = find_command_end(blank_quotations(joined.text)) or (
            not is_open and CLOSES_ON_VERB.search(joined.text[-60:])
        )
        if not isinstance(following, Paragraph) or is_finished or len(joined) > LONGEST_COMMAND:
            break
        line = following.text.text
        starts_anew = _read_label(line, {}) or (is_command(line) and not line[0].islower())
        if not is_open and (joined.text.endswith(".") or starts_anew):
            break
        joined = joined.joined(following.text.squeezed())
        if is_formula(_strip_label(joined.text)):
            best, used = joined, count
    for _ in range(used):
        queue.popleft()
    return best


def _distribute_verb(text: MarkedText, queue: deque[Block]) -> MarkedText:
    """Make commands of the items under "Es werden ersetzt:", and return that line as their lead-in."""
    shared = _SHARED_VERB.search(text.text.removesuffix(":")) if text.text.endswith(":") else None
    first = (
        _read_label(queue[0].text.text, {}) if shared and queue and isinstance(queue[0], Paragraph) else None
    )
    if not shared or not first or _ANNOUNCES.search(text.text):
        return text
    for index, block in enumerate(list(queue)):
        label = _read_label(block.text.text, {}) if isinstance(block, Paragraph) else None
        if not label or label.style != first.style or not isinstance(block, Paragraph):
            break
        own = block.text.substitute(_LIST_PUNCTUATION, "")
        queue[index] = replace(block, text=own + text.slice(shared.start("verb") - 1, shared.end()))
    return text.slice(0, shared.start("verb")) + text.stand_in(shared.start("verb"), _AMENDED_AS_FOLLOWS)


def _strip_label(text: str) -> str:
    label = _read_label(text, {})
    return text[label.end :] if label else text


def _read_label(text: str, last_labels: dict[str, str]) -> ItemLabel | None:
    """Read an item's label as going on from the last of its style, or else as opening a list."""
    if other := _DECIMAL_OR_BULLET.match(text):
        pieces = other["dotted"].split(".") if other["dotted"] else []
        return ItemLabel(".".join("1" * len(pieces)) or "-", "".join(pieces[-1:]), other.end())
    labels = [
        ItemLabel(label.style, label.value, label.end + text.startswith(" ", label.end))
        for label in read_item_labels(text, any_style=True)
    ]
    # "aaaa)" counts as "aaa)" does, one level further down.
    labels = [m._replace(style=f"({m.style}") if m.style[:3] == "aaa" and m.value[3:] else m for m in labels]
    going_on = (
        label for label in labels if label.style in last_labels and _continues_list(label, last_labels)
    )
    return next(chain(going_on, (label for label in labels if _continues_list(label, {})), labels), None)


def _continues_list(label: ItemLabel, last_labels: dict[str, str]) -> bool:
    counting = "1" if label.value[:1].isdigit() else label.style.strip("().")
    return bool(label.value) and is_next(last_labels.get(label.style), label.value, counting)


def _has_sub_items(command: str, queue: deque[Block]) -> bool:
    """Tell whether items follow "wie folgt geändert". One that is not understood is still no new text."""
    if not _AMENDED.search(command) or not queue or not isinstance(queue[0], Paragraph):
        return False
    line = queue[0].text.text
    label, text = _read_label(line, {}), _strip_label(line)
    if label and label.style == "(1)" and is_formula(text):
        return True
    if label and label.style != "(1)":
        return not re.search(rf"\b{label.value}\b", command)  # unless it is the label of the place itself
    return opens_with_place(text) and bool(FINITE_VERB.search(text) or text.endswith("."))


def _take_new_text(queue: deque[Block], last_labels: dict[str, str]) -> list[Block]:
    """Take the new text from the queue: to the end of its quotation, or else up to the next command."""
    content: list[Block] = []
    depth, is_quoted = 0, False
    own_labels: dict[str, str] = {}
    while queue:
        block = queue[0]
        first = next((text.text for text in texts_of([block]) if text), "")
        if not content:
            is_quoted = first.startswith(OPENING)
        elif is_quoted and not depth and not first.startswith(OPENING):
            break
        if isinstance(block, Paragraph):
            label = _read_label(first, last_labels)
            is_item = bool(label and label.style in last_labels and _continues_list(label, last_labels))
            is_own = not content or bool(
                label and label.style in own_labels and _continues_list(label, own_labels)
            )
            if depth:
                if is_item and is_formula(_strip_label(first)):
                    break  # the closing mark is missing
            elif _ends_new_text(queue, is_item and not is_own, content):
                break
            if label:
                own_labels[label.style] = label.value
        queue.popleft()
        for text in texts_of([block]):
            found, depth = find_quotations(text.text, depth)
            if isinstance(block, Paragraph) and is_quoted and found and found[0].start <= 0:
                rest = text.slice(found[0].end)
                rest = rest.slice(len(rest) - len(rest.text.lstrip(CLOSING_PUNCTUATION)))
                if rest and is_command(_strip_label(rest.text)):
                    queue.appendleft(Paragraph(rest))
                    return [*content, replace(block, text=text.slice(0, found[0].end))]
                is_quoted = not rest or bool(content)  # else only its first word is in quotes
        content.append(block)
    return content


def _ends_new_text(queue: deque[Block], is_next_item: bool, content: list[Block]) -> bool:
    has_content = bool(content)
    is_under_heading = any(
        isinstance(b, Paragraph) and word in b.text.text.lower()
        for b in content[:2]
        for word in _COMMENCEMENT
    )
    texts = [
        block.text.text if isinstance(block, Paragraph) else ""
        for block in (queue[0], queue[min(1, len(queue) - 1)])
    ]
    text = _strip_label(texts[0])
    if is_next_item or (is_command(text) and not _is_placeholder(texts[0])):
        return True
    if (
        has_content
        and len(text) < 200
        and text == texts[0]
        and (_UNCHANGED.search(text) or _IN_A_SECTION.match(text))
    ):
        return True
    if has_content and (_CLOSE.match(text) or _DATELINE.fullmatch(text)) and not is_under_heading:
        return True
    if has_content and _opens_annex(queue[0], queue, 1):
        return True
    # A heading over the next command: "Zu § 5"
    is_heading = len(queue) > 1 and len(text) < 100 and not text.endswith(".") and opens_with_place(text)
    return is_heading and not FINITE_VERB.search(text) and has_content and is_command(_strip_label(texts[1]))


def _is_placeholder(text: str) -> bool:
    return _strip_label(text).strip("(). ").lower() in _PLACEHOLDERS
