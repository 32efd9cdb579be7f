//! The steps in order, and the proof that no solution is missing.

use std::collections::BTreeSet;

use super::chain::Chain;
use super::component::{Component, Vanishing};
use super::guess::{Eliminant, Parametrization};
use super::multiplicity::weigh;
use super::system::System;
use crate::arith::{Backend, Integer, Lanes};
use crate::control::{Context, ErrorKind, Result};
use crate::ideal::basis::{F4, Order, Staircase};
use crate::ideal::images::{Attempt, Batch, Job, Miss, Supply, scramble};
use crate::poly::{MAX_DEPTH, Poly};

/// The most primes and linear forms that are tried. Each attempt passes over as many primes as all before it used.
const ATTEMPTS: usize = 10;
/// Up to this attempt, the first trace is trusted to tell the lowest coordinates.
const TRUSTING_ATTEMPTS: usize = 2;
/// Fewer solutions are not worth dividing by their lowest coordinate.
const LEAST_TO_CUT: usize = 48;

/// A system on its way to being solved, in the variables that occur in it.
pub(crate) struct Survey {
    system: System,
    /// The level that each variable came from.
    levels: Vec<usize>,
    supply: Supply,
    /// Modulo the first prime.
    f4: F4,
    /// Whether the leading forms have no common zero modulo that prime, once that is known.
    closed: Option<bool>,
    staircase: Option<Staircase>,
}

impl Survey {
    /// `None` if there are fewer equations than variables in them, or no variables, or too many.
    pub fn new(equations: &[Poly], cx: &Context) -> Result<Option<Survey>> {
        Survey::with_backend(equations, Backend::fastest(), cx)
    }

    pub(in crate::ideal) fn with_backend(equations: &[Poly], backend: Backend, cx: &Context) -> Result<Option<Survey>> {
        let equations: Vec<&Poly> = equations.iter().filter(|p| !p.is_zero()).collect();
        cx.tick(equations.iter().map(|p| 100 * p.words()).sum())?;
        let variables = equations.iter().flat_map(|p| p.variables()).map(|(level, _)| level);
        let levels = Vec::from_iter(BTreeSet::from_iter(variables));
        if !(1..=equations.len().min(MAX_DEPTH)).contains(&levels.len()) {
            return Ok(None);
        }
        let packed = |p: &&Poly| p.rename_with(|level| levels.partition_point(|&other| other <= level));
        let system = System::new(equations.iter().map(packed).collect(), levels.len(), cx)?;
        let mut supply = Supply::new(backend);
        let f4 = F4::new(&system.equations, system.variables, Order::Graded, supply.next_field(cx)?, cx)?;
        Ok(Some(Survey { system, levels, supply, f4, closed: None, staircase: None }))
    }

    /// The memory that it keeps between calls.
    pub fn bytes(&self) -> usize {
        self.f4.bytes()
    }

    /// About the work that [`Survey::solve`] will take; `None` if the solutions seem to be infinitely many.
    /// If it is stopped, the next call goes on from there.
    pub fn estimate(&mut self, cx: &Context) -> Result<Option<usize>> {
        if self.staircase.is_none() && self.f4.run(cx)? {
            self.staircase = Some(Staircase::new(&mut self.f4, cx)?);
        }
        let (Some(staircase), system) = (&self.staircase, &self.system) else { return Ok(None) };
        if self.closed.is_none() {
            let forms =
                || F4::new(&system.leading_forms(), system.variables, Order::Graded, self.f4.field(), cx)?.run(cx);
            self.closed = Some(system.is_overdetermined() && forms()?);
        }
        let (size, batches) = (staircase.size, self.supply.batches_for(self.bits_to_bound(staircase.size)));
        // A sparse matrix mostly means that `x_1` does not separate, and that of a linear form has dense rows.
        let step = staircase.step_work().max(size * size / 8);
        let one_image = step.saturating_mul(2 * size).saturating_add(staircase.work());
        Ok(Some(one_image.saturating_mul(1 + size / 32).saturating_add(staircase.work().saturating_mul(batches))))
    }

    /// The complex solutions, as chains in ascending order. `None` if they are infinitely many, or this method cannot
    /// prove what they are.
    pub fn solve(mut self, cx: &Context) -> Result<Option<Vec<Chain>>> {
        let chains = match self.try_forms(cx) {
            Err(error) if error.kind() == ErrorKind::TooLarge => None,
            chains => chains?,
        };
        let Some(mut chains) = chains else { return Ok(None) };
        chains.iter_mut().flatten().for_each(|p| p.relabel(&|level| self.levels[level - 1]));
        chains.sort_by_cached_key(|chain| chain.iter().map(|p| (p.mdeg(), p.clone())).collect::<Vec<_>>());
        Ok(Some(chains))
    }

