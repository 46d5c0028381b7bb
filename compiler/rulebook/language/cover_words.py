"""The words with which a cover letter gives each of its dates a role, and revises an earlier announcement."""

import re

from rulebook.language.vocabulary import phrase

_WORD = {"before": r"\b", "after": r"\b"}
_BEFORE_A_DAY = r":?(?: (?:the|de[mnr]))?(?: \w+(?:day|tag|woch),?(?: (?:the|de[mn]))?)? $"
SEPARATOR = phrase(
    r"(?<!day|tag)[,;](?![^()]*\))", r"\b(?:und|sowie|sondern|während|and|but|whereas|while)\b"
)

# A start
START_FIELD = phrase(
    r"gültig ab|Inkrafttreten|wirksam ab|Gültigkeit|Produktions(?:start|beginn)|Start der Produktion",
    r"Produktion|(?:Start|Einführungs|Aktivierungs)(?:datum|termin)|Handelsstart|neuer Termin|neues Datum",
    r"effective(?: date| from| as of)?|valid from|production(?: start| launch)?(?: date)?|go-live(?: date)?",
    r"(?:activation|launch|start|implementation|operative|introduction|new) date|entry into force",
    before=r"\b",
    after=r"(?: \([^()]{1,60}\))?(?: ?[:,]| (?:is |ist |will be )?(?=(?:der |on )?(?:\w+\.? ?\d|\d))|$)",
)
CHANGES = phrase(
    r"änder|angepasst|anpass|ergänz|eingeführt|einführ|erhöh|gesenkt|senk|reduzier|\bgilt\b|\bgelten\b|gültig",
    r"erhoben|berechnet|in Kraft|wirksam|Wirkung|beschlossen|Beschl[uü]ss|umgesetzt|aktiviert|produktion",
    r"amend|change|adjust|introduc|increas|reduc|lower|rais(?:e|ing)|appl(?:y|ies|icable)|effect|charge",
    r"levied|into force|in force|decided|decisions?\b|implemented|activated|operative|production|\bvalid\b",
)
AS_PER_DAY = phrase(
    r"zum|per|(?:ab|mit) dem Handelstag",
    r"(?:starting|beginning) with",
    r"(?:from|as of|(?:starting|beginning) (?:with|on)) (?:the )?(?:trading|business) day",
    r"(?:from|as of|at|with) the (?:start|beginning|opening) of (?:trading|business) on",
    before=r"\b",
    after=",?" + _BEFORE_A_DAY,
)
# With one of these, "on" a day is a start too.
TAKES_EFFECT = phrase(
    r"in Kraft|wirksam|eingeführt|umgesetzt|aktiviert|Produktion|geändert|angepasst|erfolg(?:t|en)\b",
    r"takes? effect|effective|operative|into (?:force|effect)|production|go(?:es)?[- ]live",
    r"(?:will|to) be (?:introduced|implemented|activated|launched|amended|changed|adjusted)",
)
NOT_UNTIL = phrase(r"\bnot (?:be )?(?:\w+ ){1,3}until", after=_BEFORE_A_DAY)
_THE_CLOSE = (
    r"(?:nach (?:dem )?(?:Handels|Börsen|Geschäfts)(?:schluss|ende)"
    r"|(?:after|at) (?:the )?(?:close|end) of (?:trading|business)|after (?:the )?market close)"
)
# `@` stands for the date.
AFTER_THE_CLOSE = phrase(rf"{_THE_CLOSE} (?:am|des|on) (?:\w+, (?:de[mn] )?)?@", rf"@,? {_THE_CLOSE}")
WITH_EFFECT = phrase(r"Wirkung (?:zum|vom|ab)", r"with effect from", after=_BEFORE_A_DAY)
# It opens a part of a cover letter: "B. Block trades".
SECTION_LABEL = re.compile(r"(?:[A-Z]|\d(?:\.\d)?|[IVX]+)[.)] ")
FIELD_ENDS = phrase(
    r":|ab|ist(?: der)?", r"date|start|effective|is|be|from|as of", after=r" (?:\w+(?:day|tag|woch),? )?$"
)
STARTS_BEFORE = phrase(r"ab|Wirkung (?:zum|vom)", r"from|as of|effective", before=r"\b", after=_BEFORE_A_DAY)
RETROACTIVE = phrase(r"rückwirk", r"retro(?:active|spective)")
CONDITION = phrase(
    r"vorbehaltlich|unter dem Vorbehalt|voraussichtlich|frühestens|spätestens|nicht vor|sobald|sofern"
    r"|geplant",
    r"subject to|provided that|expected|planned|probably|at the (?:earliest|latest)|not before|as soon as",
    r"no (?:earlier|later) than|once|if|conditional",
    before=r"\b(?<!wie )(?<!as )(?<!originally )(?<!ursprünglich )",
    after=r"\b",
)
PLANNED = phrase("geplant", "planned", **_WORD)
NO_DAY_YET = phrase(
    r"bis auf Weiteres|unbestimmte Zeit|späteren (?:Zeitpunkt|Termin)|noch (?:bekannt|mit)\w*|gesondert\w*",
    r"until further notice|indefinitely|later date|(?:to|will) be (?:announced|communicated|determined)",
)

