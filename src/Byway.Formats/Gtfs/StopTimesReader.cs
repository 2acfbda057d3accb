using System.Runtime.InteropServices;
using Byway.Journeys;
using static Byway.Formats.FeedTable;

namespace Byway.Formats;

/// <summary>Reads stop_times.txt into each trip's times, in order and without blanks.</summary>
internal sealed class StopTimesReader(FeedStops stops, FeedTrips trips, Omissions omissions)
{
    public const int MostRows = 100_000_000;

    // By trip. A file that keeps each trip's rows together needs no list but the buffer.
    private readonly Row[]?[] _rows = new Row[trips.All.Count][];
    private readonly Dictionary<int, List<Row>> _scattered = [];
    private readonly List<Row> _buffer = [];
    private string _file = "";

    /// <summary>How many stop times had no time, and were given one.</summary>
    public int Interpolated { get; private set; }

    /// <summary>By trip. One that was left out has none.</summary>
    public StopTime[][] Read(FeedFiles files)
    {
        files.Read("stop_times.txt", "trip_id", ReadRows);
        var times = new StopTime[_rows.Length][];
        for (int trip = 0; trip < times.Length; trip++)
        {
            var rows = _scattered.TryGetValue(trip, out var all) ? CollectionsMarshal.AsSpan(all) : _rows[trip];
            if (rows.IsEmpty)
            {
                omissions.Add(
                    trips.File,
                    trips.All[trip].Line,
                    "trip",
                    "it has no stop times",
                    trips.IdOf(trip).Quoted()
                );
            }
            times[trip] = rows.IsEmpty ? [] : InOrder(trip, rows);
            _rows[trip] = null;
        }
        return times;
    }

    private static string Clock(int seconds) => $"{seconds / 3600:00}:{seconds / 60 % 60:00}:{seconds % 60:00}";

    private void ReadRows(FeedTable table)
    {
        _file = table.Name;
        int tripId = table.Needed("trip_id");
        int stopId = table.Needed("stop_id");
        int sequence = table.Needed("stop_sequence");
        int arrival = table.Needed("arrival_time");
        int departure = table.Needed("departure_time");
        int pickUp = table.Optional("pickup_type");
        int dropOff = table.Optional("drop_off_type");
        int window = table.Optional("start_pickup_drop_off_window");
        byte[] currentId = [];
        int trip = -1;
        for (int count = 0; table.Next(); count++)
        {
            if (count == MostRows)
                throw table.Error($"there are more rows than the limit of {MostRows:N0}");
            if (!table[tripId].SequenceEqual(currentId))
            {
                Flush(trip);
                currentId = table[tripId].ToArray();
                trip = trips.Find(currentId);
            }
            int stop = stops.Find(table[stopId]);
            if (trip == FeedTrips.LeftOut)
                continue;
            if (trip < 0)
            {
                omissions.Add(table, tripId, "stop time", "trips.txt has no such trip_id");
            }
            else if (!table[window].IsEmpty)
            {
                omissions.Add(table, tripId, "stop time", "the trip is on demand there, and has no fixed time");
            }
            else if (stop < 0)
            {
                omissions.Add(table, stopId, "stop time", "stops.txt has no such stop_id");
            }
            else
            {
                // Types 2 and 3 ask the traveller to phone, or to tell the driver.
                bool boards = table.Whole(pickUp, most: 3, ifBlank: 0) != 1;
                bool alights = table.Whole(dropOff, most: 3, ifBlank: 0) != 1;
                var time = new StopTime(stop, table.Time(arrival), table.Time(departure), boards, alights);
                _buffer.Add(new Row(table.Whole(sequence), (int)table.Line, time));
            }
        }
        Flush(trip);
    }

    private void Flush(int trip)
    {
        if (_buffer.Count == 0)
            return;
        if (_rows[trip] is not { } earlier)
            _rows[trip] = [.. _buffer];
        else if (_scattered.TryGetValue(trip, out var all))
            all.AddRange(_buffer);
        else
            _scattered[trip] = [.. earlier, .. _buffer];
        _buffer.Clear();
    }

    private StopTime[] InOrder(int trip, Span<Row> rows)
    {
        StopTime[] Omit(Row row, string reason, string detail = "")
        {
            omissions.Add(_file, row.Line, "trip", reason, $"the trip_id {trips.IdOf(trip).Quoted()}{detail}");
            return [];
        }

        if (rows.Length < 2)
            return Omit(rows[0], "it has only one stop");
        rows.Sort();
        var times = new StopTime[rows.Length];
        int count = 0;
        int lastTimed = -1;
        for (int i = 0; i < rows.Length; i++)
        {
            var time = rows[i].Time;
            if (i > 0 && rows[i].Sequence == rows[i - 1].Sequence)
            {
                if (time == rows[i - 1].Time)
                    continue;
                return Omit(rows[i], "two of its stop times have the same stop_sequence");
            }
            times[count++] = time = time with
            {
                Arrival = time.Arrival == Blank ? time.Departure : time.Arrival,
                Departure = time.Departure == Blank ? time.Arrival : time.Departure,
            };
            if (time.Arrival == Blank && lastTimed < 0)
                return Omit(rows[i], "its first stop has no time");
            if (time.Arrival == Blank)
                continue;

            int before = lastTimed < 0 ? 0 : times[lastTimed].Departure;
            if (time.Arrival < before || time.Departure < time.Arrival)
            {
                var (first, second) = time.Arrival < before ? (before, time.Arrival) : (time.Arrival, time.Departure);
                string hint = first - second > Timetable.Day / 2 ? ". After midnight, hours go on from 24" : "";
                return Omit(rows[i], "its times run backwards", $", with {Clock(second)} after {Clock(first)}{hint}");
            }
            if (count - lastTimed > 2)
                Interpolate(times.AsSpan(lastTimed..count));
            lastTimed = count - 1;
        }
        if (lastTimed < count - 1)
            return Omit(rows[^1], "its last stop has no time");
        return count == times.Length ? times : times[..count];
    }

    /// <summary>Between the first and the last, by distance; evenly if some stop has no coordinates.</summary>
    private void Interpolate(Span<StopTime> times)
    {
        double[] along = new double[times.Length];
        for (int i = 1; i < times.Length; i++)
            along[i] = along[i - 1] + stops.MetresBetween(times[i - 1].Stop, times[i].Stop);
        int start = times[0].Departure;
        int seconds = times[^1].Arrival - start;
        for (int i = 1; i < times.Length - 1; i++)
        {
            double share = along[^1] > 0 ? along[i] / along[^1] : (double)i / (times.Length - 1);
            int time = start + (int)Math.Round(share * seconds);
            times[i] = times[i] with { Arrival = time, Departure = time };
            Interpolated++;
        }
    }

    private readonly record struct Row(int Sequence, int Line, StopTime Time) : IComparable<Row>
    {
        public int CompareTo(Row other) =>
            Sequence == other.Sequence ? Line.CompareTo(other.Line) : Sequence.CompareTo(other.Sequence);
    }
}
