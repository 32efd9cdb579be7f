//! Exact values for any number of variables.
//!
//! A sample point is a tower, whose cost grows with its height. So a model keeps each value by itself, and builds a
//! tower of just the irrational ones that a question needs.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::assignment::{Assignment, padded};
use super::specialize::specialize;
use crate::arith::{Integer, Rational, Sign};
use crate::control::{Context, Error, Result};
use crate::logic::formula::{Graph, Node, Ref, Variables};
use crate::logic::prepare::Placement;
use crate::poly::{MAX_DEPTH, Poly};
use crate::real::coordinate::Value;
use crate::real::{Coordinate, RealAlgebraic, Sample};

/// A value for each level. Those that it lacks are zero. A coordinate's own level means nothing here.
#[derive(Clone, Default)]
pub(crate) struct Model(FxHashMap<usize, Arc<Coordinate>>);

impl From<Assignment> for Model {
    fn from(Assignment { placement, sample }: Assignment) -> Model {
        let value = |variable| Some((variable, sample.coordinates()[placement.level(variable)? - 1].clone()));
        placement.placed().iter().filter_map(value).collect()
    }
}

impl FromIterator<(usize, Arc<Coordinate>)> for Model {
    fn from_iter<I: IntoIterator<Item = (usize, Arc<Coordinate>)>>(values: I) -> Model {
        Model(values.into_iter().collect())
    }
}

impl Model {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn get(&self, level: usize) -> Option<&Arc<Coordinate>> {
        self.0.get(&level)
    }

    pub fn set(&mut self, level: usize, value: Arc<Coordinate>) {
        self.0.insert(level, value);
    }

    pub fn set_rational(&mut self, level: usize, value: Rational) {
        self.set(level, Coordinate::from_rational(1, value));
    }

    /// Takes over the other model's values for some variables, each given by its level here and there.
    pub fn adopt(&mut self, other: &Model, levels: impl IntoIterator<Item = (usize, usize)>) {
        self.0.extend(levels.into_iter().filter_map(|(own, theirs)| Some((own, other.get(theirs)?.clone()))));
    }

    /// The value, if it is known to be rational.
    pub fn rational(&self, level: usize, cx: &Context) -> Result<Option<&Rational>> {
        self.get(level).map_or(Ok(Some(const { &Rational::ZERO })), |value| value.rational(cx))
    }

    pub fn algebraic(&self, level: usize, cx: &Context) -> Result<RealAlgebraic> {
        if let Some(value) = self.rational(level, cx)? {
            return RealAlgebraic::from_rational(value.clone(), cx);
        }
        let (sample, places) = self.tower(&[level], cx)?;
        sample.algebraic(places[0], cx)
    }

    pub fn sign(&self, p: &Poly, cx: &Context) -> Result<Sign> {
        let (sample, numerator, _) = self.place(p, cx)?;
        numerator.as_constant().map_or_else(|| sample.sign(&numerator, cx), |c| Ok(c.sign()))
    }

    /// `p` without its rational variables, and a tower of the others: a sample, a numerator and a denominator.
    pub fn place(&self, p: &Poly, cx: &Context) -> Result<(Sample, Poly, Integer)> {
        let (rest, denominator) = self.specialize(p, |_| true, cx)?;
        let levels: Vec<usize> = Variables::of(&rest).iter().collect();
        let (sample, places) = self.tower(&levels, cx)?;
        let numerator = rest.rename_with(|level| places[levels.partition_point(|&own| own < level)]);
        Ok((sample, numerator, denominator))
    }

    /// `p` with the rational values of the chosen variables put in, as a numerator and a denominator.
    pub fn specialize(&self, p: &Poly, chosen: impl Fn(usize) -> bool, cx: &Context) -> Result<(Poly, Integer)> {
        let mut values = FxHashMap::default();
        for level in Variables::of(p).iter().filter(|&level| chosen(level)) {
            values.extend(self.rational(level, cx)?.map(|value| (level, value)));
        }
        specialize(p, |level| values.get(&level).copied(), cx)
    }

