"""How the provisions of two versions differ. The cost follows the size of the change."""

from collections.abc import Collection

from msgspec.structs import replace

from rulebook.compare.numbering import join_moved_text
from rulebook.compare.words import diff_words, is_omission, replacements
from rulebook.language.typesetting import own_text
from rulebook.model.address import Address, format_address
from rulebook.model.book import Book, Lifespan, Version
from rulebook.model.comparison import Change, ProvisionChange, Uncompared
from rulebook.model.numbering import Order, label_order
from rulebook.model.phrase import Phrase, say
from rulebook.model.places import is_placeholder, status_of_vacancy
from rulebook.model.provision import Provision, Wording
from rulebook.model.status import Language, Status, weakest
from rulebook.model.tree import Placed, differing

OTHER_LANGUAGE = say(
    "The wording cannot be compared, since the two versions are in different languages. "
    "Figures and rows are compared."
)
_NO_LONGER_KNOWN = say("The wording cannot be compared, since no document shows it on the second date.")

_Pair = tuple[Placed | None, Placed | None]


class ProvisionComparison:
    """`with_new_figures` holds the ids of the provisions whose parameters changed."""

    def __init__(
        self,
        book: Book,
        old: Version | None,
        new: Version | None,
        language: Language | None,
        with_new_figures: Collection[str],
    ) -> None:
        self._book, self._old, self._new = book, old, new
        self._languages = list(dict.fromkeys((language or book.binding, *book.languages)))
        self._with_new_figures = with_new_figures
        self._uncompared: dict[Phrase, list[str]] = {}
        pairs = list(differing(old.root if old else None, new.root if new else None))
        if old and new and old.start == new.start:
            pairs = _rejoined(pairs)
        self._moved = {a.address: b.address for a, b in pairs if a and b}
        self._whole: dict[tuple[Change, Address], bool] = {}
        self.changes = _in_reading_order(
            join_moved_text([c for pair in pairs if (c := self._compare(*pair))])
        )
        self.uncompared = tuple(Uncompared(tuple(at), str(why), why) for why, at in self._uncompared.items())

    def _compare(self, old: Placed | None, new: Placed | None) -> ProvisionChange | None:
        was_there = old and not is_placeholder(old.provision)
        is_there = new and not is_placeholder(new.provision)
        if old and new and was_there and is_there:
            return self._kept(old, new)
        if new and is_there:
            is_added = old is not None or self._is_absent(new, self._old, Change.ADDED)
            self._whole[Change.ADDED, new.address] = is_added
            return self._one_side(new, Change.ADDED if is_added else Change.SHOWN)
        if old and was_there:
            if new is not None or self._is_absent(old, self._new, Change.REMOVED):
                self._whole[Change.REMOVED, old.address] = True
                return self._one_side(old, Change.REMOVED)
            self._note(old, _NO_LONGER_KNOWN)
        elif new and not old and self._is_repealed_unseen(new):
            return self._one_side(new, Change.REMOVED, with_text=False)
        return None

    def _is_repealed_unseen(self, placeholder: Placed) -> bool:
        """An excerpt can repeal what no document has shown."""
        repealed = self._book.lifespans.get(placeholder.provision.id, Lifespan()).repealed
        return bool(repealed and (self._old is None or self._old.start < repealed))

    def _is_absent(self, placed: Placed, version: Version | None, change: Change) -> bool:
        """Whether a provision that `version` lacks is known not to exist in it."""
        if not placed.address:
            return False
        if self._whole.get((change, placed.address[:-1])):
            return True
        if version is None:
            return change is Change.ADDED and bool(
                self._book.lifespans.get(placed.provision.id, Lifespan()).inserted
            )
        if self._book.status_if_missing(placed.provision.id, version.start) is Status.ABSENT:
            return True
        # Another provision may have its label there, so the question is whether any can be hidden.
        beside = (*placed.address[:-1], replace(placed.address[-1], label="?"))
        return status_of_vacancy(version.root, beside) is Status.ABSENT

    def _known(self, provision: Provision) -> dict[Language, Wording]:
        """Its current wordings, the preferred language first."""
        wordings = ((language, provision.wordings.get(language)) for language in self._languages)
        return {
            language: w for language, w in wordings if w and not w.stale and w.status is not Status.UNKNOWN
        }

    def _one_side(self, placed: Placed, change: Change, with_text: bool = True) -> ProvisionChange | None:
        known = self._known(placed.provision)
        language, wording = next(iter((known or placed.provision.wordings).items()), (None, None))
        text = own_text(wording) if wording and with_text else ""
        if (change is Change.SHOWN or not placed.address) and (not known or not text or is_omission(text)):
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

    def _kept(self, old: Placed, new: Placed) -> ProvisionChange | None:
        found = None if old.provision.wordings == new.provision.wordings else self._reworded(old, new)
        if old.address == new.address:
            return found
        moves_with_parent = (
            *self._moved.get(old.address[:-1], old.address[:-1]),
            old.address[-1],
        ) == new.address
        if not moves_with_parent:
            found = replace(found or unchanged(new), change=Change.RENUMBERED)
        return replace(found, was=format_address(old.address), old_address=old.address) if found else None

    def _reworded(self, old: Placed, new: Placed) -> ProvisionChange | None:
        before, after = self._known(old.provision), self._known(new.provision)
        if not after:
            if before:
                self._note(new, _NO_LONGER_KNOWN)
            return None
        if not before:
            return self._retitled(old, new, after) or self._one_side(new, Change.SHOWN)
        shared = [language for language in after if language in before]
        found = [
            c for language in shared if (c := _by_word(new, language, before[language], after[language]))
        ]
        if found:
            return next((change for change in found if change.change is Change.CHANGED), found[0])
        documents = {wording.document for wording in old.provision.wordings.values()}
        if any(after[language].document not in documents for language in shared):
            return None
        fresh = [w for language, w in after.items() if language not in before and w.document not in documents]
        if (shared and not fresh) or not any(map(own_text, after.values())):
            return None
        self._note(new, OTHER_LANGUAGE)
        change = self._one_side(new, Change.CHANGED) if new.provision.id in self._with_new_figures else None
        return replace(change, note=str(OTHER_LANGUAGE)) if change else None

    def _retitled(self, old: Placed, new: Placed, after: dict[Language, Wording]) -> ProvisionChange | None:
        """A heading can be known, and changed, where the text under it is unknown."""
        for language, wording in after.items():
            earlier = old.provision.wordings.get(language)
            if earlier and earlier.heading and wording.heading and not earlier.stale:
                change = _by_word(new, language, earlier, wording)
                if change and len(diff_words(earlier.heading.text, wording.heading.text)) > 1:
                    return replace(change, status=wording.overall_status)
        return None

    def _note(self, placed: Placed, reason: Phrase) -> None:
        if any(own_text(wording) for wording in placed.provision.wordings.values()):
            self._uncompared.setdefault(reason, []).append(format_address(placed.address))


