"""The lock counts origins as the file has them, so that no correction moves a name to another figure."""

from collections.abc import Mapping

from msgspec.structs import replace

from rulebook.model.document import Document
from rulebook.model.lock import Anchor, Lock
from rulebook.model.patch import Renumbering
from rulebook.parameters.naming.relocation import LOST


class PatchedAnchors:
    def __init__(self, stored: Lock, documents: Mapping[str, Document]) -> None:
        self._stored = stored
        self._renumberings = {key: Renumbering(each.source_map.insertions) for key, each in documents.items()}
        self._patched = {key for key, each in documents.items() if each.source_map.insertions}

    def read(self) -> Lock:
        """With the origins of the corrected documents."""
        names = {name: self._read(each) for name, each in self._stored.names.items()}
        rivals = tuple((name, self._read(each)) for name, each in self._stored.rivals)
        return replace(self._stored, names=names, rivals=rivals)

    def write(self, lock: Lock) -> Lock:
        return replace(lock, names={name: self._write(name, each) for name, each in lock.names.items()})

    def _read(self, anchor: Anchor) -> Anchor:
        if anchor.origin == LOST or not (anchor.offset or anchor.document in self._patched):
            return anchor
        renumbering = self._renumberings.get(anchor.document, Renumbering(()))
        is_there = renumbering.has(anchor.origin, anchor.offset)
        return replace(
            anchor, origin=renumbering.patched(anchor.origin, anchor.offset) if is_there else LOST, offset=0
        )

    def _write(self, name: str, anchor: Anchor) -> Anchor:
        if anchor.origin == LOST:
            # Its correction has been taken back, and may return.
            stored = self._stored.names.get(name)
            return (
                replace(anchor, origin=stored.origin, offset=stored.offset)
                if stored and stored.offset
                else anchor
            )
        if anchor.document not in self._patched:
            return anchor
        origin, offset = self._renumberings[anchor.document].printed(anchor.origin)
        return replace(anchor, origin=origin, offset=offset)
