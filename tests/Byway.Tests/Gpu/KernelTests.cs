using System.Globalization;
using System.Text.RegularExpressions;
using Byway.Gpu;
using Xunit.Abstractions;

namespace Byway.Tests;

public class KernelTests(ITestOutputHelper output)
{
    [Fact]
    public void ILGPUs_own_accelerator_runs_the_kernels()
    {
        using var driver = new IlgpuDriver();
        Assert.Equal(ILGPU.Runtime.AcceleratorType.CPU, driver.Accelerator.AcceleratorType);
        Assert.True(KnownMatrix.IsSolvedBy<int>(new Launcher(driver)));
    }

    [NeedsFact(GpuTool.Ptxas)]
    public void The_PTX_assembles_without_spills()
    {
        using var folder = new TempFolder();
        foreach (var kernel in GpuTools.Kernels)
        {
            foreach (string card in new[] { "sm_75", "sm_90", "sm_120" })
                Assemble(kernel, card, folder);
        }
    }

    [NeedsFact(GpuTool.Ptxas)]
    public void The_main_loop_takes_little_more_than_one_instruction_for_a_relaxation()
    {
        const int Relaxations = Kernel.Tile * Kernel.Tile * Kernel.Tile / Kernel.Threads;
        const int Passes = 8;
        using var folder = new TempFolder();
        string listing = GpuTools.Run("nvdisasm", Assemble(new(KernelName.Multiply, typeof(int)), "sm_90", folder));
        var code = new List<string>();
        var labels = new Dictionary<string, int>();
        var loops = new List<List<string>>();
        foreach (Match line in Regex.Matches(listing, @"(?m)^(?<label>\.L_x_\d+):|/\*\w{4}\*/\s+(?<code>[A-Z@].*;)"))
        {
            if (line.Groups["label"].Success)
            {
                labels[line.Groups["label"].Value] = code.Count;
                continue;
            }
            code.Add(line.Groups["code"].Value);
            if (labels.TryGetValue(Regex.Match(code[^1], @"BRA .*(\.L_x_\d+)").Groups[1].Value, out int start))
                loops.Add(code[start..]);
        }

        // The inner loop ends first. Both sides of each branch count, although a thread takes only one.
        static int Fused(List<string> loop) => loop.Count(line => line.Contains("VIADDMNMX", StringComparison.Ordinal));
        var relaxing = loops.FindAll(loop => Fused(loop) > 0);
        Assert.Equal(2, relaxing.Count);
        var (inner, main) = (relaxing[0], relaxing[1]);
        double inInner = (double)inner.Count * Relaxations / Fused(inner);
        double inMain = inInner + (Passes * (main.Count - inner.Count));
        double inAll = inMain + code.Count - main.Count;
        output.WriteLine(
            $"Inner loop {inInner / Relaxations}, main loop {inMain / Relaxations}, all {inAll / Relaxations}"
        );
        Assert.InRange(inAll / Relaxations, 1, 1.35);
        Assert.All(inner.Where(line => line.Contains("LDS", StringComparison.Ordinal)), load =>
            Assert.Contains("LDS.128", load, StringComparison.Ordinal)
        );
    }

    private static string Assemble(Kernel kernel, string card, TempFolder folder)
    {
        string binary = folder.PathOf("kernel.cubin");
        string report = GpuTools.Run(
            "ptxas",
            "-v",
            $"-arch={card}",
            folder.Write("kernel.ptx", kernel.Ptx),
            "-o",
            binary
        );
        // For that card, the assembler starts so many slow additions early that it runs out of registers by a few.
        int allowed = card == "sm_120" && kernel.Element == typeof(double) ? 16 : 0;
        string stack = Regex.Match(report, @"(\d+) bytes stack frame").Groups[1].Value;
        Assert.True(int.Parse(stack, CultureInfo.InvariantCulture) <= allowed, $"{kernel} on {card}: {report}");
        return binary;
    }
}
