/* What the command line cannot be asked in the same way: follow-ups, lazy lists, the oracle, time limits and parts. */
#include "check.h"

static const int32_t target = 3;

static byway_result *follow_up(const byway_result *earlier, byway_question question, const byway_query *query)
{
    byway_result *result;
    OK(byway_follow_up(earlier, question, query, &result));
    return result;
}

static void one_table_answers_many_trips(void)
{
    byway_query query = trip(0, &target), next = BYWAY_INIT(byway_query);
    byway_result *table = solve(diamond(), BYWAY_TABLE, &query), *result;

    CHECK(reads(table, "distance", "2 1 2 0 inf") && reads(table, "worst_case", "5 5 3 0 inf"));
    CHECK(reads(item(table, "routes", 0), "arrival", "2 5"));
    CHECK(integer(item(table, "routes", 4), "outcome") == BYWAY_UNREACHABLE);
    CHECK(count_of(follow_up(table, BYWAY_PARETO, &next), "front") == 2);
    next.limit = 6;
    CHECK(reads(follow_up(table, BYWAY_ROUTE_WITHIN_DEADLINE, &next), "nodes", "0 1 3"));
    next.limit = 4.5;
    CHECK(integer(follow_up(table, BYWAY_ROUTE_WITHIN_DEADLINE, &next), "outcome") == BYWAY_INFEASIBLE);
    FAILS(byway_follow_up(table, BYWAY_ROUTE, &query, &result), BYWAY_ERROR_ARGUMENT, "does not take targets");
}

/* As docs/c.md shows it. */
static void columns_and_items_are_read(void)
{
    byway_query query = trip(0, &target);
    byway_result *table = solve(diamond(), BYWAY_TABLE, &query), *route = solve(diamond(), BYWAY_ROUTE, &query);

    int64_t count;
    byway_read_doubles(table, "worst_case", NULL, 0, &count);        /* how many? */
    double *column = malloc(count * sizeof *column);
    byway_read_doubles(table, "worst_case", column, count, NULL);    /* the whole column in one call */

    byway_result *detour;
    byway_read_item(route, "detours", 1, &detour);                   /* a result of its own, to be freed */

    CHECK(count == 5 && column[2] == 3 && reads(detour, "edges", "4"));
    free(column);
    OK(byway_result_free(detour));
}

/* As docs/c.md shows it. */
static void a_question_is_asked_by_name(void)
{
    byway_query query = BYWAY_INIT(byway_query);
    byway_graph *graph;
    byway_result *route;
    FILE *file = fopen("by-name.csv", "w");

    fputs("from,to,minutes\nFarm,Hospital,10\nFarm,Mill,5\nMill,Hospital,6\n", file);
    fclose(file);
    OK(byway_graph_load("by-name.csv", NULL, &graph));

    byway_argument arguments[] = {
        {"source", BYWAY_TEXT, "Farm", 1},
        {"targets", BYWAY_TEXT, "Hospital", 1},
        {"max_extra", BYWAY_TEXT, "20%", 1},
    };
    query.arguments.items = arguments;
    query.arguments.count = 3;
    byway_ask(graph, "route", &query, &route);
    byway_result_save(route, "route.html");

    CHECK(number(route, "length") == 10 && number(route, "worst_case") == 11);
    CHECK(remove("route.html") == 0);

    query.arguments.items = arguments + 1;
    query.arguments.count = 2;
    FAILS(byway_ask(graph, "route", &query, &route), BYWAY_ERROR_ARGUMENT, "needs source");
}

static void a_strategy_is_asked_on_the_way(void)
{
    const int32_t closed[] = {3}, steps[] = {1, 2};
    byway_query query = trip(0, &target), next = BYWAY_INIT(byway_query);
    byway_result *strategy, *walk;

    query.failures = 1;
    strategy = solve(diamond(), BYWAY_STRATEGY, &query);
    SET(next.failed, closed);
    walk = follow_up(strategy, BYWAY_SIMULATE, &next);
    CHECK(reads(walk, "edges", "2 4"));
    CHECK(reads(walk, "arrived", "1"));
    CHECK(reads(walk, "failed", "3"));
    CHECK(reads(walk, "after_steps", "1"));
    next.source = 2;
    CHECK(reads(follow_up(strategy, BYWAY_CONTINUE, &next), "edges", "4"));
    next.source = 0;
    SET(next.after_steps, steps);
    FAILS(byway_follow_up(strategy, BYWAY_SIMULATE, &next, &walk), BYWAY_ERROR_ARGUMENT, "2 entries for 1");
}

static void simple_routes_end_or_are_cancelled(void)
{
    const int32_t corner = 99;
    byway_query query = trip(0, &target);
    byway_result *paths = solve(diamond(), BYWAY_SIMPLE_ROUTES, &query), *path;

    CHECK(count_of(paths, "paths") == -1);
    CHECK(reads(item(paths, "paths", 2), "length", "5"));
    CHECK(reads(item(paths, "paths", 0), "length", "2"));
    CHECK(integer(item(paths, "paths", 3), "outcome") == BYWAY_UNREACHABLE);

    /* The token holds after the call, even where a time limit was joined to it. */
    query = trip(0, &corner);
    query.time_limit = 1000;
    OK(byway_token_create(&query.token));
    paths = solve(grid(10), BYWAY_SIMPLE_ROUTES, &query);
    OK(byway_token_cancel(query.token));
    FAILS(byway_read_item(paths, "paths", 1000, &path), BYWAY_ERROR_CANCELLED, "cancelled");
    FAILS(byway_read_item(paths, "paths", 1000, &path), BYWAY_ERROR_CANCELLED, "cancelled");
    OK(byway_token_free(query.token));
}

