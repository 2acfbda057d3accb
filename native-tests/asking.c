/* Questions and parameters by name, and results as ids, summaries and files. */
#include "check.h"

#include <unistd.h>

#define TEXT(name, text) {(name), BYWAY_TEXT, (text), 0}
#define ASK(graph, question, arguments, result) ask((graph), (question), (arguments), COUNT(arguments), (result))

static byway_status ask(const byway_graph *graph, const char *question, const byway_argument *arguments, int64_t count,
                        byway_result **result)
{
    byway_query query = BYWAY_INIT(byway_query);
    query.arguments.items = arguments;
    query.arguments.count = count;
    return byway_ask(graph, question, &query, result);
}

static byway_graph *town(void)
{
    byway_load_options options = BYWAY_INIT(byway_load_options);
    byway_graph *graph;
    options.direction = BYWAY_UNDIRECTED;
    OK(byway_graph_load(TOWN, &options, &graph));
    return graph;
}

/* Whether the field's ids, with commas between them, are these. */
static int has_ids(const byway_result *result, const char *name, const char *expected)
{
    char text[1000] = "";
    int64_t count;
    OK(byway_read_ids(result, name, text, sizeof text, &count));
    for (int64_t i = 0; i + 1 < count; i++)
        text[i] = text[i] ? text[i] : ',';
    if (strcmp(text, expected) != 0)
        fprintf(stderr, "%s is \"%s\"\n", name, text);
    return strcmp(text, expected) == 0;
}

/* A field of bytes, as a text that lasts until the next call. */
static const char *file_of(const byway_result *result, const char *extension)
{
    static char text[1 << 20];
    int64_t count;
    OK(byway_read_bytes(result, extension, text, sizeof text - 1, &count));
    CHECK(count == count_of(result, extension));
    text[count] = '\0';
    return text;
}

static int file_holds(const char *path, const char *expected)
{
    char text[10000] = "";
    FILE *file = fopen(path, "rb");
    CHECK(file != NULL && fread(text, 1, sizeof text - 1, file) > 0);
    fclose(file);
    return strcmp(text, expected) == 0;
}

/* Whether the last refusal named these parameters. */
static int blames(const char *names)
{
    byway_result *details;
    OK(byway_error_details(&details));
    int does = reads(details, "parameters", names);
    OK(byway_result_free(details));
    return does;
}

/* The item of the list that has this name. */
static byway_result *named(const byway_result *result, const char *list, const char *name)
{
    for (int64_t i = 0;; i++) {
        char text[100];
        byway_result *found = item(result, list, i);
        OK(byway_read_text(found, "name", text, sizeof text, NULL));
        if (strcmp(text, name) == 0)
            return found;
        OK(byway_result_free(found));
    }
}

static void texts_name_nodes_and_edges(const byway_graph *graph)
{
    byway_result *result;
    const byway_argument plain[] = {TEXT("source", "Farm"), TEXT("targets", "Hospital")};
    OK(ASK(graph, "route", plain, &result));
    CHECK(number(result, "length") == 20 && number(result, "worst_case") == 23);
    CHECK(has_ids(result, "nodes", "Farm,Crossroads,Market,Old Bridge,Station,Hospital"));
    CHECK(has_ids(result, "edges", "R1,R6,R7,R8,R9") && reads(result, "edges", "0 5 6 7 8"));
    CHECK(has_ids(result, "worst_case", "23"));

    char too_short[4] = "abc";
    int64_t count;
    CHECK(byway_read_ids(result, "edges", too_short, sizeof too_short, &count) == BYWAY_ERROR_BUFFER);
    CHECK(count == sizeof "R1,R6,R7,R8,R9" && strcmp(too_short, "abc") == 0);
    FAILS(byway_read_ids(result, "detours", NULL, 0, &count), BYWAY_ERROR_ARGUMENT, "BYWAY_LIST");
    OK(byway_result_free(result));

    /* A name that is repeated adds to its list. */
    const byway_argument repeated[] = {
        TEXT("source", "Farm"), TEXT("targets", "Hospital"),
        TEXT("closed_edges", "R3,R9"), TEXT("closed_edges", "Market:Crossroads"),
    };
    OK(ASK(graph, "path", repeated, &result));
    CHECK(has_ids(result, "edges", "R15,R10,R12,R14"));
    OK(byway_result_free(result));

    const byway_argument tree[] = {TEXT("targets", "Farm")};
    OK(ASK(graph, "tree", tree, &result));
    char ids[1000];
    OK(byway_read_ids(result, "next_edge", ids, sizeof ids, NULL));
    CHECK(memcmp(ids, "\0R1\0R2", sizeof "\0R1\0R2") == 0);
    OK(byway_result_free(result));
}

