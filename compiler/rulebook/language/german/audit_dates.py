"""The audit's cues for dates, and for the role that each may have. `audit_figures.py` says what a cue is."""

# Dates
# The first letters of each.
MONTHS = {
    1: "j[aä]n",
    2: "feb",
    3: "m(?:är|aer|rz)",
    4: "apr",
    5: "mai",
    6: "jun",
    7: "jul",
    8: "aug",
    9: "sep",
    10: "okt",
    11: "nov",
    12: "dez",
}
ORDINAL_ENDING = ""
OF_MONTH = ""  # between a day and its month
SINCE_YEAR = "ab"
UNTIL_YEAR = "bis"
THE_YEAR = "dem Jahr|zum Jahr"
BEFORE_A_YEAR = r"ab|für|bis|\w*jahr\w*|quartal"
MONTH_NAME = "Januar|Februar|März|Mai|Juni|Juli|Oktober|Dezember"  # case matters
# In a closing article, these speak of a time though they give no day, as a month or a year does.
SOME_TIME = "erprobung|quartal|jahresende|halbjahr|probeweise|versuchsweise|unter dem Vorbehalt"

# Starts and ends
STARTING = (
    r"\berstmals",
    r"\b(?:in ?kraft\w*|wirk\w*|ab|seit|zum|gült\w*|gilt|gelten|beginn\w*|produktion\w*|einführ\w*)",
    r"\b(?:eingeführt|anzuwenden|anwendung|verschob\w*|verschieb\w*)",
)
ENDING = (
    r"\b(?:bis|außer ?kraft\w*|ausser ?kraft|ablauf|ende[tn]|läuft|laufen|befristet|verlängert|entfäll\w+"
    r"|aufgehoben)\b"
)
OUT_OF_FORCE = "(?:außer|ausser) ?kraft"  # soon after a date, it makes that an end
ON = "am|des|per"  # after these, the cue may follow the date
BEFORE_LAST_DAY = "bis|ablauf"  # the date is the last day, and not the first without the rule
AFTER_RANGE = " zum| dem"  # it may follow the word that joins two days
AND = "und"
BETWEEN = "zwischen"
UP_TO = ""
# These turn a start into an end, and an end into a start.
REVERTING = r"wieder|letztmal\w+|entfällt"
# What is suspended until a day starts then.
SUSPENDING = r"\b(?:ausgesetzt|keine Anwendung|nicht anzuwenden)\b|\bnicht <APPLYING>"
APPLYING = "in Kraft"
RETROACTIVE = r"rückwirk\w+"
OF_FORCE = r"kraft|wirk|\bgilt|\bgelten"  # the sentence speaks of being in force
LASTING = "befristet|gültig|vorübergehend"  # further words on how long something applies
# Any later day in a sentence that opens so may start or end an amendment.
ITS_CHANGES = r"(?:Die|Diese) \w*(?:Änderung(?:en)?|Maßnahme|Regelung|Erhöhung|Senkung) "
# The end of such a rule may be the start of the amendment.
APPLIES_NOW = r"(?:bisherig|derzeitig|aktuell|alt)e\w?"

# Periods with no day
WEEKS_OR_MONTHS = "Wochen?|Monate?"
PERIOD = "Wochen?|Monate?n?|Jahre?n?"
LATER = "später"
AFTER = "nach(?: Ablauf von)?"
FOR_A_PERIOD = (
    r"\b(?:für|auf) (?:(?:einen|den) Zeitraum von |die Dauer von |die (?:nächsten|ersten) |zunächst )?\w+ "
    r"(?:Wochen?|Monate?n?|Jahre?n?)\b",
    r"\bbis (?:zum )?(?:(?:Jahres|Quartals|Monats)ende|Ende (?:des|dieses) (?:Jahres|Quartals|Monats))\b",
    r"\b(?:nach )?\w+ (?:Wochen?|Monate?n?|Jahre?n?)\b(?=.{0,60}außer Kraft)",
)
FOR_SOME_DAYS = r"\d{4},? für (?:[\w-]+ ){1,3}\w*tagen?\b"  # after the year of a start
# Without one of these, a period is only something that a rule counts.
TEMPORARY = r"wieder\b|folgt|erhoben|befristet|vorübergehend|außer Kraft|Wirkung|gilt|gelten"
MAY_BE_ITSELF = "Die|Sie"  # how a line of rule text must open to be searched for a period; case matters

