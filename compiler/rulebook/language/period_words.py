"""The words with which rule text says from and until when a figure holds, in German and English."""

import re

from rulebook.language.vocabulary import any_of, phrase

_WORD = {"before": r"\b", "after": r"\b"}
_BEFORE_A_DAY = r":?(?: (?:the|de[mnrs]))?(?: \w+(?:day|tag|woch),?(?: (?:the|de[mn]))?)? $"
_END_OF = r"(?: (?:the )?(?:end|close|expiry) of| (?:zum )?(?:Ablauf|Ende))?"

# What stands right before a date
FROM = phrase(
    r"(?:mit Wirkung )?ab(?: einschließlich)?|mit Wirkung (?:zum|vom)|seit|beginnend (?:am|mit)",
    r"(?:with effect |effective |starting |beginning |commencing )?(?:from(?: and including)?"
    r"|as (?:of|from))",
    r"(?:effective|starting|beginning|commencing)(?: on| in)?|effective date|on (?:and|or) after|since",
    before=r"\b",
    after=r"(?: (?:the )?(?:start|beginning) of| Anfang| Beginn)?" + _BEFORE_A_DAY,
)
OPENS_RANGE = phrase(
    r"(?:(?:in der Zeit|(?:im|für den) Zeitraum|für die Zeit) )?(?:vo[mn]|zwischen)",
    r"(?:(?:in|for|during) the period(?: from| between)?|between)",
    before=r"\b",
    after=_BEFORE_A_DAY,
)
UNTIL = phrase(
    r"bis(?: zum| einschließlich| einschl\.| längstens)*",
    r"(?:(?:up )?until|till|through|thru|up to)(?: and including)?",
    before=r"\b",
    after=_END_OF + _BEFORE_A_DAY,
)
JOINS_RANGE = re.compile(
    rf"(?i),? ?(?:[-–—]|(?:und |and )?(?:bis|until|till|through|(?:up )?to)|und|and)"
    rf"(?: zum| einschließlich| and including)*{_END_OF}(?: the| de[ms])? ?"
)
ONWARDS = phrase("an|ab", before=" ", after=r"\b")
BEFORE = phrase("vor", "before|prior to", before=r"\b", after=_BEFORE_A_DAY)
AFTER = phrase("nach", "after", before=r"\b", after=_BEFORE_A_DAY)
DURING = phrase(
    "im|für(?: das| den)?|in|nur", "in|for|during", before=r"\b", after=r"(?: the)?(?: calendar)? $"
)
REST_OF = phrase("für den Rest de[sr]", "for the (?:rest|remainder) of(?: the)?", before=r"\b", after=" $")
_ON_OR_IN = r"(?: (?:am|im|zum|ab|für|das|on|in|for|from|the))*"
FIRST_TIME = phrase(
    r"erstmal(?:s|ig)",
    r"first (?:be )?(?:charged|levied|paid|granted|appl\w+)",
    before=r"\b",
    after=_ON_OR_IN + _BEFORE_A_DAY,
)
LAST_TIME = phrase(
    r"letztmal(?:s|ig)",
    r"last (?:be )?(?:charged|levied|paid|granted|appl\w+)",
    before=r"\b",
    after=_ON_OR_IN + _BEFORE_A_DAY,
)
AT_THE_END = phrase(
    r"(?:mit (?:dem )?Ablauf|(?:am|zum|mit) Ende)",
    r"(?:at|with|upon) the (?:end|close|expiry) of",
    before=r"\b",
    after=_BEFORE_A_DAY,
)
ON = phrase("(?P<german>am)|zum|per", "on", before=r"\b", after=_BEFORE_A_DAY)
INCLUSIVE = phrase(r"einschließlich", r"inclusive|included", before=r",? \(?", after=r"\b\)?")
EVERY_YEAR = phrase(
    r"(?:eines )?(?:jeden|jedes|eines|des) \w*jahr", r"(?:of )?(?:each|every|the) (?:\w+ )?year", before=" "
)
AFTER_A_YEAR = phrase(
    r" (?:beträgt|betragen|gilt|gelten|wird|werden|ist|sind|kostet|nicht|ausgesetzt|erlassen)\b",
    r" (?:gezahlt|gewährt|erhoben|berechnet|aus)\b",
    r" (?:the|it|is|are|an?|only|and|und)\b|[,.;:)](?!\d)|$",
    r" (?:[A-Z]{3} |[$€£] ?)?\d",
)
QUARTERS = (
    r"first|1st|1\.|erste[sn]?",
    r"second|2nd|2\.|zweite[sn]?",
    r"third|3rd|3\.|dritte[sn]?",
    r"fourth|4th|4\.|vierte[sn]?",
)
QUARTER = "quarter|quartal"
HALF = "half|halbjahr(?:e?s)?"
YEAR = r"(?:calendar )?year|(?:kalender)?jahr(?:es)?|end|ende"
# It need not be the calendar's, so its first and last day are only likely.
BUSINESS_YEAR = r"(?:fiscal|financial|business) year|(?:geschäfts|wirtschafts)jahr(?:e?s)?"
MONTH_JOINS = "and|und|to|bis"