# Other roles
SIMULATION = phrase(
    r"simulat|\btest(?:s|ing|umgebung|phase|betrieb| environment)?\b|dress rehearsal|Generalprobe"
)
# A change "on a test basis", or "after testing", is one in production.
IN_SIMULATION = phrase(
    r"simulat|Generalprobe|\bTest(?:umgebung|system|start|beginn)|zum Test|getestet",
    r"dress rehearsal|\btest(?:ing)? (?:environment|system|start)|\btested|for testing|^Test\w*(?: \w+)?:",
)
PRODUCTION = phrase(r"produktion|Echtbetrieb|Wirkbetrieb", r"production|go(?:es)?[- ]live")
APPOINTMENT = phrase(
    r"\w*frist|\w*veranstaltung|anmeld\w+|einzureichen|Schulung\w*|Rückmeldung\w*|Widerspr\w+|Einwend\w+",
    r"webinars?|workshops?|deadline|regist(?:er|ration)|submit\w*|feedback|training|objections?|consultation",
    **_WORD,
)
CALLED_OFF = phrase(
    r"(?:bisher|zuvor|vorher|ursprünglich|(?:an)?statt|anstelle)(?: (?!\w*(?:nun|jetzt))[^\W\d]+){0,4}",
    r"(?:bisherige|alte|ursprüngliche)[rs] (?:Termin|Datum)|(?:previous|old|original) (?:\w+ )?date",
    r"nicht(?: [^\W\d]+){0,3} (?:am|zum|ab|bis(?: zum)?)|über",
    r"(?:previously|originally|initially (?:planned|scheduled|announced)|formerly|instead of|rather than)"
    r"(?: (?!now)[^\W\d]+){0,4}",
    r"not(?: (?!before|but)[^\W\d]+){0,6} (?:on|from|as of)|not|beyond",
    before=r"\b",
    after=_BEFORE_A_DAY,
)
OF_THE_PAST = phrase(
    r"seit|bereits|wurden?|trat(?:en)?|getreten|hatte|galt(?:en)?",
    r"since|already|was|were|had|announced|informed|took effect|(?:came|entered) into|became",
    **_WORD,
)
OF_WHAT_APPLIES_NOW = phrase(
    r"(?:bisherig|derzeitig|aktuell|bestehend|gegenwärtig|laufend)\w*|alte[nrs]?",
    r"current(?:ly)?|existing|previous|former|old|present",
    **_WORD,
)

