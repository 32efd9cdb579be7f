//! Interned polynomials and memoised algebra, shared by a tree and its clones.
//!
//! Sibling branches ask for the same factorisations and subresultants again and again. What the store holds changes
//! how long an answer takes and never the answer, so it need not be rolled back when a call is stopped.

use std::hash::BuildHasher;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard};

use rustc_hash::FxBuildHasher;

use super::Interned;
use super::interned::Entry;
use super::node::{Children, Stack};
use super::sharded::Sharded;
use crate::control::{Context, Error, Result, lock};
use crate::poly::{self, Poly};

/// What a memo entry takes, with the slack of its hash table and a possible entry in the sieve.
const MEMO_BYTES: usize = 96;

#[derive(Default)]
pub(super) struct Store {
    tables: Mutex<Tables>,
    bytes: AtomicUsize,
    /// The memory of the stacks that are alive.
    stack_bytes: Arc<AtomicUsize>,
}

#[derive(Default)]
struct Tables {
    /// By the hash of the value.
    polys: Sharded<u64, Vec<Interned>>,
    memo: Sharded<Question, Interned>,
    last_id: u64,
}

/// An operation on polynomials, which are named by id.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Question {
    Tail(u64),
    Der(u64),
    PrimitivePart(u64),
    Discriminant(u64),
    Subresultant(u64, u64, u32),
}

