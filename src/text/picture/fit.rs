//! A view that fits the set.
//!
//! Only the set's border counts. The view holds each bounded component, each place where the border turns back or
//! ends, and a piece of each of its branches. It grows to hold other corners and crossings, unless they are far away.

use std::collections::BTreeMap;

use super::scene::Scene;
use super::view::{Range, square};
use crate::arith::Sign;
use crate::control::{Context, Result};
use crate::poly::Ring;
use crate::topology::Set;

/// A place is far if it would make the view this many times as wide.
const FAR: f64 = 8.0;
/// The view is this many times as wide as what it must hold; more if the border runs out of it.
const ROOM: f64 = 1.4;
const UNBOUNDED_ROOM: f64 = 2.2;

/// The coordinates that matter of a place. A vertical line has no height.
type Mark = [Option<f64>; 2];

/// What a cell of the border is to the view.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Essential,
    Crossing,
    Plain,
}

/// The least box that holds some marks.
#[derive(Clone, Copy, Default)]
struct Hull([Option<Range>; 2]);

impl Hull {
    fn with(self, mark: Mark) -> Hull {
        let widened = |axis: usize| {
            let ends = self.0[axis].into_iter().flat_map(|range| [range.low, range.high]);
            mark[axis].map(|value| Range::hull(ends.chain([value]))).or(self.0[axis])
        };
        Hull([0, 1].map(widened))
    }

    fn range(self, axis: usize) -> Range {
        self.0[axis].unwrap_or(Range::hull([]))
    }

    fn size(self) -> f64 {
        self.range(0).extent().max(self.range(1).extent())
    }

    fn distance(self, mark: &Mark) -> f64 {
        (0..2).filter_map(|axis| Some((mark[axis]? - self.range(axis).middle()).abs())).fold(0.0, f64::max)
    }

    fn nearest(self, marks: &[Mark]) -> Option<Mark> {
        marks.iter().copied().min_by(|a, b| self.distance(a).total_cmp(&self.distance(b)))
    }

    /// Takes in marks, the nearest first, up to one that is far. Tells whether it took all.
    fn grow(&mut self, mut marks: Vec<Mark>) -> bool {
        marks.sort_by(|a, b| self.distance(a).total_cmp(&self.distance(b)));
        marks.into_iter().all(|mark| {
            let is_near = self.size() == 0.0 || self.with(mark).size() <= FAR * self.size();
            *self = if is_near { self.with(mark) } else { *self };
            is_near
        })
    }
}

pub(super) fn view(scene: &Scene, set: &Set, cx: &Context) -> Result<Vec<Range>> {
    let own = border(scene, cx)?;
    let mut hull =
        own.iter().filter(|place| place.1 == Role::Essential).fold(Hull::default(), |hull, place| hull.with(place.2));
    if set.ring().len() == 1 {
        return Ok(vec![hull.range(0).padded(ROOM)?]);
    }
    // The decomposition in the other order has the places where the border is level.
    let swapped = Set::in_space(&set.formula, &set.polynomials, &Ring::new(set.ring().names().iter().rev())?, cx)?;
    let swapped = Scene::new(&swapped, cx)?;
    let level = border(&swapped, cx)?;
    hull = level.iter().filter(|place| place.1 == Role::Essential).fold(hull, |hull, &(.., [y, x])| hull.with([x, y]));
    // A branch needs a plain place only if it has no other in either order.
    if !plain_branches(&swapped, &level).is_empty() {
        hull = plain_branches(scene, &own).iter().filter_map(|marks| hull.nearest(marks)).fold(hull, Hull::with);
    }
    if !hull.grow(own.iter().filter(|place| place.1 == Role::Crossing).map(|place| place.2).collect()) {
        // The curves that cross far away may pass near by.
        let mut curves: BTreeMap<_, Vec<Mark>> = BTreeMap::new();
        for &(cell, _, mark) in own.iter().filter(|place| scene.cells()[place.0].dimension() == 1) {
            curves.entry(zeros(scene, cell)).or_default().push(mark);
        }
        hull.grow(curves.values().filter_map(|marks| hull.nearest(marks)).collect());
    }
    let room = if own.iter().all(|place| scene.is_bounded(place.0)) { ROOM } else { UNBOUNDED_ROOM };
    Ok(square(hull.range(0), hull.range(1), room)?.into())
}

/// Each cell of the border, with its role and its place.
fn border(scene: &Scene, cx: &Context) -> Result<Vec<(usize, Role, Mark)>> {
    let mut is_bounded = vec![scene.has_formula; scene.component_count];
    for (cell, owner) in scene.owners.iter().enumerate() {
        if let Some(owner) = *owner {
            is_bounded[owner] &= scene.is_bounded(cell);
        }
    }
    let is_in_bounded = |&cell: &usize| scene.owners[cell].is_some_and(|owner| is_bounded[owner]);
    let describe = |cell: usize| {
        let (place, column) = (scene.place(cell, cx)?, scene.cells()[cell].index()[0]);
        let is_curve = scene.cells()[cell].dimension() == 1;
        let is_vertical = is_curve && column % 2 == 0;
        let role = match scene.arms(cell)[..] {
            _ if is_vertical && scene.boundary(cell).is_empty() => Role::Essential,
            _ if is_curve => Role::Plain,
            [] | [_] => Role::Essential,
            ref arms if scene.star(cell).iter().any(is_in_bounded) || turns(scene, arms, column) => Role::Essential,
            [a, b] if zeros(scene, a) == zeros(scene, b) => Role::Plain,
            _ => Role::Crossing,
        };
        Ok((cell, role, [Some(place[0]), place.get(1).copied().filter(|_| !is_vertical)]))
    };
    (0..scene.cells().len()).filter(|&cell| scene.is_border(cell)).map(describe).collect()
}

/// The places on each connected part of the border that has only plain ones.
fn plain_branches(scene: &Scene, border: &[(usize, Role, Mark)]) -> Vec<Vec<Mark>> {
    let mut classes = scene.classes(|rim, cell| scene.is_border(rim) && scene.is_border(cell));
    let mut branches: BTreeMap<u32, Vec<(Role, Mark)>> = BTreeMap::new();
    for &(cell, role, mark) in border {
        branches.entry(classes.least(cell as u32)).or_default().push((role, mark));
    }
    let plain = branches.into_values().filter(|places| places.iter().all(|place| place.0 == Role::Plain));
    plain.map(|places| places.into_iter().map(|place| place.1).collect()).collect()
}

/// Whether some polynomial has several of the curves that end at a point, and all on one side.
fn turns(scene: &Scene, arms: &[usize], column: usize) -> bool {
    arms.iter().any(|&arm| {
        let own = arms.iter().filter(|&&other| zeros(scene, other) == zeros(scene, arm));
        let sides = Vec::from_iter(own.map(|&other| scene.cells()[other].index()[0]));
        sides.len() > 1 && sides.iter().all(|&side| side == sides[0] && side != column)
    })
}

/// Which inputs vanish on a cell.
fn zeros(scene: &Scene, cell: usize) -> Vec<bool> {
    scene.cells()[cell].signs().map(|sign| sign == Some(Sign::Zero)).collect()
}
