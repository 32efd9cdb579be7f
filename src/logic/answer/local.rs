//! What a solver with a search of its own asks about a partial assignment: feasible sets, and single cells.

use std::collections::BTreeSet;
use std::ops::Bound;

use crate::control::{Context, Error, Limits, Result};
use crate::logic::formula::{Formula, Graph, Id, Ref, Root, Variables};
use crate::logic::prepare::{Effort, Placement};
use crate::logic::search::{Covering, Cut, Feasible, Number, Search};
use crate::poly::Polynomial;
use crate::real::{AlgebraicPoint, RealAlgebraic};

/// A set of real numbers that is a finite union of intervals, from [`AlgebraicPoint::feasible_set`].
///
/// The form is canonical, so `==` is equality of sets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FeasibleSet(Feasible);

impl FeasibleSet {
    /// The connected parts, from the left, by their lower and upper ends. A single number is both ends of its part.
    pub fn intervals(&self) -> Vec<(Bound<RealAlgebraic>, Bound<RealAlgebraic>)> {
        let end = |cut: Option<&Cut>, upper: bool| match cut {
            None => Bound::Unbounded,
            Some(cut) if cut.above == upper => Bound::Included(cut.number.clone().into()),
            Some(cut) => Bound::Excluded(cut.number.clone().into()),
        };
        self.0.intervals().map(|[lower, upper]| (end(lower, false), end(upper, true))).collect()
    }

    /// Whether it has no member.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether the number is a member.
    pub fn contains(&self, number: &RealAlgebraic, limits: &Limits) -> Result<bool> {
        self.0.contains(&number.clone().into(), &Context::new(limits))
    }

    /// The numbers that are in both sets.
    pub fn intersect(&self, other: &FeasibleSet, limits: &Limits) -> Result<FeasibleSet> {
        self.0.meet(&other.0, &Context::new(limits)).map(FeasibleSet)
    }

    /// A simple member, unless there is none. It is rational if any member is.
    pub fn pick(&self, limits: &Limits) -> Result<Option<RealAlgebraic>> {
        Ok(self.0.pick(&Context::new(limits))?.map(RealAlgebraic::from))
    }
}

impl AlgebraicPoint {
    /// The values of one variable at which a formula holds. Its other free variables must have values, and any value of
    /// `variable` itself is ignored.
    ///
    /// ```
    /// use cylindra::{AlgebraicPoint, Limits, Rational, Ring};
    ///
    /// let (ring, limits) = (Ring::new(["x", "y"])?, Limits::new());
    /// let mut point = AlgebraicPoint::new(&ring);
    /// point.set(0, &Rational::from(2).into())?;
    /// let set = point.feasible_set(&ring.parse_formula("y^2 > x")?, 1, &limits)?;
    /// assert_eq!(set.intervals().len(), 2);
    /// assert!(point.explain(&ring.parse_formula("x^2 + y^2 < 1")?, &limits)?.is_some());
    /// # Ok::<(), cylindra::Error>(())
    /// ```
    pub fn feasible_set(&self, formula: &Formula, variable: usize, limits: &Limits) -> Result<FeasibleSet> {
        Polynomial::variable(self.ring(), variable)?;
        let (cx, mut graph) = (&Context::new(limits), Graph::new());
        let known = Vec::from_iter(formula.free_variables().into_iter().filter(|&own| own != variable));
        let f = self.arrange(&mut graph, formula, &[&known[..], &[variable]].concat(), cx)?;
        let base = self.sample(&known, cx)?;
        let mut search = Search::new(&mut graph, &base, cx)?;
        let (mut covering, mut set) = (Covering::new(&base, cx)?, Feasible::LINE);
        while let Some((gap, coordinate, section)) = covering.next_sample() {
            search.enter(&coordinate, section.as_ref())?;
            let truth = search.evaluate(f)?.ok_or_else(|| Error::internal("a formula is undecided at a point"))?;
            let reason = search.explain(f)?;
            let piece = search.piece((), reason, section)?;
            search.pop();
            if !truth {
                let ends = piece.ends.iter().take(if piece.section { 1 } else { 2 }).flatten();
                let ends = ends.map(|end| Number::above(&base, &end.value, cx)).collect::<Result<Vec<_>>>()?;
                let own: usize = if piece.section { 1 } else { 2 * usize::from(piece.ends[0].is_some()) };
                let reach = usize::from(piece.closed && !piece.section);
                set = set.meet(&Feasible::of_parts(&ends, |part| part.abs_diff(own) > reach), cx)?;
            }
            covering.insert(gap, piece, &base, cx)?;
        }
        Ok(FeasibleSet(set))
    }

