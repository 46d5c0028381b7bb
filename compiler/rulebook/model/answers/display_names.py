"""What books and documents are called."""

from rulebook.model.answers.queries import DocumentName
from rulebook.model.books.book import ConsolidatedBook
from rulebook.model.documents.document import Form
from rulebook.model.status import Language


def book_title(book: ConsolidatedBook, language: Language | None = None) -> str:
    """Return the title in that language or the binding one, else any title, else the book's id."""
    titles = book.settings.display_titles | {key: title for key, title in book.titles.items() if title}
    return titles.get(language or book.binding) or next(iter(titles.values()), book.id)


def known_titles(book: ConsolidatedBook) -> tuple[str, ...]:
    """Return every title, short title and abbreviation that the book has had."""
    portions = [copy.portion for amendment in book.amendments for copy in amendment.copies]
    printed = [title for portion in portions for title in (portion.title, *portion.other_titles)]
    titles = (*book.titles.values(), *book.settings.titles, *book.settings.display_titles.values(), *printed)
    return tuple(dict.fromkeys(filter(None, titles)))


def document_name(book: ConsolidatedBook, document_id: str) -> DocumentName:
    document = book.documents.get(document_id)
    if document is None:
        return DocumentName(document_id, document_id)
    frame = document.frame
    is_whole = document.portions and all(portion.form is Form.FULL_TEXT for portion in document.portions)
    dated = (
        f"{'Full text' if is_whole else 'Document'} of {frame.known}"
        if frame.known
        else document.path or document_id
    )
    title = frame.title or frame.number or dated
    return DocumentName(document_id, title, document.path, book.approvers.get(document_id, ()))
