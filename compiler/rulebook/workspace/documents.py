"""Files to parsed documents, each parsed once for each release of the compiler."""

from collections.abc import Callable, Mapping
from functools import partial

from msgspec import msgpack

from rulebook.model.document import Document
from rulebook.model.errors import UnreadableError
from rulebook.workspace.cache import Cache, digest
from rulebook.workspace.crashes import describe_crash
from rulebook.workspace.fingerprints import compiler_fingerprint, with_plain_line_ends
from rulebook.workspace.pool import Workers
from rulebook.workspace.progress import Progress, silently

_LONG_BYTES = 400_000  # about a second of parsing


def entry_of(document_id: str) -> str:
    return digest("document", compiler_fingerprint(), document_id)


def load_documents(
    names: Mapping[str, str], read: Callable[[str], bytes], cache: Cache, workers: Workers
) -> tuple[dict[str, Document], dict[str, str]]:
    """By id: the documents, and the causes of those refused. `read` takes one of `names`' values."""
    found = {key: cache.get(entry_of(key), Document) for key in names}
    tasks = [(key, read(names[key])) for key, document in found.items() if document is None]
    is_long = sum(len(data) for _, data in tasks) > _LONG_BYTES
    work = partial(_parse, progress=workers.progress if len(tasks) == 1 else silently)
    refused = {}
    for (key, _), result in zip(
        tasks, workers.map("Reading documents", work, tasks, is_long=is_long), strict=True
    ):
        if isinstance(result, str):
            refused[key] = result
        else:
            cache.put_bytes(entry_of(key), result)
            found[key] = msgpack.decode(result, type=Document)
    return {key: document for key, document in found.items() if document}, refused


def _parse(task: tuple[str, bytes], progress: Progress) -> bytes | str:
    from rulebook.parse import parse_document
    from rulebook.read import read_document

    document_id, data = task
    try:
        reading = read_document(with_plain_line_ends(data), partial(progress, "Reading pages"))
        return msgpack.encode(parse_document(reading, document_id))
    except UnreadableError as error:
        return str(error)
    except Exception as error:  # among hundreds of files, the user must learn which one it was
        return describe_crash(error)
