//! Guessing vectors of rational numbers from their images.

use super::batch::{Attempt, Batch, Miss};
use super::supply::{Job, PRIME_BITS, Supply};
use crate::arith::{Crt, Field, Integer, Lanes};
use crate::control::{Context, Result};

/// A fraction that is so many bits shorter than the modulus is unlikely to be an accident.
const MARGIN: usize = 40;

/// The image of a vector: the values of its entries, each in all the lanes.
pub(in crate::ideal) struct Words(Vec<u64>);

/// A guess, which is yet to be proved.
pub(in crate::ideal) struct Lifted {
    /// Each vector, times the common denominator of its entries.
    pub vectors: Vec<Vec<Integer>>,
    /// The job succeeded for distinct primes whose product is above `2^bits`.
    pub bits: usize,
}

impl<L: Lanes> Batch<'_, L> {
    pub fn words(&self, vector: Vec<L::Vector>) -> Words {
        let values = self.scaled(self.lanes.splat(1), vector);
        let lanes = |a| self.fields.iter().enumerate().map(move |(lane, field)| L::stored(a, lane, field.prime()));
        Words(values.iter().flat_map(lanes).collect())
    }
}

impl Supply {
    /// Runs `job` until its vectors look rational. Their last entries should be the simplest.
    pub fn lift(&mut self, job: &impl Job<Output = Vec<Words>>, cx: &Context) -> Attempt<Lifted> {
        let (mut fields, mut images, mut vectors) = (Vec::new(), Vec::<Vec<Words>>::new(), Vec::new());
        let mut held = cx.hold(0)?;
        loop {
            // The first batch goes alone, as it often refutes the job.
            let count = if images.is_empty() { 1 } else { images.len().div_ceil(6).next_multiple_of(cx.threads()) };
            for (primes, image) in self.round(job, images.len(), count, cx)? {
                let lengths = |image: &[Words]| image.iter().map(|words| words.0.len()).collect::<Vec<_>>();
                if images.first().is_some_and(|first| lengths(first) != lengths(&image)) {
                    return Err(Miss::Refuted);
                }
                held.resize(16 * (images.len() + 1) * lengths(&image).iter().sum::<usize>())?;
                fields.extend(primes);
                images.push(image);
            }
            let Some(first) = images.first() else { continue };
            let crt = Crt::new(&fields, cx)?;
            while vectors.len() < first.len() {
                let parts: Vec<&Words> = images.iter().map(|image| &image[vectors.len()]).collect();
                let Some(vector) = reconstruct(&parts, &fields, &crt, cx)? else { break };
                vectors.push(vector);
            }
            if vectors.len() == first.len() {
                return Ok(Lifted { vectors, bits: PRIME_BITS * fields.len() });
            }
        }
    }
}

/// The entries are taken from the last, each times the denominators found so far. Most are then integers, which need
/// only half of the primes that a fraction does.
fn reconstruct(parts: &[&Words], fields: &[Field], crt: &Crt, cx: &Context) -> Result<Option<Vec<Integer>>> {
    let width = fields.len() / parts.len();
    cx.tick(fields.len() * fields.len())?;
    let modulus = fields.iter().fold(Integer::ONE, |product, field| &product * &field.prime().into());
    let mut denominators: Vec<u64> = fields.iter().map(Field::one).collect();
    let mut fractions = Vec::new();
    for entry in (0..parts[0].0.len() / width).rev() {
        let values = parts.iter().flat_map(|words| &words.0[entry * width..][..width]);
        let mut residues: Vec<u64> = values.zip(fields).zip(&denominators).map(|((&a, f), &d)| f.mul(a, d)).collect();
        let Some(fraction) = fraction(crt.combine(&mut residues, cx)?, &modulus, cx)? else { return Ok(None) };
        if !fraction[1].is_one() {
            cx.tick(4 * fields.len() * fraction[1].words())?;
            denominators.iter_mut().zip(fields).for_each(|(d, field)| *d = field.mul(*d, field.reduce(&fraction[1])));
            if denominators.contains(&0) {
                return Ok(None);
            }
        }
        fractions.push(fraction);
    }
    let (mut later, mut vector) = (Integer::ONE, Vec::new());
    for [numerator, denominator] in fractions.into_iter().rev() {
        cx.tick(50 + numerator.words() * later.words())?;
        vector.push(&numerator * &later);
        later *= &denominator;
    }
    Ok(Some(vector))
}

/// The first numerator and positive denominator in Euclid's algorithm that are together much shorter than the modulus.
fn fraction(a: Integer, modulus: &Integer, cx: &Context) -> Result<Option<[Integer; 2]>> {
    let room = modulus.bits().saturating_sub(MARGIN + modulus.bits() / 128);
    let sign = Integer::from(if a.is_negative() { -1 } else { 1 });
    let (mut old, mut new) = ([modulus.clone(), Integer::ZERO], [a.abs(), sign]);
    while new[0].bits() + new[1].bits() > room {
        if new[0].is_zero() || new[1].bits() > room {
            return Ok(None);
        }
        cx.tick(150 + 6 * modulus.words())?;
        let (quotient, remainder) = old[0].div_mod_floor(&new[0]);
        let cofactor = &old[1] - &(&quotient * &new[1]);
        old = std::mem::replace(&mut new, [remainder, cofactor]);
    }
    Ok(Some(if new[1].is_negative() { new.map(|a| -a) } else { new }))
}