impl Store {
    fn tables(&self) -> MutexGuard<'_, Tables> {
        lock(&self.tables)
    }

    /// The memory taken by the store and by the trees that use it.
    pub fn bytes(&self) -> usize {
        self.bytes.load(Relaxed) + self.stack_bytes.load(Relaxed)
    }

    /// Makes a finished stack part of the store's memory.
    pub fn seal(&self, stack: Stack) -> Children {
        Children::new(stack, &self.stack_bytes)
    }

    /// The stored associate of `p`.
    pub fn intern(&self, p: Poly, cx: &Context) -> Result<Interned> {
        let interned = self.insert(p.normalized(cx)?);
        cx.tick(200 + 20 * interned.words())?;
        Ok(interned)
    }

    /// This store's copy of a polynomial from elsewhere.
    pub fn adopt(&self, p: &Interned) -> Interned {
        self.insert(Poly::clone(p))
    }

    fn insert(&self, normalized: Poly) -> Interned {
        let hash = FxBuildHasher.hash_one(&normalized);
        let Tables { polys, last_id, .. } = &mut *self.tables();
        let alike = polys.entry(hash).or_insert_with(|| Vec::with_capacity(1));
        if let Some(found) = alike.iter().find(|p| ***p == normalized) {
            return found.clone();
        }
        *last_id += 1;
        let interned = Interned::new(normalized, *last_id);
        self.bytes.fetch_add(footprint(&interned), Relaxed);
        alike.push(interned.clone());
        interned
    }

    fn recall(&self, question: Question) -> Option<Interned> {
        self.tables().memo.get(&question).cloned()
    }

    fn remember(&self, question: Question, answer: Poly, cx: &Context) -> Result<Interned> {
        let answer = self.intern(answer, cx)?;
        if self.tables().memo.insert(question, answer.clone()) {
            self.bytes.fetch_add(MEMO_BYTES, Relaxed);
        }
        Ok(answer)
    }

    fn memoised(&self, question: Question, compute: impl FnOnce() -> Result<Poly>, cx: &Context) -> Result<Interned> {
        self.recall(question).map_or_else(|| self.remember(question, compute()?, cx), Ok)
    }

    /// The irreducible factors of the non-constant `p` with their multiplicities, lowest level first.
    /// The list is empty if `p` is irreducible.
    pub fn proper_factors<'p>(&self, p: &'p Interned, cx: &Context) -> Result<&'p [(Interned, usize)]> {
        if let Some(factors) = p.0.factors.get() {
            return Ok(factors);
        }
        let mut factors = p.factor(cx)?.factors;
        if let [(_, 1)] = factors[..] {
            factors.clear();
        }
        let factors: Box<[_]> = factors.into_iter().map(|(factor, power)| (self.insert(factor), power)).collect();
        for (factor, _) in &factors {
            factor.0.factors.get_or_init(Box::default);
        }
        Ok(p.0.factors.get_or_init(|| factors))
    }

    /// The irreducible factors of `p` with their multiplicities, lowest level first.
    pub fn factors(&self, p: &Interned, cx: &Context) -> Result<Vec<(Interned, usize)>> {
        if p.level() == 0 {
            return Ok(Vec::new());
        }
        let factors = self.proper_factors(p, cx)?;
        Ok(if factors.is_empty() { vec![(p.clone(), 1)] } else { factors.to_vec() })
    }

    /// The initial of the non-constant `p`.
    pub fn init<'p>(&self, p: &'p Interned, cx: &Context) -> Result<&'p Interned> {
        if let Some(init) = p.0.init.get() {
            return Ok(init);
        }
        let init = self.intern(p.init().clone(), cx)?;
        Ok(p.0.init.get_or_init(|| init))
    }

    pub fn tail(&self, p: &Interned, cx: &Context) -> Result<Interned> {
        self.memoised(Question::Tail(p.id()), || Ok(p.tail()), cx)
    }

    pub fn der(&self, p: &Interned, cx: &Context) -> Result<Interned> {
        self.memoised(Question::Der(p.id()), || Ok(p.der()), cx)
    }

    pub fn primitive_part(&self, p: &Interned, cx: &Context) -> Result<Interned> {
        self.memoised(Question::PrimitivePart(p.id()), || p.primitive_part(cx), cx)
    }

    /// The discriminant of `p`, whose main degree is at least 2.
    pub fn discriminant(&self, p: &Interned, cx: &Context) -> Result<Interned> {
        let compute = || poly::resultant(p, &p.der(), cx)?.quotient(p.init(), cx);
        self.memoised(Question::Discriminant(p.id()), compute, cx)
    }

    /// `S_i` of two polynomials of one level, for `i` below both main degrees.
    pub fn subresultant(&self, p: &Interned, f: &Interned, i: usize, cx: &Context) -> Result<Interned> {
        if let Some(known) = self.recall(subresultant_question(p, f, i)) {
            return Ok(known);
        }
        // Whoever needs a third subresultant is likely to need more.
        let chain = poly::subresultants(p, f, if i < 2 { i + 1 } else { 2 * i }, cx)?;
        let mut wanted = None;
        // A resultant is seldom followed by the rest of its chain, so that is not kept.
        for (j, s) in chain.into_iter().enumerate().take(if i == 0 { 1 } else { usize::MAX }).skip(i) {
            wanted.get_or_insert(self.remember(subresultant_question(p, f, j), s, cx)?);
        }
        wanted.ok_or_else(|| Error::internal("a subresultant chain is too short"))
    }

    /// The resultant, if it is at hand. That may decide between two ways to the same result, and nothing else.
    #[inline]
    pub fn known_resultant(&self, p: &Interned, f: &Interned) -> Option<Interned> {
        self.recall(subresultant_question(p, f, 0))
    }

    /// Like [`Store::known_resultant`].
    pub fn has_discriminant(&self, p: &Interned) -> bool {
        self.recall(Question::Discriminant(p.id())).is_some()
    }

    /// A point in time, for [`Store::release_since`].
    pub fn mark(&self) -> u64 {
        self.tables().last_id
    }

    /// Frees what was stored after `mark` and is not in use.
    pub fn release_since(&self, mark: u64) {
        let Tables { polys, memo, .. } = &mut *self.tables();
        let release = |bytes: usize| self.bytes.fetch_sub(bytes, Relaxed);
        memo.retain(|question, answer| {
            let old = question.latest().max(answer.id()) <= mark;
            release(if old { 0 } else { MEMO_BYTES });
            old
        });
        // Dropping a polynomial can leave its factors and its initial unused.
        let mut again = true;
        while std::mem::take(&mut again) {
            polys.retain(|_, alike| {
                for unused in alike.extract_if(.., |p| p.id() > mark && Arc::strong_count(&p.0) == 1) {
                    release(footprint(&unused));
                    again = true;
                }
                !alike.is_empty()
            });
        }
    }
}

impl Question {
    /// The greatest id in it.
    fn latest(&self) -> u64 {
        use Question::*;
        let (Tail(id) | Der(id) | PrimitivePart(id) | Discriminant(id) | Subresultant(_, id, _)) = *self;
        id
    }
}

/// Subresultants are stored up to sign, so the order of the pair does not matter.
fn subresultant_question(p: &Interned, f: &Interned, i: usize) -> Question {
    Question::Subresultant(p.id().min(f.id()), p.id().max(f.id()), i as u32)
}

fn footprint(p: &Interned) -> usize {
    p.bytes() + size_of::<Entry>() + 8 * p.level() + 160
}
