using Byway.Formats;
using Byway.Primitives;
using Byway.Recoverable;

namespace Byway.Questions;

/// <summary>The question <c>recover</c>.</summary>
public static class RecoverQuestion
{
    // A proof may take for ever where there are cycles, and an interrupted command would show nothing of what it found.
    private const int CommandSeconds = 60;

    /// <summary>How many edges may change.</summary>
    public static readonly Parameter<ChangeRange> Changes = new(
        "changes",
        ChangeRange.Syntax,
        "How many edges may change. A range gives the cost for each number in it."
    );

    /// <summary>The same edges with the second stage's costs, in place of any column.</summary>
    public static readonly Parameter<Graph> Second = new(
        "second",
        Syntax.Other<Graph>("a graph"),
        "The same edges with the second stage's costs."
    )
    {
        IsOnCommandLine = false,
    };

    /// <summary>The column of the most that each edge may cost in the second stage.</summary>
    public static readonly Parameter<string?> Upper = new(
        "upper",
        Syntax.Text("COLUMN"),
        "The most that each edge may cost in the second stage. Default: upper."
    );

    /// <summary>The column of the second stage's usual costs.</summary>
    public static readonly Parameter<string?> Nominal = new(
        "nominal",
        Syntax.Text("COLUMN"),
        "Instead of upper costs: the second stage's usual costs. Default: nominal."
    );

    /// <summary>The column of how far each cost may rise above that.</summary>
    public static readonly Parameter<string?> Deviation = new(
        "deviation",
        Syntax.Text("COLUMN"),
        "How far each cost may rise above the usual one. Default: deviation."
    );

    /// <summary>Which differences count as changes.</summary>
    public static readonly Parameter<Neighbourhood> Neighbourhood = new(
        "neighbourhood",
        Syntax.Choice(
            ("inclusion", Byway.Neighbourhood.Inclusion),
            ("exclusion", Byway.Neighbourhood.Exclusion),
            ("symmetric", Byway.Neighbourhood.Symmetric)
        ),
        "Count the edges that are added, those that are dropped, or both."
    )
    {
        DefaultText = "inclusion",
    };

    /// <summary>How the plans are found.</summary>
    public static readonly Parameter<RecoveryMethod> Method = new(
        "method",
        Syntax.Choice(
            ("auto", RecoveryMethod.Auto),
            ("layered", RecoveryMethod.Layered),
            ("series-parallel", RecoveryMethod.SeriesParallel),
            ("dag", RecoveryMethod.Acyclic),
            ("general", RecoveryMethod.General)
        ),
        $"Only general allows cycles. The command stops it after {CommandSeconds} s unless it is given a time limit."
    )
    {
        DefaultText = "auto",
    };

    /// <summary>A first route of your own.</summary>
    public static readonly Parameter<int[]> Along = new(
        "along",
        NameSyntax.Route,
        "Take this as the first route, and find its best repair."
    );

    /// <summary>The column of the costs that came true.</summary>
    public static readonly Parameter<string?> Actual = new(
        "actual",
        Syntax.Text("COLUMN"),
        "For a first route of your own, instead of upper costs: those that came true."
    );

    // The first stage's costs are this question's weights.
    private static readonly Parameter<string?> First = new(
        LoadOption.Weight,
        Syntax.Text("COLUMN"),
        "The first stage's costs, which are known now."
    )
    {
        DefaultText = "first",
        Alias = "--first",
    };

    /// <summary>The best route to choose now, when a few of its edges may be changed later.</summary>
    public static readonly Question Question = new(
        "recover",
        "The best route to choose now, when a few of its edges may be changed once the costs are known."
    )
    {
        Subject = NetworkFile.WeighedBy(First),
        Needs = [.. Trips.Ends, Changes],
        Takes = [Second, Upper, Nominal, Deviation, Neighbourhood, Method, Along, Actual, .. Trips.Closures],
        Rules =
        [
            Rule.Excludes(Second, Upper, Nominal, Deviation, Actual),
            Rule.Excludes(Upper, Nominal, Deviation, Actual),
            Rule.Excludes(Actual, Nominal, Deviation),
            Rule.Needs(Actual, Along, "the first route is chosen before the costs come true"),
        ],
        Files = [".csv", ".json"],
        Solve = Solve,
    };

    private static Answer Solve(Request request)
    {
        var trip = Trip.Of(request);
        var (second, secondWeight) = SecondStage(request, trip);
        var graphs = StageGraphs.Of(trip.Graph, Slowdown.Apply(request, second));
        if (second.Scale.IsRounded || graphs.First.Scale.IsRounded || graphs.Second.Scale.IsRounded)
        {
            request.Note(
                $"Costs were rounded to multiples of {graphs.First.Scale.Tick}, so that their sums are exact."
            );
        }

        request.Listener?.StartSolving();

        var options = new RecoveryOptions(trip.Options)
        {
            Neighbourhood = request.Get(Neighbourhood),
            Method = request.Get(Method),
            TimeLimit = request.TimeLimit,
        };
        var routes = RecoverableRoutes.BetweenAny(graphs.First, graphs.Second, trip.Source, trip.Targets, options);
        if (
            routes.Method == RecoveryMethod.General
            && request.Surface == Surface.CommandLine
            && !request.Has(Common.TimeLimit)
        )
        {
            routes.TimeLimit = TimeSpan.FromSeconds(CommandSeconds);
        }

        var (fewest, most, _) = request.Get(Changes);
        var plans = request.Has(Along) ? routes.Repairs(request.Get(Along), fewest, most) : routes.Plans(fewest, most);
        return new Recoveries(trip, graphs, plans, Method.WordFor(routes.Method))
            .ToAnswer()
            .Add("second_weight", Holds.Text, secondWeight);
    }

    private static (Graph Graph, string? Name) SecondStage(Request request, Trip trip)
    {
        if (request.Has(Second))
            return (request.Get(Second), null);
        var network = trip.Network;
        if ((request.Get(Upper) ?? request.Get(Actual)) is { } column)
            return (network.GraphBy(column), column);

        bool hasOnlyDeviation = !network.HasColumn("upper") && network.HasColumn("deviation");
        if (request.Has(Nominal) || request.Has(Deviation) || hasOnlyDeviation)
        {
            string nominal = request.Get(Nominal) ?? "nominal";
            string deviation = request.Get(Deviation) ?? "deviation";
            return (network.GraphBy(nominal, deviation), $"{nominal} + {deviation}");
        }
        if (network.HasColumn("upper"))
            return (network.GraphBy("upper"), "upper");
        throw new Refusal(
            $"{network.Name}: there is no column \"upper\". "
                + $"Name the second stage's costs with {Upper}, or with {Nominal} and {Deviation}."
        );
    }
}
