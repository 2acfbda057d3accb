using Byway.Formats;

namespace Byway.Questions;

/// <summary>What a backup is to protect against, and the names of what a pair shares.</summary>
internal sealed record Protection(Trip Trip, FailureKind Failing)
{
    public RiskGroups? Groups => Trip.Groups;
    public Holds SharedKind =>
        Groups is not null ? Holds.Texts
        : Failing == FailureKind.Node ? Holds.Nodes
        : Holds.Edges;

    public string Noun =>
        Groups is not null ? "risk"
        : Failing == FailureKind.Node ? "node"
        : "edge";

    public static Protection Of(Request request) => new(Trip.Of(request), request.Get(Trips.Failing));

    public DisjointRoutes Between(int source, int[] targets, TimeSpan? timeLimit)
    {
        var options = new BackupOptions(Trip.Options)
        {
            Failing = Failing,
            RiskGroups = Groups?.Edges,
            TimeLimit = timeLimit,
        };
        return DisjointRoutes.BetweenAny(Trip.Graph, source, targets, options);
    }

    /// <summary>Edges or nodes; or the names of groups, and then the ids of edges that are in none.</summary>
    public Cell Shared(DisjointRoutes pair)
    {
        if (Groups is null)
            return Failing == FailureKind.Node ? pair.SharedNodes : pair.SharedEdges;
        return (string[])[.. Trip.GroupNames(pair.SharedGroups), .. Trip.Names.EdgeIds(Lone(pair))];
    }

    /// <summary>The same in words. Under failing nodes, an edge between the trip's own ends counts too.</summary>
    public List<string> Spoken(DisjointRoutes pair)
    {
        var nodes = Failing == FailureKind.Node ? pair.SharedNodes : [];
        return
        [
            .. nodes.Select(node => $"node {Trip.Names.Node(node)}"),
            .. pair.SharedGroups.Select(Trip.Group),
            .. Lone(pair).Select(edge => $"edge {Trip.Names.Edge(edge, Step.Of(pair.Routes[0], edge).From)}"),
        ];
    }

    /// <summary>The same for a map.</summary>
    public Part[] SharedParts(DisjointRoutes pair)
    {
        var nodes = Failing == FailureKind.Node ? pair.SharedNodes : [];
        var taken = pair.Routes.SelectMany(route => route.Edges);
        var grouped = pair.SharedGroups.SelectMany(group => Groups!.Edges[group]).Intersect(taken);
        return [.. nodes.Select(Part.Node), .. pair.SharedEdges.Union(grouped).Select(Part.Edge)];
    }

    private IEnumerable<int> Lone(DisjointRoutes pair) => Trip.Outside(pair.SharedGroups, pair.SharedEdges);
}
