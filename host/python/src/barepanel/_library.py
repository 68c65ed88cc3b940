"""Finding and loading libbarepanel, which happens at its first use."""

from __future__ import annotations

import ctypes
import functools
import os
import re
import shutil
import sysconfig
from collections.abc import Callable, Iterator
from typing import Any

from . import _abi as abi
from ._errors import BY_STATUS, Error, LibraryError
from ._prototypes import FALLIBLE, INFALLIBLE

VERSION = "0.1.0"
SONAME = "libbarepanel.so.0"


def _near_program() -> Iterator[str]:
    program = shutil.which("barepanel")
    if not program:
        return
    prefix = os.path.dirname(os.path.dirname(os.path.realpath(program)))
    multiarch = sysconfig.get_config_var("MULTIARCH") or f"{os.uname().machine}-linux-gnu"
    for folder in ("lib", f"lib/{multiarch}", "lib64"):
        path = os.path.join(prefix, folder, SONAME)
        if os.path.exists(path):
            yield path


def _find() -> tuple[ctypes.CDLL, str]:
    chosen = os.environ.get("BAREPANEL_LIBRARY")
    if chosen:
        try:
            # Given a bare name, the loader would search, and might find another file.
            return ctypes.CDLL(os.path.abspath(chosen)), chosen
        except OSError as error:
            raise LibraryError(
                f"BAREPANEL_LIBRARY cannot be loaded: {error}; "
                f"set it to the path of {SONAME}, or unset it"
            ) from None
    causes = []
    for path in (SONAME, *_near_program()):
        try:
            return ctypes.CDLL(path), path
        except OSError as error:
            causes.append(str(error))
    raise LibraryError(
        f"{'; '.join(causes)}. This package does not contain the C library: build or install "
        f"barepanel, then put the `barepanel` program on PATH or set BAREPANEL_LIBRARY to the "
        f"path of {SONAME}"
    )


def _release(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", version)[:3]]


def _declare(library: ctypes.CDLL, path: str, name: str, result: Any, *arguments: Any) -> Any:
    try:
        function = library[name]
    except AttributeError:
        raise LibraryError(
            f"{path} has no {name}, so it is not libbarepanel {VERSION} or later; "
            "update barepanel, or set BAREPANEL_LIBRARY to a newer library"
        ) from None
    function.restype, function.argtypes = result, arguments
    return function


def _raising(function: Any) -> Callable[..., None]:
    def call(*arguments: Any) -> None:
        error = abi.bp_error()
        status = function(*arguments, error)
        if status != abi.BP_OK:
            raise BY_STATUS.get(status, Error)(error.message.decode(errors="replace"))

    return call


@functools.cache
def _functions() -> dict[str, Callable[..., Any]]:
    declare = functools.partial(_declare, *(found := _find()))
    version = declare("bp_version", ctypes.c_char_p)().decode()
    if _release(version) < _release(VERSION):
        raise LibraryError(
            f"{found[1]} is version {version}, older than this package's {VERSION}; "
            "update barepanel, or set BAREPANEL_LIBRARY to a newer library"
        )
    functions = {name: declare(name, *types) for name, types in INFALLIBLE.items()}
    for name, types in FALLIBLE.items():
        functions[name] = _raising(
            declare(name, ctypes.c_int, *types, ctypes.POINTER(abi.bp_error))
        )
    return functions


class _Library:
    """The C functions as attributes. Those that can fail take no bp_error here: they raise."""

    def __getattr__(self, name: str) -> Callable[..., Any]:
        if not name.startswith("bp_"):
            raise AttributeError(name)
        return _functions()[name]


lib = _Library()


def library_version() -> str:
    """The version of the C library, as "major.minor.patch"."""
    return str(lib.bp_version().decode())
