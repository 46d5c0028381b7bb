"""Marks the changes that a watch list names, and puts them first."""

import re
from collections.abc import Iterable, Iterator, Sequence

from msgspec.structs import replace

from rulebook.compare.values.parameters import matches_name
from rulebook.model.address import Address, Kind
from rulebook.model.answers.queries import Difference, Impact, ParameterChange, ProvisionChange
from rulebook.model.documents.notice import NOTICES
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.address_resolution import lies_within

_BOOK = lazy_regex(r"(?P<book>[\w-]+/[\w-]+)(?:[:\s]\s*(?P<rest>.*))?")
_CODE = lazy_regex(r"\w+")


def mark_watched(difference: Difference, watched: Sequence[str], only: bool = False) -> Difference:
    """Mark the watched changes and put them first. With `only`, drop the others.

    An entry of the watch list is a parameter's name, a provision, an ISIN or a product code. A book's id
    before it keeps it to that book: `fwb/exchange-rules § 67`. The id alone watches the whole book.
    """
    if not (watched or only):
        return difference
    entries = _WatchList(difference.book, watched)
    parameters = [replace(c, watched=entries.has_parameter(c)) for c in difference.parameters]
    holders = {change.provision_id for change in parameters if change.watched}
    provisions = [
        replace(c, watched=c.id in holders or entries.has_provision(c)) for c in difference.provisions
    ]
    by_address = {change.id for change in provisions if entries.has_address(change.old_address)}
    parameters = [replace(c, watched=True) if c.provision_id in by_address else c for c in parameters]
    hits = {change.provision for change in provisions if change.watched}
    rules = difference.rules
    if only:
        cited = [
            a for change in provisions if change.watched for a in (change.address, change.old_address) if a
        ]
        names = {change.name for change in parameters if change.watched}
        rules = tuple(
            rule
            for rule in rules
            if not names.isdisjoint(rule.reads)
            or any(_overlaps(_parse_address(p), a) for p in rule.provisions for a in cited)
        )
    uncompared = [
        replace(
            note,
            provisions=tuple(
                p for p in note.provisions if not only or p in hits or entries.has_address(_parse_address(p))
            ),
        )
        for note in difference.uncompared
    ]
    return replace(
        difference,
        provisions=tuple(c for c in sorted(provisions, key=lambda c: not c.watched) if c.watched or not only),
        parameters=tuple(c for c in sorted(parameters, key=lambda c: not c.watched) if c.watched or not only),
        rules=rules,
        uncompared=tuple(note for note in uncompared if note.provisions),
    )


def mark_all_watched(impact: Impact, watched: Sequence[str], only: bool = False) -> Impact:
    """Apply `mark_watched` to each difference, and put those with hits first."""
    marked = sorted(
        (mark_watched(d, watched, only) for d in impact.differences), key=lambda d: not d.has_hits
    )
    return replace(impact, differences=tuple(d for d in marked if d.has_hits or not only))


def list_watched_codes(venue: str, watched: Sequence[str]) -> set[str] | None:
    """Return the codes to look for in a venue's notices, or None if all its notices are watched."""
    codes = set()
    for entry in map(str.strip, watched):
        scoped = _BOOK.fullmatch(entry)
        if scoped and scoped["book"] == f"{venue}/{NOTICES}" and not scoped["rest"]:
            return None
        if not scoped or scoped["book"].startswith(f"{venue}/"):
            codes.add((scoped["rest"] or "" if scoped else entry).upper())
    return {code for code in codes if code and not code.isdecimal()}


class _WatchList:
    def __init__(self, book: str, watched: Sequence[str]) -> None:
        self._names: list[str] = []
        self._addresses: list[Address] = []
        for entry in map(str.strip, watched):
            scoped = _BOOK.fullmatch(entry)
            if scoped and scoped["book"] != book:
                continue
            text = scoped["rest"] or "" if scoped else entry
            address = _parse_address(text) if text else () if scoped else None
            # Plain words may be a code, a name or a heading.
            if address is None or any(step.kind is Kind.HEADING for step in address):
                self._names.append(text)
            if address is not None:
                self._addresses.append(address)
        self._codes = {name.upper() for name in self._names}
        self._patterns = [name for name in self._names if not name.isupper()]

    def has_address(self, address: Address | None) -> bool:
        return address is not None and any(lies_within(address, watched) for watched in self._addresses)

    def has_parameter(self, change: ParameterChange) -> bool:
        return (
            any(matches_name(pattern, change.name, *change.aliases) for pattern in self._patterns)
            or self._has_code((*change.key.values(), *change.details.values()))
            or (bool(self._addresses) and self.has_address(_parse_address(change.provision)))
        )

    def has_provision(self, change: ProvisionChange) -> bool:
        if self.has_address(change.address) or self.has_address(change.old_address):
            return True
        # What is watched has moved or gone with a provision above it.
        above = change.old_address or (change.address if change.new is None else None)
        if above and any(lies_within(watched, above) for watched in self._addresses):
            return True
        return not self._codes.isdisjoint(list_changed_words(change))

    def _has_code(self, texts: Iterable[str]) -> bool:
        return not self._codes.isdisjoint(_split_words(texts))


def list_changed_words(change: ProvisionChange) -> Iterator[str]:
    """Yield the words of the changed lines, so that a code elsewhere in a long table does not count."""
    if change.note:
        return iter(())
    if not change.edits:
        return _split_words((change.old or "", change.new or ""))
    lines = "".join(
        e.text if e.kind == "same" else " \0" + e.text.replace("\n", "\n\0") + " " for e in change.edits
    )
    return _split_words(line for line in lines.split("\n") if re.search(r"\0.*\S", line))


def _split_words(texts: Iterable[str]) -> Iterator[str]:
    return (word for text in texts for word in (text.upper(), *_CODE.findall(text)))


def _overlaps(first: Address | None, second: Address) -> bool:
    return first is not None and (lies_within(first, second) or lies_within(second, first))


def _parse_address(text: str) -> Address | None:
    # With an empty watch list, `diff` has no need of the grammar of citations.
    from rulebook.language.structure.citations import parse_address

    return parse_address(text)
