using System.IO.Compression;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>One layer of a GIS file in any format, with the words to speak of its features.</summary>
internal sealed class LayerFile
{
    private readonly Input _input;
    private readonly LayerReading _reading;
    private Func<int, string>? _lineOf;

    private LayerFile(Input input, LayerWish wish)
    {
        _input = input;
        Name = input.Name;
        Layer = new Layer(Columns.AddText, name => new TextColumn(name));
        _reading = new LayerReading(
            Layer,
            entries => wish.Choose(input, entries, Layer.Notes),
            (packed, unpacked) => Unpacker.CheckExpansion(Name, packed, unpacked),
            input.Cancellation
        );
    }

    /// <summary>What messages call the file.</summary>
    public string Name { get; }

    public Layer Layer { get; }

    /// <summary>As <c>--format</c> calls it.</summary>
    public string Format { get; private set; } = "";

    /// <summary>The features' attributes.</summary>
    public ColumnSet Columns { get; } = new();

    /// <summary>The name that was wished for, if it is that of no layer or sheet; else null.</summary>
    public string? UnusedPart { get; private set; }

    /// <summary>Their names, for a message.</summary>
    public string ListedColumns => Columns.Select(column => column.Name.Quoted()).Listed(30);

    /// <summary>What messages call each feature. Null calls it by its position, from 1.</summary>
    public Column? Ids { get; set; }

    /// <summary>The format of a file that can only be a layer; else null.</summary>
    public static string? FormatOf(Input input)
    {
        if (input.Archive is { } archive)
            return ShapefileReader.EntriesIn(archive, ".shp").Count > 0 ? "shapefile" : "geopackage";
        if (GeoPackageReader.Recognises(input.Head))
            return "geopackage";
        if (ShapefileReader.Recognises(input.Head))
            return "shapefile";
        if (GeoParquetReader.Recognises(input.Head))
            return "geoparquet";
        return GeoJsonReader.Recognises(input.HeadText) ? "geojson" : null;
    }

    /// <summary>True for those formats, and for a table with a column of geometries.</summary>
    public static bool Recognises(Input input) => FormatOf(input) is not null || TableLayer.HasGeometry(input);

    /// <summary>A file in none of those formats is read as a table.</summary>
    public static LayerFile Read(Input input, LayerWish wish)
    {
        var file = new LayerFile(input, wish) { Format = FormatOf(input) ?? "wkt" };
        try
        {
            file.ReadFeatures();
        }
        catch (GisException fault)
        {
            string place = fault.IsOfFeature ? file.Locate(file.Layer.Count) : file.Name;
            throw new NetworkFormatException(place, fault.Message, fault);
        }
        catch (InvalidDataException damage)
        {
            throw new NetworkFormatException(file.Name, "the zip archive is damaged or cut short", damage);
        }
        file.Complete();
        bool isUsed = input.IsWorkbook || string.Equals(wish.Name, file.Layer.Name, StringComparison.OrdinalIgnoreCase);
        file.UnusedPart = isUsed ? null : wish.Name;
        if (file.UnusedPart is { } name && !wish.MayNameFeatures)
        {
            throw input.Error(
                $"a file of this kind has only one layer, so there is no layer {name.Quoted()} to choose"
            );
        }
        return file;
    }

    public string IdOf(int feature) => Ids?.Text(feature) ?? $"{feature + 1}";

    /// <summary>"roads.gpkg, feature 12", or the file and the line.</summary>
    public string Locate(int feature) => _lineOf?.Invoke(feature) ?? $"{Name}, feature {IdOf(feature).Shortened(80)}";

    public NetworkFormatException Error(int feature, Message cause, Exception? inner = null) =>
        new(Locate(feature), cause, inner);

    /// <summary>Refuses a layer that has no part of this kind, and says what it has.</summary>
    public void Demand(PartKind kind)
    {
        if (Layer.Shapes.Has(kind))
            return;
        string others = string.Join(" and ", LayerWish.Kinds.Where(Layer.Shapes.Has).Select(LayerWish.Plural));
        string content =
            Layer.Count == 0 ? "It is empty"
            : others is "" ? "Its features have no shapes"
            : $"It holds {others}";
        string subject = Layer.Name is { } name ? $"layer {name.Quoted()}" : "the layer";
        string plural = LayerWish.Plural(kind);
        throw new NetworkFormatException(Name, $"{subject} has no {plural}. {content}. Give a layer of {plural} here");
    }

    /// <summary>What the coordinates are in. Those of a table that does not say are degrees if they can be.</summary>
    /// <param name="cure">A sentence, without its full stop, on how the user can name a system.</param>
    /// <exception cref="NetworkFormatException">The file does not say, or its coordinates belie it.</exception>
    public CoordinateSystem SystemOrRefuse(Message cure)
    {
        int outlier = FeatureWhere(point => !point.CouldBeDegrees);
        if (Layer.System is null && Format == "wkt" && outlier < 0)
            return CoordinateSystem.Wgs84;
        if (Layer.System is not { } system)
        {
            string lack =
                Format == "shapefile"
                    ? "its .prj file is missing or unreadable, so its coordinate system is not known"
                    : "it does not say what its coordinate system is";
            throw new NetworkFormatException(Name, $"{lack}. {cure}");
        }
        if (system.IsGeographic && system.Ellipsoid is not null && outlier >= 0)
        {
            throw Error(
                outlier,
                $"its coordinates are no longitudes and latitudes, as they must be in {system}. {cure}"
            );
        }
        return system;
    }

