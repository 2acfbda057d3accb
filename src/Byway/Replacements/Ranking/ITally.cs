namespace Byway.Replacements.Ranking;

/// <summary>
/// Decides what of one tree goes into the <see cref="Ledger"/>. Its members are called in this order.
/// </summary>
internal interface ITally
{
    /// <summary>Demand that has no route even while nothing fails.</summary>
    void AddUnserved(int node, long amount);

    /// <summary>The rest of the demand, as it is then.</summary>
    void AddUndisturbed(ReadOnlySpan<Origin> origins);

    /// <summary>The tree has been laid out, with that demand on it.</summary>
    void AddFlows();

    /// <summary>These units have been repaired, one to a lane.</summary>
    void AddRepaired(ReadOnlySpan<int> batch);
}
