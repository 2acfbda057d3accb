// Link loads under ECMP, by routing every destination again for every failure with Boost's Dijkstra.
//   ecmp FILE.graph FILE.demands MOST    REPETITA files; every set of up to MOST (1 or 2) links fails
// It prints one JSON line: the CPU time, each failure's highest utilisation, and each link's.
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/range/iterator_range.hpp>
#include <fstream>

#include "common.h"

struct Link { u32 tail, head, weight, id; };
using Reversed =
    boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Link, boost::no_property, u32, u32>;

// A failed link is so long that no route which has a choice takes it. A node that is further is cut off.
constexpr u32 kFailed = 1u << 28;

struct SettledOrder : boost::default_dijkstra_visitor {
    std::vector<u32>* order;
    void examine_vertex(u32 node, const Reversed&) const { order->push_back(node); }
};

struct Backbone {
    u32 n;
    std::vector<Link> links;
    std::vector<double> capacity;
    std::vector<std::vector<double>> demand_to;
    std::vector<std::vector<u32>> leaving;
    Reversed reversed;
    std::vector<Link*> in_graph;
    std::vector<u32> distance, order, hops;
    std::vector<double> flow, load;
    bool has_colours = false;

    Backbone(const char* graph_path, const char* demand_path) {
        std::ifstream graph(graph_path), demands(demand_path);
        std::string word;
        auto skip = [&](std::ifstream& file, size_t words) { while (words--) file >> word; };
        size_t count;
        graph >> word >> n;
        skip(graph, 3 * (n + 1) + 1);
        graph >> count;
        skip(graph, 6);
        links.resize(count), capacity.resize(count), in_graph.resize(count), leaving.resize(n), distance.resize(n);
        hops.resize(count);
        std::vector<std::pair<u32, u32>> ends;
        for (u32 id = 0; id < count; id++) {
            Link& link = links[id];
            graph >> word >> link.tail >> link.head >> link.weight >> capacity[id] >> word;
            link.id = id;
            leaving[link.tail].push_back(id);
            ends.push_back({link.head, link.tail});
        }
        reversed = Reversed(boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), links.begin(), n);
        for (auto edge : boost::make_iterator_range(edges(reversed))) in_graph[reversed[edge].id] = &reversed[edge];
        demand_to.assign(n, std::vector<double>(n));
        skip(demands, 6);
        double amount;
        for (u32 from, to; demands >> word >> from >> to >> amount;) demand_to[to][from] += amount;
        if (!graph || !demands.eof()) die("cannot read the network or its demand");
    }

    void set_failed(u32 id, bool is_failed) { in_graph[id]->weight = is_failed ? kFailed : links[id].weight; }

    void route_everything() {
        load.assign(links.size(), 0);
        for (u32 destination = 0; destination < n; destination++) {
            order.clear();
            auto distances = make_iterator_property_map(distance.begin(), get(boost::vertex_index, reversed));
            auto maps = boost::weight_map(get(&Link::weight, reversed))
                            .distance_map(distances)
                            .visitor(SettledOrder{{}, &order});
            if (has_colours) boost::dijkstra_shortest_paths(reversed, destination, maps);
            else boost::dijkstra_shortest_paths_no_color_map(reversed, destination, maps);
            flow = demand_to[destination];
            for (size_t i = order.size(); i-- > 1;) split(order[i]);
        }
    }

    void split(u32 node) {
        if (distance[node] >= kFailed) return;
        u32 count = 0;
        for (u32 id : leaving[node])
            if (u64(distance[links[id].head]) + in_graph[id]->weight == distance[node] ) hops[count++] = id;
        const double share = flow[node] / count;
        for (u32 i = 0; i < count; i++) load[hops[i]] += share, flow[links[hops[i]].head] += share;
    }
};

void print(const char* name, const std::vector<double>& values) {
    printf(",\"%s\":[", name);
    for (size_t i = 0; i < values.size(); i++) printf(i ? ",%.12g" : "%.12g", values[i]);
    printf("]");
}

int main(int count, char** arguments) {
    if (count != 4) die("usage: ecmp FILE.graph FILE.demands MOST");
    Backbone backbone(arguments[1], arguments[2]);
    const u32 links = backbone.links.size();
    auto time_with = [&](bool has_colours) {
        backbone.has_colours = has_colours;
        return best_ms(20, [&] { backbone.route_everything(); });
    };
    const double with_colours = time_with(true), without = time_with(false);
    backbone.has_colours = with_colours < without;

    std::vector<double> most, worst(links);
    auto fail = [&](std::initializer_list<u32> failed) {
        for (u32 id : failed) backbone.set_failed(id, true);
        backbone.route_everything();
        for (u32 id : failed) backbone.set_failed(id, false);
        double highest = 0;
        for (u32 id = 0; id < links; id++) {
            const double utilisation = backbone.load[id] / backbone.capacity[id];
            worst[id] = std::max(worst[id], utilisation);
            highest = std::max(highest, utilisation);
        }
        return highest;
    };
    const double ms = best_ms(1, [&] {
        fail({});
        for (u32 one = 0; one < links; one++) most.push_back(fail({one}));
        for (u32 one = 0; one < links && atoi(arguments[3]) == 2; one++)
            for (u32 other = one + 1; other < links; other++) most.push_back(fail({one, other}));
    });
    printf("{\"ms\":%.1f", ms);
    print("most", most);
    print("worst", worst);
    puts("}");
}
