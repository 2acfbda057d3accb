using Byway.Graphs;
using Byway.Robust.Chance;
using Byway.Robust.Plans;

namespace Byway.Robust.Game;

/// <summary>The mixed equilibrium between a router and a saboteur, in excesses over the shortest route.</summary>
/// <remarks>
/// It solves the game over a few routes and edges, and asks each player for the best reply to the other's mix. The best
/// edge against the routes bounds the value from above. The best route against the edges is a stochastic route, and
/// bounds it from below. Both replies join the small game until the bounds meet. McMahan, Gordon and Blum, "Planning in
/// the Presence of Cost Functions Controlled by an Adversary". Routes that can strand are left out: with them, a
/// directed network may have no equilibrium.
/// </remarks>
internal sealed class DoubleOracle(EdgeRisks risks)
{
    /// <summary>The saboteur's choice to close nothing, which can matter only if some edges are safe.</summary>
    private const int NoEdge = -1;

    private const double Tolerance = 1e-12;

    private readonly List<(Route Route, long Undisturbed, Dictionary<int, long> IfClosed)> _routes = [];
    private readonly List<int> _edges = [];

    /// <summary>What <see cref="RouteMix"/> guarantees against every edge.</summary>
    public double Upper { get; private set; } = double.PositiveInfinity;

    /// <summary>What <see cref="EdgeMix"/> forces on every route.</summary>
    public double Lower { get; private set; }

    public (Route Route, double Probability)[] RouteMix { get; private set; } = [];

    public (int Edge, double Probability)[] EdgeMix { get; private set; } = [];

    private bool IsSolved => Lower >= Upper * (1 - Tolerance);

    /// <param name="robust">The plain robust route, which must not strand.</param>
    /// <param name="mostVital">The failure that costs most if it is known from the start.</param>
    public void Run(Route robust, (long Excess, int Edge) mostVital)
    {
        AddRoute(robust);
        int reply = BestEdge([1]);
        _edges.Add(mostVital.Edge != EdgeRisks.None ? mostVital.Edge : reply);
        Lower = mostVital.Excess;
        EdgeMix = Listed([1]);
        var chances = new double[risks.Context.Legal.Graph.EdgeCount];
        bool hasGrown = true;
        while (hasGrown && !IsSolved)
        {
            double[][] payoffs = [.. Enumerable.Range(0, _routes.Count).Select(PayoffsOf)];
            var (routeWeights, edgeWeights) = MatrixGame.Solve(payoffs, risks.Workspace.Cancellation);
            reply = BestEdge(routeWeights);
            hasGrown = !_edges.Contains(reply);
            // A new edge is far cheaper to find than a new route, so routes wait until the edges have settled.
            if (hasGrown)
                _edges.Add(reply);
            else if (!IsSolved)
                hasGrown = AddRoute(BestRoute(Listed(edgeWeights), chances));
        }
    }

    private long Payoff(int route, int edge) =>
        _routes[route].IfClosed.GetValueOrDefault(edge, _routes[route].Undisturbed);

    private double[] PayoffsOf(int route) => [.. _edges.Select(edge => (double)Payoff(route, edge))];

    private (int Edge, double Probability)[] Listed(double[] weights) =>
        [.. _edges.Zip(weights).Where(entry => entry.First != NoEdge && entry.Second > 0).Order()];

    private bool AddRoute(Route route)
    {
        if (_routes.Exists(known => known.Route.Edges.SequenceEqual(route.Edges)))
            return false;
        long[] excess = risks.ExcessAlong(route);
        var ifClosed = new Dictionary<int, long>();
        for (int i = 0; i < route.Edges.Length; i++)
        {
            int edge = risks.Context.EdgeOf(route.Edges[i]);
            if (risks.CanFail(edge))
                ifClosed.TryAdd(edge, excess[i] + risks.OnArrival(route.Nodes[i], route.Edges[i]));
        }
        _routes.Add((route, excess[^1], ifClosed));
        return true;
    }

    private int BestEdge(double[] weights)
    {
        int[] used = [.. Enumerable.Range(0, weights.Length).Where(route => weights[route] > 0)];
        double Expected(int edge) => used.Sum(route => weights[route] * Payoff(route, edge));
        var crossed = used.SelectMany(route => _routes[route].IfClosed.Keys).Distinct().Order();
        int best = crossed.Append(NoEdge).MaxBy(Expected);
        if (Expected(best) < Upper)
        {
            Upper = Expected(best);
            RouteMix = [.. used.Select(route => (_routes[route].Route, weights[route]))];
        }
        return best;
    }

    private Route BestRoute((int Edge, double Probability)[] mix, double[] chances)
    {
        foreach (int edge in _edges.Where(edge => edge != NoEdge))
            chances[edge] = 0;
        foreach (var (edge, probability) in mix)
            chances[edge] = probability;
        var bounds = new Bounds<double>(0, double.PositiveInfinity, _routes[0].Route);
        foreach (var known in _routes)
            bounds.Offer(Delay.Of(risks, known.Route, chances), known.Route);
        int[] risky = [.. mix.Select(entry => entry.Edge)];
        bool CannotStrand(int tail, int edge) => risks.OnArrival(tail, edge) < Ticks.Infinite;
        try
        {
            new FewRisksSearch(risks, chances, risky, CannotStrand, bounds).Run();
        }
        finally
        {
            if (bounds.Lower > Lower)
            {
                Lower = Math.Min(bounds.Lower, Upper);
                EdgeMix = mix;
            }
        }
        return bounds.Route;
    }
}
