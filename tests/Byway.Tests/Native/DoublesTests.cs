using Byway.Graphs;
using Byway.Questions;

namespace Byway.Tests;

public class DoublesTests
{
    [Fact]
    public void Ticks_become_the_nearest_double_on_every_scale()
    {
        var random = new Random(6);
        long[] ticks =
        [
            0,
            Ticks.Infinite,
            .. Enumerable
                .Range(0, 2000)
                .Select(_ => random.NextInt64(1L << random.Next(1, 61)) * (random.Next(2) == 0 ? 1 : -1)),
        ];
        var doubles = new double[ticks.Length];
        for (int decimals = -3; decimals <= 25; decimals++)
        {
            var scale = new Scale(decimals, IsRounded: false);
            Doubles.FromTicks(ticks, scale, doubles);
            Assert.Equal(
                ticks.Select(count =>
                    count == Ticks.Infinite ? double.PositiveInfinity : double.Parse($"{count}e{-decimals}", null)
                ),
                doubles
            );
        }
    }
}
