//! A cheap hunt for witnesses: simple values are guessed for variables until few are left for the search.

use super::assignment::Assignment;
use super::cases::{Cases, Outcome, Tactic};
use super::random::Random;
use crate::arith::{Integer, Rational};
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Ref, Signs, Variables};
use crate::logic::prepare::Known;
use crate::poly::Poly;

/// The work for the shortest attempt. Every `4^k`-th attempt gets `2^k` times as much.
const ATTEMPT: usize = 8_000_000;

/// A fixed pseudo-random sequence of attempts.
#[derive(Default)]
pub(crate) struct Guesser {
    random: Random,
    attempts: usize,
    /// The number of variables that this attempt leaves to the search.
    searched: usize,
    /// Guesses in this attempt have up to this many bits.
    bits: usize,
}

impl Guesser {
    /// Makes attempts until one decides `f` or the work runs out. Each has a copy of the graph, to leave no litter.
    pub fn run(&mut self, graph: &Graph, f: Ref, cx: &Context) -> Result<Outcome> {
        loop {
            self.attempts += 1;
            (self.searched, self.bits) = (1 + self.random.below(3), self.random.below(5));
            let mut scratch = Graph::new();
            scratch.table.scratch = Some(0);
            let f = scratch.transplant(graph, f, |level| level, cx)?;
            let work = ATTEMPT << (self.attempts.trailing_zeros() / 2);
            let attempt = |cx: &Context| self.solve(&mut Cases::new(scratch), f, &Assignment::new(), cx);
            if let Some(outcome @ (Outcome::Found(_) | Outcome::Refuted)) = cx.within(work, attempt)? {
                return Ok(outcome);
            }
        }
    }

    fn solve(&mut self, cases: &mut Cases, f: Ref, base: &Assignment, cx: &Context) -> Result<Outcome> {
        cases.solve(f, base, &mut Tactic::Other(&mut |cases, f, base, cx| self.guess(cases, f, base, cx)), cx)
    }

    /// Tries to satisfy `f` together with a guess.
    fn guess(&mut self, cases: &mut Cases, f: Ref, base: &Assignment, cx: &Context) -> Result<Outcome> {
        let graph = &cases.graph;
        let equations =
            graph.conjuncts(f).into_iter().filter(|&f| graph.literal(f).is_some_and(|(_, signs)| signs == Signs::ZERO));
        let determined: Variables = equations.map(|f| graph.free(f)).filter(|variables| variables.len() == 1).collect();
        let open: Vec<usize> = (graph.free(f) - determined - &graph.summary(f).rooted).iter().collect();
        if open.len() <= self.searched {
            return cases.search(f, base, 0, cx);
        }
        let known = Known::of(graph, f, cx)?;
        for _ in 0..2 {
            let level = open[self.random.below(open.len())];
            let value = self.value(known.bounds.get(level).ends());
            let equation = cases.graph.constraint(Poly::vanishing_at(level, &value), Signs::ZERO, cx)?;
            let narrowed = cases.graph.and([f, equation], cx)?;
            let narrowed = cases.graph.simplify(narrowed, cx)?;
            if let found @ Outcome::Found(_) = self.solve(cases, narrowed, base, cx)? {
                return Ok(found);
            }
        }
        Ok(Outcome::Undecided)
    }

    /// A simple number between the ends, or at one.
    fn value(&mut self, ends: [Option<Rational>; 2]) -> Rational {
        let (numerator, shift) = (self.random.below(2 << self.bits), self.random.below(self.bits + 1));
        let size = Rational::ratio(numerator.into(), &Integer::ONE << shift);
        match ends {
            [Some(low), Some(high)] => {
                let share =
                    Rational::ratio(self.random.below((2 << self.bits) + 1).into(), (2usize << self.bits).into());
                &low + &(&(&high - &low) * &share)
            }
            [Some(low), None] => &low + &size,
            [None, Some(high)] => &high - &size,
            [None, None] if self.random.below(2) == 0 => size,
            [None, None] => -&size,
        }
    }
}
