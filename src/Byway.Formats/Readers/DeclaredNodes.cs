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
        int node = data.Nodes.Count;
        return id.IsEmpty ? throw new NetworkFormatException($"{data.Name}:{line}", "the node has no id")
            : data.Nodes.Add(id) == node ? node
            : throw new NetworkFormatException($"{data.Name}:{line}", $"node {id.Quoted()} was declared before");
    }

    /// <summary>What to store as an edge's end until <see cref="Resolve"/>.</summary>
    public int End(ReadOnlySpan<byte> id, long line) =>
        id.IsEmpty ? throw new NetworkFormatException($"{data.Name}:{line}", "the edge needs a source and a target")
        : data.Nodes.Find(id) is >= 0 and int node ? node
        : ~_awaited.Add(id);

    /// <param name="addMissing">
    /// True if a node that is never declared is added with a note, and false if it is an error.
    /// </param>
    public void Resolve(bool addMissing)
    {
        int declared = data.Nodes.Count;
        for (int row = 0; row < data.RowCount && _awaited.Count > 0; row++)
            (data.From[row], data.To[row]) = (Node(data.From[row], row), Node(data.To[row], row));
        if (data.Nodes.Count > declared)
        {
            data.Notes.Add(
                $"Edges name nodes that are not declared, which were added: {Enumerable.Range(declared, data.Nodes.Count - declared).Select(node => data.Nodes[node].Quoted()).Listed(5)}."
            );
        }

        int Node(int end, int row) =>
            end >= 0 ? end
            : data.Nodes.Find(_awaited[~end]) is >= 0 and int node ? node
            : addMissing ? data.Nodes.Add(_awaited[~end])
            : throw new NetworkFormatException(
                data.Locate(row),
                $"the edge names node {_awaited[~end].Quoted()}, which is not declared"
            );
    }
}
