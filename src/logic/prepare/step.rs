//! The ways to remove one existential variable: by an equation, by test points, or by a power of the variable.

use super::point::{Point, assemble};
use crate::arith::Sign;
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Id, Ref, Signs};
use crate::poly::Poly;

/// A way to rewrite `exists x. f` as `exists x. f_1 or f_2 or ...`, with simpler cases.
pub(crate) struct Step {
    pub level: usize,
    /// The number of cases that are not plainly false.
    pub branches: usize,
    pub(super) growth: usize,
    pub(super) method: Method,
}

pub(super) enum Method {
    /// The roots of a conjunct that is an equation, and the conjunct itself if its initial may vanish.
    Solve(Vec<Point>, Option<Ref>),
    /// Infinity on these sides, and these points.
    Test(Signs, Vec<Point>),
    /// Only powers of this power occur, so it takes the variable's place.
    Deflate(usize),
}

impl Step {
    /// Whether the variable means something else in the cases.
    pub fn changes_variable(&self) -> bool {
        matches!(self.method, Method::Deflate(_))
    }

    /// Whether it solves a linear equation.
    pub fn solves(&self) -> bool {
        matches!(&self.method, Method::Solve(roots, _) if roots[0].degree == 1)
    }
}

impl Graph {
    /// The simplified cases of a step on `f`, without those that are false.
    pub fn cases(&mut self, f: Ref, step: &Step, cx: &Context) -> Result<Vec<Ref>> {
        let (level, mut cases) = (step.level, Vec::new());
        match &step.method {
            Method::Test(sides, _) => {
                for side in sides.iter() {
                    cases.push(self.at_infinity(f, level, side, cx)?);
                }
            }
            &Method::Deflate(power) => cases.push(self.deflate(f, level, power, cx)?),
            Method::Solve(..) => {}
        }
        if let Method::Solve(points, _) | Method::Test(_, points) = &step.method {
            for &point in points {
                cases.push(self.at_point(f, level, point, cx)?);
            }
        }
        if let Method::Solve(_, Some(equation)) = step.method {
            cases.push(self.without_initial(f, equation, level, cx)?);
        }
        self.simplify_cases(cases, cx)
    }

    /// The formulas simplified, without those that are false.
    pub(super) fn simplify_cases(&mut self, cases: Vec<Ref>, cx: &Context) -> Result<Vec<Ref>> {
        let mut cases = cases.into_iter().map(|case| self.simplify(case, cx)).collect::<Result<Vec<_>>>()?;
        cases.retain(|&case| case != Ref::FALSE);
        Ok(cases)
    }

    /// `f` where the polynomial of `constraint` has no leading term in `x_level`.
    pub(super) fn without_initial(&mut self, f: Ref, constraint: Ref, level: usize, cx: &Context) -> Result<Ref> {
        let Some(p) = self[constraint].poly() else { return Ok(f) };
        let mut coeffs = self.table[p].coefficients(level);
        let initial = self.all_vanish(coeffs.split_off(coeffs.len() - 1), cx)?;
        let tail = assemble(level, &coeffs, cx)?;
        let atom = |graph: &mut Graph, q: Id, sign: Sign| match q == p {
            true => graph.constraint(tail.clone(), sign.into(), cx),
            false => graph.atom(q, sign.into(), cx),
        };
        let rest = self.replace_atoms(f, level, atom, cx)?;
        self.and([initial, rest], cx)
    }

    /// `f` with `x_level` in the place of its `power`. The variable alone keeps its sign.
    fn deflate(&mut self, f: Ref, level: usize, power: usize, cx: &Context) -> Result<Ref> {
        let atom = |graph: &mut Graph, p: Id, sign: Sign| {
            let coeffs = graph.table[p].coefficients(level);
            let stride = if coeffs.len() == 2 { 1 } else { power };
            graph.constraint(assemble(level, &Vec::from_iter(coeffs.into_iter().step_by(stride)), cx)?, sign.into(), cx)
        };
        let signs = if power.is_multiple_of(2) { !Signs::NEGATIVE } else { Signs::ANY };
        let parts = [self.replace_atoms(f, level, atom, cx)?, self.constraint(Poly::variable(level), signs, cx)?];
        self.and(parts, cx)
    }
}
