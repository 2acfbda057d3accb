using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>What a file says about the direction of its edges.</summary>
internal enum Direction
{
    /// <summary>Nothing, as in a plain table.</summary>
    Unstated,
    Directed,
    Undirected,

    /// <summary>Each edge has its own, in <see cref="NetworkData.EdgeWays"/>.</summary>
    PerEdge,
}

/// <summary>The directions in which an edge can be travelled.</summary>
[Flags]
internal enum Ways : byte
{
    None = 0,
    Forward = 1,
    Backward = 2,
    Both = Forward | Backward,
}

/// <summary>
/// What a reader found, before any choice of weight or direction. Its edges are called rows: they may yet be joined.
/// </summary>
internal sealed class NetworkData(string name)
{
    private int[] _from = [];
    private int[] _to = [];

    /// <summary>What messages call the file.</summary>
    public string Name { get; } = name;

    public string Format { get; set; } = "";

    public NodeIds Nodes { get; set; } = new();

    public ColumnSet NodeColumns { get; } = new();

    public Column? NodeLabels { get; set; }

    public Coordinates? Coordinates { get; set; }

    /// <summary>Per node: it is never passed through. Null if there is no such node.</summary>
    public bool[]? NoThrough { get; set; }

    /// <summary>Per node: trips start and end there. Null if the file names no zones.</summary>
    public bool[]? Zones { get; set; }

    /// <summary>A reader that fills <see cref="From"/> and <see cref="To"/> itself sets this.</summary>
    public int RowCount { get; set; }

    /// <summary>May be longer than <see cref="RowCount"/>.</summary>
    public int[] From => _from;

    /// <inheritdoc cref="From"/>
    public int[] To => _to;

    public LineMap Lines { get; set; } = new();

    /// <summary>Replaces <see cref="Lines"/> in a format with many rows on a line.</summary>
    public Func<int, long>? LineOfRow { get; set; }

    /// <summary>Replaces <see cref="Locate"/> for rows that have another place than a line.</summary>
    public Func<int, string>? PlaceOfRow { get; init; }

    /// <summary>Row r has the r-th id. Null if rows go by position.</summary>
    public TextSet? EdgeIds { get; set; }

    /// <summary>The id of row 0, if rows go by position.</summary>
    public int FirstRowId { get; init; } = 1;

    /// <summary>
    /// Per row the earlier one that it joins, or -1; empty if none does. Null leaves it to <see cref="RowJoining"/>.
    /// </summary>
    public int[]? KnownPartners { get; set; }

    public ColumnSet Columns { get; } = new();

    /// <summary>Street names and the like.</summary>
    public Column? EdgeNames { get; set; }

    /// <summary>The line that a row follows on a map, in a format that keeps such lines outside the columns.</summary>
    public Func<int, Point[]?>? ShapeOfRow { get; set; }

    /// <summary>The weight that the format prescribes, if it does.</summary>
    public Column? DefaultWeight { get; set; }

    public Direction Direction { get; set; }

    /// <summary>Per row, if the direction is <see cref="Direction.PerEdge"/>.</summary>
    public Ways[]? EdgeWays { get; set; }

    /// <summary>Per row: it is not for whoever travels. Null if all are.</summary>
    public bool[]? ClosedRows { get; set; }

    /// <summary>True if the file says who may use its edges, so that a mode can be chosen.</summary>
    public bool HasUses { get; set; }

    /// <summary>Opposite one-way rows that the file declares to be one two-way edge.</summary>
    public List<(int Earlier, int Later)> ReturnArcs { get; } = [];

    /// <summary>pgRouting's rule, for any column that has a <c>reverse_</c> twin.</summary>
    public bool NegativeMeansClosed { get; set; }

    /// <summary>Who must be credited in maps made from the file, or null.</summary>
    public string? Attribution { get; set; }

    /// <summary>Null for a file that has no place for any.</summary>
    public TurnRestrictions? Restrictions { get; set; }

    /// <summary>Null unless the file is OpenStreetMap.</summary>
    public RoadMap? Map { get; set; }

    /// <summary>Null unless the file is a GIS layer of lines.</summary>
    public SourceLayer? Layer { get; set; }

    /// <summary>Those of the graph that the rows were taken from, if it has any.</summary>
    public TrafficRules? GivenRules { get; set; }

    public List<Demand> Demands { get; } = [];

    /// <summary>Whole sentences: what was assumed or left out.</summary>
    public List<Message> Notes { get; } = [];

