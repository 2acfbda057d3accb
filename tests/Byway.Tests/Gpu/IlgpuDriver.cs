using System.Runtime.InteropServices;
using Byway.Gpu;
using Byway.Gpu.Kernels;
using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.CPU;
using Kernel = Byway.Gpu.Kernel;

namespace Byway.Tests;

/// <summary>Runs the kernels' C# on ILGPU's own accelerator, with a real thread for each of a group's 256.</summary>
internal sealed unsafe class IlgpuDriver : IDriver, IDeviceQueue, IDisposable
{
    private readonly Context _context = Context.Create(builder => builder.CPU(new CPUDevice(16, 16, 1)));
    private readonly List<MemoryBuffer> _arrays = [];
    private readonly List<byte[]> _pinned = [];
    private readonly Dictionary<Kernel, ILGPU.Runtime.Kernel> _kernels = [];

    public IlgpuDriver() => Accelerator = _context.CreateCPUAccelerator(0, CPUAcceleratorMode.Parallel);

    public Accelerator Accelerator { get; }

    public DeviceFacts Facts => new("ILGPU", IsGpu: false, 1 << 30, 1, 1, IsPeakKnown: false);

    public long AvailableBytes() => Facts.MemoryBytes;

    public IDeviceQueue NewQueue() => this;

    public nint Pin(int bytes)
    {
        _pinned.Add(GC.AllocateArray<byte>(bytes, pinned: true));
        return Marshal.UnsafeAddrOfPinnedArrayElement(_pinned[^1], 0);
    }

    public DeviceArray Allocate(long bytes)
    {
        _arrays.Add(Accelerator.Allocate1D<byte>(bytes));
        return new DeviceArray(_arrays.Count, bytes);
    }

    public void Free(DeviceArray array) => BufferOf(array).Dispose();

    public void Write(DeviceArray array, long offset, nint pinned, long bytes) =>
        Buffer.MemoryCopy((void*)pinned, (byte*)BufferOf(array).NativePtr + offset, array.Bytes - offset, bytes);

    public void Read(DeviceArray array, long offset, nint pinned, long bytes) =>
        Buffer.MemoryCopy((byte*)BufferOf(array).NativePtr + offset, (void*)pinned, bytes, bytes);

    public void Launch(
        Kernel kernel,
        LaunchGrid grid,
        DeviceArray cells,
        DeviceArray table,
        params ReadOnlySpan<int> numbers
    )
    {
        var method = KernelCompiler.Kernel(kernel.Name.ToString(), kernel.Element);
        if (!_kernels.TryGetValue(kernel, out var loaded))
            _kernels[kernel] = loaded = Accelerator.LoadKernel(method);

        object View(DeviceArray array, int parameter)
        {
            var bytes = BufferOf(array).AsArrayView<byte>(0, array.Bytes);
            return typeof(ArrayView<byte>)
                .GetMethod(nameof(bytes.Cast))!
                .MakeGenericMethod(method.GetParameters()[parameter].ParameterType.GenericTypeArguments)
                .Invoke(bytes, [])!;
        }
        var groups = new KernelConfig(new Index3D(grid.X, grid.Y, grid.Z), new Index3D(Kernel.Threads, 1, 1));
        loaded.Launch(Accelerator.DefaultStream, groups, [View(cells, 0), View(table, 1), .. numbers]);
    }

    public void Finish() => Accelerator.Synchronize();

    public void Dispose()
    {
        Accelerator.Dispose();
        _context.Dispose();
    }

    private MemoryBuffer BufferOf(DeviceArray array) => _arrays[(int)array.Handle - 1];
}
