"""Tells which changes of an amendment a sentence of a letter speaks of."""

import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from itertools import dropwhile, takewhile
from typing import NamedTuple

from rulebook.align import thresholds
from rulebook.language.amendments.commencement_words import FILLERS
from rulebook.language.dates.whole_dates import MONTH, find_dates
from rulebook.language.documents import cover_topics as topics
from rulebook.language.documents import cover_words as words
from rulebook.language.documents.letterhead_words import NUMBERED_COVER
from rulebook.language.products.row_names import is_code
from rulebook.language.structure.citations import find_citations
from rulebook.language.text.function_words import FUNCTION_WORDS
from rulebook.language.text.stems import stems
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.address import Address, Kind
from rulebook.model.documents.document import Aside, Frame, Portion
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import Grid, Passage, passages_of
from rulebook.model.provisions.tree import walk
from rulebook.model.reading.blocks import Merge

_STOCK = stems(" ".join((words.STOCK_WORDS, *FUNCTION_WORDS, *FILLERS)))
_MONTH = lazy_regex(rf"\b(?=[A-Z])(?i:{MONTH})\b")
_QUALIFIER = lazy_regex(rf" {Vocabulary('front_matter').any_of('QUALIFIER')} ")


class ChangedLine(NamedTuple):
    """A passage or a row that an amendment changes."""

    address: Address
    words: frozenset[str]  # with those of the headings above it
    codes: frozenset[str]
    is_own_row: bool = False  # it shares no cell with another row
    struck: str = ""  # what it was before


class LineFit(NamedTuple):
    """How well a sentence fits one changed line."""

    rank: int = 0  # the higher, the more closely a sentence names the line
    is_sure: bool = False  # by a citation, a code or all its words
    has_head: bool = False  # the first thing that the sentence names is in the line


def find_changed_lines(portion: Portion) -> list[ChangedLine]:
    if portion.new is None:
        return [_make_line(each.target, each.printed.text, "") for each in portion.instructions]
    sides = [_collect_texts(side, portion) for side in (portion.new, portion.old)]
    addresses = {key: address for side in reversed(sides) for key, (address, _, _) in side.items()}
    changed: list[list[ChangedLine]] = [[], []]
    for lines, (side, other) in zip(changed, (sides, sides[::-1]), strict=True):
        for key, (_, headings, texts) in side.items():
            kept = {text for text, _, _ in other[key][2]} if key in other else set()
            lines += [
                _make_line(addresses[key], text, f"{headings} {titles}")._replace(
                    is_own_row=is_own_row, struck=text
                )
                for text, titles, is_own_row in texts
                if text not in kept
            ]
    new, old = changed
    known = {line[:3] for line in old}
    return [*old, *(line._replace(struck="") for line in new if line[:3] not in known)]


def find_printed_days(portion: Portion) -> set[date]:
    """Find the dates in the text that an amendment brings."""
    texts = [each.printed.text for each in portion.instructions]
    for _, provision in walk(portion.new) if portion.new else ():
        texts += [p.text for wording in provision.wordings.values() for p in passages_of(wording.parts)]
    return {found.day for text in texts for found in find_dates(text)}


class SentenceSubject(NamedTuple):
    """What a sentence speaks of, as far as one attachment goes."""

    fits: list[LineFit]  # for each changed line
    is_general: bool  # it speaks of "the changes", or of nothing in particular
    is_rest: bool  # of "the other changes"
    is_named: bool  # of this attachment, by its number or title
    is_foreign: bool  # of another attachment alone
    has_numbers: bool  # it names attachments by their numbers
    may_be_foreign: bool  # its circular amends other books too, or it names one

    @property
    def is_about_a_change(self) -> bool:
        return any(fit.rank for fit in self.fits)

    @property
    def is_partial(self) -> bool:
        return self.is_about_a_change and not all(fit.rank for fit in self.fits)

    @property
    def is_about_it(self) -> bool:
        return self.is_general or self.is_named or self.is_about_a_change

    @property
    def is_about_each_change(self) -> bool:
        """Whether it shares at least a word with each changed line."""
        return self.is_about_a_change and not (self.is_partial or self.is_foreign)

    @property
    def is_about_all(self) -> bool:
        if self.is_foreign or self.is_rest or self.is_partial:
            return False
        return self.is_general or (bool(self.fits) and all(fit.is_sure for fit in self.fits))

    @property
    def names_all(self) -> bool:
        """Whether it is about all changes, or the first thing that it names is in each of them."""
        return self.is_about_all or (self.is_about_each_change and all(fit.has_head for fit in self.fits))


