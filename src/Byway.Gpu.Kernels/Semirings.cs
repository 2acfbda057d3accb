using ILGPU.Util;

namespace Byway.Gpu.Kernels;

/// <summary>The arithmetic of one element type. ILGPU cannot compile calls to static abstract members.</summary>
internal interface IMinPlus<T>
    where T : unmanaged
{
    /// <summary>No route. Two of these add up without overflow.</summary>
    T Infinite { get; }

    /// <summary>min(best, first + second).</summary>
    T Relax(T best, T first, T second);
}

/// <summary>The types in which graphs are solved.</summary>
internal interface IWhole<T>
    where T : unmanaged
{
    long Widen(T cell);

    T Narrow(long length);
}

internal readonly struct Int32MinPlus : IMinPlus<int>, IWhole<int>
{
    public int Infinite => int.MaxValue / 2;

    public int Relax(int best, int first, int second) => Math.Min(best, first + second);

    public long Widen(int cell) => cell;

    public int Narrow(long length) => (int)length;
}

internal readonly struct Int64MinPlus : IMinPlus<long>, IWhole<long>
{
    public long Infinite => long.MaxValue / 2;

    public long Relax(long best, long first, long second) => Math.Min(best, first + second);

    public long Widen(long cell) => cell;

    public long Narrow(long length) => length;
}

internal readonly struct SingleMinPlus : IMinPlus<float>
{
    public float Infinite => float.PositiveInfinity;

    public float Relax(float best, float first, float second) => Math.Min(best, first + second);
}

internal readonly struct DoubleMinPlus : IMinPlus<double>
{
    public double Infinite => double.PositiveInfinity;

    // Cards have no minimum of doubles, and the one that stands in for it spends instructions on NaN.
    public double Relax(double best, double first, double second)
    {
        double sum = first + second;
        return Utilities.Select(sum < best, sum, best);
    }
}
