using Byway.Primitives;

namespace Byway.Questions;

/// <summary>A figure by which edges or nodes are coloured, in a few classes.</summary>
/// <param name="Name">The legend's heading.</param>
/// <param name="Values">Zero stays uncoloured, and infinity has a colour of its own.</param>
/// <param name="Beyond">What infinity means.</param>
/// <param name="IsSkewed">True if a few values dwarf the rest, so that the top classes should be small.</param>
internal sealed record Shading(
    string Name,
    IReadOnlyList<(Part Part, double Value)> Values,
    string Beyond,
    bool IsSkewed
)
{
    /// <summary>The class of infinity. The finite classes are 1 to 5.</summary>
    private const int BeyondClass = 6;

    // Below this many values, the top hundredth would be empty.
    private const int FewValues = 100;

    /// <summary>The round values at which the second and later classes start.</summary>
    public double[] Breaks { get; init; } = BreaksOf(Values, IsSkewed);

    public string? Unit { get; init; }

    /// <summary>The highest finite class is always the darkest, however few classes there are.</summary>
    public int ClassOf(double value) =>
        value switch
        {
            <= 0 => 0,
            double.PositiveInfinity => BeyondClass,
            _ => BeyondClass - 1 - Breaks.Count(start => value < start),
        };

    private static double[] BreaksOf(IReadOnlyList<(Part Part, double Value)> values, bool isSkewed)
    {
        var coloured = values.Select(entry => entry.Value).Where(value => value > 0 && double.IsFinite(value));
        double[] sorted = [.. coloured.Order()];
        if (sorted.Length == 0)
            return [];

        double[] shares = isSkewed && sorted.Length >= FewValues ? [0.5, 0.8, 0.95, 0.99] : [0.2, 0.4, 0.6, 0.8];
        var starts = shares.Select(share => ToTwoDigits(sorted[(int)(share * sorted.Length)]));
        return [.. starts.Where(start => start > sorted[0] && start <= sorted[^1]).Distinct()];
    }

    private static double ToTwoDigits(double value) => Significant.Round(value, 2);
}
