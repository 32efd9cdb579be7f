/* One call from GP, and the conversions that its command uses.
 *
 * PARI leaves by longjmp, on an error or on Ctrl-C, and that must not cross the library. So signals are held back
 * during a call, a pending one cancels it, and each handle is on a list that is freed however the call ends. */
#ifndef CYLINDRA_GP_JOB_H
#define CYLINDRA_GP_JOB_H

#include <cylindra.h>
#include <pari/pari.h>
#include <string.h>

/* GP loads libraries into one namespace, which these short names must stay out of. */
#pragma GCC visibility push(hidden)

typedef void free_fn(void *);

typedef struct {
    GEN variables;
    size_t width;
    cyl_context *cx;
    cyl_ring *ring;
    struct owned {
        void *handle;
        free_fn *free;
    } *owned;
    size_t owned_count;
    /* The bytes of the C stack that conversions may use. */
    size_t stack_room;
    /* Whether signals were held back before the call. */
    bool was_holding;
} job;

/* The arguments of a command; one that was left out is NULL. */
#define ARGUMENTS(...) ((GEN[]){__VA_ARGS__})
typedef GEN command_fn(job *, GEN *arguments);

#define OWN(kind, handle) ((cyl_##kind *)own(j, handle, (free_fn *)cyl_##kind##_free))
#define OWN_ALL(kind, handles, count)                                                                                  \
    for (size_t each = 0; each < (count); each++) OWN(kind, (handles)[each])
#define ROOM(count, type) ((type *)stack_calloc(((count) + 1) * sizeof(type)))
/* Calls without a context, and with one. */
#define GET(name, ...) check(NULL, cyl_##name(__VA_ARGS__))
#define RUN(name, ...) check(j, cyl_##name(__VA_ARGS__, j->cx))

/* Declares `items` and `count`, and fills them from a call without a context. */
#define LIST(type, items, count, name, ...)                                                                            \
    size_t count;                                                                                                      \
    GET(name, __VA_ARGS__, NULL, 0, &count);                                                                           \
    type *items = ROOM(count, type);                                                                                   \
    GET(name, __VA_ARGS__, items, count, &count)

/* Likewise for handles, which the job then owns. */
#define HANDLES(kind, items, count, name, ...)                                                                         \
    LIST(cyl_##kind *, items, count, name, __VA_ARGS__);                                                               \
    OWN_ALL(kind, items, count)

/* job.c */

/* The command's result, in a ring of these variables. */
GEN run(command_fn *command, GEN variables, GEN *arguments);
/* Evaluates a loop's body with its variable set to `value`, and tells whether it left the loop. */
bool run_body(job *j, GEN body, GEN value);
void check(const job *j, cyl_status status);
void *own(job *j, void *handle, free_fn *free);
/* Frees what came after `owned_count` was `mark`. */
void free_since(job *j, size_t mark);
void require_variables(GEN variables);
/* Each recursive conversion calls this first. */
void require_stack(const job *j);
/* The vector of what `next` gives before its first NULL. The garbage of each item is collected at once. */
GEN gather(job *j, GEN next(job *, void *), void *iterator);

/* read.c: from GP. The job owns each handle. */

/* By cyl_relation, by cyl_quantity, and by cyl_shape; the last has NULL for atoms and for counting quantifiers. */
extern const char *const relations[CYL_RELATION_GE + 1], *const quantities[CYL_QUANTITY_CONNECTED + 1];
extern const char *const connectives[CYL_SHAPE_BOUNDARY + 1];

size_t to_size(GEN number);
/* The positions of one variable, or of a vector of them. */
size_t *to_positions(job *j, GEN variables, size_t *count);
cyl_poly *to_poly(job *j, GEN p);
cyl_term *to_term(job *j, GEN t);
cyl_algebraic *to_algebraic(job *j, GEN t);
/* Values for the lowest variables. */
cyl_point *to_point(job *j, GEN values, size_t count);
cyl_formula *to_formula(job *j, GEN f);
cyl_tree *to_tree(job *j, GEN inputs);
/* The cells of a formula or of inputs; with a part [i, n], only those. */
cyl_cells *to_cells(job *j, GEN set, bool as_formula, GEN part);
/* Tells a formula from a polynomial, and from a vector of inputs. */
bool is_formula(GEN f);

/* write.c: to GP. Any of these may fail, so the job must already own every handle that has been made. */

GEN from_poly(job *j, cyl_poly *poly);
GEN from_polys(job *j, cyl_poly **polys, size_t count);
/* A rational, or [minimal polynomial in the variable at this position, number of the root]; in x if there is none. */
GEN from_algebraic(job *j, cyl_algebraic *number, size_t variable);
GEN from_witness(job *j, cyl_witness *witness);
GEN from_signs(const cyl_sign *signs, size_t count);
GEN from_cell(job *j, cyl_cell *cell);
GEN from_path(job *j, cyl_node *node);
GEN from_term(job *j, cyl_term *term);
GEN from_formula(job *j, cyl_formula *formula);
/* This alone takes ownership. */
GEN from_string(job *j, char *string);

#pragma GCC visibility pop

#endif
