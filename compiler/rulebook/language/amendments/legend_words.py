"""The stock phrases in which a redline explains its marks, or heads its old and new wordings."""

import re

from rulebook.language.vocabulary import Vocabulary

_WORDS = Vocabulary("legends")


# What the marks stand for
INSERTIONS = _WORDS.compile("<INSERTIONS>")
DELETIONS = _WORDS.compile("<DELETIONS>")
COMMENTS = _WORDS.compile("<COMMENTS>")

# The marks
UNDERLINING = _WORDS.compile("<UNDERLINING>")
STRIKING = _WORDS.compile("<STRIKING>")
BRACKETS = _WORDS.compile("<BRACKETS>")
TYPEFACE = _WORDS.compile("<TYPEFACE>")


def _compile_colour(name: str) -> re.Pattern[str]:
    forms, colours = _WORDS.by_language("COLOUR_FORM"), _WORDS.by_language("COLOURS")
    printed = "|".join(forms[each].replace("<COLOUR>", f"(?:{own[name]})") for each, own in colours.items())
    return _WORDS.compile(rf"\b(?P<in><IN_COLOUR>)?(?:{printed})\b(?(in)|(?![ -](?!<OF_TYPE>\b)[^\W\d]))")


COLOURS = {"HIGHLIGHT": _WORDS.compile(r"\b<HIGHLIGHT>")} | {
    name: _compile_colour(name) for name in _WORDS.meanings("COLOURS")
}

# Whether a sentence is a legend
OF_TEXT = _WORDS.compile("<OF_TEXT>")
OF_ORDERS = _WORDS.compile(r"\b<OF_ORDERS>")
CONDITION = _WORDS.compile(r"\b<CONDITION>\b")
MARKED_AS_FOLLOWS = _WORDS.compile("<MARKED_AS_FOLLOWS>")
LEGEND_CUES: tuple[str, ...] = _WORDS.listed("LEGEND_CUES")

# A table of old and new wordings
OLD_COLUMN = _WORDS.compile(r"\b<OLD_COLUMN>\b")
NEW_COLUMN = _WORDS.compile(r"\b<NEW_COLUMN>\b")
WORDING_COLUMN = _WORDS.compile("<WORDING_COLUMN>")
EDITION = _WORDS.compile(r"\b<EDITION>")
AMENDMENT_COLUMN = _WORDS.compile("^<AMENDMENT_COLUMN><PLURAL_ENDING>?:?$")
BARE_HEADING = _WORDS.compile("^<BARE_HEADING>:$")
PLACE_COLUMN = _WORDS.compile("(?:<PLACE_COLUMN>|§)")
SERIAL_COLUMN = _WORDS.compile("^(?:<SERIAL_COLUMN>|#)$")
REASON_COLUMN = _WORDS.compile("<REASON_COLUMN>")
NO_WORDING = _WORDS.compile(r"^[(\[]?(?:<NO_WORDING>|[-–—]*)\.?[)\]]?$")
WORDING_LEAD_IN = _WORDS.compile("^<WORDING_LEAD_IN>[^.:]{0,80}: ?")
LINK_TO_BOOK = _WORDS.compile(" ?<LINK_TO_BOOK>$")
