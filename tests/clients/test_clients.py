"""pySMT and Why3 drive the `cylindra` command that is on the PATH, set up as docs/smtlib.md says."""

import re
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest
from pysmt.logics import NRA, QF_NRA
from pysmt.shortcuts import GE, GT, LT, And, Div, Equals, ForAll, Not, Or, Real, Solver, Symbol, get_env
from pysmt.typing import REAL

HERE = Path(__file__).parent
x, y, flag = Symbol("x", REAL), Symbol("y", REAL), Symbol("flag")
get_env().factory.add_generic_solver("cylindra", ["cylindra", "sat", "-"], [QF_NRA, NRA])


@pytest.fixture
def solver():
    with Solver(name="cylindra", logic=NRA) as own:
        yield own


def test_pysmt_gets_a_model(solver):
    solver.add_assertion(And(Equals(x * x * Real(4), Real(9)), LT(x, Real(0)), Equals(x * y, Real(1))))
    solver.add_assertion(Or(flag, GT(x, y)))
    assert solver.solve()
    model = solver.get_model()
    assert [model.get_py_value(name) for name in (x, y, flag)] == [Fraction(-3, 2), Fraction(-2, 3), True]
    assert solver.get_py_value(Div(x, y)) == Fraction(9, 4)


def test_pysmt_pushes_pops_and_resets(solver):
    solver.add_assertion(LT(x * x + y * y, Real(1)))
    solver.push()
    solver.add_assertion(GT(x * y, Real(1)))
    assert not solver.solve()
    solver.pop()
    assert solver.solve()
    solver.reset_assertions()
    solver.add_assertion(GT(x * y, Real(1)))
    assert solver.solve()
    assert not solver.is_sat(Not(ForAll([y], GE(x * x + y * y, Real(2) * x * y))))


def test_why3_proves_the_valid_goals_alone(tmp_path):
    manual = (HERE.parent.parent / "docs/smtlib.md").read_text()
    (tmp_path / "why3.conf").write_text(manual.split("```ini\n")[1].split("```")[0])
    command = ["why3", "--extra-config", tmp_path / "why3.conf", "prove", "-P", "Cylindra", HERE / "goals.mlw"]
    output = subprocess.run(command, capture_output=True, text=True, check=False)
    assert re.findall(r"Prover result is: (\w+)", output.stdout) == ["Valid"] * 6 + ["Unknown"] * 2, output
