"""Test patterns: descriptions that can be drawn for any panel."""

from __future__ import annotations

from . import _abi as abi
from ._convert import (
    Parameters,
    Path,
    choice,
    each,
    expect,
    integer,
    name_or_path,
    settings,
    string,
)
from ._handle import Handle
from ._image import Fit, Image, image_from
from ._library import lib
from ._setup import Setup


class Pattern:
    """A pattern by its name, or from a pattern file, a PNG or a BMP. It never changes.

    `parameters` are such as {"level": "50%"}. `fit` says what to do with an image of another size.
    """

    __slots__ = ("_handle",)

    def __init__(
        self, name: Path, /, *, parameters: Parameters | None = None, fit: Fit = "exact"
    ) -> None:
        pattern = Handle(abi.PATTERN, lib.bp_pattern_free)
        lib.bp_pattern_load(name_or_path(name, "the pattern's name"), pattern.out)
        for setting in settings(parameters):
            lib.bp_pattern_set(pattern, *setting)
        lib.bp_pattern_set_fit(pattern, choice(fit, abi.FITS, "fit"))
        self._handle = pattern

    def __repr__(self) -> str:
        return f"<Pattern {self.name}>"

    @property
    def name(self) -> str:
        return string(lib.bp_pattern_name(self._handle))

    @property
    def description(self) -> str:
        return string(lib.bp_pattern_description(self._handle))

    @property
    def parameters(self) -> dict[str, str]:
        """Every parameter, with what was set or else its default."""
        names = each(lib.bp_pattern_parameter_name, self._handle)
        return dict(zip(names, each(lib.bp_pattern_parameter_value, self._handle)))

    def render(self, setup: Setup, *, frame: int = 0) -> Image:
        """What is on the glass so many frames after the pattern is shown. It needs no device."""
        mode = expect(setup, Setup, "setup").mode
        return image_from(
            lib.bp_pattern_render_frame,
            self._handle,
            setup.panel._handle,
            mode.hactive,
            mode.vactive,
            integer(frame, "frame"),
        )
