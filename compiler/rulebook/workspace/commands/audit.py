"""The command `audit`: audits a document of the corpus, or any file as if it were added."""

from pathlib import Path

from msgspec.structs import replace

from rulebook.consolidate.schedule.left_over import calendar_of
from rulebook.model.answers.audit import Audit
from rulebook.model.documents.document import Document, Frame
from rulebook.model.errors import UnreadableError
from rulebook.model.settings import BookSettings, Filing
from rulebook.workspace.arguments import find_document, is_file
from rulebook.workspace.caching.fingerprints import content_id, normalise_line_ends
from rulebook.workspace.commands.filing import InputFile, file_documents, read_input_files, refuse_doubtful
from rulebook.workspace.compiling.corpus import read_plain_file
from rulebook.workspace.compiling.session import Session
from rulebook.workspace.proofs.audits import AuditSubject, audit_filed_document, inventories_of, make_audit


def audit_file(session: Session, name: str) -> Audit:
    before = session.compilation
    if not is_file(name) or content_id(read_plain_file(name, name)) in before.corpus.documents:
        document_id = find_document(before.corpus, name, before.library.notices)
        return audit_filed_document(before, before.library.documents[document_id])
    ((document_id, input_file),) = read_input_files([Path(name)]).items()
    try:
        after, _ = file_documents(before, {document_id: input_file}, None, Filing())
        refuse_doubtful(after, {document_id: input_file}, [document_id])
        return replace(audit_filed_document(after, after.library.documents[document_id]), path=name)
    except UnreadableError as error:
        refusal = str(error).removeprefix(f"{name}: ")
    document = _parse_refused_file(input_file, document_id)
    subject = AuditSubject(document, calendar_of(document, (), Filing()), BookSettings(""))
    return replace(make_audit(subject, inventories_of(subject)), path=name, refusal=refusal)


def _parse_refused_file(input_file: InputFile, document_id: str) -> Document:
    """Parse a file that `add` would refuse, as far as that goes. Raise if it cannot even be read."""
    from rulebook.audit.document import audit_document
    from rulebook.parse import parse_document
    from rulebook.read import read_document

    try:
        reading = read_document(normalise_line_ends(input_file.data))
    except UnreadableError as error:
        raise UnreadableError(f"{input_file.name}: {error}") from None
    try:
        document = parse_document(reading, document_id)
    except UnreadableError:
        document = Document(document_id, reading.format, "en", Frame(), reading.source_map)
    return audit_document(reading, document)
