using Byway.Graphs;

namespace Byway.Formats;

/// <summary>A map or a layer with some of its rows divided at points in mid-road.</summary>
/// <remarks>
/// Each cut in turn adds a node, ends the row that it falls on there, and adds a row for the rest. So whatever had a
/// number before a cut keeps it. The parts of a row share out its numbers by length, and add up to exactly what it is
/// whole. Two rows that were joined into one edge stay so: the second is divided wherever the first is.
/// </remarks>
internal sealed class RoadDivision
{
    /// <summary>
    /// A user's numbers may be whole ones, or probabilities, and get so many more digits to be shared out.
    /// </summary>
    private const int FinerDigits = 3;

    private readonly NetworkData _whole;
    private readonly EdgeLayout _wholeEdges;

    // Only for the rows that are divided: each part, and per undivided row its parts from its first end to its second.
    private readonly Dictionary<int, Part> _partAt = [];
    private readonly Dictionary<int, List<int>> _partsOf = [];

    public RoadDivision(NetworkData whole, EdgeLayout wholeEdges, IReadOnlyList<RoadCut> cuts)
    {
        _whole = whole;
        _wholeEdges = wholeEdges;
        Cuts = cuts;
        Data = new NetworkData(whole.Name)
        {
            Format = whole.Format,
            Direction = whole.Direction,
            Attribution = whole.Attribution,
            Restrictions = whole.Restrictions,
            NegativeMeansClosed = whole.NegativeMeansClosed,
            Map = whole.Map,
            LineOfRow = row => whole.Lines.LineOf(WholeRowOf(row)),
            ShapeOfRow = ShapeOf,
        };
        AddNodes(whole);
        AddRows(whole);
        AddIds(whole);
        AddColumns(whole);
    }

    public IReadOnlyList<RoadCut> Cuts { get; }

    public NetworkData Data { get; }

    public int WholeRowOf(int row) => _partAt.TryGetValue(row, out var part) ? part.WholeRow : row;

    /// <summary>Null for a row that is not divided.</summary>
    public Part? PartAt(int row) => _partAt.TryGetValue(row, out var part) ? part : null;

    /// <summary>The rows that an undivided one has become, from its first end to its second.</summary>
    public IReadOnlyList<int> PartsOf(int wholeRow) => _partsOf.GetValueOrDefault(wholeRow) ?? [wholeRow];

    /// <summary>The same for a row of an earlier division, whose cuts are the first of this one's.</summary>
    public IEnumerable<int> PartsOf(int row, RoadDivision? earlier) =>
        earlier is not null && earlier._partAt.TryGetValue(row, out var was)
            ? PartsOf(was.WholeRow)
                .SkipWhile(part => part != row)
                .TakeWhile(part => part == row || Data.From[part] != earlier.Data.To[row])
            : PartsOf(row);

    /// <summary>
    /// The part that holds a point of an undivided row, and the centimetres from there to the part's two ends.
    /// </summary>
    public (int Row, long ToStart, long ToEnd) Locate(RoadCut point)
    {
        point = OnFirstRow(point);
        int row = PartsOf(point.Row)
            .Last(part => !_partAt.TryGetValue(part, out var known) || known.Start <= point.Centimetres);
        var part = _partAt.TryGetValue(row, out var found) ? found : Undivided(row);
        return (row, point.Centimetres - part.Start, part.End - point.Centimetres);
    }

    /// <summary>An amount for a run of parts, divided among them.</summary>
    public Length[] ShareOut(Length amount, int[] rows)
    {
        long start = _partAt[rows[0]].Start;
        long length = _partAt[rows[^1]].End - start;
        return
        [
            .. rows.Select(row => _partAt[row])
                .Select(part =>
                    new Part(part.WholeRow, part.Start - start, part.End - start, length).ShareOf(amount, FinerDigits)
                ),
        ];
    }

    /// <summary>For a point on the second of two joined rows, the one as far along the first.</summary>
    private RoadCut OnFirstRow(RoadCut point)
    {
        int first = _wholeEdges.RowOf(_wholeEdges.EdgeOf(point.Row));
        if (first == point.Row)
            return point;
        double share = 1 - ((double)point.Centimetres / Math.Max(1, Undivided(point.Row).End));
        return point with { Row = first, Centimetres = (long)Math.Round(share * Undivided(first).End) };
    }

