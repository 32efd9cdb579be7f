//! Number-theoretic transforms, with values in bit-reversed order.
//!
//! Node 0 of length `n` is `x^n - 1`. Node `j` of any length is `x^n - r_j^2`, and its halves `x^(n/2) - r_j` and
//! `x^(n/2) + r_j` are nodes `2j` and `2j + 1`. A transform takes a polynomial modulo a node to its values at the
//! node's leaves, so any aligned block of points can be evaluated alone.

use crate::arith::{Field, Lanes, TWO_ADICITY, root_of_unity};
use crate::control::{Context, Result};

/// Transforms up to this length stay in the first cache, and go level by level.
const BLOCK: usize = 256;

pub(crate) struct Transform<L: Lanes> {
    lanes: L,
    /// The `r_j`.
    roots: Vec<L::Vector>,
    half: L::Vector,
}

impl<L: Lanes> Transform<L> {
    /// Serves the first `len` points, a power of two.
    pub fn new(lanes: L, fields: &[Field], len: usize) -> Transform<L> {
        let half = lanes.store(|i| fields[i].prime().div_ceil(2));
        let root = lanes.store(|i| if len > 2 { fields[i].value(root_of_unity(&fields[i])) } else { 0 });
        lanes.run(
            #[inline(always)]
            || {
                // Entry `k` has order `2^k`.
                let mut primitive = [lanes.mul(root, lanes.radix()); TWO_ADICITY + 1];
                for k in (2..TWO_ADICITY).rev() {
                    primitive[k] = lanes.mul(primitive[k + 1], primitive[k + 1]);
                }
                let mut roots = vec![lanes.one(); len.div_ceil(2)];
                for j in 1..roots.len() {
                    let top = j.ilog2() as usize;
                    roots[j] = lanes.mul(roots[j - (1 << top)], primitive[top + 2]);
                }
                Transform { lanes, roots, half: lanes.mul(half, lanes.radix()) }
            },
        )
    }

    /// The `c` for which `node` is `x^n - c`.
    #[inline(always)]
    pub fn constant(&self, node: usize) -> L::Vector {
        let root = self.roots[node / 2];
        if node.is_multiple_of(2) { root } else { self.lanes.neg(root) }
    }

    /// From coefficients modulo `node` to those modulo its halves.
    #[inline(always)]
    fn split(&self, a: &mut [L::Vector], node: usize) {
        let (lanes, root) = (self.lanes, self.roots[node]);
        let (low, high) = a.split_at_mut(a.len() / 2);
        for (low, high) in low.iter_mut().zip(high) {
            let product = lanes.mul(*high, root);
            (*low, *high) = (lanes.add(*low, product), lanes.sub(*low, product));
        }
    }

    /// Twice the inverse of `split`.
    #[inline(always)]
    fn join(&self, a: &mut [L::Vector], node: usize) {
        let lanes = self.lanes;
        // The inverse of `r_j` is minus its mirror image among the nodes of its depth.
        let root = node.checked_ilog2().map_or(self.constant(1), |top| self.roots[node ^ ((1 << top) - 1)]);
        let (low, high) = a.split_at_mut(a.len() / 2);
        for (low, high) in low.iter_mut().zip(high) {
            (*low, *high) = (lanes.add(*low, *high), lanes.mul(lanes.sub(*high, *low), root));
        }
    }

    /// From coefficients modulo `node` to values.
    pub fn forward(&self, a: &mut [L::Vector], node: usize, cx: &Context) -> Result<()> {
        let len = a.len();
        cx.tick(8 * len)?;
        let levels = if len > BLOCK { 1 } else { len.ilog2() };
        self.lanes.run(
            #[inline(always)]
            || {
                for level in 0..levels {
                    for (j, block) in a.chunks_mut(len >> level).enumerate() {
                        self.split(block, (node << level) + j);
                    }
                }
            },
        );
        if len > BLOCK {
            self.forward(&mut a[..len / 2], 2 * node, cx)?;
            self.forward(&mut a[len / 2..], 2 * node + 1, cx)?;
        }
        Ok(())
    }

    /// From values to `a.len()` times the coefficients.
    fn backward(&self, a: &mut [L::Vector], node: usize, cx: &Context) -> Result<()> {
        let len = a.len();
        if len > BLOCK {
            self.backward(&mut a[..len / 2], 2 * node, cx)?;
            self.backward(&mut a[len / 2..], 2 * node + 1, cx)?;
        }
        let levels = if len > BLOCK { 1 } else { len.ilog2() };
        self.lanes.run(
            #[inline(always)]
            || {
                for level in (0..levels).rev() {
                    for (j, block) in a.chunks_mut(len >> level).enumerate() {
                        self.join(block, (node << level) + j);
                    }
                }
            },
        );
        cx.tick(8 * len)
    }

    /// Van der Hoeven's truncated inverse. `a` holds the first `values` values and then the remaining coefficients
    /// modulo `node`, and receives all the coefficients.
    pub fn interpolate(&self, a: &mut [L::Vector], values: usize, node: usize, cx: &Context) -> Result<()> {
        let (lanes, len, middle) = (self.lanes, a.len(), a.len() / 2);
        if values == 0 || len == 1 {
            return Ok(());
        }
        cx.tick(4 * len)?;
        lanes.run(
            #[inline(always)]
            || {
                let (root, mut halvings) = (self.roots[node], 1);
                let (low, high) = a.split_at_mut(middle);
                if values == len {
                    self.backward(a, node, cx)?;
                    halvings = len.ilog2().into();
                } else if values >= middle {
                    self.interpolate(low, middle, 2 * node, cx)?;
                    for i in values - middle..middle {
                        high[i] = lanes.sub(low[i], lanes.mul(high[i], lanes.add(root, root)));
                    }
                    self.interpolate(high, values - middle, 2 * node + 1, cx)?;
                    self.join(a, node);
                } else {
                    for i in values..middle {
                        low[i] = lanes.add(low[i], lanes.mul(high[i], root));
                    }
                    self.interpolate(low, values, 2 * node, cx)?;
                    for i in 0..middle {
                        low[i] = lanes.sub(low[i], lanes.mul(high[i], root));
                    }
                    return Ok(());
                }
                let scale = lanes.mul_pow(self.half, self.half, halvings - 1);
                for a in a {
                    *a = lanes.mul(*a, scale);
                }
                Ok(())
            },
        )
    }
}
