//! Monomials, stored once and named by number, and their orders.

use std::cmp::Ordering;

use crate::arith::Integer;
use crate::control::{Context, Error, Result};
use crate::poly::Poly;

/// No member of a basis may have a greater degree, so that sums of exponents never overflow.
const MAX_DEGREE: u32 = 1 << 20;
const VACANT: u32 = u32::MAX;

pub(super) type Monomial = u32;

/// The monomial 1.
pub(super) const ONE: Monomial = 0;

/// An order of monomials in which `x_1 < x_2 < ...`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    /// By degree, then reverse lexicographic.
    Graded,
    /// Graded in the variables above this level, then graded in the others. It eliminates the former.
    Eliminating(usize),
    Lexicographic,
}

#[derive(Clone)]
pub(super) struct Monomials {
    order: Order,
    /// The number of variables.
    width: usize,
    exponents: Vec<u32>,
    keys: Vec<Key>,
    /// An open hash table.
    slots: Vec<Monomial>,
    /// The hash is the sum of the exponents times these, so that of a product is a sum.
    weights: Vec<u64>,
}

#[derive(Clone, Copy)]
struct Key {
    hash: u64,
    /// Bits for exponents that pass thresholds. Those of a divisor are among them.
    mask: u64,
    degree: u32,
}

#[inline]
pub(super) fn bounded_degree(degree: u64) -> Result<u32> {
    let degree = u32::try_from(degree).ok().filter(|&degree| degree <= MAX_DEGREE);
    degree.ok_or_else(|| Error::too_large("a Gröbner basis would have too high a degree"))
}

impl Monomials {
    pub fn new(width: usize, order: Order) -> Monomials {
        let weights = (0..width as u64).map(crate::ideal::images::scramble).collect();
        let (exponents, keys, slots) = (Vec::new(), Vec::new(), vec![VACANT; 256]);
        let mut monomials = Monomials { order, width, exponents, keys, slots, weights };
        monomials.intern(&[]);
        monomials
    }

    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of monomials so far.
    pub fn len(&self) -> usize {
        self.keys.len()
    }

    pub fn bytes(&self) -> usize {
        4 * (self.exponents.capacity() + self.slots.len()) + self.keys.capacity() * size_of::<Key>()
    }

    /// The work of making one monomial.
    pub fn cost(&self) -> usize {
        12 + self.width
    }

    #[inline]
    pub fn exponents(&self, m: Monomial) -> &[u32] {
        &self.exponents[m as usize * self.width..][..self.width]
    }

    #[inline]
    pub fn degree(&self, m: Monomial) -> u32 {
        self.keys[m as usize].degree
    }

    pub fn check_degree(&self, m: Monomial) -> Result<()> {
        bounded_degree(self.degree(m).into()).map(drop)
    }

    /// The monomial with these exponents, from `x_1`. Missing ones are 0.
    pub fn intern(&mut self, exponents: &[u32]) -> Monomial {
        self.exponents.extend(exponents.iter().copied().chain(std::iter::repeat(0)).take(self.width));
        let hash =
            exponents.iter().zip(&self.weights).fold(0u64, |sum, (&e, w)| sum.wrapping_add(w.wrapping_mul(e.into())));
        self.settle(hash)
    }

    /// `x_level`.
    pub fn variable(&mut self, level: usize) -> Monomial {
        self.intern(&Vec::from_iter((1..=level).map(|k| u32::from(k == level))))
    }

    /// The terms of `p`, greatest first.
    pub fn terms(&mut self, p: &Poly, cx: &Context) -> Result<(Vec<Monomial>, Vec<Integer>)> {
        cx.tick(10 * self.cost() * p.words())?;
        let mut terms = Vec::new();
        p.for_each_term(|exponents, c| terms.push((self.intern(exponents), c.clone())));
        terms.iter().try_for_each(|&(m, _)| self.check_degree(m))?;
        terms.sort_unstable_by(|a, b| self.compare(b.0, a.0));
        Ok(terms.into_iter().unzip())
    }

