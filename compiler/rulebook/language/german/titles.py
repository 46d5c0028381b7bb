"""The stock phrases in the titles of books and documents, and in the names of exchanges."""

# Titles
NUMBER_SIGN = "Nr"
AMENDING_ACT = r"Änderungs(?:satzung|ordnung|verordnung)|Nachtrag(?:ssatzung)?\b"  # a number may follow it
TO_THE_BOOK = "zur|zum|zu de[rnm]|der|des"  # between that and the amended book's title
# Other starts of an amendment's title, before that of its book.
AMENDING_TITLE = (
    "(?:Satzung|Ordnung|Verordnung|Gesetz) zur Änderung (?:der|des) ",
    "(?:Weitere )?(?:Änderung|Anpassung)(?:en)? (?:der|des|zur) ",
)
AMENDING_HEADING = "(?:Weitere |Folge)?Änderung"  # of an article that amends a book
REPEALING_HEADING = "Aufhebung"  # of one that repeals a book
# The book was amended by an earlier article of the same act; case matters.
AMENDED_BY_THIS_ACT = (
    r"durch Artikel (?P<article>\d+[a-z]?)(?: Absatz (?P<paragraph>\d+[a-z]?))? diese[rs] \w+ geändert"
)
# The first instruction gives the book a new title.
TITLE_RECAST = (
    r"1\. Die (?:Überschrift|Bezeichnung)(?: de[rs] \w+)? wird (?:wie folgt gefasst"
    r"|durch die \w+ \w+ ersetzt):"
)
REISSUE = "Neufassung (?:der|des) "  # before the title of a book that is issued anew
# A title with one of these is a book's.
KIND_OF_BOOK = (
    "ordnung|satzung|bedingungen|gesetz|regel|richtlinie|spezifikation|verzeichnis|bestimmungen|statut",
    "(?:preis|gebühren|entgelt)liste",
)
# Less sure than those: they speak for a line, but name no book in running text.
KIND_OF_MANUAL = "handbuch|leitfaden|katalog|tarif|tabelle|programm|standards|gebühren|entgelte|preise"
ANNOUNCEMENT = "Bekanntmachung|Anordnung|Verfügung"
LEADING_ARTICLE = "Der|Die|Das"
FIELD_NAME = "Titel|Betreff|Dokument"  # with a colon, before a title
# A text that opens so names a provision, and not yet its book.
OF_A_PROVISION = (
    "(?:(?:In|Im|Nach|Vor) )?(?:d(?:e[rmn]|ie) )?(?:§|(?:Artikeln?|Anlagen?|Anhang|Anhängen?|Überschrift"
    r"|Inhaltsübersicht|Nummern?|Abschnitt|Teil|Kapitel)\b)"
)
OF_THE_BOOK = "der|des|zu[rm]"  # between that provision and the book's title
# Not the title, if it stands there.
FURTHER_PROVISION = r"Anlage|Anhang|Überschrift|(?:Artikel|Abschnitt|Teil|Kapitel)s \d"
PROVISION_OF = ""  # other ways to name a provision before its book
THE = ""
BOOK_DATED = "(?<!Wirkung) vom"  # between a title and the book's date
# Before the title of a book of which only parts are shown.
EXCERPT_OF = (
    "(?:(?:Geänderte|Aktualisierte|Angepasste|Überarbeitete)[rs]? (?:Abschnitte?|Teile?|Kapitel|Passagen"
    r"|Seiten)|Ausz[uü]ge?) (?:aus |in |von )?(?:de[rsmn]\b)?"
)
PAGE_OF = "von"  # before the number of pages
PAGE = "Seite"
# What follows a title in running text.
TITLE_ENDS = (
    r" in der (?:\w+ )?Fassung| i\. ?d\. ?F\.| vom \d|,? (?:das |die |der )?zuletzt | \(BGBl",
    r" (?:wird|werden) | zum (?:Jahr )?\d| in der im Bundesgesetzblatt",
    r" \(Artikel \d+\w? de[rs] (?:Gesetzes|Verordnung) vom ",
    r" [-–] (?:\d+\. |\w+ )?(?:Änderung|Nachtrag)| gemäß §| \(?Stand\b| mit Wirkung| gültig (?:ab|vom)",
    r",? \(?Ausgabe \d",
)
TITLE_GOES_ON = "für|der|des|an|über|zur|zu"  # a line that opens so goes on with the title above it
JOINS_WORDS = "und|sowie|die|das|den"  # a title does not end in one of these
VENUE_IN_TITLE = "für die|für den|für das|an der|der|des"  # between a book's kind and its exchange

