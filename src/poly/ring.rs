//! Named, ordered variables.

use std::sync::Arc;

use crate::control::{Error, ErrorKind, Result};

/// The most variables in a ring. It bounds the depth of every recursion over a polynomial or a tree.
pub(crate) const MAX_VARIABLES: usize = 256;

/// The variables `x_1 < ... < x_n` of a problem. The last is projected away first.
///
/// A ring never changes. Its clones are equal to it; a ring made separately is not, whatever its names.
#[derive(Clone, Debug)]
pub struct Ring(Arc<Vec<String>>);

impl Ring {
    /// A ring with these distinct, non-empty names, lowest variable first.
    pub fn new<S: Into<String>>(names: impl IntoIterator<Item = S>) -> Result<Ring> {
        let names: Vec<String> = names.into_iter().take(MAX_VARIABLES + 1).map(Into::into).collect();
        if names.len() > MAX_VARIABLES {
            return Err(Error::too_large(format!("there are more than {MAX_VARIABLES} variables")));
        }
        for (i, name) in names.iter().enumerate() {
            if name.is_empty() {
                return Err(Error::invalid("a variable's name is empty"));
            }
            if names[..i].contains(name) {
                return Err(Error::invalid(format!("the variable `{name}` is listed twice")));
            }
        }
        Ok(Ring(Arc::new(names)))
    }

    /// The names, lowest variable first.
    pub fn names(&self) -> &[String] {
        &self.0
    }

    /// The position of a variable in [`Ring::names`].
    pub fn position(&self, name: &str) -> Option<usize> {
        self.0.iter().position(|own| own == name)
    }

    /// The number of variables, which is the highest level.
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn require_same(&self, other: &Ring) -> Result<()> {
        if self == other {
            Ok(())
        } else {
            Err(Error::new(ErrorKind::RingMismatch, "the values are from different rings"))
        }
    }
}

impl PartialEq for Ring {
    fn eq(&self, other: &Ring) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Ring {}
