//! A sample point that grows and shrinks by one coordinate, and the values of polynomials at it.
//!
//! The usual path is `f64` alone and allocates nothing. An exact [`Coordinate`] is made only when a question needs
//! more precision, or a cell is handed out. Every pushed coordinate gets a new stamp, and whatever was computed from
//! a polynomial holds until the stamp of the highest variable involved changes.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::Sample;
use super::coordinate::{Coordinate, Root};
use super::form::{Body, Form, address};
use super::precision::{escalate, horner};
use super::roots::RootFinder;
use crate::arith::{Ball, Interval, Sign};
use crate::complex::Definition;
use crate::control::{Context, Result};

/// A point of some `R^k`, with the polynomials that were used at it in compiled form. Keep one for a whole search.
#[derive(Default)]
pub(crate) struct Point {
    /// The first `level` are live; the others only keep their storage.
    frames: Vec<Frame>,
    level: usize,
    clock: u64,
    slots: FxHashMap<usize, usize>,
    pub(crate) entries: Vec<Entry>,
    pub(crate) finder: RootFinder,
    /// An estimate of the memory that the compiled polynomials take, in both tiers.
    bytes: usize,
}

/// A value for the next variable: a root, or else the midpoint of the interval, unless `exact` says more.
#[derive(Clone, Default)]
pub(crate) struct Site {
    pub interval: Interval,
    pub section: Option<Section>,
    pub exact: Option<Arc<Coordinate>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Section {
    /// The polynomial's place in `Point::entries`.
    pub slot: u32,
    /// The equation's place among its siblings.
    pub child: u32,
    /// Which real root, from 1.
    pub number: u32,
    pub rising: bool,
}

#[derive(Default)]
struct Frame {
    site: Site,
    stamp: u64,
    powers: Vec<Interval>,
}

/// A polynomial, and what was last computed from it, each with its stamp.
pub(crate) struct Entry {
    pub form: Arc<Form>,
    /// The highest variable below the main one, or 0.
    pub base_level: usize,
    /// The slots of a quotient's dividend and divisor.
    parts: [usize; 2],
    partials: Vec<(u64, Vec<Interval>)>,
    pub coeffs: (u64, Vec<Interval>),
    pub roots: (u64, Vec<Site>),
    sign: (u64, Sign),
}

impl Point {
    /// The number of coordinates.
    pub fn level(&self) -> usize {
        self.level
    }

    /// Appends a coordinate that was taken above the same base, from this point or another.
    fn push_coordinate(&mut self, coordinate: &Arc<Coordinate>) {
        self.push_site(&Site { interval: coordinate.interval(), section: None, exact: Some(coordinate.clone()) });
    }

    #[inline]
    pub(crate) fn push_site(&mut self, site: &Site) {
        if self.frames.len() == self.level {
            self.frames.push(Frame::default());
        }
        self.clock += 1;
        let frame = &mut self.frames[self.level];
        (frame.site, frame.stamp) = (site.clone(), self.clock + 1);
        frame.powers.clear();
        self.level += 1;
    }

    /// Removes the last coordinate.
    #[inline]
    pub fn pop(&mut self) {
        self.level -= 1;
    }

    /// Becomes the point with these coordinates, and keeps what is known about those that it has already.
    pub fn move_to<'a>(&mut self, coordinates: impl IntoIterator<Item = &'a Arc<Coordinate>>) {
        let mut live = std::mem::take(&mut self.level);
        for coordinate in coordinates {
            if self.level < live
                && self.frames[self.level].site.exact.as_ref().is_some_and(|own| Arc::ptr_eq(own, coordinate))
            {
                self.level += 1;
            } else {
                live = 0;
                self.push_coordinate(coordinate);
            }
        }
    }

    /// The exact coordinate of a level, from 1.
    pub fn coordinate(&mut self, level: usize) -> Arc<Coordinate> {
        if let Some(exact) = &self.frames[level - 1].site.exact {
            return exact.clone();
        }
        let mut site = self.frames[level - 1].site.clone();
        let exact = self.exact(&mut site, level);
        self.frames[level - 1].site = site;
        exact
    }

