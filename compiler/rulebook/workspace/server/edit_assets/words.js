// The forms' words, in English and German. They join the site's own, so its switch translates them too.
"use strict";

Rulebook.edit = {};

Object.assign(Rulebook.received("data/site.js").words, {
  // Every form
  "edit-outcome": ["The last decision", "Die letzte Entscheidung"],
  "edit-reason": ["Reason", "Begründung"],
  "edit-remark": ["Remark (optional)", "Bemerkung (optional)"],
  "edit-name": ["Your name", "Ihr Name"],
  "edit-preview": ["Preview", "Vorschau"],
  "edit-record": ["Record", "Festhalten"],
  "edit-cancel": ["Cancel", "Abbrechen"],
  "edit-working": ["Working…", "Wird bearbeitet …"],
  "edit-reload": ["Reload the page", "Seite neu laden"],
  "edit-recorded": ["Recorded in {0}.", "Festgehalten in {0}."],
  "edit-nothing-new": ["There is nothing new to record.", "Es gibt nichts Neues festzuhalten."],
  "edit-unbuilt": [
    "The package was out of date, as after an upgrade or a merge. Other figures that changed for that reason: {0}.",
    "Das Paket war veraltet, wie nach einem Upgrade oder Merge. Weitere Werte, die sich deshalb geändert haben: {0}.",
  ],
  "edit-gone": [
    "The place that you were working on has changed. Check it again. You had typed:",
    "Die bearbeitete Stelle hat sich geändert. Prüfen Sie sie erneut. Ihre Eingabe:",
  ],
  "edit-out-of-date": [
    "This page has changed since you opened it. Reload it and check again; what you typed is kept.",
    "Diese Seite hat sich seit dem Öffnen geändert. Laden Sie sie neu und prüfen Sie erneut; Ihre Eingabe bleibt erhalten.",
  ],
  "edit-no-answer": [
    "The server does not answer. Start “rulebook serve --edit” on the same port, and try again.",
    "Der Server antwortet nicht. Starten Sie „rulebook serve --edit“ auf demselben Port und versuchen Sie es erneut.",
  ],
  "edit-read-only": [
    "The server now only reads. Start it with “rulebook serve --edit”, and try again.",
    "Der Server erlaubt jetzt nur das Lesen. Starten Sie ihn mit „rulebook serve --edit“ und versuchen Sie es erneut.",
  ],
  // The preview
  "edit-would": ["What would change", "Was sich ändern würde"],
  "edit-not-yet": ["Nothing is recorded yet.", "Noch ist nichts festgehalten."],
  "edit-moved": [
    "The workspace changed after your preview, so nothing was recorded. Check this new one.",
    "Der Arbeitsbereich hat sich nach Ihrer Vorschau geändert; nichts wurde festgehalten. Prüfen Sie diese neue.",
  ],
  "edit-figures": ["Figures that would change: {0}", "Werte, die sich ändern würden: {0}"],
  "edit-no-figure": ["No figure would change.", "Kein Wert würde sich ändern."],
  "edit-from": ["from {0}", "ab {0}"],
  "edit-period": ["from {0} to {1}", "vom {0} bis {1}"],
  "edit-settled": ["Findings that would go", "Befunde, die entfallen würden"],
  "edit-raised": ["Findings that would come", "Befunde, die hinzukommen würden"],
  // Resolve
  "edit-resolve": ["Settle", "Klären"],
  "edit-resolve-title": ["Settle a finding", "Befund klären"],
  "edit-choice": ["Your decision", "Ihre Entscheidung"],
  "edit-candidate": ["It should read {0}", "Richtig ist {0}"],
  "edit-accept": ["Accept it as it is", "So hinnehmen, wie es ist"],
  "edit-other": ["It should read as I type below", "Richtig ist, was ich unten eingebe"],
  "edit-other-text": [
    "The figure or date, as the document should print it",
    "Der Wert oder das Datum, wie es im Dokument stehen sollte",
  ],
  // Correct
  "edit-correct": ["the pencil at that place", "der Stift an dieser Stelle"],
  "edit-correct-title": ["Correct what was read", "Gelesenes korrigieren"],
  "edit-correct-line": ["Correct this line", "Diese Zeile korrigieren"],
  "edit-how": [
    "To correct the reading, click a figure in it, or the pencil beside a line.",
    "Zum Korrigieren klicken Sie auf einen Wert der Lesung oder auf den Stift neben einer Zeile.",
  ],
  "edit-piece": ["What to correct", "Was zu korrigieren ist"],
  "edit-whole-line": ["The whole line", "Die ganze Zeile"],
  "edit-as-read": ["It was read as", "Gelesen wurde"],
  "edit-should-read": ["It should read", "Richtig ist"],
  "edit-will-read": ["It will be read as", "Gelesen wird dann"],
  "edit-empty": ["Nothing: the text is taken out.", "Nichts: Der Text entfällt."],
  "edit-marks-hint": [
    "Text between <ins> and </ins> is inserted by the amendment, and text between <del> and </del> is deleted. To change that, select the text and use a button. ⇥ starts the next cell of a table.",
    "Text zwischen <ins> und </ins> wird durch die Änderung eingefügt, Text zwischen <del> und </del> gestrichen. Um das zu ändern, wählen Sie den Text aus und nutzen Sie eine Schaltfläche. ⇥ beginnt die nächste Zelle einer Tabelle.",
  ],
  "edit-marks": ["Marks, cells and rows", "Markierungen, Zellen und Zeilen"],
  "edit-mark-ins": ["Inserted", "Eingefügt"],
  "edit-mark-del": ["Deleted", "Gestrichen"],
  "edit-mark-none": ["Unchanged", "Unverändert"],
  "edit-cell": ["Next cell", "Nächste Zelle"],
  "edit-row": ["New row", "Neue Zeile"],
  // Redate
  "edit-redate": ["Change dates", "Daten ändern"],
  "edit-redate-title": ["Change when this document applies", "Geltungszeit dieses Dokuments ändern"],
  "edit-day-hint": [
    "Write a day as 2025-03-31 or 31.03.2025.",
    "Schreiben Sie einen Tag als 31.03.2025 oder 2025-03-31.",
  ],
  "edit-effective": ["First day", "Erster Tag"],
  "edit-until": ["Last day (optional)", "Letzter Tag (optional)"],
  "edit-provisions": [
    "Only these provisions, one a line, such as § 4 (2) (optional)",
    "Nur diese Vorschriften, eine je Zeile, etwa § 4 Abs. 2 (optional)",
  ],
  "edit-known": ["Known since (optional; else today)", "Bekannt seit (optional; sonst heute)"],
  // Approve
  "edit-approve": ["Approve", "Freigeben"],
  "edit-approve-title": ["Approve this reading", "Diese Lesung freigeben"],
  "edit-approve-note": [
    "You confirm that the figures, changes and dates on this page are those of the original. The approval lapses if they change.",
    "Sie bestätigen, dass die Werte, Änderungen und Daten auf dieser Seite dem Original entsprechen. Ändern sie sich, erlischt die Freigabe.",
  ],
  "edit-still-doubted": [
    "Figures of this document are in doubt, and stay so after an approval.",
    "Werte dieses Dokuments sind zweifelhaft und bleiben es auch nach einer Freigabe.",
  ],
  "edit-still-open": [
    "Findings that are still open on this page: {0}. An approval settles none of them.",
    "Noch offene Befunde auf dieser Seite: {0}. Eine Freigabe klärt keinen davon.",
  ],
});
