namespace Byway.Gpu;

/// <summary>Gives each batch to whichever of the processor and the real GPUs is forecast to finish first.</summary>
/// <param name="devices">Asked only once some work is large enough, since loading the drivers takes time too.</param>
internal sealed class AutomaticDevice(Lazy<GpuDevice[]> devices) : ComputeDevice("auto", "a GPU where it repays the transfer, else the processor")
{
    internal override bool IsRequiredGpu => false;

    internal override ComputeDevice For(Workload work, Crew crew) =>
        Faster(work, crew).FirstOrDefault(device => device.Refusal(work.Element) is null) ?? Cpu;

    internal override double Seconds(Workload work, Crew crew) => (Faster(work, crew).FirstOrDefault() ?? Cpu).Seconds(work, crew);

    internal override void Solve<T>(SquareMatrix<T>[] batch, Crew crew) =>
        For(Workload.Of(batch.Select(matrix => matrix.Size), typeof(T)), crew).Solve(batch, crew);

    private IEnumerable<GpuDevice> Faster(Workload work, Crew crew)
    {
        double onCpu = Cpu.Seconds(work, crew);
        return !devices.IsValueCreated && (onCpu <= StartSeconds || AddressSpace.IsSmall)
            ? []
            : devices.Value.Where(device => device.Facts.IsGpu && device.Seconds(work, crew) < onCpu).OrderBy(device => device.Seconds(work, crew));
    }
}
