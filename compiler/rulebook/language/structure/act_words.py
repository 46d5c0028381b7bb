"""The words that tie a citation to another act or version, where its own grammar does not."""

from typing import NamedTuple

from rulebook.language.structure.citation_words import EUROPEAN_NUMBER
from rulebook.language.vocabulary import TABLE_FOLDERS, Vocabulary
from rulebook.model.status import Language


class ActWords(NamedTuple):
    """One language's entries as verbose patterns. Each field is named after its entry in the table."""

    kinds: str
    aside: str
    this: str  # with the group `kind`
    that: str  # likewise
    name: str  # with the group `name`
    name_before: str  # likewise
    any_name: str
    loose_name: str
    narrowing: str
    dated_name: str
    earlier_version: str
    other_version: str
    borrowed: str
    conjunction: str
    articles: str
    defined_in: str
    pursuant_to: str


# Acts whose short names have no telling last letter.
_KNOWN = r"MiFID|MiCA|MaRisk|MaComp|DORA|UCITS|ERISA|FSMA|FMIA|FinSA|CEA|SEA|TFEU|DS-GVO|[RI]TS\ \d\d?"
ABBREVIATION = (
    r"(?!EUR\b|[A-Z]{3}\ ?\d)"
    rf"(?:{_KNOWN}|(?!USD|CAD|AUD|HKD|SGD)[A-ZÄÖÜ][A-Za-zÄÖÜäöü]{{0,14}}(?:[GOVRD]|GB))"
    r"(?:-[A-Z]\w{0,12})?(?:\ [IVX]{1,4})?(?![\w-])"
)
_PARTS = {
    "ABBREVIATION": ABBREVIATION,
    "EUROPEAN_NUMBER": EUROPEAN_NUMBER,
    "CAPITALISED": r"[A-ZÄÖÜ][\w-]{1,60}",
}


def _read_table(language: Language) -> ActWords:
    words = Vocabulary("acts", only=language, parts=_PARTS)
    return ActWords(*(words.alternatives(field.upper()) for field in ActWords._fields))


ACT_WORDS = {language: _read_table(language) for language in TABLE_FOLDERS}
