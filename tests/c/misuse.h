/* The frame for the faulty calls that tests/api/abi.rs derives from the header. */
#include "fixtures.h"

static struct fixtures own, foreign;
/* Every output points here. */
static uint64_t outputs[3][8];

static void expect_refusal(cyl_status status, cyl_status expected, const char *call) {
    const uint64_t untouched[3][8] = {{0}};
    if (status != expected) give_up(call, status, cyl_status_message(status));
    if (memcmp(outputs, untouched, sizeof outputs) != 0) give_up(call, status, "an output was written");
}

#define REFUSES(expected, call) expect_refusal(call, CYL_ERROR_##expected, #call)

static void faulty_calls(void);

int main(void) {
    int i;
    own = make_fixtures();
    foreign = make_fixtures();
    faulty_calls();
    for (i = 0; i < FIXTURES; i++) free_fixture(&own, i), free_fixture(&foreign, i);
    return 0;
}
