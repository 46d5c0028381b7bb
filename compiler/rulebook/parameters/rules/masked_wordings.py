"""Compares and fingerprints the wording of provisions with their figures masked."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from hashlib import sha256
from typing import NamedTuple

from rulebook.language.figures.scanning import find_figures
from rulebook.language.numbers.digits import SEPARATORS
from rulebook.language.products.isin import looks_like_isin
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.findings.caveat import NOT_SHOWN
from rulebook.model.parameters.parameter import Parameter, Shape
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import OMISSION, Gap, Grid, Passage
from rulebook.model.provisions.tree import subordinates, walk
from rulebook.model.status import Language, Status

# Copies of one text differ in spaces, hyphens and punctuation: "order- and", "orderand".
_INSIGNIFICANT = lazy_regex(r"[^\w#<>≤≥=§%+*]")
_JOINER = Vocabulary("list_joiners").any_of("ADDING_JOINER")
# The masked entries of a list in prose: "¤, ¤", "¤, and ¤".
_ENTRIES = lazy_regex(rf"¤(?:,? (?:{_JOINER} )?¤)*")


class NestedProvision(NamedTuple):
    depth: int
    provision: Provision


NestedProvisions = tuple[NestedProvision, ...]


def flatten_provisions(root: Provision, provisions: Iterable[Provision]) -> NestedProvisions:
    """Return the provisions and all that they cover, in reading order."""
    tops = (top for provision in provisions for top in (provision, *subordinates(root, provision)))
    return tuple(NestedProvision(len(address), provision) for top in tops for address, provision in walk(top))


class MaskedWordings:
    """Masks what parameters carry in a wording: its figures, a table's rows and a list's entries."""

    def __init__(self, book: ConsolidatedBook, parameters: Sequence[Parameter]) -> None:
        self._book = book
        self._amendments = {copy.document: a for a in book.amendments for copy in a.copies}
        self._masked: dict[int, str] = {}
        self._entries: dict[str, set[str]] = {}  # by the sentence that lists them
        for parameter in (p for p in parameters if p.shape is Shape.WORDS):
            for cell in (cell for setting in parameter.settings.values() for cell in setting.cells):
                if cell.value.source and cell.value.text:
                    self._entries.setdefault(cell.value.source.quote, set()).add(cell.value.text)

    def status(self, node: NestedProvision) -> Status:
        language = node.provision.best_language(self._book.binding)
        return node.provision.wordings[language].status if language else NOT_SHOWN.status

    def are_alike(self, old: NestedProvisions, new: NestedProvisions) -> bool:
        """Tell whether `new` follows `old` with no change of wording."""
        return len(old) == len(new) and all(
            before.depth == after.depth and self._is_alike(before.provision, after.provision)
            for before, after in zip(old, new, strict=True)
        )

    def _is_alike(self, old: Provision, new: Provision) -> bool:
        before, after = self._current_wordings_of(old), self._current_wordings_of(new)
        shared = next((language for language in after if language in before), None)
        if shared:
            return self._mask_wording(before[shared], shared) == self._mask_wording(after[shared], shared)
        if not (before and after):
            return not (before or after)
        # Amended in a language that is new here: the redline's own old side shows what changed.
        language, wording = next(iter(after.items()))
        previous = wording.previous
        if previous is None or previous.status is not Status.STATED:
            return False
        return self._mask_wording(previous, language) == self._mask_wording(wording, language)

    def fingerprint_texts(self, nodes: NestedProvisions) -> list[str]:
        """Return a fingerprint such as `en:0f3a...` for each language whose known wording is all current."""
        known = [
            (node.depth, current) for node in nodes if (current := self._current_wordings_of(node.provision))
        ]
        fingerprints = []
        for language in self._book.languages:
            if known and all(language in current for _, current in known):
                texts = ((depth, self._mask_wording(current[language], language)) for depth, current in known)
                fingerprints.append(f"{language}:{_digest_items(texts)}")
        return fingerprints

    def fingerprint_amendments(self, version: Version, earlier: str) -> str:
        """Return a fingerprint of the version's amendments, which their copies and translations share.

        `earlier` is that of the wording before, so that an amendment found later is not taken as reviewed.
        """
        amendments = (self._amendments[key] for key in version.documents if key in self._amendments)
        ids = sorted({f"{amendment.id} {amendment.signed}" for amendment in amendments})
        return f"by:{_digest_items((earlier, str(version.effective), *ids))}"

    def _current_wordings_of(self, provision: Provision) -> dict[Language, Wording]:
        """Return the wordings that are current and known, the binding language first."""
        wordings = ((language, provision.wordings.get(language)) for language in self._book.languages)
        return {lang: w for lang, w in wordings if w and not w.stale and w.status is not Status.UNKNOWN}

    def _mask_wording(self, wording: Wording, language: Language) -> str:
        if id(wording) not in self._masked:
            text = " ".join(self._mask_parts(wording, language)).replace(OMISSION, "*")
            self._masked[id(wording)] = _INSIGNIFICANT.sub("", text).casefold()
        return self._masked[id(wording)]

    def _mask_parts(self, wording: Wording, language: Language) -> Iterator[str]:
        for part in (wording.heading, *wording.parts):
            if isinstance(part, Passage):
                yield self._mask_passage(part, language)
            elif isinstance(part, Grid):
                yield from _mask_table(part, language)
            elif isinstance(part, Gap):
                yield OMISSION

    def _mask_passage(self, passage: Passage, language: Language) -> str:
        text = _fill_in_damage(passage)
        for sentence, entries in self._entries.items():
            if sentence and sentence in text:
                masked = sentence
                for entry in sorted(entries, key=lambda entry: (-len(entry), entry)):
                    masked = masked.replace(entry, "¤")
                text = text.replace(sentence, _ENTRIES.sub("#", masked))
        return _mask_figures(text, language)


def _mask_table(grid: Grid, language: Language) -> Iterator[str]:
    """Yield a table's headings, and the words around its figures. Rows come and go as figures do."""
    for row in grid.rows[: grid.header_rows]:
        yield from (_mask_figures(cell.passage.text, language) for cell in row)
    rows = [[cell.passage for cell in row] for row in grid.rows[grid.header_rows :]]
    if any(looks_like_isin(cell.text) for row in rows for cell in row):
        return
    texts = {cell.text for row in rows for cell in row[1:] if not cell.damage}
    around = {words for text in texts if "#" in (words := _mask_figures(text, language))}
    # A table without figures is all wording.
    yield from sorted(around) or (cell.text for row in rows for cell in row)


def _fill_in_damage(passage: Passage) -> str:
    text = passage.text
    for damage in sorted(passage.damage, key=lambda damage: -damage.start):
        if damage.status is Status.UNRESOLVED and damage.candidates and damage.candidates[0][:1].isdigit():
            text = text[: damage.start] + damage.candidates[0] + text[damage.end :]
    return text


def _mask_figures(text: str, language: Language) -> str:
    """Replace each figure by "#" and its unit: a rule for per cent is wrong for basis points."""
    pieces, position = [], 0
    for figure in find_figures(text, language, SEPARATORS[language]).figures:
        pieces += [text[position : figure.start], f"#{figure.unit or ''}"]
        position = figure.end
    return "".join((*pieces, text[position:]))


def _digest_items(items: Iterable[object]) -> str:
    return sha256(repr(list(items)).encode()).hexdigest()[:12]
