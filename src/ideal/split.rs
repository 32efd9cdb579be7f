//! Splitting a zero set into simpler ones, by factoring the members of Gröbner bases as they appear.

use super::{Buchberger, Order, Survey};
use crate::control::{Context, Result};
use crate::poly::Poly;

/// The work, for each word of their polynomials, that may go into showing that a part holds the points of a chain.
const MEMBERSHIP_WORK: usize = 100_000;

/// A computation that can be stopped, and goes on from where it was.
pub(crate) struct Splitter {
    /// The next one last.
    branches: Vec<Branch>,
    /// The infinite parts so far, none of which is known to lie within another.
    parts: Vec<Part>,
    /// The chains of the finite ones.
    points: Vec<Vec<Poly>>,
}

/// A part of the zero set. Its points at which one of `nonzero` vanishes are left to other branches.
#[derive(Clone)]
struct Branch {
    basis: Buchberger,
    nonzero: Vec<Poly>,
    /// So many members of the basis are known not to split.
    checked: usize,
}

/// A branch that does not split, with two bases of its ideal.
struct Part {
    ideal: Buchberger,
    graded: Vec<Poly>,
    lexicographic: Vec<Poly>,
}

impl Splitter {
    pub fn new(equations: &[Poly], cx: &Context) -> Result<Splitter> {
        let whole = Branch { basis: Buchberger::new(equations, Order::Graded, cx)?, nonzero: Vec::new(), checked: 0 };
        Ok(Splitter { branches: vec![whole], parts: Vec::new(), points: Vec::new() })
    }

    /// The memory that it keeps between calls.
    pub fn bytes(&self) -> usize {
        let polys = self.parts.iter().flat_map(|part| [&part.graded, &part.lexicographic]).chain(&self.points);
        let bases = self.parts.iter().map(|part| &part.ideal).chain(self.branches.iter().map(|branch| &branch.basis));
        polys.flatten().map(Poly::bytes).chain(bases.map(Buchberger::bytes)).sum()
    }

    /// Whether all the parts are known.
    pub fn is_done(&self) -> bool {
        self.branches.is_empty()
    }

    /// Systems whose zero sets together are that of the equations. Each is a chain or a lexicographic Gröbner basis,
    /// least leading monomial first.
    pub fn run(&mut self, cx: &Context) -> Result<Vec<Vec<Poly>>> {
        let mut held = cx.hold(0)?;
        while let Some(branch) = self.branches.last() {
            held.resize(self.bytes() - branch.basis.bytes())?;
            let factors = self.split_last(cx)?;
            let children = self.branches[self.branches.len() - 1].children(&factors, cx)?;
            self.branches.pop();
            self.branches.extend(children.into_iter().rev());
        }
        let mut systems = Vec::from_iter(self.parts.iter().map(|part| part.lexicographic.clone()));
        for chain in &self.points {
            if !self.parts.iter().try_fold(false, |found, part| Result::Ok(found || part.holds(chain, cx)?))? {
                systems.push(chain.clone());
            }
        }
        Ok(systems)
    }

    /// The factors that the last branch splits by. There are none if it is covered, or has become a part.
    fn split_last(&mut self, cx: &Context) -> Result<Vec<Poly>> {
        let branch = self.branches.last_mut().expect("there is a branch");
        if let Some(factors) = branch.next_split(cx)? {
            return Ok(factors);
        }
        let graded = branch.basis.run(cx)?;
        for system in branch.nonzero.chunks(1).chain(self.parts.iter().map(|part| &part.graded[..])) {
            if branch.basis.contains_all(system, cx)? {
                return Ok(Vec::new());
            }
        }
        if let Some(factors) = first_split(&graded, &branch.nonzero, cx)? {
            return Ok(factors);
        }
        if let Some(chains) = Survey::new(&graded, cx)?.map(|survey| survey.solve(cx)).transpose()?.flatten() {
            self.points.extend(chains);
            return Ok(Vec::new());
        }
        let splits = |p: &Poly| Ok(first_split(std::slice::from_ref(p), &branch.nonzero, cx)?.is_some());
        let lexicographic = branch.basis.lexicographic(splits, cx)?;
        if let Some(factors) = first_split(&lexicographic, &branch.nonzero, cx)? {
            return Ok(factors);
        }
        let within = self.parts.iter_mut().map(|part| part.ideal.contains_all(&graded, cx));
        let mut within = within.collect::<Result<Vec<_>>>()?.into_iter();
        self.parts.retain(|_| within.next() == Some(false));
        self.parts.push(Part { ideal: branch.basis.clone(), graded, lexicographic });
        Ok(Vec::new())
    }
}

impl Part {
    /// Whether the points of `chain` are among those of the part, if that is quick to show.
    fn holds(&self, chain: &[Poly], cx: &Context) -> Result<bool> {
        let vanishes = |p: &Poly, cx: &Context| {
            Ok(chain.iter().rev().try_fold(p.clone(), |p, f| p.sparse_prem(f, cx)?.normalized(cx))?.is_zero())
        };
        let all = |cx: &Context| self.graded.iter().try_fold(true, |all, p| Ok(all && vanishes(p, cx)?));
        let words: usize = self.graded.iter().chain(chain).map(Poly::words).sum();
        Ok(cx.within(words.saturating_mul(MEMBERSHIP_WORK), all)? == Some(true))
    }
}

impl Branch {
    /// Goes on until a member splits, and returns its factors. `None` if the basis is complete.
    fn next_split(&mut self, cx: &Context) -> Result<Option<Vec<Poly>>> {
        while self.checked < self.basis.len() || self.basis.advance(cx)? {
            if let Some(factors) = first_split(&[self.basis.member(self.checked, cx)?], &self.nonzero, cx)? {
                return Ok(Some(factors));
            }
            self.checked += 1;
        }
        Ok(None)
    }

    /// A branch for each of the `factors` of a member.
    fn children(&self, factors: &[Poly], cx: &Context) -> Result<Vec<Branch>> {
        let child = |(i, factor): (usize, &Poly)| {
            cx.tick(self.basis.bytes() / 8)?;
            let mut child = Branch { checked: self.basis.len(), ..self.clone() };
            child.basis.add(factor, cx)?;
            child.nonzero.extend_from_slice(&factors[..i]);
            Ok(child)
        };
        factors.iter().enumerate().map(child).collect()
    }
}

/// The factors that are not among `nonzero`, of the first of the `members` that is more than one such factor.
fn first_split(members: &[Poly], nonzero: &[Poly], cx: &Context) -> Result<Option<Vec<Poly>>> {
    for p in members {
        let factors = p.split(cx)?.factors;
        if !matches!(&factors[..], [(factor, 1)] if !nonzero.contains(factor)) {
            let factors = factors.into_iter().map(|(factor, _)| factor);
            return Ok(Some(factors.filter(|factor| !nonzero.contains(factor)).collect()));
        }
    }
    Ok(None)
}
