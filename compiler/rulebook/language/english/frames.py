"""The stock phrases that lead into a rule text and that close it."""

# Lead-ins
AMENDED_AS_FOLLOWS = "(?:amended|modified|changed) as follows"
RECAST_AS_FOLLOWS = "(?:restated|recast|read) as follows"
# The end of an instruction, whatever it does.
CHANGES_TEXT = r"\b(?:is|are|be) (?:hereby )?(?:replaced|deleted|repealed|inserted|added|amended|restated)\b"
# What follows the name of a law that is cited in full.
CITED_IN_FULL = r"(?:of|dated) \d\d? [A-Z]|in the version"
GAZETTE = "Gazette|Official Journal"
SOURCE = r"\(Federal Law Gazette"  # it opens the reference to a gazette
OF_AN_ARTICLE = "to Article"  # in the heading of an appendix that belongs to an article
RENAMED = "(?:is|are|be) renamed(?: as| to)?"  # before a book's new title
# Before the colon that leads into an order's text.
ORDERS = (
    r"(?:rules|orders|determines|decides|announces|stipulates)\b[^:.]{0,120}",
    r"(?:determined|ordered|stipulated|decided) (?:the following|as follows)\b[^:]{0,60}",
)
PROVISION = "Sec"  # the start of a citation
LEGAL_BASIS = "according to|pursuant to|under"  # it opens a line that cites the power to make the rules

# The close
COMMENCEMENT_HEADING = (
    "Effective(?:ness| Date)",
    "(?:Entry|Coming|Entering) into (?:force|effect)",
    "Commencement|Taking effect",
)
EXPIRY_HEADING = "Expiry|Expiration"
FORMAL_HEADING = r"Republication|Evaluation|Review\b"  # of a closing article that changes no rule
ENDS_A_LAW = "ceases? to (?:apply|have effect)|(?:is|are) repealed"
TAKES_EFFECT = "takes? effect|be(?:comes?)? effective|appl(?:y|ies) (?:as of|from)|into (?:force|effect)"
# The subject of a sentence about the document itself.
SPEAKS_OF_ITSELF = (
    r"(?:This|These|The) (?:[\w-]+ ){0,2}(?:amendments?|changes?|ordinance|announcement|order)",
    "It ",
)
PRONOUN = "It"
SALUTATION = "Dear|Hello|Hi"
FAREWELL = (
    "(?:Kind|Best) regards|Yours (?:sincerely|faithfully)",
    r"(?:For|If you have) (?:any )?(?:further )?questions\b.{0,80}\b(?:please|call|contact us)\b",
)
CITED_ACTS = "EU legal acts"  # the heading of a list of the acts that the text cites
EXECUTED = "is hereby (?:executed|issued|signed)"  # the formula before the signature
