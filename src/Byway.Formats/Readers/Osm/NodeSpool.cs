using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Byway.Formats;

/// <summary>A node's place, in OpenStreetMap's own unit.</summary>
internal readonly record struct OsmNode(long Id, int Latitude, int Longitude)
{
    public const double PerDegree = 1e7;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Clamped(long angle) => (int)Math.Clamp(angle, -int.MaxValue, int.MaxValue);
}

internal interface INodeSink
{
    void Add(OsmNode node);

    /// <summary>False if the node is known to lie on no road, so that its tags need not be read.</summary>
    bool MayNeed(long id);

    /// <summary>Adds to what is known of a node. Its place may come before or after, and more than once.</summary>
    void Mark(long id, NodeFeatures features);
}

/// <summary>
/// Keeps the nodes of a file that can be read only once, until it is known which lie on roads. Many go to a temporary
/// file.
/// </summary>
internal sealed class NodeSpool(int mostInMemory = 1 << 20) : INodeSink, IDisposable
{
    // In place of a latitude, it shows that the longitude holds features. No node has it, since angles are clamped.
    private const int FeaturesFollow = int.MinValue;

    private readonly List<OsmNode> _nodes = [];
    private FileStream? _file;

    public void Add(OsmNode node)
    {
        if (_nodes.Count == mostInMemory)
        {
            (_file ??= CreateFile()).Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_nodes)));
            _nodes.Clear();
        }
        _nodes.Add(node);
    }

    public bool MayNeed(long id) => true;

    public void Mark(long id, NodeFeatures features) => Add(new OsmNode(id, FeaturesFollow, (int)features));

    /// <summary>Hands over every node, and forgets them.</summary>
    public void MoveTo(INodeSink sink, CancellationToken cancellation)
    {
        HandOver(sink);
        CollectionsMarshal.SetCount(_nodes, _file is null ? 0 : mostInMemory);
        _file?.Position = 0;
        while (_file is not null && _file.Position < _file.Length)
        {
            cancellation.ThrowIfCancellationRequested();
            _file.ReadExactly(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_nodes)));
            HandOver(sink);
        }
        Dispose();
    }

    public void Dispose()
    {
        _nodes.Clear();
        _nodes.TrimExcess();
        _file?.Dispose();
        _file = null;
    }

    private void HandOver(INodeSink sink)
    {
        foreach (var node in CollectionsMarshal.AsSpan(_nodes))
        {
            if (node.Latitude == FeaturesFollow)
                sink.Mark(node.Id, (NodeFeatures)node.Longitude);
            else
                sink.Add(node);
        }
    }

    private static FileStream CreateFile()
    {
        try
        {
            var file = new FileStream(
                Path.GetTempFileName(),
                FileMode.Open,
                FileAccess.ReadWrite,
                FileShare.Delete,
                bufferSize: 0
            );
            // It lives on without a name, so not even a killed process leaves it behind.
            File.Delete(file.Name);
            return file;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException(
                $"its nodes need a temporary file, and none can be made in {Path.GetTempPath()}. "
                    + "Set TMPDIR, or read a .osm.pbf file by its name",
                error
            );
        }
    }
}
