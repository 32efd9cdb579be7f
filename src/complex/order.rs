//! The order in which CylindricalDecompose takes its inputs.

use std::sync::Arc;

use super::knob;
use super::tree::Input;

/// The inputs' numbers, the cheapest first.
pub(super) fn cheapest_first(inputs: &[Arc<Input>]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..inputs.len()).collect();
    order.sort_by_cached_key(|&i| {
        let p = inputs[i].polynomial.poly();
        match knob("order", 0) {
            0 => (p.level(), p.mdeg(), p.total_degree(), p.term_count()),
            1 => (p.total_degree(), p.term_count(), p.level(), 0),
            2 => (usize::MAX - p.level(), p.mdeg(), p.total_degree(), p.term_count()),
            3 => (p.mdeg(), p.level(), p.total_degree(), p.term_count()),
            4 => (p.level(), p.init().total_degree(), p.mdeg(), p.term_count()),
            _ => (0, 0, 0, 0),
        }
    });
    order
}
