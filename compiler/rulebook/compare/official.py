"""Checks our consolidation against an official full text."""

from collections.abc import Iterator
from datetime import date

from rulebook.align.matcher import Basis, Ties, by_key, match
from rulebook.compare.lines import join_lines, lay_out
from rulebook.compare.words import diff_words
from rulebook.language.typesetting import canonical, own_text
from rulebook.model.address import format_address
from rulebook.model.caveat import NOT_SHOWN
from rulebook.model.comparison import Discrepancy, Verification
from rulebook.model.compiled import CompiledBook
from rulebook.model.document import Portion
from rulebook.model.errors import NothingKnownError, RulebookError
from rulebook.model.places import is_placeholder, status_of_vacancy
from rulebook.model.provision import Provision
from rulebook.model.status import Language, Status, weakest
from rulebook.model.tree import Placed, walk


def verify(compiled: CompiledBook, official: Portion, on: date, known_on: date | None = None) -> Verification:
    """Return where the book differs from the official text on that day.

    Provisions are paired by address. Typesetting and placeholders make no difference.
    """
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
        status = wording.overall_status if wording else NOT_SHOWN.status
        edits = tuple(diff_words(before, after))
        yield Discrepancy(format_address(address), before if wording else None, after, status, edits)
    own, others = ([c for c in parent.children if not is_placeholder(c)] for parent in (provision, theirs))
    matching = match(own, others, by_key(Basis.LABEL, lambda child: child.step, Ties.IN_ORDER))
    for index, child in enumerate(others):
        place = (*address, child.step)
        if counterpart := matching.before(index):
            yield from _compare(root, Placed(place, counterpart), child, language)
        else:
            status = status_of_vacancy(root, place)
            yield Discrepancy(format_address(place), None, _whole(Placed(place, child), language), status)
    for child in () if theirs.is_open else matching.gone:
        placed = Placed((*address, child.step), child)
        status = weakest(
            line.status for line in lay_out(placed, language) if line.status is not Status.ABSENT
        )
        yield Discrepancy(format_address(placed.address), _whole(placed, language), None, status)


def _whole(placed: Placed, language: Language) -> str:
    return join_lines(list(lay_out(placed, language)))
