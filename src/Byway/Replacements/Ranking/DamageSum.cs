namespace Byway.Replacements.Ranking;

/// <summary>The damage of each failure, summed over the destinations, which the threads share out.</summary>
internal static class DamageSum
{
    /// <returns>By unit. The last entry is for no failure at all.</returns>
    public static Damage[] Of(
        RankedNetwork network,
        DemandTable demands,
        int[] destinations,
        CriticalityOptions options,
        Action<double> report
    )
    {
        long limit = options.LimitIn(network.Scenario.Graph.Scale);
        var pool = options.Pool;
        var counters = new IDamageCounter?[Math.Min(pool.Threads, destinations.Length)];
        int done = 0;
        try
        {
            pool.Share(destinations.Length, (worker, i) =>
            {
                var counter = counters[worker] ??= IDamageCounter.For(network, limit, options.Patience);
                counter.Add(destinations[i], demands.To(destinations[i]));
                report((double)Interlocked.Increment(ref done) / destinations.Length);
            });
        }
        finally
        {
            Array.ForEach(counters, counter => counter?.Dispose());
        }
        Damage[][] shares = [.. counters.OfType<IDamageCounter>().Select(counter => counter.Ledger.Close())];
        var total = shares.FirstOrDefault() ?? new Damage[network.Units.Count + 1];
        foreach (var share in shares.Skip(1))
        {
            for (int i = 0; i < total.Length; i++)
                total[i].Merge(share[i]);
        }
        return total;
    }
}
