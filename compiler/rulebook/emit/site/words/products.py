"""The words of the page of a product."""

WORDS = {
    "product": ("Product", "Produkt"),
    "product-code": ("Product ID or ISIN", "Produktkürzel oder ISIN"),
    "product-also": ("Other codes", "Weitere Kennungen"),
    "product-on": ("As it stands on {0}", "Stand am {0}"),
    "product-figures": ("Figures", "Werte"),
    "product-lists": ("Lists", "Listen"),
    "product-left": ("Not listed since {0}", "Nicht mehr aufgeführt seit {0}"),
    "product-joins": ("Not listed yet. Listed from {0}", "Noch nicht aufgeführt. Aufgeführt ab {0}"),
    "product-returns": ("Listed again from {0}", "Wieder aufgeführt ab {0}"),
    "product-possible": ("What possibly applies", "Was möglicherweise gilt"),
    "product-possible-note": (
        "These may be its own or another's, such as the figures of its group. Read the provision.",
        "Diese Werte können für dieses oder ein anderes Produkt gelten, etwa die seiner Gruppe. "
        "Lesen Sie die Vorschrift.",
    ),
    "product-incomplete": ("Incomplete tables", "Unvollständige Tabellen"),
    "product-incomplete-note": (
        "Rows that are damaged or that no document shows may be this product's.",
        "Zeilen, die beschädigt sind oder die kein Dokument zeigt, können dieses Produkt betreffen.",
    ),
    "product-sentences": ("Also named in", "Außerdem genannt in"),
    "product-no-figure": (
        "No book gives a figure for {0} on {1}.",
        "Kein Regelwerk nennt am {1} einen Wert für {0}.",
    ),
    "product-unknown": ("Nothing is known of {0} on {1}.", "Zu {0} ist am {1} nichts bekannt."),
    "product-named-in": ("On other days it is named in:", "An anderen Tagen wird es genannt in:"),
    "product-nearest": ("Did you mean", "Meinten Sie"),
    "product-similar": ("Codes that contain “{0}”", "Kennungen, die „{0}“ enthalten"),
    "product-all": ("Known codes: {0}", "Bekannte Kennungen: {0}"),
    "product-search": ("Search the text for {0}", "Im Text nach {0} suchen"),
}
