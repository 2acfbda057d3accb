using Byway.Formats;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>The question <c>loads</c>.</summary>
public static class LoadsQuestion
{
    /// <summary>By edge, in the unit of the demand; as text, the column that has them.</summary>
    public static readonly Parameter<double[]> Capacities = new(
        "capacity",
        new Syntax<double[]>(ParameterKind.EdgeNumbers, "COLUMN", "a number for each edge")
        {
            Resolve = names => CapacitiesIn(names.Network, names.Texts[0]),
            FromArray = items => items as double[],
        },
        "Each edge's capacity, in the unit of the demand. Default: the column capacity, or the format's own."
    );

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

    /// <summary>Which link overloads when another fails.</summary>
    public static readonly Question Question = new("loads", "Which link overloads when another fails?")
    {
        Takes =
        [
            Demands.Demand,
            Demands.Columns,
            Capacities,
            Failures,
            Trips.Failing,
            CriticalQuestion.TwoWay,
            Trips.Groups,
            CriticalQuestion.Candidates,
            Limit,
            Trips.SafeEdges,
            .. Trips.PlainClosures,
        ],
        Rules = [Rule.Excludes(Trips.NodesFail, CriticalQuestion.TwoWay, Trips.Groups), Demands.ColumnsNeedFile],
        Files = [".csv", ".json", ".geojson", ".html"],
        Solve = Solve,
    };

    private static double[] CapacitiesIn(Network network, string column)
    {
        var values = ColumnValues.Read(
            network.Data,
            WeightChoice.Named(network.Data, column),
            network.Edges.Rows,
            filler: 0
        );
        return [.. Enumerable.Range(0, values.Count).Select(edge => values[edge].ToDouble())];
    }

    private static Answer Solve(Request request)
    {
        var trip = Trip.Of(request);
        var groups = trip.Groups;
        var options = new LoadOptions(trip.Timed)
        {
            Failures = request.Get(Failures),
            Failing = request.Get(Trips.Failing),
            TwoWay = request.Get(CriticalQuestion.TwoWay),
            RiskGroups = groups?.Edges,
            SafeEdges = trip.Options.SafeEdges,
            Candidates = request.Has(CriticalQuestion.Candidates) ? request.Get(CriticalQuestion.Candidates) : null,
        };
        var scenario = new Scenario(trip.Graph, [], options);
        var demands = Demands.Given(request)
            ?? throw new Refusal($"loads needs {Demands.Demand}, since the network has no demand of its own.");
        double[] capacities = CapacitiesOf(trip);
        RefuseAny(trip, LinkLoads.Weightless(scenario), $"Loads need weights above 0, as routers do");
        RefuseAny(
            trip,
            LinkLoads.WithoutCapacity(scenario, capacities),
            $"Loads need capacities above 0, and {Capacities} names their column"
        );
        var loads = LinkLoads.Of(trip.Graph, demands, capacities, options);
        return new LoadStudy(trip, options, loads, groups?.Names)
        {
            Demands = demands,
            Capacities = capacities,
        }.Answer();
    }

    private static double[] CapacitiesOf(Trip trip)
    {
        if (trip.Request.Get(Capacities) is { } given)
        {
            return given.Length == trip.Graph.EdgeCount
                ? given
                : throw new Refusal($"{Capacities} has {given.Length} entries for {trip.Graph.EdgeCount} edges.");
        }
        return trip.Network.Data.Columns.FindAny("capacity", "bw", "bandwidth") is { } column
            ? CapacitiesIn(trip.Network, column.Name)
            : throw new Refusal($"loads needs {Capacities}, since the network has no column \"capacity\".");
    }

    private static void RefuseAny(Trip trip, IEnumerable<int> faulty, Message rule)
    {
        if (faulty.ToList() is not [int first, ..] edges)
            return;
        string place = trip.Subject.HasFile ? $"{trip.Network.Locate(first)}: " : "";
        string named = Prose.Some(edges.Select(edge => trip.Names.Edge(edge)), edges.Count, most: 10);
        throw new Refusal($"{place}{rule}. {Prose.Count(edges.Count, "edge has", "edges have")} none: {named}.");
    }
}
