/* Every slip of the caller's gives a status and a message, and the library goes on working. */
#include "check.h"
#include <sys/wait.h>
#include <unistd.h>

static const int32_t target = 3;

static void handles(void)
{
    byway_graph *graph = diamond(), *freed = diamond();
    byway_query query = trip(0, &target);
    byway_result *route = solve(graph, BYWAY_ROUTE, &query), *result = route;
    double value;

    OK(byway_graph_free(freed));
    CHECK(diamond() != freed);
    FAILS(byway_solve(NULL, BYWAY_PATH, &query, &result), BYWAY_ERROR_HANDLE, "byway_graph is NULL");
    CHECK(result == NULL);
    FAILS(byway_solve(freed, BYWAY_PATH, &query, &result), BYWAY_ERROR_HANDLE, "freed");
    FAILS(byway_graph_free(freed), BYWAY_ERROR_HANDLE, "freed");
    FAILS(byway_solve((byway_graph *)route, BYWAY_PATH, &query, &result), BYWAY_ERROR_HANDLE, "is a byway_result");
    FAILS(byway_result_free((byway_result *)graph), BYWAY_ERROR_HANDLE, "is a byway_graph");
    FAILS(byway_token_cancel((byway_token *)&value), BYWAY_ERROR_HANDLE, "never was one");
    FAILS(byway_solve(graph, BYWAY_RECOVER, &query, &result), BYWAY_ERROR_HANDLE, "NULL");
    FAILS(byway_solve(graph, BYWAY_PATH, &query, NULL), BYWAY_ERROR_ARGUMENT, "NULL");

    /* A result outlives its graph, and an item its list. */
    OK(byway_graph_free(graph));
    result = item(route, "shortest", 0);
    OK(byway_result_free(route));
    CHECK(reads(item(result, "detours", 1), "nodes", "1 0 2 3"));
    FAILS(byway_read_doubles(route, "length", &value, 1, NULL), BYWAY_ERROR_HANDLE, "freed");
}

static void fields(void)
{
    byway_query query = trip(0, &target);
    byway_result *route = solve(diamond(), BYWAY_ROUTE, &query), *result;
    int32_t nodes[3] = {7, 7, 7};
    int64_t count = 0;
    double value;
    char text[4];

    OK(byway_read_ints(route, "nodes", NULL, 0, &count));
    CHECK(count == 3);
    count = 0;
    FAILS(byway_read_ints(route, "nodes", nodes, 2, &count), BYWAY_ERROR_BUFFER, "3 are needed");
    CHECK(count == 3 && nodes[0] == 7);
    FAILS(byway_read_ints(route, "nodes", nodes, -1, NULL), BYWAY_ERROR_BUFFER, "3 are needed");
    FAILS(byway_read_ints(route, "nodes", NULL, 3, NULL), BYWAY_ERROR_ARGUMENT, "NULL");
    FAILS(byway_read_text(route, "fields", text, sizeof text, NULL), BYWAY_ERROR_BUFFER, "room for 4");
    FAILS(byway_read_doubles(route, "nodes", &value, 1, NULL), BYWAY_ERROR_ARGUMENT, "BYWAY_INT32");
    FAILS(byway_read_text(route, "detours", text, sizeof text, NULL), BYWAY_ERROR_ARGUMENT, "BYWAY_LIST");
    FAILS(byway_read_doubles(route, "worst", &value, 1, NULL), BYWAY_ERROR_NOT_FOUND, "worst_case");
    FAILS(byway_read_doubles(route, NULL, &value, 1, NULL), BYWAY_ERROR_ARGUMENT, "name is NULL");
    FAILS(byway_read_doubles(route, "\xff", &value, 1, NULL), BYWAY_ERROR_ARGUMENT, "UTF-8");
    FAILS(byway_read_item(route, "detours", 2, &result), BYWAY_ERROR_RANGE, "no item 2");
    FAILS(byway_read_item(route, "detours", -1, &result), BYWAY_ERROR_RANGE, "no item -1");
    FAILS(byway_read_item(route, "detours", INT64_C(1) << 32, &result), BYWAY_ERROR_RANGE, "no item");
    FAILS(byway_follow_up(route, BYWAY_CONTINUE, NULL, &result), BYWAY_ERROR_ARGUMENT, "no follow-up");
}

static int32_t never_called(void *context, const int32_t *nodes, const int32_t *edges, int64_t count,
                            int32_t *first, int32_t *last)
{
    (void)context, (void)nodes, (void)edges, (void)count, (void)first, (void)last;
    abort();
}

