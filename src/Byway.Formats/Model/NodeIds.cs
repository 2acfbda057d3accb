using System.Globalization;
using System.Text;

namespace Byway.Formats;

/// <summary>What the file calls each node: any text, or consecutive numbers, which take no memory.</summary>
internal sealed class NodeIds
{
    private readonly TextSet? _texts;
    private readonly int _first;
    private readonly int _count;

    /// <summary>No nodes yet. They are numbered as they are added.</summary>
    public NodeIds() => _texts = new TextSet();

    /// <summary>Node v has the v-th id.</summary>
    public NodeIds(TextSet ids) => _texts = ids;

    /// <summary>Node v is called <paramref name="first"/> + v.</summary>
    public NodeIds(int first, int count)
    {
        _first = first;
        _count = count;
    }

    public int Count => _texts?.Count ?? _count;

    /// <summary>Null if the ids are consecutive numbers.</summary>
    public TextList? Texts => _texts?.Texts;

    /// <summary>The first of those numbers.</summary>
    public int First => _first;

    public string this[int node] =>
        _texts is null ? (_first + node).ToString(CultureInfo.InvariantCulture) : _texts[node].Decoded();

    /// <summary>The node with this id, which is added if it is new.</summary>
    public int Add(ReadOnlySpan<byte> id)
    {
        int node = _texts!.Add(id);
        return node < Graph.MaxNodes
            ? node
            : throw new LimitException($"there are more nodes than the limit of {Graph.MaxNodes}");
    }

    /// <summary>The node, or -1.</summary>
    public int Find(ReadOnlySpan<byte> id) =>
        _texts is null ? IndexOfNumber(WholeIds.WithoutDecimals(id), _first, _count) : WholeIds.Find(_texts, id);

    /// <inheritdoc cref="Find(ReadOnlySpan{byte})"/>
    public int Find(string id) => Find(Encoding.UTF8.GetBytes(id));

    /// <summary>The place of an id among consecutive numbers, or -1. Ids are text, so 007 is not 7.</summary>
    public static int IndexOfNumber(ReadOnlySpan<byte> id, int first, int count) =>
        id.TryCount(out long number) && (id[0] != '0' || id.Length == 1) && number >= first && number - first < count
            ? (int)(number - first)
            : -1;
}
