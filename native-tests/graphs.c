/* Graphs from arrays, from files, from other graphs and from snapshots. */
#include "check.h"

static byway_graph *restored(const byway_graph *graph)
{
    byway_result *info = solve(graph, BYWAY_INFO, NULL);
    int64_t count = count_of(info, "snapshot");
    char *bytes = malloc(count);
    byway_graph *copy;
    OK(byway_read_bytes(info, "snapshot", bytes, count, NULL));
    for (int64_t i = 0; i < count; i++) {
        CHECK(byway_graph_restore(bytes, i, &copy) == BYWAY_ERROR_ARGUMENT);
        bytes[i] ^= 1;
        CHECK(byway_graph_restore(bytes, count, &copy) == BYWAY_ERROR_ARGUMENT);
        bytes[i] ^= 1;
    }
    OK(byway_graph_restore(bytes, count, &copy));
    free(bytes);
    return copy;
}

static byway_graph *restored_whole(const byway_graph *graph)
{
    byway_result *info = solve(graph, BYWAY_INFO, NULL);
    int64_t count = count_of(info, "whole_snapshot");
    char *bytes = malloc(count);
    byway_graph *copy;
    OK(byway_read_bytes(info, "whole_snapshot", bytes, count, NULL));
    FAILS(byway_graph_restore(bytes, count - 1, &copy), BYWAY_ERROR_ARGUMENT, "damaged");
    OK(byway_graph_restore(bytes, count, &copy));
    free(bytes);
    return copy;
}

static void from_arrays(void)
{
    int32_t from[] = {0, 1, 0, 3}, to[] = {1, 2, 2, 2}, no_through[] = {1};
    double weight[] = {0.1, 0.2, 0.3, 7}, backward[] = {INFINITY, INFINITY, INFINITY, 0.25};
    const int32_t target = 3, direct[] = {2};
    byway_edges edges = {sizeof edges, 4, 4, from, to, weight, backward, {NULL, 0}};
    byway_query query = trip(0, &target);
    byway_graph *graph, *zoned;
    byway_result *paths, *info;

    OK(byway_graph_create(&edges, &graph));
    SET(edges.no_through, no_through);
    OK(byway_graph_create(&edges, &zoned));
    weight[1] = NAN;
    paths = solve(graph, BYWAY_SIMPLE_ROUTES, &query);
    CHECK(reads(item(paths, "paths", 0), "length", "0.55") && reads(item(paths, "paths", 1), "length", "0.55"));
    info = solve(restored(zoned), BYWAY_INFO, NULL);
    CHECK(reads(info, "weight", "0.1 0.2 0.3 7"));
    CHECK(reads(info, "backward", "inf inf inf 0.25"));
    CHECK(reads(info, "no_through", "1"));
    CHECK(reads(info, "from", "0 1 0 3") && reads(info, "to", "1 2 2 2") && reads(info, "node_count", "4"));
    SET(query.closed_edges, direct);
    CHECK(integer(solve(zoned, BYWAY_PATH, &query), "outcome") == BYWAY_UNREACHABLE);
    FAILS(byway_graph_find_node(graph, "1", &from[0]), BYWAY_ERROR_REFUSED, "not read from a file");

    FAILS(byway_graph_create(&edges, &graph), BYWAY_ERROR_ARGUMENT, "weight[1] is NaN");
    weight[1] = 1e30;
    FAILS(byway_graph_create(&edges, &graph), BYWAY_ERROR_REFUSED, "Edge 1");
    to[2] = 4;
    FAILS(byway_graph_create(&edges, &graph), BYWAY_ERROR_RANGE, "to[2] is 4");
    edges.node_count = 0;
    FAILS(byway_graph_create(&edges, &graph), BYWAY_ERROR_RANGE, "from[0] is 0");
    edges.node_count = INT64_C(1) << 40;
    FAILS(byway_graph_create(&edges, &graph), BYWAY_ERROR_RANGE, "node_count");
    edges.node_count = 5;
    edges.weight = NULL;
    FAILS(byway_graph_create(&edges, &graph), BYWAY_ERROR_ARGUMENT, "weight is NULL");
    FAILS(byway_graph_create(NULL, &graph), BYWAY_ERROR_ARGUMENT, "NULL");
    edges = (byway_edges)BYWAY_INIT(byway_edges);
    OK(byway_graph_create(&edges, &graph));
    CHECK(integer(solve(restored(graph), BYWAY_INFO, NULL), "node_count") == 0);
}

