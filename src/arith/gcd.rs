//! The gcd of integers: binary on words, and Lehmer's quadratic algorithm above.

use std::convert::Infallible;

use num_bigint::BigUint;

use super::Integer;
use super::integer::{Repr, magnitude_from_words};
use crate::control::{self, Context};

impl Integer {
    /// The non-negative greatest common divisor.
    pub(crate) fn gcd(&self, other: &Integer) -> Integer {
        let Ok(gcd) = gcd(self, other, |_| Ok::<(), Infallible>(()));
        gcd
    }

    /// [`Integer::gcd`] for numbers so long that it may have to be stopped.
    pub(crate) fn metered_gcd(&self, other: &Integer, cx: &Context) -> control::Result<Integer> {
        cx.tick(40 + self.words() + other.words())?;
        gcd(self, other, |work| cx.tick(work))
    }
}

fn gcd<E>(a: &Integer, b: &Integer, tick: impl Fn(usize) -> Result<(), E>) -> Result<Integer, E> {
    Ok(match (&a.0, &b.0) {
        (Repr::Small(a), Repr::Small(b)) => word_gcd(a.unsigned_abs(), b.unsigned_abs()).into(),
        (Repr::Small(0), _) => b.abs(),
        (_, Repr::Small(0)) => a.abs(),
        (Repr::Small(word), Repr::Big(big)) | (Repr::Big(big), Repr::Small(word)) => {
            mixed_gcd(big.iter_u64_digits(), word.unsigned_abs()).into()
        }
        (Repr::Big(a), Repr::Big(b)) => {
            let (a, b) = (a.magnitude().max(b.magnitude()), a.magnitude().min(b.magnitude()));
            lehmer(b.to_u64_digits(), remainder(a, b, &tick)?, &tick)?
        }
    })
}

pub(crate) fn word_gcd(a: u64, b: u64) -> u64 {
    let (a, b) = (a.max(b), a.min(b));
    // One division settles the usual cases, where `b` is tiny or divides `a`.
    let Some(a @ 1..) = a.checked_rem(b) else { return if b == 0 { a } else { b } };
    let twos = (a | b).trailing_zeros();
    let (mut a, mut b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while a != b {
        let difference = a.abs_diff(b);
        (a, b) = (a.min(b), difference >> difference.trailing_zeros());
    }
    a << twos
}

fn mixed_gcd(words: impl DoubleEndedIterator<Item = u64>, word: u64) -> u64 {
    word_gcd(words.rev().fold(0, |r, next| (((r as u128) << 64 | next as u128) % word as u128) as u64), word)
}

fn remainder<E>(a: &BigUint, b: &BigUint, tick: &impl Fn(usize) -> Result<(), E>) -> Result<Vec<u64>, E> {
    tick(((a.bits() - b.bits() + 64) / 64 * (b.bits() / 64)) as usize)?;
    Ok((a % b).to_u64_digits())
}

/// The gcd of `a >= b`, which have no leading zero words.
fn lehmer<E>(mut a: Vec<u64>, mut b: Vec<u64>, tick: &impl Fn(usize) -> Result<(), E>) -> Result<Integer, E> {
    while b.len() > 1 {
        let len = a.len();
        tick(100 + 2 * len)?;
        let shift = a[len - 1].leading_zeros();
        let top = |x: &[u64]| {
            let word = |i: usize| x.get(i).map_or(0, |&word| word as u128);
            ((word(len - 1) << 64 | word(len - 2)) << shift >> 65) as i64
        };
        let Some(matrix) = cosequence(top(&a), top(&b)) else {
            let r = remainder(&magnitude_from_words(&a), &magnitude_from_words(&b), tick)?;
            a = std::mem::replace(&mut b, r);
            continue;
        };
        b.resize(len, 0);
        let mut carries = [0i128; 2];
        for (a, b) in a.iter_mut().zip(&mut b) {
            for (carry, [u, v]) in carries.iter_mut().zip(matrix) {
                *carry = (*carry >> 64) + u as i128 * *a as i128 + v as i128 * *b as i128;
            }
            (*a, *b) = (carries[0] as u64, carries[1] as u64);
        }
        for x in [&mut a, &mut b] {
            x.truncate(x.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1));
        }
    }
    Ok(b.first().map_or_else(|| Integer::from_words(false, &a), |&word| mixed_gcd(a.iter().copied(), word).into()))
}

/// The matrix of the Euclidean steps that the leading bits `x >= y` decide, by Jebelean's condition; `None` if none.
fn cosequence(mut x: i64, mut y: i64) -> Option<[[i64; 2]; 2]> {
    let (mut row, mut next) = ([1i64, 0], [0i64, 1]);
    while y >= 1 << 31 {
        let (quotient, remainder) = (x / y, x % y);
        let new = [row[0] - quotient * next[0], row[1] - quotient * next[1]];
        if remainder < new[1].abs() || y - remainder < new[1].abs() + next[1].abs() {
            break;
        }
        (x, y, row, next) = (y, remainder, next, new);
    }
    (row[1] != 0).then_some([row, next])
}
