"""The words with which documents say when they take effect and when they end."""

# It says that something takes effect.
STARTS = (
    "in Kraft(?! getreten| gesetzt worden)|inkraft|wirksam",
    r"(?:gilt|gelten|gültig)(?=[^.;]{0,80}?\b(?:ab|vom)\b)",
    "mit Wirkung (?:vo[mn]|zum?|ab)",
    "(?:anzuwenden|Anwendung)(?<!entsprechend anzuwenden)",
    "mit sofortiger Wirkung|Inkrafttreten(?=:)|wie folgt geändert",
)
# These also stand in sentences on other matters, so they count only beside a day.
WEAK_STARTS = "wirksam|gilt|gelten|gültig|anzuwenden|Anwendung|wie folgt geändert"
# It says that something ceases to apply.
ENDS = (
    "außer Kraft|ausser Kraft|außerkraft|aufgehoben|befristet",
    r"(?:gilt|gelten|gültig)(?= (?:\w+ ){0,2}bis\b)",
)
# It ends after a while, but the sentence gives no day.
DURATION = (
    r"(?:gilt|gelten|Kraft|Geltung\w*)\b[^.]{0,80}?\b(?:für|auf) (?:\w+ ){1,4}(?:Woche|Monat|Jahr)e?n?\b"
)
PAST = r"in Kraft getreten|\b(?:trat|traten)\b"  # something took effect before this document
# The event from which days are counted.
PUBLICATION = "Verkünd(?:ig)?ung|Bekannt(?:machung|gabe)|Veröffentlichung"
# Plain words, each with its number: the counts and ordinals of days, weeks and months, without endings.
COUNTS = {
    name: number
    for names in (
        "ein zwei drei vier fünf sechs sieben acht neun zehn elf zwölf dreizehn vierzehn",
        "erst zweit dritt viert fünft sechst siebt acht neunt zehnt elft zwölft dreizehnt vierzehnt",
    )
    for number, name in enumerate(names.split(), 1)
} | {"siebent": 7, "achtzehnt": 18, "zwanzigst": 20, "dreißig": 30}
# The day depends on something that the document does not settle.
CONDITIONS = (
    "frühestens|spätestens|nicht (?:jedoch )?vor|sobald|wenn|sofern|soweit|falls|nachdem|an dem|zu dem",
    "vorbehaltlich",
    "unter (?:dem Vorbehalt|der (?:Bedingung|Voraussetzung))",
    "voraussichtlich|hinsichtlich|nicht|(?:gleichzeitig|zeitgleich|zusammen) mit|nach|vor|oder|bezüglich",
    "mit Ausnahme|ausgenommen",
)
# Before the provisions that take effect on another day.
EXCEPT = "mit Ausnahme(?: vo[nm])?|ausgenommen|bis auf|abgesehen von|vorbehaltlich"
# It points to the closing article's own paragraphs, which speak for themselves.
CROSS_REFERENCE = "abweichend (?:vo[nm]|zu)|in Abweichung von|unbeschadet|entgegen|vorbehaltlich"
# It leaves room for the closing article's other days, and is no condition.
OTHERWISE_PROVIDED = (
    "(?:soweit|sofern) [^,.;]{0,60}?nicht(?:s| etwas) (?:anderes|Abweichendes) (?:bestimm|geregel"
    "|ergib)t(?: ist| wird)?",
    r"(?:nach|gemäß) Maßgabe der folgenden Absätze|vorbehaltlich der (?:nach)?folgenden \w+",
)
# All that has no day of its own.
REST = "im Übrigen|ansonsten|(?:alle|die) (?:übrigen|anderen|weiteren|restlichen|sonstigen)"
THIS_DOCUMENT = "diese[rs]?|vorstehende[ns]?|vorliegende[ns]?|sie|es"  # the subject is the document itself
# What ends is an earlier act, which this one replaces.
OLDER_ACT = (
    "gleichzeitig|zugleich|zeitgleich",
    "(?:gleichen|selben|diesem) (?:Zeitpunkt|Tage?)",
    r"bisherige\w*|frühere\w*|alte\w?|entgegenstehende\w*",
)
NAME_OF_A_LAW = r"[A-ZÄÖÜ][\w-]+(?:[Gg]esetz(?:es|buche?s)|[Vv]erordnung)"  # its last word
# It follows a law's name, and is no day of taking effect.
DATE_OF_A_LAW = r"vom \d\d?\.? \w+ \d{4}|in (?:der Fassung|der im) [^,]{0,80}?\d{4}"
# After a law's name and a comma.
LAST_AMENDED_CLAUSE = "d(?:as|ie|er) .{0,200}? geändert (?:worden ist|wurde|wird)"
EUROPEAN_UNION = "EU|EG"  # in the number of a European act
# Plain words that can stand around the provisions that a stage names, without narrowing them.
FILLERS = """
    der die das des dem den in im zu zum zur von vom am an ab und sowie jedoch aber dagegen hingegen hiervon
    davon abweichend bereits erst schon tritt treten wird werden ist sind findet finden kraft jeweils
    rückwirkend rückwirkung mit wirkung änderung änderungen neufassung regelung regelungen bestimmung
    bestimmungen vorschrift vorschriften ergänzung ergänzungen einfügung aufhebung streichung enthaltene
    enthaltenen vorgesehene vorgesehenen genannten geänderte geänderten neue neuen neu gefasste eingefügte
    fassung dieser dieses diese gemäß unter betreffend durch für welche erstmals nur bis ablauf es gilt gelten
    gültig zunächst vorerst wie folgt wobei während folgende folgenden maßgabe
"""
# What a document calls itself, or the book that it amends.
DOCUMENT_NOUN = r"\w*(?:satzung|ordnung|gesetz(?:es)?|bedingungen|verzeichnis(?:ses)?|spezifikationen)"