# Verbs
_HOLDS = (
    r"gilt|gelten|gültig|befristet|anzuwenden|anwendbar|Anwendung|gewährt|erhoben|berechnet",
    r"valid|appl(?:y|ies|icable)|effective|in (?:force|effect)|granted|charged|levied|limited|extended",
)
HOLDS = phrase(*_HOLDS, **_WORD)
_ENDS = (
    r"endet|enden|läuft|laufen|(?:außer|ausser) Kraft|aufgehoben",
    r"expires?|ends?(?! of)|lapses?|ceases? to (?:apply|have effect|be (?:in force|valid|effective))"
    r"|repealed|sunsets?|terminates?",
)
ENDS = phrase(*_ENDS, **_WORD)
ENDS_BEFORE = phrase(*_ENDS, before=r"\b", after=r"(?: \w+){0,2} $")
_SCHEME = any_of(
    r"\w*programm|(?:rabatt|sonder|werbe|einführungs)?aktion|(?:sonder|einführungs)angebot|pilot\w*",
    r"program(?:me)?|scheme|offer|promotion|campaign|pilot|incentive|this (?:clause|provision|paragraph)",
)
# "The programme closes" does not say which figures are the programme's.
SCHEME_ENDS = phrase(
    *_ENDS,
    "eingestellt|beendet",
    "closes?|discontinued|withdrawn|terminated",
    before=rf"\b{_SCHEME}(?: (?!(?:of|vo[mn]) \d)[\w.]+){{0,6}}? ",
    after=r"\b",
)
ENDS_AFTER = phrase(r"(?:wieder )?(?:(?:außer|ausser) Kraft|aufgehoben)", before=" ")
_STARTS = (r"in Kraft", r"takes? effect|(?:enters?|comes?) into (?:force|effect)|becomes? effective")
STARTS = phrase(*_STARTS, **_WORD)
_CHANGES = (
    r"erhöht|erhöhen|steig(?:t|en)|sink(?:t|en)|gesenkt|ermäßig(?:t|en)|reduzier(?:t|en)|angehoben"
    r"|verringert",
    r"increases?|increased|rises?|raised|falls?|decreases?|reduced|lowered|changes?|changed|reverts?",
    r"rising|increasing|falling|decreasing|drops?|dropping|go(?:es|ing)? (?:up|down)",
)
CHANGES = phrase(*_CHANGES, **_WORD)
_WAIVED = (
    r"entfällt|entfallen|ausgesetzt|erlassen|verzichtet|nicht(?: mehr)?(?= (?:erhoben|berechnet"
    r"|anzuwenden|gewährt))"
    r"|keine Anwendung|(?<=gilt )nicht(?: mehr)?(?= @)|nicht(?: mehr)?(?=\.?$)|kostenfrei"
    r"|gebührenfrei|entgeltfrei",
    r"waived|suspended|abolished|discontinued|(?:not|no longer) (?:be )?(?:charged|levied|appl\w+"
    r"|payable|granted)"
    r"|free of charge|(?:fee )?(?:waiver|holiday)",
)
_DISPENSABLE = any_of(
    "Gebühr(?:en)?|Entgelte?|Rabatte?|Bonus|Nachlass|Zuschlag", "(?:fee|charge|rebate|discount|surcharge)s?"
)
WAIVED = phrase(*_WAIVED, rf"(?:no|keine?) (?P<noun>{_DISPENSABLE})", **_WORD)
_STATES = (
    r"beträgt|betragen|kostet|kosten|beläuft sich|liegt",
    r"is|are|be|amounts? to|costs?|equals?",
)
STATES = phrase(*_STATES, *_HOLDS, **_WORD)
BECOMES = phrase("becomes?", **_WORD)
GIVES = phrase(
    *_STATES,
    *_HOLDS,
    *_CHANGES,
    "zahlen|erhalten|wird|werden|beginnt|endet",
    "pays?|receives?|starts|begins|opens|ends|closes",
    **_WORD,
)
_AUXILIARIES = r"ist|sind|wird|werden|findet|finden|tritt|treten|bleibt|shall|will|does|do|remains?"
VERB = phrase(*_STATES, _AUXILIARIES, "gilt|gelten|appl(?:y|ies)|must|may|muss|darf", **_WORD)
# Beside one of these, "bis zum" and "before" may set a deadline.
DUTY = phrase(
    r"zahlen|zahlbar|entrichten|fällig|\w+zu\w+en|zu [a-zäöü]+e[rl]?n(?=[.,;]|$)|muss|müssen|hat"
    r"|haben|kann|können|spätestens",
    r"payable|paid|due|must|has to|have to",
    **_WORD,
)
NEGATION = phrase(
    r"nicht(?! mehr als| weniger| über| unter)|kein\w*",
    r"(?:not|no)(?! (?:be )?(?:more|less|fewer|exceed))",
    **_WORD,
)

