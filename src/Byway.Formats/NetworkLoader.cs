using Byway.Primitives;

namespace Byway.Formats;

/// <summary>From a file to a <see cref="Network"/>: recognises the format, and runs its reader.</summary>
internal static class NetworkLoader
{
    // In the order in which they are tried. A table has no mark of its own, so it comes last.
    private static readonly FileFormat[] Formats =
    [
        Layer("geopackage"),
        Layer("shapefile"),
        Layer("geoparquet"),
        Layer("geojson"),
        new("osm", OsmReader.Recognises, OsmReader.Read),
        new("graphml", input => XmlCursor.RootOf(input) == "graphml", (input, _) => GraphMLReader.Read(input)),
        new("sndlib-xml", input => XmlCursor.RootOf(input) == "network", (input, _) => SndlibXmlReader.Read(input)),
        new("tntp", TntpMetadata.IsAtStartOf, (input, _) => TntpReader.Read(input)),
        new("sndlib", SndlibTextReader.Recognises, (input, _) => SndlibTextReader.Read(input)),
        new("mtx", MatrixMarketReader.Recognises, MatrixMarketReader.Read),
        new("repetita", RepetitaReader.Recognises, (input, _) => RepetitaReader.Read(input)),
        new("dimacs", DimacsReader.Recognises, (input, _) => DimacsReader.Read(input)),
        new("gml", GmlReader.Recognises, (input, _) => GmlReader.Read(input)),
        new("metis", MetisSample.Recognises, MetisReader.Read),
        new("wkt", TableLayer.IsOfLines, LineLayerReader.Read),
        new("csv", MayBeTable, EdgeTableReader.Read),
        new("gmns", _ => false, EdgeTableReader.Read),
    ];

    public static IEnumerable<string> FormatNames =>
        Formats.Select(format => format.Name).Order(StringComparer.Ordinal);

    public static Network Load(string path, NetworkOptions options) =>
        Input.Read(Gmns.LinkTableIn(path) ?? path, input => Read(input, options), options.Cancellation);

    public static Network Read(Stream stream, string name, NetworkOptions options) =>
        Input.Read(stream, name, path: null, input => Read(input, options), options.Cancellation);

    /// <summary>The network of the data, with the coordinates and columns that the options name.</summary>
    public static Network WithSecondFiles(NetworkData data, NetworkOptions options)
    {
        if (data.Layer is not null && options.CoordinatesFile is not null)
        {
            throw new NetworkFormatException(
                data.Name,
                $"a layer has coordinates of its own, so it takes no {LoadOption.Coordinates}"
            );
        }
        if (options.CoordinatesFile is { } coordinates)
            Input.Read(coordinates, file => NodeFile.Join(file, data), options.Cancellation);
        if (options.ColumnsFile is { } columns)
        {
            Input.Read(
                columns,
                file => ColumnsFile.Join(file, data, allTwoWay: options.Directed == false),
                options.Cancellation
            );
        }

        return new Network(data, options);
    }

    private static Network Read(Input input, NetworkOptions options)
    {
        if (PreparedFile.Recognises(input))
            return Finished(PreparedFile.Read(input, options), input, options);
        var format = options.Format is { } name
            ? Array.Find(Formats, format => format.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw new BywayException(
                    $"No format {name.Quoted()}. The formats are {string.Join(", ", FormatNames)}."
                )
            : Array.Find(Formats, format => format.Recognises(input))!;
        if (format.Name != "osm")
            OsmReader.RefuseMapOptions(input, options);
        var data = format.Read(input, options);
        if (data.Layer is null)
            LineLayerReader.RefuseOptions(input, options);
        if (data.Format.Length == 0)
            data.Format = format.Name;
        if (options.Mode is not null && !data.HasUses)
        {
            throw input.Error(
                $"{LoadOption.Mode} needs a GMNS network whose links have allowed_uses"
                    + (data.Map is null ? ", and this file has none" : (Message)$". On a map, use {LoadOption.Profile}")
            );
        }
        if (data.RowCount == 0)
            data.Notes.Add("The file has no edges.");
        if (input.WasWindows1252)
            data.Notes.Add("The file is not UTF-8, so it was read as Windows-1252.");
        return Finished(WithSecondFiles(data, options), input, options);
    }

    private static Network Finished(Network network, Input input, NetworkOptions options)
    {
        string?[] paths = [input.Path, options.ColumnsFile, options.CoordinatesFile, options.SpeedsFile];
        Array.ForEach(paths, network.RecordFile);
        return network.WithPlaces(options.Junctions ?? []);
    }

    private static FileFormat Layer(string name) =>
        new(name, input => LayerFile.FormatOf(input) == name, LineLayerReader.Read);

    /// <summary>Refuses the formats that are known not to be read, since as tables they would be misread.</summary>
    private static bool MayBeTable(Input input)
    {
        if (XmlCursor.RootOf(input) is { } root)
        {
            throw input.Error(
                $"this is XML with the root element {root.Quoted()}, which is not GraphML, SNDlib or OpenStreetMap"
            );
        }

        if (input.Head.StartsWith("fgb\u0003"u8))
            throw input.Error("FlatGeobuf is not read. Save the layer as a GeoPackage");
        bool isJson =
            input.HeadText.Trimmed() is [(byte)'{' or (byte)'[', .. var rest]
            && rest.Trimmed() is [(byte)'"' or (byte)'{' or (byte)'[', ..];
        if (isJson)
        {
            throw input.Error("this JSON is no GeoJSON. Save the layer as GeoJSON, or the edges as a table");
        }

        var line = input.FirstLine("%#/"u8);
        var first = new WordReader(line).Next();
        if (
            first.Is("*vertices")
            || first.Is("*network")
            || (line.Contains((byte)'{') && (first.Is("digraph") || first.Is("strict") || first.Is("graph")))
        )
        {
            throw input.Error("Pajek and Graphviz files are not read. Save the network as GraphML or as an edge table");
        }

        return true;
    }

    private sealed record FileFormat(
        string Name,
        Func<Input, bool> Recognises,
        Func<Input, NetworkOptions, NetworkData> Read
    );
}
