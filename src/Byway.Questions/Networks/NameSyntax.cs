using Byway.Formats;

namespace Byway.Questions;

/// <summary>The syntax of values that name a network's nodes, edges or columns.</summary>
internal static class NameSyntax
{
    /// <summary>One name, commas and all.</summary>
    public static Syntax<int> Node { get; } =
        new(ParameterKind.Node, "NODE", "one node")
        {
            None = -1,
            Resolve = names =>
                names.EachWhole() is [int node]
                    ? node
                    : throw new Refusal($"{names.Parameter} takes one node, and {names.Texts[0]} has not just one."),
            NodesAmong = names => names.TypedWhole(),
            FromArray = items => items is int[] and [int node] ? node : null,
        };

    public static Syntax<int[]> Nodes { get; } =
        List(ParameterKind.Nodes, "NODES", names => names.Nodes()) with
        {
            NodesAmong = names => names.Typed(ListOf.Nodes),
        };

    /// <summary>A list that would mean nothing if it were empty.</summary>
    public static Syntax<int[]> SomeNodes { get; } =
        Nodes with
        {
            Expected = "at least one node",
            Accepts = nodes => nodes.Length > 0,
        };

    /// <summary>Several nodes, each given by itself, commas and all.</summary>
    public static Syntax<int[]> WholeNodes { get; } =
        SomeNodes with
        {
            Placeholder = "NODE",
            Resolve = names =>
                names.EachWhole() is [_, ..] nodes
                    ? nodes
                    : throw new Refusal($"{names.Parameter} needs at least one node."),
            NodesAmong = names => names.TypedWhole(),
        };

    public static Syntax<int[]> Edges { get; } = List(ParameterKind.Edges, "EDGES", names => names.Edges());

    /// <summary>On a map, the ends of an edge written <c>A:B</c> divide its road.</summary>
    public static Syntax<int[]> DividingEdges { get; } = Edges with { NodesAmong = EndsAmong };

    public static Syntax<int[]> Route { get; } = List(ParameterKind.Route, "EDGES", names => names.Route());

    /// <summary>The ends of each edge that is written <c>A:B</c>.</summary>
    public static IEnumerable<string> EndsAmong(NameList names) =>
        names
            .Typed(ListOf.Edges)
            .Select(edge => edge.Split(':'))
            .Where(ends => ends.Length == 2)
            .SelectMany(ends => ends);

    public static Syntax<int[]> List(ParameterKind kind, string placeholder, Func<NameList, int[]> resolve) =>
        new(kind, placeholder, "a list of indices")
        {
            None = [],
            Repeats = true,
            Resolve = resolve,
            FromArray = items => items as int[],
        };
}
