using System.Runtime.InteropServices;
using static Byway.Gpu.CudaApi;

namespace Byway.Gpu;

/// <summary>An NVIDIA card, through the CUDA driver API. It works in the card's primary context.</summary>
internal sealed unsafe class CudaDriver : IDriver
{
    /// <summary>Each relaxation needs a minimum, of which a multiprocessor does so many in 32 bits.</summary>
    private const int MinimaPerCycle = 64;

    private readonly Lock _functionsLock = new();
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
        Facts = new DeviceFacts(
            Marshal.PtrToStringUTF8((nint)name)!,
            IsGpu: true,
            Usable(memory),
            1e3 * Attribute(KilohertzAttribute) * Attribute(MultiprocessorsAttribute) * MinimaPerCycle,
            DoubleSlowdown(Attribute(MajorAttribute), Attribute(MinorAttribute), Attribute(SingleToDoubleAttribute)),
            IsPeakKnown: true
        );
    }

    public DeviceFacts Facts { get; }

    public static IDriver[] FindAll()
    {
        DriverLibraries.Demand(DriverLibraries.Cuda);
        Check(cuInit(0));
        Check(cuDeviceGetCount(out int count));
        return [.. Enumerable.Range(0, count).Select(ordinal => new CudaDriver(ordinal))];
    }

    /// <summary>A relaxation of doubles takes two steps in their own lanes, and two 32-bit selections.</summary>
    /// <param name="major">The compute capability.</param>
    /// <param name="minor">Its second number.</param>
    /// <param name="singleToDouble">The lanes for floats, for each one for doubles.</param>
    public static double DoubleSlowdown(int major, int minor, int singleToDouble)
    {
        double singleLanes = (major, minor) is (6, 0) or (7, _) or (8, 0) ? 64 : 128;
        return 2 * Math.Max(1, MinimaPerCycle * singleToDouble / singleLanes);
    }

    public long AvailableBytes()
    {
        using var current = Enter();
        Check(cuMemGetInfo_v2(out nuint free, out _));
        return Usable(free);
    }

    public IDeviceQueue NewQueue()
    {
        using var current = Enter();
        Check(cuStreamCreate(out nint stream, NonBlockingStream));
        return new CudaStream(this, stream);
    }

    // The driver does not promise that all of the free memory can be had in one piece.
    private static long Usable(nuint bytes) => (long)(0.9 * bytes);

    private int Attribute(int name)
    {
        Check(cuDeviceGetAttribute(out int value, name, _device));
        return value;
    }

    /// <summary>A context is current for one thread, whose owner may be using another.</summary>
    private CurrentContext Enter()
    {
        if (_context == 0)
        {
            Check(cuDevicePrimaryCtxRetain(out nint context, _device));
            _context = context;
        }
        Check(cuCtxPushCurrent_v2(_context));
        return default;
    }

    private nint Function(Kernel kernel)
    {
        lock (_functionsLock)
        {
            if (_functions.TryGetValue(kernel, out nint function))
                return function;
            Check(cuModuleLoadData(out nint module, kernel.Ptx));
            Check(cuModuleGetFunction(out function, module, kernel.EntryPoint));
            return _functions[kernel] = function;
        }
    }

    /// <summary>An array as the PTX takes it. No kernel reads the length.</summary>
    private readonly record struct View(nint Address, long Length = 0);

    private readonly struct CurrentContext : IDisposable
    {
        // An error here would only hide the one that is being thrown.
        public void Dispose() => _ = cuCtxPopCurrent_v2(out _);
    }

    private sealed class CudaStream(CudaDriver driver, nint stream) : IDeviceQueue
    {
        public nint Pin(int bytes)
        {
            using var current = driver.Enter();
            Check(cuMemHostAlloc(out nint address, (nuint)bytes, 0));
            return address;
        }

        public DeviceArray Allocate(long bytes)
        {
            using var current = driver.Enter();
            Check(cuMemAlloc_v2(out nint address, (nuint)bytes));
            return new(address, bytes);
        }

        public void Free(DeviceArray array)
        {
            if (cuCtxPushCurrent_v2(driver._context) != 0)
                return;
            using CurrentContext current = default;
            _ = cuMemFree_v2(array.Handle);
        }

        public void Write(DeviceArray array, long offset, nint pinned, long bytes)
        {
            using var current = driver.Enter();
            Check(cuMemcpyHtoDAsync_v2(array.Handle + (nint)offset, pinned, (nuint)bytes, stream));
        }

        public void Read(DeviceArray array, long offset, nint pinned, long bytes)
        {
            using var current = driver.Enter();
            Check(cuMemcpyDtoHAsync_v2(pinned, array.Handle + (nint)offset, (nuint)bytes, stream));
        }

        public void Launch(
            Kernel kernel,
            LaunchGrid grid,
            DeviceArray cells,
            DeviceArray table,
            params ReadOnlySpan<int> numbers
        )
        {
            using var current = driver.Enter();
            nint function = driver.Function(kernel);
            View* views = stackalloc View[] { new(cells.Handle), new(table.Handle) };
            void** arguments = stackalloc void*[2 + numbers.Length];
            arguments[0] = &views[0];
            arguments[1] = &views[1];
            fixed (int* first = numbers)
            {
                for (int i = 0; i < numbers.Length; i++)
                    arguments[2 + i] = first + i;
                var (x, y, z) = grid;
                Check(
                    cuLaunchKernel(
                        function,
                        (uint)x,
                        (uint)y,
                        (uint)z,
                        Kernel.Threads,
                        1,
                        1,
                        0,
                        stream,
                        arguments,
                        null
                    )
                );
            }
        }

        public void Finish()
        {
            using var current = driver.Enter();
            Check(cuStreamSynchronize(stream));
        }
    }
}
