//! Questions about a polynomial constraint near a point.
