using Byway.Primitives;

namespace Byway.Formats;

public sealed partial class Network
{
    /// <summary>Writes the network as <c>byway convert</c> does. A failure leaves any earlier file whole.</summary>
    /// <param name="path">
    /// Its extension chooses the format: <c>.csv</c>, <c>.graphml</c>, <c>.geojson</c>, <c>.gpkg</c>,
    /// <c>.parquet</c>, <c>.gr</c>, <c>.dimacs</c> or <c>.co</c>, each perhaps with <c>.gz</c>.
    /// </param>
    /// <returns>What the format does not keep, in sentences.</returns>
    /// <exception cref="BywayException">The extension is none of those, or the file cannot be written.</exception>
    public IReadOnlyList<string> Save(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Save(path, CancellationToken.None).ConvertAll(loss => loss.ToString());
    }

    /// <summary>Builds the graph's index, and stores the network with it as <c>byway prepare</c> does.</summary>
    /// <param name="path">A file that <see cref="Load"/> reads. A failure leaves any earlier one whole.</param>
    /// <param name="options">Only the threads and the cancellation count.</param>
    /// <exception cref="BywayException">The file cannot be written, or would take more than 2 GB.</exception>
    public void SavePrepared(string path, QueryOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        AtomicFile.CheckDestination(path);
        _ = Graph.Prepare(options);
        AtomicFile.Write(path, stream => PreparedFile.Write(this, Graph, stream));
    }

    /// <summary>As <see cref="Save(string)"/>, before the options in the sentences are spelt.</summary>
    internal List<Message> Save(string path, CancellationToken cancellation) => Save(path, new(), cancellation);

    /// <summary>The same for a graph that was derived from this network's.</summary>
    internal List<Message> Save(string path, Amendments amendments, CancellationToken cancellation)
    {
        if (NetworkWriter.ExtensionOf(path) is null)
        {
            string known = string.Join(", ", NetworkWriter.Extensions);
            throw new BywayException($"{path}: the extension chooses the format, and must be one of {known}.");
        }
        AtomicFile.CheckDestination(path);
        var export = new Export(this, amendments);
        AtomicFile.Write(path, stream => NetworkWriter.Write(export, path, stream, cancellation));
        return export.Losses;
    }
}
