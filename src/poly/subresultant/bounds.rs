//! Bounds on the degrees and heights of subresultants.
//!
//! A coefficient of `S_j` is a minor of Sylvester's matrix, so its size (a degree, or a length in bits) is at most the
//! sum of the sizes of its rows. Scaling the main variable first, so that coefficient `k` gains size `slope * k`,
//! changes the minor by a known amount. Every slope gives a bound, and the best is found by search. For degrees that
//! includes Bezout's bound; for heights it is Hadamard's, in Goldstein and Graham's form, on the balanced input.

use std::ops::Range;

use crate::poly::Poly;

/// Bounds on the degree in each lower variable of the `wanted` subresultants.
pub(super) fn degree_bounds(p: &Poly, f: &Poly, wanted: &Range<usize>) -> Vec<usize> {
    let degrees = [p, f].map(|p| p.coeffs().iter().map(|c| (!c.is_zero()).then(|| c.degrees())).collect::<Vec<_>>());
    let bound = |variable: usize| {
        let size = |c: &Option<Vec<usize>>| c.as_ref().map(|degrees| degrees.get(variable).map_or(0.0, |&d| d as f64));
        let sizes = degrees.each_ref().map(|coeffs| coeffs.iter().map(size).collect::<Vec<_>>());
        let largest = sizes.iter().flatten().flatten().fold(0.0, |a: f64, &b| a.max(b));
        if largest == 0.0 {
            return 0;
        }
        let row = |sizes: &[Option<f64>], slope| sloped(sizes, slope).fold(f64::MIN, f64::max);
        least_bound(&sizes, wanted, largest, 0.5, row).max(0.0) as usize
    };
    (0..p.level() - 1).map(bound).collect()
}

/// No integer in the `wanted` subresultants is above 2 to this power.
pub(super) fn height_bound(p: &Poly, f: &Poly, wanted: &Range<usize>) -> usize {
    let sizes = [p, f].map(|p| p.coeffs().iter().map(log_norm).collect::<Vec<_>>());
    let largest = sizes.iter().flatten().flatten().fold(0.0, |a: f64, &b| a.max(b));
    let row = |sizes: &[Option<f64>], slope| log_sum(sloped(sizes, slope).map(|size| 2.0 * size)) / 2.0;
    least_bound(&sizes, wanted, largest, 40.0, row).max(0.0) as usize + 1
}

/// The binary logarithm of the sum of the coefficients' magnitudes, rounded up; `None` for zero.
fn log_norm(p: &Poly) -> Option<f64> {
    let (height, mut sum) = (p.height(), 0.0);
    let shift = height.saturating_sub(62);
    p.for_each_integer(&mut |c| {
        sum += match c.to_i64() {
            Some(c) if shift == 0 => (c as f64).abs(),
            _ => (1u64 << c.bits().saturating_sub(shift)) as f64,
        }
    });
    (height > 0).then(|| shift as f64 + sum.log2())
}

/// `log2(sum(2^size))`.
fn log_sum(sizes: impl Iterator<Item = f64> + Clone) -> f64 {
    let largest = sizes.clone().fold(f64::MIN, f64::max);
    largest + sizes.map(|size| (size - largest).max(-60.0).exp2()).sum::<f64>().log2()
}

fn sloped(sizes: &[Option<f64>], slope: f64) -> impl Iterator<Item = f64> + Clone {
    sizes.iter().enumerate().filter_map(move |(k, size)| size.map(|size| size + slope * k as f64))
}

/// The bound for all of `wanted`, searched to within about `tolerance`, and raised to cover rounding errors.
fn least_bound(
    sizes: &[Vec<Option<f64>>; 2],
    wanted: &Range<usize>,
    largest: f64,
    tolerance: f64,
    row: impl Fn(&[Option<f64>], f64) -> f64,
) -> f64 {
    let [m, n] = sizes.each_ref().map(|sizes| (sizes.len() - 1) as f64);
    let bound = |slope: f64| {
        let rows = sizes.each_ref().map(|sizes| row(sizes, slope));
        let bound_at = |j: f64| {
            // The columns' degrees add up to this much more than the rows' shifts, plus the `k <= j` of the last column.
            let excess = (m - j) * (n - j) + j * (m + n - 2.0 * j - 1.0);
            (n - j) * rows[0] + (m - j) * rows[1] - slope * (excess + if slope < 0.0 { j } else { 0.0 })
        };
        wanted.clone().map(|j| bound_at(j as f64)).fold(f64::MIN, f64::max)
    };
    // The bound is convex in the slope: golden-section search.
    let (mut far, mut best, mut near) = (-largest, (0.0, bound(0.0)), largest);
    while (near - far).abs() * m * n > tolerance && (near - far).abs() > 1e-6 {
        if (near - best.0).abs() > (far - best.0).abs() {
            std::mem::swap(&mut near, &mut far);
        }
        let slope = best.0 + 0.382 * (far - best.0);
        let value = bound(slope);
        if value < best.1 { (near, best) = (best.0, (slope, value)) } else { far = slope }
    }
    best.1 + 0.01 + 1e-7 * (m + n) * (largest + best.0.abs() * m)
}
