using Byway.Graphs;
using Byway.Loads;
using Byway.Replacements.Ranking;

namespace Byway;

/// <summary>Options for <see cref="LinkLoads"/>.</summary>
public class LoadOptions : QueryOptions
{
    /// <summary>The defaults.</summary>
    public LoadOptions() { }

    /// <summary>Takes over the options that both have.</summary>
    internal LoadOptions(QueryOptions other)
        : base(other)
    {
        if (other is not LoadOptions same)
            return;
        Failures = same.Failures;
        Failing = same.Failing;
        TwoWay = same.TwoWay;
        RiskGroups = same.RiskGroups;
        SafeEdges = same.SafeEdges;
        Candidates = same.Candidates;
        Share = same.Share;
    }

    /// <summary>The most that fail at once: 0, 1 or 2.</summary>
    public int Failures
    {
        get;
        init => field = value is >= 0 and <= 2 ? value : throw new ArgumentOutOfRangeException(nameof(value));
    } = 1;

    /// <inheritdoc cref="CriticalityOptions.Failing"/>
    public FailureKind Failing { get; init; }

    /// <inheritdoc cref="CriticalityOptions.TwoWay"/>
    public bool TwoWay { get; init; }

    /// <summary>The edges of each group that fails as one. An edge that is in none fails alone.</summary>
    public IReadOnlyList<IReadOnlyCollection<int>>? RiskGroups { get; init; }

    /// <inheritdoc cref="CriticalityOptions.SafeEdges"/>
    public IReadOnlyCollection<int> SafeEdges { get; init; } = [];

    /// <summary>The edges, or nodes, that may fail. By default, all.</summary>
    public IReadOnlyCollection<int>? Candidates { get; init; }

    internal SweepShare Share { get; init; } = new();

    /// <summary>Every set of up to so many failures.</summary>
    internal FailureSets SetsIn(Scenario scenario, int most)
    {
        const int MostPairs = 20_000_000;
        return new FailureSets(scenario, new FailureUnits(scenario.Graph, ToRanking(demands: null)), most, MostPairs);
    }

    /// <summary>The same closures and failures, as a ranking has them.</summary>
    internal CriticalityOptions ToRanking(IReadOnlyList<Demand>? demands) =>
        new(this)
        {
            Demands = demands,
            Failing = Failing,
            TwoWay = TwoWay,
            RiskGroups = RiskGroups,
            SafeEdges = SafeEdges,
            Candidates = Candidates,
        };
}
