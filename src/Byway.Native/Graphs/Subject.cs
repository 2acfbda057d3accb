using Byway.Formats;

namespace Byway.Native;

/// <summary>What a byway_graph stands for: a graph, and the file that it came from, if any.</summary>
internal sealed unsafe record Subject(Graph Graph, Network? Network = null, Column? Weight = null)
{
    private enum Direction
    {
        AsInFile,
        Directed,
        Undirected,
    }

    /// <summary>The rules that the caller has added to the file's.</summary>
    public TrafficRules OwnRules { get; init; } = new();

    /// <summary>For what only a file provides.</summary>
    public Network File => Network ?? throw new CallException(Status.Refused, "The graph was not read from a file, so it has no ids or columns.");

    public static Subject Load(string path, in LoadStruct options)
    {
        var network = Network.Load(path, new NetworkOptions
        {
            Format = Caller.OptionalText(options.Format, "format"),
            Directed = Caller.Choice<Direction>(options.Direction, "direction") is not Direction.AsInFile and var direction ? direction == Direction.Directed : null,
            Weight = Caller.OptionalText(options.Weight, "weight"),
            MissingWeight = options.MissingWeight is null ? null : (Length?)ArrayGraph.Lengths(new(options.MissingWeight, 1), "missing_weight")[0],
            ColumnsFile = Caller.OptionalText(options.ColumnsFile, "columns_file"),
            CoordinatesFile = Caller.OptionalText(options.CoordinatesFile, "coordinates_file"),
            IgnoreRestrictions = Caller.Flag(options.IgnoreRestrictions, "ignore_restrictions"),
            Junctions = Array.ConvertAll(options.Junctions.Copy("junctions"), name => Caller.Text((byte*)name, "A name in junctions")),
            Cancellation = Handles.OptionalToken(options.Token),
        });
        return new Subject(network.Graph, network, network.Weight);
    }

    public Subject Derive(in ChangesStruct changes)
    {
        string? weight = Caller.OptionalText(changes.Weight, "weight"), deviation = Caller.OptionalText(changes.Deviation, "deviation");
        if (weight is null && deviation is not null)
            throw new CallException(Status.Argument, "deviation needs weight, the column that it is added to.");
        List<int[]> ofNodes = Runs(changes.ForbiddenNodes, "forbidden_nodes"), ofEdges = Runs(changes.ForbiddenEdges, "forbidden_edges");
        int[] starts = changes.ForbiddenStarts.Copy("forbidden_starts");
        if (starts.Length > 0 && starts.Length != ofEdges.Count)
            throw new CallException(Status.Argument, $"forbidden_starts has {starts.Length} nodes for {ofEdges.Count} runs of edges.");
        Ban[] bans =
        [
            .. ofNodes.Select(nodes => new Ban(nodes, OfEdges: false)),
            .. ofEdges.Select((edges, i) => new Ban(edges, OfEdges: true, starts.Length == 0 ? -1 : starts[i])),
        ];
        var added = new TrafficRules { Bans = bans, UTurns = Caller.Flag(changes.NoUTurns, "no_u_turns") ? UTurns.Nowhere : UTurns.Anywhere };
        if (Array.Exists(bans, ban => ban.Items.Length == 0 || ban.Start < -1))
            throw new CallException(Status.Argument, "A forbidden subpath cannot be empty, nor start at a negative node.");

        // The file's own rules come with the new weights, since what a turn costs depends on their unit.
        var rules = OwnRules.And(added);
        return weight is null
            ? this with { Graph = Unrolling.Apply(Graph, added), OwnRules = rules }
            : new Subject(Unrolling.Apply(File.GraphBy(weight, deviation), rules), Network, WeightChoice.Named(File.Data, weight)) { OwnRules = rules };
    }

    /// <summary>Looks up a name of the file's.</summary>
    public T Find<T>(Func<Network, T> find)
    {
        try
        {
            return find(File);
        }
        catch (BywayException unknown)
        {
            throw new CallException(Status.NotFound, unknown.Message);
        }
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
}
