using System.Globalization;

namespace Byway.Formats;

/// <summary>The numbers of nodes and edges that scripts write above a bare edge list.</summary>
internal static class CountsLine
{
    /// <summary>Checks the rows against the counts, and adds the nodes that no edge mentions.</summary>
    public static void Apply(Input input, TableLayout layout, NetworkData data)
    {
        switch (layout.Counts)
        {
            case [long nodes, long edges]:
                Counts.CheckEdges(input, edges, data.RowCount);
                NumberNodes(input, data, nodes);
                break;
            case [long count]:
                if (count != data.RowCount)
                    NumberNodes(input, data, count);
                break;
            case [] when layout.Width == 2 && FirstRowIsCounts(data, out long nodes):
                data.Notes.Add(
                    "The first line was read as the numbers of nodes and edges, which it matches, and not as an edge."
                );
                DropFirstRow(data);
                NumberNodes(input, data, nodes);
                break;
            case [_, _, _, ..]:
                throw input.Error("the numbers above the table are more than a count of nodes and one of edges");
        }
    }

    // Above pairs of nodes, the counts look like one more pair.
    private static bool FirstRowIsCounts(NetworkData data, out long nodes)
    {
        nodes = 0;
        if (data.RowCount <= 2 || Number(data, data.To[0]) != data.RowCount - 1)
            return false;
        nodes = Number(data, data.From[0]);
        return nodes > 0 && FirstId(data, nodes, firstRow: 1) is not null;
    }

    private static void DropFirstRow(NetworkData data)
    {
        var lines = data.Lines;
        var count = data.RowCount;
        data.Lines = new LineMap();
        data.RowCount = 0;
        for (int row = 1; row < count; row++)
            data.AddRow(data.From[row], data.To[row], lines.LineOf(row));
    }

    private static void NumberNodes(Input input, NetworkData data, long count)
    {
        if (count > Graph.MaxNodes)
            throw input.Error($"{count} nodes are more than the limit of {Graph.MaxNodes}");
        if (FirstId(data, count, firstRow: 0) is not { } first)
        {
            if (data.Nodes.Count > count)
                throw input.Error($"the first line announces {count} nodes, but the edges name {data.Nodes.Count}");
            return;
        }
        for (int row = 0; row < data.RowCount; row++)
        {
            data.From[row] = (int)Number(data, data.From[row]) - first;
            data.To[row] = (int)Number(data, data.To[row]) - first;
        }

        data.Nodes = new NodeIds(first, (int)count);
    }

    /// <summary>1 or 0 if all ids lie among so many numbers from there; else null.</summary>
    private static int? FirstId(NetworkData data, long count, int firstRow)
    {
        long lowest = long.MaxValue;
        long highest = 0;
        for (int row = firstRow; row < data.RowCount && lowest >= 0; row++)
        {
            long from = Number(data, data.From[row]);
            long to = Number(data, data.To[row]);
            lowest = Math.Min(lowest, Math.Min(from, to));
            highest = Math.Max(highest, Math.Max(from, to));
        }
        if (lowest >= 1 && highest <= count)
            return 1;
        return lowest == 0 && highest < count ? 0 : null;
    }

    /// <summary>The node's id as a number; -1 unless it is digits without a leading zero.</summary>
    private static long Number(NetworkData data, int node)
    {
        string id = data.Nodes[node];
        if (id[0] == '0' && id.Length > 1)
            return -1;
        return long.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out long number) ? number : -1;
    }
}