    #[inline]
    pub fn product(&mut self, a: Monomial, b: Monomial) -> Monomial {
        let hash = self.keys[a as usize].hash.wrapping_add(self.keys[b as usize].hash);
        // Most products are known, and in their first slot.
        let old = self.slots[self.first_slot(hash)];
        if old != VACANT && self.keys[old as usize].hash == hash {
            let (x, y, z, mut difference) = (self.exponents(a), self.exponents(b), self.exponents(old), 0);
            for i in 0..self.width {
                difference |= (x[i] + y[i]) ^ z[i];
            }
            if difference == 0 {
                return old;
            }
        }
        self.append(a, b, |a, b| a + b);
        self.settle(hash)
    }

    /// `a / b`, for a divisor `b`.
    pub fn quotient(&mut self, a: Monomial, b: Monomial) -> Monomial {
        self.append(a, b, |a, b| a - b);
        self.settle(self.keys[a as usize].hash.wrapping_sub(self.keys[b as usize].hash))
    }

    pub fn lcm(&mut self, a: Monomial, b: Monomial) -> Monomial {
        let exponents: Vec<u32> = self.exponents(a).iter().zip(self.exponents(b)).map(|(a, b)| *a.max(b)).collect();
        self.intern(&exponents)
    }

    /// Whether the lcm of `a` and `b` is `m`.
    pub fn is_lcm(&self, a: Monomial, b: Monomial, m: Monomial) -> bool {
        self.exponents(a).iter().zip(self.exponents(b)).map(|(a, b)| a.max(b)).eq(self.exponents(m))
    }

    #[inline]
    pub fn divides(&self, a: Monomial, b: Monomial) -> bool {
        self.keys[a as usize].mask & !self.keys[b as usize].mask == 0
            && self.exponents(a).iter().zip(self.exponents(b)).all(|(a, b)| a <= b)
    }

    #[inline]
    pub fn compare(&self, a: Monomial, b: Monomial) -> Ordering {
        let (x, y) = (self.exponents(a), self.exponents(b));
        let graded = |x: &[u32], y: &[u32]| x.iter().sum::<u32>().cmp(&y.iter().sum()).then_with(|| y.cmp(x));
        match self.order {
            Order::Graded => self.degree(a).cmp(&self.degree(b)).then_with(|| y.cmp(x)),
            Order::Eliminating(k) => graded(&x[k..], &y[k..]).then_with(|| graded(&x[..k], &y[..k])),
            Order::Lexicographic => x.iter().rev().cmp(y.iter().rev()),
        }
    }

    /// Writes a candidate after the last monomial.
    #[inline]
    fn append(&mut self, a: Monomial, b: Monomial, combine: impl Fn(u32, u32) -> u32) {
        let (width, end) = (self.width, self.exponents.len());
        self.exponents.extend_from_within(a as usize * width..(a as usize + 1) * width);
        let (old, new) = self.exponents.split_at_mut(end);
        new.iter_mut().zip(&old[b as usize * width..]).for_each(|(a, &b)| *a = combine(*a, b));
    }

    /// Finds the candidate among the monomials, or makes it one.
    #[inline]
    fn settle(&mut self, hash: u64) -> Monomial {
        let (new, mut slot) = (self.len() as Monomial, self.first_slot(hash));
        while self.slots[slot] != VACANT {
            let old = self.slots[slot];
            if self.keys[old as usize].hash == hash && self.exponents(old) == self.exponents(new) {
                self.exponents.truncate(self.len() * self.width);
                return old;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        self.slots[slot] = new;
        self.admit(hash);
        new
    }

    #[inline]
    fn first_slot(&self, hash: u64) -> usize {
        (hash >> 32) as usize & (self.slots.len() - 1)
    }

    fn admit(&mut self, hash: u64) {
        let exponents = self.exponents(self.len() as Monomial);
        let share = (64 / self.width.max(1)).clamp(1, 32);
        let bits = |(i, &e): (usize, &u32)| ((1u64 << share.min(e as usize)) - 1) << (i * share % 64);
        let mask = exponents.iter().enumerate().map(bits).fold(0, |mask, bits| mask | bits);
        let degree = exponents.iter().sum();
        self.keys.push(Key { hash, mask, degree });
        if 4 * self.len() > self.slots.len() {
            self.slots = vec![VACANT; 2 * self.slots.len()];
            for (m, key) in self.keys.iter().enumerate() {
                let mut slot = self.first_slot(key.hash);
                while self.slots[slot] != VACANT {
                    slot = (slot + 1) & (self.slots.len() - 1);
                }
                self.slots[slot] = m as Monomial;
            }
        }
    }
}
