"""The words of notices."""

WORDS = {
    "notice": ("Notice", "Mitteilung"),
    "notices": ("Notices", "Mitteilungen"),
    "all-notices": ("All notices", "Alle Mitteilungen"),
    "only-notices": ("No rulebook has been added yet.", "Es wurde noch kein Regelwerk aufgenommen."),
    "number": ("Number", "Nummer"),
    "issued": ("Issued", "Erschienen"),
    "products": ("Products", "Produkte"),
    "dates": ("Dates", "Termine"),
    "wording": ("Wording", "Wortlaut"),
    "changes-no-figure": (
        "A notice changes no figure of a rulebook.",
        "Eine Mitteilung ändert keinen Wert eines Regelwerks.",
    ),
    "only-in-de": ("Only in German", "Nur auf Deutsch"),
    "only-in-en": ("Only in English", "Nur auf Englisch"),
    "revised": ("Revised later", "Später geändert"),
    "revised-by": ("A later notice revises this one: {0}", "Eine spätere Mitteilung ändert diese: {0}"),
    "called-off": ("Called off", "Gilt nicht mehr"),
    "role-start": ("Start", "Beginn"),
    "role-end": ("End", "Ende"),
    "role-deadline": ("Deadline", "Frist"),
    "role-simulation": ("Simulation", "Simulation"),
}
