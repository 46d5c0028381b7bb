"""The rule text of one document, apart from any book."""

from collections.abc import Iterator

from rulebook.model.address import Address
from rulebook.model.documents.document import Document
from rulebook.model.provisions.provision import Wording
from rulebook.model.provisions.tree import walk
from rulebook.model.status import Language


def wordings_of(document: Document) -> Iterator[tuple[Address, Wording, Language]]:
    """Yield all text that the document brings: its new side, and what its instructions insert."""
    for portion in document.portions:
        edits = [edit for instruction in portion.instructions for edit in instruction.edits]
        for root in filter(None, (portion.new, *(edit.content for edit in edits))):
            yield from (
                (address, p.wordings[portion.language], portion.language) for address, p in walk(root)
            )
        yield from (((), Wording(document.id, parts=(e.new,)), portion.language) for e in edits if e.new)
