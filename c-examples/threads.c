/* Several host threads, with small stacks, each refining its own clone of one shared tree. */
#define _POSIX_C_SOURCE 200809L
#include "example.h"

#include <pthread.h>

#define JOBS 4

struct job {
    const cyl_tree *shared;
    const char *text;
    size_t threads;
    uint64_t cells;
};

static void *count_cells(void *argument) {
    struct job *job = argument;
    cyl_context *cx;
    cyl_ring *ring;
    cyl_poly *poly;
    cyl_tree *tree;
    cyl_cells *cells;
    cyl_summary *summary;

    /* A context belongs to one thread at a time. It may allow the library threads of its own. */
    TRY(cyl_context_new(&cx));
    TRY(cyl_context_set_threads(cx, job->threads));
    TRY(cyl_tree_clone(job->shared, &tree));
    TRY(cyl_tree_ring(tree, &ring));
    TRY(cyl_poly_parse(ring, job->text, &poly, cx));
    TRY(cyl_tree_intersect(tree, poly, cx));
    TRY(cyl_tree_cells(tree, 0, &cells));
    TRY(cyl_cells_summary(cells, &summary, cx));
    TRY(cyl_summary_cell_count(summary, &job->cells));

    cyl_summary_free(summary);
    cyl_cells_free(cells);
    cyl_tree_free(tree);
    cyl_poly_free(poly);
    cyl_ring_free(ring);
    cyl_context_free(cx);
    return NULL;
}

int main(void) {
    const char *names[] = {"x", "y", "z"}, *texts[] = {"z - x*y", "x + y + z - 1"};
    cyl_ring *ring;
    cyl_poly *sphere;
    cyl_tree *tree;
    struct job jobs[JOBS];
    pthread_t threads[JOBS];
    pthread_attr_t small;
    int i;

    TRY(cyl_ring_new(names, 3, &ring, NULL));
    TRY(cyl_poly_parse(ring, "x^2 + y^2 + z^2 - 1", &sphere, NULL));
    TRY(cyl_tree_decompose(ring, &sphere, NULL, 1, &tree, NULL));

    EXPECT(pthread_attr_init(&small) == 0 && pthread_attr_setstacksize(&small, 512 * 1024) == 0);
    for (i = 0; i < JOBS; i++) {
        jobs[i] = (struct job){tree, texts[i % 2], 1 + i / 2, 0};
        EXPECT(pthread_create(&threads[i], &small, count_cells, &jobs[i]) == 0);
    }
    for (i = 0; i < JOBS; i++) {
        EXPECT(pthread_join(threads[i], NULL) == 0);
        printf("the sphere and %s, threads %zu: %lu cells\n", jobs[i].text, jobs[i].threads,
               (unsigned long)jobs[i].cells);
        EXPECT(jobs[i].cells > 25 && jobs[i].cells == jobs[i % 2].cells);
    }
    pthread_attr_destroy(&small);
    cyl_tree_free(tree);
    cyl_poly_free(sphere);
    cyl_ring_free(ring);
    return 0;
}
