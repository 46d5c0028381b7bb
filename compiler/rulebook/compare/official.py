"""Holds our consolidation against an official full text."""

from collections import Counter
from collections.abc import Iterator
from datetime import date

from rulebook.compare.lines import join_lines, lay_out
from rulebook.compare.words import diff_words
from rulebook.language.typesetting import canonical, own_text
from rulebook.model.address import Step, format_address
from rulebook.model.comparison import Discrepancy, Verification
from rulebook.model.compiled import CompiledBook
from rulebook.model.document import Portion
from rulebook.model.errors import NothingKnownError, RulebookError
from rulebook.model.places import is_placeholder, status_of_vacancy
from rulebook.model.provision import Provision
from rulebook.model.status import Language, Status
from rulebook.model.tree import Placed, walk


def verify(compiled: CompiledBook, official: Portion, on: date, known_on: date | None = None) -> Verification:
    """Provisions are paired by address. Differences of typesetting are none, and neither is a placeholder."""
    book = compiled.book
    if official.new is None:
        raise RulebookError("It is no full text of a rulebook, so there is nothing to compare with.")
    if official.language not in book.languages:
        raise RulebookError(
            f"It is in '{official.language}', and no document gives {book.id} in that language."
        )
    version = book.on(on, known_on)
    if version is None:
        raise NothingKnownError(f"No document shows {book.id} on {on}.")
    differences = tuple(_compare(version.root, Placed((), version.root), official.new, official.language))
    theirs = sum(1 for placed in walk(official.new) if placed.address)
    only_ours = sum(difference.theirs is None for difference in differences)
    return Verification(book.id, on, "provisions", theirs + only_ours, differences)


def _compare(root: Provision, ours: Placed, theirs: Provision, language: Language) -> Iterator[Discrepancy]:
    address, provision = ours
    # One format gives a list as numbered items, and another as running text.
    if address and canonical(_whole(ours, language)) == canonical(_whole(Placed(address, theirs), language)):
        return
    wording, official = provision.wordings.get(language), theirs.wordings.get(language)
    before, after = (own_text(w) if w else "" for w in (wording, official))
    if canonical(before) != canonical(after) and not (official and official.status is Status.UNKNOWN):
        status = wording.overall_status if wording else Status.UNKNOWN
        edits = tuple(diff_words(before, after))
        yield Discrepancy(format_address(address), before if wording else None, after, status, edits)
    our_children = _by_step(provision)
    for key, child in _by_step(theirs).items():
        place = (*address, child.step)
        if twin := our_children.pop(key, None):
            yield from _compare(root, Placed(place, twin), child, language)
        else:
            status = status_of_vacancy(root, place)
            yield Discrepancy(format_address(place), None, _whole(Placed(place, child), language), status)
    if not theirs.is_open:
        for child in our_children.values():
            placed = Placed((*address, child.step), child)
            yield Discrepancy(format_address(placed.address), _whole(placed, language), None)


def _whole(placed: Placed, language: Language) -> str:
    return join_lines(list(lay_out(placed, language)))


def _by_step(parent: Provision) -> dict[tuple[Step, int], Provision]:
    """A label can come again, in a second list."""
    seen: Counter[Step] = Counter()
    children = {}
    for child in parent.children:
        if not is_placeholder(child):
            seen[child.step] += 1
            children[child.step, seen[child.step]] = child
    return children
