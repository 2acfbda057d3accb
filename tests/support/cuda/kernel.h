/* What driver.c and a kernel that ptx_to_c.py has translated know of each other. */
#include <stdint.h>

typedef uint32_t u32;
typedef int32_t s32;
typedef uint64_t u64;
typedef int64_t s64;
typedef float f32;
typedef double f64;

enum { FINISHED = -1, MOST_PARAMETERS = 16 };

typedef union {
    u32 u32;
    s32 s32;
    u64 u64;
    s64 s64;
    f32 f32;
    f64 f64;
} Register;

typedef struct {
    u32 index;
    int barrier; /* The one at which it waits; 0 at the start. */
    Register *registers;
} Thread;

typedef struct Group {
    u32 x, y, z, threads;
    void **arguments;
    char *shared_memory;
    u64 shared_bytes;
    /* Each checks an access, and gives its place in the host's memory. */
    void *(*global)(const struct Group *, u64 address, u64 bytes);
    void *(*shared)(const struct Group *, u64 address, u64 bytes);
} Group;

typedef struct {
    int (*run)(const Group *, Thread *);
    int registers;
    int shared_bytes;
    int parameter_bytes[MOST_PARAMETERS]; /* Ends with 0. */
} Kernel;
