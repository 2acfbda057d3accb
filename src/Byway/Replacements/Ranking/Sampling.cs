using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Replacements.Ranking;

/// <summary>Estimates every failure's damage from some destinations and as many origins.</summary>
/// <remarks>
/// Destinations alone would not do. All damage to the way into a dead end belongs to the few destinations in it, so a
/// sample would show none, or far too much, and could not tell. Yet every origin has trips that go in. Each failure on
/// each trip is therefore given to the trip's farther end, as <see cref="HalfTally{T}"/> says. That splits each figure
/// into a sum over destinations and a sum over origins, each with many similar terms. The two are estimated from
/// independent simple random samples without replacement, so the estimates are unbiased and their variances add.
/// </remarks>
internal sealed class Sampling
{
    /// <summary>So many nodes all lie outside a network's main part only by very bad luck.</summary>
    private const int HubCandidates = 5;

    private readonly CriticalityOptions _options;
    private readonly long _limit;
    private readonly Figures[] _totals;
    private readonly Figures[] _variances;
    private readonly int _treeCount;
    private int _treesDone;

    public Sampling(LegalScenario scenario, FailureUnits units, DemandTable demands, CriticalityOptions options)
    {
        _options = options;
        _limit = options.LimitIn(scenario.Graph.Scale);
        _totals = new Figures[units.Count + 1];
        _variances = new Figures[units.Count + 1];
        Damages = new Damage[units.Count + 1];

        var forward = new RankedNetwork(scenario, units, foldsSpurs: false);
        var mirrored = new RankedNetwork(scenario, units, foldsSpurs: false, new Mirror(scenario, units));
        var byOrigin = new DemandTable(scenario.Graph, options.Demands?.Select(Turned).ToArray());
        int[] destinations = Shuffle.Of(demands.Destinations, options.Seed, stream: 0);
        int[] origins = Shuffle.Of(byOrigin.Destinations, options.Seed, stream: 1);
        int size = options.Sample!.Value;
        _treeCount = Math.Min(size, destinations.Length) + Math.Min(size, origins.Length);

        long[] remoteness = destinations
            .Take(HubCandidates)
            .Select(hub => RoundTrips(forward, mirrored, hub, scenario.Graph.NodeCount))
            .MinBy(lengths => lengths.AsSpan().Count(Ticks.Infinite))!;
        AddSide(forward, demands, destinations, remoteness);
        AddSide(mirrored, byOrigin, origins, remoteness);
        Finish(demands.Total);
    }

    /// <summary>
    /// The sums are estimates. The worst pairs and lengths are those of the trips that were looked at.
    /// </summary>
    public Damage[] Damages { get; }

    /// <summary>The standard errors of the sums in an entry of <see cref="Damages"/>.</summary>
    public Figures ErrorsOf(int entry) => _variances[entry].With(default, (variance, _) => Math.Sqrt(variance));

    private static Demand Turned(Demand demand) => new(demand.To, demand.From, demand.Amount);

    /// <summary>Per node, the length of the way to the hub and back.</summary>
    private static long[] RoundTrips(RankedNetwork forward, RankedNetwork mirrored, int hub, int nodeCount)
    {
        var lengths = new long[nodeCount];
        foreach (var network in (RankedNetwork[])[forward, mirrored])
        {
            using var workspace = Workspace.Rent(network.Scenario);
            var tree = new PathTree(network.NodeCount);
            tree.GrowTowards(workspace, network.RootsOf(hub));
            for (int node = 0; node < nodeCount; node++)
                lengths[node] = Ticks.Add(lengths[node], network.Real(tree.Labels[network.LeafOf(node)].Distance));
        }
        return lengths;
    }

    /// <summary>Estimates the sums over all these roots from the first few.</summary>
    private void AddSide(RankedNetwork network, DemandTable demands, int[] roots, long[] remoteness)
    {
        int size = Math.Min(_options.Sample!.Value, roots.Length);
        var sums = new Figures[Damages.Length];
        var squares = new Figures[Damages.Length];
        var pool = _options.Pool;
        var counters = new IDamageCounter?[Math.Min(pool.Threads, size)];
        try
        {
            // Sums of doubles depend on their order, so each round's trees are added up in the order of the sample.
            foreach (int[] round in roots.Take(size).Chunk(counters.Length))
            {
                pool.Share(round.Length, (_, i) =>
                {
                    var counter = counters[i] ??= IDamageCounter.For(network, _limit, _options.Patience, remoteness);
                    counter.Add(round[i], demands.To(round[i]));
                    _options.Progress?.Report((double)Interlocked.Increment(ref _treesDone) / _treeCount);
                });
                foreach (var counter in counters.Take(round.Length))
                    Drain(counter!.Ledger.Close(), sums, squares);
            }
        }
        finally
        {
            Array.ForEach(counters, counter => counter?.Dispose());
        }

        double weight = (double)roots.Length / size;
        double spread = size == roots.Length ? 0 : weight * (roots.Length - size) / (size - 1);
        Func<double, double, double> addWeighted = (total, sum) => total + (weight * sum);
        // The scatter includes one more term of zero. Equal terms do not show that all roots are alike.
        Func<double, double, double> variance = (sum, square) => spread * (square - (sum * sum / (size + 1)));
        for (int i = 0; i < Damages.Length; i++)
        {
            _totals[i] = _totals[i].With(sums[i], addWeighted);
            _variances[i] = _variances[i].With(sums[i].With(squares[i], variance), (one, other) => one + other);
        }
    }

    /// <summary>Takes in one tree's damages, and leaves zeros.</summary>
    private void Drain(Damage[] found, Figures[] sums, Figures[] squares)
    {
        for (int i = 0; i < found.Length; i++)
        {
            if (found[i].IsNone)
                continue;
            var figures = Figures.Of(found[i]);
            sums[i] = sums[i].With(figures, (sum, term) => sum + term);
            squares[i] = squares[i].With(figures, (sum, term) => sum + (term * term));
            Damages[i].MergeWorst(found[i]);
            found[i] = default;
        }
    }

    private void Finish(long allDemand)
    {
        long Amount(double estimate) => Math.Min(allDemand, long.CreateSaturating(Math.Round(estimate)));

        for (int i = 0; i < Damages.Length; i++)
        {
            Damages[i].AddedCost = Int128.CreateSaturating(Math.Round(_totals[i].AddedCost));
            Damages[i].Flow = Amount(_totals[i].Flow);
            Damages[i].CutOff = Amount(_totals[i].CutOff);
            Damages[i].OverLimit = Amount(_totals[i].OverLimit);
            Damages[i].Own = Amount(_totals[i].Own);
        }
        // The whole demand is known, so what is served needs no estimate of its own.
        Damages[^1].Flow = allDemand - Damages[^1].CutOff;
    }
}
