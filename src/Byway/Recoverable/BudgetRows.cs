using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Recoverable;

/// <summary>A table with a row per node, whose entry b is the least excess within b changes.</summary>
internal readonly struct BudgetRows
{
    private readonly long[] _cells;
    private readonly int _width;

    /// <summary>The cells start with arbitrary content, and memory that is never written is never claimed.</summary>
    public BudgetRows(int rows, int changes)
    {
        _width = changes + 1;
        _cells = LargeArray.Uninitialized<long>(checked(rows * _width));
    }

    public Span<long> this[int row] => _cells.AsSpan(row * _width, _width);

    /// <exception cref="BywayException">So many tables of this size would not fit.</exception>
    public static void CheckRoom(int tables, int rows, int changes)
    {
        double bytesPerCell = tables * sizeof(long);
        double bytes = bytesPerCell * rows * (changes + 1.0);
        double limit = Math.Min(bytesPerCell * Array.MaxLength, MemoryLimit.Bytes);
        if (bytes > limit)
        {
            throw new BywayException(
                $"{changes} changes on {rows} nodes need {MemoryLimit.Describe(bytes)} of memory, "
                    + $"and the limit here is {MemoryLimit.Describe(limit)}. Allow fewer changes."
            );
        }
    }

    /// <summary>
    /// Lowers each cell of <paramref name="into"/> to the matching cell of <paramref name="from"/> plus an excess.
    /// </summary>
    /// <remarks>
    /// No term is negative or above <see cref="Ticks.Infinite"/>, so nothing overflows and infinity stays infinite.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Lower(Span<long> into, ReadOnlySpan<long> from, long excess)
    {
        from = from[..into.Length];
        if (into.Length < Vector<long>.Count)
        {
            for (int i = 0; i < into.Length; i++)
                into[i] = Math.Min(into[i], from[i] + excess);
            return;
        }

        // The last vector may overlap the one before it. It is worked out first, so that its load waits for no store.
        ref long target = ref MemoryMarshal.GetReference(into);
        ref long source = ref MemoryMarshal.GetReference(from);
        var added = new Vector<long>(excess);
        nuint last = (nuint)(into.Length - Vector<long>.Count);
        var tail = Vector.Min(Vector.LoadUnsafe(ref target, last), Vector.LoadUnsafe(ref source, last) + added);
        for (nuint i = 0; i < last; i += (nuint)Vector<long>.Count)
        {
            var lowered = Vector.Min(Vector.LoadUnsafe(ref target, i), Vector.LoadUnsafe(ref source, i) + added);
            lowered.StoreUnsafe(ref target, i);
        }
        tail.StoreUnsafe(ref target, last);
    }
}
