/*
 * Cylindra: exact cylindrical algebraic decomposition. SPDX-License-Identifier: MIT OR Apache-2.0
 * Generated from src/ffi by cbindgen. The guide is docs/c-guide.md.
 *
 * Arguments are the handle, the inputs, the outputs and, where a call computes, a context, which may be NULL.
 * Outputs are written only on CYL_OK, and must not overlap. After an error every handle is as it was.
 *
 * Text is UTF-8 and ends with a zero byte. Variables, inputs and the items of arrays are numbered from 0.
 * An input array may be NULL if its count is 0. An output array is given as (items, capacity, count): the call
 * fills `items` and sets `*count`, or fails with CYL_ERROR_RANGE if the capacity is too small. With `items` NULL
 * and `capacity` 0 it only sets `*count`.
 *
 * Each function's comment ends with three things.
 *
 * Ownership  "new x": the caller frees x, or each item of x, with the `_free` of its type.
 *            Arguments are only borrowed, and handles may be freed in any order.
 * Errors     The CYL_ERROR_ statuses that it can return. "limits" are TIMEOUT, MEMORY, CANCELLED and TOO_LARGE.
 *            INTERNAL, a bug in the library, is not listed.
 * Threads    "shared": any number of threads may make such calls on the same handles at once.
 *            "exclusive x": nothing else may use x during the call, not even its progress callback.
 *            A context is always exclusive.
 */

#ifndef CYLINDRA_H
#define CYLINDRA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/**
 * A flag: only the cells of full dimension. Their samples are rational.
 */
#define CYL_OPEN_ONLY 1

/**
 * A flag: the cylindrical form, which bounds each variable by indexed roots in those before it.
 */
#define CYL_INDEXED_ROOTS 2

#define CYL_VERSION_MAJOR 0

#define CYL_VERSION_MINOR 1

#define CYL_VERSION_PATCH 0

/**
 * The version of this header, as one number that grows with each release.
 */
#define CYL_VERSION (((CYL_VERSION_MAJOR * 1000000) + (CYL_VERSION_MINOR * 1000)) + CYL_VERSION_PATCH)

/**
 * The label of the case with infinitely many solutions.
 */
#define CYL_INFINITE -1

/**
 * A flag: an unsatisfiable core of which no assumption can be left out.
 */
#define CYL_MINIMAL_CORE 8

/**
 * How a call ended. Later releases may add errors.
 */
enum cyl_status
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
  /**
   * The call succeeded and wrote its outputs.
   */
  CYL_OK = 0,
  /**
   * A pointer that may not be NULL is.
   */
  CYL_ERROR_NULL = 101,
  /**
   * There is no variable, input, level or item with that number.
   */
  CYL_ERROR_INDEX = 102,
  /**
   * A string is not UTF-8.
   */
  CYL_ERROR_UTF8 = 103,
  /**
   * An enum value or a flag is unknown to the call.
   */
  CYL_ERROR_ENUM = 104,
  /**
   * The result does not fit the array or the integer that was given for it.
   */
  CYL_ERROR_RANGE = 105,
  /**
   * An argument is unacceptable in another way.
   */
  CYL_ERROR_ARGUMENT = 106,
  /**
   * Handles from different rings were combined.
   */
  CYL_ERROR_RING = 107,
  /**
   * Text cannot be read.
   */
  CYL_ERROR_SYNTAX = 108,
  /**
   * The input is outside real polynomial arithmetic.
   */
  CYL_ERROR_UNSUPPORTED = 109,
  /**
   * A fixed limit on variables, degree, number size, expanded size or nesting was passed.
   */
  CYL_ERROR_TOO_LARGE = 110,
  /**
   * The deadline passed.
   */
  CYL_ERROR_TIMEOUT = 111,
  /**
   * The memory budget would be exceeded.
   */
  CYL_ERROR_MEMORY = 112,
  /**
   * The cancel token was triggered, or the progress callback asked to stop.
   */
  CYL_ERROR_CANCELLED = 113,
  /**
   * A bug in the library.
   */
  CYL_ERROR_INTERNAL = 114,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum cyl_status cyl_status;
#else
typedef int32_t cyl_status;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

/**
 * The kind of work under way. Later releases may add more.
 */
enum cyl_stage
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
  /**
   * Reading, simplifying, or other work outside the two main stages.
   */
  CYL_STAGE_PREPARING = 0,
  /**
   * Refining the complex tree; progress counts polynomials.
   */
  CYL_STAGE_REFINING = 1,
  /**
   * Lifting to real cells; progress counts cells.
   */
  CYL_STAGE_LIFTING = 2,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum cyl_stage cyl_stage;
#else
typedef int32_t cyl_stage;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

/**
 * The sign of a polynomial on a cell or at a point.
 */
enum cyl_sign
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
  CYL_SIGN_NEGATIVE = -1,
  CYL_SIGN_ZERO = 0,
  CYL_SIGN_POSITIVE = 1,
  /**
   * The sign may vary on the cell. Only `cyl_tree_intersect_path` and `cyl_formula_cells` lead to this.
   */
  CYL_SIGN_UNDECIDED = 2,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum cyl_sign cyl_sign;
#else
typedef int32_t cyl_sign;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

/**
 * How a polynomial compares with zero. Functions take it as an `int32_t`.
 */
enum cyl_relation
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
  /**
   * No constraint: only the sign is wanted. It is accepted in arrays of relations.
   */
  CYL_RELATION_NONE = 0,
  CYL_RELATION_EQ = 1,
  CYL_RELATION_NE = 2,
  CYL_RELATION_LT = 3,
  CYL_RELATION_LE = 4,
  CYL_RELATION_GT = 5,
  CYL_RELATION_GE = 6,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum cyl_relation cyl_relation;
#else
typedef int32_t cyl_relation;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

/**
 * Where a polynomial vanishes on a complex path.
 */
enum cyl_vanishing
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
  CYL_VANISHES_NOWHERE = 0,
  CYL_VANISHES_EVERYWHERE = 1,
  CYL_VANISHES_UNDECIDED = 2,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum cyl_vanishing cyl_vanishing;
#else
typedef int32_t cyl_vanishing;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

/**
 * The outermost symbol of a formula. Later releases may add more, for formulas made in new ways.
 */
enum cyl_shape
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
  CYL_SHAPE_FALSE = 0,
  CYL_SHAPE_TRUE = 1,
  /**
   * A polynomial compared with zero: see `cyl_formula_atom`.
   */
  CYL_SHAPE_CONSTRAINT = 2,
  /**
   * A variable compared with an indexed root: see `cyl_formula_atom` and `cyl_formula_atom_root`.
   */
  CYL_SHAPE_ROOT = 3,
  CYL_SHAPE_NOT = 4,
  CYL_SHAPE_AND = 5,
  CYL_SHAPE_OR = 6,
  CYL_SHAPE_IMPLIES = 7,
  CYL_SHAPE_IFF = 8,
  /**
   * See `cyl_formula_bound_variables`.
   */
  CYL_SHAPE_EXISTS = 9,
  CYL_SHAPE_FORALL = 10,
  /**
   * Two terms compared: see `cyl_formula_comparison`.
   */
  CYL_SHAPE_COMPARISON = 11,
  /**
   * A counting quantifier: see `cyl_formula_quantity` and `cyl_formula_bound_variables`.
   */
  CYL_SHAPE_COUNTED = 12,
  /**
   * `cyl_formula_bound_variables` gives the variables of these three, though they stay free.
   */
  CYL_SHAPE_CLOSURE = 13,
  CYL_SHAPE_INTERIOR = 14,
  CYL_SHAPE_BOUNDARY = 15,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum cyl_shape cyl_shape;
#else
typedef int32_t cyl_shape;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

/**
 * What a counting quantifier says of the set of values at which its body holds. Functions take it as an `int32_t`.
 */
enum cyl_quantity
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
  CYL_QUANTITY_EXACTLY = 0,
  CYL_QUANTITY_AT_LEAST = 1,
  CYL_QUANTITY_AT_MOST = 2,
  CYL_QUANTITY_INFINITELY_MANY = 3,
  CYL_QUANTITY_ALL_BUT_FINITELY_MANY = 4,
  /**
   * The set is connected, as the empty set is. This takes one variable.
   */
  CYL_QUANTITY_CONNECTED = 5,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum cyl_quantity cyl_quantity;
#else
typedef int32_t cyl_quantity;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

/**
 * Whether an objective has an optimum, and reaches it.
 */
enum cyl_attainment
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
  /**
   * The optimum is the value at some feasible point.
   */
  CYL_ATTAINED = 0,
  /**
   * Feasible points come as near to the optimum as you like, and none reaches it.
   */
  CYL_NOT_ATTAINED = 1,
  /**
   * The objective passes every bound.
   */
  CYL_UNBOUNDED = 2,
  /**
   * No point is feasible.
   */
  CYL_INFEASIBLE = 3,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum cyl_attainment cyl_attainment;
#else
typedef int32_t cyl_attainment;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

/**
 * The outermost symbol of a term. Later releases may add more, for terms made in new ways.
 */
enum cyl_operation
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
  /**
   * See `cyl_term_poly`.
   */
  CYL_OPERATION_POLY = 0,
  /**
   * See `cyl_term_algebraic`.
   */
  CYL_OPERATION_ALGEBRAIC = 1,
  CYL_OPERATION_INFINITY = 2,
  CYL_OPERATION_SUM = 3,
  CYL_OPERATION_PRODUCT = 4,
  CYL_OPERATION_QUOTIENT = 5,
  /**
   * See `cyl_term_exponent`.
   */
  CYL_OPERATION_POWER = 6,
  CYL_OPERATION_ABS = 7,
  CYL_OPERATION_MIN = 8,
  CYL_OPERATION_MAX = 9,
  /**
   * See `cyl_term_conditions`.
   */
  CYL_OPERATION_PIECEWISE = 10,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum cyl_operation cyl_operation;
#else
typedef int32_t cyl_operation;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

/**
 * The format of an input file. Later releases may add more.
 */
enum cyl_format
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
  CYL_FORMAT_NATIVE = 0,
  CYL_FORMAT_SMTLIB = 1,
  CYL_FORMAT_SMTLIB_TERM = 2,
  CYL_FORMAT_QEPCAD = 3,
  CYL_FORMAT_MSOLVE = 4,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum cyl_format cyl_format;
#else
typedef int32_t cyl_format;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

/**
 * Which extreme of a term is sought. Functions take it as an `int32_t`.
 */
enum cyl_goal
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
  CYL_GOAL_MINIMIZE = 0,
  CYL_GOAL_MAXIMIZE = 1,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum cyl_goal cyl_goal;
#else
typedef int32_t cyl_goal;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

/**
 * Some cells, numbered from 0 in the order of their indices, and which of them meet the closures of which.
 */
typedef struct cyl_adjacency cyl_adjacency;

/**
 * A real algebraic number: a minimal polynomial over Q, and which of its real roots is meant.
 */
typedef struct cyl_algebraic cyl_algebraic;

/**
 * Formulas with labels, which divide the values of some parameters between them.
 */
typedef struct cyl_cases cyl_cases;

/**
 * A connected subset of real space on which every decided input has one sign.
 */
typedef struct cyl_cell cyl_cell;

/**
 * A lazy iterator over cells, in the lexicographic order of their indices.
 */
typedef struct cyl_cells cyl_cells;

/**
 * The connected components of a set, numbered from 0 in the order of their first cells.
 */
typedef struct cyl_components cyl_components;

/**
 * Limits for the calls that are given it, and the details of the last of them that failed.
 */
typedef struct cyl_context cyl_context;

/**
 * A set of real numbers that is a finite union of intervals with algebraic ends.
 */
typedef struct cyl_feasible cyl_feasible;

/**
 * A first-order formula over the reals.
 */
typedef struct cyl_formula cyl_formula;

