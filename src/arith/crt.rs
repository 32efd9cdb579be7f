//! Chinese remaindering, by a product tree whose leaves are blocks of primes combined word by word.

use num_bigint::BigInt;

use super::{Field, Integer};
use crate::control::{Context, Result};

/// The most primes in a leaf.
const LEAF_PRIMES: usize = 64;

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
    /// Row `j` holds word `j` of `product / p_i` for each of the `primes`.
    Leaf { primes: usize, rows: Vec<u64> },
    /// The first has half the primes, rounded down.
    Halves(Box<[Node; 2]>),
}

impl Crt {
    pub fn new(fields: &[Field], cx: &Context) -> Result<Crt> {
        let weigh = |field: &Field| {
            cx.tick(200 + 4 * fields.len())?;
            let others = fields.iter().filter(|other| other.prime() != field.prime());
            let cofactor = others.fold(field.one(), |product, other| field.mul(product, field.element(other.prime())));
            Ok((*field, field.inv(cofactor)))
        };
        Ok(Crt { fields: fields.iter().map(weigh).collect::<Result<_>>()?, root: Node::new(fields, cx)? })
    }

    /// The product of the primes.
    pub fn modulus(&self) -> &Integer {
        &self.root.product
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
        let mut sum = self.root.sum(residues, cx)?;
        sum.add_mul(self.modulus(), &(-(quotient as i64)).into());
        Ok(sum)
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
        let mut rows = vec![0; primes * product.iter_u64_digits().len()];
        for (i, field) in fields.iter().enumerate() {
            (&product / field.prime()).iter_u64_digits().enumerate().for_each(|(j, word)| rows[j * primes + i] = word);
        }
        Ok(Node { product: Integer::from_big(product), shape: Shape::Leaf { primes, rows } })
    }

    /// The sum of `c[i] * product / p_i`.
    fn sum(&self, c: &[u64], cx: &Context) -> Result<Integer> {
        cx.tick(c.len() * c.len())?;
        match &self.shape {
            Shape::Leaf { primes, rows } => {
                let (mut words, mut len, mut carry) = ([0; LEAF_PRIMES + 1], 0, 0u128);
                for row in rows.chunks_exact(*primes) {
                    carry += row.iter().zip(c).map(|(&word, &c)| word as u128 * c as u128).sum::<u128>();
                    (words[len], carry, len) = (carry as u64, carry >> 64, len + 1);
                }
                words[len] = carry as u64;
                Ok(Integer::from_words(false, &words[..=len]))
            }
            Shape::Halves(halves) => {
                let (low, high) = c.split_at(c.len() / 2);
                let mut sum = &halves[0].sum(low, cx)? * &halves[1].product;
                sum.add_mul(&halves[1].sum(high, cx)?, &halves[0].product);
                Ok(sum)
            }
        }
    }
}
