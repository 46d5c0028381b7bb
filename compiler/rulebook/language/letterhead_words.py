"""The words by which a letter shows what it is, who sends it, and what it is about."""

from rulebook.language.dates import MONTH
from rulebook.language.vocabulary import any_of, phrase

# The letterhead
ANY_KIND = any_of(
    r"\w*rundschreiben|bekanntmachung|\w*mitteilung|\w+information|zirkular",
    r"circular|notice|announcement|advisory|bulletin|submission|filing|memo(?:randum)?|alert|newsflash",
    r"notification|communication|special executive report|info-?flash",
)
KIND = phrase(ANY_KIND, before=r"\b", after=r"(?: to (?:members|participants))?\b")
_NUMBER_SIGN = r"(?:Nr\b\.?|No\b\.?|Nummer|number|Ref(?:erence)?\b\.?(?: No\b\.?)?|#)"
_NUMBER = (
    r"(?P<number>\d{1,4} ?/ ?\d{2,4}|\d{4} - \d{1,4}"
    r"|(?-i:[A-Z]{1,8}[-/_]?){0,4}\d+[A-Z]?(?:[-/_][A-Z]*\d+[A-Z]?)*)"
    rf"(?![\w/]|[.:]\d|\.? {MONTH}\.? \d)"
)
NUMBERED = phrase(
    rf"\b{ANY_KIND}s?(?: to (?:members|participants))?", after=rf":? ?(?P<sign>{_NUMBER_SIGN})?:? ?{_NUMBER}"
)
# Of a kind that has attachments, and with a number that cannot be a year, a date or a count.
NUMBERED_COVER = phrase(
    "Rundschreibens?|Mitteilung",
    "Circulars?|Notices?|Bulletins?|Advisory",
    after=rf":? ?(?:{_NUMBER_SIGN}:? ?|(?=\S*\d ?[-/]))(?!\d{{4}}-\d\d-\d\d|\d\d?/\d\d?/\d){_NUMBER}",
)
FURTHER_NUMBER = phrase(r", | und | sowie | and ", after=r"(?P<number>\d{1,4} ?/ ?\d{2,4})\b")
NUMBER_FIELD = phrase(
    rf"^(?:Our |Unser )?(?:{_NUMBER_SIGN}|Zeichen|SER[ -]?#?)",
    r"^(?=\d{3}/\d\d(?:\d\d)? )",
    after=f":? ?{_NUMBER}",
)
# Before a number, these make it that of another letter.
CITING = phrase(
    r"i[mn]|zum?r?|mit|des|von|vom|laut|siehe|gemäß|ersetzt|bezug|verweis\w*|verwandte|zugehörige\w*",
    r"in|to|of|by|with|see|per|replaces|supersedes|related|previous|refer\w*",
    before=r"\b",
    after=r"\b:?(?: [\w-]+){0,3}[ -]$",
)
ATTACHMENT = phrase(
    "Anh[aä]nge?|Anlagen?", r"(?:attachment|annex|enclosure|exhibit)s?", before=r"\b", after=r"\b"
)
SUBJECT = phrase(
    r"Betreff|Betr\.|Betrifft|Thema|Titel", "Subject|Sub|Re|Title|Topic", before="^", after=r" ?[:\t]+ ?"
)
SENDER = phrase("Von|Absender|Herausgeber", "From|Sender|Issued by", before="^", after=": ")
FIELD = phrase(
    r"An|Von|Absender|Empfänger|Zielgruppen?|Kontakt|Autorisiert von|Kategorie|Seite|Verteiler|\w*datum",
    r"To|From|Cc|Recipients?|Target groups?|Contacts?|Authori[sz]ed by|Category|Segment|Web|Page|Attention",
    r"Classification|Priority|Sent|Gesendet|Tel\.?|Phone|Fax|E-?Mail|(?:\w+ )?date|Related \w+(?: \w+)?",
    before="^",
    after=r" ?[:\t]",
)
ISSUED = phrase(
    r"(?:Erscheinungs|Veröffentlichungs|Ausgabe)?datum|veröffentlicht(?: am)?|gesendet|Stand",
    r"(?:release|publication|issue|notice|circular) date|date(?: of (?:issue|publication)| issued|d)?",
    r"(?:published|issued|posted|released)(?: on)?|sent",
    before=r"(?:^|[|,;–-] |(?<=\d) )",
    after=r":? ?$",
)
BESIDE_NUMBER = phrase("vom|am", "of|dated|from", "[,|–-]", "", before=r"^\s*", after=r"\s*$")
OWN_SECTION = phrase(
    r"Ein(?:führung|leitung)|Erforderliche \w+|Handlungsbedarf|Einzelheiten",
    r"Hintergrund|Weitere Informationen",
    r"Introduction|Required actions?|Actions? required|Details(?: of the \w+)?|Background|Summary",
    r"Further information|Contacts?|Kontakt|Zusammenfassung",
    before=r"^(?:(?:\d|[A-Z]|[IV]+)[.)]? ?)?",
    after=":?$",
)
PERSONAL = phrase(r"geehrter? (?:Herr|Frau)\b", r"Dear (?:Mr|Ms|Mrs|Dr)\b")
NO_NOTICE = phrase(r"\brechnung|mahnung|presse(?:mit|info)|protokoll", r"invoice|press release|minutes of")
# Before "Notice", these tell its sort and are no title.
SORT = phrase("Corporate Actions?|Market Operations|Special|Clearing|Regulation|Exchange")
# Beside the sender's name, these make no title of it.
NO_TITLE_BESIDE = phrase(
    r"|AG|GmbH|SE|Deutschland|Börse|Gruppe|Clearing(?: AG)?",
    r"Exchange|Group|Limited|Ltd\.?|Inc\.?|plc|Derivatives|(?:Cash )?Markets?",
)

