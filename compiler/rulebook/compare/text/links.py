"""Resolves citations, within a book and between books."""

from collections.abc import Iterator, Sequence
from datetime import date

from msgspec.structs import replace

from rulebook.language.structure.citations import find_citations
from rulebook.language.structure.cited_acts import attribute_to_list
from rulebook.language.structure.cited_books import CitedBooks
from rulebook.model.address import Address, Kind
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.findings.caveat import NOT_SHOWN, REPEALED
from rulebook.model.provisions.address_resolution import (
    complete_address,
    is_placeholder,
    locate,
    status_of_vacancy,
)
from rulebook.model.provisions.citation import Citation, Reference, ResolvedTarget, Target
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import Passage
from rulebook.model.provisions.tree import PlacedProvision
from rulebook.model.status import Language, Status


class CitationResolver:
    """Resolves the citations of one book. Keep it for all versions, so that a shared text is read once."""

    def __init__(self, book: ConsolidatedBook, others: Sequence[ConsolidatedBook] = ()) -> None:
        self._book = book
        self._books = CitedBooks(book, others)
        self._read: dict[tuple[str, Language], list[Citation]] = {}

    def links(
        self, version: Version, citing: Address, text: str, language: Language, on: date | None = None
    ) -> list[ResolvedTarget]:
        """Return the links of a text at `citing`. Other books are taken `on` a day, or at its start."""
        found = self._find_citations(text, language)
        if found and citing and citing[-1].kind in (Kind.NUMBER, Kind.LETTER):
            around = self._find_words_around_list(version, citing[:-1], language)
            found = [attribute_to_list(found[0], text, *around, language), *found[1:]]
        return [link for citation in found for link in self._resolve(version, citing, citation, on)]

    def _find_citations(self, text: str, language: Language) -> list[Citation]:
        if (text, language) not in self._read:
            self._read[text, language] = find_citations(text, language)
        return self._read[text, language]

    def _find_words_around_list(
        self, version: Version, holder: Address, language: Language
    ) -> tuple[str, str]:
        """Return the words before a provision's list, less their citations, and those after it."""
        placed = locate(version.root, holder) if holder else None
        if not (placed and placed.provision.children):
            return "", ""
        texts = _own_texts_of(placed.provision, language)
        lead_in, closing = "".join(texts[:1]), "".join(texts[1:][-1:])
        for citation in reversed(self._find_citations(lead_in, language)):
            lead_in = lead_in[: citation.start] + lead_in[citation.end :]
        # Plain text runs the closing words into the last item: "2. § 6 of the Banking Act".
        last = " ".join(_own_texts_of(placed.provision.children[-1], language))
        tails = (
            last[c.targets[-1].end :].lstrip() for c in self._find_citations(last, language) if not c.start
        )
        return lead_in, closing or next(tails, "")

    def _resolve(
        self, version: Version, citing: Address, citation: Citation, on: date | None
    ) -> Iterator[ResolvedTarget]:
        # What this book cannot have is the other act's for sure.
        is_unsure = citation.is_unsure and not (citation.act and _lacks_target(version.root, citation))
        book = None if citation.is_dated or is_unsure else self._books(citation.act)
        cited = version if book is self._book else book.on(on or version.start) if book else None
        for target in citation.targets:
            link = ResolvedTarget(target.start, target.end, "", target.first, target.last, NOT_SHOWN.status)
            link = replace(link, act=citation.act, is_dated=citation.is_dated, is_unsure=is_unsure)
            if book is None or (cited and not citation.act and _cites_another_act(target, cited.root)):
                yield link
            elif cited is None:
                yield replace(link, book=book.id)
            else:
                yield _locate_link(
                    replace(link, book=book.id), target, cited.root, citing if cited is version else ()
                )


def _own_texts_of(provision: Provision, language: Language) -> list[str]:
    wording = provision.wordings.get(language)
    return [part.text for part in wording.parts if isinstance(part, Passage)] if wording else []


def _lacks_target(root: Provision, citation: Citation) -> bool:
    address = citation.targets[0].address
    return not locate(root, address) and status_of_vacancy(root, address) is Status.ABSENT


def _cites_another_act(target: Target, root: Provision) -> bool:
    """Tell whether a book without articles cites one, and so means an act that it has named before."""
    is_article = bool(target.address) and target.address[0].kind is Kind.ARTICLE
    return is_article and not any(child.kind is Kind.ARTICLE for child in root.children)


def _locate_link(link: ResolvedTarget, target: Target, root: Provision, citing: Address) -> ResolvedTarget:
    """Return the link with its full addresses, its status, and the provisions that it covers."""
    first, start = _complete_reference(root, target.first, citing)
    last, end = _complete_reference(root, target.last, citing) if target.last else (None, None)
    covered = [placed for placed in (start, end) if placed]
    if (
        start
        and end
        and start.address[:-1] == end.address[:-1]
        and (parent := locate(root, start.address[:-1]))
    ):
        ids = [child.id for child in parent.provision.children]
        if start.provision.id in ids and start.provision is not end.provision:
            between = parent.provision.children[
                ids.index(start.provision.id) : ids.index(end.provision.id) + 1
            ]
            alike = (child for child in between if child.kind is start.provision.kind)
            covered = [PlacedProvision((*parent.address, child.step), child) for child in alike] or covered
    present = tuple(dict.fromkeys(each.id for _, each in covered if not is_placeholder(each)))
    status = (
        Status.STATED if present else REPEALED.status if covered else status_of_vacancy(root, first.address)
    )
    addresses = tuple(address for address, _ in covered)
    return replace(link, first=first, last=last, status=status, provision_ids=present, covered=addresses)


def _complete_reference(
    root: Provision, reference: Reference, citing: Address
) -> tuple[Reference, PlacedProvision | None]:
    """Return the reference with its full address, and the provision that stands there."""
    address = complete_address(root, reference, citing)
    placed = locate(root, address)
    address = placed.address if placed else address
    depth = reference.sentence_depth + len(address) - len(reference.address) if reference.sentence else 0
    return replace(reference, address=address, sentence_depth=depth), placed
