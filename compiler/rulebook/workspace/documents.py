"""Files to parsed documents, each parsed once for each release of the compiler."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from msgspec import msgpack
from msgspec.structs import replace

from rulebook.model.blocks import Reading
from rulebook.model.document import Document, Frame
from rulebook.model.errors import UnreadableError
from rulebook.model.settings import Correction, Declared
from rulebook.workspace.cache import Cache, digest
from rulebook.workspace.crashes import describe_crash
from rulebook.workspace.fingerprints import compiler_fingerprint, with_plain_line_ends
from rulebook.workspace.pool import Workers
from rulebook.workspace.progress import Progress, silently

_LONG_BYTES = 400_000  # about a second of parsing
_BATCH_BYTES = 100_000_000


class _File(NamedTuple):
    id: str
    data: bytes
    declared: Declared


def entry_of(document_id: str, declared: Mapping[str, Declared]) -> str:
    return digest("document", compiler_fingerprint(), document_id, declared.get(document_id, Declared()))


def load_documents(
    names: Mapping[str, str],
    read: Callable[[str], bytes],
    declared: Mapping[str, Declared],
    cache: Cache,
    workers: Workers,
) -> tuple[dict[str, Document], dict[str, str]]:
    """By id: the documents, and the causes of those refused. `read` takes one of `names`' values."""
    found = {key: cache.get(entry_of(key, declared), Document) for key in names}
    due = [key for key, document in found.items() if document is None]
    work = partial(_parse, progress=workers.progress if len(due) == 1 else silently)
    refused = {}
    for tasks in _batches(_File(key, read(names[key]), declared.get(key, Declared())) for key in due):
        is_long = sum(len(task.data) for task in tasks) > _LONG_BYTES
        results = workers.map("Reading documents", work, tasks, is_long=is_long)
        for (key, *_), result in zip(tasks, results, strict=True):
            if isinstance(result, str):
                refused[key] = result
            else:
                cache.put_bytes(entry_of(key, declared), result)
                found[key] = msgpack.decode(result, type=Document)
    return {key: document for key, document in found.items() if document}, refused


def _batches(files: Iterable[_File]) -> Iterator[list[_File]]:
    """A thousand PDFs must not be in memory at once."""
    batch, size = [], 0
    for file in files:
        batch.append(file)
        size += len(file.data)
        if size > _BATCH_BYTES:
            yield batch
            batch, size = [], 0
    yield batch


def corrected_reading(data: bytes, corrections: Sequence[Correction]) -> Reading:
    from rulebook.read import read_document
    from rulebook.read.patching import patch_reading

    return patch_reading(read_document(with_plain_line_ends(data)), corrections)


def _parse_corrected(reading: Reading, document_id: str, declared: Declared) -> tuple[Reading, Document]:
    """Corrections that would leave no document are not applied, since a filed one must not stop a command."""
    from rulebook.parameters.corrections import with_affected_figures
    from rulebook.parse import parse_document
    from rulebook.read.patching import patch_reading
    from rulebook.read.patching.printed_text import PrintedText
    from rulebook.read.patching.unapplied import with_unapplied

    try:
        printed = parse_document(reading, document_id, declared)
    except UnreadableError:
        printed = Document(document_id, reading.format, "en", Frame(), reading.source_map)
    lost = {(each.article, str(each.language)): each.marks.value for each in printed.portions}
    patched = replace(patch_reading(reading, declared.corrections), lost_marks=lost)
    try:
        document = parse_document(patched, document_id, declared)
    except UnreadableError as error:
        causes = [(each.correction, str(error)) for each in patched.patches]
        causes += [(each.correction, each.cause) for each in patched.unapplied]
        patched = with_unapplied(reading, PrintedText(reading), causes)
        document = parse_document(patched, document_id, declared)
    rule_text = document.as_rule_text and with_affected_figures(
        document.as_rule_text, printed.as_rule_text or printed
    )
    return patched, replace(with_affected_figures(document, printed), as_rule_text=rule_text)


def _parse(task: _File, progress: Progress) -> bytes | str:
    from rulebook.audit.document import audit_document
    from rulebook.parse import parse_document
    from rulebook.read import read_document

    document_id, data, declared = task
    try:
        reading = read_document(with_plain_line_ends(data), partial(progress, "Reading pages"))
        if declared.corrections:
            reading, document = _parse_corrected(reading, document_id, declared)
        else:
            document = parse_document(reading, document_id, declared)
        document = audit_document(reading, document)
        rule_text = document.as_rule_text and audit_document(reading, document.as_rule_text)
        return msgpack.encode(replace(document, as_rule_text=rule_text))
    except UnreadableError as error:
        return str(error)
    except Exception as error:  # among hundreds of files, the user must learn which one it was
        return describe_crash(error)
