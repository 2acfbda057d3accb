using System.Runtime.InteropServices;

namespace Byway.Journeys;

/// <summary>The stops, each divided by the vehicles that transfer rules tell apart there.</summary>
/// <remarks>
/// The time of a change then depends only on the slot that is left and the one that is boarded. A stop's own number is
/// its slot for all vehicles that no rule names. Arrivals and departures each have their own slots.
/// </remarks>
internal sealed class Slots
{
    private readonly int[] _routeOf;
    private readonly bool[] _isDivided;
    private readonly HashSet<(int Stop, Vehicles Vehicles)> _named = [];
    private readonly Dictionary<(int Stop, Vehicles Vehicles), int> _slotOf = [];
    private readonly List<Vehicles> _vehicles = [];
    private readonly List<int> _stops;

    /// <param name="schedule">Has the stops.</param>
    /// <param name="named">This side of each rule.</param>
    public Slots(Schedule schedule, IEnumerable<(int Stop, Vehicles Vehicles)> named)
    {
        _routeOf = schedule.RouteOf;
        _isDivided = new bool[schedule.StopCount];
        _stops = [.. Enumerable.Range(0, schedule.StopCount)];
        foreach (var (stop, vehicles) in named.Where(side => side.Vehicles != Vehicles.All))
        {
            foreach (int platform in schedule.PlatformsOf(stop))
            {
                _isDivided[platform] = true;
                _named.Add((platform, vehicles));
            }
        }
    }

    public int Count => _stops.Count;

    /// <summary>By slot.</summary>
    public ReadOnlySpan<int> Stops => CollectionsMarshal.AsSpan(_stops);

    /// <summary>The slot of a trip at a stop, which is added if it is new.</summary>
    public int For(int stop, int trip)
    {
        if (!_isDivided[stop])
            return stop;
        var vehicles = Vehicles.OfTrip(trip);
        if (!_named.Contains((stop, vehicles)))
            vehicles = Vehicles.OfRoute(_routeOf[trip]);
        if (!_named.Contains((stop, vehicles)))
            return stop;
        if (_slotOf.TryAdd((stop, vehicles), Count))
        {
            _stops.Add(stop);
            _vehicles.Add(vehicles);
        }
        return _slotOf[(stop, vehicles)];
    }

    /// <summary>What a rule may call a slot's vehicles, from the most particular to all.</summary>
    public Vehicles[] NamesOf(int slot) =>
        (slot < _isDivided.Length ? Vehicles.All : _vehicles[slot - _isDivided.Length]) switch
        {
            { Trip: >= 0 and var trip } own => [own, Vehicles.OfRoute(_routeOf[trip]), Vehicles.All],
            { Route: >= 0 } own => [own, Vehicles.All],
            _ => [Vehicles.All],
        };

    /// <summary>By stop.</summary>
    public ILookup<int, int> AtStops() => Enumerable.Range(0, Count).ToLookup(slot => _stops[slot]);
}
