"""Adjacency, components, paths and pictures."""

from pathlib import Path
from xml.etree import ElementTree

import pytest
from common import same, x, y, z
from sympy import Eq, sqrt

import cylindra

CURVE = Eq(y**2, x**3 - x**2)


def test_adjacency() -> None:
    graph = cylindra.decompose(x**2 + y**2 - 1, [x, y]).adjacency()
    disc = [cell.index for cell in graph.cells].index((3, 3))
    assert [graph.cells[i].index for i in graph.boundary(disc)] == [(2, 2), (3, 2), (3, 4), (4, 2)]
    assert all(cell in graph.star(other) for cell, other in graph.edges())
    assert list(cylindra.adjacency((x >= 0) & (x < 1) | (x > 2)).edges()) == [(1, 0)]


def test_components() -> None:
    found = cylindra.components(CURVE)
    assert [(c.dimension, c.euler, c.is_bounded) for c in found] == [(0, 1, True), (1, -1, False)]
    assert found[0].sample() == {x: 0, y: 0}
    assert same(found[1].formula(), CURVE & (x > 0))
    assert [found.locate(point) for point in [(0, 0), {y: sqrt(18), x: 3}, (1, 1)]] == [*found, None]
    assert sorted(c.signs for c in cylindra.components([x**2 - 1, "x > 0"])) == [(-1,), (0,), (1,)]
    assert cylindra.components(cylindra.Exists(z, Eq(x * z, 1))).variables == (x,)


def test_paths() -> None:
    found = cylindra.components(CURVE, [x, y])
    chain = found.path((2, 2), (2, -2))
    assert chain is not None
    assert [cell.dimension for cell in chain] == [1, 0, 1]
    assert (chain[1].sample(), chain[1].sign_at_sample(x - 2)) == ((1, 0), -1)
    assert found.path((2, 2), (0, 0)) is None


def test_planar_results_show_their_pictures(tmp_path: Path) -> None:
    drawn = cylindra.picture(CURVE, view=[(-1, 2), (-sqrt(5), sqrt(5))], walls=True, caption="<a & b>")
    assert "<a & b>" in "".join(ElementTree.fromstring(drawn.svg).itertext())
    for svg in [
        drawn._repr_svg_(),
        cylindra.components(CURVE)._repr_svg_(),
        cylindra.decompose([x * y, x < 1])._repr_svg_(),
    ]:
        assert svg is not None
        assert ElementTree.fromstring(svg).tag.endswith("svg")
    assert cylindra.decompose(x + y + z)._repr_svg_() is None
    drawn.save(tmp_path / "curve.svg")
    assert (tmp_path / "curve.svg").read_text(encoding="utf-8") == drawn.svg
    with pytest.raises(cylindra.InputError):
        drawn.save(tmp_path / "curve.png")
