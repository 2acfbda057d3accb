using Byway.Graphs;
using Byway.Robust.Plans;

namespace Byway.Robust.Chance;

/// <summary>The part of the network that a route must keep to if its expected excess is to beat a given one.</summary>
/// <remarks>
/// While a route has strayed by x it has passed only nodes that can be passed with an excess of x, and left each by one
/// edge. That bounds the chance of having met the failure, and each further tick of excess costs the remaining chance.
/// </remarks>
internal sealed class Corridor
{
    private const int RatesTried = 7;

    private readonly long[] _via;
    private readonly long _maxExcess;

    /// <param name="risks">The cost of each failure.</param>
    /// <param name="chances">Per arc's own edge or copy.</param>
    /// <param name="source">Where the trip starts.</param>
    /// <param name="delay">The expected excess to beat.</param>
    public Corridor(EdgeRisks risks, double[] chances, int source, double delay)
    {
        var outgoing = risks.Workspace.Network.Out;
        _via = risks.Context.ExcessVia(risks.Workspace, source);
        var waiting = new PriorityQueue<int, (long, int)>(_via.Select((excess, node) => (node, (excess, node))));
        var nodes = new List<int>();
        double cost = 0;
        double byNodes = 1;
        double byEdges = 1;
        while (waiting.TryDequeue(out int node, out _) && _via[node] < Ticks.Infinite)
        {
            cost += LeastIntact * (_via[node] - _maxExcess);
            if (cost > delay)
                break;
            risks.Workspace.Cancellation.ThrowIfCancellationRequested();
            foreach (var arc in outgoing[node])
            {
                if (chances[arc.Edge] > 0 && Risky.Add(risks.Context.EdgeOf(arc.Edge)))
                    byEdges -= chances[arc.Edge];
            }
            byNodes -= Likeliest(outgoing[node], chances, 0);
            _maxExcess = _via[node];
            LeastIntact = Math.Max(0, Math.Max(byNodes, byEdges));
            nodes.Add(node);
        }
        if (LeastIntact == 0)
            return;

        // A wide corridor holds far more edges than fit into one route. At any rate of chance per length, a route meets
        // at most that rate times its length, plus what each node's edges have beyond the rate.
        double longest = 1 + risks.Tree.Distance(source) + (delay / LeastIntact);
        double rate = (1 - LeastIntact) / longest;
        for (int i = 0; i < RatesTried; i++)
        {
            rate /= 2;
            double beyondRate = nodes.Sum(node => Likeliest(outgoing[node], chances, rate));
            LeastIntact = Math.Max(LeastIntact, 1 - (rate * longest) - beyondRate);
        }
    }

    /// <summary>No such route is less likely than this to arrive without meeting the failure.</summary>
    public double LeastIntact { get; } = 1;

    /// <summary>The edges that can fail, and can be entered from the corridor.</summary>
    public HashSet<int> Risky { get; } = [];

    /// <summary>The least excess with which a trip can pass the node.</summary>
    public long Via(int node) => _via[node];

    public bool Holds(int node) => _via[node] <= _maxExcess;

    private static double Likeliest(ReadOnlySpan<Arc> arcs, double[] chances, double rate)
    {
        double likeliest = 0;
        foreach (var arc in arcs)
            likeliest = Math.Max(likeliest, chances[arc.Edge] - (rate * arc.Length));
        return likeliest;
    }
}
