//! Minimising a penalty by the limited-memory BFGS method. It uses only operations that IEEE 754 fixes to the bit.

use std::collections::VecDeque;

use super::penalty::Penalty;
use crate::control::{Context, Result};

/// The steps from which the curvature is estimated.
const REMEMBERED: usize = 8;
/// The descent ends when so many steps have not taken this fraction off the penalty.
const PATIENCE: usize = 40;
const PROGRESS: f64 = 0.05;
/// The fraction of the slope's promise that a step must keep, and the halvings that it gets for that.
const SUFFICIENT: f64 = 1e-4;
const HALVINGS: usize = 40;

/// Moves the point downhill, and tells whether the penalty came down to the goal.
pub(super) fn descend(
    penalty: &mut Penalty,
    point: &mut Vec<f64>,
    margin: f64,
    goal: f64,
    cx: &Context,
) -> Result<bool> {
    let mut value = penalty.value(point, margin);
    let (mut gradient, mut history) = (penalty.gradient(point), VecDeque::new());
    let (mut steps, mut milestone) = (0, value);
    while value > goal {
        cx.tick(penalty.cost.saturating_add(500 + 3 * REMEMBERED * point.len()))?;
        let direction = direction(&gradient, &history);
        let (slope, mut length, mut accepted) = (dot(&gradient, &direction), 1.0, None);
        for _ in 0..HALVINGS {
            cx.tick(penalty.cost)?;
            let trial = moved(point, &direction, length);
            let lower = penalty.value(&trial, margin);
            if lower < value && lower <= value + SUFFICIENT * length * slope {
                accepted = Some((trial, lower));
                break;
            }
            length /= 2.0;
        }
        let Some((next, lower)) = accepted else { return Ok(false) };
        let steeper = penalty.gradient(&next);
        let [step, change] = [moved(&next, point, -1.0), moved(&steeper, &gradient, -1.0)];
        if dot(&step, &change) > 0.0 {
            history.truncate(REMEMBERED - 1);
            history.push_front([step, change]);
        }
        (*point, gradient, value, steps) = (next, steeper, lower, steps + 1);
        if steps % PATIENCE == 0 && value > (1.0 - PROGRESS) * std::mem::replace(&mut milestone, value) {
            return Ok(false);
        }
    }
    Ok(value <= goal)
}

/// The two-loop recursion. The history has each step with its change of the gradient, the latest first.
fn direction(gradient: &[f64], history: &VecDeque<[Vec<f64>; 2]>) -> Vec<f64> {
    let (mut direction, mut shares) = (Vec::from_iter(gradient.iter().map(|slope| -slope)), Vec::new());
    for [step, change] in history {
        shares.push(dot(step, &direction) / dot(step, change));
        direction = moved(&direction, change, -shares[shares.len() - 1]);
    }
    let scale = history.front().map_or(1.0, |[step, change]| dot(step, change) / dot(change, change));
    direction.iter_mut().for_each(|part| *part *= scale);
    for ([step, change], share) in history.iter().zip(shares).rev() {
        direction = moved(&direction, step, share - dot(change, &direction) / dot(step, change));
    }
    direction
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn moved(point: &[f64], direction: &[f64], length: f64) -> Vec<f64> {
    point.iter().zip(direction).map(|(start, part)| start + length * part).collect()
}
