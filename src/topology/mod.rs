//! Adjacency of cells, connected components and paths.
