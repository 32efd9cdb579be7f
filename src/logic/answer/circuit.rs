//! A quantifier-free formula as a list of gates, evaluated in three values from what is known of its inputs' signs.

use std::collections::HashMap;

use crate::arith::Integer;
use crate::control::{Context, Error, Result};
use crate::logic::formula::{Formula, Graph, Shape, Signs};
use crate::poly::{Poly, Polynomial};

/// A gate's number, and whether it is negated.
type Wire = (usize, bool);

enum Gate {
    Atom(usize, Signs),
    And(Vec<Wire>),
}

/// Each gate uses only those before it.
pub(crate) struct Circuit {
    gates: Vec<Gate>,
    output: Wire,
}

/// Polynomials, numbered in order of arrival.
#[derive(Default)]
pub(crate) struct Inputs {
    pub list: Vec<Polynomial>,
    numbers: HashMap<(Poly, Integer), usize>,
}

impl Inputs {
    /// Adds `p` even if it is there already.
    pub fn push(&mut self, p: &Polynomial) {
        self.numbers.entry((p.poly().clone(), p.denominator().clone())).or_insert(self.list.len());
        self.list.push(p.clone());
    }

    /// The number of `p`, which is added if it is new.
    pub fn number(&mut self, p: &Polynomial) -> usize {
        let number = *self.numbers.entry((p.poly().clone(), p.denominator().clone())).or_insert(self.list.len());
        if number == self.list.len() {
            self.list.push(p.clone());
        }
        number
    }
}

/// An atom as a combination of constraints.
fn in_signs(atom: &Formula, cx: &Context) -> Result<Formula> {
    let mut graph = Graph::new();
    let f = graph.import(atom, cx)?;
    let mut f = graph.simplify(f, cx)?;
    if !graph.summary(f).is_in_signs() {
        f = graph.eliminate(f, true.into(), cx)?;
    }
    graph.export(f, atom.ring(), cx)
}

impl Circuit {
    /// Indexed roots and terms are put in signs, which may add polynomials to the inputs.
    pub fn new(formula: &Formula, inputs: &mut Inputs, cx: &Context) -> Result<Circuit> {
        let mut circuit = Circuit { gates: Vec::new(), output: (0, false) };
        circuit.output = circuit.add(formula, inputs, cx)?;
        Ok(circuit)
    }

    fn add(&mut self, formula: &Formula, inputs: &mut Inputs, cx: &Context) -> Result<Wire> {
        let not = |(gate, negated): Wire| (gate, !negated);
        let mut wires: HashMap<usize, Wire> = HashMap::new();
        for part in formula.subformulas() {
            cx.tick(200)?;
            let operands: Vec<Wire> = part.operands().iter().map(|operand| wires[&operand.id()]).collect();
            let wire = match part.shape() {
                Shape::Constant(value) => (self.gate(Gate::And(Vec::new())).0, !value),
                Shape::Constraint(p, relation) => self.gate(Gate::Atom(inputs.number(p), (*relation).into())),
                Shape::Not => not(operands[0]),
                Shape::And => self.gate(Gate::And(operands)),
                Shape::Or => not(self.gate(Gate::And(operands.into_iter().map(not).collect()))),
                Shape::Implies => not(self.gate(Gate::And(vec![operands[0], not(operands[1])]))),
                Shape::Iff => {
                    let mut implies = |i: usize| not(self.gate(Gate::And(vec![operands[i], not(operands[1 - i])])));
                    let both = vec![implies(0), implies(1)];
                    self.gate(Gate::And(both))
                }
                _ if !part.is_quantifier_free() => {
                    return Err(Error::invalid("only a formula without quantifiers has cells: eliminate them first"));
                }
                _ => self.add(&in_signs(part, cx)?, inputs, cx)?,
            };
            wires.insert(part.id(), wire);
        }
        Ok(wires[&formula.id()])
    }

    fn gate(&mut self, gate: Gate) -> Wire {
        self.gates.push(gate);
        (self.gates.len() - 1, false)
    }

    pub fn len(&self) -> usize {
        self.gates.len()
    }

    /// The inputs that the formula's conjuncts set to zero.
    pub fn equations(&self) -> Vec<usize> {
        let (mut inputs, mut pending, mut seen) = (Vec::new(), vec![self.output], vec![false; self.gates.len()]);
        while let Some((gate, negated)) = pending.pop() {
            match &self.gates[gate] {
                &Gate::Atom(input, signs) if Signs::ZERO == if negated { !signs } else { signs } => inputs.push(input),
                Gate::And(wires) if !negated && !std::mem::replace(&mut seen[gate], true) => pending.extend(wires),
                _ => {}
            }
        }
        inputs.sort_unstable();
        inputs.dedup();
        inputs
    }

    fn truths(&self, possible: impl Fn(usize) -> Signs) -> Vec<Option<bool>> {
        let mut truths: Vec<Option<bool>> = Vec::with_capacity(self.gates.len());
        for gate in &self.gates {
            truths.push(match gate {
                &Gate::Atom(input, signs) => {
                    let (can_hold, can_fail) = (possible(input).meets(signs), possible(input).meets(!signs));
                    (can_hold != can_fail).then_some(can_hold)
                }
                Gate::And(wires) if wires.iter().any(|&(gate, negated)| truths[gate] == Some(negated)) => Some(false),
                Gate::And(wires) => wires.iter().all(|&(gate, _)| truths[gate].is_some()).then_some(true),
            });
        }
        truths
    }

    /// The formula's truth, if it is the same for all the signs that are `possible` for each input.
    pub fn evaluate(&self, possible: impl Fn(usize) -> Signs) -> Option<bool> {
        self.truths(possible)[self.output.0].map(|truth| truth != self.output.1)
    }

    /// The inputs on which the truth still depends, each with whether it is asked only if it is zero.
    pub fn open_inputs(&self, possible: impl Fn(usize) -> Signs) -> Vec<(usize, bool)> {
        let truths = self.truths(possible);
        let (mut needed, mut inputs) = (vec![false; self.gates.len()], Vec::new());
        needed[self.output.0] = true;
        for (i, gate) in self.gates.iter().enumerate().rev() {
            match gate {
                _ if !needed[i] || truths[i].is_some() => {}
                &Gate::Atom(input, signs) => inputs.push((input, signs == Signs::ZERO || signs == Signs::NONZERO)),
                Gate::And(wires) => wires.iter().for_each(|&(gate, _)| needed[gate] = true),
            }
        }
        inputs
    }
}
