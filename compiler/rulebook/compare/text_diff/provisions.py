"""Finds how the provisions of two versions differ. The cost follows the size of the change.

The site's `scripts/changes.js` has the same rule for any two dates, and tests keep the two equal.
"""

from collections import defaultdict, deque
from collections.abc import Collection, Sequence
from itertools import chain

from msgspec.structs import replace

from rulebook.compare.text_diff.list_marks import (
    move_list_marks_to_redline,
    strip_list_marks,
    strip_list_marks_from_edits,
    text_with_list_marks,
)
from rulebook.compare.text_diff.words import diff_words, is_omission, list_replacements
from rulebook.language.text.typesetting import own_text
from rulebook.model.address import Address, Kind, format_address
from rulebook.model.answers.queries import Change, ProvisionChange, Uncompared
from rulebook.model.books.book import ConsolidatedBook, Lifespan, Version
from rulebook.model.phrase import Phrase, say
from rulebook.model.provisions.address_resolution import is_placeholder, status_of_vacancy
from rulebook.model.provisions.numbering import Order, label_order
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.tree import PlacedProvision, pair_differing
from rulebook.model.status import LANGUAGES, Language, Status, weakest

OTHER_LANGUAGE = say(
    "The wording cannot be compared, since the two versions are in different languages. "
    "Figures and rows are compared."
)
NO_LONGER_KNOWN = say("The wording cannot be compared, since no document shows it on the second date.")

_Pair = tuple[PlacedProvision | None, PlacedProvision | None]


