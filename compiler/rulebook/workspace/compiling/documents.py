"""Reads, parses and audits documents. Each is cached, so that one release parses it once."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache, partial
from typing import NamedTuple

from msgspec import Struct, msgpack
from msgspec.structs import replace

from rulebook.model.documents.document import Document, Frame
from rulebook.model.errors import UnreadableError
from rulebook.model.phrase import say
from rulebook.model.reading.blocks import Block, Reading
from rulebook.model.settings import DeclaredOptions
from rulebook.workspace.caching.cache import Cache, digest
from rulebook.workspace.caching.fingerprints import normalise_line_ends
from rulebook.workspace.caching.installation import compiler_fingerprint
from rulebook.workspace.system.crashes import describe_crash
from rulebook.workspace.system.workers import Progress, Workers, ignore_progress

_LONG_BYTES = 400_000  # about a second of parsing
_BATCH_BYTES = 100_000_000


class _File(NamedTuple):
    id: str
    data: bytes
    declared: DeclaredOptions


class CachedReading(Struct):
    """A document's blocks. They are cached, so that the proof page need not read the file again."""

    blocks: tuple[Block, ...]  # with the corrections
    printed: str  # where there are any, what `read` prints


def document_cache_entry(document_id: str, declared: Mapping[str, DeclaredOptions]) -> str:
    return digest(
        "document", compiler_fingerprint(), document_id, declared.get(document_id, DeclaredOptions())
    )


def reading_cache_entry(document_id: str, declared: Mapping[str, DeclaredOptions]) -> str:
    return digest("kept reading", document_cache_entry(document_id, declared))


def load_documents(
    names: Mapping[str, str],
    read: Callable[[str], bytes],
    declared: Mapping[str, DeclaredOptions],
    cache: Cache,
    workers: Workers,
) -> tuple[dict[str, Document], dict[str, str]]:
    """Return the parsed documents, and why the others are refused, both by id.

    `names` maps each id to what `read` takes to give the file's bytes.
    """
    found = {key: cache.get(document_cache_entry(key, declared), Document) for key in names}
    due = [key for key, document in found.items() if document is None]
    work = partial(_parse_file, progress=workers.progress if len(due) == 1 else ignore_progress)
    refused = {}
    for tasks in _split_batches(
        _File(key, read(names[key]), declared.get(key, DeclaredOptions())) for key in due
    ):
        is_long = sum(len(task.data) for task in tasks) > _LONG_BYTES
        results = workers.map("Reading documents", work, tasks, is_long=is_long)
        for (key, *_), result in zip(tasks, results, strict=True):
            if isinstance(result, str):
                refused[key] = result
            else:
                cache.put_bytes(document_cache_entry(key, declared), result[0])
                cache.put_bytes(reading_cache_entry(key, declared), result[1])
                found[key] = msgpack.decode(result[0], type=Document)
    return {key: document for key, document in found.items() if document}, refused


def _split_batches(files: Iterable[_File]) -> Iterator[list[_File]]:
    """Group the files into batches, so that a thousand PDFs are not in memory at once."""
    batch, size = [], 0
    for file in files:
        batch.append(file)
        size += len(file.data)
        if size > _BATCH_BYTES:
            yield batch
            batch, size = [], 0
    yield batch


@lru_cache(maxsize=1)
def read_uncorrected(data: bytes) -> Reading:
    """Read a file without its corrections. Placing, previewing and applying one share this reading."""
    from rulebook.read import read_document

    return read_document(normalise_line_ends(data))


def make_cached_reading(printed: Reading, corrected: Reading) -> CachedReading:
    from rulebook.read.printing import marked_lines

    return CachedReading(
        corrected.blocks, "\n".join(marked_lines(printed.blocks)) if corrected.patches else ""
    )


def _parse_corrected(
    reading: Reading, document_id: str, declared: DeclaredOptions
) -> tuple[Reading, Document]:
    """Apply the corrections to a reading, and return it with the parsed document.

    Corrections that would leave no document are not applied, since a filed one must not stop a command.
    """
    from rulebook.parameters.inventory.corrections import note_affected_figures
    from rulebook.parse import parse_document
    from rulebook.read.patching import patch_reading
    from rulebook.read.patching.printed_text import PrintedText
    from rulebook.read.patching.unapplied import record_unapplied

    try:
        printed = parse_document(reading, document_id, declared)
    except UnreadableError:
        printed = Document(document_id, reading.format, "en", Frame(), reading.source_map)
    lost = {(each.article, str(each.language)): each.marks.value for each in printed.portions}
    patched = replace(patch_reading(reading, declared.corrections), lost_marks=lost)
    try:
        document = parse_document(patched, document_id, declared)
    except UnreadableError as error:
        causes = [(each.correction, say("{}", *error.args)) for each in patched.patches]
        causes += [(each.correction, each.cause) for each in patched.unapplied]
        patched = record_unapplied(reading, PrintedText(reading), causes)
        document = parse_document(patched, document_id, declared)
    rule_text = document.as_rule_text and note_affected_figures(
        document.as_rule_text, printed.as_rule_text or printed
    )
    return patched, replace(note_affected_figures(document, printed), as_rule_text=rule_text)


def _parse_file(task: _File, progress: Progress) -> tuple[bytes, bytes] | str:
    """Return the encoded document and reading, or why the file is refused."""
    from rulebook.audit.document import audit_document
    from rulebook.parse import parse_document
    from rulebook.read import read_document

    document_id, data, declared = task
    try:
        if declared.corrections:
            printed = read_uncorrected(data)
            reading, document = _parse_corrected(printed, document_id, declared)
        else:
            printed = reading = read_document(normalise_line_ends(data), partial(progress, "Reading pages"))
            document = parse_document(reading, document_id, declared)
        document = audit_document(reading, document)
        rule_text = document.as_rule_text and audit_document(reading, document.as_rule_text)
        return msgpack.encode(replace(document, as_rule_text=rule_text)), msgpack.encode(
            make_cached_reading(printed, reading)
        )
    except UnreadableError as error:
        return str(error)
    except Exception as error:  # among hundreds of files, the user must learn which one it was
        return describe_crash(error)