/**
 * A node and the path down to it, in the tree as it was when the node was taken.
 */
typedef struct cyl_node cyl_node;

/**
 * A lazy iterator over the nodes of one level.
 */
typedef struct cyl_nodes cyl_nodes;

/**
 * The options of `cyl_formula_to_svg`.
 */
typedef struct cyl_picture cyl_picture;

/**
 * Real algebraic values for some of the variables of a ring, or for all. A call that needs a missing one gives
 * CYL_ERROR_ARGUMENT.
 */
typedef struct cyl_point cyl_point;

/**
 * A polynomial with rational coefficients in the variables of a ring.
 */
typedef struct cyl_poly cyl_poly;

/**
 * The variables, bare polynomials and formulas of an input file.
 */
typedef struct cyl_problem cyl_problem;

/**
 * A rational number of any size, in lowest terms. Integers are rationals too.
 */
typedef struct cyl_rational cyl_rational;

/**
 * Named variables in a fixed order. The last is projected away first.
 */
typedef struct cyl_ring cyl_ring;

/**
 * An SMT-LIB 2.6 solver for real arithmetic.
 */
typedef struct cyl_session cyl_session;

/**
 * A set, described by bounds on each variable in terms of the lower ones.
 */
typedef struct cyl_solved cyl_solved;

/**
 * A stack of assertions, which is checked again and again and keeps what it has learned. It knows variables by name,
 * so its formulas may be from any rings.
 */
typedef struct cyl_solver cyl_solver;

/**
 * A count of cells by their sign vectors.
 */
typedef struct cyl_summary cyl_summary;

/**
 * A real-valued expression in the variables of a ring. An atom is false where one of its terms is undefined.
 */
typedef struct cyl_term cyl_term;

/**
 * A flag that stops the calls whose contexts watch it.
 */
typedef struct cyl_token cyl_token;

/**
 * A cylindrical tree of complex space, refined one polynomial at a time.
 */
typedef struct cyl_tree cyl_tree;

/**
 * An exact value for each variable of a ring.
 */
typedef struct cyl_witness cyl_witness;

/**
 * Called on the calling thread at every checkpoint, often thousands of times a second. `total` is 0 where it is not
 * known. Any result but 0 cancels the call. It runs in the floating-point state of the caller.
 * It must return: neither `longjmp` nor an exception may leave it.
 */
typedef int32_t (*cyl_progress_fn)(void *data, cyl_stage stage, uint64_t done, uint64_t total);

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Whether a value with the `cyl_sign` `sign`, which is decided, satisfies the `cyl_relation` `relation`.
 * Ownership: none. Errors: NULL, ENUM. Threads: shared.
 */
cyl_status cyl_relation_holds(int32_t relation, int32_t sign, bool *out);

/**
 * Frees a string that the library made. NULL is ignored.
 * Ownership: takes `string`. Errors: none. Threads: exclusive `string`.
 */
void cyl_string_free(char *string);

/**
 * What a status means, for any integer. `cyl_context_message` has the details of one failure.
 * Ownership: the string is static. Errors: none. Threads: shared.
 */
const char *cyl_status_message(int32_t status);

/**
 * The `CYL_VERSION` of the library that is running.
 * Ownership: none. Errors: none. Threads: shared.
 */
uint32_t cyl_version(void);

/**
 * The version of the library that is running, such as "1.2.3".
 * Ownership: the string is static. Errors: none. Threads: shared.
 */
const char *cyl_version_string(void);

/**
 * A context with no limits, which uses the calling thread alone.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_context_new(cyl_context **out);

/**
 * Frees the handle. NULL is ignored.
 * Ownership: takes `context`. Errors: none. Threads: exclusive `context`.
 */
void cyl_context_free(cyl_context *context);

/**
 * Sets the deadline to `seconds` from now, for all later calls together. INFINITY removes it.
 * Ownership: none. Errors: NULL, ARGUMENT. Threads: exclusive `context`.
 */
cyl_status cyl_context_set_deadline(cyl_context *context, double seconds);

/**
 * Bounds the bytes held by each call, the tree that it works on included. SIZE_MAX removes the bound.
 * Ownership: none. Errors: NULL. Threads: exclusive `context`.
 */
cyl_status cyl_context_set_memory(cyl_context *context, size_t bytes);

/**
 * Allows each call this many threads, at least 1, the caller's included. They end with the call. Results do not
 * depend on the number.
 * Ownership: none. Errors: NULL, ARGUMENT. Threads: exclusive `context`.
 */
cyl_status cyl_context_set_threads(cyl_context *context, size_t threads);

/**
 * Makes calls stop once `token` is triggered. NULL removes the token.
 * Ownership: none. Errors: NULL. Threads: exclusive `context`.
 */
cyl_status cyl_context_set_token(cyl_context *context, const cyl_token *token);

/**
 * Sets the progress callback, which is given `data`. NULL removes the callback.
 * Ownership: none. Errors: NULL. Threads: exclusive `context`.
 */
cyl_status cyl_context_set_progress(cyl_context *context, cyl_progress_fn callback, void *data);

/**
 * Why the last call that failed with this context did so. It is never NULL. The wording may change between releases.
 * Ownership: the context's, until it is next passed to a call or freed. Errors: none. Threads: exclusive `context`.
 */
const char *cyl_context_message(const cyl_context *context);

/**
 * The line and column, from 1, at which that call found a fault in text; otherwise both are 0.
 * Ownership: none. Errors: NULL. Threads: exclusive `context`.
 */
cyl_status cyl_context_position(const cyl_context *context, size_t *line, size_t *column);

/**
 * A token that is not triggered.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_token_new(cyl_token **out);

/**
 * Frees the handle. NULL is ignored.
 * Ownership: takes `token`. Errors: none. Threads: exclusive `token`.
 */
void cyl_token_free(cyl_token *token);

/**
 * Triggers the token. This is one atomic store, so it is safe in a signal handler.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_token_cancel(const cyl_token *token);

/**
 * Makes the token usable again.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_token_reset(const cyl_token *token);

/**
 * Whether the token is triggered.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_token_is_cancelled(const cyl_token *token, bool *out);

/**
 * `numerator / denominator`. The denominator may not be 0.
 * Ownership: new `out`. Errors: NULL, ARGUMENT. Threads: shared.
 */
cyl_status cyl_rational_from_i64(int64_t numerator, int64_t denominator, cyl_rational **out);

/**
 * Reads "-7" or "-7/2", as `mpz_get_str` and `mpq_get_str` write them in base 10.
 * Ownership: new `out`. Errors: NULL, UTF8, SYNTAX, ARGUMENT, TOO_LARGE. Threads: shared.
 */
cyl_status cyl_rational_from_string(const char *text, cyl_rational **out, cyl_context *cx);

/**
 * A number from its sign and two magnitudes, least significant byte first, as `mpz_export(bytes, &size, -1, 1, 0, 0,
 * z)` writes them. For an integer, `denominator` is NULL and its size 0.
 * Ownership: new `out`. Errors: NULL, ARGUMENT, TOO_LARGE. Threads: shared.
 */
cyl_status cyl_rational_from_bytes(bool negative,
                                   const uint8_t *numerator,
                                   size_t numerator_size,
                                   const uint8_t *denominator,
                                   size_t denominator_size,
                                   cyl_rational **out,
                                   cyl_context *cx);

/**
 * A copy.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_rational_clone(const cyl_rational *rational, cyl_rational **out);

/**
 * Frees the handle. NULL is ignored.
 * Ownership: takes `rational`. Errors: none. Threads: exclusive `rational`.
 */
void cyl_rational_free(cyl_rational *rational);

/**
 * The numerator and the positive denominator, if both fit.
 * Ownership: none. Errors: NULL, RANGE. Threads: shared.
 */
cyl_status cyl_rational_to_i64(const cyl_rational *rational, int64_t *numerator, int64_t *denominator);

/**
 * The number as "-7" or "-7/2".
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_rational_to_string(const cyl_rational *rational, char **out);

/**
 * The sign.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_rational_sign(const cyl_rational *rational, cyl_sign *out);

/**
 * The numerator's magnitude, as `mpz_import(z, count, -1, 1, 0, 0, bytes)` reads it. Zero has no bytes.
 * Ownership: none. Errors: NULL, RANGE. Threads: shared.
 */
cyl_status cyl_rational_numerator_bytes(const cyl_rational *rational, uint8_t *bytes, size_t capacity, size_t *count);

/**
 * The denominator, in the same form.
 * Ownership: none. Errors: NULL, RANGE. Threads: shared.
 */
cyl_status cyl_rational_denominator_bytes(const cyl_rational *rational, uint8_t *bytes, size_t capacity, size_t *count);

/**
 * The sign of `a - b`.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_rational_compare(const cyl_rational *a, const cyl_rational *b, cyl_sign *out);

/**
 * `a + b`.
 * Ownership: new `out`. Errors: NULL, TOO_LARGE. Threads: shared.
 */
cyl_status cyl_rational_add(const cyl_rational *a, const cyl_rational *b, cyl_rational **out, cyl_context *cx);

/**
 * `a - b`.
 * Ownership: new `out`. Errors: NULL, TOO_LARGE. Threads: shared.
 */
cyl_status cyl_rational_sub(const cyl_rational *a, const cyl_rational *b, cyl_rational **out, cyl_context *cx);

/**
 * `a * b`.
 * Ownership: new `out`. Errors: NULL, TOO_LARGE. Threads: shared.
 */
cyl_status cyl_rational_mul(const cyl_rational *a, const cyl_rational *b, cyl_rational **out, cyl_context *cx);

/**
 * `-rational`.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_rational_neg(const cyl_rational *rational, cyl_rational **out);

/**
 * A ring with these distinct, non-empty names, lowest variable first. There may be 2^20; a tree takes 256.
 * Ownership: new `out`. Errors: NULL, UTF8, ARGUMENT, TOO_LARGE. Threads: shared.
 */
cyl_status cyl_ring_new(const char *const *names, size_t count, cyl_ring **out, cyl_context *cx);

/**
 * Another handle to the same ring, in constant time.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_ring_clone(const cyl_ring *ring, cyl_ring **out);

/**
 * Frees the handle. NULL is ignored.
 * Ownership: takes `ring`. Errors: none. Threads: exclusive `ring`.
 */
void cyl_ring_free(cyl_ring *ring);

/**
 * The number of variables.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_ring_variable_count(const cyl_ring *ring, size_t *out);

/**
 * The name of a variable.
 * Ownership: new `out`. Errors: NULL, INDEX. Threads: shared.
 */
cyl_status cyl_ring_name(const cyl_ring *ring, size_t variable, char **out);

/**
 * The variable with this name. It is an error if there is none.
 * Ownership: none. Errors: NULL, UTF8, ARGUMENT. Threads: shared.
 */
cyl_status cyl_ring_position(const cyl_ring *ring, const char *name, size_t *out);

/**
 * Whether these are handles to one ring. Rings that were made separately differ, whatever their names.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_ring_equal(const cyl_ring *a, const cyl_ring *b, bool *out);

/**
 * A ring with the same names, in an order that is likely to make `cyl_tree_decompose` of these inputs cheap.
 * `blocks` gives the sizes of consecutive groups of variables, lowest first, and each variable stays within its
 * group. Those after the last group form one more. `cyl_poly_to_ring` moves the inputs to the result.
 * Ownership: new `out`. Errors: NULL, ENUM, RING, ARGUMENT. Threads: shared.
 */
cyl_status cyl_ring_suggest_order(const cyl_ring *ring,
                                  cyl_poly *const *polys,
                                  const int32_t *relations,
                                  size_t count,
                                  const size_t *blocks,
                                  size_t block_count,
                                  cyl_ring **out,
                                  cyl_context *cx);

