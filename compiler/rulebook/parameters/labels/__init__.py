"""Labels: what each parameter is, in the document's own words."""
