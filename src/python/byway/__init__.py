"""Shortest paths when the network fails.

    graph = byway.Graph.load("roads.csv", directed=False)
    byway.robust_route(graph, "Farm", "Hospital").worst_case

Every question takes and gives your own ids. It releases the GIL, and Ctrl-C stops it.
`byway.cluster` spreads work over Dask.
"""

from ._access import Access, AccessClosures, AccessOptions, AccessScenario, Damage, access
from ._all_pairs import all_pairs, all_pairs_each, all_pairs_in_place, devices, pair_distances
from ._ask import Answer, ask
from ._backup import BackupOptions, BackupRoutes, DemandBackups, backup_routes, demand_backups
from ._catalog import Parameter, catalog
from ._critical import (
    Criticality,
    CriticalityOptions,
    CriticalPairs,
    GroupCriticality,
    RankingOptions,
    critical_pairs,
    criticality,
)
from ._errors import BywayError, FileNote, InputError, NegativeCycleError, NotFoundError, TimeLimitError
from ._feed import Feed, Itinerary, JourneyOptions, JourneyPlan, Leg, StationTimes
from ._graph import Graph, Place
from ._keywords import FailureOptions, QueryOptions, RiskOptions, RunOptions
from ._loads import Equilibrium, EquilibriumOptions, FailureLoads, LinkLoads, LoadOptions, equilibrium, link_loads
from ._prepare import prepare
from ._recoverable import RecoveryPlan, RecoveryPlans, recovery_plans
from ._replacement import ReplacementRoutes, VitalFailure, replacement_routes, simple_routes, vital_failure
from ._robust import ParetoFront, RobustRoute, RobustRoutes, RobustTable, pareto_front, robust_route, robust_routes
from ._route import Journey, Outcome, Route
from ._shortest import ShortestRoutes, distances_from, shortest_route, shortest_routes
from ._traffic import DemandOptions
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
    "BackupOptions",
    "BackupRoutes",
    "BywayError",
    "CriticalPairs",
    "Criticality",
    "CriticalityOptions",
    "Damage",
    "DemandBackups",
    "DemandOptions",
    "Equilibrium",
    "EquilibriumOptions",
    "FailureLoads",
    "FailureOptions",
    "FailureTable",
    "Feed",
    "FileNote",
    "Graph",
    "GroupCriticality",
    "InputError",
    "Itinerary",
    "Journey",
    "JourneyOptions",
    "JourneyPlan",
    "Leg",
    "LinkLoads",
    "LoadOptions",
    "LookAheadRoutes",
    "NegativeCycleError",
    "NotFoundError",
    "Outcome",
    "Parameter",
    "ParetoFront",
    "Place",
    "QueryOptions",
    "RankingOptions",
    "RecoveryPlan",
    "RecoveryPlans",
    "ReplacementRoutes",
    "RiskOptions",
    "RobustRoute",
    "RobustRoutes",
    "RobustTable",
    "Route",
    "RoutePlan",
    "RoutingGame",
    "RoutingStrategy",
    "RunOptions",
    "ShortestRoutes",
    "StationTimes",
    "TimeLimitError",
    "VitalFailure",
    "access",
    "all_pairs",
    "all_pairs_each",
    "all_pairs_in_place",
    "ask",
    "backup_routes",
    "catalog",
    "critical_pairs",
    "criticality",
    "demand_backups",
    "devices",
    "distances_from",
    "equilibrium",
    "failure_table",
    "link_loads",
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
