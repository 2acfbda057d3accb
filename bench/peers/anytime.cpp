// Times the reference search for two failures at any moment: anytime FILE.gr QUERIES
// It draws pairs as the reference does, from those that its degree test leaves, and prints one JSON line for each.
#pragma GCC diagnostic ignored "-Wreturn-type"
#define main reference_main
#include "robust_large.cpp"
#undef main

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  const int failures = 2;
  ifstream file(argv[1]);
  string line;
  while (getline(file, line)) {
    Arc arc;
    if (sscanf(line.c_str(), "a %d %d %lld", &arc.u, &arc.v, &arc.w) != 3) continue;
    n = max({n, arc.u + 1, arc.v + 1});
    A.push_back(arc);
  }
  build();
  mt19937 random(1);
  int left = atoi(argv[2]);
  while (left > 0) {
    t = random() % n;
    if ((int)in[t].size() <= failures) continue;
    double start = secs();
    tree();
    double tree_seconds = secs() - start;
    auto passes = degreeFilter(failures);
    vector<int> sources;
    for (int node : order)
      if (node != t && passes[node] < INF) sources.push_back(node);
    if (sources.empty()) continue;
    int source = sources[random() % sources.size()];
    start = secs();
    L value = kOrp(source, failures);
    printf("{\"source\": %d, \"target\": %d, \"value\": %lld, \"tree_ms\": %f, \"search_ms\": %f}\n", source, t,
           value >= INF ? -1 : value, 1000 * tree_seconds, 1000 * (secs() - start));
    left--;
  }
}