/**
 * Reads one polynomial in the native syntax, such as "y^2 + x/2".
 * Ownership: new `out`. Errors: NULL, UTF8, SYNTAX, UNSUPPORTED, limits. Threads: shared.
 */
cyl_status cyl_poly_parse(const cyl_ring *ring, const char *text, cyl_poly **out, cyl_context *cx);

/**
 * The sum of `count` terms, which may repeat and be in any order. `exponents` has a row for each term, with one
 * entry for each variable of the ring.
 * Ownership: new `out`. Errors: NULL, limits. Threads: shared.
 */
cyl_status cyl_poly_from_terms(const cyl_ring *ring,
                               const uint32_t *exponents,
                               cyl_rational *const *coefficients,
                               size_t count,
                               cyl_poly **out,
                               cyl_context *cx);

/**
 * Like `cyl_poly_from_terms`, with machine integers as coefficients.
 * Ownership: new `out`. Errors: NULL, limits. Threads: shared.
 */
cyl_status cyl_poly_from_terms_i64(const cyl_ring *ring,
                                   const uint32_t *exponents,
                                   const int64_t *coefficients,
                                   size_t count,
                                   cyl_poly **out,
                                   cyl_context *cx);

/**
 * Like `cyl_poly_from_terms`, for a ring with many variables. Term `i` is the product of `lengths[i]` powers, which
 * follow those of the earlier terms in `variables` and `exponents`.
 * Ownership: new `out`. Errors: NULL, INDEX, ARGUMENT, limits. Threads: shared.
 */
cyl_status cyl_poly_from_sparse_terms(const cyl_ring *ring,
                                      const size_t *lengths,
                                      const size_t *variables,
                                      const uint32_t *exponents,
                                      cyl_rational *const *coefficients,
                                      size_t count,
                                      cyl_poly **out,
                                      cyl_context *cx);

/**
 * A constant.
 * Ownership: new `out`. Errors: NULL, limits. Threads: shared.
 */
cyl_status cyl_poly_constant(const cyl_ring *ring, const cyl_rational *value, cyl_poly **out, cyl_context *cx);

/**
 * A variable.
 * Ownership: new `out`. Errors: NULL, INDEX. Threads: shared.
 */
cyl_status cyl_poly_variable(const cyl_ring *ring, size_t variable, cyl_poly **out, cyl_context *cx);

/**
 * Another handle to the same poly, in constant time.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_poly_clone(const cyl_poly *poly, cyl_poly **out);

/**
 * Frees the handle. NULL is ignored.
 * Ownership: takes `poly`. Errors: none. Threads: exclusive `poly`.
 */
void cyl_poly_free(cyl_poly *poly);

/**
 * The polynomial's ring.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_poly_ring(const cyl_poly *poly, cyl_ring **out);

/**
 * The coefficients of the non-zero terms, lexicographically greatest term first.
 * Ownership: new `coefficients`. Errors: NULL, RANGE. Threads: shared.
 */
cyl_status cyl_poly_coefficients(const cyl_poly *poly, cyl_rational **coefficients, size_t capacity, size_t *count);

/**
 * Like `cyl_poly_coefficients`, if all of them are integers that fit.
 * Ownership: none. Errors: NULL, RANGE. Threads: shared.
 */
cyl_status cyl_poly_coefficients_i64(const cyl_poly *poly, int64_t *coefficients, size_t capacity, size_t *count);

/**
 * The exponents of those terms: a row for each, with one entry for each variable. `*count` is the number of entries.
 * Ownership: none. Errors: NULL, RANGE, TOO_LARGE. Threads: shared.
 */
cyl_status cyl_poly_exponents(const cyl_poly *poly, uint32_t *exponents, size_t capacity, size_t *count);

/**
 * The powers in those terms, for a ring with many variables. Each term gives the number of its powers, and then for
 * each its variable and its exponent, lowest variable first. `*count` is the number of entries.
 * Ownership: none. Errors: NULL, RANGE. Threads: shared.
 */
cyl_status cyl_poly_powers(const cyl_poly *poly, size_t *entries, size_t capacity, size_t *count);

/**
 * The polynomial as text that `cyl_poly_parse` reads.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_poly_to_string(const cyl_poly *poly, char **out);

/**
 * Whether two polynomials of one ring are equal.
 * Ownership: none. Errors: NULL, RING. Threads: shared.
 */
cyl_status cyl_poly_equal(const cyl_poly *a, const cyl_poly *b, bool *out);

/**
 * `a + b`.
 * Ownership: new `out`. Errors: NULL, RING, limits. Threads: shared.
 */
cyl_status cyl_poly_add(const cyl_poly *a, const cyl_poly *b, cyl_poly **out, cyl_context *cx);

/**
 * `a - b`.
 * Ownership: new `out`. Errors: NULL, RING, limits. Threads: shared.
 */
cyl_status cyl_poly_sub(const cyl_poly *a, const cyl_poly *b, cyl_poly **out, cyl_context *cx);

/**
 * `a * b`.
 * Ownership: new `out`. Errors: NULL, RING, limits. Threads: shared.
 */
cyl_status cyl_poly_mul(const cyl_poly *a, const cyl_poly *b, cyl_poly **out, cyl_context *cx);

/**
 * `-poly`.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_poly_neg(const cyl_poly *poly, cyl_poly **out);

/**
 * `poly` to the power `exponent`; 0^0 is 1.
 * Ownership: new `out`. Errors: NULL, limits. Threads: shared.
 */
cyl_status cyl_poly_pow(const cyl_poly *poly, uint32_t exponent, cyl_poly **out, cyl_context *cx);

/**
 * The same polynomial in another ring, which must name every variable that occurs. This changes the order.
 * Ownership: new `out`. Errors: NULL, ARGUMENT, limits. Threads: shared.
 */
cyl_status cyl_poly_to_ring(const cyl_poly *poly, const cyl_ring *ring, cyl_poly **out, cyl_context *cx);

/**
 * The whole space, as one path.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_tree_new(const cyl_ring *ring, cyl_tree **out);

/**
 * The tree for all the polynomials. They are numbered as given, and intersected in an order chosen for speed.
 * `relations` has a `cyl_relation` for each, or is NULL if there are no constraints.
 * Ownership: new `out`. Errors: NULL, ENUM, RING, limits. Threads: shared.
 */
cyl_status cyl_tree_decompose(const cyl_ring *ring,
                              cyl_poly *const *polys,
                              const int32_t *relations,
                              size_t count,
                              cyl_tree **out,
                              cyl_context *cx);

/**
 * An independent copy, in constant time. Keep one to backtrack to.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_tree_clone(const cyl_tree *tree, cyl_tree **out);

/**
 * Frees the handle. NULL is ignored.
 * Ownership: takes `tree`. Errors: none. Threads: exclusive `tree`.
 */
void cyl_tree_free(cyl_tree *tree);

/**
 * Refines the tree until `poly` is zero everywhere or nowhere on each path. It becomes the next input.
 * Ownership: none. Errors: NULL, RING, limits. Threads: exclusive `tree`.
 */
cyl_status cyl_tree_intersect(cyl_tree *tree, const cyl_poly *poly, cyl_context *cx);

/**
 * Intersects with `poly`, and keeps only the paths, and later the cells, on which `poly relation 0` can hold.
 * Ownership: none. Errors: NULL, ENUM, RING, limits. Threads: exclusive `tree`.
 */
cyl_status cyl_tree_constrain(cyl_tree *tree, const cyl_poly *poly, int32_t relation, cyl_context *cx);

/**
 * Like `cyl_tree_intersect`, on the paths through `node` alone. Elsewhere `poly` stays undecided. The node may be
 * from an earlier state of the tree: then the paths derived from it are refined.
 * Ownership: none. Errors: NULL, RING, limits. Threads: exclusive `tree`.
 */
cyl_status cyl_tree_intersect_path(cyl_tree *tree, const cyl_poly *poly, const cyl_node *node, cyl_context *cx);

/**
 * The tree's ring.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_tree_ring(const cyl_tree *tree, cyl_ring **out);

/**
 * The inputs so far, in order.
 * Ownership: new `polys`. Errors: NULL, RANGE. Threads: shared.
 */
cyl_status cyl_tree_inputs(const cyl_tree *tree, cyl_poly **polys, size_t capacity, size_t *count);

/**
 * The constraint on each input.
 * Ownership: none. Errors: NULL, RANGE. Threads: shared.
 */
cyl_status cyl_tree_relations(const cyl_tree *tree, cyl_relation *relations, size_t capacity, size_t *count);

/**
 * The number of paths. Subtrees are shared, so it can be beyond any machine integer.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_tree_path_count(const cyl_tree *tree, cyl_rational **out);

/**
 * The complex dimension of the tree's set, which is -1 if the set is empty.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_tree_dimension(const cyl_tree *tree, int32_t *out);

/**
 * The number of complex points in the tree's set, or NULL if there are infinitely many.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_tree_point_count(const cyl_tree *tree, cyl_rational **out);

/**
 * The root, at level 0. It has no children if the set is empty.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_tree_root(const cyl_tree *tree, cyl_node **out);

/**
 * The nodes of one level, in the tree as it is now. With the number of variables as `level`, these are the paths.
 * Ownership: new `out`. Errors: NULL, INDEX. Threads: shared.
 */
cyl_status cyl_tree_nodes(const cyl_tree *tree, size_t level, cyl_nodes **out);

/**
 * The next node, or NULL at the end.
 * Ownership: new `out`. Errors: NULL. Threads: exclusive `nodes`.
 */
cyl_status cyl_nodes_next(cyl_nodes *nodes, cyl_node **out);

/**
 * Frees the handle. NULL is ignored.
 * Ownership: takes `nodes`. Errors: none. Threads: exclusive `nodes`.
 */
void cyl_nodes_free(cyl_nodes *nodes);

/**
 * Another handle to the same node, in constant time.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_node_clone(const cyl_node *node, cyl_node **out);

/**
 * Frees the handle. NULL is ignored.
 * Ownership: takes `node`. Errors: none. Threads: exclusive `node`.
 */
void cyl_node_free(cyl_node *node);

/**
 * The number of variables that the path down to the node constrains.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_node_level(const cyl_node *node, size_t *out);

/**
 * The node one level nearer the root, or NULL at the root.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_node_parent(const cyl_node *node, cyl_node **out);

/**
 * The children: the equations, then the inequation.
 * Ownership: new `children`. Errors: NULL, RANGE. Threads: shared.
 */
cyl_status cyl_node_children(const cyl_node *node, cyl_node **children, size_t capacity, size_t *count);

/**
 * Whether the node is an equation, and not an inequation.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_node_is_equation(const cyl_node *node, bool *out);

/**
 * The one polynomial of an equation, or the factors of an inequation; none means "any".
 * Ownership: new `polys`. Errors: NULL, RANGE, limits. Threads: shared.
 */
cyl_status cyl_node_polys(const cyl_node *node, cyl_poly **polys, size_t capacity, size_t *count, cyl_context *cx);

/**
 * Whether one of the tree's inputs is zero on the path down to the node.
 * Ownership: none. Errors: NULL, INDEX. Threads: shared.
 */
cyl_status cyl_node_vanishes(const cyl_node *node, size_t input, cyl_vanishing *out);

/**
 * The real cells that satisfy the constraints of the tree as it is now. Nothing is computed until they are asked for.
 * `flags` is 0 or CYL_OPEN_ONLY.
 * Ownership: new `out`. Errors: NULL, ENUM. Threads: shared.
 */
cyl_status cyl_tree_cells(const cyl_tree *tree, uint32_t flags, cyl_cells **out);

/**
 * The cell that holds a point, or NULL if the point fails a constraint. `count` is the number of variables.
 * Ownership: new `out`. Errors: NULL, ARGUMENT, limits. Threads: shared.
 */
cyl_status cyl_tree_locate(const cyl_tree *tree,
                           cyl_rational *const *point,
                           size_t count,
                           cyl_cell **out,
                           cyl_context *cx);