class ProvisionComparison:
    """Compares two versions, and holds the result in `changes` and `uncompared`.

    `with_new_figures` holds the ids of the provisions whose parameters changed.
    """

    def __init__(
        self,
        book: ConsolidatedBook,
        old: Version | None,
        new: Version | None,
        language: Language | None,
        with_new_figures: Collection[str],
    ) -> None:
        self._book, self._old, self._new = book, old, new
        self._languages = list(dict.fromkeys((language or book.binding, *book.languages, *LANGUAGES)))
        self._with_new_figures = with_new_figures
        self._uncompared: dict[Phrase, list[str]] = {}
        if new and new.parent == (old.number if old else None):
            pairs = list(book.edits_of(new))
        else:
            pairs = list(pair_differing(old.root if old else None, new.root if new else None))
        if old and new and old.start == new.start:
            pairs = _pair_by_address(pairs)
        self._moved = {a.address: b.address for a, b in pairs if a and b}
        # By address: whether the other version is known to lack each child that it does not show.
        self._is_complete: dict[tuple[Change, Address], bool] = {}
        changes = _join_moved_text([c for pair in pairs if (c := self._compare(*pair))])
        self.changes = _sort_in_reading_order([*map(move_list_marks_to_redline, changes)])
        self.uncompared = tuple(Uncompared(tuple(at), str(why), why) for why, at in self._uncompared.items())

    def _compare(self, old: PlacedProvision | None, new: PlacedProvision | None) -> ProvisionChange | None:
        was_there = old and not is_placeholder(old.provision)
        is_there = new and not is_placeholder(new.provision)
        is_new = new and self._is_lacking(new, old, self._old, Change.ADDED)
        is_gone = old and self._is_lacking(old, new, self._new, Change.REMOVED)
        if old and new and was_there and is_there:
            return self._compare_kept(old, new)
        if new and is_there:
            return self._describe_one_side(new, Change.ADDED if is_new else Change.SHOWN)
        if old and was_there:
            if is_gone:
                return self._describe_one_side(old, Change.REMOVED)
            self._note_uncompared(old, NO_LONGER_KNOWN)
        elif new and not old and self._is_repealed_unseen(new):
            return self._describe_one_side(new, Change.REMOVED, with_text=False)
        return None

    def _is_repealed_unseen(self, placeholder: PlacedProvision) -> bool:
        """Tell whether an excerpt has repealed a provision that no document had shown."""
        repealed = self._book.lifespans.get(placeholder.provision.id, Lifespan()).repealed
        return bool(repealed and (self._old is None or self._old.start < repealed))

    def _is_lacking(
        self, own: PlacedProvision, other: PlacedProvision | None, version: Version | None, change: Change
    ) -> bool:
        """Tell whether `version` surely lacks `own`, placeholders aside. Call it for parents first."""
        is_lacking = bool(other or (own.address and self._is_absent(own, version, change)))
        self._is_complete[change, own.address] = (
            has_no_hidden_children(other.provision) if other else is_lacking
        )
        return is_lacking

    def _is_absent(self, placed: PlacedProvision, version: Version | None, change: Change) -> bool:
        if self._is_complete.get((change, placed.address[:-1])):
            return True
        if version is None:
            span = self._book.lifespans.get(placed.provision.id, Lifespan())
            return change is Change.ADDED and bool(span.inserted)
        return self._book.status_if_missing(placed.provision.id, version.start) is Status.ABSENT

    def _wordings_of(self, provision: Provision) -> dict[Language, Wording]:
        """Return its wordings, the preferred language first."""
        return {key: provision.wordings[key] for key in self._languages if key in provision.wordings}

    def _known_wordings_of(self, provision: Provision) -> dict[Language, Wording]:
        return {language: w for language, w in self._wordings_of(provision).items() if is_known_wording(w)}

    def _describe_one_side(
        self, placed: PlacedProvision, change: Change, with_text: bool = True
    ) -> ProvisionChange | None:
        known = self._known_wordings_of(placed.provision)
        language, wording = next(iter((known or self._wordings_of(placed.provision)).items()), (None, None))
        text = text_with_list_marks(placed.provision, wording) if wording and with_text else ""
        is_blank = not known or not text or is_omission(strip_list_marks(text))
        if is_blank and (change is Change.SHOWN or not placed.address):
            return None
        return ProvisionChange(
            format_address(placed.address),
            change,
            placed.provision.id,
            placed.address,
            language=language,
            old=text if change is Change.REMOVED else None,
            new=None if change is Change.REMOVED else text,
            status=wording.overall_status if wording and with_text else Status.STATED,
        )

    def _compare_kept(self, old: PlacedProvision, new: PlacedProvision) -> ProvisionChange | None:
        found = None if old.provision.wordings == new.provision.wordings else self._compare_wordings(old, new)
        if old.address == new.address:
            return found
        parent = self._moved.get(old.address[:-1], old.address[:-1])
        moves_with_parent = (*parent, old.address[-1]) == new.address
        if not moves_with_parent:
            found = replace(found or describe_renumbering(new), change=Change.RENUMBERED)
        return replace(found, was=format_address(old.address), old_address=old.address) if found else None

    def _compare_wordings(self, old: PlacedProvision, new: PlacedProvision) -> ProvisionChange | None:
        before, after = self._known_wordings_of(old.provision), self._known_wordings_of(new.provision)
        if not after:
            if before:
                self._note_uncompared(new, NO_LONGER_KNOWN)
            return None
        if not before:
            return self._compare_headings(old, new, after) or self._describe_one_side(new, Change.SHOWN)
        shared = [language for language in after if language in before]
        found = [change for language in shared if (change := _diff_wording(old, new, language))]
        if found:
            return next((change for change in found if change.change is Change.CHANGED), found[0])
        documents = {wording.document for wording in old.provision.wordings.values()}
        if any(after[language].document not in documents for language in shared):
            return None
        fresh = [w for language, w in after.items() if language not in before and w.document not in documents]
        if (shared and not fresh) or not any(map(own_text, after.values())):
            return None
        self._note_uncompared(new, OTHER_LANGUAGE)
        change = (
            self._describe_one_side(new, Change.CHANGED)
            if new.provision.id in self._with_new_figures
            else None
        )
        return replace(change, note=str(OTHER_LANGUAGE)) if change else None

    def _compare_headings(
        self, old: PlacedProvision, new: PlacedProvision, after: dict[Language, Wording]
    ) -> ProvisionChange | None:
        """Return the change of a heading, which can be known where the text under it is not."""
        for language, wording in after.items():
            earlier = old.provision.wordings.get(language)
            if earlier and earlier.heading and wording.heading and not earlier.stale:
                change = _diff_wording(old, new, language)
                if change and len(diff_words(earlier.heading.text, wording.heading.text)) > 1:
                    return replace(change, status=wording.overall_status)
        return None

    def _note_uncompared(self, placed: PlacedProvision, reason: Phrase) -> None:
        if any(own_text(wording) for wording in placed.provision.wordings.values()):
            self._uncompared.setdefault(reason, []).append(format_address(placed.address))


def is_known_wording(wording: Wording) -> bool:
    """Tell whether the wording is current, and some document shows it."""
    return not wording.stale and wording.status is not Status.UNKNOWN


