//! What Gröbner bases say about the equations under a quantifier.

use super::order::Placement;
use crate::control::{Context, Result};
use crate::ideal::{Buchberger, Order, Splitter};
use crate::logic::formula::{Graph, Node, Ref, Variables};
use crate::poly::Poly;

/// What is made of a system of equations.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Algebra {
    /// Those of its consequences that lack the quantified variables are added.
    Eliminant,
    /// It gives way to triangular systems, with the quantified variables highest.
    Triangular,
    /// Each equation is reduced modulo the smaller ones, and dropped if it follows from them.
    Minimal,
}

/// Generators of the same ideal, each the shorter of an equation and its normal form modulo those before it.
fn reduced_in_turn(equations: &[Poly], level: usize, cx: &Context) -> Result<Vec<Poly>> {
    let (mut basis, mut reduced) = (Buchberger::new(&[], Order::Eliminating(level), cx)?, Vec::new());
    for p in equations {
        while basis.advance(cx)? {}
        basis.add(p, cx)?;
        // The first member that a complete basis gains is the normal form.
        if basis.advance(cx)? {
            reduced.push(std::cmp::min_by_key(p.clone(), basis.member(basis.len() - 1, cx)?, Poly::term_count));
        }
    }
    Ok(reduced)
}

impl Graph {
    /// An equivalent formula, in which the outermost quantifiers with several equations have had this treatment.
    pub fn by_algebra(&mut self, f: Ref, algebra: Algebra, cx: &Context) -> Result<Ref> {
        let quantifier = |graph: &mut Graph, f: Ref| {
            let Node::Exists(variables, body) = graph[f].clone() else { return Ok(f) };
            let (opened, body) = graph.open_quantifiers(body, variables.clone(), cx)?;
            let variables = variables | opened;
            match graph.with_basis(body, &variables, algebra, cx)? {
                Some(body) => graph.exists(variables, body, cx),
                None => Ok(f),
            }
        };
        self.rewrite(f, Graph::joins_quantifiers, quantifier, cx)
    }

    fn with_basis(&mut self, f: Ref, variables: &Variables, algebra: Algebra, cx: &Context) -> Result<Option<Ref>> {
        let mut equations = self.equations(f);
        equations.sort_by_key(|&(_, p)| self.table.size(p));
        if equations.len() < 2 {
            return Ok(None);
        }
        let system = self.and(equations.iter().map(|equation| equation.0), cx)?;
        let (all, order) = (self.free(system), self.orders(system, cx)?.swap_remove(0));
        let parameters = Placement::new().with(&all - variables, &order)?;
        let placement = parameters.with(&all & variables, &order)?;
        let polys = equations.iter().map(|&(_, p)| placement.apply(&self.table[p], cx)).collect::<Result<Vec<_>>>()?;
        let mut conjuncts = self.conjuncts(f);
        conjuncts.retain(|&conjunct| equations.iter().all(|equation| equation.0 != conjunct));
        let systems: Vec<Vec<Poly>> = match algebra {
            Algebra::Eliminant => {
                let mut basis = Buchberger::new(&polys, Order::Eliminating(parameters.depth), cx)?.run(cx)?;
                basis.retain(|p| p.level() <= parameters.depth);
                if basis.is_empty() {
                    return Ok(None);
                }
                vec![[basis, polys].concat()]
            }
            Algebra::Triangular => Splitter::new(&polys, cx)?.run(cx)?,
            Algebra::Minimal => match reduced_in_turn(&polys, placement.depth, cx)? {
                same if same == polys => return Ok(None),
                reduced => vec![reduced],
            },
        };
        let (back, mut cases) = (placement.inverse(), Vec::new());
        for system in systems {
            let system = system.iter().map(|p| back.apply(p, cx)).collect::<Result<_>>()?;
            let system = self.all_vanish(system, cx)?;
            cases.push(self.and(conjuncts.iter().copied().chain([system]), cx)?);
        }
        self.or(cases, cx).map(Some)
    }
}
