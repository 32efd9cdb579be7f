//! Cutting the whole space down to the zeros of a system, by whichever of four methods gets there first.
//!
//! They take turns under growing budgets of work, so the winner is the same on every run.

use std::collections::BTreeSet;

use super::eliminate::eliminate;
use super::propagate::{Product, level_of, propagate};
use super::{Tree, Visit};
use crate::arith::Sign;
use crate::control::{Context, ErrorKind, Result};
use crate::ideal::{Splitter, Survey};
use crate::poly::Poly;

/// The least work of the first turn, in which the smallest systems are done. It doubles with each round.
const FIRST_BUDGET: usize = 100_000;
/// The first turn for a triangular system.
const TRIANGULAR_BUDGET: usize = 16_000_000;
/// Splitting gains only on large systems, so it joins when turns have grown to this. Without a survey they start here.
const SPLITTING_BUDGET: usize = 8_000_000;
/// The two methods that split get this part of a turn each: where they help, they mostly do so early.
const SPLITTING_PART: usize = 2;
/// Bases bring in no extraneous factors, which tells in a long race. So once they are known, and turns have grown to
/// this, their tree gets so many times a turn.
const LONG_BUDGET: usize = 128_000_000;
const BASES_SHARE: usize = 4;
/// A survey gets so many times the others' work, since it is nearly always the quickest where it applies.
const SURVEY_SHARE: usize = 48;
/// The others are given up when the rest of the survey's way is estimated at less than so many times their turn.
const COMMITMENT: usize = 512;

impl Tree {
    /// Cuts a tree that is not refined yet down to the common zeros of the declared inputs with these `numbers`.
    pub(crate) fn impose_equations(&mut self, numbers: &[usize], cx: &Context) -> Result<()> {
        let inputs = numbers.iter().map(|&number| &self.inputs[number]).filter(|input| input.unit != Sign::Zero);
        let mut equations: Vec<Product> = inputs.map(|input| input.factors.clone()).collect();
        equations.sort_by_key(level_of);
        let is_simple = equations.len() < 2 || equations[0].is_empty();
        *self = if is_simple { OneByOne::new(self, &equations).run(cx)? } else { self.race(&equations, cx)? };
        self.mark_zero(numbers, cx)
    }

    /// For `equations` that are sorted by level.
    fn race(&self, equations: &[Product], cx: &Context) -> Result<Tree> {
        let square = square_part(equations);
        if let Some(tree) = self.of_linked(&equations[..square], cx)? {
            return OneByOne::new(&tree, &equations[square..]).run(cx);
        }
        let mut one_by_one = Some(OneByOne::new(self, equations));
        let mut budget = head_start(equations, square);
        if let Some(tree) = turn(&mut one_by_one, budget, OneByOne::run, cx)? {
            return Ok(tree);
        }
        let radical = |equation: &Product| equation.iter().try_fold(Poly::ONE, |product, (p, _)| product.mul(p, cx));
        let polys = equations.iter().map(radical).collect::<Result<Vec<_>>>()?;
        let (mut survey, mut splitter) = (Survey::new(&polys[..square], cx)?, Some(Splitter::new(&polys, cx)?));
        let mut eliminating = Some(equations);
        // A contestant counts its own memory during its turn.
        let mut waiting = cx.hold(0)?;
        while survey.is_some() || splitter.is_some() || eliminating.is_some() {
            let estimate = turn(&mut survey, budget.saturating_mul(SURVEY_SHARE), Survey::estimate, cx)?;
            if let Some(estimate) = estimate
                && let Some(survey) = survey.take_if(|_| estimate.is_none_or(|work| work / COMMITMENT < budget))
                && let Some(chains) = survey.solve(cx)?
            {
                let mut tree = self.clone();
                tree.plant(chains, cx)?;
                return OneByOne::new(&tree, &equations[square..]).run(cx);
            }
            budget = budget.saturating_mul(2).max(if survey.is_some() { 0 } else { SPLITTING_BUDGET });
            let _survey = cx.hold(survey.as_ref().map_or(0, Survey::bytes))?;
            if let Some(tree) = turn(&mut one_by_one, budget, OneByOne::run, cx)? {
                return Ok(tree);
            }
            if budget < SPLITTING_BUDGET {
                continue;
            }
            waiting.resize(0)?;
            let mut tree = self.clone();
            let by_bases = |splitter: &mut Splitter, cx: &Context| tree.keep_bases(&splitter.run(cx)?, cx);
            let is_favoured = budget >= LONG_BUDGET && splitter.as_ref().is_some_and(Splitter::is_done);
            let share = if is_favoured { budget.saturating_mul(BASES_SHARE) } else { budget / SPLITTING_PART };
            if turn(&mut splitter, share, by_bases, cx)?.is_some() {
                return Ok(tree);
            }
            waiting.resize(splitter.as_ref().map_or(0, Splitter::bytes))?;
            let by_resultants = |equations: &mut &[Product], cx: &Context| {
                tree.keep_systems(&eliminate(equations, &self.store, cx)?, cx)
            };
            if turn(&mut eliminating, budget / SPLITTING_PART, by_resultants, cx)?.is_some() {
                return Ok(tree);
            }
        }
        one_by_one.unwrap_or_else(|| OneByOne::new(self, equations)).run(cx)
    }

