//! Degree patterns modulo several primes: a proof of irreducibility, or else a good prime to lift from.

use super::Dense;
use super::recombine::{coefficient_bounds, lattice_bits, recombine};
use crate::arith::Integer;
use crate::control::{Context, Error, Result};
use crate::poly::factor::finite::{Block, LONG, SmallField, distinct_degree, equal_degree, next_prime};

/// The search ends after this many primes in a row that rule out no degree.
const PATIENCE: usize = 4;

/// Smaller primes divide the discriminants of resultants too often.
fn first_prime(f: &[Integer]) -> u64 {
    if f.len() <= 16 { 127 } else { next_prime(8 * f.len().min(1000) as u64) }
}

/// A monic, squarefree image of full degree.
pub(super) struct Image {
    field: SmallField,
    residues: Vec<f64>,
}

impl Image {
    /// An image at the first prime. There is one only if `f` is squarefree.
    pub fn first(f: &[Integer], cx: &Context) -> Result<Option<Image>> {
        Image::at(f, first_prime(f), cx)
    }

    /// An image of the squarefree `f` at a prime above `prime`.
    pub fn after(f: &[Integer], mut prime: u64, cx: &Context) -> Result<Image> {
        loop {
            prime = next_prime(prime);
            if let Some(image) = Image::at(f, prime, cx)? {
                return Ok(image);
            }
            // Close roots make all small primes bad.
            prime += if prime < 1 << 15 { prime / 4 } else { 0 };
        }
    }

    fn at(f: &[Integer], prime: u64, cx: &Context) -> Result<Option<Image>> {
        let field = SmallField::new(prime, f.len())
            .ok_or_else(|| Error::too_large("a polynomial is too large to factor modulo a small prime"))?;
        cx.tick(8 * f.iter().map(Integer::words).sum::<usize>())?;
        let residues = field.image(f);
        if residues[f.len() - 1] == 0.0 {
            return Ok(None);
        }
        let residues = field.monic(residues);
        let squarefree = field.gcd(&residues, field.derivative(&residues), cx)?.len() == 1;
        Ok(squarefree.then_some(Image { field, residues }))
    }
}

/// The factors of an image, by degree.
struct Pattern {
    field: SmallField,
    blocks: Vec<Block>,
    /// Whether some of the factors have each total degree, up to half that of `f`.
    sums: Vec<bool>,
}

impl Pattern {
    fn new(image: Image, limit: usize, cx: &Context) -> Result<Pattern> {
        let blocks = distinct_degree(image.field, image.residues, limit, cx)?;
        let mut sums = vec![false; limit + 1];
        sums[0] = true;
        for degree in blocks.iter().flat_map(|block| std::iter::repeat_n(block.degree, block.count())) {
            cx.tick(limit)?;
            (degree..=limit).rev().for_each(|d| sums[d] |= sums[d - degree]);
        }
        Ok(Pattern { field: image.field, blocks, sums })
    }

    /// Whether a factor of this degree can divide a true factor of one of the `possible` degrees.
    /// Those that cannot all divide the one true factor of more than half the degree.
    fn matters(&self, degree: usize, possible: &[usize]) -> bool {
        possible.iter().any(|&d| d >= degree && self.sums[d - degree])
    }

    /// About how many cycles it takes to lift to `digits` words and recombine.
    fn cost(&self, n: usize, digits: usize, possible: &[usize]) -> f64 {
        let (n, k) = (n as f64, digits as f64);
        let (mut count, mut products) = (0.0, 0.0);
        for block in self.blocks.iter().filter(|block| self.matters(block.degree, possible)) {
            count += block.count() as f64;
            products += (block.count() * block.degree) as f64 * (n - block.degree as f64);
        }
        products * (0.7 * k * k + 10.0 * k + 60.0) + count * (100.0 * n * (k + 3.0) + 6000.0) + 200.0 * count.powi(3)
    }
}

/// The irreducible factors of the primitive, squarefree `f`, which has a constant term and degree at least 2.
pub(super) fn factor(f: Dense, image: Option<Image>, cx: &Context) -> Result<Vec<Dense>> {
    let n = f.len() - 1;
    let mut image = image.map_or_else(|| Image::after(&f, first_prime(&f), cx), Ok)?;
    // The degrees, up to half that of `f`, that a true factor may have.
    let mut possible: Vec<usize> = (1..=n / 2).collect();
    let mut patterns = Vec::new();
    let (mut digits, mut spent, mut idle) = (None, 0.0, 0);
    let best = loop {
        let (prime, limit, before) = (image.field.prime(), possible[possible.len() - 1], possible.len());
        let pattern = Pattern::new(image, limit, cx)?;
        possible.retain(|&d| pattern.sums[d]);
        if possible.is_empty() {
            return Ok(vec![f]);
        }
        patterns.push(pattern);
        idle = if possible.len() == before { idle + 1 } else { 0 };
        // Go on while the primes have cost less than lifting would.
        let digits = *digits.get_or_insert_with(|| 1 + coefficient_bounds(&f)[0].0 / 50);
        let costs = patterns.iter().map(|pattern| pattern.cost(n, digits, &possible)).enumerate();
        let (best, cost) = costs.min_by(|a, b| a.1.total_cmp(&b.1)).expect("there is a pattern");
        let products = 10.0 + 0.7 * limit as f64 + 3.0 * (n as f64 * (limit as f64).sqrt()).sqrt();
        spent += products * (100.0 + 0.4 * n as f64 * (n.min(LONG) + 40) as f64);
        if idle == PATIENCE || spent > cost {
            break patterns.swap_remove(best);
        }
        image = Image::after(&f, prime, cx)?;
    };
    let matters: Vec<_> = best.blocks.iter().map(|block| best.matters(block.degree, &possible)).collect();
    let mut factors = Vec::new();
    for (block, _) in best.blocks.into_iter().zip(&matters).filter(|(_, matters)| **matters) {
        factors.append(&mut equal_degree(best.field, block, cx)?);
    }
    // The last true factor is found by division, so one modular factor can always be left out.
    if !matters.contains(&false) {
        factors.pop();
    }
    recombine(&f, best.field, &factors, lattice_bits(&f, factors.len()), cx)
}