/**
 * The next cell, or NULL at the end. After an error, the next call tries the same step again.
 * Ownership: new `out`. Errors: NULL, limits. Threads: exclusive `cells`.
 */
cyl_status cyl_cells_next(cyl_cells *cells, cyl_cell **out, cyl_context *cx);

/**
 * Counts the cells that are left, several times faster than iterating would. The iterator stays where it is.
 * Ownership: new `out`. Errors: NULL, limits. Threads: exclusive `cells`.
 */
cyl_status cyl_cells_summary(cyl_cells *cells, cyl_summary **out, cyl_context *cx);

/**
 * Frees the handle. NULL is ignored.
 * Ownership: takes `cells`. Errors: none. Threads: exclusive `cells`.
 */
void cyl_cells_free(cyl_cells *cells);

/**
 * A copy.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_summary_clone(const cyl_summary *summary, cyl_summary **out);

/**
 * Frees the handle. NULL is ignored.
 * Ownership: takes `summary`. Errors: none. Threads: exclusive `summary`.
 */
void cyl_summary_free(cyl_summary *summary);

/**
 * The number of cells.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_summary_cell_count(const cyl_summary *summary, uint64_t *out);

/**
 * The number of sign vectors that occur. They are numbered in lexicographic order.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_summary_condition_count(const cyl_summary *summary, size_t *out);

/**
 * One sign vector: the sign of each input.
 * Ownership: none. Errors: NULL, RANGE, INDEX. Threads: shared.
 */
cyl_status cyl_summary_signs(const cyl_summary *summary,
                             size_t condition,
                             cyl_sign *signs,
                             size_t capacity,
                             size_t *count);

/**
 * Of the cells with one sign vector: their number, their greatest dimension, and the sum of (-1)^dimension.
 * Ownership: none. Errors: NULL, INDEX. Threads: shared.
 */
cyl_status cyl_summary_totals(const cyl_summary *summary,
                              size_t condition,
                              uint64_t *cells,
                              size_t *dimension,
                              int64_t *euler);

/**
 * Another handle to the same cell, in constant time.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_cell_clone(const cyl_cell *cell, cyl_cell **out);

/**
 * Frees the handle. NULL is ignored.
 * Ownership: takes `cell`. Errors: none. Threads: exclusive `cell`.
 */
void cyl_cell_free(cyl_cell *cell);

/**
 * The cell's ring.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_cell_ring(const cyl_cell *cell, cyl_ring **out);

/**
 * Collins' index: for each variable the place in its stack, from 1. Odd is a sector, and even a section.
 * Ownership: none. Errors: NULL, RANGE. Threads: shared.
 */
cyl_status cyl_cell_index(const cyl_cell *cell, size_t *index, size_t capacity, size_t *count);

/**
 * The number of sectors in the index.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_cell_dimension(const cyl_cell *cell, size_t *out);

/**
 * The lower bound of one variable: real root number `root`, from 1 and from the left, of `poly` above the base cell.
 * Minus infinity is NULL and 0. Both bounds of a section are the section itself.
 * Ownership: new `poly`. Errors: NULL, INDEX, limits. Threads: shared.
 */
cyl_status cyl_cell_lower_bound(const cyl_cell *cell, size_t variable, cyl_poly **poly, size_t *root, cyl_context *cx);

/**
 * The upper bound, in the same form. Plus infinity is NULL and 0.
 * Ownership: new `poly`. Errors: NULL, INDEX, limits. Threads: shared.
 */
cyl_status cyl_cell_upper_bound(const cyl_cell *cell, size_t variable, cyl_poly **poly, size_t *root, cyl_context *cx);

/**
 * The sign of each input on the cell.
 * Ownership: none. Errors: NULL, RANGE. Threads: shared.
 */
cyl_status cyl_cell_signs(const cyl_cell *cell, cyl_sign *signs, size_t capacity, size_t *count);

/**
 * The sign of one input on the cell.
 * Ownership: none. Errors: NULL, INDEX. Threads: shared.
 */
cyl_status cyl_cell_sign(const cyl_cell *cell, size_t input, cyl_sign *out);

/**
 * The sample point, each coordinate to within one unit in the last place.
 * Ownership: none. Errors: NULL, RANGE, limits. Threads: shared.
 */
cyl_status cyl_cell_sample_double(const cyl_cell *cell, double *point, size_t capacity, size_t *count, cyl_context *cx);

/**
 * A closed interval of at most the positive `width` around one coordinate of the sample. Its ends are equal for a
 * known rational, such as the sample of a sector.
 * Ownership: new `lower` and `upper`. Errors: NULL, INDEX, ARGUMENT, limits. Threads: shared.
 */
cyl_status cyl_cell_sample_interval(const cyl_cell *cell,
                                    size_t variable,
                                    const cyl_rational *width,
                                    cyl_rational **lower,
                                    cyl_rational **upper,
                                    cyl_context *cx);

/**
 * Like `cyl_cell_sample_interval`, to `digits` significant decimal digits, of which there may be 100,000.
 * Ownership: new `lower` and `upper`. Errors: NULL, INDEX, ARGUMENT, limits. Threads: shared.
 */
cyl_status cyl_cell_sample_digits(const cyl_cell *cell,
                                  size_t variable,
                                  size_t digits,
                                  cyl_rational **lower,
                                  cyl_rational **upper,
                                  cyl_context *cx);

/**
 * One coordinate of the sample with its minimal polynomial over Q, which can take much longer than lifting.
 * Ownership: new `out`. Errors: NULL, INDEX, limits. Threads: shared.
 */
cyl_status cyl_cell_sample_exact(const cyl_cell *cell, size_t variable, cyl_algebraic **out, cyl_context *cx);

/**
 * The sample's triangular system: for each variable a section's own polynomial, or a linear one for a sector. The
 * bounds tell which root is meant.
 * Ownership: new `polys`. Errors: NULL, RANGE, limits. Threads: shared.
 */
cyl_status cyl_cell_sample_system(const cyl_cell *cell,
                                  cyl_poly **polys,
                                  size_t capacity,
                                  size_t *count,
                                  cyl_context *cx);

/**
 * The exact sign of any polynomial at the sample. Elsewhere in the cell it may differ.
 * Ownership: none. Errors: NULL, RING, limits. Threads: shared.
 */
cyl_status cyl_cell_sign_at_sample(const cyl_cell *cell, const cyl_poly *poly, cyl_sign *out, cyl_context *cx);

/**
 * A copy.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_algebraic_clone(const cyl_algebraic *number, cyl_algebraic **out);

/**
 * Frees the handle. NULL is ignored.
 * Ownership: takes `number`. Errors: none. Threads: exclusive `number`.
 */
void cyl_algebraic_free(cyl_algebraic *number);

/**
 * The minimal polynomial's coefficients, constant first. They are coprime integers, and the last is positive.
 * Ownership: new `coefficients`. Errors: NULL, RANGE. Threads: shared.
 */
cyl_status cyl_algebraic_minimal_polynomial(const cyl_algebraic *number,
                                            cyl_rational **coefficients,
                                            size_t capacity,
                                            size_t *count);

/**
 * Which real root of the minimal polynomial this is, from 1 and from the left.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_algebraic_root_number(const cyl_algebraic *number, size_t *out);

/**
 * A closed interval that holds no other root of the minimal polynomial. For a rational it is one point.
 * Ownership: new `lower` and `upper`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_algebraic_isolating_interval(const cyl_algebraic *number, cyl_rational **lower, cyl_rational **upper);

/**
 * A closed interval around the number, of at most the positive `width`.
 * Ownership: new `lower` and `upper`. Errors: NULL, ARGUMENT, limits. Threads: shared.
 */
cyl_status cyl_algebraic_interval(const cyl_algebraic *number,
                                  const cyl_rational *width,
                                  cyl_rational **lower,
                                  cyl_rational **upper,
                                  cyl_context *cx);

/**
 * A closed interval that gives the number to `digits` significant decimal digits.
 * Ownership: new `lower` and `upper`. Errors: NULL, ARGUMENT, limits. Threads: shared.
 */
cyl_status cyl_algebraic_digits(const cyl_algebraic *number,
                                size_t digits,
                                cyl_rational **lower,
                                cyl_rational **upper,
                                cyl_context *cx);

/**
 * The number as a rational, or NULL if it is irrational.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_algebraic_to_rational(const cyl_algebraic *number, cyl_rational **out);

/**
 * The number to within one unit in the last place; infinite or zero beyond the range of `double`.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_algebraic_to_double(const cyl_algebraic *number, double *out);

/**
 * The number as "-7/2" or "root 2 of x^2 - 2".
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_algebraic_to_string(const cyl_algebraic *number, char **out);

/**
 * Whether two numbers are equal.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_algebraic_equal(const cyl_algebraic *a, const cyl_algebraic *b, bool *out);

/**
 * Reads a formula in the native syntax, such as "exists y. y^2 < x". Bound variables too are the ring's.
 * Ownership: new `out`. Errors: NULL, UTF8, SYNTAX, UNSUPPORTED, limits. Threads: shared.
 */
cyl_status cyl_formula_parse(const cyl_ring *ring, const char *text, cyl_formula **out, cyl_context *cx);

/**
 * True or false.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_formula_constant(const cyl_ring *ring, bool value, cyl_formula **out, cyl_context *cx);

/**
 * `poly relation 0`.
 * Ownership: new `out`. Errors: NULL, ENUM. Threads: shared.
 */
cyl_status cyl_formula_constraint(const cyl_poly *poly, int32_t relation, cyl_formula **out, cyl_context *cx);

/**
 * `variable relation r`, where r is the distinct real root number `root`, from 1 and from the left, of `poly` in
 * that variable. It is false, whatever the relation, where `poly` has fewer roots or vanishes identically.
 * Ownership: new `out`. Errors: NULL, INDEX, ENUM, ARGUMENT. Threads: shared.
 */
cyl_status cyl_formula_root(size_t variable,
                            int32_t relation,
                            const cyl_poly *poly,
                            size_t root,
                            cyl_formula **out,
                            cyl_context *cx);

/**
 * The conjunction; true if there are no operands.
 * Ownership: new `out`. Errors: NULL, RING. Threads: shared.
 */
cyl_status cyl_formula_and(const cyl_ring *ring,
                           cyl_formula *const *operands,
                           size_t count,
                           cyl_formula **out,
                           cyl_context *cx);

/**
 * The disjunction; false if there are no operands.
 * Ownership: new `out`. Errors: NULL, RING. Threads: shared.
 */
cyl_status cyl_formula_or(const cyl_ring *ring,
                          cyl_formula *const *operands,
                          size_t count,
                          cyl_formula **out,
                          cyl_context *cx);

/**
 * The negation.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_formula_not(const cyl_formula *formula, cyl_formula **out, cyl_context *cx);

/**
 * `a => b`.
 * Ownership: new `out`. Errors: NULL, RING. Threads: shared.
 */
cyl_status cyl_formula_implies(const cyl_formula *a, const cyl_formula *b, cyl_formula **out, cyl_context *cx);

/**
 * `a <=> b`.
 * Ownership: new `out`. Errors: NULL, RING. Threads: shared.
 */
cyl_status cyl_formula_iff(const cyl_formula *a, const cyl_formula *b, cyl_formula **out, cyl_context *cx);

/**
 * `exists variables. body`.
 * Ownership: new `out`. Errors: NULL, INDEX. Threads: shared.
 */
cyl_status cyl_formula_exists(const size_t *variables,
                              size_t count,
                              const cyl_formula *body,
                              cyl_formula **out,
                              cyl_context *cx);

/**
 * `forall variables. body`.
 * Ownership: new `out`. Errors: NULL, INDEX. Threads: shared.
 */
