/* Asks one question and prints every field of the result as JSON, for same_answers.py.
 *
 *     answers NETWORK DIRECTION WEIGHT QUESTION [MEMBER=VALUE ...]
 *
 * Constants are numbers, lists are comma-separated, and "-" is the file's own weight. Question 0 is all pairs. */
#include "check.h"

enum { DEPTH = 2, ENDLESS_ITEMS = 12 };

static void print_result(const byway_result *result, int depth);

static char *read_text(const byway_result *result, const char *name, int64_t *count)
{
    char *text;
    OK(byway_read_text(result, name, NULL, 0, count));
    text = malloc(*count + 1);
    OK(byway_read_text(result, name, text, *count, NULL));
    return text;
}

static void print_string(const char *text)
{
    putchar('"');
    for (; *text; text++)
        printf(*text == '"' || *text == '\\' || (unsigned char)*text < ' ' ? "\\u%04x" : "%c", *text);
    putchar('"');
}

static void print_double(double value)
{
    if (isfinite(value))
        printf("%.17g", value);
    else
        fputs("null", stdout);
}

static void print_field(const byway_result *result, const char *name, int depth)
{
    int32_t type;
    int64_t count, bytes;
    double *values;
    char *text = NULL;

    OK(byway_field(result, name, &type, &count));
    /* The "routes" of a table would be a route from every node. */
    if (type == BYWAY_LIST && (count < 0 || (count > ENDLESS_ITEMS && strcmp(name, "routes") == 0)))
        count = ENDLESS_ITEMS;
    if (type == BYWAY_BYTES || (type == BYWAY_LIST && depth == 0))
        count = 0;
    values = malloc(sizeof *values * (count + 1));
    if (type == BYWAY_DOUBLE)
        OK(byway_read_doubles(result, name, values, count, NULL));
    if (type == BYWAY_INT32)
        OK(byway_read_ints(result, name, (int32_t *)values, count, NULL));
    if (type == BYWAY_TEXT)
        text = read_text(result, name, &bytes);
    for (int64_t i = 0; i < count; i++) {
        fputs(i ? "," : "", stdout);
        if (type == BYWAY_DOUBLE)
            print_double(values[i]);
        if (type == BYWAY_INT32)
            printf("%d", (int)((int32_t *)values)[i]);
        if (type == BYWAY_LIST)
            print_result(item(result, name, i), depth - 1);
        if (type == BYWAY_TEXT) {
            print_string(text);
            text += strlen(text) + 1;
        }
    }
    free(values);
}

static void print_result(const byway_result *result, int depth)
{
    int64_t count;
    char *names = read_text(result, "fields", &count);
    for (char *name = names; name < names + count; name += strlen(name) + 1) {
        printf("%s\"%s\":[", name == names ? "{" : ",", name);
        print_field(result, name, depth);
        putchar(']');
    }
    puts("}");
    free(names);
}

static byway_doubles doubles(char *text)
{
    double *items = malloc(sizeof *items * strlen(text));
    byway_doubles list = {items, 0};
    for (; *text; text += *text == ',')
        items[list.count++] = strtod(text, &text);
    return list;
}

static byway_ints ints(char *text)
{
    byway_doubles numbers = doubles(text);
    int32_t *items = malloc(sizeof *items * numbers.count);
    byway_ints list = {items, numbers.count};
    for (int64_t i = 0; i < list.count; i++)
        items[i] = (int32_t)numbers.items[i];
    return list;
}

static byway_graph *derive(const byway_graph *graph, const char *weight, byway_ints forbidden_nodes)
{
    byway_changes changes = BYWAY_INIT(byway_changes);
    byway_graph *derived;
    changes.weight = weight;
    changes.forbidden_nodes = forbidden_nodes;
    OK(byway_graph_derive(graph, &changes, &derived));
    return derived;
}

static void print_all_pairs(const byway_graph *graph, const byway_query *query)
{
    int64_t nodes = integer(solve(graph, BYWAY_INFO, NULL), "node_count");
    double *distances = malloc(sizeof *distances * nodes * nodes);
    byway_result *result;
    OK(byway_all_pairs(&graph, 1, query, distances, nodes * nodes, &result));
    for (int64_t i = 0; i < nodes * nodes; i++) {
        fputs(i ? "," : "{\"matrix\":[", stdout);
        print_double(distances[i]);
    }
    puts("]}");
}

int main(int argc, char **argv)
{
    const byway_ints none = {NULL, 0};
    byway_load_options options = BYWAY_INIT(byway_load_options);
    byway_query query = BYWAY_INIT(byway_query), play = query;
    byway_graph *graph;
    byway_result *result;

    CHECK(argc >= 5);
    options.direction = atoi(argv[2]);
    options.weight = strcmp(argv[3], "-") == 0 ? NULL : argv[3];
    OK(byway_graph_load(argv[1], &options, &graph));
    for (int i = 5; i < argc; i++) {
        char *name = strtok(argv[i], "="), *value = strtok(NULL, "");
#define ON(key, action) if (strcmp(name, key) == 0) { action; continue; }
#define MEMBER(member, read) ON(#member, query.member = read(value))
        MEMBER(source, atoi)
        MEMBER(targets, ints)
        MEMBER(closed_edges, ints)
        MEMBER(closed_nodes, ints)
        MEMBER(safe_edges, ints)
        MEMBER(allow_stranding, atoi)
        MEMBER(failing, atoi)
        MEMBER(failures, atoi)
        MEMBER(timing, atoi)
        MEMBER(greedy, atoi)
        MEMBER(horizon, atoi)
        MEMBER(reach, atof)
        MEMBER(limit, atof)
        MEMBER(method, strdup)
        MEMBER(along, ints)
        MEMBER(probabilities, doubles)
        MEMBER(changes, atoi)
        MEMBER(more_changes, atoi)
        MEMBER(neighbourhood, atoi)
        MEMBER(scope, atoi)
        MEMBER(demand_file, strdup)
        MEMBER(groups, ints)
        MEMBER(candidates, ints)
        MEMBER(two_way, atoi)
        ON("second", query.second = derive(graph, value, none))
        ON("forbidden_nodes", graph = derive(graph, NULL, ints(value)))
        ON("simulate", play.failed = ints(value))
        CHECK(!"a known member");
    }
    if (atoi(argv[4]) == 0) {
        print_all_pairs(graph, &query);
        return 0;
    }
    result = solve(graph, atoi(argv[4]), &query);
    if (play.failed.count > 0)
        OK(byway_follow_up(result, BYWAY_SIMULATE, &play, &result));
    print_result(result, DEPTH);
    return 0;
}
