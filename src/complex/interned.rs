//! Polynomials that are stored once and compared by address.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::atomic::AtomicU64;
use std::sync::{Arc, OnceLock};

use crate::poly::Poly;

/// An entry's share of the tables that list it, and of the allocator's overhead.
const SLOT_BYTES: usize = 176;

/// A normalized polynomial (content 1, positive leading integer) that a tree and its clones store once.
///
/// Equality and hashing go by address, so no result may depend on the order of a hash table of them.
#[derive(Clone)]
pub(crate) struct Interned(pub(super) Arc<Entry>);

pub(super) struct Entry {
    poly: Poly,
    /// Unique within a store, and never reused.
    pub id: u64,
    pub words: usize,
    pub degrees: Box<[usize]>,
    /// The irreducible factors with their multiplicities, lowest level first; none if this is irreducible itself.
    pub factors: OnceLock<Box<[(Interned, usize)]>>,
    pub init: OnceLock<Interned>,
    /// What the entry takes in a store.
    pub bytes: usize,
    /// The generation of the store that pinned it last.
    pub pinned_by: AtomicU64,
}

impl Interned {
    pub(super) fn new(poly: Poly, id: u64) -> Interned {
        let (words, degrees) = (poly.words(), poly.degrees().into());
        let bytes = poly.bytes() + size_of::<Entry>() + 8 * poly.level() + SLOT_BYTES;
        let (factors, init, pinned_by) = Default::default();
        Interned(Arc::new(Entry { poly, id, words, degrees, factors, init, bytes, pinned_by }))
    }

    /// A polynomial outside every store. [`Store::adopt`](super::store::Store::adopt) brings it into one.
    pub(super) fn loose(poly: Poly) -> Interned {
        Interned::new(poly, 0)
    }

    #[inline]
    pub fn id(&self) -> u64 {
        self.0.id
    }

    /// The proper factors, if they have been computed. Use them only for a faster way to the same result.
    #[inline]
    pub(super) fn known_factors(&self) -> Option<&[(Interned, usize)]> {
        self.0.factors.get().map(|factors| &**factors)
    }

    /// [`Poly::words`], in constant time.
    #[inline]
    pub fn words(&self) -> usize {
        self.0.words
    }

    /// [`Poly::degree`], in constant time.
    #[inline]
    pub fn degree(&self, level: usize) -> usize {
        self.0.degrees.get(level - 1).copied().unwrap_or(0)
    }
}

impl Deref for Interned {
    type Target = Poly;
    #[inline]
    fn deref(&self) -> &Poly {
        &self.0.poly
    }
}

impl PartialEq for Interned {
    #[inline]
    fn eq(&self, other: &Interned) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Interned {}

impl Hash for Interned {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Arc::as_ptr(&self.0).hash(state);
    }
}

impl fmt::Debug for Interned {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.poly.fmt(f)
    }
}
