using System.Numerics;
using Byway.Primitives;

namespace Byway.Matrices;

/// <summary>The figures of a whole matrix, which was not kept, and the device that ran.</summary>
internal sealed record DenseSummary(DistanceSummary Figures, ComputeDevice Device)
{
    /// <summary>Like <see cref="TickMatrix"/>, it tries 32 bits first.</summary>
    /// <exception cref="BywayException">A matrix does not fit the memory, or the device cannot be used.</exception>
    public static DenseSummary[] Solve(DenseProblem[] problems, ComputeDevice device, WorkerPool pool)
    {
        var solved = new DenseSummary?[problems.Length];
        unsafe void SolveAs<T>(Func<int, bool> isWanted)
            where T : unmanaged, INumber<T>
        {
            int[] items = [.. Enumerable.Range(0, problems.Length).Where(isWanted)];
            if (items.Length == 0)
                return;
            TickMatrix.DemandMemory(items.Max(i => problems[i].Size), sizeof(T));
            var jobs = Array.ConvertAll(items, i => new DenseJob<T>(problems[i], cells: null));
            var runner = device.Solve(jobs, pool);
            foreach (var (i, job) in items.Zip(jobs))
                solved[i] = IsExact(job) ? new(job.Summary, runner) : null;
        }
        SolveAs<int>(i => TickMatrix.ElementFor(problems[i].LongestSampledArc()) == typeof(int));
        SolveAs<long>(i => solved[i] is null);
        return solved!;
    }

    // A route that was too long to tell from infinity has a last finite distance, within one arc of the limit.
    private static bool IsExact<T>(DenseJob<T> job)
        where T : unmanaged, INumber<T>
    {
        var figures = job.Summary;
        bool lostNone = figures.Reachable == figures.Pairs || figures.Max + job.ArcBound < SquareMatrix<int>.Infinite;
        return typeof(T) == typeof(long) || (job.HoldsArcs && lostNone);
    }
}
