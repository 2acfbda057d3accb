/* 100,000 rounds of create, solve and free leave memory flat. */
#include "check.h"
#include <sys/resource.h>

enum { WARM_UP = 50000, ROUNDS = 100000, SLACK_KB = 4096 };

static long peak_after(int rounds, byway_token *token)
{
    const int32_t target = 3;
    struct rusage usage;
    for (int round = 0; round < rounds; round++) {
        byway_graph *graph = diamond();
        byway_query query = trip(0, &target);
        byway_result *route, *detour;
        query.token = token;
        query.time_limit = round % 50 ? 0 : 1000;
        route = solve(graph, BYWAY_ROUTE, &query);
        detour = item(route, "detours", 1);
        CHECK(number(route, "worst_case") == 5 && number(detour, "length") == 3);
        OK(byway_result_free(detour));
        OK(byway_result_free(route));
        OK(byway_graph_free(graph));
    }
    CHECK(getrusage(RUSAGE_SELF, &usage) == 0);
    return usage.ru_maxrss;
}

int main(void)
{
    byway_token *token;
    long warm, after;
    OK(byway_token_create(&token));
    /* The collector first fills its nursery, whose size depends on the machine. The slack is 42 bytes a round. */
    warm = peak_after(WARM_UP, token);
    after = peak_after(ROUNDS, token);
    printf("Peak memory: %ld kB when warm, %ld kB after %d more rounds\n", warm, after, ROUNDS);
    CHECK(after <= warm + SLACK_KB);
    return 0;
}