    private Part Undivided(int row)
    {
        long centimetres = Centreline.Of(_whole, row).Centimetres;
        return new Part(row, 0, centimetres, centimetres);
    }

    private void AddNodes(NetworkData whole)
    {
        int count = whole.Nodes.Count;
        for (int node = 0; node < count; node++)
            Data.Nodes.Add(whole.Nodes[node].Encoded());
        foreach (var cut in Cuts)
            Data.Nodes.Add(cut.Id.Encoded());

        Data.Coordinates = new Coordinates(
            [.. Enumerable.Range(0, count).Select(node => whole.Coordinates![node]), .. Cuts.Select(cut => cut.Place)],
            whole.Coordinates!.AreDegrees
        )
        {
            System = whole.Coordinates.System,
        };
        Data.NoThrough = whole.NoThrough is null ? null : [.. whole.NoThrough, .. new bool[Cuts.Count]];
        Data.Zones = whole.Zones is null ? null : [.. whole.Zones, .. new bool[Cuts.Count]];
        foreach (var column in whole.NodeColumns)
        {
            var kept = Data.NodeColumns.Add(new NodeColumn(column, count));
            Data.NodeLabels = column == whole.NodeLabels ? kept : Data.NodeLabels;
        }
    }

    private void AddRows(NetworkData whole)
    {
        Data.Reserve(whole.RowCount + Cuts.Count);
        for (int row = 0; row < whole.RowCount; row++)
            Data.AddRow(whole.From[row], whole.To[row], line: 0);
        foreach (var (index, cut) in Cuts.Index())
        {
            foreach (var point in cut.Twins.Prepend(cut))
                Divide(OnFirstRow(point), node: whole.Nodes.Count + index);
        }

        Data.KnownPartners = DivideSecondRows(whole);
        var added = Enumerable.Range(whole.RowCount, Data.RowCount - whole.RowCount);
        if (whole.EdgeWays is { } ways)
            Data.EdgeWays = [.. ways, .. added.Select(row => ways[WholeRowOf(row)])];
    }

    private void Divide(RoadCut cut, int node)
    {
        int row = Locate(cut).Row;
        var part = PartAt(row) ?? Undivided(row);
        int rest = Data.AddRow(node, Data.To[row], line: 0);
        Data.To[row] = node;
        _partAt[row] = part with { End = cut.Centimetres };
        _partAt[rest] = part with { Start = cut.Centimetres };
        _partsOf.TryAdd(cut.Row, [cut.Row]);
        _partsOf[cut.Row].Insert(_partsOf[cut.Row].IndexOf(row) + 1, rest);
    }

    /// <summary>Returns the rows' partners. The rows that it adds come last, and so change no edge's number.</summary>
    private int[] DivideSecondRows(NetworkData whole)
    {
        if (_wholeEdges.Rows is null)
            return [];
        List<int> partners = [.. _wholeEdges.Partners(), .. Enumerable.Repeat(-1, Data.RowCount - whole.RowCount)];
        foreach (var (first, parts) in _partsOf.ToList())
        {
            if (_wholeEdges.SecondRowOf(_wholeEdges.EdgeOf(first)) is not { } second)
                continue;
            bool isOpposite = whole.From[second] == whole.To[first];
            _partsOf[second] = [];
            foreach (int row in parts)
            {
                int partner = row == first ? second : Data.AddRow(0, 0, line: 0);
                Data.From[partner] = isOpposite ? Data.To[row] : Data.From[row];
                Data.To[partner] = isOpposite ? Data.From[row] : Data.To[row];
                if (partner >= whole.RowCount)
                    partners.Add(row);
                _partAt[partner] = _partAt[row] with { WholeRow = second };
                _partsOf[second].Insert(isOpposite ? 0 : _partsOf[second].Count, partner);
            }
        }
        return [.. partners];
    }

