//! Real algebraic points by the theorems of Sturm and Tarski: slow, short, and sharing nothing with the library.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

pub type Exponents = [u32; 3];
/// A rational number, in units of `1 / UNIT`.
pub type Fixed = i128;
pub const UNIT: Fixed = 1 << 64;
/// Beyond every root. Ends of intervals are odd, so that they are no roots themselves.
const FAR: Fixed = (UNIT << 60) + 1;

/// A polynomial over Z in up to three variables, by its non-zero terms.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Poly(pub BTreeMap<Exponents, BigInt>);

impl Poly {
    pub fn sum(terms: impl IntoIterator<Item = (Exponents, BigInt)>) -> Poly {
        let mut sum = BTreeMap::<Exponents, BigInt>::new();
        terms.into_iter().for_each(|(exponents, c)| *sum.entry(exponents).or_default() += c);
        sum.retain(|_, c| !c.is_zero());
        Poly(sum)
    }

    fn products<'a>(&'a self, other: &'a Poly) -> impl Iterator<Item = (Exponents, BigInt)> {
        self.0.iter().flat_map(|(e, a)| other.0.iter().map(move |(f, b)| ([0, 1, 2].map(|v| e[v] + f[v]), a * b)))
    }

    pub fn mul(&self, other: &Poly) -> Poly {
        Poly::sum(self.products(other))
    }

    fn neg(self) -> Poly {
        Poly(self.0.into_iter().map(|(exponents, c)| (exponents, -c)).collect())
    }

    fn degree(&self, v: usize) -> u32 {
        self.0.keys().map(|exponents| exponents[v]).max().unwrap_or(0)
    }

    /// The terms of the highest degree in `v`, with that degree changed to `power`.
    fn leading(&self, v: usize, power: u32) -> Poly {
        let degree = self.degree(v);
        let terms = self.0.iter().filter(|(exponents, _)| exponents[v] == degree);
        Poly(terms.map(|(&exponents, c)| (with(exponents, v, power), c.clone())).collect())
    }

    fn derivative(&self, v: usize) -> Poly {
        Poly::sum(self.0.iter().map(|(&e, c)| (with(e, v, e[v].saturating_sub(1)), c * e[v])))
    }

    fn primitive(self) -> Poly {
        let gcd = |gcd: BigInt, c: &BigInt| if gcd.is_zero() { c.abs() } else { gcd.gcd(&(c % &gcd)) };
        let content =
            self.0.values().fold(BigInt::ZERO, |content, c| if content.is_one() { content } else { gcd(content, c) });
        Poly(self.0.into_iter().map(|(exponents, c)| (exponents, c / &content)).collect())
    }

    /// A positive multiple of the polynomial with each variable `v` multiplied by `2^shifts[v]`.
    pub fn stretched(&self, shifts: [i64; 3]) -> Poly {
        let shift = |exponents: &Exponents| (0..3).map(|v| i64::from(exponents[v]) * shifts[v]).sum::<i64>();
        let least = self.0.iter().map(|(e, c)| shift(e) + c.trailing_zeros().unwrap() as i64).min().unwrap_or(0);
        let scale = |c: &BigInt, by: i64| if by < 0 { c >> -by } else { c << by };
        Poly(self.0.iter().map(|(exponents, c)| (*exponents, scale(c, shift(exponents) - least))).collect())
    }

    /// The remainder in `v`, times a power of the divisor's initial.
    fn rem(mut self, divisor: &Poly, v: usize) -> Poly {
        let initial = divisor.leading(v, 0);
        while let Some(excess) = self.degree(v).checked_sub(divisor.degree(v)).filter(|_| !self.0.is_empty()) {
            self = Poly::sum(self.products(&initial).chain(self.leading(v, excess).neg().products(divisor)));
        }
        self
    }
}

fn with(mut exponents: Exponents, v: usize, power: u32) -> Exponents {
    exponents[v] = power;
    exponents
}

/// The one root of `equation` between two ends, above the coordinates before it. The initial is positive there.
pub struct Coordinate {
    equation: Poly,
    pub ends: [Fixed; 2],
}

