using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Byway.Matrices;

/// <summary>One checked matrix of the caller's, and the way to what a device takes and back.</summary>
/// <typeparam name="T">The element.</typeparam>
/// <typeparam name="TWide">A type in which sums of elements do not overflow.</typeparam>
internal sealed unsafe class CallerMatrix<T, TWide>
    where T : unmanaged, INumber<T>
    where TWide : INumber<TWide>
{
    private readonly SquareMatrix<T> _matrix;
    private readonly TWide[]? _potentials;
    private readonly T _longestArc;
    private readonly bool _hasGaps;
    private readonly bool _hasLoops;

    public CallerMatrix(SquareMatrix<T> matrix, CancellationToken cancellation)
    {
        _matrix = matrix;
        (var least, _longestArc, _hasGaps, bool hasNaN) = Survey(matrix.Cells, matrix.CellCount);
        if (hasNaN || least <= -Limit || _longestArc >= Limit)
            throw BadCell();
        // Asked now, while the matrix is in the cache, so that most matrices of a batch need no second pass.
        for (int node = 0; node < matrix.Size; node++)
            _hasLoops |= matrix.Row(node)[node] != T.Zero;
        if (least >= T.Zero)
            return;
        _potentials = MatrixPotentials<T, TWide>.Find(matrix, NoArc, cancellation);
        var longest = -_potentials.Min()!;
        ForEachArc((ref cell, shift) => longest = TWide.Max(longest, Wide(cell) + shift));
        _longestArc = T.CreateSaturating(longest);
        if (_longestArc >= Limit)
            throw TooLong();
    }

    private static T Limit => SquareMatrix<T>.Infinite;

    private static T NoArc => typeof(T) == typeof(int) || typeof(T) == typeof(long) ? LargestInteger : Limit;

    private static T LargestInteger => typeof(T) == typeof(int) ? (T)(object)int.MaxValue : (T)(object)long.MaxValue;

    public void ToDeviceForm()
    {
        if (_potentials is not null)
            ForEachArc(static (ref cell, shift) => cell = Reweighted(cell, shift));
        Replace(NoArc, Limit);
        for (int node = 0; _hasLoops && node < _matrix.Size; node++)
            _matrix.Row(node)[node] = T.Zero;
    }

    public void RefuseIfRoutesWereLost()
    {
        if (!_hasGaps)
            return;
        var longestRoute = T.CreateSaturating(Wide(_longestArc) * TWide.CreateTruncating(_matrix.Size));
        if (longestRoute >= Limit && _matrix.LostRoutes(_longestArc))
            throw TooLong();
    }

    public void ToCallerForm()
    {
        Replace(Limit, NoArc);
        if (_potentials is not null)
            ForEachArc(static (ref cell, shift) => cell = T.CreateTruncating(Wide(cell) - shift));
    }

    private static TWide Wide(T value) => TWide.CreateTruncating(value);

    // Rounding may leave a floating-point arc a hair below zero.
    private static T Reweighted(T cell, TWide shift) => T.CreateTruncating(TWide.Max(TWide.Zero, Wide(cell) + shift));

    private static BywayException TooLong() =>
        new($"The distances are too large for a matrix of {typeof(T).Name}. Use a wider type, or a coarser unit.");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (T Least, T Greatest, bool HasGaps, bool HasNaN) Survey(T* cells, long count)
    {
        Vector<T> least = default;
        Vector<T> greatest = default;
        Vector<T> gaps = default;
        Vector<T> numbers = Vector<T>.AllBitsSet;
        Vector<T> noArc = new(NoArc);
        Span<T> padded = stackalloc T[Vector<T>.Count];
        if (count < padded.Length)
        {
            new Span<T>(cells, (int)count).CopyTo(padded);
            cells = (T*)Unsafe.AsPointer(ref padded[0]);
            count = padded.Length;
        }
        // The last vector overlaps the one before it.
        for (T* next = cells, last = cells + count - Vector<T>.Count; ; next += Vector<T>.Count)
        {
            var vector = Vector.Load(next < last ? next : last);
            var isGap = Vector.Equals(vector, noArc);
            gaps |= isGap;
            numbers &= Vector.Equals(vector, vector);
            least = Vector.MinNative(least, vector);
            greatest = Vector.MaxNative(greatest, Vector.AndNot(vector, isGap));
            if (next >= last)
                break;
        }
        var low = T.Zero;
        var high = T.Zero;
        least.CopyTo(padded);
        foreach (var lane in padded)
            low = T.Min(low, lane);
        greatest.CopyTo(padded);
        foreach (var lane in padded)
            high = T.Max(high, lane);
        bool hasGaps = Vector.AsVectorByte(gaps) != Vector<byte>.Zero;
        bool hasNaN = Vector.AsVectorByte(numbers) != Vector<byte>.AllBitsSet;
        return (low, high, hasGaps, hasNaN);
    }

    private BywayException BadCell()
    {
        long index = 0;
        while (_matrix.Cells[index] == NoArc || (_matrix.Cells[index] > -Limit && _matrix.Cells[index] < Limit))
            index++;
        return new(
            string.Create(
                CultureInfo.InvariantCulture,
                $"Row {index / _matrix.Size}, column {index % _matrix.Size} holds {_matrix.Cells[index]}. "
                    + $"A length lies between {-Limit} and {Limit}, both excluded; no arc is {NoArc}."
            )
        );
    }

    private void Replace(T old, T replacement)
    {
        if (!_hasGaps || old == replacement)
            return;
        for (long start = 0; start < _matrix.CellCount; start += int.MaxValue)
        {
            int count = (int)Math.Min(int.MaxValue, _matrix.CellCount - start);
            new Span<T>(_matrix.Cells + start, count).Replace(old, replacement);
        }
    }

    /// <summary>Visits each cell that is not <see cref="NoArc"/>, with what the potentials add to it.</summary>
    private void ForEachArc(ArcVisitor visit)
    {
        for (int tail = 0; tail < _matrix.Size; tail++)
        {
            var row = _matrix[tail];
            for (int head = 0; head < row.Length; head++)
            {
                if (row[head] != NoArc)
                    visit(ref row[head], _potentials![tail] - _potentials[head]);
            }
        }
    }

    private delegate void ArcVisitor(ref T cell, TWide shift);
}
