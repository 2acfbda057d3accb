/*
 * A mock libcuda.so.1 with one card, which runs the program's own PTX on the processor.
 *
 * It is as lazy as the API allows: a stream does nothing until it is waited for, so memory that is reused too early
 * gives wrong answers. It aborts on a call without a context, a copy from memory that is not pinned, an access out of
 * bounds or out of alignment, and threads that part ways at a barrier.
 *
 *   MOCK_CUDA_SOURCES   this folder
 *   MOCK_CUDA_WORK      a folder for compiled kernels, and for "totals": bytes sent, bytes fetched, arrays not freed
 *   MOCK_CUDA_FREE      the free bytes of its 80 GB
 */
#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "kernel.h"

#define DEMAND(condition) ((condition) ? (void)0 : (fprintf(stderr, "mock CUDA: not %s\n", #condition), abort()))

enum { SUCCESS, INVALID_VALUE, OUT_OF_MEMORY, NOT_FOUND = 500 };
enum { MOST_REGIONS = 32, MOST_THREADS = 1024, MOST_PARAMETER_BYTES = 16, GARBAGE = 0xA5 };

static const u64 TOTAL_BYTES = 80000000000;

/* A device address is the number of its array, from 1, above these bits, and an offset in them. */
static const int OFFSET_BITS = 40;

typedef struct {
    char *start;
    u64 bytes;
} Region;

/* A launch if it has a kernel, and otherwise a copy. */
typedef struct Command {
    struct Command *next;
    const Kernel *kernel;
    u32 x, y, z, threads;
    _Alignas(8) char arguments[MOST_PARAMETERS][MOST_PARAMETER_BYTES];
    u64 device, bytes;
    void *host;
    int is_upload;
} Command;

typedef struct {
    Command *first, **end;
} Stream;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static Region arrays[MOST_REGIONS], pinned[MOST_REGIONS];
static _Atomic u64 used_bytes, sent_bytes, fetched_bytes, live_arrays;
static _Thread_local int contexts;

static u64 free_bytes(void) {
    const char *given = getenv("MOCK_CUDA_FREE");
    return (given ? strtoull(given, NULL, 10) : TOTAL_BYTES) - used_bytes;
}

static int add_region(Region *regions, u64 bytes) {
    DEMAND(contexts > 0 && bytes > 0);
    pthread_mutex_lock(&lock);
    int i = 1;
    while (regions[i].start)
        DEMAND(++i < MOST_REGIONS);
    regions[i] = (Region){memset(malloc(bytes), GARBAGE, bytes), bytes};
    pthread_mutex_unlock(&lock);
    return i;
}

static void *in_array(u64 address, u64 bytes) {
    u64 array = address >> OFFSET_BITS, offset = address - (array << OFFSET_BITS);
    DEMAND(array < MOST_REGIONS && offset + bytes <= arrays[array].bytes);
    return arrays[array].start + offset;
}

static void *in_global(const Group *group, u64 address, u64 bytes) {
    DEMAND(group && (address & (bytes - 1)) == 0);
    return in_array(address, bytes);
}

static void *in_shared(const Group *group, u64 address, u64 bytes) {
    DEMAND((address & (bytes - 1)) == 0 && address < group->shared_bytes && address + bytes <= group->shared_bytes);
    return group->shared_memory + address;
}

static void run_group(const Kernel *kernel, Group *group) {
    Thread threads[MOST_THREADS];
    size_t register_bytes = sizeof(Register) * kernel->registers * group->threads;
    Register *registers = memset(malloc(register_bytes), GARBAGE, register_bytes);
    group->shared_memory = memset(malloc(group->shared_bytes + 1), GARBAGE, group->shared_bytes);
    for (u32 i = 0; i < group->threads; i++)
        threads[i] = (Thread){i, 0, registers + i * kernel->registers};
    while (threads[0].barrier != FINISHED) {
        for (u32 i = 0; i < group->threads; i++) {
            threads[i].barrier = kernel->run(group, &threads[i]);
            DEMAND(threads[i].barrier == threads[0].barrier);
        }
    }
    free(group->shared_memory);
    free(registers);
}

