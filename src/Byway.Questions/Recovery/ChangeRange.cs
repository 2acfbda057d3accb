namespace Byway.Questions;

/// <summary>How many edges may change: one number, or each of a range.</summary>
/// <param name="Fewest">The first number.</param>
/// <param name="Most">The last.</param>
/// <param name="IsRange">
/// Whether the answer has a row for each. A range of one number has, so scripts see one shape.
/// </param>
public readonly record struct ChangeRange(int Fewest, int Most, bool IsRange = true)
{
    internal static Syntax<ChangeRange> Syntax { get; } =
        new(
            ParameterKind.Count,
            "K|A..B",
            $"a whole number of 0 or more, "
                + $"or a rising range of up to {RecoverableRoutes.MaxRange:N0} numbers such as 0..5"
        )
        {
            Accepts = range =>
                range.Fewest >= 0 && (long)range.Most - range.Fewest is >= 0 and < RecoverableRoutes.MaxRange,
            Parse = text => Of([.. text.Split("..").Select(end => Questions.Syntax.WholeNumber(end) ?? -1)]),
            FromArray = items => items is int[] ends ? Of(ends) : null,
        };

    /// <inheritdoc/>
    public override string ToString() => IsRange ? $"{Fewest}..{Most}" : $"{Most}";

    private static ChangeRange? Of(int[] ends) =>
        ends.Length is 1 or 2 ? new ChangeRange(ends[0], ends[^1], IsRange: ends.Length == 2) : null;
}
