"""Values on their way to C and back. ctypes alone would wrap integers and cut strings short."""

from __future__ import annotations

import dataclasses
import datetime
import itertools
import math
import numbers
import operator
import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, TypeVar, Union

from ._errors import InputError

T = TypeVar("T")
Path = Union[str, "os.PathLike[str]"]
Parameters = Mapping[str, Union[str, int, float, "os.PathLike[str]"]]


def expect(value: object, kind: type[T], what: str) -> T:
    if not isinstance(value, kind):
        raise TypeError(f"{what} must be of type {kind.__name__}, not {type(value).__name__}")
    return value


def flag(value: bool, what: str) -> bool:
    """Only a real bool: force="no" must not force."""
    return expect(value, bool, what)


def integer(value: int, what: str, lowest: int = 0, highest: int = 2**32 - 1) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"{what} must be an integer, not {type(value).__name__}")
    number = operator.index(value)
    if not lowest <= number <= highest:
        raise InputError(f"{what} must be from {lowest} to {highest}, not {number}")
    return number


def real(value: object, what: str) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{what} must be a number, not {type(value).__name__}")
    return float(value)


def choice(word: str, words: Sequence[str], what: str) -> int:
    if word not in words:
        raise InputError(f"{what} must be one of {', '.join(map(repr, words))}, not {word!r}")
    return words.index(word)


def _without_nul(data: bytes, what: str) -> bytes:
    if b"\0" in data:
        raise InputError(f"{what} must not contain a NUL character")
    return data


def text(value: str, what: str) -> bytes:
    try:
        return _without_nul(expect(value, str, what).encode(), what)
    except UnicodeEncodeError:
        raise InputError(f"{what} is not valid Unicode: {value!r}") from None


def optional_text(value: str | None, what: str) -> bytes | None:
    return None if value is None else text(value, what)


def path(value: Path, what: str) -> bytes:
    return _without_nul(os.fsencode(value), what)


def name_or_path(value: Path, what: str) -> bytes:
    """The library tells a path by its slash, which pathlib drops from "./white"."""
    data = path(value, what)
    return os.path.join(os.getcwdb(), data) if isinstance(value, os.PathLike) else data


def settings(parameters: Parameters | None) -> Iterator[tuple[bytes, bytes]]:
    for name, value in (parameters or {}).items():
        if isinstance(value, os.PathLike):
            data = name_or_path(value, name)
        elif isinstance(value, str):
            data = text(value, name)
        else:
            real(value, name)
            data = str(value).encode()
        yield text(name, "a parameter's name"), data


def string(data: bytes | None) -> str:
    return (data or b"").decode(errors="replace")


def number(value: float) -> float | None:
    return None if math.isnan(value) else value


def moment(utc_ms: int) -> datetime.datetime:
    epoch = datetime.datetime(1970, 1, 1, tzinfo=datetime.timezone.utc)
    return epoch + datetime.timedelta(milliseconds=utc_ms)


def each(getter: Callable[..., Any], owner: Any) -> Iterator[Any]:
    """The elements from a getter that returns NULL past the end."""
    for index in itertools.count():
        element = getter(owner, index)
        if isinstance(element, bytes):
            yield string(element)
        elif element:
            yield element.contents
        else:
            return


def copied(kind: type[T], struct: Any, /, **given: Any) -> T:
    """A dataclass with the struct's members of the same names, other than those `given`."""
    dataclass: Any = kind
    for field in dataclasses.fields(dataclass):
        if field.name in given:
            continue
        value = getattr(struct, field.name)
        if isinstance(value, float):
            value = number(value)
        elif value is None or isinstance(value, bytes):
            value = string(value)
        given[field.name] = value
    return kind(**given)
