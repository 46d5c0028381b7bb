"""The stock phrases that lead into a rule text and that close it, in German and English."""

from rulebook.language.vocabulary import phrase

# Lead-ins
AMENDED_AS_FOLLOWS = phrase(
    r"wie folgt (?:geändert|angepasst|ergänzt)", r"(?:amended|modified|changed) as follows"
)
RECAST_AS_FOLLOWS = phrase(
    r"wie folgt (?:neu ?)?gefasst|folgende Fassung", r"(?:restated|recast|read) as follows"
)
# The end of an instruction, whatever it does.
CHANGES_TEXT = phrase(
    r"(?:\b(?:wird|werden)\b.*\b(?:ersetzt|gestrichen|aufgehoben|eingefügt|angefügt|vorangestellt|ergänzt|geändert"
    r"|gefa(?:ss|ß)t)|\bentfällt|\berh[aä]lt(?:en)? .*Fassung)[.:]?$",
    r"\b(?:is|are|be) (?:hereby )?(?:replaced|deleted|repealed|inserted|added|amended|restated)\b",
)
# What follows the name of a law that is cited in full.
CITED_IN_FULL = phrase(
    r"vom \d|in der (?:Fassung|im Bundes)", r"(?:of|dated) \d\d? [A-Z]|in the version", before=" "
)
GAZETTE = phrase(r"\w*(?:gesetz|amts|verordnungs)blatt|\w*anzeiger", "Gazette|Official Journal", after=r"\b")
SOURCE = phrase(r"\((?:BGBl|GVBl|BAnz)\b", r"\(Federal Law Gazette")
OF_AN_ARTICLE = phrase(r"zu (?:Artikel|Art\.)", "to Article", before=r"\b", after=r" (?P<number>\d+[a-z]?)\b")
RENAMED = phrase(
    r"(?:umbenannt in|erhält (?:die Bezeichnung|den Titel))",
    r"(?:is|are|be) renamed(?: as| to)?",
    after=":? ",
)
ORDERS = phrase(
    r"(?:ordnet|verfügt|bestimmt|beschließt|legt|gibt|macht)\b[^:.]{0,120}",
    r"(?:rules|orders|determines|decides|announces|stipulates)\b[^:.]{0,120}",
    r"festgelegt|festgesetzt|angeordnet|verfügt|Folgendes (?:bestimmt|beschlossen)",
    r"(?:determined|ordered|stipulated|decided) (?:the following|as follows)\b[^:]{0,60}",
    before=r"\b",
    after=":$",
)
LEGAL_BASIS = phrase(
    r"gemäß|gem\.|nach|auf ?grund(?: von| des| der)?",
    "according to|pursuant to|under",
    before="^",
    after=" (?=§|Art|Sec)",
)

# The close
COMMENCEMENT_HEADING = phrase(
    r"In-?kraft-?treten|Wirksamwerden|Geltungsbeginn",
    r"Effective(?:ness| Date)|(?:Entry|Coming|Entering) into (?:force|effect)|Commencement|Taking effect",
)
EXPIRY_HEADING = phrase(r"Au(?:ß|ss)er-?kraft-?treten", "Expiry|Expiration", after=r"\b")
FORMAL_HEADING = phrase(
    r"(?:Neu)?bekanntmachung|Einschränkung (?:von|eines|des) Grundrecht|Evaluierung|Berichtspflicht",
    r"Republication|Evaluation|Review\b",
)
ENDS_A_LAW = phrase(r"au(?:ß|ss)er Kraft", r"ceases? to (?:apply|have effect)|(?:is|are) repealed")
TAKES_EFFECT = phrase(
    r"\bin Kraft\b|\bwirksam\b|\b(?:gilt|gelten) ab\b",
    r"takes? effect|be(?:comes?)? effective|appl(?:y|ies) (?:as of|from)|into (?:force|effect)",
)
SPEAKS_OF_ITSELF = phrase(
    r"(?:Dieser?|Die|Der) (?:\w+ ){0,2}(?:Änderung\w*|Nachtrag|Satzung|Bekanntmachung|Anordnung)|Sie ",
    r"(?:This|These|The) (?:[\w-]+ ){0,2}(?:amendments?|changes?|ordinance|announcement|order)|It ",
    before="^",
)
PRONOUN = phrase("Sie", "It", before="^", after=" ")
SALUTATION = phrase("Sehr geehrte[rs]?|Liebe[rs]?|Hallo", "Dear|Hello|Hi", before="^", after=r"\b.{0,60}$")
FAREWELL = phrase(
    r"Mit freundlichen Grüßen|(?:Kind|Best) regards|Yours (?:sincerely|faithfully)",
    r"(?:Für|Bei) (?:weiteren? )?(?:Rück)?fragen\b.{0,80}\b(?:wenden Sie|kontaktieren Sie|Ihnen)\b",
    r"(?:For|If you have) (?:any )?(?:further )?questions\b.{0,80}\b(?:please|call|contact us)\b",
)
CITED_ACTS = phrase("EU-Rechtsakte?", "EU legal acts", after=":?")
EXECUTED = phrase(
    r"hiermit ausgefertigt|^Ausfertigung(?:svermerk)?:?$|^Ausgefertigt\b|Rechte des Bundesrates sind gewahrt",
    r"is hereby (?:executed|issued|signed)",
)
