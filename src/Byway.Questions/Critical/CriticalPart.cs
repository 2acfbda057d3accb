using System.Runtime.InteropServices;
using Byway.Formats;
using Byway.Replacements.Ranking;

namespace Byway.Questions;

/// <summary>The exact sums of a ranking over some destinations, as they travel between machines.</summary>
/// <remarks>
/// A part says which question and which destinations it is for, so that none is added to the wrong ranking, or twice.
/// </remarks>
internal sealed record CriticalPart(int[] Destinations, Damage[] Damages)
{
    private const string Kind = "part";

    // Parts only pass between the machines of one run, which must agree on more than a format.
    private static readonly string Title = $"{typeof(CriticalPart).Assembly.GetName().Version} {Kind}";

    public static CriticalPart Merge(ReadOnlySpan<byte> parts, Graph graph, CriticalityOptions options)
    {
        var total = new Damage[1 + new FailureUnits(graph, options).Count];
        var question = Fingerprint(graph, options);
        var covered = new HashSet<int>();
        while (!parts.IsEmpty)
        {
            var packet = new PacketReader(parts, Title, Kind);
            uint asked = packet.Get<uint>();
            var destinations = packet.GetAll<int>();
            var places = packet.GetAll<int>();
            var damages = packet.GetAll<Damage>();
            parts = packet.Finish();
            if (asked != question)
                throw new Refusal("A part comes from another graph or another query.");
            if (places.Length != damages.Length || places.AsSpan().ContainsAnyExceptInRange(0, total.Length - 1))
                throw packet.Damaged;
            foreach (int destination in destinations)
            {
                if (!covered.Add(destination))
                    throw new Refusal($"Two parts count the demand to node {destination}.");
            }
            for (int i = 0; i < places.Length; i++)
                total[places[i]].Merge(damages[i]);
        }
        return new CriticalPart([.. covered.Order()], total);
    }

    /// <summary>
    /// Leaves out what the demand never touches, which for a few destinations is most of the network.
    /// </summary>
    public byte[] Pack(Graph graph, CriticalityOptions options)
    {
        bool IsTouched(int place) => MemoryMarshal.AsBytes(Damages.AsSpan(place, 1)).ContainsAnyExcept((byte)0);

        int[] places = [.. Enumerable.Range(0, Damages.Length).Where(IsTouched)];
        var packet = new PacketWriter(Title);
        packet.Put(Fingerprint(graph, options));
        packet.PutAll<int>(Destinations);
        packet.PutAll<int>(places);
        packet.PutAll<Damage>(Array.ConvertAll(places, i => Damages[i]));
        return packet.Finish();
    }

    private static uint Fingerprint(Graph graph, CriticalityOptions options)
    {
        static long Sum<T>(ReadOnlySpan<T> values)
            where T : unmanaged => PacketWriter.Checksum(MemoryMarshal.AsBytes(values));
        static long SumOfSet(IEnumerable<int>? items) => items is null ? -1 : Sum<int>([.. items.Distinct().Order()]);
        // As doubles, since a demand that was read from a file may come back as one.
        var demands = options.Demands ?? [];
        return (uint)
            Sum<long>([
                graph.NodeCount,
                graph.Scale.Decimals,
                Sum(graph.From),
                Sum(graph.To),
                Sum(graph.Forward),
                Sum(graph.Backward),
                SumOfSet(graph.NoThroughNodes),
                SumOfSet(options.ClosedEdges),
                SumOfSet(options.ClosedNodes),
                SumOfSet(options.SafeEdges),
                SumOfSet(options.Candidates),
                Sum<long>([.. (options.EdgesOfGroups(graph) ?? []).Select(SumOfSet)]),
                graph.States?.Unrolled is { } states ? Sum(states.To) ^ Sum(states.Forward) : 0,
                (long)options.Failing,
                options.TwoWay ? 1 : 0,
                graph.Scale.Floor(options.Limit),
                new DemandTable(graph, options.Demands).Scale.Decimals,
                Sum<int>([.. demands.Select(demand => demand.From)]),
                Sum<int>([.. demands.Select(demand => demand.To)]),
                Sum<double>([.. demands.Select(demand => demand.Amount.ToDouble())]),
            ]);
    }
}
