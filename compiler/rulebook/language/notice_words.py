"""The stock phrases of a notice: beside its dates, and on what it does to earlier letters and to books."""

import re

from rulebook.language import cover_words
from rulebook.language.letterhead_words import ANY_KIND
from rulebook.language.vocabulary import any_of, phrase

# Dates; each phrase ends where its date begins.
WEEKDAYS = (
    "montag|monday|mon|mo",
    "dienstag|tuesday|tues?|di",
    "mittwoch|wednesday|wed|mi",
    "donnerstag|thursday|thu(?:rs?)?|do",
    "freitag|friday|fri|fr",
    "samstag|sonnabend|saturday|sat|sa",
    "sonntag|sunday|sun|so",
)
WEEKDAY = phrase(*WEEKDAYS, before=r"\b", after=r"\.?,?[ \t](?:the |de[mn] )?$")
FILLER = phrase(
    r"de[mnr]|einschließlich|(?:handels|börsen)tag",
    r"the|and including|trade date",
    before=r"\b",
    after=r",? $",
)
RANGE = phrase(
    r"bis(?: zum| einschließlich)*",
    "to|until|through|till|[-–]",
    before=r"^,? ?",
    after=r"(?: and including)? ?$",
)
LIST = phrase("und|sowie|oder", "and|or|&|/", "", before=r"^,? ?", after=r"(?: (?:on|am))? ?$")
BETWEEN = phrase("zwischen", "between", before=r"\b", after=" $")
STARTS = phrase(
    r"\b(?:ab|vom|von|seit|zum|Wirkung (?:zum|vom))|(?:start|beginn|einführung|erster handelstag)[\w ]{0,20}",
    r"\b(?:from|as of|effective|starting|beginning|commencing)(?: on)?",
    r"\b(?:start|launch|go-live|effective|activation|first (?:trading day|day of trading))(?: \w+){0,3}",
    r"\b(?:introduced|launched|listed|starts?|begins?|takes? effect|into force|go(?:es)? live) on",
    after=r"(?: is| will be| ist)?[:\t]? ?$",
)
STARTS_BEHIND = phrase(
    r"in Kraft|eingeführt|wirksam|(?<!wieder )aufgenommen", before=r"^(?: [^\s,;]+){0,8} ", after=r"\b"
)
ENDS = phrase(
    r"\bbis(?: zum)?|\bmit Ablauf des|(?:\bende|letzter handelstag|enddatum)",
    r"\b(?:until|through|till|extended to|(?:ends?|expires?) on|end date"
    r"|last (?:trading day|day of trading))",
    after=r"(?: is| will be| ist)?[:\t]? ?$",
)
DEADLINE = phrase(
    r"spätestens(?: \w+){0,2}|\w*frist|anmeldeschluss|\bbitte\b.{0,100}\bbis(?: zum)?",
    r"\bby|no later than|deadline(?: \w+){0,4}",
    after=r"[:\t]? ?$",
)
PRODUCTION = phrase(cover_words.PRODUCTION.pattern, "launch")
TIME_OF_DAY = phrase(r"\d Uhr\b", r"\b\d\d?:\d\d\b|\d ?[ap]\.?m\b")
CALENDAR_OF_YEAR = phrase(
    r"feiertage|kalender|handelsfreie tage",
    r"holidays|calendar|holiday schedule|non-trading days",
    after=r"(?: (?:im|für|das|Jahr|in|for|the|year))* (?P<year>20\d\d)\b",
)
DATED = phrase(
    rf"(?:{ANY_KIND}|schreiben|beschluss\w*|fassung|letter|decision|version)s?\b"
    r"(?: (?:N[or]\. )?[\d/-]+)? (?:vom|of|dated)",
    r"\bdated|\bseit|\bsince",
    after=" $",
)
_PLANNED = any_of(
    r"geplant|vorgesehen|angekündigt|mitgeteilt|genannt|angegeben|informiert",
    r"planned|scheduled|announced|communicated|stated|informed|was to|were to|due to take",
)
INSTEAD_OF = phrase(
    r"(?:an)?statt|anstelle de[sr]|ursprünglich|bisher|(?<=\()(?:zuvor|vorher)",
    r"(?:alte|bisherige|ursprüngliche)[rs]? \w*(?:termin|datum)",
    r"instead of|rather than|previously|originally|formerly|initially(?= planned| scheduled)",
    r"(?:old|previous|original|former)(?: \w+)? date",
    before=r"\b",
    after=rf"(?:[ :\t,]+(?:{_PLANNED}\w*|am|ab|zum|für|wie|as|on|of|for|from))*[ :\t,]+$",
)
PLANNED = phrase(_PLANNED, before=r"(?<!\bas )(?<!\bwie )(?<!as previously )(?<!wie bereits )\b")
# In a sentence with one of those, these show that its date is the one that was planned.
WAS_THE_DAY = phrase(
    r"für $|\bdass\b|\bsollten?\b|\b(?:haben|hatten?) wir\b|\bwir (?:haben|hatten)\b|\b(?:wurde|war)\b",
    r"for $|\bthat\b|\b(?:was|were)\b|\bwe (?:had )?(?:announced|informed|stated|communicated)",
    before=r"\b",
)
NEW_DAY = phrase(
    r"auf|bis(?: zum)?|sondern(?: \w+){0,2}",
    r"(?:nun(?:mehr)?|jetzt|neue[rs]?|richtig\w*|korrekt\w*|stattdessen)\b[^,;]{0,50}",
    r"to|until|rescheduled for|but(?: \w+)?|(?:now|new|correct|should read)\b[^,;]{0,50}",
    before=r"\b",
    after=r"[:\t]? ?$",
)
NOT_ON = phrase(
    r"\bnicht(?: mehr)?(?:,? wie [^,]{3,40},?)? (?:am|zum|ab)",
    r"\bnot(?: \w+){0,3} (?:on|from)|\bnot",
    after=" $",
)
UNCHANGED = phrase(
    r"unverändert|weiterhin|\bbleib(?:t|en)|wie (?:geplant|angekündigt)|nicht (?:betroffen|berührt)",
    r"unchanged|\bremains?\b|\bstill\b|as (?:planned|announced|scheduled)",
    r"not affected|unaffected|\bstands?\b",
)
CLAUSE_END = phrase(r";|,? (?:aber|während|jedoch|wobei|but|while|whereas|although) ")

