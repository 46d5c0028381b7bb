"""The small words that join the clauses of a sentence on taking effect. Entries are patterns."""

DAY = "Tag"  # after "1.", which is then no list label
BEFORE_LIST = r"(?<=treten\ )"  # where a list may start inside a sentence
TOP_UNIT = "Art|An[lh]|(?<=, )Num"  # the start of a citation
SUBJECT_NOUN = r"Änderung\w*|Anlage|Anhang|Artikel"

# An exception, and the relative clause that gives it a day of its own.
THE = "de[rn]"
CHANGE = "Änderung"
RELATIVE_PRONOUN = "d(?:er|ie|as)|welche[rs]?"
VERB_LAST = r"(?:in\ Kraft|wirksam)\ (?:tritt|treten|wird|werden)"

# Where a clause ends.
SUBORDINATE = (
    r",\ (?:jedoch\ |aber\ )?(?:erst\ |nur\ )?(?:(?:an|zu|in)\ dem|wenn|sobald|sofern|soweit|falls"
    r"|nachdem)"
)
AFTER_VERB = r"(?:(?<=Kraft)|(?<=wirksam))(?:,|\ und\b)(?!\ (?:frühestens|spätestens|jedoch|nicht))"

# The opening sentence of an amendment, which has dates of earlier versions too.
AMENDED_AS_FOLLOWS = "wie folgt geändert"
FROM = "zum|ab"
EARLIER_VERSION = r"zuletzt|Fassung|Stand\b"

# Between a day and a second one that bounds it.
IN_FORCE = r"in\ Kraft"
HOWEVER = "jedoch|aber"
AT_THE_EARLIEST = "frühestens"
AT_THE_LATEST = "spätestens"
HOWEVER_BEHIND = "jedoch|aber"

# Plain words, in lower case: a start that holds beside a verb of ending, unless it is turned round.
PLAIN_START = ("in kraft",)
OUT_OF = ("außer",)