# An end
UP_TO = phrase("bis|zwischen", "until|till|through|between", **_WORD)
BEYOND = phrase("beyond", after=_BEFORE_A_DAY)
END_OF = phrase("Ende|Ablauf des", "end of", before=r"\b", after=" $")
AT_LEAST_UNTIL = phrase(r"(?:mindestens|wenigstens|zumindest)", r"at least", after=r"(?: \w+){1,4} $")
_FORMER = (
    r"(?:bisherig|vorherig|ursprünglich|alt|regulär|früher)e\w?|previous|former|original|old|regular|standard"
)
_THE_NEWS = (
    r"(?:Erhöhung|Senkung|Maßnahme|Änderung(?:en)?|(?:höhere|niedrigere|erhöhte|ermäßigte|neue)n? \w+"
    r"|increase|reduction|measure|amendments?|(?:higher|lower|increased|reduced|new) \w+)"
)
THE_OLD_RULE = phrase(rf"(?:{_FORMER}|(?:derzeitig|aktuell)e\w?|current)", before=r"\b", after=r" \w")
REVERTS = phrase(
    r"and (?:is|are|will be) (?:reversed|rolled back|lifted|undone)|und (?:wird|werden) .{0,40}rückgängig",
    rf"entf[aä]ll(?:t|en) (?:\w+ ){_THE_NEWS}|{_THE_NEWS} .{{0,60}}"
    r"(?:no longer|reversed|rolled back|nicht mehr|entfällt|entfallen|zurückgenommen|rückgängig)",
    rf"wieder (?:\w+ ){{1,2}}(?:{_FORMER})|(?:{_FORMER}) \w+ (?:gilt|gelten) .{{0,40}}wieder",
    rf"reverts?|returns? to (?:\w+ )?(?:{_FORMER})|(?:{_FORMER}) (?:\w+ ){{1,3}}appl(?:y|ies) again",
    rf"(?:{_FORMER}) (?:\w+ ){{1,3}}(?:again appl(?:y|ies)|restored|reinstated)",
    **_WORD,
)
ENDS = phrase(
    r"ende[tn]|läuft|laufen|außer Kraft|letzter Tag|Enddatum",
    r"expires?|ends?|ceases? to \w+|lapses?|last day|(?:end|expiry) date",
    **_WORD,
)
LASTS = phrase(
    r"gilt|gelten|gültig|befristet|in Kraft|wirksam|vorübergehend|Zeitraum|Gültigkeit|verlängert"
    r"|Verlängerung",
    r"appl(?:y|ies|icable)|valid(?:ity)?|limited|temporar(?:y|ily)|effect(?:ive)?|in force|period|runs?",
    r"exten(?:d|ded|sion)|prolonged",
    **_WORD,
)
GOES_OUT_OF_FORCE = phrase("außer Kraft", "ceases? to")
FOR_A_WHILE = phrase(
    r"(?:für|auf)(?: (?:einen|den) Zeitraum von| die Dauer von| zunächst| vorerst)*",
    r"for(?: an? (?:\w+ )?(?:period|duration|term) of| initially)?|limited to",
    before=r"\b",
    after=r" (?P<count>\w+) (?:Kalender|calendar )?"
    r"(?:(?P<weeks>woche|week)|(?P<months>monat|month)|jahr|year)(?:e?n?|s)\b",
)
ONE = phrase("eine?[mnr]?", "a")

# Without one of these, so many months may be what a rule counts, and not how long it lasts.
IS_TEMPORARY = phrase(
    r"befristet|vorübergehend|probeweise|testweise",
    r"(?:Dauer|Zeitraum) von .{0,60}(?:erhöh|gesenkt|senken|reduzier"
    r"|erlassen)",
    r"^(?:Sie|Die(?:se)? (?:\w+ )?(?:Änderung|Anpassung|Maßnahme|Senkung|Erhöhung)\w*) (?:gilt|gelten)\b",
    r"temporar|trial|(?:rais|lower|reduc|increas|waiv)\w+ .{0,120}for (?:a period|the duration) of",
    r"^(?:It|They|Th(?:e|is|ese) (?:\w+ )?(?:change|amendment|measure|reduction|increase)s?) "
    r"(?:will )?(?:appl(?:y|ies)|(?:is|are|be) (?:valid|limited)|remains? in|takes? effect)",
)

