//! The connected components of a set, and what is known of each.

use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::atlas::{Atlas, Extent, Floor, NONE};
use super::partition::Partition;
use super::sentence::Judge;
use super::set::Set;
use crate::arith::Sign;
use crate::complex::Tree;
use crate::control::{Context, Error, Limits, Result};
use crate::logic::answer::Circuit;
use crate::logic::formula::{Formula, Signs};
use crate::poly::{Polynomial, Ring};
use crate::real::cell::Layer;
use crate::real::lifter::SignVector;
use crate::real::point::Point;
use crate::real::{AlgebraicPoint, Cell};

/// The connected components of a set, from [`Formula::components`]. Clones are cheap.
///
/// ```
/// use cylindra::{Limits, Problem};
///
/// let limits = Limits::new();
/// let curve = Problem::read("y^2 = x^3 - x^2", &limits)?;
/// let components = curve.formula().components(&[], &limits)?;
/// let shapes = Vec::from_iter(components.list().iter().map(|part| (part.dimension(), part.is_bounded())));
/// assert_eq!(shapes, [(0, true), (1, false)]);
/// # Ok::<(), cylindra::Error>(())
/// ```
#[derive(Clone)]
pub struct Components(Arc<Division>);

struct Division {
    set: Set,
    /// The tree before the atlas refined it. Cells give the signs of its inputs.
    tree: Tree,
    atlas: Atlas,
    /// The component of each cell of the top floor, or [`NONE`].
    owners: Vec<u32>,
    list: Vec<Component>,
}

/// One of some [`Components`].
#[derive(Clone, Debug)]
pub struct Component {
    sample: Cell,
    signs: Vec<Sign>,
    totals: Totals,
}

#[derive(Clone, Copy, Debug)]
struct Totals {
    /// The first cell of the greatest dimension.
    widest: u32,
    cells: u64,
    euler: i64,
    is_bounded: bool,
}

impl Formula {
    /// The connected components of the set where the formula holds and each of the `polynomials` has one sign.
    ///
    /// With no polynomials they are those of the formula's set, and for the formula `true` those of every sign
    /// condition. Quantifiers are eliminated first, and a variable that is only ever bound is no part of the space.
    pub fn components(&self, polynomials: &[Polynomial], limits: &Limits) -> Result<Components> {
        let cx = &Context::new(limits);
        let set = Set::new(self, polynomials, cx)?;
        let (tree, circuit) = set.tree(cx)?;
        let (circuit, count) = (circuit.as_ref(), polynomials.len());
        let atlas = Atlas::survey(tree.clone(), |atlas| labels(atlas.top(), circuit, count, cx), cx)?;
        let is_interior = |signs: SignVector| {
            let nearby = |input| signs.get(input).filter(|&sign| sign != Sign::Zero).map_or(Signs::ANY, Signs::from);
            (0..count).all(|input| nearby(input) != Signs::ANY)
                && circuit.is_none_or(|circuit| circuit.evaluate(nearby) == Some(true))
        };
        let found = atlas.connect(tree.inputs.len(), is_interior, cx).and_then(|classes| tally(&atlas, classes, cx));
        let listed = found.and_then(|(owners, totals)| Ok((owners, list(&atlas, &tree, &totals, count, cx)?)));
        match listed {
            Ok((owners, list)) => Ok(Components(Arc::new(Division { set, tree, atlas, owners, list }))),
            Err(error) => Err(error.leaving(atlas)),
        }
    }
}

/// Wants the cells on which the formula may hold, and tells them apart by the signs of the first `count` inputs.
fn labels(floor: &Floor, circuit: Option<&Circuit>, count: usize, cx: &Context) -> Result<Vec<u32>> {
    let (mut numbers, mut labels) = (FxHashMap::default(), Vec::new());
    for words in &floor.vectors {
        cx.tick(100 + 10 * circuit.map_or(0, Circuit::len))?;
        let possible = |input| SignVector(words).get(input).map_or(Signs::ANY, Signs::from);
        let first = (&words[..count / 32], words.get(count / 32).map(|word| word & ((1 << (2 * (count % 32))) - 1)));
        let next = numbers.len() as u32;
        let is_false = circuit.is_some_and(|circuit| circuit.evaluate(possible) == Some(false));
        labels.push(if is_false { NONE } else { *numbers.entry(first).or_insert(next) });
    }
    Ok(floor.conditions.iter().map(|&condition| labels[condition as usize]).collect())
}

/// Each cell's component, numbered in the order of their first cells, and the totals of each.
fn tally(atlas: &Atlas, mut classes: Partition, cx: &Context) -> Result<(Vec<u32>, Vec<Totals>)> {
    let floor = atlas.top();
    cx.retain(4 * floor.len())?;
    let (mut owners, mut totals) = (vec![NONE; floor.len()], Vec::new());
    let wanted = || (0..floor.len()).filter(|&cell| floor.is_wanted(cell as u32));
    for cell in wanted() {
        cx.tick(10)?;
        let least = classes.least(cell as u32) as usize;
        if least == cell {
            owners[cell] = totals.len() as u32;
            totals.push(Totals { widest: cell as u32, cells: 0, euler: 0, is_bounded: true });
        }
        owners[cell] = owners[least];
        let (own, dimension) = (&mut totals[owners[cell] as usize], floor.dimensions[cell]);
        own.cells += 1;
        own.euler += if dimension % 2 == 0 { 1 } else { -1 };
        own.is_bounded &= floor.extents[cell] != Extent::Unbounded;
        if dimension > floor.dimensions[own.widest as usize] {
            own.widest = cell as u32;
        }
    }
    let mut judge = Judge::new(atlas, cx);
    for cell in wanted().filter(|&cell| floor.extents[cell] == Extent::Unknown) {
        let own = &mut totals[owners[cell] as usize];
        own.is_bounded = own.is_bounded && judge.is_bounded(atlas.level(), cell as u32)?;
    }
    Ok((owners, totals))
}

