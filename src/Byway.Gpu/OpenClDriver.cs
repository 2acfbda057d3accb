using System.Text;
using static Byway.Gpu.OpenClApi;

namespace Byway.Gpu;

/// <summary>A device behind any OpenCL driver of version 1.2 or later.</summary>
internal sealed unsafe class OpenClDriver : IDriver
{
    /// <summary>OpenCL does not tell, and most cards have few lanes for doubles.</summary>
    private const double DoubleSlowdown = 32;

    // The queues share the kernels, which hold their arguments until they are launched.
    private readonly Lock _kernelsLock = new();
    private readonly Dictionary<Kernel, nint> _kernels = [];
    private readonly nint _device;
    private nint _context;

    private OpenClDriver(nint device)
    {
        _device = device;
        // A unit of a graphics card is about as wide as a CUDA multiprocessor.
        // One built into a processor may have eight lanes.
        int relaxationsPerCycle = Number(SharesHostMemoryInfo) != 0 ? 4 : 32;
        Facts = new DeviceFacts(
            Text(NameInfo),
            IsGpu: (Number(TypeInfo) & (CpuType | GpuType)) == GpuType,
            (long)Math.Min(Number(LargestArrayInfo), 0.9 * Number(MemoryInfo)),
            1e6 * Number(MegahertzInfo) * Number(UnitsInfo) * relaxationsPerCycle,
            DoubleSlowdown,
            IsPeakKnown: false
        );
    }

    public DeviceFacts Facts { get; }

    public static IDriver[] FindAll()
    {
        const int Most = 64;
        DriverLibraries.Demand(DriverLibraries.OpenCl);
        nint* platforms = stackalloc nint[Most];
        nint* devices = stackalloc nint[Most];
        int result = clGetPlatformIDs(Most, platforms, out uint platformCount);
        if (result == NoPlatformError)
            return [];
        Check(result, nameof(clGetPlatformIDs));
        var found = new List<IDriver>();
        for (int platform = 0; platform < Math.Min(Most, platformCount); platform++)
        {
            // A driver whose hardware is absent answers with an error.
            if (clGetDeviceIDs(platforms[platform], AllTypes, Most, devices, out uint count) != 0)
                continue;
            for (int i = 0; i < Math.Min(Most, count); i++)
                found.Add(new OpenClDriver(devices[i]));
        }
        return [.. found];
    }

    // OpenCL does not tell what other programs hold.
    public long AvailableBytes() => Facts.MemoryBytes;

    public IDeviceQueue NewQueue()
    {
        if (_context == 0)
            _context = Created(clCreateContext(null, 1, _device, 0, 0, out int result), result);
        return new CommandQueue(this, Created(clCreateCommandQueue(_context, _device, 0, out int made), made));
    }

    private static void SetArgument<T>(nint kernel, int index, T value)
        where T : unmanaged => Check(clSetKernelArg(kernel, (uint)index, (nuint)sizeof(T), &value));

    private static string Decode(byte[] text) => Encoding.UTF8.GetString(text).TrimEnd('\0').Trim();

    private nint Build(Kernel kernel)
    {
        if (kernel.Element == typeof(double) && !Text(ExtensionsInfo).Contains("cl_khr_fp64", StringComparison.Ordinal))
            throw new BywayException("It has no double precision.");
        nint program = clCreateProgramWithSource(_context, 1, [kernel.OpenClSource], null, out int result);
        Check(result, nameof(clCreateProgramWithSource));
        try
        {
            result = clBuildProgram(program, 1, _device, "-cl-std=CL1.2 -w", 0, 0);
            if (result == 0)
                return Created(clCreateKernel(program, kernel.EntryPoint, out result), result);
            Check(clGetProgramBuildInfo(program, _device, BuildLogInfo, 0, null, out nuint length));
            var log = new byte[length];
            Check(clGetProgramBuildInfo(program, _device, BuildLogInfo, length, log, out _));
            throw new BywayException(
                $"Its driver could not compile the kernels (OpenCL error {result}): {Decode(log)}"
            );
        }
        finally
        {
            // A kernel keeps its program alive.
            _ = clReleaseProgram(program);
        }
    }

    /// <summary>A number of 32 or 64 bits.</summary>
    private ulong Number(uint name)
    {
        byte[] bytes = Info(name);
        return bytes.Length == sizeof(uint) ? BitConverter.ToUInt32(bytes) : BitConverter.ToUInt64(bytes);
    }

    private string Text(uint name) => Decode(Info(name));

    private byte[] Info(uint name)
    {
        Check(clGetDeviceInfo(_device, name, 0, null, out nuint length));
        var value = new byte[length];
        Check(clGetDeviceInfo(_device, name, length, value, out _));
        return value;
    }

    /// <summary>The part of a memory object that a kernel works on, as the OpenCL C takes it.</summary>
    private readonly record struct View(int First, long Length);

    private sealed class CommandQueue(OpenClDriver driver, nint queue) : IDeviceQueue
    {
        // Drivers pin the host memory of such a buffer. It stays mapped, and no kernel is given it.
        public nint Pin(int bytes)
        {
            nint memory = NewBuffer(ReadWriteMemory | HostMemory, bytes);
            nint host = clEnqueueMapBuffer(
                queue,
                memory,
                blocking: 1,
                MapToReadAndWrite,
                0,
                (nuint)bytes,
                0,
                null,
                null,
                out int result
            );
            if (result != 0)
                _ = clReleaseMemObject(memory);
            return Created(host, result, nameof(clEnqueueMapBuffer));
        }

        public DeviceArray Allocate(long bytes) => new(NewBuffer(ReadWriteMemory, bytes), bytes);

        public void Free(DeviceArray array) => _ = clReleaseMemObject(array.Handle);

        // A driver need not start on a command until its queue is flushed.
        public void Write(DeviceArray array, long offset, nint pinned, long bytes)
        {
            Check(clEnqueueWriteBuffer(queue, array.Handle, 0, (nuint)offset, (nuint)bytes, pinned, 0, null, null));
            Check(clFlush(queue));
        }

        public void Read(DeviceArray array, long offset, nint pinned, long bytes)
        {
            Check(clEnqueueReadBuffer(queue, array.Handle, 0, (nuint)offset, (nuint)bytes, pinned, 0, null, null));
            Check(clFlush(queue));
        }

        public void Launch(
            Kernel kernel,
            LaunchGrid grid,
            DeviceArray cells,
            DeviceArray table,
            params ReadOnlySpan<int> numbers
        )
        {
            lock (driver._kernelsLock)
            {
                if (!driver._kernels.TryGetValue(kernel, out nint handle))
                    driver._kernels[kernel] = handle = driver.Build(kernel);
                // ILGPU lists the memory objects first, then the parameters themselves. No kernel reads a length.
                SetArgument(handle, 0, cells.Handle);
                SetArgument(handle, 1, table.Handle);
                SetArgument(handle, 2, default(View));
                SetArgument(handle, 3, default(View));
                for (int i = 0; i < numbers.Length; i++)
                    SetArgument(handle, 4 + i, numbers[i]);
                nuint* all = stackalloc nuint[] { (nuint)grid.X * Kernel.Threads, (nuint)grid.Y, (nuint)grid.Z };
                nuint* group = stackalloc nuint[] { Kernel.Threads, 1, 1 };
                Check(clEnqueueNDRangeKernel(queue, handle, 3, null, all, group, 0, null, null));
            }
        }

        public void Finish() => Check(clFinish(queue));

        private nint NewBuffer(ulong flags, long bytes) =>
            Created(clCreateBuffer(driver._context, flags, (nuint)bytes, null, out int result), result);
    }
}
