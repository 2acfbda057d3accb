using System.Collections.Immutable;
using Byway.Graphs;
using Byway.Robust.Chance;
using Byway.Robust.Game;
using Byway.Robust.Plans;

namespace Byway;

/// <summary>
/// A router picks a route and a saboteur an edge to close, neither knowing the other's choice.
/// The payoff is the arrival.
/// </summary>
/// <remarks>
/// The game is from Senatore's slides on the Online Replacement Path problem. The router picks only among routes that
/// cannot strand. The two mixes are a certificate: no edge pushes <see cref="Routes"/> above <see cref="Value"/>, and
/// no such route gets below <see cref="LowerBound"/> against <see cref="Edges"/>.
/// </remarks>
public sealed class RoutingGame
{
    private RoutingGame() { }

    /// <summary>
    /// <see cref="Outcome.NoGuarantee"/> if every route can strand;
    /// the mixes then hold the shortest route and an edge that strands it.
    /// </summary>
    public Outcome Outcome { get; private set; } = Outcome.Unreachable;

    /// <summary>
    /// The arrival if the saboteur has to move first: the distance without the most vital edge.
    /// Null if time ran out before it was known.
    /// </summary>
    public Length? MostVital { get; private set; }

    /// <summary>
    /// The arrival if the router has to move first: the worst case of the robust route.
    /// Null if time ran out before it was known.
    /// </summary>
    public Length? Robust { get; private set; }

    /// <summary>
    /// Whether one route and one edge are an equilibrium, which is so exactly if it does not matter who moves first.
    /// </summary>
    public bool? IsPure => MostVital is null || Robust is null ? null : MostVital == Robust;

    /// <summary>
    /// The expected arrival that <see cref="Routes"/> guarantees, to about twelve digits.
    /// Unless time ran out, the value of the game.
    /// </summary>
    public Length Value { get; private set; } = Length.Infinite;

    /// <summary>
    /// The expected arrival that <see cref="Edges"/> forces.
    /// Unless time ran out, it equals <see cref="Value"/> up to rounding.
    /// </summary>
    public Length LowerBound { get; private set; } = Length.Infinite;

    /// <summary>The router's mix, the likeliest route first.</summary>
    public ImmutableArray<(Route Route, double Probability)> Routes { get; private set; } = [];

    /// <summary>
    /// The saboteur's mix, the likeliest edge first. What it leaves of 1 is the chance of closing nothing.
    /// </summary>
    public ImmutableArray<(int Edge, double Probability)> Edges { get; private set; } = [];

    /// <summary>Solves the game for one trip.</summary>
    /// <exception cref="BywayException">A length is negative.</exception>
    public static RoutingGame Between(Graph graph, int source, int target, PlanOptions? options = null) =>
        BetweenAny(graph, source, [target], options);

    /// <summary>Like <see cref="Between"/>, where reaching any one of the targets is enough.</summary>
    public static RoutingGame BetweenAny(Graph graph, int source, IEnumerable<int> targets, PlanOptions? options = null)
    {
        var context = new PlanContext(graph, targets, options, "routing games");
        if (context.Shortest(source) is not { } shortest)
            return new RoutingGame();
        var game = new RoutingGame { LowerBound = shortest.Length, Routes = [(context.Legal.Lower(shortest), 1)] };
        bool finished = context.Finishes(workspace => game.Solve(EdgeRisks.For(context, workspace), shortest));
        game.Outcome = PlanContext.OutcomeOf(finished, game.Value.IsFinite);
        return game;
    }

    private static ImmutableArray<(T, double)> Ranked<T>(IEnumerable<(T Choice, double Probability)> mix)
    {
        var rounded = mix.Select(entry => (entry.Choice, Probability: Math.Round(entry.Probability, 13)));
        return [.. rounded.Where(entry => entry.Probability > 0).OrderByDescending(entry => entry.Probability)];
    }

    private static int FirstStrandingEdge(EdgeRisks risks, Route route)
    {
        var stranding = route.Edges.Where((copy, i) => risks.OnArrival(route.Nodes[i], copy) == Ticks.Infinite);
        return risks.Context.EdgeOf(stranding.First());
    }

    private void Solve(EdgeRisks risks, Route shortest)
    {
        var scale = risks.Context.Graph.Scale;
        var mostVital = risks.MostVital(shortest);
        MostVital = scale.ToLength(Ticks.Add(shortest.Ticks, mostVital.Excess));
        if (risks.Robust(shortest.Nodes[0]) is not { } robust)
        {
            int edge = mostVital.Excess == Ticks.Infinite ? mostVital.Edge : FirstStrandingEdge(risks, shortest);
            Edges = [(edge, 1)];
            Robust = Length.Infinite;
            LowerBound = Length.Infinite;
            return;
        }
        Robust = scale.ToLength(robust.WorstCase);
        var oracle = new DoubleOracle(risks);
        try
        {
            oracle.Run(robust.Route, mostVital);
        }
        finally
        {
            // The two pure strategies bound the value exactly, whatever rounding does.
            Length Arrival(double delay)
            {
                if (IsPure == true)
                    return Robust.Value;
                return Median(MostVital.Value, Delay.Arrival(scale, shortest.Ticks, delay), Robust.Value);
            }
            Value = Arrival(oracle.Upper);
            LowerBound = Arrival(Math.Min(oracle.Lower, oracle.Upper));
            var legal = risks.Context.Legal;
            Routes = Ranked(oracle.RouteMix.Select(entry => (legal.Lower(entry.Route), entry.Probability)));
            Edges = Ranked(oracle.EdgeMix);
        }
    }

    private static Length Median(Length a, Length b, Length c) => new[] { a, b, c }.Order().ElementAt(1);
}
