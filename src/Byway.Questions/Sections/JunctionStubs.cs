namespace Byway.Questions;

/// <summary>Adds the few metres of busy road that lie inside the junctions at the ends of a line.</summary>
/// <remarks>
/// Turning lanes make one junction several nodes. An edge between them has part of the road's damage, and would be
/// listed just below it. The way into a dead end is never taken so, since it may be the only line for those behind it.
/// </remarks>
internal sealed class JunctionStubs(OpenRoads roads, CycleLabels cycles, EdgeClaims claims)
{
    private const double MostMetres = 30;

    public void ClaimAtEnds(RoadLine line)
    {
        ClaimFrom(line.Nodes[0]);
        ClaimFrom(line.Nodes[^1]);
    }

    private void ClaimFrom(int end)
    {
        Queue<(int Node, double Left)> waiting = new([(end, MostMetres)]);
        while (waiting.TryDequeue(out var next))
        {
            foreach (var arc in roads.Touching[next.Node])
            {
                double left = next.Left - roads.Metres(arc.Edge);
                bool isStub = left >= 0 && cycles.Of(next.Node, arc.Node) != CycleLabels.Bridge;
                if (isStub && claims.IsBusy(arc.Edge) && claims.TryTake(arc.Edge))
                    waiting.Enqueue((arc.Node, left));
            }
        }
    }
}
