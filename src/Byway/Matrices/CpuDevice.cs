using System.Numerics;
using System.Runtime.Intrinsics;
using Byway.Primitives;

namespace Byway.Matrices;

/// <summary>The processor, at one vector width. A width that it lacks is emulated: correct, and slow.</summary>
internal sealed class CpuDevice(int vectorBits) : ComputeDevice("cpu", $"{vectorBits}-bit vectors")
{
    /// <summary>
    /// Relaxations a second, for one thread and one 32-bit integer lane. Other types are slower by the factors below.
    /// </summary>
    private const double LaneRate = 4.5e9;

    /// <summary>Bounds the memory that each thread takes for the matrix of a summary.</summary>
    private const int LargestForOneThread = 4096;

    public static int WidestVectorBits
    {
        get
        {
            if (Vector512.IsHardwareAccelerated)
                return 512;
            return Vector256.IsHardwareAccelerated ? 256 : 128;
        }
    }

    internal override bool IsRequiredGpu => false;

    internal override double Seconds(Workload work, WorkerPool pool) =>
        work.Relaxations * Slowdown(work.Element) / (LaneRate * (vectorBits / 32) * pool.Cores);

    internal override ComputeDevice Solve<T>(DenseJob<T>[] batch, WorkerPool pool)
    {
        if (vectorBits == 512)
            Solve<Lanes512<T>, Vector512<T>, T>(batch, pool);
        else if (vectorBits == 256)
            Solve<Lanes256<T>, Vector256<T>, T>(batch, pool);
        else
            Solve<Lanes128<T>, Vector128<T>, T>(batch, pool);
        return this;
    }

    private static double Slowdown(Type element)
    {
        if (element == typeof(int))
            return 1;
        return element == typeof(float) ? 1.6 : 3;
    }

    // A matrix gets a thread to itself, which needs no waiting between rounds, unless it is so much of the work that
    // the other threads would stand idle.
    private static unsafe void Solve<TLanes, TVector, T>(DenseJob<T>[] batch, WorkerPool pool)
        where TLanes : ILanes<TVector, T>
        where TVector : struct
        where T : unmanaged, INumber<T>
    {
        double share = Workload.Of(batch).Relaxations / (4.0 * pool.Threads);
        int largestAlone = (int)Math.Clamp(Math.Cbrt(share), MinPlus<TLanes, TVector, T>.Tile, LargestForOneThread);
        foreach (var job in batch.Where(job => job.Size > largestAlone))
        {
            using var solver = new BlockedFloydWarshall<TLanes, TVector, T>(job.Size, pool);
            job.DoInHostMemory(solver.Solve, pool);
        }

        // Each is written, solved and summed up while it is in the cache.
        var small = Array.FindAll(batch, job => job.Size <= largestAlone);
        long spareCells = small.Select(job => job.WantsSummary ? job.Matrix.CellCount : 0).DefaultIfEmpty().Max();
        var solvers = new BlockedFloydWarshall<TLanes, TVector, T>?[Math.Min(pool.Threads, small.Length)];
        var spares = new NativeBuffer<T>?[solvers.Length];
        try
        {
            pool.Share(small.Length, (worker, item) =>
            {
                var solver = solvers[worker] ??= new(largestAlone, pool.Alone);
                var spare = spares[worker] ??= new(spareCells);
                small[item].DoInHostMemory(solver.Solve, pool.Alone, spare.Start);
            });
        }
        finally
        {
            Array.ForEach(solvers, solver => solver?.Dispose());
            Array.ForEach(spares, spare => spare?.Dispose());
        }
    }
}
