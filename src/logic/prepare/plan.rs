//! Finding the steps that apply to a formula, and what each would cost.

use std::collections::{BTreeMap, BTreeSet};

use num_integer::Integer as _;

use super::known::Known;
use super::point::{Point, assemble, derivative};
use super::step::{Method, Step};
use crate::arith::Sign;
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Id, Node, Ref, Signs, Variables};
use crate::poly::{MAX_DEPTH, Poly};

/// No substitution is made that could give a polynomial of more terms than about this.
const MAX_TERMS: usize = 20_000;
/// A witness spends a coordinate on each power that takes a variable's place, and has only so many.
const MAX_DEFLATED_WIDTH: usize = MAX_DEPTH / 4;

/// How a variable occurs in a formula.
#[derive(Default)]
struct Occurrence {
    level: usize,
    /// The constraints that have it, negated as they count, each with its degree.
    atoms: Vec<(Id, Signs, usize)>,
    /// The conjuncts among them.
    required: BTreeSet<(Id, Signs)>,
}

struct Planner<'a> {
    graph: &'a mut Graph,
    known: Known,
    /// The highest degree of a root that is substituted.
    max_degree: usize,
    cx: &'a Context,
}

impl Graph {
    /// The most promising step of degree one on one of the variables of the simplified `f`.
    pub fn best_step(&mut self, f: Ref, variables: Variables, cx: &Context) -> Result<Option<Step>> {
        Ok(self.steps(f, &variables, 1, cx)?.into_iter().next())
    }

    /// The steps with roots up to this degree: those with the fewest cases first, then the smallest.
    pub(super) fn steps(
        &mut self,
        f: Ref,
        variables: &Variables,
        max_degree: usize,
        cx: &Context,
    ) -> Result<Vec<Step>> {
        let (summary, parts) = (self.summary(f).clone(), self.parts(f, |_| true, cx)?);
        let occurrences = self.occurrences(f, &parts, &((variables & &summary.free) - &summary.rooted), cx)?;
        let nested: Variables =
            parts.iter().filter(|&&f| matches!(self[f], Node::Exists(..))).map(|&f| self.free(f)).collect();
        let mut planner = Planner { known: Known::of(self, f, cx)?, graph: self, max_degree, cx };
        let mut steps = Vec::new();
        for x in &occurrences {
            for &(p, signs, degree) in &x.atoms {
                let is_solvable = signs == Signs::ZERO && degree <= max_degree && x.required.contains(&(p, signs));
                if is_solvable && !planner.graph.table.variables(p).meets(&summary.bound) {
                    steps.push(planner.solution(x, p, degree)?);
                }
            }
            for side in Signs::NONZERO.iter().filter(|_| !nested.contains(x.level)) {
                steps.extend(planner.test_points(x, side)?);
            }
            if max_degree > 1 && !nested.contains(x.level) {
                steps.extend(planner.past_a_cubic(x)?);
            }
            if summary.width() < MAX_DEFLATED_WIDTH {
                steps.extend(planner.deflation(x)?);
            }
        }
        steps.retain(|step| step.growth <= MAX_TERMS);
        steps.sort_by_key(|step| (step.branches, step.changes_variable(), step.growth));
        Ok(steps)
    }

    fn occurrences(&self, f: Ref, parts: &[Ref], variables: &Variables, cx: &Context) -> Result<Vec<Occurrence>> {
        let required: BTreeSet<_> = self.conjuncts(f).into_iter().filter_map(|f| self.literal(f)).collect();
        let mut occurrences: BTreeMap<usize, Occurrence> = BTreeMap::new();
        let mut note = |parts: &[Ref], variables: &Variables| {
            for (p, signs) in parts.iter().filter_map(|&f| self.literal(f)) {
                for level in (self.table.variables(p) & variables).iter() {
                    cx.tick(100 + self.table.size(p))?;
                    let x = occurrences.entry(level).or_insert_with(|| Occurrence { level, ..Occurrence::default() });
                    x.atoms.push((p, signs, self.table[p].degree(level)));
                    x.required.extend(required.get(&(p, signs)));
                }
            }
            Ok(())
        };
        // Under a quantifier that binds it again, the same name is another variable.
        let shadowed = variables & &self.summary(f).bound;
        note(parts, &(variables - &shadowed))?;
        for level in shadowed.iter() {
            note(&self.parts(f, |part| self.summary(part).free.contains(level), cx)?, &Variables::single(level))?;
        }
        Ok(occurrences.into_values().collect())
    }
}

