using Byway.Formats;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>A parameter's value as it was typed, and what it names in the request's subject.</summary>
/// <remarks>
/// A list of ids is separated by commas and quoted as in CSV. On the command line it may be <c>@FILE</c>, with one id a
/// line, in a table, or as a GIS layer. A library reads no such file, since its caller may be passing on what a
/// stranger typed.
/// </remarks>
internal sealed class NameList(Parameter parameter, string[] texts, Request? request = null)
{
    // Each complaint may search the whole network for a suggestion.
    private const int MostListed = 20;

    private List<ListEntry>? _entries;

    public Parameter Parameter => parameter;

    /// <summary>One for each time that the parameter was given.</summary>
    public string[] Texts => texts;

    public Request Request => request!;

    public Network Network => NetworkSubject.Of(Request).Network;

    /// <summary>Looked up when it is first needed, since one list may need another.</summary>
    public object Value => field ??= parameter.Resolve(this);

    /// <summary>The same names, to be looked up for this request.</summary>
    public NameList For(Request asked) => new(parameter, texts, asked);

    /// <summary>The ids as they were typed, before the network is ready to look them up in.</summary>
    public IEnumerable<string> Typed(ListOf kind) => Read(null, kind).Select(entry => entry.Text);

    /// <summary>The ids, each with its place and any label.</summary>
    public List<ListEntry> Entries(ListOf kind) => _entries ??= [.. Read(Network, kind)];

    /// <summary>The node that each text names as a whole, or those of its file.</summary>
    public int[] EachWhole()
    {
        var nodes = new List<int>();
        foreach (var entry in texts.SelectMany(text => Whole(text, Network)))
        {
            nodes.Add(At(PlaceOf(entry), () => Network.FindNode(entry.Text)));
            if (entry.Label is { } label)
                NetworkSubject.Of(Request).PlaceNames.TryAdd(nodes[^1], label);
        }
        return [.. nodes];
    }

    /// <summary>The same names as they were typed.</summary>
    public IEnumerable<string> TypedWhole() => texts.SelectMany(text => Whole(text, null)).Select(entry => entry.Text);

    public int[] Nodes() => [.. Resolve(ListOf.Nodes, Network.FindNode)];

    public int[] Edges()
    {
        var finder = new EdgeFinder(Network);
        int[] found = [.. Resolve(ListOf.Edges, finder.Find).SelectMany(edges => edges)];
        finder.Note(Request, $"{parameter}");
        return found;
    }

    /// <summary>The edges of a route from the source. An id that names several means the lightest open one.</summary>
    public int[] Route()
    {
        var graph = NetworkSubject.Of(Request).Graph;
        var closed = Request.Get(Trips.ClosedEdges).ToHashSet();
        var edges = new List<int>();
        int node = Request.Get(Trips.Source);
        foreach (var choices in Resolve(ListOf.Edges, Network.FindEdges))
        {
            edges.Add(choices.MinBy(edge => closed.Contains(edge) ? Ticks.Infinite : graph.LengthFrom(edge, node)));
            node = graph.Opposite(edges[^1], node);
        }
        return [.. edges];
    }

    /// <summary>
    /// Looks up each id. The refusal says where the first faulty one came from, and lists the others.
    /// </summary>
    public List<T> Resolve<T>(ListOf kind, Func<string, T> find)
    {
        var found = new List<T>();
        var faulty = new List<string>();
        Message? complaint = null;
        foreach (var entry in Entries(kind).TakeWhile(_ => faulty.Count <= MostListed + 1))
        {
            try
            {
                found.Add(At(PlaceOf(entry), () => find(entry.Text)));
            }
            catch (Refusal refusal)
            {
                complaint ??= refusal.Wording + FileHint(entry.Text);
                faulty.Add(entry.Text);
            }
        }
        return complaint is null ? found : throw new Refusal(complaint + AlsoNotFound(faulty), RefusalKind.NotFound);
    }

    /// <summary>Runs a look-up, and says where the name came from if it fails.</summary>
    public static T At<T>(Message place, Func<T> find)
    {
        try
        {
            return find();
        }
        catch (BywayException failure) when (failure is not EdgeException)
        {
            throw new Refusal($"{place}: {failure.Wording}", RefusalKind.NotFound);
        }
    }

    private static string AlsoNotFound(List<string> faulty)
    {
        if (faulty.Count == 1)
            return "";
        var others = faulty.Skip(1).Select(id => id.Contains(',', StringComparison.Ordinal) ? id.Quoted() : id);
        return $" Also not found: {others.Listed(MostListed)}{(faulty.Count > MostListed + 1 ? "" : ".")}";
    }

    /// <summary>A file's line; or the parameter itself, so that a refusal lists it.</summary>
    private Message PlaceOf(ListEntry entry) =>
        entry.Place == parameter.Spelling.On(Request.Surface) ? (Message)$"{parameter}" : entry.Place;

    private string FileHint(string id) =>
        Request.Surface == Surface.CommandLine && File.Exists(id)
            ? $" To read the ids from that file, write @{id}."
            : "";

    /// <summary>A node's own name, and anything that is meant for a place, come before a file's.</summary>
    private IEnumerable<ListEntry> Whole(string text, Network? network)
    {
        bool isFile =
            Request.Surface == Surface.CommandLine
            && text is ['@', _, ..]
            && !Network.HasName(text, ListOf.Nodes)
            && (File.Exists(text[1..]) || Path.GetExtension(text).Any(char.IsLetter));
        return isFile
            ? Read(text, network, ListOf.Nodes)
            : [new ListEntry(parameter.Spelling.On(Request.Surface), text)];
    }

    private IEnumerable<ListEntry> Read(Network? network, ListOf kind) =>
        texts.SelectMany(text => Read(text, network, kind));

    private IEnumerable<ListEntry> Read(string text, Network? network, ListOf kind)
    {
        string place = parameter.Spelling.On(Request.Surface);
        bool mayBeFile = Request.Surface == Surface.CommandLine && text.StartsWith('@');
        if (Snapper.PlaceIn(text) is not null && !(mayBeFile && File.Exists(text[1..])))
            return [new ListEntry(place, text)];
        if (!mayBeFile)
            return At($"{parameter}", () => ListText.Split(text)).Select(id => new ListEntry(place, id));
        if (text.Length == 1)
            throw new Refusal($"{parameter}: @ must be followed by the name of a file.");
        object list = ListText.Open(Request, text[1..], kind, Network);
        if (list is not LayerList layer)
            return ListText.EntriesIn(Request, (ListFile)list, network, kind);
        return network is null ? layer.Places(Request, Network) : layer.Entries(parameter, Request, network);
    }
}
