using Byway.Forbidden;
using Byway.Prepared;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>A network in a packet: all that was read, and each choice that was made in reading it.</summary>
/// <remarks>
/// The graph, the weight, the joined rows and the cells' numbers are stored and not worked out again, so a later
/// release with other rules for reading gives the same answers. No folder is named, nor any place that was only looked
/// up. Whatever changes these bytes makes a new version of each format that holds them.
/// </remarks>
internal static class StoredNetwork
{
    /// <exception cref="BywayException">The network has no graph, or would take more than 2 GB.</exception>
    public static void Write(PacketWriter packet, Network network)
    {
        var whole = network.Undivided;
        var data = whole.Data;
        StoredGraph.Write(packet, network.Graph);
        StoredOrder.Write(packet, network.Graph);
        WriteOptions(packet, network.Options);

        packet.PutText(network.WithoutFolders(data.Name, []));
        packet.Put(data.FirstRowId);
        packet.PutText(data.Format);
        packet.PutOptionalText(data.Attribution);
        WriteNodes(packet, data);
        WriteRows(packet, whole, network.Graph);
        WriteEdgeColumns(packet, whole, network.Graph);
        WriteGeometry(packet, data);

        packet.Put(data.GivenRules is not null);
        if (packet.PutPresence(data.Restrictions))
            StoredRestrictions.Write(packet, data.Restrictions);
        WriteDemands(packet, data.Demands);
        WriteNotes(packet, network);
        packet.PutTexts(network.PlaceIds);
        if (packet.PutPresence(data.Layer))
            StoredLayer.Write(packet, data);
    }

    /// <param name="packet">Its sum has been checked.</param>
    /// <param name="version">Of the format that holds the network: 3 or 4.</param>
    /// <exception cref="DamagedPacketException">The parts do not fit together.</exception>
    public static Network Read(ref PacketReader packet, int version)
    {
        var graph = StoredGraph.ReadWithoutRules(ref packet);
        var rules = StoredGraph.ReadRules(ref packet, graph);
        int[] order = version >= 4 ? StoredOrder.Read(ref packet) : [];
        // A request whose places divide a road never needs this graph's states.
        Graph Ruled()
        {
            var ruled = Unrolling.Apply(graph, rules);
            GraphIndex.Of(ruled).Adopt(order);
            return ruled;
        }
        var options = ReadOptions(ref packet);

        var data = new NetworkData(packet.GetText())
        {
            FirstRowId = packet.GetIndex(2),
            Format = packet.GetText(),
            Attribution = packet.GetOptionalText(),
        };
        ReadNodes(ref packet, data, graph);
        ReadRows(ref packet, data, version >= 4 && packet.GetFlag() ? graph : null);
        ReadEdgeColumns(ref packet, data, graph);
        ReadGeometry(ref packet, data, version);

        if (packet.GetFlag())
            data.GivenRules = rules.IsEmpty ? null : rules;
        if (packet.GetFlag())
            data.Restrictions = StoredRestrictions.Read(ref packet, data);
        ReadDemands(ref packet, data);
        ReadNotes(ref packet, data);

        string[] places = packet.GetStrings();
        if (version >= 4 && packet.GetFlag())
            StoredLayer.Read(ref packet, data);
        var whole = new Network(data, options, graph: places.Length == 0 ? Ruled : null);
        var network = whole.Divided(places, Ruled);
        packet.Require(network.PlaceIds.SequenceEqual(places) && network.HasEdgesOf(graph));
        return network;
    }

    private static void WriteOptions(PacketWriter packet, NetworkOptions options)
    {
        if (packet.PutPresence(options.Directed))
            packet.Put(options.Directed.Value);
        packet.PutOptionalText(options.Weight);
        if (packet.PutPresence(options.MissingWeight))
            packet.PutLength(options.MissingWeight.Value);
        packet.PutOptionalText(options.Mode);
        packet.Put(options.Profile);
        packet.Put(options.AllowUTurns);
        packet.Put(options.IgnoreRestrictions);
    }

    private static NetworkOptions ReadOptions(ref PacketReader packet) =>
        new()
        {
            Directed = packet.GetFlag() ? packet.GetFlag() : null,
            Weight = packet.GetOptionalText(),
            MissingWeight = packet.GetFlag() ? packet.GetLength() : (Length?)null,
            Mode = packet.GetOptionalText(),
            Profile = packet.GetChoice<RoadProfile>(),
            AllowUTurns = packet.GetFlag(),
            IgnoreRestrictions = packet.GetFlag(),
        };

