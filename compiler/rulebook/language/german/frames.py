"""The stock phrases that lead into a rule text and that close it."""

# Lead-ins
AMENDED_AS_FOLLOWS = "wie folgt (?:geändert|angepasst|ergänzt)"
RECAST_AS_FOLLOWS = "wie folgt (?:neu ?)?gefasst|folgende Fassung"
# The end of an instruction, whatever it does.
CHANGES_TEXT = (
    r"(?:\b(?:wird|werden)\b.*\b(?:ersetzt|gestrichen|aufgehoben|eingefügt|angefügt|vorangestellt|ergänzt"
    r"|geändert|gefa(?:ss|ß)t)|\bentfällt|\berh[aä]lt(?:en)? .*Fassung)[.:]?$"
)
# What follows the name of a law that is cited in full.
CITED_IN_FULL = r"vom \d|in der (?:Fassung|im Bundes)"
GAZETTE = r"\w*(?:gesetz|amts|verordnungs)blatt|\w*anzeiger"
SOURCE = r"\((?:BGBl|GVBl|BAnz)\b"  # it opens the reference to a gazette
OF_AN_ARTICLE = r"zu (?:Artikel|Art\.)"  # in the heading of an appendix that belongs to an article
RENAMED = "umbenannt in|erhält (?:die Bezeichnung|den Titel)"  # before a book's new title
# Before the colon that leads into an order's text.
ORDERS = (
    r"(?:ordnet|verfügt|bestimmt|beschließt|legt|gibt|macht)\b[^:.]{0,120}",
    "festgelegt|festgesetzt|angeordnet|verfügt|Folgendes (?:bestimmt|beschlossen)",
)
PROVISION = "§|Art"  # the start of a citation
# It opens a line that cites the power to make the rules.
LEGAL_BASIS = r"gemäß|gem\.|nach|auf ?grund(?: von| des| der)?"

# The close
COMMENCEMENT_HEADING = "In-?kraft-?treten|Wirksamwerden|Geltungsbeginn"
EXPIRY_HEADING = "Au(?:ß|ss)er-?kraft-?treten"
# Of a closing article that changes no rule.
FORMAL_HEADING = (
    "(?:Neu)?bekanntmachung|Einschränkung (?:von|eines|des) Grundrecht|Evaluierung|Berichtspflicht",
)
ENDS_A_LAW = "au(?:ß|ss)er Kraft"
TAKES_EFFECT = r"\bin Kraft\b|\bwirksam\b|\b(?:gilt|gelten) ab\b"
# The subject of a sentence about the document itself.
SPEAKS_OF_ITSELF = (
    r"(?:Dieser?|Die|Der) (?:\w+ ){0,2}(?:Änderung\w*|Nachtrag|Satzung|Bekanntmachung|Anordnung)",
    "Sie ",
)
PRONOUN = "Sie"
SALUTATION = "Sehr geehrte[rs]?|Liebe[rs]?|Hallo"
FAREWELL = (
    "Mit freundlichen Grüßen",
    r"(?:Für|Bei) (?:weiteren? )?(?:Rück)?fragen\b.{0,80}\b(?:wenden Sie|kontaktieren Sie|Ihnen)\b",
)
CITED_ACTS = "EU-Rechtsakte?"  # the heading of a list of the acts that the text cites
# The formula before the signature.
EXECUTED = (
    r"hiermit ausgefertigt|^Ausfertigung(?:svermerk)?:?$|^Ausgefertigt\b|Rechte des Bundesrates sind gewahrt",
)
