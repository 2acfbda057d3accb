using Byway.Primitives;

namespace Byway.Formats;

/// <summary>A column that says which way each edge leads, in the words of the program that wrote it.</summary>
internal sealed class DirectionColumn
{
    private readonly NetworkData _data;
    private readonly TextColumn _column;

    // The column's different values, and per row which it has.
    private readonly string[] _values;
    private readonly int[] _valueOfRow;

    // PostgreSQL writes t and f. A layer without two-way roads has only F and T, which then cannot be told from those.
    private readonly bool _hasCapitalLetters;

    public DirectionColumn(NetworkData data, TextColumn column)
    {
        _data = data;
        _column = column;
        var distinct = new TextSet();
        _valueOfRow = LargeArray.Uninitialized<int>(data.RowCount);
        for (int row = 0, value = -1; row < data.RowCount; row++)
        {
            var cell = column[row];
            if (value < 0 || !cell.SequenceEqual(distinct[value]))
                value = distinct.Add(cell);
            _valueOfRow[row] = value;
        }
        _values = [.. Enumerable.Range(0, distinct.Count).Select(value => Plain(distinct[value]))];
        _hasCapitalLetters = Enumerable
            .Range(0, distinct.Count)
            .Any(value => distinct[value] is [(byte)'F' or (byte)'T']);
    }

    /// <summary>False if the column holds something else under the same name, such as bearings or "north".</summary>
    public bool HoldsSigns =>
        _values.Any(value => Sign(value) is not null)
        && !_values.Any(value => Length.TryParse(value, out var n) && n > 9);

    /// <summary>For a column that answers yes or no.</summary>
    /// <param name="yes">What yes means.</param>
    /// <param name="unstated">For an edge with no value.</param>
    public Ways[] AsFlags(Ways yes, Ways unstated) =>
        Read("neither true nor false", value => Flag(value, yes, unstated));

    /// <summary>
    /// For a column that the user has named. Its 2 and 3 are some authority's own codes, and are refused.
    /// </summary>
    public Ways[] AsOneWay() =>
        Read("no direction, as yes, no, 1, 0, -1, FT, TF and B are", value =>
            value is "2" or "3" ? null : Flag(value, Ways.Forward, Ways.Both)
        );

    /// <summary>For a column of 1, 0 and -1, as AequilibraE and TransCAD write it.</summary>
    public Ways[] AsSigns() => Read("not 1, 0 or -1", value => value == "" ? Ways.Both : Sign(value));

    private static string Plain(ReadOnlySpan<byte> cell) =>
        NumberText.Read(cell, Notation.Point, out var number) switch
        {
            Reading.Number => number.ToString(),
            Reading.Missing => "",
            _ => ColumnNames.Key(cell.Decoded()),
        };

    private Ways? Flag(string value, Ways yes, Ways unstated) =>
        value switch
        {
            "" => unstated,
            _ when Word(value) is { } ways => ways,
            "f" or "t" when _hasCapitalLetters => null,
            "1" or "true" or "t" or "yes" or "y" => yes,
            "0" or "false" or "f" or "no" or "n" => yes == Ways.Both ? Ways.Forward : Ways.Both,

            // OpenStreetMap's other values, and osm2pgrouting's numbers for them.
            "2" or "3" or "unknown" or "reversible" or "alternating" when unstated == Ways.Both => Ways.Both,
            _ => null,
        };

    private Ways? Sign(string value) =>
        value switch
        {
            "1" => Ways.Forward,
            "0" => Ways.Both,
            _ => Word(value),
        };

    private Ways? Word(string value) =>
        value switch
        {
            "forward" or "oneway" or "ft" or "ab" => Ways.Forward,
            "backward" or "reverse" or "reversed" or "tf" or "ba" or "-1" => Ways.Backward,
            "both" or "twoway" or "bidirectional" => Ways.Both,

            // GIS layers write B for both, F for forward and T for backward.
            "b" when !_values.Contains("a") => Ways.Both,
            "f" when _values.Contains("b") => Ways.Forward,
            "t" when _values.Contains("b") => Ways.Backward,
            "n" when _values.Contains("ft") || _values.Contains("tf") => Ways.None,
            _ => null,
        };

    private Ways[] Read(string fault, Func<string, Ways?> meaning)
    {
        var meanings = Array.ConvertAll(_values, value => meaning(value));
        int unknown = Array.IndexOf(meanings, null);
        if (unknown < 0)
            return Array.ConvertAll(_valueOfRow, value => meanings[value]!.Value);

        int row = Array.IndexOf(_valueOfRow, unknown);
        string column = $"(column {_column.Name.Quoted()})";
        if (_values[unknown] is "f" or "t")
        {
            throw new NetworkFormatException(
                _data.Locate(row),
                $"F and T may mean forward and backward, or false and true {column}. "
                    + "Write FT and TF for the first, or no and yes for the second"
            );
        }
        throw new NetworkFormatException(
            _data.Locate(row),
            $"{_column[row].Quoted()} is {fault} {column}. If the column is not the edges' direction, rename it"
        );
    }
}