    private void ReadFeatures()
    {
        switch (Format)
        {
            case "geopackage":
                ReadGeoPackage();
                break;
            case "shapefile":
                ShapefileReader.Read(ShapefileParts(), _input.Encoding, _reading);
                break;
            case "geoparquet":
                GeoParquetReader.Read(_input.ReadToEnd(), _reading);
                break;
            case "geojson":
                new GeoJsonReader(_reading).Read(_input.ReadTextToEnd());
                break;
            default:
                var table = TableLayer.Read(_input);
                _lineOf = table.Locate;
                TableLayer.Fill(Layer, table, Columns, prj: Beside(".prj"));
                break;
        }
    }

    private void ReadGeoPackage()
    {
        if (_input is { Path: { } path, Size: { } size, Archive: null })
        {
            using var file = Database.Open(path, _input.Head, _input.Cancellation);
            GeoPackageReader.Read(file, size, _reading);
            return;
        }
        var entries = _input.Archive is { } archive ? ShapefileReader.EntriesIn(archive, ".gpkg") : [];
        if (entries.Count > 1)
            throw _input.Error("the archive holds several GeoPackages. Unpack it");
        var bytes = entries is [var entry] ? Unpack(entry) : _input.ReadToEnd();
        using var image = Database.Open(bytes, _input.Cancellation);
        GeoPackageReader.Read(image, bytes.Count, _reading);
    }

    /// <summary>Gives the bytes of each of the Shapefile's files by its extension.</summary>
    private Func<string, ArraySegment<byte>?> ShapefileParts()
    {
        if (_input.Archive is not { } archive)
        {
            if (_input.Path?.EndsWith(".shx", StringComparison.OrdinalIgnoreCase) == true)
                throw _input.Error("this is a Shapefile's index. Name its .shp file");
            return extension => extension == ".shp" ? _input.ReadToEnd() : Beside(extension);
        }

        var shapes = ShapefileReader.EntriesIn(archive, ".shp");
        bool namesRepeat = shapes.DistinctBy(entry => entry.Name).Count() < shapes.Count;
        var entries = shapes.ConvertAll(entry => new LayerEntry(
            (namesRepeat ? entry.FullName : entry.Name)[..^4],
            KindOf(entry)
        ));
        var chosen = _reading.Choose(entries);
        Layer.Name = chosen.Name;
        string stem = shapes[entries.IndexOf(chosen)].FullName[..^4];
        ZipArchiveEntry? Find(string extension) =>
            archive.Entries.FirstOrDefault(entry =>
                entry.FullName.Equals(stem + extension, StringComparison.OrdinalIgnoreCase)
            );
        return extension => Find(extension) is { } entry ? Unpack(entry) : (ArraySegment<byte>?)null;

        static PartKind? KindOf(ZipArchiveEntry entry)
        {
            using var content = entry.Open();
            var head = new byte[64];
            return ShapefileReader.KindOf(
                head.AsSpan(0, content.ReadAtLeast(head, head.Length, throwOnEndOfStream: false))
            );
        }
    }

    // The library stops at the size that an entry declares, so that size can be trusted.
    private ArraySegment<byte> Unpack(ZipArchiveEntry entry)
    {
        Unpacker.CheckExpansion(Name, _input.Content.BytesRead, entry.Length);
        using var content = entry.Open();
        var bytes = Input.ReadToEnd(content, entry.Length);
        return bytes.Count == entry.Length ? bytes : throw new InvalidDataException();
    }

    /// <summary>The file of the same name with this extension, in either letter case; null if there is none.</summary>
    private ArraySegment<byte>? Beside(string extension)
    {
        string[] paths =
        [
            .. new[] { extension, extension.ToUpperInvariant() }
                .Select(each => Path.ChangeExtension(_input.Path, each))
                .OfType<string>(),
        ];
        if (Array.Find(paths, File.Exists) is not { } path)
            return null;
        return Input.Read(path, input => input.ReadToEnd(), _input.Cancellation, mayBeEmpty: true);
    }

    private void Complete()
    {
        Ids = (Column?)Layer.Keys?.Cells;
        foreach (var field in Layer.Fields.Where(_ => Format != "wkt"))
            ((TextColumn)field.Cells).CommaHint = field.Type == FieldType.Text ? CommaHint.Possible : CommaHint.Never;
        if (FeatureWhere(point => !point.IsKnown) is >= 0 and int feature)
            throw Error(feature, "a coordinate of its shape is no finite number. Mend or delete the feature");
    }

    /// <summary>The first that has such a point, or -1.</summary>
    private int FeatureWhere(Predicate<Point> isSought)
    {
        var shapes = Layer.Shapes;
        var points = shapes.Points;
        int at = 0;
        while (at < points.Length && !isSought(points[at]))
            at++;
        return at == points.Length ? -1 : shapes.FeatureOfPoint(at);
    }
}
