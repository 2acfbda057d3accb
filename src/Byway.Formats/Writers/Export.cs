using System.Globalization;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>One attribute of the nodes or of the edges, as it is written.</summary>
/// <param name="Name">Unique among its fellows, and none of the names that the writers use themselves.</param>
/// <param name="IsNumeric">
/// True if every value is a number as <see cref="Length.ToString"/> or the file spelt it, with a decimal point.
/// </param>
/// <param name="Value">Null where there is none.</param>
internal sealed record Field(string Name, bool IsNumeric, Func<int, string?> Value);

/// <summary>How a graph that was derived from a network's differs from it.</summary>
internal sealed record Amendments
{
    /// <summary>The graph, if it has other weights.</summary>
    public Graph? Weights { get; init; }

    /// <summary>Those that were added.</summary>
    public TrafficRules Rules { get; init; } = new();
}

/// <summary>
/// A network as every writer needs it: edges that are one-way or two-way, and columns that read back to the same
/// weights.
/// </summary>
internal sealed class Export
{
    private static readonly string[] Reserved = ["id", "source", "target", "directed"];

    private readonly NetworkData _data;

    // The graph whose weights and directions replace the network's, or null.
    private readonly Graph? _reweighed;

    public Export(Network network, Amendments amendments)
    {
        Network = network;
        _data = network.Data;
        _reweighed = amendments.Weights;
        IsDirected = network.IsDirected || (_reweighed is { } graph && !graph.Forward.SequenceEqual(graph.Backward));

        // A weight that was asked for must work. If none was, a network whose weight is unclear is still worth
        // converting.
        var options = network.Options;
        bool asked = _reweighed is not null || options.Weight is not null || options.MissingWeight is not null;
        bool hasWeights =
            asked || (network.Weight is { } weight && (_data.Columns.Contains(weight) || _data.ClosedRows is not null));
        try
        {
            (Forward, Backward) = hasWeights ? Lengths() : default;
        }
        catch (NetworkFormatException fault) when (!asked)
        {
            Losses.Add($"No weight was chosen for the new file. {fault.Wording}");
        }
        if (_data.Demands.Count > 0)
            Losses.Add($"The file's {_data.Demands.Count} demands were left out.");
        if (network.Restrictions is { } restrictions)
            Lose(restrictions);
        Lose(amendments.Rules.And(_data.GivenRules ?? new()));
        if (_data.ClosedRows is not null && _reweighed is null)
            Losses.Add("The links that are closed to the mode have infinite lengths and times in the new file.");
    }

    public Network Network { get; }

    /// <summary>False if every edge is two-way, with one weight.</summary>
    public bool IsDirected { get; }

    /// <summary>The column whose values are the weights; null if they are no column's.</summary>
    public Column? Weight => _reweighed is null ? Network.Weight : null;

    /// <summary>Sentences about what the new file does not keep.</summary>
    public List<Message> Losses { get; } = [];

    /// <summary>
    /// False if edges go by position, and would have the same ids in the new file without any being written.
    /// </summary>
    public bool NeedsEdgeIds => _data.EdgeIds is not null || _data.FirstRowId != 1 || Network.Edges.Rows is not null;

    private LengthColumn? Forward { get; }

    private LengthColumn? Backward { get; }

    /// <summary>Each edge's length there and back. See <see cref="EdgeLayout.Lengths"/>.</summary>
    public (LengthColumn Forward, LengthColumn? Backward) Lengths() =>
        _reweighed is { } graph
            ? (GraphWeights.Lengths(graph, Ways.Forward), GraphWeights.Lengths(graph, Ways.Backward))
            : Network.Lengths();

    public bool IsTwoWay(int edge) => !IsDirected || WaysOf(edge) == Ways.Both;

    /// <summary>An edge that is open only backwards is turned round.</summary>
    public (int From, int To) Ends(int edge) =>
        IsTurned(edge)
            ? (Network.Edges.To[edge], Network.Edges.From[edge])
            : (Network.Edges.From[edge], Network.Edges.To[edge]);

    /// <summary>The edges' attributes, for the way from the first of their <see cref="Ends"/> to the second.</summary>
    public List<Field> EdgeFields() => EdgeFields(IsTurned, withReverses: true);

    /// <summary>The attributes of the arcs there, or of the arcs back, for a format with an arc for each way.</summary>
    public List<Field> ArcFields(bool back) => EdgeFields(edge => back || IsTurned(edge), withReverses: false);

