/* Whatever the host's floating-point state, results are the same, and the host and its callback find it unchanged. */
#include "../../c-examples/example.h"

#include <fenv.h>
#include <string.h>

#if defined(__x86_64__)
/* The SSE register, and above it the x87 control word. */
static uint64_t get_state(void) {
    uint32_t sse;
    uint16_t x87;
    __asm__ volatile("stmxcsr %0; fnstcw %1" : "=m"(sse), "=m"(x87));
    return (uint64_t)x87 << 32 | sse;
}

static void set_state(uint64_t state) {
    const uint32_t sse = (uint32_t)state;
    const uint16_t x87 = (uint16_t)(state >> 32);
    __asm__ volatile("fnclex; ldmxcsr %0; fldcw %1" : : "m"(sse), "m"(x87) : "memory");
}

static const uint64_t states[] = {
    0x037f00001f80, /* the default, with no flag raised */
    0x077f00003f80, 0x0b7f00005f80, 0x0f7f00007f80, /* rounding down, up, and to zero */
    0x007f00009fc0, /* no subnormal numbers, and single precision on the x87 */
    0x034000000000, /* every trap */
    0x037f00001fa5, /* raised flags */
};
#elif defined(__aarch64__)
/* The control register, and above it the status register. */
static uint64_t get_state(void) {
    uint64_t control, status;
    __asm__ volatile("mrs %0, fpcr; mrs %1, fpsr" : "=r"(control), "=r"(status));
    return status << 32 | control;
}

static void set_state(uint64_t state) {
    __asm__ volatile("msr fpcr, %0; msr fpsr, %1" : : "r"(state & 0xffffffff), "r"(state >> 32) : "memory");
}

static const uint64_t states[] = {0, 1 << 23, 1 << 22, 3 << 22, 3 << 24, 0x9f00, 0x1500000000};
#else
static uint64_t get_state(void) { return (uint64_t)fegetround(); }
static void set_state(uint64_t state) { fesetround((int)state); }
static const uint64_t states[] = {FE_TONEAREST, FE_DOWNWARD, FE_UPWARD, FE_TOWARDZERO};
#endif

static uint64_t host, digest;
static int callbacks;

#define CALL(call) \
    do { \
        TRY(call); \
        EXPECT(get_state() == host); \
    } while (0)

static void note(const void *data, size_t size) {
    while (size--) digest = (digest ^ ((const unsigned char *)data)[size]) * 0x100000001b3;
}

static void note_text(char *text) {
    note(text, strlen(text));
    cyl_string_free(text);
}

/* It calls the library itself, and leaves another rounding mode behind. */
static int32_t meddle(void *ring, cyl_stage stage, uint64_t done, uint64_t total) {
    cyl_poly *poly;
    (void)stage, (void)done, (void)total;
    EXPECT(get_state() == host);
    CALL(cyl_poly_parse(ring, "(x + 1)^3", &poly, NULL));
    cyl_poly_free(poly);
    set_state(states[1 + callbacks++ % 3]);
    return 0;
}

static uint64_t note_cells(const cyl_ring *ring, const char *text, cyl_context *cx) {
    cyl_poly *poly;
    cyl_tree *tree;
    cyl_cells *cells;
    cyl_cell *cell;
    cyl_summary *summary;
    char *string;
    uint64_t count;

    CALL(cyl_poly_parse(ring, text, &poly, cx));
    CALL(cyl_poly_to_string(poly, &string));
    note_text(string);
    CALL(cyl_tree_decompose(ring, &poly, NULL, 1, &tree, cx));
    CALL(cyl_tree_cells(tree, 0, &cells));
    for (;;) {
        double point[2];
        size_t length;
        CALL(cyl_cells_next(cells, &cell, cx));
        if (!cell) break;
        CALL(cyl_cell_sample_double(cell, point, 2, &length, cx));
        note(point, sizeof point);
        cyl_cell_free(cell);
    }
    cyl_cells_free(cells);
    CALL(cyl_tree_cells(tree, 0, &cells));
    CALL(cyl_cells_summary(cells, &summary, cx));
    CALL(cyl_summary_cell_count(summary, &count));
    note(&count, sizeof count);
    cyl_summary_free(summary);
    cyl_cells_free(cells);
    cyl_tree_free(tree);
    cyl_poly_free(poly);
    return count;
}

static uint64_t work(size_t threads) {
    const char *names[] = {"x", "y"};
    cyl_context *cx;
    cyl_ring *ring;
    cyl_formula *formula, *answer;
    char *string;

    digest = 0;
    CALL(cyl_ring_new(names, 2, &ring, NULL));
    CALL(cyl_context_new(&cx));
    CALL(cyl_context_set_deadline(cx, 1000.1));
    CALL(cyl_context_set_threads(cx, threads));
    if (threads > 1) CALL(cyl_context_set_progress(cx, meddle, ring));
    EXPECT(note_cells(ring, "(x - 4)^2*(x^2 - 3)", cx) == 7);
    EXPECT(note_cells(ring, "(x^2 + 2*x + 3)^2*(x^2 - 4)^3*(x^3 - 3*x + 1)", cx) == 11);
    /* Its roots are subnormal numbers. */
    EXPECT(note_cells(ring, "2^2100*x^2 - 3", cx) == 5);
    note_cells(ring, "(x^2 + y^2 - 3)*((x - y)^3 + x*y - 1)*(y^3 - 7*x^2*y + x - 2)", cx);
    CALL(cyl_formula_parse(ring, "exists y. y^4 + x*y + 1 < 0", &formula, cx));
    CALL(cyl_formula_eliminate(formula, NULL, 0, &answer, cx));
    CALL(cyl_formula_to_string(answer, &string, cx));
    note_text(string);
    cyl_formula_free(answer);
    cyl_formula_free(formula);
    cyl_context_free(cx);
    cyl_ring_free(ring);
    return digest;
}

int main(void) {
    uint64_t expected = 0;
    size_t i;
    for (i = 0; i < sizeof states / sizeof *states; i++) {
        set_state(states[i]);
        /* A processor may lack some of the bits. */
        host = get_state();
        if (i == 0) expected = work(1);
        EXPECT(work(1) == expected && work(3) == expected);
    }
    set_state(states[0]);
    EXPECT(callbacks > 0);
    return 0;
}
