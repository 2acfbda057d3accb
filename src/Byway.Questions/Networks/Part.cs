namespace Byway.Questions;

/// <summary>An edge or a node.</summary>
internal readonly record struct Part(FailureKind Kind, int Index)
{
    public static Part Edge(int edge) => new(FailureKind.Edge, edge);

    public static Part Node(int node) => new(FailureKind.Node, node);

    /// <summary>What fails at this position of a route: its edge, or the node that the edge enters.</summary>
    public static Part On(Route route, int position, FailureKind failing) =>
        failing == FailureKind.Edge ? Edge(route.Edges[position]) : Node(route.Nodes[position + 1]);

    /// <summary>"edge 7 (Weir -> Abbey)" or "node Abbey", in the direction in which the route passes.</summary>
    public string Name(DisplayNames names, Route? along) =>
        $"{(Kind == FailureKind.Edge ? "edge" : "node")} {ShortName(names, along)}";

    /// <summary>Like <see cref="Name"/>, without saying which of the two it is.</summary>
    public string ShortName(DisplayNames names, Route? along)
    {
        if (Kind == FailureKind.Node)
            return names.Node(Index);
        return names.Edge(Index, along?.Edges.Contains(Index) == true ? Step.Of(along, Index).From : null);
    }
}