    /// <summary>Labels, coordinates and zones, under the names by which they are read back.</summary>
    public List<Field> EssentialNodeFields()
    {
        var fields = new List<Field>();
        if (_data.NodeLabels is { } labels && Enumerable.Range(0, Network.NodeCount).Any(labels.Has))
            fields.Add(new Field("label", false, labels.Text));
        if (_data.Coordinates is { } coordinates)
        {
            bool degrees = coordinates is { AreDegrees: true, DegreesWereAssumed: false };
            fields.Add(
                new Field(degrees ? "lon" : "x", true, node =>
                    coordinates[node].IsKnown ? coordinates[node].X.ToString(CultureInfo.InvariantCulture) : null
                )
            );
            fields.Add(
                new Field(degrees ? "lat" : "y", true, node =>
                    coordinates[node].IsKnown ? coordinates[node].Y.ToString(CultureInfo.InvariantCulture) : null
                )
            );
        }
        foreach (var (name, flags) in ((string, bool[]?)[])[("no_through", _data.NoThrough), ("is_zone", _data.Zones)])
        {
            if (flags is not null)
                fields.Add(new Field(name, true, node => flags[node] ? "1" : "0"));
        }
        return fields;
    }

    /// <summary>The nodes' columns that <see cref="EssentialNodeFields"/> do not cover.</summary>
    public List<Field> OtherNodeFields()
    {
        var essential = EssentialNodeFields().ConvertAll(field => ColumnNames.Key(field.Name));
        var places = _data.Coordinates is null ? null : Coordinates.ColumnsIn(_data.NodeColumns);
        return
        [
            .. _data
                .NodeColumns.Where(column =>
                    column != _data.NodeLabels
                    && column != places?.X
                    && column != places?.Y
                    && !essential.Contains(ColumnNames.Key(column.Name))
                )
                .Where(column => Enumerable.Range(0, Network.NodeCount).Any(column.Has))
                .Select(column => FieldOf(column.Name, column, Network.NodeCount)),
        ];
    }

    /// <summary>Adds to <see cref="Losses"/> if there are any such fields.</summary>
    public void Lose(string what, IReadOnlyCollection<string> names)
    {
        if (names.Count > 0)
            Losses.Add($"These {what} were left out: {names.Listed(20)}.");
    }

    private static Field FieldOf(string name, Column column, int rows)
    {
        // 007 and a twenty-digit id are names, which a number would not spell the same way.
        bool IsNumber(int row) =>
            column.Read(row, out _) switch
            {
                Reading.Number => column.Text(row) is not ['0', >= '0' and <= '9', ..]
                    && !(column.Text(row) is { Length: > 15 } text && text.All(char.IsAsciiDigit)),
                var reading => reading == Reading.Missing,
            };
        string? Number(int row) => column.Read(row, out var number) == Reading.Number ? number.ToString() : null;

        bool numeric =
            column is NumberColumn
            || (
                Enumerable.Range(0, rows).All(IsNumber)
                && (rows == 0 || Enumerable.Range(0, rows).Any(row => Number(row) is not null))
            );
        return new Field(name, numeric, numeric ? Number : column.Text);
    }

    /// <param name="isBack">True for an edge whose values are wanted against the direction of its first row.</param>
    /// <param name="withReverses">False leaves out the columns for the other way.</param>
    private List<Field> EdgeFields(Predicate<int> isBack, bool withReverses)
    {
        bool pinsWeight = Forward is not null && !WeightIsEvident();
        var fields = new List<Field>();
        if (pinsWeight)
            fields.Add(new Field("weight", true, edge => (isBack(edge) ? Backward : Forward)![edge].ToString()));
        bool DiffersByWay(int edge) => IsTwoWay(edge) && Forward![edge] != Backward![edge];
        var edges = Enumerable.Range(0, Network.EdgeCount);
        if (pinsWeight && withReverses && Backward is not null && edges.Any(DiffersByWay))
            fields.Add(new Field("reverse_weight", true, edge => IsTwoWay(edge) ? Backward[edge].ToString() : null));

        var taken = new HashSet<string>(Reserved);
        if (pinsWeight)
            taken.UnionWith(["weight", "reverseweight"]);
        bool IsWanted(Column column) => withReverses || WeightChoice.ForwardOf(_data, column) is null;
        fields.AddRange(
            _data.Columns.Where(IsWanted).Select(column => EdgeField(column, NameOf(column, taken), isBack))
        );
        return fields.ConvertAll(WithoutDoubt);
    }

