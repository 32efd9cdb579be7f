//! Real cells: root isolation, sample points, lifting and point location (Section 5).
