"""Pictures of sets in the plane and on the line."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from ctypes import c_bool, c_double
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import SupportsFloat, TypeAlias

from . import _abi as abi
from ._encode import read_set
from ._limits import Limits, Runner
from ._ring import Variables
from ._source import Source

#: The lowest and the highest value for each axis.
View: TypeAlias = "Sequence[tuple[SupportsFloat, SupportsFloat]]"

#: A notebook asks for a picture unbidden, so that must be quick.
_UNBIDDEN = Limits(timeout=2)


@dataclass(frozen=True, repr=False)
class Picture:
    """An SVG document, which a notebook shows."""

    svg: str

    def save(self, path: str | PathLike[str]) -> None:
        if Path(path).suffix.lower() != ".svg":
            raise abi.InputError(f"a picture is SVG, so {path} should end in .svg")
        Path(path).write_text(self.svg, encoding="utf-8")

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return f"<Picture: {len(self.svg)} characters of SVG>"


def draw(
    formula: abi.Handle,
    polys: Sequence[abi.Handle],
    runner: Runner,
    view: View | None = None,
    walls: bool = False,
    components: bool = False,
    caption: str | None = None,
) -> Picture:
    options = abi.handle("picture", "picture_new")
    abi.call("picture_set_polys", options, *abi.lend(polys))
    abi.call("picture_set_walls", options, c_bool(walls))
    abi.call("picture_set_components", options, c_bool(components))
    if view is not None:
        lows, highs = (abi.array(c_double, [float(axis[end]) for axis in view]) for end in (0, 1))
        abi.call("picture_set_view", options, lows[0], *highs)
    if caption is not None:
        abi.call("picture_set_caption", options, abi.string(caption))
    return Picture(runner.run(lambda cx: abi.text("formula_to_svg", formula, options, cx=cx)))


def for_notebook(width: int, make: Callable[[Limits], Picture]) -> str | None:
    """The SVG of a result in `width` variables, if it has one that is soon drawn."""
    try:
        return make(_UNBIDDEN).svg if width in (1, 2) else None
    except (abi.InputError, abi.LimitError):
        return None


def picture(
    source: Source,
    variables: Variables | None = None,
    *,
    view: View | None = None,
    walls: bool = False,
    components: bool = False,
    caption: str | None = None,
    limits: Limits | None = None,
) -> Picture:
    """The set where formulas hold, with the curves of any bare polynomials. The first variable runs to the right.

    `walls` adds the walls of the cells, and `components` gives each connected component a colour.
    """
    encoder, formula, polys = read_set(source, variables, limits)
    return draw(formula, polys, encoder.runner, view, walls, components, caption)
