"""Finds the exchange that has issued a document: by its organ, by the book's title, or by a guess."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from msgspec.structs import replace

from rulebook.language.dates.whole_dates import date_at
from rulebook.language.documents import title_words
from rulebook.language.documents.venue_names import proper_stems
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.documents.document import Frame
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import Block, texts_of
from rulebook.parse.frame.titles import could_be_title, find_amended_book, is_masthead

_WORDS = Vocabulary("front_matter")
_BLOCKS_THAT_TELL = 300
_CAPITALS = lazy_regex("[A-Z][A-Z][A-Z]")  # a quick test for an abbreviation, which most texts fail
_MENTIONS = 3  # fewer are made of any market that a rule refers to
_DECLINED = _WORDS.compile("<DECLINED_ENDING>")  # der Bayerischen Börse


def infer_issuer(frame: Frame, title: str, head: Sequence[str], blocks: Sequence[Block]) -> Frame:
    """Return the frame with the exchange that its titles or its masthead name, or else the likeliest one."""
    for name in (title, find_amended_book(frame.title)):
        if issuer := _find_issuer_in_title(name, head):
            return replace(frame, issuer=issuer)
    guess = next(filter(proper_stems, _guess_issuers(title, head, blocks)), "")
    return replace(frame, issuer=guess, is_issuer_guessed=bool(guess))


def _guess_issuers(title: str, head: Sequence[str], blocks: Sequence[Block]) -> Iterator[str]:
    """Yield the names that may be the exchange's, the surest first."""
    title = title_words.YEAR.sub("", title).strip()
    if (named := title_words.NAMED_VENUE.match(title)) and not title_words.KIND_OF_BOOK.search(named[0]):
        yield named[0]
    yield from (line for line in head[:4] if title_words.VENUE_LINE.fullmatch(line) and is_masthead(line))
    texts = [text.text for text in texts_of(blocks[:_BLOCKS_THAT_TELL])]
    text = " | ".join(texts)
    names = (title_words.LEADING_ARTICLE.sub("", name) for name in title_words.NAMED_VENUE.findall(text))
    yield _find_dominant_name(
        [name for name in names if title_words.VENUE.search(name) and proper_stems(name)]
    )
    acting = title_words.ACTING_VENUE.findall(" | ".join(filter(_CAPITALS.search, texts)))
    yield next((name for name in acting if title.startswith(f"{name} ")), "") or _find_dominant_name(acting)
    if named := title_words.NAMED_MARKET.match(title):
        yield named[0]


def _find_dominant_name(names: Sequence[str]) -> str:
    """Find the name that is given often, and more often than all others together."""
    name, count = next(iter(Counter(names).most_common(1)), ("", 0))
    return name if count >= _MENTIONS and 2 * count > len(names) else ""


def find_issuer(lines: Iterable[str]) -> str:
    """Find the exchange whose organ speaks. Of several, take the masthead's, or else the first."""
    lines, names = list(lines), []
    for line in lines:
        for match in title_words.ORGAN_OF.finditer(line[:2000]):
            rest = line[match.end() : match.end() + 120]
            end = title_words.NAME_ENDS.search(rest)
            name = rest[: end.start() if end else None].strip()
            if (
                name
                and not name.islower()
                and len(name.split()) <= 8
                and not title_words.KIND_OF_BOOK.search(name)
                and not date_at(name)
            ):
                names.append(name)
    top = [line for line in lines[:4] if len(line) < 60]
    shown = frozenset().union(*map(proper_stems, top))
    return _choose_spelling([name for name in names if proper_stems(name) & shown] or names)


def _choose_spelling(names: Sequence[str]) -> str:
    """Return the first name that is not in capitals, in the nominative."""
    name = next((name for name in names if not name.isupper()), "")
    name = name or next((name.title() if " " in name else name for name in names), "")
    return _DECLINED.sub(lambda ending: ending[0][0], name)


def _find_issuer_in_title(title: str, head: Sequence[str]) -> str:
    """Find the exchange in the book's title, or on a line of its own above it."""
    name = title.partition(" (")[0]
    rests = [name[cut.end() :] for cut in title_words.VENUE_IN_TITLE.finditer(name)]
    names = [
        rest
        for rest in rests
        if title_words.VENUE.search(rest) and not title_words.VENUE_IN_TITLE.search(rest)
    ]
    head = [line.partition(": ")[0] for line in head]
    alone = (
        line for line in head[:4] if len(line) < 60 and could_be_title(line) and not re.search(r"\d", line)
    )
    others = (title_words.KIND_OF_BOOK, title_words.KIND_OF_MANUAL, title_words.NEWS)
    names += [
        line
        for line in alone
        if title_words.VENUE.search(line)
        and line not in title
        and not (any(p.search(line) for p in others) or title_words.MARKET_SEGMENT.fullmatch(line))
    ]
    return _choose_spelling(names[:1])
