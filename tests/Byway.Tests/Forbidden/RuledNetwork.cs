using Byway.Forbidden;
using Byway.Graphs;
using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

/// <summary>
/// A network with every kind of traffic rule, straight from the definitions. A position remembers its last two steps
/// whole, and every distance is found by relaxing until nothing changes.
/// </summary>
internal sealed class RuledNetwork
{
    /// <summary>What a last resort adds, far above any real length.</summary>
    public const long LastResort = 1_000_000_000;

    private readonly List<Position> _positions = [];
    private readonly Dictionary<string, int> _numbers = [];
    private readonly Dictionary<(FailureKind, bool, int, string), long[]> _distances = [];

    public RuledNetwork(SmallNetwork network, TrafficRules rules)
    {
        Network = network;
        Rules = rules;
        var steps = network.Steps();
        for (int node = 0; node < network.NodeCount; node++)
            NumberOf(new Position(node, [], MayTurn: true, HasLeft: false));
        for (int number = 0; number < _positions.Count; number++)
        {
            var here = _positions[number];
            Released.Add(NumberOf(here with { MayTurn = true }));
            Moves.Add([
                .. steps
                    .Where(step => step.From == here.Node && IsOpen(number))
                    .Select(step => MoveFrom(number, step))
                    .OfType<Move>(),
            ]);
        }
    }

    public SmallNetwork Network { get; }

    public TrafficRules Rules { get; }

    /// <summary>Per position. The first ones are the nodes, with no history.</summary>
    public List<Move[]> Moves { get; } = [];

    public List<int> Released { get; } = [];

    public IEnumerable<int> Positions => Enumerable.Range(0, _positions.Count);

    public static RuledNetwork Random(Random random, Ways ways, int maxNodes = 6, double edgesPerNode = 1.7)
    {
        var network = RandomNetworks.Decorated(random, ways, maxNodes, edgesPerNode);
        bool isMap = random.Next(2) == 0;
        Ban Priced(Ban ban) =>
            !isMap || ban.Items.Length == 1
                ? ban
                : random.Next(4) switch
                {
                    0 => ban with { Penalty = random.Next(4) },
                    1 => ban with { Penalty = 0, IsLastResort = true },
                    _ => ban,
                };
        return new RuledNetwork(
            network,
            new TrafficRules
            {
                Bans =
                [
                    .. WalkOracle
                        .Random(random, network)
                        .Bans.Select(Priced)
                        .Where(ban => ban.Start >= 0 || !ban.OfEdges || !ban.Penalty.IsFinite),
                ],
                UTurns = (UTurns)random.Next(3),
                LocalEdges = [.. Enumerable.Range(0, network.Edges.Length).Where(_ => isMap && random.Next(4) == 0)],
            }
        );
    }

    public static void Check(
        int count,
        Ways ways,
        Action<RuledNetwork, Graph> check,
        int maxNodes = 6,
        double edgesPerNode = 1.7
    ) =>
        RandomNetworks.Check(
            count,
            random => Random(random, ways, maxNodes, edgesPerNode),
            ruled => check(ruled, ruled.Build())
        );

    public static long Real(long length) => length >= Never / 2 ? Never : length % LastResort;

    public Graph Build() => Unrolling.Apply(Network.Build(), Rules);

    public int NodeOf(int position) => _positions[position].Node;

    public bool IsTarget(int position) => Network.Targets.Contains(NodeOf(position)) && IsOpen(position);

    /// <summary>
    /// Takes out the moves that a route with the fewest last resorts never makes, and the surcharge from the others.
    /// </summary>
    public void CloseNeedlessLastResorts()
    {
        long[] distance = Distances();
        foreach (int position in Positions)
        {
            Moves[position] =
            [
                .. Moves[position]
                    .Where(move =>
                        distance[move.To] == Never
                        || move.Length + distance[move.To] - distance[position] < LastResort / 2
                    )
                    .Select(move => move with { Length = Real(move.Length) }),
            ];
        }
        _distances.Clear();
    }

    /// <param name="failing">What the numbers name.</param>
    /// <param name="failed">No move takes one of these edges, or enters one of these nodes.</param>
    /// <param name="turnsRound">Whether a traveller who stands before such a move may turn round.</param>
    public long[] Distances(FailureKind failing = FailureKind.Edge, int[]? failed = null, bool turnsRound = false)
    {
        failed ??= [];
        // It is asked for each step of each walk, mostly about one failure.
        var key = failed is [int only]
            ? (failing, turnsRound, only, "")
            : (failing, turnsRound, -1, string.Join(' ', failed.Order()));
        if (_distances.TryGetValue(key, out long[]? distance))
            return distance;
        distance = [.. Positions.Select(position => IsTarget(position) ? 0 : Never)];
        bool changed = true;
        while (changed)
        {
            changed = false;
            foreach (var move in Moves.SelectMany(moves => moves))
            {
                long offer =
                    !failed.Contains(move.Part(failing)) ? move.Length + distance[move.To]
                    : turnsRound ? distance[Released[move.From]]
                    : Never;
                changed |= offer < distance[move.From];
                distance[move.From] = Math.Min(distance[move.From], offer);
            }
        }
        return _distances[key] = distance;
    }

