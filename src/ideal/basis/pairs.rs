//! The critical pairs of a growing basis, thinned by Gebauer and Möller's criteria.

use super::monomial::{Monomial, Monomials, ONE};

#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub members: [Member; 2],
    pub lcm: Monomial,
}

/// A polynomial of the basis.
#[derive(Clone, Copy)]
pub(super) struct Member {
    pub poly: u32,
    pub lead: Monomial,
}

#[derive(Clone, Default)]
pub(super) struct Pairs {
    /// The members whose leading monomial no later one divides, oldest first.
    pub minimal: Vec<Member>,
    pub pending: Vec<Pair>,
}

impl Pairs {
    /// Adds a member whose leading monomial no earlier one divides. Returns the work done.
    pub fn insert(&mut self, new: Member, monomials: &mut Monomials) -> usize {
        let mut work = 3 * self.pending.len() + 8 * monomials.cost() * self.minimal.len();
        self.pending.retain(|Pair { members, lcm }| {
            !monomials.divides(new.lead, *lcm) || members.iter().any(|old| monomials.is_lcm(old.lead, new.lead, *lcm))
        });
        let pair = |&old: &Member| Pair { members: [old, new], lcm: monomials.lcm(old.lead, new.lead) };
        let mut fresh: Vec<Pair> = self.minimal.iter().map(pair).collect();
        let degree = |m: Monomial| monomials.degree(m);
        let overlaps = |pair: &Pair| degree(pair.lcm) < degree(pair.members[0].lead) + degree(new.lead);
        fresh.sort_by_key(|pair| (degree(pair.lcm), overlaps(pair)));
        let mut kept: Vec<Pair> = Vec::new();
        for pair in fresh {
            work += kept.len();
            if !kept.iter().any(|other| monomials.divides(other.lcm, pair.lcm)) {
                kept.push(pair);
            }
        }
        self.pending.extend(kept.into_iter().filter(overlaps));
        self.minimal.retain(|old| !monomials.divides(new.lead, old.lead));
        self.minimal.push(new);
        if new.lead == ONE {
            self.pending.clear();
        }
        work
    }

    /// The members whose leading monomial divides `m`.
    #[inline]
    pub fn divisors(&self, m: Monomial, monomials: &Monomials) -> impl Iterator<Item = Member> {
        self.minimal.iter().copied().filter(move |member| monomials.divides(member.lead, m))
    }

    pub fn bytes(&self) -> usize {
        self.pending.capacity() * size_of::<Pair>()
    }
}
