namespace Byway.Formats;

/// <summary>Collects features for a GeoPackage or a Parquet file, whose columns are declared before any row.</summary>
internal sealed class LayerFeatures(Network network, Stream stream, bool isGeoPackage) : FeatureWriter(network)
{
    private readonly OrderedDictionary<string, Draft> _layers = [];
    private readonly string? _credit = network.Attribution;

    public override bool HasLayers => isGeoPackage;

    public override void Finish(string emptyLayer)
    {
        Layer[] layers =
            _layers.Count == 0 ? [DraftOf(emptyLayer).Layer] : [.. _layers.Values.Select(draft => draft.Layer)];
        try
        {
            if (isGeoPackage)
                GeoPackageWriter.Write(layers, _credit, stream);
            else
                GeoParquetWriter.Write(layers[0], _credit, stream);
        }
        catch (GisException fault)
        {
            throw new IOException($"{fault.Message}.", fault);
        }
    }

    protected override void Write(
        string layer,
        IReadOnlyList<Point> points,
        double[]? heights,
        IEnumerable<(string Name, object? Value)> properties
    )
    {
        var draft = DraftOf(layer);
        foreach (var (name, value) in properties)
            draft.Set(name, value);
        var shapes = draft.Layer.Shapes;
        // A route that goes nowhere is a line all the same, since a layer has one kind of geometry.
        bool isLine = points.Count > 1 || layer == RouteLayer;
        for (int at = 0; at < (points.Count == 1 && isLine ? 2 : points.Count); at++)
            shapes.AddPoint(points[Math.Min(at, points.Count - 1)], heights?[at] ?? double.NaN);
        shapes.EndPart(isLine ? PartKind.Line : PartKind.Point);
        shapes.EndFeature();
    }

    private Draft DraftOf(string layer)
    {
        string name = isGeoPackage ? layer : "";
        if (!_layers.TryGetValue(name, out var draft))
        {
            _layers[name] = draft = new Draft(
                new Layer(field => new TextColumn(field)) { Name = name, System = Shapes.Coordinates.KnownSystem }
            );
        }
        return draft;
    }

    /// <summary>A layer whose fields are added and typed as their values arrive.</summary>
    private sealed record Draft(Layer Layer)
    {
        private readonly Dictionary<string, LayerField> _fields = [];
        private readonly HashSet<LayerField> _untyped = [];

        public void Set(string name, object? value)
        {
            if (!_fields.TryGetValue(name, out var field))
                _untyped.Add(_fields[name] = field = Layer.AddField(Layer.FreeName(name), FieldType.Text));
            if (Typed(value) is not var (type, text))
                return;
            if (_untyped.Remove(field))
                field.Type = type;
            field.Admit(type);
            field.SetText(Layer.Count, text);
        }

        /// <summary>Infinity is no value, as in JSON. A list is spelt as an option takes it.</summary>
        private static TypedCell? Typed(object? value) =>
            value switch
            {
                TypedCell cell => cell,
                string text => new(FieldType.Text, text),
                Length number => new(FieldType.Real, number.IsFinite ? number.ToString() : null),
                bool truth => new(FieldType.Boolean, truth ? "true" : "false"),
                string[] items => new(
                    FieldType.Text,
                    string.Join(
                        ',',
                        items.Select(item => item.AsSpan().ContainsAny(",\"") ? CsvText.Quoted(item) : item)
                    )
                ),
                _ => null,
            };
    }
}