# What a figure can be
_PRICE = (
    r"\w*(?:gebühr(?:en)?|entgelte?s?|preise?|rabatte?|ermäßigung(?:en)?|nachlass|erstattung(?:en)?|vergütung"
    r"|zuschlag|abschlag|beitrag|betrag|beträge|pauschale|grenze|schwelle|limit|größe|tarif|wert|bonus"
    r"|(?<=\w)satz)",
    r"(?:fee|charge|price|rate|rebate|discount|surcharge|reduction|refund|cap|floor|limit|threshold"
    r"|size|amount"
    r"|margin|minimum|maximum|tariff|incentive|value|bonus)s?",
)
PRICE = phrase(*_PRICE, **_WORD)
FEE = phrase(r"gebühr(?:en)?|entgelte?|preise?|betrag", r"(?:fee|charge|price|rate|amount)s?", **_WORD)
_ARTICLE = r"(?:the|this|these|an?|d(?:er|ie|as)|diese[rs]?|eine?)"
_ADVERB = any_of(
    r"jedoch|aber|nur|erst|zunächst|vorerst|vorübergehend|befristet|übergangsweise|dann|noch|längstens|sich"
    r"|einheitlich|bereits|weiterhin|hingegen|rückwirkend|abweichend(?: (?:hiervon|davon|von §))?",
    r"however|but|only|initially|temporarily|then|still|instead|exceptionally|retroactively"
    r"|(?:notwithstanding|(?:by way of |in )?(?:derogation|deviation) from) (?:§|this|the above)",
)
# Things that have dates of their own: "for contracts until ..." may tell which contracts.
_THINGS = any_of(
    r"\w*(?:verträge|geschäfte|aufträge|orders?|anleihen|laufzeit|verf[aä]ll|fälligkeit|anträge"
    r"|zulassung|umsatz"
    r"|umsätze|kontrakte|serien|zeit)\w*",
    r"(?:contract|trade|transaction|bond|application|admission|expir|maturit|serie|turnover|volume"
    r"|term|month)\w*",
    r"\w+(?:ed|ing)|valid|made|due|held|sold|bought|sent|open",
)
ENDS_WITH_A_THING = re.compile(rf"(?i)(?<!per )(?<!je )(?<!pro )\b{_THINGS} \(?$")
MEASURES_A_THING = re.compile(
    rf"(?i)\b(?:with|having|mit|bei|{_THINGS} (?:of|von)|\w+ed (?:more than|at least"
    rf"|over))\b(?: [\w-]+){{0,4}} #"
)
PICKS_OUT = phrase(r"[a-zäöü]*ge\w+(?:t|en)", r"\w+(?:ed|ing)", before=r"\b", after=" $")
_TAIL = (
    rf"(?: (?:per|je|pro|an?|for each) (?:[\w-]+ )??(?!\w+(?:ed|ing)\b)[\w-]+| p\. ?a\.|/\w+"
    r"| (?:zzgl\.|zuzüglich|plus|excl\.) (?:USt|MwSt|Umsatzsteuer|VAT)\.?| netto| net)*"
    rf"(?: (?:for|für|nach|gemäß|under)(?: (?!{_THINGS}\b)[\w§-]+){{1,3}})?"
)
_COUNTED = any_of(r"kontrakte|stück|aktien|orders|einheiten", r"contracts|lots|shares|units|orders|messages")
_SUBJECT = rf"(?: (?:{_ARTICLE}(?: [\w-]+){{1,3}}?|sie|es|er){_TAIL})?"
# In these, `#` stands for a figure, `@` for a period and `§` for a citation. Each ends where a period begins.
OPENS_CLAUSE = re.compile(rf"(?i)(?: ?(?:{_ADVERB}|@))* ?(?:{any_of(*_HOLDS)}(?: {_ADVERB})* ?)?")
AFTER_A_FIGURE = re.compile(rf"(?i)#\W?(?: {_COUNTED})?{_TAIL}(?: {_ADVERB})* ?$")
AFTER_A_VERB = re.compile(
    rf"(?i)\b(?:{any_of(*_STATES, *_HOLDS, *_ENDS, *_CHANGES, *_WAIVED, _AUXILIARIES)}(?: sich)?"
    rf"|{any_of(*_PRICE)}{_TAIL})(?: {_ADVERB})* ?$"
    r"|\b(?:beträgt|betragen|kostet|kosten|gilt|gelten|wird|werden|erhalten|erhält|sich|steigt"
    rf"|sinkt){_SUBJECT}(?: {_ADVERB})* ?$"
)
# A period after these is that of the figure, or only that of the payment.
IS_PAID = phrase(
    "paid|offered|given|credited", before=r"\b(?:is|are|will be) (?:only )?", after=" (?:only )?$"
)
# "The fee of EUR 5", where the fee and not something that it is for is the sentence's subject
NAMES_ITS_FIGURE = re.compile(
    r"(?i)(?:^|[,@] |\b(?:wird|werden|gilt|entfällt"
    rf"|auf) )(?:{_ARTICLE} )?(?:[\w-]+ ){{0,2}}{any_of(*_PRICE)}{_TAIL}"
    r" (?:of |von |in Höhe von |is |beträgt |\()?$"
)
# A date in such a clause, or before such a participle, picks out things.
SUBORDINATE = phrase(
    r"wenn|sofern|soweit|falls|dass|deren|dessen|denen|welche\w*|(?<=, )d(?:er|ie|as)(?! (?-i:[A-ZÄÖÜ]))",
    r"that|which|who|whose|if|unless|where|when|provided",
    **_WORD,
)
PARTICIPLE = re.compile(r" (?:neu |erstmals )?(?!folgend)[a-zäöüß]+(?:t|en|nd|ig)e[mnrs]? [A-ZÄÖÜ]")
CLAUSE_BREAK = phrase(
    r"[,;(\n]|\b(?:und|sowie|aber|bzw|sondern)\b", r"\b(?:and|but|whereas|while)\b", r" [/|] "
)
CONJUNCTION = phrase("und|sowie", "and|but", **_WORD)