static void run_grid(Command *launch) {
    void *arguments[MOST_PARAMETERS];
    for (int i = 0; i < MOST_PARAMETERS; i++)
        arguments[i] = launch->arguments[i];
    Group group = {0, 0, 0, launch->threads, arguments, NULL, launch->kernel->shared_bytes, in_global, in_shared};
    for (group.z = 0; group.z < launch->z; group.z++)
        for (group.y = 0; group.y < launch->y; group.y++)
            for (group.x = 0; group.x < launch->x; group.x++)
                run_group(launch->kernel, &group);
}

static int queue(Stream *stream, Command command) {
    DEMAND(contexts > 0 && stream);
    *stream->end = memcpy(malloc(sizeof command), &command, sizeof command);
    stream->end = &(*stream->end)->next;
    return SUCCESS;
}

static int queue_copy(Stream *stream, u64 device, char *host, u64 bytes, int is_upload) {
    int is_pinned = 0;
    for (Region *region = pinned; region < pinned + MOST_REGIONS; region++)
        is_pinned |= region->start && region->start <= host && host + bytes <= region->start + region->bytes;
    DEMAND(is_pinned);
    *(is_upload ? &sent_bytes : &fetched_bytes) += bytes;
    return queue(stream, (Command){.device = device, .host = host, .bytes = bytes, .is_upload = is_upload});
}

__attribute__((destructor)) static void write_totals(void) {
    char path[4096];
    snprintf(path, sizeof path, "%s/totals", getenv("MOCK_CUDA_WORK"));
    FILE *file = fopen(path, "w");
    fprintf(file, "%lu %lu %lu\n", (u64)sent_bytes, (u64)fetched_bytes, (u64)live_arrays);
    fclose(file);
}

int cuInit(unsigned flags) { return flags == 0 ? SUCCESS : INVALID_VALUE; }

int cuGetErrorString(int error, const char **text) {
    *text = error == OUT_OF_MEMORY ? "out of memory" : "invalid argument";
    return SUCCESS;
}

int cuDeviceGetCount(int *count) { return *count = 1, SUCCESS; }

int cuDeviceGet(int *device, int ordinal) { return *device = ordinal, SUCCESS; }

int cuDeviceGetName(char *name, int length, int device) {
    snprintf(name, length, "mock card %d", device);
    return SUCCESS;
}

int cuDeviceTotalMem_v2(size_t *bytes, int device) { return *bytes = TOTAL_BYTES, device; }

/* 100 multiprocessors at 1 GHz, of compute capability 9.0, with one lane of doubles for two of floats. */
int cuDeviceGetAttribute(int *value, int attribute, int device) {
    static const int values[][2] = {{13, 1000000}, {16, 100}, {75, 9}, {76, 0}, {87, 2}};
    for (size_t i = 0; i < sizeof values / sizeof *values; i++) {
        if (values[i][0] == attribute && device == 0)
            return *value = values[i][1], SUCCESS;
    }
    return INVALID_VALUE;
}

int cuDevicePrimaryCtxRetain(void **context, int device) { return *context = &lock, device; }

int cuCtxPushCurrent_v2(void *context) {
    DEMAND(context == &lock && contexts++ == 0);
    return SUCCESS;
}

int cuCtxPopCurrent_v2(void **context) {
    DEMAND(contexts-- == 1);
    return *context = &lock, SUCCESS;
}

int cuMemGetInfo_v2(size_t *free, size_t *total) {
    DEMAND(contexts > 0);
    *free = free_bytes();
    *total = TOTAL_BYTES;
    return SUCCESS;
}

