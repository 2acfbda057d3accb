using Byway.Gpu;

namespace Byway.Tests;

/// <summary>The first OpenCL device, posing as a card. It counts what it is asked, and can be made to fail.</summary>
internal sealed class WatchedDriver(long memory = 1L << 34, bool isGpu = true) : IDriver
{
    // One for all tests, which compiles each kernel once.
    private static readonly Lazy<IDriver> Real = new(() => OpenClDriver.FindAll()[0]);

    private readonly Lock _lock = new();

    public DeviceFacts Facts { get; } = new("synthetic", isGpu, memory, Peak: 1e13, DoubleSlowdown: 2, true);

    public long FreeBytes { get; set; } = memory;

    public KernelName? Skipped { get; set; }

    /// <summary>Counts down with each allocation, launch and transfer. At zero the memory runs out.</summary>
    public int StepsToFailure { get; set; } = -1;

    public List<KernelName> Launches { get; } = [];

    public long SentBytes { get; set; }

    public long FetchedBytes { get; set; }

    public long UsedBytes { get; private set; }

    public int Queues { get; private set; }

    public long AvailableBytes() => FreeBytes;

    public IDeviceQueue NewQueue()
    {
        Queues++;
        lock (Real)
            return new WatchedQueue(this, Real.Value.NewQueue());
    }

    /// <summary>Transfers go in small pieces, so that small matrices need several.</summary>
    public GpuDevice Device() => new("opencl:9", this, new Launcher(this, pieceBytes: 50_000));

    private void Step(Action count)
    {
        lock (_lock)
        {
            if (--StepsToFailure == 0)
                throw new DeviceBusyException("It is out of memory.");
            count();
        }
    }

    private sealed class WatchedQueue(WatchedDriver driver, IDeviceQueue inner) : IDeviceQueue
    {
        public nint Pin(int bytes) => inner.Pin(bytes);

        public DeviceArray Allocate(long bytes)
        {
            // Real drivers keep a tenth in reserve, which the small tables may use.
            driver.Step(() => Assert.InRange(driver.UsedBytes += bytes, 0, driver.FreeBytes / 0.9));
            return inner.Allocate(bytes);
        }

        public void Free(DeviceArray array)
        {
            lock (driver._lock)
                driver.UsedBytes -= array.Bytes;
            inner.Free(array);
        }

        public void Write(DeviceArray array, long offset, nint pinned, long bytes)
        {
            driver.Step(() => driver.SentBytes += bytes);
            inner.Write(array, offset, pinned, bytes);
        }

        public void Read(DeviceArray array, long offset, nint pinned, long bytes)
        {
            driver.Step(() => driver.FetchedBytes += bytes);
            inner.Read(array, offset, pinned, bytes);
        }

        public void Launch(
            Kernel kernel,
            LaunchGrid grid,
            DeviceArray cells,
            DeviceArray table,
            params ReadOnlySpan<int> numbers
        )
        {
            driver.Step(() => driver.Launches.Add(kernel.Name));
            if (kernel.Name != driver.Skipped)
                inner.Launch(kernel, grid, cells, table, numbers);
        }

        public void Finish() => inner.Finish();
    }
}