    /// A connected set around the point on which each polynomial keeps its sign. Their variables must have values.
    ///
    /// It is a conjunction that bounds each of those variables by roots in the ones before it, or equates it with one.
    pub fn cell(&self, polynomials: &[Polynomial], limits: &Limits) -> Result<Formula> {
        polynomials.iter().try_for_each(|p| self.ring().require_same(p.ring()))?;
        let (cx, mut graph, mut factors) = (&Context::new(limits), Graph::new(), BTreeSet::new());
        let levels: Variables = polynomials.iter().map(|p| Variables::of(p.poly())).collect();
        let known: Vec<usize> = levels.iter().map(|level| level - 1).collect();
        let placement = placed(&known)?;
        for p in polynomials {
            factors
                .extend(graph.table.factor(placement.apply(p.poly(), cx)?, cx)?.factors.iter().map(|factor| factor.0));
        }
        let cell = self.cell_for(&mut graph, &known, |_| Ok(Some(factors)), cx)?;
        cell.ok_or_else(|| Error::internal("a point has no cell"))
    }

    /// Why the point cannot be extended to satisfy a formula: a [cell](AlgebraicPoint::cell) around it, of which no
    /// point can. `None` if some values of the free variables that have none do satisfy it.
    pub fn explain(&self, formula: &Formula, limits: &Limits) -> Result<Option<Formula>> {
        let (cx, mut graph) = (&Context::new(limits), Graph::new());
        let (known, others): (Vec<usize>, Vec<usize>) =
            formula.free_variables().iter().partition(|&&v| self.value(v).is_some());
        let f = self.arrange(&mut graph, &Formula::exists(&others, formula)?, &known, cx)?;
        self.cell_for(&mut graph, &known, |search| Ok(search.refute(f)?.map(|reason| reason.polys)), cx)
    }

    /// The formula with these variables, which include its free ones, on the levels from 1.
    fn arrange(&self, graph: &mut Graph, formula: &Formula, variables: &[usize], cx: &Context) -> Result<Ref> {
        self.ring().require_same(formula.ring())?;
        let f = graph.import(formula, cx)?;
        let f = graph.reduce(f, Effort::Solve, cx)?;
        let order = graph.orders(f, cx)?.swap_remove(0);
        graph.arrange(f, &placed(variables)?, &order, cx)
    }

    /// The cell around the values of `known` for the polynomials that a search there finds, if it finds any.
    fn cell_for(
        &self,
        graph: &mut Graph,
        known: &[usize],
        find: impl FnOnce(&mut Search) -> Result<Option<BTreeSet<Id>>>,
        cx: &Context,
    ) -> Result<Option<Formula>> {
        let mut search = Search::around(graph, &self.sample(known, cx)?, cx)?;
        let Some(polys) = find(&mut search)? else { return Ok(None) };
        let mut bounds = Vec::new();
        for (end, sign) in search.cell(polys)? {
            let level = graph.table[end.poly].level();
            bounds.push(graph.root(Root { level, signs: sign.into(), poly: end.poly, index: end.index }, cx)?);
        }
        let (cell, mut outer) = (graph.and(bounds, cx)?, Graph::new());
        let cell = outer.transplant(graph, cell, |level| known[level - 1] + 1, cx)?;
        outer.export(cell, self.ring(), cx).map(Some)
    }
}

/// The variables at these positions, on the levels from 1.
fn placed(variables: &[usize]) -> Result<Placement> {
    let levels: Vec<usize> = variables.iter().map(|variable| variable + 1).collect();
    Placement::new().with(levels.iter().copied().collect(), &levels)
}
