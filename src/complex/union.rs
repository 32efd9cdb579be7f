//! The tree of a union of zero sets whose systems hold their own projections.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::node::{Children, Stack};
use super::{Condition, Definition, Equation, Interned, Path, Tree, Vertex, Visit};
use crate::control::{Context, Result};
use crate::ideal::Chain;
use crate::poly::Poly;

impl Tree {
    /// Replaces the whole space by the points of sorted `chains`. They need no gcd, being a tree's paths as they are.
    pub(super) fn plant(&mut self, chains: Vec<Chain>, cx: &Context) -> Result<()> {
        let chains: Vec<Vec<Interned>> =
            chains.into_iter().map(|chain| self.intern_all(chain, cx)).collect::<Result<_>>()?;
        cx.room_for(self.bytes())?;
        let children = self.stack_of(&Vec::from_iter(chains.iter().map(|chain| &chain[..])), 1, cx)?;
        self.root = Arc::new(Vertex { removed: chains.is_empty(), ..Vertex::new(Condition::Otherwise, children) });
        Ok(())
    }

    /// The stack of `level` for chains that agree below it, given from there on.
    pub(super) fn stack_of(&self, chains: &[&[Interned]], level: usize, cx: &Context) -> Result<Children> {
        if level > self.ring().len() {
            return Ok(Children::default());
        }
        cx.descend()?;
        let own = |chain: &[Interned]| chain.first().filter(|p| p.level() == level).cloned();
        let mut vertices = Vec::new();
        for group in chains.chunk_by(|a, b| own(a) == own(b)) {
            let equation = own(group[0]).map(|p| Equation::dividing(Definition::Explicit(p), &[]));
            let above: Vec<_> = group.iter().map(|chain| &chain[usize::from(equation.is_some())..]).collect();
            let condition = equation.map_or(Condition::Otherwise, Condition::Equation);
            vertices.push(Arc::new(Vertex::new(condition, self.stack_of(&above, level + 1, cx)?)));
        }
        Ok(self.store.seal(Stack { vertices, ..Stack::default() }))
    }

    /// Cuts the tree down to the zeros of the `parts`, each a chain or a sorted lexicographic Gröbner basis.
    pub(super) fn keep_bases(&mut self, parts: &[Vec<Poly>], cx: &Context) -> Result<()> {
        let parts: Vec<_> = parts.iter().map(|part| self.intern_all(part.clone(), cx)).collect::<Result<_>>()?;
        self.keep_union(&parts, |path, members| path.intersect_basis(members), cx)
    }

    /// Cuts the tree down to the zeros of any `parts`, which are sorted by level.
    pub(super) fn keep_systems(&mut self, parts: &[Vec<Interned>], cx: &Context) -> Result<()> {
        self.keep_union(parts, |path, members| path.intersect_system(members), cx)
    }

    /// `vanish` is IntersectPath for the members of one part that have the path's level.
    fn keep_union(
        &mut self,
        parts: &[Vec<Interned>],
        vanish: fn(&mut Path, &[Interned]) -> Result<bool>,
        cx: &Context,
    ) -> Result<()> {
        // For each level of the path, what is left of the parts that hold up to there.
        let mut alive: Vec<Vec<&[Interned]>> = vec![parts.iter().map(|part| &part[..]).collect()];
        // Bases with the same parts left can share their subtrees.
        let (mut tasks, mut held, mut bytes) = (FxHashMap::default(), cx.hold(0)?, 0);
        self.refine_uniformly(cx, |path| {
            let level = path.level();
            alive.truncate(level + 1);
            let mut left = Vec::new();
            for part in &alive[level] {
                let (own, above) = part.split_at(part.partition_point(|p| p.level() <= level));
                cx.tick(100 + 2 * left.len())?;
                if vanish(path, own)? {
                    own.iter().for_each(|p| path.vertex_mut(level).facts.set(p, true));
                    if above.is_empty() {
                        return Ok(Visit::Keep);
                    }
                    left.extend((!left.contains(&above)).then_some(above));
                }
            }
            if left.is_empty() {
                return Ok(Visit::Remove);
            }
            let fresh = tasks.len();
            path.traces.task = *tasks.entry(left.clone()).or_insert(fresh);
            if path.traces.task == fresh {
                bytes += 64 + size_of_val(&left[..]);
                held.resize(bytes)?;
            }
            alive.push(left);
            Ok(Visit::Descend)
        })
    }

    fn intern_all(&self, polys: Vec<Poly>, cx: &Context) -> Result<Vec<Interned>> {
        polys.into_iter().map(|p| self.store.intern(p, cx)).collect()
    }
}

impl Path<'_> {
    /// IntersectPath for the members of one level in a lexicographic basis, above a zero of the lower ones. There the
    /// first whose initial does not vanish divides all the others (Gianni and Kalkbrener), so they need no gcd.
    fn intersect_basis(&mut self, members: &[Interned]) -> Result<bool> {
        for p in members.iter().filter(|_| members.len() > 1) {
            if !self.initial_vanishes(p)? {
                return self.intersect_path(p);
            }
        }
        self.intersect_system(members)
    }

    /// IntersectPath for the common zeros of polynomials of one level. Only their gcd cuts the stack, so none of them
    /// is made squarefree.
    fn intersect_system(&mut self, members: &[Interned]) -> Result<bool> {
        if let [p] = members {
            return self.intersect_path(p);
        }
        let mut common: Option<Interned> = None;
        for p in members {
            let next = match &common {
                Some(f) => self.gcd(p, f)?,
                None => Some(self.make_leading_coefficient_invertible(p)?),
            };
            match next {
                Some(f) if f.level() == p.level() => common = Some(f),
                Some(rest) if self.ask(p.level(), &rest)? => {}
                _ => return Ok(false),
            }
        }
        common.map_or(Ok(true), |f| self.intersect_path(&f))
    }
}
