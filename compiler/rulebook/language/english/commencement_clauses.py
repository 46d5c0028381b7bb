"""The small words that join the clauses of a sentence on taking effect. Entries are patterns."""

DAY = ""  # after "1.", which is then no list label
BEFORE_LIST = ""  # where a list may start inside a sentence
TOP_UNIT = "Art|Sec|Ann|App|(?<=, )(?:No|Num|Item)"  # the start of a citation
SUBJECT_NOUN = "amendments?|changes?|annex|appendix|article"

# An exception, and the relative clause that gives it a day of its own.
THE = "the"
CHANGE = "amendment|change"
RELATIVE_PRONOUN = "which"
VERB_LAST = ""

# Where a clause ends.
SUBORDINATE = r"\ (?:on\ which|when|once|as\ soon\ as|provided|if|unless)"
AFTER_VERB = ""

# The opening sentence of an amendment, which has dates of earlier versions too.
AMENDED_AS_FOLLOWS = "amended as follows"
FROM = "from|as of"
EARLIER_VERSION = "last amended|version"

# Between a day and a second one that bounds it.
IN_FORCE = ""
HOWEVER = "but|however"
AT_THE_EARLIEST = r"(?:not|no)\ earlier\ than|at\ the\ earliest"
AT_THE_LATEST = r"(?:not|no)\ later\ than|at\ the\ latest"
HOWEVER_BEHIND = ""

# Plain words, in lower case: a start that holds beside a verb of ending, unless it is turned round.
PLAIN_START = ("take effect",)
OUT_OF = ()
