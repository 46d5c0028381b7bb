"""The words with which documents say when they take effect and when they end."""

# It says that something takes effect.
STARTS = (
    "(?:takes?|taking) effect",
    "(?:enters?|entering|comes?|coming|go(?:es)?|put) into? (?:force|effect)",
    "(?:becomes?|be|is|are) (?:effective|applicable|valid)",
    r"effective(?=:| (?:as|from|on|date|\d))",
    "with (?:retroactive |retrospective |immediate )?effect",
    "(?:appl(?:y|ies)|valid) (?=from|as of|as from)",
    r"(?:Commencement|Entry into force)(?=:)|in force(?= (?:from|as of|on)\b)|amended as follows",
)
# These also stand in sentences on other matters, so they count only beside a day.
WEAK_STARTS = ".*(?:applicable|valid)|appl(?:y|ies) |valid |amended as follows"
# It says that something ceases to apply.
ENDS = (
    "ceases? to (?:apply|have effect|be (?:effective|in force|valid))",
    "expires?|repealed",
    r"(?:appl(?:y|ies)|remains? in (?:force|effect)|(?:be|is|are) valid)(?= (?:\w+ )?until)",
)
# It ends after a while, but the sentence gives no day.
DURATION = r"(?:appl(?:y|ies)|effect|force|valid)\b[^.]{0,80}?\bfor (?:\w+ ){1,4}(?:week|month|year)s?\b"
# Something took effect before this document.
PAST = r"\b(?:took effect|entered into|came into|became effective)\b"
PUBLICATION = "publication|promulgation|announcement"  # the event from which days are counted
# Plain words, each with its number: the counts and ordinals of days, weeks and months.
COUNTS = {
    name: number
    for names in (
        "one two three four five six seven eight nine ten eleven twelve thirteen fourteen",
        "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth",
    )
    for number, name in enumerate(names.split(), 1)
} | {"twenty": 20, "twentieth": 20, "thirty": 30}
# The day depends on something that the document does not settle.
CONDITIONS = (
    "at the (?:earliest|latest)|(?:earlier|later) than|not|as soon as|once|when|if|provided|unless",
    "subject to|on which|insofar|in so far|to the extent|expected|probably|after|before|upon|or|except",
    "exception|as regards|following (?:the |its )?approval|conditional",
)
# Before the provisions that take effect on another day.
EXCEPT = "with the exception of|except(?: for)?|save for|apart from|subject to"
# It points to the closing article's own paragraphs, which speak for themselves.
CROSS_REFERENCE = (
    "(?:by way of |in )?(?:derogation|deviation) from",
    "deviating from|notwithstanding|subject to|without prejudice to|except as provided (?:for )?in",
)
# It leaves room for the closing article's other days, and is no condition.
OTHERWISE_PROVIDED = "unless (?:otherwise (?:provided|stated)|(?:provided|stated) otherwise)(?: below)?"
# All that has no day of its own.
REST = "otherwise|in all other respects|(?:all |the )(?:other|remaining)|the (?:rest|remainder)"
THIS_DOCUMENT = "this|these|it|they"  # the subject is the document itself
# What ends is an earlier act, which this one replaces.
OLDER_ACT = "same (?:time|day|date)|simultaneously|previous|former|existing|earlier"
NAME_OF_A_LAW = "Act"  # its last word
# It follows a law's name, and is no day of taking effect.
DATE_OF_A_LAW = r"(?:of|dated) \d\d?\.? \w+ \d{4}|in the version [^,]{0,80}?\d{4}"
LAST_AMENDED_CLAUSE = "(?:as )?last amended [^,]{0,120}"  # after a law's name and a comma
EUROPEAN_UNION = "EC"  # in the number of a European act
# Plain words that can stand around the provisions that a stage names, without narrowing them.
FILLERS = """
    the a of to on and as well however but only already shall will is are be amendment amendments change
    changes provision provisions made set out forth contained under pursuant amended new inserted by this
    which that with effect from retroactively retroactive retrospectively whereas while for hereof regarding
    until initially at follows those these respectively apply applies valid effective remain remains force
"""
# What a document calls itself, or the book that it amends.
DOCUMENT_NOUN = (
    "ordinance|act|rules|regulations?|conditions|by-laws?|statutes?|exchange|amending|specifications",
)
