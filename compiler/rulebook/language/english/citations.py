"""The words of citations, matched whatever their case.

A text is read with its own language's table alone, but for the last three entries.
"""

# The word for each level that a citation can name, from the outside in.
LEVELS = {
    "DIVISION": "(?:sub-?)?(?:parts?|chapters?|divisions?)|titles?",
    "APPENDIX": "appendix|appendices|annex(?:es)?|schedules?|attachments?",
    "SECTION": r"§ ?§|§|sections?|sect?\.|(?-i:Rule)|(?<!\ba )(?:rule|regulation)s?(?= \d+\.\d)",
    "ARTICLE": r"articles?|arts?\.?",
    "PARAGRAPH": r"paragraphs?|paras?\.?|par\.|sub-?sections?|subsec\.",
    "SUBPARAGRAPH": r"sub-?paragraphs?|subpara\.",
    "SENTENCE": r"sentences?|clauses?|sent\.",
    "HALF": "half[- ](?:sentence|clause)|sub-?clause",
    "NUMBER": r"numbers?|nos?\.|(?-i:Nos?)|nr\.|items?|points?",
    "LETTER": r"letters?|lit\.?",
}
ORDINALS = {
    1: "first",
    2: "second",
    3: "third",
    4: "fourth",
    5: "fifth",
    6: "sixth",
    7: "seventh",
    8: "eighth",
    9: "ninth",
    10: "tenth",
}
# Between the labels of a list.
CONJUNCTIONS = "and/or|and|or|as well as|(?:also |read )?in (?:conjunction|connection) with"
RANGES = "to|through|until|up to and including"  # between the first and the last label of a range
OF = "of(?: the)?|in"  # as in "paragraph 2 of § 5"
APPENDIX_TO = "to|of|re"  # as in "Annex to § 5"
FOLLOWING = r"et\.? seqq?\b\.?|ff\b\.?"  # after a label, for the provisions that follow it
CUES = "pursuant to|according to|accordance with|in|under|see|per"  # before a bare decimal label
# Before a level's word, these make a noun of it: "the number 5".
ARTICLES = "the|a|an|this|minimum|maximum|percentage|basis|index"
# Another act's name after a citation. Case matters here. `<ABBREVIATED_ACT>` is a short name such as "MiFIR",
# `<CAPITALISED>` a word of a name, and `<EUROPEAN_NUMBER>` a number such as " (EU) 600/2014".
ACT = (
    r"(?:of (?:the )?|(?=[A-Z]\w*[A-Z]))(?P<name>"
    r"(?:<CAPITALISED> ){0,6}?"  # of the Exchange Act
    r"(?:Act|Rules|Conditions|Regulations?|Ordinance|Code|Directive|Specifications|Statutes?|Law"
    r"|Agreement|Policy|Rulebook|By-?laws|(?<=Fee )Schedule|(?<=Price )List)\b"
    r"(?:<EUROPEAN_NUMBER>|(?: (?:for|on|of|at)(?: the)?(?: <CAPITALISED>){1,4}){0,3})"  # on Fees
    r"|<ABBREVIATED_ACT>)"
)

EUROPEAN_UNION = "EC|EEC"  # in brackets before the number of a European act
NUMBER_SIGN = "No|no"  # before that number
# What makes a figure of the number before it. A currency that has its own number after it does not.
UNITS = (
    r"euros?\b(?! ?\d)|-?fold\b|p\. ?m\.|a\. ?m\.",
    r"(?:per ?cent\w*|basis points?|bps?|cents?|(?:us-)?dollars?|pounds?|million\w*|billion|thousand)\b",
    r"(?:(?:trading|business|exchange|calendar|working|banking) )?(?:days?|weeks?|months?|years?)\b",
    r"(?:hours?|minutes?|(?:milli|micro)?seconds?|o.clock)\b",
    r"(?:ticks?|lots?|times|contracts|units|shares|points)\b",
)
