//! The strategies that race for the satisfiability of one connected problem, and their shares of the work.

use super::clauses::{Learner, Theory};
use super::construct::Construction;
use super::linear::{Cover, Grid, Linear};
use super::part::{Part, Verdict};
use super::race::{Entry, Lane, Turn, race_lanes};
use super::workshop::{Method, Workshop};
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Ref};

/// With more variables than this, a problem is wide: clause learning is then likelier to win than a covering.
const NARROW: usize = 20;

/// The shares of a strategy, in sixteenths of a round's budget: with quantifiers or indexed roots, narrow, and wide.
type Shares = [usize; 3];

const SIMPLEX: Shares = [2, 4, 24];
const CONSTRUCTION: Shares = [4, 12, 24];
const GRID: Shares = [0, 1, 16];
/// Each list is a lane. The first shares its substitutions and resultants.
const METHODS: [&[(Method, Shares)]; 3] = [
    &[
        (Method::Search(0), [16, 16, 4]),
        (Method::Search(1), [16, 16, 1]),
        (Method::Search(2), [16, 16, 1]),
        (Method::Search(3), [16, 16, 1]),
        (Method::Split, [16, 16, 4]),
        (Method::Finite, [16, 16, 2]),
    ],
    &[(Method::Direct, [16, 16, 1]), (Method::Guess, [16, 16, 8])],
    &[(Method::Approximate, [0, 4, 12])],
];

/// The strategies whose state is worth keeping for a later question.
#[derive(Default)]
pub(crate) struct Learners {
    linear: Learner<Linear>,
    construction: Learner<Construction>,
}

impl<'a> Part<'a> {
    pub fn solve(self, learners: &mut Learners, cx: &Context) -> Result<Verdict> {
        if self.graph.is_linear(self.whole, cx)? {
            let assumed = learners.linear.load(self, cx)?;
            let answer = learners.linear.search(&assumed, cx)?;
            return Ok(learners.linear.verdict(answer, self));
        }
        let wide = self.graph.free(self.whole).len() > NARROW;
        let class = if self.graph.is_plain(self.whole) { 1 + usize::from(wide) } else { 0 };
        let mut lanes = Vec::from_iter(METHODS.map(|methods| self.in_workshop(methods, class)));
        let learning = [
            self.by_learning(&mut learners.construction, CONSTRUCTION[class], true),
            self.by_learning(&mut learners.linear, SIMPLEX[class], false),
            self.on_grid(Cover::Common, GRID[class]),
            self.on_grid(Cover::Rare, GRID[class]),
        ];
        let first = if wide { 0 } else { lanes.len() };
        lanes.splice(first..first, learning);
        let finish = race_lanes(lanes, cx)?;
        // What is kept must not depend on the threads.
        if first >= finish.first_stopped {
            learners.construction = Learner::default();
        }
        if first + 1 >= finish.first_stopped {
            learners.linear = Learner::default();
        }
        Ok(finish.answer)
    }

    fn by_learning<T: Theory + Send>(
        self,
        learner: &'a mut Learner<T>,
        share: usize,
        complete: bool,
    ) -> Lane<'a, Verdict> {
        let mut assumed = None;
        Lane::new(vec![Entry { share, complete }], move |_, _, cx: &Context| {
            let assumed = match &assumed {
                Some(assumed) => assumed,
                None => assumed.insert(learner.load(self, cx)?),
            };
            let answer = learner.search(assumed, cx)?;
            self.turn(learner.verdict(answer, self), cx)
        })
    }

    fn on_grid(self, cover: Cover, share: usize) -> Lane<'a, Verdict> {
        let mut grid = Grid::default();
        Lane::new(vec![Entry { share, complete: false }], move |_, _, cx: &Context| {
            self.turn(grid.run(self, cover, cx)?, cx)
        })
    }

    /// Quantifiers and indexed roots are mere letters to clause learning, so it withdraws if its values depend on one.
    fn turn(self, verdict: Verdict, cx: &Context) -> Result<Turn<Verdict>> {
        Ok(match &verdict {
            Verdict::Holds(model)
                if !self.graph.is_plain(self.whole) && !model.satisfies(self.graph, self.whole, cx)? =>
            {
                Turn::Withdrawn
            }
            _ => Turn::Won(verdict),
        })
    }

    fn in_workshop(self, methods: &'a [(Method, Shares)], class: usize) -> Lane<'a, Verdict> {
        let entries = methods.iter().map(|&(method, shares)| {
            let complete = matches!(method, Method::Search(_) | Method::Direct);
            Entry { share: shares[class], complete }
        });
        let mut workshop = None;
        Lane::new(entries.collect(), move |i, work, cx: &Context| {
            let workshop = match &mut workshop {
                Some(workshop) => workshop,
                None => workshop.insert(Workshop::new(self, cx)?),
            };
            workshop.run(self, methods[i].0, work, cx)
        })
    }
}

impl Graph {
    /// Whether `f` has no quantifier and no indexed root.
    fn is_plain(&self, f: Ref) -> bool {
        self.summary(f).bound.is_empty() && self.summary(f).rooted.is_empty()
    }

    /// Whether `f` is plain, and has only linear constraints.
    pub fn is_linear(&self, f: Ref, cx: &Context) -> Result<bool> {
        Ok(self.is_plain(f) && self.polys(f, cx)?.into_iter().all(|p| self.table[p].total_degree() == 1))
    }
}
