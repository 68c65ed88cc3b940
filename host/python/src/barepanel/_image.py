"""Pictures as RGB bytes."""

from __future__ import annotations

import ctypes
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

from . import _abi as abi
from . import _convert as convert
from ._errors import InputError
from ._handle import Handle
from ._library import lib
from ._probe import Probe, struct_of_probe

Fit = Literal["exact", "centre", "tile", "scale"]


@dataclass(frozen=True)
class Image:
    """Three bytes a pixel, row after row without padding.

    A 6-bit panel takes the top six bits. Its level v comes back as v << 2 | v >> 4.
    """

    width: int
    height: int
    rgb: bytes = field(repr=False)

    def __post_init__(self) -> None:
        width = convert.integer(self.width, "width", 1, abi.BP_IMAGE_MAX_SIDE)
        height = convert.integer(self.height, "height", 1, abi.BP_IMAGE_MAX_SIDE)
        # A copy, as a bytearray could shrink before C reads it.
        rgb = self.rgb if type(self.rgb) is bytes else memoryview(self.rgb).tobytes()
        if len(rgb) != 3 * width * height:
            raise InputError(f"{width}x{height} takes {3 * width * height} bytes, not {len(rgb)}")
        for name, value in ("width", width), ("height", height), ("rgb", rgb):
            object.__setattr__(self, name, value)

    @staticmethod
    def load(path: convert.Path) -> Image:
        """Reads a PNG or a BMP."""
        return image_from(lib.bp_image_load, convert.path(path, "path"), 8)

    def save(self, path: convert.Path) -> None:
        """Writes a PNG. If that fails, a file already at `path` stays as it was."""
        with handle_of_image(self) as image:
            lib.bp_image_save(image, convert.path(path, "path"))

    def pixel(self, x: int, y: int) -> tuple[int, int, int]:
        column = convert.integer(x, "x", 0, self.width - 1)
        at = 3 * (convert.integer(y, "y", 0, self.height - 1) * self.width + column)
        return self.rgb[at], self.rgb[at + 1], self.rgb[at + 2]

    def marked(self, probe: Probe) -> Image:
        """A copy with a frame around the probe's spot, for an operator to aim at."""
        with handle_of_image(self) as image:
            lib.bp_probe_mark(struct_of_probe(probe), image)
            return _image_of(image)


def _image_of(image: Handle) -> Image:
    width, height = lib.bp_image_width(image), lib.bp_image_height(image)
    return Image(width, height, ctypes.string_at(lib.bp_image_row(image, 0), 3 * width * height))


def image_from(function: Callable[..., None], *arguments: object) -> Image:
    with Handle(abi.IMAGE, lib.bp_image_free) as image:
        function(*arguments, image.out)
        return _image_of(image)


def handle_of_image(image: Image, depth: int = 8) -> Handle:
    full = Handle(abi.IMAGE, lib.bp_image_free)
    lib.bp_image_new(image.width, image.height, 8, full.out)
    ctypes.memmove(lib.bp_image_edit_row(full, 0), image.rgb, len(image.rgb))
    if depth == 8:
        return full
    with full:
        cut = Handle(abi.IMAGE, lib.bp_image_free)
        lib.bp_image_fit(full, abi.FITS.index("exact"), image.width, image.height, depth, cut.out)
        return cut
