//! Quantifiers that are about a limit: a radius that may be as small as one likes.

use rustc_hash::FxHashMap;

use crate::arith::Sign;
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Id, Product, Ref, Signs, Variables};
use crate::poly::Poly;

impl Graph {
    /// `f` with boxes for balls, where their radius is one of the existential `variables` and helps `f` by shrinking.
    /// Each ball holds a box, and each box a ball, so the shape does not matter; and a box has linear walls.
    pub(super) fn with_boxes(&mut self, mut f: Ref, variables: &Variables, cx: &Context) -> Result<Ref> {
        for conjunct in self.conjuncts(f) {
            let Some((p, Signs::POSITIVE)) = self.literal(conjunct) else { continue };
            let (level, summary) = (self.table[p].level(), self.summary(f));
            let is_plain =
                variables.contains(level) && !summary.bound.contains(level) && !summary.rooted.contains(level);
            if is_plain && self.table[p] == Poly::variable(level) {
                f = self.with_boxes_of_radius(f, conjunct, level, cx)?.unwrap_or(f);
            }
        }
        Ok(f)
    }

    fn with_boxes_of_radius(&mut self, f: Ref, positive: Ref, level: usize, cx: &Context) -> Result<Option<Ref>> {
        let (radius, mut boxes) = (Poly::variable(level), FxHashMap::default());
        for part in self.parts(f, |part| self.summary(part).free.contains(level), cx)? {
            let Some((p, signs)) = self.literal(part).filter(|_| part != positive) else { continue };
            cx.tick(self.table[p].bytes())?;
            let [distance, between @ .., initial] = &self.table[p].coefficients(level)[..] else { continue };
            // The atom must say that a distance is at least, or more than, a multiple of a power of the radius.
            let Some(sign) = initial.as_constant().map(|c| c.sign()) else { return Ok(None) };
            if (signs * sign) & Signs::NONZERO != Signs::NEGATIVE || !between.iter().all(Poly::is_zero) {
                return Ok(None);
            }
            if distance.level() == 0 || distance.leading_integer().sign() == sign {
                continue;
            }
            let distance = self.table.intern(distance.clone(), cx)?.0;
            self.table
                .without_definite_factors(&Product { unit: Sign::Positive, factors: vec![(distance, true)] }, cx)?;
            let Some(offsets) = self.table.squares(distance) else { continue };
            let mut outside = Vec::new();
            for offset in offsets.iter() {
                let offset = offset.clone().normalized(cx)?;
                outside.push(self.constraint(&offset - &radius, !Signs::NEGATIVE, cx)?);
                outside.push(self.constraint(&offset + &radius, !Signs::POSITIVE, cx)?);
            }
            boxes.insert(part.plain(), self.or(outside, cx)?.negated_if(part.is_negated()));
        }
        let atom = |graph: &mut Graph, p: Id, sign: Sign| {
            let atom = graph.atom(p, sign.into(), cx)?;
            Ok(boxes.get(&atom).copied().unwrap_or(atom))
        };
        self.replace_atoms(f, level, atom, cx).map(Some)
    }
}
