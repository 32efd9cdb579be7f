//! Named, ordered variables.

use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

use crate::control::{Error, ErrorKind, Result};

/// The most variables in a ring.
pub(crate) const MAX_RING_VARIABLES: usize = 1 << 20;
/// The most levels of a tree or a sample point. It bounds the depth of every recursion over them.
pub(crate) const MAX_DEPTH: usize = 256;

/// The variables `x_1 < ... < x_n` of a problem. The last is projected away first.
///
/// There may be 2^20 of them, but a [`Tree`](crate::Tree) takes only 256.
/// A ring never changes. Its clones are equal to it; a ring made separately is not, whatever its names.
#[derive(Clone)]
pub struct Ring(Arc<Names>);

struct Names {
    list: Vec<String>,
    positions: HashMap<String, usize>,
}

impl Ring {
    /// A ring with these distinct, non-empty names, lowest variable first.
    pub fn new<S: Into<String>>(names: impl IntoIterator<Item = S>) -> Result<Ring> {
        let list: Vec<String> = names.into_iter().take(MAX_RING_VARIABLES + 1).map(Into::into).collect();
        if list.len() > MAX_RING_VARIABLES {
            return Err(Error::too_large(format!("there are more than {MAX_RING_VARIABLES} variables")));
        }
        let mut positions = HashMap::with_capacity(list.len());
        for (position, name) in list.iter().enumerate() {
            if name.is_empty() {
                return Err(Error::invalid("a variable's name is empty"));
            }
            if positions.insert(name.clone(), position).is_some() {
                return Err(Error::invalid(format!("the variable `{name}` is listed twice")));
            }
        }
        Ok(Ring(Arc::new(Names { list, positions })))
    }

    /// The names, lowest variable first.
    pub fn names(&self) -> &[String] {
        &self.0.list
    }

    /// The position of a variable in [`Ring::names`].
    pub fn position(&self, name: &str) -> Option<usize> {
        self.0.positions.get(name).copied()
    }

    /// The number of variables, which is the highest level.
    pub(crate) fn len(&self) -> usize {
        self.0.list.len()
    }

    /// Fails unless a tree or a sample point can have a level for each variable.
    pub(crate) fn require_shallow(&self) -> Result<()> {
        if self.len() > MAX_DEPTH {
            return Err(Error::too_large(format!("a decomposition takes at most {MAX_DEPTH} variables")));
        }
        Ok(())
    }

    pub(crate) fn require_position(&self, position: usize) -> Result<()> {
        if position >= self.len() {
            return Err(Error::invalid(format!("there is no variable {position} in a ring of {}", self.len())));
        }
        Ok(())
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

impl fmt::Debug for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Ring").field(&self.0.list).finish()
    }
}
