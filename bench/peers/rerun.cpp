// Delete-and-rerun, to check answers on networks too large for the other drivers.
//   rerun FILE.gr    a DIMACS file ("p sp"), or a PACE file ("p tw") whose edges are two-way and of length 1
// Each input line is "SOURCE TARGET EDGE", numbered from 1 as in the file; edge 0 deletes nothing. Each gets one
// JSON line, with the distance (-1 if there is no route), and the edge's ends and length.
#include <cstring>
#include <numeric>

#include "common.h"

struct Network {
    struct Out { u32 head, edge; };
    std::vector<Arc> edges{{0, 0, 0}};
    std::vector<u32> first;
    std::vector<Out> out;

    explicit Network(const char* path) {
        FILE* file = fopen(path, "r");
        if (!file) die(std::string("cannot open ") + path);
        bool two_way = false;
        char line[256], *rest;
        while (fgets(line, sizeof line, file)) {
            if (line[0] == 'p') {
                two_way = !strncmp(line, "p tw", 4);
                first.assign(strtoul(line + 4, nullptr, 10) + 3, 0);
            } else if (line[0] != 'c') {
                u32 tail = strtoul(line + !two_way, &rest, 10), head = strtoul(rest, &rest, 10);
                edges.push_back({tail, head, two_way ? 1 : u32(strtoul(rest, nullptr, 10))});
            }
        }
        fclose(file);
        auto each_arc = [&](auto visit) {
            for (u32 e = 1; e < edges.size(); e++) {
                visit(edges[e].tail, edges[e].head, e);
                if (two_way) visit(edges[e].head, edges[e].tail, e);
            }
        };
        each_arc([&](u32 tail, u32, u32) { first[tail + 2]++; });
        std::partial_sum(first.begin(), first.end(), first.begin());
        out.resize(first.back());
        each_arc([&](u32 tail, u32 head, u32 e) { out[first[tail + 1]++] = {head, e}; });
    }

    int64_t distance(u32 source, u32 target, u32 deleted) const {
        using Entry = std::pair<int64_t, u32>;
        if (source == target) return 0;
        std::vector<int64_t> best(first.size(), INT64_MAX);
        std::priority_queue<Entry, std::vector<Entry>, std::greater<>> heap;
        best[source] = 0;
        heap.push({0, source});
        while (!heap.empty()) {
            auto [reached, u] = heap.top();
            heap.pop();
            if (u == target) return reached;
            if (reached > best[u]) continue;
            for (u32 a = first[u]; a < first[u + 1]; a++) {
                auto [v, e] = out[a];
                if (e == deleted || reached + edges[e].weight >= best[v]) continue;
                best[v] = reached + edges[e].weight;
                heap.push({best[v], v});
            }
        }
        return -1;
    }
};

int main(int count, char** arguments) {
    if (count != 2) die("usage: rerun FILE.gr");
    const Network network(arguments[1]);
    for (u32 source, target, edge; scanf("%u %u %u", &source, &target, &edge) == 3; fflush(stdout)) {
        const Arc& deleted = network.edges.at(edge);
        printf("{\"distance\":%lld,\"tail\":%u,\"head\":%u,\"length\":%u}\n",
               (long long)network.distance(source, target, edge), deleted.tail, deleted.head, deleted.weight);
    }
}
