using Byway.Primitives;

namespace Byway.Formats;

/// <summary>Areas with names and columns, such as floods, and the edges that each closes.</summary>
/// <remarks>
/// An edge that touches a polygon is closed by it, unless it is a bridge or a tunnel. It belongs to one thread.
/// </remarks>
internal sealed class PolygonLayer
{
    private readonly PolygonIndex _index = new();
    private readonly Column? _names;

    /// <param name="file">
    /// The layer. If its path names something that is no layer, only the features so called count.
    /// </param>
    /// <exception cref="NetworkFormatException">A feature has no polygon, or one that is invalid.</exception>
    public PolygonLayer(LayerFile file)
    {
        string? only = file.UnusedPart;
        File = file;
        _names = file.Columns.FindAny("scenario", "name");
        file.Demand(PartKind.Shell);
        var all = Enumerable.Range(0, file.Layer.Count);
        Features =
        [
            .. all.Where(feature => only is null || only.Equals(NameOf(feature), StringComparison.OrdinalIgnoreCase)),
        ];
        if (Features.Length == 0)
        {
            string names = all.Select(NameOf).OfType<string>().Distinct().Select(name => name.Quoted()).Listed();
            string known = names is ""
                ? "The polygons have no column \"scenario\" or \"name\""
                : $"The polygons are called {names}";
            throw new NetworkFormatException(file.Name, $"no layer or polygon is called {only!.Quoted()}. {known}");
        }
        Array.ForEach(Features, Add);
    }

    /// <summary>Has the columns, the notes on reading, and the words for an error about one feature.</summary>
    public LayerFile File { get; }

    /// <summary>Those of the file's that count, in its order.</summary>
    public int[] Features { get; }

    /// <param name="path">
    /// A path such as <c>floods.gpkg#10-year</c> names a layer, or else some of the features.
    /// </param>
    /// <param name="cancellation">Stops the reading.</param>
    public static PolygonLayer Read(string path, CancellationToken cancellation) =>
        Input.Read(path, input => new PolygonLayer(LayerFile.Read(input, Wish(input))), cancellation);

    /// <summary>For a caller who looks at the file first, since it may be something else.</summary>
    public static LayerWish Wish(Input input) => new(PartKind.Shell, input.Part) { MayNameFeatures = true };

    /// <summary>From the column "scenario" or "name"; null if it has none. Several features may share one.</summary>
    public string? NameOf(int feature) => _names?.Text(feature);

    /// <summary>Every edge that touches a feature, with that feature, in the order of the edges.</summary>
    /// <param name="network">After any places have divided its roads.</param>
    /// <param name="note">Is told what was assumed.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <exception cref="NetworkFormatException">The two systems cannot be brought together.</exception>
    public List<Touch> Touches(Network network, Action<Message> note, CancellationToken cancellation)
    {
        // A polygon's sides may be long, and are straight only in its own system.
        var convert = SystemPair.Converter(File, File.SystemBeside(network, note), network, isToNetwork: false, note);
        var shapes = new EdgeShapes(network);
        var structures = new Structures(network.Data.Columns);
        var touches = new List<Touch>();
        int nowhere = 0;
        for (int edge = 0; edge < network.EdgeCount; edge++)
        {
            cancellation.ThrowIfCancellationRequested();
            var line = Array.ConvertAll(shapes.Of(edge, network.Edges.From[edge]) ?? [], point => convert(point));
            if (line.Length == 0 || !Array.TrueForAll(line, point => point.IsKnown))
            {
                nowhere++;
                continue;
            }
            foreach (int feature in _index.Touching(line))
            {
                touches.Add(
                    new Touch(edge, feature, IsBridgeOrTunnel: structures.LevelOf(network.Edges.RowOf(edge)) != 0)
                );
            }
        }
        if (nowhere > 0)
        {
            note(
                $"The edges that have no place in the system of {File.Name} ({nowhere:N0}) count as outside its "
                    + $"polygons."
            );
        }
        if (!structures.AreKnown && touches.Count > 0)
            note($"{network.Name} has no column \"bridge\" or \"tunnel\", so no edge counts as one.");
        return touches;
    }

    private void Add(int feature)
    {
        var shapes = File.Layer.Shapes;
        var parts = Enumerable.Range(
            shapes.FirstPart(feature),
            shapes.FirstPart(feature + 1) - shapes.FirstPart(feature)
        );
        if (!parts.Any(part => shapes.KindOf(part) == PartKind.Shell))
            throw File.Error(feature, "it has no polygon. Give it one, as \"Buffer\" in QGIS does, or delete it");
        try
        {
            _index.Add(shapes, feature);
        }
        catch (GisException fault)
        {
            throw File.Error(feature, fault.Message, fault);
        }
    }
}

/// <summary>An edge, and a feature whose polygon has a point in common with it.</summary>
internal readonly record struct Touch(int Edge, int Feature, bool IsBridgeOrTunnel);
