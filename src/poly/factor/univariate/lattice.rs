//! The knapsack lattice of van Hoeij's algorithm.
//!
//! The basis vectors are integers held exactly in `f64`. Rounded arithmetic only chooses the steps of LLL, which are
//! unimodular whatever it chooses; a vector is dropped only on a certificate that allows for every rounding error.

use crate::control::{Context, Result};
use crate::poly::factor::finite::vectorised;

/// Integers below this, and sums of two of them, are exact.
const EXACT: f64 = (1u64 << 52) as f64;
const LOVASZ: f64 = 0.99;
const SIZE_REDUCED: f64 = 0.51;

/// A lattice that holds every solution: a 0-1 choice of items for which each sum given so far is small.
/// A vector is its choice, scaled, followed by those sums.
pub(super) struct Knapsack {
    items: usize,
    scale: f64,
    basis: Vec<Vec<f64>>,
    /// No solution has a greater squared length.
    bound: f64,
}

impl Knapsack {
    pub fn new(items: usize) -> Knapsack {
        let scale = (items.isqrt() + 1) as f64;
        let unit = |i| (0..items).map(|j| if i == j { scale } else { 0.0 }).collect();
        Knapsack { items, scale, basis: (0..items).map(unit).collect(), bound: scale * scale * items as f64 }
    }

    pub fn dimension(&self) -> usize {
        self.basis.len()
    }

    /// Requires that the chosen `weights` sum to within `items / 2 + 1` of a multiple of `2^bits`.
    /// Returns false, and changes nothing, if that says little that is new.
    pub fn constrain(&mut self, weights: &[i64], bits: usize, cx: &Context) -> Result<bool> {
        let Some(sums) = self.sums(weights, |_, sum| sum << (128 - bits) >> (128 - bits), cx)? else {
            return Ok(false);
        };
        self.basis.iter_mut().zip(sums).for_each(|(vector, sum)| vector.push(sum));
        let mut wrap = vec![0.0; self.basis[0].len() - 1];
        wrap.push((1u64 << bits) as f64);
        self.basis.insert(0, wrap);
        self.bound += (self.items as f64 / 2.0 + 1.0).powi(2);
        self.reduce(cx).map(|()| true)
    }

    /// Like [`Knapsack::constrain`], but replaces the last constraint by one with `bits` more bits: each weight
    /// is shifted up and gains one of `digits`. The dimension does not grow.
    pub fn sharpen(&mut self, digits: &[i64], bits: usize, cx: &Context) -> Result<bool> {
        let Some(sums) = self.sums(digits, |last, sum| (last << bits) + sum, cx)? else { return Ok(false) };
        for (vector, sum) in self.basis.iter_mut().zip(sums) {
            vector.pop();
            vector.push(sum);
        }
        self.reduce(cx).map(|()| true)
    }

    /// `finish(last coordinate, weighted sum)` for each vector, if they are exact and some exceed mere rounding.
    fn sums(&self, weights: &[i64], finish: impl Fn(i128, i128) -> i128, cx: &Context) -> Result<Option<Vec<f64>>> {
        cx.tick(4 * self.items * self.dimension())?;
        let (mut sums, mut informative) = (Vec::with_capacity(self.dimension()), false);
        for vector in &self.basis {
            let choice = vector[..self.items].iter().map(|c| i128::from((c / self.scale) as i64));
            let sum = choice.clone().zip(weights).map(|(c, &weight)| c * i128::from(weight)).sum();
            let sum = finish((vector[vector.len() - 1] as i64).into(), sum);
            informative |= sum.abs() > 4 * choice.map(i128::abs).sum::<i128>();
            sums.push(sum as f64);
        }
        Ok((informative && sums.iter().all(|sum| sum.abs() < EXACT / 256.0)).then_some(sums))
    }

    /// The sets of items that every solution chooses all or none of, leaving out the items that none chooses.
    pub fn classes(&self) -> Vec<Vec<usize>> {
        let column = |i: usize| self.basis.iter().map(move |vector| vector[i] as i64);
        let mut items: Vec<_> = (0..self.items).filter(|&i| column(i).any(|c| c != 0)).collect();
        items.sort_by(|&i, &j| column(i).cmp(column(j)));
        items.chunk_by(|&i, &j| column(i).eq(column(j))).map(<[usize]>::to_vec).collect()
    }

    fn reduce(&mut self, cx: &Context) -> Result<()> {
        let _held = cx.hold(32 * self.basis[0].len().pow(2))?;
        vectorised(
            #[inline(always)]
            || self.lll(cx),
        )
    }

