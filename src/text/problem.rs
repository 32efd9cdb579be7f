//! A problem as it was read.

use std::collections::HashSet;

use super::source::{decode, excerpt};
use super::{Format, infix, smtlib};
use crate::control::{Context, Error, Limits, Result};
use crate::logic::{Formula, Goal, Shape, Term};
use crate::poly::{Allowance, Polynomial, Relation, Ring};

#[derive(Clone, Debug)]
pub(super) enum Statement {
    Bare(Polynomial),
    Holds(Formula),
    Assumed(Formula),
    Objective(Goal, Term),
}

/// The variables, bare polynomials and formulas of an input in any [`Format`].
///
/// ```
/// use cylindra::{Limits, Problem};
///
/// let problem = Problem::read("vars: x, y \n y^2 + x \n 0 < x < 1", &Limits::new())?;
/// assert_eq!(problem.ring().names(), ["x", "y"]);
/// assert_eq!(problem.polynomials()[0].to_string(), "y^2 + x");
/// assert_eq!(problem.formula().to_string(), "-x < 0 and x - 1 < 0");
/// # Ok::<(), cylindra::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Problem {
    statements: Vec<Statement>,
    formula: Formula,
    assumption: Option<Formula>,
    ordered: bool,
    /// The names of the free variables that stand for Booleans.
    pub(super) booleans: Vec<String>,
    pub(super) warnings: Vec<String>,
}

impl Problem {
    /// Reads UTF-8 or UTF-16 in the format that its content shows. An error in the input has a position.
    ///
    /// Of an SMT-LIB script, it takes the assertions in force at its only `check-sat`, or else at its end.
    /// A Boolean `b` becomes the constraint `b > 0`.
    pub fn read(input: impl AsRef<[u8]>, limits: &Limits) -> Result<Problem> {
        let cx = Context::new(limits);
        let _text = cx.hold(input.as_ref().len())?;
        let text = decode(input.as_ref());
        let allowance = &mut Allowance::new(text.len(), &cx);
        let mut problem = match Format::of_text(&text) {
            Format::Native => infix::read_native(&text, allowance),
            Format::Qepcad => infix::read_qepcad(&text, allowance),
            Format::SmtLib => smtlib::read_script(&text, allowance),
            Format::SmtLibTerm => smtlib::read_term(&text, allowance),
            Format::Msolve => infix::read_msolve(&text, allowance),
        }?;
        if problem.statements.is_empty() {
            problem.warnings.push("the input has no polynomial or formula, so it holds everywhere".into());
        }
        Ok(problem)
    }

    pub(super) fn new(ring: &Ring, statements: Vec<Statement>, ordered: bool) -> Result<Problem> {
        let (mut formulas, mut assumptions) = (Vec::new(), Vec::new());
        for statement in &statements {
            if let Statement::Holds(formula) | Statement::Assumed(formula) = statement {
                formulas.push(formula.clone());
            }
            if let Statement::Assumed(formula) = statement {
                assumptions.push(formula.clone());
            }
        }
        let all = |operands: Vec<Formula>| match &operands[..] {
            [] => Ok(Formula::constant(ring, true)),
            [only] => Ok(only.clone()),
            _ => Formula::and(ring, operands),
        };
        let assumption = (!assumptions.is_empty()).then(|| all(assumptions)).transpose()?;
        Ok(Problem {
            statements,
            formula: all(formulas)?,
            assumption,
            ordered,
            booleans: Vec::new(),
            warnings: Vec::new(),
        })
    }

    /// The variables, free and bound: as the input lists them, or else as they appear.
    pub fn ring(&self) -> &Ring {
        self.formula.ring()
    }

    /// Whether the input gives an order of the variables, as `vars:` and QEPCAD do.
    pub fn is_ordered(&self) -> bool {
        self.ordered
    }

    /// The polynomials that stand by themselves, without a relation, in input order.
    pub fn polynomials(&self) -> Vec<Polynomial> {
        let bare = |statement: &Statement| if let Statement::Bare(p) = statement { Some(p.clone()) } else { None };
        self.statements.iter().filter_map(bare).collect()
    }

    /// Every polynomial in input order, bare or in an atom. One that is typed twice is listed twice.
    pub fn all_polynomials(&self) -> Vec<Polynomial> {
        let of_atom = |part: &Formula| match part.shape() {
            Shape::Constraint(polynomial, _) | Shape::Root { polynomial, .. } => Some(polynomial.clone()),
            _ => None,
        };
        let of_statement = |statement: &Statement| match statement {
            Statement::Bare(p) => vec![p.clone()],
            Statement::Objective(..) => Vec::new(),
            Statement::Holds(f) | Statement::Assumed(f) => f.subformulas().into_iter().filter_map(of_atom).collect(),
        };
        self.statements.iter().flat_map(of_statement).collect()
    }

