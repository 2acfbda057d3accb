namespace Byway.Formats;

/// <summary>
/// The Graph Modelling Language. Parallel edges need no declaring, labels may repeat, and any attribute may be missing.
/// </summary>
internal sealed class GmlReader
{
    private readonly GmlTokens _tokens;
    private readonly NetworkData _data;
    private readonly DeclaredNodes _nodes;

    private GmlReader(Input input)
    {
        _tokens = new GmlTokens(input.Lines);
        _data = new NetworkData(input.Name) { Direction = Direction.Undirected };
        _nodes = new DeclaredNodes(_data);
    }

    public static bool Recognises(Input input)
    {
        var tokens = new GmlTokens(input.HeadLines());
        try
        {
            for (int entry = 0; entry < 20 && tokens.Next(); entry++)
            {
                if (tokens.IsList)
                    return tokens.Key == "graph";
            }
        }
        catch (NetworkFormatException)
        {
            // Other formats are faulty GML.
        }
        return false;
    }

    public static NetworkData Read(Input input) => new GmlReader(input).Read();

    private NetworkData Read()
    {
        bool sawGraph = false;
        while (_tokens.Next())
        {
            if (_tokens is { IsList: true, Key: "graph" } && !sawGraph)
            {
                sawGraph = true;
                ReadGraph();
            }
            else if (_tokens.IsList)
            {
                if (_tokens.Key == "graph")
                    _data.Note("The file holds more than one graph. Only the first was read.");
                _tokens.SkipList();
            }
        }
        if (!sawGraph)
            throw _tokens.Error("the file holds no graph");
        _nodes.Resolve(addMissing: false);
        var unstated = _data.Direction == Direction.Directed ? Ways.Forward : Ways.Both;
        if (_data.Columns.Find("directed") is TextColumn directed)
            TableDirections.ReadFlags(_data, directed, unstated);

        if (_data.Columns.Find("id") is TextColumn ids)
            _data.TakeEdgeIds(ids, mustDiffer: false);
        _data.InterpretNodeColumns();
        _data.EdgeNames = _data.Columns.FindAny("name", "label");
        return _data;
    }

    private void ReadGraph()
    {
        while (_tokens.Next())
        {
            if (_tokens is { IsList: true, Key: "node" })
                ReadNode();
            else if (_tokens is { IsList: true, Key: "edge" })
                ReadEdge();
            else if (_tokens.IsList)
                _tokens.SkipList();
            else if (_tokens.Key == "directed")
                ReadDirection();
        }
    }

    private void ReadDirection()
    {
        bool undirected = _tokens.Value.Is("0") || _tokens.Value.Is("false");
        _data.Direction = undirected ? Direction.Undirected : Direction.Directed;
        if (!undirected && !_tokens.Value.Is("1") && !_tokens.Value.Is("true"))
            _data.Note($"The graph's \"directed\" is {_tokens.Value.Quoted()}, which was read as 1.");
    }

    private void ReadNode()
    {
        var node = _data.Nodes.Count;
        var line = _tokens.Line;
        while (_tokens.Next())
        {
            if (_tokens is not { IsList: false, Key: "id" })
                Keep(_data.NodeColumns, node, "nodes");
            else if (node == _data.Nodes.Count)
                _nodes.Declare(_tokens.Value, _tokens.Line);
            else
                throw _tokens.Error("the node has two ids");
        }
        // The format lets a node without edges go without an id.
        if (node == _data.Nodes.Count)
            _nodes.Declare($"(node {node + 1})".Encoded(), line);
    }

    private void ReadEdge()
    {
        long line = _tokens.Line;
        int? from = null;
        int? to = null;
        while (_tokens.Next())
        {
            if (_tokens is not { IsList: false, Key: "source" or "target" })
            {
                Keep(_data.Columns, _data.RowCount, "edges");
                continue;
            }
            ref int? end = ref _tokens.Key == "source" ? ref from : ref to;
            if (end is not null)
                throw _tokens.Error($"the edge has two of {_tokens.Key.Quoted()}");
            end = _nodes.End(_tokens.Value, line);
        }
        _data.AddRow(from ?? _nodes.End([], line), to ?? _nodes.End([], line), line);
    }

    private void Keep(ColumnSet columns, int row, string owners)
    {
        if (_tokens.IsList)
        {
            _data.Note($"Lists inside {owners}, such as their graphics, were left out.");
            _tokens.SkipList();
        }
        else if (!columns.Text(_tokens.Key).Set(row, _tokens.Value))
        {
            _data.Note($"Some {owners} have two values for {_tokens.Key.Quoted()}. The first was kept.");
        }
    }
}