# Revising an earlier announcement
ANNOUNCEMENT_OF = phrase(
    r"Rundschreibens?|Bekanntmachung|Mitteilung|Änderungssatzung|Schreibens?",
    r"circular|announcement|notice|amendment ordinance|letter|bulletin",
    before=r"(?<!Fassung der )\b",
    after=r"(?: (?:der|des|of the) (?:[A-ZÄÖÜ]\w+ ?){1,4})?,? (?:vom|of|dated|from|(?:published|issued) on) ",
)
NTH_ORDINANCE = phrase(
    "Änderungssatzung", "Amend(?:ment|ing) Ordinance", before=r"\b(?P<ordinal>[\w-]+\.?) ", after=r"\b"
)
ORDINANCE_TO_A_BOOK = phrase(r"Änderungssatzung (?:zu|de[rs])", r"Ordinance (?:to|for|of the)\b")
CITES_A_VERSION = phrase(r"geändert|zuletzt|Fassung", r"amended|version", after=r"(?: \S+){0,5} $")
FURTHER_NUMBER = phrase(
    ",| und| sowie", " and", after=r" (?:N[or]\. )?(?P<number>\d{1,4} ?/ ?\d\d(?:\d\d)?)\b"
)
# These branches of a venue number their circulars apart from it.
BRANCH = phrase("Clearing|Repo|Bonds?", **_WORD)
SERIES = re.compile(rf"(?:\b(?:[A-ZÄÖÜ]\w+|(?i:{BRANCH.pattern}))[ -]){{1,3}}$")
NUMBER_OF = phrase("vom", "of|dated", before=r"/\d{2,4},? ", after=" ")
_POSTPONING = (
    r"verschob|verschieb|vorgezogen|verlegt|verzöger",
    r"postpone|defer|delay|(?:brought|bring) forward|push(?:ed)? back|reschedul|\bmoved\b",
)
_EXTENDING = r"verläng", r"extend|extension|prolong"
_FOR_GOOD = r"dauerhaft|unbefristet|entfristet", r"permanent|without (?:a )?time limit"
FOR_GOOD = phrase(*_FOR_GOOD)
POSTPONES = phrase(
    *_POSTPONING,
    r"neue[rs]? (?:Termin|Datum)|(?:tritt|treten) nun(?:mehr)?\b",
    r"new (?:\w+ )?date|now (?:takes? effect|(?:enter|come)s? into|becomes? effective)",
    r"\b(?:tritt|treten|gilt|gelten) erst (?:am|ab|zum)\b|\bshift(?:s|ed) to \d",
)
_EARLY = (
    r"vorzeitig|verkürzt",
    r"\b(?:ends?|ended|terminated) earl(?:y|ier)|shortened|prematurely|early termination",
)
EARLY = phrase(*_EARLY)
EXTENDS = phrase(*_EXTENDING, *_EARLY, *_FOR_GOOD, r"\d{4} hinaus", r"beyond (?:\w+ )?\d")
MOVES = phrase(*_POSTPONING, *_EXTENDING)
MOVED_TO = phrase(
    r"auf|bis(?: zum| einschließlich| Ende)*",
    r"(?:to|until|through)(?: and including| the end of)?|rescheduled for",
    before=r"\b",
    after=_BEFORE_A_DAY,
)
ANNOUNCED_FOR = phrase("für", "(?<!rescheduled )for", before=r"\b", after=_BEFORE_A_DAY)
_ANNOUNCEMENT = (
    r"(?:rundschreiben|bekanntmachung|mitteilung|änderungssatzung|circular|announcement|notice|ordinance)"
)
# It is the announcement that is replaced, and not something that it has announced.
REPLACES_ANNOUNCEMENT = phrase(
    rf"(?:ersetzt|ersetzen|an die Stelle)(?: (?!im\b|in\b|mit\b)[\w-]+){{0,3}}\.? [\w-]*{_ANNOUNCEMENT}",
    rf"^(?:Das|Die|Unser) [\w -]{{0,30}}{_ANNOUNCEMENT}.{{0,120}} (?:ersetzt|abgelöst)",
    rf"(?:replaces?|supersedes?|replacement of)(?: (?!in\b|by\b|with\b)[\w-]+){{0,5}} {_ANNOUNCEMENT}",
    rf"^(?:[\w-]+ ){{0,3}}(?<!in ){_ANNOUNCEMENT}.{{0,80}} (?:is|are) (?:hereby )?(?:replaced|superseded)",
)
CORRECTS = phrase(
    r"berichtig|korrigier|Korrektur|fehlerhaft|irrtümlich",
    r"\bcorrect(?:s|ed|ion)\b|\bcorrect (?:\w+ )?date|corrigendum|erratum|erroneous|\ban error",
)
WITHDRAWS = phrase(
    r"zurückgezogen|zurückgenommen|(?:zieht|ziehen|nimmt|nehmen) .{0,200} zurück\b|widerruf|Rücknahme",
    r"aufgehoben|gegenstandslos|hinfällig|nicht (?:in Kraft|umgesetzt|eingeführt)",
    r"withdr[ae]w|disregard|revok|rescind|cancel|\bvoid\b",
    r"\bnot (?:take effect|\w+ into force|be (?:implemented"
    r"|introduced))",
)
DENIES = phrase(
    r"nicht (?:verschoben|ersetzt|zurückge|verlängert|aufgehoben)|weder|ersetzt .{0,80}\bnicht\b",
    r"\bnot (?:be(?:en)? )?(?:postpone|replace|supersede|withdraw|exten|cancel|revoke|affect)|neither",
)

