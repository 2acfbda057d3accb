using Byway.Gpu;
using Byway.Gpu.Kernels;
using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.CPU;
using Kernel = Byway.Gpu.Kernel;

namespace Byway.Tests;

/// <summary>Runs the kernels' C# on ILGPU's own accelerator, with a real thread for each of a group's 256.</summary>
internal sealed unsafe class IlgpuDriver : IDriver, IDisposable
{
    private readonly Context _context = Context.Create(builder => builder.CPU(new CPUDevice(16, 16, 1)));
    private readonly List<MemoryBuffer> _arrays = [];
    private readonly Dictionary<Kernel, ILGPU.Runtime.Kernel> _kernels = [];

    public IlgpuDriver() => Accelerator = _context.CreateCPUAccelerator(0, CPUAcceleratorMode.Parallel);

    public Accelerator Accelerator { get; }

    public DeviceFacts Facts => new("ILGPU", IsGpu: false, 1 << 30, 1);

    public void Enter() { }

    public void Leave() { }

    public long AvailableBytes() => Facts.MemoryBytes;

    public DeviceArray Upload<T>(T* source, long length)
        where T : unmanaged
    {
        _arrays.Add(Accelerator.Allocate1D(new Span<T>(source, (int)length).ToArray()));
        return new DeviceArray(_arrays.Count, length, length * sizeof(T));
    }

    public void Download(DeviceArray array, void* target) =>
        Buffer.MemoryCopy((void*)BufferOf(array).NativePtr, target, array.Bytes, array.Bytes);

    public void Free(DeviceArray array) => BufferOf(array).Dispose();

    public void Launch(Kernel kernel, int groups, int matrices, DeviceArray cells, DeviceArray table, int round)
    {
        if (!_kernels.TryGetValue(kernel, out var loaded))
        {
            _kernels[kernel] = loaded = Accelerator.LoadKernel(
                KernelCompiler.Kernel(kernel.Phase.ToString(), kernel.Element)
            );
        }

        object View(DeviceArray array, Type element) =>
            typeof(MemoryBuffer)
                .GetMethod(nameof(MemoryBuffer.AsArrayView))!
                .MakeGenericMethod(element)
                .Invoke(BufferOf(array), [0L, array.Length])!;
        var grid = new KernelConfig(new Index2D(groups, matrices), new Index2D(Kernel.Side, Kernel.Side));
        loaded.Launch(Accelerator.DefaultStream, grid, View(cells, kernel.Element), View(table, typeof(long)), round);
    }

    public void Finish() => Accelerator.Synchronize();

    public void Dispose()
    {
        Accelerator.Dispose();
        _context.Dispose();
    }

    private MemoryBuffer BufferOf(DeviceArray array) => _arrays[(int)array.Handle - 1];
}
