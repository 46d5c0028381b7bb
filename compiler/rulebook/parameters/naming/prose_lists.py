"""Finds a pointer's phrases in running text, and the lists between them, such as the allowed order types."""

import re
from collections.abc import Iterator
from functools import lru_cache

from rulebook.language.structure.sentences import split_sentences
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.findings.caveat import OMITTED, Attested
from rulebook.model.parameters.inventory import InventoryEntry, InventoryItem, PassagePlace, origin_of
from rulebook.model.parameters.parameter import NO_OTHER_ROWS, Shape
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import OMISSION, Items, Passage
from rulebook.model.settings import Pointer
from rulebook.model.status import Language, Status

_JOINER = Vocabulary("list_joiners").any_of("ANY_JOINER")
_BETWEEN = lazy_regex(rf"\([^()]*\)|(?P<separator>[,;](?!\d)(?: {_JOINER}(?= ))?|(?<!-) {_JOINER}(?= ))")
_EDGES = lazy_regex(rf"^[\s:,;]*(?:{_JOINER} )?|(?:[,;]? {_JOINER})?[\s:,;.]{{0,9}}$")


def find_prose_lists(provision: Provision, language: Language, pointer: Pointer) -> list[InventoryItem]:
    """Return the lists in the provision's own text that fit the pointer's phrases."""
    lists, parts = [], provision.wordings[language].parts
    for index, part in enumerate(parts):
        for start, end in split_sentences(part.text, language) if isinstance(part, Passage) else ():
            assert isinstance(part, Passage)
            sentence = part.text[start:end]
            following = parts[index + 1] if end >= len(part.text) - 1 and index + 1 < len(parts) else None
            if pointer.context and not find_phrase(pointer.context, sentence):
                continue
            span = _find_span_between_phrases(sentence, pointer)
            pieces = list(_split_entries(part, start + span[0], start + span[1])) if span else []
            entries = [
                InventoryEntry(PassagePlace(index), piece, None, sentence, at - start, (piece.text,))
                for at, piece in pieces
            ]
            if (
                isinstance(following, Items)
                and not sentence.endswith(".")
                and (not pointer.after or find_phrase(pointer.after, sentence))
            ):
                entries = (
                    entries if span and pointer.before else _list_numbered(provision, following, language)
                )
            if entries:
                unique = list(
                    {entry.key: entry for entry in entries if OMISSION not in entry.key[0]}.values()
                )
                is_whole = not any(OMISSION in entry.key[0] for entry in entries)
                item = InventoryItem(
                    Shape.WORDS, "", origin_of(part, start), unique, sentence, key_names=("entry",)
                )
                item.other_rows = NO_OTHER_ROWS if is_whole else Attested(lack=OMITTED)
                lists += [item] if unique else []
    return lists


def _find_span_between_phrases(sentence: str, pointer: Pointer) -> tuple[int, int] | None:
    """Return the span up to the pointer's `before`, from the last `after` that precedes it."""
    first = find_phrase(pointer.after, sentence) if pointer.after else (0, 0)
    end = first and (
        find_phrase(pointer.before, sentence, first[1]) if pointer.before else (len(sentence),) * 2
    )
    if not first or not end:
        return None
    while pointer.after and (later := find_phrase(pointer.after, sentence[: end[0]], first[1])):
        first = later
    return first[1], end[0]


def _split_entries(passage: Passage, start: int, end: int) -> Iterator[tuple[int, Passage]]:
    cuts = [match.span() for match in _BETWEEN.finditer(passage.text, start, end) if match["separator"]]
    for begin, stop in zip([start, *(cut[1] for cut in cuts)], [*(cut[0] for cut in cuts), end], strict=True):
        if text := _EDGES.sub("", passage.text[begin:stop]):
            at = passage.text.index(text, begin)
            yield at, passage.slice(at, at + len(text))


def _list_numbered(provision: Provision, items: Items, language: Language) -> list[InventoryEntry]:
    """Return an entry for each item of the numbered list that the sentence introduces."""
    entries, unknown = [], InventoryEntry(PassagePlace(-1), Passage(OMISSION), None, "", 0, (OMISSION,))
    for child in (child for child in provision.children if child.series == items.series):
        wording = child.wordings.get(language)
        first = wording.parts[0] if wording and wording.parts and not wording.stale else None
        if child.open_before or not (
            isinstance(first, Passage) or (wording and wording.status is Status.ABSENT)
        ):
            entries.append(unknown)
        if (
            wording
            and wording.status is not Status.ABSENT
            and isinstance(first, Passage)
            and (text := _EDGES.sub("", first.text))
        ):
            at = first.text.index(text)
            entry = InventoryEntry(
                PassagePlace(-1), first.slice(at, at + len(text)), None, first.text, at, (text,)
            )
            entry.caveats, entry.lack = wording.caveats, wording.lack
            entries.append(entry)
    return entries + [unknown] * provision.open_end


@lru_cache(maxsize=1024)
def _compile_phrase(phrase: str) -> list[re.Pattern[str]]:
    """Return a pattern for each piece of the phrase between its ellipses."""
    pieces = (re.findall(r"\w+|[%€$£§:]", piece) for piece in re.split(r"\.\.\.|…", phrase))
    return [
        re.compile(
            _boundary_for(words[0], r"(?<!\w)")
            + r"\W{0,9}?".join(map(re.escape, words))
            + _boundary_for(words[-1], r"(?!\w)"),
            re.I,
        )
        for words in pieces
        if words
    ]


def _boundary_for(word: str, boundary: str) -> str:
    return boundary if word[0].isalnum() else ""


def find_phrase(phrases: tuple[str, ...], text: str, start: int = 0) -> tuple[int, int] | None:
    """Return the span of the first of the phrases to stand in the text, from `start` on."""
    spans = []
    for phrase in phrases:
        matches: list[re.Match[str]] = []
        for pattern in _compile_phrase(phrase):
            if not (match := pattern.search(text, matches[-1].end() if matches else start)):
                break
            matches.append(match)
        else:
            spans += [(matches[0].start(), matches[-1].end())] if matches else []
    return min(spans, default=None)
