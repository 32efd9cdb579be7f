//! The feasible sets of the real variables, and their values, as the theory of the clauses.
//!
//! Each real variable has a Boolean one, which is in no clause. To decide that is to give it a value.

use rustc_hash::FxHashMap;

use super::constraints::{Claim, Constraints};
use super::explain::Explanation;
use crate::arith::Sign;
use crate::control::{Context, Error, Result};
use crate::logic::formula::{Graph, Variables};
use crate::logic::search::clauses::{Clauses, Lit, Theory, Trail, Var};
use crate::logic::search::feasible::Feasible;
use crate::logic::search::model::Model;
use crate::poly::Poly;
use crate::real::Sample;

/// The factors and subresultants of past explanations are dropped when they take more than this.
const CACHE_BYTES: usize = 8 << 20;

/// A literal that made a feasible set smaller.
struct Narrowing {
    lit: Lit,
    own: Feasible,
    /// What it and those before it leave.
    left: Feasible,
}

struct Real {
    /// Its level in the formula.
    level: usize,
    proxy: Lit,
    narrowings: Vec<Narrowing>,
}

enum Change {
    Assigned,
    Narrowed,
}

#[derive(Default)]
pub(crate) struct Construction {
    constraints: Constraints,
    /// The real variables from 1, and their numbers by level and by proxy.
    reals: Vec<Real>,
    by_level: FxHashMap<usize, usize>,
    by_proxy: FxHashMap<Var, usize>,
    /// The literals of the trail that have been dealt with.
    read: usize,
    /// Each with its position in the trail and its variable.
    changes: Vec<(usize, usize, Change)>,
    /// Variables that may have only one value left.
    forced: Vec<usize>,
    cache: Option<Graph>,
}

impl Construction {
    fn feasible(&self, variable: usize) -> &Feasible {
        self.reals[variable - 1].narrowings.last().map_or(const { &Feasible::LINE }, |last| &last.left)
    }

    /// Gives a variable its last value if it can, and draws the consequences.
    fn assign(&mut self, clauses: &mut Clauses, variable: usize, cx: &Context) -> Result<Option<Vec<Lit>>> {
        let (set, last) = (self.feasible(variable), self.constraints.values.number(variable));
        let new = if last.rational().is_some() && set.contains(last, cx)? { None } else { set.pick(cx)? };
        let new = new.filter(|new| new != last);
        cx.tick(100 + 20 * self.constraints.users(variable).len())?;
        self.constraints.values.assign(variable, new, clauses.trail.level());
        self.constraints.recount(variable, -1);
        self.changes.push((self.read, variable, Change::Assigned));
        for i in 0..self.constraints.users(variable).len() {
            let number = self.constraints.users(variable)[i];
            if self.constraints.all[number].open == Some(0) {
                self.constraints.evaluate(&mut clauses.trail, number, cx)?;
            }
        }
        for i in 0..self.constraints.users(variable).len() {
            let number = self.constraints.users(variable)[i];
            let constraint = &self.constraints.all[number];
            for j in 0..if constraint.open == Some(1) { constraint.atoms.len() } else { 0 } {
                if let Some(lit) = clauses.trail.holding(self.constraints.all[number].atoms[j].0)
                    && let Some(conflict) = self.narrow(clauses, lit, cx)?
                {
                    return Ok(Some(conflict));
                }
            }
        }
        Ok(None)
    }

    /// Applies a literal that has one variable without a value.
    fn narrow(&mut self, clauses: &mut Clauses, lit: Lit, cx: &Context) -> Result<Option<Vec<Lit>>> {
        let Some((number, claim)) = self.constraints.meaning(lit.var()) else { return Ok(None) };
        let Some(own) = self.constraints.feasible(number, claim, lit.is_positive(), cx)? else { return Ok(None) };
        let variable = self.constraints.last_variable(number);
        let left = self.feasible(variable).meet(&own, cx)?;
        if left.is_empty() {
            let core = self.core(variable, lit, own, cx)?;
            self.cache.take_if(|graph| graph.table.scratch > Some(CACHE_BYTES));
            let graph = self.cache.get_or_insert_with(|| {
                let mut graph = Graph::new();
                graph.table.scratch = Some(0);
                graph
            });
            let explanation =
                Explanation { constraints: &mut self.constraints, clauses, graph, clause: Vec::new(), cx };
            return explanation.of(&core, variable).map(Some);
        }
        if left != *self.feasible(variable) {
            self.forced.extend(left.is_point().then_some(variable));
            self.reals[variable - 1].narrowings.push(Narrowing { lit, own, left });
            self.changes.push((self.read, variable, Change::Narrowed));
        }
        Ok(None)
    }