    /// <summary>The column's own name, unless the new file's reader would take that for something else.</summary>
    private string NameOf(Column column, HashSet<string> takenKeys)
    {
        string name = column.Name;
        string key = ColumnNames.Key(name);

        // Such a name would make it choose other directions.
        bool misleads =
            (WeightChoice.TwinOf(_data, column) is null || !IsDirected)
            && key.StartsWith("reverse", StringComparison.Ordinal)
            && key != "reversed";
        while (takenKeys.Contains(key) || misleads)
        {
            name = "original_" + name;
            key = "original" + key;
            misleads = false;
        }
        Message renaming = $"Column {column.Name.Quoted()} is called {name.Quoted()} in the new file.";
        if (name != column.Name && !Losses.Contains(renaming))
            Losses.Add(renaming);
        return name;
    }

    private Field EdgeField(Column column, string name, Predicate<int> isBack)
    {
        var own = FieldOf(name, column, _data.RowCount);
        var back = WeightChoice.TwinOf(_data, column) is { } twin ? FieldOf(name, twin, _data.RowCount) : own;
        bool isNumeric = own.IsNumeric && back.IsNumeric;
        bool isQuantity = isNumeric && ColumnNames.WordsOf(name).Any(WeightNames.IsQuantity);
        return new Field(name, isNumeric, Value);

        string? Value(int edge)
        {
            int row = Network.Edges.RowOf(edge);
            if (isQuantity && _data.ClosedRows?[row] == true)
                return Length.Infinite.ToString();
            if (!isBack(edge))
                return own.Value(row);
            return Network.Edges.SecondRowOf(edge) is { } second ? own.Value(second) : back.Value(row);
        }
    }

    private bool IsTurned(int edge) => WaysOf(edge) == Ways.Backward;

    /// <summary>An edge that new weights close keeps the directions that it had.</summary>
    private Ways WaysOf(int edge) =>
        _reweighed is { } graph && GraphData.OpenWays(graph, edge) is not Ways.None and var open
            ? open
            : Network.Edges.WaysOf(edge);

    private void Lose(TurnRestrictions restrictions)
    {
        const string Consequence = "so routes in the new file may";
        if (restrictions.Applied > 0)
            Losses.Add($"The file's turn restrictions ({restrictions.Applied}) were lost, {Consequence} break them.");
        if (restrictions is { NoUTurns: true } or { LocalRows.Count: > 0 })
            Losses.Add($"The map's rules on turning round and on local roads were lost, {Consequence} cut through.");
        if (restrictions.Penalties.Count > 0)
            Losses.Add("The file's turn penalties were lost.");
    }

    private void Lose(TrafficRules rules)
    {
        const string Consequence = "so routes in the new file may break them";
        if (rules.Bans.Count > 0)
            Losses.Add($"The graph's forbidden subpaths ({rules.Bans.Count}) were lost, {Consequence}.");
        if (rules.UTurns != UTurns.Anywhere || rules.LocalEdges.Length > 0)
            Losses.Add($"The graph's rules on turning round or on local roads were lost, {Consequence}.");
    }

    /// <summary>
    /// True if the columns as they stand would give the same weights to a reader who is told nothing.
    /// </summary>
    private bool WeightIsEvident() =>
        Network.Options.MissingWeight is null
        && WeightChoice.Evident(_data) is { } weight
        && weight == Weight
        && !_data.Columns.Any(column => column is JoinedColumn)
        && _data.ClosedRows is null
        && (_data.EdgeWays is null || (Network.IsDirected && !_data.EdgeWays.Contains(Ways.None)))
        && Enumerable.Range(0, Network.EdgeCount).All(edge => JoinedRowsAgree(weight, edge));

    private bool JoinedRowsAgree(Column column, int edge) =>
        Network.Edges.SecondRowOf(edge) is not { } second
        || column.Text(second) == column.Text(Network.Edges.RowOf(edge));

    /// <summary>The field, with a fourth decimal where a reader could take three for thousands.</summary>
    private Field WithoutDoubt(Field field)
    {
        var values = Enumerable.Range(0, field.IsNumeric ? Network.EdgeCount : 0).Select(field.Value).OfType<string>();
        var fractions = values.Where(value => value.Contains('.'));
        return fractions.Any() && fractions.All(value => NumberText.WithoutDoubt(value) != value)
            ? field with
            {
                Value = edge => field.Value(edge) is { } value ? NumberText.WithoutDoubt(value) : null,
            }
            : field;
    }
}