cyl_status cyl_formula_forall(const size_t *variables,
                              size_t count,
                              const cyl_formula *body,
                              cyl_formula **out,
                              cyl_context *cx);

/**
 * `left relation right`. It is false, whatever the relation, where either term is undefined.
 * Ownership: new `out`. Errors: NULL, ENUM, RING. Threads: shared.
 */
cyl_status cyl_formula_compare(const cyl_term *left,
                               int32_t relation,
                               const cyl_term *right,
                               cyl_formula **out,
                               cyl_context *cx);

/**
 * `body` holds for this `cyl_quantity` of values of the variables, taken together. `number` is that of EXACTLY,
 * AT_LEAST and AT_MOST, and is otherwise ignored.
 * Ownership: new `out`. Errors: NULL, ENUM, INDEX. Threads: shared.
 */
cyl_status cyl_formula_quantify(int32_t quantity,
                                size_t number,
                                const size_t *variables,
                                size_t count,
                                const cyl_formula *body,
                                cyl_formula **out,
                                cyl_context *cx);

/**
 * The closure of the set of values of the variables at which `body` holds, for each value of the others.
 * They stay free.
 * Ownership: new `out`. Errors: NULL, INDEX. Threads: shared.
 */
cyl_status cyl_formula_closure(const size_t *variables,
                               size_t count,
                               const cyl_formula *body,
                               cyl_formula **out,
                               cyl_context *cx);

/**
 * Like `cyl_formula_closure`, the interior.
 * Ownership: new `out`. Errors: NULL, INDEX. Threads: shared.
 */
cyl_status cyl_formula_interior(const size_t *variables,
                                size_t count,
                                const cyl_formula *body,
                                cyl_formula **out,
                                cyl_context *cx);

/**
 * Like `cyl_formula_closure`, the boundary: the closure without the interior.
 * Ownership: new `out`. Errors: NULL, INDEX. Threads: shared.
 */
cyl_status cyl_formula_boundary(const size_t *variables,
                                size_t count,
                                const cyl_formula *body,
                                cyl_formula **out,
                                cyl_context *cx);

/**
 * The same formula in another ring, which must name every variable that occurs.
 * Ownership: new `out`. Errors: NULL, ARGUMENT, limits. Threads: shared.
 */
cyl_status cyl_formula_to_ring(const cyl_formula *formula, const cyl_ring *ring, cyl_formula **out, cyl_context *cx);

/**
 * Another handle to the same formula, in constant time.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_formula_clone(const cyl_formula *formula, cyl_formula **out);

/**
 * Frees the handle. NULL is ignored.
 * Ownership: takes `formula`. Errors: none. Threads: exclusive `formula`.
 */
void cyl_formula_free(cyl_formula *formula);

/**
 * The formula as text that `cyl_formula_parse` reads. A shared part is printed each time it occurs.
 * Ownership: new `out`. Errors: NULL, limits. Threads: shared.
 */
cyl_status cyl_formula_to_string(const cyl_formula *formula, char **out, cyl_context *cx);

/**
 * An equivalent formula that reads better: "m < 4/3" for "3*m - 4 < 0", quotients and radicals for indexed roots where
 * they mean the same, atoms in factors, and the two bounds on one thing side by side.
 * Ownership: new `out`. Errors: NULL, limits. Threads: shared.
 */
cyl_status cyl_formula_readable(const cyl_formula *formula, cyl_formula **out, cyl_context *cx);

/**
 * Like `cyl_formula_to_string`, for a person to read: with chains such as "1 < m < 4/3", lines that fit in `width`
 * characters, and the decimals of irrational roots in comments. A `width` of 0 gives one line, without comments.
 * Ownership: new `out`. Errors: NULL, limits. Threads: shared.
 */
cyl_status cyl_formula_to_lines(const cyl_formula *formula, size_t width, char **out, cyl_context *cx);

/**
 * The formula as one SMT-LIB term. SMT-LIB has no notation for an indexed root, a comparison of terms, a closure
 * operator or a counting quantifier, or for a name with `|` or `\`.
 * Ownership: new `out`. Errors: NULL, UNSUPPORTED, limits. Threads: shared.
 */
cyl_status cyl_formula_to_smtlib(const cyl_formula *formula, char **out, cyl_context *cx);

/**
 * The formula's ring.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_formula_ring(const cyl_formula *formula, cyl_ring **out);

/**
 * The outermost symbol.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_formula_shape(const cyl_formula *formula, cyl_shape *out);

/**
 * The formulas that the outermost symbol applies to.
 * Ownership: new `operands`. Errors: NULL, RANGE. Threads: shared.
 */
cyl_status cyl_formula_operands(const cyl_formula *formula, cyl_formula **operands, size_t capacity, size_t *count);

/**
 * The polynomial and the relation of a formula whose shape is CONSTRAINT or ROOT.
 * Ownership: new `poly`. Errors: NULL, ARGUMENT. Threads: shared.
 */
cyl_status cyl_formula_atom(const cyl_formula *formula, cyl_poly **poly, cyl_relation *relation);

/**
 * The variable and the root's number of a formula whose shape is ROOT.
 * Ownership: none. Errors: NULL, ARGUMENT. Threads: shared.
 */
cyl_status cyl_formula_atom_root(const cyl_formula *formula, size_t *variable, size_t *root);

/**
 * The two sides and the relation of a formula whose shape is COMPARISON.
 * Ownership: new `left`, `right`. Errors: NULL, ARGUMENT. Threads: shared.
 */
cyl_status cyl_formula_comparison(const cyl_formula *formula,
                                  cyl_term **left,
                                  cyl_relation *relation,
                                  cyl_term **right);

/**
 * The quantity of a formula whose shape is COUNTED, and its number, which is 0 if it has none.
 * Ownership: none. Errors: NULL, ARGUMENT. Threads: shared.
 */
cyl_status cyl_formula_quantity(const cyl_formula *formula, cyl_quantity *quantity, size_t *number);

/**
 * The variables of a formula whose shape is EXISTS, FORALL, COUNTED, CLOSURE, INTERIOR or BOUNDARY.
 * Ownership: none. Errors: NULL, RANGE, ARGUMENT. Threads: shared.
 */
cyl_status cyl_formula_bound_variables(const cyl_formula *formula, size_t *variables, size_t capacity, size_t *count);

/**
 * The variables that occur outside any quantifier that binds them, in ascending order.
 * Ownership: none. Errors: NULL, RANGE. Threads: shared.
 */
cyl_status cyl_formula_free_variables(const cyl_formula *formula, size_t *variables, size_t capacity, size_t *count);

/**
 * Whether no quantifier occurs.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_formula_is_quantifier_free(const cyl_formula *formula, bool *out);

/**
 * The distinct polynomials of the atoms, in order of appearance.
 * Ownership: new `polys`. Errors: NULL, RANGE. Threads: shared.
 */
cyl_status cyl_formula_polys(const cyl_formula *formula, cyl_poly **polys, size_t capacity, size_t *count);

/**
 * Every part once, operands before the formulas that use them; the last is the formula itself. With
 * `cyl_formula_id`, this walks a formula of any depth without recursion.
 * Ownership: new `parts`. Errors: NULL, RANGE. Threads: shared.
 */
cyl_status cyl_formula_subformulas(const cyl_formula *formula, cyl_formula **parts, size_t capacity, size_t *count);

/**
 * A number that all handles to this formula share, and no other live formula.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_formula_id(const cyl_formula *formula, size_t *out);

/**
 * Whether two formulas of one ring are written alike.
 * Ownership: none. Errors: NULL, RING. Threads: shared.
 */
cyl_status cyl_formula_equal(const cyl_formula *a, const cyl_formula *b, bool *out);

/**
 * The cells where a quantifier-free formula holds, on which `polys` are sign-invariant too. Their inputs are `polys`,
 * then those of `cyl_formula_polys` that are new, then any that indexed roots call for. `flags` is 0 or CYL_OPEN_ONLY.
 * Ownership: new `out`. Errors: NULL, ENUM, RING, ARGUMENT, limits. Threads: shared.
 */
cyl_status cyl_formula_cells(const cyl_formula *formula,
                             cyl_poly *const *polys,
                             size_t count,
                             uint32_t flags,
                             cyl_cells **out,
                             cyl_context *cx);

/**
 * An equivalent formula without quantifiers. It need be right only where `assumption`, which may be NULL, holds.
 * `flags` is 0, for an answer in the signs of polynomials, or CYL_INDEXED_ROOTS.
 * Ownership: new `out`. Errors: NULL, ENUM, RING, limits. Threads: shared.
 */
cyl_status cyl_formula_eliminate(const cyl_formula *formula,
                                 const cyl_formula *assumption,
                                 uint32_t flags,
                                 cyl_formula **out,
                                 cyl_context *cx);

/**
 * Values of the free variables at which the formula holds, or NULL if there are none.
 * Ownership: new `out`. Errors: NULL, limits. Threads: shared.
 */
cyl_status cyl_formula_satisfy(const cyl_formula *formula, cyl_witness **out, cyl_context *cx);

/**
 * Another handle to the same witness, in constant time.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_witness_clone(const cyl_witness *witness, cyl_witness **out);

/**
 * Frees the handle. NULL is ignored.
 * Ownership: takes `witness`. Errors: none. Threads: exclusive `witness`.
 */
void cyl_witness_free(cyl_witness *witness);

/**
 * The witness's ring.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_witness_ring(const cyl_witness *witness, cyl_ring **out);

/**
 * The value of a variable.
 * Ownership: new `out`. Errors: NULL, INDEX, limits. Threads: shared.
 */
cyl_status cyl_witness_value(const cyl_witness *witness, size_t variable, cyl_algebraic **out, cyl_context *cx);

/**
 * The value of a polynomial.
 * Ownership: new `out`. Errors: NULL, RING, limits. Threads: shared.
 */
cyl_status cyl_witness_evaluate(const cyl_witness *witness, const cyl_poly *poly, cyl_algebraic **out, cyl_context *cx);

/**
 * Whether a formula holds at the witness. Its quantifiers are decided, which can take long.
 * Ownership: none. Errors: NULL, RING, limits. Threads: shared.
 */
cyl_status cyl_witness_satisfies(const cyl_witness *witness, const cyl_formula *formula, bool *out, cyl_context *cx);

/**
 * A formula that holds on the cell and nowhere else: a conjunction of indexed roots.
 * Ownership: new `out`. Errors: NULL, limits. Threads: shared.
 */
cyl_status cyl_cell_formula(const cyl_cell *cell, cyl_formula **out, cyl_context *cx);

/**
 * The set where the formula holds, with each free variable bounded in terms of those before it in the ring.
 * Ownership: new `out`. Errors: NULL, limits. Threads: shared.
 */
cyl_status cyl_formula_solve(const cyl_formula *formula, cyl_solved **out, cyl_context *cx);

/**
 * Frees the handle. NULL is ignored.
 * Ownership: takes `solved`. Errors: none. Threads: exclusive `solved`.
 */
void cyl_solved_free(cyl_solved *solved);

/**
 * The description: true, false, or `and` and `or` over atoms that compare a variable, on the left, with a bound.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_solved_formula(const cyl_solved *solved, cyl_formula **out);

/**
 * The free variables of the question, lowest first. The cells lie in their space.
 * Ownership: none. Errors: NULL, RANGE. Threads: shared.
 */
cyl_status cyl_solved_variables(const cyl_solved *solved, size_t *out, size_t capacity, size_t *count);

/**
 * The number of cells. The set is their union, and two meet only on their boundaries.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_solved_cell_count(const cyl_solved *solved, size_t *out);

/**
 * The dimension of a cell. The bounds of one of full dimension are limits of integration.
 * Ownership: none. Errors: NULL, INDEX. Threads: shared.
 */
cyl_status cyl_solved_dimension(const cyl_solved *solved, size_t index, size_t *out);

