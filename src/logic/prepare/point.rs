//! Virtual substitution: a formula at a root of degree one or two, infinitely near one, or at infinity.
//!
//! The root is never written down. Each atom becomes a condition on the signs of polynomials in the other variables
//! (Loos and Weispfenning; Weispfenning for degree two).

use crate::arith::{Integer, Sign};
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Id, Node, Product, Ref, Signs};
use crate::poly::Poly;

/// A root of a polynomial in some variable, or a point infinitely near it in the direction `passed`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Point {
    pub poly: Id,
    pub passed: Option<Sign>,
    /// The polynomial's degree there: the coefficients above it vanish.
    pub degree: usize,
    /// The signs that the derivative may have. In degree two they include only one that is not zero.
    pub slope: Signs,
}

/// A point, made ready for the atoms.
struct Site {
    /// The polynomial's coefficients up to the point's degree, and the factors of the last.
    coeffs: Vec<Poly>,
    initial: Product,
    slope: Signs,
}

/// The sign of a polynomial at a root.
enum Value {
    Plain(Product),
    /// That of `u + v*sqrt(d)`, given `u`, `v` and `u^2 - v^2*d`.
    Radical([Product; 3]),
}

/// The polynomial with these coefficients in any variable.
pub(super) fn assemble(level: usize, coeffs: &[Poly], cx: &Context) -> Result<Poly> {
    let variable = Poly::variable(level);
    coeffs.iter().rev().try_fold(Poly::ZERO, |value, c| Ok(&value.mul(&variable, cx)? + c))
}

/// The coefficients of the derivative.
pub(super) fn derivative(coeffs: &[Poly]) -> Vec<Poly> {
    coeffs.iter().enumerate().skip(1).map(|(i, c)| c.scale(&i.into())).collect()
}

/// The pseudo-remainder of two lists of coefficients, and the power of the divisor's initial that it took.
pub(super) fn remainder(mut rest: Vec<Poly>, divisor: &[Poly], cx: &Context) -> Result<(Vec<Poly>, usize)> {
    let (degree, mut power) = (divisor.len() - 1, 0);
    loop {
        while rest.pop_if(|top| top.is_zero()).is_some() {}
        let is_reducible = rest.len() > degree;
        let Some(top) = rest.pop_if(|_| is_reducible) else { return Ok((rest, power)) };
        let (top, shift) = (-&top, rest.len() - degree);
        for (i, c) in rest.iter_mut().enumerate() {
            cx.tick(20)?;
            c.mul_assign(&divisor[degree], cx)?;
            if i >= shift {
                c.add_mul(&top, &divisor[i - shift], cx)?;
            }
        }
        power += 1;
    }
}

impl Site {
    /// `value` divided by a power of the initial, which is not zero.
    fn over_initial(&self, mut value: Product, power: usize) -> Product {
        let is_initial = |p: Id| self.initial.factors.iter().any(|&(own, _)| own == p);
        let tidy = |mut product: Product| {
            product.factors.retain(|&(p, odd)| odd || !is_initial(p));
            product
        };
        if power.is_multiple_of(2) {
            return tidy(value);
        }
        let divided = tidy(value.times(&self.initial));
        let Some(sign) = self.slope.single().filter(|_| self.coeffs.len() == 2) else { return divided };
        value.unit = value.unit * sign;
        std::cmp::min_by_key(divided, tidy(value), |product| product.factors.len())
    }

