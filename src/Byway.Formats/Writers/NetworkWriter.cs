using System.IO.Compression;
using System.Text;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>Writes a network in the format that a file's name asks for.</summary>
internal static class NetworkWriter
{
    /// <summary>Any of them may be followed by <c>.gz</c>.</summary>
    public static readonly string[] Extensions =
    [
        ".csv",
        ".gr",
        ".dimacs",
        ".co",
        ".graphml",
        .. FeatureWriter.Extensions,
    ];

    /// <summary>The extension that chooses the format, in lower case; null if there is none such.</summary>
    public static string? ExtensionOf(string name) =>
        Array.Find(Extensions, extension =>
            name.EndsWith(IsGzipped(name) ? extension + ".gz" : extension, StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>Returns sentences about what the format does not keep.</summary>
    public static List<Message> Write(
        Network network,
        string name,
        Stream stream,
        CancellationToken cancellation = default
    )
    {
        var export = new Export(network, new Amendments());
        Write(export, name, stream, cancellation);
        return export.Losses;
    }

    /// <summary>Adds to the export's losses.</summary>
    public static void Write(Export export, string name, Stream stream, CancellationToken cancellation)
    {
        // A map's shapes follow from its ways, whose ids are kept.
        if (
            export.Network.Data is { ShapeOfRow: not null, Map: null }
            && !FeatureWriter.Extensions.Contains(ExtensionOf(name))
        )
        {
            export.Losses.Add("The edges' shapes were left out. A .geojson file keeps them.");
        }
        if (
            export.Network.Data.Coordinates?.System is { IsGeographic: false } system
            && !FeatureWriter.Extensions.Contains(ExtensionOf(name))
        )
        {
            export.Losses.Add($"The new file does not say that its coordinates are in {system}.");
        }
        using var packed = IsGzipped(name) ? new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true) : null;
        using var writer = TextOn(packed ?? stream);
        switch (ExtensionOf(name))
        {
            case ".csv":
                CsvWriter.Write(export, writer, cancellation);
                break;
            case ".gr" or ".dimacs":
                DimacsWriter.WriteArcs(export, writer, cancellation);
                break;
            case ".co":
                DimacsWriter.WriteCoordinates(export, writer, cancellation);
                break;
            case ".graphml":
                GraphMLWriter.Write(export, writer, cancellation);
                break;
            case { } extension:
                MapWriter.Write(export, extension, packed ?? stream, cancellation);
                break;
            default:
                throw new ArgumentException("The name has none of the extensions.", nameof(name));
        }
    }

    /// <summary>UTF-8 without a byte-order mark. It leaves the stream open.</summary>
    public static StreamWriter TextOn(Stream stream) => new(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);

    private static bool IsGzipped(string name) => name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
}
