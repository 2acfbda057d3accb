using Byway.Primitives;

namespace Byway.Formats;

/// <summary>Which column holds the lengths, when the user may not have said.</summary>
internal static class WeightChoice
{
    public const string Hops = "hops";
    public const string Geo = "geo";

    /// <summary>The columns that <c>--weight</c> could sensibly name.</summary>
    public static List<Column> Choices(NetworkData data) =>
        [.. data.Columns.Where(column => column.IsNumeric(data.RowCount) && ForwardOf(data, column) is null)];

    /// <summary>The column that holds the same quantity for the way back, or null.</summary>
    public static Column? ReverseOf(NetworkData data, Column column) =>
        data.Direction == Direction.PerEdge ? data.Columns.FindAny([.. WeightNames.ReversesOf(column.Name)]) : null;

    public static bool HasWeightForEachWay(NetworkData data) =>
        data.Columns.Any(column => ReverseOf(data, column) is not null);

    /// <summary>The same quantity for the other direction, whichever of the two this column is; or null.</summary>
    public static Column? TwinOf(NetworkData data, Column column) => ReverseOf(data, column) ?? ForwardOf(data, column);

    public static Column Choose(NetworkData data, string? name, List<Message> notes)
    {
        if (name is not null)
        {
            var named = Named(data, name);
            if (named is GeoColumn && data.Coordinates!.DegreesWereAssumed)
                notes.Add(Coordinates.Assumption);
            return named;
        }
        var column = data.DefaultWeight ?? Evident(data) ?? RefuseToGuess(data);
        if (column is null)
        {
            if (data.RowCount > 0)
            {
                bool hasChoices = Choices(data).Count > 0 || HasGeo(data);
                Message advice = hasChoices ? " " + Advice(data) + "." : "";
                notes.Add($"The file has no weights, so every edge counts 1.{advice}");
            }
            return new HopsColumn();
        }
        if (!IsAllZeros(column, data.RowCount))
            return column;
        // Zeros usually mean that a format's default column was left unfilled. In a file that has nothing but weights,
        // they are meant.
        Message warning =
            $"{column.Name.Quoted()} is all zeros, so every route is as short as any other. {Advice(data)}";
        if (ColumnNames.Key(column.Name) != "weight" || Choices(data).Count > 1 || HasGeo(data))
            throw new NetworkFormatException(data.Name, $"column {warning}");
        notes.Add($"Column {warning}.");
        return column;
    }

    /// <summary>A column of the file, or else one of the two that every network has.</summary>
    public static Column Named(NetworkData data, string name) =>
        data.Columns.Find(name)
        ?? name.ToLowerInvariant() switch
        {
            Hops => new HopsColumn(),
            Geo when HasGeo(data) => new GeoColumn(data),
            Geo => throw new NetworkFormatException(data.Name, WhyNoGeo(data)),
            _ => throw new NetworkFormatException(data.Name, $"there is no column {name.Quoted()}. {ColumnsOf(data)}"),
        };

    /// <summary>The column that the names show to be the weight if the format prescribes none, or null.</summary>
    public static Column? Evident(NetworkData data) =>
        NamedLikeWeights(data) switch
        {
            [var only] when WeightNames.Settles(only.Name) || WeightNames.IsShorthand(only.Name) => only,
            [] when Unexplained(data) is [var only] && WeightNames.IsShorthand(only.Name) => only,
            _ => null,
        };

    /// <summary>The column of travel times on empty roads; null if there is none, or it is not clear which.</summary>
    public static Column? TravelTime(NetworkData data)
    {
        static bool IsTime(Column column) =>
            column.Unit is "s" or "min" or "h" || ColumnNames.WordsOf(column.Name).Contains("time");

        var times = data.Columns.Where(column => IsTime(column) && ForwardOf(data, column) is null).ToList();
        return data.Columns.FindAny("free_flow_time", "fftt") ?? (times is [var only] ? only : null);
    }

    /// <summary>The column for the way there, if this one is for the way back; else null.</summary>
    public static Column? ForwardOf(NetworkData data, Column column)
    {
        string[] words = ColumnNames.WordsOf(column.Name);
        bool mayBeReverse =
            words is ["ba", ..] or [.., "ba"]
            || ColumnNames.Key(column.Name).StartsWith("reverse", StringComparison.Ordinal);
        return mayBeReverse ? data.Columns.FirstOrDefault(forward => ReverseOf(data, forward) == column) : null;
    }