    fn value(&self, graph: &mut Graph, coeffs: &[Poly], cx: &Context) -> Result<Value> {
        let mut factor = |p: Poly, power| Ok(self.over_initial(graph.table.factor(p, cx)?, power));
        let [c, b, a] = &self.coeffs[..] else {
            let (numerator, denominator) = (-&self.coeffs[0], &self.coeffs[1]);
            let (mut value, mut scale) = (coeffs[coeffs.len() - 1].clone(), Poly::ONE);
            for c in coeffs.iter().rev().skip(1) {
                scale.mul_assign(denominator, cx)?;
                value.mul_assign(&numerator, cx)?;
                value.add_mul(c, &scale, cx)?;
            }
            return factor(value, coeffs.len() - 1).map(Value::Plain);
        };
        let (mut rest, power) = remainder(coeffs.to_vec(), &self.coeffs, cx)?;
        let [m, l] = match rest.len() {
            2 => [rest.remove(0), rest.remove(0)],
            _ => return factor(rest.pop().unwrap_or_default(), power).map(Value::Plain),
        };
        // At (-b + slope*sqrt(d)) / 2a, the value of l*x + m is (2am - bl + slope*l*sqrt(d)) / 2a.
        let am = a.mul(&m, cx)?;
        let difference = &am - &b.mul(&l, cx)?;
        let mut norm = difference.mul(&m, cx)?;
        norm.add_mul(&c.mul(&l, cx)?, &l, cx)?;
        let v = if self.slope.contains(Sign::Negative) { -&l } else { l };
        Ok(Value::Radical([factor(&am + &difference, power + 1)?, factor(v, power + 1)?, factor(norm, 1)?]))
    }

    /// The value has this sign.
    fn has_sign(&self, graph: &mut Graph, value: &Value, sign: Sign, cx: &Context) -> Result<Ref> {
        let vanishes = |graph: &mut Graph, product: &Product| {
            let mut product = product.clone();
            product.factors.retain(|&(p, _)| self.initial.factors.iter().all(|&(own, _)| own != p));
            graph.product(&product, Signs::ZERO, cx)
        };
        match value {
            Value::Plain(value) if sign == Sign::Zero => vanishes(graph, value),
            Value::Plain(value) => graph.product(value, sign.into(), cx),
            Value::Radical([u, v, norm]) if sign == Sign::Zero => {
                let parts = [vanishes(graph, norm)?, graph.product(&u.times(v), !Signs::POSITIVE, cx)?];
                graph.and(parts, cx)
            }
            Value::Radical([u, v, norm]) => {
                let (u_fits, v_fits) = (graph.product(u, sign.into(), cx)?, graph.product(v, sign.into(), cx)?);
                let u_outweighs =
                    if v_fits == Ref::TRUE { v_fits } else { graph.product(norm, Signs::POSITIVE, cx)? };
                let unopposed = [u_fits, graph.product(norm, Signs::NEGATIVE, cx)?];
                let unopposed = graph.or(unopposed, cx)?;
                let cases = [graph.and([u_fits, u_outweighs], cx)?, graph.and([v_fits, unopposed], cx)?];
                graph.or(cases, cx)
            }
        }
    }

    /// Infinitely near the root, a polynomial has the sign of its first derivative that does not vanish there.
    fn has_sign_nearby(
        &self,
        graph: &mut Graph,
        mut coeffs: Vec<Poly>,
        mut sign: Sign,
        direction: Sign,
        cx: &Context,
    ) -> Result<Ref> {
        if sign == Sign::Zero {
            return graph.all_vanish(coeffs, cx);
        }
        let mut orders: Vec<[Ref; 2]> = Vec::new();
        while !coeffs.is_empty() && orders.last().is_none_or(|&[_, tie]| tie != Ref::FALSE) {
            let value = self.value(graph, &coeffs, cx)?;
            orders.push([self.has_sign(graph, &value, sign, cx)?, self.has_sign(graph, &value, Sign::Zero, cx)?]);
            coeffs = derivative(&coeffs);
            sign = sign * direction;
        }
        graph.first_to_decide(orders.into_iter().rev(), cx)
    }
}

impl Graph {
    /// Replaces each constraint with `x_level`, given its polynomial and its sign.
    pub(super) fn replace_atoms(
        &mut self,
        f: Ref,
        level: usize,
        mut replace: impl FnMut(&mut Graph, Id, Sign) -> Result<Ref>,
        cx: &Context,
    ) -> Result<Ref> {
        let mentions = |graph: &Graph, f: Ref| graph.summary(f).free.contains(level);
        let atom = |graph: &mut Graph, f: Ref| match graph[f] {
            Node::Sign(p, sign) if mentions(graph, f) => {
                cx.tick(graph.table[p].bytes()).and_then(|()| replace(graph, p, sign))
            }
            _ => Ok(f),
        };
        self.rewrite(f, mentions, atom, cx)
    }

