//! The polynomial of an equation node.

use std::sync::{Arc, OnceLock};

use super::Interned;
use crate::control::{Context, Error, Result};
use crate::poly::{Composition, Poly};

/// A polynomial of the node's level whose initial vanishes nowhere on the base. Clones are cheap.
#[derive(Clone, Debug)]
pub(crate) enum Definition {
    Explicit(Interned),
    /// A cofactor that is not written out, because that can be costly and is seldom needed.
    Quotient(Arc<Quotient>),
    /// An irreducible polynomial of level 1 that is not written out, because it is exponentially longer than its parts.
    Composed(Arc<Composed>),
}

#[derive(Debug)]
pub(crate) struct Composed {
    composition: Composition,
    mdeg: usize,
    expansion: OnceLock<Interned>,
}

/// `dividend / divisor`, which is exact at every point of the base and is defined up to a non-zero factor there.
#[derive(Debug)]
pub(crate) struct Quotient {
    pub dividend: Definition,
    pub divisor: Definition,
    /// Whether this is the dividend's squarefree part. If not, the dividend is squarefree itself.
    pub(super) radical: bool,
    /// A polynomial whose gcd with the dividend is the divisor, if one is at hand.
    pub(super) partner: Option<Interned>,
    mdeg: usize,
    expansion: OnceLock<Interned>,
}

/// A definition that is squarefree, and coprime to its siblings, at every point of the base.
#[derive(Clone, Debug)]
pub(crate) struct Equation {
    pub definition: Definition,
    multiples: Option<Arc<[Interned]>>,
}

impl Equation {
    pub(super) fn dividing(definition: Definition, multiples: &[Interned]) -> Equation {
        let derived = multiples.iter().any(|multiple| Some(multiple) != definition.explicit());
        Equation { definition, multiples: derived.then(|| multiples.into()) }
    }

    /// Polynomials that this one was derived from, with invertible initials. It divides each above the base.
    pub(crate) fn multiples(&self) -> &[Interned] {
        self.multiples.as_deref().unwrap_or_default()
    }

    /// An estimate of the memory that the equation does not share.
    pub(super) fn bytes(&self) -> usize {
        self.multiples.as_ref().map_or(0, |multiples| size_of::<Quotient>() + 8 * multiples.len())
    }
}

impl Definition {
    /// The definition by `p`, outside any tree.
    pub fn new(p: Poly, cx: &Context) -> Result<Definition> {
        Ok(Definition::Explicit(Interned::loose(p.normalized(cx)?)))
    }

    pub(super) fn composed(composition: Composition) -> Result<Definition> {
        let mdeg = composition.degree().ok_or_else(|| Error::too_large("a degree would not fit in a word"))?;
        Ok(Definition::Composed(Arc::new(Composed { composition, mdeg, expansion: OnceLock::new() })))
    }

    pub(super) fn quotient(dividend: Definition, divisor: Definition, partner: Option<Interned>) -> Definition {
        Definition::divided(dividend, divisor, false, partner)
    }

    /// The squarefree part of `p`, given its derivative and their gcd.
    pub(super) fn radical(p: &Interned, der: Interned, repeated: Interned) -> Definition {
        Definition::divided(Definition::Explicit(p.clone()), Definition::Explicit(repeated), true, Some(der))
    }

    fn divided(dividend: Definition, divisor: Definition, radical: bool, partner: Option<Interned>) -> Definition {
        let mdeg = dividend.mdeg() - divisor.mdeg();
        Definition::Quotient(Arc::new(Quotient {
            dividend,
            divisor,
            radical,
            partner,
            mdeg,
            expansion: OnceLock::new(),
        }))
    }

    /// The degree in the node's variable.
    pub fn mdeg(&self) -> usize {
        match self {
            Definition::Explicit(p) => p.mdeg(),
            Definition::Quotient(q) => q.mdeg,
            Definition::Composed(c) => c.mdeg,
        }
    }

    pub(super) fn level(&self) -> usize {
        match self {
            Definition::Explicit(p) => p.level(),
            Definition::Quotient(q) => q.dividend.level(),
            Definition::Composed(_) => 1,
        }
    }

    /// The number of explicit polynomials that this is made of.
    pub(super) fn operands(&self) -> usize {
        match self {
            Definition::Explicit(_) | Definition::Composed(_) => 1,
            Definition::Quotient(q) => q.dividend.operands() + q.divisor.operands(),
        }
    }

    pub(crate) fn explicit(&self) -> Option<&Interned> {
        match self {
            Definition::Explicit(p) => Some(p),
            Definition::Quotient(_) | Definition::Composed(_) => None,
        }
    }

    /// Whether both are made of the same polynomials in the same way.
    pub(super) fn is(&self, other: &Definition) -> bool {
        match (self, other) {
            (Definition::Explicit(p), Definition::Explicit(q)) => p == q,
            (Definition::Quotient(p), Definition::Quotient(q)) => {
                p.dividend.is(&q.dividend) && p.divisor.is(&q.divisor)
            }
            (Definition::Composed(p), Definition::Composed(q)) => Arc::ptr_eq(p, q),
            _ => false,
        }
    }

    /// A polynomial with the same roots above the base. It is written out once.
    pub fn expand(&self, cx: &Context) -> Result<Interned> {
        match self {
            Definition::Explicit(p) => Ok(p.clone()),
            Definition::Quotient(q) => once(&q.expansion, || {
                cx.descend()?;
                let (dividend, divisor) = (q.dividend.expand(cx)?, q.divisor.expand(cx)?);
                dividend.cofactor(&divisor, q.partner.as_deref(), cx)?.primitive_part(cx)?.normalized(cx)
            }),
            Definition::Composed(c) => once(&c.expansion, || c.composition.expand(cx)),
        }
    }
}

fn once(expansion: &OnceLock<Interned>, expand: impl FnOnce() -> Result<Poly>) -> Result<Interned> {
    if let Some(known) = expansion.get() {
        return Ok(known.clone());
    }
    let new = expand()?;
    Ok(expansion.get_or_init(|| Interned::loose(new)).clone())
}
