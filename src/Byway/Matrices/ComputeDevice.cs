using System.Numerics;
using Byway.Matrices;
using Byway.Primitives;

namespace Byway;

/// <summary>Something that solves dense matrices: the processor, or a device from the Byway.Gpu package.</summary>
/// <remarks>Any number of threads may use one device at once.</remarks>
public abstract class ComputeDevice
{
    /// <summary>What it is assumed to cost to load a GPU's driver, compile the kernels and try them.</summary>
    internal const double StartSeconds = 0.5;

    internal ComputeDevice(string id, string name)
    {
        Id = id;
        Name = name;
    }

    /// <summary>The processor, with the widest vectors it has.</summary>
    public static ComputeDevice Cpu { get; } = new CpuDevice(CpuDevice.WidestVectorBits);

    /// <summary>What the command line calls it: <c>cpu</c>, <c>cuda:0</c>, <c>opencl:1</c>, or <c>auto</c>.</summary>
    public string Id { get; }

    /// <summary>A description for people, such as the maker's name for it.</summary>
    public string Name { get; }

    /// <summary>True if work that is given to it must not be done by searches on the processor instead.</summary>
    internal virtual bool IsRequiredGpu => true;

    /// <inheritdoc/>
    public override string ToString() => $"{Id} ({Name})";

    /// <summary>A rough forecast, for choosing among methods and devices.</summary>
    internal abstract double Seconds(Workload work, WorkerPool pool);

    /// <summary>Finds each distance, or <see cref="SquareMatrix{T}.Infinite"/> if that is less.</summary>
    /// <typeparam name="T">int, long, float or double.</typeparam>
    /// <returns>The device that ran. Only <c>auto</c> gives another than itself.</returns>
    internal abstract ComputeDevice Solve<T>(DenseJob<T>[] batch, WorkerPool pool)
        where T : unmanaged, INumber<T>;

    /// <summary>The same, in place.</summary>
    internal ComputeDevice Solve<T>(SquareMatrix<T>[] batch, WorkerPool pool)
        where T : unmanaged, INumber<T> => Solve(Array.ConvertAll(batch, matrix => new DenseJob<T>(matrix)), pool);
}
