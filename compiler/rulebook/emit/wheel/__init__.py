"""Packs the generated package as a wheel, in the binary distribution format of the Python Packaging Guide.

Start at `pack_wheel`.
"""

import sys
from base64 import urlsafe_b64encode
from collections.abc import Mapping
from datetime import datetime, timedelta
from hashlib import sha256
from io import BytesIO
from stat import S_IFREG
from typing import NamedTuple
from zipfile import ZIP_STORED, ZipFile, ZipInfo

from rulebook.emit.package.names import ascii_name
from rulebook.emit.wheel.versions import TAG, Release, WheelVersion, file_name, file_stem
from rulebook.model.errors import RulebookError

_UNIX = 3
# A public index refuses the classifier `Private`, so the figures cannot be uploaded there by mistake.
_METADATA = """\
Metadata-Version: 2.1
Name: {name}
Version: {version}
Summary: Dated parameters and rules, compiled from exchange rulebooks.
Classifier: Private :: Do Not Upload
Classifier: Typing :: Typed
Requires-Python: >=3.11
"""
_WHEEL = f"""\
Wheel-Version: 1.0
Generator: rulebook
Root-Is-Purelib: true
Tag: {TAG}
"""


class PackedWheel(NamedTuple):
    name: str  # the distribution's
    version: WheelVersion
    data: bytes

    @property
    def file_name(self) -> str:
        return file_name(self.name, self.version)


def pack_wheel(package: str, files: Mapping[str, bytes], release: Release) -> PackedWheel:
    """Pack the files, given by their paths in the package. The same arguments give the same bytes."""
    name = name_distribution(package)
    members = {f"{package.replace('.', '/')}/{path}": data for path, data in sorted(files.items())}
    # The version stands in the archive, so it holds the hash of the archive with a blank in its place.
    blank = _zip_members(members, name, WheelVersion(release, "0"))
    version = WheelVersion(release, sha256(blank).hexdigest()[:12])
    return PackedWheel(name, version, _zip_members(members, name, version))


def name_distribution(package: str) -> str:
    """Return the package's name in ASCII, with no `_` at a piece's ends: `_gebühren` is `gebuehren`."""
    pieces = package.split(".")
    if pieces[0] in sys.stdlib_module_names:
        cause = f"Python's own module {pieces[0]} would hide it once it is installed"
    elif not all(map(ascii_name, pieces)):
        cause = "a wheel's name needs Latin letters or digits"
    else:
        return ".".join(map(ascii_name, pieces))
    raise RulebookError(
        f"rulebook.toml: the package {package!r} cannot be shipped: {cause}. Give [package] another name"
    )


def _zip_members(members: Mapping[str, bytes], name: str, version: WheelVersion) -> bytes:
    folder = f"{file_stem(name)}-{version}.dist-info"
    described = {
        **members,
        f"{folder}/METADATA": _METADATA.format(name=name, version=version).encode(),
        f"{folder}/WHEEL": _WHEEL.encode(),
    }
    record = [*(_format_record(path, data) for path, data in described.items()), f"{folder}/RECORD,,\n"]
    buffer = BytesIO()
    with ZipFile(buffer, "w") as archive:
        for path, data in (described | {f"{folder}/RECORD": "".join(record).encode()}).items():
            archive.writestr(_describe_member(path, version), data)
    return buffer.getvalue()


def _format_record(path: str, data: bytes) -> str:
    """Return a file's line in `RECORD`. Paths are made of identifiers, so none needs CSV's quotes."""
    return f"{path},sha256={urlsafe_b64encode(sha256(data).digest()).rstrip(b'=').decode()},{len(data)}\n"


def _describe_member(path: str, version: WheelVersion) -> ZipInfo:
    # Python keeps old bytecode, and rsync an old file, where size and time are unchanged. A new figure often
    # leaves the size, so each build has a time of its own in 1980. Zip counts in steps of two seconds.
    moment = datetime(1980, 1, 2) + timedelta(seconds=2 * (int(version.digest, 16) % 15_000_000))
    member = ZipInfo(path, moment.timetuple()[:6])
    member.compress_type = ZIP_STORED  # builds of zlib compress differently
    member.create_system = _UNIX
    member.external_attr = (S_IFREG | 0o644) << 16
    return member
