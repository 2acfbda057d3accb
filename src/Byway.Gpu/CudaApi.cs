using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Byway.Gpu;

/// <summary>The part of the CUDA driver API that is used.</summary>
internal static unsafe partial class CudaApi
{
    public const int KilohertzAttribute = 13;
    public const int MultiprocessorsAttribute = 16;
    public const int MajorAttribute = 75;
    public const int MinorAttribute = 76;
    public const int SingleToDoubleAttribute = 87;
    public const uint NonBlockingStream = 1;

    private const int OutOfMemoryError = 2;
    private const int UnavailableError = 46;

    public static void Check(int result, [CallerArgumentExpression(nameof(result))] string call = "")
    {
        if (result == 0)
            return;
        string? reason = cuGetErrorString(result, out nint text) == 0 ? Marshal.PtrToStringUTF8(text) : null;
        string because = reason is null ? "" : $": {reason}";
        string message = $"{call.Split('(')[0]} failed with CUDA error {result}{because}.";
        throw result is OutOfMemoryError or UnavailableError
            ? new DeviceBusyException(message)
            : new BywayException(message);
    }

    // The names are those that cuda.h maps the documented ones to.
    [LibraryImport(DriverLibraries.Cuda)]
    public static partial int cuInit(uint flags);

    [LibraryImport(DriverLibraries.Cuda)]
    public static partial int cuGetErrorString(int error, out nint text);

    [LibraryImport(DriverLibraries.Cuda)]
    public static partial int cuDeviceGetCount(out int count);

    [LibraryImport(DriverLibraries.Cuda)]
    public static partial int cuDeviceGet(out int device, int ordinal);

    [LibraryImport(DriverLibraries.Cuda)]
    public static partial int cuDeviceGetName(byte* name, int length, int device);

    [LibraryImport(DriverLibraries.Cuda)]
    public static partial int cuDeviceTotalMem_v2(out nuint bytes, int device);

    [LibraryImport(DriverLibraries.Cuda)]
    public static partial int cuDeviceGetAttribute(out int value, int attribute, int device);

    [LibraryImport(DriverLibraries.Cuda)]
    public static partial int cuDevicePrimaryCtxRetain(out nint context, int device);

    [LibraryImport(DriverLibraries.Cuda)]
    public static partial int cuCtxPushCurrent_v2(nint context);

    [LibraryImport(DriverLibraries.Cuda)]
    public static partial int cuCtxPopCurrent_v2(out nint context);

    [LibraryImport(DriverLibraries.Cuda)]
    public static partial int cuStreamCreate(out nint stream, uint flags);

    [LibraryImport(DriverLibraries.Cuda)]
    public static partial int cuStreamSynchronize(nint stream);

    [LibraryImport(DriverLibraries.Cuda)]
    public static partial int cuMemHostAlloc(out nint address, nuint bytes, uint flags);

    [LibraryImport(DriverLibraries.Cuda)]
    public static partial int cuMemGetInfo_v2(out nuint free, out nuint total);

    [LibraryImport(DriverLibraries.Cuda)]
    public static partial int cuMemAlloc_v2(out nint address, nuint bytes);

    [LibraryImport(DriverLibraries.Cuda)]
    public static partial int cuMemFree_v2(nint address);

    [LibraryImport(DriverLibraries.Cuda)]
    public static partial int cuMemcpyHtoDAsync_v2(nint target, nint source, nuint bytes, nint stream);

    [LibraryImport(DriverLibraries.Cuda)]
    public static partial int cuMemcpyDtoHAsync_v2(nint target, nint source, nuint bytes, nint stream);

    [LibraryImport(DriverLibraries.Cuda, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int cuModuleLoadData(out nint module, string image);

    [LibraryImport(DriverLibraries.Cuda, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int cuModuleGetFunction(out nint function, nint module, string name);

    [LibraryImport(DriverLibraries.Cuda)]
    public static partial int cuLaunchKernel(
        nint function,
        uint gridX,
        uint gridY,
        uint gridZ,
        uint blockX,
        uint blockY,
        uint blockZ,
        uint sharedBytes,
        nint stream,
        void** arguments,
        void** extra
    );
}
