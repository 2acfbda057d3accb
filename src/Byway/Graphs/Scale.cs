namespace Byway.Graphs;

/// <summary>The fixed point of a graph: one tick is 10^-Decimals of the user's unit.</summary>
/// <param name="Decimals">Negative for weights so large that even whole numbers would overflow.</param>
/// <param name="IsRounded">True if some weight has more decimals than were kept.</param>
internal readonly record struct Scale(int Decimals, bool IsRounded)
{
    private static ReadOnlySpan<long> PowersOfTen =>
        [
            1,
            10,
            100,
            1_000,
            10_000,
            100_000,
            1_000_000,
            10_000_000,
            100_000_000,
            1_000_000_000,
            10_000_000_000,
            100_000_000_000,
            1_000_000_000_000,
            10_000_000_000_000,
            100_000_000_000_000,
            1_000_000_000_000_000,
            10_000_000_000_000_000,
            100_000_000_000_000_000,
            1_000_000_000_000_000_000,
        ];

    /// <summary>The length of one tick.</summary>
    public Length Tick => ToLength(1);

    public static long PowerOfTen(int exponent) => PowersOfTen[exponent];

    /// <summary>
    /// The fewest decimals that make every weight whole or, failing that, the most that keep the sum of all the
    /// columns under <see cref="Ticks.MaxTotal"/>. Columns that a query adds together must be passed together.
    /// </summary>
    /// <exception cref="EdgeException">The rounding would be coarser than a millionth of the median weight.</exception>
    public static Scale For(params ReadOnlySpan<LengthColumn> columns)
    {
        int needed = 0;
        int largestMagnitude = int.MinValue;
        foreach (var column in columns)
        {
            for (int i = 0; !column.IsPlain && i < column.Count; i++)
            {
                var weight = column[i];
                if (!weight.IsFinite || weight.Digits == 0)
                    continue;
                if (-weight.Exponent > needed)
                    needed = Math.Max(needed, -weight.Trimmed().Exponent);
                largestMagnitude = Math.Max(largestMagnitude, weight.Exponent);
            }
        }

        // No weight may be raised by 19 places, which bounds the search from above.
        int decimals = largestMagnitude == int.MinValue ? needed : Math.Min(needed, 18 - largestMagnitude);
        while (!new Scale(decimals, false).Fits(columns))
            decimals--;
        var scale = new Scale(decimals, false);
        return decimals == needed ? scale : scale.Judged(columns);
    }

    /// <summary>The scale with one decimal less.</summary>
    /// <exception cref="EdgeException">The rounding would be coarser than a millionth of the median weight.</exception>
    public Scale Coarser(params ReadOnlySpan<LengthColumn> columns) =>
        (this with { Decimals = Decimals - 1 }).Judged(columns);

    public Length ToLength(long ticks) => ticks >= Ticks.Infinite ? Length.Infinite : new Length(ticks, -Decimals);

    /// <summary>The nearest count of ticks. Lengths beyond the engine's range become plus or minus infinity.</summary>
    public long Round(Length length) => Convert(length, roundDown: false);

    /// <summary>The most ticks that do not exceed the length: the form in which a limit is compared.</summary>
    public long Floor(Length length) => Convert(length, roundDown: true);

    private long Convert(Length length, bool roundDown)
    {
        if (!length.IsFinite)
            return Ticks.Infinite;
        int places = length.Exponent + Decimals;
        if (places >= 0)
        {
            long high = Math.BigMul(length.Digits, PowerOfTen(Math.Min(places, 18)), out long ticks);
            bool fitsLong = high == ticks >> 63 && (places <= 18 || ticks == 0);
            bool inRange = fitsLong && ticks is < Ticks.Infinite and > -Ticks.Infinite;
            return inRange ? ticks : Math.Sign(length.Digits) * Ticks.Infinite;
        }
        if (places < -18)
            return roundDown && length.Digits < 0 ? -1 : 0;
        long divisor = PowerOfTen(-places);
        var (whole, rest) = Math.DivRem(length.Digits, divisor);
        if (roundDown)
            return rest < 0 ? whole - 1 : whole;
        return 2 * Math.Abs(rest) >= divisor ? whole + Math.Sign(rest) : whole;
    }

    private bool Fits(ReadOnlySpan<LengthColumn> columns)
    {
        ulong total = 0;
        foreach (var column in columns)
        {
            if (column.IsPlain && Decimals == 0)
            {
                foreach (long digits in column.Digits)
                {
                    total += (ulong)(digits < 0 ? -digits : digits);
                    if (total >= Ticks.MaxTotal)
                        return false;
                }
                continue;
            }
            for (int i = 0; i < column.Count; i++)
            {
                var weight = column[i];
                if (!weight.IsFinite)
                    continue;
                total += (ulong)Math.Abs(Round(weight));
                if (total >= Ticks.MaxTotal)
                    return false;
            }
        }
        return true;
    }

    private Scale Judged(ReadOnlySpan<LengthColumn> columns)
    {
        if (IsExact(columns))
            return this;
        RefuseIfCoarse(columns);
        return this with { IsRounded = true };
    }

    private bool IsExact(ReadOnlySpan<LengthColumn> columns)
    {
        foreach (var column in columns)
        {
            for (int i = 0; i < column.Count; i++)
            {
                if (ToLength(Round(column[i])) != column[i])
                    return false;
            }
        }
        return true;
    }

    private void RefuseIfCoarse(ReadOnlySpan<LengthColumn> columns)
    {
        // The median is below a million ticks exactly when half of the weights are, so nothing is sorted.
        var threshold = ToLength(1_000_000);
        long weights = 0;
        long small = 0;
        (int Edge, Length Size, Length Weight) outlier = default;
        foreach (var column in columns)
        {
            for (int i = 0; i < column.Count; i++)
            {
                var weight = column[i];
                if (!weight.IsFinite || weight.Digits == 0)
                    continue;
                var size = new Length(Math.Abs(Math.Max(weight.Digits, -long.MaxValue)), weight.Exponent);
                weights++;
                small += size < threshold ? 1 : 0;
                if (size > outlier.Size)
                    outlier = (i, size, weight);
            }
        }
        if (2 * small >= weights)
        {
            throw new EdgeException(
                outlier.Edge,
                $"weight {outlier.Weight} is so large that the others would be rounded to multiples of {Tick}. "
                    + "If it means \"closed\", write inf"
            );
        }
    }
}
