//! Splitting a zero set into simpler ones, by factoring the members of Gröbner bases as they appear.

use super::{Buchberger, Order, Survey};
use crate::control::{Context, Result};
use crate::poly::Poly;

/// A computation that can be stopped, and goes on from where it was.
pub(crate) struct Splitter {
    /// The next one last.
    branches: Vec<Branch>,
    /// Graded bases of the parts that are under way or finished.
    graded: Vec<Vec<Poly>>,
    parts: Vec<Vec<Poly>>,
}

/// A part of the zero set. Its points at which one of `nonzero` vanishes are left to other branches.
#[derive(Clone)]
struct Branch {
    basis: Buchberger,
    order: Order,
    nonzero: Vec<Poly>,
    /// So many members of the basis are known not to split.
    checked: usize,
}

impl Splitter {
    pub fn new(equations: &[Poly], cx: &Context) -> Result<Splitter> {
        let basis = Buchberger::new(equations, Order::Graded, cx)?;
        let whole = Branch { basis, order: Order::Graded, nonzero: Vec::new(), checked: 0 };
        Ok(Splitter { branches: vec![whole], graded: Vec::new(), parts: Vec::new() })
    }

    /// The memory that it keeps between calls.
    pub fn bytes(&self) -> usize {
        let finished: usize = self.parts.iter().chain(&self.graded).flatten().map(Poly::bytes).sum();
        finished + self.branches.iter().map(|branch| branch.basis.bytes()).sum::<usize>()
    }

    /// Systems whose zero sets together are that of the equations. Each is a chain or a lexicographic Gröbner basis,
    /// least leading monomial first.
    pub fn run(&mut self, cx: &Context) -> Result<&[Vec<Poly>]> {
        let mut held = cx.hold(0)?;
        loop {
            held.resize(self.bytes() - self.branches.last().map_or(0, |branch| branch.basis.bytes()))?;
            let Some(branch) = self.branches.last_mut() else { return Ok(&self.parts) };
            let next = match branch.next_split(cx)? {
                Some(factors) => branch.children(&factors, cx)?,
                None => {
                    let basis = branch.basis.run(cx)?;
                    let known = if branch.order == Order::Graded { &self.graded } else { &self.parts };
                    if branch.is_covered(known, cx)? {
                        Vec::new()
                    } else if let Some(factors) = branch.first_split(&basis, cx)? {
                        branch.children(&factors, cx)?
                    } else if branch.order == Order::Lexicographic {
                        self.parts.push(basis);
                        Vec::new()
                    } else if let Some(chains) = Survey::new(&basis, cx)?.map(|s| s.solve(cx)).transpose()?.flatten() {
                        self.parts.extend(chains);
                        Vec::new()
                    } else {
                        let order = Order::Lexicographic;
                        let next = Branch {
                            basis: Buchberger::new(&basis, order, cx)?,
                            order,
                            nonzero: branch.nonzero.clone(),
                            checked: 0,
                        };
                        self.graded.push(basis);
                        vec![next]
                    }
                }
            };
            self.branches.pop();
            self.branches.extend(next.into_iter().rev());
        }
    }
}

impl Branch {
    /// Goes on until a member splits, and returns its factors. `None` if the basis is complete.
    fn next_split(&mut self, cx: &Context) -> Result<Option<Vec<Poly>>> {
        while self.checked < self.basis.len() || self.basis.advance(cx)? {
            if let Some(factors) = self.first_split(&[self.basis.member(self.checked, cx)?], cx)? {
                return Ok(Some(factors));
            }
            self.checked += 1;
        }
        Ok(None)
    }

    /// The factors that can vanish, of the first of the `members` that is more than one of them.
    fn first_split(&self, members: &[Poly], cx: &Context) -> Result<Option<Vec<Poly>>> {
        for p in members {
            let factors = p.split(cx)?.factors;
            if !matches!(&factors[..], [(factor, 1)] if !self.nonzero.contains(factor)) {
                let factors = factors.into_iter().map(|(factor, _)| factor);
                return Ok(Some(factors.filter(|factor| !self.nonzero.contains(factor)).collect()));
            }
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

    /// Whether the basis shows that other branches have all its points.
    fn is_covered(&mut self, known: &[Vec<Poly>], cx: &Context) -> Result<bool> {
        'systems: for system in self.nonzero.chunks(1).chain(known.iter().map(|system| &system[..])) {
            for p in system {
                if !self.basis.contains(p, cx)? {
                    continue 'systems;
                }
            }
            return Ok(true);
        }
        Ok(false)
    }
}
