using System.Runtime.CompilerServices;

namespace Byway.Congestion;

/// <summary>Rows that start as zeros or as another's, and are copied when they are first changed.</summary>
internal sealed class CopiedRows<T>(int count, int length)
{
    private readonly T[][] _rows = [.. Enumerable.Repeat(new T[length], count)];
    private readonly T[]?[] _own = new T[count][];

    /// <summary>Only read it.</summary>
    public T[] this[int row] => _rows[row];

    public bool IsOwn(int row) => _rows[row] == _own[row];

    /// <summary>The other must not change while this is in use.</summary>
    public void Restart(CopiedRows<T> start) => start._rows.CopyTo(_rows, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T[] ToChange(int row) => IsOwn(row) ? _rows[row] : Copy(row);

    private T[] Copy(int row)
    {
        var own = _own[row] ??= GC.AllocateUninitializedArray<T>(length);
        _rows[row].CopyTo(own, 0);
        return _rows[row] = own;
    }
}
