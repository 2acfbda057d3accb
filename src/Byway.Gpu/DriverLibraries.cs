using System.Runtime.InteropServices;

namespace Byway.Gpu;

/// <summary>Finds the drivers, whose file names differ from one system to the next.</summary>
internal static class DriverLibraries
{
    public const string Cuda = "cuda";
    public const string OpenCl = "OpenCL";

    static DriverLibraries() =>
        NativeLibrary.SetDllImportResolver(typeof(DriverLibraries).Assembly, (name, _, _) =>
            name is Cuda or OpenCl && NativeLibrary.TryLoad(FileName(name), out nint handle) ? handle : 0
        );

    /// <summary>Comes before any call into the library.</summary>
    public static void Demand(string library)
    {
        if (!NativeLibrary.TryLoad(FileName(library), out _))
            throw new BywayException($"{FileName(library)} is not installed.");
    }

    private static string FileName(string library) =>
        library switch
        {
            Cuda => OperatingSystem.IsWindows() ? "nvcuda.dll" : "libcuda.so.1",
            _ when OperatingSystem.IsMacOS() => "/System/Library/Frameworks/OpenCL.framework/OpenCL",
            _ => OperatingSystem.IsWindows() ? "OpenCL.dll" : "libOpenCL.so.1",
        };
}