# The sender
EXCHANGE = phrase(
    r"b(?:ö|oe)rse|(?:termin|wertpapier|kassa)markt",
    r"\bexchanges?\b|\bbourse|\bborsa|\bbolsa|board of trade",
    r"\b(?:stock|securities|derivatives|futures|options|equit(?:y|ies)|bond|energy|open) markets?\b",
)
COMPANY = phrase(r"AG|GmbH|KG|SE|eG|e\. ?V\.|Ltd\.?|Limited|Inc\.?|LLC|plc", before=" ", after="$")
TO_CLIENTS = phrase(r"\bkund(?:e|in)|mandant|mitarbeiter", r"\b(?:client|customer|staff|employee)s?\b")
NO_EXCHANGE = phrase(
    r"bank|sparkasse|kanzlei|rechtsanw|zeitung|verein\b|schule|makler|vermögens|nachrichten|tausch|verlag",
    r"broker|\bLLP\b|\bnews\b|\btimes\b|journal|\bclub\b|school|university",
    r"asset management|\bcapital\b|wealth",
)
# These stand before "Notice" or "Circular", and are no name.
NO_NAME = phrase(
    r"wichtige|allgemeine|amtliche|öffentliche|handels|markt|teilnehmer|kunden|und|der|die|das|dem|im|mit",
    r"important|general|official|public|trading|market|member|participant|information|technical|regulatory",
    r"operational|holiday|product|listing|client|customer|the|a|in|with|see|our|it|this|launch|delisting|draft|entwurf|reminder",
    r"corrected|revised|updated|correction|korrektur|korrigiertes|update",
    r"exchange(?=$)|data|fee|internal|staff",
    before=r"(?<![\w-])",
    after=r"s?(?![\w-])",
)
AS_VENUE = (
    r"(?i:(?:trad\w+|list\w+|hours|participants?|members?|board|council)(?: \w+){0,2} (?:at|on|of)(?: the)?"
    r"|(?:an|auf) de[rm]|auf|(?:teilnehmer\w*|geschäftsführung|börsenrat|vorstand) der|handelsplatz) "
)
ANNOUNCES = phrase(
    r"gibt (?:hiermit )?bekannt|teilt (?:hiermit )?mit|informiert",
    r"(?:hereby )?(?:announces|informs|notifies|advises|gives notice)",
    before=" ",
    after=r"\b",
)
TRADING = phrase(
    r"(?P<trade>handel|\btrad(?:e[ds]?|ing)\b)|(?P<exchange>b(?:ö|oe)rse|\bexchanges?\b)",
    r"(?P<derivative>futures?\b|option(?:s|en)\b|derivat|kontrakt|\bcontracts?\b)",
    r"(?P<security>wertpapier|aktien?\b|anleihe|securities|\bshares\b|equit(?:y|ies)|\bbonds?\b|\bETFs?\b)",
    r"(?P<code>\bISINs?\b|product (?:id|code)|produkt-?(?:id|kürzel))|(?P<market>\bmarkets?\b|\bmarkt)",
    r"(?P<member>(?:handels|börsen|markt)teilnehmer|(?:trading|market|clearing) (?:participant|member))",
    r"(?P<clearing>clearing|settlement|abrechnungspreis)|(?P<listing>\b(?:de)?listing|notierung)",
    r"(?P<order>order ?bu?o*[ck]h?|auktion|auction|preisermittlung|preisfeststellung)",
    r"(?P<system>simulation|produktionsstart|production start|gateway|\brelease \d)",
)
OCCASION = phrase(
    r"feiertag|handelsfrei|kein(?:en)? (?:börsen)?handel|verkürzt|handelskalender|jahres(?:ende|wechsel)",
    r"weihnacht|heiligabend|silvester|oster|karfreitag|pfingst|aussetzung|ausgesetzt|wiederaufnahme",
    r"einstellung de|handels(?:start|aufnahme|einstellung|schluss)|(?:erste|letzte)[rn]? handelstag|wartung",
    r"kapitalmaßnahme|geschlossen(?<!\w{12})\b|einführung (?:de[rs]|von|eine[rs]|neuer)",
    r"notfall(?:test|übung)",
    r"holiday|early clos|clos\w+ (?:early|earlier)|\bclosed\b|closure|no trading|shortened|trading calendar",
    r"half[- ]day|year[- ]end|christmas|new year|easter|good friday",
    r"thanksgiving|suspen[ds]|resumption|\bhalt",
    r"launch|introduction of|delisting|listing of|(?:first|last) (?:trading day|day of trading)|maintenance",
    r"corporate action|migration|recovery test|\brelease \d|simulation",
    rf"(?:hours|phases|zeiten|phasen)\b.{{0,60}} (?:on|am) (?:\w+,? )?(?:\d|{MONTH})",
)
PRICES = phrase(
    r"entgelt|gebühr|preis(?:e\b|liste|verzeichnis|änderung|anpassung)",
    r"\bfees?\b|\bpric(?:es|ing|e list)\b|\bcharges\b|tariff",
)
