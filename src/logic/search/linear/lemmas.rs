//! Incremental linearisation (Cimatti and others): linear facts about products, which cut off values that are wrong.

use super::atoms::{Atoms, without};
use super::tableau::Column;
use crate::arith::{Integer, Rational, Sign};
use crate::control::{Context, Result};
use crate::logic::formula::Signs;
use crate::logic::search::clauses::{Clauses, Lit};

/// A point of tangency with more bits than this is rounded, if its plane still cuts the values off.
const SHORT_BITS: usize = 24;

impl Atoms {
    /// Adds that where a variable of the monomial has a value, the monomial is a multiple of the rest.
    pub fn substitute(
        &mut self,
        clauses: &mut Clauses,
        product: Column,
        level: usize,
        value: &Rational,
        cx: &Context,
    ) -> Result<[Lit; 2]> {
        let powers = self.columns[product].monomial.clone();
        let exponent = powers.iter().find(|power| power.0 == level).map_or(0, |power| power.1);
        let words = exponent as usize * bits(value) / 64;
        cx.tick(words.saturating_pow(2).saturating_add(3000))?;
        let [numerator, denominator] = [value.numerator(), value.denominator()].map(|n| n.pow(exponent as usize));
        let (rest, variable) = (without(&powers, level, exponent), self.monomial(clauses, &[(level, 1)], cx)?);
        let (mut terms, mut constant) = (vec![(product, denominator)], -numerator);
        if !rest.is_empty() && !constant.is_zero() {
            terms.push((self.monomial(clauses, &rest, cx)?, std::mem::take(&mut constant)));
        }
        let conclusion = self.constraint(clauses, terms, &constant, Signs::ZERO);
        let clause = [!self.compare(clauses, variable, Signs::ZERO, value.clone()), conclusion];
        clauses.add(clause);
        Ok(clause)
    }

    /// Adds lemmas that the values of these products break: on signs if there are any, and else tangents and secants.
    pub fn refine(&mut self, clauses: &mut Clauses, wrong: &[Column], values: &[Rational], cx: &Context) -> Result<()> {
        let triples = wrong.iter().filter_map(|&product| Some((product, self.columns[product].factors?)));
        let (signed, others): (Vec<_>, Vec<_>) =
            triples.partition(|&(product, [a, b])| values[product].sign() != values[a].sign() * values[b].sign());
        for &(product, [a, b]) in &signed {
            cx.tick(5000)?;
            self.sign_rule(clauses, product, [a, b], [values[a].sign(), values[b].sign()]);
        }
        for &(product, [a, b]) in others.iter().filter(|_| signed.is_empty()) {
            cx.tick(20_000 + 100 * (bits(&values[a]) + bits(&values[b])))?;
            let (excess, exact) = (&values[product] - &(&values[a] * &values[b]), [&values[a], &values[b]]);
            let point = tangency(exact, &excess, cx)?;
            if a == b && excess.sign() == Sign::Positive {
                self.secants(clauses, product, a, &point[0], exact[0], &excess);
            } else {
                self.tangent(clauses, product, [a, b], &point, excess.sign());
            }
        }
        Ok(())
    }

    fn sign_rule(&mut self, clauses: &mut Clauses, product: Column, factors: [Column; 2], signs: [Sign; 2]) {
        let result = signs[0] * signs[1];
        let mut clause = vec![self.compare(clauses, product, result.into(), Rational::ZERO)];
        let causes = factors.into_iter().zip(signs).filter(|&(_, sign)| result != Sign::Zero || sign == Sign::Zero);
        for (factor, sign) in causes.take(if result == Sign::Zero { 1 } else { 2 }) {
            clause.push(!self.compare(clauses, factor, sign.into(), Rational::ZERO));
        }
        self.add_lemma(clauses, clause);
    }

    /// In the two quadrants around the point where `(a - α)(b - β)` cannot have the sign, it does not.
    fn tangent(
        &mut self,
        clauses: &mut Clauses,
        product: Column,
        [a, b]: [Column; 2],
        point: &[Rational; 2],
        sign: Sign,
    ) {
        let plane = self.plane(clauses, product, [a, b], point, !Signs::from(sign));
        if a == b {
            return self.add_lemma(clauses, vec![plane]);
        }
        for side in Signs::NONZERO.iter() {
            let first = self.compare(clauses, a, side.into(), point[0].clone());
            let second = self.compare(clauses, b, (-side * sign).into(), point[1].clone());
            self.add_lemma(clauses, vec![first, second, plane]);
        }
    }

    /// A square is below its chords: from the point to either side, and around the value if that was rounded.
    fn secants(
        &mut self,
        clauses: &mut Clauses,
        square: Column,
        a: Column,
        point: &Rational,
        value: &Rational,
        excess: &Rational,
    ) {
        let (half, offset) = (Rational::coprime(Integer::ONE, 2.into()), value - point);
        let mut reach = Rational::from(&point.numerator().abs().div_floor(point.denominator()) + &Integer::ONE);
        // The chord is above the square by less than the offset times the reach.
        while (&(&offset * &offset) * &(&reach * &reach)) >= (excess * excess) {
            reach = &reach * &half;
        }
        let reach = reach.max(offset);
        for ends in [[point - &reach, point.clone()], [point.clone(), point + &reach]] {
            let below = self.compare(clauses, a, Signs::NEGATIVE, ends[0].clone());
            let above = self.compare(clauses, a, Signs::POSITIVE, ends[1].clone());
            let chord = self.plane(clauses, square, [a, a], &ends, !Signs::POSITIVE);
            self.add_lemma(clauses, vec![below, above, chord]);
        }
    }

    /// `(a - α)(b - β)` has one of the signs.
    fn plane(
        &mut self,
        clauses: &mut Clauses,
        product: Column,
        [a, b]: [Column; 2],
        [alpha, beta]: &[Rational; 2],
        signs: Signs,
    ) -> Lit {
        let terms = vec![
            (product, alpha.denominator() * beta.denominator()),
            (a, -(beta.numerator() * alpha.denominator())),
            (b, -(alpha.numerator() * beta.denominator())),
        ];
        self.constraint(clauses, terms, &(alpha.numerator() * beta.numerator()), signs)
    }

    fn add_lemma(&mut self, clauses: &mut Clauses, clause: Vec<Lit>) {
        clause.iter().for_each(|&lit| self.require(clauses, lit));
        clauses.add_lemma(clause);
    }
}

fn bits(value: &Rational) -> usize {
    value.numerator().bits() + value.denominator().bits()
}

/// A short point so near the factors' values that its plane, too, is on the other side of the product's value.
fn tangency(exact: [&Rational; 2], excess: &Rational, cx: &Context) -> Result<[Rational; 2]> {
    let mut places = 0;
    while exact.iter().any(|value| bits(value) > SHORT_BITS + 2 * places) {
        cx.tick(200 * (bits(exact[0]) + bits(exact[1])))?;
        // The offsets must have the signs of one of the tangent's quadrants, so the second is rounded either way.
        let rounded = |value: &Rational, up: bool| {
            let floor = (value.numerator() << places).div_floor(value.denominator());
            Rational::ratio(&floor + &Integer::from(i64::from(up)), &Integer::ONE << places)
        };
        let point = [rounded(exact[0], false), rounded(exact[1], excess.sign() == Sign::Positive)];
        let error = &(exact[0] - &point[0]) * &(exact[1] - &point[1]);
        if (&(&error + &error) + excess).sign() == excess.sign() {
            return Ok(point);
        }
        places += 1 + places / 2;
    }
    Ok(exact.map(Rational::clone))
}
