using Byway.Primitives;

namespace Byway.Gpu;

/// <summary>A queue with its own arrays and pinned memory. So one lane can copy while another works.</summary>
/// <remarks>
/// Transfers go in pieces through the two halves of the pinned memory in turn. The device has at most one piece at a
/// time, so the host may fill or empty the other half meanwhile.
/// </remarks>
/// <param name="queue">Its queue.</param>
/// <param name="halfBytes">At least one row of any matrix.</param>
internal sealed class Lane(IDeviceQueue queue, int halfBytes)
{
    private const int BytesPerThread = 256 << 10;

    private nint _pinned;
    private int _half;

    /// <summary>Copies rows that lie one after another at the address. Several threads call it at once.</summary>
    public delegate void RowCopier(long firstRow, int rows, nint address);

    public IDeviceQueue Queue => queue;

    public DeviceArray Cells { get; private set; }

    public DeviceArray Table { get; private set; }

    /// <summary>Arrays that are large enough are kept, since freeing one makes all lanes wait.</summary>
    public void Reserve(long cellBytes, long tableBytes)
    {
        if (_pinned == 0)
            _pinned = queue.Pin(2 * halfBytes);
        if (cellBytes <= Cells.Bytes && tableBytes <= Table.Bytes)
            return;
        Release();
        Cells = queue.Allocate(cellBytes);
        Table = queue.Allocate(tableBytes);
    }

    /// <summary>Leaves the lane idle and without arrays, also after a failure.</summary>
    public void Release()
    {
        try
        {
            queue.Finish();
        }
        catch (BywayException)
        {
            // Work that succeeds has been waited for, so this would only hide the failure that is being thrown.
        }
        foreach (var array in new[] { Cells, Table }.Where(array => array.Handle != 0))
            queue.Free(array);
        Cells = default;
        Table = default;
    }

    public void Upload(DeviceArray array, long offset, long rows, int rowBytes, RowCopier fill, WorkerPool pool)
    {
        int most = halfBytes / rowBytes;
        for (long first = 0; first < rows; first += most)
        {
            int count = (int)Math.Min(most, rows - first);
            nint piece = NextHalf();
            Copy(fill, first, count, piece, rowBytes, pool);
            queue.Finish();
            queue.Write(array, offset + (first * rowBytes), piece, (long)count * rowBytes);
        }
    }

    public void Download(DeviceArray array, long offset, long rows, int rowBytes, RowCopier take, WorkerPool pool)
    {
        int most = halfBytes / rowBytes;
        int CountFrom(long first) => (int)Math.Min(most, rows - first);
        nint Ask(long first)
        {
            nint piece = NextHalf();
            queue.Read(array, offset + (first * rowBytes), piece, (long)CountFrom(first) * rowBytes);
            return piece;
        }

        nint coming = Ask(0);
        for (long first = 0; first < rows; first += most)
        {
            queue.Finish();
            nint arrived = coming;
            if (first + most < rows)
                coming = Ask(first + most);
            Copy(take, first, CountFrom(first), arrived, rowBytes, pool);
        }
    }

    public unsafe void WriteTable(long[] table, WorkerPool pool)
    {
        void Fill(long first, int count, nint address) =>
            table.AsSpan((int)first, count).CopyTo(new Span<long>((void*)address, count));
        Upload(Table, 0, table.Length, sizeof(long), Fill, pool);
    }

    public unsafe T[] ReadTable<T>(int length, WorkerPool pool)
        where T : unmanaged
    {
        var table = new T[length];
        void Take(long first, int count, nint address) =>
            new Span<T>((void*)address, count).CopyTo(table.AsSpan((int)first));
        Download(Table, 0, length, sizeof(T), Take, pool);
        return table;
    }

    private static void Copy(RowCopier copy, long firstRow, int rows, nint piece, int rowBytes, WorkerPool pool)
    {
        int each = Math.Max(1, BytesPerThread / rowBytes);
        pool.Share((rows + each - 1) / each, (_, part) =>
        {
            int done = part * each;
            copy(firstRow + done, Math.Min(each, rows - done), piece + (done * rowBytes));
        });
    }

    private nint NextHalf()
    {
        _half = 1 - _half;
        return _pinned + (_half * halfBytes);
    }
}
