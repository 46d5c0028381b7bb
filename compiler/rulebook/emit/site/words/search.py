"""The words of the search."""

WORDS = {
    "search-excerpt": (
        "Parts that no document shows cannot be searched.",
        "Teile, die kein Dokument zeigt, sind nicht durchsuchbar.",
    ),
    "hits": ("Results: {0}", "Treffer: {0}"),
    "no-hits": ("Nothing found in the text of {0}.", "Im Text vom {0} wurde nichts gefunden."),
}
