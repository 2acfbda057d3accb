using System.Globalization;
using Byway.Graphs;
using CsCheck;

namespace Byway.Tests;

public class LengthTests
{
    [Fact]
    public void A_double_becomes_the_decimal_that_its_shortest_text_gives()
    {
        var random = new Random(5);
        var values = Enumerable
            .Range(0, 200_000)
            .Select(i =>
                (i % 4) switch
                {
                    0 => random.NextDouble() * Math.Pow(10, random.Next(-8, 18)),
                    1 => random.NextInt64(1L << random.Next(1, 50)) / Math.Pow(10, random.Next(19)),
                    2 => random.NextSingle() * 1000f,
                    _ => Math.ScaleB(random.NextInt64(1L << random.Next(1, 53)), -random.Next(60)),
                }
            );
        var borders = Enumerable
            .Range(-25, 80)
            .SelectMany(power => new[] { Math.ScaleB(1, power), Math.Pow(10, power / 3) })
            .SelectMany(value => new[] { Math.BitDecrement(value), value, Math.BitIncrement(value) });
        foreach (
            double value in values
                .Concat(borders)
                .SelectMany(value => new[] { value, -value })
                .Append(double.PositiveInfinity)
                .Append(double.Epsilon)
        )
        {
            if (
                !Length.TryParse(value.ToString("R", CultureInfo.InvariantCulture), out var printed)
                || value != printed
            )
            {
                Assert.Fail($"{value:R} became {(Length)value}");
            }
        }
    }

    [Theory]
    [InlineData("12", "12")]
    [InlineData("+0012.500", "12.5")]
    [InlineData("-.05", "-0.05")]
    [InlineData("225e-2", "2.25")]
    [InlineData("1E+3", "1000")]
    [InlineData("1e30", "1e30")]
    [InlineData("0.000", "0")]
    [InlineData("7.", "7")]
    [InlineData("9007199254740993", "9007199254740993")]
    [InlineData("Infinity", "inf")]
    public void Text_is_read_and_written_digit_for_digit(string text, string written)
    {
        Assert.True(Length.TryParse(text, out var length));
        Assert.Equal(written, length.ToString());
    }

    [Theory]
    [InlineData("")]
    [InlineData("-")]
    [InlineData(".")]
    [InlineData("NaN")]
    [InlineData("-inf")]
    [InlineData("1.2.3")]
    [InlineData("1,5")]
    [InlineData("1e")]
    [InlineData("1e99999999999999999999")]
    [InlineData("5 km")]
    public void Other_text_is_no_length(string text) => Assert.False(Length.TryParse(text, out _));

    [Fact]
    public void Doubles_come_back_unchanged_and_keep_their_order()
    {
        var finite = Gen.Double.Where(double.IsFinite);
        Gen.Select(finite, finite)
            .Sample(
                (a, b) =>
                    ((Length)a).ToDouble() == a && Math.Sign(((Length)a).CompareTo(b)) == Math.Sign(a.CompareTo(b)),
                iter: 20_000,
                seed: "0000000000a1"
            );
    }

    [Fact]
    public void Decimals_are_written_as_the_runtime_writes_them() =>
        Gen.Select(Gen.Long[-999_999_999_999, 999_999_999_999], Gen.Int[0, 15])
            .Sample(
                (digits, places) =>
                    new Length(digits, -places).ToString()
                    == (digits / (decimal)Scale.PowerOfTen(places)).ToString(
                        "0.###############",
                        CultureInfo.InvariantCulture
                    ),
                iter: 20_000,
                seed: "0000000000a1"
            );

    [Fact]
    public void Equal_values_are_equal_however_they_were_written()
    {
        Assert.Equal(new Length(1500, -3), (Length)1.5);
        Assert.Equal(new Length(1500, -3).GetHashCode(), ((Length)1.5).GetHashCode());
        Assert.Throws<ArgumentException>(() => (Length)double.NaN);
    }
}
