// Shared by peers.cpp and limit.cpp: DIMACS reader, the fixed query, timing and JSON output.
// Both print one JSON line a measurement: the best CPU time of several runs on one thread, and a checksum that
// compares across drivers. Building a peer's graph object is not timed.
#pragma once
#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <queue>
#include <string>
#include <tuple>
#include <vector>

using u32 = uint32_t;
using u64 = uint64_t;
constexpr u32 kInf = 0x7fffffff;  // distances are 32-bit; make_query() refuses graphs that need more
constexpr u32 kNone = 0xffffffff;

[[noreturn]] inline void die(const std::string& message) {
    fprintf(stderr, "error: %s\n", message.c_str());
    exit(2);
}

struct Arc { u32 tail, head, weight; };

// Arcs sorted by (tail, head), without self-loops; of parallel arcs the lightest is kept.
struct Graph {
    std::string name;
    u32 n = 0;
    std::vector<Arc> arcs;
    std::vector<u32> first;  // CSR offsets into arcs

    void normalise() {
        std::sort(arcs.begin(), arcs.end(), [](const Arc& a, const Arc& b) {
            return std::tie(a.tail, a.head, a.weight) < std::tie(b.tail, b.head, b.weight);
        });
        auto parallel = [](const Arc& a, const Arc& b) { return a.tail == b.tail && a.head == b.head; };
        arcs.erase(std::unique(arcs.begin(), arcs.end(), parallel), arcs.end());
        first.assign(n + 1, 0);
        for (const Arc& a : arcs) first[a.tail + 1]++;
        for (u32 v = 0; v < n; v++) first[v + 1] += first[v];
    }
    u32 find_arc(u32 tail, u32 head) const {
        for (u32 a = first[tail]; a < first[tail + 1]; a++)
            if (arcs[a].head == head) return a;
        return kNone;
    }
    bool symmetric() const {
        return std::all_of(arcs.begin(), arcs.end(), [&](const Arc& a) {
            u32 back = find_arc(a.head, a.tail);
            return back != kNone && arcs[back].weight == a.weight;
        });
    }
};

inline Graph read_dimacs(const std::string& path) {
    FILE* file = fopen(path.c_str(), "r");
    if (!file) die("cannot open " + path);
    Graph g;
    g.name = path.substr(path.find_last_of('/') + 1);
    char* line = nullptr;
    size_t capacity = 0;
    while (getline(&line, &capacity, file) > 0) {
        u32 u, v, w;
        if (line[0] == 'p' && sscanf(line, "p %*s %u", &g.n) != 1) die("bad problem line in " + path);
        if (line[0] != 'a') continue;
        if (sscanf(line, "a %u %u %u", &u, &v, &w) != 3 || !u || !v || u > g.n || v > g.n || w >= kInf)
            die("bad arc line: " + std::string(line));
        if (u != v) g.arcs.push_back({u - 1, v - 1, w});
    }
    free(line);
    fclose(file);
    if (g.arcs.empty()) die("no arcs in " + path);
    g.normalise();
    return g;
}

// Untimed textbook Dijkstra: picks the query and checks everybody's answers.
inline std::vector<u32> reference_distances(const Graph& g, u32 source) {
    std::vector<u32> dist(g.n, kInf);
    std::priority_queue<std::pair<u32, u32>, std::vector<std::pair<u32, u32>>, std::greater<>> heap;
    heap.push({dist[source] = 0, source});
    while (!heap.empty()) {
        auto [d, u] = heap.top();
        heap.pop();
        if (d > dist[u]) continue;
        if (d > kInf / 4) die("distances are too large for these 32-bit drivers");
        for (u32 a = g.first[u]; a < g.first[u + 1]; a++)
            if (u32 v = g.arcs[a].head, through = d + g.arcs[a].weight; through < dist[v])
                heap.push({dist[v] = through, v});
    }
    return dist;
}

// The fixed long query: t is farthest from vertex 1, s is farthest from t.
struct Query {
    u32 s, t;
    std::vector<u32> parent;  // next vertex towards t: breadth-first over tight arcs, so ties are fixed
    std::vector<u32> path;    // s .. the last vertex before t
    std::vector<u32> tree;    // every vertex that has a parent, ascending
};

inline Query make_query(const Graph& g) {
    auto farthest = [](const std::vector<u32>& dist) {
        auto key = [](u32 d) { return d == kInf ? -1 : int64_t(d); };
        auto is_nearer = [&](u32 a, u32 b) { return key(a) < key(b); };
        return u32(std::max_element(dist.begin(), dist.end(), is_nearer) - dist.begin());
    };
    Query q;
    q.t = farthest(reference_distances(g, 0));
    std::vector<u32> dist = reference_distances(g, q.t);
    q.s = farthest(dist);
    q.parent.assign(g.n, kNone);
    std::vector<u32> order{q.t};
    for (size_t i = 0; i < order.size(); i++)
        for (u32 u = order[i], a = g.first[u]; a < g.first[u + 1]; a++)
            if (u32 v = g.arcs[a].head; v != q.t && q.parent[v] == kNone && dist[u] + g.arcs[a].weight == dist[v]) {
                q.parent[v] = u;
                order.push_back(v);
            }
    for (u32 v = q.s; v != q.t; v = q.parent[v]) q.path.push_back(v);
    for (u32 v = 0; v < g.n; v++)
        if (q.parent[v] != kNone) q.tree.push_back(v);
    return q;
}

// Up to `count` evenly spaced items.
inline std::vector<u32> sample(const std::vector<u32>& items, size_t count) {
    count = std::min(count, items.size());
    std::vector<u32> picked;
    for (size_t i = 0; i < count; i++) picked.push_back(items[(2 * i + 1) * items.size() / (2 * count)]);
    return picked;
}

// Weight 1..1000 of arc (i, j) in the complete digraph used for dense APSP.
inline u32 dense_weight(u32 n, u32 i, u32 j) {
    u32 x = (i * n + j + 1) * 2654435761u;
    x = (x ^ (x >> 15)) * 2246822519u;
    return i == j ? 0 : 1 + (x ^ (x >> 13)) % 1000;
}

template <class Range> u64 sum_finite(const Range& distances) {
    u64 sum = 0;
    for (auto d : distances)
        if (d < kInf) sum += u64(d);
    return sum;
}

// Best CPU time, in milliseconds, of `reps` runs.
template <class Work> double best_ms(int reps, Work&& work) {
    auto now = [] {
        timespec t;
        clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &t);
        return t.tv_sec * 1e3 + t.tv_nsec / 1e6;
    };
    double best = 1e300;
    for (int i = 0; i < reps; i++) {
        double start = now();
        work();
        best = std::min(best, now() - start);
    }
    return best;
}

// When only `sampled` of `total` reruns were made, ms is scaled up and marked as extrapolated.
inline void report(const std::string& peer, const std::string& job, const std::string& graph, double ms, int reps,
                   u64 checksum, size_t sampled = 1, size_t total = 1) {
    printf("{\"peer\":\"%s\",\"job\":\"%s\",\"graph\":\"%s\",\"ms\":%.3f,\"best_of\":%d,\"checksum\":%llu",
           peer.c_str(), job.c_str(), graph.c_str(), ms * total / sampled, reps, (unsigned long long)checksum);
    if (total > 1) {
        const char* extrapolated = sampled < total ? "true" : "false";
        printf(",\"sampled\":%zu,\"total\":%zu,\"extrapolated\":%s", sampled, total, extrapolated);
    }
    puts("}");
    fflush(stdout);
}
