"""The stock phrases in the titles of books and documents, and in the names of exchanges."""

import re

from rulebook.language.vocabulary import phrase

# Titles
_NUMBERED = r"(?: N[or]\.? ?(?P<number>\d{1,3}))?"
AMENDING_TITLE = phrase(
    r"(?:Änderungs(?:satzung|ordnung|verordnung)|Nachtrag(?:ssatzung)?\b"
    r"|(?:Amendment|Amending) (?:Ordinance|Statute))"
    rf"{_NUMBERED}(?: (?:zur|zum|zu de[rnm]|der|des|to|of|for) )?",
    r"(?:Satzung|Ordnung|Verordnung|Gesetz) zur Änderung (?:der|des) ",
    r"(?:Ordinance|Statute|Act) (?:amending|to amend|on the amendment of) ",
    r"(?:Weitere )?(?:Änderung|Anpassung)(?:en)? (?:der|des|zur) ",
    r"(?:Further )?(?:Amendments?|Changes)(?: No\.? ?\d{1,3})? (?:to|of) (?!\d\d? )",
)
AMENDING_HEADING = phrase(
    r"(?:Weitere |Folge)?Änderung", r"(?:Further |Consequential )?(?:Amendment|Modification)"
)
REPEALING_HEADING = phrase("Aufhebung", "Repeal")
AMENDED_BY_THIS_ACT = re.compile(
    r"durch Artikel (?P<article>\d+[a-z]?)(?: Absatz (?P<paragraph>\d+[a-z]?))? diese[rs] \w+ geändert"
)
TITLE_RECAST = phrase(
    r"1\. Die (?:Überschrift|Bezeichnung)(?: de[rs] \w+)? wird "
    r"(?:wie folgt gefasst|durch die \w+ \w+ ersetzt):",
    r"1\. The title (?:shall read|is recast) as follows:",
)
REISSUE = phrase(r"Neufassung (?:der|des) ", r"(?:Restatement|New version) of ")
KIND_OF_BOOK = phrase(
    r"ordnung|satzung|bedingungen|gesetz|regel|richtlinie|spezifikation|verzeichnis|bestimmungen|statut",
    r"(?:preis|gebühren|entgelt)liste",
    r"\b(?:rules|rulebook|regulations?|conditions|policy|schedule|specifications?|act|ordinance|by-?laws?|terms)\b",
    r"\b(?:guidelines|(?:price|fee) list|code|procedures)\b",
)
# Less sure than those: they speak for a line, but name no book in running text.
KIND_OF_MANUAL = phrase(
    r"handbuch|leitfaden|katalog|tarif|tabelle|programm|standards|gebühren|entgelte|preise",
    r"\b(?:manual|handbook|guide|standards|framework|programme|program|tariffs?|fees?|charges|prices|pricing)\b",
)
ANNOUNCEMENT = phrase("Bekanntmachung|Anordnung|Verfügung", "Announcement|Notice", before=r"\b", after=r"\b")
LEADING_ARTICLE = phrase("Der|Die|Das", "The", before="^", after=" ")
FIELD_NAME = phrase("Titel|Betreff|Dokument", "Title|Subject|Document|Re", before="^", after=": ")
OF_A_PROVISION = phrase(
    r"(?:(?:In|Im|Nach|Vor) )?(?:d(?:e[rmn]|ie) )?(?:§|(?:Artikeln?|Anlagen?|Anhang|Anhängen?"
    r"|Überschrift|Inhaltsübersicht|Nummern?|Abschnitt|Teil|Kapitel)\b)",
    r"The (?:Annex|Appendix)\b",
)
PROVISION_OF = phrase(
    rf"{OF_A_PROVISION.pattern}[^„“\"]{{0,160}}? (?:der|des|zu[rm]|(?:of|to) the)"
    r"(?! (?:Anlage|Anhang|Überschrift|(?:Artikel|Abschnitt|Teil|Kapitel)s \d))",
    r"(?:In |After )?(?:§|Section|Article|Rule|Annex)[^„“\"]{1,80}? of the",
    after=" (?-i:(?=[A-ZÄÖÜ]))",
)
BOOK_DATED = phrase("(?<!Wirkung) vom", " (?:dated|(?<! as )of)", after=" (?:the )?")
EXCERPT_OF = phrase(
    r"(?:(?:Geänderte|Aktualisierte|Angepasste|Überarbeitete)[rs]? "
    r"(?:Abschnitte?|Teile?|Kapitel|Passagen|Seiten)"
    r"|Ausz[uü]ge?) (?:aus |in |von )?(?:de[rsmn]\b)?",
    r"(?:(?:Updated|Amended|Revised|Changed) (?:sections?|parts?|chapters?|pages)"
    r"|Excerpts?|Extracts?) (?:of|from|in)\b",
    before="^",
    after=" *",
)
# Eurex14e, FWB10. An index such as DAX40 has the same form, so it is no code after a word that leads to it.
DOCUMENT_CODE = re.compile(r"(?<![^ (|])\(?(?P<code>[A-Z][A-Za-z]{1,11}\d\d[a-z]?)\)?(?![^ |])")
PAGE = phrase("Seite", "Page", before=r"\b", after=r":? ?\d+(?: ?(?:von|of|/) ?\d+)?")
YEAR = re.compile(r"(?<![\w/.-])\(?(?:19|20)\d\d(?:[/–-](?:20)?\d\d)?\)?(?![\w/.-])")
TITLE_ENDS = phrase(
    r" in der (?:\w+ )?Fassung| i\. ?d\. ?F\.| vom \d",
    r",? (?:das |die |der )?zuletzt | \(BGBl| (?:wird|werden) | zum (?:Jahr )?\d",
    r" in der im Bundesgesetzblatt| \(Artikel \d+\w? de[rs] (?:Gesetzes|Verordnung) vom ",
    r" in (?:the|its) version| (?:as )?(?:last )?amended| dated | as of | of \d",
    r" (?:will|shall) be | (?:is|are) ",
    r" [-–] (?:\d+\. |\w+ )?(?:Änderung|Amendment|Nachtrag)| gemäß §| pursuant to | according to §",
    r" \(?Stand\b| mit Wirkung| with effect| effective \d| gültig (?:ab|vom)| valid from",
    r",? \(?(?:Version|Ausgabe|Edition|Release|Rev\.) \d",
)
TITLE_GOES_ON = phrase("für|der|des|an|über|zur|zu", "for|of|on|at|to", before="^", after=" ")
JOINS_WORDS = phrase("und|sowie|die|das|den", "and|the|&")
VENUE_IN_TITLE = re.compile(
    r" (?i:für die|für den|für das|an der|der|des|for the|on the|of the|at the|for|of|at) (?=[A-ZÄÖÜ])"
)