static void arrays_of_each_type(void)
{
    byway_graph *graph = diamond();
    byway_result *result;
    const int32_t zero = 0, one = 1, three = 3;
    const double deadline = 5, chances[] = {0, 0.25, 0, 0, 0};
    byway_argument arguments[] = {
        {"source", BYWAY_INT32, &zero, 1},
        {"targets", BYWAY_INT32, &three, 1},
        {"deadline", BYWAY_DOUBLE, &deadline, 1},
    };
    OK(ASK(graph, "route", arguments, &result));
    CHECK(reads(result, "nodes", "0 2 3") && has_ids(result, "nodes", "0,2,3"));
    OK(byway_result_free(result));

    arguments[2] = (byway_argument){"deadline", BYWAY_INT32, &zero, 1};
    OK(ASK(graph, "route", arguments, &result));
    CHECK(integer(result, "outcome") == BYWAY_INFEASIBLE);
    OK(byway_result_free(result));

    arguments[2] = (byway_argument){"probabilities", BYWAY_DOUBLE, chances, COUNT(chances)};
    OK(ASK(graph, "route", arguments, &result));
    CHECK(number(result, "expected") == 3);
    OK(byway_result_free(result));

    /* A choice by its position. */
    arguments[2] = (byway_argument){"failing", BYWAY_INT32, &one, 1};
    OK(ASK(graph, "replace", arguments, &result));
    CHECK(reads(result, "failed", "1"));
    OK(byway_result_free(result));

    /* Members and arguments go together. */
    byway_query query = trip(0, &three);
    const byway_argument count[] = {{"source", BYWAY_INT32, &zero, 1}, {"count", BYWAY_INT32, &three, 1}};
    SET(query.arguments, count);
    query.source = 1;
    FAILS(byway_ask(graph, "kpaths", &query, &result), BYWAY_ERROR_ARGUMENT, "as an argument");
    query.source = 0;
    OK(byway_ask(graph, "kpaths", &query, &result));
    CHECK(count_of(result, "paths") == 3);
    OK(byway_result_free(result));

    char part[10000];
    byway_argument parts[] = {{"parts", BYWAY_BYTES, part, 0}};
    byway_result *whole;
    OK(byway_ask(graph, "critical", NULL, &whole));
    OK(byway_read_bytes(whole, "part", part, sizeof part, &parts[0].count));
    OK(ASK(graph, "critical", parts, &result));
    CHECK(number(result, "total_cost") == number(whole, "total_cost") && number(result, "total_cost") == 22);
    OK(byway_result_free(whole));
    OK(byway_result_free(result));
    OK(byway_graph_free(graph));
}