    private void AddIds(NetworkData whole)
    {
        var ids = new TextList();
        var ofParts = new HashSet<string>();
        for (int row = 0; row < Data.RowCount; row++)
        {
            if (_partAt.ContainsKey(row))
                ids.Add(IdOfPart(row, ofParts).Encoded());
            else
                ids.Add(whole.EdgeIds is { } own ? own[row] : whole.RowId(row).Encoded());
        }
        Data.EdgeIds = new TextSet(ids);
    }

    /// <summary>
    /// Parts are counted along the line as it is drawn. A layer may have both 12 and 12.1, and then a part is 12..1.
    /// </summary>
    private string IdOfPart(int row, HashSet<string> taken)
    {
        int wholeRow = WholeRowOf(row);
        int place = _partsOf[wholeRow].IndexOf(row);
        int number = _whole.Map?.RunsAgainstWay(wholeRow) == true ? _partsOf[wholeRow].Count - place : place + 1;
        for (string stem = _whole.RowId(wholeRow) + "."; ; stem += ".")
        {
            string id = $"{stem}{number}";
            if (_whole.Layer?.Has(id) != true && taken.Add(id))
                return id;
        }
    }

    private void AddColumns(NetworkData whole)
    {
        var layer = whole.Layer is null ? null : new DividedLayer(whole, this);
        Column Divided(Column column) => layer?.Divided(column) ?? new PartColumn(this, column) { Unit = column.Unit };

        Data.Layer = layer;
        foreach (var column in whole.Columns)
        {
            var divided = Data.Columns.Add(Divided(column));
            Data.DefaultWeight = column == whole.DefaultWeight ? divided : Data.DefaultWeight;
            Data.EdgeNames = column == whole.EdgeNames ? divided : Data.EdgeNames;
        }
        Data.EdgeNames ??= whole.EdgeNames is { } names ? Divided(names) : null;
    }

    private Point[]? ShapeOf(int row)
    {
        if (PartAt(row) is not { } part)
            return _whole.ShapeOfRow!(row);
        var line = Centreline.Of(_whole, part.WholeRow);
        var between = line.Between(line.Points, part.Start, part.End);
        return [Data.Coordinates![Data.From[row]], .. between, Data.Coordinates[Data.To[row]]];
    }

    /// <summary>A piece of a row, in centimetres along it.</summary>
    internal readonly record struct Part(int WholeRow, long Start, long End, long WholeLength)
    {
        /// <summary>Rounding both its ends, not its length, is what makes the parts add up.</summary>
        public Length ShareOf(Length amount, int finerDigits)
        {
            if (!amount.IsFinite)
                return amount;
            int finer = Math.Abs(amount.Digits) >= Scale.PowerOfTen(18 - finerDigits) ? 0 : finerDigits;
            long digits = amount.Digits * Scale.PowerOfTen(finer);
            return new Length(UpTo(End, digits) - UpTo(Start, digits), amount.Exponent - finer);
        }

        private long UpTo(long centimetres, long amount) =>
            (long)Math.Round((decimal)amount / Math.Max(1, WholeLength) * centimetres);
    }

    /// <summary>A column of a map.</summary>
    private sealed class PartColumn(RoadDivision division, Column whole) : Column(whole.Name)
    {
        public override Column Unshared =>
            new RepeatedColumn(whole, [.. Enumerable.Range(0, division.Data.RowCount).Select(division.WholeRowOf)]);

        public override string? Text(int row) =>
            whole is NumberColumn && Read(row, out var number) == Reading.Number
                ? number.ToString()
                : whole.Text(division.WholeRowOf(row));

        public override Reading Read(int row, out Length number)
        {
            if (!division._partAt.TryGetValue(row, out var part))
                return whole.Read(row, out number);
            var reading = whole.Read(part.WholeRow, out number);
            if (reading == Reading.Number)
                number = part.ShareOf(number, whole is NumberColumn ? 0 : FinerDigits);
            return reading;
        }
    }

    private sealed class NodeColumn(Column whole, int count) : Column(whole.Name)
    {
        public override string? Text(int row) => row < count ? whole.Text(row) : null;

        public override Reading Read(int row, out Length number)
        {
            number = default;
            return row < count ? whole.Read(row, out number) : Reading.Missing;
        }
    }
}
