//! Arithmetic modulo several primes at once, a prime in each lane of a vector.
//!
//! An algorithm is written once, against [`Lanes`], as if for one prime. A [`Field`] is the portable case of one lane.

#[cfg(target_arch = "x86_64")]
mod fma;
#[cfg(target_arch = "x86_64")]
mod ifma;

use super::Field;

/// The product of `WIDTH` prime fields. Loops over its vectors belong inside [`Lanes::run`].
pub(crate) trait Lanes: Copy {
    const WIDTH: usize;
    /// An element of each field, multiplied by a radix that depends on the implementation.
    type Vector: Copy + Send + Sync;

    fn new(fields: &[Field]) -> Self;
    /// Calls `body`, compiled for this instruction set as far as it is inlined.
    fn run<T>(&self, body: impl FnOnce() -> T) -> T;

    /// The vector that stores `word(lane)`, which is below that lane's prime.
    fn store(&self, word: impl Fn(usize) -> u64) -> Self::Vector;
    /// The vector that stores one word below 2^48 in every lane.
    fn splat(&self, word: u64) -> Self::Vector;
    /// The word stored in a lane, in `0..prime`.
    fn stored(a: &Self::Vector, lane: usize, prime: u64) -> u64;
    /// Multiplying by this turns the stored word into the element's value.
    fn radix(&self) -> Self::Vector;

    fn add(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The sum of at most four products.
    fn dot<const N: usize>(&self, a: [Self::Vector; N], b: [Self::Vector; N]) -> Self::Vector;
    /// Whether `a` is zero; `None` if the lanes disagree.
    fn is_zero(&self, a: Self::Vector) -> Option<bool>;

    #[inline(always)]
    fn zero(&self) -> Self::Vector {
        self.splat(0)
    }

    #[inline(always)]
    fn one(&self) -> Self::Vector {
        self.mul(self.splat(1), self.radix())
    }

    #[inline(always)]
    fn neg(&self, a: Self::Vector) -> Self::Vector {
        self.sub(self.zero(), a)
    }

    #[inline(always)]
    fn mul(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.dot([a], [b])
    }

    /// `factor * base^exponent`.
    #[inline(always)]
    fn mul_pow(&self, mut factor: Self::Vector, mut base: Self::Vector, mut exponent: u64) -> Self::Vector {
        while exponent > 0 {
            if exponent % 2 == 1 {
                factor = self.mul(factor, base);
            }
            exponent /= 2;
            if exponent > 0 {
                base = self.mul(base, base);
            }
        }
        factor
    }
}

impl Lanes for Field {
    const WIDTH: usize = 1;
    type Vector = u64;

    fn new(fields: &[Field]) -> Field {
        fields[0]
    }

    #[inline(always)]
    fn run<T>(&self, body: impl FnOnce() -> T) -> T {
        body()
    }

    fn store(&self, word: impl Fn(usize) -> u64) -> u64 {
        word(0)
    }

    #[inline(always)]
    fn splat(&self, word: u64) -> u64 {
        word
    }

    #[inline(always)]
    fn stored(a: &u64, _: usize, _: u64) -> u64 {
        *a
    }

    #[inline(always)]
    fn radix(&self) -> u64 {
        self.radix
    }

    #[inline(always)]
    fn add(&self, a: u64, b: u64) -> u64 {
        Field::add(self, a, b)
    }

    #[inline(always)]
    fn sub(&self, a: u64, b: u64) -> u64 {
        Field::sub(self, a, b)
    }

    #[inline(always)]
    fn dot<const N: usize>(&self, a: [u64; N], b: [u64; N]) -> u64 {
        self.reduce_wide((0..N).map(|i| a[i] as u128 * b[i] as u128).sum())
    }

    #[inline(always)]
    fn is_zero(&self, a: u64) -> Option<bool> {
        Some(a == 0)
    }
}

/// Work that is generic in its lanes.
pub(crate) trait LaneTask {
    type Output;
    fn run<L: Lanes>(self) -> Self::Output;
}

/// An implementation of [`Lanes`] that this processor has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Backend(Kind);

#[derive(Clone, Copy, Debug)]
enum Kind {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Fma,
    #[cfg(target_arch = "x86_64")]
    Ifma,
}

impl Backend {
    /// All of them, slowest first.
    pub fn available() -> impl Iterator<Item = Backend> {
        let kinds = [
            Some(Kind::Portable),
            #[cfg(target_arch = "x86_64")]
            fma::is_available().then_some(Kind::Fma),
            #[cfg(target_arch = "x86_64")]
            ifma::is_available().then_some(Kind::Ifma),
        ];
        kinds.into_iter().flatten().map(Backend)
    }

    pub fn fastest() -> Backend {
        Backend::available().last().unwrap_or(Backend(Kind::Portable))
    }

    pub fn width(self) -> usize {
        struct Width;
        impl LaneTask for Width {
            type Output = usize;
            fn run<L: Lanes>(self) -> usize {
                L::WIDTH
            }
        }
        self.run(Width)
    }

    pub fn run<T: LaneTask>(self, task: T) -> T::Output {
        match self.0 {
            Kind::Portable => task.run::<Field>(),
            #[cfg(target_arch = "x86_64")]
            Kind::Fma => task.run::<fma::Fma>(),
            #[cfg(target_arch = "x86_64")]
            Kind::Ifma => task.run::<ifma::Ifma>(),
        }
    }
}
