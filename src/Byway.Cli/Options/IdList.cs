using System.CommandLine;
using System.Text;
using Byway.Formats;

namespace Byway.Cli;

/// <summary>Lists of ids: separated by commas and quoted as in CSV, or <c>@FILE</c> with one a line or in a table.</summary>
internal static class IdList
{
    /// <summary>For each id, the edges that it names: one for an edge's own id, perhaps several for <c>A:B</c>.</summary>
    public static List<IReadOnlyList<int>> EdgeChoices(Invocation invocation, Option<string[]> option, Network network) =>
        Resolve(invocation, option, network, ListOf.Edges, entry => network.FindEdges(entry.Text));

    /// <summary>A list of ways made in a GIS holds footpaths too. Those are passed over with a note, as they have no edges.</summary>
    public static int[] Edges(Invocation invocation, Option<string[]> option, Network network)
    {
        var passedOver = new List<string>();
        IReadOnlyList<int> Find(string id)
        {
            if (network.Data.Map?.IsWayWithoutEdges(id) != true)
                return network.FindEdges(id);
            passedOver.Add(id);
            return [];
        }

        int[] found = [.. Resolve(invocation, option, network, ListOf.Edges, entry => Find(entry.Text)).SelectMany(edges => edges)];
        if (passedOver.Count > 0)
            invocation.Note($"{option.Name} names {Words.Count(passedOver.Count, "way")} that cars cannot use anyway: {Words.Some(passedOver, passedOver.Count)}.");
        return found;
    }

    /// <summary>The ids as they were typed, before there is a network to look them up in.</summary>
    public static IEnumerable<string> Names(Invocation invocation, Option<string[]> option, ListOf kind) => Entries(invocation, option, null, kind).Select(entry => entry.Text);

    public static int[] Nodes(Invocation invocation, Option<string[]> option, Network network) =>
        [.. Resolve(invocation, option, network, ListOf.Nodes, entry => network.FindNode(entry.Text))];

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

    /// <summary>Looks up each id. The complaint about the first faulty one says where it came from, and lists the other faulty ones.</summary>
    public static List<T> Resolve<T>(Invocation invocation, Option<string[]> option, Network network, ListOf kind, Func<ListEntry, T> find)
    {
        // Each complaint may search the whole network for a suggestion.
        const int MostListed = 20;
        var (found, faulty, complaint) = (new List<T>(), new List<string>(), default(string));
        foreach (var entry in Entries(invocation, option, network, kind).TakeWhile(_ => faulty.Count <= MostListed + 1))
        {
            try
            {
                found.Add(At(entry.Place, () => find(entry)));
            }
            catch (UsageException failure)
            {
                complaint ??= failure.Wording.On(Surface.CommandLine) + (File.Exists(entry.Text) ? $" To read the ids from that file, write @{entry.Text}." : "");
                faulty.Add(entry.Text);
            }
        }
        return complaint is null ? found
            : throw new UsageException(faulty.Count == 1 ? complaint : $"{complaint} Also not found: {faulty.Skip(1).Select(id => id.Contains(',', StringComparison.Ordinal) ? id.Quoted() : id).Listed(MostListed)}{(faulty.Count > MostListed + 1 ? "" : ".")}");
    }

    /// <summary>Runs a look-up, and says where the name came from if it fails.</summary>
    public static T At<T>(string place, Func<T> find)
    {
        try
        {
            return find();
        }
        catch (BywayException failure) when (failure is not EdgeException)
        {
            throw new UsageException($"{place}: {failure.Wording}");
        }
    }

    /// <summary>The lines of a list below any title, which gets a note.</summary>
    public static List<ListEntry> WithoutTitle(
        Invocation invocation, List<ListEntry> lines, Predicate<string> mayBeEntry)
    {
        int titles = ListTitle.LineCount(lines, mayBeEntry);
        if (titles > 0)
            invocation.Note(ListTitle.Note(lines[0]));
        return lines[titles..];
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

    private static IEnumerable<ListEntry> Entries(Invocation invocation, Option<string[]> option, Network? network, ListOf kind) =>
        (invocation.Get(option) ?? []).SelectMany(value =>
            !value.StartsWith('@') ? At(option.Name, () => Split(value)).Select(id => new ListEntry(option.Name, id))
            : Snapper.PlaceIn(value) is not null && !File.Exists(value[1..]) ? [new ListEntry(option.Name, value)]
            : value.Length == 1 ? throw new UsageException($"{option.Name}: @ must be followed by the name of a file.")
            : EntriesIn(invocation, invocation.List(value[1..]), network, kind));

    /// <summary>Without a network, a title cannot be told from an id, and counts as one.</summary>
    private static List<ListEntry> EntriesIn(Invocation invocation, ListFile file, Network? network, ListOf kind)
    {
        bool IsName(string text) => network?.HasName(text, kind) == true;

        if (file.AsTable(kind, IsName) is var (entries, note))
        {
            if (network is not null)
                invocation.Note(note);
            return entries;
        }
        List<ListEntry> lines = [.. file.LinesKeeping(IsName).Select(Unquoted).Select(line => IsName(line.Text) ? line : Unguarded(line))];
        return network is null ? lines : WithoutTitle(invocation, lines, text => MayName(network, text, kind));
    }

    private static ListEntry Unguarded(ListEntry line) =>
        FormulaGuard.IsGuarded(line.Text.Encoded()) ? line with { Text = line.Text[1..] } : line;

    private static ListEntry Unquoted(ListEntry line) =>
        line.Text.StartsWith('"') && At(line.Place, () => Split(line.Text)) is [string quoted]
            ? line with { Text = quoted }
            : line;

    /// <summary>True for a name, for a slip away from one, and for the forms @LAT,LON, A:B and way/ID.</summary>
    private static bool MayName(Network network, string text, ListOf kind)
    {
        const int MostCompared = 100_000;
        bool hasForm = text.StartsWith('@') || text.StartsWith("way/", StringComparison.Ordinal)
            || (kind == ListOf.Edges && text.Split(':') is [_, [not ' ', ..], ..]);
        if (hasForm || network.HasName(text, kind))
            return true;
        var names = kind == ListOf.Edges
            ? Enumerable.Range(0, network.EdgeCount).Select(network.EdgeId)
            : Enumerable.Range(0, network.NodeCount).Select(node => network.NodeLabel(node) ?? network.NodeId(node));
        return Suggestions.For(text, names.Take(MostCompared)).Length > 0;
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