# What it does to an earlier letter
POSTPONES = phrase(
    cover_words.POSTPONES.pattern,
    r"verlegt|verlegung|\bnicht (?:am|zum)\b.{0,60}\bsondern",
    r"\bnot on\b.{0,60}\bbut\b",
    after=r"(?!ed (?:data|market|feed))",
)
EXTENDS = phrase(
    rf"^(?!.*(?:handel|trading)).*{cover_words.EARLY.pattern}",
    r"\bbis\b.{0,60}verlängert|verläng\w+.{0,120}\bbis\b|^Verlängerung",
    r"(?:exten(?:ded|sion|ds)|prolong\w+).{0,120}\b(?:until|through|to \d)|^Extension of (?!trading)",
)
CALLS_OFF = phrase(
    r"abgesagt|absage|nicht (?:\S+ ){0,8}statt\b",
    r"called off|not (?:take place|go ahead|proceed|be (?:launched|introduced|held))",
)
CANCELS = phrase(
    CALLS_OFF.pattern,
    r"entf[aä]ll|aufgehoben|aufhebung|zurückge|rücknahme|widerruf",
    r"cancel|withdraw|revok|rescind|no longer",
)
CORRECTS = phrase(
    cover_words.CORRECTS.pattern, r"\bentgegen\b|abweichend vo", r"contrary to|in error|incorrect"
)
REPLACES = phrase(
    r"ersetzt|widerruf(?:t|en)?|rücknahme|aufhebung|\bheb(?:t|en)|\bzieh(?:t|en)|an die Stelle",
    r"replac(?:es|ing|ement of)|supersed(?:es|ing)|withdraw(?:s|al of)?|revokes?|revocation of|rescinds?",
    r"cancels|cancellation of",
    after=r"(?: (?!announced|angekündigt|in\b|im\b|mit\b)[\w-]+){0,4}[ -]$",
)
IS_REPLACED = phrase(
    r"(?:wird|ist)\b[^,;]{0,50} (?:ersetzt|zurückgezogen|zurückgenommen"
    r"|widerrufen|aufgehoben|gegenstandslos)",
    r"(?:is|has been)(?: \w+){0,2} (?:replaced|superseded|withdrawn|revoked|rescinded|cancell?ed|void)",
    before=r"^(?: (?:vom|of|dated) [\w. ]{6,20}\d)?(?: \([^()]*\))? ",
)
CONFIRMS = phrase(
    r"\bwie (?:bereits |schon )?(?:i[mn]|mit)\b",
    r"\bas (?:\w+ ){1,2}(?:in|by|with)\b",
    after=r"(?: [\w-]+){0,3}[ -]$",
)
EARLIER_LETTER = phrase(rf"{ANY_KIND}|schreiben|letter", after=r"s? (?:vom|of|dated) $")

