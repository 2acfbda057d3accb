namespace Byway.Formats;

/// <summary>A table with an origin and a destination in each row, and an amount unless each row is one trip.</summary>
internal static class DemandList
{
    private static readonly string[] AmountWords =
    [
        "demand",
        "trips",
        "volume",
        "vol",
        "flow",
        "flows",
        "traffic",
        "amount",
        "count",
        "total",
        "quantity",
        "qty",
        "bandwidth",
        "bw",
        "kbps",
        "mbps",
        "gbps",
        "vehicles",
        "cars",
        "passengers",
        "pax",
        "persons",
        "people",
        "commuters",
        "tonnes",
        "tons",
        "weight",
        "value",
        "freq",
        "frequency",
        "n",
    ];

    // These describe a trip, and count nothing.
    private static readonly string[] TraitWords =
    [
        "id",
        "no",
        "nr",
        "index",
        "unnamed",
        "key",
        "code",
        "type",
        "class",
        "mode",
        "purpose",
        "priority",
        "year",
        "month",
        "week",
        "weekday",
        "date",
        "timestamp",
        "period",
        "age",
        "lat",
        "lon",
        "lng",
        "long",
        "latitude",
        "longitude",
        "x",
        "y",
        "name",
    ];

    public static void Read(Input input, DemandColumns? asked, DemandFile file)
    {
        var layout = TableLayout.Detect(input, names =>
            EndsIn(names, asked) is not null || PlaceColumns.In(names) is not null
        );
        var places = layout.Names is { } header && EndsIn(header, asked) is null ? PlaceColumns.In(header) : null;
        var (from, to) = asked is null ? InferEnds(input, layout, places) : AskedEnds(input, layout, asked);
        int? amount = null;
        if (!file.IgnoresAmounts)
            amount = asked is null ? AmountIn(input, layout, from, to) : AskedAmount(input, layout, asked);
        if (amount is null && asked is null && !file.IgnoresAmounts)
            file.Notes.Add($"{input.Name} has no amounts, so each row counts as one trip.");
        file.Ends = MeaningOf(layout.Names?[from] ?? "");

        string amountName = "";
        if (amount is { } place)
            amountName = layout.Names?[place] ?? $"column{place + 1}";
        var cells = new DemandCells(amountName, layout);
        var row = layout.Rows(input);
        while (row.Next())
        {
            if (Totals.IsRow(row, from, to))
                continue;
            layout.Check(row);
            var count = amount is null ? "1"u8 : row[amount.Value];
            if (places is null)
                cells.Add(row[from], row[to], count, row.Line);
            else
                cells.Add(places.Origin.In(row), places.Destination.In(row), count, row.Line);
        }
        cells.MoveTo(file);
    }

    /// <summary>What a name such as <c>o_zone_id</c> says that the origins are.</summary>
    public static DemandEnds MeaningOf(string name) =>
        ColumnNames.Key(name) switch
        {
            var key when key.Contains("node", StringComparison.Ordinal) => DemandEnds.Nodes,
            var key when key.Contains("zone", StringComparison.Ordinal) => DemandEnds.Zones,
            var key when key.Contains("taz", StringComparison.Ordinal) => DemandEnds.Zones,
            _ => DemandEnds.Unstated,
        };

    private static (int From, int To) InferEnds(Input input, TableLayout layout, PlaceColumns? places)
    {
        if (places is not null)
            return (places.Origin.Latitude, places.Destination.Latitude);
        if (layout.Names is null)
            return (0, 1);
        return ColumnNames.FindEnds(layout.Names)
            ?? throw Unclear(input, layout, "no two columns are named like an origin and a destination");
    }

    private static (int From, int To) AskedEnds(Input input, TableLayout layout, DemandColumns asked) =>
        EndsIn(layout.Names ?? [], asked)
        ?? throw Unclear(input, layout, $"it lacks the column {asked.Origin.Quoted()} or {asked.Destination.Quoted()}");

    private static int? AskedAmount(Input input, TableLayout layout, DemandColumns asked)
    {
        if (asked.Amount is null)
            return null;
        return PlaceOf(layout.Names!, asked.Amount)
            ?? throw Unclear(input, layout, $"it lacks the column {asked.Amount.Quoted()}");
    }

    private static (int From, int To)? EndsIn(string[] names, DemandColumns? asked)
    {
        if (asked is null)
            return ColumnNames.FindEnds(names);
        if (PlaceOf(names, asked.Origin) is { } from && PlaceOf(names, asked.Destination) is { } to)
            return (from, to);
        return null;
    }

    private static int? PlaceOf(string[] names, string name)
    {
        int place = Array.IndexOf(names, name);
        if (place < 0)
            place = Array.FindIndex(names, other => ColumnNames.Key(other) == ColumnNames.Key(name));
        return place < 0 ? null : place;
    }

    /// <summary>Null for a list of trips, in which no column could be the amount.</summary>
    private static int? AmountIn(Input input, TableLayout layout, int from, int to)
    {
        var others = Enumerable.Range(0, layout.Width).Where(place => place != from && place != to).ToList();
        var sample = layout.FirstRows(input).Take(TableSample.SampledRows).ToList();
        bool HasNumbers(int place) =>
            sample.Exists(cells => place < cells.Length && NumberText.IsNumber(cells[place].Encoded()));

        if (layout.Names is not { } names)
        {
            var candidates = others.Count == 1 ? others : others.FindAll(HasNumbers);
            return candidates switch
            {
                [] => null,
                [int only] => only,
                _ => throw input.Error(
                    "it needs a header that names the origin, destination and demand, "
                        + "or as a matrix the zones' ids in its first row and column"
                ),
            };
        }
        var named = others.FindAll(place => IsAmount(names[place]));
        if (named.Count == 1)
            return named[0];
        if (PlaceOf(names, "demand") is { } demand)
            return demand;
        if (named.Count > 1)
            throw Unclear(input, layout, $"any of {Listed(names, named)} could be the amount");

        // An unnamed first column is the index that pandas and R write.
        var unexplained = others.FindAll(place => (place > 0 || names[0].Length > 0) && !IsTrait(names[place]));
        unexplained = unexplained.FindAll(HasNumbers);
        if (unexplained.Count == 0)
            return null;
        string suspects = Listed(names, unexplained);
        throw Unclear(input, layout, $"no name shows a column to be the amount, though {suspects} may be");
    }

    private static bool IsAmount(string name) => ColumnNames.WordsOf(name).Any(AmountWords.Contains) && !IsTrait(name);

    private static bool IsTrait(string name) =>
        ColumnNames.WordsOf(name) switch
        {
            [.., "per", _] or [] => false,
            ["unnamed", ..] or ["trip" or "day" or "hour"] or ["start" or "departure", "day" or "hour"] => true,
            [.., var last] => TraitWords.Contains(last)
                || ColumnNames.Key(name).EndsWith("id", StringComparison.Ordinal)
                || (last != "weight" && WeightNames.IsQuantity(last))
                || ColumnNames.UnitOf(name) is "km" or "mi" or "min",
        };

    private static string Listed(string[] names, IEnumerable<int> places) =>
        places.Select(place => names[place].Quoted()).Listed();

    private static NetworkFormatException Unclear(Input input, TableLayout layout, string cause)
    {
        string[] names = layout.Names ?? layout.FirstRows(input).FirstOrDefault([]);
        return input.Error(
            $"{cause}. The columns are {names.Select(name => name.Quoted()).Listed()}. "
                + $"Name the origin, destination and amount with {LoadOption.DemandColumns}"
        );
    }
}
