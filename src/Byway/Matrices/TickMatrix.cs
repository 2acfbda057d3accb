using System.Numerics;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Matrices;

/// <summary>All distances in ticks, held in the narrowest type in which they are exact.</summary>
internal abstract class TickMatrix
{
    /// <summary>The device that ran; never <c>auto</c>.</summary>
    public ComputeDevice Device { get; private set; } = ComputeDevice.Cpu;

    public abstract int CellBytes { get; }

    /// <summary>The distance, or <see cref="Ticks.Infinite"/>.</summary>
    public abstract long this[int source, int target] { get; }

    /// <exception cref="BywayException">The matrix does not fit the memory, or the device cannot be used.</exception>
    public static TickMatrix Solve(DenseProblem problem, ComputeDevice device, WorkerPool pool) =>
        Solve([problem], device, pool)[0];

    /// <summary>Solves a batch together.</summary>
    /// <remarks>
    /// Any bound on the distances that is quick to find is far too high, so 32 bits are tried whenever a sample of the
    /// arcs leaves room. Filling the matrix shows whether all arcs do, and the result whether they were enough.
    /// </remarks>
    public static TickMatrix[] Solve(DenseProblem[] problems, ComputeDevice device, WorkerPool pool)
    {
        var solved = new TickMatrix?[problems.Length];
        long[] longestArc = Array.ConvertAll(problems, problem => problem.LongestSampledArc());

        unsafe void SolveAs<T>(Func<int, bool> isWanted)
            where T : unmanaged, INumber<T>
        {
            int[] items = [.. Enumerable.Range(0, problems.Length).Where(isWanted)];
            if (items.Length == 0)
                return;
            DemandMemory(problems, i => solved[i]?.CellBytes ?? CellBytesFor(longestArc[i]));
            var matrices = TickCells<T>.Allocate(Array.ConvertAll(items, i => problems[i]));
            DenseJob<T>[] jobs =
            [
                .. items.Zip(matrices, (i, matrix) => new DenseJob<T>(problems[i], matrix.View.Cells)),
            ];
            var runner = device.Solve(jobs, pool);
            pool.Share(items.Length, (_, i) =>
            {
                matrices[i].Device = runner;
                if (jobs[i].HoldsArcs && matrices[i].IsExact(jobs[i].ArcBound))
                {
                    solved[items[i]] = matrices[i];
                    return;
                }
                matrices[i].Free();
                longestArc[items[i]] = Ticks.Infinite;
            });
        }
        SolveAs<int>(i => ElementFor(longestArc[i]) == typeof(int));
        SolveAs<long>(i => solved[i] is null);
        return solved!;
    }

    /// <summary>The same matrix by one search for each row.</summary>
    public static TickMatrix Search(DenseProblem problem, WorkerPool pool)
    {
        var hierarchy = new Hierarchy(problem, problem.Size, pool);
        var searches = new RowSearch?[Math.Min(pool.Threads, problem.Size)];
        TickMatrix? SearchAs<T>(int cellBytes)
            where T : unmanaged, INumber<T>
        {
            DemandMemory([problem], _ => cellBytes);
            var matrix = TickCells<T>.Allocate([problem])[0];
            bool fits = true;
            pool.Share(problem.Size, (worker, source) =>
            {
                if (!fits)
                    return;
                var search = searches[worker] ??= new RowSearch(hierarchy, pool.Cancellation);
                if (!matrix.TrySetRow(source, search.From(source)))
                    fits = false;
            });
            if (!fits)
                matrix.Free();
            return fits ? matrix : null;
        }
        var narrow = ElementFor(problem.LongestSampledArc()) == typeof(int) ? SearchAs<int>(sizeof(int)) : null;
        return narrow ?? SearchAs<long>(sizeof(long))!;
    }

    /// <summary>
    /// Refuses matrices that cannot all be held at once, even in the narrowest types that their arcs allow.
    /// </summary>
    public static void DemandMemory(DenseProblem[] problems) =>
        DemandMemory(problems, i => CellBytesFor(problems[i].LongestSampledArc()));

    /// <summary>Refuses one matrix that cannot be held.</summary>
    public static void DemandMemory(int size, int cellBytes) =>
        DemandMemory(Math.Pow(size, 2) * cellBytes, $"A matrix of {size} by {size} distances");

    /// <param name="bytes">The size of the distances that are about to be held.</param>
    /// <param name="what">The subject of a sentence: "A matrix of 5 by 5 distances".</param>
    public static void DemandMemory(double bytes, string what)
    {
        if (bytes > MemoryLimit.Bytes)
        {
            throw new BywayException(
                $"{what} needs {MemoryLimit.Describe(bytes)} of memory, "
                    + $"and the limit here is {MemoryLimit.Describe(MemoryLimit.Bytes)}. "
                    + "The sparse method can give the rows one at a time."
            );
        }
    }

    /// <summary>
    /// A rough forecast of <see cref="Solve(DenseProblem, ComputeDevice, WorkerPool)"/>;
    /// infinite if the matrix does not fit.
    /// </summary>
    public static double Seconds(int size, long longestArc, ComputeDevice device, WorkerPool pool)
    {
        var work = Workload.Of([size], ElementFor(longestArc));
        return work.Bytes > MemoryLimit.Bytes ? double.PositiveInfinity : device.Seconds(work, pool);
    }

    /// <summary>Writes the distances from one source to every node.</summary>
    public abstract void CopyRow(int source, Span<long> ticks);

    /// <summary>The narrowest type that leaves room for routes of such arcs.</summary>
    public static Type ElementFor(long longestArc) =>
        longestArc < SquareMatrix<int>.Infinite / 2 ? typeof(int) : typeof(long);

    private static int CellBytesFor(long longestArc) =>
        ElementFor(longestArc) == typeof(int) ? sizeof(int) : sizeof(long);

    private static void DemandMemory(DenseProblem[] problems, Func<int, int> cellBytes)
    {
        double bytes = Enumerable.Range(0, problems.Length).Sum(i => Math.Pow(problems[i].Size, 2) * cellBytes(i));
        if (problems is [var only])
            DemandMemory(only.Size, cellBytes(0));
        else
            DemandMemory(bytes, $"A batch of {problems.Length} matrices");
    }
}
