namespace Byway.Formats;

/// <summary>A layer whose edges places have divided. A part is to its edge what an edge is to its feature.</summary>
internal sealed class DividedLayer : SourceLayer
{
    private readonly NetworkData _whole;
    private readonly SourceLayer _layer;
    private readonly RoadDivision _division;
    private readonly int[] _wholeRows;

    /// <param name="whole">The layer's network as it was read.</param>
    /// <param name="division">It has its rows.</param>
    public DividedLayer(NetworkData whole, RoadDivision division)
        : base(whole.Layer!)
    {
        _whole = whole;
        _layer = whole.Layer!;
        _division = division;
        _wholeRows = [.. Enumerable.Range(0, division.Data.RowCount).Select(division.WholeRowOf)];
        HeightsOfRow = _layer.HeightsOfRow is null ? null : HeightsOf;
        foreach (var (name, type) in _layer.Fields)
            Fields[name] = type == FieldType.Integer && IsShared(name) ? FieldType.Real : type;
    }

    public override string FeatureId(int row) => _layer.FeatureId(_wholeRows[row]);

    /// <summary>The rows of a feature, or of an edge as it was read.</summary>
    public override IEnumerable<int> PartsCalled(string id) =>
        _whole.FindRow(id.Encoded()) is >= 0 and int row
            ? _division.PartsOf(row)
            : _layer.PartsCalled(id).SelectMany(_division.PartsOf);

    public override Column AsWeight(Column column) =>
        _whole.Columns.Find(column.Name) is { } whole ? Shared(_layer.AsWeight(whole)) : column;

    /// <summary>A column of the undivided edges, for the rows here.</summary>
    public Column Divided(Column whole) => IsShared(whole.Name) ? Shared(whole) : OnEachPart(whole);

    // Beside the layer's own columns stand the measured ones and a second file's, with a number if the name was taken.
    private bool IsShared(string name) =>
        !_layer.Repeated.Contains(name)
        && (_layer.Fields.ContainsKey(name) || WeightNames.Settles(name.TrimEnd("_0123456789".ToCharArray())));

    private RepeatedColumn OnEachPart(Column whole) => new(whole, _wholeRows) { Unit = whole.Unit };

    private SharedColumn Shared(Column whole) => new(OnEachPart(whole), ShareOfEdge) { Unit = whole.Unit };

    private (double Start, double End)? ShareOfEdge(int row) =>
        _division.PartAt(row) is { } part
            ? ((double)part.Start / part.WholeLength, (double)part.End / part.WholeLength)
            : null;

    private double[] HeightsOf(int row)
    {
        double[] heights = _layer.HeightsOfRow!(_wholeRows[row]);
        if (_division.PartAt(row) is not { } part)
            return heights;
        var line = Centreline.Of(_whole, part.WholeRow);
        return
        [
            line.ValueAt(heights, part.Start),
            .. line.Between(heights, part.Start, part.End),
            line.ValueAt(heights, part.End),
        ];
    }
}
