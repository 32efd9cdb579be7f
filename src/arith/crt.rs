//! Chinese remaindering, by a product tree whose leaves are blocks of primes combined word by word.

use num_bigint::BigInt;

use super::{Field, Integer};
use crate::control::{Context, Result};

/// The most primes in a leaf.
const LEAF_PRIMES: usize = 128;

/// Recovers integers from their residues modulo fixed, distinct primes with product `M`.
///
/// The integer is `sum(c_i * M / p_i) - q * M`, where `c_i = r_i / (M / p_i) mod p_i` and `q` is nearest `sum(c_i / p_i)`.
pub(crate) struct Crt {
    /// Each field, with its element `1 / (M / p_i)`.
    fields: Vec<(Field, u64)>,
    root: Node,
}

struct Node {
    product: Integer,
    shape: Shape,
}

enum Shape {
    /// Row `j` holds word `j` of `product / p_i` for each prime, and then of `product`.
    Leaf { rows: Vec<u64> },
    /// The first has half the primes, rounded down.
    Halves(Box<[Node; 2]>),
}

impl Crt {
    pub fn new(fields: &[Field], cx: &Context) -> Result<Crt> {
        // Multiplying by a plain word loses a factor of the radix, so the cofactors start with those.
        let mut weighted: Vec<_> = fields.iter().map(|f| (*f, f.pow(f.radix, fields.len() as u64 - 1))).collect();
        for other in fields {
            cx.tick(2 * fields.len())?;
            for (field, cofactor) in weighted.iter_mut().filter(|(field, _)| field.prime() != other.prime()) {
                *cofactor = field.mul(*cofactor, other.prime());
            }
        }
        weighted.iter_mut().for_each(|(field, cofactor)| *cofactor = field.inv(*cofactor));
        Ok(Crt { fields: weighted, root: Node::new(fields, cx)? })
    }

    /// The integer of least magnitude with these residues, if that is below `0.49 M`; otherwise one below `0.51 M`.
    /// The residues are plain values, as from [`Field::value`], and are overwritten.
    pub fn combine(&self, residues: &mut [u64], cx: &Context) -> Result<Integer> {
        debug_assert_eq!(residues.len(), self.fields.len());
        cx.tick(10 * residues.len())?;
        let first = self.fields[0].0.prime();
        let small = if residues[0] > first / 2 { residues[0] as i64 - first as i64 } else { residues[0] as i64 };
        let agrees =
            |(r, (field, _)): (&u64, &(Field, u64))| *r as i64 == small || *r as i64 - field.prime() as i64 == small;
        if residues.iter().zip(&self.fields).all(agrees) {
            return Ok(small.into());
        }
        // At most 2^21 terms, each below 1, so the rounding error stays under 2^-10.
        let mut quotient = 0.5;
        for (r, (field, weight)) in residues.iter_mut().zip(&self.fields) {
            *r = field.mul(*r, *weight);
            quotient += *r as i64 as f64 / field.prime() as i64 as f64;
        }
        self.root.sum(residues, quotient as u64, cx)
    }
}

impl Node {
    fn new(fields: &[Field], cx: &Context) -> Result<Node> {
        let primes = fields.len();
        cx.tick(primes * primes)?;
        if primes > LEAF_PRIMES {
            let (low, high) = fields.split_at(primes / 2);
            let halves = [Node::new(low, cx)?, Node::new(high, cx)?];
            return Ok(Node { product: &halves[0].product * &halves[1].product, shape: Shape::Halves(halves.into()) });
        }
        let product: BigInt = fields.iter().map(Field::prime).product();
        let mut rows = vec![0; (primes + 1) * product.iter_u64_digits().len()];
        for (i, divisor) in fields.iter().map(Field::prime).chain([1]).enumerate() {
            let column = rows[i..].iter_mut().step_by(primes + 1);
            column.zip((&product / divisor).iter_u64_digits()).for_each(|(entry, word)| *entry = word);
        }
        Ok(Node { product: Integer::from_big(product), shape: Shape::Leaf { rows } })
    }

    /// The sum of `c[i] * product / p_i`, less `quotient * product`.
    fn sum(&self, c: &[u64], quotient: u64, cx: &Context) -> Result<Integer> {
        cx.tick(c.len() * c.len())?;
        match &self.shape {
            Shape::Leaf { rows } if c.len() < 16 => Ok(leaf_sum(rows, c, quotient, &mut [0; 16])),
            Shape::Leaf { rows } => Ok(leaf_sum(rows, c, quotient, &mut [0; LEAF_PRIMES])),
            Shape::Halves(halves) => {
                let (low, high) = c.split_at(c.len() / 2);
                let mut sum = &halves[0].sum(low, quotient, cx)? * &halves[1].product;
                sum.add_mul(&halves[1].sum(high, 0, cx)?, &halves[0].product);
                Ok(sum)
            }
        }
    }
}

fn leaf_sum(rows: &[u64], c: &[u64], quotient: u64, words: &mut [u64]) -> Integer {
    let (mut len, mut carry) = (0, 0i128);
    for row in rows.chunks_exact(c.len() + 1) {
        carry += row.iter().zip(c).map(|(&word, &c)| word as u128 * c as u128).sum::<u128>() as i128;
        carry -= (row[c.len()] as u128 * quotient as u128) as i128;
        (words[len], carry, len) = (carry as u64, carry >> 64, len + 1);
    }
    words[len] = carry as u64;
    if carry < 0 {
        // From two's complement to the magnitude.
        let mut increment = true;
        words[..=len].iter_mut().for_each(|word| (*word, increment) = (!*word).overflowing_add(increment.into()));
    }
    Integer::from_words(carry < 0, &words[..=len])
}
