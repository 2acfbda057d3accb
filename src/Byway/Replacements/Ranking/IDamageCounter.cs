namespace Byway.Replacements.Ranking;

/// <summary>
/// One thread's share of a criticality: a <see cref="DamageCounter{T}"/> with lanes that suit the network.
/// </summary>
internal interface IDamageCounter : IDisposable
{
    Ledger Ledger { get; }

    /// <inheritdoc cref="DamageCounter{T}(RankedNetwork, long, int, long[])"/>
    static IDamageCounter For(RankedNetwork network, long limit, int patience, long[]? remoteness = null) =>
        network.FitsNarrowLanes
            ? new DamageCounter<int>(network, limit, patience, remoteness)
            : new DamageCounter<long>(network, limit, patience, remoteness);

    /// <summary>Counts what each failure does to the demand towards one destination.</summary>
    void Add(int destination, ReadOnlySpan<(int Node, long Amount)> demands);

    /// <summary>The same towards whichever root is nearest at the time. </summary>
    /// <param name="roots">States of the searched graph, each once.</param>
    /// <param name="demands">None starts at a root.</param>
    void AddToNearest(int[] roots, ReadOnlySpan<(int Node, long Amount)> demands);
}
