using Byway.Forbidden;
using Byway.Formats;
using Byway.Graphs;
using Byway.Prepared;

namespace Byway.Native;

/// <summary>byway_graph_derive. Weights and bans name the given graph's edges, so its roads are divided last.</summary>
internal static unsafe class Derivation
{
    public static GraphHandle Of(GraphHandle handle, in ChangesStruct changes)
    {
        var added = RulesIn(changes);
        var weighed = Reweighed(handle, changes);
        var ruled = weighed with
        {
            Graph = Unrolling.Apply(GraphIndex.Inherit(handle.Graph, weighed.Graph), added),
            OwnRules = weighed.OwnRules.And(added),
            Division = null,
        };
        var demands = Caller.Demands(changes.DemandFile, changes.DemandColumns, default);
        string[] places = [.. Caller.Texts(changes.Places, "places"), .. demands?.Names ?? []];

        // A bare graph has no places, and says so.
        if (places.Length > 0)
            _ = ruled.File;
        return ruled.WithPlaces(places);
    }

    private static TrafficRules RulesIn(in ChangesStruct changes)
    {
        var ofNodes = Runs(changes.ForbiddenNodes, "forbidden_nodes");
        var ofEdges = Runs(changes.ForbiddenEdges, "forbidden_edges");
        int[] starts = changes.ForbiddenStarts.Copy("forbidden_starts");
        if (starts.Length > 0 && starts.Length != ofEdges.Count)
            throw Wrong($"forbidden_starts has {starts.Length} nodes for {ofEdges.Count} runs of edges.");
        Ban[] bans =
        [
            .. ofNodes.Select(nodes => new Ban(nodes, OfEdges: false)),
            .. ofEdges.Select((edges, i) => new Ban(edges, OfEdges: true, starts.Length == 0 ? -1 : starts[i])),
        ];
        if (Array.Exists(bans, ban => ban.Items.Length == 0 || ban.Start < -1))
            throw Wrong("A forbidden subpath cannot be empty, nor start at a negative node.");
        bool noUTurns = Caller.Flag(changes.NoUTurns, "no_u_turns");
        return new TrafficRules { Bans = bans, UTurns = noUTurns ? UTurns.Nowhere : UTurns.Anywhere };
    }

    private static List<int[]> Runs(Items<int> list, string name)
    {
        var items = list.Span(name);
        if (items is [.., not -1])
            throw Wrong($"The last run of {name} is not ended by -1.");
        var runs = new List<int[]>();
        while (!items.IsEmpty)
        {
            int end = items.IndexOf(-1);
            runs.Add(items[..end].ToArray());
            items = items[(end + 1)..];
        }
        return runs;
    }

    private static GraphHandle Reweighed(GraphHandle handle, in ChangesStruct changes)
    {
        string? column = Caller.OptionalText(changes.Weight, "weight");
        string? deviation = Caller.OptionalText(changes.Deviation, "deviation");
        bool hasOwn = changes.Weights.Count != 0 || changes.Backward.Count != 0;
        if (column is null && deviation is not null)
            throw Wrong("deviation needs weight, the column that it is added to.");
        if (column is not null && hasOwn)
            throw Wrong("Give the column weight or the array weights, not both.");

        if (hasOwn)
            return WithOwnWeights(handle, changes.Weights.Span("weights"), changes.Backward.Span("backward"));
        if (column is null)
            return handle;
        var weighed = With(handle, new ColumnWeights(column, deviation));
        return weighed with { Weight = WeightChoice.Named(handle.File.Data, column) };
    }

    private static GraphHandle WithOwnWeights(
        GraphHandle handle,
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> backward
    )
    {
        var graph = handle.Graph;
        int edges = graph.EdgeCount;
        if (weights.Length != edges || (!backward.IsEmpty && backward.Length != edges))
            throw Wrong($"weights and backward have {weights.Length} and {backward.Length} entries for {edges} edges.");
        var (there, back) = ArrayGraph.Lengths(weights, backward);
        var plain = Graph.Of(graph.NodeCount, [.. graph.From], [.. graph.To], there, back, graph.NoThrough);
        return handle.Network is { } network
            ? With(handle, new OwnWeights(plain, network, handle.Weight?.Unit))
            : handle with
            {
                Graph = Unrolling.Apply(plain, graph.States?.Rules ?? new()),
            };
    }

    private static GraphHandle With(GraphHandle handle, Reweighing reweighing) =>
        handle with
        {
            Graph = Unrolling.Apply(reweighing.Of(handle.File), handle.OwnRules),
            Reweighing = reweighing,
        };

    private static CallException Wrong(string message) => new(Status.Argument, message);
}

/// <summary>How the edges of a network with divided roads lie in those of the network before.</summary>
internal sealed class Division(Network earlier, Network network)
{
    private readonly Lazy<LengthColumn> _shares = new(() => network.ShareOut(_ => 1, earlier));

    private readonly Lazy<Dictionary<int, int>> _wholes = new(() =>
        Enumerable
            .Range(0, earlier.EdgeCount)
            .SelectMany(edge => network.PartsOf(edge, earlier).Skip(1).Select(part => (part, edge)))
            .ToDictionary()
    );

    public int WholeOf(int edge) => edge < earlier.EdgeCount ? edge : _wholes.Value[edge];

    public double ShareOf(int edge) => _shares.Value[edge].ToDouble();
}
