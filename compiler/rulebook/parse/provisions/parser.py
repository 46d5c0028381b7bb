"""Parses unmarked blocks into a tree of provisions."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import takewhile

from msgspec.structs import replace

from rulebook.language.structure import structure_words as words
from rulebook.language.structure.labels import (
    ProvisionLabel,
    end_of_items,
    expand_label_range,
    is_next_item,
    read_item_labels,
    read_top_label,
    reads_as_heading,
    repeats_number_word,
)
from rulebook.model.address import TOP_KINDS, Kind
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import OMISSION, Gap, Grid, Part, Passage
from rulebook.model.reading.blocks import Block, Paragraph, Role, TableBlock
from rulebook.model.reading.marked_text import MarkedText
from rulebook.model.status import Language
from rulebook.parse.blocks.note_placement import NotePlacer
from rulebook.parse.blocks.passages import is_omission, mark_omitted_end, normalise, to_passage
from rulebook.parse.blocks.table_notes import mark_table_notes, split_notes
from rulebook.parse.blocks.tables import join_across_omission, to_grid
from rulebook.parse.provisions.appendices import find_appendix_parts, find_lettered_parts
from rulebook.parse.provisions.captions import label_captions
from rulebook.parse.provisions.draft import DraftProvision
from rulebook.parse.provisions.lists import ListNesting
from rulebook.parse.provisions.outline import (
    FIRST_PARAGRAPH_RUNS_ON,
    RUN_IN_HEADING,
    drop_table_of_contents,
    find_outline,
    prefer_stated_outline,
    text_after_label,
)

_HAVE_PARTS = (Kind.APPENDIX, Kind.ARTICLE)
_LOOK_AHEAD = 60


def parse_provisions(
    blocks: Sequence[Block], language: Language, document_id: str, within: Kind = Kind.BOOK
) -> Provision:
    """Return a root of kind `within`, with its own text and its children. Ids count in reading order."""
    root = draft_provisions(mark_table_notes(blocks), document_id, within)
    for number, draft in enumerate(root.walk()):
        draft.id = str(number)
    return root.freeze(language, document_id)


def draft_provisions(
    blocks: Sequence[Block], document_id: str, within: Kind = Kind.BOOK, labels_may_repeat: bool = False
) -> DraftProvision:
    """Return the tree as drafts with no ids.

    `labels_may_repeat` is for an old side that still holds the provisions that were inserted.
    """
    tidy = [each for block in blocks for each in _normalise_block(block)]
    body = drop_table_of_contents(tidy) if within is Kind.BOOK else tidy
    return _ProvisionParser(body, document_id, within, labels_may_repeat).parse()


def _normalise_block(block: Block) -> list[Block]:
    if isinstance(block, TableBlock):
        return [block]
    texts = split_notes(block.text) if block.role is Role.FOOTNOTE else [normalise(block.text)]
    marked = list(map(mark_omitted_end, texts))
    if marked != texts and (read_top_label(block.text.text) or read_item_labels(block.text.text)):
        texts = marked
    return [block if text is block.text else replace(block, text=text) for text in texts]


def _is_heading(text: str, draft: DraftProvision) -> bool:
    """Tell whether the words after a label are a heading, and not a sentence that an omission cuts short."""
    is_cut = text.endswith(OMISSION) and draft.kind is Kind.DECIMAL
    if text.startswith(OMISSION) or (
        is_cut and (words.SENTENCE_OPENER.match(text) or re.search(r"\d", text))
    ):
        return False
    return reads_as_heading(text.capitalize().removesuffix(":" if draft.kind is Kind.APPENDIX else ""))


class _ProvisionParser:
    """Adds one block after the other to the provisions that are open."""

    def __init__(self, blocks: list[Block], document_id: str, within: Kind, labels_may_repeat: bool) -> None:
        self.blocks = blocks
        self.labels_may_repeat = labels_may_repeat
        self.document_id = document_id
        self.outline = find_outline(blocks) if within is Kind.BOOK else {}
        lettered = find_lettered_parts(self.outline, blocks)
        self.inner = find_appendix_parts(self.outline, blocks) | lettered.keys()
        self.outline, self.inner = prefer_stated_outline(self.outline | lettered, self.inner, blocks)
        self.notes = NotePlacer()
        self.path = [
            DraftProvision(ProvisionLabel(within, "", 0))
        ]  # from the root to the provision that is being read
        self.lists = ListNesting(self.path, labels_may_repeat, self._peek_labels)
        # Of the book, and of the appendix that is open.
        self.divisions: list[list[ProvisionLabel]] = [[], []]
        self.seen: list[set[tuple[Kind, str]]] = [set(), set()]
        self.after_gap = False
        self.index = 0

    def parse(self) -> DraftProvision:
        for self.index, block in enumerate(self.blocks):  # noqa: B020
            if isinstance(block, TableBlock):
                self._add_table(block)
            elif block.role is Role.FOOTNOTE:
                self._add_note(replace(self._passage(block.text), footnote=True))
            elif block.role is Role.CAPTION:
                self._open(
                    DraftProvision(ProvisionLabel(Kind.HEADING, "", 0), heading=self._passage(block.text)), 0
                )
            elif is_omission(block.text.text):
                self.after_gap = True
            elif block.text.text and not self._open_top(block):
                self._add_paragraph(block.text, block)
        self._close_down_to(0, explained=True)
        label_captions(self.path[0])
        return self.path[0]

    def _passage(self, text: MarkedText) -> Passage:
        return to_passage(text, self.document_id, is_normalised=True)

    def _printed_label(self, text: MarkedText, label: ProvisionLabel, value: str) -> Passage:
        if not label.last:
            return self._passage(text.slice(0, label.end))
        return Passage(f"§ {value}" if label.kind is Kind.SECTION else re.sub(r"\w+", value, label.style))

    def _open_top(self, paragraph: Paragraph) -> bool:
        """Open the unit of the outline that starts here, if any. Tell whether the paragraph is dealt with."""
        label = self.outline.get(self.index)
        if label is None:
            return False
        depth = int(self.index in self.inner and any(top.kind in _HAVE_PARTS for top in self.path[1:2]))
        label = self._qualify_division(label, depth) if label.kind is Kind.DIVISION else label
        text = paragraph.text
        rest = text.slice(len(text) - len(text_after_label(text.text, label)))
        has_items = end_of_items(text.text, label) > label.end
        is_open = any(top.label[:2] == label[:2] for top in self.path[depth + 1 : depth + 2])
        if has_items and is_open:
            self._add_paragraph(rest, paragraph, continues=True, within=depth + 1)
            return True
        may_repeat = label.kind is Kind.DIVISION or (self.labels_may_repeat and not self.after_gap)
        if (label.kind, label.value) in self.seen[depth] and not may_repeat:
            # An excerpt may take a section up again. Otherwise it is text.
            return is_open and self.after_gap
        if label.kind in _HAVE_PARTS and not depth:
            self.divisions[1], self.seen[1] = [], set()
        for value in expand_label_range(label):
            self.seen[depth].add((label.kind, value))
            self._open(
                DraftProvision(label._replace(value=value, last=""), self._printed_label(text, label, value)),
                depth,
            )
            if is_omission(rest.text):
                self.after_gap = True
            elif has_items:
                self._add_paragraph(rest, paragraph, continues=True, within=depth + 1)
            else:
                self._take_heading(rest, paragraph)
        return True

    def _take_heading(self, rest: MarkedText, paragraph: Paragraph) -> None:
        """Split the words after a label into the provision's heading and the start of its text."""
        draft = self.path[-1]
        runs_on = FIRST_PARAGRAPH_RUNS_ON.match(rest.text)
        if runs_on and repeats_number_word(runs_on[0], rest.text[runs_on.end() :]):
            runs_on = None
        is_clause = draft.kind is Kind.DECIMAL and draft.label.style != "subpart"
        is_short = not is_clause or (len(rest) < 120 and not rest.text[:2].islower())
        end = 0
        run_in = RUN_IN_HEADING.match(rest.text) if draft.label.style == "rule" else None
        if runs_on := runs_on or (run_in if run_in and run_in[0].count(" ") < 3 else None):
            end = runs_on.end()
        elif paragraph.role is Role.HEADING or (is_short and _is_heading(rest.text, draft)):
            end = len(rest.text.removesuffix(OMISSION))
        draft.heading = self._passage(rest.slice(0, end)) if end else None
        body = rest.slice(end).strip()
        if is_omission(body.text):
            self.after_gap = True
        elif body:
            self._add_paragraph(body, Paragraph(body), continues=True)

    def _qualify_division(self, label: ProvisionLabel, depth: int) -> ProvisionLabel:
        """Prefix a division's number with those above it. A "0" stands for one that is not shown."""
        if "." in label.value:
            return label
        rank = words.DIVISION_RANKS.get(label.style, 1)
        above = takewhile(lambda division: division.style != label.style, self.divisions[depth])
        path = [*(each for each in above if words.DIVISION_RANKS.get(each.style, 1) <= rank), label]
        self.divisions[depth] = path
        numbers = ["0"] * (rank == 2 and len(path) == 1) + [division.value for division in path]
        return label._replace(value=".".join(numbers))

    def _open(self, draft: DraftProvision, depth: int, starts_list: bool = False) -> None:
        """Make `draft` the next child of the provision at `depth` of the path."""
        parent = self.path[depth]
        previous = [] if starts_list else parent.children[-1:]
        is_next = is_next_item(previous[0].label if previous else None, draft.label)
        if draft.kind in TOP_KINDS:
            units = (c.label for c in reversed(parent.children) if c.kind is draft.kind)
            is_next = draft.kind in (Kind.SECTION, Kind.ARTICLE) and is_next_item(
                next(units, None), draft.label
            )
            draft.open_before = self.after_gap or (draft.kind in (Kind.SECTION, Kind.ARTICLE) and not is_next)
        else:
            draft.open_before = not is_next
        if self.after_gap and not previous and depth == len(self.path) - 1:
            # Text that leads into the list may be omitted, unless the missing items explain the gap.
            if depth and (is_next or (not parent.parts and draft.kind is not Kind.PARAGRAPH)):
                parent.add_gap()
        else:
            self._close_down_to(depth + 1, explained=not is_next or draft.kind in TOP_KINDS)
        self.after_gap = False
        del self.path[depth + 1 :]
        parent.add_child(draft, starts_list)
        self.path.append(draft)

    def _close_down_to(self, depth: int, explained: bool) -> None:
        """Mark a pending omission on the provisions from `depth` down, since it may belong to any of them."""
        if not self.after_gap:
            return
        for draft in self.path[depth:]:
            draft.open_end = True
        leaf = self.path[-1]
        if len(self.path) > max(depth, 1) and not leaf.children and leaf.kind is not Kind.DIVISION:
            is_last_to_end = len(self.path) == depth + 1
            if not leaf.parts or (is_last_to_end and not explained):
                leaf.add_gap()

    def _add_paragraph(
        self, text: MarkedText, paragraph: Paragraph, continues: bool = False, within: int = 0
    ) -> None:
        """Add a paragraph as an item, a heading or plain text.

        `within` is the depth of the provision whose label is joined to the one that opens the text.
        """
        labels = self.lists.read_labels(text.text)
        is_joined = bool(labels) and text.text.startswith("(", labels[0].end)
        if is_joined and (depth := self.lists.find_repeated_label(labels, within)):
            self._add_paragraph(text.slice(labels[0].end), paragraph, continues=True, within=depth)
        elif place := self.lists.place_item(labels, within, self.after_gap):
            label, depth, starts_list = place
            rest = text.slice(label.end).strip()
            for value in expand_label_range(label):
                printed = self._printed_label(text, label, value)
                own = label._replace(value=value, last="") if label.last else label
                draft = DraftProvision(own, printed, indent=paragraph.indent)
                self._open(draft, depth, starts_list and value == label.value)
                if is_omission(rest.text):
                    draft.add_gap()
                elif rest:
                    self._add_paragraph(rest, paragraph, continues=True, within=(depth + 1) * is_joined)
        elif not continues and self._is_heading_below_label(paragraph):
            self.path[-1].heading = self._passage(text)
        else:
            self._add_part(
                self._passage(text), len(self.path) - 1 if continues else self.lists.find_owner(paragraph)
            )

    def _is_heading_below_label(self, paragraph: Paragraph) -> bool:
        draft, text = self.path[-1], paragraph.text.text
        is_bare = (
            draft.kind in TOP_KINDS
            and bool(draft.printed.text)
            and not (draft.heading or draft.parts or self.after_gap or text.startswith(OMISSION))
        )
        return is_bare and (paragraph.role is Role.HEADING or (reads_as_heading(text) and len(text) < 200))

    def _peek_labels(self) -> list[ProvisionLabel]:
        """Return the readings of the next item's label in this unit."""
        for index in range(self.index + 1, min(self.index + _LOOK_AHEAD, len(self.blocks))):
            block = self.blocks[index]
            if not isinstance(block, Paragraph) or block.role is Role.FOOTNOTE:
                continue
            if index in self.outline or block.role is Role.CAPTION:
                break
            if labels := self.lists.read_labels(block.text.text):
                return labels
        return []

    def _add_table(self, table: TableBlock) -> None:
        grid = to_grid(table, self.document_id)
        parts = self.path[-1].parts
        if (
            self.after_gap
            and parts
            and isinstance(parts[-1], Grid)
            and (whole := join_across_omission(parts[-1], grid))
        ):
            parts[-1], self.after_gap = whole, False
        elif grid.rows:
            self._add_part(grid, self.lists.find_owner(table))
        if grid.rows:
            self.notes.add_table(grid, self.path[-1].parts, self.path[-1].heading)

    def _add_note(self, note: Passage) -> None:
        parts = self.path[-1].parts
        if not self.notes.place(note, parts):
            return
        if any(isinstance(part, Grid) for part in parts):
            self._add_part(note, len(self.path) - 1)
        else:
            parts.append(note)

    def _add_part(self, part: Part, depth: int) -> None:
        owner = self.path[depth]
        if self.after_gap and depth < len(self.path) - 1:
            self._close_down_to(depth, explained=True)
        elif self.after_gap:
            owner.parts.append(Gap())
        self.after_gap = False
        del self.path[depth + 1 :]
        owner.parts.append(part)