# Periods that are told by another
THEREAFTER = phrase(
    r"danach|anschließend|ab dann|nach (?:diesem|dem genannten) (?:Tag|Datum|Zeitpunkt|Zeitraum)",
    r"thereafter|afterwards|subsequently|after (?:that|this)(?: (?:date|day|period|time))?|from then on|then",
    **_WORD,
)
UNTIL_THEN = phrase(
    r"bis dahin|bis zu diesem (?:Tag|Datum|Zeitpunkt)|zuvor|davor|vorher",
    r"until then|(?:until|before|prior to) (?:that|this)(?: (?:date|day|time))?|before then",
    **_WORD,
)
REPLACED = phrase(
    r"(?:an)?statt|anstelle(?: von)?|bisher|sonst|ansonsten|im Übrigen|regulär",
    r"instead of|in place of|rather than|previously|formerly|currently|otherwise|normally",
    before=r"\b",
    after=r":?(?: (?:der|des|the|it is|beträgt sie|bisher))?(?: \w+ (?:von|of))? $",
)
CHANGED_TO = phrase(r"auf|(?P<by>um|by)", "to", before=r"\b", after=" $")
DEROGATES = phrase(
    r"abweichend|jedoch|stattdessen", r"notwithstanding|derogation|deviat\w+|however|instead", **_WORD
)
ADDS = phrase(
    r"zusätzlich\w*|weitere\w*|außerdem|daneben|ferner|zuzüglich|mindest\w+|höchst\w+",
    r"addition(?:al(?:ly)?)?|further|also|extra|plus|minimum|maximum",
    **_WORD,
)
# Words that do not say what a figure is for
STOCK_WORD = re.compile(
    any_of(*_HOLDS, *_CHANGES, _AUXILIARIES, _ADVERB)
    + "|"
    + any_of(
        r"aus|hiervon|davon|neue[rs]?|ermäßigte[rs]?|reduzierte[rs]?|genannten?|(?:nach)?folgenden?"
        r"|vorstehenden?"
        r"|zeitraum|(?:einführungs|aktions)preise?|wieder|erhebung",
        r"notwithstanding|way|derogation|deviation|new|listed|above|below|period|introductory|promotional"
        r"|programme|program|scheme|temporary|again|force|effect|becomes?",
    ),
    re.IGNORECASE,
)

