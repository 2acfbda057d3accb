using Byway.Graphs;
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
    private static readonly SmallNetwork[] Traps = [.. Draws(new Random(0)).Where(IsTrap).Take(16)];

    private readonly TempFolder _folder = new();
    private readonly Dictionary<string, string[]> _columns = [];
    private string _lastCommand = "";

    public Trial(Random random, SmallNetwork network, Twist twist)
    {
        Random = random;
        if (twist == Twist.NegativeArcs)
            network = RandomNetworks.WithNegativeArcs(random, network);
        network = network with { Edges = Array.ConvertAll(network.Edges, Upwards) };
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
        Run(count, random => new Trial(random, DrawNetwork(random), twist), check);

    /// <summary>For an option that changes the answer too rarely for plain draws to show it.</summary>
    public static void RunWhere(int count, Func<SmallNetwork, bool> matters, Action<Trial> check) =>
        Run(count, random => new Trial(random, Draws(random).First(matters), Twist.None), check);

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

    private static void Run(int count, Func<Random, Trial> make, Action<Trial> check) =>
        RandomNetworks.Check(count, make, trial =>
        {
            using (trial)
                check(trial);
        });

    private static IEnumerable<SmallNetwork> Draws(Random random)
    {
        while (true)
        {
            var ways = random.GetItems(Enum.GetValues<Ways>(), 1)[0];
            yield return RandomNetworks.Decorated(random, ways, maxNodes: 7, edgesPerNode: 1.7);
        }
    }

    /// <summary>Most random trips have one edge or none, so long ones and traps are favoured.</summary>
    private static SmallNetwork DrawNetwork(Random random) =>
        random.Next(8) switch
        {
            0 => Draws(random).First(),
            1 => Traps[random.Next(Traps.Length)],
            _ => Draws(random).Take(8).MaxBy(drawn => drawn.SimpleRoutes(0).Take(4).Sum(route => route.Length))!,
        };

    /// <summary>No edge is on every route, and yet each route has one that strands whoever finds it closed.</summary>
    private static bool IsTrap(SmallNetwork network)
    {
        var oracle = new OneFailureOracle(network, allowStranding: false);
        return network.Distances()[0] < Never && oracle.MostVital(0) < Never && oracle.Best(0, default) == Never;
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
