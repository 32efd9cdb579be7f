//! The size of a tree and of its set.

use rustc_hash::FxHashMap;

use super::{Tree, Vertex};
use crate::arith::Integer;

impl Tree {
    /// The number of paths. Subtrees are shared, so it can be far beyond what memory would hold.
    pub fn path_count(&self) -> Integer {
        self.fold(Integer::ONE, |paths, _, above| *paths += above).unwrap_or_default()
    }

    /// The complex dimension of the set; `None` if it is empty.
    pub fn dimension(&self) -> Option<usize> {
        if self.ring().require_shallow().is_err() {
            return Some(self.ring().len());
        }
        self.fold(0, |most, child, above| *most = (*most).max(above + usize::from(child.equation().is_none())))
    }

    /// The number of complex points in the set, if it is finite.
    pub fn point_count(&self) -> Option<Integer> {
        if self.dimension() > Some(0) {
            return None;
        }
        let roots = |child: &Vertex| child.equation().map_or(0, |equation| equation.definition.mdeg());
        Some(
            self.fold(Integer::ONE, |points, child, above| points.add_mul(&roots(child).into(), above))
                .unwrap_or_default(),
        )
    }

    /// An estimate of the memory that the tree, its clones and their caches take.
    pub(crate) fn bytes(&self) -> usize {
        self.store.bytes()
    }

    /// The root's value, where a vertex starts from the default and takes in each child and the child's value.
    /// A shared subtree is evaluated once. `None` if the set is empty.
    fn fold<T: Clone + Default>(&self, leaf: T, take_in: impl Fn(&mut T, &Vertex, &T)) -> Option<T> {
        fn value<T: Clone + Default>(
            vertex: &Vertex,
            leaf: &T,
            take_in: &impl Fn(&mut T, &Vertex, &T),
            known: &mut FxHashMap<usize, T>,
        ) -> T {
            if vertex.children.is_empty() {
                return leaf.clone();
            }
            let key = vertex.children.is_shared().then(|| vertex.children.address());
            if let Some(value) = key.and_then(|key| known.get(&key)) {
                return value.clone();
            }
            let mut total = T::default();
            for child in vertex.children.iter().filter(|child| !child.removed) {
                take_in(&mut total, child, &value(child, leaf, take_in, known));
            }
            known.extend(key.map(|key| (key, total.clone())));
            total
        }
        (!self.root.removed).then(|| value(&self.root, &leaf, &take_in, &mut FxHashMap::default()))
    }
}
