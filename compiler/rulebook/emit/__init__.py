"""Compiled books in; Python modules, the site, reports and exports out."""
