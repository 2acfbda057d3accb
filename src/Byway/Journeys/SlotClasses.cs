using System.Runtime.InteropServices;

namespace Byway.Journeys;

/// <summary>
/// Slots that have the very same moves, as the platforms of a station mostly do. A scan treats them as one.
/// </summary>
internal sealed class SlotClasses
{
    public SlotClasses(Move[][] after, Move[][] before)
    {
        OfArrival = Classify(after, out var distinct);
        ArrivalCount = distinct.Length;
        Move[] FromClasses(Move[] moves) =>
            [.. moves.Select(move => move with { Place = OfArrival[move.Place] }).Distinct()];
        OfDeparture = Classify(Array.ConvertAll(before, FromClasses), out distinct);
        Before = distinct;
    }

    /// <summary>By slot.</summary>
    public int[] OfArrival { get; }

    /// <summary>By slot.</summary>
    public int[] OfDeparture { get; }

    public int ArrivalCount { get; }

    /// <summary>For each class of departures, the classes of arrivals that can change to it.</summary>
    public Move[][] Before { get; }

    private static int[] Classify(Move[][] lists, out Move[][] distinct)
    {
        static int Hash(Move[] moves)
        {
            var hash = default(HashCode);
            hash.AddBytes(MemoryMarshal.AsBytes(moves.AsSpan()));
            return hash.ToHashCode();
        }

        var classes = new OrderedDictionary<Move[], int>(
            EqualityComparer<Move[]>.Create((one, other) => one.AsSpan().SequenceEqual(other), Hash)
        );
        int[] classOf = Array.ConvertAll(lists, moves =>
        {
            Move[] sorted = [.. moves.OrderBy(move => move.Place)];
            classes.TryAdd(sorted, classes.Count);
            return classes[sorted];
        });
        distinct = [.. classes.Keys];
        return classOf;
    }
}
