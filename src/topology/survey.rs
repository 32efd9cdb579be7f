//! Building an atlas: lift a floor, link it, and refine the tree where a limit has no section to land on.
//!
//! The stack above a section has only the polynomials that are needed there. So a section above a neighbouring base
//! may end in the middle of a sector. Then its polynomial cuts that stack too, and the survey starts again.

use rustc_hash::FxHashMap;

use super::atlas::{Atlas, NONE};
use super::reach::Lack;
use crate::complex::{Tree, Visit};
use crate::control::{Context, Held, Result, Stage};
use crate::poly::{Poly, Polynomial};

impl Atlas {
    /// The atlas of a refinement of `tree`, from which nothing may be removed. `label` is called with each new floor
    /// on top, and gives its labels. No cell is to be wanted above one that is not.
    pub fn survey(mut tree: Tree, mut label: impl FnMut(&Atlas) -> Result<Vec<u32>>, cx: &Context) -> Result<Atlas> {
        loop {
            let (mut atlas, mut held) = (Atlas::new(&tree, cx)?, cx.hold(0)?);
            let lacks = match atlas.complete(&mut label, &mut held, cx) {
                Ok(lacks) => lacks,
                Err(error) => return Err(error.leaving(atlas)),
            };
            drop(held);
            if lacks.is_empty() {
                cx.retain(atlas.bytes())?;
                return Ok(atlas);
            }
            tree = atlas.repaired(&lacks, cx)?;
        }
    }

    /// Adds floors up to the top, or up to one that lacks something.
    fn complete(
        &mut self,
        label: &mut impl FnMut(&Atlas) -> Result<Vec<u32>>,
        held: &mut Held,
        cx: &Context,
    ) -> Result<Vec<Lack>> {
        self.floors[0].labels = label(self)?;
        for level in 1..=self.tree().ring().len() {
            let mut needed = Vec::from_iter(self.top().labels.iter().map(|&label| label != NONE));
            let mut contacts = Vec::new();
            self.top().contacts(cx, |contact| {
                needed[contact.rim as usize] = true;
                contacts.push(contact);
                cx.room_for(2 * size_of_val(&contacts[..]))
            })?;
            self.lift(&needed, held, cx)?;
            self.floors[level].labels = label(self)?;
            let lacks = self.link(contacts, held, cx)?;
            if !lacks.is_empty() {
                return Ok(lacks);
            }
        }
        Ok(Vec::new())
    }

    /// The tree, with each stack of the top floor cut by what it lacks.
    fn repaired(&self, lacks: &[Lack], cx: &Context) -> Result<Tree> {
        let (mut tree, mut inputs) = (self.tree().clone(), FxHashMap::default());
        // By their addresses, the stacks to cut and those on the way to them. A vertex that splits keeps its stack's.
        let mut plan: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
        for (base, p) in lacks {
            cx.tick(200 * self.level())?;
            let input = match inputs.get(p) {
                Some(&input) => input,
                None => tree.declare(&Polynomial::from_poly(self.tree().ring(), Poly::clone(p)), None, cx)?,
            };
            inputs.insert(p, input);
            for (level, cell) in self.chain(self.level() - 1, *base).into_iter().enumerate() {
                let cuts = plan.entry(self.vertex(level, cell).children.address()).or_default();
                if level + 1 == self.level() && !cuts.contains(&input) {
                    cuts.push(input);
                }
            }
        }
        cx.report(Stage::Refining, 0, None);
        tree.refine(cx, |path| {
            let level = path.level();
            let cuts = level.checked_sub(1).and_then(|below| plan.get(&path.vertex(below).children.address()));
            for &input in cuts.into_iter().flatten() {
                path.decide(input)?;
            }
            Ok(if plan.contains_key(&path.vertex(level).children.address()) { Visit::Descend } else { Visit::Keep })
        })?;
        Ok(tree)
    }
}
