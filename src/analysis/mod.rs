//! Solved forms, optima and the number of solutions.
