//! The order of decisions: the variable that took part in most of the recent conflicts goes first.

use super::literal::Var;

/// What a conflict is worth, against the next one.
const DECAY: f64 = 0.95;
const RESCALE_AT: f64 = 1e100;
const ABSENT: usize = usize::MAX;

/// A binary heap of variables by activity. Of equals, the older is first.
#[derive(Default)]
pub(super) struct Activity {
    scores: Vec<f64>,
    heap: Vec<Var>,
    places: Vec<usize>,
    /// What a bump adds, less one.
    bonus: f64,
}

impl Activity {
    pub fn add_variable(&mut self) {
        self.scores.push(0.0);
        self.places.push(ABSENT);
    }

    pub fn insert(&mut self, var: Var) {
        if self.places[var] == ABSENT {
            self.heap.push(var);
            self.rise(var, self.heap.len() - 1);
        }
    }

    pub fn pop(&mut self) -> Option<Var> {
        let (first, last) = (*self.heap.first()?, self.heap.pop()?);
        self.places[first] = ABSENT;
        if first != last {
            let mut place = 0;
            while let Some(&left) = self.heap.get(2 * place + 1) {
                let right = self.heap.get(2 * place + 2).is_some_and(|&right| self.precedes(right, left));
                let child = 2 * place + 1 + usize::from(right);
                if !self.precedes(self.heap[child], last) {
                    break;
                }
                self.put(self.heap[child], place);
                place = child;
            }
            self.put(last, place);
        }
        Some(first)
    }

    pub fn bump(&mut self, var: Var) {
        self.scores[var] += 1.0 + self.bonus;
        if self.places[var] != ABSENT {
            self.rise(var, self.places[var]);
        }
    }

    pub fn decay(&mut self) {
        self.bonus = (1.0 + self.bonus) / DECAY - 1.0;
        if self.bonus > RESCALE_AT {
            self.scores.iter_mut().for_each(|score| *score /= self.bonus);
            self.bonus = 0.0;
        }
    }

    fn precedes(&self, a: Var, b: Var) -> bool {
        (self.scores[a], b) > (self.scores[b], a)
    }

    fn put(&mut self, var: Var, place: usize) {
        (self.heap[place], self.places[var]) = (var, place);
    }

    fn rise(&mut self, var: Var, mut place: usize) {
        while place > 0 && self.precedes(var, self.heap[(place - 1) / 2]) {
            self.put(self.heap[(place - 1) / 2], place);
            place = (place - 1) / 2;
        }
        self.put(var, place);
    }
}
