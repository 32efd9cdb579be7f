//! The search over sample points that decides an [arranged](Graph::arrange) formula.
//!
//! It lifts one sample at a time, and only until the formula's truth is known. The atoms that settle it give a cell
//! around the sample where the truth is the same, and the next sample lies outside all such cells. When they cover
//! the line, what keeps them covering it gives a cell one level down.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::covering::{Covering, End};
use crate::arith::Sign;
use crate::control::{Context, Result, Stage};
use crate::logic::formula::{Graph, Id, Node, Ref, Root};
use crate::real::{Coordinate, Sample};

/// Why a formula has its value at a sample: it has it on any connected set around where these keep their signs.
#[derive(Clone, Default)]
pub(crate) struct Reason {
    pub polys: BTreeSet<Id>,
    /// Whether it also has it on the closure of that set, so that no sample is needed on the boundary.
    pub closed: bool,
}

/// The distinct real roots of a polynomial, from the left.
type Roots = Rc<[Arc<Coordinate>]>;

/// At the root of this index, or else before it.
type Position = std::result::Result<usize, usize>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    /// Stop at the first point where the formula holds, and stay there.
    Witness,
    /// Whether it holds anywhere above the current point, and why.
    Decide,
    /// Where it holds, by indexed roots.
    Describe,
}

/// The sample cut at one level, and what was found there.
#[derive(Default)]
struct Place {
    sample: Sample,
    /// Whether its cell is a single point, so that nothing has to be projected onto it.
    pinned: bool,
    signs: HashMap<Id, Sign>,
    roots: HashMap<Id, Roots>,
    decided: Vec<Ref>,
    quantifiers: HashMap<Ref, Reason>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Truth {
    Known(bool),
    /// Undecided in the evaluation with this number.
    Open(u32),
}

pub(crate) struct Search<'a> {
    pub graph: &'a mut Graph,
    pub cx: &'a Context,
    /// One for each level from 0.
    places: Vec<Place>,
    /// By the number of the node.
    truths: FxHashMap<usize, Truth>,
    evaluation: u32,
    samples: u64,
    /// The samples at which [`Search::describe`] found the truth known.
    pub leaves: Vec<(Sample, bool)>,
}

