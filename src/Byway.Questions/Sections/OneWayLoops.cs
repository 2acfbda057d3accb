namespace Byway.Questions;

/// <summary>Adds the roundabouts, traffic islands and short one-way splits along a line and at its ends.</summary>
/// <remarks>Each is a short round trip on one-way edges alone, so a layer needs no column that marks them.</remarks>
internal sealed class OneWayLoops(OpenRoads roads, EdgeClaims claims)
{
    private const double MostMetres = 1000;

    /// <summary>
    /// Other streets count so many times their length, so that a block of one-way streets is no loop.
    /// </summary>
    private const double OtherStreetFactor = 4;

    /// <summary>Beside a road with a name, an edge without one is likely to be part of it.</summary>
    private const double UnnamedFactor = 2;

    public void ClaimAlong(RoadLine line)
    {
        var names = line.Edges.SelectMany(roads.NamesOf).ToHashSet();
        foreach (int node in line.Nodes)
        {
            if (!HasFreeOneWay(node))
                continue;
            var loops = LoopsThrough(node, names);
            if (loops.Any(claims.IsBusy))
                ClaimConnected(node, loops);
        }
    }

    private bool HasFreeOneWay(int node)
    {
        foreach (var arc in roads.Touching[node])
        {
            if (roads.IsOneWay(arc.Edge) && claims.IsFree(arc.Edge))
                return true;
        }
        return false;
    }

    /// <summary>The edges of all short round trips from a node.</summary>
    private HashSet<int> LoopsThrough(int node, HashSet<string> names)
    {
        double Leaving(int edge, int at) => roads.Start(edge) == at ? LengthOf(edge, names) : double.PositiveInfinity;
        double Arriving(int edge, int at) => roads.End(edge) == at ? LengthOf(edge, names) : double.PositiveInfinity;

        var home = roads.Around(node, MostMetres, Arriving).ToDictionary();
        HashSet<int> loops = [];
        foreach (var (at, distance) in roads.Around(node, MostMetres, Leaving))
        {
            foreach (var arc in roads.Touching[at])
            {
                double rest = home.GetValueOrDefault(arc.Node, double.PositiveInfinity);
                if (distance + Leaving(arc.Edge, at) + rest <= MostMetres)
                    loops.Add(arc.Edge);
            }
        }
        return loops;
    }

    /// <summary>What is marked as a roundabout is one, however large.</summary>
    private double LengthOf(int edge, HashSet<string> names)
    {
        if (!roads.IsOneWay(edge))
            return double.PositiveInfinity;
        if (roads.Streets.IsRoundabout(edge))
            return 0;
        if (names.Overlaps(roads.NamesOf(edge)))
            return roads.Metres(edge);
        bool mayBelong = names.Count > 0 && !roads.NamesOf(edge).Any();
        return roads.Metres(edge) * (mayBelong ? UnnamedFactor : OtherStreetFactor);
    }

    /// <summary>An earlier section may hold part of a loop. What lies beyond that part is left.</summary>
    private void ClaimConnected(int node, HashSet<int> loops)
    {
        Stack<int> waiting = new([node]);
        while (waiting.TryPop(out int at))
        {
            foreach (var arc in roads.Touching[at])
            {
                if (loops.Contains(arc.Edge) && claims.TryTake(arc.Edge))
                    waiting.Push(arc.Node);
            }
        }
    }
}
