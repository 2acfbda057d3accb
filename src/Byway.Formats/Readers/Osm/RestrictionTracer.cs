namespace Byway.Formats;

/// <summary>
/// Finds the rows that a restriction's ways stand for: the last of <c>from</c>, all of each <c>via</c>, and the first
/// of <c>to</c>.
/// </summary>
internal sealed class RestrictionTracer(RoadMap map)
{
    private readonly OsmExtract _extract = map.Extract;
    private readonly NetworkData _data = map.Data;

    public TurnRestrictions TraceAll(CancellationToken cancellation)
    {
        var restrictions = new TurnRestrictions(_extract.Restrictions.Count);
        foreach (var relation in _extract.Restrictions)
        {
            cancellation.ThrowIfCancellationRequested();
            List<SkipReason?> outcomes = relation.Skipped is { } skipped
                ? [skipped]
                :
                [
                    .. relation.From.SelectMany(from =>
                        relation.To.Select(to => Trace(relation, from, to, restrictions))
                    ),
                ];
            if (!outcomes.Contains(null))
                restrictions.Skipped.Add(($"relation/{relation.Id}", outcomes.Max()!.Value));
        }
        return restrictions;
    }

    /// <summary>Null if it added a manoeuvre.</summary>
    private SkipReason? Trace(RestrictionRelation relation, long fromWay, long toWay, TurnRestrictions restrictions)
    {
        long[] absent = Array.FindAll([fromWay, .. relation.ViaWays, toWay], way => _extract.FindRoad(way) < 0);
        if (absent.Length > 0)
            return Array.TrueForAll(absent, _extract.IsExcluded) ? SkipReason.NotDrivable : SkipReason.CutOff;
        var from = RoadOf(fromWay);
        var to = RoadOf(toWay);
        var vias = Array.ConvertAll(relation.ViaWays, RoadOf);
        if (!Array.TrueForAll(vias, map.IsWhole))
            return SkipReason.CutOff;

        var passages = relation.ViaNode is { } via
            ? [new Passage(map.Points.Find(via), map.Points.Find(via), [], IsOpen: true)]
            : vias.SelectMany(Ends)
                .Distinct()
                .Where(map.PointsOf(from).Contains)
                .Select(start => Chain(start, [.. vias]))
                .OfType<Passage>()
                .ToList();
        var outcomes = passages
            .FindAll(passage => map.PointsOf(from).Contains(passage.Start) && map.PointsOf(to).Contains(passage.End))
            .ConvertAll(passage => Add(relation, from, passage, to, restrictions));
        return outcomes.Contains(null) ? null : outcomes.Max() ?? SkipReason.Broken;
    }

    private SkipReason? Add(
        RestrictionRelation relation,
        Road from,
        Passage passage,
        Road to,
        TurnRestrictions restrictions
    )
    {
        var start = map.NodeOf(passage.Start);
        var end = map.NodeOf(passage.End);
        var entries = RowsAt(from, start);
        var exits = RowsAt(to, end);
        if (entries.Count == 0 || exits.Count == 0)
            return SkipReason.CutOff;
        entries.RemoveAll(row => _data.EdgeWays![row] != Ways.Both && _data.To[row] != start);
        exits.RemoveAll(row => _data.EdgeWays![row] != Ways.Both && _data.From[row] != end);

        // A U-turn from a way onto itself is meant on whichever side of the node.
        bool turnsRound = relation.IsUTurn && from == to && passage.Rows.Count == 0;
        var turns = entries
            .SelectMany(entry =>
                exits.Where(exit => !turnsRound || exit == entry).Select(exit => (Entry: entry, Exit: exit))
            )
            .ToList();
        if (turns.Count == 0 || !passage.IsOpen)
            return SkipReason.NotDrivable;

        // A two-way road that runs on through the node leaves open which side is meant. Both ends of a closed one are
        // its ends.
        bool IsAmbiguous(Road road, List<int> rows, int point) =>
            rows.Count > Ends(road).Count(own => own == point) && rows.Count > 1;
        if (!turnsRound && (IsAmbiguous(from, entries, passage.Start) || IsAmbiguous(to, exits, passage.End)))
            return SkipReason.Broken;
        if (
            !turnsRound
            && relation.IsOnly
            && passage.Rows.Count == 0
            && turns.TrueForAll(turn => turn.Entry == turn.Exit)
        )
        {
            return SkipReason.Broken;
        }

        foreach (var lasts in turns.GroupBy(turn => turn.Entry, turn => turn.Exit))
        {
            int origin = _data.From[lasts.Key] ^ _data.To[lasts.Key] ^ start;
            restrictions.Add(
                new Manoeuvre(origin, [lasts.Key, .. passage.Rows], [.. lasts], relation.IsOnly)
                {
                    SparesLocalTraffic = relation.SparesLocalTraffic,
                }
            );
        }
        return null;
    }

    /// <summary>
    /// The via ways from end to end, starting at a point. Null if they do not form one line from there.
    /// </summary>
    private Passage? Chain(int start, List<Road> vias)
    {
        var end = start;
        var rows = new List<int>();
        bool isOpen = true;
        while (vias.Count > 0)
        {
            if (vias.Find(via => Ends(via).Count(point => point == end) == 1) is not { } next)
                return null;
            vias.Remove(next);
            bool forward = Ends(next)[0] == end;
            rows.AddRange(forward ? RowsOf(next) : RowsOf(next).Reverse());
            isOpen &= next.Driving.Ways.HasFlag(forward ? Ways.Forward : Ways.Backward);
            end = Ends(next)[forward ? 1 : 0];
        }
        return new Passage(start, end, rows, isOpen);
    }

    private Road RoadOf(long way) => _extract.Roads[_extract.FindRoad(way)];

    private IEnumerable<int> RowsOf(Road road) => map.RowsOf(_extract.FindRoad(road.Id));

    private List<int> RowsAt(Road road, int node) =>
        [.. RowsOf(road).Where(row => _data.From[row] == node || _data.To[row] == node)];

    private int[] Ends(Road road) =>
        road.Last > road.First ? [map.Points.At[road.First], map.Points.At[road.Last]] : [];

    /// <summary>
    /// What lies between <c>from</c> and <c>to</c>: its first and last point, its rows, and whether they can be driven
    /// this way.
    /// </summary>
    private sealed record Passage(int Start, int End, List<int> Rows, bool IsOpen);
}
