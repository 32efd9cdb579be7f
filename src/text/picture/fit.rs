//! A view that fits the set.
//!
//! Only the set's border counts. The view holds each bounded component, each place where the border turns back or
//! ends, and a piece of each of its branches. It grows to hold other corners and crossings, unless they are far away.

use super::scene::Scene;
use super::view::{Range, square};
use crate::arith::Sign;
use crate::control::{Context, Result};
use crate::poly::Ring;
use crate::topology::Set;

/// A crossing is far if it would make the view this many times as wide.
const FAR: f64 = 8.0;

/// The coordinates that matter of a place. A vertical line has no height.
type Mark = [Option<f64>; 2];

#[derive(Default)]
struct Marks {
    essential: Vec<Mark>,
    crossings: Vec<Mark>,
    /// A place on each branch of the border that has no other mark.
    samples: Vec<Mark>,
}

pub(super) fn view(scene: &Scene, set: &Set, cx: &Context) -> Result<Vec<Range>> {
    let mut marks = marks(scene, cx)?;
    let hull = |marks: &[Mark], axis: usize| Range::hull(marks.iter().filter_map(|mark| mark[axis]));
    if set.ring().len() == 1 {
        return Ok(vec![hull(&marks.essential, 0).padded()?]);
    }
    // The decomposition in the other order has the places where the border is level.
    let swapped = Set::in_space(&set.formula, &set.polynomials, &Ring::new(set.ring().names().iter().rev())?, cx)?;
    let level = self::marks(&Scene::new(&swapped, cx)?, cx)?;
    marks.essential.extend(level.essential.iter().map(|&[y, x]| [x, y]));
    // A branch needs its sample only if it has no mark in either order.
    if !level.samples.is_empty() {
        marks.essential.extend(marks.samples);
    }
    let (mut shown, mut crossings) = (marks.essential, marks.crossings);
    let centre = [0, 1].map(|axis| hull(&shown, axis).middle());
    let distance = |mark: &Mark| (0..2).filter_map(|axis| Some((mark[axis]? - centre[axis]).abs())).fold(0.0, f64::max);
    crossings.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
    for crossing in crossings {
        cx.tick(100)?;
        let size = |marks: &[Mark]| hull(marks, 0).extent().max(hull(marks, 1).extent());
        // Two corners stand for all that is shown.
        let corners = |end: fn(Range) -> f64| [0, 1].map(|axis| shown.iter().any(|mark| mark[axis].is_some()).then(|| end(hull(&shown, axis))));
        let wider = vec![corners(|range| range.low), corners(|range| range.high), crossing];
        if size(&shown) > 0.0 && size(&wider) > FAR * size(&shown) {
            break;
        }
        shown = wider;
    }
    Ok(square(hull(&shown, 0), hull(&shown, 1))?.into())
}

fn marks(scene: &Scene, cx: &Context) -> Result<Marks> {
    let (cells, mut marks) = (scene.cells(), Marks::default());
    let mut is_bounded = vec![scene.has_formula; scene.component_count];
    for (cell, owner) in scene.owners.iter().enumerate() {
        if let Some(owner) = *owner {
            is_bounded[owner] &= scene.is_bounded(cell);
        }
    }
    let mut branches = scene.classes(|rim, cell| scene.is_border(rim) && scene.is_border(cell));
    // For each branch by its first cell: `None` once it has a mark, and until then the place nearest to the origin.
    let mut samples: Vec<Option<Vec<f64>>> = vec![Some(Vec::new()); cells.len()];
    for cell in (0..cells.len()).filter(|&cell| scene.is_border(cell)) {
        let (place, branch) = (scene.place(cell, cx)?, branches.least(cell as u32) as usize);
        let (mark, column) = ([Some(place[0]), place.get(1).copied()], cells[cell].index()[0]);
        let is_vertical = cells[cell].dimension() == 1 && column % 2 == 0;
        let list = match scene.arms(cell)[..] {
            _ if is_vertical && scene.boundary(cell).is_empty() => Some((&mut marks.essential, [mark[0], None])),
            _ if cells[cell].dimension() == 1 => None,
            _ if scene.star(cell).iter().any(|&near| scene.owners[near].is_some_and(|owner| is_bounded[owner])) => {
                Some((&mut marks.essential, mark))
            }
            [] | [_] => Some((&mut marks.essential, mark)),
            ref arms if turns(scene, arms, column) => Some((&mut marks.essential, mark)),
            [a, b] if zeros(scene, a) == zeros(scene, b) => None,
            _ => Some((&mut marks.crossings, mark)),
        };
        let size = |place: &[f64]| place.iter().map(|value| value.abs()).sum::<f64>();
        match (list, &mut samples[branch]) {
            (Some((list, mark)), sample) => {
                list.push(mark);
                *sample = None;
            }
            (None, Some(nearest)) if nearest.is_empty() || size(&place) < size(nearest) => *nearest = place,
            _ => {}
        }
    }
    marks.samples.extend(samples.iter().flatten().filter(|place| !place.is_empty()).map(|place| [Some(place[0]), Some(place[1])]));
    Ok(marks)
}

/// Whether two of the curves that end at a point are of one polynomial, and all of its curves are on one side.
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
