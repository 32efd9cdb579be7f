//! Four lanes of `f64` with AVX2 and fused multiply-add. The radix is 1.
//!
//! A lane holds an integer of magnitude at most `0.75 p`, and every step is exact. A product is split into its rounded
//! value and the error. Its quotient by `p < 2^50` is below `0.57 * 2^50` and suffers three roundings, so it is off by
//! at most `0.5 + 3 * 0.57 / 8 < 0.75`.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::{Field, Lanes};

pub(super) fn is_available() -> bool {
    is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")
}

/// A value exists only on a processor that has the instructions.
#[derive(Clone, Copy)]
pub(super) struct Fma {
    prime: __m256d,
    reciprocal: __m256d,
}

fn vector(value: impl Fn(usize) -> f64) -> __m256d {
    // SAFETY: both types are 32 bytes of plain data.
    unsafe { transmute::<[f64; 4], __m256d>(std::array::from_fn(value)) }
}

impl Fma {
    /// `a` less the nearest multiple of the prime.
    #[inline(always)]
    fn remainder(&self, a: __m256d) -> __m256d {
        const NEAREST: i32 = _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC;
        // SAFETY: `self` proves that the instructions exist.
        unsafe { _mm256_fnmadd_pd(_mm256_round_pd::<NEAREST>(_mm256_mul_pd(a, self.reciprocal)), self.prime, a) }
    }
}

impl Lanes for Fma {
    const WIDTH: usize = 4;
    type Vector = __m256d;

    fn new(fields: &[Field]) -> Fma {
        assert!(is_available());
        Fma { prime: vector(|i| fields[i].prime() as f64), reciprocal: vector(|i| 1.0 / fields[i].prime() as f64) }
    }

    #[inline(always)]
    fn run<T>(&self, body: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,fma")]
        fn enabled<T>(body: impl FnOnce() -> T) -> T {
            body()
        }
        // SAFETY: `self` proves that the instructions exist.
        unsafe { enabled(body) }
    }

    fn store(&self, word: impl Fn(usize) -> u64) -> __m256d {
        self.remainder(vector(|i| word(i) as f64))
    }

    #[inline(always)]
    fn splat(&self, word: u64) -> __m256d {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { _mm256_set1_pd(word as i64 as f64) }
    }

    #[inline(always)]
    fn stored(a: &__m256d, lane: usize, prime: u64) -> u64 {
        // SAFETY: both types are 32 bytes of plain data, and the array needs less alignment.
        let value = unsafe { transmute::<&__m256d, &[f64; 4]>(a)[lane] } as i64 as u64;
        value.min(value.wrapping_add(prime))
    }

    #[inline(always)]
    fn radix(&self) -> __m256d {
        self.splat(1)
    }

    #[inline(always)]
    fn add(&self, a: __m256d, b: __m256d) -> __m256d {
        // SAFETY: `self` proves that the instructions exist.
        self.remainder(unsafe { _mm256_add_pd(a, b) })
    }

    #[inline(always)]
    fn sub(&self, a: __m256d, b: __m256d) -> __m256d {
        // SAFETY: `self` proves that the instructions exist.
        self.remainder(unsafe { _mm256_sub_pd(a, b) })
    }

    #[inline(always)]
    fn dot<const N: usize>(&self, a: [__m256d; N], b: [__m256d; N]) -> __m256d {
        let mut sum = self.zero();
        for i in 0..N {
            // SAFETY: `self` proves that the instructions exist.
            unsafe {
                let rounded = _mm256_mul_pd(a[i], b[i]);
                let product = _mm256_add_pd(self.remainder(rounded), _mm256_fmsub_pd(a[i], b[i], rounded));
                sum = if i == 0 { product } else { _mm256_add_pd(sum, product) };
            }
        }
        if N > 1 { self.remainder(sum) } else { sum }
    }

    #[inline(always)]
    fn is_zero(&self, a: __m256d) -> Option<bool> {
        // SAFETY: `self` proves that the instructions exist.
        let zeros = unsafe { _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_EQ_OQ>(a, self.zero())) };
        (zeros == 0 || zeros == 0xf).then_some(zeros != 0)
    }
}
