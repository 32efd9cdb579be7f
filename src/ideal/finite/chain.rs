//! The triangular set of a class of conjugate points.

use super::component::{Component, Vanishing};
use crate::arith::{Integer, Lanes};
use crate::control::{Context, Result};
use crate::ideal::images::{Attempt, Batch, Dense, Job, Miss, Supply, Words};
use crate::poly::Poly;

/// For each variable from the lowest, its minimal polynomial over the field of those below it.
///
/// Each is reduced modulo the earlier ones and normalized, and its initial is the derivative of the one before, up to
/// a constant. That keeps the coefficients short (Dahan and Schost), and makes the form unique: two chains agree up to
/// the first level at which their points differ, and there they have no common root.
pub(crate) type Chain = Vec<Poly>;

impl Component {
    /// The chain, for an irreducible `w`.
    pub(super) fn chain(&self, cx: &Context) -> Result<Chain> {
        let eliminant = Poly::from_integers(1, self.eliminant.clone());
        let section = |(numerator, level): (&Vec<Integer>, usize)| {
            Poly::from_coeffs(level, vec![-&Poly::from_integers(1, numerator.clone()), eliminant.der()]).normalized(cx)
        };
        [self.minimal_polynomial(cx)].into_iter().chain(self.numerators.iter().zip(2..).map(section)).collect()
    }

    /// The chain of the points without their first coordinate, which is a function of the others. They have at most
    /// this `height`.
    pub(super) fn projected_chain(&self, height: usize, supply: &mut Supply, cx: &Context) -> Attempt<Chain> {
        let (mut chain, mut degrees) = (Chain::new(), Vec::<usize>::new());
        for vector in supply.lift(&Relations(self), cx)?.vectors {
            let block: usize = degrees.iter().product();
            degrees.push(vector.len() / block);
            let p = from_tensor(&vector, &degrees).normalized(cx)?;
            degrees[chain.len()] -= 1;
            let initial = chain.last().map_or(Poly::ONE, Poly::der).normalized(cx)?;
            if p.level() != degrees.len() || p.init().clone().normalized(cx)? != initial {
                return Err(Miss::Refuted);
            }
            chain.push(p);
        }
        // The monomials under the degrees are independent modulo a prime, so no relation of lower degree holds.
        Vanishing { polys: &chain, component: self, skipped: 1 }.prove(height, supply, cx)?;
        Ok(chain)
    }
}

/// The polynomial with these coefficients, and `lengths[i]` of them along `x_(i + 1)`. The lowest variable runs fastest.
fn from_tensor(coeffs: &[Integer], lengths: &[usize]) -> Poly {
    let Some(top) = lengths.iter().rposition(|&length| length > 1) else { return Poly::Constant(coeffs[0].clone()) };
    let parts = coeffs.chunks(coeffs.len() / lengths[top]).map(|part| from_tensor(part, &lengths[..top]));
    Poly::from_coeffs(top + 1, parts.collect())
}

/// The coefficients of the chain, by linear algebra on the values of monomials.
struct Relations<'a>(&'a Component);

impl Job for Relations<'_> {
    type Output = Vec<Words>;

    fn run<L: Lanes>(&self, batch: &Batch<L>, cx: &Context) -> Attempt<Vec<Words>> {
        let (point, lanes) = (self.0.point(batch, cx)?.skip(1), batch.lanes);
        let ring = &point.ring;
        let _held = cx.hold(3 * ring.degree() * ring.element_bytes())?;
        let mut span = Span { batch, values: Vec::new(), pivots: vec![None; ring.degree()], cx };
        span.insert(vec![lanes.one()])?;
        let (mut initial, mut relations) = (vec![lanes.one()], Vec::new());
        for x in point.coordinates() {
            let block = span.values.len();
            let power = loop {
                let start = span.values.len() - block;
                let power = ring.mul(&span.values[start], x)?;
                if !span.insert(power.clone())? {
                    break power;
                }
                for i in start + 1..start + block {
                    if !span.insert(ring.mul(&span.values[i], x)?)? {
                        return Err(Miss::Unlucky);
                    }
                }
            };
            let leading = ring.mul(&span.combination(&initial)?, &power)?;
            let (_, mut relation) = span.reduce(leading)?;
            relation.resize(span.values.len(), lanes.zero());
            relation.extend_from_slice(&initial);
            // The next initial is the derivative.
            initial.clear();
            for (i, part) in relation.chunks(block).enumerate().skip(1) {
                batch.add_multiple(&mut initial, (i - 1) * block, batch.reduce(&i.into(), &mut Vec::new()), part);
            }
            relations.push(batch.words(relation));
        }
        if span.values.len() < ring.degree() { Err(Miss::Unlucky) } else { Ok(relations) }
    }
}

/// Independent residues, in echelon form.
struct Span<'a, L: Lanes> {
    batch: &'a Batch<'a, L>,
    values: Vec<Dense<L>>,
    /// By degree: a residue that leads with -1, and its coefficients as a combination of the `values`.
    pivots: Vec<Option<[Dense<L>; 2]>>,
    cx: &'a Context,
}

impl<L: Lanes> Span<'_, L> {
    /// What is left of `a`, and the combination of the `values` that was added to it.
    fn reduce(&self, mut a: Dense<L>) -> Attempt<(Dense<L>, Dense<L>)> {
        let mut added = Vec::new();
        self.batch.trim(&mut a)?;
        while let Some(&leading) = a.last()
            && let Some([pivot, combination]) = &self.pivots[a.len() - 1]
        {
            self.cx.tick(30 + pivot.len() + combination.len())?;
            self.batch.add_multiple(&mut a, 0, leading, pivot);
            self.batch.add_multiple(&mut added, 0, leading, combination);
            self.batch.trim(&mut a)?;
        }
        Ok((a, added))
    }

    /// Returns whether `value` is independent, and then adds it.
    fn insert(&mut self, value: Dense<L>) -> Attempt<bool> {
        let (batch, (rest, mut combination)) = (self.batch, self.reduce(value.clone())?);
        let Some(degree) = rest.len().checked_sub(1) else { return Ok(false) };
        batch.add_multiple(&mut combination, self.values.len(), batch.lanes.one(), &[batch.lanes.one()]);
        let unit = batch.lanes.neg(batch.inverse(rest[degree])?);
        self.pivots[degree] = Some([batch.scaled(unit, rest), batch.scaled(unit, combination)]);
        self.values.push(value);
        Ok(true)
    }

    fn combination(&self, coeffs: &[L::Vector]) -> Result<Dense<L>> {
        let mut sum = Vec::new();
        for (&c, value) in coeffs.iter().zip(&self.values) {
            self.cx.tick(10 + value.len())?;
            self.batch.add_multiple(&mut sum, 0, c, value);
        }
        Ok(sum)
    }
}
