//! One end of a band: a root of a polynomial, as a function of the lower variables.

use std::sync::Arc;

use crate::arith::Sign;
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Id, Ref, Root, Signs};
use crate::logic::search::End;
use crate::poly::Poly;
use crate::real::{Coordinate, Sample};

/// Which root of its polynomial a bound is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Branch {
    /// The one root of a linear polynomial.
    Only,
    /// `(-b + sqrt(b^2 - 4ac)) / 2a`, with this sign before the radical. Unlike an index, it survives a double root.
    Radical(Sign),
    /// The distinct real root of this index, from 0.
    Indexed(usize),
}

impl Branch {
    /// The root of this index among the distinct ones, which are not double if the degree is 2.
    pub fn new(degree: usize, index: usize, initial: Sign) -> Branch {
        match degree {
            1 => Branch::Only,
            2 => Branch::Radical(if index == 0 { -initial } else { initial }),
            _ => Branch::Indexed(index),
        }
    }
}

#[derive(Clone)]
pub(super) struct Bound {
    pub poly: Id,
    pub branch: Branch,
    /// Its value above one point of the base.
    pub value: Arc<Coordinate>,
}

/// Bounds are equal when they are written alike.
impl PartialEq for Bound {
    fn eq(&self, other: &Bound) -> bool {
        (self.poly, self.branch) == (other.poly, other.branch)
    }
}

impl Bound {
    /// The end of a piece, on a cell around `base` where its polynomial is delineable.
    pub fn new(graph: &mut Graph, end: &End, base: &Sample, cx: &Context) -> Result<Bound> {
        let mut p = base.trim(graph.table[end.poly].clone(), base.coordinates().len() + 1, cx)?;
        if p.mdeg() == 2 && base.sign(&discriminant(&p, cx)?, cx)? == Sign::Zero {
            p = p.der();
        }
        let poly = graph.table.intern(p, cx)?.0;
        let branch = Branch::new(graph.table[poly].mdeg(), end.index, base.sign(graph.table[poly].init(), cx)?);
        Ok(Bound { poly, branch, value: end.value.clone() })
    }

    /// The bound is defined, and its variable minus the bound has one of the signs.
    pub fn compared(&self, graph: &mut Graph, signs: Signs, cx: &Context) -> Result<Ref> {
        let (poly, p) = (self.poly, graph.table.shared(self.poly));
        let side = match self.branch {
            Branch::Indexed(index) => return graph.root(Root { level: p.level(), signs, poly, index }, cx),
            Branch::Radical(side) => Some(side),
            Branch::Only => None,
        };
        let mut cases = Vec::new();
        for initial in Signs::NONZERO.iter() {
            let mut conditions = vec![graph.constraint(p.init().clone(), initial.into(), cx)?];
            if let Some(side) = side {
                // The root is on this side of the vertex, and `p` has the sign of its initial beyond it.
                let outward = side * initial;
                let past_vertex = graph.constraint(p.der(), !Signs::from(-side), cx)?;
                let beyond = [past_vertex, graph.atom(poly, initial.into(), cx)?];
                let at = [past_vertex, graph.atom(poly, Signs::ZERO, cx)?];
                let (beyond, at) = (graph.and(beyond, cx)?, graph.and(at, cx)?);
                let places = [(outward, beyond), (Sign::Zero, at), (-outward, graph.and([!beyond, !at], cx)?)];
                conditions.extend(places.into_iter().filter(|&(sign, _)| !signs.contains(sign)).map(|(_, f)| !f));
                conditions.push(graph.constraint(discriminant(&p, cx)?, !Signs::NEGATIVE, cx)?);
            } else {
                conditions.push(graph.atom(poly, signs * initial, cx)?);
            }
            cases.push(graph.and(conditions, cx)?);
        }
        graph.or(cases, cx)
    }
}

fn discriminant(quadratic: &Poly, cx: &Context) -> Result<Poly> {
    let [c, b, a] = [0, 1, 2].map(|degree| &quadratic.coeffs()[degree]);
    Ok(&b.mul(b, cx)? - &a.mul(c, cx)?.scale(&4.into()))
}
