"""The stock phrases beside the dates of a document and of a circular."""

# Dates; each phrase ends where its date begins.
THE = ""
DECIDES = "beschlossen|beschloss|erlassen"  # the verb of a sentence that gives the day of the decision
DECIDED_ON = r"\bam|Sitzung vom"  # before that day
DECISION_DATED = "Beschluss(?:es)? .{0,90}?vom"
ISSUED = "Fassung (?:der Bekanntmachung )?vom"  # before the day on which a version was issued
LAST_AMENDED = r"zuletzt (?:geändert|durch)\b.{0,110}?(?:vom|v\.|am)"
# The text holds later amendments, so the day of its first issue is not its own.
HAS_BEEN_AMENDED = (
    r"\bgeändert (?:wurde|durch|mit|am)|wurde .{0,120}\bgeändert|Fassung der (?:\S+ )?Änderung",
    "Letzte Änderung",
    r"(?:einschließlich|mit|inklusive) (?:der |aller |den )?(?:\S+ )?Änderung",
    "(?:eingearbeitet|berücksichtigt) (?:ist|sind)",
    r"(?:^|[.)] )Die (?:\d+\.|\w+te) Änderung",
)
# After these, a date is that of another law.
OTHER_LAW_BEFORE = r"auf ?grund|gemäß|in Verbindung mit|i\. ?V\. ?m|nach §|[BG]\w?Bl\b"
# The name of another law.
LAW = r"\w*(?:gesetz(?:es|buch(?:e?s)?)?|richtlinie|verordnung)|(?-i:[A-Z]\w*[a-z]G|[A-Z]{2,5}G)"
# After these, a date is that of the version before.
EARLIER_VERSION = "ersetzt|löst|an die Stelle|vorherige|bisherige|frühere|Vorgänger"
NUMBER_SIGN = "Nr"
VERSION_COLUMN = "Fassung|Ausgabe"  # a heading in a table of revisions
DATE_COLUMN = "Datum|Stand"  # likewise
NOTE_ENDS = "außer Kraft|befristet|gültig bis"  # a note with these gives an end, and no start
# Before the day of approval, which is not that of taking effect.
APPROVED = "(?:vo[mn] .{0,60})?(?:beschlossen|genehmigt|verabschiedet)|Beschluss(?:datum)?|Genehmigungsdatum"
ARTICLE = "de[mnr] "  # between a weekday and its date
WEEKDAY = r"\w{2,7}tag|Mittwoch"
PUBLISHED = (
    r"ausgegeben (?:zu \w+ )?am",
    "(?:veröffentlicht|bekannt ?gemacht|verkündet) am",
    "Veröffentlichung(?:sdatum| am)?|^Datum",
)
# The heading of a list of versions.
REVISION_HISTORY = (
    "(?:Änderungs|Versions|Dokument(?:en)?)(?:historie|verzeichnis|übersicht|verlauf|nachweis)",
    "Historie",
)
EDITION = "Ausgabe"  # it opens a line that dates the text
EDITION_OF = " vom"  # between that and the date
VERSION_OF = " vom"  # likewise, after the number of a version
# Before the day from which a full text applies.
AS_OF = (
    "Stand(?: vom)?|gültig (?:ab|seit|vom)(?: dem)?|Fassung ab|^Inkrafttreten",
    "(?:zuletzt aktualisiert|letzte Aktualisierung)(?: am)?",
    "Gültigkeitsdatum",
)
VALIDITY = "Gültig(?:keit)?"  # it opens a line that says when the text applies
# The text says that its amendments are worked in.
CONSOLIDATED = r"Lesefassung|konsolidierte|Fassung de[rs] (?:\S+ )?(?:Änderung|Nachtrag)"
WITH_EFFECT = "mit Wirkung (?:zum|vom|ab(?: dem)?)|in Kraft seit"
UNTIL = "bis(?: zum| einschließlich)?"
FURTHER_NOTICE = "bis auf Weiteres"  # in the place of a last day
DATED = "^Vom"  # it opens the line below a title that dates the act

# Circulars
CIRCULAR = "Rundschreibens?"  # before its number
ATTACHMENT = "Anhang|Anlage"
NUMBER_DATED = "vom|am"  # between a circular's number and its date
