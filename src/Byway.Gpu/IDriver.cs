namespace Byway.Gpu;

/// <summary>An array in a device's memory.</summary>
/// <param name="Handle">A CUDA device address, or an OpenCL memory object.</param>
/// <param name="Length">In elements.</param>
/// <param name="Bytes">In bytes.</param>
internal readonly record struct DeviceArray(nint Handle, long Length, long Bytes);

/// <summary>What a device says of itself.</summary>
/// <param name="Name">The maker's name for it.</param>
/// <param name="IsGpu">False for a processor behind an OpenCL driver, which <c>auto</c> never takes.</param>
/// <param name="MemoryBytes">The most that one array may take when the device is idle.</param>
/// <param name="Rate">A guess at its 32-bit relaxations a second, from its units and its clock.</param>
internal sealed record DeviceFacts(string Name, bool IsGpu, long MemoryBytes, double Rate);

/// <summary>One device behind CUDA or OpenCL. A failure is a <see cref="BywayException"/>.</summary>
/// <remarks>
/// One thread calls it at a time, between <see cref="Enter"/> and <see cref="Leave"/>. Calls take effect in order.
/// </remarks>
internal unsafe interface IDriver
{
    /// <summary>Known without entering.</summary>
    DeviceFacts Facts { get; }

    /// <summary>Starts the device the first time. What it loads is kept for the life of the process.</summary>
    void Enter();

    void Leave();

    /// <summary>The most that one array may take now.</summary>
    long AvailableBytes();

    /// <summary>A new array with a copy of the host's memory.</summary>
    DeviceArray Upload<T>(T* source, long length)
        where T : unmanaged;

    void Download(DeviceArray array, void* target);

    void Free(DeviceArray array);

    /// <summary>Queues a grid of <paramref name="groups"/> by <paramref name="matrices"/> groups.</summary>
    void Launch(Kernel kernel, int groups, int matrices, DeviceArray cells, DeviceArray table, int round);

    /// <summary>Waits for all that was queued.</summary>
    void Finish();
}
