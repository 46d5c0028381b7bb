"""The words with which a cover letter gives each of its dates a role, and revises an earlier announcement."""

ARTICLE = "de[mnr]"  # before a date or its weekday
WEEKDAY_ENDING = "tag|woch"
ARTICLE_AFTER_WEEKDAY = "de[mn]"
DAY = "tag"  # a comma after this ending follows a weekday, and separates nothing
SEPARATOR = r"\b(?:und|sowie|sondern|während)\b"  # between two statements of one sentence

# A start
FIELD_VERB = "ist "  # between the name of a field and its date
FIELD_ARTICLE = "der "
# The name of a field that gives the start.
START_FIELD = (
    "gültig ab|Inkrafttreten|wirksam ab|Gültigkeit|Produktions(?:start|beginn)|Start der Produktion",
    "Produktion",
    "(?:Start|Einführungs|Aktivierungs)(?:datum|termin)",
    "Handelsstart|neuer Termin|neues Datum",
)
# A sentence with one of these speaks of a change.
CHANGES = (
    r"änder|angepasst|anpass|ergänz|eingeführt|einführ|erhöh|gesenkt|senk|reduzier|\bgilt\b|\bgelten\b",
    "gültig|erhoben|berechnet|in Kraft|wirksam|Wirkung|beschlossen|Beschl[uü]ss|umgesetzt|aktiviert",
    "produktion",
)
STARTS_ON_DAY = "zum|per|(?:ab|mit) dem Handelstag"  # before a date, in such a sentence
# With one of these, "am" a day is a start too.
TAKES_EFFECT = (
    r"in Kraft|wirksam|eingeführt|umgesetzt|aktiviert|Produktion|geändert|angepasst|erfolg(?:t|en)\b",
)
NOT_UNTIL = ""  # before a date, it gives a start and no end
CLOSE = "nach (?:dem )?(?:Handels|Börsen|Geschäfts)(?:schluss|ende)"  # the end of a trading day
ON = "am|des"  # between that and its date
ARTICLE_AFTER_CLOSE = "de[mn]"  # after the weekday of that date
WITH_EFFECT = "Wirkung (?:zum|vom|ab)"
FIELD_ENDS = "ab|ist(?: der)?|start"  # the last word of a field's name, before its date
STARTS_BEFORE = "ab|Wirkung (?:zum|vom)"  # before the date of a start
RETROACTIVE = "rückwirk"
# The day is not yet certain.
CONDITION = (
    "vorbehaltlich|unter dem Vorbehalt|voraussichtlich|frühestens|spätestens|nicht vor|sobald|sofern|geplant",
)
# Plain words after which those only recall a plan: "wie geplant".
RECALLED = "wie ursprünglich"
PLANNED = "geplant"
# The new day is still to be announced.
NO_DAY_YET = (
    r"bis auf Weiteres|unbestimmte Zeit|späteren (?:Zeitpunkt|Termin)|noch (?:bekannt|mit)\w*|gesondert\w*",
)

# Other roles
SIMULATION = r"simulat|\btest(?:umgebung|phase|betrieb)\b|Generalprobe"  # any mention of a test
# The day is that of a test. A change "testweise", or "nach dem Test", is one in production.
IN_SIMULATION = r"Generalprobe|\bTest(?:umgebung|system|start|beginn)|zum Test|getestet"
PRODUCTION = "produktion|Echtbetrieb|Wirkbetrieb"
# The day is that of something which the reader is to do or to attend.
APPOINTMENT = (
    r"\w*frist|\w*veranstaltung|anmeld\w+|einzureichen|Schulung\w*|Rückmeldung\w*|Widerspr\w+|Einwend\w+",
)
# Before a date that no longer holds.
CALLED_OFF = (
    r"(?:bisher|zuvor|vorher|ursprünglich|(?:an)?statt|anstelle)(?: (?!\w*(?:nun|jetzt))[^\W\d]+){0,4}",
    "(?:bisherige|alte|ursprüngliche)[rs] (?:Termin|Datum)",
    r"nicht(?: [^\W\d]+){0,3} (?:am|zum|ab|bis(?: zum)?)",
    "über",
)
# The day is that of an earlier change.
OF_THE_PAST = "seit|bereits|wurden?|trat(?:en)?|getreten|hatte|galt(?:en)?"
# The day is that of the rule before the change.
OF_WHAT_APPLIES_NOW = r"(?:bisherig|derzeitig|aktuell|bestehend|gegenwärtig|laufend)\w*|alte[nrs]?"

