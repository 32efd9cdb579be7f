//! Evaluation, interpolation and Chinese remaindering: the frame of every large product, quotient, gcd and subresultant.
//!
//! A [`Kernel`] says what happens to numbers at one point. The frame runs it at a point for each monomial of a
//! [`Layout`], modulo enough primes for a given height, and recovers its outputs as polynomials over Z.

use super::batch::{Batch, Terms};
use super::kernel::Kernel;
use crate::arith::{Backend, Crt, Integer, LaneTask, Lanes, Primes, TWO_ADICITY};
use crate::control::{Context, Result};
use crate::poly::Poly;
use crate::poly::layout::Layout;

/// Work, in nanoseconds, above which threads pay.
const PARALLEL_WORK: f64 = 4e5;
/// Coefficients in one task of Chinese remaindering.
const CRT_BLOCK: usize = 64;

/// A kernel with its inputs, and bounds on its outputs.
pub(in crate::poly) struct Scheme<'a, K> {
    pub kernel: K,
    pub inputs: Vec<&'a Poly>,
    /// Holds every monomial of the outputs.
    pub layout: Layout,
    /// No output coefficient is above `2^bits` in magnitude.
    pub bits: usize,
    pub backend: Backend,
}

impl<'a, K: Kernel> Scheme<'a, K> {
    /// `None` if there are too many monomials within `degrees`.
    pub fn new(kernel: K, inputs: Vec<&'a Poly>, degrees: &[usize], bits: usize) -> Option<Self> {
        let layout = Layout::new(degrees, inputs.iter().copied()).filter(|layout| layout.len <= 1 << TWO_ADICITY)?;
        Some(Scheme { kernel, inputs, layout, bits, backend: Backend::fastest() })
    }

    /// Enough primes for a product above `2^(bits + 2)`. The first 10,000 have over 49.99 bits, and all over 49.
    fn primes(&self) -> usize {
        let bits = self.bits + 2;
        if bits < 400_000 { (bits + bits / 1000) / 50 + 1 } else { bits / 49 + 1 }
    }

    /// The expected nanoseconds.
    pub fn cost(&self) -> f64 {
        let (points, primes) = (self.layout.len as f64, self.primes() as f64);
        let (inputs, outputs) = (self.inputs.len() as f64, self.kernel.outputs() as f64);
        let words = self.inputs.iter().map(|p| p.words()).sum::<usize>() as f64;
        let depth = points.log2();
        let point = inputs * (4.0 + 1.2 * depth) + outputs * (20.0 + 1.6 * depth) + self.kernel.work() as f64;
        let batches = self.primes().div_ceil(self.backend.width()) as f64;
        let coefficient = 80.0 + 10.0 * primes + 0.5 * primes * primes.min(60.0 * primes.powf(0.4));
        4000.0 + 20.0 * words + batches * (5000.0 + words + points * point) + (points * outputs + 6.0) * coefficient
    }

    /// The outputs; `None` if one of the primes drawn was unlucky, which for sound input is next to impossible.
    /// Outputs that break the bounds come back wrong, but right modulo the primes at all the points.
    pub fn solve(&self, primes: &mut Primes, cx: &Context) -> Result<Option<Vec<Poly>>> {
        self.backend.run(Solve { scheme: self, primes, cx })
    }

    /// The outputs of a kernel that is unlucky only by chance.
    pub fn solve_surely(&self, cx: &Context) -> Result<Vec<Poly>> {
        let mut primes = Primes::new();
        loop {
            if let Some(outputs) = self.solve(&mut primes, cx)? {
                return Ok(outputs);
            }
        }
    }
}

struct Solve<'a, K> {
    scheme: &'a Scheme<'a, K>,
    primes: &'a mut Primes,
    cx: &'a Context,
}

impl<K: Kernel> LaneTask for Solve<'_, K> {
    type Output = Result<Option<Vec<Poly>>>;

    fn run<L: Lanes>(self) -> Self::Output {
        let Solve { scheme, primes, cx } = self;
        let (count, points, outputs) = (scheme.primes(), scheme.layout.len, scheme.kernel.outputs());
        let batches = count.div_ceil(L::WIDTH);
        let images_bytes = (points * size_of::<L::Vector>()).saturating_mul(outputs).saturating_mul(batches);
        let input_bytes: usize = scheme.inputs.iter().map(|p| p.bytes()).sum();
        let _held = cx.hold(images_bytes.saturating_add(2 * input_bytes))?;
        let fields = (0..batches * L::WIDTH).map(|_| cx.tick(1000).and_then(|()| primes.next_field()));
        let fields = fields.collect::<Result<Vec<_>>>()?;
        let terms = Terms::new(&scheme.inputs, &scheme.layout, cx)?;
        let parallel = cx.threads() > 1 && scheme.cost() > PARALLEL_WORK;

        let images = map(batches, parallel, cx, |i, cx| {
            Batch::<L>::new(&fields[i * L::WIDTH..][..L::WIDTH], &scheme.layout, cx)?.solve(&scheme.kernel, &terms, cx)
        })?;
        let Some(images) = images.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };

        let _results = cx.hold(points * outputs * (80 + scheme.bits / 8))?;
        let crt = Crt::new(&fields[..count], cx)?;
        let blocks = map((points * outputs).div_ceil(CRT_BLOCK), parallel, cx, |block, cx| {
            let (mut residues, mut integers) = (vec![0; count], Vec::with_capacity(CRT_BLOCK));
            for slot in (block * CRT_BLOCK..points * outputs).take(CRT_BLOCK) {
                for (i, (residue, field)) in residues.iter_mut().zip(&fields).enumerate() {
                    *residue = L::stored(&images[i / L::WIDTH][slot], i % L::WIDTH, field.prime());
                }
                integers.push(crt.combine(&mut residues, cx)?);
            }
            Ok(integers)
        })?;
        drop(images);
        let mut integers = blocks.into_iter().flatten();
        let mut terms: Vec<(usize, Integer)> = Vec::with_capacity(points);
        let build = |_| {
            terms.clear();
            terms.extend(integers.by_ref().take(points).enumerate().filter(|(_, c)| !c.is_zero()));
            scheme.layout.build(&mut terms, cx)
        };
        (0..outputs).map(build).collect::<Result<_>>().map(Some)
    }
}

fn map<T: Send>(
    count: usize,
    parallel: bool,
    cx: &Context,
    f: impl Fn(usize, &Context) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    if parallel { cx.map(count, f) } else { (0..count).map(|i| f(i, cx)).collect() }
}