int cuMemAlloc_v2(u64 *address, size_t bytes) {
    if (bytes > free_bytes())
        return OUT_OF_MEMORY;
    used_bytes += bytes;
    live_arrays++;
    *address = (u64)add_region(arrays, bytes) << OFFSET_BITS;
    return SUCCESS;
}

int cuMemFree_v2(u64 address) {
    Region *array = &arrays[address >> OFFSET_BITS];
    DEMAND(contexts > 0 && in_array(address, 1) == array->start);
    pthread_mutex_lock(&lock);
    used_bytes -= array->bytes;
    live_arrays--;
    free(array->start);
    *array = (Region){0};
    pthread_mutex_unlock(&lock);
    return SUCCESS;
}

int cuMemHostAlloc(void **address, size_t bytes, unsigned flags) {
    *address = pinned[add_region(pinned, bytes)].start;
    return flags == 0 ? SUCCESS : INVALID_VALUE;
}

int cuStreamCreate(Stream **stream, unsigned flags) {
    DEMAND(contexts > 0 && flags <= 1);
    *stream = calloc(1, sizeof **stream);
    (*stream)->end = &(*stream)->first;
    return SUCCESS;
}

int cuMemcpyHtoDAsync_v2(u64 target, void *source, size_t bytes, Stream *stream) {
    return queue_copy(stream, target, source, bytes, 1);
}

int cuMemcpyDtoHAsync_v2(void *target, u64 source, size_t bytes, Stream *stream) {
    return queue_copy(stream, source, target, bytes, 0);
}

int cuStreamSynchronize(Stream *stream) {
    DEMAND(contexts > 0);
    while (stream->first) {
        Command *command = stream->first;
        if (command->kernel)
            run_grid(command);
        else if (command->is_upload)
            memcpy(in_array(command->device, command->bytes), command->host, command->bytes);
        else
            memcpy(command->host, in_array(command->device, command->bytes), command->bytes);
        stream->first = command->next;
        free(command);
    }
    stream->end = &stream->first;
    return SUCCESS;
}

int cuModuleLoadData(void **module, const char *ptx) {
    DEMAND(contexts > 0);
    u64 hash = 0;
    for (const char *letter = ptx; *letter; letter++)
        hash = hash * 1000003 + *letter;
    char path[4096], command[512];
    snprintf(path, sizeof path, "%s/%lx.so", getenv("MOCK_CUDA_WORK"), hash);
    if (access(path, F_OK) != 0) {
        snprintf(command, sizeof command,
                 "python3 \"$MOCK_CUDA_SOURCES/ptx_to_c.py\" | cc -xc - -Og -fwrapv -fno-strict-aliasing -shared -fPIC "
                 "-I\"$MOCK_CUDA_SOURCES\" -o \"$MOCK_CUDA_WORK/%lx.so\"",
                 hash);
        FILE *compiler = popen(command, "w");
        fputs(ptx, compiler);
        pclose(compiler);
    }
    *module = dlopen(path, RTLD_NOW);
    return *module ? SUCCESS : INVALID_VALUE;
}

int cuModuleGetFunction(const Kernel **kernel, void *module, const char *name) {
    *kernel = dlsym(module, name);
    return *kernel ? SUCCESS : NOT_FOUND;
}

int cuLaunchKernel(const Kernel *kernel, u32 x, u32 y, u32 z, u32 threads_x, u32 threads_y, u32 threads_z,
                   u32 shared_bytes, Stream *stream, void **arguments, void **extra) {
    DEMAND(x > 0 && y > 0 && z > 0 && x <= INT32_MAX && y <= 65535 && z <= 65535);
    DEMAND(threads_x <= MOST_THREADS && threads_y == 1 && threads_z == 1 && shared_bytes == 0 && !extra);
    Command launch = {.kernel = kernel, .x = x, .y = y, .z = z, .threads = threads_x};
    for (int i = 0; kernel->parameter_bytes[i] > 0; i++)
        memcpy(launch.arguments[i], arguments[i], kernel->parameter_bytes[i]);
    return queue(stream, launch);
}
