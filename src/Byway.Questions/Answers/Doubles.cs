using Byway.Graphs;

namespace Byway.Questions;

/// <summary>Ticks as doubles in bulk. The values are those of <see cref="Length.ToDouble"/>.</summary>
internal static class Doubles
{
    private const long ExactLimit = 1L << 53;

    public static void FromTicks(ReadOnlySpan<long> ticks, Scale scale, Span<double> room)
    {
        var converter = new Converter(scale);
        for (int i = 0; i < room.Length; i++)
            room[i] = converter.Of(ticks[i]);
    }

    /// <summary>Ticks to the nearest double.</summary>
    public readonly struct Converter(Scale scale)
    {
        private readonly double _divisor = scale.Decimals is >= 0 and <= 18 ? Scale.PowerOfTen(scale.Decimals) : 0;

        public double Of(long ticks) =>
            _divisor != 0 && ticks is < ExactLimit and > -ExactLimit
                ? ticks / _divisor
                : scale.ToLength(ticks).ToDouble();
    }
}