/**
 * The atoms that bound a variable in a cell, or NULL where nothing does. Each is a comparison of terms or an indexed
 * root, with the variable on the left. Where the variable equals its bound, both are that equation.
 * Ownership: new `lower` and `upper`. Errors: NULL, INDEX. Threads: shared.
 */
cyl_status cyl_solved_bounds(const cyl_solved *solved,
                             size_t index,
                             size_t variable,
                             cyl_formula **lower,
                             cyl_formula **upper);

/**
 * The infimum or supremum, by the `cyl_goal` `goal`, of a term over the points where the formula holds and the term is
 * defined. `value` is NULL if the problem is unbounded or infeasible, and `witness` unless the optimum is attained.
 * Ownership: new `value` and `witness`. Errors: NULL, ENUM, RING, limits. Threads: shared.
 */
cyl_status cyl_formula_optimize(const cyl_formula *formula,
                                int32_t goal,
                                const cyl_term *objective,
                                cyl_attainment *attainment,
                                cyl_algebraic **value,
                                cyl_witness **witness,
                                cyl_context *cx);

/**
 * The optimum over `variables` as a function of the other free variables. Each case is labelled by a `cyl_attainment`,
 * and is a solved form in a new ring, with the formula's names and then `name`, which equals the optimum if any.
 * Ownership: new `out`. Errors: NULL, ENUM, INDEX, UTF8, RING, ARGUMENT, limits. Threads: shared.
 */
cyl_status cyl_formula_optimize_over(const cyl_formula *formula,
                                     const size_t *variables,
                                     size_t count,
                                     int32_t goal,
                                     const cyl_term *objective,
                                     const char *name,
                                     cyl_cases **out,
                                     cyl_context *cx);

/**
 * The number of real solutions for `variables`, by the values of the other free variables. Each case is labelled by a
 * count or CYL_INFINITE, and is a formula in signs. Exactly one holds at each value of those parameters.
 * Ownership: new `out`. Errors: NULL, INDEX, limits. Threads: shared.
 */
cyl_status cyl_formula_count(const cyl_formula *formula,
                             const size_t *variables,
                             size_t count,
                             cyl_cases **out,
                             cyl_context *cx);

/**
 * Frees the handle. NULL is ignored.
 * Ownership: takes `cases`. Errors: none. Threads: exclusive `cases`.
 */
void cyl_cases_free(cyl_cases *cases);

/**
 * The number of cases.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_cases_count(const cyl_cases *cases, size_t *out);

/**
 * The label and the formula of a case.
 * Ownership: new `formula`. Errors: NULL, INDEX. Threads: shared.
 */
cyl_status cyl_cases_get(const cyl_cases *cases, size_t index, int64_t *label, cyl_formula **formula);

/**
 * A rational number as an algebraic one.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_algebraic_from_rational(const cyl_rational *value, cyl_algebraic **out);

/**
 * The `number`-th distinct real root, from 1 and from the left, of the polynomial with these coefficients, constant
 * first.
 * Ownership: new `out`. Errors: NULL, ARGUMENT, limits. Threads: shared.
 */
cyl_status cyl_algebraic_root(cyl_rational *const *coefficients,
                              size_t count,
                              size_t number,
                              cyl_algebraic **out,
                              cyl_context *cx);

/**
 * The sign.
 * Ownership: none. Errors: NULL, limits. Threads: shared.
 */
cyl_status cyl_algebraic_sign(const cyl_algebraic *number, cyl_sign *out, cyl_context *cx);

/**
 * The sign of `a - b`.
 * Ownership: none. Errors: NULL, limits. Threads: shared.
 */
cyl_status cyl_algebraic_compare(const cyl_algebraic *a, const cyl_algebraic *b, cyl_sign *out, cyl_context *cx);

/**
 * `-number`.
 * Ownership: new `out`. Errors: NULL, limits. Threads: shared.
 */
cyl_status cyl_algebraic_neg(const cyl_algebraic *number, cyl_algebraic **out, cyl_context *cx);

/**
 * `a + b`.
 * Ownership: new `out`. Errors: NULL, limits. Threads: shared.
 */
cyl_status cyl_algebraic_add(const cyl_algebraic *a, const cyl_algebraic *b, cyl_algebraic **out, cyl_context *cx);

/**
 * `a - b`.
 * Ownership: new `out`. Errors: NULL, limits. Threads: shared.
 */
cyl_status cyl_algebraic_sub(const cyl_algebraic *a, const cyl_algebraic *b, cyl_algebraic **out, cyl_context *cx);

/**
 * `a * b`.
 * Ownership: new `out`. Errors: NULL, limits. Threads: shared.
 */
cyl_status cyl_algebraic_mul(const cyl_algebraic *a, const cyl_algebraic *b, cyl_algebraic **out, cyl_context *cx);

/**
 * `a / b`, where `b` is not zero.
 * Ownership: new `out`. Errors: NULL, ARGUMENT, limits. Threads: shared.
 */
cyl_status cyl_algebraic_div(const cyl_algebraic *a, const cyl_algebraic *b, cyl_algebraic **out, cyl_context *cx);

/**
 * Keeps only part `number` of `count`, from 1. It can be called once, before the first cell or summary.
 * The parts are disjoint, complete, of about one size, and the same wherever `cyl_cells_fingerprint` is.
 * Ownership: none. Errors: NULL, ARGUMENT. Threads: exclusive `cells`.
 */
cyl_status cyl_cells_set_part(cyl_cells *cells, size_t number, size_t count);

/**
 * A hash of the tree's shape and degrees. Compare it before putting together parts that were made by the same calls in
 * different processes: another release, or a processor with other vector instructions, may build another tree.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_cells_fingerprint(const cyl_cells *cells, uint64_t *out);

/**
 * The summary of two disjoint sets of cells together, such as two parts.
 * Ownership: new `out`. Errors: NULL, ARGUMENT. Threads: shared.
 */
cyl_status cyl_summary_merge(const cyl_summary *a, const cyl_summary *b, cyl_summary **out);

/**
 * The polynomials whose signs the cells give, in order.
 * Ownership: new `polys`. Errors: NULL, RANGE. Threads: shared.
 */
cyl_status cyl_cells_inputs(const cyl_cells *cells, cyl_poly **polys, size_t capacity, size_t *count);

/**
 * A point with no values yet.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_point_new(const cyl_ring *ring, cyl_point **out);

/**
 * A copy.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_point_clone(const cyl_point *point, cyl_point **out);

/**
 * Frees the handle. NULL is ignored.
 * Ownership: takes `point`. Errors: none. Threads: exclusive `point`.
 */
void cyl_point_free(cyl_point *point);

/**
 * Gives a variable a value, in place of any that it had.
 * Ownership: none. Errors: NULL, INDEX. Threads: exclusive `point`.
 */
cyl_status cyl_point_set(cyl_point *point, size_t variable, const cyl_algebraic *value);

/**
 * Takes a variable's value away, if it has one.
 * Ownership: none. Errors: NULL, INDEX. Threads: exclusive `point`.
 */
cyl_status cyl_point_unset(cyl_point *point, size_t variable);

/**
 * A variable's value, or NULL if it has none.
 * Ownership: new `out`. Errors: NULL, INDEX. Threads: shared.
 */
cyl_status cyl_point_value(const cyl_point *point, size_t variable, cyl_algebraic **out);

/**
 * The sign of a polynomial.
 * Ownership: none. Errors: NULL, ARGUMENT, RING, limits. Threads: shared.
 */
cyl_status cyl_point_sign(const cyl_point *point, const cyl_poly *poly, cyl_sign *out, cyl_context *cx);

/**
 * The value of a polynomial, which can take much longer than its sign.
 * Ownership: new `out`. Errors: NULL, ARGUMENT, RING, limits. Threads: shared.
 */
cyl_status cyl_point_evaluate(const cyl_point *point, const cyl_poly *poly, cyl_algebraic **out, cyl_context *cx);

/**
 * The distinct real roots, from the left, of a polynomial in one variable at the values of the others. There are
 * none if it is constant there, and at most as many as its degree.
 * Ownership: new `roots`. Errors: NULL, INDEX, ARGUMENT, RING, RANGE, limits. Threads: shared.
 */
cyl_status cyl_point_roots(const cyl_point *point,
                           const cyl_poly *poly,
                           size_t variable,
                           cyl_algebraic **roots,
                           size_t capacity,
                           size_t *count,
                           cyl_context *cx);

/**
 * Like cyl_tree_locate, for a point with a value for every variable.
 * Ownership: new `out`. Errors: NULL, ARGUMENT, RING, limits. Threads: shared.
 */
cyl_status cyl_tree_locate_algebraic(const cyl_tree *tree, const cyl_point *point, cyl_cell **out, cyl_context *cx);

/**
 * A solver with no variables and no assertions.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_solver_new(cyl_solver **out);

/**
 * Frees the handle. NULL is ignored.
 * Ownership: takes `solver`. Errors: none. Threads: exclusive `solver`.
 */
void cyl_solver_free(cyl_solver *solver);

/**
 * Adds a variable unless there is one of that name, and gives its position in `cyl_solver_ring`. The free variables
 * of assertions and assumptions are added without this. No variable is ever removed.
 * Ownership: none. Errors: NULL, UTF8, ARGUMENT, TOO_LARGE. Threads: exclusive `solver`.
 */
cyl_status cyl_solver_add_variable(cyl_solver *solver, const char *name, size_t *out, cyl_context *cx);

/**
 * The variables so far. It is the same ring until one is added.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_solver_ring(const cyl_solver *solver, cyl_ring **out);

/**
 * Adds an assertion. All work on it is left to `cyl_solver_check`.
 * Ownership: none. Errors: NULL. Threads: exclusive `solver`.
 */
cyl_status cyl_solver_assert(cyl_solver *solver, const cyl_formula *formula);

/**
 * Opens a scope.
 * Ownership: none. Errors: NULL. Threads: exclusive `solver`.
 */
cyl_status cyl_solver_push(cyl_solver *solver);

/**
 * Closes `count` scopes, and takes their assertions back.
 * Ownership: none. Errors: NULL, ARGUMENT. Threads: exclusive `solver`.
 */
cyl_status cyl_solver_pop(cyl_solver *solver, size_t count);

/**
 * The number of open scopes.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_solver_depth(const cyl_solver *solver, size_t *out);

/**
 * Whether the assertions and the assumptions can all hold. A check that a limit stops leaves the solver usable.
 * Ownership: none. Errors: NULL, limits. Threads: exclusive `solver`.
 */
cyl_status cyl_solver_check(cyl_solver *solver,
                            cyl_formula *const *assumptions,
                            size_t count,
                            bool *out,
                            cyl_context *cx);

/**
 * The values that the last check found, for the variables of any ring, or of the solver's own if `ring` is NULL.
 * Names that it did not meet are zero. That check must have given true, with no assert, push or pop since.
 * Ownership: new `out`. Errors: NULL, ARGUMENT. Threads: shared.
 */
cyl_status cyl_solver_witness(const cyl_solver *solver, const cyl_ring *ring, cyl_witness **out);

/**
 * The positions, in ascending order, of assumptions of the last check that contradict the assertions. That check must
 * have given false, with no assert, push or pop since. `flags` is 0 or CYL_MINIMAL_CORE, which takes a check for each.
 * Room for as many positions as there were assumptions is always enough.
 * Ownership: none. Errors: NULL, ENUM, ARGUMENT, RANGE, limits. Threads: exclusive `solver`.
 */
cyl_status cyl_solver_core(cyl_solver *solver,
                           uint32_t flags,
                           size_t *positions,
                           size_t capacity,
                           size_t *count,
                           cyl_context *cx);

/**
 * The values of one variable at which a formula holds. Its other free variables must have values, and any value of
 * `variable` itself is ignored.
 * Ownership: new `out`. Errors: NULL, INDEX, ARGUMENT, RING, limits. Threads: shared.
 */
