/* All-pairs batches on one device, against the triple loop and against single searches. */
#ifndef BATCHES_H
#define BATCHES_H

#include "check.h"

enum { CELLS = 3 * 3 + 70 * 70 + 33 * 33 };

static const int32_t sizes[] = {3, 70, 0, 33};

static void make_matrices(double *weights, double *distances)
{
    uint32_t random = 7;
    for (int64_t m = 0; m < COUNT(sizes); m++) {
        int n = sizes[m];
        for (int i = 0; i < n * n; i++) {
            random = random * 1664525 + 1013904223;
            distances[i] = weights[i] =
                i % (n + 1) == 0 ? 0 : (random >> 8) % 16 ? INFINITY : (double)((random >> 16) % 100);
        }
        for (int k = 0; k < n; k++)
            for (int i = 0; i < n; i++)
                for (int j = 0; j < n; j++)
                    distances[i * n + j] = fmin(distances[i * n + j], distances[i * n + k] + distances[k * n + j]);
        weights += n * n;
        distances += n * n;
    }
}

static void check_matrices(const char *device)
{
    static double weights[CELLS], distances[CELLS];
    byway_query query = BYWAY_INIT(byway_query);
    byway_result *result;
    make_matrices(weights, distances);
    query.device = device;
#define SOLVE(type, constant, none)                                                                 \
    do {                                                                                            \
        static type cells[CELLS];                                                                   \
        for (int i = 0; i < CELLS; i++)                                                             \
            cells[i] = isinf(weights[i]) ? none : (type)weights[i];                                 \
        OK(byway_all_pairs_in_place(constant, cells, CELLS, sizes, COUNT(sizes), &query, &result)); \
        CHECK(reads(result, "device", device));                                                     \
        for (int i = 0; i < CELLS; i++)                                                             \
            CHECK(cells[i] == (isinf(distances[i]) ? none : (type)distances[i]));                   \
    } while (0)
    SOLVE(int32_t, BYWAY_INT32, INT32_MAX);
    SOLVE(int64_t, BYWAY_INT64, INT64_MAX);
    SOLVE(float, BYWAY_FLOAT, INFINITY);
    SOLVE(double, BYWAY_DOUBLE, INFINITY);
}

static void check_graphs(const char *device, const char *method)
{
    static double distances[5 * 5 + 81 * 81], row[81];
    const byway_graph *graphs[2];
    const double *next = distances;
    byway_query query = BYWAY_INIT(byway_query), from = query;
    byway_result *result;
    char twice[100];

    graphs[0] = diamond();
    graphs[1] = grid(9);
    query.device = device;
    query.method = method;
    OK(byway_all_pairs(graphs, 2, &query, distances, COUNT(distances), &result));
    snprintf(twice, sizeof twice, "%s %s", device, device);
    CHECK(reads(result, "device", twice));
    snprintf(twice, sizeof twice, "%s %s", method, method);
    CHECK(reads(result, "method", twice));
    for (int g = 0; g < 2; g++) {
        int nodes = g == 0 ? 5 : 81;
        for (from.source = 0; from.source < nodes; from.source++, next += nodes) {
            OK(byway_read_doubles(solve(graphs[g], BYWAY_DISTANCES, &from), "distance", row, nodes, NULL));
            CHECK(memcmp(row, next, nodes * sizeof *row) == 0);
        }
    }
}

#endif
