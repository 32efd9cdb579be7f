//! Terms: real-valued expressions that may be undefined at some points.

mod build;
mod walk;

use super::handles::handles;
use crate::Term;

/// A real-valued expression in the variables of a ring. An atom is false where one of its terms is undefined.
pub struct cyl_term(Term);

handles!(cyl_term(Term));
