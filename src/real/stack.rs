//! The stack above a sample point (one step of MakeSemiAlgebraic).
//!
//! The tree has proved that the equations above a vertex have non-zero initials and simple, distinct roots there.
//! So every question is about a non-zero number, and rising precision answers it.

use std::sync::Arc;

use super::coordinate::Coordinate;
use super::isolate::isolate;
use super::point::{Point, Section, Site};
use super::precision::escalate;
use super::refine::refine;
use super::roots::rises;
use super::sector::quick_sample;
use crate::arith::{Ball, Interval, Sign};
use crate::complex::{Condition, Definition, Vertex};
use crate::control::{Context, Result};

/// The cells above a point, by position from 0: sectors are even and sections odd. Collins' index is one more.
///
/// A stack belongs to the [`Point`] that lifted it, and is of use while that has the same coordinates.
#[derive(Default)]
pub(crate) struct Stack {
    sections: Vec<Site>,
    /// Empty if the sectors were removed.
    sectors: Vec<Site>,
    otherwise: Option<usize>,
}

impl Stack {
    /// The number of cells, removed ones included.
    #[inline]
    pub fn len(&self) -> usize {
        2 * self.sections.len() + 1
    }

    /// The place, among the children of the lifted vertex, of the one that holds a cell. That child may be marked
    /// as removed. `None` for a sector if there is no live `Otherwise`.
    #[inline]
    pub fn child(&self, position: usize) -> Option<usize> {
        if position.is_multiple_of(2) { self.otherwise } else { self.root(position).map(|(child, _)| child) }
    }

    /// For the position of a section, its child and which real root of that child's equation it is, from 1.
    #[inline]
    pub fn root(&self, position: usize) -> Option<(usize, usize)> {
        let section = self.sections.get(position / 2).filter(|_| position % 2 == 1)?.section?;
        Some((section.child as usize, section.number as usize))
    }
}

impl Point {
    /// Fills `stack` with the cells above this point, which lies on the path to `vertex`.
    pub fn lift(&mut self, vertex: &Vertex, stack: &mut Stack, cx: &Context) -> Result<()> {
        stack.sections.clear();
        stack.otherwise = None;
        for (child, above) in vertex.children.iter().enumerate() {
            match &above.condition {
                Condition::Equation(equation) => self.add_sections(&equation.definition, child, stack, cx)?,
                Condition::Otherwise => stack.otherwise = (!above.removed).then_some(child),
            }
        }
        self.arrange(stack, cx)
    }

    /// The real roots, from the left, of a polynomial that is squarefree and has a non-zero initial at this point.
    pub fn roots(&mut self, definition: &Definition, cx: &Context) -> Result<Vec<Arc<Coordinate>>> {
        let mut stack = Stack::default();
        self.add_sections(definition, 0, &mut stack, cx)?;
        Ok(stack.sections.iter_mut().map(|site| self.exact(site, self.level() + 1)).collect())
    }

    /// Whether `f64` isolates the real roots of any polynomial. If so, [`Point::roots`] gives them.
    pub(crate) fn isolates_quickly(&mut self, definition: &Definition, cx: &Context) -> Result<bool> {
        let slot = self.slot(definition, cx)?;
        self.evaluate(slot, cx)?;
        self.solve(slot, cx)
    }

    /// Appends the sample of a cell, for which [`Stack::child`] is not `None`.
    #[inline]
    pub fn push(&mut self, stack: &Stack, position: usize) {
        self.push_site(&[&stack.sectors, &stack.sections][position % 2][position / 2]);
    }

    /// The coordinate that [`Point::push`] would append.
    pub fn sample(&mut self, stack: &mut Stack, position: usize) -> Arc<Coordinate> {
        let sites = if position.is_multiple_of(2) { &mut stack.sectors } else { &mut stack.sections };
        self.exact(&mut sites[position / 2], self.level() + 1)
    }

    #[inline]
    fn add_sections(&mut self, definition: &Definition, child: usize, stack: &mut Stack, cx: &Context) -> Result<()> {
        cx.tick(50)?;
        let slot = self.slot(definition, cx)?;
        let stamp = self.stamp(self.entries[slot].base_level);
        if self.entries[slot].roots.0 != stamp {
            self.evaluate(slot, cx)?;
            if !self.solve(slot, cx)? {
                self.solve_precisely(slot, cx)?;
            }
        }
        for Site { interval, section, exact } in &self.entries[slot].roots.1 {
            let section = section.map(|section| Section { child: child as u32, ..section });
            stack.sections.push(Site { interval: *interval, section, exact: exact.clone() });
        }
        Ok(())
    }

