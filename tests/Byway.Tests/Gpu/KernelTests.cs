using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Byway.Gpu;
using Byway.Matrices;

namespace Byway.Tests;

public class KernelTests
{
    [Fact]
    public unsafe void ILGPUs_own_accelerator_runs_the_kernels()
    {
        using var driver = new IlgpuDriver();
        Assert.Equal(ILGPU.Runtime.AcceleratorType.CPU, driver.Accelerator.AcceleratorType);
        var known = Matrices.Case.Make(70, seed: 1);
        int[] cells = Matrices.As(known.Arcs, SquareMatrix<int>.Infinite);
        fixed (int* start = cells)
            Launcher.Solve<int>(driver, [new(start, known.Size, known.NeverPivots)], default);
        Assert.Equal(Matrices.As(known.Distances, SquareMatrix<int>.Infinite), cells);
    }

    [Fact]
    public void The_CUDA_arguments_are_laid_out_as_the_PTX_reads_them()
    {
        var arguments = new CudaDriver.Arguments(new DeviceArray(11, 12, 0), new DeviceArray(21, 22, 0), 5);
        Assert.Equal([11, 12], MemoryMarshal.Cast<CudaDriver.View, long>([arguments.Cells]).ToArray());
        Assert.Equal([21, 22], MemoryMarshal.Cast<CudaDriver.View, long>([arguments.Table]).ToArray());
        foreach (var kernel in GpuTools.Kernels)
        {
            string ptx = kernel.Ptx;
            var entry = Regex.Match(
                ptx,
                $@"\.entry {kernel.EntryPoint}\(\s*"
                    + @"(?:\.param (?:\.align \d+ )?\.b(?<bits>\d+) _(?<name>[a-z]+)_\d+(?<count>\[\d+\]|),?\s*)+\)"
            );
            string[] Captured(string group) =>
                [.. entry.Groups[group].Captures.Select(capture => capture.Value.Trim('[', ']'))];
            Assert.Equal(["cells", "table", "round"], Captured("name"));
            Assert.Equal(
                [Unsafe.SizeOf<CudaDriver.View>(), Unsafe.SizeOf<CudaDriver.View>(), Marshal.SizeOf(arguments.Round)],
                Captured("bits")
                    .Zip(Captured("count"), (bits, count) => Number(bits) / 8 * (count == "" ? 1 : Number(count)))
            );
            // Of a view's two words, it is the first that becomes an address.
            foreach (string view in new[] { "cells", "table" })
            {
                Assert.Matches(
                    $@"(?s)ld\.param\.b64\s+(%rd\d+), \[_{view}_\d+\];.*cvta\.to\.global\.u64\s+%rd\d+, \1;",
                    ptx
                );
            }

            Assert.Contains(".address_size 64", ptx, StringComparison.Ordinal);
            Assert.Contains($".maxntid {Kernel.Side * Kernel.Side}, 1, 1", ptx, StringComparison.Ordinal);
        }
    }

    [NeedsFact(GpuTool.Ptxas)]
    public void The_PTX_assembles_without_spills()
    {
        using var folder = new TempFolder();
        foreach (var kernel in GpuTools.Kernels)
        {
            foreach (string card in new[] { "sm_75", "sm_120" })
            {
                string report = GpuTools.Run(
                    "ptxas",
                    "-v",
                    $"-arch={card}",
                    folder.Write("kernel.ptx", kernel.Ptx),
                    "-o",
                    folder.PathOf("kernel.cubin")
                );
                Assert.Contains(
                    " 0 bytes stack frame, 0 bytes spill stores, 0 bytes spill loads",
                    report,
                    StringComparison.Ordinal
                );
            }
        }
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