/* The refusal names the member, which shows that the library has it in the same place as the header. */
static void members_that_a_question_does_not_take(void)
{
    const byway_ints ints = {&target, 1};
    const double one = 1;
    const byway_doubles doubles = {&one, 1};
    const byway_bytes bytes = {&one, 1};
    byway_graph *graph = diamond();
    byway_result *result;
#define REFUSED_BY(question, member, value)                                                               \
    do {                                                                                                  \
        byway_query query = BYWAY_INIT(byway_query);                                                      \
        query.member = value;                                                                             \
        FAILS(byway_solve(graph, question, &query, &result), BYWAY_ERROR_ARGUMENT, "take " #member "."); \
    } while (0)
#define REFUSED(member, value) REFUSED_BY(BYWAY_INFO, member, value)
    REFUSED(source, 1); REFUSED(targets, ints); REFUSED(closed_edges, ints); REFUSED(closed_nodes, ints);
    REFUSED(safe_edges, ints); REFUSED(allow_stranding, 1); REFUSED(failing, 1); REFUSED(failures, 1);
    REFUSED(timing, 1); REFUSED(greedy, 1); REFUSED(horizon, 1); REFUSED(reach, 1); REFUSED(limit, 1);
    REFUSED(method, "auto"); REFUSED(device, "cpu"); REFUSED(along, ints); REFUSED(probabilities, doubles);
    REFUSED(failed, ints); REFUSED(after_steps, ints); REFUSED(oracle, never_called); REFUSED(second, graph);
    REFUSED(changes, 1); REFUSED(more_changes, 1); REFUSED(neighbourhood, 1); REFUSED(scope, 1); REFUSED(sources, ints);
    REFUSED(demand_from, ints); REFUSED(demand_to, ints); REFUSED(demand, doubles); REFUSED(groups, ints);
    REFUSED(candidates, ints); REFUSED(two_way, 1); REFUSED(parts, bytes);
    REFUSED_BY(BYWAY_DISTANCES, demand_file, "trips.csv");
}

static void queries(void)
{
    const int32_t beyond = 5;
    byway_graph *graph = diamond();
    byway_result *result;
    struct { byway_query known; int64_t later; } larger;
#define WRONG(question, change, status, words)                             \
    do {                                                                   \
        byway_query query = trip(0, &target);                              \
        change;                                                            \
        FAILS(byway_solve(graph, question, &query, &result), status, words); \
    } while (0)
    WRONG(0, (void)0, BYWAY_ERROR_ARGUMENT, "question is 0");
    WRONG(BYWAY_SIMULATE, (void)0, BYWAY_ERROR_ARGUMENT, "byway_follow_up");
    WRONG(BYWAY_PATH, query.size = 0, BYWAY_ERROR_ARGUMENT, "BYWAY_INIT");
    WRONG(BYWAY_PATH, query.size = offsetof(byway_query, notice) - 8, BYWAY_ERROR_ARGUMENT, "BYWAY_INIT");
    WRONG(BYWAY_PATH, query.targets.count = 0, BYWAY_ERROR_ARGUMENT, "target");
    WRONG(BYWAY_PATH, query.targets.count = -1, BYWAY_ERROR_RANGE, "count of targets");
    WRONG(BYWAY_PATH, query.targets.items = NULL, BYWAY_ERROR_ARGUMENT, "targets is NULL");
    WRONG(BYWAY_PATH, query.threads = -1, BYWAY_ERROR_RANGE, "threads");
    WRONG(BYWAY_PATH, query.time_limit = NAN, BYWAY_ERROR_ARGUMENT, "time_limit");
    WRONG(BYWAY_PATH, (query.closed_edges.items = &beyond, query.closed_edges.count = 1), BYWAY_ERROR_RANGE, "5 edges");
    WRONG(BYWAY_ROUTE, query.failing = 2, BYWAY_ERROR_ARGUMENT, "failing is 2");
    WRONG(BYWAY_ROUTE, query.allow_stranding = 2, BYWAY_ERROR_ARGUMENT, "0 or 1");
    WRONG(BYWAY_ROUTE, query.method = "sweep", BYWAY_ERROR_ARGUMENT, "contraction");
    WRONG(BYWAY_ROUTE_WITHIN_LENGTH, query.limit = NAN, BYWAY_ERROR_ARGUMENT, "limit");
    WRONG(BYWAY_LOOK_AHEAD, query.reach = 1.5, BYWAY_ERROR_ARGUMENT, "whole number");
    WRONG(BYWAY_STRATEGY, query.failures = 65, BYWAY_ERROR_REFUSED, "64 failures");
    WRONG(BYWAY_EXPECTED, (void)0, BYWAY_ERROR_ARGUMENT, "probabilit");
    WRONG(BYWAY_REPLACE, query.device = "abacus", BYWAY_ERROR_REFUSED, "No device");
    for (byway_question question = BYWAY_PATH; question <= BYWAY_CRITICAL; question++) {
        const int32_t nodes[] = {-1, 5};
        int takes_source = question != BYWAY_TREE && question != BYWAY_TABLE && question != BYWAY_LOOK_AHEAD_TABLE &&
                           question != BYWAY_STRATEGY_TABLE && question != BYWAY_CRITICAL;
        for (int i = 0; i < 4; i++) {
            const double chances[5] = {0};
            byway_query query = i < 2 ? trip(0, &nodes[i]) : trip(nodes[i - 2], &target);
            if (i < 2 ? question == BYWAY_DISTANCES : !takes_source)
                continue;
            query.targets.count = question != BYWAY_DISTANCES;
            query.second = question == BYWAY_RECOVER ? graph : NULL;
            if (question == BYWAY_EXPECTED)
                SET(query.probabilities, chances);
            FAILS(byway_solve(graph, question, &query, &result), BYWAY_ERROR_RANGE, "5 nodes");
        }
    }

    /* A caller built against the first release's header. What follows its struct is not read. */
    larger.known = trip(0, &target);
    larger.known.size = offsetof(byway_query, notice);
    larger.known.notice = 99;
    CHECK(number(solve(graph, BYWAY_PATH, &larger.known), "length") == 2);

    /* A caller built against a later header. */
    larger.known = trip(0, &target);
    larger.known.size = sizeof larger;
    larger.later = 0;
    CHECK(number(solve(graph, BYWAY_PATH, &larger.known), "length") == 2);
    larger.later = 1;
    FAILS(byway_solve(graph, BYWAY_PATH, &larger.known, &result), BYWAY_ERROR_ARGUMENT, "later version");
}

static void what_lies_behind_an_error(void)
{
    const int32_t from[] = {0, 1, 2}, to[] = {1, 2, 1}, end = 2;
    const double weight[] = {1, -3, 2.5};
    byway_edges edges = {sizeof edges, 3, 3, from, to, weight, NULL, {NULL, 0}};
    byway_query query = trip(0, &end);
    const byway_graph *batch[2];
    byway_graph *graph;
    byway_result *result, *details;
    double distances[34];

    OK(byway_graph_create(&edges, &graph));
    FAILS(byway_solve(graph, BYWAY_ROUTE, &query, &result), BYWAY_ERROR_REFUSED, "Edge 1: weight -3");
    OK(byway_error_details(&details));
    CHECK(integer(details, "edge") == 1 && integer(details, "member") == -1 && count_of(details, "nodes") == 0);

    batch[0] = diamond();
    batch[1] = graph;
    FAILS(byway_all_pairs(batch, 2, NULL, distances, COUNT(distances), &result), BYWAY_ERROR_NEGATIVE_CYCLE, "-0.5");
    OK(byway_error_details(&details));
    CHECK(integer(details, "member") == 1 && number(details, "length") == -0.5 && count_of(details, "edges") == 2);
}

static void a_fork(void)
{
    byway_graph *graph = diamond();
    byway_result *result;
    int status;
    pid_t child;
    /* A collection in the child cannot stop a pool thread that was still running at the fork. */
    sleep(1);
    child = fork();
    if (child == 0) {
        alarm(60);
        FAILS(byway_solve(graph, BYWAY_CRITICAL, NULL, &result), BYWAY_ERROR_FORKED, "fork");
        /* Enough refusals to need the collector, whose helper threads are gone. */
        for (int i = 0; i < 300000; i++)
            CHECK(byway_solve(graph, BYWAY_CRITICAL, NULL, &result) == BYWAY_ERROR_FORKED && result == NULL);
        _exit(0);
    }
    CHECK(waitpid(child, &status, 0) == child && status == 0);
    OK(byway_solve(graph, BYWAY_CRITICAL, NULL, &result));
}

int main(void)
{
    CHECK(strcmp(byway_error_message(), "") == 0);
    CHECK(strcmp(byway_version(), VERSION) == 0);
    handles();
    fields();
    members_that_a_question_does_not_take();
    queries();
    what_lies_behind_an_error();
    a_fork();
    return 0;
}
