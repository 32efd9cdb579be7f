//! Dividing the cells among independent processes.
//!
//! Every process lifts the lowest levels in full, until there are enough cells to deal out, and keeps those above
//! its own. The deal depends on the tree alone, so the processes need not communicate.

use std::collections::VecDeque;
use std::sync::Arc;

use super::cell::Layer;
use super::lifter::Lifter;
use crate::control::{Context, Result};

/// The cells that each part should be dealt. The numbers of cells above them differ, and have to average out.
const HAND: usize = 128;

/// Part `number`, from 1, of `count`.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub number: usize,
    pub count: usize,
}

impl Part {
    /// The cells, in order and of one level up to `top`, above which this part lies.
    pub fn deal(self, lifter: &mut Lifter, top: usize, cx: &Context) -> Result<VecDeque<Arc<Layer>>> {
        let (mut cells, mut held) = (Vec::from_iter(lifter.origin(cx)?), cx.hold(0)?);
        while cells.len() / HAND < self.count && cells.first().is_some_and(|cell| cell.level < top) {
            let mut above = Vec::new();
            for base in &cells {
                above.append(&mut lifter.stack(base, cx)?);
                held.resize((cells.len() + above.len()) * Layer::BYTES)?;
            }
            cells = above;
        }
        // Neighbours of one kind carry about as many cells, so each kind is dealt in turn. The direction follows
        // the Thue-Morse sequence, lest a period of the stacks or a trend favour a part.
        let mut pack = Vec::from_iter(0..cells.len());
        pack.sort_by_key(|&i| (cells[i].dimension, cells[i].vertex.children.len()));
        let own = |(round, cards): (usize, &[usize])| {
            cards.get(if round.count_ones() % 2 == 0 { self.number - 1 } else { self.count - self.number }).copied()
        };
        let mut hand: Vec<usize> = pack.chunks(self.count).enumerate().filter_map(own).collect();
        hand.sort_unstable();
        Ok(hand.into_iter().map(|i| cells[i].clone()).collect())
    }
}