    /// <summary>Makes room for so many rows.</summary>
    public void Reserve(int rows)
    {
        if (rows <= _from.Length)
            return;
        LargeArray.Grow(ref _from, rows);
        LargeArray.Grow(ref _to, rows);
    }

    /// <summary>Returns the new row. A format without lines passes 0 for the line.</summary>
    public int AddRow(int from, int to, long line)
    {
        int row = RowCount;
        if (row == Graph.MaxEdges)
            throw new LimitException($"there are more edges than the limit of {Graph.MaxEdges}");
        Reserve(row + 1);
        _from[row] = from;
        _to[row] = to;
        if (line > 0)
            Lines.Set(row, line);
        return RowCount++;
    }

    public string RowId(int row) => EdgeIds is null ? $"{row + FirstRowId}" : EdgeIds[row].Decoded();

    /// <summary>The row with this id, or -1.</summary>
    public int FindRow(ReadOnlySpan<byte> id) =>
        EdgeIds is null
            ? NodeIds.IndexOfNumber(WholeIds.WithoutDecimals(id), FirstRowId, RowCount)
            : WholeIds.Find(EdgeIds, id);

    /// <summary>As the file has it. A row of a plain table leads forward.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ways WaysOf(int row)
    {
        if (ClosedRows?[row] == true)
            return Ways.None;
        return EdgeWays?[row] ?? (Direction == Direction.Undirected ? Ways.Both : Ways.Forward);
    }

    /// <summary>0 if it is not known.</summary>
    public long LineOf(int row) => LineOfRow?.Invoke(row) ?? Lines.LineOf(row);

    public string Locate(int row)
    {
        if (Layer is not null)
            return $"{Name}, feature {Layer.FeatureId(row).Shortened(80)}";
        return PlaceOfRow?.Invoke(row) ?? (LineOf(row) is > 0 and long line ? $"{Name}:{line}" : Name);
    }

    /// <summary>Where the first row that has the node with this id stands.</summary>
    public string LocateNode(string id)
    {
        int node = Nodes.Find(id);
        return Locate(Enumerable.Range(0, RowCount).FirstOrDefault(row => From[row] == node || To[row] == node));
    }

    /// <summary>
    /// Takes labels, coordinates and zones from the node columns with the usual names, where there are such.
    /// </summary>
    /// <param name="degrees">Whether x and y are longitude and latitude, if the file says.</param>
    public void InterpretNodeColumns(bool? degrees = null)
    {
        static bool IsSet(string? cell) => cell?.ToLowerInvariant() is "1" or "true";
        bool[]? Flags(string name) =>
            NodeColumns.Find(name) is { } column
                ? [.. Enumerable.Range(0, Nodes.Count).Select(column.Text).Select(IsSet)]
                : null;

        NodeLabels ??= NodeColumns.FindAny("label", "name");
        Coordinates = Coordinates.FromColumns(NodeColumns, Nodes.Count, degrees) ?? Coordinates;
        NoThrough = Flags("no_through") ?? NoThrough;
        Zones = Flags("is_zone") ?? Zones;
    }

    /// <summary>Adds a note unless it is there already.</summary>
    public void Note(Message sentence)
    {
        if (!Notes.Contains(sentence))
            Notes.Add(sentence);
    }

    /// <summary>
    /// Makes a column the edges' ids, if every row has one and no two are the same. Otherwise it stays a column.
    /// </summary>
    /// <param name="column">The ids. If they are taken, it leaves <see cref="Columns"/>.</param>
    /// <param name="mustDiffer">True if a repeated id is an error. Some tools number only parallel edges apart.</param>
    public void TakeEdgeIds(TextColumn column, bool mustDiffer)
    {
        if (column.Count < RowCount)
        {
            if (column.Count == 0)
            {
                Columns.Remove(column);
            }
            else
            {
                Notes.Add(
                    $"Not every edge has a value for {column.Name.Quoted()}, "
                        + "so edges go by their position in the file, from 1."
                );
            }

            return;
        }
        var ids = new TextSet();
        for (int row = 0; row < RowCount; row++)
        {
            int first = ids.Add(column[row]);
            if (first == row)
                continue;
            if (mustDiffer)
            {
                throw new NetworkFormatException(
                    Locate(row),
                    $"edge id {column[row].Quoted()} was used before, on line {Lines.LineOf(first)}. "
                        + $"To number the edges by position instead, rename column {column.Name.Quoted()}"
                );
            }
            Notes.Add("The file's edge ids repeat, so edges go by their position in the file, from 1.");
            return;
        }
        EdgeIds = ids;
        Columns.Remove(column);
    }
}
