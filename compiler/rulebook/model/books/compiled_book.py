"""All that the stages know of one book. Output is made from this alone."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import TypeVar

from msgspec import Struct

from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.findings.finding import Finding
from rulebook.model.parameters.parameter import Mentions, Parameter, RuleBinding

_Entry = TypeVar("_Entry")


class CompiledBook(Struct, frozen=True, dict=True):
    book: ConsolidatedBook
    parameters: tuple[Parameter, ...] = ()  # in reading order
    mentions: Mentions = {}
    rules: tuple[RuleBinding, ...] = ()
    findings: tuple[Finding, ...] = ()

    @cached_property
    def parameters_by_version(self) -> dict[int, list[Parameter]]:
        return group_by_version(self.parameters)


def group_by_version(parameters: Iterable[Parameter]) -> dict[int, list[Parameter]]:
    """Return, by version number, the parameters whose setting or subjects change there, in their order."""
    groups: dict[int, list[Parameter]] = {}
    for parameter in parameters:
        for number in parameter.settings.keys() | parameter.subjects.keys():
            groups.setdefault(number, []).append(parameter)
    return groups


def entry_at(entries: dict[int, _Entry], book: ConsolidatedBook, version: Version | None) -> _Entry | None:
    """Return what holds in `version`, from entries that are only kept where something changes."""
    number = version.number if version else None
    while number is not None and number >= book.trunk_length:
        if number in entries:
            return entries[number]
        number = book.states[number].parent
    if number is None:
        return None
    latest = number if number in entries else max(filter(number.__ge__, entries), default=None)
    return None if latest is None else entries[latest]
