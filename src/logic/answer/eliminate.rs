//! Quantifier elimination: the formula falls into parts, and each has a [contest](super::contest) of its own.

use super::contest::{Contest, MAX_SHORTENED_PARTS};
use crate::control::{Context, Limits, Result};
use crate::logic::formula::{Formula, Graph, Ref};
use crate::logic::prepare::{Effort, MAX_NARROW};

/// The options of [`Formula::eliminate`].
#[derive(Clone, Debug, Default)]
pub struct Elimination {
    assumption: Option<Formula>,
    indexed_roots: bool,
}

impl Elimination {
    /// No assumption, and an answer in the signs of polynomials.
    pub fn new() -> Elimination {
        Elimination::default()
    }

    /// The answer need be right only where `assumption` holds. It speaks of the free variables.
    #[must_use]
    pub fn with_assumption(self, assumption: &Formula) -> Elimination {
        Elimination { assumption: Some(assumption.clone()), ..self }
    }

    /// Asks for the cylindrical form, which bounds each variable by [indexed roots](Formula::root) in those before it.
    #[must_use]
    pub fn with_indexed_roots(self, indexed_roots: bool) -> Elimination {
        Elimination { indexed_roots, ..self }
    }
}

impl Formula {
    /// An equivalent formula without quantifiers, in the same ring.
    ///
    /// It is true, false, or built from constraints by `and` and `or`; indexed roots occur only on request.
    /// Which equivalent formula is returned may change between releases.
    pub fn eliminate(&self, options: &Elimination, limits: &Limits) -> Result<Formula> {
        self.eliminate_within(options, &Context::new(limits))
    }

    /// [`Formula::eliminate`] inside a larger call.
    pub(crate) fn eliminate_within(&self, options: &Elimination, cx: &Context) -> Result<Formula> {
        let mut graph = Graph::new();
        graph.parameters = self.free_variables().into_iter().map(|variable| variable + 1).collect();
        let plain = self.with_plain_closures(|body| body.eliminate_within(&Elimination::new(), cx))?;
        let f = graph.import(&plain, cx)?;
        let mut care = Ref::TRUE;
        if let Some(assumption) = &options.assumption {
            self.ring().require_same(assumption.ring())?;
            care = graph.import(assumption, cx)?;
        }
        let f = graph.simplify(f, cx)?;
        let answer =
            if options.indexed_roots { graph.cylindrical(f, care, cx)? } else { graph.eliminate(f, care, cx)? };
        graph.export(answer, self.ring(), cx)
    }
}

impl Graph {
    /// A formula in signs that agrees with the simplified `f` where `care` holds.
    pub fn eliminate(&mut self, f: Ref, care: Ref, cx: &Context) -> Result<Ref> {
        let f = self.narrowed(f, cx)?;
        if self.summary(f).width() > MAX_NARROW {
            let f = self.by_pieces(f, false, cx)?;
            return self.eliminate_parts(f, care, 1, cx);
        }
        // Moving the quantifiers inward may show independent parts, and otherwise only hides symmetries.
        let scoped = self.reduce(f, Effort::Scope, cx)?;
        let is_split = self.groups(&self.conjuncts(scoped.plain()), &self.free(scoped), cx)?.len() > 1;
        self.eliminate_parts(if is_split { scoped } else { f }, care, 1, cx)
    }

    /// A formula in indexed roots, cylindrical in the ring's order, that agrees with `f` where `care` holds.
    pub fn cylindrical(&mut self, f: Ref, care: Ref, cx: &Context) -> Result<Ref> {
        let f = self.narrowed(f, cx)?;
        Contest::new(f, care).cylindrical(self, cx)
    }

    /// `f` without sentences, and without those of its many variables that can go at no cost.
    fn narrowed(&mut self, f: Ref, cx: &Context) -> Result<Ref> {
        let is_wide = self.summary(f).bound.len() > MAX_NARROW;
        let f = if is_wide { self.reduce(f, Effort::Scope, cx)? } else { f };
        self.without_sentences(f, cx)
    }

    /// For one of so many `parts` of an answer.
    fn eliminate_parts(&mut self, f: Ref, care: Ref, parts: usize, cx: &Context) -> Result<Ref> {
        cx.descend()?;
        if f.plain() == Ref::TRUE || parts > MAX_SHORTENED_PARTS && self.summary(f).is_in_signs() {
            return Ok(f);
        }
        let mut own = self.components(&self.conjuncts(f.plain()), self.free(f), cx)?;
        let count = own.len();
        if count > 1 {
            for part in &mut own {
                *part = self.eliminate_parts(*part, care, parts.saturating_mul(count), cx)?;
            }
            return Ok(self.and(own, cx)?.negated_if(f.is_negated()));
        }
        if self.summary(f).width() > MAX_NARROW {
            return Ok(f);
        }
        let care = self.relevant(care, f, cx)?;
        let f = self.without_sentences(f, cx)?;
        Contest::new(f, care).in_signs(self, parts, cx)
    }

    /// The assumption, or if it is wide, those of its conjuncts that speak only of the variables of `f`.
    fn relevant(&mut self, care: Ref, f: Ref, cx: &Context) -> Result<Ref> {
        if self.summary(care).width() <= MAX_NARROW {
            return Ok(care);
        }
        let mut conjuncts = self.conjuncts(care);
        cx.tick(100 * conjuncts.len())?;
        conjuncts.retain(|&conjunct| (self.free(conjunct) - self.free(f)).is_empty());
        self.and(conjuncts, cx)
    }
}
