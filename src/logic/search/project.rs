//! One cell around a sample: IntersectPath on the single path that holds it.
//!
//! MakeLeadingCoefficientInvertible, Squarefree and Gcd each split the base by a sequence of polynomials, up to the
//! first that is not zero. Here the sample picks the branch, so those polynomials are only collected, to keep their
//! signs one level down. A polynomial that vanishes on a whole fibre needs no special case.

use std::collections::BTreeSet;

use super::covering::{End, Piece};
use super::walk::{Reason, Search};
use crate::arith::Sign;
use crate::control::Result;
use crate::logic::formula::{Id, Product};
use crate::poly::Poly;
use crate::real::Sample;

impl Search<'_> {
    /// The cell of the top level around the sample in which the reason's polynomials keep their signs.
    ///
    /// `section` is the sample's root, if all around it is covered already.
    pub fn piece<T>(&mut self, value: T, reason: Reason, section: Option<End>) -> Result<Piece<T>> {
        let table = &self.graph.table;
        self.cx.tick(100 * reason.polys.len())?;
        let (mut own, inherited): (Vec<Id>, Vec<Id>) =
            reason.polys.iter().partition(|&&p| table[p].level() == self.level());
        own.sort_by_key(|&p| table.cost(p));
        let mut section = section.filter(|_| self.is_pinned() || !own.is_empty());
        // The nearest root of each polynomial below the sample, and above it.
        let mut nearest = [Vec::new(), Vec::new()];
        for &poly in &own {
            if section.is_some() {
                break;
            }
            let (roots, position) = self.locate(poly)?;
            let end = |index: usize| Some(End { poly, index, value: roots.get(index)?.clone() });
            match position {
                Ok(at) => section = end(at),
                Err(above) => {
                    nearest[0].extend(above.checked_sub(1).and_then(end));
                    nearest[1].extend(end(above));
                }
            }
        }
        let (closed, mut pairs) = (reason.closed, Vec::new());
        if let Some(end) = section {
            // On a section the others need not be delineable: it is enough that they keep their roots on it.
            pairs.extend(own.iter().map(|&other| (end.poly, other)));
            let (delineated, ends) = (vec![end.poly], [Some(end.clone()), Some(end)]);
            return Ok(Piece { value, ends, section: true, closed, inherited, delineated, pairs });
        }
        let ends = [self.barriers(&nearest[0], true, &mut pairs)?, self.barriers(&nearest[1], false, &mut pairs)?];
        if let [Some(lower), Some(upper)] = &ends {
            pairs.push((lower.poly, upper.poly));
        }
        Ok(Piece { value, ends, section: false, closed, inherited, delineated: own, pairs })
    }

    /// The cell around the whole sample in which these polynomials keep their signs: the roots that bound it, from the
    /// top level down, each with the sign of its variable minus the root.
    pub fn cell(mut self, mut polys: BTreeSet<Id>) -> Result<Vec<(End, Sign)>> {
        let mut bounds = Vec::new();
        while self.level() > 0 {
            let piece = self.piece((), Reason { polys, closed: false }, None)?;
            self.pop();
            polys = self.project(std::slice::from_ref(&piece))?;
            let sides = if piece.section { &[Sign::Zero][..] } else { &[Sign::Positive, Sign::Negative] };
            bounds.extend(piece.ends.into_iter().zip(sides).filter_map(|(end, &sign)| Some((end?, sign))));
        }
        Ok(bounds)
    }

    /// The innermost of some roots on one side, given cheapest first. Each other is paired with one that keeps it out.
    fn barriers(&self, roots: &[End], below: bool, pairs: &mut Vec<(Id, Id)>) -> Result<Option<End>> {
        let base: Sample = self.sample().coordinates()[..self.level() - 1].iter().cloned().collect();
        // Each is nearer to the sample than all that are cheaper.
        let mut barriers: Vec<&End> = Vec::new();
        'roots: for root in roots {
            for barrier in &barriers {
                self.cx.tick(60)?;
                let order = base.compare(&barrier.value, &root.value, self.cx)?;
                if order.is_eq() || order.is_gt() == below {
                    pairs.push((barrier.poly, root.poly));
                    continue 'roots;
                }
            }
            pairs.extend(barriers.last().map(|outer| (outer.poly, root.poly)));
            barriers.push(root);
        }
        Ok(barriers.pop().cloned())
    }

    /// The polynomials whose signs make these pieces cells over a base, and keep neighbours overlapping.
    pub fn project<T>(&mut self, pieces: &[Piece<T>]) -> Result<BTreeSet<Id>> {
        let mut polys = BTreeSet::new();
        if self.is_pinned() {
            return Ok(polys);
        }
        let joints =
            pieces.windows(2).filter_map(|two| Some((two[0].ends[1].as_ref()?.poly, two[1].ends[0].as_ref()?.poly)));
        let pairs: BTreeSet<(Id, Id)> = pieces.iter().flat_map(|piece| &piece.pairs).copied().chain(joints).collect();
        for p in pieces.iter().flat_map(|piece| &piece.delineated).collect::<BTreeSet<_>>() {
            self.delineate(*p, &mut polys)?;
        }
        for (p, q) in pairs {
            self.keep_gcd(p, q, &mut polys)?;
        }
        polys.extend(pieces.iter().flat_map(|piece| &piece.inherited));
        Ok(polys)
    }

    /// Squarefree: keeps the degree of `p` and its number of distinct roots.
    pub fn delineate(&mut self, p: Id, polys: &mut BTreeSet<Id>) -> Result<()> {
        let Some(p) = self.keep_degree(p, polys)? else { return Ok(()) };
        self.keep_principal(p, p, self.graph.table[p].mdeg() - 1, polys).map(drop)
    }

    /// Gcd: keeps the degree of the gcd of `p`, which has a root, and `q`.
    fn keep_gcd(&mut self, p: Id, q: Id, polys: &mut BTreeSet<Id>) -> Result<()> {
        if p == q {
            return Ok(());
        }
        let Some(p) = self.keep_degree(p, polys)? else { return Ok(()) };
        let degree = self.graph.table[p].mdeg().min(self.graph.table[q].mdeg());
        if p == q || !self.keep_principal(p, q, degree, polys)? && degree < self.graph.table[p].mdeg() {
            // Either `q` divides `p` or it vanishes identically.
            self.keep_degree(q, polys)?;
        }
        Ok(())
    }

    /// Keeps the first `count` principal subresultant coefficients up to one that is not zero, if there is one.
    fn keep_principal(&mut self, p: Id, q: Id, count: usize, polys: &mut BTreeSet<Id>) -> Result<bool> {
        for j in 0..count {
            let principal = self.graph.table.principal(p, q, j, self.cx)?;
            if self.keep_sign(&principal, polys)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// MakeLeadingCoefficientInvertible: `p` without the leading terms that vanish, unless no variable is left.
    fn keep_degree(&mut self, p: Id, polys: &mut BTreeSet<Id>) -> Result<Option<Id>> {
        let poly = self.graph.table.shared(p);
        for degree in (0..=poly.mdeg()).rev() {
            let coefficient = self.graph.table.coefficient(p, degree, self.cx)?;
            if self.keep_sign(&coefficient, polys)? && degree > 0 {
                if degree == poly.mdeg() {
                    return Ok(Some(p));
                }
                let reductum = Poly::from_coeffs(poly.level(), poly.coeffs()[..=degree].to_vec());
                return Ok(Some(self.graph.table.intern(reductum, self.cx)?.0));
            }
        }
        Ok(None)
    }

    /// Keeps one factor that is zero at the sample, or else all, and tells whether the product is not zero.
    fn keep_sign(&mut self, product: &Product, polys: &mut BTreeSet<Id>) -> Result<bool> {
        for &(factor, _) in &product.factors {
            if self.sign(factor)? == Sign::Zero {
                polys.insert(factor);
                return Ok(false);
            }
        }
        polys.extend(product.factors.iter().map(|&(factor, _)| factor));
        Ok(product.unit != Sign::Zero)
    }
}
