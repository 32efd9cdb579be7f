/* The two checks that the examples share. A real host would recover where these exit. */
#ifndef EXAMPLE_H
#define EXAMPLE_H

#include <cylindra.h>
#include <stdio.h>
#include <stdlib.h>

static inline void give_up(const char *file, int line, const char *why) {
    fprintf(stderr, "%s:%d: %s\n", file, line, why);
    exit(EXIT_FAILURE);
}

/* Makes a call that has no reason to fail. */
#define TRY(call) \
    do { \
        cyl_status status_ = (call); \
        if (status_ != CYL_OK) give_up(__FILE__, __LINE__, cyl_status_message(status_)); \
    } while (0)

#define EXPECT(condition) ((condition) ? (void)0 : give_up(__FILE__, __LINE__, "expected " #condition))

#endif
