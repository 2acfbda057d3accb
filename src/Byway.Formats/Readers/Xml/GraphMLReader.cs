namespace Byway.Formats;

/// <summary>
/// GraphML. Values are kept as text whatever type their key declares, since OSMnx declares every one a string.
/// </summary>
internal sealed class GraphMLReader
{
    private readonly XmlCursor _xml;
    private readonly NetworkData _data;
    private readonly DeclaredNodes _nodes;
    private readonly Dictionary<(string Domain, string? Id), string> _keyNames = [];
    private readonly Dictionary<string, TextColumn> _nodeColumns = [];
    private readonly Dictionary<string, TextColumn> _edgeColumns = [];
    private readonly Dictionary<string, string> _graphValues = [];
    private readonly TextColumn _edgeIds = new("id");
    private readonly List<Ways> _ways = [];
    private readonly Action<XmlCursor> _findLabel;
    private string? _drawnLabel;
    private bool _sawGraph;
    private bool _isDirected;

    private GraphMLReader(XmlCursor xml, NetworkData data)
    {
        _xml = xml;
        _data = data;
        _nodes = new DeclaredNodes(data);
        _findLabel = FindLabel;
    }

    public static NetworkData Read(Input input)
    {
        var data = new NetworkData(input.Name);
        XmlCursor.Read(input, "graphml", xml => new GraphMLReader(xml, data).Read());
        return data;
    }

    private void Read()
    {
        foreach (string element in _xml.Children())
        {
            if (element == "key")
                ReadKey();
            else if (element == "graph" && _sawGraph)
                _data.Note("The file holds more than one graph. Only the first was read.");
            else if (element == "graph")
                ReadGraph();
        }
        if (!_sawGraph)
            throw _xml.Error("the file holds no graph");
        _nodes.Resolve(addMissing: true);
        if (_ways.Count == 0)
        {
            _data.Direction = _isDirected ? Direction.Directed : Direction.Undirected;
        }
        else
        {
            TableDirections.Set(_data, row => _ways[row]);
            TableDirections.Simplify(_data);
        }
        var ids = _edgeIds.Count > 0 ? _edgeIds : _data.Columns.Find("id") as TextColumn;
        if (ids is not null)
            _data.TakeEdgeIds(ids, mustDiffer: false);
        if (_data.Columns.Find(GraphMLWriter.ReturnOf) is TextColumn returns && _data.Direction == Direction.Directed)
            TakeReturnArcs(returns);
        _data.InterpretNodeColumns(Coordinates.AreDegreesIn(_graphValues.GetValueOrDefault("crs")));
        _data.EdgeNames = _data.Columns.FindAny("name", "label");
        _data.Attribution = _graphValues.GetValueOrDefault("attribution");
        if (_graphValues.GetValueOrDefault("created_with")?.StartsWith("OSMnx", StringComparison.Ordinal) == true)
        {
            _data.Columns.Find("length")?.Unit = "m";
            _data.Columns.Find("travel_time")?.Unit = "s";
            _data.Attribution ??= "© OpenStreetMap contributors";
        }
    }

    // Another program may have reordered the arcs, or dropped some.
    private void TakeReturnArcs(TextColumn returns)
    {
        var isPaired = new bool[_data.RowCount];
        for (int row = 0; row < _data.RowCount; row++)
        {
            int first = returns.Has(row) ? _data.FindRow(returns[row]) : -1;
            if (first < 0 || returns.Has(first) || isPaired[first])
                continue;
            isPaired[first] = _data.From[first] == _data.To[row] && _data.To[first] == _data.From[row];
            if (isPaired[first])
                _data.ReturnArcs.Add((Math.Min(first, row), Math.Max(first, row)));
        }
        _data.Columns.Remove(returns);
    }

    private void ReadKey()
    {
        string id = _xml.Attribute("id") ?? throw _xml.Error("the key has no id");
        string name = _xml.Attribute("attr.name") ?? id;
        string domain = _xml.Attribute("for") ?? "all";
        if (_keyNames.Count == Limits.Columns)
            throw _xml.Error($"there are more keys than the limit of {Limits.Columns}");

        // Some writers give a node's key and an edge's the same id.
        _keyNames[(domain, id)] = name;
        foreach (string element in _xml.Children())
        {
            if (element != "default")
                continue;
            var value = _xml.AsBytes(_xml.Text());
            if (value.IsEmpty)
                continue;
            if (domain is "node" or "all")
                _data.NodeColumns.Text(name).Default = value.ToArray();
            if (domain is "edge" or "all")
                _data.Columns.Text(name).Default = value.ToArray();
        }
    }

