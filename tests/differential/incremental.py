#!/usr/bin/env python3
"""Runs random incremental SMT-LIB scripts, and has Z3 judge each answer, model and unsatisfiable core.

usage: incremental.py BINARY [SEED [COUNT]]

The scripts are rich in Boolean structure and linear constraints; some have products too. Needs z3-solver.
"""

import random
import re
import subprocess
import sys
from collections import Counter
from dataclasses import dataclass

import z3

CHECK_SECONDS = 2
JUDGE_MILLISECONDS = 500
END = "end of check"


class Mismatch(Exception):
    """A response that Z3 contradicts."""


@dataclass
class Check:
    """What is in force at one check. A core may name the labelled assertions and the assumptions."""

    plain: list[str]
    labelled: dict[str, str]
    assumed: list[str]


class Generator:
    def __init__(self, seed: str) -> None:
        self.random = random.Random(seed)
        self.reals = [f"x{i}" for i in range(self.random.choice([2, 3, 5, 8, 24]))]
        self.booleans = [f"b{i}" for i in range(self.random.randint(2, 8))]
        self.products = self.random.choice([0, 0, 0.1, 0.3])
        # A few sums with many bounds make bounds meet, and atoms recur.
        self.sums = [self.sum() for _ in range(self.random.randint(4, 3 * len(self.reals)))]

    def number(self, most: int) -> str:
        value = self.random.randint(-most, most)
        scale = self.random.choices(["{}", "(/ {} 3)", f"(* {{}} {2**70})"], [40, 4, 1])[0]
        return scale.format(value if value >= 0 else f"(- {-value})")

    def sum(self) -> str:
        def term() -> str:
            factors = self.random.choices(self.reals, k=1 + (self.random.random() < self.products))
            return f"(* {self.number(3)} {' '.join(factors)})"

        return f"(+ 0 {' '.join(term() for _ in range(self.random.randint(1, 4)))})"

    def formula(self, depth: int) -> str:
        if depth > 0 and self.random.random() < 0.8:
            count = self.random.randint(2, 3)
            shapes = [("or", count), ("or", count), ("and", count), ("not", 1), ("=>", 2), ("xor", 2), ("ite", 3)]
            connective, count = self.random.choice(shapes)
            return f"({connective} {' '.join(self.formula(depth - 1) for _ in range(count))})"
        if self.random.random() < 0.2:
            return self.random.choice(self.booleans)
        relation = self.random.choice(["<", "<=", "=", ">=", ">", "distinct"])
        return f"({relation} {self.random.choice(self.sums)} {self.number(3)})"

    def declarations(self) -> str:
        sorts = [(name, "Real") for name in self.reals] + [(name, "Bool") for name in self.booleans]
        return "".join(f"(declare-const {name} {sort})\n" for name, sort in sorts)

    def script(self) -> tuple[str, list[Check]]:
        lines = ["(set-option :produce-unsat-cores true)", "(set-option :produce-unsat-assumptions true)"]
        lines.append(self.declarations())
        scopes: list[list[tuple[str | None, str]]] = [[]]
        checks = []
        for step in range(10):
            if len(scopes) > 1 and self.random.random() < 0.5:
                count = self.random.randint(1, len(scopes) - 1)
                lines.append(f"(pop {count})")
                del scopes[-count:]
            if step > 0 and self.random.random() < 0.8:
                lines.append("(push 1)")
                scopes.append([])
            for i in range(self.random.randint(0, 3 + len(self.reals))):
                label = f"a{step}_{i}" if self.random.random() < 0.5 else None
                formula = self.formula(self.random.randint(1, 3))
                lines.append(f"(assert (! {formula} :named {label}))" if label else f"(assert {formula})")
                scopes[-1].append((label, formula))
            names = self.random.sample(self.booleans, self.random.randint(0, 2))
            assumed = [self.random.choice([name, f"(not {name})"]) for name in names]
            lines.append(f"(check-sat-assuming ({' '.join(assumed)}))" if assumed else "(check-sat)")
            lines.append(f"(get-value ({' '.join(self.reals + self.booleans)}))")
            lines.append(f'(get-unsat-core) (get-unsat-assumptions) (echo "{END}")')
            held = [assertion for scope in scopes for assertion in scope]
            plain = [formula for label, formula in held if label is None]
            checks.append(Check(plain, {label: formula for label, formula in held if label}, assumed))
        return "\n".join(lines), checks


def expressions(text: str) -> list[str]:
    """The outermost S-expressions."""
    found: list[str] = []
    depth = start = 0
    for token in re.finditer(r'"[^"]*"|[()]|[^\s()]+', text):
        if depth == 0:
            start = token.start()
        depth += {"(": 1, ")": -1}.get(token.group(), 0)
        if depth == 0:
            found.append(text[start : token.end()])
    return found


def judge(declarations: str, check: Check, responses: list[str], tally: Counter[str]) -> None:
    def expect(wanted: str, what: str, formulas: list[str]) -> None:
        solver = z3.Solver()
        solver.set("timeout", JUDGE_MILLISECONDS)
        solver.from_string(declarations + "".join(f"(assert {formula})" for formula in check.plain + formulas))
        got = str(solver.check())
        if got not in (wanted, "unknown"):
            raise Mismatch(f"{what}: Z3 says {got} of {formulas}")
        tally[what if got == wanted else "unjudged"] += 1

    answer, values, core, assumptions = responses
    everything = [*check.labelled.values(), *check.assumed]
    if answer == "sat":
        pairs = [expressions(pair[1:-1]) for pair in expressions(values[1:-1])]
        expect("sat", "models", everything + [f"(= {name} {value})" for name, value in pairs if "root" not in value])
    elif answer == "unsat":
        members = [check.labelled[label] for label in expressions(core[1:-1]) if label in check.labelled]
        members += expressions(assumptions[1:-1]) if check.assumed else []
        if not set(members) <= set(everything):
            raise Mismatch(f"the core {members} has what was not assumed")
        expect("unsat", "cores", members)
        for i in range(len(members)):
            expect("sat", "needed members", members[:i] + members[i + 1 :])
    elif answer == "unknown":
        tally["unknown"] += 1
    else:
        raise Mismatch(answer)


def main(binary: str, seed: str = "1", count: str = "100") -> int:
    tally: Counter[str] = Counter()
    for case in range(int(count)):
        generator = Generator(f"{seed} {case}")
        script, checks = generator.script()
        command = [binary, "sat", "-", "--timeout", str(CHECK_SECONDS)]
        done = subprocess.run(command, input=script, capture_output=True, text=True, check=False)
        try:
            for check, output in zip(checks, done.stdout.split(f'"{END}"')[:-1], strict=True):
                judge(generator.declarations(), check, expressions(output), tally)
        except (Mismatch, ValueError) as error:
            print(f"{script}\n; WRONG, seed {seed}, case {case}: {error}\n{done.stderr}")
            tally["WRONG"] += 1
    print(", ".join(f"{number} {what}" for what, number in sorted(tally.items())))
    return 1 if tally["WRONG"] or not tally["models"] or not tally["cores"] else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if 2 <= len(sys.argv) <= 4 else __doc__)
