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
    public static CriticalPart Merge(ReadOnlySpan<byte> parts, Graph graph, CriticalityOptions options)
    {
        var total = new Damage[1 + new FailureUnits(graph, options).Count];
        uint question = MachinePart.Fingerprint(graph, options);
        var covered = new HashSet<int>();
        while (!parts.IsEmpty)
        {
            var packet = MachinePart.Open(parts, question);
            var destinations = packet.GetAll<int>();
            var places = packet.GetAll<int>();
            var damages = packet.GetAll<Damage>();
            parts = packet.Finish();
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
        var packet = new PacketWriter(MachinePart.Title);
        packet.Put(MachinePart.Fingerprint(graph, options));
        packet.PutAll<int>(Destinations);
        packet.PutAll<int>(places);
        packet.PutAll<Damage>(Array.ConvertAll(places, i => Damages[i]));
        return packet.Finish();
    }
}
