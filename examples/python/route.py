"""The robust route in a network file: route.py NETWORK FROM TO"""

import sys

import byway

network, source, target = sys.argv[1:]
graph = byway.Graph.load(network)
robust = byway.robust_route(graph, source, target)
if robust.route is None:
    sys.exit("There is no route.")
print(f"{len(robust.route.edges)} edges, length {robust.route.length:.15g}, worst case {robust.worst_case:.15g}")
