namespace Byway.Formats;

/// <summary>
/// Tells METIS from an edge list under a line of counts. Both are lines of numbers, but in METIS neighbours list each
/// other.
/// </summary>
internal static class MetisSample
{
    public static bool Recognises(Input input)
    {
        var lines = input.HeadLines();
        if (!lines.TryReadContent("%"u8, out var line) || MetisHeader.Parse(line) is not { Nodes: > 0 } header)
            return false;
        var arcs = new List<(long From, long To)>();
        var widths = new HashSet<int>();
        long node = 0;
        long lastListed = 0;
        long strays = 0;
        while (lines.TryRead(out line))
        {
            var words = new WordReader(line);
            if (words.Rest is [(byte)'%', ..])
                continue;
            node++;
            int width = 0;
            for (; words.TryNext(out var word); width++)
            {
                if (width < header.NodeValues || (header.IsWeighted && (width - header.NodeValues) % 2 == 1))
                    continue;
                if (word.TryCount(out long neighbour) && neighbour >= 1 && neighbour <= header.Nodes)
                    arcs.Add((node, neighbour));
                else
                    strays++;
            }
            if (width > 0)
            {
                lastListed = node;
                widths.Add(width);
            }
        }
        if (10 * strays > arcs.Count || lastListed > header.Nodes + 1)
            return false;

        var listed = arcs.ToHashSet();
        bool hasAllNodes = input.HeadIsAll && node >= header.Nodes;
        var checkable = arcs.FindAll(arc => hasAllNodes || arc.To <= node);
        int mutual = checkable.Count(arc => arc.From != arc.To && listed.Contains((arc.To, arc.From)));
        bool irregular = widths.Count > 1;
        bool named = Path.GetFileName(input.Name).Split('.').Skip(1).Any(extension => extension is "graph" or "metis");
        if (!input.HeadIsAll)
            return checkable.Count > 0 ? 10 * mutual >= 9 * checkable.Count : irregular || named;
        if (arcs.Count == 2 * header.Edges && mutual == arcs.Count && (arcs.Count > 0 || named))
            return true;

        // What is left is METIS with one-way edges or with a fault, which its reader names best.
        bool countsFit = node == header.Nodes && arcs.Count == header.Edges;
        bool isMostlyMutual = mutual > 1 && 4 * mutual >= 3 * checkable.Count;
        return (irregular || named) && (countsFit || isMostlyMutual);
    }
}
