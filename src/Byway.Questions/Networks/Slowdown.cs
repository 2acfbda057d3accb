namespace Byway.Questions;

/// <summary>Other weights for one request: some edges take longer, as in road works or shallow water.</summary>
public static class Slowdown
{
    /// <summary>The edges whose weights are multiplied by <see cref="Factor"/>.</summary>
    public static readonly Parameter<int[]> Edges = new(
        "slow_edges",
        NameSyntax.DividingEdges,
        "Edges that are open, but slower than the network says.",
        "--slow"
    )
    {
        Rank = ParameterRank.Closures,
    };

    /// <summary>Below 1, it makes them quicker.</summary>
    public static readonly Parameter<Length> Factor = new(
        "slow_factor",
        Syntax.Number("F") with
        {
            Expected = "a finite number above 0, with a decimal point if any",
            Accepts = factor => factor > 0 && factor.IsFinite,
        },
        "What the weights of the slow edges are multiplied by."
    )
    {
        Rank = ParameterRank.Closures,
    };

    internal static readonly Rule[] Rules = [Rule.Needs(Edges, Factor), Rule.Needs(Factor, Edges)];

    /// <summary>
    /// The graph with the request's slow edges, and the same traffic rules. Turns cost what they did.
    /// </summary>
    internal static Graph Apply(Request request, Graph graph)
    {
        if (request.Get(Edges) is not [_, ..] edges)
            return graph;
        return graph.WithFactor(edges, request.Get(Factor));
    }

    /// <summary>For a summary or a page; null if no edge is slow.</summary>
    internal static string? Sentence(Request request)
    {
        int[] edges = [.. request.Get(Edges).Distinct()];
        if (edges.Length == 0)
            return null;
        string ids = Prose.Some(edges.Select(NetworkSubject.Of(request).Network.EdgeId), edges.Length);
        return $"Slowed by a factor of {request.Get(Factor)}: {ids}.";
    }
}
