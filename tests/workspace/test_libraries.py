"""The cache belongs to the versions of the libraries that filled it."""

import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from commands import FEES, fee_desk
from processes import with_bytecode
from rulebook.workspace.caching.installation import LIBRARIES, find_module_file

pytestmark = pytest.mark.slow


def search_path(folder):
    return os.pathsep.join(filter(None, (str(folder), os.environ.get("PYTHONPATH"))))


def keys(folder):
    program = """\
import sys
from rulebook.workspace.caching.installation import compiler_fingerprint, installation_stamp
print(installation_stamp(), compiler_fingerprint())
assert not {"importlib.metadata", "lxml", "pypdfium2", "rapidfuzz"} & sys.modules.keys()
"""
    environment = with_bytecode(PYTHONPATH=search_path(folder))
    return subprocess.check_output([sys.executable, "-c", program], env=environment).split()


def put(file, text):
    file.parent.mkdir(exist_ok=True)
    file.write_text(text)


def test_each_dependency_is_in_the_key_and_is_found():
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8"))["project"]
    assert {re.match(r"\w+", line)[0].lower() for line in project["dependencies"]} <= LIBRARIES.keys()
    assert all(map(find_module_file, LIBRARIES.values()))


def test_both_keys_change_with_each_way_of_upgrading_a_library(tmp_path):
    seen = [keys(tmp_path)]
    assert keys(tmp_path) == seen[0]
    for path, text in (
        ("pypdfium2/__init__.py", ""),  # a checkout earlier on the path
        ("pypdfium2/version.py", "5.1"),
        ("pypdfium2-5.1.dist-info/METADATA", "Name: pypdfium2\nVersion: 5.1\n"),
        ("pypdfium2-5.1.dist-info/METADATA", "Name: pypdfium2\nVersion: 5.2\n"),
        ("pypdfium2/__init__.py", "patched = True"),
        ("RapidFuzz-3.9.egg-info/PKG-INFO", "Name: RapidFuzz\nVersion: 3.9\n"),
    ):
        put(tmp_path / path, text)
        seen.append(keys(tmp_path))
    assert len({key for pair in seen for key in pair}) == 2 * len(seen)


def test_documents_are_read_again_after_an_upgrade(tmp_path):
    def is_parsed():
        answer = desk.spawn(
            "params", FEES, **with_bytecode(PYTHONPATH=search_path(tmp_path), PYTHONPROFILEIMPORTTIME="1")
        )
        return "rulebook.parse\n" in answer.err

    desk = fee_desk(tmp_path)
    assert not is_parsed()
    put(tmp_path / "lxml-99.dist-info/METADATA", "Name: lxml\nVersion: 99\n")
    assert is_parsed()
