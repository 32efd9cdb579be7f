//! The minimum among critical points, which needs no variable for the value.
//!
//! By Fritz John's condition, a minimum on the relaxed set is a critical point of some face. The least candidate is the
//! answer if a minimum is known to exist. Otherwise it is a guess, and a search must show that no point is lower.

use std::collections::{BTreeMap, BTreeSet};

use super::boxes::{Activity, Boxes};
use super::compact;
use super::face::Candidates;
use super::minors::dependence;
use super::program::{Infimum, Program, compare};
use super::relaxation::Relaxation;
use crate::arith::{Rational, Sign};
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Signs};
use crate::logic::search::Model;
use crate::poly::{Poly, Relation};
use crate::real::{RealAlgebraic, Sample};

/// The digits to which the values of candidates are compared before any is computed exactly.
const SIEVE_DIGITS: usize = 12;
/// With more faces than this, branch and bound goes on for as long as it can before any is solved.
const FEW_FACES: usize = 4;

/// What is kept from one turn to the next.
#[derive(Default)]
pub(super) struct Critical {
    boxes: Option<Boxes>,
    is_proper: Option<bool>,
    faces: BTreeMap<Vec<usize>, Candidates>,
    /// The answer if nothing is lower, and whether that is proved.
    guess: Option<(RealAlgebraic, Option<Model>, bool)>,
}

impl Critical {
    /// `None` if this method cannot tell. `budget` is the work of this turn.
    pub fn minimize(
        &mut self,
        graph: &mut Graph,
        program: &Program,
        relaxation: &Relaxation,
        budget: usize,
        cx: &Context,
    ) -> Result<Option<Infimum>> {
        if self.guess.is_none() {
            let Some(hull) = compact::hull(relaxation, cx)? else { return Ok(Some(Infimum::Infeasible)) };
            let faces = self.solve_faces(relaxation, &hull, budget, cx)?;
            let is_complete = faces.iter().all(|face| !self.faces[face].is_doubtful);
            if is_complete && self.is_proper.is_none() {
                let bounded = (1..).zip(&hull).filter(|(_, ends)| ends.iter().all(Option::is_some));
                let bounded = bounded.map(|(level, _)| level as usize).collect();
                self.is_proper = cx.within(budget / 2, |cx| compact::is_proper(relaxation, bounded, cx))?;
            }
            let is_proved = is_complete && self.is_proper == Some(true);
            let samples: Vec<&Sample> = faces.iter().flat_map(|face| &self.faces[face].samples).collect();
            let Some((value, least)) = least(program, relaxation, &samples, cx)? else {
                return Ok(is_proved.then_some(Infimum::Infeasible));
            };
            let Some(point) = optimal_point(relaxation, &least, cx)? else { return Ok(None) };
            self.guess = Some((value, point, is_proved));
        }
        let Some((value, point, is_proved)) = self.guess.clone() else { return Ok(None) };
        let lower = if point.is_some() { Signs::NEGATIVE } else { !Signs::POSITIVE };
        let is_least = is_proved || program.reaching(graph, lower, &value, cx)?.is_none();
        Ok(is_least.then_some(Infimum::Finite(value, point)))
    }

    /// Finds the candidates of each face that can hold a minimum, and lists those faces.
    fn solve_faces(
        &mut self,
        relaxation: &Relaxation,
        hull: &[[Option<Rational>; 2]],
        budget: usize,
        cx: &Context,
    ) -> Result<BTreeSet<Vec<usize>>> {
        let possible: Vec<usize> = relaxation.with_relation(Relation::Ge).collect();
        let ends: Option<Vec<_>> = hull.iter().map(|[low, high]| Some([low.clone()?, high.clone()?])).collect();
        if let (Some(ends), None) = (ends.filter(|_| 1 << possible.len().min(8) > FEW_FACES), &self.boxes) {
            self.boxes = Boxes::new(relaxation, &ends, cx)?;
        }
        let mut activities = BTreeSet::from([Activity { tight: Vec::new(), possible }]);
        if let Some(boxes) = &mut self.boxes {
            cx.within(budget / 2, |cx| boxes.refine(relaxation, cx))?;
            activities = boxes.activities();
        }
        let mut faces = BTreeSet::new();
        for Activity { tight, possible } in activities {
            // Each face, with the inequalities that it may still take. A least one has no more than there are variables.
            let mut pending =
                vec![(Vec::from_iter(relaxation.with_relation(Relation::Eq).chain(tight)), &possible[..])];
            while let Some((mut face, rest)) = pending.pop() {
                cx.tick(500)?;
                cx.room_for(faces.len() * (50 + 8 * face.len()))?;
                for (i, &next) in rest.iter().enumerate().filter(|_| face.len() < relaxation.depth()) {
                    pending.push(([&face[..], &[next]].concat(), &rest[i + 1..]));
                }
                face.sort_unstable();
                faces.insert(face);
            }
        }
        for face in &faces {
            if !self.faces.contains_key(face) {
                let candidates = relaxation.candidates(face, cx)?;
                cx.retain(100 + 300 * relaxation.depth() * candidates.samples.len())?;
                self.faces.insert(face.clone(), candidates);
            }
        }
        Ok(faces)
    }
}

/// The least value of the objective at the samples, and those that have it.
fn least<'a>(
    program: &Program,
    relaxation: &Relaxation,
    samples: &[&'a Sample],
    cx: &Context,
) -> Result<Option<(RealAlgebraic, Vec<&'a Sample>)>> {
    let level = relaxation.depth() + 1;
    let graph = Poly::from_coeffs(level, vec![-&relaxation.objective, Poly::ONE]);
    let range = |sample: &&Sample| sample.roots(&graph, cx)?[0].to_digits(SIEVE_DIGITS, cx);
    let ranges = samples.iter().map(range).collect::<Result<Vec<_>>>()?;
    let ceiling = ranges.iter().map(|(_, high)| high).min();
    let mut best: Option<(RealAlgebraic, Vec<&Sample>)> = None;
    for (&sample, _) in samples.iter().zip(&ranges).filter(|(_, (low, _))| Some(low) <= ceiling) {
        let value = program.value(&relaxation.model(sample), cx)?;
        match &mut best {
            Some((record, ties)) if *record == value => ties.push(sample),
            Some((record, _)) if compare(record, &value, cx)?.is_lt() => {}
            _ => best = Some((value, vec![sample])),
        }
    }
    Ok(best)
}

/// One of these points of the relaxed set that is feasible; or none, if one is shown to be a limit of feasible points.
fn optimal_point(relaxation: &Relaxation, samples: &[&Sample], cx: &Context) -> Result<Option<Option<Model>>> {
    let constraints = &relaxation.constraints;
    let is_strict = |i: usize| !constraints[i].relation.holds(Sign::Zero);
    let vanishing = |sample: &Sample, among: &dyn Fn(usize) -> bool| -> Result<Vec<usize>> {
        let mut found = Vec::new();
        for i in (0..constraints.len()).filter(|&i| among(i)) {
            found.extend((sample.sign(&constraints[i].poly, cx)? == Sign::Zero).then_some(i));
        }
        Ok(found)
    };
    for &sample in samples {
        if vanishing(sample, &is_strict)?.is_empty() {
            return Ok(Some(Some(relaxation.model(sample))));
        }
    }
    // Constraints with independent gradients are coordinates near the point, so they take any signs there.
    for sample in samples {
        for minor in dependence(relaxation.jacobian(vanishing(sample, &|_| true)?, cx)?, cx)? {
            if sample.sign(&minor, cx)? != Sign::Zero {
                return Ok(Some(None));
            }
        }
    }
    Ok(None)
}
