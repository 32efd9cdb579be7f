//! The working form of formulas: a graph of conjunctions, negations and existential quantifiers.
//!
//! Equal parts are stored once, negation is a bit in the reference, and atoms are factored. So no normal form is
//! ever expanded, and a pass costs time linear in the graph. Operands are older than the nodes that use them.

mod components;
mod product;

use std::ops::{Index, Not, RangeInclusive};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::signs::Signs;
use super::table::{Id, Table};
use super::variables::Variables;
use crate::arith::Sign;
use crate::control::{Context, Result};

/// A node or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Ref(u32);

impl Ref {
    pub const TRUE: Ref = Ref(0);
    pub const FALSE: Ref = Ref(1);

    pub fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn negated_if(self, negate: bool) -> Ref {
        Ref(self.0 ^ u32::from(negate))
    }

    /// The node itself, without negation.
    pub fn plain(self) -> Ref {
        Ref(self.0 & !1)
    }

    /// The node's number.
    pub fn index(self) -> usize {
        self.0 as usize / 2
    }
}

impl Not for Ref {
    type Output = Ref;
    fn not(self) -> Ref {
        self.negated_if(true)
    }
}

impl From<bool> for Ref {
    fn from(value: bool) -> Ref {
        Ref::FALSE.negated_if(value)
    }
}

#[derive(Clone, Debug, Eq, Hash)]
#[allow(clippy::derived_hash_with_manual_eq, reason = "equality is structural")]
pub(crate) enum Node {
    True,
    /// The polynomial has this sign.
    Sign(Id, Sign),
    Root(Root),
    /// Two or more operands, the cheapest to decide first.
    And(Arc<[Ref]>),
    /// Each of the variables is free in the operand, unless it comes from [`Graph::block`].
    Exists(Variables, Ref),
}

/// The polynomial has a root of this index, from 0, in `x_level`, and `x_level` minus that root has one of the signs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Root {
    pub level: usize,
    pub signs: Signs,
    pub poly: Id,
    pub index: usize,
}

impl PartialEq for Node {
    /// Inlined in a table's probe, the test of `And`'s length is hoisted above that of the variant. That is harmless,
    /// but valgrind reports it to every host.
    #[inline(never)]
    fn eq(&self, other: &Node) -> bool {
        match (self, other) {
            (Node::True, Node::True) => true,
            (Node::Sign(p, s), Node::Sign(q, t)) => (p, s) == (q, t),
            (Node::Root(a), Node::Root(b)) => a == b,
            (Node::And(a), Node::And(b)) => a == b,
            (Node::Exists(u, a), Node::Exists(v, b)) => (u, a) == (v, b),
            _ => false,
        }
    }
}

impl Node {
    pub fn operands(&self) -> &[Ref] {
        match self {
            Node::And(operands) => operands,
            Node::Exists(_, body) => std::slice::from_ref(body),
            _ => &[],
        }
    }

    /// The polynomial of an atom.
    pub fn poly(&self) -> Option<Id> {
        match *self {
            Node::Sign(poly, _) | Node::Root(Root { poly, .. }) => Some(poly),
            _ => None,
        }
    }
}

/// What is known about a node without walking it. The counts are those of the formula written out, and saturate.
#[derive(Clone, Default)]
pub(crate) struct Summary {
    pub free: Variables,
    pub bound: Variables,
    /// The variables in indexed roots, for which nothing can be substituted.
    pub rooted: Variables,
    pub atoms: usize,
    level: usize,
    cost: usize,
}

impl Summary {
    /// Whether there is neither a quantifier nor an indexed root.
    pub fn is_in_signs(&self) -> bool {
        self.bound.is_empty() && self.rooted.is_empty()
    }

    /// The number of variables, free or bound.
    pub fn width(&self) -> usize {
        (&self.free | &self.bound).len()
    }
}

/// A way to an equivalent formula. The numbers tell its variants apart.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Pass {
    Reduce(u8),
    Algebra(u8),
    ImpliedEquations,
    /// A reduction, with the sentences that it leaves decided.
    Prepare(u8),
    Eliminate,
}

pub(crate) struct Graph {
    pub table: Table,
    /// The highest level in any atom.
    pub depth: usize,
    /// The variables that an answer is about. Long products in them are not split into factors.
    pub parameters: Variables,
    memo: FxHashMap<(Pass, Ref), Ref>,
    nodes: Vec<(Node, Summary)>,
    refs: FxHashMap<Node, Ref>,
}

