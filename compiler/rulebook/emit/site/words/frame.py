"""The words around every page, and on the start page."""

WORDS = {
    # Around every page
    "skip": ("Skip to the content", "Zum Inhalt springen"),
    "unofficial": ("Not the official text", "Nicht der amtliche Text"),
    "show": ("Show", "Anzeigen"),
    "search": ("Search", "Suche"),
    "search-hint": ("Words, § 27 (2), ISIN or parameter", "Wörter, § 27 Abs. 2, ISIN oder Parameter"),
    "language": ("Language", "Sprache"),
    "both": ("DE|EN: side by side", "DE|EN: nebeneinander"),
    "dark": ("Dark colours", "Dunkle Farben"),
    "feed": ("Atom feed", "Atom-Feed"),
    "print": ("Print", "Drucken"),
    "close": ("Close", "Schließen"),
    "copy": ("Copy", "Kopieren"),
    "copied": ("Copied", "Kopiert"),
    "link-copied": ("Link to {0} on {1} copied", "Link auf {0} am {1} kopiert"),
    "link-shown": ("Link: {0}", "Link: {0}"),
    "loading": ("Loading…", "Wird geladen …"),
    "needs-script": ("This page needs JavaScript.", "Diese Seite benötigt JavaScript."),
    "more": ("Show more ({0} left)", "Mehr anzeigen (noch {0})"),
    "and-more": ("and {0} more", "und {0} weitere"),
    "more-columns": ("← More columns: scroll sideways →", "← Weitere Spalten: seitlich blättern →"),
    "none": ("None.", "Keine."),
    # The start page
    "books": ("Rulebooks", "Regelwerke"),
    "no-books": ("No document has been added yet.", "Es wurde noch kein Dokument aufgenommen."),
    "latest": ("Latest changes", "Letzte Änderungen"),
    "upcoming": ("Upcoming changes", "Bevorstehende Änderungen"),
    "none-upcoming": ("No document announces any.", "Kein Dokument kündigt eine an."),
    "all-changes": ("All changes", "Alle Änderungen"),
    "open-findings": ("Open findings", "Offene Befunde"),
    "checked": ("Sources as of", "Quellenstand"),
    "last-change": ("Newest version", "Neueste Fassung"),
    # Proof pages
    "proofs": ("Documents", "Dokumente"),
}
