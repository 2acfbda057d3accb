/* Asks the requests of tests/python/test_parity.py, which describes both formats, through byway.h. */
#include "check.h"

enum { MOST_ARGUMENTS = 64 };

/* Ends the cell that starts at *rest, and moves on to the next. NULL after the last. */
static const char *next_cell(char **rest)
{
    char *cell = *rest;
    if (*cell == '\0')
        return NULL;
    char *end = cell + strcspn(cell, "\t\n");
    *end = '\0';
    *rest = end + 1;
    return cell;
}

static byway_status write_answer(const byway_result *result, FILE *replies)
{
    int64_t size;
    byway_status status = byway_read_bytes(result, ".json", NULL, 0, &size);
    if (status != BYWAY_OK)
        return status;
    char *json = malloc((size_t)size);
    OK(byway_read_bytes(result, ".json", json, size, NULL));
    fprintf(replies, "answer\n%.*s", (int)size, json);
    free(json);
    return BYWAY_OK;
}

static void write_refusal(FILE *replies)
{
    byway_result *details;
    char names[1000];
    int64_t size;
    OK(byway_error_details(&details));
    OK(byway_read_text(details, "parameters", names, sizeof names, &size));
    fputs("refusal\n", replies);
    for (const char *name = names; name < names + size; name += strlen(name) + 1)
        fprintf(replies, "%s ", name);
    fprintf(replies, "\n%s", byway_error_message());
    OK(byway_result_free(details));
}

static void reply(char *line, FILE *replies)
{
    byway_load_options options = BYWAY_INIT(byway_load_options);
    byway_graph *graph;
    const char *path = next_cell(&line);
    options.direction = strcmp(next_cell(&line), "undirected") == 0 ? BYWAY_UNDIRECTED : BYWAY_AS_IN_FILE;
    options.weight = next_cell(&line);
    OK(byway_graph_load(path, &options, &graph));

    byway_argument arguments[MOST_ARGUMENTS];
    byway_query query = BYWAY_INIT(byway_query);
    const char *question = next_cell(&line);
    query.arguments.items = arguments;
    for (const char *name; (name = next_cell(&line)) != NULL;) {
        CHECK(query.arguments.count < MOST_ARGUMENTS);
        arguments[query.arguments.count++] = (byway_argument){name, BYWAY_TEXT, next_cell(&line), 0};
    }

    byway_result *result;
    byway_status status = byway_ask(graph, question, &query, &result);
    if (status == BYWAY_OK)
        status = write_answer(result, replies);
    if (status == BYWAY_ERROR_INTERNAL)
        fprintf(replies, "fault\n%s", byway_error_message());
    else if (status != BYWAY_OK)
        write_refusal(replies);
    if (result != NULL)
        OK(byway_result_free(result));
    OK(byway_graph_free(graph));
}

int main(int count, char **paths)
{
    static char line[1 << 16];
    CHECK(count == 3);
    FILE *requests = fopen(paths[1], "r");
    FILE *replies = fopen(paths[2], "wb");
    CHECK(requests != NULL && replies != NULL);
    while (fgets(line, sizeof line, requests) != NULL) {
        reply(line, replies);
        fputc('\0', replies);
    }
    fclose(requests);
    return fclose(replies) != 0;
}