    /// Finds an entry's roots from its coefficients in `f64`, if that is enough.
    #[inline]
    fn solve(&mut self, slot: usize, cx: &Context) -> Result<bool> {
        let stamp = self.stamp(self.entries[slot].base_level);
        let entry = &mut self.entries[slot];
        entry.roots.0 = 0;
        entry.roots.1.clear();
        let Some(leading) = self.finder.solve(&entry.coeffs.1, cx)? else { return Ok(false) };
        let roots = &self.finder.roots;
        entry.roots.1.extend(roots.iter().enumerate().map(|(i, &interval)| Site {
            interval,
            section: Some(section(slot, leading, i, roots.len())),
            exact: None,
        }));
        entry.roots.0 = stamp;
        Ok(true)
    }

    #[cold]
    fn solve_precisely(&mut self, slot: usize, cx: &Context) -> Result<()> {
        let (form, base) = (self.entries[slot].form.clone(), self.base(slot));
        escalate(cx, |precision| {
            let Some(coeffs) = form.coefficients(&base, precision, cx)? else { return Ok(None) };
            let Some(leading) = coeffs.last().and_then(Ball::strict_sign) else { return Ok(None) };
            // Mostly the cancellation was in the coefficients, and the roots are easy.
            self.adopt(slot, &coeffs);
            if self.solve(slot, cx)? {
                return Ok(Some(()));
            }
            let Some(brackets) = isolate(&coeffs, precision, cx)? else { return Ok(None) };
            let count = brackets.len();
            for (i, mut bracket) in brackets.into_iter().enumerate() {
                let section = section(slot, leading, i, count);
                let rough = Ball::spanning(&bracket[0], &bracket[1]);
                if rough.magnitude() - rough.error_magnitude() < 44 {
                    refine(&coeffs, &mut bracket, section.rising, 60, precision, cx)?;
                }
                let exact = Coordinate::in_bracket(self.root(slot, section.rising), bracket);
                let site = Site { interval: exact.interval(), section: Some(section), exact: Some(exact) };
                self.entries[slot].roots.1.push(site);
            }
            Ok(Some(()))
        })?;
        self.entries[slot].roots.0 = self.stamp(self.entries[slot].base_level);
        Ok(())
    }

    /// Sorts the sections, and samples the sectors.
    fn arrange(&mut self, stack: &mut Stack, cx: &Context) -> Result<()> {
        let Stack { sections, sectors, otherwise } = stack;
        cx.tick(50 * sections.len() + 20)?;
        sections.sort_unstable_by(|a, b| a.interval.mid.total_cmp(&b.interval.mid));
        // Insertion sort, which has work only where enclosures overlap.
        for next in 1..sections.len() {
            for i in (1..=next).rev() {
                if sections[i - 1].interval.is_below(sections[i].interval) {
                    break;
                }
                let [a, b] = [i - 1, i].map(|i| self.exact(&mut sections[i], self.level() + 1));
                let order = a.compare_distinct(&b, cx)?;
                (sections[i - 1].interval, sections[i].interval) = (a.interval(), b.interval());
                if order.is_lt() {
                    break;
                }
                sections.swap(i - 1, i);
            }
        }
        sectors.clear();
        for i in (0..=sections.len()).take_while(|_| otherwise.is_some()) {
            let neighbours = [i.checked_sub(1), (i < sections.len()).then_some(i)];
            let [lower, upper] = neighbours.map(|i| i.map(|i| sections[i].interval));
            sectors.push(match quick_sample(lower, upper) {
                Some(value) => Site { interval: Interval::exact(value), section: None, exact: None },
                None => self.precise_sector(sections, neighbours, cx)?,
            });
        }
        Ok(())
    }

    #[cold]
    fn precise_sector(&mut self, sections: &mut [Site], neighbours: [Option<usize>; 2], cx: &Context) -> Result<Site> {
        let level = self.level() + 1;
        let [lower, upper] = neighbours.map(|i| i.map(|i| self.exact(&mut sections[i], level)));
        let exact = Coordinate::from_rational(level, Coordinate::between(lower.as_deref(), upper.as_deref(), cx)?);
        for (i, root) in neighbours.into_iter().zip([lower, upper]).filter_map(|(i, root)| i.zip(root)) {
            sections[i].interval = root.interval();
        }
        self.sharpen();
        Ok(Site { interval: exact.interval(), section: None, exact: Some(exact) })
    }
}

fn section(slot: usize, leading: Sign, i: usize, count: usize) -> Section {
    Section { slot: slot as u32, child: 0, number: i as u32 + 1, rising: rises(leading, i, count) }
}
