namespace Byway.Loads;

/// <summary>What one failure does to the loads. The default is unsolved.</summary>
/// <param name="Most">The highest utilisation.</param>
/// <param name="CutOff">Ticks of demand.</param>
/// <param name="Busiest">The first edge that has the highest, or -1.</param>
internal readonly record struct FailureFigures(double Most, long CutOff, int Busiest)
{
    public bool IsSolved { get; } = true;
}

/// <summary>An edge's highest utilisation, and the first failure that gives it: -1 if none raises it.</summary>
internal readonly record struct WorstLoad(double Utilisation, int Failure)
{
    /// <summary>The order of merging makes no difference.</summary>
    public WorstLoad Or(WorstLoad other) =>
        other.Utilisation > Utilisation || (other.Utilisation == Utilisation && other.Failure < Failure) ? other : this;
}

/// <summary>What one failure does to the costs of an equilibrium.</summary>
/// <param name="Added">Demand times the change in cost, over the trips that keep a route.</param>
/// <param name="Error">How far that may be off.</param>
/// <param name="Own">Ticks of demand that start or end at a failed node.</param>
/// <param name="Longest">The highest new cost of a trip that is hit, or 0.</param>
/// <param name="WorstAfter">The new cost of the worst-hit trip.</param>
/// <param name="WorstTrip">Its number, or -1.</param>
internal readonly record struct FailureCost(
    double Added,
    double Error,
    long Own,
    double Longest,
    double WorstAfter,
    int WorstTrip
);

/// <summary>The outcome of trying many failures, or a machine's share of them.</summary>
/// <param name="Figures">By failure.</param>
/// <param name="Costs">Likewise; empty without congestion.</param>
/// <param name="Worst">By edge.</param>
internal sealed record SweepResult(FailureFigures[] Figures, FailureCost[] Costs, WorstLoad[] Worst)
{
    /// <summary>Adds what another thread or machine has found for each edge.</summary>
    public void MergeWorst(ReadOnlySpan<WorstLoad> others)
    {
        for (int edge = 0; edge < Worst.Length; edge++)
            Worst[edge] = Worst[edge].Or(others[edge]);
    }
}

/// <summary>Which failures are solved here, and how those of other machines come in.</summary>
/// <param name="Index">Of this share, from 0.</param>
/// <param name="Count">Of all shares. The failures are dealt out in turn.</param>
/// <param name="Gather">If given, it fills the result, and nothing is solved here.</param>
internal sealed record SweepShare(int Index = 0, int Count = 1, Action<SweepResult>? Gather = null)
{
    public int[] Of(IEnumerable<int> items) =>
        Gather is null ? [.. items.Where((_, place) => place % Count == Index)] : [];
}