class Attachment:
    """An amendment as a letter speaks of it. `titles` are those of all books that its circular amends."""

    def __init__(self, portion: Portion, frame: Frame, titles: Sequence[str], heading: str = "") -> None:
        self.portion = portion
        self.lines = find_changed_lines(portion)
        self._issuer = f"{frame.issuer} {frame.series}"
        self._others = [title for title in titles if stems(title) != stems(portion.title)]
        self._stock = _STOCK | stems(f"{self._issuer} {portion.title}")
        self._heading = stems(heading)

    def subject(self, text: str) -> SentenceSubject:
        portion = self.portion
        numbers = [n for m in words.ATTACHMENTS.finditer(text) for n in re.findall(r"\d+", m["numbers"])]
        if numbers and portion.article:
            is_named, is_other = portion.article in numbers, True
        else:
            is_named = names_book(text, portion.title, self._issuer)
            is_other = any(names_book(text, title, self._issuer) for title in self._others)
        plain = _strip_boilerplate(text)
        topic, head, cited = (
            self._topic_of(plain),
            self._find_head_noun(plain),
            self._find_cited_changes(text),
        )
        codes = _find_codes(plain) - _find_codes(f"{self._issuer} {portion.title}")
        is_rest = bool(topics.THE_REST.search(text))
        return SentenceSubject(
            [LineFit() if is_rest else _measure_fit(line, topic, head, codes, cited) for line in self.lines],
            is_general=not cited and (topic <= self._heading or self._speaks_of_all(text)),
            is_rest=is_rest,
            is_named=is_named,
            is_foreign=is_other and not is_named,
            has_numbers=bool(numbers),
            may_be_foreign=not is_named and bool(self._others or words.A_BOOK.search(text)),
        )

    def is_touched_by(self, aside: Aside) -> bool:
        """Tell whether a side matter may be what the amendment is about, as a scheme is in a price list."""
        own = " ".join(word for line in self.lines for word in line.words) + f" {self.portion.title}"
        is_its_matter = topics.PROGRAMME.search(aside.matter) and (
            topics.OF_A_PROGRAMME.search(own) or (aside.is_priced and topics.FEES.search(own))
        )
        plain = _strip_boilerplate(aside.beside)
        said = (self._topic_of(plain) - stems(" ".join(_find_codes(plain)))) | stems(aside.matter.split()[-1])
        is_named = names_book(aside.beside, self.portion.title, self._issuer)
        is_shared = any(_is_in(word, line) for word in said for line in self.lines)
        return bool(is_its_matter or is_shared or self._find_cited_changes(aside.printed) or is_named)

    def _find_cited_changes(self, text: str) -> list[Address]:
        """Find the provisions that the text cites, as far as they hold a change."""
        cited = (t.address for c in find_citations(text, self.portion.language) for t in c.targets)
        return [
            each
            for each in cited
            if each and any(_contains_address(each, line.address) for line in self.lines)
        ]

    def _speaks_of_all(self, sentence: str) -> bool:
        """Tell whether it speaks of "the changes", not of "the changes to margins" or a webinar on them."""
        text = topics.strip_reasons(sentence)
        if any(self._adds_a_topic(found["what"]) for found in topics.ONLY_FOR.finditer(_remove_dates(text))):
            return False
        for found in topics.ALL_OF_IT.finditer(text):
            narrower = topics.NARROWS.match(_remove_dates(text[found.end() :]))
            noun = found.start() + found[0].rfind(" ") + 1
            if not self._adds_a_topic(
                f"{topics.find_governing_word(text, noun)} {narrower['what'] if narrower else ''}"
            ):
                return True
        return False

    def _adds_a_topic(self, text: str) -> bool:
        return not self._topic_of(text) <= self._heading

    def _topic_of(self, text: str) -> frozenset[str]:
        return frozenset(
            word for word in stems(text) - self._stock if len(word) > 2 and not word[0].isdigit()
        )

    def _find_head_noun(self, text: str) -> frozenset[str]:
        """Find the last word of the first thing named: "report" in "the new fee report for FDAX"."""
        parts = map(self._topic_of, re.findall(r"\w+|[,.;:()]", text))
        return [frozenset[str](), *takewhile(bool, dropwhile(lambda part: not part, parts))][-1]


