//! Running a job on fresh primes, in batches and on threads.

use super::batch::{Attempt, Batch, Miss};
use crate::arith::{Backend, Field, LaneTask, Lanes, Primes};
use crate::control::{Context, Result};

/// Every prime is above `2^PRIME_BITS`.
pub(super) const PRIME_BITS: usize = 49;
/// After so many unlucky batches in a row, the fault is put down to the job.
const PATIENCE: usize = 3;

/// Work modulo the primes of one batch.
pub(in crate::ideal) trait Job: Sync {
    type Output: Send;
    fn run<L: Lanes>(&self, batch: &Batch<L>, cx: &Context) -> Attempt<Self::Output>;
}

/// The primes that have not been used yet.
pub(in crate::ideal) struct Supply {
    primes: Primes,
    backend: Backend,
    taken: usize,
    unlucky: usize,
}

impl Supply {
    pub fn new(backend: Backend) -> Supply {
        Supply { primes: Primes::new(), backend, taken: 0, unlucky: 0 }
    }

    pub fn next_field(&mut self, cx: &Context) -> Result<Field> {
        self.taken += 1;
        cx.tick(2000)?;
        self.primes.next_field()
    }

    /// Drops as many primes as were used, so that a long run of unlucky ones is soon passed.
    pub fn skip_ahead(&mut self, cx: &Context) -> Result<()> {
        (0..self.taken).try_for_each(|_| self.next_field(cx).map(drop))
    }

    /// The number of batches whose primes have a product above `2^bits`.
    pub fn batches_for(&self, bits: usize) -> usize {
        bits.div_ceil(PRIME_BITS * self.backend.width())
    }

    /// Runs `job` on `count` batches, numbered from `first`. Returns the primes and outputs of the lucky ones.
    pub(super) fn round<J: Job>(
        &mut self,
        job: &J,
        first: usize,
        count: usize,
        cx: &Context,
    ) -> Attempt<Vec<(Vec<Field>, J::Output)>> {
        let (backend, width) = (self.backend, self.backend.width());
        let fields = (0..count * width).map(|_| self.next_field(cx)).collect::<Result<Vec<_>>>()?;
        let outcomes =
            cx.map(count, |i, cx| match backend.run(Task(job, &fields[i * width..][..width], first + i, cx)) {
                Err(Miss::Stop(error)) => Err(error),
                outcome => Ok(outcome),
            })?;
        let mut outputs = Vec::new();
        for (outcome, fields) in outcomes.into_iter().zip(fields.chunks(width)) {
            let run = std::mem::take(&mut self.unlucky) + 1;
            match outcome {
                Ok(output) => outputs.push((fields.to_vec(), output)),
                Err(Miss::Unlucky) if run < PATIENCE => self.unlucky = run,
                Err(miss) => return Err(miss),
            }
        }
        Ok(outputs)
    }

    /// The output for one batch.
    pub fn once<J: Job>(&mut self, job: &J, cx: &Context) -> Attempt<J::Output> {
        loop {
            if let Some((_, output)) = self.round(job, 0, 1, cx)?.pop() {
                return Ok(output);
            }
        }
    }

    /// Succeeds if `job` does for distinct primes whose product is above `2^bits`.
    pub fn confirm(&mut self, job: &impl Job, bits: usize, cx: &Context) -> Attempt<()> {
        let (needed, mut done) = (self.batches_for(bits), 0);
        while done < needed {
            let count = done.clamp(1, 64).saturating_mul(cx.threads()).min(needed - done);
            done += self.round(job, done, count, cx)?.len();
        }
        Ok(())
    }
}

struct Task<'a, J>(&'a J, &'a [Field], usize, &'a Context);

impl<J: Job> LaneTask for Task<'_, J> {
    type Output = Attempt<J::Output>;

    fn run<L: Lanes>(self) -> Self::Output {
        let Task(job, fields, number, cx) = self;
        cx.tick(2000)?;
        job.run(&Batch::<L>::new(fields, number), cx)
    }
}