# What stands near a title, and is none
EDITION = "Version|Ausgabe|Fassung"  # it opens a line with the number of a version
# Other whole lines.
MASTHEAD = (
    r"(?:\w+- und )?\w*(?:gesetz|amts|verordnungs|mitteilungs)blatt\b.*",
    r"\w*anzeiger|Amtliche \w+|Teil [IV]+|Jahrgang .*|(?:Im )?Browser \w+|Öffentlich|Vertraulich|Intern",
    r"Entwurf|Lesefassung|Nichtamtliche \w+",
    r"(?:\w+ ){0,2}(?:Rundschreiben|Mitteilung|Bekanntmachung)",
    r".*\b(?:Tel|Fax|Telefon|Phone)\b.*|.*(?:straße|platz) \d.*",
)
# With a colon, it opens a line of a letterhead.
FIELD = "An|Von|Datum|Empfänger|Verteiler|Kontakt|Autor|Herausgeber|Status"
# It opens a line below the title.
SUBTITLE = (
    "gemäß|nach|auf ?grund|erlassen|herausgegeben|beschlossen|ergänzend|siehe|es gelten|im Sinne|Bestandteil",
)
# The first heading of the text.
FIRST_HEADING = (
    "Allgemeine[sr]?(?: (?:Bestimmungen|Vorschriften|Regeln|Teil))?",
    r"Begriffs\w+|Definitionen|Einleitung|Inhalt(?:sverzeichnis|sübersicht)?|Übersicht|Legende",
)
# A line that only names a market.
MARKET_SEGMENT = (
    "(?:Kassa|Termin|Spot|Renten|Aktien)markt|Aktien|Anleihen|Derivate|Optionen|Fonds|Freiverkehr",
)
LIST_OF_ATTACHMENTS = "Anh[aä]nge?|Anlagen?"

# Whether a text whose title names no kind of book is one
OTHER_DOCUMENT = (
    "(?:Schluss|Monats)?rechnung(?:snummer)?",
    r"\w*(?:quittung|protokoll|bericht|rezept|vertrag)",
    r"Angebot|Mahnung|Lieferschein|Tagesordnung|Einladung|Presse\w+|Lebenslauf|Kontoauszug|Gutschrift",
)
# A title with these is a notice's.
NEWS = r"Bekanntmachung|\w*mitteilung|\w*rundschreiben|Hinweis|Ankündigung"
# The stems that rules of an exchange are full of.
OF_RULES = (
    "börse|handel|teilnehmer|mitglied|kontrakt|gebühr|entgelt|emittent|wertpapier|zulassung|abwicklung",
    r"lizenz|marktdaten|\b(?:muss|müssen|darf|dürfen)\b",
)

# Issuer
# Before the name of the body that issues the book.
ORGAN_OF = (
    "(?:Börsenrat(?:e?s)?|Geschäftsführung|Vorstand(?:e?s)?) (?:der|des|von) ",
    "(?:Gemeindevertretung|Stadtrat|Gemeinderat) (?:der|des|von) ",
    "^Bekanntmachung der (?!Geschäftsf)",
)
# The first word after that name.
NAME_ENDS = (
    r"hat|haben|am|vom|in|ordnet|gibt|macht|beschl\w+|wird|die|folgende|mit|gemäß|traf|fasste|genehmigte",
)
VENUE = r"börse|\be\. ?V\b|gemeinde|stadt"  # in the name of a body that issues rules
# The end of a name such as "Bayerische Börse". Case matters in this and the next three entries.
VENUE_NOUN = r"Börse|[A-Z][\w-]+börse"
NAMED_VENUE = r"Börse [A-ZÄÖÜ]\w+|[A-ZÄÖÜ][\w-]+börse\b"  # other forms of an exchange's name
NAMED_MARKET = ""  # the end of a market's name
ARTICLE = "der |die "
# Before an abbreviation that approves, is notified or has rules, as a venue does and a product does not.
ACTING_VENUE = "(?:genehmigt|festgelegt|bestimmt) (?:von|durch)|Regelwerk"
# A line that is a body's name and no more.
VENUE_LINE = (
    r"(?:\S+ ){0,3}\S*börse|(?:\S*börse|Gemeinde|Stadt) \S+(?: am \S+)?",
    r"(?:\S+ ){1,5}(?:AG|GmbH|SE|e\. ?V\.|Gruppe|Universität \S+)",
)