def names_book(text: str, title: str, issuer: str) -> bool:
    """Tell whether a text names the book. A letter seldom spells out the whole title."""
    names = (stems(title) - stems(issuer), stems(_QUALIFIER.split(title)[0]))
    return any(name and name <= stems(text) for name in names)


def _strip_boilerplate(text: str) -> str:
    """Strip what does not tell one change from another: reasons, organs, circulars and dates."""
    text = words.ORGAN_AND_ITS_BODY.sub(" ", topics.strip_reasons(text))
    text = words.NTH_ORDINANCE.sub(" ", NUMBERED_COVER.sub(" ", text))
    return words.CHANGE_IN_A_COMPOUND.sub("", _remove_dates(text))


def _measure_fit(
    line: ChangedLine,
    topic: frozenset[str],
    head: frozenset[str],
    codes: frozenset[str],
    cited: Sequence[Address],
) -> LineFit:
    is_cited = any(_contains_address(address, line.address) for address in cited)
    if (cited and not is_cited) or (codes and line.codes and not codes & line.codes):
        return LineFit()
    shared = sum(_is_in(word, line) for word in topic)
    has_code, has_head = bool(codes & line.codes), any(_is_in(word, line) for word in head)
    # A citation outweighs any code, and a code any number of words.
    rank = 10_000 * is_cited + 100 * has_code + shared
    return LineFit(rank, is_cited or (has_code and has_head) or 0 < shared == len(topic), has_head)


def _is_in(word: str, line: ChangedLine) -> bool:
    return any(_is_same_word(word, other) for other in line.words)


def _is_same_word(one: str, other: str) -> bool:
    """Tell whether two words are one, or one ends the other: "Entgelt" names a "Transaktionsentgelt"."""
    short, long = sorted((one, other), key=len)
    return one == other or (len(short) >= thresholds.LETTERS_THAT_NAME_A_COMPOUND and long.endswith(short))


def _contains_address(cited: Address, address: Address) -> bool:
    if len(cited) == 1 and cited[0].kind is Kind.DECIMAL and address:
        return f"{address[0].label}.".startswith(f"{cited[0].label}.")
    return address[: len(cited)] == cited


def _remove_dates(text: str) -> str:
    for start, end, _ in reversed(list(find_dates(text))):
        text = f"{text[:start]} {text[end:]}"
    return _MONTH.sub(" ", text)


def _find_codes(text: str) -> frozenset[str]:
    return frozenset(filter(is_code, re.findall(r"\w+", text)))


def _make_line(address: Address, text: str, headings: str) -> ChangedLine:
    """Return a changed line without its figures, so that its old and its new side are equal."""
    names = frozenset(word for word in stems(f"{text} {headings}") if not word[0].isdigit())
    return ChangedLine(address, names, _find_codes(text) or _find_codes(headings))


_Texts = list[tuple[str, str, bool]]  # a passage or a row, its table's headings, and whether it stands alone


def _collect_texts(root: Provision | None, portion: Portion) -> dict[str, tuple[Address, str, _Texts]]:
    found: dict[str, tuple[Address, str, _Texts]] = {}
    headings: dict[Address, str] = {}
    for address, provision in walk(root) if root else ():
        if wording := provision.wordings.get(portion.language):
            own = wording.heading.text if wording.heading and address else ""
            headings[address] = f"{headings.get(address[:-1], '')} {own}"
            found[provision.id] = address, headings[address], list(_passages_and_rows(wording))
    return found


def _passages_and_rows(wording: Wording) -> Iterator[tuple[str, str, bool]]:
    def join_texts(passages: Iterable[Passage]) -> str:
        return " ".join(passage.text for passage in passages)

    for part in wording.parts:
        if isinstance(part, Passage):
            yield part.text, "", False
        elif isinstance(part, Grid):
            rows = part.filled()
            titles = join_texts(passage for row in rows[: part.header_rows] for passage in row)
            is_plain = not any(
                cell.merge is Merge.ABOVE for row in part.rows[part.header_rows :] for cell in row
            )
            yield from ((join_texts(row), titles, is_plain) for row in rows[part.header_rows :] if row)