    private static void WriteNodes(PacketWriter packet, NetworkData data)
    {
        var nodes = data.Nodes;
        if (packet.PutPresence(nodes.Texts))
        {
            packet.PutTexts(nodes.Texts);
        }
        else
        {
            packet.Put(nodes.First);
            packet.Put(nodes.Count);
        }
        WriteMarks(packet, data.NoThrough);
        WriteMarks(packet, data.Zones);
        StoredColumns.Write(packet, data.NodeColumns, nodes.Count);
        StoredColumns.WriteRole(packet, data.NodeLabels, data.NodeColumns, nodes.Count);
    }

    private static void ReadNodes(ref PacketReader packet, NetworkData data, Graph graph)
    {
        data.Nodes = packet.GetFlag()
            ? new NodeIds(ReadIds(ref packet))
            : new NodeIds(first: packet.Get<int>(), count: packet.GetIndex(graph.NodeCount + 1));
        int count = data.Nodes.Count;
        data.NoThrough = ReadMarks(ref packet, count);
        data.Zones = ReadMarks(ref packet, count);
        StoredColumns.Read(ref packet, data.NodeColumns, count);
        data.NodeLabels = StoredColumns.ReadRole(ref packet, data.NodeColumns, count);
    }

    private static void WriteRows(PacketWriter packet, Network network, Graph graph)
    {
        var data = network.Data;
        var from = data.From.AsSpan(0, data.RowCount);
        var to = data.To.AsSpan(0, data.RowCount);
        bool areEdges =
            graph.From.SequenceEqual(from) && graph.To.SequenceEqual(to) && graph.NodeCount == data.Nodes.Count;
        packet.Put(areEdges);
        if (!areEdges)
        {
            packet.PutAll<int>(from);
            packet.PutAll<int>(to);
        }
        if (packet.PutPresence(data.EdgeIds))
            packet.PutTexts(data.EdgeIds.Texts);
        packet.Put(data.Direction);
        if (packet.PutPresence(data.EdgeWays))
            packet.PutAll<Ways>(data.EdgeWays.AsSpan(0, data.RowCount));
        WriteMarks(packet, data.ClosedRows);
        packet.Put(data.HasUses);
        packet.Put(data.NegativeMeansClosed);
        packet.PutAll<int>(network.Edges.Partners());

        // A row that follows on the next line needs no entry.
        long Offset(int row) => data.LineOf(row) - row;
        bool StartsRun(int row) => data.LineOf(row) > 0 && (row == 0 || Offset(row) != Offset(row - 1));
        int[] runs = [.. Enumerable.Range(0, data.RowCount).Where(StartsRun)];
        packet.PutAll<int>(runs);
        packet.PutAll<long>(Array.ConvertAll(runs, data.LineOf));
    }

    /// <param name="packet">After the flag that says whether the rows' ends are the graph's.</param>
    /// <param name="data">Gets the rows.</param>
    /// <param name="same">That graph, if they are.</param>
    private static void ReadRows(ref PacketReader packet, NetworkData data, Graph? same)
    {
        packet.Require(same is null || same.NodeCount == data.Nodes.Count);
        var from = same is null ? packet.GetIndices(data.Nodes.Count) : same.From;
        var to = same is null ? packet.GetIndices(data.Nodes.Count) : same.To;
        int rows = from.Length;
        packet.Require(to.Length == rows);
        data.RowCount = rows;
        data.Reserve(rows);
        from.CopyTo(data.From);
        to.CopyTo(data.To);

        data.EdgeIds = packet.GetFlag() ? ReadIds(ref packet) : null;
        packet.Require(data.EdgeIds is null || data.EdgeIds.Count == rows);
        data.Direction = packet.GetChoice<Direction>();
        data.EdgeWays = packet.GetFlag() ? packet.GetAll<Ways>(rows) : null;
        packet.Require(Array.TrueForAll(data.EdgeWays ?? [], ways => ways <= Ways.Both));
        data.ClosedRows = ReadMarks(ref packet, rows);
        data.HasUses = packet.GetFlag();
        data.NegativeMeansClosed = packet.GetFlag();
        data.KnownPartners = ReadPartners(ref packet, data);

        int[] runs = packet.GetIndices(rows);
        foreach (var (row, line) in runs.Zip(packet.GetAll<long>(runs.Length)))
            data.Lines.Set(row, line);
    }

    /// <summary>A row can only join an earlier one between the same nodes, which joins none itself.</summary>
    private static int[] ReadPartners(ref PacketReader packet, NetworkData data)
    {
        (int, int) Ends(int row) => (Math.Min(data.From[row], data.To[row]), Math.Max(data.From[row], data.To[row]));

        int[] partners = packet.GetIndices(data.RowCount, least: -1);
        packet.Require(partners.Length == 0 || partners.Length == data.RowCount);
        foreach (var (row, first) in partners.Index())
            packet.Require(first < 0 || (first < row && partners[first] < 0 && Ends(first) == Ends(row)));
        return partners;
    }