# What a sentence with no figure can end
_THIS = r"(?:this|these|diese[rs]?)"
THIS_BOOK = phrase(
    r"\w*(?:ordnung|satzung|gesetz|bedingungen|verzeichnis|liste|spezifikationen)",
    r"ordinance|act|rules|regulations?|conditions|list|schedule|specifications|by-?laws?",
    before=rf"{_THIS} (?:[\w-]+ ){{0,2}}",
)
THIS_SECTION = phrase(
    r"paragra(?:f|ph)en|paragraf|artikel|anlage|anhang|abschnitt|§",
    r"section|article|annex|appendix|rule|chapter",
    before=rf"{_THIS} ",
)
THIS_PROVISION = phrase(
    r"absatz|nummer|ziffer|(?P<vague>vorschrift(?:en)?|bestimmung(?:en)?|regelung(?:en)?|provisions?"
    r"|clause|paragraph)",
    r"sub-?section|number|item",
    before=rf"(?:{_THIS}|die(?= Regelung$)) ",
)
IDLE_WORD = re.compile(rf"(?i){_ADVERB}|aus|und|and|hereby|wieder|sowie|at|midnight")
STATES_BEFORE = re.compile(
    rf"(?i)(?:{any_of(*_PRICE)}(?: (?:are|is|shall|will))?(?: {any_of(*_HOLDS, *_STATES)})?"
    r"|\b(?:gelten|gilt|werden))"
    rf"(?: {_ADVERB})* $"
)
PROVISIONS_OF = phrase(
    r"die (?:Regelung|Vorschrift|Bestimmung)(?:en)? (?:nach|in|de[rs]|gemäß)",
    r"the (?:provisions?|rules?) (?:of|in|under)",
    before="^",
    after=" ",
)
PRONOUN = phrase(r"sie|er|es|dies|das", r"it|this|they")
POINTS_BACK = phrase(_THIS, **_WORD)
# What ends is not the provision that follows these words.
CHANGES_TO = phrase(
    r"(?:Änderung|Anpassung)(?:en)? (?:in|an|zu|von|de[rs])",
    r"(?:amendments?|changes?)(?: made)? (?:to|in|of)",
    before=r"\b",
    after=r" (?:§|Art|Sec|Number|Nummer|Nr|Ziff|An[lnh]|App|\d)",
)

