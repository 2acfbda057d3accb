namespace Byway.Questions;

/// <summary>How pages show links that fill up. Figures are in percent of a link's capacity.</summary>
internal static class Utilisation
{
    /// <summary>A smaller change is not drawn.</summary>
    private const double LeastChange = 0.1;

    private const int MostChanges = 400;

    private static readonly double[] Breaks = [40, 60, 80, 100];

    // A model of traffic lets flows go far beyond capacities.
    private static readonly double[] OverloadedBreaks = [50, 100, 150, 200];

    /// <summary>One class starts at a full link, unless none comes near that.</summary>
    /// <param name="name">The legend's heading.</param>
    /// <param name="values">By edge.</param>
    /// <param name="most">The highest figure on the whole page.</param>
    public static Shading Shading(string name, IReadOnlyList<(Part Part, double Value)> values, double most)
    {
        var shading = new Shading(name, values, Beyond: "", IsSkewed: false) { Unit = "%" };
        if (most >= OverloadedBreaks[^1])
            return shading with { Breaks = OverloadedBreaks };
        return most >= Breaks[0] ? shading with { Breaks = Breaks } : shading;
    }

    /// <summary>The links that a failure changes most, and in words those that gain.</summary>
    public static Drawing Drawing(DisplayNames names, IEnumerable<Change> changes)
    {
        static double Gain(Change change) => change.After - change.Before;
        static Change Rounded(Change change) =>
            change with
            {
                Before = Math.Round(change.Before, 4),
                After = Math.Round(change.After, 4),
            };
        string Told(Change change) =>
            $"{names.Edge(change.Edge)}, from {Amounts.Percent(change.Before / 100)} "
            + $"to {Amounts.Percent(change.After / 100)}";

        var drawn = changes
            .Where(change => Math.Abs(Gain(change)) >= LeastChange)
            .OrderByDescending(change => Math.Abs(Gain(change)))
            .ToList();
        var gaining = drawn.FindAll(change => Gain(change) > 0);
        return new Drawing()
        {
            Changes = [.. drawn.Take(MostChanges).Select(Rounded)],
            Caption =
                gaining.Count == 0
                    ? "No link gets fuller."
                    : $"The traffic moves to {Prose.Some(gaining.Select(Told), gaining.Count, "; ")}.",
        };
    }
}