/* It gives the answer in the context to any route by node 1. */
static int32_t oracle(void *context, const int32_t *nodes, const int32_t *edges, int64_t count,
                      int32_t *first, int32_t *last)
{
    const int32_t *answer = context;
    OK(byway_graph_free(diamond()));
    if (count < 2 || nodes[1] != 1 || edges[1] != 1)
        return BYWAY_ACCEPT;
    *first = answer[1];
    *last = answer[2];
    return answer[0];
}

static void the_oracle(void)
{
    int32_t by_nodes[] = {BYWAY_FORBID_NODES, 0, 2};
    int32_t by_edges[] = {BYWAY_FORBID_EDGES, 1, 1};
    int32_t wrong[] = {BYWAY_FORBID_EDGES, 1, 2};
    byway_graph *graph = diamond();
    byway_query query = trip(0, &target);
    byway_result *result;

    query.oracle = oracle;
    query.oracle_context = by_nodes;
    result = solve(graph, BYWAY_PATH, &query);
    CHECK(reads(result, "nodes", "0 2 3") && integer(result, "queries") == 2);
    query.oracle_context = wrong;
    FAILS(byway_solve(graph, BYWAY_PATH, &query, &result), BYWAY_ERROR_REFUSED, "oracle");
    wrong[0] = BYWAY_ABORT;
    FAILS(byway_solve(graph, BYWAY_PATH, &query, &result), BYWAY_ERROR_CANCELLED, "oracle");
    wrong[0] = 9;
    FAILS(byway_solve(graph, BYWAY_PATH, &query, &result), BYWAY_ERROR_ARGUMENT, "answered 9");
    query.oracle_context = by_edges;
    query.targets.count = 0;
    result = solve(graph, BYWAY_DISTANCES, &query);
    CHECK(reads(result, "distance", "0 1 2 4 inf") && reads(item(result, "routes", 3), "edges", "2 3"));
}

static void time_limits(void)
{
    const int32_t inner = 20 * 17 + 17;
    byway_query query = BYWAY_INIT(byway_query);
    byway_result *result;

    /* The ranking routes 10^10 pairs and more, which no thread does in a thousand times the limit. */
    query.time_limit = 0.01;
    query.threads = 1;
    result = solve(grid(400), BYWAY_CRITICAL, &query);
    CHECK(integer(result, "outcome") == BYWAY_TIME_LIMIT && reads(result, "fields", "outcome fields"));
    query = trip(20 * 2 + 2, &inner);
    query.time_limit = 1e-300;
    query.failures = 6;
    query.allow_stranding = 1;
    result = solve(grid(20), BYWAY_STRATEGY, &query);
    CHECK(integer(result, "outcome") == BYWAY_TIME_LIMIT);
    CHECK(number(result, "lower_bound") < number(result, "worst_case"));
}

static int64_t append_part(const byway_result *result, char *parts, int64_t used)
{
    int64_t count;
    OK(byway_read_bytes(result, "part", parts + used, 100000 - used, &count));
    return used + count;
}

static void parts_add_up_to_the_whole(void)
{
    static char parts[100000], expected[100000], merged[100000];
    const int32_t from[] = {0, 5, 35, 20, 7}, to[] = {35, 30, 0, 3, 35}, shares[][2] = {{35, 3}, {30, 0}};
    const double amount[] = {0.1, 12345678.9, 3, 0.007, 2};
    byway_graph *graph = grid(6);
    byway_query query = BYWAY_INIT(byway_query), share;
    byway_result *whole, *result;
    char names[1000];
    int64_t used = 0, name_bytes, count;

    SET(query.demand_from, from);
    SET(query.demand_to, to);
    SET(query.demand, amount);
    query.limit = 30;
    whole = solve(graph, BYWAY_CRITICAL, &query);
    for (int i = 0; i < 2; i++) {
        share = query;
        SET(share.targets, shares[i]);
        used = append_part(result = solve(graph, BYWAY_CRITICAL, &share), parts, used);
        CHECK(number(result, "total_cost") < number(whole, "total_cost"));
    }
    query.parts.items = parts;
    query.parts.count = used;
    result = solve(graph, BYWAY_CRITICAL, &query);
    CHECK(reads(result, "destinations", "0 3 30 35"));
    OK(byway_read_text(whole, "fields", names, sizeof names, &name_bytes));
    for (const char *name = names; name < names + name_bytes; name += strlen(name) + 1) {
        int32_t type;
        OK(byway_field(whole, name, &type, NULL));
        if (type == BYWAY_BYTES || type == BYWAY_LIST || strcmp(name, "destinations") == 0)
            continue;
        OK(byway_read_text(whole, name, expected, sizeof expected, &count));
        OK(byway_read_text(result, name, merged, sizeof merged, NULL));
        CHECK(memcmp(expected, merged, count) == 0);
    }

    query.parts.count = append_part(result, parts, used);
    FAILS(byway_solve(graph, BYWAY_CRITICAL, &query, &result), BYWAY_ERROR_ARGUMENT, "Two parts count");
    query.parts.count = used - 1;
    FAILS(byway_solve(graph, BYWAY_CRITICAL, &query, &result), BYWAY_ERROR_ARGUMENT, "cut short");
    query.parts.count = used;
    query.limit = 31;
    FAILS(byway_solve(graph, BYWAY_CRITICAL, &query, &result), BYWAY_ERROR_ARGUMENT, "another query");
}

int main(void)
{
    one_table_answers_many_trips();
    columns_and_items_are_read();
    a_question_is_asked_by_name();
    a_strategy_is_asked_on_the_way();
    simple_routes_end_or_are_cancelled();
    the_oracle();
    time_limits();
    parts_add_up_to_the_whole();
    return 0;
}
