using Byway.Journeys;

namespace Byway.Formats;

/// <summary>The rows of transfers.txt.</summary>
internal sealed class FeedTransfers
{
    private readonly FeedStops _stops;
    private readonly FeedTrips _trips;
    private readonly Omissions _omissions;

    public FeedTransfers(FeedFiles files, FeedStops stops, FeedTrips trips, Omissions omissions)
    {
        _stops = stops;
        _trips = trips;
        _omissions = omissions;
        files.Read("transfers.txt", "transfer_type", Read);
    }

    private enum Kind
    {
        Recommended,
        Timed,
        TakesTime,
        Impossible,
        StayAboard,
        MustAlight,
    }

    public List<TransferRule> Rules { get; } = [];

    /// <summary>Trips that one vehicle makes in turn, and whether passengers may stay aboard.</summary>
    public Dictionary<(int From, int To), bool> Links { get; } = [];

    private void Read(FeedTable table)
    {
        var from = new Side(table, "from");
        var to = new Side(table, "to");
        int type = table.Needed("transfer_type");
        int time = table.Optional("min_transfer_time");
        while (table.Next())
        {
            var kind = (Kind)table.Whole(type, most: (int)Kind.MustAlight, ifBlank: 0);
            if (VehiclesOf(table, from) is not { } arriving || VehiclesOf(table, to) is not { } leaving)
                continue;
            if (kind < Kind.StayAboard)
            {
                int seconds = Math.Min(table.Whole(time, ifBlank: -1), Timetable.Day);
                if (StopOf(table, from) is { } first && StopOf(table, to) is { } second)
                    Rules.Add(Timed(new TransferRule(first, second, arriving, leaving, seconds), kind));
            }
            else if (arriving.Trip >= 0 && leaving.Trip >= 0)
            {
                Links[(arriving.Trip, leaving.Trip)] = kind == Kind.StayAboard;
            }
            else
            {
                _omissions.Add(table, type, "transfer", "its transfer_type needs both trips");
            }
        }
    }

    private TransferRule Timed(TransferRule rule, Kind kind)
    {
        if (kind == Kind.TakesTime && rule.Seconds >= 0)
            return rule;
        if (kind is Kind.Timed or Kind.Impossible)
            return rule with { Seconds = kind == Kind.Timed ? 0 : Timetable.Never };
        bool isWithin = _stops.StationOf[rule.From] == _stops.StationOf[rule.To];
        double metres = isWithin ? 0 : _stops.MetresBetween(rule.From, rule.To);
        int walk = double.IsNaN(metres) ? 0 : Math.Min(FeedStops.SecondsToWalk(metres), Timetable.Day);
        return rule with { Seconds = walk, AddsChange = true };
    }

    /// <summary>Null if the row is left out.</summary>
    private Vehicles? VehiclesOf(FeedTable table, Side side)
    {
        if (!table[side.Trip].IsEmpty)
        {
            int trip = _trips.Find(table[side.Trip]);
            if (trip == -1)
                _omissions.Add(table, side.Trip, "transfer", "trips.txt has no such trip_id");
            return trip < 0 ? null : Vehicles.OfTrip(trip);
        }
        if (table[side.Route].IsEmpty)
            return Vehicles.All;
        if (_trips.FindRoute(table[side.Route]) is >= 0 and int route)
            return Vehicles.OfRoute(route);
        _omissions.Add(table, side.Route, "transfer", "routes.txt has no such route_id");
        return null;
    }

    private int? StopOf(FeedTable table, Side side)
    {
        if (_stops.Find(table[side.Stop]) is >= 0 and int stop)
            return stop;
        _omissions.Add(table, side.Stop, "transfer", "stops.txt has no such stop_id");
        return null;
    }

    private readonly struct Side(FeedTable table, string prefix)
    {
        public int Stop { get; } = table.Optional($"{prefix}_stop_id");

        public int Route { get; } = table.Optional($"{prefix}_route_id");

        public int Trip { get; } = table.Optional($"{prefix}_trip_id");
    }
}
