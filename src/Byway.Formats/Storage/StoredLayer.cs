namespace Byway.Formats;

/// <summary>What writing onto a network's layer takes. Its shapes and cells are stored with the network.</summary>
internal static class StoredLayer
{
    public static void Write(PacketWriter packet, NetworkData data)
    {
        var layer = data.Layer!;
        var system = data.Coordinates!.System!;
        packet.PutText(system.Text);
        packet.PutOptionalText(system.Code);
        packet.PutAll(layer.FeatureOfRow);
        packet.PutAll(layer.ShareEnds);
        packet.PutOptionalText(layer.Name);
        packet.Put(layer.FeatureCount);
        packet.Put(layer.Tolerance);
        packet.PutOptionalText(layer.IdColumn);
        if (packet.PutPresence(layer.HeightsOfRow))
            packet.PutAll<double>([.. Enumerable.Range(0, data.RowCount).SelectMany(layer.HeightsOfRow)]);
        packet.PutTexts(layer.Fields.Keys);
        packet.PutAll<FieldType>([.. layer.Fields.Values]);
        packet.PutTexts(layer.Repeated.Order(StringComparer.Ordinal));
        packet.Put(layer.Doubts.Count);
        foreach (var doubt in layer.Doubts)
        {
            packet.Put(doubt.Kind);
            packet.Put(doubt.Place);
            packet.PutText(doubt.Feature);
            packet.PutOptionalText(doubt.Other);
            packet.Put(doubt.Metres);
        }
    }

    /// <summary>Gives the data its layer, and its coordinates their system.</summary>
    public static void Read(ref PacketReader packet, NetworkData data)
    {
        packet.Require(data is { Coordinates: not null, ShapeOfRow: not null, Map: null });
        var system = CoordinateSystem.Parse(packet.GetText()) ?? throw packet.Damaged;
        system = packet.GetOptionalText() is { } code ? system.WithCode(code) : system;
        packet.Require(system.IsMeasurable);
        data.Coordinates = new Coordinates([.. data.Coordinates.Points], system.IsGeographic) { System = system };

        int[] featureOfRow = packet.GetAll<int>(data.RowCount);
        var layer = new SourceLayer(data, featureOfRow, new(packet.GetAll<double>(data.RowCount)))
        {
            Name = packet.GetOptionalText(),
            FeatureCount = packet.Get<int>(),
            Tolerance = packet.Get<double>(),
            IdColumn = packet.GetOptionalText(),
            HeightsOfRow = packet.GetFlag() ? ReadHeights(ref packet, data) : null,
        };
        string[] names = packet.GetStrings();
        foreach (var (name, type) in names.Zip(packet.GetAll<FieldType>(names.Length)))
        {
            packet.Require(
                Enum.IsDefined(type) && data.Columns.Find(name) is not null && layer.Fields.TryAdd(name, type)
            );
        }
        layer.Repeated.UnionWith(packet.GetStrings());
        for (int left = packet.GetCount(); left > 0; left--)
        {
            var kind = packet.GetChoice<DoubtKind>();
            layer.Doubts.Add(
                new Doubt(kind, packet.Get<Point>(), packet.GetText(), packet.GetOptionalText(), packet.Get<double>())
            );
        }
        data.Layer = layer;
    }

    private static Func<int, double[]> ReadHeights(ref PacketReader packet, NetworkData data)
    {
        var starts = new int[data.RowCount + 1];
        for (int row = 0; row < data.RowCount; row++)
            starts[row + 1] = starts[row] + data.ShapeOfRow!(row)!.Length;
        double[] heights = packet.GetAll<double>(starts[^1]);
        return row => heights[starts[row]..starts[row + 1]];
    }
}
