using System.Globalization;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>
/// Places with names and columns: a GIS layer of points, or a table with coordinates or a column of nodes.
/// </summary>
internal sealed class PointLayer
{
    private readonly Column? _names;
    private readonly Column? _nodes;

    /// <exception cref="NetworkFormatException">It has neither points nor nodes.</exception>
    public PointLayer(LayerFile file)
    {
        File = file;
        _nodes = file.Columns.FindAny("node", "node_id");
        _names = file.Columns.FindAny("name", "label", "id") ?? FirstOfWords();
        if (_nodes is not null)
            return;
        if (file is { Format: "wkt", Layer.Shapes.PartCount: 0 })
        {
            throw new NetworkFormatException(
                file.Name,
                $"no row gives a place. That takes the columns \"lat\" and \"lon\", \"x\" and \"y\", or \"node\". "
                    + $"The columns are {file.ListedColumns}"
            );
        }
        file.Demand(PartKind.Point);
    }

    /// <summary>Has the columns, the notes on reading, and the words for an error about one place.</summary>
    public LayerFile File { get; }

    public int Count => File.Layer.Count;

    public bool HasNames => _names is not null;

    /// <param name="path">A path such as <c>town.gpkg#clinics</c> names a layer.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static PointLayer Read(string path, CancellationToken cancellation) =>
        new(Input.Read(path, input => LayerFile.Read(input, new LayerWish(PartKind.Point, input.Part)), cancellation));

    /// <summary>Null if it has none.</summary>
    public string? NameOf(int place) => _names?.Text(place);

    /// <summary>
    /// Per place, what <see cref="Network.WithPlaces"/> and <see cref="Network.FindNode"/> take for it.
    /// </summary>
    /// <param name="network">Before or after its roads are divided.</param>
    /// <param name="note">Is told what was assumed.</param>
    /// <exception cref="NetworkFormatException">
    /// A feature is not one point, or its system cannot be converted.
    /// </exception>
    public string[] NodeNames(Network network, Action<Message> note)
    {
        var places = Enumerable.Range(0, Count);
        var nameOf = places.All(place => IsGivenByNode(place, network)) ? null : Namer(network, note);
        return [.. places.Select(place => IsGivenByNode(place, network) ? _nodes!.Text(place)! : nameOf!(place))];
    }

    /// <summary>
    /// Where each place itself lies, in the network's system; null for one that is given by its node.
    /// </summary>
    /// <remarks>What this assumes, <see cref="NodeNames"/> has noted.</remarks>
    public Point?[] PointsIn(Network network)
    {
        Func<Point, Point>? convert = null;
        Point? Converted(int place)
        {
            if (IsGivenByNode(place, network))
                return null;
            convert ??= SystemPair.Converter(
                File,
                File.SystemBeside(network, _ => { }),
                network,
                isToNetwork: true,
                _ => { }
            );
            return convert(PointOf(place));
        }
        return [.. Enumerable.Range(0, Count).Select(Converted)];
    }

    /// <summary>For a column of counts such as 1,200, whose notation only the coordinates show.</summary>
    public void SettleThousands(Column counts)
    {
        if (counts is TextColumn cells && Coordinates.ColumnsIn(File.Columns) is (TextColumn x, TextColumn y))
            cells.SettleThousandsBy(x, y);
    }

    /// <summary>A column such as "village" or "hospital": one of texts that mostly differ.</summary>
    private Column? FirstOfWords() =>
        File
            .Layer.Fields.Where(field => field.Type == FieldType.Text)
            .Select(field => (Column)field.Cells)
            .Where(column => column != _nodes && !column.IsNumeric(Count))
            .FirstOrDefault(column => 2 * Enumerable.Range(0, Count).Select(column.Text).Distinct().Count() > Count);

    /// <summary>A layer's nodes are numbered anew whenever its lines change, so beside one a point says more.</summary>
    private bool IsGivenByNode(int place, Network network)
    {
        bool hasPoint = File.Layer.Shapes.FirstPart(place + 1) > File.Layer.Shapes.FirstPart(place);
        return _nodes?.Has(place) == true && !(hasPoint && network.Data.Layer is not null);
    }

    private Func<int, string> Namer(Network network, Action<Message> note)
    {
        var own = network.Data.Coordinates?.System;
        var system = File.SystemBeside(network, note);
        if (system.To(CoordinateSystem.Wgs84) is { } toDegrees && (own is null || network.ToDegrees is not null))
        {
            if (own?.IsSameAs(system) != true)
                SystemPair.NoteShift(system, own ?? CoordinateSystem.Wgs84, note);
            return place =>
                toDegrees(PointOf(place)) is { CouldBeDegrees: true } degrees
                    ? string.Create(CultureInfo.InvariantCulture, $"@{degrees.Y:0.#########},{degrees.X:0.#########}")
                    : throw File.Error(place, $"the point lies beyond the reach of {system}. Check the layer's system");
        }

        var toOwn = SystemPair.Converter(File, system, network, isToNetwork: true, note);
        var snapper = network.LineSnapper!;
        return place =>
        {
            var landing = toOwn(PointOf(place)) is { IsKnown: true } point ? snapper.NearestInOwnSystem(point) : null;
            if (landing is null || !(landing.Kilometres <= snapper.ReachKilometres))
            {
                throw File.Error(
                    place,
                    $"the point lies far from every line of {network.Name}. Move it, or check the layer's system"
                );
            }
            if (landing.Kilometres > Network.NotableKilometres)
                note($"{File.Locate(place)} is {Snapper.Distance(landing.Kilometres)} from the nearest road.");
            return landing.Cut?.Id ?? network.NodeId(landing.Node);
        };
    }

    private Point PointOf(int place)
    {
        var shapes = File.Layer.Shapes;
        int part = shapes.FirstPart(place);
        return (shapes.FirstPart(place + 1) - part) switch
        {
            0 => throw File.Error(place, "it has no point. Give it one, or delete it"),
            1 when shapes.KindOf(part) == PartKind.Point => shapes.PointsOf(part)[0],
            _ => throw File.Error(place, "it is not one point. Make it one, as \"Centroids\" in QGIS does"),
        };
    }
}
