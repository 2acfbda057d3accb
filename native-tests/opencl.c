/* Batches on the first OpenCL device. */
#include "batches.h"

int main(void)
{
    byway_result *devices;
    char ids[1000];
    int64_t count;

    OK(byway_devices(&devices));
    OK(byway_read_text(devices, "id", ids, sizeof ids, &count));
    CHECK(strcmp(ids, "cpu") == 0);
    for (const char *id = ids; id < ids + count; id += strlen(id) + 1) {
        if (strcmp(id, "opencl:0") == 0) {
            check_matrices(id);
            check_graphs(id, "dense");
            return 0;
        }
    }
    puts("There is no OpenCL device.");
    return getenv("CI") != NULL && strcmp(getenv("CI"), "true") == 0 ? 1 : 77;
}
