//! The opaque types. Each owns its value, and through it shares whatever else it needs.

use super::guard::Export;
use super::prelude::*;
use crate::{
    CancelToken, Cell, Cells, Formula, Limits, Node, Polynomial, Problem, Rational, RealAlgebraic, Ring, Session,
    Summary, Tree, Witness,
};

/// Limits for the calls that are given it, and the details of the last of them that failed.
pub struct cyl_context {
    pub limits: Limits,
    pub failure: Failure,
}

impl Default for cyl_context {
    fn default() -> cyl_context {
        cyl_context { limits: Limits::new(), failure: CYL_OK.into() }
    }
}

/// A flag that stops the calls whose contexts watch it.
pub struct cyl_token(CancelToken);

/// A rational number of any size, in lowest terms. Integers are rationals too.
pub struct cyl_rational(Rational);

/// A real algebraic number: a minimal polynomial over Q, and which of its real roots is meant.
pub struct cyl_algebraic(RealAlgebraic);

/// Named variables in a fixed order. The last is projected away first.
pub struct cyl_ring(Ring);

/// A polynomial with rational coefficients in the variables of a ring.
pub struct cyl_poly(Polynomial);

/// A cylindrical tree of complex space, refined one polynomial at a time.
pub struct cyl_tree(pub Tree);

/// A node and the path down to it, in the tree as it was when the node was taken.
pub struct cyl_node(Node);

/// A lazy iterator over the nodes of one level.
pub struct cyl_nodes(pub Box<dyn Iterator<Item = Node> + Send>);

/// A connected subset of real space on which every decided input has one sign.
pub struct cyl_cell(Cell);

/// A lazy iterator over cells, in the lexicographic order of their indices.
pub struct cyl_cells(pub Cells);

/// A count of cells by their sign vectors.
pub struct cyl_summary(Summary);

/// A first-order formula over the reals.
pub struct cyl_formula(Formula);

/// An exact value for each variable of a ring.
pub struct cyl_witness(Witness);

/// The variables, bare polynomials and formulas of an input file.
pub struct cyl_problem(Problem);

/// An SMT-LIB 2.6 solver for real arithmetic.
pub struct cyl_session(pub Session);

/// A handle that threads may share.
pub trait Handle: Send + Sync {
    type Value;
    fn value(&self) -> &Self::Value;
}

macro_rules! handles {
    ($($handle:ident($value:ty)),*) => {$(
        impl $crate::ffi::handles::Handle for $handle {
            type Value = $value;
            fn value(&self) -> &$value {
                &self.0
            }
        }

        impl $crate::ffi::guard::Export<Box<$handle>> for $value {
            fn export(self) -> Box<$handle> {
                Box::new($handle(self))
            }
        }

        impl $crate::ffi::guard::Export<Option<Box<$handle>>> for Option<$value> {
            fn export(self) -> Option<Box<$handle>> {
                self.map($crate::ffi::guard::Export::export)
            }
        }
    )*};
}

pub(super) use handles;

handles! {
    cyl_token(CancelToken), cyl_rational(Rational), cyl_algebraic(RealAlgebraic), cyl_ring(Ring), cyl_poly(Polynomial),
    cyl_tree(Tree), cyl_node(Node), cyl_cell(Cell), cyl_cells(Cells), cyl_summary(Summary), cyl_formula(Formula),
    cyl_witness(Witness), cyl_problem(Problem), cyl_session(Session)
}

impl Export<Box<cyl_context>> for cyl_context {
    fn export(self) -> Box<cyl_context> {
        Box::new(self)
    }
}

impl Export<Box<cyl_nodes>> for cyl_nodes {
    fn export(self) -> Box<cyl_nodes> {
        Box::new(self)
    }
}
