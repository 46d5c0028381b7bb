"""Writes compiled books out: as a Python package, a site, reports and exports.

Start at `render_package` in `package/__init__.py`. Each folder uses only those before it: `package/` writes
the importable modules, and `wheel/` packs them. `products/` finds what belongs to a product's code.
`reports/` prints the commands' answers, `exports/` writes other programs' formats, and `site/` the pages.
"""