    /// The literal, and the earliest others that it contradicts.
    fn core(&self, variable: usize, lit: Lit, mut left: Feasible, cx: &Context) -> Result<Vec<Lit>> {
        let mut core = vec![lit];
        'members: while !left.is_empty() {
            for earlier in &self.reals[variable - 1].narrowings {
                if left.meet(&earlier.left, cx)?.is_empty() {
                    left = left.meet(&earlier.own, cx)?;
                    core.push(earlier.lit);
                    continue 'members;
                }
            }
            return Err(Error::internal("a feasible set is empty for no reason"));
        }
        Ok(core)
    }
}

impl Theory for Construction {
    fn atom(&mut self, clauses: &mut Clauses, p: &Poly, sign: Sign, cx: &Context) -> Result<Lit> {
        for level in Variables::of(p).iter() {
            self.by_level.entry(level).or_insert_with(|| {
                let (proxy, variable) = (clauses.add_variable(), self.constraints.add_variable());
                clauses.bytes += 500;
                self.reals.push(Real { level, proxy, narrowings: Vec::new() });
                self.by_proxy.insert(proxy.var(), variable);
                variable
            });
        }
        self.constraints.atom(clauses, p.rename_with(|level| self.by_level[&level]), Claim::Sign(sign), cx)
    }

    fn require(&mut self, clauses: &mut Clauses, lit: Lit) {
        clauses.trail.require(lit);
        if let Some((number, _)) = self.constraints.meaning(lit.var()) {
            self.constraints.link(number);
            self.constraints.all[number].variables.iter().for_each(|v| clauses.trail.require(self.reals[v - 1].proxy));
        }
    }

    fn propagate(&mut self, clauses: &mut Clauses, cx: &Context) -> Result<Option<Vec<Lit>>> {
        while let Some(&lit) = clauses.trail.literals().get(self.read) {
            cx.tick(30)?;
            let conflict = match self.constraints.meaning(lit.var()) {
                Some((number, _)) => match self.constraints.all[number].open {
                    Some(0) => None,
                    Some(1) => self.narrow(clauses, lit, cx)?,
                    _ => self.constraints.clash(&clauses.trail, number),
                },
                None => match self.by_proxy.get(&lit.var()) {
                    Some(&variable) => self.assign(clauses, variable, cx)?,
                    None => None,
                },
            };
            if conflict.is_some() {
                return Ok(conflict);
            }
            self.read += 1;
        }
        Ok(None)
    }

    fn backtrack(&mut self, position: usize) {
        self.read = self.read.min(position);
        while let Some((_, variable, change)) = self.changes.pop_if(|change| change.0 >= position) {
            match change {
                Change::Narrowed => drop(self.reals[variable - 1].narrowings.pop()),
                Change::Assigned => {
                    self.constraints.values.unassign(variable);
                    self.constraints.recount(variable, 1);
                }
            }
        }
    }

    fn suggest(&mut self, trail: &Trail) -> Option<Lit> {
        loop {
            let variable = self.forced.pop()?;
            let proxy = self.reals[variable - 1].proxy;
            if trail.is_wanted(proxy) && trail.value(proxy).is_none() && self.feasible(variable).is_point() {
                return Some(proxy);
            }
        }
    }

    fn relate(&self, vars: &mut Vec<Var>) {
        let constraints = vars.iter().filter_map(|&var| self.constraints.meaning(var));
        let variables = constraints.flat_map(|(number, _)| &self.constraints.all[number].variables);
        vars.extend(Vec::from_iter(variables.map(|variable| self.reals[variable - 1].proxy.var())));
    }

    fn tidy(&mut self, clauses: &Clauses) {
        self.constraints.keep(clauses.variables_in_use());
    }

    fn finish(&mut self, _: &mut Clauses, cx: &Context) -> Result<Option<Model>> {
        let values = &self.constraints.values;
        let value = |(variable, real): (usize, &Real)| {
            Ok((real.level, values.number(variable).coordinate(&Sample::default(), cx)?))
        };
        (1..).zip(&self.reals).map(value).collect::<Result<Model>>().map(Some)
    }
}
