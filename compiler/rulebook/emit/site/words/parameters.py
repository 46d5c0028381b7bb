"""The words of parameters."""

WORDS = {
    "parameter": ("Parameter", "Parameter"),
    "provision": ("Provision", "Vorschrift"),
    "value": ("Value", "Wert"),
    "status": ("Status", "Status"),
    "source": ("Source", "Quelle"),
    "listed": ("listed", "aufgeführt"),
    "filter": ("Filter", "Filter"),
    "filter-hint": ("Words, a code or a value", "Wörter, ein Kürzel oder ein Wert"),
    "whole-table": ("The whole table:", "Die ganze Tabelle:"),
    "whole-list": ("The whole list:", "Die ganze Liste:"),
    "other-rows": ("Any other row:", "Jede andere Zeile:"),
    "rows-need-script": (
        "{0} more rows are not shown without JavaScript. The whole text has them.",
        "{0} weitere Zeilen werden ohne JavaScript nicht gezeigt. Der gesamte Text enthält sie.",
    ),
    "as-printed-without-script": (
        "Without JavaScript, a figure within a heading, a caption, a text cell or a footnote is as printed. "
        "Its own line tells whether it applies.",
        "Ohne JavaScript steht ein Wert in einer Überschrift, einer Einleitung, einer Textzelle oder einer "
        "Fußnote wie gedruckt. Ob er gilt, sagt seine eigene Zeile.",
    ),
    "rows-shown": (
        "{0} of this table's {1} rows are shown.",
        "{0} der {1} Zeilen dieser Tabelle werden gezeigt.",
    ),
    "rows-of-other-days": ("Not in its table on {0}", "Am {0} nicht in der Tabelle"),
    "only-parameter": ("Only what belongs to {0} is shown.", "Gezeigt wird nur, was zu {0} gehört."),
    "all-parameters": ("Show all parameters", "Alle Parameter zeigen"),
    "no-such-parameter": (
        "This book has no parameter “{0}”.",
        "Dieses Regelwerk hat keinen Parameter „{0}“.",
    ),
    "no-such-cell": ("{0} has no cell “{1}”.", "{0} hat keine Zelle „{1}“."),
    "nearest-name": ("The nearest name is", "Der ähnlichste Name ist"),
    "whole-table-link": ("The whole table", "Die ganze Tabelle"),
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