# An end
UP_TO = "bis|zwischen"
BEYOND = ""  # before the day on which it was to end
END_OF = "Ende|Ablauf des"
AT_LEAST_UNTIL = "mindestens|wenigstens|zumindest"  # the day is only the earliest end
# An adjective for the rule before the change.
FORMER = r"(?:bisherig|vorherig|ursprünglich|alt|regulär|früher)e\w?"
THE_CHANGE = (
    "(?:Erhöhung|Senkung|Maßnahme|Änderung(?:en)?)",
    r"(?:höhere|niedrigere|erhöhte|ermäßigte|neue)n? \w+",
)
UNDONE = "nicht mehr|entfällt|entfallen|zurückgenommen|rückgängig"  # after the change, which then ends
THE_OLD_RULE = r"(?:derzeitig|aktuell)e\w?"  # further adjectives for the rule before the change
# The rule before the change applies again.
REVERTS = (
    r"und (?:wird|werden) .{0,40}rückgängig|entf[aä]ll(?:t|en) (?:\w+ )<THE_CHANGE>",
    r"wieder (?:\w+ ){1,2}<FORMER>|<FORMER> \w+ (?:gilt|gelten) .{0,40}wieder",
)
ENDS = "ende[tn]|läuft|laufen|außer Kraft|letzter Tag|Enddatum"
# It speaks of how long something applies.
LASTS = (
    "gilt|gelten|gültig|befristet|in Kraft|wirksam|vorübergehend|Zeitraum|Gültigkeit|verlängert|Verlängerung",
)
GOES_OUT_OF_FORCE = "außer Kraft"
CALENDAR = "Kalender"  # before the unit of a period
WEEK = "woche"
MONTH = "monat"
YEAR = "jahr"
PLURAL_ENDING = "e?n?"
# Before a period: "für drei Monate".
FOR_A_WHILE = "(?:für|auf)(?: (?:einen|den) Zeitraum von| die Dauer von| zunächst| vorerst)*"
ONE = "eine?[mnr]?|a"  # the article, as the count of a period
# Without one of these, so many months may be what a rule counts, and not how long it lasts.
IS_TEMPORARY = (
    "befristet|vorübergehend|probeweise|testweise",
    "(?:Dauer|Zeitraum) von .{0,60}(?:erhöh|gesenkt|senken|reduzier|erlassen)",
    r"^(?:Sie|Die(?:se)? (?:\w+ )?(?:Änderung|Anpassung|Maßnahme|Senkung|Erhöhung)\w*) (?:gilt|gelten)\b",
)