# What stands near a title, and is none.
MASTHEAD = phrase(
    r"(?:\w+- und )?\w*(?:gesetz|amts|verordnungs|mitteilungs)blatt\b.*",
    r"\w*anzeiger|Amtliche \w+|Teil [IV]+|Jahrgang .*",
    r"(?:\w+ )?(?:Gazette|Official Journal|Federal Register)\b.*|Part [IV]+",
    r"(?:Im )?Browser \w+|(?:Öffentlich|Vertraulich|Intern|Entwurf|Lesefassung|Nichtamtliche \w+)",
    r"View .*(?:browser|online)|(?:\w+ )?Classification\b.*|Public|Confidential|Internal|Draft|Final",
    r"(?:\w+ ){0,2}(?:Rundschreiben|Mitteilung|Bekanntmachung|Newsletter)",
    r"(?:\w+ ){0,2}(?:Circular|Bulletin|Announcement)|(?:(?:Market|Member|Official) )?Notice",
    r"(?:Version|Ausgabe|Fassung|Edition|Release|Revision|Rev\.|v\.?) ?\d.*",
    r".*(?:©|@|www\.|https?:|\b\d{5} [A-ZÄÖÜ]|\b(?:Tel|Fax|Telefon|Phone)\b).*",
    r"\d+ .*\b(?:Street|Road|Avenue|Square|Lane|Drive)\b.*|.*(?:straße|str\.|platz|allee) \d.*",
)
FIELD = phrase(
    "An|Von|Datum|Empfänger|Verteiler|Kontakt|Autor|Herausgeber|Status",
    "To|From|Cc|Date|Recipients?|Contact|Author|Owner|Ref(?:erence)?|Category",
    before="^",
    after=":",
)
SUBTITLE = phrase(
    r"gemäß|nach|auf ?grund|erlassen|herausgegeben|beschlossen|ergänzend|siehe|es gelten",
    r"im Sinne|Bestandteil",
    r"issued|made|adopted|approved|published|under|pursuant|subject to|in accordance|supplementing",
    r"see|forms?|to be read|read with|part of",
    before=r"^\(?",
    after=r"\b",
)
FIRST_HEADING = phrase(
    r"Allgemeine[sr]?(?: (?:Bestimmungen|Vorschriften|Regeln|Teil))?|Begriffs\w+|Definitionen|Einleitung",
    r"General(?: (?:Terms|Provisions|Rules|Conditions|Information))?|Defin(?:itions|ed Terms)|Introduction",
    r"Inhalt(?:sverzeichnis|sübersicht)?|Übersicht|Legende|(?:Table of )?Contents|Overview|Legend",
)
MARKET_SEGMENT = phrase(
    r"(?:Kassa|Termin|Spot|Renten|Aktien)markt|Aktien|Anleihen|Derivate|Optionen|Fonds|Freiverkehr",
    r"(?:Cash|Spot|Equity|Equities|Bonds?|Fixed Income|Commodity|Commodities|Energy|FX|Derivatives|Futures"
    r"|Options|Funds)(?: (?:Markets?|Derivatives|Futures|Options|Products))?",
)
LIST_OF_ATTACHMENTS = phrase("Anh[aä]nge?|Anlagen?", "Attachments?|Annex(?:es)?|Enclosures?", after=":?")

