namespace Byway.Gpu;

/// <summary>The devices of this machine, for <see cref="AllPairsOptions.Device"/>.</summary>
/// <remarks>Drivers are loaded when first needed. None has to be installed.</remarks>
public static class Devices
{
    private static readonly DeviceFamily[] Families =
    [
        new("cuda", "CUDA", CudaDriver.FindAll),
        new("opencl", "OpenCL", OpenClDriver.FindAll),
    ];

    private static readonly Lazy<GpuDevice[]> Accelerators = new(() =>
        [.. Families.SelectMany(family => family.Members)]
    );

    /// <summary>Takes a real GPU for work that repays the transfer, and otherwise the processor.</summary>
    public static ComputeDevice Auto { get; } = new AutomaticDevice(Accelerators, ComputeDevice.Cpu);

    /// <summary>The processor, then every CUDA device, then every OpenCL device.</summary>
    public static IReadOnlyList<ComputeDevice> All => [ComputeDevice.Cpu, .. Accelerators.Value];

    /// <summary>For each kind of driver that offers no device, a sentence that says why.</summary>
    internal static IEnumerable<string> Absences =>
        Families.Where(family => family.Members.Length == 0).Select(family => family.Absence);

    /// <summary>
    /// The device of this id. <c>cuda</c> and <c>opencl</c> without a number mean the first of that kind,
    /// a real GPU if there is one.
    /// </summary>
    /// <param name="id">
    /// <c>auto</c>, <c>cpu</c>, <c>cuda</c>, <c>opencl</c>, or one of the last two with a number: <c>opencl:1</c>.
    /// </param>
    /// <exception cref="BywayException">There is no such device. No other is ever given in its place.</exception>
    public static ComputeDevice Find(string id)
    {
        ArgumentNullException.ThrowIfNull(id);
        if (id is "auto" or "cpu")
            return id == "cpu" ? ComputeDevice.Cpu : Auto;
        var family = Array.Find(Families, family => family.Id == id.Split(':')[0]);
        if (family is null)
        {
            throw new BywayException(
                $"No device \"{id}\". The choices are auto, cpu, cuda and opencl, "
                    + "the last two also with a number, as in opencl:1."
            );
        }
        var members = family.Members;
        if (members.Length == 0)
            throw new BywayException(family.Absence);
        if (id == family.Id)
            return Array.Find(members, device => device.Facts.IsGpu) ?? members[0];
        if (Array.Find(members, device => device.Id == id) is { } numbered)
            return numbered;
        throw new BywayException($"No device \"{id}\". This machine has {string.Join(", ", members.AsEnumerable())}.");
    }

    /// <summary>The devices behind one kind of driver.</summary>
    private sealed class DeviceFamily(string id, string title, Func<IDriver[]> findAll)
    {
        private readonly Lazy<(GpuDevice[] Members, string Reason)> _found = new(() =>
        {
            try
            {
                var drivers = SignalHandlerGuard.Around(findAll);
                GpuDevice[] members = [.. drivers.Select((driver, i) => new GpuDevice($"{id}:{i}", driver))];
                return (members, "No installed driver offers one.");
            }
            catch (Exception failure) when (failure is BywayException or EntryPointNotFoundException)
            {
                return ([], failure.Message);
            }
        });

        public string Id => id;

        public GpuDevice[] Members => _found.Value.Members;

        public string Absence => $"There is no {title} device. {_found.Value.Reason}";
    }
}