    /// All coordinates, exactly. They stay valid when the point moves on.
    pub fn snapshot(&mut self) -> Sample {
        (1..=self.level).map(|level| self.coordinate(level)).collect()
    }

    /// The exact value of a site of this level.
    pub(crate) fn exact(&mut self, site: &mut Site, level: usize) -> Arc<Coordinate> {
        let (interval, section) = (site.interval, site.section);
        let make = || match section {
            Some(Section { slot, rising, .. }) => Coordinate::in_interval(self.root(slot as usize, rising), interval),
            None => Coordinate::from_f64(level, interval.mid),
        };
        site.exact.get_or_insert_with(make).clone()
    }

    pub(crate) fn root(&mut self, slot: usize, rising: bool) -> Root {
        Root { form: self.entries[slot].form.clone(), base: self.base(slot), rising, rational: OnceLock::new() }
    }

    /// The coordinates that a polynomial's coefficients depend on.
    pub(crate) fn base(&mut self, slot: usize) -> Vec<Arc<Coordinate>> {
        // From the bottom, so that each finds its own base made.
        for level in 1..=self.entries[slot].base_level {
            if self.frames[level - 1].site.exact.is_none() {
                self.coordinate(level);
            }
        }
        self.entries[slot].form.variables.iter().filter_map(|level| self.frames[level - 1].site.exact.clone()).collect()
    }

    /// Identifies the point's first `level` coordinates. It is never 0.
    #[inline]
    pub(crate) fn stamp(&self, level: usize) -> u64 {
        if level == 0 { 1 } else { self.frames[level - 1].stamp }
    }

    /// The place of a definition in `entries`.
    #[inline]
    pub(crate) fn slot(&mut self, definition: &Definition, cx: &Context) -> Result<usize> {
        match self.slots.get(&address(definition)) {
            Some(&slot) => Ok(slot),
            None => self.compile(definition, cx),
        }
    }

    #[cold]
    fn compile(&mut self, definition: &Definition, cx: &Context) -> Result<usize> {
        cx.descend()?;
        if let Definition::Composed(_) = definition {
            return self.slot(&Definition::Explicit(definition.expand(cx)?), cx);
        }
        let size = if let Definition::Explicit(p) = definition { 100 * p.term_count() + 8 * p.words() } else { 0 };
        let bytes = 600 + size + 16 * definition.mdeg();
        cx.tick(bytes / 4)?;
        cx.room_for(self.bytes + bytes)?;
        let mut parts = [0; 2];
        let form = match definition {
            Definition::Quotient(q) => {
                parts = [self.slot(&q.dividend, cx)?, self.slot(&q.divisor, cx)?];
                Form::quotient(definition, parts.map(|slot| self.entries[slot].form.clone()))
            }
            _ => Form::explicit(definition, &*definition.expand(cx)?),
        };
        self.bytes += bytes;
        self.slots.insert(address(definition), self.entries.len());
        self.entries.push(Entry {
            base_level: form.variables.last().copied().unwrap_or(0),
            partials: vec![Default::default(); form.variables.len().saturating_sub(1)],
            form: Arc::new(form),
            parts,
            coeffs: Default::default(),
            roots: Default::default(),
            sign: (0, Sign::Zero),
        });
        Ok(self.entries.len() - 1)
    }

    /// Brings an entry's coefficients up to date.
    #[inline]
    pub(crate) fn evaluate(&mut self, slot: usize, cx: &Context) -> Result<()> {
        let stamp = self.stamp(self.entries[slot].base_level);
        if self.entries[slot].coeffs.0 != stamp {
            self.substitute(slot, cx)?;
            self.entries[slot].coeffs.0 = stamp;
        }
        Ok(())
    }

