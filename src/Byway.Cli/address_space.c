/* Linked into the native program on Linux. It runs before the .NET runtime, and acts only under "ulimit -v".
 *
 * The runtime reserves half of the address space for its heap, and reports a full heap as an exception. The program
 * and its threads must fit the other half, since the runtime aborts if it cannot start a thread of its own. */
#define _GNU_SOURCE
#include <malloc.h>
#include <pthread.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
    MB = 1 << 20,
    /* The code, the libraries and the runtime's own threads. */
    PROGRAM_BYTES = 44 * MB,
    /* What .NET gives a thread on Windows. The default here is usually 8 MB. */
    STACK_BYTES = 3 * MB / 2,
    /* A worker's stack, with room for the further threads that the pool starts while all are busy. */
    WORKER_BYTES = 2 * STACK_BYTES,
};

static void use_small_stacks(void)
{
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    pthread_setattr_default_np(&attributes);
    pthread_attr_destroy(&attributes);
}

static void use_at_most(rlim_t workers)
{
    cpu_set_t cores;
    char count[24];
    if (sched_getaffinity(0, sizeof cores, &cores) == 0 && (rlim_t)CPU_COUNT(&cores) <= workers)
        return;
    snprintf(count, sizeof count, "%llu", (unsigned long long)workers);
    setenv("DOTNET_PROCESSOR_COUNT", count, 0);
}

__attribute__((constructor)) static void fit_address_space(void)
{
    struct rlimit space;
    if (getrlimit(RLIMIT_AS, &space) != 0 || space.rlim_cur == RLIM_INFINITY)
        return;
    if (space.rlim_cur / 2 < PROGRAM_BYTES + WORKER_BYTES) {
        fputs("There is not enough memory to start: byway needs a ulimit -v of 100 MB or more.\n", stderr);
        _exit(2);
    }
    /* Each further arena would reserve 64 MB. */
    mallopt(M_ARENA_MAX, 1);
    use_small_stacks();
    use_at_most((space.rlim_cur / 2 - PROGRAM_BYTES) / WORKER_BYTES);
}