    private void ReadGraph()
    {
        bool directed = _xml.Attribute("edgedefault") switch
        {
            "directed" => true,
            "undirected" => false,
            null => Assume(),
            var other => throw _xml.Error($"edgedefault is {other.Quoted()}, not \"directed\" or \"undirected\""),
        };
        if (_sawGraph)
        {
            _data.Note("Graphs nested inside others were read as part of the whole.");
        }
        else
        {
            _sawGraph = true;
            _isDirected = directed;
        }
        foreach (string element in _xml.Children())
        {
            switch (element)
            {
                case "node":
                    int node = _nodes.Declare(_xml.AsBytes(_xml.Attribute("id")), _xml.Line);
                    ReadContent(node, _data.NodeColumns, "node");
                    break;
                case "edge":
                    ReadEdge(directed);
                    break;
                case "graph":
                    ReadGraph();
                    break;
                case "data" when KeyName("graph", _xml.Attribute("key")) is { } name:
                    _graphValues[name] = _xml.Text();
                    break;
                case "locator":
                    throw _xml.Error("the graph is kept in another file, and references are not followed");
                case "hyperedge":
                    throw _xml.Error("a hyperedge is no link between two nodes");
            }
        }

        bool Assume()
        {
            _data.Note("The graph has no edgedefault, so its edges were read as two-way.");
            return false;
        }
    }

    private void ReadEdge(bool directedByDefault)
    {
        int line = _xml.Line;
        int from = _nodes.End(_xml.AsBytes(_xml.Attribute("source")), line);
        int to = _nodes.End(_xml.AsBytes(_xml.Attribute("target")), line);
        int row = _data.AddRow(from, to, line);
        _edgeIds.Set(row, _xml.AsBytes(_xml.Attribute("id")));
        bool directed = _xml.Attribute("directed")?.ToLowerInvariant() switch
        {
            null => directedByDefault,
            "true" or "1" => true,
            "false" or "0" => false,
            var other => throw _xml.Error($"directed is {other.Quoted()}, not \"true\" or \"false\""),
        };
        _ways.Add(directed ? Ways.Forward : Ways.Both);
        ReadContent(row, _data.Columns, "edge");
    }

    private void ReadContent(int row, ColumnSet columns, string domain)
    {
        foreach (string element in _xml.Children())
        {
            if (element == "graph")
                ReadGraph();
            if (element != "data")
                continue;
            string id = _xml.Attribute("key") ?? "";
            _drawnLabel = null;
            string text = _xml.Text(_findLabel);
            if (_drawnLabel is { Length: > 0 })
            {
                columns.Text("label").Set(row, _xml.AsBytes(_drawnLabel));
            }
            else if (text.Length > 0)
            {
                var column = ColumnOf(id, columns, domain);
                if (!column.Set(row, _xml.AsBytes(text)))
                    _data.Note($"Some {domain}s have two values for {column.Name.Quoted()}. The first was kept.");
            }
        }
    }

    // yEd keeps the text of a label inside its drawing.
    private void FindLabel(XmlCursor xml)
    {
        if (xml.Name is "NodeLabel" or "EdgeLabel" or "Label.Text")
            _drawnLabel ??= xml.Text();
    }

    private string? KeyName(string domain, string? id) =>
        _keyNames.GetValueOrDefault((domain, id)) ?? _keyNames.GetValueOrDefault(("all", id));

    private TextColumn ColumnOf(string id, ColumnSet columns, string domain)
    {
        var known = domain == "node" ? _nodeColumns : _edgeColumns;
        if (known.TryGetValue(id, out var column))
            return column;
        string? name = KeyName(domain, id);
        if (name is null)
            _data.Note($"Key {id.Quoted()} is not declared for {domain}s, so its values are in a column of that name.");
        return known[id] = columns.Text(name ?? id);
    }
}
