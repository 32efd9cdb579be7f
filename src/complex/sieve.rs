//! A quick proof of coprimality above a root of level 1.
//!
//! Above each such root every pair of curves is compared, and all but one or two are coprime. The generic branch has
//! factored their resultants, so a pair keeps one bit per factor, and a root whose bit is clear is not among them.

use super::sharded::Sharded;
use super::{Interned, Path};

/// For pairs of polynomials of level 2, by id: the bits of their resultant's factors.
#[derive(Default)]
pub(super) struct Sieve(Sharded<(u64, u64), u64>);

fn bit(factor: &Interned) -> u64 {
    1 << (factor.id() % 64)
}

impl Path<'_> {
    /// Notes the non-zero `resultant` of `p` and `f`, if the path is the generic one of level 1.
    pub(super) fn fill_sieve(&mut self, p: &Interned, f: &Interned, resultant: &Interned) {
        if p.level() == 2 && self.vertex(1).equation().is_none() {
            let bits = match resultant.known_factors() {
                _ if resultant.level() == 0 => 0,
                Some([]) => bit(resultant),
                Some(factors) => factors.iter().fold(0, |bits, (factor, _)| bits | bit(factor)),
                None => return,
            };
            self.sieve.0.insert((p.id(), f.id()), bits);
        }
    }

    /// Whether the sieve shows that `p` has no root on the equation at `position` in its stack.
    #[inline]
    pub(super) fn sieved_out(&self, p: &Interned, position: usize) -> bool {
        let shown = || {
            let root = self.vertex(1).equation()?.definition.explicit()?;
            let f = self.equation_at(2, position).definition.explicit()?;
            Some(self.sieve.0.get(&(p.id(), f.id()))? & bit(root) == 0)
        };
        p.level() == 2 && shown() == Some(true)
    }
}
