/* Five ways to stop a computation that would not end in a lifetime. */
#define _XOPEN_SOURCE 700
#include "example.h"

#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <sys/time.h>
#include <time.h>

static cyl_ring *ring;
static cyl_poly *polys[3];
static cyl_token *token;

static cyl_status attempt(const char *how, cyl_context *cx) {
    cyl_tree *tree;
    cyl_status status = cyl_tree_decompose(ring, polys, NULL, 3, &tree, cx);
    if (status == CYL_OK) cyl_tree_free(tree);
    printf("%s: %s\n", how, cyl_context_message(cx));
    return status;
}

static void on_signal(int number) {
    (void)number;
    cyl_token_cancel(token);
}

static void *cancel_soon(void *unused) {
    const struct timespec pause = {0, 20000000};
    nanosleep(&pause, NULL);
    cyl_token_cancel(token);
    return unused;
}

static int32_t on_progress(void *data, cyl_stage stage, uint64_t done, uint64_t total) {
    int *checkpoints_left = data;
    (void)stage, (void)done, (void)total;
    return --*checkpoints_left <= 0;
}

int main(void) {
    const char *names[] = {"x", "y", "z", "w"};
    const char *texts[] = {"x^7 + y^6*z + z^5*w^2 + w^7 - 3*x*y*z*w + 1", "w^6*x + z^7 - y^5*w + x^3*y^3 - 2*z + 5",
                           "w^5*y^2 + z^6*x - x^6 + y^7 + w*z - 7"};
    const struct itimerval soon = {{0, 0}, {0, 20000}};
    cyl_context *cx;
    pthread_t thread;
    int i, checkpoints = 100;

    TRY(cyl_context_new(&cx));
    TRY(cyl_ring_new(names, 4, &ring, cx));
    for (i = 0; i < 3; i++) TRY(cyl_poly_parse(ring, texts[i], &polys[i], cx));

    TRY(cyl_context_set_deadline(cx, 0.02));
    EXPECT(attempt("a deadline", cx) == CYL_ERROR_TIMEOUT);
    TRY(cyl_context_set_deadline(cx, INFINITY));

    TRY(cyl_context_set_memory(cx, 100000));
    EXPECT(attempt("a memory budget", cx) == CYL_ERROR_MEMORY);
    TRY(cyl_context_set_memory(cx, SIZE_MAX));

    TRY(cyl_context_set_progress(cx, on_progress, &checkpoints));
    EXPECT(attempt("the progress callback", cx) == CYL_ERROR_CANCELLED);
    TRY(cyl_context_set_progress(cx, NULL, NULL));

    TRY(cyl_token_new(&token));
    TRY(cyl_context_set_token(cx, token));
    EXPECT(pthread_create(&thread, NULL, cancel_soon, NULL) == 0);
    EXPECT(attempt("another thread", cx) == CYL_ERROR_CANCELLED);
    EXPECT(pthread_join(thread, NULL) == 0);

    TRY(cyl_token_reset(token));
    EXPECT(signal(SIGALRM, on_signal) != SIG_ERR && setitimer(ITIMER_REAL, &soon, NULL) == 0);
    EXPECT(attempt("a signal handler", cx) == CYL_ERROR_CANCELLED);

    for (i = 0; i < 3; i++) cyl_poly_free(polys[i]);
    cyl_ring_free(ring);
    cyl_token_free(token);
    cyl_context_free(cx);
    return 0;
}