    private static void WriteEdgeColumns(PacketWriter packet, Network network, Graph graph)
    {
        var data = network.Data;
        // Dividing a map's roads tells its own numbers by their type.
        StoredColumns.Write(packet, data.Columns, data.RowCount, data.Map is null ? graph : null);
        StoredColumns.WriteRole(packet, data.EdgeNames, data.Columns, data.RowCount);
        packet.PutText(network.WeightName!);
    }

    private static void ReadEdgeColumns(ref PacketReader packet, NetworkData data, Graph graph)
    {
        StoredColumns.Read(ref packet, data.Columns, data.RowCount, graph);
        data.EdgeNames = StoredColumns.ReadRole(ref packet, data.Columns, data.RowCount);

        // The only weights that are no column are hops, and "geo", which the options name.
        data.DefaultWeight = data.Columns.Find(packet.GetText()) ?? WeightChoice.Named(data, WeightChoice.Hops);
    }

    private static void WriteGeometry(PacketWriter packet, NetworkData data)
    {
        if (packet.PutPresence(data.Coordinates))
        {
            packet.PutAll(data.Coordinates.Points);
            packet.Put(data.Coordinates.AreDegrees);
            packet.Put(data.Coordinates.DegreesWereAssumed);
        }
        if (packet.PutPresence(data.Map))
        {
            StoredMap.Write(packet, data.Map);
        }
        else if (packet.PutPresence(data.ShapeOfRow))
        {
            var shapes = PackedLines.Of(data.RowCount, data.ShapeOfRow);
            packet.PutAll<int>(shapes.Starts);
            packet.PutAll<Point>(shapes.Points);
        }
    }

    private static void ReadGeometry(ref PacketReader packet, NetworkData data, int version)
    {
        if (packet.GetFlag())
        {
            var points = packet.GetAll<Point>(data.Nodes.Count);
            bool areDegrees = packet.GetFlag();
            bool wasAssumed = packet.GetFlag();
            data.Coordinates = new Coordinates(points, wasAssumed ? null : areDegrees);
        }
        if (packet.GetFlag())
        {
            StoredMap.Read(ref packet, data, version);
        }
        else if (packet.GetFlag())
        {
            var shapes = new PackedLines(packet.GetAll<int>(data.RowCount + 1), packet.GetAll<Point>());
            packet.Require(shapes.IsSound && Array.TrueForAll(shapes.Points, point => point.IsKnown));
            data.ShapeOfRow = shapes.Line;
        }
    }

    private static void WriteDemands(PacketWriter packet, List<Demand> demands)
    {
        packet.Put(demands.Count);
        foreach (var demand in demands)
        {
            packet.Put(demand.From);
            packet.Put(demand.To);
            packet.PutLength(demand.Amount);
        }
    }

    private static void ReadDemands(ref PacketReader packet, NetworkData data)
    {
        int nodes = data.Nodes.Count;
        for (int left = packet.GetCount(); left > 0; left--)
            data.Demands.Add(new Demand(packet.GetIndex(nodes), packet.GetIndex(nodes), packet.GetLength()));
    }

    /// <summary>Each note as each surface spells it.</summary>
    private static void WriteNotes(PacketWriter packet, Network network)
    {
        var notes = network.RemarksOnReading;
        packet.Put(notes.Count);
        foreach (var note in notes)
        {
            foreach (var surface in (Surface[])[Surface.DotNet, Surface.CommandLine, Surface.C, Surface.Keywords])
                packet.PutText(network.WithoutFolders(note.On(surface), []));
        }
    }

    private static void ReadNotes(ref PacketReader packet, NetworkData data)
    {
        for (int left = packet.GetCount(); left > 0; left--)
        {
            var spellings = new OptionName("")
            {
                DotNet = packet.GetText(),
                CommandLine = packet.GetText(),
                C = packet.GetText(),
                Keyword = packet.GetText(),
            };
            data.Notes.Add($"{spellings}");
        }
    }

    private static TextSet ReadIds(ref PacketReader packet)
    {
        var texts = packet.GetTexts();
        var ids = new TextSet();
        for (int index = 0; index < texts.Count; index++)
            packet.Require(ids.Add(texts[index]) == index);
        return ids;
    }

    private static void WriteMarks(PacketWriter packet, bool[]? marks)
    {
        if (packet.PutPresence(marks))
            packet.PutAll<int>([.. Enumerable.Range(0, marks.Length).Where(index => marks[index])]);
    }

    private static bool[]? ReadMarks(ref PacketReader packet, int count) =>
        packet.GetFlag() ? StoredGraph.Marks(packet.GetIndices(count), count) ?? new bool[count] : null;
}
