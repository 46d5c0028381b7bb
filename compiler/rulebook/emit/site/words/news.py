"""The words of the lists of changes and of findings."""

WORDS = {
    "text-of": ("Full text of {0}", "Volltext vom {0}"),
    "stage": ("Stage {0} of {1}", "Stufe {0} von {1}"),
    "temporary-end": ("End of a temporary rule", "Ende einer befristeten Regelung"),
    "own-date": ("A date within the text", "Ein Datum im Text"),
    "without-amendment": ("Figures change without an amendment", "Werte ändern sich ohne Änderungsdokument"),
    "waits-for-date": (
        "It is not applied until its date is known.",
        "Sie wird erst angewandt, wenn ihr Datum bekannt ist.",
    ),
    "not-in-a-version": ("No version rests on it.", "Keine Fassung beruht darauf."),
    "taken-back": (
        "Against the text as it was announced, the withdrawal comes to this:",
        "Gegenüber dem angekündigten Text bewirkt die Rücknahme Folgendes:",
    ),
    "more-figures": (
        "Further figures or rows that change: {0}.",
        "Weitere geänderte Werte oder Zeilen: {0}.",
    ),
    "not-compared": (
        "Provisions whose wording cannot be compared: {0}.",
        "Vorschriften, deren Wortlaut nicht vergleichbar ist: {0}.",
    ),
    "text-on": ("Text on {0}", "Text am {0}"),
}
