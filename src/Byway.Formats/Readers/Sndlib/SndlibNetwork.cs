using Byway.Primitives;

namespace Byway.Formats;

/// <summary>What SNDlib's two formats share, so that both give the same network.</summary>
internal sealed class SndlibNetwork
{
    /// <summary>
    /// In the order of the native format. The last two describe the first module that could be added.
    /// </summary>
    public static readonly string[] LinkValues =
    [
        "capacity",
        "capacity_cost",
        "routing_cost",
        "setup_cost",
        "module_capacity",
        "module_cost",
    ];

    private readonly NetworkData _data;
    private readonly DeclaredNodes _nodes;
    private readonly TextColumn _ids = new("id");
    private readonly TextColumn _x;
    private readonly TextColumn _y;
    private readonly TextColumn[] _values;

    public SndlibNetwork(string name)
    {
        _data = new NetworkData(name) { Direction = Direction.Undirected };
        _nodes = new DeclaredNodes(_data);
        _x = _data.NodeColumns.AddText("x");
        _y = _data.NodeColumns.AddText("y");
        _values = [.. LinkValues.Select(_data.Columns.AddText)];
        foreach (var column in _values[..4])
            column.Default = [(byte)'0'];
        _data.DefaultWeight = _data.Columns.Find("routing_cost");
    }

    public void AddNode(string id, string? x, string? y, long line)
    {
        int node = _nodes.Declare(id.Encoded(), line);
        _x.Set(node, x);
        _y.Set(node, y);
    }

    /// <param name="id">The link's.</param>
    /// <param name="source">A node that has been added.</param>
    /// <param name="target">Another.</param>
    /// <param name="values">In the order of <see cref="LinkValues"/>; null where there is none.</param>
    /// <param name="line">Where the link starts.</param>
    public void AddLink(string id, string source, string target, ReadOnlySpan<string?> values, long line)
    {
        int row = _data.AddRow(Node(source, line), Node(target, line), line);
        _ids.Set(row, id);
        for (int place = 0; place < values.Length; place++)
            _values[place].Set(row, values[place]);
    }

    public void AddDemand(string source, string target, string value, long line)
    {
        int from = Node(source, line);
        int to = Node(target, line);
        if (!Length.TryParse(value, out var amount) || !amount.IsFinite || amount < 0)
            throw Error(line, $"demand {value.Quoted()} is not a number of 0 or more");
        _data.Demands.Add(new Demand(from, to, amount));
    }

    /// <param name="degrees">Whether the coordinates are, if the file says.</param>
    public NetworkData Finish(bool? degrees)
    {
        _data.TakeEdgeIds(_ids, mustDiffer: false);
        _data.InterpretNodeColumns(degrees);

        // The format leaves direction to a second file. Its directed networks are those that list every link both ways.
        if (_data.RowCount > 0 && 2 * new OppositeArcs(_data, _ => true, () => null).Count == _data.RowCount)
        {
            _data.Direction = Direction.Directed;
            _data.Notes.Add("Every link has an opposite one, so each was read as one-way.");
        }
        return _data;
    }

    private int Node(string id, long line)
    {
        int node = _data.Nodes.Find(id);
        return node >= 0 ? node : throw Error(line, $"node {id.Quoted()} is not declared");
    }

    private NetworkFormatException Error(long line, Message cause) => new($"{_data.Name}:{line}", cause);
}