    /// These variables as one sample point.
    pub fn assignment(&self, variables: &Variables, cx: &Context) -> Result<Assignment> {
        let (mut irrational, mut rational) = (Vec::new(), Vec::new());
        for level in variables.iter() {
            match self.rational(level, cx)? {
                Some(value) => rational.push((level, value)),
                None => irrational.push(level),
            }
        }
        let (mut sample, places) = self.tower(&irrational, cx)?;
        let mut placement = Placement::new();
        for (level, place) in irrational.into_iter().zip(places) {
            placement.depth = place - 1;
            placement = placement.with(Variables::single(level), &[level])?;
        }
        placement.depth = sample.coordinates().len();
        let order: Vec<usize> = rational.iter().map(|&(level, _)| level).collect();
        placement = placement.with(order.iter().copied().collect(), &order)?;
        for (_, value) in rational {
            sample = sample.extended(&sample.rational(value.clone()));
        }
        Ok(Assignment { placement, sample })
    }

    /// A sample with these irrational values and all that they depend on, and a level of its own for each of them.
    fn tower(&self, levels: &[usize], cx: &Context) -> Result<(Sample, Vec<usize>)> {
        let (mut needed, mut seen) = (Vec::new(), FxHashSet::default());
        let mut pending: Vec<&Arc<Coordinate>> = levels.iter().map(|level| &self.0[level]).collect();
        while let Some(coordinate) = pending.pop() {
            if coordinate.rational(cx)?.is_none() && seen.insert(Arc::as_ptr(coordinate)) {
                needed.push(coordinate);
                pending.extend(base(coordinate));
            }
        }
        needed.sort_by_key(|coordinate| coordinate.level);
        let (mut sample, mut places) = (Sample::default(), FxHashMap::default());
        for coordinate in needed {
            sample = stacked(sample, coordinate, &places, cx)?;
            places.insert(Arc::as_ptr(coordinate), sample.coordinates().len());
        }
        let mut own = Vec::new();
        for coordinate in levels.iter().map(|level| &self.0[level]) {
            let mut place = places[&Arc::as_ptr(coordinate)];
            if own.contains(&place) {
                sample = stacked(sample, coordinate, &places, cx)?;
                place = sample.coordinates().len();
            }
            own.push(place);
        }
        Ok((sample, own))
    }

    /// Whether the signs of its constraints show that `f` holds.
    pub fn satisfies(&self, graph: &Graph, f: Ref, cx: &Context) -> Result<bool> {
        let mut holding = FxHashSet::default();
        for part in graph.parts(f, |part| matches!(graph[part], Node::And(_)), cx)? {
            let holds = match graph[part] {
                Node::True => part == Ref::TRUE,
                Node::Sign(p, sign) => (self.sign(&graph.table[p], cx)? == sign) != part.is_negated(),
                Node::And(ref operands) if part.is_negated() => operands.iter().any(|&f| holding.contains(&!f)),
                Node::And(ref operands) => operands.iter().all(|f| holding.contains(f)),
                _ => false,
            };
            holding.extend(holds.then_some(part));
        }
        Ok(holding.contains(&f))
    }
}

/// The coordinates that this one is defined over.
fn base(coordinate: &Coordinate) -> &[Arc<Coordinate>] {
    if let Value::Root(root) = &coordinate.value { &root.base } else { &[] }
}

/// The sample with a coordinate's value on top. `places` has the levels of the irrational ones in its base.
fn stacked(
    sample: Sample,
    coordinate: &Arc<Coordinate>,
    places: &FxHashMap<*const Coordinate, usize>,
    cx: &Context,
) -> Result<Sample> {
    let place = |below: &Arc<Coordinate>| Some((below.level, *places.get(&Arc::as_ptr(below))?));
    let mut moves: FxHashMap<usize, usize> = base(coordinate).iter().filter_map(place).collect();
    let top = sample.coordinates().len() + 1;
    if coordinate.level >= top && moves.iter().all(|(from, to)| from == to) {
        return Ok(padded(sample, coordinate.level - 1).extended(coordinate));
    }
    if top > MAX_DEPTH {
        return Err(Error::too_large(format!("more than {MAX_DEPTH} irrational values are needed at once")));
    }
    moves.insert(coordinate.level, top);
    let (equation, bracket) = sample.equation(coordinate, cx)?;
    let lower = bracket.map(|[lower, _]| sample.rational(lower));
    for root in sample.roots(&equation.rename_with(|level| moves[&level]), cx)? {
        if lower.as_ref().map_or(Ok(true), |lower| sample.compare(&root, lower, cx).map(|order| order.is_gt()))? {
            return Ok(sample.extended(&root));
        }
    }
    Err(Error::internal("a value is not among the roots of its equation"))
}
