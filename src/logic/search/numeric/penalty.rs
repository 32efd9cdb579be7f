//! How far a point is from satisfying a formula: a sum of squares over conjunctions, and the least over disjunctions.

use crate::arith::{Interval, Sign};
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Id, Node, Ref, Signs};
use crate::poly::Poly;

/// A polynomial whose largest coefficient is about 1. Each term lists its variables, from 0, with repeats.
pub(super) struct Rounded(Vec<(f64, Vec<usize>)>);

impl Rounded {
    fn new(p: &Poly) -> Rounded {
        let (shift, mut terms) = (1 - p.height() as i64, Vec::new());
        p.for_each_sparse_term(|powers, c| {
            let variables =
                powers.iter().flat_map(|&(level, exponent)| std::iter::repeat_n(level - 1, exponent as usize));
            terms.push((Interval::from_integer(c, shift).mid, variables.collect()));
        });
        Rounded(terms)
    }

    fn value(&self, point: &[f64]) -> f64 {
        self.0.iter().map(|(c, variables)| variables.iter().fold(*c, |product, &i| product * point[i])).sum()
    }

    /// Visits the shares of each variable in the gradient.
    pub fn differentiate(&self, point: &[f64], mut visit: impl FnMut(usize, f64)) {
        for (c, variables) in &self.0 {
            let mut before = *c;
            for (i, &variable) in variables.iter().enumerate() {
                visit(variable, variables[i + 1..].iter().fold(before, |product, &j| product * point[j]));
                before *= point[variable];
            }
        }
    }
}

enum Gate {
    Constraint(Id, Rounded, Signs),
    All(Vec<usize>),
    Any(Vec<usize>),
}

pub(super) struct Penalty {
    /// Operands first, and the whole formula last.
    gates: Vec<Gate>,
    /// The work of one evaluation.
    pub cost: usize,
    /// At the last point: each gate's penalty, what its constraint is off by, and how often it counts in the whole.
    penalties: Vec<f64>,
    residuals: Vec<f64>,
    weights: Vec<f64>,
}

impl Penalty {
    /// `None` if `f` has a quantifier or an indexed root.
    pub fn new(graph: &Graph, f: Ref, cx: &Context) -> Result<Option<Penalty>> {
        let (parts, mut gates, mut cost, mut bytes) = (graph.parts(f, |_| true, cx)?, Vec::new(), 0usize, 0usize);
        for &part in &parts {
            let place = |operand: &Ref| parts.partition_point(|&own| own < operand.negated_if(part.is_negated()));
            gates.push(match (&graph[part], graph.literal(part)) {
                (_, Some((p, signs))) => {
                    let (terms, degree) = (graph.table[p].term_count(), graph.table[p].total_degree());
                    bytes = bytes.saturating_add(terms.saturating_mul(48 + 8 * degree));
                    cx.room_for(bytes)?;
                    cx.tick(terms.saturating_mul(100 + degree))?;
                    cost = cost.saturating_add(terms.saturating_mul(1 + degree.saturating_mul(degree) / 4));
                    Gate::Constraint(p, Rounded::new(&graph.table[p]), signs)
                }
                (Node::And(operands), _) if part.is_negated() => Gate::Any(operands.iter().map(place).collect()),
                (Node::And(operands), _) => Gate::All(operands.iter().map(place).collect()),
                _ => return Ok(None),
            });
            cost = cost.saturating_add(15 + 3 * graph[part].operands().len());
        }
        let zeros = || vec![0.0; gates.len()];
        Ok(Some(Penalty { penalties: zeros(), residuals: zeros(), weights: zeros(), gates, cost }))
    }

    /// The penalty, where an inequality must hold by the margin.
    pub fn value(&mut self, point: &[f64], margin: f64) -> f64 {
        for (i, gate) in self.gates.iter().enumerate() {
            self.penalties[i] = match gate {
                Gate::Constraint(_, p, signs) => {
                    let value = p.value(point);
                    self.residuals[i] = match [Sign::Negative, Sign::Positive].map(|sign| signs.contains(sign)) {
                        [false, false] => value,
                        [negative, true] if !negative || value >= 0.0 => (value - margin).min(0.0),
                        _ => (value + margin).max(0.0),
                    };
                    self.residuals[i] * self.residuals[i]
                }
                Gate::All(operands) => operands.iter().map(|&j| self.penalties[j]).sum(),
                Gate::Any(operands) => operands.iter().map(|&j| self.penalties[j]).fold(f64::INFINITY, f64::min),
            };
        }
        self.penalties[self.gates.len() - 1]
    }

    /// The gradient at the point of the last [`Penalty::value`].
    pub fn gradient(&mut self, point: &[f64]) -> Vec<f64> {
        let mut gradient = vec![0.0; point.len()];
        self.weights.fill(0.0);
        self.weights[self.gates.len() - 1] = 1.0;
        for (i, gate) in self.gates.iter().enumerate().rev() {
            let (weight, pull) = (self.weights[i], 2.0 * self.weights[i] * self.residuals[i]);
            match gate {
                Gate::Constraint(_, p, _) if pull != 0.0 => {
                    p.differentiate(point, |j, share| gradient[j] += pull * share)
                }
                Gate::Constraint(..) => {}
                Gate::All(operands) => operands.iter().for_each(|&j| self.weights[j] += weight),
                Gate::Any(operands) => {
                    let least = operands.iter().find(|&&j| self.penalties[j] == self.penalties[i]);
                    least.into_iter().for_each(|&j| self.weights[j] += weight);
                }
            }
        }
        gradient
    }

    /// The equations that counted in the last [`Penalty::gradient`].
    pub fn equations(&self) -> impl Iterator<Item = (Id, &Rounded)> {
        self.gates.iter().zip(&self.weights).filter_map(|(gate, &weight)| match gate {
            Gate::Constraint(id, p, Signs::ZERO) if weight > 0.0 => Some((*id, p)),
            _ => None,
        })
    }
}
