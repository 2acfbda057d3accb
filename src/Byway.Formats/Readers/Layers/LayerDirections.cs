namespace Byway.Formats;

/// <summary>Which way the lines of a layer lead. They are two-way unless a column says otherwise.</summary>
internal static class LayerDirections
{
    /// <summary>The features as the rows of a table, with the directions that such a table would have.</summary>
    /// <param name="file">The layer.</param>
    /// <param name="column">The one that the user has named, or null.</param>
    public static NetworkData Of(LayerFile file, string? column)
    {
        var features = new NetworkData(file.Name) { RowCount = file.Layer.Count, PlaceOfRow = file.Locate };
        features.Reserve(features.RowCount);
        Array.Clear(features.From);
        Array.Clear(features.To);
        foreach (var own in file.Columns)
            features.Columns.Add(own);

        if (column is not null)
        {
            var named = LineLayerReader.ColumnCalled(file, column, LoadOption.OneWayColumn);
            features.EdgeWays = new DirectionColumn(features, named).AsOneWay();
            features.Direction = Direction.PerEdge;
            TableDirections.Simplify(features);
            return features;
        }
        try
        {
            TableDirections.Apply(features);
        }
        catch (NetworkFormatException fault)
        {
            throw fault.With($"{LoadOption.OneWayColumn} names another.");
        }
        if (features.Direction == Direction.Unstated && file.Columns.FirstOrDefault(MayBeDirection) is { } passed)
        {
            features.Notes.Add(
                $"All lines are two-way. "
                    + $"If column {passed.Name.Quoted()} says otherwise, name it with {LoadOption.OneWayColumn}."
            );
        }
        return features;
    }

    /// <summary>Gives each row the direction of its feature.</summary>
    public static void Apply(NetworkData features, int[] featureOfRow, NetworkData data)
    {
        data.Direction = features.Direction == Direction.Unstated ? Direction.Undirected : features.Direction;
        data.EdgeWays = features.EdgeWays is { } ways ? Array.ConvertAll(featureOfRow, feature => ways[feature]) : null;
        data.NegativeMeansClosed = features.NegativeMeansClosed;
        data.Notes.AddRange(features.Notes);
    }

    private static bool MayBeDirection(Column column) =>
        ColumnNames.Key(column.Name).Contains("oneway")
        || ColumnNames
            .WordsOf(column.Name)
            .Any(word => word is "dir" or "direction" or "sens" or "sentido" or "richtung");
}
