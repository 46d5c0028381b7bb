"""The words that gesetze-im-internet.de puts into the XML of a statute, which is always German."""

TITLES_WITHOUT_RULES = ("Inhaltsübersicht", "Inhaltsverzeichnis", "Inhalt", "Schlussformel", "Schlußformel")
OPENING_TITLES = ("Eingangsformel", "Präambel", "Vorbemerkung")
# It lacks the full stop that citations give it.
ARTICLE = "Art"
PLACE_OF_PUBLICATION = "Fundstelle"
REPEALED_RANGE = r"(?:Art|Anlagen?) \w+ (?:bis|und|u\.) \w+ \(weggefallen\)"
EDITORS_NOTE = (
    r"amtliche[rs]? (?:hinweis|anmerkung)|\bzu beziehen\b|\berschienen\b|\bverlag\b|archivmäßig"
    r"|\bder umsetzung\b|\bnotifizier|\bredaktionell"
)
