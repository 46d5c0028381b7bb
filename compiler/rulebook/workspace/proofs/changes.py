"""Finds the marks and instructions of a reading, each with the provision that it changes."""

from array import array
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rulebook.model.address import format_address
from rulebook.model.answers.proof import AppliedPortion, ProofSpot, SpotKind
from rulebook.model.documents.document import Document, Form, Marks, Portion
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import Passage, passages_of
from rulebook.model.provisions.tree import walk
from rulebook.workspace.proofs.transcript import Span, Transcript

_KINDS = {"ins": SpotKind.INSERTION, "del": SpotKind.DELETION}
_ON_ONE_SIDE = lazy_regex(r"i(?:[i ]*i)?|d(?:[d ]*d)?")


class _Holder(NamedTuple):
    portion: Portion
    provision: str
    label: str


class ProvisionMap:
    """Knows which provision holds each character of a transcript, on the new and on the old side."""

    def __init__(self, transcript: Transcript, document: Document) -> None:
        self._transcript = transcript
        self._holders: list[_Holder | None] = [None]
        self.first_words: dict[str, Passage] = {}  # by provision
        self._new = self._map_side([(portion, portion.new) for portion in document.portions])
        self._old = self._map_side([(portion, portion.old) for portion in document.portions])

    def _map_side(self, roots: list[tuple[Portion, Provision | None]]) -> Sequence[int]:
        """Note the provisions of one side, and return each position's index into `_holders`."""
        if not any(root for _, root in roots):
            return bytes(len(self._transcript.origins))
        count = self._transcript.origin_count
        by_origin = array("I", [0]) * (count + 1)
        for portion, root in roots:
            for address, provision in walk(root) if root else ():
                for wording in provision.wordings.values():
                    place = array("I", [len(self._holders)])
                    self._holders.append(_Holder(portion, name := format_address(address), wording.label))
                    for passage in filter(None, (wording.heading, *passages_of(wording.parts))):
                        self.first_words.setdefault(name, passage)
                        for start, end, trace in passage.runs():
                            length = max(0, min(end - start, count - trace.origin))
                            by_origin[trace.origin : trace.origin + length] = place * length
        return array("I", map(by_origin.__getitem__, self._transcript.origins))

    def is_rule_text(self, start: int, end: int) -> bool:
        return any(self._new[start:end]) or any(self._old[start:end])

    def is_deleted(self, start: int, end: int) -> bool:
        """Tell whether some of the stretch is on the old side only."""
        return any(self._old[at] and not self._new[at] for at in range(start, end))

    def holder_of(self, start: int, end: int, tag: str) -> _Holder | None:
        """Return the provision that a mark changes. None if it is outside the rule text, or only emphasis."""
        own, other = (self._new, self._old) if tag == "ins" else (self._old, self._new)
        text, lines = self._transcript.text, self._transcript.lines
        ink = [at for at in range(start, end) if not text[at].isspace()]
        if ink and all(own[at] and other[at] for at in ink):
            return None
        index = self._transcript.line_at(start)
        line = slice(*lines[index][:2])
        places = (place for side in (own[start:end], own[line], other[line]) for place in side)
        holder = self._holders[next(filter(None, places), 0)]
        if not holder and lines[index + 1 :][:1]:  # a label on a line of its own
            below = self._holders[next(filter(None, own[slice(*lines[index + 1][:2])]), 0)]
            is_label = below and below.label and text[start:end].strip() in below.label
            holder = below if is_label else None
        return holder if holder and (tag == "del" or holder.portion.form is Form.REDLINE) else None

    def find_untagged_changes(self) -> Iterator[tuple[int, int, str]]:
        """Yield what only one side has without being underlined or struck, as when colour marks it."""
        text, tags = self._transcript.text, self._transcript.tags
        has_sides = [bool(h and h.portion.old and h.portion.marks is Marks.INTACT) for h in self._holders]
        if not any(has_sides):
            return
        sides = "".join(
            " "
            if character == " "
            else "-"
            if tag or not has_sides[new or old] or (new and old)
            else "di"[not old]
            for character, tag, new, old in zip(text, tags, self._new, self._old, strict=False)
        )
        for found in _ON_ONE_SIDE.finditer(sides):
            if any(map(str.isalnum, text[slice(*found.span())])):
                yield *found.span(), "ins" if found[0][0] == "i" else "del"


def find_changes(
    transcript: Transcript, document: Document, sides: ProvisionMap, applications: Sequence[AppliedPortion]
) -> Iterator[tuple[Span, ProofSpot]]:
    def application_of(portion: Portion) -> AppliedPortion | None:
        own = next((each for each in applications if each.article == portion.article), None)
        return own or (applications[0] if applications and len(document.portions) == 1 else None)

    for start, end, tag in (*transcript.marks, *sides.find_untagged_changes()):
        if holder := sides.holder_of(start, end, tag):
            spot = ProofSpot(
                _KINDS[tag], provision=holder.provision, application=application_of(holder.portion)
            )
            yield (start, end), spot
        else:
            yield (start, end), ProofSpot(_KINDS[tag])
    for portion in document.portions:
        for instruction in portion.instructions:
            provision = format_address(instruction.target)
            if span := transcript.span_of(instruction.printed, 0, len(instruction.printed.text)):
                yield (
                    span,
                    ProofSpot(SpotKind.INSTRUCTION, provision=provision, application=application_of(portion)),
                )
