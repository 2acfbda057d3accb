// Times the packaged C and C++ peers (Boost.Graph, LEMON, igraph). One JSON line per measurement.
//   peers graph FILE.gr [REPS=9] [SAMPLE=40]   load, one full Dijkstra, delete-and-rerun jobs
//   peers unit FILE.gr TARGET [REPS=15]        the unit B: Boost's full Dijkstra towards TARGET
//   peers load FILE.gr [REPS=3]                LEMON's DIMACS reader
//   peers apsp N [REPS=2]                      Floyd-Warshall on a complete digraph
// bench/compare builds and runs it.
#include <igraph.h>
#include <lemon/dijkstra.h>
#include <lemon/dimacs.h>
#include <lemon/quad_heap.h>
#include <lemon/smart_graph.h>
#include <lemon/static_graph.h>

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <boost/graph/floyd_warshall_shortest.hpp>
#include <fstream>

#include "common.h"

// Every peer offers: full(source), checksum(), distance(s, t) stopping at t, set_weight(arc, weight).
// An arc is "deleted" by giving it the weight kDeleted, the cheapest way these libraries allow.
constexpr u32 kDeleted = kInf / 2;

static std::vector<std::pair<int, int>> endpoints(const Graph& g) {
    std::vector<std::pair<int, int>> pairs;
    for (const Arc& a : g.arcs) pairs.emplace_back(a.tail, a.head);
    return pairs;
}

static const std::string kBoost =
    "boost " + std::to_string(BOOST_VERSION / 100000) + "." + std::to_string(BOOST_VERSION / 100 % 1000);

template <bool ColorMap> class BoostPeer {
    struct Weight { u32 value; };
    using Csr =
        boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Weight, boost::no_property, u32, u32>;
    struct Reached {};
    struct StopAt : boost::default_dijkstra_visitor {
        u32 target;
        void examine_vertex(u32 v, const Csr&) const { if (v == target) throw Reached{}; }
    };
    Csr csr;
    std::vector<u32> dist, pred;

    template <class Visitor> void run(u32 source, Visitor visitor) {
        auto index = get(boost::vertex_index, csr);
        auto dist_map = boost::make_iterator_property_map(dist.begin(), index);
        auto pred_map = boost::make_iterator_property_map(pred.begin(), index);
        auto weights = get(&Weight::value, csr);
        if constexpr (ColorMap)
            boost::dijkstra_shortest_paths(csr, source, pred_map, dist_map, weights, index, std::less<u32>(),
                                           std::plus<u32>(), kInf, 0u, visitor);
        else
            boost::dijkstra_shortest_paths_no_color_map(csr, source, pred_map, dist_map, weights, index,
                                                        std::less<u32>(), std::plus<u32>(), kInf, 0u, visitor);
    }

public:
    const std::string name = kBoost + (ColorMap ? " csr" : " csr no_color_map");
    explicit BoostPeer(const Graph& g) : dist(g.n), pred(g.n) {
        auto pairs = endpoints(g);
        std::vector<Weight> weights;
        for (const Arc& a : g.arcs) weights.push_back({a.weight});
        csr = Csr(boost::edges_are_sorted, pairs.begin(), pairs.end(), weights.begin(), g.n);
    }
    void full(u32 source) { run(source, boost::default_dijkstra_visitor()); }
    u64 checksum() const { return sum_finite(dist); }
    u32 distance(u32 s, u32 t) {
        try { run(s, StopAt{{}, t}); } catch (Reached) {}
        return dist[t];
    }
    void set_weight(u32 arc, u32 weight) { csr[typename Csr::edge_descriptor(0, arc)].value = weight; }
};

