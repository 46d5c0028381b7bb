"""Reads the new text that an instruction quotes: as words, as a heading, or as provisions."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.language.structure.labels import read_item_labels, read_top_label, reads_as_heading
from rulebook.model.address import TOP_KINDS, Kind
from rulebook.model.documents.instruction import InstructionPath, TextUnit
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import OMISSION, Passage
from rulebook.model.reading.blocks import Block, Paragraph, Role, texts_of
from rulebook.model.reading.marked_text import MarkedText
from rulebook.model.status import Language
from rulebook.parse.blocks.passages import is_omission, mark_omitted_end, normalise, to_passage
from rulebook.parse.provisions.outline import text_after_label
from rulebook.parse.provisions.parser import parse_provisions

_RUNS_ON = lazy_regex(r"(?<=[.;] )\((?P<number>\d\d?)[a-z]?\) (?=[A-ZÄÖÜ§(])")  # ... gilt. (3) Die ...
_OMITS_SENTENCES = lazy_regex(rf"(?:^|[.:] ){re.escape(OMISSION)}(?:$| [A-ZÄÖÜ§])")


def _split_paragraphs(block: Block) -> list[Block]:
    """Split numbered paragraphs that are quoted on one line."""
    if not isinstance(block, Paragraph):
        return [block]
    text = block.text
    starts = [0, *(m.start() for m in _RUNS_ON.finditer(text.text) if _follows_on(text.text, m))]
    return [replace(block, text=text.slice(a, b).strip()) for a, b in pairwise([*starts, len(text)])]


def _follows_on(text: str, label: re.Match[str]) -> bool:
    earlier = (f"({int(label['number']) - back}) " for back in (0, 1))
    return any(text.find(one, 0, label.start()) >= 0 for one in earlier)


def _join_split_labels(blocks: list[Block]) -> list[Block]:
    """Join the lines where a gazette sets "Anlage 2" above "(zu § 3)", or "III." above its heading."""
    whole: list[Block] = []
    for block in blocks:
        above = whole[-1] if whole else None
        if isinstance(above, Paragraph) and isinstance(block, Paragraph):
            line = above.text.joined(block.text)
            label, alone = read_top_label(line.text), read_top_label(above.text.text)
            is_bare = label and label.end >= len(above.text)
            belongs = label and label.kind is Kind.APPENDIX and block.text.text.startswith("(")
            if label and is_bare and (belongs or (label.kind is Kind.DIVISION and not alone)):
                whole[-1] = replace(above, text=line)
                continue
        whole.append(block)
    return whole


class NewText(NamedTuple):
    blocks: Sequence[Block]
    language: Language
    document_id: str

    def passage(self, text: MarkedText) -> Passage:
        return to_passage(text, self.document_id)

    def line(self) -> MarkedText:
        line = MarkedText()
        for text in texts_of(self.blocks):
            line = line.joined(text)
        return line

    def omits(self) -> bool:
        """Tell whether a mark stands for whole sentences, items or rows. Dots in a sentence are a blank."""
        for text in (mark_omitted_end(normalise(text)).text for text in texts_of(self.blocks)):
            label = read_top_label(text) or next(iter(read_item_labels(text)), None)
            rest = text[label.end :].strip() if label else text
            is_heading = label and label.kind in TOP_KINDS and rest.endswith(OMISSION)
            if is_omission(rest) or _OMITS_SENTENCES.search(rest) or is_heading:
                return True
        return False

    def heading(self) -> Passage:
        """Return the text as a heading, without the label that it repeats."""
        line = self.line()
        label = read_top_label(line.text)
        return self.passage(
            line.slice(len(line) - len(text_after_label(line.text, label))) if label else line
        )

    def label(self) -> str:
        """Return the label that a quoted heading prints."""
        line = self.line().text
        return line[: label.end] if (label := read_top_label(line)) else ""

    def division(self) -> str:
        """Return the label of the division whose heading this is."""
        label = read_top_label(self.line().text)
        return label.value if label and label.kind is Kind.DIVISION else ""

    def parse_as_provisions(self, path: InstructionPath) -> Provision:
        """Parse the text for the place `path`. The root holds what has no label."""
        blocks = [piece for block in self.blocks for piece in _split_paragraphs(block)]
        blocks = _join_split_labels(blocks)
        first = blocks[0] if isinstance(blocks[0], Paragraph) else None
        label = read_top_label(first.text.text) if first else None
        if first and label:
            is_top = len(path) <= 1 or path[-1].unit.kind in TOP_KINDS
            rest = text_after_label(first.text.text, label)
            repeats_heading = len(blocks) > 1 and label.value == path[0].label if path else False
            is_item = (
                label.style == "1."
                and "." not in label.value
                and path
                and path[0].unit is not TextUnit.NUMBER
            )
            if not is_item and (is_top or (repeats_heading and reads_as_heading(rest))):
                if label.kind is Kind.DECIMAL and reads_as_heading(rest) and len(blocks) > 1:
                    blocks[0] = replace(first, role=Role.HEADING)
                root = parse_provisions(blocks, self.language, self.document_id)
                if root.children and root.children[0].kind in TOP_KINDS:
                    return root
        if first and read_item_labels(first.text.text):
            # After an omission a list may start at any letter.
            blocks.insert(0, Paragraph(first.text.stand_in(0, OMISSION)))
        is_appendix = bool(path) and path[-1].unit is TextUnit.APPENDIX
        return parse_provisions(
            blocks, self.language, self.document_id, Kind.APPENDIX if is_appendix else Kind.SECTION
        )
