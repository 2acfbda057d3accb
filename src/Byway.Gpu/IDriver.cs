namespace Byway.Gpu;

/// <summary>An array in a device's memory.</summary>
/// <param name="Handle">A CUDA device address, or an OpenCL memory object.</param>
/// <param name="Bytes">Its size.</param>
internal readonly record struct DeviceArray(nint Handle, long Bytes);

/// <summary>The groups of one launch.</summary>
internal readonly record struct LaunchGrid(int X, int Y = 1, int Z = 1);

/// <summary>What a device says of itself.</summary>
/// <param name="Name">The maker's name for it.</param>
/// <param name="IsGpu">False for a processor behind an OpenCL driver, which <c>auto</c> never takes.</param>
/// <param name="MemoryBytes">The most that one array may take when the device is idle.</param>
/// <param name="Peak">The most 32-bit relaxations a second that its units and its clock allow.</param>
/// <param name="DoubleSlowdown">How many times fewer it does in double precision.</param>
/// <param name="IsPeakKnown">False if the driver tells too little, so that those two are guesses.</param>
internal sealed record DeviceFacts(
    string Name,
    bool IsGpu,
    long MemoryBytes,
    double Peak,
    double DoubleSlowdown,
    bool IsPeakKnown
)
{
    // In 64-bit integers, a minimum is two comparisons and two selections.
    public double PeakIn(Type element) =>
        Type.GetTypeCode(element) switch
        {
            TypeCode.Double => Peak / DoubleSlowdown,
            TypeCode.Int64 => Peak / 4,
            _ => Peak,
        };
}

/// <summary>The device lacks memory, or another process holds it. That may pass, so it is not remembered.</summary>
internal sealed class DeviceBusyException(string message) : BywayException(message);

/// <summary>One device behind CUDA or OpenCL. A failure is a <see cref="BywayException"/>.</summary>
/// <remarks>One thread calls it at a time. What it loads is kept for the life of the process.</remarks>
internal interface IDriver
{
    /// <summary>Known without starting the device.</summary>
    DeviceFacts Facts { get; }

    /// <summary>The most that arrays may take now.</summary>
    long AvailableBytes();

    IDeviceQueue NewQueue();
}

/// <summary>Work that a device does in order, while the host and other queues go on. One thread has it.</summary>
internal interface IDeviceQueue
{
    /// <summary>Host memory that the device can copy by itself.</summary>
    nint Pin(int bytes);

    DeviceArray Allocate(long bytes);

    /// <summary>It reports no error, which would only hide the one that is being thrown.</summary>
    void Free(DeviceArray array);

    /// <summary>The pinned memory is in use until <see cref="Finish"/>.</summary>
    void Write(DeviceArray array, long offset, nint pinned, long bytes);

    /// <inheritdoc cref="Write"/>
    void Read(DeviceArray array, long offset, nint pinned, long bytes);

    void Launch(Kernel kernel, LaunchGrid grid, DeviceArray cells, DeviceArray table, params ReadOnlySpan<int> numbers);

    /// <summary>Waits for all that was queued.</summary>
    void Finish();
}
