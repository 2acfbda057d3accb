using Byway.Primitives;

namespace Byway.Formats;

/// <summary>
/// For formats that list their nodes, perhaps after the edges that use them. Nodes are numbered in the order of that
/// list.
/// </summary>
internal sealed class DeclaredNodes(NetworkData data)
{
    // An end that has not been declared yet is stored as the complement of its number here.
    private readonly TextSet _awaited = new();

    public int Declare(ReadOnlySpan<byte> id, long line)
    {
        if (id.IsEmpty)
            throw Error(line, "the node has no id");
        int node = data.Nodes.Count;
        if (data.Nodes.Add(id) != node)
            throw Error(line, $"node {id.Quoted()} was declared before");
        return node;
    }

    /// <summary>What to store as an edge's end until <see cref="Resolve"/>.</summary>
    public int End(ReadOnlySpan<byte> id, long line)
    {
        if (id.IsEmpty)
            throw Error(line, "the edge needs a source and a target");
        int node = data.Nodes.Find(id);
        return node >= 0 ? node : ~_awaited.Add(id);
    }

    /// <param name="addMissing">
    /// True if a node that is never declared is added with a note, and false if it is an error.
    /// </param>
    public void Resolve(bool addMissing)
    {
        int declared = data.Nodes.Count;
        for (int row = 0; row < data.RowCount && _awaited.Count > 0; row++)
        {
            data.From[row] = Resolved(data.From[row], row, addMissing);
            data.To[row] = Resolved(data.To[row], row, addMissing);
        }
        if (data.Nodes.Count == declared)
            return;
        var added = Enumerable.Range(declared, data.Nodes.Count - declared).Select(node => data.Nodes[node].Quoted());
        data.Notes.Add($"Edges name nodes that are not declared, which were added: {added.Listed(5)}.");
    }

    private int Resolved(int end, int row, bool addMissing)
    {
        if (end >= 0)
            return end;
        var id = _awaited[~end];
        int node = data.Nodes.Find(id);
        if (node >= 0)
            return node;
        if (addMissing)
            return data.Nodes.Add(id);
        throw new NetworkFormatException(data.Locate(row), $"the edge names node {id.Quoted()}, which is not declared");
    }

    private NetworkFormatException Error(long line, Message cause) => new($"{data.Name}:{line}", cause);
}
