using Byway.Native;

namespace Byway.Tests;

public class DoublesTests
{
    [Fact]
    public void A_double_becomes_the_decimal_that_its_shortest_text_gives()
    {
        var random = new Random(5);
        var values = Enumerable.Range(0, 200_000).Select(i => (i % 4) switch
        {
            0 => random.NextDouble() * Math.Pow(10, random.Next(-8, 18)),
            1 => random.NextInt64(1L << random.Next(1, 50)) / Math.Pow(10, random.Next(19)),
            2 => random.NextSingle() * 1000f,
            _ => Math.ScaleB(random.NextInt64(1L << random.Next(1, 53)), -random.Next(60)),
        });
        var borders = Enumerable.Range(-25, 80).SelectMany(power => new[] { Math.ScaleB(1, power), Math.Pow(10, power / 3) })
            .SelectMany(value => new[] { Math.BitDecrement(value), value, Math.BitIncrement(value) });
        foreach (double value in values.Concat(borders).SelectMany(value => new[] { value, -value }).Append(double.PositiveInfinity).Append(double.Epsilon))
        {
            if (Doubles.ToLength(value) != (Length)value)
                Assert.Fail($"{value:R} became {Doubles.ToLength(value)}");
        }
    }

    [Fact]
    public void Ticks_become_the_nearest_double_on_every_scale()
    {
        var random = new Random(6);
        long[] ticks = [0, Ticks.Infinite, .. Enumerable.Range(0, 2000).Select(_ => random.NextInt64(1L << random.Next(1, 61)) * (random.Next(2) == 0 ? 1 : -1))];
        var doubles = new double[ticks.Length];
        for (int decimals = -3; decimals <= 25; decimals++)
        {
            var scale = new Scale(decimals, IsRounded: false);
            Doubles.FromTicks(ticks, scale, doubles);
            Assert.Equal(ticks.Select(count => count == Ticks.Infinite ? double.PositiveInfinity : double.Parse($"{count}e{-decimals}", null)), doubles);
        }
    }
}
