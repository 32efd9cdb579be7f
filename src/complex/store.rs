//! Interned polynomials and memoised algebra, shared by a tree and its clones.
//!
//! Sibling branches ask for the same factorisations and subresultants again and again. What the store holds changes
//! how long an answer takes and never the answer, so it need not be rolled back when a call is stopped.
//!
//! Vertices know polynomials by id, so a polynomial must keep its id for as long as a tree that has met it lives.
//! Each refinement therefore has a generation of the store, which pins what it is given and keeps the generations
//! before it. What no generation pins is swept away.

use std::hash::BuildHasher;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, Weak};

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::Interned;
use super::interned::Entry;
use super::node::{Children, Stack};
use super::sharded::Sharded;
use crate::control::{Context, Error, ErrorKind, Result, lock};
use crate::poly::{self, Poly};

/// What a memo entry takes, with the slack of its hash table and a possible entry in the sieve.
const MEMO_BYTES: usize = 96;
/// A sweep takes time by the size of the tables, so it waits until this part of them may be unused, and so many bytes.
const SWEEP_PART: usize = 4;
const SWEEP_BYTES: usize = 64 << 10;
/// Under a budget it waits only until the unused bytes may be this part of the room that is left.
const SWEEP_PART_OF_ROOM: usize = 16;

/// One generation. The vertices of a tree were refined with its generation or with those before that.
#[derive(Default)]
pub(super) struct Store {
    shared: Arc<Shared>,
    number: u64,
    pins: Mutex<Pins>,
}

#[derive(Default)]
struct Pins {
    polys: FxHashSet<Interned>,
    bytes: usize,
    parent: Option<Arc<Store>>,
    /// A stopped refinement, whose work is kept for a retry until the next refinement ends.
    stopped: Option<Arc<Store>>,
}

#[derive(Default)]
struct Shared {
    tables: Mutex<Tables>,
    bytes: AtomicUsize,
    /// The memory of the stacks that are alive.
    stack_bytes: Arc<AtomicUsize>,
    /// The memory of what has lost a pin since the last sweep.
    unpinned: AtomicUsize,
    last_generation: AtomicU64,
}

