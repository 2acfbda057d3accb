"""Shortest paths when the network fails.

    graph = byway.Graph.load("roads.csv", directed=False)
    byway.robust_route(graph, "Farm", "Hospital").worst_case

Every question takes and gives your own ids. It releases the GIL, and Ctrl-C stops it.
`byway.cluster` spreads work over Dask.
"""

from ._access import Access, AccessClosures, AccessOptions, AccessScenario, Damage, access
from ._all_pairs import all_pairs, all_pairs_each, all_pairs_in_place, devices, pair_distances
from ._ask import Answer, ask
from ._catalog import Parameter, catalog
from ._critical import Criticality, CriticalityOptions, GroupCriticality, criticality
from ._errors import BywayError, FileNote, InputError, NegativeCycleError, NotFoundError, TimeLimitError
from ._graph import Graph, Place
from ._keywords import FailureOptions, QueryOptions, RunOptions
from ._prepare import prepare
from ._recoverable import RecoveryPlan, RecoveryPlans, recovery_plans
from ._replacement import ReplacementRoutes, VitalFailure, replacement_routes, simple_routes, vital_failure
from ._robust import ParetoFront, RobustRoute, RobustRoutes, RobustTable, pareto_front, robust_route, robust_routes
from ._route import Journey, Outcome, Route
from ._shortest import ShortestRoutes, distances_from, shortest_route, shortest_routes
from ._variants import (
    FailureTable,
    LookAheadRoutes,
    RoutePlan,
    RoutingGame,
    RoutingStrategy,
    failure_table,
    look_ahead_route,
    look_ahead_routes,
    routing_game,
    routing_strategy,
    stochastic_route,
)

__all__ = [
    "Access",
    "AccessClosures",
    "AccessOptions",
    "AccessScenario",
    "Answer",
    "BywayError",
    "Criticality",
    "CriticalityOptions",
    "Damage",
    "FailureOptions",
    "FailureTable",
    "FileNote",
    "Graph",
    "GroupCriticality",
    "InputError",
    "Journey",
    "LookAheadRoutes",
    "NegativeCycleError",
    "NotFoundError",
    "Outcome",
    "Parameter",
    "ParetoFront",
    "Place",
    "QueryOptions",
    "RecoveryPlan",
    "RecoveryPlans",
    "ReplacementRoutes",
    "RobustRoute",
    "RobustRoutes",
    "RobustTable",
    "Route",
    "RoutePlan",
    "RoutingGame",
    "RoutingStrategy",
    "RunOptions",
    "ShortestRoutes",
    "TimeLimitError",
    "VitalFailure",
    "access",
    "all_pairs",
    "all_pairs_each",
    "all_pairs_in_place",
    "ask",
    "catalog",
    "criticality",
    "devices",
    "distances_from",
    "failure_table",
    "look_ahead_route",
    "look_ahead_routes",
    "pair_distances",
    "pareto_front",
    "prepare",
    "recovery_plans",
    "replacement_routes",
    "robust_route",
    "robust_routes",
    "routing_game",
    "routing_strategy",
    "shortest_route",
    "shortest_routes",
    "simple_routes",
    "stochastic_route",
    "vital_failure",
]

__version__ = "unknown"
"""The wheel's build writes the version here."""

# Tracebacks, documentation and pickles then name the public place.
for _name in __all__:
    globals()[_name].__module__ = __name__