# Revising an earlier announcement
VERSION_OF = "Fassung der "  # after this, an announcement only dates a version
OF_THE = "der|des"  # before the sender's name
ISSUED_ON = "vom"
# An announcement that is cited by its date.
ANNOUNCEMENT_OF = "Rundschreibens?|Bekanntmachung|Mitteilung|Änderungssatzung|Schreibens?"
NTH_ORDINANCE = "Änderungssatzung"  # an announcement that is cited by an ordinal
ORDINANCE_TO_A_BOOK = "Änderungssatzung (?:zu|de[rs])"
# After these, an announcement only tells which version of a book is meant.
CITES_A_VERSION = "geändert|zuletzt|Fassung"
NUMBER_SIGN = r"Nr\."
FURTHER_NUMBER = " und| sowie"  # before a further circular's number
# These branches of a venue number their circulars apart from it.
BRANCH = ""
# The words before "Circular" that name its series.
SERIES = ""
NUMBER_OF = "vom"  # between a circular's number and its date
POSTPONING = "verschob|verschieb|vorgezogen|verlegt|verzöger"  # the day moves, either way
EXTENDING = "verläng"
FOR_GOOD = "dauerhaft|unbefristet|entfristet"  # a temporary change becomes permanent
EARLY = "vorzeitig|verkürzt"  # a temporary change ends early
# Further ways to give a new day.
POSTPONES = (
    r"neue[rs]? (?:Termin|Datum)|(?:tritt|treten) nun(?:mehr)?\b",
    r"\b(?:tritt|treten|gilt|gelten) erst (?:am|ab|zum)\b",
)
EXTENDS = r"\d{4} hinaus"  # further ways to move an end
MOVED_TO = "auf|bis(?: zum| einschließlich| Ende)*"  # before the new day
ANNOUNCED_FOR = "für"  # before the day that was first announced
ANNOUNCEMENT = "rundschreiben|bekanntmachung|mitteilung|änderungssatzung"
# It is the announcement that is replaced, and not something that it has announced.
REPLACES_ANNOUNCEMENT = (
    r"(?:ersetzt|ersetzen|an die Stelle)(?: (?!im\b|in\b|mit\b)[\w-]+){0,3}\.? [\w-]*<ANNOUNCEMENT>",
    r"^(?:Das|Die|Unser) [\w -]{0,30}<ANNOUNCEMENT>.{0,120} (?:ersetzt|abgelöst)",
)
CORRECTS = "berichtig|korrigier|Korrektur|fehlerhaft|irrtümlich"
WITHDRAWS = (
    "zurückgezogen|zurückgenommen",
    r"(?:zieht|ziehen|nimmt|nehmen) .{0,200} zurück\b",
    "widerruf|Rücknahme|aufgehoben|gegenstandslos|hinfällig|nicht (?:in Kraft|umgesetzt|eingeführt)",
)
# The announcement is said to stand.
DENIES = r"nicht (?:verschoben|ersetzt|zurückge|verlängert|aufgehoben)|weder|ersetzt .{0,80}\bnicht\b"
# The revision may or may not come.
ONLY_POSSIBLE = (
    "falls|sollten?|könnten?|kann|können|behält sich|behalten uns|gegebenenfalls|ggf|möglicherweise",
)
# The cited circular is the subject of its sentence.
IS_ITSELF_THE_SUBJECT = r"(?:Das )?(?:\w+-)?Rundschreiben \d\S+ (?:ist|wird)\b"
# A sentence with one of these only points to an announcement, or says what it has announced.
POINTS_TO_IT = (
    "siehe|vgl|wie|gemäß|Bezug|Anschluss|Ergänzung|ergänzt|Einzelheiten|Details|finden|entnehmen|informiert",
    r"angekündigt|bekannt ?gegeben|mitgeteilt|eingeführt|^Mit|Fragen|Rückfragen|erinner\w+",
)
# It stands for something in the sentence before.
POINTS_BACK = "dies(?:e[mnrs]?)?(?! Rundschreiben)|davon|darauf"
DATED = "vom"
IN_CIRCULAR = "im|mit"
JOINS_NUMBERS = ",? ?(?:und|sowie)"  # between two circulars of a list
# The announcement applies as it was made.
CONFIRMS = (
    r"in Kraft|wirksam|\bgilt|\bgelten|\bbleib|wie geplant|erfolgreich|abrufbar|veröffentlicht|verfügbar",
    r"Verfügung|\bauch\b",
)
# With one of these, a sentence that seems to confirm an announcement says something new of it.
QUALIFIES = (
    r"nur|erst|außer(?! Kraft)|Ausnahme|weitere \w+ (?:Wochen|Monate)|bis auf Weiteres|sollten?|hätten?",
    "irrtümlich|versehentlich",
)
DECIDES = "Geschäftsführung|Vorstand|Börsenrat"  # a body that decides, or its decision
NEEDS_NO_ACTION = "erforderlich|zögern|Auswirkung"  # the sentence is only about what the reader need do
NEGATION = r"nicht|kein\w*"

# What a sentence speaks of
# A subject that stands for the change in the sentence before.
REFERS_BACK = (
    "Sie|Es|Dies",
    r"(?:Die|Diese) (?:\w+ )?(?:Senkung|Erhöhung|Reduzierung|Ermäßigung|Maßnahme|Befristung|Regelung)",
    "Diese (?:Änderung|Anpassung)",
)
# A sentence that opens so is about the same announcement as the one before.
CONTINUES_SUBJECT = (
    r"Sie|Es|Dies\w*|Stattdessen|Neue[rs]|(?:Der|Das|Ein) neue[rs]?|Die (?:dort|darin|übrigen)|Alle",
)
# The sentence means the changes that were announced.
NAMES_THEM_AGAIN = "angekündigt|vorgesehen|geplant|dort|darin|diese|^Die|^Neue|bisher|vorher"
# All that stands before a date in a clause with no subject of its own.
BARE_LEAD = (
    "(?:[,;] ?)?(?:und|sowie|sondern|während)? ?(?:mit Wirkung |rückwirkend )?(?:zum|ab|am|vom|per)(?: dem)? "
)
# Words that together name no subject.
NO_SUBJECT = "(?:zunächst|vorerst|befristet|und|zwar|gilt|gelten|ist|sind|bis|zum|einschließlich|[ ,(])+"
AND = " und "
ATTACHMENTS = "Anh[aä]ng|Anlage"  # the stem of the word, before the attachments' numbers
# The name of a book; case matters.
A_BOOK = r"(?<!Diese )\b[A-ZÄÖÜ]\w*(?:bedingungen|ordnung|verzeichnis(?:ses)?|spezifikationen)\b"
# The end of a word such as "Gebührenerhöhung".
CHANGE_IN_A_COMPOUND = r"(?<=\w{4})s?(?:änderung|anpassung|erhöhung|senkung)(?:en)?\b"
ORGAN = "Geschäftsführung|Vorstand|Börsenrat"
OF_ITS_BODY = "der|des"
# Plain words that stand in any cover letter, and do not tell one change from another.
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
"""
