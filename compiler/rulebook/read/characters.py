"""One spelling for characters that people's tools write in many ways. Every reader ends with this."""

import re
import unicodedata

from rulebook.model.marked import ANY_INSERTION, INSERTED, UNDERLINED, MarkedText

_INVISIBLE = re.compile(
    r"[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\xad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff\ud800-\udfff\ufffe\uffff]+"
)
_COMPOSED = re.compile(r".[\u0300-\u036f]+|[\ufb00-\ufb06\uff01-\uff5e]")
_HYPHEN = re.compile(r"[\u2010\u2011]")
_ADDRESS = re.compile(r"(?:https?://|www\.)[^\s<>()]+|(?<![\w.+-])[\w.+-]+@[\w-]+\.[\w.-]+")


def tidy(text: MarkedText) -> MarkedText:
    """Composed umlauts, no ligatures, no invisible characters, plain single spaces, no underlined link."""
    return _unlink(_compose(text.substitute(_INVISIBLE, "")).substitute(_HYPHEN, "-").squeezed())


def _compose(text: MarkedText) -> MarkedText:
    if text.text.isascii():
        return text
    pieces, position = [], 0
    for match in _COMPOSED.finditer(text.text):
        composed = unicodedata.normalize("NFKC", match[0])
        pieces += [text.slice(position, match.start()), text.stand_in(match.start(), composed)]
        position = match.end()
    return MarkedText.concat([*pieces, text.slice(position)])


def _unlink(text: MarkedText) -> MarkedText:
    """An underline that covers an address and nothing else is a link's. A longer one is an insertion."""
    for start, end in text.spans(ANY_INSERTION):
        is_tracked = text.marks[start] & INSERTED
        if not is_tracked and _ADDRESS.fullmatch(text.text[start:end].strip(" <>().,")):
            text = text.with_marks(remove=UNDERLINED, start=start, end=end)
    return text