#[derive(Default)]
struct Tables {
    /// By the hash of the value.
    polys: Sharded<u64, Vec<Interned>>,
    memo: Sharded<Question, Weak<Entry>>,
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
        lock(&self.shared.tables)
    }

    /// The memory taken by the store and by the trees that use it.
    pub fn bytes(&self) -> usize {
        self.shared.bytes.load(Relaxed) + self.shared.stack_bytes.load(Relaxed)
    }

    /// Makes a finished stack part of the store's memory.
    pub fn seal(&self, stack: Stack) -> Children {
        Children::new(stack, &self.shared.stack_bytes)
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
            return self.pin(found.clone());
        }
        *last_id += 1;
        let interned = Interned::new(normalized, *last_id);
        self.shared.bytes.fetch_add(interned.0.bytes, Relaxed);
        alike.push(interned.clone());
        self.pin(interned)
    }

    /// Whatever leaves the tables comes through here. Factors and initials are kept by their polynomial.
    #[inline]
    fn pin(&self, p: Interned) -> Interned {
        if p.0.pinned_by.load(Relaxed) != self.stamp() {
            let mut pins = lock(&self.pins);
            pins.bytes += if pins.polys.insert(p.clone()) { p.0.bytes } else { 0 };
            p.0.pinned_by.store(self.stamp(), Relaxed);
        }
        p
    }

    /// Not 0, which new entries have.
    fn stamp(&self) -> u64 {
        self.number + 1
    }

    fn recall(&self, question: Question) -> Option<Interned> {
        let answer = self.tables().memo.get(&question)?.upgrade()?;
        Some(self.pin(Interned(answer)))
    }

    fn remember(&self, question: Question, answer: Poly, cx: &Context) -> Result<Interned> {
        let answer = self.intern(answer, cx)?;
        if self.tables().memo.insert(question, Arc::downgrade(&answer.0)) {
            self.shared.bytes.fetch_add(MEMO_BYTES, Relaxed);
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

    /// The generation for a refinement of a tree that has this one. It ends with [`Store::commit`] or [`Store::abandon`].
    pub fn branch(self: &Arc<Store>, cx: &Context) -> Arc<Store> {
        self.absorb_ancestors();
        if self.bytes() > cx.room() / 2 {
            drop(self.take_stopped());
        }
        self.shared.sweep_above(cx.room().saturating_sub(self.bytes()) / SWEEP_PART_OF_ROOM);
        self.child(None)
    }

    /// Ends a refinement of this generation that has succeeded.
    pub fn commit(&self) {
        drop(self.take_stopped());
    }

    /// Ends the refinement with the generation `failed`. Its work is kept if the call was stopped and may be repeated.
    pub fn abandon(self: &mut Arc<Store>, mut failed: Arc<Store>, error: Error) -> Error {
        let earlier = self.take_stopped();
        if matches!(error.kind(), ErrorKind::Timeout | ErrorKind::Cancelled) {
            failed.absorb_ancestors();
            // Only its pins are wanted, and its hold on this generation would keep that from being absorbed.
            drop(Arc::get_mut(&mut failed).and_then(|failed| lock(&failed.pins).parent.take()));
            *self = self.child(Some(failed));
        }
        error.leaving(earlier)
    }

    fn child(self: &Arc<Store>, stopped: Option<Arc<Store>>) -> Arc<Store> {
        let number = self.shared.last_generation.fetch_add(1, Relaxed) + 1;
        let pins = Pins { parent: Some(self.clone()), stopped, ..Pins::default() };
        Arc::new(Store { shared: self.shared.clone(), number, pins: Mutex::new(pins) })
    }

    fn take_stopped(&self) -> Option<Arc<Store>> {
        lock(&self.pins).stopped.take()
    }

    /// Takes over the pins of the generations that only this one keeps, so that a long history pins nothing twice.
    fn absorb_ancestors(&self) {
        let pins = &mut *lock(&self.pins);
        while let Some(parent) = pins.parent.take_if(|parent| Arc::strong_count(parent) == 1) {
            let mut older = std::mem::take(&mut *lock(&parent.pins));
            if older.polys.len() > pins.polys.len() {
                std::mem::swap(&mut older.polys, &mut pins.polys);
                pins.bytes = older.bytes;
            }
            for p in older.polys {
                let bytes = p.0.bytes;
                pins.bytes += if pins.polys.insert(p) { bytes } else { 0 };
            }
            pins.parent = older.parent;
        }
    }
}

/// A history can be long, so it is ended in a loop.
impl Drop for Store {
    fn drop(&mut self) {
        let take_pins = |store: &Store| std::mem::take(&mut *lock(&store.pins));
        let (mut next, mut unpinned) = (Some(take_pins(self)), 0);
        while let Some(pins) = next {
            unpinned += pins.bytes;
            drop(pins.stopped);
            next = pins.parent.and_then(Arc::into_inner).map(|parent| take_pins(&parent));
        }
        if unpinned > 0 && Arc::strong_count(&self.shared) > 1 {
            self.shared.unpinned.fetch_add(unpinned, Relaxed);
            self.shared.sweep_above(SWEEP_BYTES.max(self.shared.bytes.load(Relaxed) / SWEEP_PART));
        }
    }
}

impl Shared {
    /// Frees what nothing else refers to, if that may be more than so many `bytes`.
    fn sweep_above(&self, bytes: usize) {
        if self.unpinned.load(Relaxed) <= bytes {
            return;
        }
        self.unpinned.store(0, Relaxed);
        let Tables { polys, memo, .. } = &mut *lock(&self.tables);
        let mut freed = FxHashSet::default();
        // Dropping a polynomial can leave its factors and its initial unused.
        let mut again = true;
        while std::mem::take(&mut again) {
            polys.retain(|_, alike| {
                for unused in alike.extract_if(.., |p| Arc::strong_count(&p.0) == 1) {
                    self.bytes.fetch_sub(unused.0.bytes, Relaxed);
                    freed.insert(unused.id());
                    again = true;
                }
                !alike.is_empty()
            });
        }
        memo.retain(|question, answer| {
            let alive = answer.strong_count() > 0 && !question.operands().iter().any(|id| freed.contains(id));
            self.bytes.fetch_sub(if alive { 0 } else { MEMO_BYTES }, Relaxed);
            alive
        });
    }
}

impl Question {
    fn operands(&self) -> [u64; 2] {
        use Question::*;
        match *self {
            Tail(id) | Der(id) | PrimitivePart(id) | Discriminant(id) => [id, id],
            Subresultant(p, f, _) => [p, f],
        }
    }
}

/// Subresultants are stored up to sign, so the order of the pair does not matter.
fn subresultant_question(p: &Interned, f: &Interned, i: usize) -> Question {
    Question::Subresultant(p.id().min(f.id()), p.id().max(f.id()), i as u32)
}
