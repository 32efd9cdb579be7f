//! Eliminating the quantifiers and indexed roots of a formula one by one.

use super::contest::Contest;
use crate::control::{Context, Result};
use crate::logic::formula::graph::Pass;
use crate::logic::formula::{Graph, Node, Ref};
use crate::logic::prepare::{MAX_NARROW, Placement};

impl Graph {
    /// The outermost quantifiers and indexed roots.
    fn pieces(&self, f: Ref, cx: &Context) -> Result<Vec<Ref>> {
        let mut parts = self.parts(f, |part| self.joins_pieces(part), cx)?;
        parts.retain(|&part| matches!(self[part], Node::Exists(..) | Node::Root(_)));
        Ok(parts)
    }

    fn joins_pieces(&self, f: Ref) -> bool {
        matches!(self[f], Node::And(_)) && !self.summary(f).is_in_signs()
    }

    /// Whether the pieces are easier than `f` as a whole.
    pub(super) fn has_smaller_pieces(&self, f: Ref, cx: &Context) -> Result<bool> {
        let [only] = self.pieces(f, cx)?[..] else { return Ok(true) };
        Ok(self.summary(only).atoms < self.summary(f).atoms / 2
            || self.free(only) != self.free(f)
            || self[only].operands().iter().any(|&body| !self.summary(body).is_in_signs()))
    }

    /// `f` in signs, by a contest for each outermost quantifier and indexed root. The pieces within one come before it
    /// if it is wide, or if `inside_out` is set.
    pub(super) fn by_pieces(&mut self, f: Ref, inside_out: bool, cx: &Context) -> Result<Ref> {
        cx.descend()?;
        let count = self.pieces(f, cx)?.len();
        let contest = |graph: &mut Graph, mut piece: Ref| {
            graph.remembering(Pass::Eliminate, piece, |graph| {
                if let Node::Exists(variables, body) = graph[piece].clone()
                    && (inside_out || graph.summary(piece).width() > MAX_NARROW)
                {
                    let body = graph.by_pieces(body, inside_out, cx)?;
                    piece = graph.exists(variables, body, cx)?;
                }
                let mut contest = Contest::new(piece, Ref::TRUE);
                contest.is_piece = inside_out;
                contest.in_signs(graph, count, cx)
            })
        };
        let piece = |graph: &mut Graph, piece: Ref| {
            let summary = graph.summary(piece);
            if summary.is_in_signs() {
                return Ok(piece);
            }
            if count <= MAX_NARROW || summary.width() > MAX_NARROW {
                return contest(graph, piece);
            }
            // On the first levels, pieces that differ only in their variables are one piece.
            let order: Vec<usize> = (&summary.free | &summary.bound).iter().collect();
            let placement = Placement::new().with(graph.free(piece), &order)?;
            let answer = graph.arrange(piece, &placement, &order, cx).and_then(|piece| contest(graph, piece))?;
            graph.arrange(answer, &placement.inverse(), &[], cx)
        };
        let answer = self.rewrite(f, Graph::joins_pieces, piece, cx)?;
        self.simplify(answer, cx)
    }
}
