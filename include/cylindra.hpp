// Cylindra for C++17: a header-only wrapper of cylindra.h, whose comments give each call's contract.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// A failure throws cyl::Error. Copies are cheap. Those of a Tree, Point or Picture are independent; those of a Context,
// Token, Session, Solver or range refer to one object; everything else is immutable. `get()` lends the C handle.
#ifndef CYLINDRA_HPP
#define CYLINDRA_HPP

#include "cylindra/analysis.hpp"
#include "cylindra/problem.hpp"
#include "cylindra/solver.hpp"
#include "cylindra/theory.hpp"
#include "cylindra/topology.hpp"
#include "cylindra/tree.hpp"

#endif
