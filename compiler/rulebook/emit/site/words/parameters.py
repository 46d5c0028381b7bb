"""The words of parameters."""

WORDS = {
    "parameter": ("Parameter", "Parameter"),
    "provision": ("Provision", "Vorschrift"),
    "value": ("Value", "Wert"),
    "status": ("Status", "Status"),
    "source": ("Source", "Quelle"),
    "listed": ("listed", "aufgeführt"),
    "filter": ("Filter", "Filter"),
    "any-status": ("Any status", "Jeder Status"),
    "only-changed": ("Only those that changed", "Nur geänderte"),
    "download": ("Download CSV", "CSV herunterladen"),
    "count": ("{0} of {1} values", "{0} von {1} Werten"),
    "value-on": ("On {0}", "Am {0}"),
    "same-cell": ("The same cell holds for {0}.", "Dieselbe Zelle gilt für {0}."),
    "chart": ("Step chart: {0}", "Stufendiagramm: {0}"),
    "picture": ("The place in the original", "Die Stelle im Original"),
    "open-original": ("Open the original", "Original öffnen"),
    "line": ("line {0}", "Zeile {0}"),
    "page": ("page {0}", "Seite {0}"),
    "paragraph": ("paragraph {0}", "Absatz {0}"),
}
