//! Random terms, and their values by the definitions, in the arithmetic of real algebraic numbers.

use std::cmp::Ordering;

use cylindra::{Formula, Integer, Limits, Operation, Rational, RealAlgebraic, Relation, Ring, Shape, Sign, Term};
use quickcheck::Gen;

pub const RELATIONS: [Relation; 6] =
    [Relation::Eq, Relation::Ne, Relation::Lt, Relation::Le, Relation::Gt, Relation::Ge];

pub fn pick<T: Clone>(g: &mut Gen, choices: &[T]) -> T {
    g.choose(choices).unwrap().clone()
}

pub fn number(text: &str) -> RealAlgebraic {
    text.parse::<Rational>().unwrap().into()
}

/// A term in `x` and `y` with at most so many `roots`. Its polynomials have their zeros among small rationals.
pub fn term(g: &mut Gen, ring: &Ring, depth: usize, roots: &mut usize) -> Term {
    let leaves = ["x", "y", "x - 1", "x + y", "x^2 - 1", "2*x - 1", "x*y", "-x", "y^2/3", "0", "1", "2", "-1/2"];
    let choice = if depth == 0 { 0 } else { pick(g, &Vec::from_iter(0..20)) };
    if choice < 3 {
        return ring.parse(pick(g, &leaves)).unwrap().into();
    } else if choice == 3 {
        return if pick(g, &[true, false]) { Term::infinity(ring) } else { Term::infinity(ring).neg() };
    }
    let is_root = choice < 9 && *roots > 0;
    *roots -= usize::from(is_root);
    let exponent = pick(
        g,
        if is_root { &["1/2", "1/2", "1/2", "-1/2", "3/2", "1/3", "2/3"][..] } else { &["0", "2", "-1", "-2", "3"] },
    );
    let (relation, constant) = (pick(g, &RELATIONS), pick(g, &["algebraic(t^3 - 2, 1)", "algebraic(t^2 - t - 1, 1)"]));
    let mut next = || term(g, ring, depth - 1, roots);
    match choice {
        4 if is_root => ring.parse_term(constant),
        4..=9 => next().pow(exponent.parse::<Rational>().unwrap()),
        10 => next().add(&next()),
        11 => next().sub(&next()),
        12 => Term::sum(ring, [next(), next(), next()]),
        13 => next().mul(&next()),
        14 | 15 => next().div(&next()),
        16 => Ok(next().abs()),
        17 if relation == Relation::Eq => Term::min(ring, [next(), next(), next(), next()]),
        17 => Term::min(ring, [next(), next()]),
        18 => Term::max(ring, [next(), next(), next()]),
        _ => {
            let (first, second) =
                (Formula::compare(&next(), relation, &next()).unwrap(), ring.parse_formula("x >= 0").unwrap());
            Term::piecewise(ring, [(first, next()), (second, next())])
        }
    }
    .unwrap()
}

pub fn comparison(g: &mut Gen, ring: &Ring, depth: usize, mut roots: usize) -> Formula {
    let (left, right) = (term(g, ring, depth, &mut roots), term(g, ring, depth - 1, &mut roots));
    Formula::compare(&left, pick(g, &RELATIONS), &right).unwrap()
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Real(RealAlgebraic),
    Infinite(Sign),
}

impl Value {
    fn sign(&self) -> Sign {
        match self {
            Value::Real(value) => value.sign(&Limits::new()).unwrap(),
            Value::Infinite(sign) => *sign,
        }
    }

    fn compare(&self, other: &Value) -> Ordering {
        let side = |value: &Value| if let Value::Infinite(sign) = value { *sign } else { Sign::Zero };
        match (self, other) {
            (Value::Real(a), Value::Real(b)) => a.compare(b, &Limits::new()).unwrap(),
            _ => side(self).cmp(&side(other)),
        }
    }

    fn add(self, other: Value) -> Option<Value> {
        match (self, other) {
            (Value::Real(a), Value::Real(b)) => Some(Value::Real(a.add(&b, &Limits::new()).unwrap())),
            (Value::Real(_), infinite) | (infinite, Value::Real(_)) => Some(infinite),
            (a, b) => (a == b).then_some(a),
        }
    }

