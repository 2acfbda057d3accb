namespace Byway.Formats;

/// <summary>The user's table of road classes and the speeds at which they are driven.</summary>
internal static class SpeedsFile
{
    private static readonly string[] ClassNames =
    [
        "highway",
        "class",
        "roadclass",
        "fclass",
        "roadtype",
        "type",
        "road",
    ];

    /// <summary>In km/h, by <see cref="RoadClass.Index"/>; null for a class that is not listed.</summary>
    public static float?[] Read(string? path, CancellationToken cancellation) =>
        path is null ? new float?[RoadClass.All.Length] : Input.Read(path, Read, cancellation);

    private static float?[] Read(Input input)
    {
        var table = new SideTable(input, LayoutOf(input));
        if (table.RowCount == 0)
            throw input.Error("it lists no speeds. Write a row for each class of road, such as \"residential,25\"");
        var (classes, speeds) = ColumnsOf(table, input);
        var speedOfClass = new float?[RoadClass.All.Length];
        var rowOfClass = new int[RoadClass.All.Length];
        for (int row = 0; row < table.RowCount; row++)
        {
            var roadClass = ClassIn(table, classes, row);
            float speed = SpeedIn(table, speeds, row);
            if (speedOfClass[roadClass.Index] is { } earlier && earlier != speed)
            {
                string place = table.Locate(rowOfClass[roadClass.Index]);
                throw table.Error(row, $"{roadClass.Name.Quoted()} was given another speed before, at {place}");
            }
            speedOfClass[roadClass.Index] = speed;
            rowOfClass[roadClass.Index] = row;
        }
        return speedOfClass;
    }

    // A first row whose speed is no plain number looks like a header or a title. Its class gives it away.
    private static TableLayout LayoutOf(Input input)
    {
        var layout = TableLayout.Detect(input, IsHeader);
        if (layout.Names is [var first, ..] names && !IsHeader(names) && ClassCalled(first) is not null)
            return layout with { Names = null, LinesBefore = layout.LinesBefore - 1 };
        if (layout is { Names: null, Title: { } title } && ClassCalled(title.Split(' ')[0]) is not null)
            throw input.Error($"the row {title.Quoted()} is not a class of road and a speed, like those below it");
        return layout;
    }

    private static bool IsHeader(string[] names) =>
        names.Select(ColumnNames.Key).Any(ClassNames.Contains) && names.Any(IsSpeedName);

    private static RoadClass? ClassCalled(string name) =>
        RoadClass.Named(string.Join('_', name.ToLowerInvariant().Split(' ', '-')));

    /// <summary>The km/h that 1 stands for in a column of this name.</summary>
    private static float UnitOf(string name) =>
        ColumnNames.Key(name) switch
        {
            var key when key.Contains("km", StringComparison.Ordinal) => 1,
            var key when key.Contains("mph", StringComparison.Ordinal) => SpeedLimits.KilometresPerMile,
            var key when key.Contains("mile", StringComparison.Ordinal) => SpeedLimits.KilometresPerMile,
            "speedms" or "speedmps" => 3.6f,
            _ => 1,
        };

    private static bool IsSpeedName(string name) =>
        ColumnNames.Key(name) is var key
        && (key.Contains("speed", StringComparison.Ordinal) || key is "kmh" or "kph" or "mph");

    private static (TextColumn Classes, TextColumn Speeds) ColumnsOf(SideTable table, Input input)
    {
        var filled = Array.FindAll(table.Columns, column => column.Count > 0 || IsSpeedName(column.Name));
        var classes = table.Find(ClassNames) ?? filled[0];
        var others = Array.FindAll(filled, column => column != classes);
        var named = Array.FindAll(others, column => IsSpeedName(column.Name));
        bool hasHeader = table.Find(ClassNames) is not null || named.Length > 0;
        if ((hasHeader ? named : others) is [var speeds])
            return (classes, speeds);
        string columns = table.Columns.Select(column => column.Name.Quoted()).Listed();
        throw input.Error($"it needs a column \"highway\" and one column \"speed\". The columns are {columns}");
    }

    private static RoadClass ClassIn(SideTable table, TextColumn classes, int row)
    {
        string name = classes.Text(row)
            ?? throw table.Error(row, $"the class of road is missing (column {classes.Name.Quoted()})");
        if (ClassCalled(name) is { } roadClass)
            return roadClass;
        string[] known = Array.ConvertAll(RoadClass.All, each => each.Name);
        string hint = Suggestions.For(name, known) is { Length: > 0 } suggestion
            ? suggestion
            : $" The classes are {string.Join(", ", known)}.";
        throw table.Error(row, $"{name.Quoted()} is no class of road that can be driven.{hint}");
    }

    private static float SpeedIn(SideTable table, TextColumn speeds, int row)
    {
        float unit = UnitOf(speeds.Name);
        float? read = speeds.Read(row, out var number) switch
        {
            Reading.Number => (float)number.ToDouble() * unit,
            Reading.NotANumber => SpeedLimits.Number(speeds.Text(row)!.ToLowerInvariant(), unit),
            _ => null,
        };
        if (read is not { } speed)
            throw table.Error(row, ColumnValues.WhyNoNumber("speed", speeds, row));
        return SpeedLimits.IsBelievable(speed)
            ? speed
            : throw table.Error(row, $"speed {speeds.Text(row)!.Quoted()} is not from 1 to 300 km/h");
    }
}
