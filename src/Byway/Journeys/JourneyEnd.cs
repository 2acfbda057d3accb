namespace Byway.Journeys;

/// <summary>Where a journey begins or ends.</summary>
/// <param name="Own">The stops that are the place itself.</param>
/// <param name="Near">Those and the stops within one walk of it, each once.</param>
internal sealed record JourneyEnd(int[] Own, Move[] Near)
{
    public static JourneyEnd Origin(Moves moves, int[] stops) => Of(stops, moves.WalksFrom);

    public static JourneyEnd Destination(Moves moves, int[] stops) => Of(stops, moves.WalksTo);

    private static JourneyEnd Of(int[] stops, Func<int, IEnumerable<Move>> walks)
    {
        var near = stops.SelectMany(stop => walks(stop).Prepend(new Move(stop, 0)));
        return new(stops, [.. near.OrderBy(move => move.Seconds).DistinctBy(move => move.Place)]);
    }
}

/// <summary>Which boardings may be missed.</summary>
/// <param name="Misses">At most so many.</param>
/// <param name="IsFirstSafe">True if the first cannot be.</param>
/// <param name="SafeSlack">Nor can one with this many seconds to spare.</param>
internal sealed record MissRules(int Misses, bool IsFirstSafe = true, int SafeSlack = Timetable.Never);
