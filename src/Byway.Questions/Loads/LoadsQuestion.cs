using Byway.Graphs;

namespace Byway.Questions;

/// <summary>The question <c>loads</c>.</summary>
public static class LoadsQuestion
{
    /// <summary>The most that fail at once.</summary>
    public static readonly Parameter<int> Failures = new(
        "failures",
        Syntax.Count("K", most: 2),
        "Try every set of up to so many failures: 0, 1 or 2."
    )
    {
        DefaultText = "1",
    };

    /// <summary>The highest acceptable utilisation, where 1 is full. As text it may be a percentage.</summary>
    public static readonly Parameter<Length> Limit = new(
        "limit",
        Syntax.Number("80%") with
        {
            Expected = "a percentage such as 80%, or a share such as 0.8, of up to 1000%",
            // A limit of 80 is a percentage without its sign, and would let every check pass.
            Accepts = limit => limit >= 0 && (limit <= 10 || !limit.IsFinite),
            Parse = text =>
                Length.TryParse(text.AsSpan().TrimEnd('%').Trim(), out var amount)
                    ? amount.Times(text.EndsWith('%') ? 0.01 : 1)
                    : null,
        },
        "The command's exit code is 1 if an edge can be fuller than this, or demand can be cut off."
    );

    private static readonly Parameter[] Shared =
    [
        Demands.Demand,
        Demands.Columns,
        Failures,
        Trips.Failing,
        CriticalQuestion.TwoWay,
        Trips.Groups,
        CriticalQuestion.Candidates,
        Limit,
        SharedSweep.Share,
        MachinePart.Parts,
        Trips.SafeEdges,
    ];

    private static readonly Rule[] Rules =
    [
        Rule.Excludes(Trips.NodesFail, CriticalQuestion.TwoWay, Trips.Groups),
        Rule.Excludes(SharedSweep.Share, MachinePart.Parts),
        Demands.ColumnsNeedFile,
    ];

    /// <summary>Which link overloads when another fails.</summary>
    public static readonly Question Question = new("loads", "Which link overloads when another fails?")
    {
        Takes = [Traffic.Capacities, .. Shared, .. Trips.PlainClosures],
        Rules = Rules,
        Variants =
        [
            new("loads")
            {
                ChosenBy = [Traffic.Congestion],
                Takes = [.. Traffic.OfEquilibrium, .. Shared, .. Trips.Closures],
                Rules = Rules,
                Files = [".csv", ".json", ".geojson", ".html", TntpFlows.Extension],
                Solve = AtEquilibrium,
            },
        ],
        Files = [".csv", ".json", ".geojson", ".html"],
        Solve = AsRouters,
    };

    private static Answer AsRouters(Request request)
    {
        var trip = Trip.Of(request);
        var scenario = new Scenario(trip.Graph, [], trip.Options);
        var demands = Demands.Given(request)
            ?? throw new Refusal($"loads needs {Demands.Demand}, since the network has no demand of its own.");
        double[] capacities = EdgeColumns.CapacitiesOf(trip);
        EdgeColumns.RefuseAny(trip, LinkLoads.Weightless(scenario), $"Loads need weights above 0, as routers do");
        EdgeColumns.RefuseAny(
            trip,
            LinkLoads.WithoutCapacity(scenario, capacities),
            $"Loads need capacities above 0, and {Traffic.Capacities} names their column"
        );
        var sweep = new SharedSweep(trip, trip.Timed, demands, capacities);
        var loads = LinkLoads.Of(trip.Graph, demands, capacities, sweep.Options);
        if (sweep.IsShare)
            return sweep.PartOf(loads);
        return new LoadStudy(trip, sweep.Options, loads)
        {
            Demands = demands,
            UtilisationsUnder = closures =>
                LinkLoads
                    .Of(trip.Graph, demands, capacities, new(closures) { Failures = 0 })
                    .Links.Select(link => link.Utilisation),
        }.Answer();
    }

    private static Answer AtEquilibrium(Request request)
    {
        // Enough for a drawing.
        const double RoughGap = 1e-6;

        var trip = Trip.Of(request);
        var traffic = new CongestedTraffic(trip);
        var forecast = traffic.Forecast($"{Failures.Spelling.With("0")} gives the equilibrium alone.");
        var loads = traffic.Equilibrium.LoadsUnderFailures(forecast);
        if (traffic.Sweep.IsShare)
            return traffic.Sweep.PartOf(loads);
        return new LoadStudy(trip, traffic.Options, loads)
        {
            Demands = traffic.Demands,
            UtilisationsUnder = closures => traffic.Under(closures, RoughGap).Links.Select(link => link.Utilisation),
            Flows = new EquilibriumFlows(trip, traffic),
        }.Answer();
    }
}
