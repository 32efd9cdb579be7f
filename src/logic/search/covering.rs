//! Intervals that come to cover the line above a sample, and the gaps between them.

use std::cmp::Ordering;
use std::sync::Arc;

use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Id, Ref, Root, Signs};
use crate::real::{Coordinate, Sample};

/// An indexed root, from 0, with its value above the sample.
#[derive(Clone)]
pub(crate) struct End {
    pub poly: Id,
    pub index: usize,
    pub value: Arc<Coordinate>,
}

/// A section or sector above the sample, on which the formula comes to `value`.
pub(crate) struct Piece<T = Ref> {
    pub value: T,
    /// The lower and the upper end; `None` is infinite.
    pub ends: [Option<End>; 2],
    pub section: bool,
    /// Whether the value holds on the closure.
    pub closed: bool,
    /// For it to be a cell over a base: the polynomials of lower level that must keep their signs,
    pub inherited: Vec<Id>,
    /// those whose roots must stay apart,
    pub delineated: Vec<Id>,
    /// and the pairs that must keep their common roots, of which the first is delineated.
    pub pairs: Vec<(Id, Id)>,
}

impl<T> Piece<T> {
    pub fn has_ends(&self) -> bool {
        self.section || self.closed
    }

    /// Whether this piece reaches as far as the other, downward for side 0 and upward for side 1.
    fn reaches(&self, other: &Piece<T>, side: usize, base: &Sample, cx: &Context) -> Result<bool> {
        let (Some(own), Some(theirs)) = (&self.ends[side], &other.ends[side]) else {
            return Ok(self.ends[side].is_none());
        };
        let (outer, inner) = if side == 1 { (own, theirs) } else { (theirs, own) };
        Ok(base.compare(&outer.value, &inner.value, cx)?.then(self.has_ends().cmp(&other.has_ends())).is_ge())
    }
}

/// What lies between two neighbouring pieces.
enum Gap {
    Nothing,
    Point(End),
    /// An interval, with a sample in it and that sample's length in bits.
    Interval(Arc<Coordinate>, usize),
}

impl Gap {
    /// `Less` if an interval is left between the pieces, and `Equal` for a point. A missing piece is the line's end.
    fn order<T>(left: Option<&Piece<T>>, right: Option<&Piece<T>>, base: &Sample, cx: &Context) -> Result<Ordering> {
        Ok(match (left.map(|piece| &piece.ends[1]), right.map(|piece| &piece.ends[0])) {
            (Some(None), _) | (_, Some(None)) => Ordering::Greater,
            (Some(Some(from)), Some(Some(to))) => {
                let filled = left.into_iter().chain(right).any(Piece::has_ends);
                base.compare(&from.value, &to.value, cx)?.then(filled.cmp(&false))
            }
            _ => Ordering::Less,
        })
    }

    fn between<T>(left: Option<&Piece<T>>, right: Option<&Piece<T>>, base: &Sample, cx: &Context) -> Result<Gap> {
        let (from, to) =
            (left.and_then(|piece| piece.ends[1].as_ref()), right.and_then(|piece| piece.ends[0].as_ref()));
        Ok(match Gap::order(left, right, base, cx)? {
            Ordering::Less => {
                let [from, to] = [from, to].map(|end| end.map(|end| &*end.value));
                let value = Coordinate::between(from, to, cx)?;
                let bits = value.numerator().bits() + value.denominator().bits();
                Gap::Interval(base.rational(value), bits)
            }
            Ordering::Equal => from.cloned().map_or(Gap::Nothing, Gap::Point),
            Ordering::Greater => Gap::Nothing,
        })
    }
}

/// Pieces from left to right, none inside another.
pub(crate) struct Covering<T = Ref> {
    pieces: Vec<Piece<T>>,
    /// One before each piece, and one after the last.
    gaps: Vec<Gap>,
}

impl<T> Covering<T> {
    pub fn new(base: &Sample, cx: &Context) -> Result<Covering<T>> {
        Ok(Covering { pieces: Vec::new(), gaps: vec![Gap::between::<T>(None, None, base, cx)?] })
    }

    /// A gap, a sample in it, and the root that it consists of if it is a point. Points come last.
    pub fn next_sample(&self) -> Option<(usize, Arc<Coordinate>, Option<End>)> {
        let candidates = self.gaps.iter().enumerate().filter_map(|(position, gap)| match gap {
            Gap::Nothing => None,
            Gap::Point(end) => Some((usize::MAX, position, &end.value, Some(end))),
            Gap::Interval(sample, bits) => Some((*bits, position, sample, None)),
        });
        let (_, position, sample, end) = candidates.min_by_key(|&(bits, ..)| bits)?;
        Some((position, sample.clone(), end.cloned()))
    }

    /// Adds a piece that meets this gap, and drops those inside it.
    pub fn insert(&mut self, gap: usize, piece: Piece<T>, base: &Sample, cx: &Context) -> Result<()> {
        cx.tick(500 + 20 * self.pieces.len())?;
        let (mut from, mut to) = (gap, gap);
        while from > 0 && piece.reaches(&self.pieces[from - 1], 0, base, cx)? {
            from -= 1;
        }
        while to < self.pieces.len() && piece.reaches(&self.pieces[to], 1, base, cx)? {
            to += 1;
        }
        let before = Gap::between(self.pieces[..from].last(), Some(&piece), base, cx)?;
        let after = Gap::between(Some(&piece), self.pieces.get(to), base, cx)?;
        self.pieces.splice(from..to, [piece]);
        self.gaps.splice(from..=to, [before, after]);
        Ok(())
    }

    /// The pieces of a complete covering, without those that their neighbours cover.
    pub fn into_minimal(self, base: &Sample, cx: &Context) -> Result<Vec<Piece<T>>> {
        let mut kept: Vec<Piece<T>> = Vec::new();
        for piece in self.pieces {
            while let [.., before, _] = &kept[..]
                && Gap::order(Some(before), Some(&piece), base, cx)?.is_gt()
            {
                kept.pop();
            }
            kept.push(piece);
        }
        Ok(kept)
    }
}

impl Graph {
    /// The formula that has each piece's value on it, from where the piece before it ends.
    pub fn stack(&mut self, pieces: &[Piece], level: usize, cx: &Context) -> Result<Ref> {
        let (mut cases, mut before) = (Vec::new(), None::<&Piece>);
        for run in pieces.chunk_by(|a, b| a.value == b.value) {
            let last = &run[run.len() - 1];
            let up_to = |piece: &Piece| if piece.has_ends() { !Signs::POSITIVE } else { Signs::NEGATIVE };
            let bounds = match run {
                _ if last.value == Ref::FALSE => [None, None],
                [only] if only.section => [None, Some((only, Signs::ZERO))],
                _ => [before.map(|piece| (piece, !up_to(piece))), Some((last, up_to(last)))],
            };
            let mut conditions = vec![last.value];
            for (piece, signs) in bounds.into_iter().flatten() {
                if let Some(End { poly, index, .. }) = piece.ends[1] {
                    conditions.push(self.root(Root { level, signs, poly, index }, cx)?);
                }
            }
            cases.push(self.and(conditions, cx)?);
            before = Some(last);
        }
        self.or(cases, cx)
    }
}
