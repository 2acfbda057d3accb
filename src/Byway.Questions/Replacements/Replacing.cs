namespace Byway.Questions;

/// <summary>The parameters of the questions about failures that are known beforehand.</summary>
public static class Replacing
{
    /// <summary>How many edges fail together.</summary>
    public static readonly Parameter<int> Failures = new(
        "failures",
        Syntax.Count("K", least: 1),
        "How many edges, or groups, fail together."
    )
    {
        DefaultText = "1",
    };

    /// <summary>Which shortest route to examine.</summary>
    public static readonly Parameter<int[]> Along = new(
        "along",
        NameSyntax.Route,
        "Which shortest route to examine, where there are several."
    );

    /// <summary>How the lengths are found.</summary>
    public static readonly Parameter<ReplacementMethod> Method = new(
        "method",
        Syntax.Choice(
            ("auto", ReplacementMethod.Auto),
            ("sweep", ReplacementMethod.Sweep),
            ("two-trees", ReplacementMethod.TwoTrees),
            ("apsp", ReplacementMethod.AllPairs)
        ),
        "How the lengths are found. Two trees need equal weights both ways."
    )
    {
        DefaultText = "auto",
    };

    internal static readonly Parameter[] All =
    [
        Failures,
        Trips.Failing,
        Trips.Groups,
        Along,
        Method,
        Common.Device,
        .. Trips.Risks,
    ];

    internal static readonly Condition Several = new($"{Failures} above 1", request => request.Get(Failures) > 1);

    /// <summary>A device that was asked for is never replaced silently, and only one method can use a GPU.</summary>
    internal static readonly Condition OnGpu = new($"{Common.Device} with a GPU", request =>
        request.Get(Common.Device).IsRequiredGpu
    );

    internal static readonly Rule[] Rules =
    [
        Rule.Excludes(Several, Trips.NodesFail),
        Trips.GroupsAreOfEdges,
        Rule.Excludes(
            Trips.Groups,
            Method.Is(ReplacementMethod.TwoTrees),
            Method.Is(ReplacementMethod.AllPairs),
            OnGpu
        ),
        Rule.Never(
            request =>
                OnGpu.Holds(request) && request.Get(Method) is ReplacementMethod.Sweep or ReplacementMethod.TwoTrees,
            $"{OnGpu.Wording} needs {Method.Is(ReplacementMethod.AllPairs).Wording}: "
                + $"the other methods run on the processor."
        ),
    ];

    internal static ReplacementOptions OptionsOf(Trip trip, FailureOptions shared)
    {
        var request = trip.Request;
        return new(shared)
        {
            Failing = request.Get(Trips.Failing),
            RiskGroups = trip.Groups?.Edges,
            Failures = request.Get(Failures),
            Along = request.Has(Along) ? [.. request.Get(Along)] : null,
            Method = OnGpu.Holds(request) ? ReplacementMethod.AllPairs : request.Get(Method),
            Device = request.Get(Common.Device),
        };
    }

    /// <summary>What a column of failures holds.</summary>
    internal static Holds ListOf(FailureKind failing) => failing == FailureKind.Edge ? Holds.Edges : Holds.Nodes;
}
