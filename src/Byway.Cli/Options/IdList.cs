using System.CommandLine;
using System.Text;
using Byway.Formats;

namespace Byway.Cli;

/// <summary>Lists of ids: separated by commas and quoted as in CSV, or <c>@FILE</c> with one a line.</summary>
internal static class IdList
{
    /// <summary>For each id, the edges that it names: one for an edge's own id, perhaps several for <c>A:B</c>.</summary>
    public static List<IReadOnlyList<int>> EdgeChoices(Invocation invocation, Option<string[]> option, Network network) => Resolve(invocation, option, network.FindEdges);

    public static int[] Edges(Invocation invocation, Option<string[]> option, Network network) => [.. EdgeChoices(invocation, option, network).SelectMany(edges => edges)];

    public static int[] Nodes(Invocation invocation, Option<string[]> option, Network network) => [.. Resolve(invocation, option, network.FindNode)];

    /// <summary>The edges of a route from the source. Where an id names several, it means the lightest open one that leads on.</summary>
    public static int[] Route(Invocation invocation, Option<string[]> option, Trip trip)
    {
        var closed = trip.Options.ClosedEdges.ToHashSet();
        var edges = new List<int>();
        int node = trip.Source;
        foreach (var choices in EdgeChoices(invocation, option, trip.Network))
        {
            edges.Add(choices.MinBy(edge => closed.Contains(edge) ? Ticks.Infinite : trip.Graph.LengthFrom(edge, node)));
            node = trip.Graph.Opposite(edges[^1], node);
        }
        return [.. edges];
    }

    /// <summary>Looks up each id, and puts the option, or the file and line, before any complaint about it.</summary>
    public static List<T> Resolve<T>(Invocation invocation, Option<string[]> option, Func<string, T> find)
    {
        var found = new List<T>();
        foreach (string value in invocation.Get(option) ?? [])
        {
            if (!value.StartsWith('@'))
            {
                found.AddRange(At(option.Name, () => Split(value).ConvertAll(id => find(id))));
                continue;
            }
            foreach (var (place, line) in Lines(value[1..]))
                found.Add(At(place, () => find(line.StartsWith('"') && Split(line) is [string quoted] ? quoted : line)));
        }
        return found;
    }

    /// <summary>The lines of a small text file that are not blank, trimmed, each with its "file:line".</summary>
    public static IEnumerable<(string Place, string Text)> Lines(string path) =>
        File.Exists(path)
            ? File.ReadLines(path).Select((line, index) => ($"{path}:{index + 1}", line.Trim())).Where(line => line.Item2.Length > 0)
            : throw new UsageException($"{path}: no such file.");

    /// <summary>Runs a look-up, and says where the name came from if it fails.</summary>
    public static T At<T>(string place, Func<T> find)
    {
        try
        {
            return find();
        }
        catch (BywayException failure) when (failure is not EdgeException)
        {
            throw new UsageException($"{place}: {failure.Message}");
        }
    }

    /// <summary>The fields of one line. Spaces around a field are dropped unless quoted, and so are empty fields.</summary>
    public static List<string> Split(string line, char separator = ',')
    {
        var fields = new List<string>();
        for (int at = 0; at < line.Length; at++)
        {
            while (at < line.Length - 1 && line[at] is ' ' or '\t')
                at++;
            string? quoted = line[at] == '"' ? ReadQuoted(line, ref at) : null;
            int end = line.IndexOf(separator, at) is >= 0 and int found ? found : line.Length;
            if ((quoted + line[at..end].Trim()) is { Length: > 0 } field)
                fields.Add(field);
            at = end;
        }
        return fields;
    }

    private static string ReadQuoted(string line, ref int at)
    {
        var text = new StringBuilder();
        for (at++; at < line.Length; at++)
        {
            if (line[at] == '"' && (++at == line.Length || line[at] != '"'))
                return text.ToString();
            text.Append(line[at]);
        }
        throw new UsageException($"A quote is never closed in {line}");
    }
}
