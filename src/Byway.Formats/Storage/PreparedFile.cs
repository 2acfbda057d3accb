using Byway.Prepared;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>
/// A <c>.byway</c> file: the whole snapshot of a network as it was read, with the order of its index.
/// </summary>
internal static class PreparedFile
{
    public const string Extension = ".byway";

    /// <summary>That of a whole snapshot.</summary>
    public const string Title = "snapshot 4";
    public const int Version = 4;

    private const string Remedy = "Prepare it again from its source";

    public static bool Recognises(Input input) =>
        input.Head.StartsWith("byway snapshot "u8) || input.Head.StartsWith("byway 0.1.0 snapshot\n"u8);

    /// <param name="network">What is stored.</param>
    /// <param name="graph">The caller's, which must be the network's own.</param>
    /// <param name="stream">Where it goes.</param>
    public static void Write(Network network, Graph graph, Stream stream)
    {
        if (graph != network.Graph)
        {
            throw new BywayException(
                $"A {Extension} file holds a network as it was read, and this graph has other weights or more bans. "
                    + "A pickle or a whole snapshot keeps those, and the index too."
            );
        }
        var packet = new PacketWriter(Title);
        StoredNetwork.Write(packet, network);
        packet.Put(false);
        stream.Write(packet.Finish());
    }

    public static Network Read(Input input, NetworkOptions options)
    {
        var stored = Open(input);
        RefuseFixedOptions(input, options, stored.Options);
        bool isAsStored =
            options is { MissingWeight: null, ColumnsFile: null, CoordinatesFile: null }
            && (options.Weight is null || options.Weight == stored.WeightName)
            && (!options.IgnoreRestrictions || stored.Options.IgnoreRestrictions);
        if (isAsStored)
            return stored;

        var merged = new NetworkOptions
        {
            Directed = stored.Options.Directed,
            Weight = options.Weight ?? stored.Options.Weight,
            MissingWeight = options.MissingWeight ?? stored.Options.MissingWeight,
            Mode = stored.Options.Mode,
            Profile = stored.Options.Profile,
            AllowUTurns = stored.Options.AllowUTurns,
            IgnoreRestrictions = options.IgnoreRestrictions || stored.Options.IgnoreRestrictions,
            ColumnsFile = options.ColumnsFile,
            CoordinatesFile = options.CoordinatesFile,
            Cancellation = options.Cancellation,
        };
        var network = NetworkLoader.WithSecondFiles(stored.Undivided.Data, merged).WithPlaces(stored.PlaceIds);
        if (Network.OrNull(() => network.Graph) is { } graph)
            GraphIndex.Inherit(stored.Graph, graph);
        return network;
    }

    private static Network Open(Input input)
    {
        if (!PacketReader.HasTitle(input.Head, Title))
            throw input.Error(WhyNotOpened(input));
        var content = ContentOf(input);
        try
        {
            var packet = new PacketReader(content, Title, "file");
            packet.CheckSum();
            var network = StoredNetwork.Read(ref packet, Version);
            if (packet.GetFlag())
            {
                throw input.Error(
                    "this snapshot has weights or bans that a program added, so only a library restores it"
                );
            }

            packet.Require(packet.Finish().IsEmpty);
            return network;
        }
        catch (DamagedPacketException)
        {
            throw input.Error($"the file is cut short or damaged. {Remedy}");
        }
    }

    private static ReadOnlySpan<byte> ContentOf(Input input)
    {
        if (input.Size > Array.MaxLength)
            throw input.Error("the limit for a prepared file is 2 GB");
        if (input.Size is { } size)
        {
            byte[] bytes = LargeArray.ToFill<byte>((int)size);
            return bytes.AsSpan(0, input.Content.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
        }
        using var content = new MemoryStream();
        input.Content.CopyTo(content);
        return content.GetBuffer().AsSpan(0, (int)content.Length);
    }

    private static string WhyNotOpened(Input input)
    {
        int end = input.Head.IndexOf((byte)'\n');
        var version = end < 0 ? [] : input.Head[..end]["byway snapshot ".Length..];
        if (input.Head.StartsWith("byway 0."u8) || version is [(byte)'2' or (byte)'3'])
            return "this is a graph's snapshot, which only a library restores";
        if (!int.TryParse(version, out int number) || number < Version)
            return $"the file is cut short or damaged. {Remedy}";
        return $"a later release of Byway wrote this file, in version {number} of the format, "
            + $"and this one reads up to {Version}. Upgrade Byway, or prepare the file again from its source";
    }

    /// <summary>These took effect while the source was read.</summary>
    private static void RefuseFixedOptions(Input input, NetworkOptions given, NetworkOptions stored)
    {
        (bool Differs, Message Option)[] options =
        [
            (given.Directed is not null && given.Directed != stored.Directed, "the edges' direction"),
            (given.Profile != RoadProfile.Car && given.Profile != stored.Profile, $"{LoadOption.Profile}"),
            (given.SpeedsFile is not null, $"{LoadOption.Speeds}"),
            (given.Mode is not null && given.Mode != stored.Mode, $"{LoadOption.Mode}"),
            (given.AllowUTurns && !stored.AllowUTurns, "the rule on turning round"),
            .. LineLayerReader.OptionsIn(given).Select(option => (true, (Message)$"{option}")),
        ];
        foreach (var (differs, option) in options)
        {
            if (differs)
                throw input.Error($"{option} was settled when this file was prepared. {Remedy}");
        }
    }
}