cyl_status cyl_point_feasible_set(const cyl_point *point,
                                  const cyl_formula *formula,
                                  size_t variable,
                                  cyl_feasible **out,
                                  cyl_context *cx);

/**
 * A connected set around the point on which each polynomial keeps its sign. Their variables must have values. It is a
 * conjunction that bounds each of those variables by roots in the ones before it, or equates it with one.
 * Ownership: new `out`. Errors: NULL, ARGUMENT, RING, limits. Threads: shared.
 */
cyl_status cyl_point_cell(const cyl_point *point,
                          cyl_poly *const *polys,
                          size_t count,
                          cyl_formula **out,
                          cyl_context *cx);

/**
 * Why the point cannot be extended to satisfy a formula: a cell around it, as from `cyl_point_cell`, of which no point
 * can. It is NULL if some values of the free variables that have none do satisfy the formula.
 * Ownership: new `out`. Errors: NULL, RING, limits. Threads: shared.
 */
cyl_status cyl_point_explain(const cyl_point *point, const cyl_formula *formula, cyl_formula **out, cyl_context *cx);

/**
 * Frees the handle. NULL is ignored.
 * Ownership: takes `set`. Errors: none. Threads: exclusive `set`.
 */
void cyl_feasible_free(cyl_feasible *set);

/**
 * The number of connected parts, which is 0 for the empty set.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_feasible_interval_count(const cyl_feasible *set, size_t *out);

/**
 * The lower or the `upper` end of a connected part, numbered from 0 and from the left. `value` is NULL for an infinite
 * end, and `closed` tells whether the end is a member.
 * Ownership: new `value`. Errors: NULL, INDEX. Threads: shared.
 */
cyl_status cyl_feasible_end(const cyl_feasible *set, size_t interval, bool upper, cyl_algebraic **value, bool *closed);

/**
 * Whether the number is a member.
 * Ownership: none. Errors: NULL, limits. Threads: shared.
 */
cyl_status cyl_feasible_contains(const cyl_feasible *set, const cyl_algebraic *value, bool *out, cyl_context *cx);

/**
 * The numbers that are in both sets.
 * Ownership: new `out`. Errors: NULL, limits. Threads: shared.
 */
cyl_status cyl_feasible_intersect(const cyl_feasible *a, const cyl_feasible *b, cyl_feasible **out, cyl_context *cx);

/**
 * A simple member, or NULL if there is none. It is rational if any member is.
 * Ownership: new `out`. Errors: NULL, limits. Threads: shared.
 */
cyl_status cyl_feasible_pick(const cyl_feasible *set, cyl_algebraic **out, cyl_context *cx);

/**
 * Reads a term in the native syntax, such as "sqrt(x)/(1 + abs(y))".
 * Ownership: new `out`. Errors: NULL, UTF8, SYNTAX, UNSUPPORTED, limits. Threads: shared.
 */
cyl_status cyl_term_parse(const cyl_ring *ring, const char *text, cyl_term **out, cyl_context *cx);

/**
 * A polynomial, which may be a variable or a rational number.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_term_from_poly(const cyl_poly *poly, cyl_term **out, cyl_context *cx);

/**
 * A real algebraic number.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_term_from_algebraic(const cyl_ring *ring, const cyl_algebraic *value, cyl_term **out, cyl_context *cx);

/**
 * `oo`, the value above all real numbers. `oo - oo`, `0*oo` and `oo/oo` are undefined, and `1/oo` is 0.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_term_infinity(const cyl_ring *ring, cyl_term **out, cyl_context *cx);

/**
 * The sum; 0 if there are no operands.
 * Ownership: new `out`. Errors: NULL, RING. Threads: shared.
 */
cyl_status cyl_term_sum(const cyl_ring *ring, cyl_term *const *operands, size_t count, cyl_term **out, cyl_context *cx);

/**
 * The product; 1 if there are no operands.
 * Ownership: new `out`. Errors: NULL, RING. Threads: shared.
 */
cyl_status cyl_term_product(const cyl_ring *ring,
                            cyl_term *const *operands,
                            size_t count,
                            cyl_term **out,
                            cyl_context *cx);

/**
 * The least of one or more operands.
 * Ownership: new `out`. Errors: NULL, RING, ARGUMENT. Threads: shared.
 */
cyl_status cyl_term_min(const cyl_ring *ring, cyl_term *const *operands, size_t count, cyl_term **out, cyl_context *cx);

/**
 * The greatest of one or more operands.
 * Ownership: new `out`. Errors: NULL, RING, ARGUMENT. Threads: shared.
 */
cyl_status cyl_term_max(const cyl_ring *ring, cyl_term *const *operands, size_t count, cyl_term **out, cyl_context *cx);

/**
 * The operand that goes with the first of the conditions to hold; undefined where none does.
 * Ownership: new `out`. Errors: NULL, RING. Threads: shared.
 */
cyl_status cyl_term_piecewise(const cyl_ring *ring,
                              cyl_formula *const *conditions,
                              cyl_term *const *operands,
                              size_t count,
                              cyl_term **out,
                              cyl_context *cx);

/**
 * `a + b`.
 * Ownership: new `out`. Errors: NULL, RING. Threads: shared.
 */
cyl_status cyl_term_add(const cyl_term *a, const cyl_term *b, cyl_term **out, cyl_context *cx);

/**
 * `a - b`, as the sum of `a` and `-b`.
 * Ownership: new `out`. Errors: NULL, RING. Threads: shared.
 */
cyl_status cyl_term_sub(const cyl_term *a, const cyl_term *b, cyl_term **out, cyl_context *cx);

/**
 * `a * b`.
 * Ownership: new `out`. Errors: NULL, RING. Threads: shared.
 */
cyl_status cyl_term_mul(const cyl_term *a, const cyl_term *b, cyl_term **out, cyl_context *cx);

/**
 * `a / b`, which is undefined where `b` is zero.
 * Ownership: new `out`. Errors: NULL, RING. Threads: shared.
 */
cyl_status cyl_term_div(const cyl_term *a, const cyl_term *b, cyl_term **out, cyl_context *cx);

/**
 * `-term`, as the product of -1 and `term`.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_term_neg(const cyl_term *term, cyl_term **out, cyl_context *cx);

/**
 * The non-negative square root, as the power 1/2.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_term_sqrt(const cyl_term *term, cyl_term **out, cyl_context *cx);

/**
 * The absolute value.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_term_abs(const cyl_term *term, cyl_term **out, cyl_context *cx);

/**
 * A rational power, whose numerator and denominator are at most 100,000. It is undefined where `term` is negative if
 * the exponent is a fraction, and where it is zero if the exponent is negative. Roots are the non-negative ones.
 * Ownership: new `out`. Errors: NULL, TOO_LARGE. Threads: shared.
 */
cyl_status cyl_term_pow(const cyl_term *term, const cyl_rational *exponent, cyl_term **out, cyl_context *cx);

/**
 * The same term in another ring, which must name every variable that occurs.
 * Ownership: new `out`. Errors: NULL, ARGUMENT, limits. Threads: shared.
 */
cyl_status cyl_term_to_ring(const cyl_term *term, const cyl_ring *ring, cyl_term **out, cyl_context *cx);

/**
 * Another handle to the same term, in constant time.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_term_clone(const cyl_term *term, cyl_term **out);

/**
 * Frees the handle. NULL is ignored.
 * Ownership: takes `term`. Errors: none. Threads: exclusive `term`.
 */
void cyl_term_free(cyl_term *term);

/**
 * The term as text that `cyl_term_parse` reads. A shared part is printed each time it occurs.
 * Ownership: new `out`. Errors: NULL, limits. Threads: shared.
 */
cyl_status cyl_term_to_string(const cyl_term *term, char **out, cyl_context *cx);

/**
 * The term's ring.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_term_ring(const cyl_term *term, cyl_ring **out);

/**
 * The outermost symbol.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_term_operation(const cyl_term *term, cyl_operation *out);

/**
 * The terms that the outermost symbol applies to.
 * Ownership: new `operands`. Errors: NULL, RANGE. Threads: shared.
 */
cyl_status cyl_term_operands(const cyl_term *term, cyl_term **operands, size_t capacity, size_t *count);

/**
 * The condition for each operand of a term whose operation is PIECEWISE. Other terms have none.
 * Ownership: new `conditions`. Errors: NULL, RANGE. Threads: shared.
 */
cyl_status cyl_term_conditions(const cyl_term *term, cyl_formula **conditions, size_t capacity, size_t *count);

/**
 * The polynomial of a term whose operation is POLY.
 * Ownership: new `out`. Errors: NULL, ARGUMENT. Threads: shared.
 */
cyl_status cyl_term_poly(const cyl_term *term, cyl_poly **out);

/**
 * The number of a term whose operation is ALGEBRAIC.
 * Ownership: new `out`. Errors: NULL, ARGUMENT. Threads: shared.
 */
cyl_status cyl_term_algebraic(const cyl_term *term, cyl_algebraic **out);

/**
 * The exponent of a term whose operation is POWER.
 * Ownership: new `out`. Errors: NULL, ARGUMENT. Threads: shared.
 */
cyl_status cyl_term_exponent(const cyl_term *term, cyl_rational **out);

/**
 * The variables that occur outside any quantifier of a condition that binds them, in ascending order.
 * Ownership: none. Errors: NULL, RANGE. Threads: shared.
 */
cyl_status cyl_term_free_variables(const cyl_term *term, size_t *variables, size_t capacity, size_t *count);

/**
 * Every part outside conditions once, operands before the terms that use them; the last is the term itself. With
 * `cyl_term_id`, this walks a term of any depth without recursion.
 * Ownership: new `parts`. Errors: NULL, RANGE. Threads: shared.
 */
cyl_status cyl_term_subterms(const cyl_term *term, cyl_term **parts, size_t capacity, size_t *count);

/**
 * A number that all handles to this term share, and no other live term.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_term_id(const cyl_term *term, size_t *out);

/**
 * Whether two terms of one ring are written alike.
 * Ownership: none. Errors: NULL, RING. Threads: shared.
 */
cyl_status cyl_term_equal(const cyl_term *a, const cyl_term *b, bool *out);

/**
 * The value of a term at a witness, or NULL where it is undefined or infinite.
 * Ownership: new `out`. Errors: NULL, RING, limits. Threads: shared.
 */
cyl_status cyl_witness_evaluate_term(const cyl_witness *witness,
                                     const cyl_term *term,
                                     cyl_algebraic **out,
                                     cyl_context *cx);

/**
 * The adjacency graph of all the cells of an iterator's decomposition, wherever the iterator stands.
 * Ownership: new `out`. Errors: NULL, limits. Threads: shared.
 */
cyl_status cyl_cells_adjacency(const cyl_cells *cells, cyl_adjacency **out, cyl_context *cx);

/**
 * Another handle to the same value, in constant time.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_adjacency_clone(const cyl_adjacency *adjacency, cyl_adjacency **out);

/**
 * Frees the handle. NULL is ignored.
 * Ownership: takes `adjacency`. Errors: none. Threads: exclusive `adjacency`.
 */
void cyl_adjacency_free(cyl_adjacency *adjacency);

/**
 * The number of cells.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_adjacency_cell_count(const cyl_adjacency *adjacency, size_t *out);

/**
 * One cell.
 * Ownership: new `out`. Errors: NULL, INDEX. Threads: shared.
 */
cyl_status cyl_adjacency_cell(const cyl_adjacency *adjacency, size_t cell, cyl_cell **out);

/**
 * The other cells that meet the closure of this one, in rising order.
 * Ownership: none. Errors: NULL, INDEX, RANGE. Threads: shared.
 */
cyl_status cyl_adjacency_boundary(const cyl_adjacency *adjacency,
                                  size_t cell,
                                  size_t *cells,
                                  size_t capacity,
                                  size_t *count);

