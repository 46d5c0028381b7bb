"""The words that make capitals in a notice a product's ID, or something else."""

NO_LABEL_AFTER = ""  # a group has an ID too
# Before a product's ID.
CODE_LABEL = r"Produkt(?:e|en|s|-?IDs?|kürzel|codes?|kennung(?:en)?)?|\w*kürzel|WKN|Kontrakte?n?"
CODE_COLUMN = "produkt|kontrakt|kürzel|wkn"  # in the heading of a column of IDs
# In the heading of a column of other codes.
OTHER_COLUMN = r"grou?pp?e?|währung|land\b|markt|bezeichnung|basiswert|typ"
PRODUCT = "optionen|kontrakte?n?|AG|SE"  # the end of a product's name, before its ID in brackets
DERIVATIVES = "optionen|produkt|kontrakt"  # the text speaks of products that have IDs
AND = " und "
OTHER_CODE = "gruppen?(?:-?IDs?|kennung(?:en)?)?|bericht"  # before a code that is no product's
UNDERLYING_NOUN = "Indizes|Optionen|AG"  # soon after capitals, these make them part of a name
# Plain words in capitals that are no IDs.
CAPITALS = "NEU UND GMBH"
