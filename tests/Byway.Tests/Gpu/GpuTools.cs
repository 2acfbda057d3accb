using System.Diagnostics;
using Byway.Gpu;

namespace Byway.Tests;

public enum GpuTool
{
    OpenCl,
    Ptxas,
}

/// <summary>
/// What the GPU tests need installed. Where it is missing they are skipped, except in CI, where they fail.
/// </summary>
internal static class GpuTools
{
    public static readonly Type[] Elements = [typeof(int), typeof(long), typeof(float), typeof(double)];

    public static IEnumerable<Kernel> Kernels =>
        Elements
            .SelectMany(element => Enum.GetValues<KernelName>().Select(name => new Kernel(name, element)))
            .Where(kernel => kernel.Exists);

    public static string? ReasonToSkip(GpuTool tool) =>
        Environment.GetEnvironmentVariable("CI") == "true"
            ? null
            : tool switch
            {
                GpuTool.OpenCl when !Devices.All.Any(device => device.Id == "opencl:0") =>
                    "no OpenCL driver, such as PoCL, is installed",
                GpuTool.Ptxas when !(IsOnPath("ptxas") && IsOnPath("nvdisasm")) =>
                    "ptxas or nvdisasm is not on the PATH",
                _ => null,
            };

    /// <summary>Asserts that the program succeeds, and returns all that it printed.</summary>
    public static string Run(string program, params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        var printed = process.StandardOutput.ReadToEndAsync();
        string errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, errors);
        return printed.Result + errors;
    }

    public static bool IsOnPath(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, program)));
}

internal sealed class NeedsFactAttribute : FactAttribute
{
    public NeedsFactAttribute(GpuTool tool) => Skip = GpuTools.ReasonToSkip(Tool = tool);

    public GpuTool Tool { get; }
}
