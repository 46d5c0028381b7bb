"""The words of the search, and of citations."""

WORDS = {
    "search-excerpt": (
        "Parts that no document shows cannot be searched.",
        "Teile, die kein Dokument zeigt, sind nicht durchsuchbar.",
    ),
    "hits": ("Results: {0}", "Treffer: {0}"),
    "no-hits": ("Nothing found in the text of {0}.", "Im Text vom {0} wurde nichts gefunden."),
    "no-such-act": (
        "No rulebook here has the name “{0}”, so its provisions cannot be shown.",
        "Kein Regelwerk hier trägt den Namen „{0}“. Seine Vorschriften können daher nicht angezeigt werden.",
    ),
    "no-such-provision": ("No document shows a provision {0}.", "Kein Dokument zeigt eine Vorschrift {0}."),
    "found-in-de": ("German text", "Deutscher Text"),
    "found-in-en": ("English text", "Englischer Text"),
    "found-not-binding": ("It is a translation, and not binding.", "Er ist eine unverbindliche Übersetzung."),
    "found-stale-de": ("The German text is out of date.", "Der deutsche Text ist veraltet."),
    "found-stale-en": ("The English text is out of date.", "Der englische Text ist veraltet."),
    "found-table": ("Table. Entries: {0}", "Tabelle. Einträge: {0}"),
    "more-places": ("More places here: {0}", "Weitere Fundstellen hier: {0}"),
    "more-cells": ("More cells: {0}", "Weitere Zellen: {0}"),
    "found-ended": ("Not in force since {0}", "Nicht mehr in Kraft seit {0}"),
    "found-starts": ("In force from {0}", "In Kraft ab {0}"),
    # Why a citation leads nowhere, or to no text
    "cited-dated": ("In an earlier version", "In einer früheren Fassung"),
    "cited-unsure": (
        "It may mean another act or version",
        "Möglicherweise anderes Regelwerk oder andere Fassung",
    ),
    "cited-stale": (
        "This text is out of date, and so may its numbers be",
        "Dieser Text ist veraltet, seine Verweise womöglich auch",
    ),
    "cited-other": ("Not among these rulebooks", "Nicht unter diesen Regelwerken"),
    "cited-unknown": ("Not shown in any document", "In keinem Dokument wiedergegeben"),
    "cited-never": ("This rulebook has no such provision", "Dieses Regelwerk hat keine solche Vorschrift"),
    "cited-repealed": ("Repealed", "Aufgehoben"),
    "cited-not-yet": ("Not yet in force", "Noch nicht in Kraft"),
    "cited-absent": ("Not in force", "Nicht in Kraft"),
}
