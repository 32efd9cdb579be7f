//! The connected components of a set, and what is known of each.

use std::fmt;
use std::sync::Arc;

use super::atlas::NONE;
use super::joined::{Joined, Totals};
use super::set::Set;
use crate::arith::Sign;
use crate::complex::Tree;
use crate::control::{Context, Error, Limits, Result};
use crate::logic::formula::{Formula, Signs};
use crate::poly::{Polynomial, Relation, Ring};
use crate::real::point::Point;
use crate::real::{AlgebraicPoint, Bounds, Cell};

/// The connected components of a set, from [`Formula::components`]. Clones are cheap.
///
/// ```
/// use cylindra::{Limits, Problem};
///
/// let limits = Limits::new();
/// let curve = Problem::read("vars: x, y \n y^2 = x^3 - x^2", &limits)?;
/// let components = curve.formula().components(&[], &limits)?;
/// let shapes = Vec::from_iter(components.list().iter().map(|part| (part.dimension(), part.is_bounded())));
/// assert_eq!(shapes, [(0, true), (1, false)]);
/// # Ok::<(), cylindra::Error>(())
/// ```
#[derive(Clone)]
pub struct Components(Arc<Division>);

struct Division {
    set: Set,
    layout: Layout,
    list: Vec<Component>,
}

#[allow(clippy::large_enum_variant, reason = "there is one for all components")]
enum Layout {
    Cells(Joined),
    /// Each component is a point, and a cell of this tree.
    Points(Tree),
}

/// One of some [`Components`].
#[derive(Clone, Debug)]
pub struct Component {
    sample: Cell,
    signs: Vec<Sign>,
    totals: Totals,
}

impl Formula {
    /// The connected components of the set where the formula holds and each of the `polynomials` has one sign.
    ///
    /// With no polynomials they are those of the formula's set, and for the formula `true` those of every sign
    /// condition. Quantifiers are eliminated first, and a variable that is only ever bound is no part of the space.
    pub fn components(&self, polynomials: &[Polynomial], limits: &Limits) -> Result<Components> {
        let cx = &Context::new(limits);
        let set = Set::new(self, polynomials, cx)?;
        let (layout, found) = match set.points(limits)? {
            Some((tree, points)) => {
                (Layout::Points(tree), points.into_iter().map(|cell| (cell, Totals::POINT)).collect())
            }
            None => Joined::new(&set, cx).map(|(joined, found)| (Layout::Cells(joined), found))?,
        };
        let component = |(sample, totals): (Cell, Totals)| {
            cx.tick(100 + 2 * polynomials.len())?;
            Ok(Component { signs: sample.signs().take(polynomials.len()).flatten().collect(), sample, totals })
        };
        let list = found.into_iter().map(component).collect::<Result<_>>()?;
        Ok(Components(Arc::new(Division { set, layout, list })))
    }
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
        Ok(self.find(point, &Context::new(limits))?.map(|(component, _)| component))
    }

    /// A chain of cells of one component from one point to the other; `None` if no component holds both.
    ///
    /// Of any two consecutive cells, one meets the closure of the other.
    pub fn path(&self, from: &AlgebraicPoint, to: &AlgebraicPoint, limits: &Limits) -> Result<Option<Vec<Cell>>> {
        let cx = &Context::new(limits);
        match (self.find(from, cx)?.zip(self.find(to, cx)?).filter(|(from, to)| from.0 == to.0), &self.0.layout) {
            (None, _) => Ok(None),
            (Some(((_, from), (_, to))), Layout::Cells(joined)) => joined.path(from, to, cx).map(Some),
            (Some(((component, _), _)), Layout::Points(_)) => Ok(Some(vec![self.0.list[component].sample.clone()])),
        }
    }

    /// A quantifier-free formula for one component.
    ///
    /// It may have [indexed roots](Formula::root), which [`Formula::eliminate`] turns into signs.
    pub fn formula(&self, component: usize, limits: &Limits) -> Result<Formula> {
        let (cx, Division { set, layout, list }) = (&Context::new(limits), &*self.0);
        let own = list.get(component).ok_or_else(|| Error::invalid(format!("there is no component {component}")))?;
        let mut conditions = vec![set.formula.clone()];
        for (p, &sign) in set.polynomials.iter().zip(&own.signs) {
            conditions.extend(Signs::from(sign).relation().map(|relation| Formula::constraint(p, relation)));
        }
        if list.iter().filter(|other| other.signs == own.signs).nth(1).is_some() {
            match layout {
                Layout::Cells(joined) => conditions.push(joined.separator(own.totals.widest, cx)?),
                Layout::Points(_) => {
                    for (variable, bounds) in own.sample.bounds().iter().enumerate() {
                        let Bounds::Section(root) = bounds else { continue };
                        conditions.push(Formula::root(
                            variable,
                            Relation::Eq,
                            &root.polynomial(limits)?,
                            root.number(),
                        )?);
                    }
                }
            }
        }
        conditions.retain(|condition| *condition != Formula::constant(self.ring(), true));
        if conditions.len() == 1 { Ok(conditions.remove(0)) } else { Formula::and(self.ring(), conditions) }
    }

    /// The component that holds a point, and the cell that does if there is an atlas.
    fn find(&self, point: &AlgebraicPoint, cx: &Context) -> Result<Option<(usize, u32)>> {
        let lacking = |name| Error::invalid(format!("the point has no variable `{name}`"));
        let variables = self.ring().names().iter().map(|name| point.ring().position(name).ok_or_else(|| lacking(name)));
        let sample = point.sample(&variables.collect::<Result<Vec<_>>>()?, cx)?;
        Ok(match &self.0.layout {
            Layout::Cells(Joined { atlas, owners, .. }) => {
                atlas.locate(&sample, &mut Point::default(), cx)?.map(|cell| (owners[cell as usize] as usize, cell))
            }
            Layout::Points(tree) => tree.locate_sample(&sample, cx)?.and_then(|cell| {
                Some((self.list().binary_search_by_key(&cell.index(), |own| own.sample.index()).ok()?, NONE))
            }),
        })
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