/**
 * The other cells whose closures meet this one, in rising order.
 * Ownership: none. Errors: NULL, INDEX, RANGE. Threads: shared.
 */
cyl_status cyl_adjacency_star(const cyl_adjacency *adjacency,
                              size_t cell,
                              size_t *cells,
                              size_t capacity,
                              size_t *count);

/**
 * The connected components of the set where the formula holds and each of `polys` has one sign. Quantifiers are
 * eliminated first, and a variable that is only ever bound is no part of the space.
 * Ownership: new `out`. Errors: NULL, RING, limits. Threads: shared.
 */
cyl_status cyl_formula_components(const cyl_formula *formula,
                                  cyl_poly *const *polys,
                                  size_t count,
                                  cyl_components **out,
                                  cyl_context *cx);

/**
 * Another handle to the same value, in constant time.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_components_clone(const cyl_components *components, cyl_components **out);

/**
 * Frees the handle. NULL is ignored.
 * Ownership: takes `components`. Errors: none. Threads: exclusive `components`.
 */
void cyl_components_free(cyl_components *components);

/**
 * The variables of the space.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_components_ring(const cyl_components *components, cyl_ring **out);

/**
 * The number of components.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_components_count(const cyl_components *components, size_t *out);

/**
 * Of one component: the number of its cells, their greatest dimension, and the sum of (-1)^dimension.
 * Ownership: none. Errors: NULL, INDEX. Threads: shared.
 */
cyl_status cyl_components_totals(const cyl_components *components,
                                 size_t component,
                                 uint64_t *cells,
                                 size_t *dimension,
                                 int64_t *euler);

/**
 * Whether a component is bounded.
 * Ownership: none. Errors: NULL, INDEX. Threads: shared.
 */
cyl_status cyl_components_is_bounded(const cyl_components *components, size_t component, bool *out);

/**
 * The sign on a component of each of the polynomials that were given.
 * Ownership: none. Errors: NULL, INDEX, RANGE. Threads: shared.
 */
cyl_status cyl_components_signs(const cyl_components *components,
                                size_t component,
                                cyl_sign *signs,
                                size_t capacity,
                                size_t *count);

/**
 * One of a component's cells of the greatest dimension. That has an exact sample point.
 * Ownership: new `out`. Errors: NULL, INDEX. Threads: shared.
 */
cyl_status cyl_components_sample(const cyl_components *components, size_t component, cyl_cell **out);

/**
 * A quantifier-free formula for one component. It may have indexed roots, which elimination turns into signs.
 * Ownership: new `out`. Errors: NULL, INDEX, limits. Threads: shared.
 */
cyl_status cyl_components_formula(const cyl_components *components,
                                  size_t component,
                                  cyl_formula **out,
                                  cyl_context *cx);

/**
 * The component that holds a point, or SIZE_MAX if the set does not. Variables are matched by name.
 * Ownership: none. Errors: NULL, ARGUMENT, limits. Threads: shared.
 */
cyl_status cyl_components_locate(const cyl_components *components,
                                 const cyl_point *point,
                                 size_t *out,
                                 cyl_context *cx);

/**
 * A chain of cells of one component from one point to the other. Of any two consecutive cells, one meets the closure
 * of the other. It is empty if no component holds both points, and never longer than the component has cells.
 * Ownership: new `cells`. Errors: NULL, ARGUMENT, RANGE, limits. Threads: shared.
 */
cyl_status cyl_components_path(const cyl_components *components,
                               const cyl_point *start,
                               const cyl_point *goal,
                               cyl_cell **cells,
                               size_t capacity,
                               size_t *count,
                               cyl_context *cx);

/**
 * The default options: the set in one colour, in a view that fits it, with its formula beside it.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_picture_new(cyl_picture **out);

/**
 * A copy.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_picture_clone(const cyl_picture *picture, cyl_picture **out);

/**
 * Frees the handle. NULL is ignored.
 * Ownership: takes `picture`. Errors: none. Threads: exclusive `picture`.
 */
void cyl_picture_free(cyl_picture *picture);

/**
 * Draws the zeros of these polynomials too. For the formula `true`, each of their sign conditions has a colour.
 * Ownership: none. Errors: NULL. Threads: exclusive `picture`.
 */
cyl_status cyl_picture_set_polys(cyl_picture *picture, cyl_poly *const *polys, size_t count);

/**
 * Shows each of `count` variables from its value in `lows` to that in `highs`. With none the view is fitted.
 * Ownership: none. Errors: NULL. Threads: exclusive `picture`.
 */
cyl_status cyl_picture_set_view(cyl_picture *picture, const double *lows, const double *highs, size_t count);

/**
 * Whether to draw the walls between cells. By default they are drawn only where colours stand for signs.
 * Ownership: none. Errors: NULL. Threads: exclusive `picture`.
 */
cyl_status cyl_picture_set_walls(cyl_picture *picture, bool walls);

/**
 * Whether to give each connected component a colour.
 * Ownership: none. Errors: NULL. Threads: exclusive `picture`.
 */
cyl_status cyl_picture_set_components(cyl_picture *picture, bool components);

/**
 * Shows this text in place of the formula.
 * Ownership: none. Errors: NULL, UTF8. Threads: exclusive `picture`.
 */
cyl_status cyl_picture_set_caption(cyl_picture *picture, const char *caption);

/**
 * An SVG document that shows the set, with its boundary solid where that is included and dashed where not. The axes
 * are the variables that are not only bound; if there are more than two, those that occur. There must be one or two.
 * Ownership: new `out`. Errors: NULL, ARGUMENT, limits. Threads: shared.
 */
cyl_status cyl_formula_to_svg(const cyl_formula *formula, const cyl_picture *picture, char **out, cyl_context *cx);

/**
 * The format that the `size` bytes of an input show.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_format_of(const char *input, size_t size, cyl_format *out);

/**
 * Reads `size` bytes of UTF-8 or UTF-16 in any `cyl_format`. Of an SMT-LIB script, it takes the assertions in force
 * at its only `check-sat`, or else at its end. A Boolean `b` becomes the constraint `b > 0`.
 * Ownership: new `out`. Errors: NULL, SYNTAX, UNSUPPORTED, limits. Threads: shared.
 */
cyl_status cyl_problem_read(const char *input, size_t size, cyl_problem **out, cyl_context *cx);

/**
 * A copy.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_problem_clone(const cyl_problem *problem, cyl_problem **out);

/**
 * Frees the handle. NULL is ignored.
 * Ownership: takes `problem`. Errors: none. Threads: exclusive `problem`.
 */
void cyl_problem_free(cyl_problem *problem);

/**
 * The variables, free and bound: as the input lists them, or else as they appear.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_problem_ring(const cyl_problem *problem, cyl_ring **out);

/**
 * Whether the input gives an order of the variables.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_problem_is_ordered(const cyl_problem *problem, bool *out);

/**
 * The polynomials that stand by themselves, without a relation, in input order.
 * Ownership: new `polys`. Errors: NULL, RANGE. Threads: shared.
 */
cyl_status cyl_problem_polys(const cyl_problem *problem, cyl_poly **polys, size_t capacity, size_t *count);

/**
 * Every polynomial in input order, bare or in an atom. One that is typed twice is listed twice.
 * Ownership: new `polys`. Errors: NULL, RANGE. Threads: shared.
 */
cyl_status cyl_problem_all_polys(const cyl_problem *problem, cyl_poly **polys, size_t capacity, size_t *count);

/**
 * The conjunction of everything but the bare polynomials, the assumption included.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_problem_formula(const cyl_problem *problem, cyl_formula **out);

/**
 * What the problem assumes of its free variables, or NULL.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_problem_assumption(const cyl_problem *problem, cyl_formula **out);

/**
 * The problem with one more assumption: a formula in the native syntax, about variables that are not just bound.
 * Ownership: new `out`. Errors: NULL, UTF8, SYNTAX, UNSUPPORTED, ARGUMENT, limits. Threads: shared.
 */
cyl_status cyl_problem_assume(const cyl_problem *problem, const char *text, cyl_problem **out, cyl_context *cx);

/**
 * The term after "minimize:" or "maximize:", and which of them it was. Without one, NULL and CYL_GOAL_MINIMIZE.
 * Ownership: new `term`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_problem_objective(const cyl_problem *problem, cyl_term **term, cyl_goal *goal);

/**
 * The number of warnings: what was read, but may not be what was meant.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_problem_warning_count(const cyl_problem *problem, size_t *out);

/**
 * A warning, to be shown to whoever wrote the input.
 * Ownership: new `out`. Errors: NULL, INDEX. Threads: shared.
 */
cyl_status cyl_problem_warning(const cyl_problem *problem, size_t index, char **out);

/**
 * Whether the formula is a conjunction of constraints, so that `cyl_tree_decompose` can take the problem.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_problem_is_conjunction(const cyl_problem *problem, bool *out);

/**
 * The `polys` for `cyl_tree_decompose` of a problem that is a conjunction.
 * Ownership: new `polys`. Errors: NULL, RANGE, ARGUMENT. Threads: shared.
 */
cyl_status cyl_problem_inputs(const cyl_problem *problem, cyl_poly **polys, size_t capacity, size_t *count);

/**
 * The `relations` that go with `cyl_problem_inputs`.
 * Ownership: none. Errors: NULL, RANGE, ARGUMENT. Threads: shared.
 */
cyl_status cyl_problem_relations(const cyl_problem *problem, cyl_relation *relations, size_t capacity, size_t *count);

/**
 * The problem with each bare polynomial `p` read as `p = 0`.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_problem_to_equations(const cyl_problem *problem, cyl_problem **out);

/**
 * The same problem in another ring, which must name every variable that occurs. This changes the order.
 * Ownership: new `out`. Errors: NULL, ARGUMENT, limits. Threads: shared.
 */
cyl_status cyl_problem_to_ring(const cyl_problem *problem, const cyl_ring *ring, cyl_problem **out, cyl_context *cx);

/**
 * Like `cyl_formula_to_smtlib`, for an answer to this problem: what it declared as `Bool` has that sort.
 * Ownership: new `out`. Errors: NULL, UNSUPPORTED, limits. Threads: shared.
 */
cyl_status cyl_problem_answer_to_smtlib(const cyl_problem *problem,
                                        const cyl_formula *answer,
                                        char **out,
                                        cyl_context *cx);

/**
 * A session with nothing declared.
 * Ownership: new `out`. Errors: NULL. Threads: shared.
 */
cyl_status cyl_session_new(cyl_session **out);

/**
 * Frees the handle. NULL is ignored.
 * Ownership: takes `session`. Errors: none. Threads: exclusive `session`.
 */
void cyl_session_free(cyl_session *session);

/**
 * Appends `size` bytes of UTF-8 or UTF-16, which may end anywhere. After `cyl_session_close` they are ignored.
 * Ownership: none. Errors: NULL. Threads: exclusive `session`.
 */
cyl_status cyl_session_feed(cyl_session *session, const char *input, size_t size);

/**
 * Ends the input, so that an unfinished command is an error.
 * Ownership: none. Errors: NULL. Threads: exclusive `session`.
 */
cyl_status cyl_session_close(cyl_session *session);

/**
 * Whether `(exit)` has been run.
 * Ownership: none. Errors: NULL. Threads: shared.
 */
cyl_status cyl_session_has_exited(const cyl_session *session, bool *out);

/**
 * Runs the next command. `response` is what the standard prints, often nothing; it is NULL if no whole command has
 * arrived, or after `(exit)`. A command that fails is answered like any other: `cause` then says why, or which limit
 * made the answer `unknown`, and is otherwise CYL_OK.
 * Ownership: new `response`. Errors: NULL. Threads: exclusive `session`.
 */
cyl_status cyl_session_step(cyl_session *session, char **response, cyl_status *cause, cyl_context *cx);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* CYLINDRA_H */
