// One graph serves many threads, from C++.
#include "check.h"

#include <chrono>
#include <string>
#include <thread>
#include <vector>

namespace {

const int Side = 24, Nodes = Side * Side, Threads = 8;

std::string text(const byway_result *result, const char *name)
{
    int64_t count;
    OK(byway_read_text(result, name, nullptr, 0, &count));
    std::string value(count, '\0');
    OK(byway_read_text(result, name, &value[0], count, nullptr));
    return value;
}

// Every digit of every field that is not a list, and frees the result.
std::string digits(byway_result *result)
{
    std::string all, names = text(result, "fields");
    for (size_t at = 0; at < names.size(); at += strlen(&names[at]) + 1) {
        int32_t type;
        OK(byway_field(result, &names[at], &type, nullptr));
        all += type == BYWAY_LIST || type == BYWAY_BYTES ? "" : text(result, &names[at]);
    }
    OK(byway_result_free(result));
    return all;
}

struct Shared {
    byway_graph *graph;
    byway_result *table, *paths;

    explicit Shared(byway_graph *network) : graph(network)
    {
        const int32_t corner = Nodes - 1;
        byway_query query = trip(0, &corner);
        table = solve(graph, BYWAY_TABLE, &query);
        paths = solve(graph, BYWAY_SIMPLE_ROUTES, &query);
    }

    std::string answer(int job) const
    {
        const byway_question questions[] = {BYWAY_PATH, BYWAY_TREE, BYWAY_ROUTE, BYWAY_TABLE, BYWAY_REPLACE,
                                            BYWAY_VITAL, BYWAY_GAME, BYWAY_CRITICAL, BYWAY_STRATEGY};
        const byway_question question = questions[job % COUNT(questions)];
        const int32_t target = job * 37 % Nodes, closed[] = {job, 2 * job};
        const bool has_source = question != BYWAY_TREE && question != BYWAY_TABLE && question != BYWAY_CRITICAL;
        byway_query query = trip(has_source ? job * 101 % Nodes : 0, &target);
        SET(query.closed_edges, closed);
        query.failures = question == BYWAY_STRATEGY;
        return digits(solve(graph, question, &query)) + digits(item(table, "routes", job)) +
               digits(item(paths, "paths", job)) + text(table, "backup_edge");
    }
};

void eight_threads_agree_with_one()
{
    const int jobs = 180;
    const Shared alone(grid(Side)), shared(grid(Side));
    std::vector<std::string> expected;
    for (int job = 0; job < jobs; job++)
        expected.push_back(alone.answer(job));

    std::vector<std::thread> threads;
    for (int t = 0; t < Threads; t++) {
        threads.emplace_back([&, t] {
            // Each thread keeps its own message, whatever the others do meanwhile.
            const std::string name = "thread " + std::to_string(t);
            CHECK(byway_field(shared.table, name.c_str(), nullptr, nullptr) == BYWAY_ERROR_NOT_FOUND);
            const char *message = byway_error_message();
            for (int i = 0; i < jobs; i++) {
                const int job = (i + 23 * t) % jobs;
                CHECK(shared.answer(job) == expected[job]);
            }
            CHECK(strstr(message, name.c_str()) != nullptr);
        });
    }
    for (auto &thread : threads)
        thread.join();
    CHECK(*byway_error_message() == '\0');
}

// Left alone, this ranking would route 10^11 pairs on two threads.
void another_thread_cancels()
{
    byway_graph *graph = grid(600);
    byway_query query = BYWAY_INIT(byway_query);
    byway_result *result;
    query.threads = 2;
    OK(byway_token_create(&query.token));
    std::thread other([&] {
        std::this_thread::sleep_for(std::chrono::milliseconds(100));
        OK(byway_token_cancel(query.token));
    });
    FAILS(byway_solve(graph, BYWAY_CRITICAL, &query, &result), BYWAY_ERROR_CANCELLED, "cancelled");
    other.join();
}

// The oracle holds the call open meanwhile, and then sends it on to a second search.
void another_thread_frees_the_graph_during_a_call()
{
    const int32_t target = 3;
    byway_graph *graph = diamond();
    byway_query query = trip(0, &target);
    query.oracle_context = graph;
    query.oracle = [](void *context, const int32_t *nodes, const int32_t *, int64_t,
                      int32_t *first, int32_t *last) -> int32_t {
        if (nodes[1] != 1)
            return BYWAY_ACCEPT;
        std::thread([=] { OK(byway_graph_free(static_cast<byway_graph *>(context))); }).join();
        *first = 0;
        *last = 1;
        return BYWAY_FORBID_NODES;
    };
    CHECK(reads(solve(graph, BYWAY_PATH, &query), "nodes", "0 2 3"));
    CHECK(byway_graph_free(graph) == BYWAY_ERROR_HANDLE);
}

}

int main()
{
    eight_threads_agree_with_one();
    another_thread_cancels();
    another_thread_frees_the_graph_during_a_call();
}
