namespace Byway.Formats;

/// <summary>A file's turn restrictions in a packet, as they were traced along its rows.</summary>
internal static class StoredRestrictions
{
    public static void Write(PacketWriter packet, TurnRestrictions restrictions)
    {
        packet.Put(restrictions.Listed);
        packet.Put(restrictions.NoUTurns);
        packet.PutAll<int>([.. restrictions.LocalRows]);
        packet.Put(restrictions.Skipped.Count);
        foreach (var (id, reason) in restrictions.Skipped)
        {
            packet.PutText(id);
            packet.Put(reason);
        }
        packet.Put(restrictions.Manoeuvres.Count);
        foreach (var manoeuvre in restrictions.Manoeuvres)
        {
            packet.Put(manoeuvre.Start);
            packet.PutAll<int>(manoeuvre.Approach);
            packet.PutAll<int>(manoeuvre.Exits);
            packet.Put(manoeuvre.IsOnly);
            packet.Put(manoeuvre.SparesLocalTraffic);
        }
        packet.Put(restrictions.Penalties.Count);
        foreach (var turn in restrictions.Penalties)
        {
            packet.Put(turn.Start);
            packet.Put(turn.Entry);
            packet.Put(turn.Exit);
            packet.PutLength(turn.Seconds);
        }
    }

    public static TurnRestrictions Read(ref PacketReader packet, NetworkData data)
    {
        var restrictions = new TurnRestrictions(listed: packet.Get<int>()) { NoUTurns = packet.GetFlag() };
        restrictions.LocalRows.AddRange(packet.GetIndices(data.RowCount));
        for (int left = packet.GetCount(); left > 0; left--)
            restrictions.Skipped.Add((packet.GetText(), packet.GetChoice<SkipReason>()));
        for (int left = packet.GetCount(); left > 0; left--)
            restrictions.Add(ReadManoeuvre(ref packet, data));
        for (int left = packet.GetCount(); left > 0; left--)
        {
            var turn = new TurnPenalty(
                Start: packet.GetIndex(data.Nodes.Count),
                Entry: packet.GetIndex(data.RowCount),
                Exit: packet.GetIndex(data.RowCount),
                Seconds: packet.GetLength()
            );
            packet.Require(turn.Seconds >= 0);
            restrictions.Penalties.Add(turn);
        }
        return restrictions;
    }

    private static Manoeuvre ReadManoeuvre(ref PacketReader packet, NetworkData data)
    {
        var manoeuvre = new Manoeuvre(
            Start: packet.GetIndex(data.Nodes.Count),
            Approach: packet.GetIndices(data.RowCount),
            Exits: packet.GetIndices(data.RowCount),
            IsOnly: packet.GetFlag()
        )
        {
            SparesLocalTraffic = packet.GetFlag(),
        };

        // Its bans are found by walking it, which takes for granted that each row starts where the last ended.
        int node = manoeuvre.Start;
        foreach (int row in manoeuvre.Approach)
        {
            packet.Require(data.From[row] == node || data.To[row] == node);
            node ^= data.From[row] ^ data.To[row];
        }
        return manoeuvre;
    }
}