impl Coordinate {
    pub fn rational(v: usize, value: Fixed) -> Coordinate {
        let equation = Poly::sum([(with([0; 3], v, 1), UNIT.into()), ([0; 3], (-value).into())]);
        Coordinate { equation: equation.primitive(), ends: [value; 2] }
    }
}

/// A positive multiple of `p` at the point, with low degrees.
fn reduce(point: &[Coordinate], p: Poly) -> Poly {
    point.iter().enumerate().rev().fold(p, |p, (v, coordinate)| p.rem(&coordinate.equation, v))
}

/// The sign of a polynomial in the point's variables.
pub fn sign(point: &[Coordinate], p: &Poly) -> i32 {
    let Some((Coordinate { equation, ends }, base)) = point.split_last() else {
        return p.0.values().next().map_or(0, |c| if c.is_negative() { -1 } else { 1 });
    };
    let (v, p) = (base.len(), reduce(point, p.clone()));
    if p.degree(v) == 0 {
        return sign(base, &p);
    }
    let chain = Chain::new(base, equation.clone(), equation.derivative(v).mul(&p).rem(equation, v));
    chain.variations(ends[0]) - chain.variations(ends[1])
}

/// `p` without the leading terms in the next variable that vanish at `base`, and the sign of its initial there.
fn trim(base: &[Coordinate], p: Poly) -> (Poly, i32) {
    let (v, mut p) = (base.len(), reduce(base, p).primitive());
    loop {
        let (degree, initial) = (p.degree(v), sign(base, &p.leading(v, 0)));
        if initial != 0 || p.0.is_empty() {
            return (p, initial);
        }
        p.0.retain(|exponents, _| exponents[v] < degree);
    }
}

/// A sequence of negated remainders in the variable after `base`.
struct Chain<'a> {
    base: &'a [Coordinate],
    members: Vec<Poly>,
}

impl<'a> Chain<'a> {
    fn new(base: &'a [Coordinate], first: Poly, mut next: Poly) -> Chain<'a> {
        let mut members = vec![first];
        while let (member, initial @ (-1 | 1)) = trim(base, next) {
            let positive = if initial < 0 { member.clone().neg() } else { member.clone() };
            next = members[members.len() - 1].clone().rem(&positive, base.len()).neg();
            members.push(member);
        }
        Chain { base, members }
    }

    fn variations(&self, at: Fixed) -> i32 {
        let (v, linear) = (self.base.len(), Coordinate::rational(self.base.len(), at).equation);
        let signs = self.members.iter().map(|p| sign(self.base, &p.clone().rem(&linear, v)));
        signs.filter(|&sign| sign != 0).collect::<Vec<_>>().windows(2).filter(|pair| pair[0] != pair[1]).count() as i32
    }
}

/// A real root of a polynomial in the variable after a base, which can be narrowed.
pub struct Root<'a> {
    pub coordinate: Coordinate,
    chain: Chain<'a>,
    /// The variations just above the root.
    above: i32,
}

impl<'a> Root<'a> {
    /// Root `number`, from 1 and from the left. It must exist.
    pub fn new(base: &'a [Coordinate], p: &Poly, number: usize) -> Root<'a> {
        let (p, initial) = trim(base, p.clone());
        let equation = if initial < 0 { p.neg() } else { p };
        let chain = Chain::new(base, equation.clone(), equation.derivative(base.len()));
        let above = chain.variations(-FAR) - number as i32;
        assert!(number > 0 && chain.variations(FAR) <= above, "there is no such root");
        let holds = |reach: &Fixed| chain.variations(-reach) > above && chain.variations(*reach) <= above;
        let reach = (2..=60).step_by(2).map(|bits| (UNIT << bits) + 1).find(holds).unwrap();
        let mut root = Root { coordinate: Coordinate { equation, ends: [-reach, reach] }, chain, above };
        while root.coordinate.ends.map(|end| root.chain.variations(end)) != [above + 1, above] {
            root.narrow();
        }
        root
    }

    pub fn narrow(&mut self) {
        let ends = &mut self.coordinate.ends;
        assert!(ends[1] - ends[0] > 4, "two roots are equal, or in the wrong order");
        let middle = ends[0].midpoint(ends[1]) | 1;
        ends[usize::from(self.chain.variations(middle) <= self.above)] = middle;
    }
}
