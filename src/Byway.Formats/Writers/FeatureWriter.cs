using Byway.Primitives;

namespace Byway.Formats;

/// <summary>Writes points and lines about a network as a map, in the network's own coordinate system.</summary>
/// <remarks>
/// The value of a property is a string, a <see cref="Length"/>, a bool, an array of strings, a <see cref="TypedCell"/>
/// or null.
/// </remarks>
internal abstract class FeatureWriter(Network network) : IDisposable
{
    /// <summary>Only a GeoPackage has layers. The others put all features into one.</summary>
    public static readonly string[] Extensions = [".geojson", ".gpkg", ".parquet"];

    public const string LinkLayer = "links";
    public const string RouteLayer = "routes";
    public const string NodeLayer = "nodes";

    private readonly List<Message> _notes = [];

    /// <exception cref="BywayException">The network has no coordinates.</exception>
    public EdgeShapes Shapes { get; } = new(network);

    /// <summary>Sentences about the names that had to change.</summary>
    public IReadOnlyList<Message> Notes => _notes;

    public virtual bool HasLayers => false;

    private OwnColumns EdgeColumns => field ??= new OwnColumns(FieldsOf(network.Data), _notes.Add, "name");

    /// <param name="extension">One of <see cref="Extensions"/>.</param>
    /// <param name="network">It has coordinates.</param>
    /// <param name="stream">It is left open.</param>
    public static FeatureWriter For(string extension, Network network, Stream stream) =>
        extension == ".geojson"
            ? new GeoJsonFeatures(network, stream)
            : new LayerFeatures(network, stream, isGeoPackage: extension == ".gpkg");

    /// <summary>What a reader of a map of this network should know, in sentences.</summary>
    public static IEnumerable<Message> Caveats(Network network, string extension)
    {
        var coordinates = new EdgeShapes(network).Coordinates;
        if (coordinates.KnownSystem is not { } system)
        {
            string expected = extension == ".geojson" ? ", which GeoJSON expects" : "";
            yield return $"The coordinates are not longitudes and latitudes{expected}. "
                + "They are written as they are: set their reference system in your GIS.";
        }
        else if (extension == ".geojson" && GeoJsonFeatures.NameOf(system) is not null)
        {
            yield return $"The GeoJSON is in the layer's own system, {system}. "
                + $"A GIS reads that, but most web maps do not.";
        }
        if (network.NodeCount - coordinates.KnownCount is > 0 and int unknown)
        {
            yield return $"{unknown} of the nodes have no coordinates, "
                + "so they and their edges are missing from the map.";
        }
    }

    /// <param name="layer">Its features are all points or all lines.</param>
    /// <param name="points">One makes a point, more make a line, and none a feature without a geometry.</param>
    /// <param name="properties">Of the feature.</param>
    public void Write(
        string layer,
        IReadOnlyList<Point>? points,
        IEnumerable<(string Name, object? Value)> properties
    ) => Write(layer, points is [{ IsKnown: false }] ? [] : points ?? [], heights: null, properties);

    /// <summary>An edge from the node at which it is entered, with these properties and no others.</summary>
    public void WriteEdge(string layer, int edge, int enteredAt, IEnumerable<(string Name, object? Value)> properties)
    {
        int row = network.Edges.RowOf(edge);
        var points = Shapes.Of(edge, enteredAt) ?? [];
        double[]? heights = network.Data.Layer?.HeightsOfRow?.Invoke(row);
        if (heights is not null && !points.SequenceEqual(network.Data.ShapeOfRow!(row)!))
            Array.Reverse(heights);
        Write(layer, points, heights, properties);
    }

    /// <summary>
    /// The results for an edge, after the id and the columns of the feature that it was cut from, if any.
    /// </summary>
    public IEnumerable<(string Name, object? Value)> OnFeature(
        int edge,
        IEnumerable<(string Name, object? Value)> results
    )
    {
        int row = network.Edges.RowOf(edge);
        if (network.Data.Layer is { IdColumn: null } layer)
            results = results.Prepend(("feature", layer.FeatureId(row)));
        return EdgeColumns.Before(row, results);
    }

    /// <summary>The columns of a layer that accompanies the network, for results to be written beside.</summary>
    /// <param name="file">The layer.</param>
    /// <param name="repeats">See <see cref="OwnColumns"/>.</param>
    public OwnColumns ColumnsOf(LayerFile file, params string[] repeats) =>
        new(
            [.. file.Layer.Fields.Select(each => (each.Name, (Column)each.Cells, each.Type))],
            note => _notes.Add($"{file.Name}: {note}"),
            repeats
        );

    /// <summary>Completes the file.</summary>
    /// <param name="emptyLayer">The name of the layer that a file without features has.</param>
    public abstract void Finish(string emptyLayer);

    public virtual void Dispose() { }

    /// <param name="layer">As for the public methods.</param>
    /// <param name="points">They are known.</param>
    /// <param name="heights">Per point, or null.</param>
    /// <param name="properties">Of the feature.</param>
    protected abstract void Write(
        string layer,
        IReadOnlyList<Point> points,
        double[]? heights,
        IEnumerable<(string Name, object? Value)> properties
    );

    private static (string, Column, FieldType)[] FieldsOf(NetworkData data) =>
        [.. data.Layer?.Fields.Select(field => (field.Key, data.Columns.Find(field.Key)!, field.Value)) ?? []];
}
