using System.Numerics;
using Byway.Matrices;
using Byway.Primitives;

namespace Byway.Gpu;

/// <summary>The synthetic complete graphs on which devices are timed.</summary>
/// <remarks>
/// Where the processor would take too long to check the answer, it is known instead: the nodes form a one-way ring of
/// unit arcs in scrambled order, and every other arc is longer than the way round.
/// </remarks>
internal sealed unsafe class TimedGraphs<T> : IDisposable
    where T : unmanaged, INumber<T>
{
    private readonly int _size;
    private readonly WorkerPool _pool;
    private readonly NativeBuffer<T> _memory;

    // Each node's place on the ring; null if there is none.
    private readonly int[]? _places;

    public TimedGraphs(int size, int count, WorkerPool pool, int leastRing = 4097)
    {
        // It is larger than any size, so its multiples are a permutation.
        const long Prime = 1_000_003;
        TickMatrix.DemandMemory(size, sizeof(T));
        _size = size;
        _pool = pool;
        _memory = new NativeBuffer<T>((long)count * size * size);
        _places = size < leastRing ? null : [.. Enumerable.Range(0, size).Select(node => (int)(node * Prime % size))];
        Matrices = [.. Enumerable.Range(0, count).Select(i => new SquareMatrix<T>(Row(i * size), size))];
    }

    public SquareMatrix<T>[] Matrices { get; }

    private int Rows => Matrices.Length * _size;

    public void WriteLengths() => _pool.Share(Rows, (_, row) =>
        {
            T* cells = Row(row);
            for (int to = 0; to < _size; to++)
            {
                long length = DeviceCheck.Weight((int)(cells + to - _memory.Start));
                int round = _places is null ? 0 : WayRound(row, to);
                cells[to] = T.CreateTruncating(round == 1 ? 1 : round + length);
            }
        });

    /// <exception cref="BywayException">Some distance that the device found is wrong.</exception>
    public void Verify(ComputeDevice device)
    {
        if (_places is not null)
        {
            var expected = new T[]?[_pool.Threads];
            _pool.Share(Rows, (worker, row) =>
            {
                var ways = expected[worker] ??= new T[_size];
                for (int to = 0; to < _size; to++)
                    ways[to] = T.CreateTruncating(WayRound(row, to));
                DeviceCheck.Compare<T>(new(Row(row), _size), ways, _size);
            });
        }
        else if (device != ComputeDevice.Cpu)
        {
            using var twin = new TimedGraphs<T>(_size, Matrices.Length, _pool);
            twin.WriteLengths();
            CallerMatrices.Solve(twin.Matrices, ComputeDevice.Cpu, _pool);
            DeviceCheck.Compare<T>(new(Row(0), Rows * _size), new(twin.Row(0), Rows * _size), _size);
        }
    }

    public long Checksum()
    {
        long total = 0;
        _pool.Share(Rows, (_, row) =>
        {
            long sum = 0;
            foreach (var cell in new Span<T>(Row(row), _size))
                sum += long.CreateTruncating(cell);
            Interlocked.Add(ref total, sum);
        });
        return total;
    }

    public void Dispose() => _memory.Dispose();

    private T* Row(int row) => _memory.Start + ((long)row * _size);

    private int WayRound(int row, int to)
    {
        int ahead = _places![to] - _places[row % _size];
        return ahead < 0 ? ahead + _size : ahead;
    }
}
