"""Lets a page tell a data file of its own build from one of another."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

import msgspec

from rulebook.emit.site.files import SiteFile, stamp_of


def with_stamps(
    files: Mapping[str, SiteFile], index: str, expected: Mapping[str, str] = {}
) -> dict[str, SiteFile]:
    """Each page and script says its stamp. The script at `index` says those of all the others too.

    A page cannot say the stamp of its data instead, since each build would then write every page.
    """
    scripts = {path: file.stamp for path, file in files.items() if path.endswith(".js") and path != index}
    pages = {path: stamp_of(path, file.stamp)[:8] for path, file in files.items() if path.endswith(".md")}
    others = {**expected, **scripts}, " ".join(sorted(pages.values()))
    return {
        **files,
        **{
            path: SiteFile(files[path].stamp, partial(_page, files[path], own)) for path, own in pages.items()
        },
        **{path: _script(path, files[path], own) for path, own in scripts.items()},
        index: _script(index, files[index], stamp_of(files[index].stamp, others), *others),
    }


def _page(file: SiteFile, stamp: str) -> bytes:
    """It joins the settings in the first line."""
    return file.render().replace(b"{", b'{"stamp": "%s", ' % stamp.encode(), 1)


def _script(path: str, file: SiteFile, stamp: str, *others: object) -> SiteFile:
    line = b"Rulebook.stamp(%s);\n" % msgspec.json.encode((path, stamp, *others))[1:-1]
    return SiteFile(stamp, partial(_joined, line, file))


def _joined(line: bytes, file: SiteFile) -> bytes:
    return line + file.render()
