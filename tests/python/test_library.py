"""Installing the package, and finding the C library."""

import ctypes.util
import importlib.metadata
import os
import re
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

import barepanel

SONAME = "libbarepanel.so.0"
not_installed = pytest.mark.skipif(
    ctypes.util.find_library("barepanel") is not None and "LD_LIBRARY_PATH" not in os.environ,
    reason="the loader finds an installed libbarepanel first",
)


@pytest.fixture
def library():
    barepanel.library_version()
    return re.search(r"/.*/libbarepanel\.so.*", Path("/proc/self/maps").read_text())[0]


def load(**environment):
    """What a new interpreter says that has only these variables."""
    script = (
        "import barepanel\n"
        "try: print(barepanel.library_version())\n"
        "except barepanel.LibraryError as error: print(error)"
    )
    environment = {"PATH": "", **{name: str(value) for name, value in environment.items()}}
    command = [sys.executable, "-B", "-c", script]
    return subprocess.run(
        command, env=environment, check=True, capture_output=True, text=True
    ).stdout.strip()


def tree(prefix, folder, library):
    (prefix / folder).mkdir(parents=True)
    (prefix / folder / SONAME).symlink_to(library)
    (prefix / "bin").mkdir()
    (prefix / "bin/barepanel").touch(0o755)
    return prefix / "bin"


def stub(version):
    source = f'const char *bp_version(void) {{ return "{version}"; }}'
    command = ["gcc", "-shared", "-fPIC", "-xc", "-", "-o", "stub.so"]
    subprocess.run(command, input=source, text=True, check=True)
    return "stub.so"


def test_the_package_is_typed_and_needs_nothing():
    assert (Path(barepanel.__file__).parent / "py.typed").exists()
    assert not importlib.metadata.requires("barepanel")


def test_the_versions_are_the_projects(root):
    version = re.search(r"\bversion ?: '([\d.]+)'", (root / "meson.build").read_text())[1]
    assert importlib.metadata.version("barepanel") == version
    assert barepanel.__version__ == barepanel.library_version() == version


def test_nothing_else_is_public():
    assert {name for name in dir(barepanel) if name[0] != "_"} == set(barepanel.__all__)


def test_the_loaders_path(library, tmp_path):
    (tmp_path / SONAME).symlink_to(library)
    assert load(LD_LIBRARY_PATH=tmp_path) == barepanel.library_version()


@not_installed
@pytest.mark.parametrize("folder", ["lib", "lib64", f"lib/{sysconfig.get_config_var('MULTIARCH')}"])
def test_beside_the_program_that_a_link_on_path_leads_to(library, tmp_path, folder):
    (tmp_path / "barepanel").symlink_to(tree(tmp_path / "moved", folder, library) / "barepanel")
    assert load(PATH=tmp_path) == barepanel.library_version()


@not_installed
def test_a_missing_library_fails_at_first_use_and_says_what_to_do():
    assert "on PATH or set BAREPANEL_LIBRARY" in load()


def test_a_wrong_variable_has_no_fallback(library, tmp_path):
    path = tree(tmp_path, "lib", library)
    said = load(PATH=path, LD_LIBRARY_PATH=tmp_path / "lib", BAREPANEL_LIBRARY=SONAME)
    assert "BAREPANEL_LIBRARY cannot be loaded" in said


def test_an_older_library_is_refused():
    assert "is version 0.0.9, older than" in load(BAREPANEL_LIBRARY=stub("0.0.9"))


def test_a_library_that_lacks_a_function_is_refused():
    assert "stub.so has no bp_" in load(BAREPANEL_LIBRARY=stub("0.10.0"))