impl<'a> Search<'a> {
    /// A search above a fixed point, for formulas that are already in the graph.
    pub fn new(graph: &'a mut Graph, base: &Sample, cx: &'a Context) -> Result<Search<'a>> {
        cx.tick(200 * base.coordinates().len())?;
        let (truths, places) = (FxHashMap::default(), vec![Place { pinned: true, ..Place::default() }]);
        let mut search = Search { graph, cx, places, truths, evaluation: 0, samples: 0, leaves: Vec::new() };
        base.coordinates().iter().for_each(|coordinate| search.push(coordinate, true));
        Ok(search)
    }

    /// A search above a point that is only a sample of its cell, so that reasons are projected down to it.
    pub fn around(graph: &'a mut Graph, point: &Sample, cx: &'a Context) -> Result<Search<'a>> {
        let mut search = Search::new(graph, &Sample::default(), cx)?;
        point.coordinates().iter().try_for_each(|coordinate| search.enter(coordinate, None))?;
        Ok(search)
    }

    /// A point above the base where `f` holds, whatever the coordinates that it lacks.
    pub fn witness(mut self, f: Ref) -> Result<Option<Sample>> {
        Ok((self.cover(f, Goal::Witness)?.0 == Ref::TRUE).then(|| self.sample().clone()))
    }

    /// A quantifier-free, cylindrical formula that is equivalent to `f` above the base.
    pub fn describe(&mut self, f: Ref) -> Result<Ref> {
        Ok(self.cover(f, Goal::Describe)?.0)
    }

    /// Why `f` holds nowhere above the sample; `None` if it holds somewhere.
    pub fn refute(&mut self, f: Ref) -> Result<Option<Reason>> {
        let (value, reason) = self.cover(f, Goal::Decide)?;
        Ok((value == Ref::FALSE).then_some(reason))
    }

    /// The number of coordinates.
    pub fn level(&self) -> usize {
        self.places.len() - 1
    }

    pub fn sample(&self) -> &Sample {
        &self.places[self.level()].sample
    }

    pub fn is_pinned(&self) -> bool {
        self.places[self.level()].pinned
    }

    /// Adds a coordinate, which is `alone` if its cell will be a section.
    pub fn push(&mut self, coordinate: &Arc<Coordinate>, alone: bool) {
        let (sample, pinned) = (self.sample().extended(coordinate), alone && self.is_pinned());
        self.places.push(Place { sample, pinned, ..Place::default() });
    }

    /// Goes up to a sample of a covering, which may be a root that is left between its pieces.
    pub fn enter(&mut self, coordinate: &Arc<Coordinate>, section: Option<&End>) -> Result<()> {
        self.samples += 1;
        self.cx.report(Stage::Lifting, self.samples, None);
        self.cx.tick(1500)?;
        self.push(coordinate, section.is_some());
        if let (Some(end), Some(place)) = (section, self.places.last_mut()) {
            place.signs.insert(end.poly, Sign::Zero);
        }
        Ok(())
    }

    pub fn pop(&mut self) {
        for f in self.places.pop().into_iter().flat_map(|place| place.decided) {
            self.truths.remove(&f.index());
        }
    }

    pub fn sign(&mut self, p: Id) -> Result<Sign> {
        let poly = &self.graph.table[p];
        let place = &mut self.places[poly.level()];
        self.cx.tick(40)?;
        if let Some(&sign) = place.signs.get(&p) {
            return Ok(sign);
        }
        let sign = place.sample.sign(poly, self.cx)?;
        place.signs.insert(p, sign);
        Ok(sign)
    }

    /// The roots of `p` above the coordinates below its level, and where the next one is among them.
    pub fn locate(&mut self, p: Id) -> Result<(Roots, Position)> {
        let (poly, cx) = (&self.graph.table[p], self.cx);
        let coordinate = self.places[poly.level()].sample.coordinates()[poly.level() - 1].clone();
        let base = &mut self.places[poly.level() - 1];
        let roots = match base.roots.get(&p) {
            Some(roots) => roots.clone(),
            None => {
                cx.tick(2000)?;
                let roots: Rc<[_]> = base.sample.roots(poly, cx)?.into();
                base.roots.insert(p, roots.clone());
                roots
            }
        };
        let (mut low, mut high) = (0, roots.len());
        while low < high {
            let middle = (low + high) / 2;
            cx.tick(60)?;
            match base.sample.compare(&coordinate, &roots[middle], cx)? {
                std::cmp::Ordering::Less => high = middle,
                std::cmp::Ordering::Greater => low = middle + 1,
                std::cmp::Ordering::Equal => return Ok((roots, Ok(middle))),
            }
        }
        Ok((roots, Err(low)))
    }

    fn cover(&mut self, f: Ref, goal: Goal) -> Result<(Ref, Reason)> {
        self.cx.descend()?;
        if let Some(truth) = self.evaluate(f)? {
            if goal == Goal::Describe {
                self.cx.room_for(self.leaves.len() * 300)?;
                self.leaves.push((self.sample().clone(), truth));
            }
            return Ok((truth.into(), self.explain(f)?));
        }
        let mut covering = Covering::new(self.sample(), self.cx)?;
        while let Some((gap, coordinate, section)) = covering.next_sample() {
            self.enter(&coordinate, section.as_ref())?;
            let (value, reason) = self.cover(f, goal)?;
            if value == Ref::TRUE && goal == Goal::Witness {
                return Ok((value, reason));
            }
            if value == Ref::TRUE && goal == Goal::Decide && self.places[self.level() - 1].pinned {
                self.pop();
                return Ok((value, Reason::default()));
            }
            let piece = self.piece(value, reason, section)?;
            self.pop();
            if value == Ref::TRUE && goal == Goal::Decide {
                return Ok((value, Reason { polys: self.project(&[piece])?, closed: false }));
            }
            covering.insert(gap, piece, self.sample(), self.cx)?;
        }
        let pieces = covering.into_minimal(self.sample(), self.cx)?;
        let closed = pieces.iter().all(|piece| piece.closed && piece.value == pieces[0].value);
        let value = self.graph.stack(&pieces, self.level() + 1, self.cx)?;
        Ok((value, Reason { polys: self.project(&pieces)?, closed }))
    }

    fn known(&self, f: Ref) -> Option<bool> {
        let Some(&Truth::Known(truth)) = self.truths.get(&f.index()) else { return None };
        Some(truth != f.is_negated())
    }

    /// The truth of `f`, if the coordinates so far settle it. No operand after one that settles it is looked at.
    pub fn evaluate(&mut self, f: Ref) -> Result<Option<bool>> {
        self.evaluation = self.evaluation % (u32::MAX - 1) + 1;
        let open = Truth::Open(self.evaluation);
        // Each conjunction under way, with its next operand and whether all before it hold.
        let mut pending = vec![(f.plain(), 0, true)];
        'nodes: while let Some((part, mut next, mut all)) = pending.pop() {
            let truth = match &self.graph[part] {
                _ if self.known(part).is_some() => continue,
                Node::And(operands) => loop {
                    self.cx.tick(15)?;
                    let Some(&operand) = operands.get(next) else { break all.then_some(true) };
                    match self.known(operand) {
                        Some(false) => break Some(false),
                        Some(true) => {}
                        None if self.truths.get(&operand.index()) == Some(&open) => all = false,
                        None => {
                            pending.extend([(part, next, all), (operand.plain(), 0, true)]);
                            continue 'nodes;
                        }
                    }
                    next += 1;
                },
                _ => self.evaluate_leaf(part)?,
            };
            self.truths.insert(part.index(), truth.map_or(open, Truth::Known));
            if let (Some(_), Some(place)) = (truth, self.places.last_mut()) {
                place.decided.push(part);
            }
        }
        Ok(self.known(f))
    }

    fn evaluate_leaf(&mut self, f: Ref) -> Result<Option<bool>> {
        let level = self.level();
        Ok(Some(match self.graph[f] {
            Node::Sign(p, sign) if self.graph.table[p].level() <= level => self.sign(p)? == sign,
            Node::Root(Root { level: own, signs, poly, index }) if own <= level => {
                let (roots, position) = self.locate(poly)?;
                let side = position.map_or_else(|above| (2 * above).cmp(&(2 * index + 1)), |at| at.cmp(&index));
                index < roots.len() && signs.contains(side.into())
            }
            Node::Exists(ref bound, body) if bound.iter().next() == Some(level + 1) => {
                let (value, reason) = self.cover(body, Goal::Decide)?;
                self.places[level].quantifiers.insert(f, reason);
                value == Ref::TRUE
            }
            Node::True => true,
            _ => return Ok(None),
        }))
    }

    /// The reason for the truth that `f` was found to have: that of one false operand, or of all true ones.
    pub fn explain(&mut self, f: Ref) -> Result<Reason> {
        let mut reason = Reason { polys: BTreeSet::new(), closed: true };
        let (mut pending, mut seen) = (vec![f.plain()], HashSet::new());
        while let Some(part) = pending.pop() {
            self.cx.tick(100)?;
            let holds = self.known(part) == Some(true);
            match self.graph[part] {
                Node::True => {}
                Node::And(ref operands) => {
                    let settling = operands.iter().filter(|&&operand| self.known(operand) == Some(holds));
                    let needed = settling.take(if holds { operands.len() } else { 1 });
                    pending.extend(needed.map(|operand| operand.plain()).filter(|&operand| seen.insert(operand)));
                }
                Node::Sign(p, sign) => {
                    reason.polys.insert(p);
                    reason.closed &= holds == (sign == Sign::Zero);
                }
                Node::Root(root) => {
                    reason.polys.insert(root.poly);
                    reason.closed = false;
                    if !self.places[root.level - 1].pinned {
                        self.delineate(root.poly, &mut reason.polys)?;
                    }
                }
                Node::Exists(ref bound, _) => {
                    let own = &self.places[bound.iter().next().unwrap_or(1) - 1].quantifiers[&part];
                    reason.polys.extend(&own.polys);
                    reason.closed &= own.closed;
                }
            }
        }
        Ok(reason)
    }
}
