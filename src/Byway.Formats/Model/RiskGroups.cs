namespace Byway.Formats;

/// <summary>Groups of edges that fail together, as a column names them.</summary>
/// <param name="Names">As each was first written.</param>
/// <param name="Edges">Per group.</param>
internal sealed record RiskGroups(IReadOnlyList<string> Names, IReadOnlyList<IReadOnlyCollection<int>> Edges)
{
    // What R, SQL, pandas and Excel write for no value.
    private static readonly HashSet<string> NoGroup = new(
        ["NA", "N/A", "#N/A", "<NA>", "null", "NaN", "None", @"\N"],
        StringComparer.OrdinalIgnoreCase
    );

    /// <param name="cells">
    /// Per edge, names with semicolons between them. Letter case and outer spaces make no difference.
    /// </param>
    public static RiskGroups Of(IEnumerable<string?> cells)
    {
        var groups = new OrderedDictionary<string, List<int>>(StringComparer.OrdinalIgnoreCase);
        foreach (var (edge, cell) in cells.Index())
        {
            foreach (
                string name in cell?.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                    ?? []
            )
            {
                if (NoGroup.Contains(name))
                    continue;
                groups.TryAdd(name, []);
                groups[name].Add(edge);
            }
        }
        return new RiskGroups([.. groups.Keys], [.. groups.Values]);
    }
}
