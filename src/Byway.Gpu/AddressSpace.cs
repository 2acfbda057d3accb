using System.Runtime.InteropServices;

namespace Byway.Gpu;

/// <summary>The limit that <c>ulimit -v</c> sets.</summary>
internal static partial class AddressSpace
{
    private const int LimitOfAddressSpace = 9;
    private const ulong RoomForDrivers = 4UL << 30;

    /// <summary>Too small for a driver, which maps hundreds of megabytes, and may abort if it cannot.</summary>
    public static bool IsSmall { get; } =
        OperatingSystem.IsLinux() && GetLimit(LimitOfAddressSpace, out var limit) == 0 && limit.Soft < RoomForDrivers;

    [LibraryImport("libc", EntryPoint = "getrlimit")]
    private static partial int GetLimit(int resource, out Limit limit);

    /// <summary>struct rlimit.</summary>
    private readonly record struct Limit(nuint Soft, nuint Hard);
}
