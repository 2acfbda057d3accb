/* What the tests share. The first check that fails ends the test. */
#ifndef CHECK_H
#define CHECK_H

#include <byway.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) check((condition), #condition, __FILE__, __LINE__)
#define OK(call) CHECK((call) == BYWAY_OK)
/* The call gives this status, and a message with these words in it. */
#define FAILS(call, status, words) CHECK((call) == (status) && strstr(byway_error_message(), (words)) != NULL)
#define COUNT(array) ((int64_t)(sizeof(array) / sizeof *(array)))
#define SET(list, array) ((list).items = (array), (list).count = COUNT(array))

static inline void check(int holds, const char *what, const char *file, int line)
{
    if (!holds) {
        fprintf(stderr, "%s:%d: %s\nThe last error: %s\n", file, line, what, byway_error_message());
        exit(1);
    }
}

static inline double number(const byway_result *result, const char *name)
{
    double value;
    OK(byway_read_doubles(result, name, &value, 1, NULL));
    return value;
}

static inline int32_t integer(const byway_result *result, const char *name)
{
    int32_t value;
    OK(byway_read_ints(result, name, &value, 1, NULL));
    return value;
}

static inline int64_t count_of(const byway_result *result, const char *name)
{
    int64_t count;
    OK(byway_field(result, name, NULL, &count));
    return count;
}

/* Whether a short field, as text with spaces between its elements, is this. */
static inline int reads(const byway_result *result, const char *name, const char *expected)
{
    char text[1000] = "";
    int64_t count;
    OK(byway_read_text(result, name, text, sizeof text, &count));
    for (int64_t i = 0; i + 1 < count; i++)
        text[i] = text[i] ? text[i] : ' ';
    if (strcmp(text, expected) != 0)
        fprintf(stderr, "%s is \"%s\"\n", name, text);
    return strcmp(text, expected) == 0;
}

static inline byway_result *solve(const byway_graph *graph, byway_question question, const byway_query *query)
{
    byway_result *result;
    OK(byway_solve(graph, question, query, &result));
    return result;
}

static inline byway_result *item(const byway_result *result, const char *name, int64_t index)
{
    byway_result *found;
    OK(byway_read_item(result, name, index, &found));
    return found;
}

static inline byway_query trip(int32_t source, const int32_t *target)
{
    byway_query query = BYWAY_INIT(byway_query);
    query.source = source;
    query.targets.items = target;
    query.targets.count = 1;
    return query;
}

/* Two-way edges. From node 0 to node 3 the way by node 1 is 2 long and at worst 6, the way by node 2 is 4 long and
 * at worst 5. Node 4 is alone. */
static inline byway_graph *diamond(void)
{
    const int32_t from[] = {0, 1, 0, 2, 2}, to[] = {1, 3, 2, 3, 3};
    const double weight[] = {1, 1, 2, 2, 3};
    byway_edges edges = BYWAY_INIT(byway_edges);
    byway_graph *graph;
    edges.node_count = 5;
    edges.edge_count = COUNT(from);
    edges.from = from;
    edges.to = to;
    edges.weight = edges.backward = weight;
    OK(byway_graph_create(&edges, &graph));
    return graph;
}

/* A synthetic two-way grid whose weights have two decimals. */
static inline byway_graph *grid(int32_t side)
{
    int32_t *from = (int32_t *)malloc(2 * sizeof *from * side * side);
    int32_t *to = (int32_t *)malloc(2 * sizeof *to * side * side);
    double *weight = (double *)malloc(2 * sizeof *weight * side * side);
    byway_edges edges = BYWAY_INIT(byway_edges);
    byway_graph *graph;
    uint32_t random = 1;
    for (int32_t i = 0; i < 2 * side * side; i++) {
        int32_t node = i / 2, next = i % 2 ? node + 1 : node + side;
        if (next >= side * side || (i % 2 && next % side == 0))
            continue;
        random = random * 1664525 + 1013904223;
        from[edges.edge_count] = node;
        to[edges.edge_count] = next;
        weight[edges.edge_count++] = (1 + (random >> 16) % 999) / 100.0;
    }
    edges.node_count = side * side;
    edges.from = from;
    edges.to = to;
    edges.weight = edges.backward = weight;
    OK(byway_graph_create(&edges, &graph));
    free(from);
    free(to);
    free(weight);
    return graph;
}

#endif
