"""The words that give a rulebook its structure. Case matters in most of them."""

# Plain words in lower case, each with its rank: a division holds those of a higher number.
DIVISION_RANKS = {
    "book": 0,
    **dict.fromkeys(("part", "chapter", "section", "title", "division"), 1),
    **dict.fromkeys(("subsection", "subpart", "subchapter", "subdivision"), 2),
}
ARTICLE = "Article|ARTICLE"
APPENDIX = "Appendix|Annex"
TABLE = "Table"
RULE = "Rule|RULE|Section|SECTION|Clause"  # before the label of a rule
BELONGING_TO = "to"  # as in "Annex to § 5"
# After an appendix's label, before the provision that it belongs to.
APPENDIX_BELONGS = "to|in relation to|relating to|regarding|pursuant to|referred to in"
CONJUNCTION = "and|or"
RANGE = "to|through|and"  # between two labels of one heading
THE = "the"
ELSEWHERE = "above|below"  # after a label, these make it a citation
JOINS_LABELS = "to|through|and|or|of"  # and so do these, before a further label or a name
# After "§ 4", these make it a citation that opens a sentence.
CITATION_GOES_ON = r"Para(?:graphs?)?\b|Clauses?\b|Sentences?\b|No\b|Numbers?\b|Sub-?sections?\b"
SENTENCE_OPENER = "The|This|These|An?|For|If|Where|Each|Every|All"
GOVERNS = "applies|shall|is|contains"  # a verb whose subject is the citation before it
REPEALED = "repealed|deleted|rescinded|revoked|cancelled"  # all that is left of a repealed provision
PLACEHOLDER = "reserved"  # the text of a provision that only keeps its label
# These stand for text that stays and is not shown.
NO_CHANGE = (
    r"(?:(?:The )?(?:remainder|rest)(?: of (?:the |this )?[\w.]+(?: [\w.]+)?)? |text )?(?:is "
    "|remains? )?unchanged",
    "no (?:further |other )?changes?(?: in text| to text)?",
)
NO_CHANGE_INITIAL = "N"  # after a heading, one of those with this first letter needs no brackets
CONTENTS = "(?:Table of )?Contents?"  # the heading of a table of contents
PREAMBLE = "Preamble"
NOTES = "(?:Foot|End)?notes?"  # the heading of a list of notes
# A line above or below a table that says how to read it is no caption: "All prices in EUR".
REMARK_SUBJECT = "(?:All )?(?:amounts|figures|prices|fees|charges|values|times)"
REMARK_GOES_ON = r"in|are|excl\w*|incl\w*|plus|net"  # after that subject
TABLE_REMARK = "in |see "  # other starts of such a line
# After a number, these make it an amount and not a label.
UNIT_FOLLOWS = ""
SMALL_NUMBER = "one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve"