def has_no_hidden_children(provision: Provision) -> bool:
    return status_of_vacancy(provision, ()) is Status.ABSENT


def _pair_by_address(pairs: list[_Pair]) -> list[_Pair]:
    """Pair what is left over by address: in two beliefs about one day, a provision can have two ids."""
    gone = {old.address: old for old, new in pairs if old and not new}
    joined = [(old or gone.pop(new.address, None), new) for old, new in pairs if new]
    return [*joined, *((old, None) for old in gone.values())]


def describe_renumbering(placed: PlacedProvision) -> ProvisionChange:
    """Return the change of a provision that has only moved."""
    return ProvisionChange(
        format_address(placed.address), Change.RENUMBERED, placed.provision.id, placed.address
    )


def _diff_wording(old: PlacedProvision, new: PlacedProvision, language: Language) -> ProvisionChange | None:
    before, after = (text_with_list_marks(p.provision, p.provision.wordings[language]) for p in (old, new))
    edits = [] if strip_list_marks(before) == strip_list_marks(after) else diff_words(before, after)
    # Words in the place of an omission are no change: they were only not shown.
    changes = [
        (gone, come)
        for gone, come in list_replacements(strip_list_marks_from_edits(edits))
        if not (is_omission(come) or (is_omission(gone) and not come))
    ]
    if not changes:
        return None
    is_shown = all(is_omission(gone) for gone, _ in changes)
    return ProvisionChange(
        format_address(new.address),
        Change.SHOWN if is_shown else Change.CHANGED,
        new.provision.id,
        new.address,
        language=language,
        old=before,
        new=after,
        edits=tuple(edits),
        status=weakest(p.provision.wordings[language].overall_status for p in (old, new)),
    )


def _sort_in_reading_order(changes: list[ProvisionChange]) -> tuple[ProvisionChange, ...]:
    """Put each removed provision, which the trees give last, before the first later one of its kind."""

    def order(change: ProvisionChange) -> list[Order]:
        return [label_order(step.label) for step in change.address]

    def kind(change: ProvisionChange) -> Kind:
        return change.address[0].kind if change.address else Kind.BOOK

    removed: dict[Kind, deque[ProvisionChange]] = defaultdict(deque)
    gone = (change for change in changes if change.change is Change.REMOVED)
    for change in sorted(gone, key=lambda change: [] if kind(change) is Kind.HEADING else order(change)[:1]):
        removed[kind(change)].append(change)
    ordered: list[ProvisionChange] = []
    for change in (change for change in changes if change.change is not Change.REMOVED):
        waiting = removed.get(kind(change))
        while waiting and order(waiting[0]) <= order(change):
            ordered.append(waiting.popleft())
        ordered.append(change)
    return (*ordered, *chain.from_iterable(removed.values()))


def _join_moved_text(changes: Sequence[ProvisionChange]) -> list[ProvisionChange]:
    """Report a section's text that becomes its first paragraph, or the reverse, as one renumbering."""
    paragraphs = {
        (change.change, change.address[:-1]): change
        for change in reversed(changes)
        if change.address[1:] and change.address[-1].kind is Kind.PARAGRAPH
    }
    replaced: dict[int, ProvisionChange | None] = {}
    for section in changes:
        if section.change is not Change.CHANGED or section.was or section.old is None or section.new is None:
            continue
        # All that one side has is the heading, and the other has the text below it.
        heading, whole = sorted((section.old, section.new), key=len)
        is_emptied = heading == section.new
        paragraph = paragraphs.get((Change.ADDED if is_emptied else Change.REMOVED, section.address))
        if paragraph is None or "\n" in heading or not whole.startswith(f"{heading}\n" if heading else ""):
            continue
        text = whole[len(heading) :].lstrip("\n")
        old, new = (text, paragraph.new or "") if is_emptied else (paragraph.old or "", text)
        edits = diff_words(old, new)
        if 2 * sum(len(edit.text) for edit in edits if edit.kind == "same") > len(old):
            origin, target = (section, paragraph) if is_emptied else (paragraph, section)
            replaced[id(origin)] = None
            replaced[id(target)] = replace(
                target,
                change=Change.RENUMBERED,
                was=origin.provision,
                old_address=origin.address,
                old_id=origin.id,
                old=old,
                new=new,
                status=weakest((section.status, paragraph.status)),
                edits=tuple(edits) if len(edits) > 1 else (),
            )
    return [kept for change in changes if (kept := replaced.get(id(change), change))]
