//! Formulas, truth-invariant decomposition, satisfiability and quantifier elimination.
