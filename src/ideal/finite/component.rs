//! Points as rational functions of a root of a polynomial, and the proof that polynomials vanish on them.

use super::system::norm_bits;
use crate::arith::{Integer, Lanes};
use crate::control::{Context, Result};
use crate::ideal::images::{Attempt, Batch, Job, Miss, Point, Residues, Supply, Words};
use crate::poly::Poly;

/// The points `(t, v_2(t) / w'(t), ..., v_n(t) / w'(t))` for the roots `t` of `w`. Coefficients are lowest first.
pub(super) struct Component {
    pub eliminant: Vec<Integer>,
    /// Each has as many coefficients as `w'`.
    pub numerators: Vec<Vec<Integer>>,
}

impl Component {
    /// The image of the component of `point` at the roots of a factor of its modulus, that of `ring`, as one vector.
    pub fn image<L: Lanes>(ring: &Residues<L>, point: &Point<L>) -> Result<Words> {
        let (mut vector, der) = (Vec::new(), ring.der());
        for (x, count) in point.coordinates().skip(1).zip(1..) {
            vector.append(&mut ring.mul(&ring.rem(x.clone())?, &der)?);
            vector.resize(count * ring.degree(), ring.batch.lanes.zero());
        }
        vector.extend_from_slice(ring.modulus());
        Ok(ring.batch.words(vector))
    }

    /// The component whose [`Component::image`] this vector was lifted from.
    pub fn from_vector(mut vector: Vec<Integer>, variables: usize) -> Component {
        let degree = (vector.len() - 1) / variables;
        let eliminant = vector.split_off(degree * (variables - 1));
        Component { eliminant, numerators: vector.chunks(degree).map(<[Integer]>::to_vec).collect() }
    }

    /// `w`, normalized.
    pub fn minimal_polynomial(&self, cx: &Context) -> Result<Poly> {
        Poly::from_integers(1, self.eliminant.clone()).normalized(cx)
    }

    /// The number of points.
    pub fn degree(&self) -> usize {
        self.eliminant.len() - 1
    }

    pub fn bytes(&self) -> usize {
        self.numerators.iter().chain([&self.eliminant]).flatten().map(|c| 48 + 8 * c.words()).sum()
    }

    /// For an irreducible `w`, a number above the absolute logarithmic height of a point, in bits. That of `t` is at
    /// most `log |w| / deg w`, and the homogeneous coordinates are polynomials in `t` of at most that degree.
    pub fn height(&self) -> usize {
        let bits = |p: &Vec<Integer>| p.iter().map(Integer::bits).max().unwrap_or(0) + p.len().ilog2() as usize + 1;
        let derivative = bits(&self.eliminant) + self.eliminant.len().ilog2() as usize + 1;
        self.numerators.iter().map(bits).fold(derivative, usize::max) + bits(&self.eliminant)
    }

    /// The point modulo `w`. It exists only for primes at which the points are integral and distinct.
    pub fn point<'a, L: Lanes>(&self, batch: &'a Batch<L>, cx: &'a Context) -> Attempt<Point<'a, L>> {
        self.point_modulo(&self.eliminant, batch, cx)
    }

    /// The point modulo a factor of `w`.
    pub fn point_modulo<'a, L: Lanes>(
        &self,
        factor: &[Integer],
        batch: &'a Batch<L>,
        cx: &'a Context,
    ) -> Attempt<Point<'a, L>> {
        let ring = Residues::new(batch.reduce_all(factor, cx)?, batch, cx)?;
        let unit = ring.inverse(batch.der(&batch.reduce_all(&self.eliminant, cx)?))?;
        let mut coordinates = vec![ring.generator()?];
        for numerator in &self.numerators {
            coordinates.push(ring.mul(&ring.rem(batch.reduce_all(numerator, cx)?)?, &unit)?);
        }
        Ok(Point::new(ring, coordinates)?)
    }
}

/// The claim that polynomials vanish on a component with an irreducible `w`, whose first `skipped` coordinates they
/// do not have.
pub(super) struct Vanishing<'a> {
    pub polys: &'a [Poly],
    pub component: &'a Component,
    pub skipped: usize,
}

impl Vanishing<'_> {
    /// Proves it, given a bound on the height of a point. A non-zero algebraic number of height `h` is not divisible
    /// by primes whose product is above `2^h`.
    pub fn prove(&self, height: usize, supply: &mut Supply, cx: &Context) -> Attempt<()> {
        let bits = |p: &Poly| p.total_degree().saturating_mul(height).saturating_add(norm_bits(p));
        supply.confirm(self, self.polys.iter().map(bits).max().unwrap_or(0), cx)
    }
}

impl Job for Vanishing<'_> {
    type Output = ();

    fn run<L: Lanes>(&self, batch: &Batch<L>, cx: &Context) -> Attempt<()> {
        let solves: Result<bool> = self.component.point(batch, cx)?.skip(self.skipped).solves(self.polys);
        if solves? { Ok(()) } else { Err(Miss::Refuted) }
    }
}
