using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Byway.Gpu;

/// <summary>A device behind any OpenCL driver of version 1.2 or later.</summary>
internal sealed unsafe partial class OpenClDriver : IDriver
{
    private const uint TypeInfo = 0x1000;
    private const uint UnitsInfo = 0x1002;
    private const uint MegahertzInfo = 0x100C;
    private const uint LargestArrayInfo = 0x1010;
    private const uint MemoryInfo = 0x101F;
    private const uint NameInfo = 0x102B;
    private const uint ExtensionsInfo = 0x1030;
    private const uint SharesHostMemoryInfo = 0x1035;
    private const uint BuildLogInfo = 0x1183;
    private const ulong CpuType = 2;
    private const ulong GpuType = 4;
    private const ulong AllTypes = 0xFFFFFFFF;
    private const ulong ReadWriteCopyOfHost = 1 | 32;
    private const int NoPlatformError = -1001;

    private readonly Dictionary<Kernel, nint> _kernels = [];
    private readonly nint _device;
    private nint _context;
    private nint _queue;

    private OpenClDriver(nint device)
    {
        _device = device;
        // A unit of a graphics card is about as wide as a CUDA multiprocessor.
        // One built into a processor may have eight lanes.
        int relaxationsPerCycle = Number(SharesHostMemoryInfo) != 0 ? 2 : 16;
        Facts = new DeviceFacts(
            Text(NameInfo),
            IsGpu: (Number(TypeInfo) & (CpuType | GpuType)) == GpuType,
            (long)Math.Min(Number(LargestArrayInfo), 0.9 * Number(MemoryInfo)),
            1e6 * Number(MegahertzInfo) * Number(UnitsInfo) * relaxationsPerCycle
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

    public void Enter()
    {
        if (_queue != 0)
            return;
        if (_context == 0)
            _context = Created(clCreateContext(null, 1, _device, 0, 0, out int result), result);
        _queue = Created(clCreateCommandQueue(_context, _device, 0, out int queueResult), queueResult);
    }

    public void Leave() { }

    public long AvailableBytes() => Facts.MemoryBytes;

    public DeviceArray Upload<T>(T* source, long length)
        where T : unmanaged
    {
        long bytes = length * sizeof(T);
        nint memory = clCreateBuffer(_context, ReadWriteCopyOfHost, (nuint)bytes, source, out int result);
        Check(result, nameof(clCreateBuffer));
        return new DeviceArray(memory, length, bytes);
    }

    public void Download(DeviceArray array, void* target) =>
        Check(clEnqueueReadBuffer(_queue, array.Handle, blocking: 1, 0, (nuint)array.Bytes, target, 0, null, null));

    // An error here would only hide the one that is being thrown.
    public void Free(DeviceArray array) => _ = clReleaseMemObject(array.Handle);

    public void Launch(Kernel kernel, int groups, int matrices, DeviceArray cells, DeviceArray table, int round)
    {
        if (!_kernels.TryGetValue(kernel, out nint handle))
        {
            handle = Build(kernel);
            _kernels[kernel] = handle;
        }
        // ILGPU lists the memory objects first, then the parameters themselves.
        SetArgument(handle, 0, cells.Handle);
        SetArgument(handle, 1, table.Handle);
        SetArgument(handle, 2, new View(0, cells.Length));
        SetArgument(handle, 3, new View(0, table.Length));
        SetArgument(handle, 4, round);
        nuint* all = stackalloc nuint[] { (nuint)groups * Kernel.Side, (nuint)matrices * Kernel.Side };
        nuint* group = stackalloc nuint[] { Kernel.Side, Kernel.Side };
        Check(clEnqueueNDRangeKernel(_queue, handle, 2, null, all, group, 0, null, null));
    }

    public void Finish() => Check(clFinish(_queue));

    private static void SetArgument<T>(nint kernel, uint index, T value)
        where T : unmanaged => Check(clSetKernelArg(kernel, index, (nuint)sizeof(T), &value));

    private static nint Created(nint handle, int result, [CallerArgumentExpression(nameof(handle))] string call = "")
    {
        Check(result, call);
        return handle;
    }

    private static void Check(int result, [CallerArgumentExpression(nameof(result))] string call = "")
    {
        string reason = result switch
        {
            -4 or -5 or -6 => ": it ran out of memory or other resources",
            -54 or -55 => $": it cannot run groups of {Kernel.Side} by {Kernel.Side} threads",
            _ => "",
        };
        if (result != 0)
            throw new BywayException($"{call.Split('(')[0]} failed with OpenCL error {result}{reason}.");
    }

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

    [LibraryImport(DriverLibraries.OpenCl)]
    private static partial int clGetPlatformIDs(uint most, nint* platforms, out uint count);

    [LibraryImport(DriverLibraries.OpenCl)]
    private static partial int clGetDeviceIDs(nint platform, ulong type, uint most, nint* devices, out uint count);

    [LibraryImport(DriverLibraries.OpenCl)]
    private static partial int clGetDeviceInfo(
        nint device,
        uint name,
        nuint size,
        [Out] byte[]? value,
        out nuint length
    );

    [LibraryImport(DriverLibraries.OpenCl)]
    private static partial nint clCreateContext(
        nint* properties,
        uint deviceCount,
        in nint device,
        nint notify,
        nint state,
        out int result
    );

    [LibraryImport(DriverLibraries.OpenCl)]
    private static partial nint clCreateCommandQueue(nint context, nint device, ulong properties, out int result);

    [LibraryImport(DriverLibraries.OpenCl)]
    private static partial nint clCreateBuffer(nint context, ulong flags, nuint bytes, void* source, out int result);

    [LibraryImport(DriverLibraries.OpenCl)]
    private static partial int clReleaseMemObject(nint memory);

    [LibraryImport(DriverLibraries.OpenCl, StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint clCreateProgramWithSource(
        nint context,
        uint count,
        string[] sources,
        nuint* lengths,
        out int result
    );

    [LibraryImport(DriverLibraries.OpenCl, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int clBuildProgram(
        nint program,
        uint deviceCount,
        in nint device,
        string options,
        nint notify,
        nint state
    );

    [LibraryImport(DriverLibraries.OpenCl)]
    private static partial int clGetProgramBuildInfo(
        nint program,
        nint device,
        uint name,
        nuint size,
        [Out] byte[]? value,
        out nuint length
    );

    [LibraryImport(DriverLibraries.OpenCl)]
    private static partial int clReleaseProgram(nint program);

    [LibraryImport(DriverLibraries.OpenCl, StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint clCreateKernel(nint program, string name, out int result);

    [LibraryImport(DriverLibraries.OpenCl)]
    private static partial int clSetKernelArg(nint kernel, uint index, nuint size, void* value);

    [LibraryImport(DriverLibraries.OpenCl)]
    private static partial int clEnqueueNDRangeKernel(
        nint queue,
        nint kernel,
        uint dimensions,
        nuint* offset,
        nuint* all,
        nuint* group,
        uint waits,
        nint* waitFor,
        nint* done
    );

    [LibraryImport(DriverLibraries.OpenCl)]
    private static partial int clEnqueueReadBuffer(
        nint queue,
        nint memory,
        uint blocking,
        nuint offset,
        nuint bytes,
        void* target,
        uint waits,
        nint* waitFor,
        nint* done
    );

    [LibraryImport(DriverLibraries.OpenCl)]
    private static partial int clFinish(nint queue);

    /// <summary>The part of a memory object that a kernel works on, as the OpenCL C takes it.</summary>
    private readonly record struct View(int First, long Length);
}
