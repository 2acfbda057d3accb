/* Times libbyway as a C caller sees it: libbyway NETWORK SOURCE TARGET. It prints one JSON line a job. */
#define _POSIX_C_SOURCE 200809L
#include <byway.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { RUNS = 25 };

static void check(byway_status status)
{
    if (status != BYWAY_OK) {
        fprintf(stderr, "%s\n", byway_error_message());
        exit(2);
    }
}

static double now_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

static void *read_all(const byway_result *result, const char *name, int64_t *count)
{
    int32_t type;
    void *values;
    check(byway_field(result, name, &type, count));
    values = malloc(*count * sizeof(double));
    if (type == BYWAY_INT32)
        check(byway_read_ints(result, name, values, *count, NULL));
    else
        check(byway_read_doubles(result, name, values, *count, NULL));
    return values;
}

/* Solves, reads the field into the buffer and frees the result. The checksum is the sum of its finite values. */
static void job(const char *name, const byway_graph *graph, byway_question question, const byway_query *query,
                const char *field, double *buffer, int64_t capacity)
{
    double solve = INFINITY, whole = INFINITY, sum = 0;
    int64_t count = 0;
    for (int run = 0; run < RUNS; run++) {
        byway_result *result;
        double start = now_ms();
        check(byway_solve(graph, question, query, &result));
        solve = fmin(solve, now_ms() - start);
        check(byway_read_doubles(result, field, buffer, capacity, &count));
        check(byway_result_free(result));
        whole = fmin(whole, now_ms() - start);
    }
    for (int64_t i = 0; i < count; i++)
        sum += isfinite(buffer[i]) ? buffer[i] : 0;
    printf("{\"job\":\"%s\",\"solve_ms\":%g,\"ms\":%g,\"checksum\":%.17g}\n", name, solve, whole, sum);
}

static void create(const char *name, const byway_edges *edges)
{
    double best = INFINITY;
    for (int run = 0; run < 3; run++) {
        byway_graph *graph;
        double start = now_ms();
        check(byway_graph_create(edges, &graph));
        best = fmin(best, now_ms() - start);
        check(byway_graph_free(graph));
    }
    printf("{\"job\":\"%s\",\"ms\":%g,\"edges\":%lld}\n", name, best, (long long)edges->edge_count);
}

int main(int argc, char **argv)
{
    byway_query query = BYWAY_INIT(byway_query);
    byway_edges edges = BYWAY_INIT(byway_edges);
    byway_graph *graph;
    byway_result *info;
    int32_t target, nodes;
    double *buffer, *weight;

    if (argc != 4)
        return 2;
    check(byway_graph_load(argv[1], NULL, &graph));
    check(byway_solve(graph, BYWAY_INFO, NULL, &info));
    check(byway_read_ints(info, "node_count", &nodes, 1, NULL));
    check(byway_graph_find_node(graph, argv[3], &target));
    buffer = malloc(nodes * sizeof *buffer);
    query.targets = (byway_ints){&target, 1};
    job("tree", graph, BYWAY_TREE, &query, "distance", buffer, nodes);
    job("table", graph, BYWAY_TABLE, &query, "worst_survivable", buffer, nodes);
    check(byway_graph_find_node(graph, argv[2], &query.source));
    job("route", graph, BYWAY_ROUTE, &query, "worst_survivable", buffer, nodes);
    job("replace", graph, BYWAY_REPLACE, &query, "replacement_length", buffer, nodes);

    edges.node_count = nodes;
    edges.from = read_all(info, "from", &edges.edge_count);
    edges.to = read_all(info, "to", &edges.edge_count);
    edges.weight = weight = read_all(info, "weight", &edges.edge_count);
    create("whole", &edges);
    for (int64_t edge = 0; edge < edges.edge_count; edge++)
        weight[edge] /= 13.9;
    create("fractions", &edges);
    return 0;
}