static void from_a_file(void)
{
    const double filler = 9;
    byway_load_options options = BYWAY_INIT(byway_load_options);
    byway_changes changes = BYWAY_INIT(byway_changes);
    byway_graph *graph, *derived;
    byway_result *info;
    int32_t node, edges[2];
    int64_t count;
    FILE *file = fopen("graphs.csv", "w");
    fputs("id,from,to,minutes,delay,name\na,K\xc3\xb6ln,Bonn,,1,B9\nb,Bonn,Ahr,2.5,0.5,\nc,Bonn,Ahr,4,0,A61\n", file);
    fclose(file);

    FAILS(byway_graph_load("absent.csv", NULL, &graph), BYWAY_ERROR_FILE, "absent.csv");
    FAILS(byway_graph_load(NULL, NULL, &graph), BYWAY_ERROR_ARGUMENT, "path is NULL");
    options.weight = "minutes";
    FAILS(byway_graph_load("graphs.csv", &options, &graph), BYWAY_ERROR_FILE, "graphs.csv:2");
    CHECK(strstr(byway_error_message(), "Use byway_load_options.missing_weight") != NULL);
    options.missing_weight = &filler;
    options.direction = BYWAY_UNDIRECTED;
    OK(byway_graph_load("graphs.csv", &options, &graph));

    info = solve(graph, BYWAY_INFO, NULL);
    CHECK(reads(info, "format", "csv") && reads(info, "directed", "0") && reads(info, "weight_name", "minutes"));
    CHECK(reads(info, "node_id", "K\xc3\xb6ln Bonn Ahr"));
    CHECK(reads(info, "edge_id", "a b c"));
    CHECK(reads(info, "backward", "9 2.5 4"));
    CHECK(reads(info, "edge_name", "B9  A61") && reads(info, "x", "nan nan nan"));
    CHECK(reads(item(info, "columns", 0), "values", "nan 2.5 4") && reads(item(info, "columns", 1), "name", "delay"));
    OK(byway_graph_find_node(graph, "K\xc3\xb6ln", &node));
    OK(byway_graph_find_edges(graph, "Bonn:Ahr", edges, 2, &count));
    CHECK(node == 0 && count == 2 && edges[0] == 1 && edges[1] == 2);
    FAILS(byway_graph_find_edges(graph, "Bonn:Ahr", edges, 1, NULL), BYWAY_ERROR_BUFFER, "2 are needed");
    FAILS(byway_graph_find_node(graph, "Bonm", &node), BYWAY_ERROR_NOT_FOUND, "Bonn");

    changes.deviation = "delay";
    FAILS(byway_graph_derive(graph, &changes, &derived), BYWAY_ERROR_ARGUMENT, "needs weight");
    changes.weight = "minutes";
    OK(byway_graph_derive(graph, &changes, &derived));
    info = solve(derived, BYWAY_INFO, NULL);
    CHECK(reads(info, "weight", "10 3 4") && reads(info, "edge_id", "a b c"));
}

static void with_forbidden_subpaths(void)
{
    const int32_t target = 3, by_nodes[] = {0, 1, 3, -1}, by_edges[] = {3, -1}, unended[] = {0, 1}, far_end[] = {3};
    byway_changes first = BYWAY_INIT(byway_changes), second = first;
    byway_query query = trip(0, &target);
    byway_graph *once, *twice;
    byway_result *result;

    SET(first.forbidden_nodes, by_nodes);
    OK(byway_graph_derive(diamond(), &first, &once));
    CHECK(reads(solve(once, BYWAY_PATH, &query), "edges", "2 3"));
    SET(second.forbidden_edges, by_edges);
    OK(byway_graph_derive(once, &second, &twice));
    CHECK(reads(solve(restored(twice), BYWAY_PATH, &query), "edges", "2 4"));
    CHECK(reads(solve(twice, BYWAY_TREE, &query), "next_edge", "2 1 4 -1 -1"));
    query.second = twice;
    FAILS(byway_solve(twice, BYWAY_RECOVER, &query, &result), BYWAY_ERROR_REFUSED,
          "byway_load_options.ignore_restrictions");
    query.second = NULL;
    SET(second.forbidden_starts, far_end);
    OK(byway_graph_derive(once, &second, &twice));
    CHECK(reads(solve(restored(twice), BYWAY_PATH, &query), "edges", "2 3"));
    SET(first.forbidden_nodes, unended);
    FAILS(byway_graph_derive(once, &first, &twice), BYWAY_ERROR_ARGUMENT, "ended by -1");
}

