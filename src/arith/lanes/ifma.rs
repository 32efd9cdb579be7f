//! Eight lanes on the 52-bit multipliers of AVX-512 IFMA, in Montgomery form with radix 2^52.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::{Field, Lanes};

pub(super) fn is_available() -> bool {
    is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512ifma")
}

/// A value exists only on a processor that has the instructions.
#[derive(Clone, Copy)]
pub(super) struct Ifma {
    prime: __m512i,
    /// `1 / prime` modulo 2^52, in the low bits.
    prime_inverse: __m512i,
    radix: __m512i,
}

fn vector(word: impl Fn(usize) -> u64) -> __m512i {
    // SAFETY: both types are 64 bytes of plain data.
    unsafe { transmute::<[u64; 8], __m512i>(std::array::from_fn(word)) }
}

impl Lanes for Ifma {
    const WIDTH: usize = 8;
    type Vector = __m512i;

    fn new(fields: &[Field]) -> Ifma {
        assert!(is_available());
        Ifma {
            prime: vector(|i| fields[i].prime()),
            prime_inverse: vector(|i| fields[i].prime_inverse),
            // A field stores 2^40 as 2^104.
            radix: vector(|i| fields[i].element(1 << 40)),
        }
    }

    #[inline(always)]
    fn run<T>(&self, body: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx512f,avx512ifma")]
        fn enabled<T>(body: impl FnOnce() -> T) -> T {
            body()
        }
        // SAFETY: `self` proves that the instructions exist.
        unsafe { enabled(body) }
    }

    fn store(&self, word: impl Fn(usize) -> u64) -> __m512i {
        vector(word)
    }

    #[inline(always)]
    fn splat(&self, word: u64) -> __m512i {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { _mm512_set1_epi64(word as i64) }
    }

    #[inline(always)]
    fn stored(a: &__m512i, lane: usize, _: u64) -> u64 {
        // SAFETY: both types are 64 bytes of plain data, and the array needs less alignment.
        unsafe { transmute::<&__m512i, &[u64; 8]>(a)[lane] }
    }

    #[inline(always)]
    fn radix(&self) -> __m512i {
        self.radix
    }

    #[inline(always)]
    fn add(&self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the instructions exist.
        unsafe {
            let sum = _mm512_add_epi64(a, b);
            _mm512_min_epu64(sum, _mm512_sub_epi64(sum, self.prime))
        }
    }

    #[inline(always)]
    fn sub(&self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the instructions exist.
        unsafe {
            let difference = _mm512_sub_epi64(a, b);
            _mm512_min_epu64(difference, _mm512_add_epi64(difference, self.prime))
        }
    }

    #[inline(always)]
    fn dot<const N: usize>(&self, a: [__m512i; N], b: [__m512i; N]) -> __m512i {
        // Four products stay below `prime * 2^52`, as Montgomery's reduction requires.
        const { assert!(N <= 4) };
        let zero = self.zero();
        let (mut low, mut high) = (zero, zero);
        // SAFETY: `self` proves that the instructions exist.
        unsafe {
            for i in 0..N {
                low = _mm512_madd52lo_epu64(low, a[i], b[i]);
                high = _mm512_madd52hi_epu64(high, a[i], b[i]);
            }
            if N > 1 {
                high = _mm512_add_epi64(high, _mm512_srli_epi64::<52>(low));
            }
            let multiplier = _mm512_madd52lo_epu64(zero, low, self.prime_inverse);
            self.sub(high, _mm512_madd52hi_epu64(zero, multiplier, self.prime))
        }
    }

    #[inline(always)]
    fn is_zero(&self, a: __m512i) -> Option<bool> {
        // SAFETY: `self` proves that the instructions exist.
        let zeros = unsafe { _mm512_testn_epi64_mask(a, a) };
        (zeros == 0 || zeros == 0xff).then_some(zeros != 0)
    }
}