    /// Records that inputs vanish on all of the tree.
    pub(super) fn mark_zero(&mut self, numbers: &[usize], cx: &Context) -> Result<()> {
        let mut inputs: Vec<_> = numbers.iter().map(|&i| (self.inputs[i].polynomial.poly().level(), i)).collect();
        inputs.sort_unstable();
        let Some(&(top, _)) = inputs.last() else { return Ok(()) };
        self.refine_uniformly(cx, |path| {
            let level = path.level();
            let own =
                inputs[inputs.partition_point(|input| input.0 < level)..].iter().take_while(|input| input.0 == level);
            own.for_each(|&(_, number)| path.vertex_mut(level).signs.set(number, true));
            Ok(if level < top { Visit::Descend } else { Visit::Keep })
        })
    }
}

/// The first turn of [`OneByOne`]. It does the better, the fewer equations share their level with another.
fn head_start(equations: &[Product], square: usize) -> usize {
    let shared = equations.windows(2).filter(|pair| level_of(&pair[0]) == level_of(&pair[1])).count();
    let least = if square > 0 { FIRST_BUDGET } else { SPLITTING_BUDGET };
    (TRIANGULAR_BUDGET >> (3 * shared.min(8))).max(least)
}

/// The result of one turn, if there is one. A contestant that passes a fixed limit drops out.
fn turn<C, T>(
    contestant: &mut Option<C>,
    budget: usize,
    run: impl FnOnce(&mut C, &Context) -> Result<T>,
    cx: &Context,
) -> Result<Option<T>> {
    let Some(running) = contestant else { return Ok(None) };
    match cx.within(budget, |cx| run(running, cx)) {
        Err(error) if error.kind() == ErrorKind::TooLarge => Ok(contestant.take().and(None)),
        result => result,
    }
}

/// The greatest number of first `equations`, which are sorted by level, that have at most as many variables.
fn square_part(equations: &[Product]) -> usize {
    let (mut variables, mut square) = (BTreeSet::new(), 0);
    for (equation, count) in equations.iter().zip(1..) {
        variables.extend(equation.iter().flat_map(|(p, _)| (1..=p.level()).filter(|&level| p.degree(level) > 0)));
        if variables.len() <= count && count > 1 {
            square = count;
        }
    }
    square
}

/// Section 6: the tree is cut by one equation after the other. If it is stopped, it goes on from the last whole one.
struct OneByOne<'a> {
    tree: Tree,
    equations: &'a [Product],
    /// Those still to be imposed, with some consequences, the next one last.
    pending: Option<Vec<Product>>,
}

impl<'a> OneByOne<'a> {
    fn new(tree: &Tree, equations: &'a [Product]) -> OneByOne<'a> {
        OneByOne { tree: tree.clone(), equations, pending: None }
    }

    fn run(&mut self, cx: &Context) -> Result<Tree> {
        let pending = match &mut self.pending {
            Some(pending) => pending,
            none => none.insert(propagate(self.equations.to_vec(), &self.tree.store, cx)?.into_iter().rev().collect()),
        };
        while let Some(product) = pending.last() {
            let level = level_of(product);
            self.tree.refine_uniformly(cx, |path| {
                if path.level() < level {
                    return Ok(Visit::Descend);
                }
                Ok(if path.intersect_factors(level, product)? { Visit::Keep } else { Visit::Remove })
            })?;
            pending.pop();
        }
        Ok(self.tree.clone())
    }
}
