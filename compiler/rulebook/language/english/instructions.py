"""The words with which amendments name a place and say what happens there.

All languages are read everywhere, since translations keep "§", "Nr." and "lit.".
"""

from rulebook.model.documents.instruction import PathStep, TextUnit

# Places
# The parts of a book that take a label.
UNITS = {
    TextUnit.DIVISION: "(?:sub-?)?(?:chapter|part|division)s?",
    TextUnit.APPENDIX: "annex(?:es)?|appendix|appendices|schedules?",
    TextUnit.ARTICLE: "articles?",
    TextUnit.SECTION: r"sections?|sec\.|rules?",
    TextUnit.PARAGRAPH: r"paragraphs?|paras?\.?|sub-?sections?",
    TextUnit.NUMBER: r"numbers?|nos?\.|items?|points?",
    TextUnit.LETTER: "letters?",
    TextUnit.SUBPARAGRAPH: "sub-?paragraphs?",
    TextUnit.SENTENCE: "sentences?|clauses?",
    TextUnit.HALF_SENTENCE: "half-sentences?",
    TextUnit.DASH: "indents?|bullet points?",
    TextUnit.ROW: "rows?|lines?|entry|entries",
    TextUnit.COLUMN: "columns?",
    TextUnit.TABLE: "tables?(?! of contents)",
}
PART_OF_TEXT = ""  # nouns for some words of a provision
# These take no label.
PIECES = {
    TextUnit.CONTENTS: "table of contents",
    TextUnit.PREAMBLE: "preamble",
    TextUnit.HEADING: "headings?|title",
    TextUnit.LEAD_IN: (
        "(?:introductory|opening) (?:wording|words|part|phrase|sentence)",
        "chapeau",
        r"(?:words|text|part|matter) (?:before|preceding) (?:number|no\.|point|paragraph|letter) \(?[1a]\)?",
    ),
    TextUnit.TAIL: (
        "(?:closing|concluding) (?:wording|words)",
        r"(?:words|text|part|matter) (?:after|following) (?:number|no\.|point|letter) \(?\w{1,2}\)?",
    ),
    TextUnit.WORDING: "wording|text",
}
# Other names for a piece that has a number.
PARAPHRASES = {
    PathStep(TextUnit.HALF_SENTENCE, "1"): "words before the semi-?colon",
    PathStep(TextUnit.HALF_SENTENCE, "2"): "words after the semi-?colon",
    PathStep(TextUnit.ROW, "0"): "header row|column headings?",
}
ENTRY_FOR = "(?:entry|entries|items?) (?:for|relating to)"  # in a table of contents
# Between "row" and the words by which it is known.
KNOWN_BY = "for|headed|entitled|relating to"
BESIDE = {
    "before": "before|above|preceding",
    "after": "after|following",
}
_FROM_FIRST = "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth"
# Plain words, each with the label that it means. A negative one counts from the end.
ORDINALS = {name: str(number) for number, name in enumerate(_FROM_FIRST.split(), 1)} | {
    "last": "-1",
    "final": "-1",
    "penultimate": "-2",
}
INFLECTION = "s"  # the ending of a noun
ARTICLES = "the"
FORMER = "former|previous|existing|current|present"  # before a label as it was before the amendment
NEW = "new"  # before a label that the amendment gives
AND = "and|as well as"
UP_TO = "to|through"
OF = "of|to"

# Words to be changed
# The names of punctuation marks.
MARKS = {
    ".": "full stop|period",
    ",": "comma",
    ";": "semi-?colon",
    ":": "colon",
}
# What a quotation is called: "the words".
WORD_NOUNS = (
    "words?|wording|figures?|numbers?|amounts?|terms?|phrases?|expressions?|references?(?: to)?|dates?",
    "values?|fees?|percentage|rate|sentence|text",
)
CURRENCIES = "per ?cent"  # beside an amount that stands in no quotation marks
# What the amended book is called.
ACT_NOUNS = (
    "ordinance|act|rules|regulations?|conditions|by-laws?|statutes?|specifications|list|policy|code|rulebook",
)

