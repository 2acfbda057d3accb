using Byway.Formats;

namespace Byway.Native;

/// <summary>What a byway_graph stands for: a graph, and the file that it came from, if any.</summary>
internal sealed unsafe record GraphHandle(Graph Graph, Network? Network = null, Column? Weight = null)
{
    private enum Direction
    {
        AsInFile,
        Directed,
        Undirected,
    }

    /// <summary>The rules that the caller has added to the file's.</summary>
    public TrafficRules OwnRules { get; init; } = new();

    /// <summary>Gives the graph of the file, or of a division of it, with these weights and the file's rules.</summary>
    public Func<Network, Graph> Weigh { get; init; } = file => file.Graph;

    /// <summary>Set if the change that made this graph has divided roads.</summary>
    public Division? Division { get; init; }

    /// <summary>For what only a file provides.</summary>
    public Network File => Network ?? throw new CallException(Status.Refused, "The graph was not read from a file, so it has no ids or columns.");

    public static GraphHandle Load(string path, in LoadStruct options)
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
            Junctions = Caller.Texts(options.Junctions, "junctions"),
            SpeedsFile = Caller.OptionalText(options.SpeedsFile, "speeds_file"),
            Mode = Caller.OptionalText(options.Mode, "mode"),
            Profile = Caller.Choice<RoadProfile>(options.Profile, "profile"),
            AllowUTurns = Caller.Flag(options.AllowUTurns, "allow_u_turns"),
            Cancellation = Handles.OptionalToken(options.Token),
        });
        return new GraphHandle(network.Graph, network, network.Weight);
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
            Graph = Unrolling.Apply(Weigh(network), ownRules),
            Network = network,
            OwnRules = ownRules,
            Division = new Division(earlier, network),
        };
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
}
