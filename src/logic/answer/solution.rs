//! From a cylindrical description to a short formula in the signs of polynomials.
//!
//! A formula is [fitted](super::fit) to the signs at some sample points, and a search finds the points where it
//! differs from the description. They join the samples, until there are none. Where the polynomials at hand cannot
//! tell a true sample from a false one, derivatives are added until they can, as Thom's lemma promises.

use std::collections::{BTreeSet, HashMap};

use super::description::Description;
use super::fit::fit;
use crate::arith::Sign;
use crate::control::{Context, Error, Result};
use crate::logic::formula::{Graph, Id, Ref};
use crate::logic::search::{Reason, Search, padded};
use crate::poly::Poly;
use crate::real::Sample;

/// The samples taken from one search, at least. The number grows with those already taken.
const BATCH: usize = 60;

struct Example {
    sample: Sample,
    truth: bool,
    /// For the first polynomials of the pool; all of them, once the table is filled.
    signs: Vec<Sign>,
}

pub(crate) struct Solution<'a> {
    pub graph: &'a mut Graph,
    target: Ref,
    care: Ref,
    dimension: usize,
    /// The polynomials that the formula may use.
    pool: Vec<Id>,
    examples: Vec<Example>,
}

impl<'a> Solution<'a> {
    pub fn new(graph: &'a mut Graph, description: Description, cx: &Context) -> Result<Solution<'a>> {
        let Description { placement, formula: target, care, source, leaves } = description;
        let mut pool = BTreeSet::new();
        for p in [graph.polys(target, cx)?, graph.polys(source, cx)?].concat() {
            if graph.table[p].level() <= placement.depth {
                pool.extend(graph.table.factor(graph.table[p].clone(), cx)?.factors.iter().map(|&(p, _)| p));
            }
        }
        let (pool, dimension) = (pool.into_iter().collect(), placement.depth);
        let mut solution = Solution { graph, target, care, dimension, pool, examples: Vec::new() };
        solution.add_examples(leaves.into_iter().map(|(sample, _)| sample).collect(), cx)?;
        Ok(solution)
    }

    /// Lets the formula use the factors of `p` too.
    pub fn offer(&mut self, p: Poly, cx: &Context) -> Result<()> {
        for (factor, _) in self.graph.table.factor(p, cx)?.factors {
            if !self.pool.contains(&factor) {
                self.pool.push(factor);
            }
        }
        Ok(())
    }

    /// If it is stopped, the next call goes on with the samples that were found.
    pub fn formula(&mut self, cx: &Context) -> Result<Ref> {
        loop {
            self.fill_table(cx)?;
            let rows: Vec<(&[Sign], bool)> =
                self.examples.iter().map(|example| (&example.signs[..], example.truth)).collect();
            let candidate = fit(self.graph, &self.pool, &rows, cx)?;
            let differs = self.graph.xor(candidate, self.target, cx)?;
            let wrong = self.graph.and([self.care, differs], cx)?;
            let mut search = Search::new(self.graph, &Sample::default(), cx)?;
            search.describe(wrong)?;
            let mistakes: Vec<Sample> =
                search.leaves.into_iter().filter(|(_, wrong)| *wrong).map(|(sample, _)| sample).collect();
            if mistakes.is_empty() {
                return Ok(candidate);
            }
            self.add_examples(mistakes, cx)?;
        }
    }

    /// Takes an evenly spread batch of the samples, leaving out those where the answer does not matter.
    fn add_examples(&mut self, samples: Vec<Sample>, cx: &Context) -> Result<()> {
        let stride = samples.len().div_ceil(BATCH + self.examples.len() / 4).max(1);
        for sample in samples.into_iter().step_by(stride) {
            let sample = padded(sample, self.dimension);
            let mut search = Search::new(self.graph, &sample, cx)?;
            if search.evaluate(self.care)? == Some(true) {
                let truth = search.evaluate(self.target)? == Some(true);
                self.graph.table.account(500 + self.pool.len(), cx)?;
                self.examples.push(Example { sample, truth, signs: Vec::new() });
            }
        }
        Ok(())
    }

    /// Signs every polynomial at every example, and adds polynomials until the signs determine the truth.
    fn fill_table(&mut self, cx: &Context) -> Result<()> {
        loop {
            for Example { sample, signs, .. } in &mut self.examples {
                for &p in &self.pool[signs.len()..] {
                    signs.push(sample.sign(&self.graph.table[p], cx)?);
                }
            }
            cx.tick(self.examples.len() * (50 + self.pool.len()))?;
            let mut first: HashMap<&[Sign], &Example> = HashMap::new();
            let mut pairs =
                self.examples.iter().map(|example| [*first.entry(&example.signs).or_insert(example), example]);
            let Some(conflict) = pairs.find(|[a, b]| a.truth != b.truth) else { return Ok(()) };
            let [a, b] = conflict.map(|example| example.sample.clone());
            let mut separators = self.separators(&a, &b, cx)?;
            separators.extend(self.separators(&b, &a, cx)?);
            separators.sort_by_key(|&p| (self.graph.table.size(p), p));
            separators.dedup();
            self.pool.extend(separators.iter().take(3));
        }
    }

    /// Polynomials with different signs at two points of different truth.
    ///
    /// With the derivatives of all that bounds it, level by level, the cell around `inside` is defined by signs alone.
    fn separators(&mut self, inside: &Sample, outside: &Sample, cx: &Context) -> Result<Vec<Id>> {
        let mut search = Search::new(self.graph, &Sample::default(), cx)?;
        inside.coordinates().iter().for_each(|coordinate| search.push(coordinate, false));
        search.evaluate(self.target)?;
        let mut polys = search.explain(self.target)?.polys;
        let (mut tested, mut separators) = (BTreeSet::new(), Vec::new());
        while search.level() > 0 {
            let mut pending: Vec<Id> = polys.iter().copied().collect();
            while let Some(p) = pending.pop() {
                let poly = search.graph.table.shared(p);
                if tested.insert(p) && search.sign(p)? != outside.sign(&poly, cx)? {
                    separators.push(p);
                }
                if poly.level() == search.level() {
                    let factors = search.graph.table.factor(poly.der(), cx)?.factors;
                    pending.extend(factors.iter().map(|&(factor, _)| factor).filter(|&factor| polys.insert(factor)));
                }
            }
            if !separators.is_empty() {
                return Ok(separators);
            }
            let piece = search.piece(Ref::TRUE, Reason { polys, closed: false }, None)?;
            search.pop();
            polys = search.project(&[piece])?;
        }
        Err(Error::internal("a true and a false point lie in one cell"))
    }
}
