using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Byway.Gpu;

/// <summary>The part of OpenCL 1.2 that is used.</summary>
internal static unsafe partial class OpenClApi
{
    public const uint TypeInfo = 0x1000;
    public const uint UnitsInfo = 0x1002;
    public const uint MegahertzInfo = 0x100C;
    public const uint LargestArrayInfo = 0x1010;
    public const uint MemoryInfo = 0x101F;
    public const uint NameInfo = 0x102B;
    public const uint ExtensionsInfo = 0x1030;
    public const uint SharesHostMemoryInfo = 0x1035;
    public const uint BuildLogInfo = 0x1183;
    public const ulong CpuType = 2;
    public const ulong GpuType = 4;
    public const ulong AllTypes = 0xFFFFFFFF;
    public const ulong ReadWriteMemory = 1;
    public const ulong HostMemory = 16;
    public const ulong MapToReadAndWrite = 1 | 2;
    public const int NoPlatformError = -1001;

    public static nint Created(nint handle, int result, [CallerArgumentExpression(nameof(handle))] string call = "")
    {
        Check(result, call);
        return handle;
    }

    public static void Check(int result, [CallerArgumentExpression(nameof(result))] string call = "")
    {
        if (result == 0)
            return;
        string failure = $"{call.Split('(')[0]} failed with OpenCL error {result}";
        throw result switch
        {
            -4 or -5 or -6 => new DeviceBusyException($"{failure}: it ran out of memory or other resources."),
            -54 or -55 => new BywayException($"{failure}: it cannot run groups of {Kernel.Threads} threads."),
            _ => new BywayException($"{failure}."),
        };
    }

    [LibraryImport(DriverLibraries.OpenCl)]
    public static partial int clGetPlatformIDs(uint most, nint* platforms, out uint count);

    [LibraryImport(DriverLibraries.OpenCl)]
    public static partial int clGetDeviceIDs(nint platform, ulong type, uint most, nint* devices, out uint count);

    [LibraryImport(DriverLibraries.OpenCl)]
    public static partial int clGetDeviceInfo(
        nint device,
        uint name,
        nuint size,
        [Out] byte[]? value,
        out nuint length
    );

    [LibraryImport(DriverLibraries.OpenCl)]
    public static partial nint clCreateContext(
        nint* properties,
        uint deviceCount,
        in nint device,
        nint notify,
        nint state,
        out int result
    );

    [LibraryImport(DriverLibraries.OpenCl)]
    public static partial nint clCreateCommandQueue(nint context, nint device, ulong properties, out int result);

    [LibraryImport(DriverLibraries.OpenCl)]
    public static partial nint clCreateBuffer(nint context, ulong flags, nuint bytes, void* source, out int result);

    [LibraryImport(DriverLibraries.OpenCl)]
    public static partial int clReleaseMemObject(nint memory);

    [LibraryImport(DriverLibraries.OpenCl, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint clCreateProgramWithSource(
        nint context,
        uint count,
        string[] sources,
        nuint* lengths,
        out int result
    );

    [LibraryImport(DriverLibraries.OpenCl, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int clBuildProgram(
        nint program,
        uint deviceCount,
        in nint device,
        string options,
        nint notify,
        nint state
    );

    [LibraryImport(DriverLibraries.OpenCl)]
    public static partial int clGetProgramBuildInfo(
        nint program,
        nint device,
        uint name,
        nuint size,
        [Out] byte[]? value,
        out nuint length
    );

    [LibraryImport(DriverLibraries.OpenCl)]
    public static partial int clReleaseProgram(nint program);

    [LibraryImport(DriverLibraries.OpenCl, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint clCreateKernel(nint program, string name, out int result);

    [LibraryImport(DriverLibraries.OpenCl)]
    public static partial int clSetKernelArg(nint kernel, uint index, nuint size, void* value);

    [LibraryImport(DriverLibraries.OpenCl)]
    public static partial int clEnqueueNDRangeKernel(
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
    public static partial int clEnqueueReadBuffer(
        nint queue,
        nint memory,
        uint blocking,
        nuint offset,
        nuint bytes,
        nint host,
        uint waits,
        nint* waitFor,
        nint* done
    );

    [LibraryImport(DriverLibraries.OpenCl)]
    public static partial int clEnqueueWriteBuffer(
        nint queue,
        nint memory,
        uint blocking,
        nuint offset,
        nuint bytes,
        nint host,
        uint waits,
        nint* waitFor,
        nint* done
    );

    [LibraryImport(DriverLibraries.OpenCl)]
    public static partial nint clEnqueueMapBuffer(
        nint queue,
        nint memory,
        uint blocking,
        ulong flags,
        nuint offset,
        nuint bytes,
        uint waits,
        nint* waitFor,
        nint* done,
        out int result
    );

    [LibraryImport(DriverLibraries.OpenCl)]
    public static partial int clFlush(nint queue);

    [LibraryImport(DriverLibraries.OpenCl)]
    public static partial int clFinish(nint queue);
}
