"""Small synthetic networks, as files."""

import random
from pathlib import Path


def write_multigraph(folder: Path, seed: int = 7) -> Path:
    """Eight nodes on a one-way ring, with chords, parallel edges, a loop, ties, and a column for every purpose."""
    draw = random.Random(seed)
    ends = [(node, (node + 1) % 8) for node in range(8)]
    ends += [(draw.randrange(8), draw.randrange(8)) for _ in range(13)]
    ends += [ends[0], ends[9], (3, 3), (2, 8)]
    rows = ["id,from,to,first,upper,nominal,deviation,chance,duct"]
    for edge, (start, end) in enumerate(ends):
        first, upper, nominal, deviation = (draw.randint(1, 12) / 2 for _ in range(4))
        duct = draw.choice(["", " ", "NA", "north", "North", "south", "north;south"])
        rows.append(f"e{edge},n{start},n{end},{first},{upper},{nominal},{deviation},0.0{draw.randint(0, 4)},{duct}")
    path = folder / "multigraph.csv"
    path.write_text("\n".join(rows) + "\n")
    return path


def write_map(folder: Path) -> Path:
    """Three streets cross three avenues, 222 m apart, with a one-way street, a dead end and a forbidden turn.

    The node in row r and column c has the id 10 r + c, and lies at latitude r / 1000 and longitude c / 1000.
    """
    sides = (1, 3, 5)
    ways = {f"Street {row}": [10 * row + column for column in range(1, 6)] for row in sides}
    ways |= {f"Avenue {column}": [10 * row + column for row in range(1, 6)] for column in sides}
    ways["Dead End"] = [55, 56, 57]
    lines = ["<osm version='0.6'>"]
    for node in sorted({node for points in ways.values() for node in points}):
        lines.append(f"<node id='{node}' lat='0.00{node // 10}' lon='0.00{node % 10}'/>")
    for way, (name, points) in enumerate(ways.items(), 1):
        tags = {"name": name, "highway": "primary" if way == 1 else "residential"}
        tags["oneway"] = "yes" if way == 2 else "no"
        lines.append(f"<way id='{way}'>")
        lines += [f"<nd ref='{node}'/>" for node in points]
        lines += [f"<tag k='{key}' v='{value}'/>" for key, value in tags.items()]
        lines.append("</way>")
    lines.append(
        "<relation id='1'><member type='way' ref='4' role='from'/><member type='node' ref='11' role='via'/>"
        "<member type='way' ref='1' role='to'/>"
        "<tag k='type' v='restriction'/><tag k='restriction' v='no_left_turn'/></relation></osm>"
    )
    path = folder / "town.osm"
    path.write_text("\n".join(lines))
    return path