ONLY_POSSIBLE = phrase(
    r"falls|sollten?|könnten?|kann|können|behält sich|behalten uns|gegebenenfalls|ggf|möglicherweise",
    r"if|^should|(?-i:may)|might|could|would|reserves? the right|considering",
    **_WORD,
)
IS_ITSELF_THE_SUBJECT = phrase(
    r"(?:Das )?(?:\w+-)?Rundschreiben \d\S+ (?:ist|wird)\b",
    r"(?:\w+ )?Circular \d\S+ (?:is|was|will|has|no)\b",
)
# A sentence with one of these only points to an announcement, or says what it has announced.
POINTS_TO_IT = phrase(
    r"siehe|vgl|wie|gemäß|Bezug|Anschluss|Ergänzung|ergänzt|Einzelheiten|Details|finden|entnehmen|informiert",
    r"angekündigt|bekannt ?gegeben|mitgeteilt|eingeführt|^Mit",
    r"Fragen|Rückfragen|erinner\w+|questions|queries|contact|remind\w*",
    r"see|refer\w*|as (?:announced|described|set out|stated)|further to|following|details|found|informed",
    r"announced(?! in| with| by| there| for)|supplements?|^With|^In(?: \w+){0,2} Circular",
    **_WORD,
)
POINTS_BACK = phrase(
    r"dies(?:e[mnrs]?)?(?! Rundschreiben)|davon|darauf", r"this(?! circular)|these|^It|^They", **_WORD
)
JOINS_NUMBERS = phrase(
    r",|,? ?(?:und|sowie|and)",
    before=r"(?: (?:vom|of|dated) .{8,20}?)? ?",
    after=r" (?:(?:in|im|mit) )?(?-i:[A-ZÄÖÜ]\w+[ -]){0,3}",
)
CONFIRMS = phrase(
    r"in Kraft|wirksam|\bgilt|\bgelten|\bbleib|wie geplant|erfolgreich",
    r"abrufbar|veröffentlicht|verfügbar|Verfügung",
    r"takes? effect|effective|into force|\bappl(?:y|ies)|\bremain|as planned|successful|available|published",
    r"\b(?:auch|also|too|introduced on)\b",
)
# With one of these, a sentence that seems to confirm an announcement says something new of it.
QUALIFIES = phrase(
    r"nur|erst|außer(?! Kraft)|Ausnahme|weitere \w+ (?:Wochen|Monate)|bis auf Weiteres|sollten?|hätten?",
    r"only|except\w*|(?:a further|another) \w+ (?:weeks|months|years?)|until further notice|(?:was|were) to",
    r"irrtümlich|versehentlich|in error|by mistake",
    **_WORD,
)
DECIDES = phrase(r"Geschäftsführung|Vorstand|Börsenrat", r"\bBoard\b|\bCouncil\b|\bdecided\b")
NEEDS_NO_ACTION = phrase(r"erforderlich|zögern|Auswirkung", r"required|hesitate|impact|no effect on")
NEGATION = phrase(r"nicht|kein\w*", r"not|no", **_WORD)