static void with_the_turn_restrictions_of_a_file(void)
{
    byway_load_options options = BYWAY_INIT(byway_load_options);
    FILE *file = fopen("graphs.osm", "w");
    fputs("<osm version='0.6'><node id='1' lat='0' lon='0'/><node id='2' lat='0' lon='0.001'/>"
          "<node id='3' lat='0.001' lon='0.001'/>"
          "<way id='7'><nd ref='1'/><nd ref='2'/><tag k='highway' v='residential'/></way>"
          "<way id='8'><nd ref='2'/><nd ref='3'/><tag k='highway' v='residential'/></way>"
          "<relation id='9'><member type='way' ref='7' role='from'/><member type='node' ref='2' role='via'/>"
          "<member type='way' ref='8' role='to'/>"
          "<tag k='type' v='restriction'/><tag k='restriction' v='no_left_turn'/></relation></osm>", file);
    fclose(file);
    for (; options.ignore_restrictions < 2; options.ignore_restrictions++) {
        byway_changes changes = BYWAY_INIT(byway_changes);
        byway_graph *graph, *by_hops;
        OK(byway_graph_load("graphs.osm", &options, &graph));
        changes.weight = "hops";
        OK(byway_graph_derive(graph, &changes, &by_hops));
        CHECK(integer(solve(graph, BYWAY_INFO, NULL), "restricted") == !options.ignore_restrictions);
        CHECK(integer(solve(restored(by_hops), BYWAY_INFO, NULL), "restricted") == !options.ignore_restrictions);
    }
}

/* The graph is one road, from 0 to 0.002 degrees east. */
static void with_places(const byway_graph *graph)
{
    const char *places[] = {"@0.0001,0.0005"};
    const double weights[] = {8};
    byway_changes changes = BYWAY_INIT(byway_changes);
    byway_graph *divided;
    byway_result *place, *info;
    SET(changes.places, places);
    SET(changes.weights, weights);
    OK(byway_graph_derive(graph, &changes, &divided));
    OK(byway_graph_find_place(divided, places[0], &place));
    CHECK(integer(place, "node") == 2 && number(place, "metres") == 11.1 && !integer(place, "cut_off"));
    info = solve(divided, BYWAY_INFO, NULL);
    CHECK(reads(info, "weight", "2 6") && reads(info, "part_of", "0 0") && reads(info, "share", "0.25 0.75"));
    CHECK(reads(info, "backward", "inf inf"));
}

static void with_more_junctions(void)
{
    const char *junctions[] = {"2", NULL};
    byway_load_options options = BYWAY_INIT(byway_load_options);
    byway_graph *graph;
    int32_t node;
    FILE *file = fopen("junctions.osm", "w");
    fputs("<osm version='0.6'><node id='1' lat='0' lon='0'/><node id='2' lat='0' lon='0.001'/>"
          "<node id='3' lat='0' lon='0.002'/>"
          "<way id='7'><nd ref='1'/><nd ref='2'/><nd ref='3'/><tag k='highway' v='residential'/></way></osm>", file);
    fclose(file);
    OK(byway_graph_load("junctions.osm", &options, &graph));
    FAILS(byway_graph_find_node(graph, "2", &node), BYWAY_ERROR_NOT_FOUND, "byway_changes.places");
    with_places(graph);
    with_places(restored_whole(graph));
    options.junctions = junctions;
    options.junction_count = 1;
    OK(byway_graph_load("junctions.osm", &options, &graph));
    OK(byway_graph_find_node(graph, "2", &node));
    CHECK(reads(solve(graph, BYWAY_INFO, NULL), "edge_id", "way/7/1.1 way/7/1.2"));
    options.junction_count = 2;
    FAILS(byway_graph_load("junctions.osm", &options, &graph), BYWAY_ERROR_ARGUMENT, "junctions is NULL");
}

static int file_holds(const char *path, const char *expected)
{
    char text[512] = {0};
    FILE *file = fopen(path, "r");
    CHECK(file != NULL && fread(text, 1, sizeof text - 1, file) > 0);
    fclose(file);
    return strcmp(text, expected) == 0;
}

