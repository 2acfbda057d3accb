using Byway.Primitives;

namespace Byway.Formats;

/// <summary>
/// GMNS <c>movement.csv</c> lists the turns that are allowed. At a node that it mentions, every other turn is
/// forbidden.
/// </summary>
/// <remarks>A movement on a link that is closed to the traveller says nothing about the traveller's turns.</remarks>
internal static class GmnsMovements
{
    public static void Join(Input input, NetworkData data, GmnsMode mode)
    {
        var table = new SideTable(input, names => names.Any(name => ColumnNames.Key(name) == "iblinkid"));
        TextColumn Column(string name) =>
            table.Find(ColumnNames.Key(name))
            ?? throw input.Error(
                $"there is no column \"{name}\". "
                    + $"To read the network without its movements, use {OptionName.IgnoreRestrictions}"
            );
        var nodes = Column("node_id");
        var inbound = Column("ib_link_id");
        var outbound = Column("ob_link_id");
        TextColumn? ids = table.Find("mvmtid");
        TextColumn? uses = table.Find("alloweduses");
        TextColumn? penalties = table.Find("penalty");

        var restrictions = new TurnRestrictions(table.RowCount);
        var mentioned = new bool[data.Nodes.Count];
        bool anyFits = false;

        // A turn may have a row for each lane. The quickest counts.
        var allowed = new Dictionary<(int Node, int In, int Out), Length>();
        for (int row = 0; row < table.RowCount; row++)
        {
            int node = data.Nodes.Find(nodes[row]);
            int entry = data.FindRow(inbound[row]);
            int exit = data.FindRow(outbound[row]);
            var fault = FaultOf(data, entry, node, exit);
            anyFits |= fault is null or SkipReason.OtherVehicles;
            if (fault is { } reason)
            {
                restrictions.Skipped.Add(($"movement/{ids?.Text(row) ?? $"{row + 1}"}", reason));
                continue;
            }
            mentioned[node] = true;
            if (uses is not null && !mode.IsAdmittedBy(uses[row]))
                continue;
            var seconds = Penalty(table, penalties, row);
            if (!allowed.TryAdd((node, entry, exit), seconds) && seconds < allowed[(node, entry, exit)])
                allowed[(node, entry, exit)] = seconds;
        }
        if (!anyFits && table.RowCount > 0)
        {
            throw table.Error(
                0,
                $"links {inbound[0].Quoted()} and {outbound[0].Quoted()} do not meet "
                    + $"at node {nodes[0].Quoted()} in {data.Name}, and no other movement fits either. "
                    + $"To read the network without them, use {OptionName.IgnoreRestrictions}"
            );
        }

        var exits = allowed.Keys.ToLookup(turn => (turn.Node, turn.In), turn => turn.Out);
        ForbidTheRest(data, restrictions, mentioned, exits);
        foreach (var ((node, entry, exit), seconds) in allowed.Where(turn => turn.Value > 0))
            restrictions.Penalties.Add(new TurnPenalty(data.From[entry] ^ data.To[entry] ^ node, entry, exit, seconds));
        data.Restrictions = restrictions;
    }

    private static SkipReason? FaultOf(NetworkData data, int entry, int node, int exit)
    {
        if (node < 0 || entry < 0 || exit < 0)
            return SkipReason.CutOff;
        if (!Meet(data, entry, node, exit))
            return SkipReason.Broken;
        if (data.WaysOf(entry) == Ways.None || data.WaysOf(exit) == Ways.None)
            return SkipReason.OtherVehicles;
        return null;
    }

    private static bool Meet(NetworkData data, int entry, int node, int exit) =>
        Leads(data, entry, node, data.To, data.From) && Leads(data, exit, node, data.From, data.To);

    /// <summary>True if the node is the link's near end, or its far end and the link is two-way.</summary>
    private static bool Leads(NetworkData data, int link, int node, int[] near, int[] far) =>
        near[link] == node || (far[link] == node && data.WaysOf(link) != Ways.Forward);

    private static Length Penalty(SideTable table, TextColumn? penalties, int row)
    {
        if (penalties is null)
            return 0;
        return penalties.Read(row, out var seconds) switch
        {
            Reading.Missing => 0,
            Reading.Number when seconds >= 0 && seconds.IsFinite => seconds,
            Reading.Number => throw table.Error(row, $"a turn cannot take {seconds} seconds"),
            _ => throw table.Error(row, ColumnValues.WhyNoNumber("penalty", penalties, row)),
        };
    }

    private static void ForbidTheRest(
        NetworkData data,
        TurnRestrictions restrictions,
        bool[] mentioned,
        ILookup<(int Node, int In), int> exits
    )
    {
        for (int link = 0; link < data.RowCount; link++)
        {
            if (data.WaysOf(link).HasFlag(Ways.Forward))
                Approach(link, data.From[link], data.To[link]);
            if (data.WaysOf(link).HasFlag(Ways.Backward))
                Approach(link, data.To[link], data.From[link]);
        }

        void Approach(int link, int start, int node)
        {
            if (mentioned[node])
                restrictions.Add(new Manoeuvre(start, [link], [.. exits[(node, link)]], IsOnly: true));
        }
    }
}
