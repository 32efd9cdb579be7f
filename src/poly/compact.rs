//! Renumbering the variables that occur from 1, for the methods that keep something for each level.

use super::Poly;
use super::spine::MAX_NESTING;
use crate::control::{Context, Error, Result};

/// Up to this level, unused levels cost less than renumbering does.
const LOW_LEVEL: usize = 32;

/// The levels of the variables that occur in some polynomials, rising.
pub(super) struct Compaction(Vec<usize>);

/// How the methods that work level by level can take some polynomials.
pub(super) enum Fit {
    AsTheyAre,
    Compacted(Compaction),
    /// They have more than [`MAX_NESTING`] variables.
    TooWide,
}

impl Fit {
    #[inline]
    pub fn of(polys: &[&Poly], cx: &Context) -> Result<Fit> {
        let top = polys.iter().map(|p| p.level()).max().unwrap_or(0);
        if top <= LOW_LEVEL { Ok(Fit::AsTheyAre) } else { Fit::of_high(polys, top, cx) }
    }

    fn of_high(polys: &[&Poly], top: usize, cx: &Context) -> Result<Fit> {
        cx.tick(polys.iter().map(|p| 2 * p.bytes()).sum())?;
        let mut levels: Vec<_> = polys.iter().flat_map(|p| p.variables()).map(|(level, _)| level).collect();
        levels.sort_unstable();
        levels.dedup();
        Ok(match levels.len() {
            count if count > MAX_NESTING => Fit::TooWide,
            count if 2 * count > top && top <= MAX_NESTING => Fit::AsTheyAre,
            _ => Fit::Compacted(Compaction(levels)),
        })
    }

    /// The compaction, if one is needed, for a method that has no other way.
    #[inline]
    pub fn required(self) -> Result<Option<Compaction>> {
        match self {
            Fit::AsTheyAre => Ok(None),
            Fit::Compacted(compaction) => Ok(Some(compaction)),
            Fit::TooWide => Err(too_wide()),
        }
    }
}

pub(super) fn too_wide() -> Error {
    Error::too_large(format!("polynomials with over {MAX_NESTING} variables would have to be divided or eliminated"))
}

impl Compaction {
    pub fn apply(&self, p: &Poly) -> Poly {
        let mut p = p.clone();
        p.relabel(&|level| self.0.partition_point(|&other| other <= level));
        p
    }

    pub fn undo(&self, mut p: Poly) -> Poly {
        p.relabel(&|level| self.0[level - 1]);
        p
    }
}
