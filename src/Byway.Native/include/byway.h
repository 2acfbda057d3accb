/* byway.h: shortest paths when the network fails. C99 and C++; link with -lbyway.
 *
 * Make a graph, fill in a query, ask a question, and read the result's fields by name:
 *
 *     byway_query query = BYWAY_INIT(byway_query);
 *     query.source = source;
 *     query.targets.items = &target;
 *     query.targets.count = 1;
 *     byway_solve(graph, BYWAY_ROUTE, &query, &result);
 *     byway_read_doubles(result, "worst_case", &worst_case, 1, NULL);
 *
 * Rules that hold everywhere:
 *
 * - A byway_status says whether the call worked. Whether there is a route is the result's "outcome".
 *   A call that fails sets the handle it would have made to NULL.
 * - Nodes and edges are numbered from 0, and -1 is "none". Lengths are in the network's own units. INFINITY is a
 *   closed edge or no route; NaN in a result is "not known". Text is UTF-8.
 * - A struct starts with its size, and zero is the default of every other member: start from BYWAY_INIT.
 *   Later versions append members. An older library accepts a larger struct as long as those are zero.
 * - Nothing that you pass in is used after the call returns.
 * - Any thread may use any handle at any time, and handles may be freed in any order. A null, freed or wrong-kind
 *   handle is an error, never a crash.
 * - A process that forks after its first call cannot use the library in the child. dlclose leaves the library loaded.
 * - Later versions add questions, fields, constants and members. They change and remove nothing.
 */
