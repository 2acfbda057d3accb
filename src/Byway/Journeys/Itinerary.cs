namespace Byway.Journeys;

/// <summary>The part of a journey that is spent on one run.</summary>
/// <param name="First">The connection that is boarded.</param>
/// <param name="Last">The one after which the run is left.</param>
/// <param name="Move">The seconds of the change or walk before it.</param>
/// <param name="Slack">The seconds that are then left until it departs.</param>
/// <param name="StaysAboard">True if the vehicle of the ride before goes on as this one.</param>
/// <param name="IfMissed">The best worst arrival once it has been missed; null if it cannot be.</param>
internal sealed record Ride(int First, int Last, int Move, int Slack, bool StaysAboard, int? IfMissed)
{
    /// <summary>The journey that has that arrival; null if there is no way on, or none was looked for.</summary>
    public Itinerary? Fallback { get; init; }
}

/// <summary>A journey as it goes if nothing is missed.</summary>
/// <param name="Departure">When to set out.</param>
/// <param name="Rides">None if it is all on foot.</param>
/// <param name="LastWalk">In seconds.</param>
/// <param name="Arrival">As planned.</param>
internal sealed record Itinerary(int Departure, Ride[] Rides, int LastWalk, int Arrival)
{
    /// <summary><see cref="Timetable.Never"/> if a miss leaves no way on.</summary>
    public int WorstArrival => Math.Max(Arrival, Rides.Max(ride => ride.IfMissed) ?? Arrival);

    public int Changes => Math.Max(0, Rides.Count(ride => !ride.StaysAboard) - 1);
}
