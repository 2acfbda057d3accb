using System.Text;

namespace Byway.Formats;

/// <summary>The names that a mistyped one may have meant.</summary>
internal static class Suggestions
{
    private const int LongestCompared = 100;

    /// <summary>A sentence, with a space before it; or nothing if no name is near.</summary>
    public static string For(string wanted, IEnumerable<string> names)
    {
        if (wanted.Length is 0 or > LongestCompared)
            return "";
        if (!Ascii.IsValid(wanted) && names.FirstOrDefault(name => Accents.MayBeAlike(wanted, name)) is { } twin)
            return $" Did you mean {twin.Quoted()}? {Accents.Explanation}";
        int allowed = wanted.Length < 3 ? 0 : 1 + (wanted.Length / 6);
        string lower = wanted.ToLowerInvariant();
        var near = names
            .Select(name => (Name: name, Distance: Distance(name)))
            .Where(match => match.Distance <= allowed + 1)
            .OrderBy(match => match.Distance)
            .Select(match => match.Name.Quoted())
            .Distinct()
            .Take(3)
            .ToList();
        return near.Count == 0 ? "" : $" Did you mean {string.Join(" or ", near)}?";

        // A name that only contains the wanted one ranks behind every slip of the fingers.
        int Distance(string name)
        {
            bool mayBeSlip = Math.Abs(name.Length - lower.Length) <= allowed;
            if (mayBeSlip && Edits(lower, name.ToLowerInvariant()) is var edits && edits <= allowed)
                return edits;
            bool holdsIt = wanted.Length >= 3 && name.Contains(wanted, StringComparison.OrdinalIgnoreCase);
            return holdsIt ? allowed + 1 : int.MaxValue;
        }
    }

    // Insertions, deletions, changes and swaps of neighbours.
    private static int Edits(string a, string b)
    {
        int width = b.Length + 1;
        Span<int> older = stackalloc int[width];
        Span<int> old = stackalloc int[width];
        Span<int> row = stackalloc int[width];
        for (int j = 0; j < width; j++)
            row[j] = j;
        for (int i = 1; i <= a.Length; i++)
        {
            old.CopyTo(older);
            row.CopyTo(old);
            row[0] = i;
            for (int j = 1; j < width; j++)
            {
                row[j] = Math.Min(Math.Min(old[j], row[j - 1]) + 1, old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
            }
        }
        return row[^1];
    }
}
