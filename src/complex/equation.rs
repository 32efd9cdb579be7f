//! The polynomial of an equation node.

use std::sync::Arc;

use super::Interned;
use crate::control::{Context, Result};

/// A polynomial of the node's level whose initial vanishes nowhere on the base. Clones are cheap.
#[derive(Clone, Debug)]
pub(crate) enum Definition {
    Explicit(Interned),
    /// A cofactor that is not written out, because that can be costly and is seldom needed.
    Quotient(Arc<Quotient>),
}

/// `dividend / divisor`, which is exact at every point of the base and is defined up to a non-zero factor there.
#[derive(Debug)]
pub(crate) struct Quotient {
    pub dividend: Definition,
    pub divisor: Definition,
}

/// A definition that is squarefree, and coprime to its siblings, at every point of the base.
#[derive(Clone, Debug)]
pub(crate) struct Equation {
    pub definition: Definition,
}

impl Definition {
    /// The degree in the node's variable.
    pub fn mdeg(&self) -> usize {
        match self {
            Definition::Explicit(p) => p.mdeg(),
            Definition::Quotient(q) => q.dividend.mdeg() - q.divisor.mdeg(),
        }
    }

    /// A polynomial with the same roots above the base. A quotient is expanded once.
    pub fn expand(&self, _cx: &Context) -> Result<Interned> {
        unimplemented!()
    }
}
