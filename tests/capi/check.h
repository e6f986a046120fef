/* What the C tests share. */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "rectunion.h"

#define CHECK(condition) \
    ((condition) ? (void)0 : fail(__LINE__, #condition))
#define GIVES(status, call) CHECK((call) == RECTUNION_STATUS_##status)
#define LIMIT (INT64_C(1) << 61)

static void fail(int line, const char *condition) {
    fprintf(stderr, "line %d: %s (last error: %s)\n", line, condition, rectunion_last_error());
    exit(1);
}

static int blames(const char *text) {
    return strstr(rectunion_last_error(), text) != NULL;
}