/* Two edges, from a by way of b to c. The shape of the second is drawn from c to b. */
static byway_graph *described(void)
{
    const int32_t from[] = {0, 1}, to[] = {1, 2}, starts[] = {0, 0, 3};
    const double weight[] = {5, 7}, tolls[] = {NAN, 2.5};
    const double coordinates[] = {8, 49, 8.5, 49, 9, 49}, points[] = {9, 49, 8.75, 49.25, 8.5, 49};
    const char *nodes[] = {"a", "b", "c"}, *names[] = {"High Street", NULL};
    const byway_edges edges = {sizeof edges, 3, 2, from, to, weight, NULL, {NULL, 0}};
    const byway_column columns[] = {{"toll", "EUR", {tolls, 2}, {NULL, 0}}, {"name", NULL, {NULL, 0}, {names, 2}}};
    byway_description description = BYWAY_INIT(byway_description);
    byway_graph *bare, *graph;

    OK(byway_graph_create(&edges, &bare));
    description.weight_name = "minutes";
    description.coordinate_kind = BYWAY_DEGREES;
    SET(description.node_ids, nodes);
    SET(description.coordinates, coordinates);
    SET(description.shape_starts, starts);
    SET(description.shape_points, points);
    SET(description.edge_columns, columns);

    description.shape_points.count = 4;
    FAILS(byway_graph_describe(bare, &description, &graph), BYWAY_ERROR_ARGUMENT, "shape_starts must rise");
    description.shape_points.count = 6;
    nodes[2] = "a";
    FAILS(byway_graph_describe(bare, &description, &graph), BYWAY_ERROR_ARGUMENT, "Two nodes have the id \"a\"");
    nodes[2] = "c";
    OK(byway_graph_describe(bare, &description, &graph));
    return graph;
}

static void with_a_description(void)
{
    byway_graph *graph = restored_whole(described());
    byway_result *info = solve(graph, BYWAY_INFO, NULL);
    int32_t found;

    CHECK(reads(info, "node_id", "a b c") && reads(info, "edge_id", "0 1") && reads(info, "edge_name", "High Street "));
    CHECK(reads(info, "x", "8 8.5 9") && reads(info, "degrees", "1") && reads(info, "unit", "min"));
    CHECK(reads(info, "shape_starts", "0 2 5") && reads(info, "shape_points", "8 49 8.5 49 8.5 49 8.75 49.25 9 49"));
    CHECK(reads(item(info, "columns", 1), "values", "nan 2.5") && reads(item(info, "columns", 1), "unit", "EUR"));
    OK(byway_graph_find_node(graph, "@49,8.99", &found));
    CHECK(found == 2);
    OK(byway_graph_find_edges(graph, "b:c", &found, 1, NULL));
    CHECK(found == 1);
}

static void saved(void)
{
    const double weights[] = {1, 2};
    const int32_t ban[] = {0, 1, -1};
    byway_changes changes = BYWAY_INIT(byway_changes);
    byway_graph *changed;
    byway_result *result;

    SET(changes.weights, weights);
    SET(changes.forbidden_edges, ban);
    OK(byway_graph_derive(described(), &changes, &changed));
    OK(byway_graph_save(restored_whole(changed), "saved.csv", NULL, &result));
    CHECK(file_holds("saved.csv",
                     "id,source,target,directed,weight,minutes,toll,name,source_lon,source_lat,target_lon,target_lat\n"
                     "0,a,b,1,1,5,,High Street,8,49,8.5,49\n1,b,c,1,2,7,2.5,,8.5,49,9,49\n"));
    CHECK(reads(result, "lost",
                "The graph's forbidden subpaths (1) were lost, so routes in the new file may break them. "
                "The edges' shapes were left out. A .geojson file keeps them."));
    OK(byway_graph_save(diamond(), "saved.gr", NULL, &result));
    FAILS(byway_graph_save(diamond(), "saved.geojson", NULL, &result), BYWAY_ERROR_REFUSED, "coordinates");
    FAILS(byway_graph_save(changed, "saved.txt", NULL, &result), BYWAY_ERROR_ARGUMENT, "extension");
}

int main(void)
{
    with_a_description();
    saved();
    with_more_junctions();
    with_the_turn_restrictions_of_a_file();
    from_arrays();
    from_a_file();
    with_forbidden_subpaths();
    return 0;
}