# What a date governs
THIS_BOOK = (
    r"(?:\bdiese[rs]?|^\W*(?:\d\) )?(?:die|das)) \w*(?:ordnung|satzung|gesetz|bedingungen|verzeichnis)\b",
    "^(?:sie|es) ",
)
THIS_PROVISION = (
    r"\bdiese[rs]? (?:paragra\w+|absatz|artikel|vorschrift|bestimmung|regelung|anlage|abschnitt|tabelle"
    r"|gebühr)(?:e?n)?\b",
    r"\b(?:absatz|absätze|satz|sätze) \(?\d",
)
OPENING_ARTICLE = "Die "  # it may stand before a citation that opens a sentence; case matters
OPENING_CITATION = "Art|An[lnh]"  # the start of that citation

# Dates that start and end nothing
# A date in such a clause picks out things, unless the clause speaks of being in force.
RELATIVE_CLAUSE = r", (?:\w+ )?(?:die|der|das|denen|dem|deren|welche\w*|ob)\b"
IN_FORCE = "gilt|gelt|gült|befrist|kraft|wirk"
# So does a date before such a participle; case matters.
PARTICIPLE = " (?!gelt|gült|befrist)[a-zäöüß]+(?:t|en|nd)e[mnrs]? [A-ZÄÖÜ]"
PICKED_OUT = ""  # and one after such a participle
# "Ist bis zum 31. März zu zahlen" sets a deadline. What "ist nur bis zum" to be paid, ends.
BEFORE_A_DEADLINE = r"(?<!\bnur )(?<!\bnoch )(?<!befristet )\bbis (?:zum |spätestens )+$"
AFTER_A_DEADLINE = r" (?:an \w+ \w+ )?(?:zu (?:zahlen|entrichten|überweisen)|einzuzahlen|fällig)\b"
OF_MATURITIES = "laufzeit|fälligkeit"  # over a column of the dates of things
# Beside one of these, a date is that of a formality, unless the sentence speaks of force too.
FORMALITY = (
    "aushang|bekannt ?gemacht|veröffentlich|abrufbar|widerspruch|einspruch|ausgefertigt|erreichbar|einsicht",
    r"ausgehängt|abgenommen|\bberichte[nt]|gesonderte\w* Rundschreiben",
)
STAYS_AS_IT_IS = "unberührt|nicht berührt"
DATED = r"vom|v\."  # before the date of a document
NOT_DATED = "wirkung|gültig|gilt|gelten|zeit"  # shortly before that, these make it a start
AMENDED = "geändert|änderung"  # the document that is dated is an amendment
# With the next two, it is the legal basis that was amended.
UNDER = r"auf ?grund|gemäß|\w*grundlage:?"
LAW = r"gesetz|(?-i:[a-z]G\b)"
WAS_AMENDED = "geändert"
TRIAL = ""  # after "test", these name a trial in production
SIMULATION = r"\btest(?:umgebung|system|start)\b(?! <TRIAL>)"  # beside one of these, a date is that of a test
PRODUCTION = "produktion"
IN_ENVIRONMENT = ""  # after a date, before "der Produktion"; the English word covers it
ARTICLE = "der "
ENVIRONMENT = "produktion"
# Beside one of these, a date is that of something that the reader is to do or to attend.
APPOINTMENT = (
    r"\b(?:spätestens|anmeld\w+|einzureichen|zuvor|bisher|ursprünglich)\b",
    r"\b(?:vorgestellt|erläutert|besprochen)\b",
)
NO_APPOINTMENT = "wirkung|kraft"  # but not right after these
