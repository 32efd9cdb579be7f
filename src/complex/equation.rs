//! The polynomial of an equation node.

use std::sync::{Arc, OnceLock};

use super::Interned;
use super::reduce::reduce;
use super::store::Store;
use crate::control::{Context, Result};
use crate::poly::Poly;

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
    /// Whether this is the dividend's squarefree part. If not, the dividend is squarefree itself.
    pub(super) radical: bool,
    /// The explicit equations of the base, lowest first.
    base: Vec<Interned>,
    mdeg: usize,
    expansion: OnceLock<Interned>,
}

/// A definition that is squarefree, and coprime to its siblings, at every point of the base.
#[derive(Clone, Debug)]
pub(crate) struct Equation {
    pub definition: Definition,
    /// Polynomials that this one was derived from, with invertible initials. It divides each above the base.
    pub(super) multiples: Box<[Interned]>,
}

impl Equation {
    /// The equation `p = 0`, for [`Tree::triangular`](super::Tree::triangular).
    pub fn new(p: Poly, cx: &Context) -> Result<Equation> {
        Ok(Definition::Explicit(Interned::loose(p.normalized(cx)?)).into())
    }
}

impl From<Definition> for Equation {
    fn from(definition: Definition) -> Equation {
        Equation { definition, multiples: Box::default() }
    }
}

impl Definition {
    pub(super) fn quotient(dividend: Definition, divisor: Definition, radical: bool, base: Vec<Interned>) -> Self {
        let mdeg = dividend.mdeg() - divisor.mdeg();
        Definition::Quotient(Arc::new(Quotient { dividend, divisor, radical, base, mdeg, expansion: OnceLock::new() }))
    }

    /// The degree in the node's variable.
    pub fn mdeg(&self) -> usize {
        match self {
            Definition::Explicit(p) => p.mdeg(),
            Definition::Quotient(q) => q.mdeg,
        }
    }

    pub(super) fn explicit(&self) -> Option<&Interned> {
        match self {
            Definition::Explicit(p) => Some(p),
            Definition::Quotient(_) => None,
        }
    }

    /// Whether both are the same object.
    pub(super) fn is(&self, other: &Definition) -> bool {
        match (self, other) {
            (Definition::Explicit(p), Definition::Explicit(q)) => p == q,
            (Definition::Quotient(p), Definition::Quotient(q)) => Arc::ptr_eq(p, q),
            _ => false,
        }
    }

    /// A polynomial with the same roots above the base. A quotient is expanded once.
    pub fn expand(&self, cx: &Context) -> Result<Interned> {
        let q = match self {
            Definition::Explicit(p) => return Ok(p.clone()),
            Definition::Quotient(q) => q,
        };
        if let Some(expansion) = q.expansion.get() {
            return Ok(expansion.clone());
        }
        cx.descend()?;
        let operand = |d: &Definition| reduce(Poly::clone(&*d.expand(cx)?), &q.base, cx);
        let quotient = operand(&q.dividend)?.pquo(&operand(&q.divisor)?, cx)?;
        let expansion = reduce(quotient, &q.base, cx)?.primitive_part(cx)?.normalized(cx)?;
        Ok(q.expansion.get_or_init(|| Interned::loose(expansion)).clone())
    }

    /// The same definition, made of the polynomials of `store`.
    pub(super) fn adopted(&self, store: &Store) -> Definition {
        match self {
            Definition::Explicit(p) => Definition::Explicit(store.adopt(p)),
            Definition::Quotient(q) => {
                Definition::quotient(q.dividend.adopted(store), q.divisor.adopted(store), q.radical, q.base.clone())
            }
        }
    }
}