template <bool QuadHeap> class LemonPeer {
    using Digraph = lemon::StaticDigraph;
    using Weights = Digraph::ArcMap<int>;
    using Default = lemon::Dijkstra<Digraph, Weights>;
    using Quad = Default::SetStandardHeap<lemon::QuadHeap<int, Digraph::NodeMap<int>>, Digraph::NodeMap<int>>::Create;
    Digraph digraph;
    Weights weights{digraph};
    std::conditional_t<QuadHeap, Quad, Default> dijkstra{digraph, weights};

public:
    const std::string name =
        "lemon " LEMON_VERSION + std::string(QuadHeap ? " static quad heap" : " static binary heap");
    explicit LemonPeer(const Graph& g) {
        auto pairs = endpoints(g);
        digraph.build(g.n, pairs.begin(), pairs.end());
        for (u32 a = 0; a < g.arcs.size(); a++) set_weight(a, g.arcs[a].weight);
    }
    void full(u32 source) { dijkstra.run(digraph.node(source)); }
    u64 checksum() const {
        u64 sum = 0;
        for (Digraph::NodeIt v(digraph); v != lemon::INVALID; ++v)
            if (dijkstra.reached(v)) sum += dijkstra.dist(v);
        return sum;
    }
    u32 distance(u32 s, u32 t) {
        return dijkstra.run(digraph.node(s), digraph.node(t)) ? dijkstra.dist(digraph.node(t)) : kInf;
    }
    void set_weight(u32 arc, u32 weight) { weights[digraph.arc(arc)] = weight; }
};

class IgraphPeer {
    igraph_t graph;
    igraph_vector_t weights;
    igraph_matrix_t result;

public:
    const std::string name = "igraph " IGRAPH_VERSION " C";
    explicit IgraphPeer(const Graph& g) {
        igraph_vector_int_t edges;
        igraph_vector_int_init(&edges, 2 * g.arcs.size());
        igraph_vector_init(&weights, g.arcs.size());
        igraph_matrix_init(&result, 0, 0);
        for (size_t a = 0; a < g.arcs.size(); a++) {
            VECTOR(edges)[2 * a] = g.arcs[a].tail;
            VECTOR(edges)[2 * a + 1] = g.arcs[a].head;
            set_weight(a, g.arcs[a].weight);
        }
        igraph_create(&graph, &edges, g.n, IGRAPH_DIRECTED);
        igraph_vector_int_destroy(&edges);
    }
    ~IgraphPeer() {
        igraph_destroy(&graph);
        igraph_vector_destroy(&weights);
        igraph_matrix_destroy(&result);
    }
    void full(u32 source) {
        igraph_distances_dijkstra(&graph, &result, igraph_vss_1(source), igraph_vss_all(), &weights, IGRAPH_OUT);
    }
    u64 checksum() const { return sum_finite(std::vector<double>(result.data.stor_begin, result.data.end)); }
    u32 distance(u32 s, u32 t) {
        igraph_distances_dijkstra(&graph, &result, igraph_vss_1(s), igraph_vss_1(t), &weights, IGRAPH_OUT);
        return u32(std::min<double>(MATRIX(result, 0, 0), kInf));
    }
    void set_weight(u32 arc, u32 weight) { VECTOR(weights)[arc] = weight; }
};

// For each sampled u: delete the edge {u, parent(u)}, search from `from` (kNone: from u) to t, restore the edge.
template <class Peer>
void rerun(Peer& peer, const char* job, const Graph& g, const Query& q, const std::vector<u32>& all, u32 from,
           size_t count) {
    const std::vector<u32> picked = sample(all, count);
    u64 checksum = 0;
    double ms = 0;
    for (u32 u : picked) {
        u32 up = g.find_arc(u, q.parent[u]), down = g.find_arc(q.parent[u], u), d = 0;
        for (u32 a : {up, down}) peer.set_weight(a, kDeleted);
        ms += best_ms(2, [&] { d = peer.distance(from == kNone ? u : from, q.t); });
        for (u32 a : {up, down}) peer.set_weight(a, g.arcs[a].weight);
        if (d < kDeleted) checksum += d;
    }
    report(peer.name, job, g.name, ms, 2, checksum, picked.size(), all.size());
}

