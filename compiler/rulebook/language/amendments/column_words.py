"""How two columns say that they hold a figure before and after an amendment."""

from rulebook.language.vocabulary import Vocabulary

_WORDS = Vocabulary("columns")

OLD_FIGURES = _WORDS.compile(r"\b<OLD_FIGURES>\b")
NEW_FIGURES = _WORDS.compile(r"\b<NEW_FIGURES>\b")
# Before a noun, such a word is about the figure only if the noun is: "new fee", but not "new members".
FIGURE_NOUN = _WORDS.compile(r"\b<FIGURE_NOUN>\b")
PAYER_NOUN = _WORDS.compile(r"\b<PAYER_NOUN>\b")
# What tells two headings apart only by their time: "until 30 April" and "from 1 May".
TIME_WORD = _WORDS.compile(r"\b<TIME_WORD>\b")
