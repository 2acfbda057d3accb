using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Byway.Gpu;

/// <summary>
/// An NVIDIA card, through the CUDA driver API. It works in the card's primary context, on the default stream.
/// </summary>
internal sealed unsafe partial class CudaDriver : IDriver
{
    private const int KilohertzAttribute = 13;
    private const int MultiprocessorsAttribute = 16;

    /// <summary>
    /// A multiprocessor has at least 64 lanes; a relaxation is two instructions; assume half of the peak.
    /// </summary>
    private const int RelaxationsPerCycle = 16;

    private readonly Dictionary<Kernel, nint> _functions = [];
    private readonly int _device;
    private nint _context;

    private CudaDriver(int ordinal)
    {
        const int NameBytes = 256;
        byte* name = stackalloc byte[NameBytes];
        Check(cuDeviceGet(out _device, ordinal));
        Check(cuDeviceGetName(name, NameBytes, _device));
        Check(cuDeviceTotalMem_v2(out nuint memory, _device));
        Check(cuDeviceGetAttribute(out int units, MultiprocessorsAttribute, _device));
        Check(cuDeviceGetAttribute(out int kilohertz, KilohertzAttribute, _device));
        double rate = 1e3 * kilohertz * units * RelaxationsPerCycle;
        Facts = new DeviceFacts(Marshal.PtrToStringUTF8((nint)name)!, IsGpu: true, Usable(memory), rate);
    }

    public DeviceFacts Facts { get; }

    public static IDriver[] FindAll()
    {
        DriverLibraries.Demand(DriverLibraries.Cuda);
        Check(cuInit(0));
        Check(cuDeviceGetCount(out int count));
        return [.. Enumerable.Range(0, count).Select(ordinal => new CudaDriver(ordinal))];
    }

    public void Enter()
    {
        if (_context == 0)
        {
            Check(cuDevicePrimaryCtxRetain(out nint context, _device));
            _context = context;
        }
        Check(cuCtxPushCurrent_v2(_context));
    }

    // Here and in Free, an error would only hide the one that is being thrown.
    public void Leave() => _ = cuCtxPopCurrent_v2(out _);

    public long AvailableBytes()
    {
        Check(cuMemGetInfo_v2(out nuint free, out _));
        return Usable(free);
    }

    public DeviceArray Upload<T>(T* source, long length)
        where T : unmanaged
    {
        long bytes = length * sizeof(T);
        Check(cuMemAlloc_v2(out nint address, (nuint)bytes));
        var array = new DeviceArray(address, length, bytes);
        int result = cuMemcpyHtoD_v2(address, source, (nuint)bytes);
        if (result != 0)
            Free(array);
        Check(result, nameof(cuMemcpyHtoD_v2));
        return array;
    }

    public void Download(DeviceArray array, void* target) =>
        Check(cuMemcpyDtoH_v2(target, array.Handle, (nuint)array.Bytes));

    public void Free(DeviceArray array) => _ = cuMemFree_v2(array.Handle);

    public void Launch(Kernel kernel, int groups, int matrices, DeviceArray cells, DeviceArray table, int round)
    {
        if (!_functions.TryGetValue(kernel, out nint function))
        {
            Check(cuModuleLoadData(out nint module, kernel.Ptx));
            Check(cuModuleGetFunction(out function, module, kernel.EntryPoint));
            _functions[kernel] = function;
        }
        var arguments = new Arguments(cells, table, round);
        void** each = stackalloc void*[] { &arguments.Cells, &arguments.Table, &arguments.Round };
        Check(cuLaunchKernel(function, (uint)groups, (uint)matrices, 1, Kernel.Side, Kernel.Side, 1, 0, 0, each, null));
    }

    public void Finish() => Check(cuCtxSynchronize());

    // The driver does not promise that all of the free memory can be had in one piece.
    private static long Usable(nuint bytes) => (long)(0.9 * bytes);

    private static void Check(int result, [CallerArgumentExpression(nameof(result))] string call = "")
    {
        if (result == 0)
            return;
        string? reason = cuGetErrorString(result, out nint text) == 0 ? Marshal.PtrToStringUTF8(text) : null;
        string because = reason is null ? "" : $": {reason}";
        throw new BywayException($"{call.Split('(')[0]} failed with CUDA error {result}{because}.");
    }

    // The names are those that cuda.h maps the documented ones to.
    [LibraryImport(DriverLibraries.Cuda)]
    private static partial int cuInit(uint flags);

    [LibraryImport(DriverLibraries.Cuda)]
    private static partial int cuGetErrorString(int error, out nint text);

    [LibraryImport(DriverLibraries.Cuda)]
    private static partial int cuDeviceGetCount(out int count);

    [LibraryImport(DriverLibraries.Cuda)]
    private static partial int cuDeviceGet(out int device, int ordinal);

    [LibraryImport(DriverLibraries.Cuda)]
    private static partial int cuDeviceGetName(byte* name, int length, int device);

    [LibraryImport(DriverLibraries.Cuda)]
    private static partial int cuDeviceTotalMem_v2(out nuint bytes, int device);

    [LibraryImport(DriverLibraries.Cuda)]
    private static partial int cuDeviceGetAttribute(out int value, int attribute, int device);

    [LibraryImport(DriverLibraries.Cuda)]
    private static partial int cuDevicePrimaryCtxRetain(out nint context, int device);

    [LibraryImport(DriverLibraries.Cuda)]
    private static partial int cuCtxPushCurrent_v2(nint context);

    [LibraryImport(DriverLibraries.Cuda)]
    private static partial int cuCtxPopCurrent_v2(out nint context);

    [LibraryImport(DriverLibraries.Cuda)]
    private static partial int cuCtxSynchronize();

    [LibraryImport(DriverLibraries.Cuda)]
    private static partial int cuMemGetInfo_v2(out nuint free, out nuint total);

    [LibraryImport(DriverLibraries.Cuda)]
    private static partial int cuMemAlloc_v2(out nint address, nuint bytes);

    [LibraryImport(DriverLibraries.Cuda)]
    private static partial int cuMemFree_v2(nint address);

    [LibraryImport(DriverLibraries.Cuda)]
    private static partial int cuMemcpyHtoD_v2(nint target, void* source, nuint bytes);

    [LibraryImport(DriverLibraries.Cuda)]
    private static partial int cuMemcpyDtoH_v2(void* target, nint source, nuint bytes);

    [LibraryImport(DriverLibraries.Cuda, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int cuModuleLoadData(out nint module, string image);

    [LibraryImport(DriverLibraries.Cuda, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int cuModuleGetFunction(out nint function, nint module, string name);

    [LibraryImport(DriverLibraries.Cuda)]
    private static partial int cuLaunchKernel(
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

    /// <summary>An array as the PTX takes it.</summary>
    internal readonly record struct View(nint Address, long Length);

    /// <summary>A kernel's parameters, in order.</summary>
    internal struct Arguments(DeviceArray cells, DeviceArray table, int round)
    {
        public View Cells = new(cells.Handle, cells.Length);
        public View Table = new(table.Handle, table.Length);
        public int Round = round;
    }
}
