//! Polynomials that are stored once and compared by address.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::Arc;

use crate::poly::Poly;

/// A normalized polynomial (content 1, positive leading integer) that a tree and its clones store once.
///
/// Equality and hashing go by address, so no result may depend on the order of a hash table of them.
#[derive(Clone)]
pub(crate) struct Interned(pub(super) Arc<Poly>);

impl Deref for Interned {
    type Target = Poly;
    fn deref(&self) -> &Poly {
        &self.0
    }
}

impl PartialEq for Interned {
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
        self.0.fmt(f)
    }
}
