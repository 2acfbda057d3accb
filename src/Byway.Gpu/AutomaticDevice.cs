using Byway.Matrices;
using Byway.Primitives;

namespace Byway.Gpu;

/// <summary>Gives each batch to whichever of the processor and the real GPUs is forecast to finish first.</summary>
/// <param name="devices">Asked only once some work is large enough, since loading the drivers takes time too.</param>
internal sealed class AutomaticDevice(Lazy<GpuDevice[]> devices)
    : ComputeDevice("auto", "a GPU where it repays the transfer, else the processor")
{
    internal override bool IsRequiredGpu => false;

    internal override ComputeDevice For(Workload work, WorkerPool pool) =>
        Faster(work, pool).FirstOrDefault(device => device.Refusal(work.Element) is null) ?? Cpu;

    internal override double Seconds(Workload work, WorkerPool pool) =>
        (Faster(work, pool).FirstOrDefault() ?? Cpu).Seconds(work, pool);

    internal override void Solve<T>(SquareMatrix<T>[] batch, WorkerPool pool) =>
        For(Workload.Of(batch.Select(matrix => matrix.Size), typeof(T)), pool).Solve(batch, pool);

    private IEnumerable<GpuDevice> Faster(Workload work, WorkerPool pool)
    {
        double onCpu = Cpu.Seconds(work, pool);
        if (!devices.IsValueCreated && (onCpu <= StartSeconds || AddressSpace.IsSmall))
            return [];
        var faster = devices.Value.Where(device => device.Facts.IsGpu && device.Seconds(work, pool) < onCpu);
        return faster.OrderBy(device => device.Seconds(work, pool));
    }
}
