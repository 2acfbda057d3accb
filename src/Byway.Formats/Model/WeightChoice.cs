namespace Byway.Formats;

/// <summary>Which column holds the lengths, when the user may not have said.</summary>
internal static class WeightChoice
{
    public const string Hops = "hops", Geo = "geo";

    /// <summary>The columns that <c>--weight</c> could sensibly name.</summary>
    public static List<Column> Choices(NetworkData data) =>
        [.. data.Columns.Where(column => column.IsNumeric(data.RowCount) && ForwardOf(data, column) is null)];

    /// <summary>The column that holds the same quantity for the way back, or null.</summary>
    public static Column? ReverseOf(NetworkData data, Column column) =>
        data.Direction == Direction.PerEdge ? data.Columns.Find("reverse_" + column.Name) : null;

    /// <summary>The same quantity for the other direction, whichever of the two this column is; or null.</summary>
    public static Column? TwinOf(NetworkData data, Column column) => ReverseOf(data, column) ?? ForwardOf(data, column);

    public static Column Choose(NetworkData data, string? name, List<string> notes)
    {
        if (name is not null)
        {
            var named = Named(data, name);
            if (named is GeoColumn && data.Coordinates!.DegreesWereAssumed)
                notes.Add(Coordinates.Assumption);
            return named;
        }
        var column = data.DefaultWeight ?? OnlyCandidate(data);
        if (column is null)
        {
            if (data.RowCount > 0)
                notes.Add($"The file has no weights, so every edge counts 1.{(Choices(data).Count > 0 || HasGeo(data) ? $" {Advice(data)}." : "")}");
            return new HopsColumn();
        }
        if (!IsAllZeros(column, data.RowCount))
            return column;
        // Zeros usually mean that a format's default column was left unfilled. In a file that has nothing but weights, they are meant.
        string warning = $"{column.Name.Quoted()} is all zeros, so every route is as short as any other. {Advice(data)}";
        if (ColumnNames.Key(column.Name) != "weight" || Choices(data).Count > 1 || HasGeo(data))
            throw new NetworkFormatException(data.Name, $"column {warning}");
        notes.Add($"Column {warning}.");
        return column;
    }

    /// <summary>A column of the file, or else one of the two that every network has.</summary>
    public static Column Named(NetworkData data, string name) => data.Columns.Find(name) ?? name.ToLowerInvariant() switch
    {
        Hops => new HopsColumn(),
        Geo when HasGeo(data) => new GeoColumn(data),
        Geo => throw new NetworkFormatException(data.Name, data.Coordinates is null
            ? $"weight \"geo\" needs coordinates, and the file has none. Give them with {OptionName.Coordinates}"
            : "weight \"geo\" needs longitudes and latitudes, and these coordinates are not degrees"),
        _ => throw new NetworkFormatException(data.Name, $"there is no column {name.Quoted()}. " +
            (data.Columns.Count == 0 ? "The edges have no columns" : $"The columns are {data.Columns.Select(column => column.Name.Quoted()).Listed(30)}")),
    };

    /// <summary>The columns that could be the weight if the format prescribes none. A second file's count only if the first has none.</summary>
    public static List<Column> Candidates(NetworkData data)
    {
        var all = data.Columns.Where(column => ForwardOf(data, column) is null && CouldBeWeight(column, data.RowCount)).ToList();
        var own = all.FindAll(column => column is not JoinedColumn);
        var candidates = own.Count > 0 ? own : all.FindAll(column => ColumnNames.SuggestsWeight(column.Name));
        return candidates.Find(column => ColumnNames.Key(column.Name) == "weight") is { } weight ? [weight] : candidates;
    }

    private static bool HasGeo(NetworkData data) => data.Coordinates is { AreDegrees: true };

    private static Column? ForwardOf(NetworkData data, Column column) =>
        data.Direction == Direction.PerEdge && ColumnNames.Key(column.Name) is var key && key.StartsWith("reverse", StringComparison.Ordinal)
            ? data.Columns.Find(key["reverse".Length..])
            : null;

    private static Column? OnlyCandidate(NetworkData data)
    {
        var candidates = Candidates(data);
        return candidates.Count <= 1
            ? candidates.FirstOrDefault()
            : throw new NetworkFormatException(data.Name,
                $"more than one column could be the weight: {candidates.Select(column => column.Name.Quoted()).Listed()}. Choose one with {OptionName.Weight}");
    }

    // A column named like a weight counts even if its cells are faulty: the user must hear of those, not get hops.
    private static bool CouldBeWeight(Column column, int rows) => ColumnNames.SuggestsWeight(column.Name)
        ? ColumnNames.Key(column.Name) == "weight" || column is not TextColumn { Count: 0, Default: null }
        : !ColumnNames.SuggestsOther(column.Name) && column.IsMostlyNumbers(rows);

    private static bool IsAllZeros(Column column, int rows)
    {
        for (int row = 0; row < rows; row++)
        {
            if (column.Read(row, out var number) != Reading.Number || number.Digits != 0)
                return false;
        }
        return rows > 0;
    }

    private static string Advice(NetworkData data) =>
        $"Choose with {OptionName.Weight}: {string.Join(", ", [.. Choices(data).Where(column => !IsAllZeros(column, data.RowCount)).Take(30).Select(column => column.Name), Hops, .. HasGeo(data) ? [Geo] : (string[])[]])}";

    private sealed class HopsColumn() : Column(Hops)
    {
        public override string Text(int row) => "1";

        public override Reading Read(int row, out Length number)
        {
            number = 1;
            return Reading.Number;
        }
    }

    private sealed class GeoColumn : Column
    {
        private readonly NetworkData _data;

        public GeoColumn(NetworkData data)
            : base(Geo) => (_data, Unit) = (data, "km");

        public override string? Text(int row) => Read(row, out var number) == Reading.Number ? number.ToString() : null;

        public override string? WhyEmpty(int row) => ((int[])[_data.From[row], _data.To[row]])
            .Where(node => !_data.Coordinates![node].IsKnown).Select(node => $"node {_data.Nodes[node].Quoted()} has no coordinates").FirstOrDefault();

        // Whole millimetres, so that the last bits of a platform's sine almost never show.
        public override Reading Read(int row, out Length number)
        {
            Point from = _data.Coordinates![_data.From[row]], to = _data.Coordinates[_data.To[row]];
            bool known = from.IsKnown && to.IsKnown;
            number = known ? new Length((long)Math.Round(from.KilometresTo(to) * 1e6), -6) : default;
            return known ? Reading.Number : Reading.Missing;
        }
    }
}
