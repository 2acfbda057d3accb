using Byway.Graphs;

namespace Byway.Tests;

/// <summary>
/// Walks under bans, straight from the definition: the state is the last few steps, and every suffix is compared with
/// every ban.
/// </summary>
internal sealed record WalkOracle(SmallNetwork Network, Ban[] Bans, bool NoUTurns)
{
    private const long Never = SmallNetwork.Never;

    public static WalkOracle Random(Random random, SmallNetwork network, bool mayForbidUTurns = true)
    {
        var steps = (network with { Targets = [], ClosedEdges = [], ClosedNodes = [], NoThrough = [] }).Steps();
        var bans = new List<Ban>();
        for (int count = steps.Length == 0 ? 0 : random.Next(7); count > 0; count--)
        {
            List<Step> walk = [steps[random.Next(steps.Length)]];
            for (
                int more = random.Next(3);
                more > 0 && steps.Where(step => step.From == walk[^1].To).ToArray() is { Length: > 0 } onward;
                more--
            )
            {
                walk.Add(onward[random.Next(onward.Length)]);
            }

            bans.Add(
                random.Next(mayForbidUTurns ? 3 : 2) switch
                {
                    0 => new Ban([walk[0].From, .. walk.Select(step => step.To)], OfEdges: false),
                    1 => new Ban([.. walk.Select(step => step.Edge)], OfEdges: true),
                    _ => new Ban([.. walk.Select(step => step.Edge)], OfEdges: true, walk[0].From),
                }
            );
        }
        if (random.Next(12) == 0)
            bans.Add(new Ban([random.Next(1, network.NodeCount)], OfEdges: false));
        return new WalkOracle(network, [.. bans], mayForbidUTurns && random.Next(3) == 0);
    }

    public Graph Build()
    {
        var forbidden = new ForbiddenSubpaths { NoUTurns = NoUTurns };
        foreach (var ban in Bans)
        {
            if (!ban.OfEdges)
                forbidden.AddNodes(ban.Items);
            else if (ban.Start < 0)
                forbidden.AddEdges(ban.Items);
            else
                forbidden.AddEdgesFrom(ban.Start, ban.Items);
        }
        return forbidden.ApplyTo(Network.Build());
    }

    /// <summary>Each ban that the walk contains, as an oracle would name it, by where it ends.</summary>
    public IEnumerable<OracleAnswer> Violations(int source, Step[] walk) =>
        from end in Enumerable.Range(0, walk.Length + 1)
        from ban in Bans
        where EndsWith(source, walk[..end], ban)
        select ban.OfEdges
            ? OracleAnswer.ForbidEdges(end - ban.Items.Length, end - 1)
            : OracleAnswer.ForbidNodes(end + 1 - ban.Items.Length, end);

    /// <summary>The shortest legal way on after the steps already driven.</summary>
    public long Distance(int source, Step[] driven, SmallNetwork open, bool mayTurnRound = false) =>
        Explore(source, driven, open, mayTurnRound, (_, _) => true);

    /// <summary>The shortest legal walk on which no closure brings an arrival after the deadline.</summary>
    public long ShortestWithin(int source, long deadline, bool allowStranding)
    {
        var detours = new Dictionary<string, long>();
        long length = Explore(source, [], Network, false, (driven, step) =>
        {
            string key = $"{Key(driven)} {step.Edge}";
            if (!detours.TryGetValue(key, out long detour))
            {
                detours[key] = detour = Network.SafeEdges.Contains(step.Edge)
                    ? 0
                    : Distance(source, driven, Network.WithoutEdges(step.Edge), mayTurnRound: true);
            }

            return detour == Never ? allowStranding : driven.Sum(earlier => earlier.Length) + detour <= deadline;
        });
        return length <= deadline ? length : Never;
    }

    public bool IsLegal(int source, Step[] walk, int turnsRoundAt = -1) =>
        !Violations(source, walk).Any()
        && Enumerable
            .Range(1, Math.Max(0, walk.Length - 1))
            .All(i => i == turnsRoundAt || !TurnsRound(walk[i - 1], walk[i]));

    private static string Key(Step[] walk) => string.Join(' ', walk.TakeLast(3));

    public static bool EndsWith(int source, Step[] walk, Ban ban) =>
        ban.OfEdges
            ? walk.Select(step => step.Edge).TakeLast(ban.Items.Length).SequenceEqual(ban.Items)
                && (ban.Start < 0 || walk[^ban.Items.Length].From == ban.Start)
            : walk.Select(step => step.To).Prepend(source).TakeLast(ban.Items.Length).SequenceEqual(ban.Items);

    private bool TurnsRound(Step last, Step next) => NoUTurns && TurnsRound(Network, last, next);

    public static bool TurnsRound(SmallNetwork network, Step last, Step next) =>
        next.To == last.From
        && next.To != next.From
        && (
            next.Edge == last.Edge
            || (network.Edges[last.Edge].Backward == Never && network.Edges[next.Edge].Backward == Never)
        );

    private long Explore(
        int source,
        Step[] driven,
        SmallNetwork open,
        bool mayTurnRound,
        Func<Step[], Step, bool> allows
    )
    {
        var steps = open.Steps();
        var queue = new PriorityQueue<Step[], long>([(driven, 0L)]);
        var seen = new HashSet<string>();
        while (queue.TryDequeue(out var walk, out long length))
        {
            int node = walk.Length == 0 ? source : walk[^1].To;
            if (open.ClosedNodes.Contains(node) || Bans.Any(ban => EndsWith(source, walk, ban)) || !seen.Add(Key(walk)))
                continue;
            if (open.Targets.Contains(node))
                return length;
            foreach (var step in steps.Where(step => step.From == node))
            {
                if (
                    (walk.Length == 0 || (mayTurnRound && walk == driven) || !TurnsRound(walk[^1], step))
                    && allows(walk, step)
                )
                {
                    queue.Enqueue([.. walk, step], length + step.Length);
                }
            }
        }
        return Never;
    }
}
