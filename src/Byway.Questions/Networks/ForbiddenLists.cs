using Byway.Forbidden;
using Byway.Formats;
using Byway.Graphs;

namespace Byway.Questions;

/// <summary>The manoeuvres that a request forbids, on top of any turn restrictions that the network brings.</summary>
internal sealed class ForbiddenLists(Request request, Network whole, Network network)
{
    private const int MaxWalks = 10_000;

    private readonly List<Ban> _bans = [];
    private readonly List<string> _impossible = [];
    private readonly Dictionary<Network, BanMatcher> _matchers = [];

    /// <summary>Several files, which are read only when the subject is prepared.</summary>
    public static Syntax<string[]> Files { get; } =
        new(ParameterKind.File, "FILE", "the paths of files")
        {
            None = [],
            Repeats = true,
            Resolve = names => names.Texts,
        };

    public static IEnumerable<string> NamedNodes(Request request)
    {
        static List<string> Ids(ListEntry line) =>
            NameList.At(line.Place, () => Split(line.Text, id => !id.Contains(';')));

        static IEnumerable<List<string>> BansIn(ListFile file) =>
            file.AsBans(ListOf.Nodes, _ => false, Ids)?.Select(ban => ban.Ids) ?? file.Lines.Select(Ids);

        return Open(request, Trips.Forbidden).SelectMany(BansIn).SelectMany(ids => ids);
    }

    /// <summary>The subject's graph with the bans compiled in.</summary>
    /// <param name="request">What is forbidden.</param>
    /// <param name="whole">The subject while only <see cref="NamedNodes"/> had divided its roads.</param>
    /// <param name="subject">With all the request's places.</param>
    public static Graph Apply(Request request, NetworkSubject whole, NetworkSubject subject)
    {
        bool hasLists = request.Has(Trips.Forbidden) || request.Has(Trips.ForbiddenEdges);
        if (!hasLists && !request.Has(Trips.NoUTurns))
            return subject.Graph;
        var rules = new TrafficRules
        {
            Bans = hasLists ? new ForbiddenLists(request, whole.Network, subject.Network).Read() : [],
            UTurns = request.Has(Trips.NoUTurns) ? UTurns.Nowhere : UTurns.Anywhere,
        };
        return Unrolling.Apply(subject.Graph, rules);
    }

    private static IEnumerable<ListFile> Open(Request request, Parameter<string[]> files) =>
        request.Get(files).Select(path => ListText.Open(request, path));

    private List<Ban> Read()
    {
        foreach (var (place, ids) in Lines(Trips.Forbidden, whole, ListOf.Nodes))
        {
            int[] nodes = NameList.At(place, () => ids.Select(whole.FindNode).ToArray());
            Add(place, whole, [new Ban(nodes, OfEdges: false)]);
        }
        foreach (var (place, ids) in Lines(Trips.ForbiddenEdges, network, ListOf.Edges))
        {
            bool namesPart = ids.Exists(id => network.HasName(id, ListOf.Edges) && !whole.HasName(id, ListOf.Edges));
            var named = namesPart ? network : whole;
            var walks = NameList.At(place, () => Walks(named.Graph, ids.ConvertAll(named.FindEdges)));
            Add(place, named, walks.ConvertAll(edges => new Ban(edges, OfEdges: true)));
        }
        if (_impossible.Count > 0)
        {
            string subpaths = Prose.Count(_impossible.Count, "forbidden subpath");
            request.Note($"{subpaths} cannot be driven anyway: {Prose.Some(_impossible, _impossible.Count)}.");
        }
        return _bans;
    }

    /// <summary>One line's readings, in the nodes and edges of the network that it was looked up in.</summary>
    private void Add(string place, Network named, List<Ban> readings)
    {
        if (!_matchers.TryGetValue(named, out var matcher))
            _matchers[named] = matcher = new BanMatcher(named.Graph);
        if (!readings.Exists(matcher.CanBeDriven))
            _impossible.Add(place);
        _bans.AddRange(network.Carry(new TrafficRules { Bans = readings }, named).Bans);
    }

    private IEnumerable<(string Place, List<string> Ids)> Lines(Parameter<string[]> files, Network named, ListOf kind)
    {
        bool IsKnown(string id) => named.HasName(id, kind);

        // A title may mention a node, but is not made of them.
        bool MayBeBan(string line)
        {
            var ids = Split(line.Count('"') % 2 == 0 ? line : line.Replace('"', ' '), IsKnown);
            int known = ids.Count(id => IsKnown(id) || id.Split(':', '/') is [_, [not ' ', ..], ..]);
            return 2 * known >= ids.Count;
        }

        List<string> Ids(ListEntry line) => NameList.At(line.Place, () => Split(line.Text, IsKnown));

        IEnumerable<(string Place, List<string> Ids)> BansIn(ListFile file) =>
            file.AsBans(kind, MayBeBan, Ids)
            ?? ListText.WithoutTitle(request, [.. file.Lines], MayBeBan).Select(line => (line.Place, Ids(line)));

        return Open(request, files).SelectMany(BansIn).Where(ban => ban.Ids.Count > 0);
    }

    /// <summary>At commas, or else at spaces. Where that gives an unknown id, semicolons or tabs are tried.</summary>
    private static List<string> Split(string line, Predicate<string> isKnown)
    {
        bool hasCommas = line.Contains(',', StringComparison.Ordinal);
        var ids = hasCommas ? ListText.Split(line) : ListText.Split(line.Replace('\t', ' '), ' ');
        if (ids.TrueForAll(isKnown))
            return ids;
        var readings = ";\t".Where(line.Contains).Select(separator => ListText.Split(line, separator));
        return readings.FirstOrDefault(cells => cells.Count == 0 || cells.Exists(isKnown), ids);
    }

    /// <summary>An id such as <c>A:B</c> may name several edges. The ban is every choice that hangs together.</summary>
    private static List<int[]> Walks(Graph graph, List<IReadOnlyList<int>> choices)
    {
        bool Ends(int edge, int node) => graph.From[edge] == node || graph.To[edge] == node;
        bool Follows(int[] walk, int edge) =>
            walk.Length == 0 || Ends(walk[^1], graph.From[edge]) || Ends(walk[^1], graph.To[edge]);

        if (choices.TrueForAll(edges => edges.Count == 1))
        {
            return
            [
                [.. choices.Select(edges => edges[0])],
            ];
        }

        List<int[]> walks =
        [
            [],
        ];
        foreach (var edges in choices)
        {
            walks = [.. from walk in walks from edge in edges where Follows(walk, edge) select (int[])[.. walk, edge]];
            if (walks.Count > MaxWalks)
            {
                throw new Refusal(
                    $"the line stands for more than {MaxWalks:N0} lists of edges. "
                        + $"Name its nodes with {Trips.Forbidden} instead."
                );
            }
        }
        return walks;
    }
}
