using System.Runtime.CompilerServices;

namespace Byway.Congestion;

/// <summary>Each origin's flow on each arc, their sums on the links, and the costs that follow.</summary>
/// <remarks>
/// After a restart it reads the origins of the flows that it started from, and copies those it changes.
/// </remarks>
internal sealed class Flows
{
    private readonly TrafficNetwork _network;
    private readonly CopiedRows<long> _ofOrigin;

    public Flows(TrafficNetwork network)
    {
        _network = network;
        _ofOrigin = new CopiedRows<long>(network.Trips.Origins.Length, network.ArcCount);
        OnLink = new long[network.Curves.Length];
        Costs = new (double, double)[OnLink.Length];
        for (int link = 0; link < OnLink.Length; link++)
            AddToLink(link, 0);
    }

    /// <summary>In units.</summary>
    public long[] OnLink { get; }

    /// <summary>By link.</summary>
    public (double Cost, double Slope)[] Costs { get; }

    /// <summary>By arc. Only read it, and take it again after any change.</summary>
    public long[] Of(int origin) => _ofOrigin[origin];

    public bool HasChanged(int origin) => _ofOrigin.IsOwn(origin);

    public void Restart(Flows start)
    {
        _ofOrigin.Restart(start._ofOrigin);
        start.OnLink.CopyTo(OnLink, 0);
        start.Costs.CopyTo(Costs, 0);
    }

    /// <summary>To the origin's flow on these arcs, and to their links.</summary>
    public void Add(int origin, ReadOnlySpan<int> arcs, long amount)
    {
        AddToOrigin(origin, arcs, amount);
        foreach (int arc in arcs)
            AddToLink(_network.Link[arc], amount);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddToOrigin(int origin, ReadOnlySpan<int> arcs, long amount)
    {
        long[] flows = _ofOrigin.ToChange(origin);
        foreach (int arc in arcs)
            flows[arc] += amount;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddToLink(int link, long amount) => Costs[link] = _network.Curves[link].At(OnLink[link] += amount);

    /// <summary>The most that can be taken off all these arcs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Least(int origin, ReadOnlySpan<int> arcs)
    {
        long[] flows = Of(origin);
        long least = long.MaxValue;
        for (int i = 0; i < arcs.Length && least > 0; i++)
            least = Math.Min(least, flows[arcs[i]]);
        return least;
    }

    /// <summary>Of the arcs into the node, the one with most of the origin's flow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int BusiestInto(int origin, int node)
    {
        long[] flows = Of(origin);
        int busiest = _network.FirstIn[node];
        for (int arc = busiest + 1; arc < _network.FirstIn[node + 1]; arc++)
            busiest = flows[arc] > flows[busiest] ? arc : busiest;
        return busiest;
    }

    /// <summary>In units times cost, without the penalties of turns.</summary>
    public double LinkCost()
    {
        double total = 0;
        for (int link = 0; link < OnLink.Length; link++)
            total += OnLink[link] * Costs[link].Cost;
        return total;
    }

    /// <summary>That of the edge's busier direction. 1 is full.</summary>
    public double Utilisation(int edge)
    {
        double Of(int link) => OnLink[link] * _network.Curves[link].PerCapacity;
        return Math.Max(Of(2 * edge), Of((2 * edge) + 1));
    }
}