fn list(atlas: &Atlas, tree: &Tree, totals: &[Totals], count: usize, cx: &Context) -> Result<Vec<Component>> {
    let mut samples = Vec::from_iter(totals.iter().map(|own| own.widest));
    samples.sort_unstable();
    cx.retain(totals.len() * (size_of::<Component>() + Layer::BYTES + 2 * count))?;
    let layers = atlas.layers(atlas.level(), &samples, cx)?;
    let component = |&totals: &Totals| {
        cx.tick(100 + 2 * count)?;
        let sample = Cell::new(tree, layers[samples.partition_point(|&cell| cell < totals.widest)].clone());
        Ok(Component { signs: sample.signs().take(count).flatten().collect(), sample, totals })
    };
    totals.iter().map(component).collect()
}

impl Components {
    /// The variables of the space. It is the formula's ring, unless some variable is only ever bound.
    pub fn ring(&self) -> &Ring {
        self.0.set.ring()
    }

    /// The components, in the lexicographic order of their first cells. Other calls refer to them by position.
    pub fn list(&self) -> &[Component] {
        &self.0.list
    }

    /// The component that holds a point; `None` if the set does not. Variables are matched by name.
    pub fn locate(&self, point: &AlgebraicPoint, limits: &Limits) -> Result<Option<usize>> {
        Ok(self.cell_at(point, &Context::new(limits))?.map(|cell| self.0.owners[cell as usize] as usize))
    }

    /// A chain of cells of one component from one point to the other; `None` if no component holds both.
    ///
    /// Of any two consecutive cells, one meets the closure of the other.
    pub fn path(&self, from: &AlgebraicPoint, to: &AlgebraicPoint, limits: &Limits) -> Result<Option<Vec<Cell>>> {
        let (cx, Division { tree, atlas, owners, .. }) = (&Context::new(limits), &*self.0);
        let ends = self.cell_at(from, cx)?.zip(self.cell_at(to, cx)?);
        let Some((from, to)) = ends.filter(|&(from, to)| owners[from as usize] == owners[to as usize]) else {
            return Ok(None);
        };
        let layers = atlas.layers(atlas.level(), &atlas.path(from, to, owners, cx)?, cx)?;
        Ok(Some(layers.into_iter().map(|layer| Cell::new(tree, layer)).collect()))
    }

    /// A quantifier-free formula for one component.
    ///
    /// It may have [indexed roots](Formula::root), which [`Formula::eliminate`] turns into signs.
    pub fn formula(&self, component: usize, limits: &Limits) -> Result<Formula> {
        let (cx, Division { set, atlas, owners, list, .. }) = (&Context::new(limits), &*self.0);
        let own = list.get(component).ok_or_else(|| Error::invalid(format!("there is no component {component}")))?;
        let mut conditions = vec![set.formula.clone()];
        for (p, &sign) in set.polynomials.iter().zip(&own.signs) {
            conditions.extend(Signs::from(sign).relation().map(|relation| Formula::constraint(p, relation)));
        }
        if list.iter().filter(|other| other.signs == own.signs).nth(1).is_some() {
            conditions.push(atlas.separator(own.totals.widest, owners, cx)?);
        }
        conditions.retain(|condition| *condition != Formula::constant(self.ring(), true));
        if conditions.len() == 1 { Ok(conditions.remove(0)) } else { Formula::and(self.ring(), conditions) }
    }

    fn cell_at(&self, point: &AlgebraicPoint, cx: &Context) -> Result<Option<u32>> {
        let lacking = |name| Error::invalid(format!("the point has no variable `{name}`"));
        let variables = self.ring().names().iter().map(|name| point.ring().position(name).ok_or_else(|| lacking(name)));
        let sample = point.sample(&variables.collect::<Result<Vec<_>>>()?, cx)?;
        self.0.atlas.locate(&sample, &mut Point::default(), cx)
    }
}

impl Component {
    /// The greatest dimension of its cells.
    pub fn dimension(&self) -> usize {
        self.sample.dimension()
    }

    /// The sum of `(-1)^dimension` over its cells: the Euler characteristic with compact supports. For a closed and
    /// bounded component that is the usual one.
    pub fn euler_characteristic(&self) -> i64 {
        self.totals.euler
    }

    /// Whether some ball holds it.
    pub fn is_bounded(&self) -> bool {
        self.totals.is_bounded
    }

    /// The sign on it of each of the polynomials that were given.
    pub fn signs(&self) -> &[Sign] {
        &self.signs
    }

    /// The number of its cells, which depends on the decomposition.
    pub fn cell_count(&self) -> u64 {
        self.totals.cells
    }

    /// One of its cells of the greatest dimension. That has an exact sample point.
    pub fn sample(&self) -> &Cell {
        &self.sample
    }
}

impl fmt::Debug for Components {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.list()).finish()
    }
}
