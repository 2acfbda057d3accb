using Byway.Primitives;

namespace Byway.Formats;

/// <summary>A layer's own columns, which keep their names and types when results are written beside them.</summary>
/// <param name="columns">In the layer's order.</param>
/// <param name="note">Is told of each result whose name had to change.</param>
/// <param name="repeats">Results that, if the layer has a column of their name, only say the same again.</param>
internal sealed class OwnColumns(
    (string Name, Column Cells, FieldType Type)[] columns,
    Action<Message> note,
    params string[] repeats
)
{
    /// <summary>Before the name of a result that a column of the user's has too.</summary>
    private const string ResultPrefix = "byway_";

    private readonly Dictionary<string, string?> _resultNames = [];

    /// <summary>A row's own cells, and then the results.</summary>
    public IEnumerable<(string Name, object? Value)> Before(int row, IEnumerable<(string Name, object? Value)> results)
    {
        foreach (var (name, cells, type) in columns)
            yield return (name, new TypedCell(type, cells.Text(row)));
        foreach (var (name, value) in results)
        {
            if (ResultName(name) is { } free)
                yield return (free, value);
        }
    }

    /// <summary>Null for a result that is left out.</summary>
    private string? ResultName(string name)
    {
        if (_resultNames.TryGetValue(name, out string? free))
            return free;
        bool IsTaken(string text) => columns.Any(own => own.Name.Equals(text, StringComparison.OrdinalIgnoreCase));
        if (repeats.Contains(name) && IsTaken(name))
            return _resultNames[name] = null;
        free = name;
        while (IsTaken(free))
            free = ResultPrefix + free;
        if (free != name)
            note($"The layer has a column {name.Quoted()} of its own, so the result of that name is {free.Quoted()}.");
        return _resultNames[name] = free;
    }
}

/// <summary>A cell of one of a layer's own columns, which keeps its type even where it is empty.</summary>
internal sealed record TypedCell(FieldType Type, string? Text);