# What it does to a book
OF_RULES = phrase(r"änderung|in Kraft|wirksam", r"amend|change|effect|into force|attach")
_BOOK = any_of(
    r"(?<![\w-])(?!Anordnung|Zuordnung|Tagesordnung|Größenordnung|Markt|Rahmen)[\w-]*"
    r"(?:ordnung|bedingungen|spezifikation|(?:preis|entgelt|gebühren|leistungs)(?:verzeichnis|liste)"
    r"|satzung|regelwerk|bestimmungen|richtlinie|(?:handels|börsen)regeln)\w{0,3}\b",
    r"(?<!holiday )\b(?-i:Rules|Regulations|Conditions|Specifications|Ordinance|By-?[Ll]aws|Terms|Policy"
    r"|Procedures|Guidelines)\b",
    r"\b(?:rule ?books?|(?:price|fee) (?:list|schedule)|schedule of fees|contract specifications)\b",
    r"\b(?:exchange|trading|listing|market|clearing) rules\b|\bfee regulations\b|\b(?-i:Rules?|Chapters?) \d",
)
BOOK = re.compile(_BOOK, re.IGNORECASE)
_AMENDMENT = any_of(
    r"\w*änderung(?:en)?|anpassung(?:en)?|ergänzung(?:en)?|neufassung|(?:geänderte|aktualisierte)n? \w+",
    r"amendments?|changes?|modifications?|revisions?|updates?|adjustments?",
    r"(?:updated|amended|revised|new) (?:sections?|version|parts?|provisions?)",
)
_AMENDED = any_of(
    r"geändert|angepasst|ergänzt|aktualisiert|gefasst|(?:zu )?ändern|anzupassen|gestrichen|eingefügt",
    r"amended|changed|adjusted|updated|revised|modified|supplemented|restated|deleted|repealed|inserted",
)
_PART = (
    r"(?:(?:§§?|Anh\w+|Anlage\w*|Ziffer\w*|Nummer\w*|Annex\w*|Appendi\w+|Sections?|Numbers?|Part|Chapter)"
    r" [^;]{1,40}? (?:der|des|zu[rm]?|of|to) )?"
)
_TO_THE_BOOK = rf"{_PART}(?:(?!at |on |an |am |in |under )[\w®-]+ ){{0,4}}?{_BOOK}"
AMENDS_BOOK = phrase(
    rf"\b{_AMENDMENT} (?:de[rs]|zu[rm]?|i[mn]|a[mn]|von|to|of) {_TO_THE_BOOK}",
    r"\b(?:amend(?:s|ed|ing)?|chang(?:e|ed|ing)|revis(?:e|ed|es|ing)|modif\w+|updat(?:e|ed|es|ing)|adjust\w*"
    rf"|ändert|geänderte[ns]?|neue[ns]?|new) {_TO_THE_BOOK}",
    rf"{_BOOK}[^;]{{0,200}}?\b(?:is|are|be|been|being|was|were)(?: \w+ly| also| hereby)? {_AMENDED}\b",
    rf"{_BOOK}[^;,]{{0,100}}? (?:(?:will )?changes?\b(?! (?:to|of|in)\b)|(?:is|are|be) replaced)",
    rf"{_BOOK}[^;]{{0,200}}? (?-i:{_AMENDED}(?<![a-z]ed)|ändert sich)\b",
)
AMENDING_ACT = phrase(
    r"änderungssatzung|regel(?:werks)?änderung", r"amendment ordinance|\brule (?:changes?|amendments?)"
)
# "Pursuant to § 4 of the Exchange Rules" gives the ground for a measure, and not what is amended.
GROUND = phrase(
    r"gemäß|gem\.|nach|auf ?grund|auf (?:der )?Grundlage|laut|im Sinne",
    r"pursuant to|according to|in accordance with|under|in line with",
    r"on the basis of|as (?:defined|set out) in",
    before=r"\b",
    after=rf" (?:(?!{_AMENDMENT})[^;]){{0,70}}?{_BOOK}",
)
MOVES_FIGURE = phrase(
    r"erhöht|gesenkt|reduziert|steigt|sinkt",
    r"(?:increase|reduce|decrease)[ds]?|raised|lowered|rises?|falls?",
    before=r"\b",
    after=r"\b",
)
CHANGES_FIGURE = phrase(MOVES_FIGURE.pattern, rf"\b(?:{_AMENDED}|künftig|ersetzt|replaced)\b")
# Beside the name of a figure, these give it a new value or none.
SETS_FIGURE = phrase(
    MOVES_FIGURE.pattern,
    r"\b(?:erhöhen|senken|steigen|sinken|angehoben|entfällt|entfallen|erlassen|abgeschafft)\b",
    r"\bnicht mehr (?:erhoben|berechnet)",
    r"\b(?:rais(?:e|es|ing)|lowers?|lowering|increasing|reducing|cuts?|waiv(?:e[ds]?|ing)|abolish\w*)\b",
    r"no longer be (?:charged|levied)",
)
# These do so only beside a day: without one, they recall the figure.
STATES_FIGURE = phrase(
    r"\b(?:beträgt|betragen|kostet)\b.{0,80}\d",
    r"\b(?:will be|is|are)(?: set at)? (?:(?-i:[A-Z]{3}) ?|[$€£])\d",
)
FEE = phrase(r"\w*(?:gebühr(?:en)?|entgelte?s?)", r"fees?|charges?", before=r"\b", after=r"\b")
BARE_FEE = phrase("gebühr(?:en)?|entgelte?s?", "fees?|charges?")
CHARGES = phrase(FEE.pattern, r"\b(?:koste[tn]|costs?)\b")
NAME_OF_FIGURE = phrase(
    FEE.pattern,
    r"\w+(?:rabatte?|größen?|limite?s?|grenzen?|schwellen?)",
    r"rebates?|[\w-]+ (?:size|limit|threshold)s?",
    before=r"\b(?:(?P<kind>[a-z-]+) )??",
    after=r"\b",
)
FROM_A_DAY = phrase(
    r"ab|zum|Wirkung|in Kraft|künftig", "from|as of|effect(?:ive)?|force", before=r"\b", after=r"\b"
)
AMENDMENT = phrase(r"änder|anpass|angepasst|neufassung", r"amend|\bchange[ds]?\b|adjust|revis|updated")
# Then the provisions that a letter cites are not all that it changes.
AND_MORE = phrase(
    r"unter anderem|u\. ?a\.|insbesondere|z\. ?B\.|weitere\w* (?:änder|anpass)|redaktionell",
    r"among other|inter alia|including|in particular|e\.g\.|(?:further|other) (?:change|amendment)|editorial",
)
THE_AMENDMENT = phrase(
    r"\b(?:the|these|this) (?:attached )?amendments?\b",
    r"änderung.*\b(?:anh[aä]ng|anlage|beigefügt)",
    r"\b(?:anh[aä]ng|anlage|beigefügt).*änderung.*in Kraft",
)
# Then the sentence announces no change: there is none, or it is an old one, or only a plan.
NO_CHANGE = phrase(
    r"\bkeine[rn]? (?:\w+ )?(?:änderung|anpassung)",
    r"\bnicht (?:\w+ )?(?:geändert|angepasst|erforderlich|notwendig)",
    r"unverändert|unberührt|zuletzt geändert|\bwurden?\b.{0,200}\b(?:bereits|im (?:letzten|vergangenen))",
    r"konsultation zu|entwurf",
    r"\bno (?:\w+ )?(?:amendment|change)|\bnot (?:\w+ ){0,3}(?:amend|change|affect|requir|necessary)",
    r"unchanged|unaffected|(?:as|last) amended|\b(?:was|were|been) already|\blast (?:year|month)",
    r"consult\w+ on|\bpropos|\bdraft|(?:comments?|views|feedback) on|\bwhether\b|\bob\b",
    r"\bnot (?:be )?(?:increas|rais|reduc|lower)|\bnicht (?:erhöht|gesenkt)",
)

QUALIFIER = phrase(
    "für|der|des|an|zum?|über", "for|of|on|at|to", before=" ", after="(?: (?:die|der|das|den|the))? "
)
# Words that do not tell one exchange, book or notice from another
BARE_KINDS = "Bedingungen Ordnung Regeln Bestimmungen Conditions Rules Regulations Terms Specifications"
ANY_TITLE = "Handel Trading Futures Options Optionen Produkte Products neue new Circular Rundschreiben Notice"
