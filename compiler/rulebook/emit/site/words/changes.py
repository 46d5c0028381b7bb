"""The words of amendments and comparisons."""

WORDS = {
    "amendment": ("Amendment", "Änderung"),
    "full-text": ("Full text", "Volltext"),
    "decided": ("Decided", "Beschlossen"),
    "signed": ("Signed", "Ausgefertigt"),
    "known": ("Known from", "Bekannt seit"),
    "effective": ("Effective", "In Kraft ab"),
    "undated": ("Date not known", "Datum unbekannt"),
    "withdrawn": ("Withdrawn or superseded on {0}", "Zurückgezogen oder ersetzt am {0}"),
    "redated": ("Redated by {1}, known from {0}", "Umdatiert von {1}, bekannt seit {0}"),
    "redated-from": ("from {0}", "ab {0}"),
    "redated-until": ("until {0}", "bis {0}"),
    "no-end": ("with no end", "unbefristet"),
    "approved-by": ("Approved by {0}", "Freigegeben von {0}"),
    "originals": ("Original", "Original"),
    "unused-copy": ("a better copy is used", "eine bessere Kopie wird verwendet"),
    "underlining-lost": (
        "This copy has lost its underlining, so insertions cannot be told from unchanged text.",
        "Diese Kopie hat ihre Unterstreichungen verloren; Einfügungen sind nicht zu erkennen.",
    ),
    "lost": (
        "This copy has lost all its marks, so its text may hold deleted words.",
        "Diese Kopie hat alle Markierungen verloren; ihr Text kann gestrichene Wörter enthalten.",
    ),
    "moved-later": ("Postponed", "Verschoben"),
    "moved-earlier": ("Brought forward", "Vorgezogen"),
    "was-due": (
        "It was to take effect on {0}. The change of date is known from {1}.",
        "Sie sollte am {0} in Kraft treten. Die Terminänderung ist seit {1} bekannt.",
    ),
    "time-limited": ("Temporary", "Befristet"),
    "applies-until": (
        "All or part of it applies only until the end of {0}.",
        "Sie gilt ganz oder teilweise nur bis zum Ablauf des {0}.",
    ),
    "has-ended": (
        "What was temporary ends with {0}. The changes below are those of that end.",
        "Die Befristung endet mit dem {0}. Unten stehen die Änderungen durch dieses Ende.",
    ),
    "takes-effect": ("With effect from {0}", "Mit Wirkung vom {0}"),
    "together": (
        "Another amendment took effect on the same day. The changes below are those of both.",
        "Am selben Tag trat eine weitere Änderung in Kraft. Unten stehen die Änderungen beider.",
    ),
    "first-text": ("This is the earliest known text.", "Dies ist der früheste bekannte Text."),
    "read-then": ("Read the text of that day", "Text dieses Tages lesen"),
    "changed-figures": ("Changed figures", "Geänderte Werte"),
    "rows-followed": (
        "Many rows without a code changed in between. They are followed from version to version, "
        "so that rulebook diff may pair them otherwise.",
        "Dazwischen haben sich viele Zeilen ohne Kürzel geändert. Sie werden von Fassung zu Fassung "
        "verfolgt, sodass rulebook diff sie anders zuordnen kann.",
    ),
    "figures-shown": (
        "Figures whose earlier value is unknown: {0}.",
        "Werte, deren früherer Stand unbekannt ist: {0}.",
    ),
    "row": ("Row", "Zeile"),
    "changed-text": ("Changed text", "Geänderter Text"),
    "no-figure-changed": ("No known figure changes.", "Kein bekannter Wert ändert sich."),
    "no-text-changed": ("No known text changes.", "Kein bekannter Text ändert sich."),
    "and-changed": ("and changed", "und geändert"),
    "by-figures": (
        "Its figures or rows differ. The wording is in different languages.",
        "Werte oder Zeilen weichen ab. Der Wortlaut liegt in verschiedenen Sprachen vor.",
    ),
    "text-in-de": ("In German.", "Auf Deutsch."),
    "text-in-en": ("In English.", "Auf Englisch."),
    "list-place": (
        "Its list or subdivisions stand here. Those that differ have entries of their own.",
        "Hier steht die Aufzählung oder Untergliederung. Was daran abweicht, ist gesondert aufgeführt.",
    ),
    "omission-marked": (
        "No document shows the words behind “[...]”, so they may be the same on both sides.",
        "Kein Dokument zeigt die Wörter hinter „[...]“; sie können auf beiden Seiten gleich sein.",
    ),
    "unchanged-rows": ("Unchanged rows: {0}", "Unveränderte Zeilen: {0}"),
    "from": ("From", "Von"),
    "to": ("To", "Bis"),
    "old": ("Old", "Alt"),
    "new": ("New", "Neu"),
    "view": ("View", "Ansicht"),
    "inline": ("Inline", "Im Text"),
    "side-by-side": ("Side by side", "Nebeneinander"),
    "only": ("Only {0}.", "Nur {0}."),
    "compare-all": ("Compare the whole rulebook", "Das ganze Regelwerk vergleichen"),
}