template <class Peer> void measure(const Graph& g, const Query& q, int reps, size_t count) {
    Peer peer(g);
    double ms = best_ms(reps, [&] { peer.full(q.t); });
    report(peer.name, "dijkstra", g.name, ms, reps, peer.checksum());
    if (count == 0) return;
    rerun(peer, "replacement_paths", g, q, q.path, q.s, count);
    rerun(peer, "orp_detours", g, q, q.tree, kNone, count);
}

static void load_job(const std::string& path, int reps) {
    u64 nodes = 0;
    double ms = best_ms(reps, [&] {
        lemon::SmartDigraph digraph;
        lemon::SmartDigraph::ArcMap<int> weights(digraph);
        lemon::SmartDigraph::Node source;
        std::ifstream in(path);
        lemon::readDimacsSp(in, digraph, weights, source);
        nodes = digraph.nodeNum();
    });
    report("lemon " LEMON_VERSION " readDimacsSp", "load", path.substr(path.find_last_of('/') + 1), ms, reps, nodes);
}

static void unit_job(const std::string& path, u32 target, int reps) {
    Graph reversed = read_dimacs(path);
    if (target >= reversed.n) die("no such target");
    for (Arc& a : reversed.arcs) std::swap(a.tail, a.head);
    reversed.normalise();
    const Query q{kNone, target, {}, {}, {}};
    measure<BoostPeer<true>>(reversed, q, reps, 0);
    measure<BoostPeer<false>>(reversed, q, reps, 0);
}

static void graph_jobs(const std::string& path, int reps, size_t count) {
    Graph g;
    double ms = best_ms(2, [&] { g = read_dimacs(path); });
    report("sscanf + sort (this driver)", "load", g.name, ms, 2, g.n);
    load_job(path, 2);

    const Query q = make_query(g);
    if (!g.symmetric()) {
        fprintf(stderr, "%s is not symmetric: skipping the delete-and-rerun jobs\n", g.name.c_str());
        count = 0;
    }
    printf("{\"graph\":\"%s\",\"n\":%u,\"arcs\":%zu,\"s\":%u,\"t\":%u,\"path_edges\":%zu}\n", g.name.c_str(), g.n,
           g.arcs.size(), q.s + 1, q.t + 1, q.path.size());
    measure<BoostPeer<true>>(g, q, reps, count);
    measure<BoostPeer<false>>(g, q, reps, count);
    measure<LemonPeer<false>>(g, q, reps, count);
    measure<LemonPeer<true>>(g, q, reps, count);
    measure<IgraphPeer>(g, q, reps, count);
}

static void apsp_job(u32 n, int reps) {
    boost::compressed_sparse_row_graph<boost::directedS> vertices;
    add_vertices(n, vertices);
    std::vector<std::vector<int>> d(n, std::vector<int>(n));
    double ms = best_ms(reps, [&] {
        for (u32 i = 0; i < n; i++)
            for (u32 j = 0; j < n; j++) d[i][j] = dense_weight(n, i, j);
        boost::floyd_warshall_initialized_all_pairs_shortest_paths(vertices, d, std::less<int>(),
                                                                   boost::closed_plus<int>(kInf), int(kInf), 0);
    });
    u64 checksum = 0;
    for (auto& row : d) checksum += sum_finite(std::vector<u32>(row.begin(), row.end()));
    report(kBoost + " floyd_warshall int32", "apsp", "dense" + std::to_string(n), ms, reps, checksum);
}

int main(int argc, char** argv) {
    auto number = [&](int i, int fallback) { return argc > i ? atoi(argv[i]) : fallback; };
    const std::string mode = argc > 2 ? argv[1] : "";
    if (mode == "graph") graph_jobs(argv[2], number(3, 9), number(4, 40));
    else if (mode == "unit") unit_job(argv[2], number(3, 1) - 1, number(4, 15));
    else if (mode == "load") load_job(argv[2], number(3, 3));
    else if (mode == "apsp") apsp_job(number(2, 0), number(3, 2));
    else die("usage: peers graph FILE.gr [REPS] [SAMPLE] | peers unit FILE.gr TARGET [REPS] | "
             "peers load FILE.gr [REPS] | peers apsp N [REPS]");
}