# Whether a text whose title names no kind of book is one.
OTHER_DOCUMENT = phrase(
    r"(?:Schluss|Monats)?rechnung(?:snummer)?|\w*(?:quittung|protokoll|bericht|rezept|vertrag)",
    r"Angebot|Mahnung|Lieferschein|Tagesordnung|Einladung|Presse\w+|Lebenslauf|Kontoauszug|Gutschrift",
    r"invoice|receipt|minutes|agenda|invitation|press release|(?:annual|quarterly|monthly|market) report",
    r"recipe|menu|curriculum vitae|statement of account|account statement|purchase order|credit note",
    r"quotation (?:no|for)",
    before=r"\b",
    after=r"\b",
)
NEWS = phrase(
    r"Bekanntmachung|\w*mitteilung|\w*rundschreiben|Hinweis|Ankündigung",
    r"Announcement|Notice|Circular|Bulletin|Advisory|Submission|Newsflash|Reminder",
    before=r"\b",
    after=r"\b",
)
OF_RULES = phrase(
    r"börse|handel|teilnehmer|mitglied|kontrakt|gebühr|entgelt|emittent|wertpapier|zulassung|abwicklung|lizenz",
    r"marktdaten|\b(?:muss|müssen|darf|dürfen)\b",
    r"\b(?:exchange|trad(?=e|ing)|market|member|participant|contract|fee(?=s?\b)|issuer|securities|listing)",
    r"\b(?:clearing|settle|margin|order(?= book|s\b)|quot(?=e|ing)|futures|option|licen[cs]|tick)",
    r"\b(?:auction|shall|must)",
)

# Issuer
ORGAN_OF = phrase(
    r"(?:Börsenrat(?:e?s)?|Geschäftsführung|Vorstand(?:e?s)?) (?:der|des|von) ",
    r"(?:Gemeindevertretung|Stadtrat|Gemeinderat) (?:der|des|von) ",
    r"(?:Exchange Council|Management Board) of (?:the )?",
    r"(?:Board of Management|Executive Board|Board of Directors) of (?:the )?",
    r"^Bekanntmachung der (?!Geschäftsf)",
    r"^Announcement of (?!the (?:Management|Exchange Council))(?:the )?",
)
NAME_ENDS = phrase(
    r"hat|haben|am|vom|in|ordnet|gibt|macht|beschl\w+|wird|die|folgende|mit|gemäß",
    r"has|have|decided|resolved|adopted|on|dated|rules|orders|hereby|announces|passed|shall|is|pursuant",
    r"traf|fasste|genehmigte|took|takes?|approved|made|will|with|likewise|also|followed",
    before=r"[,:;(]|\.(?: |$)| ",
    after=r"\b",
)

VENUE = phrase(r"börse|\be\. ?V\b|gemeinde|stadt", "exchange|market")
# "Gulf Mercantile Exchange", "Bayerische Börse", "Börse Nordtor"
NAMED_VENUE = re.compile(
    r"\b(?:(?:[A-ZÄÖÜ][\w&-]+ ){1,4}?(?:Exchange|EXCHANGE|Group|Clearing|Börse|[A-Z][\w-]+börse)\b"
    r"|Börse [A-ZÄÖÜ]\w+|[A-ZÄÖÜ][\w-]+börse\b)"
)
NAMED_MARKET = re.compile(r"(?:[A-ZÄÖÜ][\w&-]+ ){1,3}?(?:Markets?|Derivatives)\b")
# An abbreviation that approves, is notified or has rules, as a venue does and a product does not.
ACTING_VENUE = re.compile(
    r"(?:(?:approved|authori[sz]ed|designated|determined|charged|issued|required) by|notify|Regulations of"
    r"|(?:genehmigt|festgelegt|bestimmt) (?:von|durch)|Regelwerk) (?:the |der |die )?(?P<name>[A-Z]{3,6})\b"
)
# A line that is a body's name and no more.
VENUE_LINE = phrase(
    r"(?:\S+ ){0,3}\S*börse|(?:\S*börse|Gemeinde|Stadt) \S+(?: am \S+)?",
    r"(?:\S+ ){1,5}(?:AG|GmbH|SE|e\. ?V\.|Gruppe|Universität \S+)",
    r"(?:\S+ ){1,5}(?:Exchange|Markets?|Group|Clearing(?: House)?|Commission|Authority|Data Services)",
    r"(?:\S+ ){1,5}(?:Ltd\.?|Limited|Inc\.?|LLC|plc|Corporation|N\.V\.|S\.A\.)",
    after=r"(?: \([A-Z]\w+®?\))?",
)
