//! The size of a tree and of its set.

use super::{Tree, Vertex};
use crate::arith::Integer;

impl Tree {
    /// The number of paths.
    pub fn path_count(&self) -> u64 {
        fn count(vertex: &Vertex) -> u64 {
            if vertex.children.is_empty() {
                u64::from(!vertex.removed)
            } else {
                vertex.children.iter().map(|c| count(c)).sum()
            }
        }
        count(&self.root)
    }

    /// The complex dimension of the set; `None` if it is empty.
    pub fn dimension(&self) -> Option<usize> {
        fn above(vertex: &Vertex) -> usize {
            let live = vertex.children.iter().filter(|child| !child.removed);
            live.map(|child| usize::from(child.equation().is_none()) + above(child)).max().unwrap_or(0)
        }
        (!self.root.removed).then(|| above(&self.root))
    }

    /// The number of complex points in the set, if it is finite.
    pub fn point_count(&self) -> Option<Integer> {
        fn above(vertex: &Vertex) -> Option<Integer> {
            if vertex.children.is_empty() {
                return Some(Integer::from(u32::from(!vertex.removed)));
            }
            let mut points = Integer::ZERO;
            for child in &vertex.children {
                points.add_mul(&child.equation()?.definition.mdeg().into(), &above(child)?);
            }
            Some(points)
        }
        above(&self.root)
    }

    /// An estimate of the memory that the tree and its caches take.
    pub(crate) fn bytes(&self) -> usize {
        self.root.bytes.saturating_add(self.store.bytes())
    }
}
