namespace Byway.Questions;

/// <summary>The parameters that say where a trip goes, what is closed, and what may fail.</summary>
public static class Trips
{
    /// <summary>Where the trip starts.</summary>
    public static readonly Parameter<int> Source = new(
        "source",
        NameSyntax.Node,
        "Where the trip starts: an id, a label or @LAT,LON.",
        "--from"
    )
    {
        Rank = ParameterRank.Ends,
    };

    /// <summary>Where it ends. Reaching any one is enough.</summary>
    public static readonly Parameter<int[]> Targets = new(
        "targets",
        NameSyntax.WholeNodes,
        "Where it ends. If there are several, reaching any one is enough.",
        "--to"
    )
    {
        Rank = ParameterRank.Ends,
    };

    /// <summary>Nodes that no route may start at, pass or end at.</summary>
    public static readonly Parameter<int[]> ClosedNodes = new(
        "closed_nodes",
        NameSyntax.Nodes,
        "Nodes that are already closed.",
        "--close-nodes"
    )
    {
        Rank = ParameterRank.Closures,
    };

    /// <summary>Edges that are closed before the trip starts.</summary>
    public static readonly Parameter<int[]> ClosedEdges = new(
        "closed_edges",
        NameSyntax.DividingEdges,
        "Edges that are already closed: ids, A:B or way/ID, separated by commas.",
        "--close"
    )
    {
        Rank = ParameterRank.Closures,
    };

    /// <summary>Edges that never fail.</summary>
    public static readonly Parameter<int[]> SafeEdges = new(
        "safe_edges",
        NameSyntax.Edges,
        "Edges that never fail.",
        "--safe"
    )
    {
        Rank = ParameterRank.Closures,
    };

    /// <summary>Leaves out the failures after which no route remains.</summary>
    public static readonly Parameter<bool> AllowStranding = new(
        "allow_stranding",
        Syntax.Flag,
        "Ignore closures that would leave no way on."
    )
    {
        Rank = ParameterRank.Closures,
    };

    /// <summary>Files of forbidden subpaths, as nodes.</summary>
    public static readonly Parameter<string[]> Forbidden = new(
        "forbidden",
        ForbiddenLists.Files,
        "Forbidden subpaths, one a line, as node ids separated by commas or spaces."
    )
    {
        Rank = ParameterRank.Closures,
    };

    /// <summary>Files of forbidden subpaths, as edges.</summary>
    public static readonly Parameter<string[]> ForbiddenEdges = new(
        "forbidden_edges",
        ForbiddenLists.Files,
        "Forbidden subpaths, one a line, as edge ids."
    )
    {
        Rank = ParameterRank.Closures,
    };

    /// <summary>Forbids going straight back.</summary>
    public static readonly Parameter<bool> NoUTurns = new(
        "no_u_turns",
        Syntax.Flag,
        "Forbid going straight back along the same road, except on meeting a closure."
    )
    {
        Rank = ParameterRank.Closures,
    };

    /// <summary>Whether edges or nodes fail.</summary>
    public static readonly Parameter<FailureKind> Failing = new(
        "failing",
        Syntax.Choice(("edges", FailureKind.Edge), ("nodes", FailureKind.Node)),
        "What may fail.",
        "--fail"
    )
    {
        DefaultText = "edges",
    };

    /// <summary>
    /// Per edge, the names of its groups with semicolons between them; as text, the column that has them.
    /// </summary>
    public static readonly Parameter<string?[]> Groups = new(
        "groups",
        new Syntax<string?[]>(ParameterKind.Text, "COLUMN", "a text for each edge")
        {
            Resolve = names => names.Network.TextColumn(names.Texts[0]),
        },
        "Edges that share a name in this column fail together. A cell may list several, with semicolons.",
        "--group"
    );

    /// <summary>It goes with a layer of polygons, which only the command line reads as a list.</summary>
    internal static readonly Parameter<bool> CloseBridges = new(
        "close_bridges",
        Syntax.Flag,
        "Let polygons close or slow the bridges and tunnels that they cover too."
    )
    {
        Rank = ParameterRank.Closures,
        IsInLibraries = false,
    };

    internal static readonly Parameter[] Ends = [Source, Targets];

    /// <summary>What every question about routes takes.</summary>
    internal static readonly Parameter[] Closures =
    [
        ClosedNodes,
        ClosedEdges,
        Forbidden,
        ForbiddenEdges,
        NoUTurns,
        Slowdown.Edges,
        Slowdown.Factor,
        CloseBridges,
    ];

    /// <summary>Those of them that a question can take which cannot honour forbidden subpaths.</summary>
    internal static readonly Parameter[] PlainClosures = [.. Closures.Except([Forbidden, ForbiddenEdges, NoUTurns])];

    /// <summary>What every question about a trip with failures takes.</summary>
    internal static readonly Parameter[] Risks = [.. Closures, SafeEdges, AllowStranding];

    /// <summary>Whether polygons count for bridges and tunnels. <c>access</c> offers that to libraries too.</summary>
    internal static bool ClosesBridges(Request request) =>
        request.Question.Own.Any(parameter => parameter.Name == CloseBridges.Name && request.Has(parameter));

    internal static Condition NodesFail => Failing.Is(FailureKind.Node);

    internal static Rule GroupsAreOfEdges => Rule.Excludes(NodesFail, Groups);
}
