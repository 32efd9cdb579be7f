//! Intersect (Algorithm 5) for several inputs in one traversal, with their constraints (Section 6).

use rustc_hash::FxHashMap;

use super::signs::Signs;
use super::{Path, Tree, Visit};
use crate::control::Result;
use crate::poly::Relation;

/// Inputs that are decided nowhere yet, by level.
pub(super) struct Batch(Vec<Group>);

#[derive(Default)]
struct Group {
    inputs: Vec<(usize, Option<Relation>)>,
    constraints: Vec<(usize, Relation)>,
    /// Has the inputs marked as zero, which sets all their bits.
    mask: Signs,
    /// The inputs that each factor, by id, divides.
    multiples: FxHashMap<u64, Vec<usize>>,
}

impl Batch {
    pub fn new(tree: &Tree, numbers: &[usize]) -> Batch {
        let mut groups = Vec::new();
        for &number in numbers {
            let input = &tree.inputs[number];
            let level = input.polynomial.poly().level();
            groups.resize_with(groups.len().max(level + 1), Group::default);
            let group = &mut groups[level];
            group.inputs.push((number, input.relation));
            group.constraints.extend(input.relation.map(|relation| (number, relation)));
            group.mask.set(number, true);
            for (factor, _) in &input.factors {
                group.multiples.entry(factor.id()).or_default().push(number);
            }
        }
        Batch(groups)
    }

    /// The visitor: decides the inputs of the path's level, and removes the vertex if it fails a constraint.
    pub fn visit(&self, path: &mut Path) -> Result<Visit> {
        let Some(group) = self.0.get(path.level()) else { return Ok(Visit::Keep) };
        if !group.inputs.is_empty() && !group.decide(path)? {
            return Ok(Visit::Remove);
        }
        Ok(if path.level() + 1 < self.0.len() { Visit::Descend } else { Visit::Keep })
    }
}

impl Group {
    /// Returns whether the constraints can hold.
    fn decide(&self, path: &mut Path) -> Result<bool> {
        if self.read_off_cuts(path) {
            return Ok(self
                .constraints
                .iter()
                .all(|&(input, relation)| relation.admits(path.known(input) == Some(true))));
        }
        for &(input, relation) in &self.inputs {
            let zero = path.decide(input)?;
            if relation.is_some_and(|relation| !relation.admits(zero)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Decides all inputs at once on an equation whose finished sibling `Otherwise` has cut the stack by their
    /// factors: the two differ only in the factors that vanish on the equation. Returns whether that is the case.
    fn read_off_cuts(&self, path: &mut Path) -> bool {
        let level = path.level();
        let stack = path.stack(level);
        if path.vertex(level).equation().is_none() || !stack.has_otherwise() || stack.has_tails {
            return false;
        }
        let otherwise = stack.vertices[stack.vertices.len() - 1].clone();
        // IntersectPath may have passed it by.
        if otherwise.signs.get(self.inputs[0].0).is_none() {
            return false;
        }
        let vertex = path.vertex_mut(level);
        vertex.signs.include(&otherwise.signs, &self.mask);
        for &input in vertex.facts.marked(true).filter_map(|id| self.multiples.get(&id)).flatten() {
            vertex.signs.set(input, true);
        }
        true
    }
}