    /// The solutions are sought as functions of `x_1`, and then of linear forms, each time with a new trace.
    fn try_forms(&mut self, cx: &Context) -> Result<Option<Vec<Chain>>> {
        if self.estimate(cx)?.is_none() {
            return Ok(None);
        }
        let _held = cx.hold(2 * self.staircase.as_ref().map_or(0, |first| first.bytes))?;
        for attempt in 0..ATTEMPTS {
            let outcome = if attempt == 0 {
                self.attempt(&self.system.equations.clone(), None, false, cx)
            } else {
                self.supply.skip_ahead(cx)?;
                let equations = self.with_linear_form(attempt);
                let mut f4 =
                    F4::new(&equations, self.system.variables + 1, Order::Graded, self.supply.next_field(cx)?, cx)?;
                if !f4.run(cx)? {
                    return Ok(None);
                }
                let staircase = Staircase::new(&mut f4, cx)?;
                drop(f4);
                let _held = cx.hold(staircase.bytes)?;
                self.attempt(&equations, Some(&staircase), attempt <= TRUSTING_ATTEMPTS, cx)
            };
            match outcome {
                Ok(chains) => return Ok(Some(chains)),
                Err(Miss::Stop(error)) => return Err(error),
                Err(Miss::Unlucky | Miss::Refuted) => {}
            }
        }
        Ok(None)
    }

    /// The system with a new lowest variable, which is a linear form in the others. Short weights keep the numbers
    /// short, and powers of two tell apart points whose coordinates are permutations of a few values.
    fn with_linear_form(&self, attempt: usize) -> Vec<Poly> {
        let (levels, mut form) = (Vec::from_iter(2..self.system.variables + 2), Poly::variable(1));
        for &level in &levels {
            let random = scramble((attempt * level) as u64) >> (64 - 4 * attempt);
            let weight = if attempt == 1 && level < 10 { 1 << (level - 2) } else { random + 1 };
            form = &form - &Poly::variable(level).scale(&Integer::from(weight));
        }
        self.system.equations.iter().map(|p| p.rename(&levels)).chain([form]).collect()
    }

    /// The bits of the primes that are needed to bound the solutions by `size`, once that many are known and isolated.
    fn bits_to_bound(&self, size: usize) -> usize {
        let closed = self.closed == Some(true) && self.staircase.as_ref().is_some_and(|first| first.size == size);
        if closed || self.system.is_exhausted_by(size) { 0 } else { self.system.height }
    }

    /// Guesses and proves the solutions of the `equations`: the system's own, or with a linear form and its staircase.
    /// Then it may `cut` them into parts by the factors of the lowest variable's polynomial.
    fn attempt(
        &mut self,
        equations: &[Poly],
        with_form: Option<&Staircase>,
        cut: bool,
        cx: &Context,
    ) -> Attempt<Vec<Chain>> {
        let first = self.staircase.as_ref().expect("the estimate was made");
        let (staircase, skipped) = (with_form.unwrap_or(first), usize::from(with_form.is_some()));
        let needed = self.bits_to_bound(staircase.size);
        let (system, supply) = (&self.system, &mut self.supply);

        let cut = cut && first.size >= LEAST_TO_CUT;
        let cuts = if cut { Eliminant(first).guess(2, supply, cx)? } else { Vec::new() };
        let job = Parametrization { equations, variables: system.variables + skipped, staircase, cuts: &cuts };
        let (components, bits) = job.guess(supply, cx)?;
        let _held = cx.hold(3 * components.iter().map(Component::bytes).sum::<usize>())?;
        for component in &components {
            Vanishing { polys: equations, component, skipped: 0 }.prove(component.height(), supply, cx)?;
        }

        // A linear form changes the quotient modulo no prime, and the trace without it is the quicker to replay.
        let mut bound = |staircase: &Staircase| {
            supply.once(&Isolated { staircase, components: &components }, cx)?;
            supply.confirm(staircase, needed.saturating_sub(bits), cx)
        };
        match if first.size == staircase.size { bound(first) } else { Err(Miss::Unlucky) } {
            Err(Miss::Unlucky) if with_form.is_some() => bound(staircase)?,
            outcome => outcome?,
        }
        weigh(system, &components, skipped, staircase.size, supply, cx)?;

        let chain = |component: &Component| match with_form {
            None => Ok(component.chain(cx)?),
            Some(_) => {
                let height = system.height.div_ceil(component.degree()).min(component.height());
                component.projected_chain(height, supply, cx)
            }
        };
        components.iter().map(chain).collect()
    }
}

/// Shows that solutions are isolated: they are integral at a prime modulo which there are only finitely many.
struct Isolated<'a> {
    staircase: &'a Staircase,
    components: &'a [Component],
}

impl Job for Isolated<'_> {
    type Output = ();

    fn run<L: Lanes>(&self, batch: &Batch<L>, cx: &Context) -> Attempt<()> {
        self.staircase.run(batch, cx)?;
        self.components.iter().try_for_each(|component| component.point(batch, cx).map(drop))
    }
}
