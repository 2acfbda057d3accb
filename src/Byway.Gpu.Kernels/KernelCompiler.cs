using System.Reflection;
using System.Runtime.InteropServices;
using ILGPU;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.OpenCL;
using ILGPU.Backends.PTX;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace Byway.Gpu.Kernels;

/// <summary>Writes every kernel as PTX and as OpenCL C. ILGPU needs no device for that, but it needs the JIT.</summary>
internal static class KernelCompiler
{
    // ILGPU's barrier fences global memory only, so the tiles in shared memory would race.
    private const string WrongBarrier = "work_group_barrier ( CLK_GLOBAL_MEM_FENCE )";
    private const string RightBarrier = "barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE)";

    private static readonly Dictionary<Type, Type> Arithmetic = new()
    {
        [typeof(int)] = typeof(Int32MinPlus),
        [typeof(long)] = typeof(Int64MinPlus),
        [typeof(float)] = typeof(SingleMinPlus),
        [typeof(double)] = typeof(DoubleMinPlus),
    };

    public static MethodInfo Kernel(string name, Type element) =>
        (typeof(Rounds).GetMethod(name) ?? typeof(Strips).GetMethod(name))!.MakeGenericMethod(
            element,
            Arithmetic[element]
        );

    private static void Main(string[] args)
    {
        string folder = Directory.CreateDirectory(args[0]).FullName;
        // At this level every pointer is known to be global or local, which OpenCL C 1.2 needs.
        using var context = Context.Create(builder =>
            builder.Optimize(OptimizationLevel.O2).Inlining(InliningMode.Aggressive)
        );
        // The oldest target that current tools accept: the driver compiles it for whatever card it finds.
        using var cuda = new PTXBackend(context, CudaArchitecture.SM_50, CudaInstructionSet.ISA_60, null!);
        foreach (var element in Arithmetic.Keys)
        {
            // Only the kernels that need doubles may ask for them, since many cards have none.
            var capabilities = new CLCapabilityContext(
                float16: false,
                float64: element == typeof(double),
                genericAddressSpace: false,
                int64_Atomics: false,
                subGroups: false
            );
            using var openCl = new CLBackend(context, capabilities, CLDeviceVendor.Other, CLCVersion.CL20);
            string[] ofGraphs = [nameof(Strips.Build), nameof(Strips.Summarise)];
            bool isWhole = element == typeof(int) || element == typeof(long);
            // Two groups on a multiprocessor hide each other's waits. In 64 bits, one takes all of its registers.
            int groups = Marshal.SizeOf(element) == 4 ? 2 : 1;
            foreach (
                string name in (string[])[nameof(Rounds.Close), nameof(Rounds.Multiply), .. isWhole ? ofGraphs : []]
            )
            {
                var entry = EntryPointDescription.FromExplicitlyGroupedKernel(Kernel(name, element));
                var specialization = new KernelSpecialization(Rounds.Threads, groups);
                string path = Path.Combine(folder, $"{name}.{element.Name}");
                var ptx = (PTXCompiledKernel)cuda.Compile(entry, specialization);
                File.WriteAllText(path + ".ptx", ptx.PTXAssembly);
                var c = (CLCompiledKernel)openCl.Compile(entry, specialization);
                File.WriteAllText(path + ".cl", MendBarriers(c.Source));
            }
        }
    }

    private static string MendBarriers(string source)
    {
        string mended = source.Replace(WrongBarrier, RightBarrier, StringComparison.Ordinal);
        if (mended != source && !mended.Contains("work_group_barrier", StringComparison.Ordinal))
            return mended;
        throw new InvalidOperationException(
            $"ILGPU no longer writes each barrier as \"{WrongBarrier}\". Check that its barriers fence local memory."
        );
    }
}
