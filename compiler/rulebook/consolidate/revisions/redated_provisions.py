"""Finds the provisions that a redating names, in each copy of an act, and reports one that does not fit."""

import re
from collections.abc import Iterator, Sequence
from datetime import date

from rulebook.align.covers.subjects import find_changed_lines
from rulebook.consolidate.amendments.stages import changed_addresses, names_missing_part, stage_has_changes
from rulebook.language.structure.citations import parse_reference
from rulebook.model.address import Address, Kind, format_address
from rulebook.model.books.redated import describe_period
from rulebook.model.documents.document import Document, Portion, Stage
from rulebook.model.findings.advice import BUILD, REDATE
from rulebook.model.findings.finding import Finding, Severity, Source, report
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import Phrase, join_phrases, say
from rulebook.model.provisions.address_resolution import locate
from rulebook.model.provisions.citation import Reference
from rulebook.model.settings import Redating

_BOOK_FIRST = lazy_regex(r"(?P<book>[\w.-]+/[\w.-]+)(?:\s+(?P<provision>.+))?", re.DOTALL)  # "fwb/rules § 67"
_MOST_NAMED = 12


def split_off_book(cited: str) -> tuple[str, str]:
    """Split "fwb/rules § 67" into the book's id and the provision. The id is "" if none stands first."""
    found = _BOOK_FIRST.fullmatch(cited.strip())
    is_id = found and found["book"].islower()
    return (found["book"], found["provision"] or "") if found and is_id else ("", cited.strip())


def make_stage_for(portions: Sequence[Portion], cited: str, day: date) -> Stage | None:
    """Return a stage for the cited provision or row in each copy. None if the first does not change it."""
    reference, lead = parse_reference(cited), portions[0]
    if not (reference and reference.address) or reference != Reference(reference.address, row=reference.row):
        return None
    sides = (side for portion in portions for side in (portion.new, portion.old) if side)
    found = next(filter(None, (locate(side, reference.address) for side in sides)), None)
    addresses = _addresses_in_all_copies(portions, found.address if found else reference.address)
    stage = Stage(day, provisions=addresses, rows=(reference.row,) if reference.row else (), is_given=True)
    if not addresses or lead.form.is_whole:
        return stage if addresses and found and not stage.rows else None
    if stage.rows:
        return stage if _has_own_row(lead, stage) else None
    return (
        stage
        if stage_has_changes(lead, [Stage(None), stage], 1) and not names_missing_part(lead, stage)
        else None
    )


def describe_provisions(portion: Portion) -> Phrase:
    """List the provisions that a redating can name, for a message."""
    if portion.new and portion.form.is_whole:
        addresses: list[Address] = [
            (top.step,) for top in portion.new.children if top.kind is not Kind.DIVISION
        ]
    else:
        addresses = changed_addresses(portion, by_new_label=True)
    names = list(dict.fromkeys(map(format_address, addresses)))
    named, more = join_phrases(", ", names[:_MOST_NAMED]), len(names) - _MOST_NAMED
    return say("{} and {} more", named, f"{more:,}") if more > 0 else named or say("no provision")


def _addresses_in_all_copies(portions: Sequence[Portion], address: Address) -> tuple[Address, ...]:
    """Return the address in each copy, or nothing if that fails.

    A translated heading is found by position.
    """
    if address[0].kind is not Kind.HEADING:
        return (address,)
    tops = [[top.step for top in portion.new.children] for portion in portions if portion.new]
    if all(address[0] in own for own in tops) or not any(address[0] in own for own in tops):
        return (address,)
    index = next(own.index(address[0]) for own in tops if address[0] in own)
    is_alike = len(set(map(len, tops))) == 1
    return tuple(dict.fromkeys((own[index], *address[1:]) for own in tops)) if is_alike else ()


def _has_own_row(portion: Portion, stage: Stage) -> bool:
    def rows() -> Iterator[bool]:
        for line in find_changed_lines(portion):
            if line.address in stage.provisions and stage.rows[0] in line.codes:
                yield line.is_own_row

    return set(rows()) == {True}


def redating_key(made: Redating) -> str:
    return f"redating {made.document} {made.on} {describe_period(made)}"


def stale_redating_finding(made: Redating, cause: Phrase, document: Document | None) -> Finding:
    return report(
        "stale-decision",
        Severity.WARNING,
        say("The redating of {} ({}) cannot be applied: {}.", made.document, describe_period(made), cause),
        source=Source(document.id, document.path) if document else None,
        advice=(say("Delete its line in book.toml, and then:"), BUILD)
        + (say("If it still holds, give its days anew:"), REDATE) * bool(document),
        key=redating_key(made),
    )
