//! A region as a public formula, and as a list of cells.

use super::bound::{Bound, Branch};
use super::form::SolvedCell;
use super::region::{Band, Region};
use crate::arith::{Rational, Sign};
use crate::control::{Context, Error, Result};
use crate::logic::formula::{Formula, Graph, Shape, Signs, Term};
use crate::logic::prepare::Placement;
use crate::poly::{Poly, Polynomial, Ring};
use crate::real::Sample;

pub(super) struct Writer<'a> {
    graph: &'a Graph,
    ring: &'a Ring,
    /// From the region's levels to the ring's.
    back: Placement,
    /// The bands that are being written, from the lowest.
    path: Vec<Step>,
    pub cells: Vec<SolvedCell>,
    cx: &'a Context,
}

struct Step {
    level: usize,
    atoms: [Option<Formula>; 2],
    is_section: bool,
    /// The value, if the band is a section at one rational number.
    constant: Option<Rational>,
    /// The point, if this band and all below it are sections.
    point: Option<Sample>,
}

impl<'a> Writer<'a> {
    pub fn new(graph: &'a Graph, ring: &'a Ring, placement: &Placement, cx: &'a Context) -> Writer<'a> {
        Writer { graph, ring, back: placement.inverse(), path: Vec::new(), cells: Vec::new(), cx }
    }

    /// The conjuncts of the region's formula, in a space of this dimension. Its cells are added to the list.
    pub fn conjuncts(&mut self, region: &Region, dimension: usize) -> Result<Vec<Formula>> {
        self.cx.descend()?;
        let (level, bands) = match region {
            Region::Empty => return Ok(vec![Formula::constant(self.ring, false)]),
            Region::Full => return self.add_cell(dimension).map(|()| Vec::new()),
            Region::Stack(level, bands) => (*level, bands),
        };
        // Bands with the same above them share it: each group is some intervals, and what holds above them.
        let mut groups: Vec<(Vec<Interval>, Vec<Formula>)> = Vec::new();
        for (i, band) in bands.iter().enumerate().filter(|(_, band)| band.above != Region::Empty) {
            let step = self.step(level, band)?;
            let [lower, mut upper] = step.atoms.clone();
            upper = upper.filter(|_| !step.is_section);
            self.path.push(step);
            let above = self.conjuncts(&band.above, dimension)?;
            self.path.pop();
            self.cx.tick(200 * groups.len())?;
            let interval = Interval { lower, upper, holes: Vec::new(), last: i };
            let Some((intervals, _)) = groups.iter_mut().find(|(_, own)| *own == above) else {
                groups.push((vec![interval], above));
                continue;
            };
            match (intervals.last_mut(), &bands[i - 1]) {
                (Some(before), gap)
                    if before.last + 2 == i
                        && let Some(hole) = gap.section() =>
                {
                    before.holes.push(self.atom(level, hole, Signs::NONZERO)?);
                    (before.upper, before.last) = (interval.upper, i);
                }
                _ => intervals.push(interval),
            }
        }
        let cases = groups
            .into_iter()
            .map(|(intervals, above)| [self.any(intervals.into_iter().map(Interval::atoms).collect()), above].concat());
        Ok(self.any(cases.collect()))
    }

    /// The conjunction, without a connective for a single operand.
    pub fn all(&self, mut conjuncts: Vec<Formula>) -> Formula {
        match conjuncts.len() {
            0 => Formula::constant(self.ring, true),
            1 => conjuncts.remove(0),
            _ => Formula::assemble(self.ring, Shape::And, conjuncts),
        }
    }

    /// The conjuncts of a disjunction of conjunctions. No disjunction is left directly inside another.
    fn any(&self, mut cases: Vec<Vec<Formula>>) -> Vec<Formula> {
        if cases.len() == 1 {
            return cases.remove(0);
        }
        let spread = |case: Formula| if *case.shape() == Shape::Or { case.operands().to_vec() } else { vec![case] };
        let cases = cases.into_iter().flat_map(|case| spread(self.all(case)));
        vec![Formula::assemble(self.ring, Shape::Or, cases.collect())]
    }

    fn add_cell(&mut self, dimension: usize) -> Result<()> {
        self.cx.retain(100 + 32 * self.path.len())?;
        let bounds = self.path.iter().map(|step| Ok((self.variable(step.level)?, step.atoms.clone())));
        let sections = self.path.iter().filter(|step| step.is_section).count();
        self.cells.push(SolvedCell::new(dimension - sections, bounds.collect::<Result<_>>()?));
        Ok(())
    }

    fn variable(&self, level: usize) -> Result<usize> {
        self.back.level(level).map(|level| level - 1).ok_or_else(|| Error::internal("a band has no variable"))
    }

    /// The point below `level`, if the bands so far leave only one.
    fn base(&self, level: usize) -> Option<Sample> {
        let point = self.path.last().map_or(Some(Sample::default()), |step| step.point.clone());
        point.filter(|point| point.coordinates().len() + 1 == level)
    }

    fn step(&self, level: usize, band: &Band) -> Result<Step> {
        let atom = |(bound, signs)| self.atom(level, bound, signs);
        let Some(bound) = band.section() else {
            let [lower, upper] = band.limits().map(|limit| limit.map(atom).transpose());
            return Ok(Step { level, atoms: [lower?, upper?], is_section: false, constant: None, point: None });
        };
        let (p, branch) = self.specialized(level, bound)?;
        let constant = match p.coeffs() {
            [Poly::Constant(b), Poly::Constant(a)] => Some(Rational::ratio(-b, a.clone())),
            _ => None,
        };
        let point = self.base(level).map(|base| base.extended(&bound.value));
        let atom = Some(self.compare(level, &p, branch, Signs::ZERO)?);
        Ok(Step { level, atoms: [atom.clone(), atom], is_section: true, constant, point })
    }

    fn atom(&self, level: usize, bound: &Bound, signs: Signs) -> Result<Formula> {
        let (p, branch) = self.specialized(level, bound)?;
        self.compare(level, &p, branch, signs)
    }

    /// The bound with the values put in that the bands so far fix. Above a single point, it is a number.
    fn specialized(&self, level: usize, bound: &Bound) -> Result<(Poly, Branch)> {
        if let Some(base) = self.base(level).filter(|_| level > 1) {
            let number = base.extended(&bound.value).algebraic(level, self.cx)?;
            let p = Poly::from_integers(level, number.minimal_polynomial().iter().cloned());
            let branch = Branch::new(p.mdeg(), number.root_number() - 1, Sign::Positive);
            return Ok((p, branch));
        }
        let mut p = self.graph.table[bound.poly].clone();
        for step in &self.path {
            if let Some(value) = &step.constant {
                p = p.substitute(step.level, value, self.cx)?;
            }
        }
        Ok((p, bound.branch))
    }

    /// The variable minus a root of `p` has one of the signs.
    fn compare(&self, level: usize, p: &Poly, branch: Branch, signs: Signs) -> Result<Formula> {
        let relation = signs.relation().ok_or_else(|| Error::internal("a bound has no relation"))?;
        let (variable, p) = (self.variable(level)?, self.back.apply(p, self.cx)?);
        self.cx.retain(500 + 2 * p.bytes())?;
        if let Branch::Indexed(index) = branch {
            return Formula::root(variable, relation, &Polynomial::from_poly(self.ring, p), index + 1);
        }
        let plus = branch == Branch::Radical(Sign::Positive);
        let bound = Term::root_in_radicals(self.ring, &p, variable + 1, plus, self.cx)?;
        Formula::compare(&Polynomial::variable(self.ring, variable)?.into(), relation, &bound)
    }
}

/// Bands that only sections keep apart.
struct Interval {
    lower: Option<Formula>,
    upper: Option<Formula>,
    holes: Vec<Formula>,
    /// The position of the last band in its stack.
    last: usize,
}

impl Interval {
    fn atoms(self) -> Vec<Formula> {
        self.lower.into_iter().chain(self.upper).chain(self.holes).collect()
    }
}
