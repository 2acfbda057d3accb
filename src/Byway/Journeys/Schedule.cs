namespace Byway.Journeys;

/// <summary>A trip's visit to a stop. Times are seconds from the start of its service day.</summary>
internal readonly record struct StopTime(int Stop, int Arrival, int Departure, bool Boards, bool Alights)
{
    /// <summary>False if the vehicle only passes through.</summary>
    public bool IsOpen => Boards || Alights;
}

/// <summary>One vehicle making a trip, so many seconds later than the trip's own times.</summary>
internal readonly record struct TripRun(int Trip, int Shift);

/// <summary>Those of one trip, of one route, or all. A trip's route is then left out.</summary>
internal readonly record struct Vehicles(int Trip, int Route)
{
    public static Vehicles All => new(-1, -1);

    public static Vehicles OfTrip(int trip) => new(trip, -1);

    public static Vehicles OfRoute(int route) => new(-1, route);
}

/// <summary>How long it takes from some vehicles at one stop or station to some at another.</summary>
/// <param name="From">A station stands for all its platforms.</param>
/// <param name="To">Likewise.</param>
/// <param name="Arriving">Those that are left.</param>
/// <param name="Leaving">Those that are boarded.</param>
/// <param name="Seconds"><see cref="Timetable.Never"/> forbids it.</param>
/// <param name="AddsChange">True if the usual time of a change comes on top.</param>
internal readonly record struct TransferRule(
    int From,
    int To,
    Vehicles Arriving,
    Vehicles Leaving,
    int Seconds,
    bool AddsChange = false
);

/// <summary>A walk between two stops that no rule needs to list.</summary>
internal readonly record struct Footpath(int From, int To, int Seconds);

/// <summary>What holds on every day: the stops, each trip's times, and the rules for changing.</summary>
/// <param name="stationOf">For each stop its station, which is itself if it is in none or is one.</param>
/// <param name="routeOf">For each trip its route.</param>
/// <param name="stopTimes">For each trip, in order. They never run backwards.</param>
/// <param name="rules">Of two that are equally particular, the later holds.</param>
internal sealed class Schedule(int[] stationOf, int[] routeOf, StopTime[][] stopTimes, TransferRule[] rules)
{
    private readonly ILookup<int, int> _members = Enumerable.Range(0, stationOf.Length).ToLookup(i => stationOf[i]);

    public int StopCount => stationOf.Length;

    public int[] StationOf => stationOf;

    public int[] RouteOf => routeOf;

    public StopTime[][] StopTimes => stopTimes;

    public TransferRule[] Rules => rules;

    /// <summary>For each stop, whether any trip calls there.</summary>
    public bool[] IsServed { get; } = Served(stationOf.Length, stopTimes);

    /// <summary>Those of a station, or else the stop itself. A station counts as one if a trip calls at it.</summary>
    public IEnumerable<int> PlatformsOf(int stop) =>
        stationOf[stop] == stop && _members[stop].Skip(1).Any()
            ? _members[stop].Where(member => member != stop || IsServed[member])
            : [stop];

    private static bool[] Served(int stopCount, StopTime[][] stopTimes)
    {
        bool[] isServed = new bool[stopCount];
        foreach (var times in stopTimes)
        {
            foreach (var time in times)
                isServed[time.Stop] = true;
        }
        return isServed;
    }
}
