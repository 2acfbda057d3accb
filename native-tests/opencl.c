/* Batches on the first OpenCL device, whose driver leaves the host's signal handlers as they were. */
#include "batches.h"
#include <signal.h>

enum { SIGNALS = 32 };

static void on_signal(int signal) { (void)signal; }

static void read_handlers(struct sigaction *actions)
{
    for (int signal = 1; signal < SIGNALS; signal++)
        CHECK(sigaction(signal, NULL, &actions[signal]) == 0);
}

static void check_handlers(const struct sigaction *before)
{
    struct sigaction now[SIGNALS];
    read_handlers(now);
    for (int signal = 1; signal < SIGNALS; signal++)
        CHECK(now[signal].sa_handler == before[signal].sa_handler);
}

int main(void)
{
    byway_result *devices;
    char ids[1000];
    int64_t count;
    struct sigaction handlers[SIGNALS];

    /* The first call starts the runtime, which has handlers of its own. */
    OK(byway_graph_free(diamond()));
    CHECK(signal(SIGTERM, on_signal) != SIG_ERR);
    read_handlers(handlers);

    OK(byway_devices(&devices));
    check_handlers(handlers);
    OK(byway_read_text(devices, "id", ids, sizeof ids, &count));
    CHECK(strcmp(ids, "cpu") == 0);
    for (const char *id = ids; id < ids + count; id += strlen(id) + 1) {
        if (strcmp(id, "opencl:0") == 0) {
            check_matrices(id);
            check_graphs(id, "dense");
            check_handlers(handlers);
            return 0;
        }
    }
    puts("There is no OpenCL device.");
    return getenv("CI") != NULL && strcmp(getenv("CI"), "true") == 0 ? 1 : 77;
}
