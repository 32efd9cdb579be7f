/* Running a command: ownership, signals and limits. */
#include "job.h"

#include <signal.h>
#include <sys/resource.h>

static size_t memory_budget = SIZE_MAX;

void check(const job *j, cyl_status status) {
    if (status != CYL_OK) pari_err(e_MISC, "cylindra: %s", j ? cyl_context_message(j->cx) : cyl_status_message(status));
}

void *own(job *j, void *handle, free_fn *free) {
    /* The list doubles whenever its length is a power of two. */
    if ((j->owned_count & (j->owned_count - 1)) == 0) {
        j->owned = pari_realloc(j->owned, (2 * j->owned_count + 1) * sizeof *j->owned);
    }
    j->owned[j->owned_count++] = (struct owned){handle, free};
    return handle;
}

void free_since(job *j, size_t mark) {
    while (j->owned_count > mark) {
        struct owned last = j->owned[--j->owned_count];
        last.free(last.handle);
    }
}

void require_variables(GEN variables) {
    if (typ(variables) != t_VEC) pari_err_TYPE("cylindra [a vector of variables]", variables);
    for (long i = 1; i < lg(variables); i++) {
        if (!gequalX(gel(variables, i))) pari_err_TYPE("cylindra [a variable]", gel(variables, i));
    }
}

/* Half of the stack, since GP needs some too, and copies a result by recursion. */
static size_t stack_room(void) {
    const size_t without_limit = 2 << 20;
    struct rlimit stack;
    return (getrlimit(RLIMIT_STACK, &stack) == 0 && stack.rlim_cur < SIZE_MAX ? stack.rlim_cur : without_limit) / 2;
}

/* The job is on the stack, where the call began. */
void require_stack(const job *j) {
    const uintptr_t start = (uintptr_t)j, here = (uintptr_t)__builtin_frame_address(0);
    if ((start > here ? start - here : here - start) > j->stack_room) {
        pari_err(e_MISC, "cylindra: the nesting is too deep");
    }
}

GEN gather(job *j, GEN next(job *, void *), void *iterator) {
    GEN items = vectrunc_init(16);
    for (size_t room = 16, mark = j->owned_count;; free_since(j, mark)) {
        pari_sp top = avma;
        GEN item = next(j, iterator);
        if (!item) return items;
        item = gerepilecopy(top, item);
        if ((size_t)lg(items) == room) {
            GEN old = items;
            vectrunc_append_batch(items = vectrunc_init(room *= 2), old);
        }
        vectrunc_append(items, item);
    }
}

static int32_t is_interrupted(void *data, cyl_stage stage, uint64_t done, uint64_t total) {
    (void)data, (void)stage, (void)done, (void)total;
    return PARI_SIGINT_pending != 0;
}

static void begin(job *j) {
    const char **names = ROOM(j->width, const char *);
    for (size_t i = 0; i < j->width; i++) names[i] = stack_sprintf("%Ps", gel(j->variables, i + 1));
    GET(context_new, &j->cx);
    GET(context_set_progress, OWN(context, j->cx), is_interrupted, NULL);
    GET(context_set_memory, j->cx, memory_budget);
    RUN(ring_new, names, j->width, &j->ring);
    OWN(ring, j->ring);
}

static void hold_signals(void) { PARI_SIGINT_block = 1; }

/* A signal that came meanwhile is raised now. */
static void release_signals(const job *j) {
    PARI_SIGINT_block = j->was_holding;
    if (!j->was_holding && PARI_SIGINT_pending) {
        const int pending = PARI_SIGINT_pending;
        PARI_SIGINT_pending = 0;
        raise(pending);
    }
}

/* An error or an alarm in the body frees the job's handles. Giving up from GP's break loop cannot. */
bool run_body(job *j, GEN body, GEN value) {
    release_signals(j);
    push_lex(value, body);
    closure_evalvoid(body);
    pop_lex(1);
    hold_signals();
    return loop_break();
}

/* The result of the command, or NULL after an error. */
static GEN attempt(job *j, command_fn *command, GEN *arguments) {
    volatile GEN result = NULL;
    pari_CATCH(CATCH_ALL) {
        result = NULL;
    } pari_TRY {
        begin(j);
        result = command(j, arguments);
    } pari_ENDCATCH
    return result;
}

GEN run(command_fn *command, GEN variables, GEN *arguments) {
    const pari_sp top = avma;
    require_variables(variables);
    job j = {.variables = variables, .width = lg(variables) - 1, .was_holding = PARI_SIGINT_block};
    j.stack_room = stack_room();
    hold_signals();
    GEN result = attempt(&j, command, arguments);
    hold_signals();
    free_since(&j, 0);
    pari_free(j.owned);
    release_signals(&j);
    if (!result) pari_err(0, pari_err_last());
    return gerepilecopy(top, result);
}

GEN cylgp_memory(GEN bytes) {
    if (bytes && typ(bytes) == t_INFINITY && inf_get_sign(bytes) > 0) {
        memory_budget = SIZE_MAX;
    } else if (bytes) {
        if (typ(bytes) != t_INT || signe(bytes) < 0) pari_err_TYPE("cylindra [a number of bytes]", bytes);
        memory_budget = itou(bytes);
    }
    return memory_budget == SIZE_MAX ? mkoo() : utoi(memory_budget);
}
