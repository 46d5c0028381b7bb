"""Reads the paragraphs and tables of a Word file, with the automatic numbers of both sides of a redline."""

from collections.abc import Iterable, Iterator

from msgspec import Struct
from msgspec.structs import replace

from rulebook.model.reading.blocks import Block, Paragraph, Role
from rulebook.model.reading.marked_text import DELETED, INSERTED, STRUCK, UNDERLINED, MarkedText
from rulebook.read.drafting.auto_numbers import draft_redlined_label
from rulebook.read.drafting.drafts import (
    DraftParagraph,
    DraftRun,
    draft_text,
    is_word_run,
    join_blocks,
    shared_marks,
)
from rulebook.read.drafting.indents import NOT_FLUSH_LEFT, leading_width
from rulebook.read.files.markup import Element
from rulebook.read.typography.typefaces import TypefaceTable
from rulebook.read.word.content.footnotes import NoteTracker, WordNote
from rulebook.read.word.content.pieces import RunPiece
from rulebook.read.word.content.runs import RunReader, TextBox
from rulebook.read.word.content.tables import read_table
from rulebook.read.word.content.wrappers import find_children, tracked_changes
from rulebook.read.word.elements import W, child_of, is_on, value_of
from rulebook.read.word.formatting.appearance import LookResolver, RunContext, RunLook, RunVisibility
from rulebook.read.word.formatting.numbering import LabelCounter, Numbering
from rulebook.read.word.formatting.styles import WordStyles, read_indents

_TWIPS = 20  # in a point
_SIDES = (INSERTED, DELETED)  # what the old side lacks, and what the new side lacks


class _Draft(Struct):
    paragraph: DraftParagraph
    properties: Element | None
    lacking: int  # INSERTED or DELETED, if its row or cell is
    end: RunLook  # of its paragraph mark

    @property
    def is_end_hidden(self) -> bool:
        return self.end.visibility is RunVisibility.HIDDEN


