namespace Byway.Formats;

/// <summary>On which dates each service runs, from calendar.txt and calendar_dates.txt.</summary>
internal sealed class FeedCalendar
{
    private readonly TextSet _ids = new();
    private readonly Dictionary<int, List<(DateOnly First, DateOnly Last, int Weekdays)>> _weeks = [];
    private readonly Dictionary<(int Service, DateOnly Date), bool> _exceptions = [];

    public FeedCalendar(FeedFiles files)
    {
        if (!files.Has("calendar.txt") && !files.Has("calendar_dates.txt"))
            throw new NetworkFormatException(files.Name, "it has neither calendar.txt nor calendar_dates.txt");
        files.Read("calendar.txt", "service_id", ReadWeeks);
        files.Read("calendar_dates.txt", "service_id", ReadExceptions);
    }

    /// <summary>-1 if there is no such service.</summary>
    public int Find(ReadOnlySpan<byte> id) => _ids.IndexOf(id);

    /// <summary>By service.</summary>
    public bool[] RunningOn(DateOnly date) => [.. Enumerable.Range(0, _ids.Count).Select(each => Runs(each, date))];

    /// <summary>The first and last date on which any of these runs; null if none ever does.</summary>
    public (DateOnly First, DateOnly Last)? Span(HashSet<int> services)
    {
        IEnumerable<DateOnly> Ends(int service, DateOnly first, DateOnly last)
        {
            var days = Enumerable.Range(0, last.DayNumber - first.DayNumber + 1);
            var forward = days.Select(first.AddDays).Where(date => Runs(service, date));
            var backward = days.Select(day => last.AddDays(-day)).Where(date => Runs(service, date));
            return forward.Take(1).Concat(backward.Take(1));
        }

        List<DateOnly> dates =
        [
            .. _exceptions.Where(entry => entry.Value && services.Contains(entry.Key.Service)).Select(e => e.Key.Date),
            .. _weeks
                .Where(entry => services.Contains(entry.Key))
                .SelectMany(entry => entry.Value.SelectMany(week => Ends(entry.Key, week.First, week.Last))),
        ];
        return dates.Count == 0 ? null : (dates.Min(), dates.Max());
    }

    private bool Runs(int service, DateOnly date) =>
        _exceptions.TryGetValue((service, date), out bool runs)
            ? runs
            : _weeks.TryGetValue(service, out var weeks)
                && weeks.Exists(week =>
                    date >= week.First && date <= week.Last && (week.Weekdays & (1 << (int)date.DayOfWeek)) != 0
                );

    private void ReadWeeks(FeedTable table)
    {
        int id = table.Needed("service_id");
        int start = table.Needed("start_date");
        int end = table.Needed("end_date");
        int[] days = [.. Enum.GetNames<DayOfWeek>().Select(day => table.Needed(day.ToLowerInvariant()))];
        while (table.Next())
        {
            int service = _ids.Add(table[id]);
            int weekdays = days.Select((column, day) => table.Whole(column, most: 1, ifBlank: 0) << day).Sum();
            var (first, last) = (table.Date(start), table.Date(end));
            if (last < first)
                throw table.Error("end_date is before start_date");
            if (weekdays != 0 && !_weeks.TryAdd(service, [(first, last, weekdays)]))
                _weeks[service].Add((first, last, weekdays));
        }
    }

    private void ReadExceptions(FeedTable table)
    {
        int id = table.Needed("service_id");
        int date = table.Needed("date");
        int type = table.Needed("exception_type");
        while (table.Next())
        {
            int kind = table.Whole(type);
            if (kind is not (1 or 2))
                throw table.Error($"exception_type must be 1 or 2, and is {kind}");
            _exceptions[(_ids.Add(table[id]), table.Date(date))] = kind == 1;
        }
    }
}
