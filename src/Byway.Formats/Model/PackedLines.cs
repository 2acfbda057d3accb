namespace Byway.Formats;

/// <summary>Many lines in two arrays.</summary>
/// <param name="Starts">Where each line starts among the points, and last their number.</param>
/// <param name="Points">Of one line after another.</param>
internal sealed record PackedLines(int[] Starts, Point[] Points)
{
    /// <summary>False if the starts do not rise from 0 to the number of points.</summary>
    public bool IsSound => Offsets.AreSound(Starts, Points.Length);

    /// <param name="count">The number of lines.</param>
    /// <param name="lineOf">Null for one without points.</param>
    public static PackedLines Of(int count, Func<int, IEnumerable<Point>?> lineOf)
    {
        var starts = new int[count + 1];
        var points = new List<Point>();
        for (int line = 0; line < count; line++)
        {
            points.AddRange(lineOf(line) ?? []);
            starts[line + 1] = points.Count;
        }
        return new PackedLines(starts, [.. points]);
    }

    public Point[] Line(int index) => Points[Starts[index]..Starts[index + 1]];
}

/// <summary>The places at which consecutive runs start in one array, and last the array's length.</summary>
internal static class Offsets
{
    public static bool AreSound(ReadOnlySpan<int> starts, int length)
    {
        if (starts.IsEmpty || starts[0] != 0 || starts[^1] != length)
            return false;
        for (int run = 1; run < starts.Length; run++)
        {
            if (starts[run] < starts[run - 1])
                return false;
        }
        return true;
    }
}
