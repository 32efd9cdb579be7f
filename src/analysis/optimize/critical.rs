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
/// The least of them is rounded up to this many digits, to bound the variables by it.
const CEILING_DIGITS: usize = 3;
/// With no more inequalities than this, solving every face is quicker than ruling some out.
const FEW_INEQUALITIES: usize = 2;

/// What is kept from one turn to the next.
#[derive(Default)]
pub(super) struct Critical {
    boxes: Option<Boxes>,
    faces: BTreeMap<Vec<usize>, Candidates>,
    /// The answer if nothing is lower, and whether it is the least critical value.
    guess: Option<(Infimum, bool)>,
    is_proper: Option<bool>,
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
            let Some(hull) = compact::hull(relaxation, None, cx)? else { return Ok(Some(Infimum::Infeasible)) };
            let faces = self.solve_faces(relaxation, &hull, budget, cx)?;
            let is_complete = faces.iter().all(|face| !self.faces[face].is_doubtful);
            let samples: Vec<&Sample> = faces.iter().flat_map(|face| &self.faces[face].samples).collect();
            let guess = match least(program, relaxation, &samples, cx)? {
                Some((value, least)) => {
                    optimal_point(relaxation, &least, cx)?.map(|point| Infimum::Finite(value, point))
                }
                None => Some(Infimum::Infeasible),
            };
            self.guess = guess.map(|guess| (guess, is_complete));
        }
        let Some((guess, is_complete)) = self.guess.clone() else { return Ok(None) };
        let finite = if let Infimum::Finite(value, point) = &guess { Some((value, point.is_some())) } else { None };
        if is_complete && self.is_proper.is_none() {
            let ceiling = finite.map(|(value, _)| value.coordinate().to_digits(CEILING_DIGITS, cx)).transpose()?;
            // The relaxation's objective is the numerator alone.
            let ceiling = ceiling.map(|(_, high)| &high * &Rational::from(program.denominator.clone()));
            self.is_proper = cx.within(budget / 2, |cx| compact::is_proper(relaxation, ceiling.as_ref(), cx))?;
        }
        let is_least = match finite {
            _ if self.is_proper == Some(true) => true,
            Some((value, true)) => program.reaching(graph, Signs::NEGATIVE, value, cx)?.is_none(),
            Some((value, false)) => program.reaching(graph, !Signs::POSITIVE, value, cx)?.is_none(),
            None => false,
        };
        Ok(is_least.then_some(guess))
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
        if let (Some(ends), None) = (ends.filter(|_| possible.len() > FEW_INEQUALITIES), &self.boxes) {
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
    // Points with rational coordinates are the best to read.
    let mut ranked = Vec::new();
    for &sample in samples {
        let known = sample.coordinates().iter().map(|own| own.rational(cx)).collect::<Result<Vec<_>>>()?;
        ranked.push((known.iter().filter(|own| own.is_none()).count(), sample));
    }
    ranked.sort_by_key(|&(irrational, _)| irrational);
    for (_, sample) in ranked {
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
