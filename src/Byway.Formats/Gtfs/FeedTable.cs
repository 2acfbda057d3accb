using System.Globalization;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>One file of a feed, read row by row, with the types of GTFS.</summary>
internal sealed class FeedTable
{
    /// <summary>A time that is left blank.</summary>
    public const int Blank = -1;

    /// <summary>No trip lasts longer than a week and a day.</summary>
    public const int LatestHour = 192;

    private const int Missing = int.MaxValue;

    private readonly Input _input;
    private readonly TableLayout _layout;
    private readonly RowReader _row;
    private readonly string[] _names;

    /// <param name="input">The file.</param>
    /// <param name="key">A column that shows a row to be its header.</param>
    public FeedTable(Input input, string key)
    {
        _input = input;
        _layout = TableLayout.Detect(input, cells => cells.Contains(key, StringComparer.OrdinalIgnoreCase));
        _names = _layout.Names ?? throw input.Error($"its first row must name the columns, such as {key}");
        // GTFS has no comments, and an id may start with any mark.
        _row = _layout.Rows(input, keepsMarked: row => row.Width > 1);
    }

    public string Name => _input.Name;

    public long Line => _row.Line;

    /// <summary>Empty in a column that the file lacks.</summary>
    public ReadOnlySpan<byte> this[int column] => _row[column];

    public int Optional(string name) =>
        Array.FindIndex(_names, each => each.Equals(name, StringComparison.OrdinalIgnoreCase)) is >= 0 and int column
            ? column
            : Missing;

    public int Needed(string name) =>
        Optional(name) is not Missing and int column
            ? column
            : throw _input.Error($"it has no column {name}. It has {_names.Listed()}");

    public bool Next()
    {
        if (!_row.Next())
            return false;
        _layout.Check(_row);
        return true;
    }

    public string Text(int column) => _row[column].Decoded();

    /// <summary>A whole number up to the given one, which programs that know only decimals write as 3.0.</summary>
    public int Whole(int column, int most = int.MaxValue, int? ifBlank = null)
    {
        var cell = _row[column];
        if (cell.IsEmpty && ifBlank is { } usual)
            return usual;
        if (cell.EndsWith(".0"u8))
            cell = cell[..^2];
        if (cell.TryCount(out long number) && number <= most)
            return (int)number;
        throw Unfit(column, $"a whole number from 0 to {most}");
    }

    /// <summary>Seconds since the service day began, or <see cref="Blank"/>.</summary>
    public int Time(int column)
    {
        var cell = _row[column];
        if (cell.IsEmpty)
            return Blank;
        return ServiceClock.TryParse(cell, out int seconds) && seconds < LatestHour * 3600
            ? seconds
            : throw Unfit(column, $"a time such as 08:05:00, of less than {LatestHour} hours");
    }

    public DateOnly Date(int column) => ServiceClock.DateIn(Text(column)) ?? throw Unfit(column, "a date as YYYYMMDD");

    /// <summary>NaN if it is blank.</summary>
    public double Degrees(int column, int most)
    {
        string text = Text(column).Replace(',', '.');
        if (text.Length == 0)
            return double.NaN;
        return
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double degrees)
            && Math.Abs(degrees) <= most
            ? degrees
            : throw Unfit(column, $"a number of degrees from -{most} to {most}");
    }

    public NetworkFormatException Error(Message cause) => _row.Error(cause);

    private NetworkFormatException Unfit(int column, string expected) =>
        Error(
            $"{_names[column]} must be {expected}, and is {(_row[column].IsEmpty ? "blank" : _row[column].Quoted())}"
        );
}
