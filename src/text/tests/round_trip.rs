//! Arithmetic against the dense routines, and printing followed by reading.

use quickcheck::{Arbitrary, Gen};

use crate::control::Context;
use crate::poly::Poly;
use crate::testing::{below, check};
use crate::{Formula, Limits, Polynomial, Problem, Rational, Relation, Ring, Shape};

const NAMES: [&str; 24] = [
    "x", "y", "xy", "x(1)", "x[1]", "x_1", "x₁", "α", "e", "e1", "and", "TRUE", "root", "Eq", "sin", "push",
    "distinct", "vars", "a b", "1st", "\"#\n", "𝑥", "x'", "-5",
];

#[derive(Clone, Debug)]
struct Case(Formula);

impl Arbitrary for Case {
    fn arbitrary(g: &mut Gen) -> Case {
        let mut names = NAMES.to_vec();
        let ring = Ring::new((0..3).map(|_| names.remove(below(g, names.len())))).unwrap();
        Case(formula(g, &ring, 3))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Case>> {
        Box::new(Vec::from(self.0.operands()).into_iter().map(Case))
    }
}

fn fraction(ring: &Ring, p: Poly, denominator: u8) -> Polynomial {
    let scale = Polynomial::constant(ring, Rational::new(1, 1 + i32::from(denominator % 6)).unwrap()).unwrap();
    Polynomial::from_poly(ring, p).mul(&scale).unwrap()
}

fn formula(g: &mut Gen, ring: &Ring, depth: usize) -> Formula {
    use Relation::*;
    let (p, relation) =
        (fraction(ring, Poly::arbitrary(g), u8::arbitrary(g)), *g.choose(&[Eq, Ne, Lt, Le, Gt, Ge]).unwrap());
    let (choice, count, variable) = (below(g, if depth == 0 { 6 } else { 16 }), below(g, 4), below(g, 3));
    let mut next = || formula(g, ring, depth - 1);
    match choice {
        0 => Ok(Formula::constant(ring, count < 2)),
        1 => Formula::root(variable, relation, &p, 1 + count),
        2..=5 => Ok(Formula::constraint(&p, relation)),
        6 | 7 => Ok(next().not()),
        8 | 9 => Formula::and(ring, (0..count).map(|_| next())),
        10 | 11 => Formula::or(ring, (0..count).map(|_| next())),
        12 => next().implies(&next()),
        13 => next().iff(&next()),
        14 => Formula::exists(&[2, 0, 1][..count], &next()),
        _ => Formula::forall(&[variable], &next()),
    }
    .unwrap()
}

/// The shapes in postorder, with the operands' signs for atoms, so that a positive factor makes no difference.
fn outline(formula: &Formula) -> Vec<String> {
    let shown = |part: &Formula| match part.shape() {
        Shape::Constraint(p, relation) => format!("{:?} {relation}", p.poly()),
        Shape::Root { variable, relation, polynomial, index } => {
            format!("{variable} {relation} {:?} {index}", polynomial.poly())
        }
        shape => format!("{shape:?} {}", part.operands().len()),
    };
    formula.subformulas().into_iter().map(shown).collect()
}

#[test]
fn native_text_reads_back() {
    fn property(Case(formula): Case) {
        let text = formula.to_string();
        assert_eq!(formula.ring().parse_formula(&text).unwrap(), formula, "{text}");
        let undeclared = Problem::read(&text, &Limits::new()).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(outline(undeclared.to_ring(formula.ring()).unwrap().formula()), outline(&formula), "{text}");
    }
    check(1000, property as fn(Case));
}

#[test]
fn smtlib_terms_read_back() {
    fn property(Case(formula): Case) {
        // SMT-LIB has no roots, empty lists or connectives with one operand, and renames what is bound twice.
        let expressible = |part: &&Formula| match part.shape() {
            Shape::And | Shape::Or => part.operands().len() > 1,
            Shape::Exists(bound) | Shape::Forall(bound) => {
                let is_new = |variable| !formula.free_variables().contains(variable);
                !bound.is_empty() && bound.iter().all(is_new) && part.operands()[0].is_quantifier_free()
            }
            shape => !matches!(shape, Shape::Root { .. }),
        };
        if formula.subformulas().iter().all(expressible) {
            let (limits, names) = (Limits::new(), formula.ring().names());
            let declare = |variable: usize| format!("(declare-const |{}| Real)", names[variable]);
            let declarations: String = formula.free_variables().into_iter().map(declare).collect();
            let text = format!("{declarations}(assert {})", formula.to_smtlib(&limits).unwrap());
            let problem = Problem::read(&text, &limits).unwrap_or_else(|error| panic!("{text}: {error}"));
            assert_eq!(outline(problem.to_ring(formula.ring()).unwrap().formula()), outline(&formula), "{text}");
        }
    }
    check(3000, property as fn(Case));
}

#[test]
fn arithmetic_agrees_with_the_dense_routines() {
    fn property(a: Poly, b: Poly, exponent: u8, denominator: u8) {
        let (ring, cx, exponent) = (Ring::new(["x", "y", "z"]).unwrap(), Context::unlimited(), exponent % 6);
        let public = |p: &Poly| Polynomial::from_poly(&ring, p.clone());
        let (p, q) = (public(&a), public(&b));
        assert_eq!(p.add(&q).unwrap(), public(&(&a + &b)));
        assert_eq!(p.sub(&q).unwrap(), public(&(&a - &b)));
        assert_eq!(p.mul(&q).unwrap(), public(&a.mul(&b, &cx).unwrap()));
        assert_eq!(p.pow(exponent.into()).unwrap(), public(&a.pow(exponent.into(), &cx).unwrap()));

        let r = fraction(&ring, a, denominator);
        assert_eq!(r.add(&q).unwrap().sub(&r).unwrap(), q);
        assert_eq!(ring.parse(&r.to_string()).unwrap(), r);
        assert_eq!(Polynomial::from_terms(&ring, r.terms().into_iter().rev()).unwrap(), r);
        let other = Ring::new(["z", "w", "x", "y"]).unwrap();
        assert_eq!(r.to_ring(&other).unwrap(), other.parse(&r.to_string()).unwrap());
    }
    check(300, property as fn(Poly, Poly, u8, u8));
}
