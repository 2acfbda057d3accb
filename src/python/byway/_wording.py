"""The library's messages advise options by their names in C. Here they get their names in Python."""

_IN_PYTHON = {
    "byway_load_options.weight": "weight=",
    "byway_load_options.missing_weight": "missing_weight=",
    "byway_load_options.coordinates_file": "coordinates=",
    "byway_load_options.ignore_restrictions": "ignore_restrictions=True",
    "byway_load_options.profile": "profile=",
    "byway_load_options.speeds_file": "speeds=",
    "byway_load_options.mode": "mode=",
    "byway_changes.places": "Graph.with_places",
    "byway_query.demand_columns": "demand_columns=",
    "byway_query.demand_file": "criticality(demand=)",
    "BYWAY_DIRECTED": "directed=True",
}


def for_python(message: str) -> str:
    for in_c, in_python in _IN_PYTHON.items():
        message = message.replace(in_c, in_python)
    return message
