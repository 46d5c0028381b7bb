"""Resolves an address as it is cited to the provision that it means in one version."""

from __future__ import annotations

import re
from collections.abc import Iterable

from rulebook.model.address import TOP_KINDS, UNDER, Address, Kind, Step, format_address
from rulebook.model.findings.caveat import NOT_IN_FORCE, NOT_SHOWN, REPEALED, Ground
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.citation import Reference
from rulebook.model.provisions.numbering import romans_to_digits
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import Gap
from rulebook.model.provisions.tree import PlacedProvision
from rulebook.model.status import Status

_WORD = lazy_regex(r"[^\W_⁰¹²³⁴⁵⁶⁷⁸⁹]+|[<>≤≥+%€$£]")
_DEPTH = {Kind.PARAGRAPH: 1, Kind.NUMBER: 2, Kind.LETTER: 3}
# People write "Section 5" or "Ziffer 5" for whatever a book's top unit is. "Article 5" means just that.
_ALIKE = {
    Kind.SECTION: (Kind.DECIMAL,),
    Kind.DECIMAL: (Kind.SECTION, Kind.ARTICLE, Kind.NUMBER),
    Kind.NUMBER: (Kind.DECIMAL,),
}


def locate(root: Provision, address: Address) -> PlacedProvision | None:
    """Find the provision that an address means, with its true address.

    Unlike `find`, it allows for the ways in which people cite.
    """
    address = respell_heading(address, [root])
    found = _find_below(PlacedProvision((), root), address)
    if found or not (address[0].kind is Kind.DECIMAL and "." in address[0].label):
        return found
    appendices = (
        PlacedProvision((child.step,), child) for child in root.children if child.kind is Kind.APPENDIX
    )
    inside = [hit for appendix in appendices if (hit := _find_below(appendix, address))]
    return inside[0] if len(inside) == 1 else None


def respell_heading(address: Address, roots: Iterable[Provision]) -> Address:
    """Return a heading's address as the first of `roots` that has it spells it.

    Any other address stays as it is.

    A heading is typed in any case and in either language, and can look like a citation: "2026", "Fees (a)".
    """
    for root in roots if address else ():
        tops = [child for child in root.children if child.kind is Kind.HEADING]
        for depth in range(len(address), 0, -1) if tops else ():
            typed = _address_key(address[:depth])
            fitting = [top for top in tops if _address_key((top.step,)) == typed] or [
                top for top in tops if typed in _heading_keys(top)
            ]
            if len(fitting) == 1:
                return (fitting[0].step, *address[depth:])
    return address


def lies_within(address: Address, outer: Address) -> bool:
    """Tell whether `address` is `outer` or lies below it.

    Either may be as a user typed it. A heading also holds those that are labelled with it: "Futures –
    Order book".
    """
    if all(step.kind is not Kind.HEADING for step in (*address[:1], *outer[:1])):
        return address[: len(outer)] == outer
    above = [_address_key(address[:depth]) for depth in range(1, len(address) + 1)]
    uppers = map(_normalise_words, address[0].label.split(UNDER)) if address else ()
    return not outer or _address_key(outer) in (*above, *uppers)


def _address_key(address: Address) -> str:
    return _normalise_words(format_address(address))


def _heading_keys(provision: Provision) -> list[str]:
    return [
        _normalise_words(wording.heading.text) for wording in provision.wordings.values() if wording.heading
    ]


def _normalise_words(text: str) -> str:
    return " ".join(_WORD.findall(text.casefold()))


def _find_below(placed: PlacedProvision, address: Address) -> PlacedProvision | None:
    """Find the provision at `address` below this one.

    A label can come again in a second list, so each child that has it is tried.
    """
    if not address:
        return placed
    first = _find_child(placed.provision, address[0])
    alike = (
        c for c in placed.provision.children if first and c.label == first.label and c.kind is first.kind
    )
    tried = (
        _find_below(PlacedProvision((*placed.address, child.step), child), address[1:]) for child in alike
    )
    found = next(filter(None, tried), None)
    if found or placed.provision.kind is not Kind.APPENDIX:
        return found
    # An item is cited without the part of the appendix that it stands in.
    parts = (c for c in placed.provision.children if c.kind is Kind.DIVISION)
    inside = [
        hit
        for part in parts
        if (hit := _find_below(PlacedProvision((*placed.address, part.step), part), address))
    ]
    return inside[0] if len(inside) == 1 else None