static void refusals_name_their_parameters(const byway_graph *graph)
{
    byway_result *result;
    const int32_t two[] = {1, 2};
    byway_argument arguments[] = {TEXT("source", "Farm"), TEXT("targets", "Hospital"), TEXT("deadline", "30"), {0}};
    const struct {
        byway_argument argument;
        byway_status status;
        const char *words;
        const char *parameters;
    } mistakes[] = {
        {TEXT("dedline", "30"), BYWAY_ERROR_ARGUMENT, "route does not take \"dedline\"", ""},
        {TEXT("out", "route.json"), BYWAY_ERROR_ARGUMENT, "route does not take \"out\"", ""},
        {TEXT("hops", "1"), BYWAY_ERROR_ARGUMENT, "cannot be combined", "hops deadline"},
        {TEXT("failing", "roads"), BYWAY_ERROR_ARGUMENT, "one of edges, nodes", "failing"},
        {TEXT("closed_nodes", "Mil"), BYWAY_ERROR_NOT_FOUND, "Did you mean \"Mill\"", "closed_nodes"},
        {TEXT("threads", "99999999999"), BYWAY_ERROR_RANGE, "too large", "threads"},
        {TEXT("threads", NULL), BYWAY_ERROR_ARGUMENT, "threads", ""},
        {TEXT(NULL, "1"), BYWAY_ERROR_ARGUMENT, "name of an argument", ""},
        {{"threads", BYWAY_INT32, two, 2}, BYWAY_ERROR_ARGUMENT, "these 2 entries", "threads"},
        {{"threads", BYWAY_INT64, two, 1}, BYWAY_ERROR_ARGUMENT, "The type of threads", ""},
        {{"allow_stranding", BYWAY_INT32, two + 1, 1}, BYWAY_ERROR_ARGUMENT, "0 or 1", "allow_stranding"},
    };
    for (int64_t i = 0; i < COUNT(mistakes); i++) {
        arguments[3] = mistakes[i].argument;
        FAILS(ASK(graph, "route", arguments, &result), mistakes[i].status, mistakes[i].words);
        CHECK(result == NULL && blames(mistakes[i].parameters));
    }
    FAILS(ask(graph, "route", arguments, 1, &result), BYWAY_ERROR_ARGUMENT, "needs targets");
    CHECK(blames("targets"));
    FAILS(byway_ask(graph, "rout", NULL, &result), BYWAY_ERROR_ARGUMENT, "no question \"rout\"");
    FAILS(byway_ask(graph, NULL, NULL, &result), BYWAY_ERROR_ARGUMENT, "question");
    CHECK(byway_ask(NULL, "info", NULL, &result) == BYWAY_ERROR_HANDLE);
    OK(byway_ask(NULL, "devices", NULL, &result));
    OK(byway_result_free(result));
}

static void the_catalog_describes_each_parameter(void)
{
    byway_result *catalog;
    OK(byway_catalog(&catalog));
    byway_result *route = named(catalog, "questions", "route");
    byway_result *source = named(route, "parameters", "source");
    byway_result *failing = named(route, "parameters", "failing");
    CHECK(reads(source, "kind", "node") && reads(source, "option", "--from") && integer(source, "needed") == 1);
    CHECK(reads(source, "default", "") && count_of(source, "choices") == 0);
    CHECK(reads(failing, "kind", "choice") && reads(failing, "help", "What may fail."));
    CHECK(reads(failing, "choices", "edges nodes") && reads(failing, "default", "edges"));
    CHECK(integer(failing, "needed") == 0);
    OK(byway_result_free(catalog));
    OK(byway_result_free(route));
    OK(byway_result_free(source));
    OK(byway_result_free(failing));
}

static void answers_are_written(const byway_graph *graph)
{
    byway_result *result;
    char summary[10000];
    const byway_argument arguments[] = {TEXT("source", "Farm"), TEXT("targets", "Hospital")};
    OK(ASK(graph, "route", arguments, &result));
    OK(byway_read_text(result, "summary", summary, sizeof summary, NULL));
    CHECK(strstr(summary, "Old Bridge") != NULL && strstr(summary, "--") == NULL);
    CHECK(strstr(file_of(result, ".json"), "\"Old Bridge\"") != NULL);
    CHECK(strstr(file_of(result, ".csv"), "R7,") != NULL);
    CHECK(strstr(file_of(result, ".html"), "</html>") != NULL);
    CHECK(byway_field(result, ".geojson", NULL, &(int64_t){0}) != BYWAY_OK);
    CHECK(strstr(byway_error_message(), "coordinates") != NULL);
    FAILS(byway_read_bytes(result, ".xyz", NULL, 0, NULL), BYWAY_ERROR_ARGUMENT, ".xyz");

    char folder[] = "asking-XXXXXX", path[100];
    CHECK(mkdtemp(folder) != NULL);
    sprintf(path, "%s/route.csv", folder);
    OK(byway_result_save(result, path));
    CHECK(file_holds(path, file_of(result, ".csv")));

    /* This answer has no rows. */
    byway_result *info;
    OK(byway_ask(graph, "info", NULL, &info));
    FAILS(byway_result_save(info, path), BYWAY_ERROR_ARGUMENT, ".csv");
    CHECK(file_holds(path, file_of(result, ".csv")));
    CHECK(unlink(path) == 0 && rmdir(folder) == 0);
    CHECK(byway_result_save(result, path) != BYWAY_OK && strstr(byway_error_message(), folder) != NULL);
    FAILS(byway_result_save(result, NULL), BYWAY_ERROR_ARGUMENT, "path");
    OK(byway_result_free(info));
    OK(byway_result_free(result));

    OK(byway_ask(graph, "critical", NULL, &result));
    OK(byway_read_text(result, "notes", summary, sizeof summary, NULL));
    CHECK(count_of(result, "notes") == 1 && strstr(summary, "each ordered pair of nodes counts 1") != NULL);
    OK(byway_result_free(result));
}