    private static bool HasGeo(NetworkData data) => data.Coordinates is { AreDegrees: true };

    /// <summary>Null, unless counting hops would pass over a column that may be the weight.</summary>
    private static Column? RefuseToGuess(NetworkData data)
    {
        static string Names(List<Column> columns) => columns.Select(column => column.Name.Quoted()).Listed();

        var named = NamedLikeWeights(data);
        if (named.Count > 1)
        {
            throw new NetworkFormatException(
                data.Name,
                $"more than one column could be the weight: {Names(named)}. Choose one with {LoadOption.Weight}"
            );
        }
        var unclear = named.Count > 0 ? named : Unexplained(data);
        var unfilled = data.Columns.FirstOrDefault(column => WeightNames.Settles(column.Name));
        if (unclear.Count == 0 && unfilled is not null && data.RowCount > 0)
            throw new NetworkFormatException(data.Name, $"column {unfilled.Name.Quoted()} is empty. {Advice(data)}");
        if (unclear.Count == 0)
            return null;
        Message doubt = $"no name shows a column to be the edges' length or time, though {Names(unclear)} may be.";
        throw new NetworkFormatException(data.Name, $"{doubt} {Advice(data)}");
    }

    /// <summary>A second file's count only if the first has none.</summary>
    private static List<Column> NamedLikeWeights(NetworkData data)
    {
        // A column counts even if its cells are faulty: the user must hear of those, not get hops.
        var all = data
            .Columns.Where(column =>
                WeightNames.Suggests(column.Name)
                && ForwardOf(data, column) is null
                && (IsCalledWeight(column) || column is not TextColumn { Count: 0, Default: null })
            )
            .ToList();
        var own = all.FindAll(column => column is not JoinedColumn);
        var candidates = own.Count > 0 ? own : all;
        return candidates.Find(IsCalledWeight) is { } weight ? [weight] : candidates;
    }

    /// <summary>The file's own columns of numbers whose names do not say what they are.</summary>
    private static List<Column> Unexplained(NetworkData data) =>
        [
            .. data.Columns.Where(column =>
                column is not JoinedColumn
                && !ColumnNames.SuggestsOther(column.Name)
                && ForwardOf(data, column) is null
                && column.IsMostlyNumbers(data.RowCount)
            ),
        ];

    private static bool IsCalledWeight(Column column) => ColumnNames.Key(column.Name) == "weight";

    private static bool IsAllZeros(Column column, int rows)
    {
        for (int row = 0; row < rows; row++)
        {
            if (column.Read(row, out var number) != Reading.Number || number.Digits != 0)
                return false;
        }
        return rows > 0;
    }

    private static Message Advice(NetworkData data)
    {
        var filled = Choices(data).Where(column => !IsAllZeros(column, data.RowCount));
        List<string> names = [.. filled.Take(30).Select(column => column.Name), Hops];
        if (HasGeo(data))
            names.Add(Geo);
        return $"Choose with {LoadOption.Weight}: {string.Join(", ", names)}";
    }

    private static Message WhyNoGeo(NetworkData data)
    {
        if (data.Coordinates is null)
            return $"weight \"geo\" needs coordinates, and the file has none. Give them with {LoadOption.Coordinates}";
        return "weight \"geo\" needs longitudes and latitudes, and these coordinates are not degrees";
    }

    private static string ColumnsOf(NetworkData data) =>
        data.Columns.Count == 0
            ? "The edges have no columns"
            : $"The columns are {data.Columns.Select(column => column.Name.Quoted()).Listed(30)}";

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
            : base(Geo)
        {
            _data = data;
            Unit = "km";
        }

        public override string? Text(int row) => Read(row, out var number) == Reading.Number ? number.ToString() : null;

        public override string? WhyEmpty(int row) =>
            ((int[])[_data.From[row], _data.To[row]])
                .Where(node => !_data.Coordinates![node].IsKnown)
                .Select(node => $"node {_data.Nodes[node].Quoted()} has no coordinates")
                .FirstOrDefault();

        // Whole millimetres, so that the last bits of a platform's sine almost never show.
        public override Reading Read(int row, out Length number)
        {
            Point from = _data.Coordinates![_data.From[row]];
            Point to = _data.Coordinates[_data.To[row]];
            bool known = from.IsKnown && to.IsKnown;
            number = known ? new Length((long)Math.Round(from.KilometresTo(to) * 1e6), -6) : default;
            return known ? Reading.Number : Reading.Missing;
        }
    }
}
