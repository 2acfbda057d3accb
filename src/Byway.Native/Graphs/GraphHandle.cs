using Byway.Forbidden;
using Byway.Formats;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Native;

/// <summary>What a byway_graph stands for: a graph, and the file or description that goes with it, if any.</summary>
internal sealed unsafe record GraphHandle(Graph Graph, Network? Network = null, Column? Weight = null)
{
    private enum Direction
    {
        AsInFile,
        Directed,
        Undirected,
    }

    /// <summary>The rules that the caller has added to the network's.</summary>
    public TrafficRules OwnRules { get; init; } = new();

    /// <summary>Null while the weights are the network's own.</summary>
    public Reweighing? Reweighing { get; init; }

    /// <summary>Set if the change that made this graph has divided roads.</summary>
    public Division? Division { get; init; }

    /// <summary>For what only a file or a description provides.</summary>
    public Network File =>
        Network
        ?? throw new CallException(
            Status.Refused,
            "The graph was not read from a file, so it has no ids or columns. byway_graph_describe gives it some."
        );

    public static GraphHandle Of(Network network) => new(network.Graph, network, network.Weight);

    public static GraphHandle Load(string path, in LoadStruct options)
    {
        if (options.Content.Start is null)
            return Of(Network.Load(path, OptionsIn(options)));
        using var content = new UnmanagedMemoryStream(options.Content.Start, options.Content.Span("content").Length);
        return Of(Network.Read(content, path, OptionsIn(options)));
    }

    /// <summary>As <see cref="Network.WithPlaces"/>, with these weights and rules. This if nothing changes.</summary>
    public GraphHandle WithPlaces(IEnumerable<string> names)
    {
        if (Network is not { } earlier)
            return this;
        var network = earlier.WithPlaces(names);
        if (network == earlier)
            return this;
        var ownRules = network.Carry(OwnRules, earlier);
        return this with
        {
            Graph = Unrolling.Apply(Reweighing?.Of(network) ?? network.Graph, ownRules),
            Network = network,
            OwnRules = ownRules,
            Division = new Division(earlier, network),
        };
    }

    /// <summary>Writes the graph with the weights that it has now, and returns what the file does not keep.</summary>
    public List<Message> Save(string path, CancellationToken cancellation)
    {
        if (Network is null)
            return Network.Of(Graph).Save(path, cancellation);
        var amendments = new Amendments { Weights = Reweighing is null ? null : Graph, Rules = OwnRules };
        return Network.Save(path, amendments, cancellation);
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
            throw new CallException(Status.NotFound, unknown.Wording.On(Call.Surface));
        }
    }

    private static NetworkOptions OptionsIn(in LoadStruct options)
    {
        var direction = Caller.Choice<Direction>(options.Direction, "direction");
        Length? missingWeight = null;
        if (options.MissingWeight is not null)
            missingWeight = ArrayGraph.Lengths(new(options.MissingWeight, 1), "missing_weight")[0];
        return new NetworkOptions
        {
            Format = Caller.OptionalText(options.Format, "format"),
            Directed = direction == Direction.AsInFile ? null : direction == Direction.Directed,
            Weight = Caller.OptionalText(options.Weight, "weight"),
            MissingWeight = missingWeight,
            ColumnsFile = Caller.OptionalText(options.ColumnsFile, "columns_file"),
            CoordinatesFile = Caller.OptionalText(options.CoordinatesFile, "coordinates_file"),
            IgnoreRestrictions = Caller.Flag(options.IgnoreRestrictions, "ignore_restrictions"),
            Junctions = Caller.Texts(options.Junctions, "junctions"),
            SpeedsFile = Caller.OptionalText(options.SpeedsFile, "speeds_file"),
            Mode = Caller.OptionalText(options.Mode, "mode"),
            Profile = Caller.Choice<RoadProfile>(options.Profile, "profile"),
            AllowUTurns = Caller.Flag(options.AllowUTurns, "allow_u_turns"),
            Layer = Caller.OptionalText(options.Layer, "layer"),
            CoordinateSystem = Caller.OptionalText(options.CoordinateSystem, "crs"),
            Tolerance = options.Tolerance is null ? null : *options.Tolerance,
            IdColumn = Caller.OptionalText(options.IdColumn, "id_column"),
            OneWayColumn = Caller.OptionalText(options.OneWayColumn, "oneway_column"),
            SpeedColumn = Caller.OptionalText(options.SpeedColumn, "speed_column"),
            Cancellation = Handles.OptionalToken(options.Token),
        };
    }
}