    fn mul(self, other: Value) -> Option<Value> {
        match (&self, &other) {
            (Value::Real(a), Value::Real(b)) => Some(Value::Real(a.mul(b, &Limits::new()).unwrap())),
            _ => Some(self.sign() * other.sign()).filter(|sign| *sign != Sign::Zero).map(Value::Infinite),
        }
    }

    fn inverse(self) -> Option<Value> {
        let Value::Real(value) = self else { return Some(Value::Real(number("0"))) };
        number("1").div(&value, &Limits::new()).ok().map(Value::Real)
    }

    /// The non-negative number whose power this is.
    fn root(self, index: usize) -> Option<Value> {
        let (Value::Real(value), Sign::Positive) = (&self, self.sign()) else {
            return (self.sign() != Sign::Negative).then_some(self);
        };
        let mut coefficients = vec![Rational::from(0); (value.minimal_polynomial().len() - 1) * index + 1];
        value.minimal_polynomial().iter().enumerate().for_each(|(i, c)| coefficients[i * index] = c.clone().into());
        let candidates = (1..).map_while(|k| RealAlgebraic::root(&coefficients, k, &Limits::new()).ok());
        candidates
            .map(Value::Real)
            .find(|root| root.sign() == Sign::Positive && root.power(index).as_ref() == Some(&self))
    }

    fn power(&self, exponent: usize) -> Option<Value> {
        (0..exponent).try_fold(Value::Real(number("1")), |power, _| power.mul(self.clone()))
    }
}

pub fn value(term: &Term, point: &[RealAlgebraic]) -> Option<Value> {
    if *term.operation() == Operation::Piecewise {
        return value(&term.operands()[term.conditions().iter().position(|condition| holds(condition, point))?], point);
    }
    let operands = term.operands().iter().map(|operand| value(operand, point)).collect::<Option<Vec<_>>>()?;
    let (mut operands, real) = (operands.into_iter(), |text| Value::Real(number(text)));
    let size = |n: &Integer| n.to_i64().unwrap().unsigned_abs() as usize;
    match term.operation() {
        Operation::Polynomial(p) => p.terms().into_iter().try_fold(real("0"), |sum, (exponents, c)| {
            let mut powers = point.iter().zip(exponents).map(|(x, e)| Value::Real(x.clone()).power(e as usize));
            sum.add(powers.try_fold(Value::Real(c.into()), |product, power| product.mul(power?))?)
        }),
        Operation::Algebraic(value) => Some(Value::Real(value.clone())),
        Operation::Infinity => Some(Value::Infinite(Sign::Positive)),
        Operation::Sum => operands.try_fold(real("0"), Value::add),
        Operation::Product => operands.try_fold(real("1"), Value::mul),
        Operation::Quotient => operands.next()?.mul(operands.next()?.inverse()?),
        Operation::Power(exponent) => {
            let (base, index) = (operands.next()?, size(exponent.denominator()));
            let power = if index == 1 { base } else { base.root(index)? }.power(size(exponent.numerator()))?;
            if exponent.sign() == Sign::Negative { power.inverse() } else { Some(power) }
        }
        Operation::Abs => {
            operands.next().and_then(|a| if a.sign() == Sign::Negative { a.mul(real("-1")) } else { Some(a) })
        }
        Operation::Min => operands.min_by(Value::compare),
        Operation::Max => operands.max_by(Value::compare),
        operation => unreachable!("{operation:?}"),
    }
}

/// The truth of a formula without quantifiers.
pub fn holds(formula: &Formula, point: &[RealAlgebraic]) -> bool {
    let mut operands = formula.operands().iter().map(|operand| holds(operand, point));
    match formula.shape() {
        Shape::Constant(truth) => *truth,
        Shape::Constraint(p, relation) => relation.holds(value(&p.clone().into(), point).unwrap().sign()),
        Shape::Comparison(relation) => {
            let sides = value(&formula.terms()[0], point).zip(value(&formula.terms()[1], point));
            sides.is_some_and(|(left, right)| relation.holds(left.compare(&right).into()))
        }
        Shape::Not => operands.all(|truth| !truth),
        Shape::And => operands.all(|truth| truth),
        Shape::Or => operands.any(|truth| truth),
        shape => unreachable!("{shape:?}"),
    }
}
