namespace Byway.Formats;

/// <summary>GMNS <c>movement.csv</c> lists the turns that are allowed. At a node that it mentions, every other turn is forbidden.</summary>
internal static class GmnsMovements
{
    public static void Join(Input input, NetworkData data)
    {
        var table = new SideTable(input, names => names.Any(name => ColumnNames.Key(name) == "iblinkid"));
        TextColumn Column(string name) => table.Find(ColumnNames.Key(name))
            ?? throw input.Error($"there is no column \"{name}\". To read the network without its movements, use {OptionName.IgnoreRestrictions}");
        var (nodes, inbound, outbound, ids) = (Column("node_id"), Column("ib_link_id"), Column("ob_link_id"), table.Find("mvmtid"));

        bool IsTwoWay(int link) => data.Direction == Direction.Undirected || data.EdgeWays?[link] == Ways.Both;
        bool Meets(int link, int node, int[] near, int[] far) => link >= 0 && (near[link] == node || (far[link] == node && IsTwoWay(link)));

        var restrictions = new TurnRestrictions(table.RowCount);
        var allowed = new List<(int Node, int In, int Out)>();
        for (int row = 0; row < table.RowCount; row++)
        {
            var (node, entry, exit) = (data.Nodes.Find(nodes[row]), data.FindRow(inbound[row]), data.FindRow(outbound[row]));
            if (Meets(entry, node, data.To, data.From) && Meets(exit, node, data.From, data.To))
                allowed.Add((node, entry, exit));
            else
                restrictions.Skipped.Add(($"movement/{ids?.Text(row) ?? $"{row + 1}"}", node < 0 || entry < 0 || exit < 0 ? SkipReason.CutOff : SkipReason.Broken));
        }

        if (allowed.Count == 0 && table.RowCount > 0)
        {
            throw table.Error(0, $"links {inbound[0].Quoted()} and {outbound[0].Quoted()} do not meet at node {nodes[0].Quoted()} in {data.Name}, " +
                $"and no other movement fits either. To read the network without them, use {OptionName.IgnoreRestrictions}");
        }

        var mentioned = allowed.Select(turn => turn.Node).ToHashSet();
        var exits = allowed.Distinct().ToLookup(turn => (turn.Node, turn.In), turn => turn.Out);
        for (int link = 0; link < data.RowCount; link++)
        {
            foreach (var (start, node) in ((int, int)[])[(data.From[link], data.To[link]), (data.To[link], data.From[link])])
            {
                if (mentioned.Contains(node) && Meets(link, node, data.To, data.From))
                    restrictions.Add(new Manoeuvre(start, [link], [.. exits[(node, link)]], IsOnly: true));
            }
        }
        if (table.Find("penalty") is { } penalty && Enumerable.Range(0, table.RowCount).Any(row => penalty.Read(row, out var delay) == Reading.Number && delay.Digits != 0))
            data.Note($"The turn penalties in {input.Name} are not added to the routes' lengths.");
        data.Restrictions = restrictions;
    }
}
