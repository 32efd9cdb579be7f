//! The polynomials of one call, each stored once, with their factors and principal subresultants.

mod squares;

use std::ops::Index;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use self::squares::as_squares;
use super::variables::Variables;
use crate::arith::Sign;
use crate::control::{Context, Result};
use crate::poly::{Poly, subresultants};

/// A normalized polynomial that is not constant. Numbers are given in order of arrival.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Id(u32);

/// A polynomial up to a factor that is positive everywhere.
#[derive(Clone, Debug)]
pub(crate) struct Product {
    pub unit: Sign,
    /// Distinct factors, cheapest first, each with whether its power is odd.
    pub factors: Vec<(Id, bool)>,
}

impl Product {
    pub fn times(&self, other: &Product) -> Product {
        let mut factors = self.factors.clone();
        for &(p, odd) in &other.factors {
            match factors.iter_mut().find(|(own, _)| *own == p) {
                Some((_, own)) => *own ^= odd,
                None => factors.push((p, odd)),
            }
        }
        Product { unit: self.unit * other.unit, factors }
    }
}

/// The measure by which polynomials are preferred: lower level, then lower degree, then smaller.
pub(crate) type Cost = (usize, usize, usize);

struct Entry {
    poly: Arc<Poly>,
    variables: Variables,
    size: usize,
    shape: (usize, usize),
    factors: Option<Arc<[(Id, bool)]>>,
    /// Once it has been asked: the polynomials whose squares it is a sum of, if any were found.
    squares: Option<Option<Arc<[Poly]>>>,
}

#[derive(Default)]
pub(crate) struct Table {
    entries: Vec<Entry>,
    ids: FxHashMap<Arc<Poly>, Id>,
    coefficients: FxHashMap<(Id, usize), Arc<Product>>,
    /// The principal subresultant coefficients computed so far, from the resultant up.
    principal: FxHashMap<(Id, Id), Vec<Poly>>,
    principal_factors: FxHashMap<(Id, Id, usize), Arc<Product>>,
    /// The bytes of a table that is soon dropped. Those of any other count for the rest of the call.
    pub scratch: Option<usize>,
}

impl Table {
    /// Counts memory that lives as long as the table.
    pub fn account(&mut self, bytes: usize, cx: &Context) -> Result<()> {
        cx.tick(bytes)?;
        match &mut self.scratch {
            Some(total) => {
                *total += bytes;
                cx.room_for(*total)
            }
            None => cx.retain(bytes),
        }
    }

    /// The normalized form of a polynomial that is not constant, and the sign of the number that it was divided by.
    pub fn intern(&mut self, p: Poly, cx: &Context) -> Result<(Id, Sign)> {
        let sign = p.leading_integer().sign();
        let p = p.normalized(cx)?;
        cx.tick(2 * p.bytes())?;
        if let Some(&id) = self.ids.get(&p) {
            return Ok((id, sign));
        }
        self.account(p.bytes() + 200, cx)?;
        let (id, poly) = (Id(self.entries.len() as u32), Arc::new(p));
        let shape = (poly.term_count(), poly.total_degree());
        let size = shape.1.saturating_mul(poly.words());
        let variables = Variables::of(&poly);
        self.entries.push(Entry { variables, size, shape, factors: None, squares: None, poly: poly.clone() });
        self.ids.insert(poly, id);
        Ok((id, sign))
    }

    pub fn shared(&self, id: Id) -> Arc<Poly> {
        self.entries[id.0 as usize].poly.clone()
    }

    pub fn variables(&self, id: Id) -> Variables {
        self.entries[id.0 as usize].variables.clone()
    }

    /// The total degree times the words in the coefficients.
    pub fn size(&self, id: Id) -> usize {
        self.entries[id.0 as usize].size
    }

    /// The number of terms, and the total degree.
    pub fn shape(&self, id: Id) -> (usize, usize) {
        self.entries[id.0 as usize].shape
    }

    pub fn cost(&self, id: Id) -> Cost {
        (self[id].level(), self[id].mdeg(), self.size(id))
    }

    /// The factors, without those that are plainly positive. They are irreducible, unless that is dear to achieve.
    pub fn factor(&mut self, p: Poly, cx: &Context) -> Result<Product> {
        if let Some(c) = p.as_constant() {
            return Ok(Product { unit: c.sign(), factors: Vec::new() });
        }
        let (id, unit) = self.intern(p, cx)?;
        if let Some(factors) = &self.entries[id.0 as usize].factors {
            return Ok(Product { unit, factors: factors.to_vec() });
        }
        if self.shape(id).1 == 1 {
            return Ok(Product { unit, factors: vec![(id, true)] });
        }
        let mut factors = Vec::new();
        for (factor, power) in self[id].split(cx)?.factors {
            if !is_plainly_positive(&factor) {
                let factor = self.intern(factor, cx)?.0;
                self.entries[factor.0 as usize].factors = Some([(factor, true)].into());
                factors.push((factor, power % 2 == 1));
            }
        }
        factors.sort_by_key(|&(factor, _)| (self.cost(factor), factor));
        self.entries[id.0 as usize].factors = Some(factors.as_slice().into());
        Ok(Product { unit, factors })
    }

