using Byway.Graphs;

namespace Byway.Formats;

/// <summary>The first line of a METIS file: <c>NODES EDGES [FLAGS [WEIGHTS_PER_NODE]]</c>.</summary>
/// <param name="Nodes">Not yet checked against the limit.</param>
/// <param name="Edges">Each is listed at both its ends, and counts once.</param>
/// <param name="NodeValues">So many numbers describe a node before its neighbours begin.</param>
/// <param name="IsWeighted">True if a weight follows each neighbour.</param>
internal readonly record struct MetisHeader(long Nodes, long Edges, int NodeValues, bool IsWeighted)
{
    public static MetisHeader? Parse(ReadOnlySpan<byte> line)
    {
        var words = new WordReader(line);
        if (!words.Next().TryCount(out long nodes) || !words.Next().TryCount(out long edges))
            return null;
        long flags = 0;
        if (words.TryNext(out var word) && !word.TryCount(out flags))
            return null;
        long weightsPerNode = 1;
        if (words.TryNext(out word) && !word.TryCount(out weightsPerNode))
            return null;
        bool areFlags = flags is 0 or 1 or 10 or 11 or 100 or 101 or 110 or 111;
        if (!areFlags || weightsPerNode > Limits.Columns || !words.Rest.IsEmpty)
            return null;

        // The three digits say whether nodes have a size, whether they have weights, and whether edges do.
        long sizes = flags / 100;
        long weights = flags / 10 % 10 * Math.Max(1, weightsPerNode);
        return new MetisHeader(nodes, edges, (int)(sizes + weights), IsWeighted: flags % 10 == 1);
    }
}

/// <summary>METIS: the i-th line lists the neighbours of node i. A blank line is a node without any.</summary>
internal static class MetisReader
{
    public static NetworkData Read(Input input, NetworkOptions options)
    {
        var lines = input.Lines;
        var data = new NetworkData(input.Name) { Direction = Direction.Directed };
        if (!lines.TryReadContent("%"u8, out var line) || MetisHeader.Parse(line) is not { } header)
            throw lines.Error("a METIS file starts with the numbers of nodes and edges, and perhaps flags such as 011");
        var counts = new WordReader(line);
        int nodes = Counts.Nodes(lines, counts.Next());
        int edges = Counts.Edges(lines, counts.Next());
        data.Nodes = new NodeIds(1, nodes);
        var weights = header.IsWeighted ? new LengthColumn() : null;
        TextColumn[] nodeValues =
        [
            .. Enumerable.Range(0, header.NodeValues).Select(_ => data.NodeColumns.AddText("weight")),
        ];
        var nodeLines = new LineMap();
        int node = 0;
        while (lines.TryRead(out line))
        {
            var words = new WordReader(line);
            if (words.Rest is [(byte)'%', ..] || (node == nodes && words.Rest.IsEmpty))
                continue;
            if (node == nodes)
                throw lines.Error($"the header announces {nodes} nodes, and this METIS line is one more");
            nodeLines.Set(node, lines.Number);
            foreach (var column in nodeValues)
            {
                if (!words.TryNext(out var value))
                    throw lines.Error("the node's own weight is missing");
                column.Set(node, value);
            }

            while (words.TryNext(out var word))
            {
                if (!word.TryCount(out long neighbour) || neighbour < 1 || neighbour > nodes)
                    throw lines.Error($"METIS neighbour {word.Quoted()} is not a number from 1 to {nodes}");
                data.AddRow(node, (int)neighbour - 1, line: 0);
                if (weights is null)
                    continue;
                if (!LengthText.TryParse(words.Next(), out var weight))
                    throw lines.Error($"neighbour {neighbour} is not followed by a weight");
                weights.Add(weight);
            }
            node++;
        }
        // Editors drop blank lines at the end, which are nodes here. Only the count of edges can vouch for those.
        if (node < nodes && data.RowCount != 2L * edges)
            Counts.CheckEdges(input, nodes, node, "nodes");
        data.LineOfRow = row => nodeLines.LineOf(data.From[row]);
        KeepEachEdgeOnce(input, data, ref weights, edges, keepArcs: options.Directed == true);
        if (weights is not null)
            data.DefaultWeight = data.Columns.Add(new NumberColumn("weight", weights));
        return data;
    }

    private static void KeepEachEdgeOnce(
        Input input,
        NetworkData data,
        ref LengthColumn? weights,
        int announced,
        bool keepArcs
    )
    {
        var lengths = weights;
        var opposites = new OppositeArcs(data, _ => true, () => lengths);
        var matched = new bool[data.RowCount];
        var isRepeat = new bool[data.RowCount];
        for (int row = 0; row < data.RowCount; row++)
            matched[row] = data.From[row] == data.To[row];
        foreach (var (earlier, later) in opposites.Pairs)
        {
            bool agree = lengths?[earlier] == lengths?[later];
            matched[earlier] = matched[later] = agree;
            isRepeat[later] = agree;
        }
        int lone = Array.IndexOf(matched, false);
        if (lone >= 0)
        {
            if (data.RowCount != announced)
            {
                string alike = weights is null ? "" : " with the same weight";
                throw new NetworkFormatException(
                    data.Locate(lone),
                    $"node {data.From[lone] + 1} lists node {data.To[lone] + 1}, "
                        + $"which does not list it back{alike}, as METIS requires"
                );
            }
            data.Notes.Add(
                "Edges are listed at one end only, and the header counts them so. They were read as one-way."
            );
            return;
        }
        int edges = data.RowCount - opposites.Count;
        if (data.RowCount != announced)
            Counts.CheckEdges(input, announced, edges);
        if (keepArcs)
            return;
        var kept = weights is null ? null : new LengthColumn(edges);
        for (int row = 0, edge = 0; row < isRepeat.Length; row++)
        {
            if (isRepeat[row])
                continue;
            data.From[edge] = data.From[row];
            data.To[edge] = data.To[row];
            kept?.Add(weights![row]);
            edge++;
        }
        data.RowCount = edges;
        data.Direction = Direction.Undirected;
        weights = kept;
    }
}
