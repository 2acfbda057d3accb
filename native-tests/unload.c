/* unload LIBRARY: the runtime's threads and signal handlers outlive dlclose, so the library must stay in memory. */
#define _GNU_SOURCE
#include <byway.h>
#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

static int fail(const char *what)
{
    fprintf(stderr, "%s\n", what);
    return 1;
}

int main(int argc, char **argv)
{
    byway_status (*create)(byway_token **);
    byway_token *token;
    void *library = argc == 2 ? dlopen(argv[1], RTLD_NOW) : NULL;
    void *symbol = library ? dlsym(library, "byway_token_create") : NULL;

    if (symbol == NULL)
        return fail("The library cannot be loaded.");
    memcpy(&create, &symbol, sizeof create);
    if (create(&token) != BYWAY_OK || dlclose(library) != 0)
        return fail("The library cannot be used and closed.");
    if (dlopen(argv[1], RTLD_NOW | RTLD_NOLOAD) == NULL)
        return fail("dlclose unloaded the library.");
    return create(&token) == BYWAY_OK ? 0 : fail("The library no longer works.");
}