# What a sentence speaks of
REFERS_BACK = phrase(
    r"Sie|Es|Dies|(?:Die|Diese) (?:\w+ )?(?:Senkung|Erhöhung|Reduzierung|Ermäßigung|Maßnahme|Befristung"
    r"|Regelung)",
    r"It|They|This(?= is| will| applies)|(?:The|This) (?:\w+ )?(?:reduction|increase|measure|arrangement)",
    r"Diese (?:Änderung|Anpassung)|This (?:change|amendment|adjustment)",
    before="^",
    after=r"\b",
)
GOES_ON = phrase(
    r"Sie|Es|Dies\w*|Stattdessen|Neue[rs]|(?:Der|Das|Ein) neue[rs]?|Die (?:dort|darin|übrigen)|Alle",
    r"It|They|This|These|Instead|(?:The |A )?new (?:\w+ )?date|The (?:other|remaining|correct)|All",
    r"The \w+ (?:announced|described|set out) there(?:in)?",
    before="^",
    after=r"\b",
)
NAMES_THEM_AGAIN = phrase(
    r"angekündigt|vorgesehen|geplant|dort|darin|diese",
    r"announced|planned|scheduled|there|these|^The|^Die|^Neue|^New|new date|previously|bisher|vorher",
    before=r"\b",
)
BARE_LEAD = phrase(
    r"(?:[,;] ?)?(?:und|sowie|sondern|während)? ?(?:mit Wirkung |rückwirkend )?(?:zum|ab|am|vom"
    r"|per)(?: dem)? ",
    r"(?:[,;] ?)?(?:and|but|whereas|while)? ?(?:with effect |effective )?(?:from|as of|on) ",
)
NO_SUBJECT = phrase(
    r"(?:zunächst|vorerst|befristet|und|zwar|gilt|gelten|ist|sind|bis|zum|einschließlich|[ ,(])+",
    r"(?:initially|and|will|appl(?:y|ies)|is|are|remains?|valid|limited|in|force|until|through|including"
    r"|[ ,(])+",
    after="$",
)
ATTACHMENTS = phrase(
    "Anh[aä]ng|Anlage",
    "Attachment|Annex|Appendi",
    before=r"\b",
    after=r"\w* (?P<numbers>\d\d?(?:(?:, | und | and )\d\d?)*)\b(?!\.\d)",
)
A_BOOK = re.compile(
    r"(?<!Diese )\b[A-ZÄÖÜ]\w*(?:bedingungen|ordnung|verzeichnis(?:ses)?|spezifikationen)\b"
    r"|(?<!These )\b(?!The |These |This )[A-Z]\w+ "
    r"(?:Conditions|Rules|Regulations|List|Schedule|Specifications|Agreement)\b|Terms and Conditions"
)
CHANGE_IN_A_COMPOUND = phrase(r"(?<=\w{4})s?(?:änderung|anpassung|erhöhung|senkung)(?:en)?\b")
ORGAN_AND_ITS_BODY = re.compile(
    r"(?:Board|Council|Geschäftsführung|Vorstand|Börsenrat) (?:of(?: the)?|der|des)(?: [A-ZÄÖÜ][\w-]*)+"
)
# These stand in any cover letter, and do not tell one change from another.
STOCK_WORDS = """
    geschäftsführung börsenrat vorstand sitzung beschlossen beschluss beschlüsse getroffen gefasst
    rundschreiben bekanntmachung mitteilung schreiben angekündigt angekündigten bekannt gegeben gegebenen
    mitgeteilt mitgeteilten beschriebenen vorgesehen geplant dort darin hiermit wir unser unserem ihnen ihr
    ändern geändert anpassen anzupassen angepasst anpassung ergänzen erhöhen erhöht erhöhung senken gesenkt
    senkung reduzieren reduziert reduzierung einführen einzuführen eingeführt einführung umsetzung umgesetzt
    berechnet aktiviert maßnahme vorübergehend vorübergehende befristet befristete befristung zeitraum dauer
    monate wochen jahr wirksam inkrafttreten gültigkeit produktion produktionsstart start termin datum
    verschoben verschiebt verschieben verschiebung vorgezogen verlängert verlängerung vorzeitig endet enden
    beendet läuft außer nun nunmehr nicht sondern statt anstatt bisher ursprünglich ersetzt korrektur
    berichtigung zurückgezogen zurückgenommen widerrufen aufgehoben zurück zieht einschließlich zwischen
    weiteres sofortiger sofort anhang anhänge anlage ziffer nummer absatz abschnitt abschnitte übrigen anderen
    weiteren alle montag dienstag mittwoch donnerstag freitag samstag sonntag erfolgt verfügbar verfügung
    steht stehen dass bitte beachten daher niedrigere höhere ermäßigte wieder erneut nochmals bisherige
    vorherige ursprüngliche reguläre alte verzögert verzögerung hatten genannten genannte enthaltenen
    eingeführte vorgenommenen falsch richtig dauerhaft unbefristet hinaus weiterhin gegenstandslos hinfällig
    regelung änderungssatzung zunächst vorerst erst vier teilnehmer leider zeitpunkt späteren unbestimmte zeit
    rückwirkend zwei drei sechs zwölf neuer verlegt stattfinden ende nur noch änderung

    management executive board council meeting decided decision decisions resolved took take takes taken
    circular announcement notice letter announced communicated described published planned scheduled there
    hereby we our you please note that therefore amend adjust adjusted adjustment raise raised increase
    increased lower lowered higher reduce reduced reduction introduce introduced introduction implement
    implemented implementation launch launched activated activation measure temporary temporarily limited
    period duration months weeks year production start date day become becomes come comes enter enters entry
    into go live available operative postponed postpone postponement deferred delayed brought forward moved
    extended extend extension early end ends expire expires now not but instead rather previously originally
    replaces replaced supersedes correction corrected correct withdrawn withdraws withdrawal revoked cancelled
    including between through further immediate immediately attachment attachments annex number section
    sections paragraph other remaining all one two three six they them see monday tuesday wednesday thursday
    friday saturday sunday update updated version starting beginning runs again revert reverts return returns
    previous former original regular level restored refer reference gave given stated mentioned wrong
    incorrect contrary rescheduled four continue continues beyond permanent permanently made last disregard
    sent error ordinance participants members unfortunately retroactively later indefinitely only place still
    initially longer transition basis pushed back defer prolonged reversed
"""
