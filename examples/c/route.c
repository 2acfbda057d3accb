/* The robust route in a network file: route NETWORK FROM TO */
#include <byway.h>
#include <stdio.h>
#include <stdlib.h>

static void check(byway_status status)
{
    if (status != BYWAY_OK) {
        fprintf(stderr, "%s\n", byway_error_message());
        exit(2);
    }
}

int main(int argc, char **argv)
{
    byway_graph *graph;
    byway_result *route;
    byway_query query = BYWAY_INIT(byway_query);
    int32_t target;
    int64_t edges;
    double length, worst_case;

    if (argc != 4)
        return 2;
    check(byway_graph_load(argv[1], NULL, &graph));
    check(byway_graph_find_node(graph, argv[2], &query.source));
    check(byway_graph_find_node(graph, argv[3], &target));
    query.targets.items = &target;
    query.targets.count = 1;

    check(byway_solve(graph, BYWAY_ROUTE, &query, &route));
    check(byway_field(route, "edges", NULL, &edges));
    check(byway_read_doubles(route, "length", &length, 1, NULL));
    check(byway_read_doubles(route, "worst_case", &worst_case, 1, NULL));
    printf("%d edges, length %.15g, worst case %.15g\n", (int)edges, length, worst_case);

    byway_result_free(route);
    byway_graph_free(graph);
    return 0;
}