impl Planner<'_> {
    /// The signs that a coefficient may have.
    fn coefficient(&mut self, p: Id, level: usize, degree: usize) -> Result<Signs> {
        self.cx.tick(10 * self.graph.table.size(p))?;
        let c = self.graph.table[p].coefficient(level, degree);
        self.known.possible_product(&mut self.graph.table, c, self.cx)
    }

    fn solution(&mut self, x: &Occurrence, poly: Id, degree: usize) -> Result<Step> {
        let initial = self.coefficient(poly, x.level, degree)?;
        let degenerates =
            initial.contains(Sign::Zero) && (degree == 2 || self.coefficient(poly, x.level, 0)?.contains(Sign::Zero));
        // A double root goes with the greater one, which is more often wanted.
        let greater = if initial.contains(Sign::Positive) { Signs::POSITIVE } else { Signs::NEGATIVE };
        let slopes = match degree {
            1 => vec![initial & Signs::NONZERO],
            _ => vec![greater | Signs::ZERO, greater * Sign::Negative],
        };
        let roots: Vec<Point> = slopes.into_iter().map(|slope| Point { poly, passed: None, degree, slope }).collect();
        let (branches, growth) = (roots.len() + usize::from(degenerates), self.growth(x, &roots)?);
        let equation = self.graph.atom(poly, Signs::ZERO, self.cx)?;
        Ok(Step { level: x.level, branches, growth, method: Method::Solve(roots, degenerates.then_some(equation)) })
    }

    /// If there is a solution, there is one at infinity or at an end on this side of an interval where an atom holds.
    fn test_points(&mut self, x: &Occurrence, side: Sign) -> Result<Option<Step>> {
        // Where every atom holds at infinity, no other point can do better.
        let (mut bounded, mut may_fail, mut highest) = (false, false, 0);
        for &(p, signs, degree) in x.atoms.iter().filter(|atom| atom.1 != Signs::NONZERO) {
            let far = self.coefficient(p, x.level, degree)? * if degree % 2 == 1 { side } else { Sign::Positive };
            bounded |= !far.meets(signs | Signs::ZERO) && x.required.contains(&(p, signs));
            may_fail |= far.meets(!signs | Signs::ZERO);
            highest = highest.max(degree);
        }
        if may_fail && highest > self.max_degree {
            return Ok(None);
        }
        let points = if may_fail { self.ends(x.level, &x.atoms, side)? } else { Vec::new() };
        let branches = points.len() + usize::from(!bounded);
        self.test(x, side.into(), points, branches).map(Some)
    }

    /// One inequality may be cubic. A solution can move the way in which that gets better, up to an extremum or to the
    /// end of an interval where another atom holds. So the cubic's own roots are not needed.
    fn past_a_cubic(&mut self, x: &Occurrence) -> Result<Option<Step>> {
        let (cubics, others): (Vec<_>, Vec<_>) = x.atoms.iter().copied().partition(|atom| atom.2 > 2);
        let Some(&(p, signs, 3)) = cubics.first() else { return Ok(None) };
        let Some(better) = (signs & Signs::NONZERO).single() else { return Ok(None) };
        if cubics.iter().any(|&(q, signs, _)| q != p || signs & Signs::NONZERO != better.into()) {
            return Ok(None);
        }
        let slope = assemble(x.level, &derivative(&self.graph.table[p].coefficients(x.level)), self.cx)?;
        let (slope, unit) = self.graph.table.intern(slope, self.cx)?;
        let mut points = self.roots(x.level, slope, 2, (-better * unit).into(), None)?;
        if others.iter().any(|atom| atom.1 == Signs::NONZERO) {
            points.extend(points.clone().into_iter().map(|point| Point { passed: Some(Sign::Positive), ..point }));
        }
        for side in Signs::NONZERO.iter() {
            points.extend(self.ends(x.level, &others, side)?);
        }
        let branches = points.len() + 2;
        self.test(x, Signs::NONZERO, points, branches).map(Some)
    }

    fn test(&self, x: &Occurrence, sides: Signs, points: Vec<Point>, branches: usize) -> Result<Step> {
        let growth = self.growth(x, &points)?.saturating_add(points.len());
        Ok(Step { level: x.level, branches, growth, method: Method::Test(sides, points) })
    }

    /// The outermost points, on one side, of the intervals where the atoms hold. Inequations only make holes in them.
    fn ends(&mut self, level: usize, atoms: &[(Id, Signs, usize)], side: Sign) -> Result<Vec<Point>> {
        let (holes, walls): (Vec<_>, Vec<_>) = atoms.iter().copied().partition(|atom| atom.1 == Signs::NONZERO);
        let (mut points, mut spare) = (Vec::new(), Vec::new());
        for (p, signs, degree) in walls {
            let is_closed = signs.contains(Sign::Zero);
            let ends = self.roots(level, p, degree, !signs * side, (!is_closed).then_some(-side))?;
            if is_closed && signs != Signs::ZERO {
                spare.extend(ends.iter().map(|&end| Point { passed: Some(-side), ..end }));
            }
            points.extend(ends);
        }
        // A closed end may fall into a hole. Then either each closed end is passed too, or each hole.
        if !spare.is_empty() && holes.len() <= spare.len() && holes.iter().all(|hole| hole.2 == 1) {
            spare.clear();
            for (p, ..) in holes {
                spare.extend(self.roots(level, p, 1, Signs::NONZERO, Some(-side))?);
            }
        }
        points.extend(spare);
        points.sort_unstable();
        points.dedup_by(|next, kept| {
            let same = Point { slope: if next.degree == 1 { kept.slope } else { next.slope }, ..*next } == *kept;
            kept.slope = if same { kept.slope | next.slope } else { kept.slope };
            same
        });
        Ok(points)
    }

    /// The roots of `poly` at which it may cross zero with one of the slopes, or touch it.
    fn roots(
        &mut self,
        level: usize,
        poly: Id,
        degree: usize,
        slopes: Signs,
        passed: Option<Sign>,
    ) -> Result<Vec<Point>> {
        let (slopes, mut roots) = (slopes & Signs::NONZERO, Vec::new());
        if degree == 2 {
            roots.extend(slopes.iter().map(|slope| Point { poly, passed, degree, slope: Signs::ZERO | slope.into() }));
        }
        if degree == 1 || self.coefficient(poly, level, 2)?.contains(Sign::Zero) {
            let slope = slopes & self.coefficient(poly, level, 1)?;
            roots.extend((slope != Signs::NONE).then_some(Point { poly, passed, degree: 1, slope }));
        }
        Ok(roots)
    }

    fn deflation(&self, x: &Occurrence) -> Result<Option<Step>> {
        let (level, mut power, mut signed) = (x.level, 0usize, false);
        for &(p, signs, degree) in &x.atoms {
            let p = &self.graph.table[p];
            if *p == Poly::variable(level) {
                signed |= signs != signs * Sign::Negative;
            } else if power.gcd(&degree) == 1 {
                return Ok(None);
            } else {
                self.cx.tick(p.bytes())?;
                p.for_each_sparse_term(|powers, _| {
                    powers.iter().filter(|own| own.0 == level).for_each(|own| power = power.gcd(&(own.1 as usize)));
                });
            }
        }
        let sound = power % 2 == 1 || !signed || !self.known.bounds.get(level).signs().contains(Sign::Negative);
        Ok((power > 1 && sound).then_some(Step { level, branches: 1, growth: 0, method: Method::Deflate(power) }))
    }

    /// A rough count of the terms that substituting the points adds.
    fn growth(&self, x: &Occurrence, points: &[Point]) -> Result<usize> {
        let (table, mut growth) = (&self.graph.table, 0usize);
        // The number of ways to take `count` of so many things, with repetition.
        let choices =
            |things: usize, count| (1..=count).fold(1usize, |n, i| n.saturating_mul(things.max(1) - 1 + i) / i);
        for point in points {
            let (own_terms, own_degree) = table.shape(point.poly);
            for &(q, _, degree) in x.atoms.iter().filter(|atom| atom.0 != point.poly) {
                self.cx.tick(50 + degree)?;
                let (terms, total_degree) = table.shape(q);
                growth = growth.saturating_add(match point.degree {
                    1 if total_degree == 1 && own_degree == 1 => own_terms.saturating_sub(2),
                    1 => terms.saturating_mul(choices(own_terms + own_degree - 2, degree) - 1),
                    _ => {
                        let sparse = choices(terms, 2).saturating_mul(choices(own_terms, degree));
                        let variables = (table.variables(q) | table.variables(point.poly)).len();
                        sparse.min(choices(variables, own_degree.saturating_mul(total_degree).min(MAX_TERMS)))
                    }
                });
            }
            if growth > MAX_TERMS {
                break;
            }
        }
        Ok(growth)
    }
}