#ifndef BYWAY_H
#define BYWAY_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define BYWAY_INIT(type) ([] { type made = {}; made.size = sizeof made; return made; }())
extern "C" {
#else
#define BYWAY_INIT(type) { .size = sizeof(type) }
#endif

typedef struct byway_graph byway_graph;   /* A network. It never changes. */
typedef struct byway_feed byway_feed;     /* A timetable. It never changes. */
typedef struct byway_result byway_result; /* Named fields. See "Results". */
typedef struct byway_token byway_token;   /* Cancels work from another thread. */

/* A list of nodes, edges or other integers. */
typedef struct byway_ints {
    const int32_t *items;
    int64_t count;
} byway_ints;

typedef struct byway_doubles {
    const double *items;
    int64_t count;
} byway_doubles;

typedef struct byway_texts {
    const char *const *items;
    int64_t count;
} byway_texts;

typedef struct byway_bytes {
    const void *items;
    int64_t count;
} byway_bytes;

/* ---- Status and version ---------------------------------------------------------------------------------------- */

typedef int32_t byway_status;
enum {
    BYWAY_OK = 0,
    BYWAY_ERROR_HANDLE = 1,         /* A handle is null, freed or of another kind. */
    BYWAY_ERROR_ARGUMENT = 2,       /* A null pointer, a wrong size, a NaN, a member that the question does not take. */
    BYWAY_ERROR_RANGE = 3,          /* A node, edge, index or count is out of range. */
    BYWAY_ERROR_BUFFER = 4,         /* The buffer is too short. Nothing was written to it. */
    BYWAY_ERROR_NOT_FOUND = 5,      /* No field, node or edge has this name. */
    BYWAY_ERROR_FILE = 6,           /* A file cannot be read, or is faulty. */
    BYWAY_ERROR_REFUSED = 7,        /* The question does not apply to this network, or the device cannot be used. */
    BYWAY_ERROR_NEGATIVE_CYCLE = 8, /* No route is shortest. */
    BYWAY_ERROR_CANCELLED = 9,      /* By the token or by the oracle. */
    BYWAY_ERROR_MEMORY = 10,
    BYWAY_ERROR_FORKED = 11,        /* This process is a fork of one that had used the library. */
    BYWAY_ERROR_INTERNAL = 12       /* A fault in Byway. */
};

/* The library's version, such as "1.2.0". The text is never freed. */
const char *byway_version(void);

/* Why this thread's last failing call failed; "" if none has. The text lasts until its next failing call. */
const char *byway_error_message(void);

/* What lay behind that failure. Fields: "edge" (or -1), "reason" (the message without the edge's number), "member"
 * (the position in a batch, or -1), "parameters" (the names of those that the message refers to), and "length", "nodes"
 * and "edges" of a negative cycle (else no nodes). */
byway_status byway_error_details(byway_result **details);

/* For a binding: from now on, this process's messages and summaries spell parameters as keywords, such as weight=. */
byway_status byway_spell_as_keywords(void);

/* ---- Cancellation ---------------------------------------------------------------------------------------------- */

byway_status byway_token_create(byway_token **token);

/* Stops every call that was given the token, and whatever their results work out later, with BYWAY_ERROR_CANCELLED.
 * A token stays cancelled. This must not be called from a signal handler. */
byway_status byway_token_cancel(byway_token *token);

byway_status byway_token_free(byway_token *token);

/* ---- Graphs ---------------------------------------------------------------------------------------------------- */

/* Edge e leads from from[e] to to[e]. Parallel edges and loops are kept. A weight counts as the shortest decimal
 * that reads back as it, so 0.1 + 0.2 ties with 0.3. */
typedef struct byway_edges {
    uint64_t size;
    int64_t node_count;     /* Every end lies below it. */
    int64_t edge_count;
    const int32_t *from;    /* [edge_count] */
    const int32_t *to;      /* [edge_count] */
    const double *weight;   /* [edge_count] */
    const double *backward; /* [edge_count] The weight of the way back, INFINITY on a one-way edge. NULL if all are
                               one-way; the same as `weight` for an undirected graph. A two-way edge fails as one. */
    byway_ints no_through;  /* Nodes at which a route may start or end, but which it never passes. */
} byway_edges;

byway_status byway_graph_create(const byway_edges *edges, byway_graph **graph);

enum { BYWAY_AS_IN_FILE = 0, BYWAY_DIRECTED = 1, BYWAY_UNDIRECTED = 2 };

enum { BYWAY_CAR = 0, BYWAY_EMERGENCY = 1 };

typedef struct byway_load_options {
    uint64_t size;
    const char *format;           /* "csv", "dimacs", ...; NULL to recognise it from the content. */
    const char *weight;           /* A column, "hops" or "geo"; NULL for the file's own. */
    const double *missing_weight; /* [1] For edges that have no weight; NULL makes them an error. */
    const char *columns_file;     /* A second table with more columns for the edges. */
    const char *coordinates_file;
    byway_token *token;
    int32_t direction;            /* BYWAY_AS_IN_FILE, BYWAY_DIRECTED or BYWAY_UNDIRECTED. */
    int32_t ignore_restrictions;  /* 1 leaves out the file's turn restrictions and penalties, and a map's rules on
                                     turning round and through traffic. */
    const char *const *junctions; /* [junction_count] As the places of byway_changes. */
    int64_t junction_count;
    const char *speeds_file;      /* For OpenStreetMap, a table with the speed of each class of road. */
    const char *mode;             /* For GMNS, who travels, such as "walk"; NULL for a car. */
    int32_t profile;              /* For OpenStreetMap, BYWAY_CAR or BYWAY_EMERGENCY. */
    int32_t allow_u_turns;        /* For OpenStreetMap, 1 allows turning round at any node. */
    const char *layer;            /* For GIS files, the layer of lines, if there are several. */
    const char *crs;              /* Its system: "EPSG:25831", well-known text, a .prj file, or "metres". */
    const double *tolerance;      /* [1] In metres: a dead end so near to a line joins it. NULL for 0.1. */
    const char *id_column;        /* The layer's column of ids. */
    const char *oneway_column;    /* Its column that says which lines are one-way. */
    const char *speed_column;     /* Its column of speeds, in km/h unless it says mph. It makes seconds the weight. */
    byway_bytes content;          /* If its items are not NULL, they are read, and the path only names them. */
} byway_load_options;

/* Reads a network file of any supported format, with its ids and columns. The options may be NULL. */
byway_status byway_graph_load(const char *path, const byway_load_options *options, byway_graph **graph);

typedef struct byway_changes {
    uint64_t size;
    const char *weight;          /* Another column of the file to take the weights from. */
    const char *deviation;       /* A column to add to that one. */
    byway_ints forbidden_nodes;  /* Runs of nodes that no route may contain, each ended by -1. */
    byway_ints forbidden_edges;  /* Runs of edges, likewise. */
    byway_ints forbidden_starts; /* Empty, or per run of edges the node at which it is entered; -1 for either end. */
    int64_t no_u_turns;          /* 1 forbids going straight back, except on meeting a closure. */
    byway_doubles weights;       /* Empty, or per edge your own weight, in the unit of any turn penalties. */
    byway_doubles backward;      /* With them, the ways back, as in byway_edges; empty if all edges are one-way. */
    byway_texts places;          /* On a map or layer, these become nodes: "@LAT,LON", or a mid-road point's id. */
    const char *demand_file;     /* So do those that this file names. */
    byway_texts demand_columns;  /* As in byway_query. */
} byway_changes;

/* A new graph with the same nodes, edges, ids and forbidden subpaths, and these changes. A place divides its road:
 * nodes and edges keep their numbers, the edge's first part has the edge's, and the new ones come last. */
byway_status byway_graph_derive(const byway_graph *graph, const byway_changes *changes, byway_graph **derived);

/* An attribute of the edges or of the nodes. Fill in either numbers or texts, with an entry for each. */
typedef struct byway_column {
    const char *name;
    const char *unit;      /* Of the numbers, or NULL. */
    byway_doubles numbers; /* NaN where there is none. */
    byway_texts texts;     /* NULL or "" where there is none. */
} byway_column;

typedef struct byway_columns {
    const byway_column *items;
    int64_t count;
} byway_columns;

enum { BYWAY_DEGREES_IF_IN_RANGE = 0, BYWAY_DEGREES = 1, BYWAY_PLANE = 2 };

/* What a file would say about a graph. Any member may be left empty. */
typedef struct byway_description {
    uint64_t size;
    const char *name;           /* What messages and pages call the graph. */
    const char *weight_name;    /* The weights become a column of this name, in place of any other so called. With NULL
                                   they are "weight", and another such column becomes "original_weight". */
    const char *unit;           /* Of the weights, such as "s" or "km". */
    const char *attribution;    /* Who must be credited wherever the graph is shown. */
    byway_texts node_ids;       /* Per node, all different. Without them, nodes go by their numbers. */
    byway_texts edge_ids;       /* Per edge, likewise. */
    byway_doubles coordinates;  /* Per node x and then y, or longitude and then latitude; NaN if not known. */
    byway_ints shape_starts;    /* Per edge the first of its points in shape_points, and last the number of points. */
    byway_doubles shape_points; /* Pairs as in coordinates. A shape includes its ends, and may run in either direction.
                                   An edge without points is straight. */
    byway_columns edge_columns; /* "name" names the edges, and "highway" gives their classes of road. */
    byway_columns node_columns; /* "label" or "name" labels the nodes. */
    int64_t coordinate_kind;    /* BYWAY_DEGREES_IF_IN_RANGE, BYWAY_DEGREES or BYWAY_PLANE. */
} byway_description;

/* A new graph with the same nodes, edges, weights and rules, and with this description in place of any that it had.
 * It can do whatever one from a file can. The description may be NULL. */
byway_status byway_graph_describe(const byway_graph *graph, const byway_description *description,
                                  byway_graph **described);

/* Writes the graph with its present weights, as `byway convert` does -> "lost" (sentences on what the format does not
 * keep, such as forbidden subpaths). The extension chooses the format: .csv, .graphml, .geojson, .gpkg, .parquet, .gr,
 * .dimacs or .co, each perhaps with .gz. A failure leaves any earlier file whole. The token may be NULL. */
byway_status byway_graph_save(const byway_graph *graph, const char *path, byway_token *token, byway_result **result);

/* The graph whose BYWAY_INFO field "whole_snapshot" or "snapshot" this is, in any process with this or a later version.
 * It gives the same answers, bit for bit. The first also keeps all that a file or a description gave it, and on a map
 * finds the same places. The second is smaller and faster, and has no ids, columns, coordinates or demands. */
byway_status byway_graph_restore(const void *snapshot, int64_t byte_count, byway_graph **graph);

/* In a graph from a file, the node with this id or label, or that of a place. */
byway_status byway_graph_find_node(const byway_graph *graph, const char *name, int32_t *node);

/* Where "@LAT,LON" joins a graph from a file -> "node", "metres" from there, "cut_off" (1 if one cannot drive both to
 * it and from it by the main network). On a map or a GIS layer that is the nearest point of a road if the place was
 * among the places of byway_changes, and else that road's nearer end. In any other network it is the nearest node. */
byway_status byway_graph_find_place(const byway_graph *graph, const char *place, byway_result **result);

/* In a graph from a file, the edge with this id, for "A:B" all from node A to node B, or those of an OpenStreetMap
 * way. See byway_read_ints. */
byway_status byway_graph_find_edges(const byway_graph *graph, const char *name, int32_t *buffer, int64_t capacity,
                                    int64_t *count);

byway_status byway_graph_free(byway_graph *graph);

/* ---- Questions ------------------------------------------------------------------------------------------------- */

/* Each question lists the members of byway_query that it takes, and after the arrow the fields of its result.
 * Setting a member that it does not take is an error. All take threads, time_limit and token. Shorthand:
 *
 *     TO       targets, closed_edges, closed_nodes       TRIP     source, TO
 *     RISK     safe_edges, allow_stranding
 *     ROUTE    "length", "nodes", "edges"; without a route INFINITY, no nodes and no edges
 *     ROBUST   ROUTE, "worst_case", "worst_survivable", "stranding_edges", per edge of the route "arrival" if it is
 *              closed, the "exit_position" among the route's nodes at which that is learnt, and "detours"[ROUTE] from
 *              there, "shortest"[ROBUST] (one: the plain shortest route), "method"
 *     "x"[Y]   a list of results with the fields Y: see byway_read_item
 */
typedef int32_t byway_question;
enum {
    /* demand_file, demand_columns -> "node_count", "edge_count", per edge "from", "to", "weight" and "backward",
     * per edge "part_of" and "share" (the edge that it lies on in the graph that this one was derived from, and how
     * much of that it is), "no_through",
     * "restricted" (1 with forbidden subpaths), "snapshot", "whole_snapshot". From a file or a description also
     * "format", "directed", "notes", "weight_name", "unit", "attribution", per node "node_id", "node_label", "x" and
     * "y", "degrees" (1 if those are longitudes and latitudes), per edge "edge_id" and "edge_name", "shape_starts" and
     * "shape_points" (as in byway_description; each from the edge's first end to its second, and empty if an end is
     * nowhere), per zone "zone_id" and "zone_node" (-1 if several nodes could stand for it), per demand "demand_from",
     * "demand_to" and "demand", and "columns" and "node_columns"["name", "unit", "numeric",
     * per edge or node "text" ("" where empty) and "values" (NaN where there is no number)]. */
    BYWAY_INFO = 1,

    /* The shortest route. TRIP, oracle -> ROUTE; with an oracle also "queries". */
    BYWAY_PATH = 2,
    /* Shortest routes from every node. TO -> per node "distance", "next_edge" and "routes"[ROUTE]. */
    BYWAY_TREE = 3,
    /* Distances to every node. source, closed_edges, closed_nodes, oracle -> per node "distance"; with an oracle
     * also "routes"[ROUTE] and "queries". */
    BYWAY_DISTANCES = 4,

    /* The route whose worst case is best if one failure is only learnt of on the way. Where every route can strand,
     * those failures are left out. TRIP, RISK, failing, notice, method ("contraction", "subtree") -> ROBUST. */
    BYWAY_ROUTE = 5,
    /* Scores your own route. As BYWAY_ROUTE, and along. */
    BYWAY_ROUTE_ALONG = 6,
    /* The shortest route whose worst case is at most the limit. As BYWAY_ROUTE, and limit. */
    BYWAY_ROUTE_WITHIN_DEADLINE = 7,
    /* The best worst case among routes no longer than the limit. As BYWAY_ROUTE, and limit. */
    BYWAY_ROUTE_WITHIN_LENGTH = 8,
    /* Every best trade of length against worst case. As BYWAY_ROUTE -> "front"[ROBUST], by rising length. */
    BYWAY_PARETO = 9,
    /* BYWAY_ROUTE from every node. TO, RISK, failing, notice, method -> "method", per node "distance", "worst_case",
     * "guaranteed_edge", "worst_survivable", "next_edge", "backup_edge" and "routes"[ROBUST]. */
    BYWAY_TABLE = 10,

    /* The failure is seen ahead. TRIP, RISK, horizon, reach -> ROUTE, "worst_case", "lower_bound", "worst_edge",
     * "seen_from". */
    BYWAY_LOOK_AHEAD = 11,
    /* The same from every node, except for BYWAY_SIGHT. TO, RISK, horizon, reach -> per node "distance",
     * "worst_case", "next_edge" and "routes"[ROUTE]. */
    BYWAY_LOOK_AHEAD_TABLE = 12,
    /* Several edges may fail. TRIP, RISK, failures, timing, greedy -> ROUTE, "worst_case", "lower_bound", and the
     * failures that bring the worst case about, "failed" and "after_steps". */
    BYWAY_STRATEGY = 13,
    /* The same from every node, for BYWAY_ANYTIME. TO, RISK, failures -> per node "distance", "worst_case" and
     * "next_edge". */
    BYWAY_STRATEGY_TABLE = 14,
    /* The best expected arrival. TRIP, RISK, probabilities -> ROUTE, "expected", "lower_bound", "worst_edge",
     * "seen_from". */
    BYWAY_EXPECTED = 15,
    /* Router against saboteur. TRIP, RISK -> "value", "lower_bound", "most_vital", "robust", "pure" (1, 0, or -1 if
     * not known), "routes"[ROUTE] with "route_probability", "edges" with "edge_probability". */
    BYWAY_GAME = 16,

    /* The shortest route if failures on it are known beforehand. TRIP, RISK, failing, failures, along, device,
     * method ("sweep", "two-trees", "apsp") -> ROUTE, "method", "device", per set of failures "failed" (so many
     * entries each), "replacement_length", "price" and "replacements"[ROUTE]. */
    BYWAY_REPLACE = 17,
    /* The failures that hurt most. As BYWAY_REPLACE, and scope -> "failed", the ROUTE after them,
     * "shortest"[ROUTE] (one). */
    BYWAY_VITAL = 18,
    /* Routes without a needless loop, shortest first. TRIP -> "paths"[ROUTE]. Each is found when it is first read,
     * so the count is -1, and those past the last are BYWAY_UNREACHABLE. */
    BYWAY_SIMPLE_ROUTES = 19,
    /* The best route to choose now if a few edges may be changed later. TRIP, second, changes, more_changes,
     * neighbourhood, method ("layered", "series-parallel", "dag", "general"), along (a first route that is given)
     * -> "method", per number of changes "cost" and "plans"["cost", "lower_bound", "added", "dropped",
     * "first"[ROUTE] and "second"[ROUTE] (one each)]. The outcome is BYWAY_TIME_LIMIT if that of any plan is,
     * else the last plan's. */
    BYWAY_RECOVER = 20,
    /* What each failure costs the whole network. closed_edges, closed_nodes, safe_edges, failing, two_way, groups or
     * group_names, candidates, limit (0 for none), the demand (none: the file's own, else 1 for each ordered pair),
     * targets (only the demand to these destinations), parts -> per edge or node ROW: "failed", "group" (the edge's
     * worst, or -1), "added_cost", "cut_off_demand", "own_demand", "demand_over_limit", "flow", "worst_length", and the
     * worst-hit pair's "worst_from", "worst_to", "worst_before" and "worst_after"; "groups"[per group ROW] (one),
     * per group of group_names "group_name"; while nothing fails "served_demand", "unserved_demand",
     * "served_over_limit" (with a limit, the unserved too) and "total_cost"; "destinations" (those counted) and "part".
     * To split the work, ask with the same query but for disjoint targets. Then ask once more with no targets and
     * the "part" fields, one after another, as parts. That only adds them up, exactly, and gives a "part" again. */
    BYWAY_CRITICAL = 21,

    /* For byway_follow_up on a BYWAY_STRATEGY. The way on from a node. source, failed (those met so far, in order)
     * -> ROUTE. */
    BYWAY_CONTINUE = 22,
    /* For byway_follow_up on a BYWAY_STRATEGY, or on a ROBUST route against failing edges. Plays the trip. failed,
     * after_steps -> the walk as a ROUTE, "arrived", and the failures met, "failed" and "after_steps". */
    BYWAY_SIMULATE = 23
};

enum { BYWAY_FAIL_EDGES = 0, BYWAY_FAIL_NODES = 1 };

/* A closure is announced at the last node from which the trip can go on without it; or only found at the closed edge,
 * as it always is with allow_stranding. */
enum { BYWAY_LAST_EXIT = 0, BYWAY_ON_ARRIVAL = 1 };
/* Edges fail at any moment, even behind the traveller; or before the start. */
enum { BYWAY_ANYTIME = 0, BYWAY_FIXED = 1 };
/* A failure is seen so many edges ahead; so much length ahead; or within so many edges in any direction. */
enum { BYWAY_HOPS = 0, BYWAY_RADIUS = 1, BYWAY_SIGHT = 2 };
/* The vital failures lie anywhere; on the shortest route; or on it, and are only found on arrival. */
enum { BYWAY_IN_NETWORK = 0, BYWAY_ON_ROUTE = 1, BYWAY_FOUND_ON_ARRIVAL = 2 };
/* A change is an edge that the second route adds; one that it drops; or either. */
enum { BYWAY_INCLUSION = 0, BYWAY_EXCLUSION = 1, BYWAY_SYMMETRIC = 2 };
enum { BYWAY_ACCEPT = 0, BYWAY_FORBID_NODES = 1, BYWAY_FORBID_EDGES = 2, BYWAY_ABORT = 3 };

/* Judges a route of edge_count edges and edge_count + 1 nodes. To forbid a stretch of it, set *first and *last to
 * the positions of its ends among the nodes or the edges. It is called only during byway_solve, on the same thread.
 * It may use the library. It must return, and not throw or jump. */
typedef int32_t (*byway_oracle)(void *context, const int32_t *nodes, const int32_t *edges, int64_t edge_count,
                                int32_t *first, int32_t *last);

/* A parameter by the name that byway_catalog gives it. As BYWAY_TEXT, `items` is one text as the command line takes it,
 * with ids, labels and places for nodes and edges, and `count` is not read; repeat the name to add to a list. Otherwise
 * `items` has `count` elements of BYWAY_INT32 (nodes, edges, a count, or 0 or 1), BYWAY_DOUBLE or BYWAY_BYTES. Zero is
 * a value like any other. */
typedef struct byway_argument {
    const char *name;
    int32_t type;
    const void *items;
    int64_t count;
} byway_argument;

typedef struct byway_arguments {
    const byway_argument *items;
    int64_t count;
} byway_arguments;

/* A parameter that has no member here is one of the `arguments`. */
typedef struct byway_query {
    uint64_t size;
    int32_t source;
    int32_t threads;             /* The most to use; 0 for one a core. The answer does not depend on it. */
    double time_limit;           /* Seconds for this call; 0 for no limit. See BYWAY_TIME_LIMIT. */
    byway_token *token;
    byway_ints targets;          /* Reaching any one of them is enough. */
    byway_ints closed_edges;     /* Closed before the trip starts. */
    byway_ints closed_nodes;
    byway_ints safe_edges;       /* These never fail. */
    int32_t allow_stranding;     /* 1 leaves out the failures after which no route remains. */
    int32_t failing;             /* BYWAY_FAIL_EDGES or BYWAY_FAIL_NODES. */
    int32_t failures;            /* How many. BYWAY_REPLACE and BYWAY_VITAL take 0 as 1. */
    int32_t timing;              /* BYWAY_ANYTIME or BYWAY_FIXED. */
    int32_t greedy;              /* 1 scores the traveller who always takes the shortest route that remains. */
    int32_t horizon;             /* BYWAY_HOPS, BYWAY_RADIUS or BYWAY_SIGHT. */
    double reach;                /* Of the horizon: a whole number of edges, or a length. */
    double limit;
    const char *method;          /* NULL or "auto" lets Byway choose. */
    const char *device;          /* "auto" (or NULL), "cpu", "opencl", "cuda", or an id from byway_devices. */
    byway_ints along;            /* The edges of a route from the source. */
    byway_doubles probabilities; /* Per edge, that it is the one to fail. */
    byway_ints failed;           /* Edges. */
    byway_ints after_steps;      /* Empty, or per failed edge how many edges are crossed before it fails. */
    byway_oracle oracle;
    void *oracle_context;
    const byway_graph *second;   /* The same edges with the second stage's weights. */
    int32_t changes;
    int32_t more_changes;        /* Also gives the plans for up to so many changes more. */
    int32_t neighbourhood;       /* BYWAY_INCLUSION, BYWAY_EXCLUSION or BYWAY_SYMMETRIC. */
    int32_t scope;               /* BYWAY_IN_NETWORK, BYWAY_ON_ROUTE or BYWAY_FOUND_ON_ARRIVAL. */
    byway_ints sources;          /* The rows of byway_all_pairs. */
    byway_ints demand_from;      /* The demand: three lists of one length, */
    byway_ints demand_to;
    byway_doubles demand;
    const char *demand_file;     /* or for a graph from a file, TNTP trips, a matrix, or a table of pairs or trips. */
    byway_ints groups;           /* Empty, or per edge a number: those that share one fail together; -1 for none. */
    byway_ints candidates;       /* The edges or nodes that get a row; empty for all. */
    int64_t two_way;             /* 1 makes an edge fail together with its opposite. */
    byway_bytes parts;

    int64_t notice;              /* BYWAY_LAST_EXIT or BYWAY_ON_ARRIVAL. */
    byway_bytes group_names;     /* Empty, or per edge a text ended by a zero byte, as byway_read_text gives a column:
                                    the names of the edge's groups, with ";" between them. */
    byway_texts demand_columns;  /* Empty, or demand_file's columns of origin, destination and perhaps amount. */
    byway_arguments arguments;   /* Any of the question's parameters, by name. */
} byway_query;

/* The query may be NULL if it has nothing to say. */
byway_status byway_solve(const byway_graph *graph, byway_question question, const byway_query *query,
                         byway_result **result);

/* The same for the question of this name, which is its command's. The graph may be NULL for one that needs none.
 * Besides the fields above, the result has those of the command's JSON. A place that an argument names on a map or a
 * layer divides its road as in byway_graph_derive, so read the nodes and edges of such a result with byway_read_ids.
 * A member of the query that is zero counts as not set, and "source" is only taken as an argument. */
byway_status byway_ask(const byway_graph *graph, const char *question, const byway_query *query, byway_result **result);

/* What byway_ask takes -> "questions"["name", "help", "parameters"["name", "option" (on the command line), "kind",
 * "help", "needed", "default", "choices"]]. */
byway_status byway_catalog(byway_result **result);

/* Asks about an earlier result, and reuses its work: BYWAY_CONTINUE, BYWAY_SIMULATE, or of a BYWAY_TABLE any of
 * BYWAY_ROUTE to BYWAY_PARETO. Those then take only source, and along or limit, and stop with the table's token. */
byway_status byway_follow_up(const byway_result *earlier, byway_question question, const byway_query *query,
                             byway_result **result);

/* ---- Timetables ------------------------------------------------------------------------------------------------ */

/* Reads a GTFS feed from its zip archive or folder. The token may be NULL. */
byway_status byway_feed_load(const char *path, const byway_token *token, byway_feed **feed);

/* Asks "journey" or "info", with every parameter as an argument by name. The fields are those of the command's JSON.
 * The first journey on a date also builds that date's timetable. */
byway_status byway_feed_ask(const byway_feed *feed, const char *question, const byway_query *query,
                            byway_result **result);

byway_status byway_feed_free(byway_feed *feed);

/* ---- All pairs ------------------------------------------------------------------------------------------------- */

/* Writes the distance matrix of each graph, row by row and one after another, into distances[capacity].
 * The query takes method ("dense", "sparse"), device, closed_edges, closed_nodes, and sources and targets (the rows
 * and the columns; empty for every node) -> per graph "method" and "device". After a failure or BYWAY_TIME_LIMIT the
 * buffer's content is unspecified. */
byway_status byway_all_pairs(const byway_graph *const *graphs, int64_t graph_count, const byway_query *query,
                             double *distances, int64_t capacity, byway_result **result);

enum {
    BYWAY_INT32 = 1,
    BYWAY_INT64 = 2,
    BYWAY_FLOAT = 3,
    BYWAY_DOUBLE = 4,
    BYWAY_TEXT = 5,
    BYWAY_BYTES = 6,
    BYWAY_LIST = 7
};

/* Replaces the weights of square matrices by the distances. They lie one after another in cells[capacity], of type
 * BYWAY_INT32, BYWAY_INT64, BYWAY_FLOAT or BYWAY_DOUBLE; matrix i has sizes[i] rows. No edge, and no route, is
 * INFINITY or the largest integer; other integers and the distances must be smaller in size than half of that.
 * The query takes device -> "device". After cancellation or BYWAY_TIME_LIMIT the cells are unspecified. */
byway_status byway_all_pairs_in_place(int32_t type, void *cells, int64_t capacity, const int32_t *sizes,
                                      int64_t matrix_count, const byway_query *query, byway_result **result);

/* This machine's devices, the processor first -> per device "id" and "name". */
byway_status byway_devices(byway_result **result);

/* ---- Results --------------------------------------------------------------------------------------------------- */

/* A field is an array; a single figure is an array of one. Large fields and items are worked out when they are read.
 * Every result has "outcome", and "fields", which names its fields. The answer to a question also has "notes" and
 * "summary" (text), and as bytes each file that its command writes, by extension: ".json", ".csv", ".geojson",
 * ".gpkg", ".parquet" and ".html". */
enum {
    BYWAY_OPTIMAL = 0,
    BYWAY_NO_GUARANTEE = 1, /* There is a route, but some failure on it strands the traveller. */
    BYWAY_UNREACHABLE = 2,
    BYWAY_INFEASIBLE = 3,   /* There are routes, but none meets the limit. */
    BYWAY_TIME_LIMIT = 4    /* BYWAY_LOOK_AHEAD, _STRATEGY, _EXPECTED, _GAME, _VITAL and _RECOVER give the best that
                               they have found, if anything. Otherwise "fields" names no further field, and only
                               "lower_bound" can be read, which is NaN if none is known. */
};

/* A field's type (BYWAY_INT32, BYWAY_DOUBLE, BYWAY_TEXT, BYWAY_BYTES or BYWAY_LIST) and its count of numbers, texts,
 * bytes or items. Either pointer may be NULL. */
byway_status byway_field(const byway_result *result, const char *name, int32_t *type, int64_t *count);

/* These copy a whole field into buffer[capacity], and set *count (which may be NULL) to the capacity that it needs.
 * With a NULL buffer and a capacity of 0 they only set *count. */
byway_status byway_read_ints(const byway_result *result, const char *name, int32_t *buffer, int64_t capacity,
                             int64_t *count);

byway_status byway_read_doubles(const byway_result *result, const char *name, double *buffer, int64_t capacity,
                                int64_t *count);

/* Texts, each ended by a zero byte. It also reads numbers, and gives every digit of a length or a sum, which a double
 * may not hold. */
byway_status byway_read_text(const byway_result *result, const char *name, char *buffer, int64_t capacity,
                             int64_t *count);

/* Likewise, with the ids of nodes and edges in place of their numbers, and "" for none. */
byway_status byway_read_ids(const byway_result *result, const char *name, char *buffer, int64_t capacity,
                            int64_t *count);

byway_status byway_read_bytes(const byway_result *result, const char *name, void *buffer, int64_t capacity,
                              int64_t *count);

/* One item of a list, as a result that you free. A ROUTE that does not exist is BYWAY_UNREACHABLE. */
byway_status byway_read_item(const byway_result *result, const char *name, int64_t index, byway_result **item);

/* Writes the result as the command's --out does, by the path's extension. A failure leaves an earlier file whole. */
byway_status byway_result_save(const byway_result *result, const char *path);

/* From now on the result and its items are written with the ids, coordinates and shapes of this graph, which has the
 * same nodes and edges. For a caller who describes a graph only once something is to be written. */
byway_status byway_result_use_names(byway_result *result, const byway_graph *graph);

byway_status byway_result_free(byway_result *result);

#ifdef __cplusplus
}
#endif

#endif
