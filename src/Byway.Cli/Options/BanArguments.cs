using System.CommandLine;
using Byway.Formats;

namespace Byway.Cli;

/// <summary>The options that forbid manoeuvres, on top of any turn restrictions that the network's file brings.</summary>
internal sealed class BanArguments
{
    private readonly Option<string[]> _byNodes = Define.List("--forbidden", "FILE", "Forbidden subpaths, one a line, as node ids separated by commas or spaces.");
    private readonly Option<string[]> _byEdges = Define.List("--forbidden-edges", "FILE", "The same, as edge ids.");
    private readonly Option<bool> _noUTurns = Define.Flag("--no-u-turns", "Forbid going straight back along the same road, except on meeting a closure.");

    public void AddTo(Command command, bool shown)
    {
        _byNodes.Hidden = _byEdges.Hidden = _noUTurns.Hidden = !shown;
        command.Add(_byNodes, _byEdges, _noUTurns);
    }

    public IEnumerable<string> NamedNodes(Invocation invocation)
    {
        static List<string> Ids(ListEntry line) =>
            IdList.At(line.Place, () => Split(line.Text, id => !id.Contains(';')));
        static IEnumerable<List<string>> BansIn(ListFile file) =>
            file.AsBans(ListOf.Nodes, _ => false, Ids)?.Select(ban => ban.Ids) ?? file.Lines.Select(Ids);

        return (invocation.Get(_byNodes) ?? []).Select(invocation.List).SelectMany(BansIn).SelectMany(ids => ids);
    }

    /// <summary>The network's graph with the bans compiled in.</summary>
    /// <param name="invocation">The command line.</param>
    /// <param name="network">Loaded with <see cref="NamedNodes"/> first among its named nodes.</param>
    public Graph Apply(Invocation invocation, Network network)
    {
        // A trip's end that divides a road must not keep a ban on that road from matching.
        var whole = network.WithOnlyPlaces(NamedNodes(invocation));
        var bans = new List<Ban>();
        var impossible = new List<string>();
        var matchers = new Dictionary<Network, BanMatcher>();
        void Add(string place, Network named, List<Ban> readings)
        {
            var matcher = matchers[named] = matchers.GetValueOrDefault(named) ?? new BanMatcher(named.Graph);
            if (!readings.Exists(matcher.CanBeDriven))
                impossible.Add(place);
            bans.AddRange(network.Carry(new TrafficRules { Bans = readings }, named).Bans);
        }

        foreach (var (place, ids) in Bans(invocation, _byNodes, whole, ListOf.Nodes))
            Add(place, whole, [new Ban(IdList.At(place, () => ids.Select(whole.FindNode).ToArray()), OfEdges: false)]);
        foreach (var (place, ids) in Bans(invocation, _byEdges, network, ListOf.Edges))
        {
            bool namesPart = ids.Exists(id => network.HasName(id, ListOf.Edges) && !whole.HasName(id, ListOf.Edges));
            var named = namesPart ? network : whole;
            var walks = IdList.At(place, () => Walks(named.Graph, ids.ConvertAll(named.FindEdges)));
            Add(place, named, walks.ConvertAll(edges => new Ban(edges, OfEdges: true)));
        }
        if (impossible.Count > 0)
            invocation.Note($"{Words.Count(impossible.Count, "forbidden subpath")} cannot be driven anyway: {Words.Some(impossible, impossible.Count)}.");
        var uTurns = invocation.Get(_noUTurns) ? UTurns.Nowhere : UTurns.Anywhere;
        return Unrolling.Apply(network.Graph, new TrafficRules { Bans = bans, UTurns = uTurns });
    }

    private static IEnumerable<(string Place, List<string> Ids)> Bans(
        Invocation invocation, Option<string[]> option, Network network, ListOf kind)
    {
        bool IsKnown(string id) => network.HasName(id, kind);

        // A title may mention a node, but is not made of them.
        bool MayBeBan(string line)
        {
            var ids = Split(line.Count('"') % 2 == 0 ? line : line.Replace('"', ' '), IsKnown);
            int known = ids.Count(id => IsKnown(id) || id.Split(':', '/') is [_, [not ' ', ..], ..]);
            return 2 * known >= ids.Count;
        }

        List<string> Ids(ListEntry line) => IdList.At(line.Place, () => Split(line.Text, IsKnown));
        IEnumerable<(string Place, List<string> Ids)> BansIn(ListFile file) => file.AsBans(kind, MayBeBan, Ids)
            ?? IdList.WithoutTitle(invocation, [.. file.Lines], MayBeBan).Select(line => (line.Place, Ids(line)));

        return (invocation.Get(option) ?? []).Select(invocation.List)
            .SelectMany(BansIn)
            .Where(ban => ban.Ids.Count > 0);
    }

    /// <summary>At commas, or else at spaces. Where that gives an unknown id, a spreadsheet's semicolons or tabs are tried.</summary>
    private static List<string> Split(string line, Predicate<string> isKnown)
    {
        var ids = line.Contains(',', StringComparison.Ordinal) ? IdList.Split(line) : IdList.Split(line.Replace('\t', ' '), ' ');
        return ids.TrueForAll(isKnown) ? ids
            : ";\t".Where(line.Contains).Select(separator => IdList.Split(line, separator)).FirstOrDefault(cells => cells.Count == 0 || cells.Exists(isKnown), ids);
    }

    /// <summary>An id such as <c>A:B</c> may name several edges. The ban is every choice of them that hangs together.</summary>
    private static List<int[]> Walks(Graph graph, List<IReadOnlyList<int>> choices)
    {
        const int MaxWalks = 10_000;
        bool Touch(int a, int b) => graph.From[a] == graph.From[b] || graph.From[a] == graph.To[b] || graph.To[a] == graph.From[b] || graph.To[a] == graph.To[b];
        if (choices.TrueForAll(edges => edges.Count == 1))
            return [[.. choices.Select(edges => edges[0])]];
        List<int[]> walks = [[]];
        foreach (var edges in choices)
        {
            walks = [.. walks.SelectMany(walk => edges.Where(edge => walk.Length == 0 || Touch(walk[^1], edge)).Select(int[] (edge) => [.. walk, edge]))];
            if (walks.Count > MaxWalks)
                throw new UsageException($"the line stands for more than {MaxWalks:N0} lists of edges. Name its nodes with --forbidden instead.");
        }
        return walks;
    }
}
