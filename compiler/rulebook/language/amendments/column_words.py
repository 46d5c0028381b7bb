"""How two columns say that they hold a figure before and after an amendment."""

from rulebook.language.vocabulary import Vocabulary

_WORDS = Vocabulary("columns")

OLD_FIGURES = _WORDS.whole_word("OLD_FIGURES")
NEW_FIGURES = _WORDS.whole_word("NEW_FIGURES")
# Before a noun, such a word is about the figure only if the noun is: "new fee", but not "new members".
FIGURE_NOUN = _WORDS.whole_word("FIGURE_NOUN")
PAYER_NOUN = _WORDS.whole_word("PAYER_NOUN")
# What tells two headings apart only by their time: "until 30 April" and "from 1 May".
TIME_WORD = _WORDS.whole_word("TIME_WORD")
