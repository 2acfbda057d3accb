namespace Byway.Formats;

/// <summary>The line on which each row starts. A run of rows on consecutive lines takes one entry.</summary>
internal sealed class LineMap
{
    private readonly List<int> _rows = [];
    private readonly List<long> _lines = [];
    private long _offset = long.MinValue;

    /// <summary>Rows come in rising order. One that is left out is on the line after the row before it.</summary>
    public void Set(int row, long line)
    {
        if (line - row == _offset)
            return;
        _offset = line - row;
        if (_rows.Count > 0 && _rows[^1] == row)
        {
            _lines[^1] = line;
            return;
        }
        _rows.Add(row);
        _lines.Add(line);
    }

    /// <summary>0 if it is not known.</summary>
    public long LineOf(int row)
    {
        int run = _rows.BinarySearch(row);
        run = run < 0 ? ~run - 1 : run;
        return run < 0 ? 0 : _lines[run] + (row - _rows[run]);
    }
}
