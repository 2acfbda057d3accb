using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Byway.Congestion;

/// <summary>The pairs whose costs are being made equal, each with the origins whose flow may shift on it.</summary>
/// <remarks>Many origins share a pair, so there are few, and a round over all of them takes no search.</remarks>
internal sealed class ActivePairs(TrafficNetwork network, Flows flows)
{
    /// <summary>By then new pairs do more good than another round.</summary>
    private const int MostRounds = 50;

    /// <summary>The most that a shift may leave of a difference, the other way round.</summary>
    private const double Overshoot = 0.8;

    private readonly OrderedDictionary<long, Entry> _entries = [];
    private readonly List<(int Origin, long Amount)> _givers = [];

    public SegmentPair? Find(long key) => _entries.TryGetValue(key, out var entry) ? entry.Pair : null;

    /// <summary>Takes over another's pairs, but for those with a closed arc.</summary>
    public void Restart(ActivePairs start, int[] closedArcs)
    {
        _entries.Clear();
        foreach (var (key, entry) in start._entries)
        {
            if (!entry.Pair.First.ContainsAny(closedArcs) && !entry.Pair.Second.ContainsAny(closedArcs))
                _entries.Add(key, new Entry(entry.Pair, [.. entry.Origins]));
        }
    }

    public void Add(SegmentPair pair, int origin)
    {
        if (pair.Second.Length == 0)
        {
            flows.Add(origin, pair.First, -flows.Least(origin, pair.First));
            return;
        }
        if (!_entries.TryGetValue(pair.Key, out var entry))
            _entries.Add(pair.Key, entry = new Entry(pair, []));
        if (!entry.Origins.Contains(origin))
            entry.Origins.Add(origin);
    }

    /// <summary>Shifts flow until a whole round finds no more excess than this, and drops the spent pairs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Balance(double tolerance)
    {
        Entry[] entries = [.. _entries.Values];
        Array.ForEach(entries, entry => entry.EmptySide = 0);
        double excess = double.PositiveInfinity;
        for (int round = 0; round < MostRounds && excess > tolerance; round++)
        {
            excess = 0;
            foreach (var entry in entries)
                excess += Shift(entry, tolerance / entries.Length);
        }
        _entries.Clear();
        foreach (var entry in entries.Where(entry => entry.EmptySide == 0))
            _entries.Add(entry.Pair.Key, entry);
    }

    /// <summary>One step of Newton's method. It returns about how much excess there was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Shift(Entry entry, double negligible)
    {
        var pair = entry.Pair;
        var (difference, slope) = Compare(pair);
        int side = Math.Sign(difference);
        if (side == entry.EmptySide || side == 0)
            return 0;
        var (dear, cheap) = side > 0 ? (pair.First, pair.Second) : (pair.Second, pair.First);
        difference = Math.Abs(difference);
        double excess = difference * flows.OnLink[network.Link[dear[0]]];
        if (excess < negligible)
            return excess;

        long wanted = Math.Max(1, (long)Math.Min(difference / slope, 1L << 62));
        long available = ListGivers(entry, dear, wanted);
        long amount = MoveLinks(pair, side, available, difference);
        entry.EmptySide = amount == available && available < wanted ? side : 0;
        foreach (var (origin, offer) in _givers)
        {
            long given = Math.Min(offer, amount);
            flows.AddToOrigin(origin, dear, -given);
            flows.AddToOrigin(origin, cheap, given);
            amount -= given;
        }
        return entry.EmptySide == 0 ? excess : difference * available;
    }

    /// <summary>What the first way costs more, and how fast that falls as flow shifts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Difference, double Slope) Compare(SegmentPair pair)
    {
        double difference = pair.Offset;
        double slope = 0;
        var costs = flows.Costs;
        foreach (var (link, sign) in pair.Links)
        {
            difference += sign * costs[link].Cost;
            slope += sign * sign * costs[link].Slope;
        }
        return (difference, slope);
    }

    /// <summary>Lists enough origins to give what is wanted, or all, and returns what they give.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ListGivers(Entry entry, int[] dear, long wanted)
    {
        var origins = CollectionsMarshal.AsSpan(entry.Origins);
        long available = 0;
        _givers.Clear();
        for (int tried = 0; tried < origins.Length; tried++)
        {
            long offer = Math.Min(wanted - available, flows.Least(origins[entry.Turn], dear));
            if (offer > 0)
                _givers.Add((origins[entry.Turn], offer));
            available += offer;
            if (available == wanted)
                break;
            entry.Turn = (entry.Turn + 1) % origins.Length;
        }
        return available;
    }

    /// <summary>Moves the amount, or less if that would overshoot by much, and returns what it has moved.</summary>
    /// <remarks>An empty road has no slope, so Newton's step alone could swing to and fro for ever.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long MoveLinks(SegmentPair pair, int side, long amount, double difference)
    {
        long step = amount;
        while (step != 0)
        {
            foreach (var (link, sign) in pair.Links)
                flows.AddToLink(link, -side * sign * step);
            if (side * Compare(pair).Difference > -Overshoot * difference)
                break;
            step = -(amount + 1) / 2;
            amount += step;
        }
        return amount;
    }

    private sealed class Entry(SegmentPair pair, List<int> origins)
    {
        public SegmentPair Pair => pair;

        public List<int> Origins => origins;

        /// <summary>The origin that gave last.</summary>
        public int Turn { get; set; }

        /// <summary>1 or -1 if the first or the second way has no flow left to give.</summary>
        public int EmptySide { get; set; }
    }
}
