//! Systems of equations: Gröbner bases, and the proved triangular sets that they give.
