//! Buchberger's algorithm over Z, without fractions, by the sugar strategy. It is exact at every step.

use std::cmp::Ordering;
use std::sync::Arc;

use super::monomial::{Monomial, Monomials, ONE, Order};
use super::pairs::{Member, Pair, Pairs};
use crate::arith::Integer;
use crate::control::{Context, Result};
use crate::poly::Poly;

/// A computation that can be stopped, and goes on from its last whole reduction. Its cost grows with the
/// highest level, so the variables should be numbered without gaps.
#[derive(Clone)]
pub(crate) struct Buchberger {
    monomials: Monomials,
    basis: Pairs,
    polys: Vec<Arc<Terms>>,
    /// The inputs that are not reduced yet, the next one last.
    waiting: Vec<Terms>,
    bytes: usize,
}

#[derive(Clone)]
struct Terms {
    /// Greatest first.
    list: Vec<(Monomial, Integer)>,
    /// The degree that the polynomial would have, had the inputs been made homogeneous.
    sugar: u32,
}

impl Buchberger {
    pub fn new(equations: &[Poly], order: Order, cx: &Context) -> Result<Buchberger> {
        let least = if let Order::Eliminating(level) = order { level } else { 0 };
        let monomials = Monomials::new(equations.iter().map(Poly::level).fold(least, usize::max), order);
        let mut new =
            Buchberger { monomials, basis: Pairs::default(), polys: Vec::new(), waiting: Vec::new(), bytes: 0 };
        equations.iter().try_for_each(|p| new.add(p, cx))?;
        new.waiting.sort_by(|a, b| b.sugar.cmp(&a.sugar).then_with(|| new.monomials.compare(b.list[0].0, a.list[0].0)));
        Ok(new)
    }

    /// Adds a generator, of no higher level than the first ones.
    pub fn add(&mut self, p: &Poly, cx: &Context) -> Result<()> {
        let terms = self.terms(p, cx)?;
        self.waiting.extend((!p.is_zero()).then_some(terms));
        Ok(())
    }

    pub fn bytes(&self) -> usize {
        self.bytes + self.monomials.bytes() + self.basis.bytes()
    }

    /// The reduced Gröbner basis, least leading monomial first. It is `[1]` if there is no complex solution.
    pub fn run(&mut self, cx: &Context) -> Result<Vec<Poly>> {
        while self.advance(cx)? {}
        let mut members = self.basis.minimal.clone();
        members.sort_by(|a, b| self.monomials.compare(a.lead, b.lead));
        for &Member { poly, .. } in &members {
            self.polys[poly as usize] = Arc::new(self.reduce(Terms::clone(&self.polys[poly as usize]), 1, cx)?);
        }
        members.iter().map(|member| self.to_poly(&self.polys[member.poly as usize], cx)).collect()
    }

    /// Goes on until the basis has gained a member (true) or is complete (false).
    pub fn advance(&mut self, cx: &Context) -> Result<bool> {
        let _held = cx.hold(self.bytes())?;
        loop {
            cx.tick(10 * self.basis.pending.len())?;
            let pairs = self.basis.pending.iter().map(|pair| (self.sugar(pair), pair.lcm)).enumerate();
            let next = pairs.min_by(|(_, a), (_, b)| a.0.cmp(&b.0).then_with(|| self.monomials.compare(a.1, b.1)));
            let input = self.waiting.last().filter(|input| next.is_none_or(|(_, (sugar, _))| input.sugar <= sugar));
            let remainder = match (input, next) {
                (Some(input), _) => {
                    let remainder = self.reduce(input.clone(), 0, cx)?;
                    self.waiting.pop();
                    remainder
                }
                (None, Some((i, _))) => {
                    let difference = self.s_polynomial(self.basis.pending[i], cx)?;
                    let remainder = self.reduce(difference, 0, cx)?;
                    self.basis.pending.remove(i);
                    remainder
                }
                (None, None) => return Ok(false),
            };
            if let Some(&(lead, _)) = remainder.list.first() {
                self.bytes += remainder.list.iter().map(|(_, c)| 64 + 8 * c.words()).sum::<usize>();
                self.polys.push(Arc::new(remainder));
                cx.tick(self.basis.insert(Member { poly: self.polys.len() as u32 - 1, lead }, &mut self.monomials))?;
                return Ok(true);
            }
        }
    }

    /// The number of members that the basis has had.
    pub fn len(&self) -> usize {
        self.polys.len()
    }

    /// One of them, normalized.
    pub fn member(&self, number: usize, cx: &Context) -> Result<Poly> {
        self.to_poly(&self.polys[number], cx)
    }

    /// Whether the basis so far shows that `p` is in the ideal. It shows nothing above the generators' level.
    pub fn contains(&mut self, p: &Poly, cx: &Context) -> Result<bool> {
        if p.level() > self.monomials.width() {
            return Ok(false);
        }
        let terms = self.terms(p, cx)?;
        Ok(self.reduce(terms, 0, cx)?.list.is_empty())
    }

    /// [`Buchberger::contains`] for each of the `polys`.
    pub fn contains_all(&mut self, polys: &[Poly], cx: &Context) -> Result<bool> {
        polys.iter().try_fold(true, |all, p| Ok(all && self.contains(p, cx)?))
    }

    /// Those of the leading monomials that no other divides.
    pub(super) fn leading_exponents(&self) -> Vec<Vec<u32>> {
        self.basis.minimal.iter().map(|member| self.monomials.exponents(member.lead).to_vec()).collect()
    }