def _find_child(parent: Provision, step: Step) -> Provision | None:
    same = [child for child in parent.children if child.label == step.label]
    if exact := next((child for child in same if child.kind is step.kind), None):
        return exact
    if step.kind is Kind.APPENDIX:
        appendices = [child for child in parent.children if child.kind is Kind.APPENDIX]
        wanted = f" {romans_to_digits(step.label)} " if step.label else " "
        fitting = [child for child in appendices if wanted in f" {romans_to_digits(child.label)} "]
        fitting = [c for c in fitting if not step.label[:1].isdecimal() or not c.label.startswith("to ")]
        number, _, owner = step.label.partition(" to ")
        if owner and not fitting:
            return _find_child(parent, Step(Kind.APPENDIX, number))
        return fitting[0] if len(fitting) == 1 else _find_appendix_of_section(appendices, step.label)
    if step.kind is Kind.DIVISION:
        divisions = (child for child in parent.children if child.kind is Kind.DIVISION)
        fitting = [
            child for child in divisions if romans_to_digits(child.label) == romans_to_digits(step.label)
        ]
        lower = [c for c in parent.children if c.kind is Kind.DIVISION and c.label.endswith(f".{step.label}")]
        fitting = fitting or lower * (len(lower) == 1 and not step.label.isdecimal())  # "Subpart B"
        # "Subpart 1.26" heads the units 1.26.1 and 1.26.2, and is one of them.
        return next(iter(fitting or (c for c in same if c.kind is Kind.DECIMAL and "." in c.label)), None)
    if any(child.kind is step.kind for child in parent.children) and step.kind is not Kind.DECIMAL:
        return None
    return next((child for child in same if child.kind in _ALIKE.get(step.kind, ())), None)


def _find_appendix_of_section(appendices: list[Provision], label: str) -> Provision | None:
    """Find the one appendix whose printed label names the section.

    "Anlage 2 (zu § 4)" has the label 2, and is cited as "Anlage zu § 4" too.
    """
    section = re.compile(rf"§ ?{re.escape(label.removeprefix('to § '))}\b")
    fitting = [a for a in appendices if any(section.search(w.label) for w in a.wordings.values())]
    return fitting[0] if len(fitting) == 1 and label.startswith("to § ") else None


def complete_address(root: Provision, reference: Reference, citing: Address) -> Address:
    """Return the address that a reference means in the provision at `citing`.

    "Absatz 1" is that of the citing provision's section.
    """
    cited = reference.address
    if cited and cited[0].kind in TOP_KINDS:
        inner = (*citing[:1], *cited)
        is_inner = citing and citing[0].kind is Kind.APPENDIX and cited[0].kind is not Kind.APPENDIX
        return inner if is_inner and locate(root, inner) else cited
    counts_sentences = not cited or (reference.sentence and not reference.sentence_depth)
    depth = _DEPTH[Kind.NUMBER] if counts_sentences else _DEPTH[cited[0].kind]
    # A book of numbered items has them where others have sections.
    least = 1 if counts_sentences or depth != _DEPTH[Kind.NUMBER] else 0
    holders = [
        citing[:length]
        for length in range(len(citing), -1, -1)
        if length <= least or _DEPTH.get(citing[length - 1].kind, 0) < depth
    ]
    kinds = [step.kind for step in citing]
    if not counts_sentences and cited[0].kind is Kind.PARAGRAPH and Kind.LETTER in kinds[:2]:
        holders = [citing[: kinds.index(Kind.LETTER) + 1], *holders[:1]]  # in Rule 7.31(a), "(1)" is (a)(1)
    elif counts_sentences or depth == _DEPTH[Kind.PARAGRAPH]:
        holders = holders[:1]
    elif citing and citing[0].kind is Kind.NUMBER and depth == _DEPTH[Kind.NUMBER]:
        holders.append(())
    return next(((*h, *cited) for h in holders if locate(root, (*h, *cited))), (*holders[0], *cited))


def is_placeholder(provision: Provision) -> bool:
    """Tell whether the provision only keeps the place of a repealed one.

    It says so, or it is a label with no text.
    """
    current = [wording for wording in provision.wordings.values() if not wording.stale]
    if any(wording.status is Status.ABSENT for wording in current):
        return True
    is_bare = provision.kind in (Kind.SECTION, Kind.ARTICLE) and not (
        provision.children or provision.open_end
    )
    return (
        is_bare and bool(current) and all(w.status.has_value and not (w.heading or w.parts) for w in current)
    )


def status_of_vacancy(root: Provision, address: Address) -> Status:
    """Return the status of an address that holds nothing: `absent` if all around it is
    known, else `unknown`.
    """
    above = next(found for n in range(len(address), -1, -1) if (found := locate(root, address[:n])))
    return status_of_missing_child(above.provision)


def status_of_missing_child(parent: Provision) -> Status:
    if is_placeholder(parent):
        return REPEALED.status
    wordings = parent.wordings.values()
    is_hidden = bool(wordings) and all(
        not w.status.has_value
        or w.has_ground(Ground.MAY_BE_AMENDED)
        or any(isinstance(part, Gap) for part in w.parts)
        for w in wordings
    )
    return (NOT_SHOWN if parent.is_open or is_hidden else NOT_IN_FORCE).status
