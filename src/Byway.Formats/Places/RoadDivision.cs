using Byway.Graphs;

namespace Byway.Formats;

/// <summary>A map with some of its rows divided at points in mid-road.</summary>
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

    private readonly RoadMap _map;
    private readonly EdgeLayout _wholeEdges;

    // Only for the rows that are divided: each part, and per undivided row its parts from its first end to its second.
    private readonly Dictionary<int, Part> _partAt = [];
    private readonly Dictionary<int, List<int>> _partsOf = [];

    public RoadDivision(RoadMap map, EdgeLayout wholeEdges, IReadOnlyList<RoadCut> cuts)
    {
        _map = map;
        _wholeEdges = wholeEdges;
        Cuts = cuts;
        var whole = map.Data;
        Data = new NetworkData(whole.Name)
        {
            Format = whole.Format,
            Direction = whole.Direction,
            Attribution = whole.Attribution,
            Restrictions = whole.Restrictions,
            Map = map,
            LineOfRow = row => whole.Lines.LineOf(WholeRowOf(row)),
            ShapeOfRow = ShapeOf,
        };
        AddNodes(whole);
        AddRows(whole);
        AddColumns(whole);
    }

    public IReadOnlyList<RoadCut> Cuts { get; }

    public NetworkData Data { get; }

    public int WholeRowOf(int row) => _partAt.TryGetValue(row, out var part) ? part.WholeRow : row;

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
        long centimetres = RoadSnapper.CentimetresAlong(_map, RoadSnapper.PointsAlong(_map, row))[^1];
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
            degrees: true
        );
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
        foreach (var (index, cut) in Cuts.Select(OnFirstRow).Index())
        {
            int node = whole.Nodes.Count + index;
            int row = Locate(cut).Row;
            var part = _partAt.TryGetValue(row, out var known) ? known : Undivided(row);
            int rest = Data.AddRow(node, Data.To[row], line: 0);
            Data.To[row] = node;
            _partAt[row] = part with { End = cut.Centimetres };
            _partAt[rest] = part with { Start = cut.Centimetres };
            _partsOf.TryAdd(cut.Row, [cut.Row]);
            _partsOf[cut.Row].Insert(_partsOf[cut.Row].IndexOf(row) + 1, rest);
        }

        Data.KnownPartners = DivideSecondRows(whole);
        var added = Enumerable.Range(whole.RowCount, Data.RowCount - whole.RowCount);
        Data.EdgeWays = [.. whole.EdgeWays!, .. added.Select(row => whole.EdgeWays![WholeRowOf(row)])];
        Data.EdgeIds = new TextSet(Data.RowCount);
        for (int row = 0; row < Data.RowCount; row++)
            Data.EdgeIds.Add(_partAt.ContainsKey(row) ? IdOfPart(row).Encoded() : whole.EdgeIds![row]);
    }

    /// <summary>Returns the rows' partners. The rows that it adds come last, and so change no edge's number.</summary>
    private int[] DivideSecondRows(NetworkData whole)
    {
        if (_wholeEdges.Rows is null)
            return [];
        List<int> partners = [.. _wholeEdges.Partners(), .. Enumerable.Repeat(-1, Cuts.Count)];
        foreach (var (first, parts) in _partsOf.ToList())
        {
            if (_wholeEdges.SecondRowOf(_wholeEdges.EdgeOf(first)) is not { } second)
                continue;
            _partsOf[second] = [];
            foreach (int row in parts)
            {
                int opposite = row == first ? second : Data.AddRow(0, 0, line: 0);
                Data.From[opposite] = Data.To[row];
                Data.To[opposite] = Data.From[row];
                if (opposite >= whole.RowCount)
                    partners.Add(row);
                _partAt[opposite] = _partAt[row] with { WholeRow = second };
                _partsOf[second].Insert(0, opposite);
            }
        }
        return [.. partners];
    }

    // Parts are counted along the way's node list, as its stretches are.
    private string IdOfPart(int row)
    {
        int wholeRow = WholeRowOf(row);
        int place = _partsOf[wholeRow].IndexOf(row);
        bool runsAgainstWay = _map.RoadOf(wholeRow).Driving.Ways == Ways.Backward;
        return $"{_map.Data.RowId(wholeRow)}.{(runsAgainstWay ? _partsOf[wholeRow].Count - place : place + 1)}";
    }

    private void AddColumns(NetworkData whole)
    {
        foreach (var column in whole.Columns)
        {
            var divided = Data.Columns.Add(new PartColumn(this, column) { Unit = column.Unit });
            Data.DefaultWeight = column == whole.DefaultWeight ? divided : Data.DefaultWeight;
            Data.EdgeNames = column == whole.EdgeNames ? divided : Data.EdgeNames;
        }
    }

    private Point[]? ShapeOf(int row)
    {
        if (!_partAt.TryGetValue(row, out var part))
            return _map.Data.ShapeOfRow!(row);
        int[] points = RoadSnapper.PointsAlong(_map, part.WholeRow);
        long[] along = RoadSnapper.CentimetresAlong(_map, points);
        var between = points
            .Where((_, i) => along[i] > part.Start && along[i] < part.End)
            .Select(point => _map.Points[point]);
        return [Data.Coordinates![Data.From[row]], .. between, Data.Coordinates[Data.To[row]]];
    }

    /// <summary>A piece of a row, in centimetres along it.</summary>
    private readonly record struct Part(int WholeRow, long Start, long End, long WholeLength)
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

    private sealed class PartColumn(RoadDivision division, Column whole) : Column(whole.Name)
    {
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
