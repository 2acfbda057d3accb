using Byway.Primitives;

namespace Byway.Matrices;

/// <summary>One thread's searches for rows of distances.</summary>
internal interface IRowSearch
{
    /// <summary>The distance to each node. The span is the caller's to read until the next search.</summary>
    Span<long> From(int source);
}

/// <summary>
/// Chooses between searches that stop at their goals, and sweeps of a hierarchy over the whole network.
/// </summary>
internal static class RowSearches
{
    /// <summary>A sweep costs about as much as searching this share of the network.</summary>
    private const double NearShare = 0.2;

    /// <summary>How many sources are tried before choosing. With no more than that, trying would not pay.</summary>
    private const int Samples = 3;

    /// <param name="problem">The network.</param>
    /// <param name="sources">Where the searches will start.</param>
    /// <param name="goals">See <see cref="Goals"/>. Null if every node's distance is wanted.</param>
    /// <param name="pool">The threads that will search.</param>
    /// <returns>What makes each thread's own.</returns>
    public static Func<IRowSearch> For(DenseProblem problem, int[] sources, int[][]? goals, WorkerPool pool)
    {
        bool areFew = sources.Length <= Samples;
        if (goals is not null && (areFew || goals.Length <= NearShare * problem.Size))
        {
            var wanted = new Goals(problem.Size, goals);
            NearSearch Near() => new(problem, wanted, pool.Cancellation);

            if (areFew || AreNear(problem, sources, Near()))
                return Near;
        }
        var hierarchy = new Hierarchy(problem, sources.Length, pool);
        return () => new RowSearch(hierarchy, pool.Cancellation);
    }

    /// <summary>A wrong guess costs time, and changes no distance.</summary>
    private static bool AreNear(DenseProblem problem, int[] sources, NearSearch search)
    {
        long budget = (long)(NearShare * (problem.Size + problem.Arcs.Arcs.Length));
        var samples = Enumerable.Range(0, Samples).Select(i => sources[(long)i * sources.Length / Samples]);
        return samples.All(source => search.EndsWithin(source, budget));
    }
}
