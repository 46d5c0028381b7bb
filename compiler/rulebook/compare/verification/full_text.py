"""Checks our consolidation against an official full text."""

from collections.abc import Iterator
from datetime import date

from rulebook.align.matcher import Basis, Ties, by_key, match
from rulebook.compare.text.lines import join_lines, lay_out_provision
from rulebook.compare.text_diff.words import diff_words
from rulebook.language.text.typesetting import normalise_typesetting, own_text
from rulebook.model.address import format_address
from rulebook.model.answers.queries import Discrepancy, Verification
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.documents.document import Portion
from rulebook.model.errors import NothingKnownError, RulebookError
from rulebook.model.findings.caveat import NOT_SHOWN
from rulebook.model.provisions.address_resolution import is_placeholder, status_of_vacancy
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.tree import PlacedProvision, walk
from rulebook.model.status import Language, Status, weakest


def verify_full_text(
    compiled: CompiledBook, official: Portion, on: date, known_on: date | None = None
) -> Verification:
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
    differences = tuple(
        _compare_provision(version.root, PlacedProvision((), version.root), official.new, official.language)
    )
    theirs = sum(1 for placed in walk(official.new) if placed.address)
    only_ours = sum(difference.theirs is None for difference in differences)
    return Verification(book.id, on, "provisions", theirs + only_ours, differences)


def _compare_provision(
    root: Provision, ours: PlacedProvision, theirs: Provision, language: Language
) -> Iterator[Discrepancy]:
    address, provision = ours
    # One format gives a list as numbered items, and another as running text.
    if address and normalise_typesetting(_text_of(ours, language)) == normalise_typesetting(
        _text_of(PlacedProvision(address, theirs), language)
    ):
        return
    wording, official = provision.wordings.get(language), theirs.wordings.get(language)
    before, after = (own_text(w) if w else "" for w in (wording, official))
    if normalise_typesetting(before) != normalise_typesetting(after) and not (
        official and official.status is Status.UNKNOWN
    ):
        status = wording.overall_status if wording else NOT_SHOWN.status
        edits = tuple(diff_words(before, after))
        yield Discrepancy(format_address(address), before if wording else None, after, status, edits)
    own, others = ([c for c in parent.children if not is_placeholder(c)] for parent in (provision, theirs))
    matching = match(own, others, by_key(Basis.LABEL, lambda child: child.step, Ties.IN_ORDER))
    for index, child in enumerate(others):
        place = (*address, child.step)
        if counterpart := matching.before(index):
            yield from _compare_provision(root, PlacedProvision(place, counterpart), child, language)
        else:
            status = status_of_vacancy(root, place)
            yield Discrepancy(
                format_address(place), None, _text_of(PlacedProvision(place, child), language), status
            )
    for child in () if theirs.is_open else matching.gone:
        placed = PlacedProvision((*address, child.step), child)
        status = weakest(
            line.status for line in lay_out_provision(placed, language) if line.status is not Status.ABSENT
        )
        yield Discrepancy(format_address(placed.address), _text_of(placed, language), None, status)


def _text_of(placed: PlacedProvision, language: Language) -> str:
    return join_lines(list(lay_out_provision(placed, language)))
