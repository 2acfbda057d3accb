using Byway.Graphs;
using Byway.Primitives;
using Byway.Replacements.Ranking;

namespace Byway;

/// <summary>The damage of every two edges or risk groups that fail at once.</summary>
/// <remarks>
/// Each pair is ranked as a risk group of its own, so its figures are exact, and a destination's tree serves thousands.
/// </remarks>
public sealed class CriticalPairs
{
    /// <summary>About 400 MB of figures.</summary>
    private const int MostPairs = 5_000_000;

    /// <summary>Enough to pay for the trees, and few enough for the cache.</summary>
    private const int PairsAtOnce = 8192;

    private readonly FailureSets _sets;
    private readonly Damage[] _damages;

    private CriticalPairs(Graph graph, CriticalityOptions options)
    {
        if (options.Failing == FailureKind.Node || options.Sample is not null)
            throw new BywayException("Pairs of failures are for edges, and are not sampled.");
        var scenario = new LegalScenario(graph, [], options);
        _sets = new FailureSets(scenario.Given, new FailureUnits(graph, options), most: 2, MostPairs);
        graph.RefuseNegativeLengths("rankings of links");
        var demands = new DemandTable(graph, options.Demands);
        int[] destinations = [.. demands.Destinations];
        Damage[] Rank(FailureUnits units, int done, int count) =>
            DamageSum.Of(new RankedNetwork(scenario, units), demands, destinations, options, share =>
                options.Progress?.Report((done + (share * count)) / Math.Max(1, _sets.Count))
            );

        Singles = new Criticality(graph, options, Rank(_sets.Units, done: 0, _sets.SingleCount));
        _damages = new Damage[_sets.Count - _sets.SingleCount];
        foreach (int[] chunk in Enumerable.Range(_sets.SingleCount, _damages.Length).Chunk(PairsAtOnce))
        {
            int[][] groups = Array.ConvertAll(chunk, _sets.PartsOf);
            var together = new CriticalityOptions { RiskGroups = groups, Candidates = [.. groups.SelectMany(g => g)] };
            var found = Rank(new FailureUnits(graph, together), chunk[0], chunk.Length);
            found.AsSpan(graph.EdgeCount, chunk.Length).CopyTo(_damages.AsSpan(chunk[0] - _sets.SingleCount));
        }
        Rows = new LazyList<CriticalPair>(_damages.Length, RowOf);
    }

    /// <summary>Each failure by itself, and the totals while nothing fails.</summary>
    public Criticality Singles { get; }

    /// <summary>In order of the first failure and then of the second, where groups follow the edges.</summary>
    public IReadOnlyList<CriticalPair> Rows { get; }

    /// <summary>Fails each two of the candidates at once.</summary>
    /// <exception cref="BywayException">A length or a demand is negative, or the pairs are too many.</exception>
    public static CriticalPairs Of(Graph graph, CriticalityOptions? options = null) =>
        new(graph, options ?? new CriticalityOptions());

    /// <summary>A row's figures in ticks, for ranking millions of them without making each.</summary>
    internal (Damage Together, Damage Apart) DamagesOf(int row)
    {
        var (one, other) = _sets[_sets.SingleCount + row];
        var apart = Singles.Damages[one];
        apart.Merge(Singles.Damages[other]);
        return (_damages[row], apart);
    }

    private CriticalPair RowOf(int row)
    {
        int set = _sets.SingleCount + row;
        var (together, apart) = DamagesOf(row);
        return new CriticalPair
        {
            Failed = [.. _sets.PartsOf(set)],
            Heads = _sets.HeadsOf(set),
            Groups = _sets.GroupsOf(set),
            Together = Singles.FiguresOf(together),
            Apart = Singles.FiguresOf(apart),
            ExtraCost = Singles.FiguresOf(new Damage { AddedCost = together.AddedCost - apart.AddedCost }).AddedCost,
        };
    }
}
