using Byway.Formats;

namespace Byway.Native;

/// <summary>byway_graph_derive. Weights and bans name the given graph's edges, so its roads are divided last.</summary>
internal static unsafe class Derivation
{
    public static GraphHandle Of(GraphHandle subject, in ChangesStruct changes)
    {
        var added = RulesIn(changes);
        var weighed = Reweighed(subject, changes);
        var ruled = weighed with
        {
            Graph = Unrolling.Apply(weighed.Graph, added),
            OwnRules = weighed.OwnRules.And(added),
            Division = null,
        };
        var demands = Caller.Demands(changes.DemandFile, changes.DemandColumns, default);
        string[] places = [.. Caller.Texts(changes.Places, "places"), .. demands?.Names ?? []];
        if (places.Length > 0)
            _ = ruled.File;
        return ruled.WithPlaces(places);
    }

    private static TrafficRules RulesIn(in ChangesStruct changes)
    {
        List<int[]> ofNodes = Runs(changes.ForbiddenNodes, "forbidden_nodes"), ofEdges = Runs(changes.ForbiddenEdges, "forbidden_edges");
        int[] starts = changes.ForbiddenStarts.Copy("forbidden_starts");
        if (starts.Length > 0 && starts.Length != ofEdges.Count)
            throw new CallException(Status.Argument, $"forbidden_starts has {starts.Length} nodes for {ofEdges.Count} runs of edges.");
        Ban[] bans =
        [
            .. ofNodes.Select(nodes => new Ban(nodes, OfEdges: false)),
            .. ofEdges.Select((edges, i) => new Ban(edges, OfEdges: true, starts.Length == 0 ? -1 : starts[i])),
        ];
        if (Array.Exists(bans, ban => ban.Items.Length == 0 || ban.Start < -1))
            throw new CallException(Status.Argument, "A forbidden subpath cannot be empty, nor start at a negative node.");
        return new TrafficRules { Bans = bans, UTurns = Caller.Flag(changes.NoUTurns, "no_u_turns") ? UTurns.Nowhere : UTurns.Anywhere };
    }

    private static List<int[]> Runs(Items<int> list, string name)
    {
        var items = list.Span(name);
        if (items is [.., not -1])
            throw new CallException(Status.Argument, $"The last run of {name} is not ended by -1.");
        var runs = new List<int[]>();
        for (int end; (end = items.IndexOf(-1)) >= 0; items = items[(end + 1)..])
            runs.Add(items[..end].ToArray());
        return runs;
    }

    private static GraphHandle Reweighed(GraphHandle subject, in ChangesStruct changes)
    {
        string? column = Caller.OptionalText(changes.Weight, "weight"), deviation = Caller.OptionalText(changes.Deviation, "deviation");
        if (column is null && deviation is not null)
            throw new CallException(Status.Argument, "deviation needs weight, the column that it is added to.");
        bool hasOwn = changes.Weights.Count != 0 || changes.Backward.Count != 0;
        if (column is null)
            return hasOwn ? WithOwnWeights(subject, changes.Weights.Span("weights"), changes.Backward.Span("backward")) : subject;
        if (hasOwn)
            throw new CallException(Status.Argument, "Give the column weight or the array weights, not both.");

        // The file's own rules come with the new weights, since what a turn costs depends on their unit.
        Graph Weigh(Network file) => file.GraphBy(column, deviation);
        var graph = Unrolling.Apply(Weigh(subject.File), subject.OwnRules);
        return subject with { Graph = graph, Weight = WeightChoice.Named(subject.File.Data, column), Weigh = Weigh };
    }

    private static GraphHandle WithOwnWeights(GraphHandle subject, ReadOnlySpan<double> weights, ReadOnlySpan<double> backward)
    {
        var graph = subject.Graph;
        if (weights.Length != graph.EdgeCount || (!backward.IsEmpty && backward.Length != graph.EdgeCount))
            throw new CallException(Status.Argument, $"weights and backward have {weights.Length} and {backward.Length} entries for {graph.EdgeCount} edges.");
        var (there, back) = ArrayGraph.Lengths(weights, backward);
        var plain = Graph.Of(graph.NodeCount, [.. graph.From], [.. graph.To], there, back, graph.NoThrough);

        if (subject.Network is not { } network)
            return subject with { Graph = Unrolling.Apply(plain, graph.States?.Rules ?? new()) };

        // They replace the old weights in the same unit, so turns cost what they did.
        Graph Weigh(Network file) => file.Restricted(file == network ? plain : SharedOut(plain, network, file), subject.Weight?.Unit);
        return subject with { Graph = Unrolling.Apply(Weigh(network), subject.OwnRules), Weigh = Weigh };
    }

    private static Graph SharedOut(Graph graph, Network earlier, Network network) => Graph.Of(
        network.NodeCount,
        network.Edges.From,
        network.Edges.To,
        network.ShareOut(edge => graph.GetEdge(edge).Forward, earlier),
        network.ShareOut(edge => graph.GetEdge(edge).Backward, earlier),
        network.Data.NoThrough);
}

/// <summary>How the edges of a map with divided roads lie in those of the map before.</summary>
internal sealed class Division(Network earlier, Network network)
{
    private readonly Lazy<LengthColumn> _shares = new(() => network.ShareOut(_ => 1, earlier));

    private readonly Lazy<Dictionary<int, int>> _wholes = new(() => Enumerable.Range(0, earlier.EdgeCount)
        .SelectMany(edge => network.PartsOf(edge, earlier).Skip(1).Select(part => (part, edge)))
        .ToDictionary());

    public int WholeOf(int edge) => edge < earlier.EdgeCount ? edge : _wholes.Value[edge];

    public double ShareOf(int edge) => _shares.Value[edge].ToDouble();
}
