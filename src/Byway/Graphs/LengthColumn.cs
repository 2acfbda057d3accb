using System.Runtime.CompilerServices;
using Byway.Primitives;

namespace Byway.Graphs;

/// <summary>A growing list of exact lengths, one per edge, before a <see cref="Scale"/> has been chosen.</summary>
internal sealed class LengthColumn(int capacity = 0)
{
    private const short InfiniteExponent = short.MaxValue;

    private long[] _digits = LargeArray.Uninitialized<long>(capacity);

    // Null while every exponent is zero, as in most large files.
    private short[]? _exponents;

    public int Count { get; private set; }

    /// <summary>True if every length is finite and was given with no exponent: the digits are the values.</summary>
    public bool IsPlain => _exponents is null;

    public ReadOnlySpan<long> Digits => _digits.AsSpan(0, Count);

    public Length this[int index]
    {
        get
        {
            int exponent = _exponents is null ? 0 : _exponents[index];
            return exponent == InfiniteExponent ? Length.Infinite : new Length(Digits[index], exponent);
        }
    }

    public static LengthColumn Of(IEnumerable<Length> lengths)
    {
        var column = new LengthColumn();
        foreach (var length in lengths)
            column.Add(length);
        return column;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Length length)
    {
        int index = Count++;
        if (index == _digits.Length)
            LargeArray.Grow(ref _digits, Count);
        _digits[index] = length.Digits;
        if (length.Exponent != 0 || _exponents is not null)
            SetExponent(index, length);
    }

    /// <summary>
    /// The lengths in ticks. The array may be longer than the column, and may be its own storage: only read it.
    /// </summary>
    public long[] ToTicks(Scale scale)
    {
        if (IsPlain && scale.Decimals == 0)
            return _digits;
        var ticks = LargeArray.Uninitialized<long>(Count);
        for (int i = 0; i < ticks.Length; i++)
            ticks[i] = scale.Round(this[i]);
        return ticks;
    }

    private void SetExponent(int index, Length length)
    {
        if (_exponents is null || _exponents.Length < _digits.Length)
            Array.Resize(ref _exponents, _digits.Length);
        _exponents[index] = length.IsFinite ? checked((short)length.Exponent) : InfiniteExponent;
    }
}
