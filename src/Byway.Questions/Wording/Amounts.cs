using Byway.Primitives;

namespace Byway.Questions;

/// <summary>Lengths as a person would say them: minutes for seconds, and kilometres for metres.</summary>
internal static class Amounts
{
    private const double SecondsPerMinute = 60;
    private const double MetresPerKilometre = 1000;

    /// <summary>
    /// "45 s", "8.2 min", "2 h 5 min", "350 m" or "6.4 km". Any other unit is kept, with every digit.
    /// </summary>
    public static string Spoken(Length length, string? unit) =>
        (unit, length.ToDouble()) switch
        {
            (_, double.PositiveInfinity) => "infinite",
            ("s", >= 119.5 * SecondsPerMinute and var seconds) => InHours(Math.Round(seconds / SecondsPerMinute)),
            ("s", >= SecondsPerMinute - 0.5 and var seconds) => $"{seconds / SecondsPerMinute:0.#} min",
            ("m", >= MetresPerKilometre - 0.5 and var metres) => $"{metres / MetresPerKilometre:#,0.#} km",
            ("s" or "m", >= 1 and var small) => $"{small:0} {unit}",
            (null, _) => length.ToString(),
            _ => $"{length} {unit}",
        };

    /// <summary>For a summary: the table with these columns in minutes or kilometres, where they reach one.</summary>
    public static Grid InSpokenUnits(Grid table, string? unit, params string[] columns)
    {
        var (factor, larger) = Larger(unit);
        bool[] isLength = Array.ConvertAll(table.Columns, columns.Contains);
        bool IsFigure(Cell cell, int column) => isLength[column] && cell is { IsNumber: true, Number.IsFinite: true };
        bool IsLarge(Cell[] row) => row.Where(IsFigure).Any(cell => cell.Number.ToDouble() >= factor);
        if (factor == 0 || !table.Rows.Take(Summary.MostRows).Any(IsLarge))
            return table;

        Cell Converted(Cell cell, int column) =>
            IsFigure(cell, column) ? Math.Round(cell.Number.ToDouble() / factor, 1) : cell;
        return new Grid(
            [.. table.Columns.Select((name, column) => isLength[column] ? $"{name} ({larger})" : name)],
            table.Rows.Select(row => row.Select(Converted).ToArray())
        );
    }

    /// <summary>Minutes or kilometres if one of the lengths reaches one, and what to divide them by.</summary>
    public static (double Divisor, string? Unit) UnitFor(IEnumerable<Cell> lengths, string? unit)
    {
        var (factor, larger) = Larger(unit);
        bool IsLarge(Cell cell) =>
            cell is { IsNumber: true, Number.IsFinite: true } && cell.Number.ToDouble() >= factor;
        return factor > 0 && lengths.Any(IsLarge) ? (factor, larger) : (1, unit);
    }

    /// <summary>"12.3", "1,235", "16 million": a sum as a person would say it.</summary>
    public static string Grouped(double value) =>
        Math.Abs(value) switch
        {
            >= 1e15 => $"{value:0.##e+0}",
            >= 1e12 => $"{Significant.Round(value / 1e12, 3)} trillion",
            >= 1e9 => $"{Significant.Round(value / 1e9, 3)} billion",
            >= 1e6 => $"{Significant.Round(value / 1e6, 3)} million",
            >= 100 => $"{value:N0}",
            _ => $"{Rounded(value)}",
        };

    /// <summary>"0.25%", "3.2%" or "104%", where 1 is the whole.</summary>
    public static string Percent(double share) =>
        Math.Abs(share) >= 0.1 ? $"{100 * share:N0}%" : $"{(Length)Significant.Round(100 * share, 2)}%";

    /// <summary>To three digits, or to a whole number if that has more.</summary>
    public static Length Rounded(Length length)
    {
        double value = length.ToDouble();
        if (value == 0 || Math.Abs(value) is not (> 1e-12 and < 1e15))
            return length;
        return Math.Round(value, Math.Max(0, 2 - (int)Math.Floor(Math.Log10(Math.Abs(value)))));
    }

    /// <summary>The table with the numbers of these columns so rounded.</summary>
    public static Grid Rounded(Grid table, string[] columns)
    {
        Cell Shown(Cell cell, int column) =>
            cell.IsNumber && columns.Contains(table.Columns[column]) ? Rounded(cell.Number) : cell;
        return table with { Rows = table.Rows.Select(row => row.Select(Shown).ToArray()) };
    }

    private static (double Factor, string Unit) Larger(string? unit) =>
        unit switch
        {
            "s" => (SecondsPerMinute, "min"),
            "m" => (MetresPerKilometre, "km"),
            _ => (0, ""),
        };

    private static string InHours(double minutes) => $"{Math.Floor(minutes / 60):N0} h {minutes % 60} min";
}
