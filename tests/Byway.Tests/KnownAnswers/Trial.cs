using static Byway.Tests.SmallNetwork;

namespace Byway.Tests.KnownAnswers;

/// <summary>What a trial's network may have besides closures, safe edges, zones and a second target.</summary>
public enum Twist
{
    None,
    Bans,
    NegativeArcs,
}

/// <summary>
/// A random multigraph, both as a brute force reads it and as files and options for the command line. Node 3 is "n3",
/// edge 12 is "e12", and trips start at node 0.
/// </summary>
internal sealed class Trial : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Dictionary<string, string[]> _columns = [];
    private string _lastCommand = "";

    private Trial(Random random, Twist twist)
    {
        Random = random;
        var ways = random.GetItems(Enum.GetValues<Ways>(), 1)[0];
        var network = DrawNetwork(random, ways, twist);
        Ruled = new RuledNetwork(network, twist == Twist.Bans ? DrawRules(random, network) : new TrafficRules());
        AddWeights("weight", network);
    }

    public Random Random { get; }

    public RuledNetwork Ruled { get; }

    public SmallNetwork Network => Ruled.Network;

    public long Distance => DistanceWithout(FailureKind.Edge, []);

    /// <summary>The network's file, with the columns added so far.</summary>
    public string File => Write("network.csv", Rows());

    public string[] Targets => [.. Network.Targets.SelectMany(target => new[] { "--to", $"n{target}" })];

    public string[] Trip => ["--from", "n0", .. Targets];

    public string[] Safe => List("--safe", 'e', Network.SafeEdges);

    public static void Run(int count, Twist twist, Action<Trial> check) =>
        RandomNetworks.Check(
            count,
            random => new Trial(random, twist),
            trial =>
            {
                using (trial)
                    check(trial);
            }
        );

    public static string[] List(string option, char prefix, IEnumerable<int> items) =>
        items.Any() ? [option, string.Join(',', items.Select(item => $"{prefix}{item}"))] : [];

    public static string[] Fail(FailureKind failing) => failing == FailureKind.Node ? ["--fail", "nodes"] : [];

    public static string[] Stranding(bool isAllowed) => isAllowed ? ["--allow-stranding"] : [];

    public long DistanceWithout(FailureKind failing, int[] failed) =>
        RuledNetwork.Real(Ruled.Distances(failing, failed)[0]);

    public bool Toss() => Random.Next(2) == 0;

    public T Pick<T>(params T[] choices) => choices[Random.Next(choices.Length)];

    public void AddColumn(string name, IEnumerable<string> cells) => _columns[name] = [.. cells];

    /// <summary>Adds a column for each direction, from a network with the same edges.</summary>
    public void AddWeights(string name, SmallNetwork weights)
    {
        AddColumn(name, weights.Edges.Select(edge => $"{edge.Forward}"));
        AddColumn($"reverse_{name}", weights.Edges.Select(edge => edge.Backward == Never ? "" : $"{edge.Backward}"));
    }

    public string Write(string name, IEnumerable<string> lines) => _folder.Write(name, string.Join('\n', lines) + '\n');

    public string PathOf(string name) => _folder.PathOf(name);

    /// <summary>Asks about this network, with its closures and bans.</summary>
    public Answer Ask(string command, params string[] options) => AskFile(File, command, options);

    /// <summary>The same, from another file that should hold this network.</summary>
    public Answer AskFile(string file, string command, params string[] options)
    {
        _lastCommand = $"{command} {string.Join(' ', options)}";
        return Answer.To([
            command,
            file,
            .. options,
            .. List("--close", 'e', Network.ClosedEdges),
            .. List("--close-nodes", 'n', Network.ClosedNodes),
            .. BanFile("--forbidden", ofEdges: false),
            .. BanFile("--forbidden-edges", ofEdges: true),
            .. Ruled.Rules.UTurns == UTurns.Nowhere ? ["--no-u-turns"] : Array.Empty<string>(),
        ]);
    }

    public override string ToString() => $"byway {_lastCommand}; {Ruled}";

    public void Dispose() => _folder.Dispose();

    /// <summary>Most random trips are of one edge or none, so the longest of several is taken.</summary>
    private static SmallNetwork DrawNetwork(Random random, Ways ways, Twist twist)
    {
        var network = Enumerable
            .Range(0, random.Next(8) == 0 ? 1 : 8)
            .Select(_ => RandomNetworks.Decorated(random, ways, maxNodes: 7, edgesPerNode: 1.7))
            .MaxBy(drawn => drawn.SimpleRoutes(0).Take(4).Sum(route => route.Length))!;
        if (twist == Twist.NegativeArcs)
            network = RandomNetworks.WithNegativeArcs(random, network);
        return network with { Edges = Array.ConvertAll(network.Edges, Upwards) };
    }

    /// <summary>A reader may join two-way rows that are written opposite ways round.</summary>
    private static SmallEdge Upwards(SmallEdge edge) =>
        edge.Backward < Never && edge.From > edge.To ? new(edge.To, edge.From, edge.Backward, edge.Forward) : edge;

    private static TrafficRules DrawRules(Random random, SmallNetwork network) =>
        new()
        {
            Bans = WalkOracle.Random(random, network, mayForbidUTurns: false).Bans,
            UTurns = random.Next(3) == 0 ? UTurns.Nowhere : UTurns.Anywhere,
        };

    private string[] BanFile(string option, bool ofEdges)
    {
        var lines = Ruled
            .Rules.Bans.Where(ban => ban.OfEdges == ofEdges)
            .Select(ban => List(option, ofEdges ? 'e' : 'n', ban.Items)[1]);
        return lines.Any() ? [option, Write($"{option[2..]}.txt", lines)] : [];
    }

    private IEnumerable<string> Rows()
    {
        bool IsZone(int node) => Network.NoThrough.Contains(node);
        yield return $"id,source,target,directed,source_no_through,target_no_through,{string.Join(',', _columns.Keys)}";
        for (int node = 0; node < Network.NodeCount; node++)
            yield return $",n{node},,node,{IsZone(node)},{new string(',', _columns.Count)}";
        foreach (var (i, edge) in Network.Edges.Index())
        {
            string ends = $"n{edge.From},n{edge.To},{edge.Backward == Never},{IsZone(edge.From)},{IsZone(edge.To)}";
            yield return $"e{i},{ends},{string.Join(',', _columns.Values.Select(cells => cells[i]))}";
        }
    }
}