static void names_are_given_afterwards(const byway_graph *other)
{
    const char *const nodes[] = {"west", "north", "south", "east", "island"};
    const double points[] = {8, 49, 8.5, 49.5, 8.5, 48.5, 9, 49, 10, 50};
    const int32_t target = 3;
    byway_graph *bare = diamond(), *described;
    byway_description description = BYWAY_INIT(byway_description);
    SET(description.node_ids, nodes);
    SET(description.coordinates, points);
    OK(byway_graph_describe(bare, &description, &described));

    byway_query query = trip(0, &target);
    byway_result *result = solve(bare, BYWAY_ROUTE, &query);
    byway_result *shortest = item(result, "shortest", 0);
    char summary[10000];
    OK(byway_read_text(result, "summary", summary, sizeof summary, NULL));
    CHECK(has_ids(result, "nodes", "0,2,3") && strstr(file_of(result, ".json"), "south") == NULL);
    /* Asking for a size must not keep the earlier names. */
    CHECK(count_of(result, ".json") > 0);

    FAILS(byway_result_use_names(result, other), BYWAY_ERROR_ARGUMENT, "other nodes or edges");
    FAILS(byway_result_use_names(result, bare), BYWAY_ERROR_REFUSED, "byway_graph_describe");
    OK(byway_result_use_names(result, described));
    OK(byway_graph_free(described));
    CHECK(has_ids(result, "nodes", "west,south,east") && reads(result, "nodes", "0 2 3"));
    CHECK(has_ids(shortest, "nodes", "west,north,east"));
    CHECK(strstr(file_of(result, ".json"), "south") != NULL);
    CHECK(strstr(file_of(result, ".geojson"), "48.5") != NULL);
    OK(byway_read_text(result, "summary", summary, sizeof summary, NULL));
    CHECK(strstr(summary, "south") != NULL);
    OK(byway_result_free(shortest));
    OK(byway_result_free(result));

    OK(byway_catalog(&result));
    FAILS(byway_result_use_names(result, other), BYWAY_ERROR_ARGUMENT, "not about one graph");
    OK(byway_result_free(result));
    OK(byway_graph_free(bare));
}

static void a_feed_is_loaded_once_and_asked_often(const byway_graph *graph)
{
    byway_argument trip[] = {TEXT("origin", "City"), TEXT("destination", "Fjordhead"), TEXT("date", "2025-03-12"),
                             TEXT("at", "08:00")};
    byway_query query = BYWAY_INIT(byway_query);
    byway_feed *feed;
    byway_result *result;
    query.arguments.items = trip;
    query.arguments.count = COUNT(trip);

    FAILS(byway_feed_load(TOWN, NULL, &feed), BYWAY_ERROR_FILE, "a folder or a zip archive");
    OK(byway_feed_load(FJORD, NULL, &feed));
    OK(byway_feed_ask(feed, "info", NULL, &result));
    CHECK(reads(result, "stations", "7"));
    OK(byway_result_free(result));
    FAILS(byway_feed_ask(feed, "critical", NULL, &result), BYWAY_ERROR_ARGUMENT, "needs a network");
    FAILS(byway_ask(graph, "journey", &query, &result), BYWAY_ERROR_ARGUMENT, "needs a GTFS feed");
    FAILS(byway_ask((byway_graph *)feed, "info", NULL, &result), BYWAY_ERROR_HANDLE, "is a byway_feed");

    OK(byway_feed_ask(feed, "journey", &query, &result));
    OK(byway_feed_free(feed));
    CHECK(reads(result, "length", "3900") && reads(result, "worst_case", "5100"));
    CHECK(strstr(file_of(result, ".csv"), "Ferry Pier") != NULL);
    OK(byway_result_free(result));
}

int main(void)
{
    byway_graph *graph = town();
    texts_name_nodes_and_edges(graph);
    arrays_of_each_type();
    refusals_name_their_parameters(graph);
    the_catalog_describes_each_parameter();
    answers_are_written(graph);
    names_are_given_afterwards(graph);
    a_feed_is_loaded_once_and_asked_often(graph);
    OK(byway_graph_free(graph));
    return 0;
}
