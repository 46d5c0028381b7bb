"""Writes what depends on the site's own address, `site_url`: the sitemap, and the links of the feeds."""

from collections.abc import Iterable
from html import escape
from urllib.parse import quote

from rulebook.model.patterns import lazy_regex

SITEMAP = "sitemap.xml"
_SITEMAP_PART = lazy_regex(r"sitemap(?:-\d+)?\.xml")
_MOST_ADDRESSES = 50_000  # that the protocol allows in one file
_FEED = lazy_regex(r"(?:books/[^/]+/[^/]+/)?feed\.xml")
_LINK = lazy_regex(rb'<link (?:rel="self" )?href="')


def is_sitemap(path: str) -> bool:
    return bool(_SITEMAP_PART.fullmatch(path))


def is_feed(path: str) -> bool:
    return bool(_FEED.fullmatch(path))


def render_sitemaps(site_url: str, paths: Iterable[str]) -> dict[str, bytes]:
    """Return the sitemap's files by path. They give no dates, since a build reads no clock."""
    pages = sorted(path for path in paths if path.endswith(".html"))
    parts = [
        _render_url_list("urlset", "url", site_url, pages[start : start + _MOST_ADDRESSES])
        for start in range(0, len(pages), _MOST_ADDRESSES)
    ]
    if len(parts) == 1:
        return {SITEMAP: parts[0]}
    files = {f"sitemap-{number}.xml": part for number, part in enumerate(parts, 1)}
    return files | {SITEMAP: _render_url_list("sitemapindex", "sitemap", site_url, files)}


def make_links_absolute(feed: bytes, site_url: str, path: str) -> bytes:
    folder = _format_url(site_url, path.removesuffix("feed.xml")).encode()
    return _LINK.sub(lambda link: link[0] + folder, feed)


def _render_url_list(root: str, item: str, site_url: str, paths: Iterable[str]) -> bytes:
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<{root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">',
        *(f"<{item}><loc>{_format_url(site_url, path)}</loc></{item}>" for path in paths),
        f"</{root}>\n",
    ]
    return "\n".join(lines).encode()


def _format_url(site_url: str, path: str) -> str:
    """Return the path's URL, escaped for XML. mkdocs has ended `site_url` with a slash."""
    return escape(quote(site_url, safe="%/:@&=+$,;~!*'()[]") + quote(path))