    /// The conjunction of everything but the bare polynomials, the assumption included.
    pub fn formula(&self) -> &Formula {
        &self.formula
    }

    /// The term after `minimize:` or `maximize:`, which the formula constrains.
    pub fn objective(&self) -> Option<(Goal, &Term)> {
        self.statements.iter().find_map(|statement| match statement {
            Statement::Objective(goal, term) => Some((*goal, term)),
            _ => None,
        })
    }

    /// What was read, but may not be what was meant: one message each, to be shown to whoever wrote the input.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The problem with one more assumption: a formula in the native syntax, about variables that are not just bound.
    pub fn assume(&self, text: &str, limits: &Limits) -> Result<Problem> {
        let assumption = infix::read_formula(self.ring(), text, &Context::new(limits))?;
        // The objective is a part of the problem too.
        let objective = self.objective().map(|(_, term)| Formula::compare(term, Relation::Eq, term)).transpose()?;
        let bound =
            Formula::and(self.ring(), objective.into_iter().chain([self.formula.clone()]))?.only_bound_variables();
        let is_hidden = |variable: &usize| bound.binary_search(variable).is_ok();
        if let Some(variable) = assumption.free_variables().into_iter().find(is_hidden) {
            let name = excerpt(&self.ring().names()[variable]);
            return Err(Error::invalid(format!("an assumption is about free variables, and {name} is quantified")));
        }
        self.with(self.ring(), [&self.statements[..], &[Statement::Assumed(assumption)]].concat())
    }

    /// What the input assumes of its free variables, with what [`Problem::assume`] added.
    pub fn assumption(&self) -> Option<&Formula> {
        self.assumption.as_ref()
    }

    /// The bare polynomials and the constraints in input order, as [`Tree::decompose`](crate::Tree::decompose) takes
    /// them; `None` unless the formula is a conjunction of constraints. `a < b` is the constraint `a - b < 0`.
    pub fn inputs(&self) -> Option<Vec<(Polynomial, Option<Relation>)>> {
        let mut inputs = Vec::new();
        let mut seen = HashSet::new();
        for statement in &self.statements {
            let mut pending = match statement {
                Statement::Bare(p) => {
                    inputs.push((p.clone(), None));
                    continue;
                }
                Statement::Holds(formula) | Statement::Assumed(formula) => vec![formula],
                Statement::Objective(..) => continue,
            };
            while let Some(part) = pending.pop() {
                match part.shape() {
                    _ if !seen.insert(part.id()) => {}
                    Shape::Constant(true) | Shape::And => pending.extend(part.operands().iter().rev()),
                    Shape::Constraint(p, relation) => inputs.push((p.clone(), Some(*relation))),
                    _ => return None,
                }
            }
        }
        Some(inputs)
    }

    /// The problem with each bare polynomial `p` read as `p = 0`.
    pub fn to_equations(&self) -> Result<Problem> {
        self.map(self.ring(), |statement| match statement {
            Statement::Bare(p) => Ok(Statement::Holds(Formula::constraint(p, Relation::Eq))),
            other => Ok(other.clone()),
        })
    }

    /// The same problem in another ring, which must name every variable that occurs. This changes the order.
    pub fn to_ring(&self, ring: &Ring) -> Result<Problem> {
        // The dense size depends on the order, so the limit on the whole applies again.
        let (all, cx) = (self.all_polynomials(), Context::ambient());
        let allowance = &mut Allowance::new(all.iter().map(|p| 1 + p.poly().words()).sum(), &cx);
        all.iter().try_for_each(|p| p.to_ring_within(ring, allowance).map(drop))?;
        let moved = self.map(ring, |statement| match statement {
            Statement::Bare(p) => p.to_ring(ring).map(Statement::Bare),
            Statement::Holds(formula) => formula.to_ring(ring).map(Statement::Holds),
            Statement::Assumed(formula) => formula.to_ring(ring).map(Statement::Assumed),
            Statement::Objective(goal, term) => Ok(Statement::Objective(*goal, term.to_ring(ring)?)),
        })?;
        Ok(Problem { ordered: true, ..moved })
    }

    fn map(&self, ring: &Ring, f: impl Fn(&Statement) -> Result<Statement>) -> Result<Problem> {
        self.with(ring, self.statements.iter().map(f).collect::<Result<_>>()?)
    }

    fn with(&self, ring: &Ring, statements: Vec<Statement>) -> Result<Problem> {
        let (booleans, warnings) = (self.booleans.clone(), self.warnings.clone());
        Ok(Problem { booleans, warnings, ..Problem::new(ring, statements, self.ordered)? })
    }
}
