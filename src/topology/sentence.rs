//! Contacts and extents that the limits of sections leave open, decided as sentences.
//!
//! That is needed only above a cell on whose whole fibre a polynomial vanishes, where a section's limit can be a set.

use rustc_hash::FxHashMap;

use super::atlas::{Atlas, Contact, Extent, Kind};
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Ref, Root, Signs};
use crate::logic::search::Search;
use crate::poly::Poly;
use crate::real::Sample;

/// Decides contacts, and remembers those between bases.
pub(super) struct Judge<'a> {
    atlas: &'a Atlas,
    /// By level and link.
    verdicts: FxHashMap<(usize, u32), bool>,
    /// One for all sentences, which share most of their projections.
    graph: Graph,
    cx: &'a Context,
}

impl<'a> Judge<'a> {
    pub fn new(atlas: &'a Atlas, cx: &'a Context) -> Judge<'a> {
        Judge { atlas, verdicts: FxHashMap::default(), graph: Graph::new(), cx }
    }

    /// Whether a contact's rim meets the closure of its cell.
    pub fn touches(&mut self, level: usize, contact: Contact) -> Result<bool> {
        if contact.kind == Kind::Tame {
            return Ok(true);
        }
        self.cx.descend()?;
        let below = match self.verdicts.get(&(level, contact.link)) {
            Some(&verdict) => verdict,
            None => self.touches(level - 1, self.atlas.floors[level].links[contact.link as usize].bases)?,
        };
        self.verdicts.insert((level, contact.link), below);
        Ok(below && (contact.kind == Kind::Inherited || self.is_approached(level, contact)?))
    }

    /// Whether the rim has a point around which every box meets the cell. The levels are those of that point, the
    /// radius, and those of a point of the cell.
    fn is_approached(&mut self, level: usize, contact: Contact) -> Result<bool> {
        let (atlas, graph, cx) = (self.atlas, &mut self.graph, self.cx);
        let [rims, cells] = [contact.rim, contact.cell].map(|cell| atlas.chain(level, cell));
        let fixed = (1..=level).take_while(|&k| atlas.floors[k].dimensions[rims[k] as usize] == 0).count();
        let shared = (1..=fixed).take_while(|&k| rims[k] == cells[k]).count();
        let base = atlas.layers(fixed, &rims[fixed..=fixed], cx)?.remove(0);
        let base: Sample = base.coordinates().into_iter().cloned().collect();
        let (own, radius) = (Vec::from_iter(1..=level), level + 1);
        let copies = Vec::from_iter((1..=shared).chain(radius + 1..=radius + level - shared));
        let mut near = Vec::new();
        for k in shared + 1..=level {
            let known = base.coordinates().get(k - 1).map(|value| value.rational(cx)).transpose()?.flatten();
            let offset = match known {
                Some(value) => Poly::vanishing_at(copies[k - 1], value),
                None => &Poly::variable(copies[k - 1]) - &Poly::variable(k),
            };
            near.push(graph.constraint(&offset - &Poly::variable(radius), Signs::NEGATIVE, cx)?);
            near.push(graph.constraint(&offset + &Poly::variable(radius), Signs::POSITIVE, cx)?);
            near.push(atlas.run(k, [cells[k]; 2], &copies, graph, cx)?);
        }
        let near = graph.and(near, cx)?;
        let met = graph.block(radius + 1..=copies[level - 1], near, cx)?;
        let positive = graph.constraint(Poly::variable(radius), Signs::POSITIVE, cx)?;
        let missed = graph.and([positive, !met], cx)?;
        let mut claims = vec![!graph.block(radius..=radius, missed, cx)?];
        for (k, &rim) in rims.iter().enumerate().skip(fixed + 1) {
            claims.push(atlas.run(k, [rim; 2], &own, graph, cx)?);
        }
        let claim = graph.and(claims, cx)?;
        Ok(Search::new(graph, &base, cx)?.witness(claim)?.is_some())
    }

    /// Whether a wanted cell is bounded. The levels are those of a bound, and of a point of the cell.
    pub fn is_bounded(&mut self, level: usize, cell: u32) -> Result<bool> {
        let (atlas, graph, cx) = (self.atlas, &mut self.graph, self.cx);
        let (levels, mut inside, mut far) = (Vec::from_iter(2..=level + 1), Vec::new(), Vec::new());
        for (k, &cell) in atlas.chain(level, cell).iter().enumerate().skip(1) {
            inside.push(atlas.run(k, [cell; 2], &levels, graph, cx)?);
            if atlas.floors[k].extents[cell as usize] != Extent::Bounded {
                far.push(graph.constraint(&Poly::variable(k + 1) - &Poly::variable(1), Signs::POSITIVE, cx)?);
                far.push(graph.constraint(&Poly::variable(k + 1) + &Poly::variable(1), Signs::NEGATIVE, cx)?);
            }
        }
        inside.push(graph.or(far, cx)?);
        let beyond = graph.and(inside, cx)?;
        let claim = !graph.block(2..=level + 1, beyond, cx)?;
        Ok(Search::new(graph, &Sample::default(), cx)?.witness(claim)?.is_some())
    }
}

impl Atlas {
    /// Above their base, the cells of a stack from the first to the last, with `x_i` at level `levels[i - 1]`.
    pub fn run(
        &self,
        level: usize,
        [first, last]: [u32; 2],
        levels: &[usize],
        graph: &mut Graph,
        cx: &Context,
    ) -> Result<Ref> {
        let stack = self.floors[level].stack(self.floors[level].base(first));
        let is_section = |cell: u32| (cell - stack.start) % 2 == 1;
        let mut bounds = Vec::new();
        if first == last && is_section(first) {
            bounds.push((first, Signs::ZERO));
        } else {
            if first > stack.start {
                bounds.push(if is_section(first) { (first, !Signs::NEGATIVE) } else { (first - 1, Signs::POSITIVE) });
            }
            if last + 1 < stack.end {
                bounds.push(if is_section(last) { (last, !Signs::POSITIVE) } else { (last + 1, Signs::NEGATIVE) });
            }
        }
        let mut atoms = Vec::new();
        for (section, signs) in bounds {
            let (p, index) = self.indexed_root(level, section)?;
            cx.tick(200 * p.words())?;
            let poly = graph.table.intern(p.rename(&levels[..level]), cx)?.0;
            atoms.push(graph.root(Root { level: levels[level - 1], signs, poly, index }, cx)?);
        }
        graph.and(atoms, cx)
    }
}
