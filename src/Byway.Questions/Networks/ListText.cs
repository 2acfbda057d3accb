using System.Text;
using Byway.Formats;

namespace Byway.Questions;

/// <summary>Lists of ids as people type and save them.</summary>
internal static class ListText
{
    private const int MostCompared = 100_000;

    /// <summary>A list that a parameter names.</summary>
    public static ListFile Open(Request request, string path) =>
        request.ReadOnce(path, () =>
            Input.Read(path, input => ListIn(request, input), request.Cancellation, mayBeEmpty: true)
        );

    /// <summary>The same where it may be a GIS layer: a <see cref="LayerList"/> or a <see cref="ListFile"/>.</summary>
    public static object Open(Request request, string path, ListOf kind, Network network)
    {
        object Read(Input input)
        {
            // A layer's node ids are Byway's own, so a table with x and y can only mean places.
            bool isOfPlaces =
                kind == ListOf.Nodes && network.Data.Layer is not null && TableLayer.HasCoordinates(input);
            if (
                !isOfPlaces
                && LayerFile.FormatOf(input) is null
                && !TableLayer.HasGeometry(input, kind == ListOf.Nodes ? PartKind.Point : PartKind.Shell)
            )
            {
                return ListIn(request, input);
            }
            var layer = new LayerList(input, kind);
            foreach (var note in layer.Notes)
                request.Note(note);
            return layer;
        }
        object Once() => Input.Read(path, Read, request.Cancellation, mayBeEmpty: true);
        return request.ReadOnce(path, Once) is var list && list is LayerList layer && layer.Kind != kind
            ? Once()
            : list;
    }

    /// <summary>
    /// The fields of one line. Spaces around a field are dropped unless quoted, and so are empty fields.
    /// </summary>
    public static List<string> Split(string line, char separator = ',')
    {
        var fields = new List<string>();
        for (int at = 0; at < line.Length; at++)
        {
            while (at < line.Length - 1 && line[at] is ' ' or '\t')
                at++;
            string? quoted = line[at] == '"' ? ReadQuoted(line, ref at) : null;
            int next = line.IndexOf(separator, at);
            int end = next < 0 ? line.Length : next;
            string field = quoted + line[at..end].Trim();
            if (field.Length > 0)
                fields.Add(field);
            at = end;
        }
        return fields;
    }

    /// <summary>The lines of a list below any title, which gets a note.</summary>
    public static List<ListEntry> WithoutTitle(Request request, List<ListEntry> lines, Predicate<string> mayBeEntry)
    {
        int titles = ListTitle.LineCount(lines, mayBeEntry);
        if (titles > 0)
            request.Note(ListTitle.Note(lines[0]));
        return lines[titles..];
    }

    /// <summary>Without a network, a title cannot be told from an id, and counts as one.</summary>
    public static List<ListEntry> EntriesIn(Request request, ListFile file, Network? network, ListOf kind)
    {
        bool IsName(string text) => network?.HasName(text, kind) == true;
        if (file.AsTable(kind, IsName) is var (entries, note))
        {
            if (network is not null)
                request.Note(note);
            return entries;
        }
        List<ListEntry> lines =
        [
            .. file.LinesKeeping(IsName).Select(Unquoted).Select(line => IsName(line.Text) ? line : Unguarded(line)),
        ];
        return network is null ? lines : WithoutTitle(request, lines, text => MayName(network, text, kind));
    }

    private static ListFile ListIn(Request request, Input input)
    {
        var list = new ListFile(input);
        if (!list.Lines.Any())
            request.Note($"{input.Name} lists nothing.");
        return list;
    }

    private static ListEntry Unguarded(ListEntry line) =>
        FormulaGuard.IsGuarded(line.Text.Encoded()) ? line with { Text = line.Text[1..] } : line;

    private static ListEntry Unquoted(ListEntry line) =>
        line.Text.StartsWith('"') && NameList.At(line.Place, () => Split(line.Text)) is [string quoted]
            ? line with
            {
                Text = quoted,
            }
            : line;

    /// <summary>True for a name, for a slip away from one, and for the forms @LAT,LON, A:B and way/ID.</summary>
    private static bool MayName(Network network, string text, ListOf kind)
    {
        bool hasForm =
            text.StartsWith('@')
            || text.StartsWith("way/", StringComparison.Ordinal)
            || (kind == ListOf.Edges && text.Split(':') is [_, [not ' ', ..], ..]);
        if (hasForm || network.HasName(text, kind))
            return true;
        var names =
            kind == ListOf.Edges
                ? Enumerable.Range(0, network.EdgeCount).Select(network.EdgeId)
                : Enumerable
                    .Range(0, network.NodeCount)
                    .Select(node => network.NodeLabel(node) ?? network.NodeId(node));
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
        throw new Refusal($"A quote is never closed in {line}");
    }
}