    /// `f` at the root of the linear `p`, which must exist, or infinitely near it in the direction given.
    pub fn at_root(&mut self, f: Ref, level: usize, p: Id, passed: Option<Sign>, cx: &Context) -> Result<Ref> {
        self.at_point(f, level, Point { poly: p, passed, degree: 1, slope: Signs::NONZERO }, cx)
    }

    /// The point exists, and `f` holds there.
    pub(super) fn at_point(&mut self, f: Ref, level: usize, point: Point, cx: &Context) -> Result<Ref> {
        let mut coeffs = self.table[point.poly].coefficients(level);
        let mut parts = vec![self.all_vanish(coeffs.split_off(point.degree + 1), cx)?];
        let initial = self.table.factor(coeffs[point.degree].clone(), cx)?;
        if let [c, b, a] = &coeffs[..] {
            let discriminant = &b.mul(b, cx)? - &a.mul(c, cx)?.scale(&Integer::from(4));
            parts.push(self.constraint(discriminant, point.slope & Signs::ZERO | Signs::POSITIVE, cx)?);
        }
        parts.push(self.product(&initial, if point.degree == 1 { point.slope } else { Signs::NONZERO }, cx)?);
        if parts.contains(&Ref::FALSE) {
            return Ok(Ref::FALSE);
        }
        let site = Site { coeffs, initial, slope: point.slope };
        let atom = |graph: &mut Graph, p: Id, sign| {
            let coeffs = if p == point.poly { site.coeffs.clone() } else { graph.table[p].coefficients(level) };
            match point.passed {
                Some(direction) => site.has_sign_nearby(graph, coeffs, sign, direction, cx),
                None => site.value(graph, &coeffs, cx).and_then(|value| site.has_sign(graph, &value, sign, cx)),
            }
        };
        parts.push(self.replace_atoms(f, level, atom, cx)?);
        self.and(parts, cx)
    }

    /// `f` for all large enough values of `x_level` with the sign `side`.
    pub(super) fn at_infinity(&mut self, f: Ref, level: usize, side: Sign, cx: &Context) -> Result<Ref> {
        let atom = |graph: &mut Graph, p: Id, sign: Sign| {
            let (coeffs, mut orders) = (graph.table[p].coefficients(level), Vec::<[Ref; 2]>::new());
            if sign == Sign::Zero {
                return graph.all_vanish(coeffs, cx);
            }
            for (exponent, c) in coeffs.into_iter().enumerate().rev() {
                if orders.last().is_none_or(|&[_, tie]| tie != Ref::FALSE) {
                    let (c, leads) = (graph.table.factor(c, cx)?, if exponent % 2 == 1 { sign * side } else { sign });
                    orders.push([graph.product(&c, leads.into(), cx)?, graph.product(&c, Signs::ZERO, cx)?]);
                }
            }
            graph.first_to_decide(orders.into_iter().rev(), cx)
        };
        self.replace_atoms(f, level, atom, cx)
    }

    /// The polynomials are all zero.
    pub(super) fn all_vanish(&mut self, polys: Vec<Poly>, cx: &Context) -> Result<Ref> {
        if polys.iter().any(|p| p.level() == 0 && !p.is_zero()) {
            return Ok(Ref::FALSE);
        }
        let zeros = polys.into_iter().map(|p| self.constraint(p, Signs::ZERO, cx)).collect::<Result<Vec<_>>>()?;
        self.and(zeros, cx)
    }

    /// A lexicographic comparison, from the formulas for winning and for a tie at each place, the last place first.
    fn first_to_decide(&mut self, mut places: impl Iterator<Item = [Ref; 2]>, cx: &Context) -> Result<Ref> {
        places.try_fold(Ref::FALSE, |later, [wins, tie]| {
            let later = self.and([tie, later], cx)?;
            self.or([wins, later], cx)
        })
    }
}