# Tables
CURRENT = phrase(r"aktuell\w*|derzeit\w*|bisher\w*|alte?[rs]?", r"current|present|existing|old", **_WORD)
PER_SOMETHING = phrase("je|pro", "per", before=r"\b", after=r" [\w-]+")
TABLE = phrase("tabelle", "table")
# A caption's date after one of these is the table's.
DATES_A_TITLE = re.compile(rf"(?i)(?:\b(?:{any_of(*_HOLDS)}(?: {_ADVERB})?|{FEE.pattern}) |\()$")
HAS_EFFECT = phrase("mit Wirkung", "effective|with effect")
STATE_ON = phrase("seit", "as of|since")
# Then the date is about something that the line mentions: "For orders valid until ...".
NO_TITLE = phrase(
    r"^für\b|\b(?:war(?:en)?|deren|bisherigen?|früheren?|alten?|ersetzen)\b",
    r"^for\b|\b(?:was|were|that|which|whose|those|previous|former|old|replaces?)\b",
    r"(?:\S+ ){8}",
)
# Then it is the exception that starts or ends, and not the figure.
EXCEPTION = phrase(
    r"erlass|rabatt|befrei|ermäßigung|\bnicht\b|\bkein", r"waive|discount|rebate|exempt|\bnot\b|\bno\b"
)
FROM_HEADING = phrase(
    r"(?:(?:gültig|gilt|wirksam|anwendbar) )?(?:ab|vo[mn]|seit)|Gültigkeitsbeginn|Inkrafttreten",
    r"(?:(?:valid|effective|applicable|applies|in force) )?(?:from|as of|since)|effective(?: date)?",
    after=":?",
)
UNTIL_HEADING = phrase(
    r"(?:(?:gültig|gilt|befristet|anwendbar) )?bis(?: zum| einschließlich)?|Gültigkeitsende",
    r"(?:(?:valid|effective|applicable|applies|in force) )?(?:until|till|through|(?:up )?to)",
    after=":?",
)
PERIOD_HEADING = phrase(
    r"Gültigkeit(?:szeitraum)?|gültig|Geltungs\w+|Zeitraum", r"valid(?:ity)?(?: period)?|period", after=":?"
)
# The dates in such a column are those of the thing that the row is about.
OWN_DATES_HEADING = phrase(
    r"laufzeit|fällig|verfall|liefer|handel|zeichnung|frist",
    r"matur|expir|deliver|trading|subscri|\bterm\b|tenor|listing",
)
