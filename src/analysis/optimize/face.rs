//! The critical points of the objective on one face: where the equations, and some of the inequalities, are tight.

use super::minors::dependence;
use super::relaxation::Relaxation;
use crate::analysis::system;
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Signs, Variables};
use crate::poly::{Poly, Relation};
use crate::real::Sample;

/// A point of each connected piece of the critical set, within the relaxed set.
#[derive(Default)]
pub(super) struct Candidates {
    pub samples: Vec<Sample>,
    /// Whether some piece may have more than one value. Along one where the face is smooth, the objective is constant.
    pub is_doubtful: bool,
}

impl Relaxation {
    /// The gradients of the constraints at these positions.
    pub fn jacobian(&self, positions: impl IntoIterator<Item = usize>, cx: &Context) -> Result<Vec<Vec<Poly>>> {
        positions.into_iter().map(|i| self.gradient(&self.constraints[i].poly, cx)).collect()
    }

    /// The candidates on the face of these constraints, among which are all equations.
    pub fn candidates(&self, face: &[usize], cx: &Context) -> Result<Candidates> {
        // Of linear constraints, an independent subset has the same multipliers.
        let linear: Vec<usize> = face.iter().copied().filter(|&i| self.constraints[i].is_linear()).collect();
        if dependence(self.jacobian(linear.iter().copied(), cx)?, cx)?.is_empty() {
            return Ok(Candidates::default());
        }
        let jacobian = self.jacobian(face.iter().copied(), cx)?;
        let minors = dependence([&jacobian[..], &[self.gradient(&self.objective, cx)?]].concat(), cx)?;
        if minors.iter().any(|minor| minor.level() == 0) {
            return Ok(Candidates::default());
        }
        let equations = face.iter().map(|&i| &self.constraints[i].poly).chain(&minors).map(|p| (p, Some(Relation::Eq)));
        let others = (0..self.constraints.len()).filter(|i| !face.contains(i)).map(|i| &self.constraints[i]);
        let cells = system::cells(self.depth(), equations.clone(), cx)?;
        if cells.iter().all(|&(_, dimension)| dimension == 0) {
            let mut samples = Vec::new();
            'cells: for (sample, _) in cells {
                for (p, relation) in others.clone().filter_map(|c| Some((&c.poly, c.relaxed()?))) {
                    if !relation.holds(sample.sign(p, cx)?) {
                        continue 'cells;
                    }
                }
                samples.push(sample);
            }
            return Ok(Candidates { samples, is_doubtful: false });
        }
        let cells = system::cells(self.depth(), equations.chain(others.map(|c| (&c.poly, c.relaxed()))), cx)?;
        let is_doubtful = linear.len() < face.len()
            && cells.iter().any(|&(_, dimension)| dimension > 0)
            && self.is_singular(face, jacobian, cx)?;
        Ok(Candidates { samples: cells.into_iter().map(|(sample, _)| sample).collect(), is_doubtful })
    }

    /// Whether the gradients of the face's constraints are dependent at one of its points in the relaxed set.
    fn is_singular(&self, face: &[usize], jacobian: Vec<Vec<Poly>>, cx: &Context) -> Result<bool> {
        let (mut graph, mut conditions) = (Graph::new(), Vec::new());
        for minor in dependence(jacobian, cx)? {
            conditions.push(graph.constraint(minor, Signs::ZERO, cx)?);
        }
        for (i, constraint) in self.constraints.iter().enumerate() {
            let signs =
                if face.contains(&i) { Signs::ZERO } else { constraint.relaxed().map_or(Signs::ANY, Signs::from) };
            conditions.push(graph.constraint(constraint.poly.clone(), signs, cx)?);
        }
        let singular = graph.and(conditions, cx)?;
        Ok(graph.satisfy(singular, Variables::NONE, cx)?.is_some())
    }
}
