"""The site's own words, in English and German. Pages hold the English, and a script swaps in the German."""

from __future__ import annotations

import json
from functools import cache
from typing import Any

from markupsafe import Markup

from rulebook.emit.site.proof_words import PROOF_WORDS

WORDS: dict[str, tuple[str, str]] = {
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
    "not-loaded": ("A file of the site is missing: {0}", "Eine Datei der Website fehlt: {0}"),
    "needs-script": ("This page needs JavaScript.", "Diese Seite benötigt JavaScript."),
    "more": ("Show more ({0} left)", "Mehr anzeigen (noch {0})"),
    "and-more": ("and {0} more", "und {0} weitere"),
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
    # A book
    "version": ("Version", "Fassung"),
    "book": ("This rulebook", "Dieses Regelwerk"),
    "contents": ("Contents", "Inhalt"),
    "whole": ("Whole text", "Gesamter Text"),
    "compare": ("Compare", "Vergleich"),
    "amendments": ("Amendments", "Änderungen"),
    "parameters": ("Parameters", "Parameter"),
    "findings": ("Findings", "Befunde"),
    "former": ("Only in earlier versions", "Nur in früheren Fassungen"),
    "preamble": ("Preamble", "Vorspann"),
    "closing": ("Closing text", "Schlusstext"),
    "excerpt": ("Excerpt", "Auszug"),
    "excerpt-note": (
        "The documents show only parts of this rulebook. What is not shown may still apply.",
        "Die Dokumente zeigen nur Teile dieses Regelwerks. Was fehlt, kann dennoch gelten.",
    ),
    "gap": ("Not shown in any document", "In keinem Dokument wiedergegeben"),
    "binding-language": ("Binding language", "Verbindliche Sprache"),
    "de": ("German", "Deutsch"),
    "en": ("English", "Englisch"),
    "binding": ("binding", "verbindlich"),
    "translation": ("translation, not binding", "Übersetzung, nicht verbindlich"),
    "lacks-de": ("No German text is known.", "Kein deutscher Text bekannt."),
    "lacks-en": ("No English text is known.", "Kein englischer Text bekannt."),
    "stale": ("Out of date", "Veraltet"),
    "stale-note": (
        "This has since been amended in the other language only.",
        "Dies wurde seither nur in der anderen Sprache geändert.",
    ),
    "part": ("Part {0} of {1}", "Teil {0} von {1}"),
    "previous": ("Previous", "Zurück"),
    "next": ("Next", "Weiter"),
    "table": ("Table", "Tabelle"),
    "only-changed-rows": (
        "This is not the whole table. Only the rows below are new or changed in this version. "
        "The others stand unchanged in the versions before it:",
        "Dies ist nicht die ganze Tabelle. Nur die folgenden Zeilen sind in dieser Fassung neu oder "
        "geändert. Die übrigen stehen unverändert in den Fassungen davor:",
    ),
    "no-new-rows": (
        "A long table is left out here. None of its rows is new or changed, and they stand in the versions "
        "before this one:",
        "Hier ist eine lange Tabelle ausgelassen. Keine ihrer Zeilen ist neu oder geändert; sie stehen in "
        "den Fassungen davor:",
    ),
    "last-in-full": ("Whole table of {0}", "Ganze Tabelle vom {0}"),
    "superseded-rows": (
        "These rows of the version before are replaced or removed:",
        "Diese Zeilen der vorigen Fassung sind ersetzt oder entfallen:",
    ),
    "footnote": ("Footnote", "Fußnote"),
    # Time
    "timeline": ("Timeline", "Zeitleiste"),
    "on": ("As it applied on", "Stand am"),
    "today": ("Today", "Heute"),
    "before": ("Before {0}", "Vor {0}"),
    "version-from": ("Version from {0}", "Fassung ab {0}"),
    "version-until": ("Version from {0} to {1}", "Fassung vom {0} bis {1}"),
    "latest-version": ("Latest version, from {0}", "Neueste Fassung, ab {0}"),
    "rebuilt": (
        "Rebuilt from an amendment's old side; it may have applied earlier.",
        "Aus der alten Seite einer Änderung erschlossen; sie kann schon früher gegolten haben.",
    ),
    "date-inferred": ("Its date or its text is inferred.", "Ihr Datum oder ihr Text ist erschlossen."),
    "current": ("Current", "Aktuell"),
    "past": ("Not the current version", "Nicht die aktuelle Fassung"),
    "future": ("Not yet in force", "Noch nicht in Kraft"),
    "go-current": ("Go to today's", "Zur heutigen Fassung"),
    "changes-on": ("Changes on {0}", "Ändert sich am {0}"),
    "earlier": ("Earlier version", "Frühere Fassung"),
    "later": ("Later version", "Spätere Fassung"),
    "nothing-known": (
        "No document shows this rulebook on {0}. The earliest known text is of {1}.",
        "Kein Dokument zeigt dieses Regelwerk am {0}. Der früheste bekannte Text ist vom {1}.",
    ),
    "not-known-then": ("No document shows {0} on {1}.", "Kein Dokument zeigt {0} am {1}."),
    "not-in-force-then": ("{0} was not in force on {1}.", "{0} war am {1} nicht in Kraft."),
    # A provision
    "history": ("History", "Verlauf"),
    "cites": ("Cites", "Verweist auf"),
    "cited-by": ("Cited by", "Zitiert von"),
    "about": ("About {0}", "Zu {0}"),
    "whole-section": ("Show for the whole section", "Für die ganze Vorschrift anzeigen"),
    "see-change": ("See the change", "Änderung ansehen"),
    "added": ("Added", "Eingefügt"),
    "removed": ("Removed", "Entfallen"),
    "changed": ("Changed", "Geändert"),
    "renumbered": ("Renumbered", "Umnummeriert"),
    "shown": ("First shown", "Erstmals wiedergegeben"),
    "hidden": ("No longer known", "Nicht mehr bekannt"),
    "restated": ("Same words, other status", "Gleicher Wortlaut, anderer Status"),
    "was": ("was {0}", "vorher {0}"),
    "old-unknown": ("The earlier text is unknown.", "Der frühere Text ist unbekannt."),
    # Statuses and severities
    "stated": ("Stated", "Belegt"),
    "corrected": ("Corrected", "Korrigiert"),
    "inferred": ("Inferred", "Erschlossen"),
    "unresolved": ("Unresolved", "Ungeklärt"),
    "unknown": ("Unknown", "Unbekannt"),
    "absent": ("Not in force", "Nicht in Kraft"),
    "not-applicable": ("Not applicable", "Entfällt"),
    "printed-as": ("Printed as “{0}”.", "Gedruckt als „{0}“."),
    "candidates": ("Candidates: {0}.", "In Frage kommen: {0}."),
    "corrected-from": ("Corrected from “{0}” to “{1}”.", "Von „{0}“ zu „{1}“ korrigiert."),
    "applies-instead": ("{0} applies in place of “{1}”.", "Statt „{1}“ gilt {0}."),
    "applies-to": ("{0} applies to {1}.", "{0} gilt für {1}."),
    "applies-to-instead": ("{0} applies to {2} in place of “{1}”.", "Statt „{1}“ gilt {0} für {2}."),
    "overridden": ("Overridden", "Abweichend festgelegt"),
    "override-days": ("That holds from {0} to {1}.", "Das gilt vom {0} bis zum {1}."),
    "override-open": ("That holds from {0} on.", "Das gilt ab dem {0}."),
    "decided-by": ("Decided by {0} on {1}.", "Entschieden von {0} am {1}."),
    "decided-because": ("Reason: {0}", "Grund: {0}"),
    "applies-from": (
        "The figures that are marked so apply only from {0}.",
        "Die so markierten Werte gelten erst ab {0}.",
    ),
    "until-then": ("Until then, {0} applies to {1}.", "Bis dahin gilt {0} für {1}."),
    "error": ("Error", "Fehler"),
    "warning": ("Warning", "Warnung"),
    "note": ("Note", "Hinweis"),
    "finding": ("Finding", "Befund"),
    "findings-here": (
        "Open findings on this section, in any of its versions: {0}",
        "Offene Befunde zu dieser Vorschrift, in allen Fassungen: {0}",
    ),
    "what-to-do": ("What to do", "Was zu tun ist"),
    # Amendments and comparisons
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
    "takes-effect": ("With effect from {0}", "Mit Wirkung vom {0}"),
    "together": (
        "Another amendment took effect on the same day. The changes below are those of both.",
        "Am selben Tag trat eine weitere Änderung in Kraft. Unten stehen die Änderungen beider.",
    ),
    "first-text": ("This is the earliest known text.", "Dies ist der früheste bekannte Text."),
    "read-then": ("Read the text of that day", "Text dieses Tages lesen"),
    "changed-figures": ("Changed figures", "Geänderte Werte"),
    "figures-shown": (
        "Figures whose earlier value is unknown: {0}.",
        "Werte, deren früherer Stand unbekannt ist: {0}.",
    ),
    "row": ("Row", "Zeile"),
    "changed-text": ("Changed text", "Geänderter Text"),
    "no-figure-changed": ("No known figure changes.", "Kein bekannter Wert ändert sich."),
    "no-text-changed": ("No known text changes.", "Kein bekannter Text ändert sich."),
    "other-language": (
        "The two versions are known in different languages, so their wording cannot be compared.",
        "Die beiden Fassungen liegen in verschiedenen Sprachen vor; ihr Wortlaut ist nicht vergleichbar.",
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
    # Notices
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
    "revised": ("Revised later", "Später geändert"),
    "revised-by": ("A later notice revises this one: {0}", "Eine spätere Mitteilung ändert diese: {0}"),
    "called-off": ("Called off", "Gilt nicht mehr"),
    "role-start": ("Start", "Beginn"),
    "role-end": ("End", "Ende"),
    "role-deadline": ("Deadline", "Frist"),
    "role-simulation": ("Simulation", "Simulation"),
    # Parameters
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
    # Proof pages
    "proofs": ("Documents", "Dokumente"),
    **PROOF_WORDS,
    # Search
    "search-excerpt": (
        "Parts that no document shows cannot be searched.",
        "Teile, die kein Dokument zeigt, sind nicht durchsuchbar.",
    ),
    "hits": ("Results: {0}", "Treffer: {0}"),
    "no-hits": ("Nothing found in the text of {0}.", "Im Text vom {0} wurde nichts gefunden."),
}


@cache
def _plain_word(key: str) -> Markup:
    return Markup('<span data-word="{}">{}</span>').format(key, WORDS[key][0])


def word(key: str, *values: object) -> Markup:
    """An element that holds the English phrase, and what a script needs to translate it."""
    if not values:
        return _plain_word(str(key))
    texts = [str(value) for value in values]
    return Markup('<span data-word="{}" data-values="{}">{}</span>').format(
        key, json.dumps(texts, ensure_ascii=False), WORDS[key][0].format(*texts)
    )


def label(key: str) -> Markup:
    """The attributes that name an element for a screen reader."""
    return Markup('aria-label="{}" data-label="{}"').format(WORDS[key][0], key)


def badge(key: str) -> Markup:
    """A status, severity or kind of change: a word and a sign, so that colour is never alone."""
    return Markup('<b class="badge {}">{}</b>').format(key, word(key))


def template_globals() -> dict[str, Any]:
    return {"word": word, "label": label, "badge": badge}