class BodyReader:
    def __init__(
        self, styles: WordStyles, numbering: Numbering, notes: NoteTracker, page: RunContext
    ) -> None:
        self._styles = styles
        self._numbering = numbering
        self._notes = notes
        self._page = page
        self._counters = {side: LabelCounter(numbering) for side in _SIDES}
        self._looks = LookResolver(styles)
        self.runs = RunReader(styles, self._looks, notes)
        self.faces = TypefaceTable()
        self.embedded = 0  # objects and files whose content cannot be read

    def read_story(self, container: Element) -> list[Block]:
        """Read the main text, a header or a footer.

        Notes come at its end, or before their numbers restart.
        """
        blocks = self._read_blocks(container, self._page, has_notes=True)
        return blocks + list(map(self._read_note, self._notes.take_rest()))

    def _read_blocks(self, container: Element, context: RunContext, has_notes: bool = False) -> list[Block]:
        blocks: list[Block] = []
        drafts: list[_Draft] = []
        for element, own in find_children(container, ("p", "tbl", "altChunk"), context):
            inner: list[Block] = []
            if element.tag == W + "p":
                boxes = sorted(self._read_paragraph(element, own, drafts), key=_reading_order)
                inner = [block for box in boxes for block in self._read_blocks(box.content, box.context)]
            elif element.tag == W + "tbl":
                blocks += self._add_labels(drafts)
                drafts = []
                inner = read_table(element, own, self._styles, self._read_blocks)
            else:
                self.embedded += 1
            inner += map(self._read_note, self._notes.take_due()) if has_notes else ()
            if inner:
                blocks += self._add_labels(drafts) + inner
                drafts = []
        return blocks + self._add_labels(drafts)

    def _read_note(self, note: WordNote) -> Paragraph:
        text = join_blocks(self._read_blocks(note.content, self._page.with_mark(note.mark))).strip()
        if note.is_custom and text.text.startswith(note.label.text):
            text = text.slice(len(note.label)).strip()
        return Paragraph(note.label.joined(text), Role.FOOTNOTE)

    def _read_paragraph(self, element: Element, context: RunContext, drafts: list[_Draft]) -> list[TextBox]:
        properties = child_of(element, "pPr")
        context = self.runs.context_in_paragraph(properties, context)
        if is_on(value_of(properties, "pageBreakBefore")):
            self._notes.end_page()
        content = self.runs.read_paragraph(element, context)
        if child_of(properties, "sectPr") is not None:
            self._notes.end_section()
        self.embedded += content.has_object
        if not (content.is_contents or self._styles.is_contents(properties)):
            text = draft_text(list(self._make_runs(content.pieces)))
            weights = {
                own.face.is_bold for own in content.pieces if own.face and is_word_run(own.text, own.mark)
            }
            is_heading = self._styles.is_heading(properties) or (False not in weights and len(text) < 300)
            paragraph = DraftParagraph(
                text,
                Role.HEADING if is_heading else Role.BODY,
                end_mark=tracked_changes(child_of(properties, "rPr")),
                is_bold=weights == {True},
                offset=self._measure_indent(properties, text),
            )
            end = self._looks.resolve(
                child_of(properties, "rPr"), context._replace(mark=0) if context.mark else context
            )
            drafts.append(_Draft(paragraph, properties, context.mark & (INSERTED | DELETED), end))
        return content.boxes

    def _make_runs(self, pieces: Iterable[RunPiece]) -> Iterator[DraftRun]:
        """Turn pieces into runs. A space gets no typeface, since that cannot be seen."""
        for text, mark, face, _ in pieces:
            yield DraftRun(text, mark, 0 if face is None or text.isspace() else self.faces.number(face))

    def _measure_indent(self, properties: Element | None, text: MarkedText) -> int:
        """Return where the first line begins, by the paragraph's style, its list and its own formatting."""
        settings = self._styles.inherited_indents(value_of(properties, "pStyle"))
        if properties is not None:
            if child_of(properties, "numPr") is not None and (
                place := self._numbering.find_list_level(properties)
            ):
                level = self._numbering.list_definition(place[0]).levels.get(place[1])
                settings = settings | (level.placement if level else {})
            settings = settings | read_indents(properties)
        if settings.get("is_not_left"):
            return NOT_FLUSH_LEFT
        twips = settings.get("left", 0) + settings.get("first", 0)
        return round(twips / _TWIPS) + leading_width(text.text)

    def _add_labels(self, drafts: list[_Draft]) -> list[Block]:
        old, new = (self._count_labels(drafts, side) for side in _SIDES)
        paragraphs: list[DraftParagraph] = []
        for index, draft in enumerate(drafts):
            paragraph = draft.paragraph
            (old_label, old_level), (new_label, new_level) = (s.get(index, ("", None)) for s in (old, new))
            is_shown = not draft.is_end_hidden or paragraph.text.text.strip()
            if (old_label or new_label) and is_shown:
                # The number is drawn like the paragraph's end, which often keeps a stale underline.
                drawn = (shared_marks(paragraph.text) | draft.end.mark & STRUCK) & (UNDERLINED | STRUCK)
                text = draft_redlined_label(old_label, new_label, drawn) + paragraph.text
                paragraph = replace(paragraph, text=text, indent=new_level if new_label else old_level)
            paragraphs.append(paragraph)
        return list(_join_run_in_paragraphs(paragraphs, drafts))

    def _count_labels(self, drafts: list[_Draft], side: int) -> dict[int, tuple[str, int | None]]:
        """Return one side's labels and levels. Paragraphs that run on there share the label of the last."""
        labels: dict[int, tuple[str, int | None]] = {}
        first = None
        for index, draft in enumerate(drafts):
            if draft.lacking & side:
                continue
            if first is None and draft.paragraph.text.without(side).text.strip():
                first = index
            if draft.paragraph.end_mark & side and (index + 1 < len(drafts) or first is None):
                continue
            place = self._numbering.find_list_level(
                _old_properties(draft.properties) if side == INSERTED else draft.properties
            )
            is_new = (
                tracked_changes(child_of(draft.properties, "numPr"))
                and child_of(draft.properties, "pPrChange") is None
            )
            if place and not (side == INSERTED and is_new):
                labels[index if first is None else first] = self._counters[side].next_label(*place), place[1]
            first = None
        return labels


def _join_run_in_paragraphs(paragraphs: list[DraftParagraph], drafts: list[_Draft]) -> Iterator[Block]:
    """Join a paragraph to the next one if its end is hidden, or if it is only a drop cap."""
    held: list[DraftParagraph] = []
    for paragraph, draft in zip(paragraphs, drafts, strict=True):
        frame = child_of(draft.properties, "framePr")
        is_initial = frame is not None and frame.get(W + "dropCap", "none") != "none"
        has_no_end = draft.is_end_hidden and not draft.end.is_separator and paragraph.role is Role.BODY
        if (is_initial or has_no_end) and draft is not drafts[-1] and paragraph.text:
            held.append(paragraph)
        elif held and (paragraph.text or not draft.is_end_hidden or draft is drafts[-1]):
            text = MarkedText.concat(own.text for own in (*held, paragraph))
            yield replace(paragraph, text=text, role=paragraph.role if paragraph.text else Role.BODY)
            held = []
        else:
            yield paragraph


def _reading_order(box: TextBox) -> tuple[int, float]:
    """Return a key that sorts boxes downwards, and from left to right if their tops are about level."""
    return round(box.placement.top / 12), box.placement.left


def _old_properties(properties: Element | None) -> Element | None:
    change = child_of(properties, "pPrChange")
    return properties if change is None else child_of(change, "pPr")