    fn substitute(&mut self, slot: usize, cx: &Context) -> Result<()> {
        let Entry { form, partials, coeffs, .. } = &mut self.entries[slot];
        let Body::Flat(flat) = &form.body else { return self.divide(slot, cx) };
        let mut below = &flat.terms;
        if flat.layers.is_empty() {
            coeffs.1.clone_from(below);
        }
        for (layer, (stamp, sums)) in flat.layers.iter().zip(partials.iter_mut().chain([coeffs])) {
            let Frame { site, stamp: current, powers } = &mut self.frames[layer.level - 1];
            if stamp != current {
                cx.tick(2 * below.len())?;
                for i in powers.len()..=layer.degree {
                    powers.push(match i {
                        0 => Interval::exact(1.0),
                        1 => site.interval,
                        _ => powers[i / 2] * powers[i - i / 2],
                    });
                }
                sums.resize(layer.ends.len(), Interval::default());
                for (sum, run) in sums.iter_mut().zip(layer.runs()) {
                    let terms = below[run.clone()].iter().zip(&layer.exponents[run]);
                    *sum = Interval::dot(terms.map(|(&c, &e)| (c, powers[e as usize])));
                }
                *stamp = *current;
            }
            below = sums;
        }
        Ok(())
    }

    fn divide(&mut self, slot: usize, cx: &Context) -> Result<()> {
        cx.descend()?;
        let parts = self.entries[slot].parts;
        parts.iter().try_for_each(|&part| self.evaluate(part, cx))?;
        let (earlier, own) = self.entries.split_at_mut(slot);
        let ([dividend, divisor], quotient) = (parts.map(|part| &earlier[part].coeffs.1), &mut own[0].coeffs.1);
        let degree = divisor.len() - 1;
        cx.tick(2 * dividend.len() * divisor.len())?;
        quotient.clear();
        quotient.extend(&dividend[degree..]);
        for i in (0..quotient.len()).rev() {
            let known = quotient[i + 1..].iter().copied().zip(divisor[..degree].iter().rev().copied());
            quotient[i] = (quotient[i] - Interval::dot(known)) / divisor[degree];
        }
        Ok(())
    }

    /// Replaces an entry's coefficients by the rounded values of more precise ones.
    pub(crate) fn adopt(&mut self, slot: usize, precise: &[Ball]) {
        self.sharpen();
        self.entries[slot].coeffs.0 = self.stamp(self.entries[slot].base_level);
        let shift = 100 - precise.iter().map(Ball::magnitude).max().unwrap_or(0);
        let coeffs = &mut self.entries[slot].coeffs.1;
        coeffs.clear();
        coeffs.extend(precise.iter().map(|c| c.to_interval(shift)));
    }

    /// Lets later work in `f64` profit from the refinement of the coordinates.
    pub(crate) fn sharpen(&mut self) {
        let mut changed = false;
        for frame in &mut self.frames[..self.level] {
            if let Site { interval, exact: Some(exact), .. } = &mut frame.site
                && interval.rad > 1e-14 * interval.mid.abs() + 1e-100
            {
                let sharper = exact.interval();
                if sharper.rad < interval.rad / 16.0 {
                    (*interval, changed) = (sharper, true);
                    frame.powers.clear();
                }
            }
            if changed {
                self.clock += 1;
                frame.stamp = self.clock + 1;
            }
        }
    }

    /// The sign of an entry, in the point's variables, that is known not to vanish at it.
    #[inline]
    pub(crate) fn sign_of(&mut self, slot: usize, cx: &Context) -> Result<Sign> {
        let level = self.entries[slot].form.level;
        let stamp = self.stamp(level);
        if self.entries[slot].sign.0 != stamp {
            self.evaluate(slot, cx)?;
            let coeffs = &self.entries[slot].coeffs.1;
            cx.tick(4 * coeffs.len())?;
            let sign = match self.frames[level - 1].site.interval.horner(coeffs).sign() {
                Some(sign) => sign,
                None => self.precise_sign(slot, cx)?,
            };
            self.entries[slot].sign = (stamp, sign);
        }
        Ok(self.entries[slot].sign.1)
    }

    #[cold]
    fn precise_sign(&mut self, slot: usize, cx: &Context) -> Result<Sign> {
        let (form, base) = (self.entries[slot].form.clone(), self.base(slot));
        let x = self.coordinate(form.level);
        let (sign, coeffs) = escalate(cx, |precision| {
            let Some(coeffs) = form.coefficients(&base, precision, cx)? else { return Ok(None) };
            Ok(horner(&coeffs, &x.ball(precision, cx)?, precision, cx)?.sign().map(|sign| (sign, coeffs)))
        })?;
        self.adopt(slot, &coeffs);
        Ok(sign)
    }
}
