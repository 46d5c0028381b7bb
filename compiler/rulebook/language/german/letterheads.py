"""The words by which a letter shows what it is, who sends it, and what it is about."""

# The letterhead
# What a letter calls itself.
ANY_KIND = r"\w*rundschreiben|bekanntmachung|\w*mitteilung|\w+information|zirkular"
PLURAL_ENDING = ""
TO_MEMBERS = ""  # it may follow the kind
NUMBER_SIGN = r"Nr\b\.?|Nummer"
# The kinds that have attachments.
NUMBERED_COVER = "Rundschreibens?|Mitteilung"
FURTHER_NUMBER = " und | sowie "  # before a further letter's number
OUR = "Unser "
REFERENCE = "Zeichen"  # the name of a field that holds the number
# Before a number, these make it that of another letter.
CITING = r"i[mn]|zum?r?|mit|des|von|vom|laut|siehe|gemäß|ersetzt|bezug|verweis\w*|verwandte|zugehörige\w*"
ATTACHMENT = "Anh[aä]nge?|Anlagen?"
SUBJECT = r"Betreff|Betr\.|Betrifft|Thema|Titel"  # the name of the field
SENDER = "Von|Absender|Herausgeber"  # likewise
# The name of any field of a letterhead.
FIELD = (
    r"An|Von|Absender|Empfänger|Zielgruppen?|Kontakt|Autorisiert von|Kategorie|Seite|Verteiler|\w*datum",
    r"Gesendet|Tel\.?",
)
# Before the letter's own date.
ISSUED = "(?:Erscheinungs|Veröffentlichungs|Ausgabe)?datum|veröffentlicht(?: am)?|gesendet|Stand"
BESIDE_NUMBER = "vom|am"  # between its number and its date
# The heading of a part of the letter itself.
OWN_SECTION = (
    r"Ein(?:führung|leitung)|Erforderliche \w+|Handlungsbedarf|Einzelheiten|Hintergrund",
    "Weitere Informationen|Kontakt|Zusammenfassung",
)
PERSONAL = r"geehrter? (?:Herr|Frau)\b"  # the salutation of a letter to one person
NO_NOTICE = r"\brechnung|mahnung|presse(?:mit|info)|protokoll"  # other kinds of document
# Before "Mitteilung", these tell its sort and are no title.
SORT = ""
# Beside the sender's name, these make no title of it.
NO_TITLE_BESIDE = "AG|GmbH|SE|Deutschland|Börse|Gruppe|Clearing(?: AG)?"

# The sender
EXCHANGE = "b(?:ö|oe)rse|(?:termin|wertpapier|kassa)markt"  # in the name of an exchange
COMPANY = "AG|GmbH|KG|SE|eG"  # a legal form at the end of a name
TO_CLIENTS = r"\bkund(?:e|in)|mandant|mitarbeiter"  # whom a bank or an employer writes to, and no exchange
# In the name of another kind of sender.
NO_EXCHANGE = (
    r"bank|sparkasse|kanzlei|rechtsanw|zeitung|verein\b|schule|makler|vermögens|nachrichten|tausch|verlag",
)
# These stand before "Mitteilung" or "Rundschreiben", and are no name.
NO_NAME = (
    "wichtige|allgemeine|amtliche|öffentliche|handels|markt|teilnehmer|kunden|und|der|die|das|dem|im|mit",
    "entwurf|korrektur|korrigiertes",
)
# Before the name of a place of trading.
AS_VENUE = r"(?:an|auf) de[rm]|auf|(?:teilnehmer\w*|geschäftsführung|börsenrat|vorstand) der|handelsplatz"
ANNOUNCES = "gibt (?:hiermit )?bekannt|teilt (?:hiermit )?mit|informiert"  # after the sender's name

# What it is about
# Signs of trading, by their subject. Each subject counts once.
TRADING = {
    "trade": "handel",
    "exchange": "b(?:ö|oe)rse",
    "derivative": r"optionen\b|derivat|kontrakt",
    "security": r"wertpapier|aktien?\b|anleihe",
    "code": "produkt-?(?:id|kürzel)",
    "market": r"\bmarkt",
    "member": "(?:handels|börsen|markt)teilnehmer",
    "clearing": "abrechnungspreis",
    "listing": "notierung",
    "order": "order ?bu?o*[ck]h?|auktion|preisermittlung|preisfeststellung",
    "system": "simulation|produktionsstart",
}
HOURS = "zeiten|phasen"  # before a day, these give the hours of that day
ON = "am"
# Why an exchange writes a notice.
OCCASION = (
    "feiertag|handelsfrei|kein(?:en)? (?:börsen)?handel|verkürzt|handelskalender|jahres(?:ende|wechsel)",
    "weihnacht|heiligabend|silvester|oster|karfreitag|pfingst|aussetzung|ausgesetzt|wiederaufnahme",
    "einstellung de",
    "handels(?:start|aufnahme|einstellung|schluss)",
    r"(?:erste|letzte)[rn]? handelstag|wartung|kapitalmaßnahme|geschlossen(?<!\w{12})\b",
    "einführung (?:de[rs]|von|eine[rs]|neuer)|notfall(?:test|übung)",
)
PRICES = r"entgelt|gebühr|preis(?:e\b|liste|verzeichnis|änderung|anpassung)"