# Commands
FINITE_VERBS = "is|are|shall|will|becomes?|reads?"
# The five parts of "the subsequent paragraphs are renumbered", which `PHRASES` puts together as "recount".
ALL_LATER = "the|all"
LATER = "subsequent|following|remaining"
SHIFT = "are|shall be"
ANEW = "re"
NUMBERED = "numbered|accordingly"
# The two parts of "the following", which `PHRASES` puts together as "following".
BEFORE_FOLLOWING = "the"
FOLLOWING = "following"
# The rest of a command, by the part that each phrase plays. The first that fits counts.
PHRASES = {
    "recast": (
        "(?:(?:amended|revised) (?:to|and shall) )?reads?(?: as follows)?",
        "(?:amended and )?(?:restated|recast|reworded|worded|rewritten|revised)(?: as follows)?",
    ),
    "filler": (
        r"(?:amended )?by(?= \w+ing)|in lieu thereof|instead",
        "deleted(?: in its entirety)? and(?= replaced)",
        "in (?:its|their) place|the (?:fee|amount|rate)(?= (?:is|shall) )|hereby|there|also|in its entirety",
        r"without replacement|accordingly|be|throughout the \w+",
    ),
    "following": "as follows|with the following wording",
    "end": "at the end",
    "start": "at the (?:beginning|start)",
    "every": (
        r"in each (?:case|place|instance)|each time(?: (?:it|they) \w+)?",
        "(?:wherever|in (?:both|all) places(?: where)?)(?: (?:it|they) (?:appear|occur)s?)?",
        "throughout",
        "(?:each|every|all) (?:occurrence|instance)s? of",
    ),
    "replace": "replac(?:ed?|ing)|increased|reduced",
    "substitute": "substitut(?:ed?|ing)",
    "delete": (
        "delet(?:ed?|ing)|repeal(?:ed)?|remov(?:ed?|ing)|omit(?:ted|ting)?|struck(?: out)?",
        "strik(?:e|ing)(?: out)?|revoked|rescinded|cancell?ed",
    ),
    "insert": "insert(?:ed|ing)?",
    "append": "add(?:ed|ing)?|append(?:ed)?",
    "supplement": "supplemented",
    "amend": "amended|changed|modified",
    "renumber": "becomes?|renumber(?:ed|ing)?|redesignat(?:ed?|ing)",
    "verb": "is|are|shall|will",
    "in": "within|under|of|from",
    "after": "after",
    "before": "before",
    "by": "by|with",
    "as": "as",
    "to": "to",
    "for": "for",
    "and": "and",
}
# The end of a command whose new text is attached to the amendment.
ATTACHED = (
    '(?:is|are|shall be) (?:replaced (?:by|with)|restated as) [^"]{0,80}?(?:attached'
    r'|(?:annex|appendix) (?:\w+ )?(?:to this|hereto))[^"]{0,80}$'
)
# Where the new text of an insertion is attached.
IN_THE_ANNEX = r"set out in (?:the )?Annex(?: \w{1,3})? to this \w+"
ANNEX_NOUN = "Annex"
OF_THIS_ACT = "to this"  # after the label of such an annex
# The end of a command that has the verb of the items below it.
SHARED_VERB = ""
AMENDED = "amended(?: as follows)?"  # the end of a command whose changes follow
# What the notes at the foot of a gazette's page speak of.
GAZETTE_NOTE = "transpos|notified|OJ L"
# By these a paragraph is known for a command, even if the rest of it is not understood.
COMMAND_VERBS = (
    "replaced|deleted|repealed|inserted|added|amended|renumbered|restated|substituted|supplemented|moved",
    "reads? as follows|removed|omitted|worded|recast|revoked|rescinded|cancell?ed|changed|increased|reduced",
    "redesignated",
)
IMPERATIVES = "insert|substitute|add|the following"  # before the new text
THIS_AMENDMENT = "This|These amendments|The amendments?"  # the subject of the closing sentence
TAKES_EFFECT = "takes? effect|into (?:force|effect)"  # its verb
THE_REST = "other|remaining|otherwise"  # the subject of a sentence on what stays
STAYS = "unchanged"  # the end of that sentence