    /// Schnorr and Euchner's LLL, then the removal of the last vectors if no solution can involve them.
    /// It gives up, leaving a basis, when precision runs out.
    #[inline(always)]
    fn lll(&mut self, cx: &Context) -> Result<()> {
        let n = self.dimension();
        // Gram-Schmidt coefficients, of which the first `valid[k]` in row `k` are current, and squared lengths.
        let (mut mu, mut valid, mut squares) = (vec![vec![0.0; n]; n], vec![0; n], vec![0.0; n]);
        let (mut lengths, mut products) = (vec![0.0; n], vec![0.0; n]);
        let (mut k, mut steps) = (0, 0u64);
        while k < n {
            steps += 1;
            if steps > 2000 * (n as u64).pow(2) {
                return Ok(());
            }
            let (earlier, later) = self.basis.split_at_mut(k);
            let (vector, (rows, own)) = (&mut later[0], mu.split_at_mut(k));
            let own = &mut own[0];
            cx.tick(20 + (k + 1 - valid[k]) * vector.len() / 2)?;
            (0..valid[k]).for_each(|j| products[j] = own[j] * squares[j]);
            for j in valid[k]..k {
                products[j] = dot(vector, &earlier[j]) - dot(&rows[j][..j], &products[..j]);
                own[j] = products[j] / squares[j];
            }
            valid[k] = k;
            let mut square = dot(vector, vector);
            if own[..k].iter().any(|c| c.abs() > SIZE_REDUCED) {
                let mut size = square.sqrt();
                for j in (0..k).rev() {
                    let multiple = own[j].round_ties_even();
                    if multiple == 0.0 {
                        continue;
                    }
                    size += multiple.abs() * lengths[j];
                    if size.is_nan() || size >= EXACT {
                        return Ok(());
                    }
                    subtract(vector, multiple, &earlier[j]);
                    subtract(&mut own[..j], multiple, &rows[j][..j]);
                    own[j] -= multiple;
                }
                cx.tick(k * vector.len() / 4)?;
                valid[k] = 0;
                continue;
            }
            lengths[k] = square.sqrt();
            square -= dot(&own[..k], &products[..k]);
            // Sink the vector for as long as Lovász's condition fails.
            let mut place = k;
            while place > 0 && square + own[place - 1] * products[place - 1] < LOVASZ * squares[place - 1] {
                place -= 1;
                square += own[place] * products[place];
            }
            if place < k {
                self.basis[place..=k].rotate_right(1);
                mu[place..=k].rotate_right(1);
                valid[place..].iter_mut().for_each(|count| *count = place.min(*count));
                k = place;
            } else {
                squares[k] = square;
                k += 1;
            }
        }
        if squares[n - 1] > self.bound {
            let lower = self.certified_squares(&mu, &lengths, cx)?;
            self.basis.truncate(lower.iter().rposition(|&square| square <= self.bound).map_or(0, |i| i + 1));
        }
        Ok(())
    }

    /// Lower bounds on the squared Gram-Schmidt lengths, from any approximation `mu` to the coefficients.
    ///
    /// Taking multiples of earlier vectors off a vector changes no Gram-Schmidt length. If the results, scaled to
    /// length 1, are within `1/32` of a matrix whose Gram matrix is within `1/16` of the identity, then their least
    /// singular value is above `0.93`, and each Gram-Schmidt length is at least that share of the result's length.
    #[inline(always)]
    fn certified_squares(&self, mu: &[Vec<f64>], lengths: &[f64], cx: &Context) -> Result<Vec<f64>> {
        let n = self.dimension();
        let (mut inverse, mut results) = (Vec::<Vec<f64>>::new(), Vec::<(Vec<f64>, f64)>::new());
        for (k, vector) in self.basis.iter().enumerate() {
            cx.tick(k * vector.len())?;
            // The result is `vector` less the sum of `multiples[j] * basis[j]`.
            let mut multiples = mu[k][..k].to_vec();
            (0..k).for_each(|j| subtract(&mut multiples, mu[k][j], &inverse[j]));
            let (mut result, mut size) = (vector.clone(), lengths[k]);
            for (j, &multiple) in multiples.iter().enumerate() {
                subtract(&mut result, multiple, &self.basis[j]);
                size += multiple.abs() * lengths[j];
            }
            let length = dot(&result, &result).sqrt();
            let tolerance = length / (32 * n) as f64;
            let accurate = size * (n + 2) as f64 * f64::EPSILON < tolerance;
            if !(accurate && results.iter().all(|(other, l)| dot(&result, other).abs() < tolerance * l)) {
                return Ok(vec![0.0; n]);
            }
            inverse.push(multiples);
            results.push((result, length));
        }
        Ok(results.iter().map(|(_, length)| 0.85 * length * length).collect())
    }
}

#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_tail), (b, b_tail)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in a.iter().zip(b) {
        (0..8).for_each(|i| sums[i] += a[i] * b[i]);
    }
    let tail: f64 = a_tail.iter().zip(b_tail).map(|(a, b)| a * b).sum();
    tail + (((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7])))
}

#[inline(always)]
fn subtract(a: &mut [f64], multiple: f64, b: &[f64]) {
    a.iter_mut().zip(b).for_each(|(a, b)| *a -= multiple * b);
}