    /// The same product without the sums of squares that are never zero, and with the others as even powers.
    pub fn without_definite_factors(&mut self, product: &Product, cx: &Context) -> Result<Product> {
        let mut factors = Vec::with_capacity(product.factors.len());
        for &(p, odd) in &product.factors {
            if self.entries[p.0 as usize].squares.is_none() {
                let squares = as_squares(&self[p], cx)?;
                self.account(squares.iter().flatten().map(Poly::bytes).sum(), cx)?;
                self.entries[p.0 as usize].squares = Some(squares.map(Arc::from));
            }
            match self.squares(p) {
                Some(squares) if squares.iter().any(|q| q.level() == 0) => {}
                squares => factors.push((p, odd && squares.is_none())),
            }
        }
        Ok(Product { unit: product.unit, factors })
    }

    /// The polynomials whose squares `p` is known to be a sum of, with positive weights.
    pub fn squares(&self, p: Id) -> Option<Arc<[Poly]>> {
        self.entries[p.0 as usize].squares.clone().flatten()
    }

    /// The product of several distinct factors, which remembers them.
    pub fn multiply(&mut self, factors: &[Id], cx: &Context) -> Result<Id> {
        let product = factors.iter().try_fold(Poly::ONE, |product, &p| product.mul(&self[p], cx))?;
        let id = self.intern(product, cx)?.0;
        self.entries[id.0 as usize].factors.get_or_insert_with(|| factors.iter().map(|&p| (p, true)).collect());
        Ok(id)
    }

    /// The factors of `p`, if it is known to have several.
    pub fn gathered(&self, p: Id) -> Option<&[(Id, bool)]> {
        self.entries[p.0 as usize].factors.as_deref().filter(|factors| factors.len() > 1)
    }

    /// A coefficient in the main variable.
    pub fn coefficient(&mut self, p: Id, degree: usize, cx: &Context) -> Result<Arc<Product>> {
        if let Some(product) = self.coefficients.get(&(p, degree)) {
            return Ok(product.clone());
        }
        let product = Arc::new(self.factor(self[p].coeffs()[degree].clone(), cx)?);
        self.coefficients.insert((p, degree), product.clone());
        Ok(product)
    }

    /// The `j`-th principal subresultant coefficient of `p` and `q`, up to sign, for `j` below both degrees.
    ///
    /// If they are the same, it is that of `p` and its derivative, divided by the initial.
    pub fn principal(&mut self, p: Id, q: Id, j: usize, cx: &Context) -> Result<Arc<Product>> {
        let (p, q) = (p.min(q), p.max(q));
        if let Some(product) = self.principal_factors.get(&(p, q, j)) {
            return Ok(product.clone());
        }
        if self.principal.get(&(p, q)).is_none_or(|known| known.len() <= j) {
            let (first, level) = (&self[p], self[p].level());
            let second = if p == q { &first.der() } else { &self[q] };
            let mut known = Vec::new();
            for (i, s) in subresultants(first, second, j + 1, cx)?.into_iter().enumerate() {
                let coefficient = s.into_coeffs(level).into_iter().nth(i).unwrap_or_default();
                known.push(if p == q { coefficient.quotient(first.init(), cx)? } else { coefficient });
            }
            let bytes = known.iter().map(Poly::bytes).sum();
            self.principal.insert((p, q), known);
            self.account(bytes, cx)?;
        }
        let product = Arc::new(self.factor(self.principal[&(p, q)][j].clone(), cx)?);
        self.principal_factors.insert((p, q, j), product.clone());
        Ok(product)
    }
}

impl Index<Id> for Table {
    type Output = Poly;
    fn index(&self, id: Id) -> &Poly {
        &self.entries[id.0 as usize].poly
    }
}

/// Whether `p` is a positive number plus squares of monomials with positive coefficients.
fn is_plainly_positive(p: &Poly) -> bool {
    let mut pending = vec![(p, true)];
    while let Some((part, is_tail)) = pending.pop() {
        if let Some(c) = part.as_constant() {
            if c.sign() == Sign::Negative || is_tail && c.is_zero() {
                return false;
            }
        } else if part.coeffs().iter().skip(1).step_by(2).all(Poly::is_zero) {
            pending.extend(part.coeffs().iter().step_by(2).enumerate().map(|(i, c)| (c, is_tail && i == 0)));
        } else {
            return false;
        }
    }
    true
}
