namespace Byway.Formats;

/// <summary>From a layer's attributes to the edges' columns, and which of those is the weight.</summary>
internal static class LayerColumns
{
    /// <param name="file">The layer.</param>
    /// <param name="data">Has its rows and their directions.</param>
    /// <param name="options">The user's choices.</param>
    /// <param name="metres">Per row.</param>
    /// <param name="featureOfRow">Per row.</param>
    /// <param name="prescribed">The name of the weight that the directions came from, or null.</param>
    public static void Add(
        LayerFile file,
        NetworkData data,
        NetworkOptions options,
        Lazy<double[]> metres,
        int[] featureOfRow,
        string? prescribed
    )
    {
        var layer = data.Layer!;
        var chosen = options.Weight is null ? null : file.Columns.Find(options.Weight);
        var weights = file.Columns.Where(column => column == chosen || WeightNames.Settles(column.Name)).ToList();
        weights.AddRange([
            .. weights
                .SelectMany(weight => WeightNames.ReversesOf(weight.Name))
                .Select(file.Columns.Find)
                .OfType<Column>(),
        ]);
        bool isCut = Enumerable.Range(0, data.RowCount).Any(row => !layer.IsWhole(row));
        foreach (var field in file.Layer.Fields)
        {
            var source = (Column)field.Cells;
            Column column = new RepeatedColumn(source, featureOfRow) { Unit = source.Unit };
            bool isShared = weights.Contains(source);
            if (isShared)
                column = new SharedColumn(column, layer.ShareOf) { Unit = source.Unit };
            else
                layer.Repeated.Add(column.Name);
            data.Columns.Add(column);
            layer.Fields[column.Name] =
                isShared && isCut && field.Type == FieldType.Integer ? FieldType.Real : field.Type;
        }
        data.EdgeNames = Names(data.Columns);

        var own = weights.FindAll(column =>
            MayBeDefault(column) && WeightChoice.ForwardOf(data, data.Columns.Find(column.Name)!) is null
        );
        var length = data.Columns.Add(new MetresColumn(data.Columns.FreeName("metres"), metres) { Unit = "m" });
        if (options.SpeedColumn is { } speeds)
        {
            var speed = data.Columns.Find(LineLayerReader.ColumnCalled(file, speeds, LoadOption.SpeedColumn).Name)!;
            data.DefaultWeight = data.Columns.Add(
                new SecondsColumn(data.Columns.FreeName("seconds"), metres, speed) { Unit = "s" }
            );
        }
        else if ((prescribed ?? (own is [var only] ? only.Name : null)) is { } name)
        {
            data.DefaultWeight = data.Columns.Find(name);
        }
        else if (own.Count == 0)
        {
            data.DefaultWeight = length;
        }
    }

    // A GIS writes Shape_Length in the units of the map, which may be degrees, and does not keep it up to date.
    private static bool MayBeDefault(Column column) =>
        column is TextColumn { Count: > 0 } && ColumnNames.WordsOf(column.Name) is not ["shape" or "st", ..];

    private static Column? Names(ColumnSet columns)
    {
        var names = columns.FindAny("name", "road_name", "street_name", "full_name", "street", "road", "label");
        var numbers = columns.Find("ref");
        return names is null || numbers is null ? names ?? numbers : new EitherColumn(names, numbers);
    }

    private sealed class EitherColumn(Column first, Column second) : Column(first.Name)
    {
        public override string? Text(int row) => first.Text(row) ?? second.Text(row);

        public override Reading Read(int row, out Length number) =>
            (first.Has(row) ? first : second).Read(row, out number);
    }
}
