using System.Numerics;
using Byway.Primitives;

namespace Byway.Matrices;

/// <summary>
/// Solves matrices in the caller's memory and conventions, which <see cref="AllPairs.SolveInPlace"/> describes.
/// </summary>
internal static class CallerMatrices
{
    /// <summary>Checks every matrix before it changes any, and returns the device that ran.</summary>
    public static ComputeDevice Solve<T>(SquareMatrix<T>[] batch, ComputeDevice device, WorkerPool pool)
        where T : unmanaged, INumber<T>
    {
        if (typeof(T) == typeof(int) || typeof(T) == typeof(long))
            return Solve<T, Int128>(batch, device, pool);
        if (typeof(T) == typeof(float) || typeof(T) == typeof(double))
            return Solve<T, double>(batch, device, pool);
        throw new NotSupportedException($"A matrix holds int, long, float or double, not {typeof(T).Name}.");
    }

    private static ComputeDevice Solve<T, TWide>(SquareMatrix<T>[] batch, ComputeDevice device, WorkerPool pool)
        where T : unmanaged, INumber<T>
        where TWide : INumber<TWide>
    {
        var members = new CallerMatrix<T, TWide>[batch.Length];
        pool.Share(batch.Length, AllPairs.Naming(i => members[i] = new(batch[i], pool.Cancellation)));
        // However the work ends, the caller gets lengths of routes back in the caller's own conventions.
        var unstoppable = pool with { Cancellation = default };
        unstoppable.Share(batch.Length, (_, i) => members[i].ToDeviceForm());
        try
        {
            var runner = device.Solve(batch, pool);
            pool.Share(batch.Length, AllPairs.Naming(i => members[i].RefuseIfRoutesWereLost()));
            return runner;
        }
        finally
        {
            unstoppable.Share(batch.Length, (_, i) => members[i].ToCallerForm());
        }
    }
}
