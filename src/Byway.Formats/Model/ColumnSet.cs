using System.Collections;

namespace Byway.Formats;

/// <summary>The attributes of the nodes or of the edges, in file order.</summary>
internal sealed class ColumnSet : IReadOnlyCollection<Column>
{
    private readonly List<Column> _columns = [];
    private readonly Dictionary<string, Column> _byName = new(StringComparer.Ordinal);

    public int Count => _columns.Count;

    public T Add<T>(T column)
        where T : Column
    {
        if (Count == Limits.Columns)
            throw new LimitException($"there are more columns than the limit of {Limits.Columns}");
        _byName.Add(column.Name, column);
        _columns.Add(column);
        return column;
    }

    /// <summary>A new column, whose name gets a number if it is taken.</summary>
    public TextColumn AddText(string name) => Add(new TextColumn(FreeName(name)));

    /// <summary>The column of exactly this name, which is added if it is new.</summary>
    public TextColumn Text(string name) => _byName.GetValueOrDefault(name) as TextColumn ?? AddText(name);

    public string FreeName(string name)
    {
        string free = name;
        for (int copy = 2; _byName.ContainsKey(free); copy++)
            free = $"{name}_{copy}";
        return free;
    }

    public void Remove(Column column)
    {
        if (_columns.Remove(column))
            _byName.Remove(column.Name);
    }

    /// <summary>
    /// The column of this name, or else the first that differs from it only in letter case and punctuation.
    /// </summary>
    public Column? Find(string name)
    {
        string key = ColumnNames.Key(name);
        return _byName.GetValueOrDefault(name)
            ?? _columns.Find(column => key.Length > 0 && ColumnNames.Key(column.Name) == key);
    }

    /// <summary>The column of the earliest of these names that has one.</summary>
    public Column? FindAny(params string[] names) => names.Select(Find).FirstOrDefault(column => column is not null);

    public IEnumerator<Column> GetEnumerator() => _columns.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