    fn terms(&mut self, p: &Poly, cx: &Context) -> Result<Terms> {
        let (terms, integers) = self.monomials.terms(p, cx)?;
        Ok(Terms { list: terms.into_iter().zip(integers).collect(), sugar: p.total_degree() as u32 })
    }

    fn to_poly(&self, p: &Terms, cx: &Context) -> Result<Poly> {
        let slots = p.list.iter().fold(0usize, |sum, &(m, _)| sum.saturating_add(self.monomials.degree(m) as usize));
        cx.room_for(slots.saturating_mul(size_of::<Poly>()) / self.monomials.width().max(1))?;
        cx.tick(slots + 20 * self.monomials.cost() * p.list.len())?;
        Poly::from_terms(p.list.iter().map(|(m, c)| (self.monomials.exponents(*m).to_vec(), c.clone()))).normalized(cx)
    }

    /// The sugar of the multiple of `member` that leads with `m`.
    fn sugar_at(&self, member: Member, m: Monomial) -> u32 {
        self.polys[member.poly as usize]
            .sugar
            .saturating_add(self.monomials.degree(m) - self.monomials.degree(member.lead))
    }

    fn sugar(&self, pair: &Pair) -> u32 {
        self.sugar_at(pair.members[0], pair.lcm).max(self.sugar_at(pair.members[1], pair.lcm))
    }

    fn s_polynomial(&mut self, pair: Pair, cx: &Context) -> Result<Terms> {
        let [first, second] = pair.members;
        let factor = self.monomials.quotient(pair.lcm, first.lead);
        let list =
            self.polys[first.poly as usize].list.iter().map(|(m, c)| (self.monomials.product(factor, *m), c.clone()));
        let mut multiple = Terms { list: list.collect(), sugar: self.sugar(&pair) };
        self.cancel(&mut multiple, 0, second, cx)?;
        Ok(multiple)
    }

    /// The primitive part of a normal form of `p`, whose first `kept` terms are left alone.
    fn reduce(&mut self, mut p: Terms, mut kept: usize, cx: &Context) -> Result<Terms> {
        let length = |p: &Terms| p.list.first().map_or(0, |(_, c)| c.words());
        let mut tolerated = 2 * length(&p) + 2;
        while let Some(&(m, _)) = p.list.get(kept) {
            cx.tick(20 + 2 * self.basis.minimal.len())?;
            self.monomials.check_degree(m)?;
            let cost = |member: &Member| {
                let reducer = &self.polys[member.poly as usize];
                (self.sugar_at(*member, m).max(p.sugar), reducer.list.len() * length(reducer))
            };
            match self.basis.divisors(m, &self.monomials).min_by_key(cost) {
                Some(member) => self.cancel(&mut p, kept, member, cx)?,
                None => kept += 1,
            }
            if length(&p) > tolerated {
                p.remove_content(cx)?;
                tolerated = 2 * length(&p) + 2;
            }
        }
        p.remove_content(cx)?;
        Ok(p)
    }

    /// Removes the term of `p` at `place` with a multiple of `member`.
    fn cancel(&mut self, p: &mut Terms, place: usize, member: Member, cx: &Context) -> Result<()> {
        p.sugar = p.sugar.max(self.sugar_at(member, p.list[place].0));
        let (monomials, reducer) = (&mut self.monomials, &self.polys[member.poly as usize].list);
        let mut rest = p.list.split_off(place).into_iter().peekable();
        let (m, c) = rest.next().expect("the term exists");
        let (factor, common) = (monomials.quotient(m, member.lead), c.metered_gcd(&reducer[0].1, cx)?);
        let (scale, weight) = (reducer[0].1.div_floor(&common), -c.div_floor(&common));
        let (terms, words) = (place + rest.len() + reducer.len(), c.words() + scale.words());
        cx.room_for(terms * (64 + 8 * words) + monomials.bytes())?;
        let product = if c.bits() + scale.bits() < 60 { 20 } else { 60 + c.words() * scale.words() };
        cx.tick(100 + terms.saturating_mul(product) + 2 * monomials.cost() * reducer.len())?;
        let scaled = |(m, c): (Monomial, Integer)| if scale.is_one() { (m, c) } else { (m, &c * &scale) };
        if !scale.is_one() {
            p.list.iter_mut().for_each(|(_, c)| *c *= &scale);
        }
        for (m, c) in &reducer[1..] {
            let m = if factor == ONE { *m } else { monomials.product(factor, *m) };
            while let Some(term) = rest.next_if(|term| monomials.compare(term.0, m) == Ordering::Greater) {
                p.list.push(scaled(term));
            }
            let mut sum = rest.next_if(|term| term.0 == m).map_or(Integer::ZERO, |term| scaled(term).1);
            sum.add_mul(&weight, c);
            if !sum.is_zero() {
                p.list.push((m, sum));
            }
        }
        p.list.extend(rest.map(scaled));
        Ok(())
    }
}

impl Terms {
    /// Leaves the leading coefficient positive.
    fn remove_content(&mut self, cx: &Context) -> Result<()> {
        let Some((_, leading)) = self.list.first() else { return Ok(()) };
        let mut content = leading.abs();
        for (_, c) in self.list.iter().rev() {
            if !content.is_one() {
                content = content.metered_gcd(c, cx)?;
            }
        }
        let unit = if leading.is_negative() { -content } else { content };
        for (_, c) in self.list.iter_mut().filter(|_| !unit.is_one()) {
            cx.tick(40 + c.words() * unit.words())?;
            *c = c.div_floor(&unit);
        }
        Ok(())
    }
}
