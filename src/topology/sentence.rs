//! Contacts and extents that the limits of sections leave open, decided as sentences.
//!
//! That is needed only above a cell on whose whole fibre a polynomial vanishes, where a section's limit can be a set.

use rustc_hash::FxHashMap;

use super::atlas::{Atlas, Contact, Extent, Kind, NONE};
use crate::arith::Sign;
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Ref, Root, Signs};
use crate::logic::search::Search;
use crate::poly::Poly;
use crate::real::Sample;

/// A determinant is expanded in full, so it is tried only up to this order.
const LARGEST_JACOBIAN: usize = 4;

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
        if !below || contact.kind == Kind::Inherited {
            return Ok(below);
        }
        Ok(!self.is_cut_out(level, contact)? && self.is_approached(level, contact)?)
    }

    /// Whether the rim is a piece of a vertical line, and some inputs that vanish on the cell have no other common
    /// zero near it, because their Jacobian in the lower variables has none on it.
    fn is_cut_out(&mut self, level: usize, Contact { rim, cell, .. }: Contact) -> Result<bool> {
        let (atlas, floor) = (self.atlas, &self.atlas.floors[level]);
        let is_vertical = floor.dimensions[rim as usize] == 1 && floor.position(rim).is_multiple_of(2);
        if level > LARGEST_JACOBIAN + 1 || !is_vertical {
            return Ok(false);
        }
        let is_zero = |input: usize| [rim, cell].iter().all(|&own| floor.signs(own).get(input) == Some(Sign::Zero));
        let inputs =
            atlas.tree().inputs.iter().enumerate().filter(|(i, input)| is_zero(*i) && input.factors.len() == 1);
        let gradient = |p: &Poly| Vec::from_iter((1..level).map(|variable| p.partial(variable)));
        let rows = Vec::from_iter(inputs.take(level - 1).map(|(_, input)| gradient(&input.factors[0].0)));
        if rows.len() < level - 1 {
            return Ok(false);
        }
        let jacobian = determinant(&rows, &Vec::from_iter(0..rows.len()), self.cx)?;
        Ok(!self.meets(level, rim, vec![vec![(jacobian, Signs::ZERO)]])?)
    }

    /// Whether a cell has a point that satisfies all the constraints of one of the `cases`.
    pub fn meets(&mut self, level: usize, cell: u32, cases: Vec<Vec<(Poly, Signs)>>) -> Result<bool> {
        let mut alternatives = Vec::new();
        for case in cases {
            let constraints = case.into_iter().map(|(p, signs)| self.graph.constraint(p, signs, self.cx));
            let constraints = constraints.collect::<Result<Vec<_>>>()?;
            alternatives.push(self.graph.and(constraints, self.cx)?);
        }
        let (claim, chain) = (self.graph.or(alternatives, self.cx)?, self.atlas.chain(level, cell));
        self.holds_in(&chain, &self.fixed_part(&chain)?, claim)
    }

    /// The coordinates that all points of a cell share, from the first on.
    fn fixed_part(&self, chain: &[u32]) -> Result<Sample> {
        let floors = self.atlas.floors.iter().zip(chain);
        let level = floors.take_while(|&(floor, &cell)| floor.dimensions[cell as usize] == 0).count() - 1;
        self.atlas.sample(level, chain[level], self.cx)
    }

    /// Whether an arranged formula holds somewhere in a cell.
    fn holds_in(&mut self, chain: &[u32], fixed: &Sample, claim: Ref) -> Result<bool> {
        let (levels, mut claims) = (Vec::from_iter(1..chain.len()), vec![claim]);
        for (level, &cell) in chain.iter().enumerate().skip(fixed.coordinates().len() + 1) {
            claims.push(self.atlas.run(level, [cell; 2], &levels, &mut self.graph, self.cx)?);
        }
        let claim = self.graph.and(claims, self.cx)?;
        Ok(Search::new(&mut self.graph, fixed, self.cx)?.witness(claim)?.is_some())
    }

    /// Whether the rim has a point around which every box meets the cell. The levels are those of that point, the
    /// radius, and those of a point of the cell.
    fn is_approached(&mut self, level: usize, contact: Contact) -> Result<bool> {
        let (rims, radius) = (self.atlas.chain(level, contact.rim), level + 1);
        let base = self.fixed_part(&rims)?;
        let (atlas, graph, cx, fixed) = (self.atlas, &mut self.graph, self.cx, base.coordinates());
        let contacts = atlas.projections(level, contact);
        let first = level + 1 - contacts.len();
        // A coordinate that is the same all over both needs no copy.
        let shared = fixed.len().min(first - 1);
        let copies = Vec::from_iter((1..=shared).chain(radius + 1..=radius + level - shared));
        let mut near = Vec::new();
        for k in shared + 1..=level {
            let offset = match fixed.get(k - 1).map(|value| value.rational(cx)).transpose()?.flatten() {
                Some(value) => Poly::vanishing_at(copies[k - 1], value),
                None => &Poly::variable(copies[k - 1]) - &Poly::variable(k),
            };
            near.push(graph.constraint(&offset - &Poly::variable(radius), Signs::NEGATIVE, cx)?);
            near.push(graph.constraint(&offset + &Poly::variable(radius), Signs::POSITIVE, cx)?);
            near.push(match contacts.get(level - k) {
                Some(&(_, own)) if k == first && k <= fixed.len() => {
                    graph.constraint(offset, if own.rim < own.cell { Signs::POSITIVE } else { Signs::NEGATIVE }, cx)?
                }
                Some(&(_, own)) => atlas.run(k, atlas.widened(k, own), &copies, graph, cx)?,
                None => atlas.run(k, [rims[k]; 2], &copies, graph, cx)?,
            });
        }
        let near = graph.and(near, cx)?;
        let met = graph.block(radius + 1..=copies[level - 1], near, cx)?;
        let positive = graph.constraint(Poly::variable(radius), Signs::POSITIVE, cx)?;
        let missed = graph.and([positive, !met], cx)?;
        let claim = !graph.block(radius..=radius, missed, cx)?;
        self.holds_in(&rims, &base, claim)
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

/// The minor of these `columns` in as many last rows.
fn determinant(rows: &[Vec<Poly>], columns: &[usize], cx: &Context) -> Result<Poly> {
    let mut sum = if columns.is_empty() { Poly::ONE } else { Poly::ZERO };
    for (i, &column) in columns.iter().enumerate().rev() {
        let minor = determinant(rows, &[&columns[..i], &columns[i + 1..]].concat(), cx)?;
        sum = &rows[rows.len() - columns.len()][column].mul(&minor, cx)? - &sum;
    }
    Ok(sum)
}

impl Atlas {
    /// A run of cells that near a contact's rim is the same as its cell: a bound that stays away from it is dropped.
    fn widened(&self, level: usize, Contact { rim, cell, link, .. }: Contact) -> [u32; 2] {
        let floor = &self.floors[level];
        let (stack, position, index) =
            (floor.stack(floor.base(cell)), floor.position(cell), floor.position(rim) as u32 + 1);
        let is_far = match link {
            _ if position % 2 == 1 => [false; 2],
            NONE => [rim > cell, rim < cell],
            _ => {
                let [lower, upper] = floor.bounds(&floor.links[link as usize], position);
                [lower.high < index, index < upper.low]
            }
        };
        [if is_far[0] { stack.start } else { cell }, if is_far[1] { stack.end - 1 } else { cell }]
    }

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
