namespace Byway.Questions;

/// <summary>Small pieces of English that need no network.</summary>
internal static class Prose
{
    public static string Status(Outcome outcome) =>
        outcome switch
        {
            Outcome.Optimal => "optimal",
            Outcome.NoGuarantee => "no_guarantee",
            Outcome.Unreachable => "unreachable",
            Outcome.Infeasible => "infeasible",
            _ => "time_limit",
        };

    /// <summary>"1 edge", "1,200 edges".</summary>
    public static string Count(long count, string noun, string? plural = null) =>
        $"{count:N0} {(count == 1 ? noun : plural ?? noun + "s")}";

    /// <summary>The first few items, and how many more there are.</summary>
    public static string Some(IEnumerable<string> items, int count, string separator = ", ", int most = 3)
    {
        string first = string.Join(separator, items.Take(most));
        string last = separator == ", " ? " and " : separator;
        return count > most ? $"{first}{last}{count - most:N0} more" : first;
    }

    /// <summary>"a, b or c".</summary>
    public static string Either(string[] items) =>
        items.Length < 2 ? string.Concat(items) : $"{string.Join(", ", items[..^1])} or {items[^1]}";

    /// <summary>"Arrival (min)".</summary>
    public static string WithUnit(string name, string? unit) => unit is null ? name : $"{name} ({unit})";

    /// <summary>For the program's own words at the start of a sentence.</summary>
    public static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>Replaces control characters other than line ends, which a terminal might obey.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? '\uFFFD' : letter));
}