impl Graph {
    pub fn new() -> Graph {
        let nodes = vec![(Node::True, Summary::default())];
        let (parameters, memo) = Default::default();
        Graph { table: Table::default(), depth: 0, parameters, memo, nodes, refs: FxHashMap::default() }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn summary(&self, f: Ref) -> &Summary {
        &self.nodes[f.index()].1
    }

    pub fn free(&self, f: Ref) -> Variables {
        self.summary(f).free.clone()
    }

    /// The polynomial and the signs allowed, if `f` is a constraint.
    pub fn literal(&self, f: Ref) -> Option<(Id, Signs)> {
        let Node::Sign(p, sign) = self[f] else { return None };
        Some((p, if f.is_negated() { !Signs::from(sign) } else { sign.into() }))
    }

    /// Whether `f` is a connective with a quantifier somewhere in it.
    pub fn joins_quantifiers(&self, f: Ref) -> bool {
        matches!(self[f], Node::And(_)) && !self.summary(f).bound.is_empty()
    }

    /// What a pass makes of `f`. It is computed once, so that an attempt that was stopped goes on where it was.
    pub fn remembering(&mut self, pass: Pass, f: Ref, compute: impl FnOnce(&mut Graph) -> Result<Ref>) -> Result<Ref> {
        if let Some(&known) = self.memo.get(&(pass, f)) {
            return Ok(known);
        }
        let result = compute(self)?;
        self.memo.insert((pass, f), result);
        Ok(result)
    }

    fn add(&mut self, node: Node, cx: &Context) -> Result<Ref> {
        cx.tick(100 + 40 * node.operands().len())?;
        if let Some(&known) = self.refs.get(&node) {
            return Ok(known);
        }
        let (mut summary, mut widest) = (Summary::default(), 0);
        for operand in node.operands().iter().map(|&operand| self.summary(operand)) {
            summary.free = summary.free | &operand.free;
            widest = widest.max(operand.free.len());
            summary.bound = summary.bound | &operand.bound;
            summary.rooted = summary.rooted | &operand.rooted;
            summary.atoms = summary.atoms.saturating_add(operand.atoms);
            summary.level = summary.level.max(operand.level);
            summary.cost = summary.cost.saturating_add(operand.cost);
        }
        self.table.account(400 + 4 * node.operands().len() + summary.free.bytes_beyond(widest), cx)?;
        if let Some(p) = node.poly() {
            let (level, degree, size) = self.table.cost(p);
            self.depth = self.depth.max(level);
            let cost = (degree << 16) + size.min(0xffff);
            summary = Summary { free: self.table.variables(p), atoms: 1, level, cost, ..summary };
        }
        match &node {
            Node::Root(_) => summary.rooted = summary.free.clone(),
            Node::Exists(bound, _) => (summary.free, summary.bound) = (summary.free - bound, summary.bound | bound),
            _ => {}
        }
        let new = Ref(2 * self.nodes.len() as u32);
        self.nodes.push((node.clone(), summary));
        self.refs.insert(node, new);
        Ok(new)
    }

    /// `p` has one of the signs. It is not factored.
    pub fn atom(&mut self, p: Id, signs: Signs, cx: &Context) -> Result<Ref> {
        match (signs.single(), (!signs).single()) {
            (Some(sign), _) => self.add(Node::Sign(p, sign), cx),
            (_, Some(sign)) => Ok(!self.add(Node::Sign(p, sign), cx)?),
            _ => Ok((signs == Signs::ANY).into()),
        }
    }

    /// A comparison with an indexed root; a plain constraint if the root is a polynomial function.
    pub fn root(&mut self, root: Root, cx: &Context) -> Result<Ref> {
        let p = &self.table[root.poly];
        if root.index >= p.degree(root.level) || root.signs == Signs::NONE {
            Ok(Ref::FALSE)
        } else if p.level() == root.level && p.mdeg() == 1 && p.init().level() == 0 {
            self.atom(root.poly, root.signs, cx)
        } else {
            self.add(Node::Root(root), cx)
        }
    }

    pub fn and(&mut self, operands: impl IntoIterator<Item = Ref>, cx: &Context) -> Result<Ref> {
        let mut operands: Vec<Ref> = operands.into_iter().filter(|&f| f != Ref::TRUE).collect();
        operands.sort_unstable_by_key(|&f| {
            let summary = self.summary(f);
            (!summary.bound.is_empty(), summary.level, summary.cost, f)
        });
        operands.dedup();
        if operands.contains(&Ref::FALSE) || operands.windows(2).any(|pair| pair[0] == !pair[1]) {
            return Ok(Ref::FALSE);
        }
        match operands[..] {
            [] => Ok(Ref::TRUE),
            [only] => Ok(only),
            _ => self.add(Node::And(operands.into()), cx),
        }
    }

    pub fn or(&mut self, operands: impl IntoIterator<Item = Ref>, cx: &Context) -> Result<Ref> {
        Ok(!self.and(operands.into_iter().map(Not::not), cx)?)
    }

    pub fn xor(&mut self, a: Ref, b: Ref, cx: &Context) -> Result<Ref> {
        let cases = [self.and([a, !b], cx)?, self.and([!a, b], cx)?];
        self.or(cases, cx)
    }

    pub fn exists(&mut self, variables: Variables, body: Ref, cx: &Context) -> Result<Ref> {
        let used = variables & self.free(body);
        if used.is_empty() { Ok(body) } else { self.add(Node::Exists(used, body), cx) }
    }

    /// A quantifier that keeps its unused variables, because the search knows a block by its first level.
    pub fn block(&mut self, levels: RangeInclusive<usize>, body: Ref, cx: &Context) -> Result<Ref> {
        self.add(Node::Exists(levels.collect(), body), cx)
    }

    /// The operands of `f` as a conjunction, with those of nested conjunctions, each once.
    pub fn conjuncts(&self, f: Ref) -> Vec<Ref> {
        let (mut conjuncts, mut pending, mut seen) = (Vec::new(), vec![f], FxHashSet::default());
        while let Some(part) = pending.pop() {
            match &self[part] {
                Node::And(operands) if !part.is_negated() => {
                    pending.extend(operands.iter().rev().filter(|&&operand| seen.insert(operand)));
                }
                _ if part == Ref::TRUE => {}
                _ => conjuncts.push(part),
            }
        }
        conjuncts
    }

    pub fn disjuncts(&self, f: Ref) -> Vec<Ref> {
        self.conjuncts(!f).into_iter().map(Not::not).collect()
    }

    /// The parts of `f`, operands first, each negated as it counts in `f`. It enters only those that are `open`.
    pub fn parts(&self, f: Ref, open: impl Fn(Ref) -> bool, cx: &Context) -> Result<Vec<Ref>> {
        let (mut parts, mut seen, mut next) = (vec![f], FxHashSet::default(), 0);
        while let Some(&part) = parts.get(next) {
            next += 1;
            if open(part) {
                cx.tick(50 + 30 * self[part].operands().len())?;
                let operands = self[part].operands().iter().map(|operand| operand.negated_if(part.is_negated()));
                parts.extend(operands.filter(|&operand| seen.insert(operand)));
            }
        }
        parts.sort_unstable();
        Ok(parts)
    }

    /// The distinct polynomials in `f`.
    pub fn polys(&self, f: Ref, cx: &Context) -> Result<Vec<Id>> {
        let mut polys: Vec<Id> = self.parts(f, |_| true, cx)?.into_iter().filter_map(|f| self[f].poly()).collect();
        polys.sort_unstable();
        polys.dedup();
        Ok(polys)
    }

    /// Rebuilds the connectives and quantifiers of `f` that are `open`, and replaces every other node reached.
    pub fn rewrite(
        &mut self,
        f: Ref,
        open: impl Fn(&Graph, Ref) -> bool,
        mut replace: impl FnMut(&mut Graph, Ref) -> Result<Ref>,
        cx: &Context,
    ) -> Result<Ref> {
        let mut parts: Vec<Ref> = self.parts(f, |part| open(self, part), cx)?.into_iter().map(Ref::plain).collect();
        parts.dedup();
        let mut images: Vec<Ref> = Vec::with_capacity(parts.len());
        for &part in &parts {
            let image = |f: Ref| images[parts.partition_point(|&p| p < f.plain())].negated_if(f.is_negated());
            let new = match self[part].clone() {
                Node::And(operands) if open(self, part) => self.and(operands.iter().map(|&f| image(f)), cx)?,
                Node::Exists(bound, body) if open(self, part) => self.exists(bound, image(body), cx)?,
                _ => replace(self, part)?,
            };
            images.push(new);
        }
        Ok(images[parts.len() - 1].negated_if(f.is_negated()))
    }
}

impl Index<Ref> for Graph {
    type Output = Node;
    fn index(&self, f: Ref) -> &Node {
        &self.nodes[f.index()].0
    }
}
