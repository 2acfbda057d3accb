using Byway.Matrices;
using Byway.Primitives;

namespace Byway.Gpu;

/// <summary>Gives each batch to whichever of the processor and the real GPUs is forecast to finish first.</summary>
/// <param name="devices">Asked only once some work is large enough, since loading the drivers takes time too.</param>
/// <param name="processor">Does what no GPU would do sooner, or can do now.</param>
internal sealed class AutomaticDevice(Lazy<GpuDevice[]> devices, ComputeDevice processor)
    : ComputeDevice("auto", "a GPU where it repays the transfer, else the processor")
{
    internal override bool IsRequiredGpu => false;

    internal override double Seconds(Workload work, WorkerPool pool) =>
        (Faster(work, pool).FirstOrDefault() ?? processor).Seconds(work, pool);

    internal override ComputeDevice Solve<T>(DenseJob<T>[] batch, WorkerPool pool)
    {
        var work = Workload.Of(batch);
        double onCpu = processor.Seconds(work, pool);
        return Faster(work, pool).FirstOrDefault(device => device.TrySolve(batch, pool, onCpu))
            ?? processor.Solve(batch, pool);
    }

    private IEnumerable<GpuDevice> Faster(Workload work, WorkerPool pool)
    {
        double onCpu = processor.Seconds(work, pool);
        if (!devices.IsValueCreated && (onCpu <= StartSeconds || AddressSpace.IsSmall))
            return [];
        var faster = devices.Value.Where(device => device.Facts.IsGpu && device.Seconds(work, pool) < onCpu);
        return faster.OrderBy(device => device.Seconds(work, pool));
    }
}
