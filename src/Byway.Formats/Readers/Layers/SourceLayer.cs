namespace Byway.Formats;

/// <summary>
/// What a network keeps of the layer of lines that it was made from, to speak of it and to write onto it.
/// </summary>
/// <remarks>
/// A feature's rows are consecutive. One row has the feature's id, and several have it with "/1", "/2" and so on.
/// The members that are not virtual speak of those rows, also in a <see cref="DividedLayer"/>.
/// </remarks>
/// <param name="data">The network.</param>
/// <param name="featureOfRow">In rising order.</param>
/// <param name="shareEnds">Per row, the share of its feature's length that lies behind it at its end.</param>
internal class SourceLayer(NetworkData data, int[] featureOfRow, Lazy<double[]> shareEnds)
{
    public const char PartMark = '/';

    private readonly NetworkData _data = data;
    private readonly int[] _featureOfRow = featureOfRow;
    private readonly Lazy<double[]> _shareEnds = shareEnds;

    /// <summary>A copy without the heights and fields.</summary>
    protected SourceLayer(SourceLayer other)
        : this(other._data, other._featureOfRow, other._shareEnds)
    {
        Name = other.Name;
        FeatureCount = other.FeatureCount;
        Tolerance = other.Tolerance;
        IdColumn = other.IdColumn;
        Repeated = other.Repeated;
        Doubts = other.Doubts;
    }

    /// <summary>Null in a format that holds only one layer.</summary>
    public string? Name { get; init; }

    /// <summary>With those that were left out.</summary>
    public int FeatureCount { get; init; }

    /// <summary>In metres: gaps up to this were closed.</summary>
    public double Tolerance { get; init; }

    /// <summary>The column that holds the features' ids; null if they go by the format's own, or by position.</summary>
    public string? IdColumn { get; init; }

    /// <summary>The heights of a row's points; null if the layer has none.</summary>
    public Func<int, double[]>? HeightsOfRow { get; init; }

    /// <summary>The layer's own columns in their order, with the types to write them as.</summary>
    public OrderedDictionary<string, FieldType> Fields { get; } = [];

    /// <summary>The columns in which a row has the value of its whole feature.</summary>
    public HashSet<string> Repeated { get; } = [];

    /// <summary>All but the islands, which follow from the edges.</summary>
    public List<Doubt> Doubts { get; } = [];

    public ReadOnlySpan<int> FeatureOfRow => _featureOfRow;

    public ReadOnlySpan<double> ShareEnds => _shareEnds.Value;

    /// <summary>True if the row is all of its feature.</summary>
    public bool IsWhole(int row) => !Continues(row) && !Continues(row + 1);

    /// <summary>Null for a row that is all of its feature.</summary>
    public (double Start, double End)? ShareOf(int row) =>
        IsWhole(row) ? null : (Continues(row) ? ShareEnds[row - 1] : 0, ShareEnds[row]);

    /// <summary>True for the id of a feature or of a row.</summary>
    public bool Has(string id) => _data.FindRow(id.Encoded()) >= 0 || PartsCalled(id).Any();

    public virtual string FeatureId(int row) =>
        _data.RowId(row) is var id && IsWhole(row) ? id : id[..Math.Max(0, id.LastIndexOf(PartMark))];

    /// <summary>The rows of a feature that has several; else none.</summary>
    public virtual IEnumerable<int> PartsCalled(string id)
    {
        int first = _data.FindRow($"{id}{PartMark}1".Encoded());
        for (int row = first; first >= 0 && !IsWhole(first) && (row == first || Continues(row)); row++)
            yield return row;
    }

    /// <summary>The column with each edge's own part of a length, a time or a cost.</summary>
    public virtual Column AsWeight(Column column) =>
        Repeated.Contains(column.Name) ? new SharedColumn(column, ShareOf) : column;

    private bool Continues(int row) =>
        row > 0 && row < _featureOfRow.Length && _featureOfRow[row] == _featureOfRow[row - 1];
}
