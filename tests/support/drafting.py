"""A few lines of rule text become a document, and documents become a book."""

from datetime import date, timedelta
from hashlib import sha256

from msgspec.structs import replace

from rulebook.audit.document import audit_document
from rulebook.consolidate import consolidate
from rulebook.language.structure.citations import parse_address
from rulebook.model.documents.document import Document
from rulebook.model.provisions.text import passages_of
from rulebook.model.provisions.tree import find
from rulebook.model.settings import BookSettings
from rulebook.parse import parse_document
from rulebook.read import read_document

TITLES = {"en": "Fee Regulations for the Testbörse", "de": "Gebührenordnung für die Testbörse"}

_ORDINANCE = {
    "en": """{ordinal}Amendment Ordinance to the {title}

On {decided}, the Exchange Council of the Testbörse decided on the following ordinance:

Article 1 Amendment to the {title}

The {title}{amended} will be amended as follows:

{legend}{body}

Article 2 Effective Date

{commencement}

Teststadt, {signed}

Management Board of the Testbörse
""",
    "de": """{ordinal}Änderungssatzung zur {title}

Der Börsenrat der Testbörse hat am {decided} die folgende Satzung beschlossen:

Artikel 1 Änderung der {title}

Die {title}{amended} wird wie folgt geändert:

{legend}{body}

Artikel 2 Inkrafttreten

{commencement}

Teststadt, den {signed}

Geschäftsführung der Testbörse
""",
}
_LEGEND = {
    "en": "<u>INSERTIONS ARE UNDERLINED</u>\n\n~~DELETIONS ARE CROSSED OUT~~\n\n",
    "de": "<u>ERGÄNZUNGEN SIND UNTERSTRICHEN</u>\n\n~~LÖSCHUNGEN SIND DURCHGESTRICHEN~~\n\n",
}
_COMMENCEMENT = {"en": "Article 1 shall take effect on {}.", "de": "Artikel 1 tritt am {} in Kraft."}
_AMENDED = {
    "en": ", last amended by the ordinance dated {},",
    "de": ", zuletzt geändert durch Satzung vom {},",
}


def day(text):
    return text if isinstance(text, date) else date.fromisoformat(text)


def _printed(text):
    return f"{day(text):%d.%m.%Y}"


def _spaced(body):
    """Each line is a paragraph, and lines with tabs are the rows of a table."""
    lines = [line.strip(" ") for line in body.strip("\n").splitlines() if line.strip()]
    ends = [
        "\n" if "\t" in line and "\t" in after else "\n\n"
        for line, after in zip(lines, [*lines[1:], ""], strict=True)
    ]
    return "".join(line + end for line, end in zip(lines, ends, strict=True)).rstrip("\n")


def ordinance(
    body,
    effective="2021-03-01",
    *,
    language="en",
    signed=None,
    decided=None,
    ordinal=None,
    last_amended=None,
    title=None,
    legend=True,
    commencement=None,
):
    """Signed ten days before it takes effect. With no <ins> or <u> in the body, its underlining is lost.

    For one that only deletes pass `legend="marked"`, and for instructions `legend=False`.
    """
    signed = signed or day(effective) - timedelta(days=10)
    text = _LEGEND[language] if legend else ""
    if legend != "marked":
        text = text.replace("<u>", "").replace("</u>", "").replace("~~", "")
    return _ORDINANCE[language].format(
        ordinal=f"{ordinal}. " if ordinal else "",
        title=title or TITLES[language],
        decided=_printed(decided or day(signed) - timedelta(days=3)),
        signed=_printed(signed),
        amended=_AMENDED[language].format(_printed(last_amended)) if last_amended else "",
        legend=text,
        body=_spaced(body),
        commencement=commencement or _COMMENCEMENT[language].format(_printed(effective)),
    )


def full_text(body, as_of="2020-01-02", *, language="en", title=None):
    dateline = {"en": "As of", "de": "Stand:"}[language]
    return f"{title or TITLES[language]}\n\n{dateline} {_printed(as_of)}\n\n{_spaced(body)}\n"


def document_of(text, key=None):
    """Of a text, of a file's bytes, or of a path. A document stays as it is."""
    if isinstance(text, Document):
        return text
    data = text.encode() if isinstance(text, str) else text if isinstance(text, bytes) else text.read_bytes()
    return document_from(read_document(data), key or sha256(data).hexdigest()[:12])


def document_from(reading, key="0123456789ab"):
    return replace(audit_document(reading, parse_document(reading, key)), path=f"corpus/test/fees/{key}.txt")


def consolidated(*texts, settings=None):
    """The book, and the findings of parsing and consolidating."""
    documents = [document_of(text) for text in texts]
    portions = [(document, portion) for document in documents for portion in document.portions]
    return consolidate(settings or BookSettings("test/fees"), portions)


def book_of(*texts, settings=None):
    return consolidated(*texts, settings=settings)[0]


def provision_of(book, citation, on, known_on=None):
    version = book.on(day(on), known_on and day(known_on))
    return version and find(version.root, parse_address(citation))


def wording_of(book, citation, on, language=None, known_on=None):
    provision = provision_of(book, citation, on, known_on)
    return provision and provision.wordings.get(language or provision.best_language(book.binding))


def text_of(book, citation, on, language=None, known_on=None):
    """The provision's own passages and cells, or None."""
    wording = wording_of(book, citation, on, language, known_on)
    return wording and " ".join(passage.text for passage in passages_of(wording.parts))
