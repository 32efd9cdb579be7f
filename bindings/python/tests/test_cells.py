"""Cells, paths, parts and summaries."""

import pickle

import pytest
import sympy
from common import x, y, z
from sympy import Eq

import cylindra

CURVES = [x**2 + y**2 - 2, x * y - 1, y**3 - y - x]


def test_bounds_and_samples_do_not_depend_on_the_cells_before() -> None:
    for tree in [
        cylindra.decompose(CURVES, [x, y]),
        cylindra.decompose([x**2 + y**2 + z**2 <= 1, x * z - y], [x, y, z]),
    ]:
        for cell in tree.cells():
            alone = tree.locate(cell.sample())
            assert alone is not None
            assert (alone.index, alone.bounds) == (cell.index, cell.bounds)
            assert [*map(float, cell.sample())] == pytest.approx(cell.sample_floats())


def test_equal_cells_are_one_set() -> None:
    tree = cylindra.decompose(x**2 + y**2 - 1, [x, y])
    cells = list(tree.cells())
    assert cells == list(tree.cells())
    assert len({*cells, *tree.cells()}) == 13
    assert cells.index(tree.locate([0, 0]) or cells[0]) == 6
    assert tree.intersect(x - 5).locate([0, 0]) == cells[6] != tree.intersect(y).locate([0, 0])


def test_signs_say_what_they_are_about() -> None:
    tree = cylindra.decompose([y - x, x**2 < 1], [x, y]).intersect("y")
    assert tree.polynomials == (y - x, x**2 - 1, y)
    for cell in [*tree.cells(), *cylindra.cells((x * y > 1) | (y < x**2)), *cylindra.cells("y < sqrt(x)")]:
        assert len(cell.signs) == len(cell.polynomials) > 0
        for polynomial, sign in zip(cell.polynomials, cell.signs, strict=True):
            assert sign in (None, cell.sign_at_sample(polynomial))


def test_one_path_is_refined() -> None:
    tree = cylindra.decompose(y**2 + x, [x, y])
    origin, _ = tree.paths(level=1)
    finer = tree.intersect(y - 1, path=origin)
    assert (origin, tree.path_count, finer.path_count) == ((Eq(x, 0),), 4, 5)
    assert [cell.signs[1] for cell in finer.cells() if cell.sample()[0] == 0] == [-1, -1, -1, 0, 1]
    assert {cell.signs[1] for cell in finer.cells() if cell.sample()[0] != 0} == {None}
    assert pickle.loads(pickle.dumps(origin)) == origin
    with pytest.raises(cylindra.InputError):
        tree.intersect(y > 1, path=origin)


def test_a_cell_s_formula_holds_on_it_alone() -> None:
    cells = list(cylindra.decompose(y**2 + x, [x, y]).cells())
    for cell in cells:
        formula = cell.formula()
        assert [
            other for other in cells if cylindra.satisfy([formula, dict(zip((x, y), other.sample(), strict=True))])
        ] == [cell]


def test_display() -> None:
    tree = cylindra.decompose([x**2 + y**2 < 2, x * y - 1], [x, y])
    assert repr(tree).startswith("<Tree of [x**2 + y**2 - 2 < 0, x*y - 1] in (x, y): ")
    cell = cylindra.decompose([x**2 - 2, x * y - 1], [x, y]).locate([1, 0])
    assert cell is not None
    assert repr(cell) == "<Cell (5, 1): 0 < x < sqrt(2), y < 1/x>"
    assert cell._repr_latex_() == r"$0 < x < \sqrt{2},\quad y < \frac{1}{x}$"


def test_parts_make_up_the_whole() -> None:
    tree, formula = cylindra.decompose(CURVES, [x, y]), sympy.Or(*(p < 0 for p in CURVES))
    parts = [(i, 3) for i in (1, 2, 3)]
    assert sorted(cell.index for part in parts for cell in tree.cells(part=part)) == [c.index for c in tree.cells()]
    assert sum(pickle.loads(pickle.dumps(tree.summary(part=part))) for part in parts) == tree.summary()
    assert tree.summary().cell_count == len(list(tree.cells()))
    assert sum(totals.euler for totals in tree.summary().conditions.values()) == 1
    assert sum(cylindra.summary(formula, part=part) for part in parts) == cylindra.summary(formula)
    assert sum(len(list(cylindra.cells(formula, part=part))) for part in parts) == cylindra.summary(formula).cell_count
    with pytest.raises(cylindra.InputError):
        tree.cells(part=(0, 3))
    with pytest.raises(cylindra.InputError):
        tree.summary() + cylindra.summary(x > 0)


def test_an_ambiguous_point_is_refused() -> None:
    for point in ("12", {1, -2}):
        with pytest.raises(cylindra.InputError):
            cylindra.decompose(x * y).locate(point)
    with pytest.raises(cylindra.InputError):
        cylindra.Point({"x": 1, x: -1}).sign(x)


def test_parts_of_different_trees_do_not_add_up() -> None:
    line = cylindra.decompose(x, [x, y])
    whole, partial = line.intersect(y), line.intersect(y, path=line.paths()[0])
    assert whole.fingerprint == whole.summary(part=(1, 2)).fingerprint == line.intersect(y).fingerprint
    assert whole.polynomials == partial.polynomials
    with pytest.raises(cylindra.InputError, match="different decompositions"):
        whole.summary(part=(1, 2)) + partial.summary(part=(2, 2))
