using Byway.Primitives;

namespace Byway.Formats;

/// <summary>Rows of a feed that were left out for one reason.</summary>
/// <param name="Place">The file and line of the first.</param>
/// <param name="What">Their noun: "trip", "stop time".</param>
/// <param name="Reason">It ends the sentence "2 trips were left out because".</param>
/// <param name="Example">What the first one says.</param>
/// <param name="Count">How many.</param>
internal sealed record Omission(string Place, string What, string Reason, string Example, int Count)
{
    public Message Note =>
        Count == 1
            ? $"{Place}: a {What} was left out because {Reason}: {Example}."
            : $"{Place}: {Count:N0} {What}s were left out because {Reason}. The first has {Example}.";
}

/// <summary>Counts what a feed's reader leaves out.</summary>
internal sealed class Omissions
{
    private readonly OrderedDictionary<(string What, string Reason), Omission> _byReason = [];

    public IReadOnlyList<Omission> All => _byReason.Values;

    public void Add(string file, long line, string what, string reason, string example) =>
        _byReason[(what, reason)] = _byReason.TryGetValue((what, reason), out var earlier)
            ? earlier with
            {
                Count = earlier.Count + 1,
            }
            : new Omission($"{file}:{line}", what, reason, example, 1);

    /// <summary>The current row, because of one of its cells.</summary>
    public void Add(FeedTable table, int column, string what, string reason) =>
        Add(table.Name, table.Line, what, reason, table[column].Quoted());
}
