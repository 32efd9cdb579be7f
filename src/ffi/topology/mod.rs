//! Adjacency, connected components and pictures.

mod adjacency;
mod components;
mod picture;
