namespace Byway.Formats;

/// <summary>What the header of a file of forbidden subpaths says about its columns.</summary>
internal static class BanColumns
{
    private enum Role
    {
        From,
        Via,
        To,
    }

    /// <summary>The columns that hold the ids, in the order of driving; null if the names are no such header.</summary>
    public static int[]? StepsIn(string[] names, ListOf kind)
    {
        string[] otherKind = kind == ListOf.Nodes ? ["edge", "link", "arc", "way"] : ["node", "junction", "vertex"];
        var steps = names
            .Index()
            .Select(name => (Place: name.Index, Words: Words(name.Item), Number: NumberIn(name.Item)))
            .Where(column => !column.Words.Any(otherKind.Contains))
            .Select(column => (column.Place, Role: RoleOf(column.Words, column.Number), column.Number))
            .Where(step => step.Role is not null)
            .OrderBy(step => step.Role)
            .ThenBy(step => step.Number)
            .ToList();
        bool hasEnds = steps is [{ Role: Role.From }, .., { Role: Role.To }];
        bool areNumbered = steps.Count > 1 && steps.TrueForAll(step => step.Number is not null);
        return hasEnds || areNumbered ? [.. steps.Select(step => step.Place)] : null;
    }

    /// <summary>The column that holds a whole subpath in each cell, as pgRouting's <c>path</c> does; or -1.</summary>
    public static int PathIn(string[] names) =>
        Array.FindIndex(names, name =>
            ColumnNames.Key(name) is "path" or "subpath" or "nodes" or "edges" or "sequence"
        );

    private static string[] Words(string name) => ColumnNames.WordsOf(name[..^Digits(name)]);

    private static int Digits(string name) => name.Reverse().TakeWhile(char.IsAsciiDigit).Count();

    private static int? NumberIn(string name) => int.TryParse(name[^Digits(name)..], out int number) ? number : null;

    private static Role? RoleOf(string[] words, int? number) =>
        words switch
        {
            [.., "name" or "lane" or "time" or "date"] => null,
            _ when words.Any(word => word is "from" or "source" or "start" or "origin" or "ib" or "in") => Role.From,
            _ when words.Any(word => word is "to" or "target" or "end" or "destination" or "ob" or "out") => Role.To,
            _ when words.Any(word => word is "via" or "through" or "at" or "middle") => Role.Via,
            ["node" or "junction" or "vertex" or "edge" or "link" or "step", ..] => Role.Via,
            ["id" or "column"] when number is not null => Role.Via,
            _ => null,
        };
}