def _rejoined(pairs: list[_Pair]) -> list[_Pair]:
    """Two beliefs about one day have different pasts, so one provision can have an id in each."""
    gone = {old.address: old for old, new in pairs if old and not new}
    joined = [(old or gone.pop(new.address, None), new) for old, new in pairs if new]
    return [*joined, *((old, None) for old in gone.values())]


def unchanged(placed: Placed) -> ProvisionChange:
    """A provision that has only moved."""
    return ProvisionChange(
        format_address(placed.address), Change.RENUMBERED, placed.provision.id, placed.address
    )


def _by_word(placed: Placed, language: Language, old: Wording, new: Wording) -> ProvisionChange | None:
    before, after = own_text(old), own_text(new)
    edits = [] if before == after else diff_words(before, after)
    # Words in the place of an omission are no change: they were only not shown.
    changes = [
        (gone, come)
        for gone, come in replacements(edits)
        if not (is_omission(come) or (is_omission(gone) and not come))
    ]
    if not changes:
        return None
    is_shown = all(is_omission(gone) for gone, _ in changes)
    return ProvisionChange(
        format_address(placed.address),
        Change.SHOWN if is_shown else Change.CHANGED,
        placed.provision.id,
        placed.address,
        language=language,
        old=before,
        new=after,
        edits=tuple(edits),
        status=weakest((old.overall_status, new.overall_status)),
    )


def _in_reading_order(changes: list[ProvisionChange]) -> tuple[ProvisionChange, ...]:
    """The removed ones come last from the trees. Each goes before the first that has a later address."""

    def order(change: ProvisionChange) -> list[Order]:
        return [label_order(step.label) for step in change.address]

    removed = [change for change in reversed(changes) if change.change is Change.REMOVED]
    ordered: list[ProvisionChange] = []
    for change in (change for change in changes if change.change is not Change.REMOVED):
        kinds = [step.kind for step in change.address[:1]]
        while (
            removed
            and [s.kind for s in removed[-1].address[:1]] == kinds
            and order(removed[-1]) <= order(change)
        ):
            ordered.append(removed.pop())
        ordered.append(change)
    return (*ordered, *reversed(removed))