    /// <summary>Every legal walk from a position to a target that has at most so many steps.</summary>
    public List<Move[]> Walks(int start, int mostSteps, params int[] failedEdges)
    {
        long[] distance = Distances(FailureKind.Edge, failedEdges);
        var walks = new List<Move[]>();
        void Extend(int position, Move[] walk)
        {
            if (IsTarget(position))
                walks.Add(walk);
            foreach (
                var move in Moves[position]
                    .Where(move =>
                        walk.Length < mostSteps && distance[move.To] < Never && !failedEdges.Contains(move.Step.Edge)
                    )
            )
            {
                Extend(move.To, [.. walk, move]);
            }
        }
        Extend(start, []);
        return walks;
    }

    /// <summary>
    /// Asserts that the route is legal from the position, ends at a target and adds up, and returns its moves.
    /// </summary>
    /// <param name="route">The engine's.</param>
    /// <param name="start">A position.</param>
    /// <param name="mayTurnAt">The positions at which the traveller is stopped by a closure.</param>
    public Move[] Drive(Route? route, int start, Predicate<int>? mayTurnAt = null)
    {
        Assert.NotNull(route);
        Assert.Equal(NodeOf(start), route.Nodes[0]);
        var walk = new List<Move>();
        foreach (var (i, edge) in route.Edges.Index())
        {
            var moves = Moves[mayTurnAt?.Invoke(start) == true ? Released[start] : start];
            walk.Add(
                moves
                    .Where(move => move.Step.Edge == edge && move.Step.To == route.Nodes[i + 1])
                    .MinBy(move => move.Length)!
            );
            start = Assert.IsType<Move>(walk[^1]).To;
        }
        Assert.True(IsTarget(start));
        Assert.Equal(Real(walk.Sum(move => move.Length)), route.Length);
        return [.. walk];
    }

    public override string ToString() =>
        $"{Network}; U-turns {Rules.UTurns}, local [{string.Join(',', Rules.LocalEdges)}], bans "
        + string.Join(
            ' ',
            Rules.Bans.Select(ban =>
                $"{(ban.OfEdges ? "edges" : "nodes")}[{string.Join(',', ban.Items)}]"
                + $"@{ban.Start}={ban.Penalty}{(ban.IsLastResort ? "!" : "")}"
            )
        );

    private bool IsOpen(int position) =>
        !Network.ClosedNodes.Contains(NodeOf(position))
        && !Rules.Bans.Any(ban => !ban.OfEdges && ban.Items.SequenceEqual([NodeOf(position)]));

    private int NumberOf(Position position)
    {
        string key = $"{position.Node} {position.MayTurn} {position.HasLeft} {string.Join(' ', position.Last)}";
        if (_numbers.TryAdd(key, _positions.Count))
            _positions.Add(position);
        return _numbers[key];
    }

    private Move? MoveFrom(int number, Step step)
    {
        var here = _positions[number];
        Step[] walk = [.. here.Last, step];
        var completed = Rules.Bans.Where(ban => WalkOracle.EndsWith(walk[0].From, walk, ban)).ToList();
        if (
            completed.Exists(ban => !ban.Penalty.IsFinite)
            || (!here.MayTurn && TurnsRound(here.Last[^1], step) && !IsDeadEnd(here.Last))
        )
        {
            return null;
        }

        bool cutsThrough = here.HasLeft && IsLocal(here.Last[^1]) && !IsLocal(step);
        long length =
            step.Length
            + completed.Sum(ban => (long)ban.Penalty.ToDouble())
            + (cutsThrough || completed.Exists(ban => ban.IsLastResort) ? LastResort : 0);
        var next = new Position(
            step.To,
            [.. walk.TakeLast(2)],
            Rules.UTurns == UTurns.Anywhere,
            here.HasLeft || !IsLocal(step)
        );
        return new Move(step, number, NumberOf(next), length);
    }

    private bool IsLocal(Step step) => Rules.LocalEdges.Contains(step.Edge);

    private bool TurnsRound(Step last, Step next) => WalkOracle.TurnsRound(Network, last, next);

    private bool IsDeadEnd(Step[] driven) =>
        Rules.UTurns == UTurns.AtDeadEnds
        && (Network with { Targets = [], ClosedEdges = [], ClosedNodes = [] })
            .Steps()
            .Where(next => next.From == driven[^1].To)
            .All(next =>
                TurnsRound(driven[^1], next)
                || (IsLocal(next) && !IsLocal(driven[^1]))
                || Rules.Bans.Any(ban =>
                    !ban.Penalty.IsFinite && WalkOracle.EndsWith(driven[0].From, [.. driven, next], ban)
                )
            );

    /// <summary>A trip has left once it has driven an edge that is not local.</summary>
    private sealed record Position(int Node, Step[] Last, bool MayTurn, bool HasLeft);
}

/// <summary>A legal step between two positions, with any penalty and surcharge in its length.</summary>
internal sealed record Move(Step Step, int From, int To, long Length)
{
    public int Part(FailureKind failing) => failing == FailureKind.Edge ? Step.Edge : Step.To;
}
