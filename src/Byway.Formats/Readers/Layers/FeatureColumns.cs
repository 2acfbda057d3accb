namespace Byway.Formats;

/// <summary>A column of the features, whose value each of their edges repeats; or so of edges and parts.</summary>
internal sealed class RepeatedColumn(Column source, int[] featureOfRow) : Column(source.Name)
{
    public override string? Text(int row) => source.Text(featureOfRow[row]);

    public override bool Has(int row) => source.Has(featureOfRow[row]);

    public override string? WhyEmpty(int row) => source.WhyEmpty(featureOfRow[row]);

    public override Reading Read(int row, out Length number) => source.Read(featureOfRow[row], out number);
}

/// <summary>
/// Such a column with each number shared among the feature's edges by length. The shares add up exactly.
/// </summary>
/// <param name="whole">Per row, the number that it has a share of.</param>
/// <param name="shareOf">Per row, where its share starts and ends, from 0 to 1; null if it has all.</param>
internal sealed class SharedColumn(Column whole, Func<int, (double Start, double End)?> shareOf) : Column(whole.Name)
{
    // A number is given at least six digits before it is divided.
    private const long LeastDigits = 100_000;

    public override string? Text(int row) =>
        shareOf(row) is not null && Read(row, out var number) == Reading.Number ? number.ToString() : whole.Text(row);

    public override bool Has(int row) => whole.Has(row);

    public override string? WhyEmpty(int row) => whole.WhyEmpty(row);

    public override Reading Read(int row, out Length number)
    {
        var reading = whole.Read(row, out number);
        if (reading != Reading.Number || !number.IsFinite || number.Digits == 0 || shareOf(row) is not var (start, end))
            return reading;
        long digits = number.Digits;
        int exponent = number.Exponent;
        for (; digits is > -LeastDigits and < LeastDigits; exponent--)
            digits *= 10;
        long UpTo(double share) => share >= 1 ? digits : (long)Math.Round(digits * share);
        long part = UpTo(end) - UpTo(start);
        // In pgRouting's costs the sign closes the edge, however short it is.
        number = new Length(digits < 0 ? Math.Min(-1, part) : part, exponent);
        return reading;
    }
}

/// <summary>The length of each edge on the ground, to the millimetre. It is measured when it is first read.</summary>
internal sealed class MetresColumn(string name, Lazy<double[]> metres) : Column(name)
{
    public override string? Text(int row) => Read(row, out var number) == Reading.Number ? number.ToString() : null;

    public override string? WhyEmpty(int row) => Has(row) ? null : "the line lies beyond the reach of its projection";

    public override Reading Read(int row, out Length number)
    {
        bool isKnown = metres.Value[row] < 1e15;
        number = isKnown ? new Length((long)Math.Round(1000 * metres.Value[row]), -3) : default;
        return isKnown ? Reading.Number : Reading.Missing;
    }
}

/// <summary>The time along each edge, to the millisecond, at the speed in another column.</summary>
internal sealed class SecondsColumn(string name, Lazy<double[]> metres, Column speeds) : Column(name)
{
    private const double Kilometre = 1000;
    private const double Mile = 1609.344;

    private readonly double _usualUnit = ColumnNames.Key(speeds.Name).Contains("mph") ? Mile : Kilometre;

    public override string? Text(int row) => Read(row, out var number) == Reading.Number ? number.ToString() : null;

    public override string? WhyEmpty(int row)
    {
        if (Has(row))
            return null;
        string column = speeds.Name.Quoted();
        return speeds.Text(row) is { } cell
            ? $"{cell.Quoted()} in column {column} is no speed above 0"
            : $"column {column} has no speed";
    }

    public override Reading Read(int row, out Length number)
    {
        double milliseconds = 3_600_000 * metres.Value[row] / MetresPerHour(row);
        bool isKnown = milliseconds is >= 0 and < 1e18;
        number = isKnown ? new Length((long)Math.Round(milliseconds), -3) : default;
        return isKnown ? Reading.Number : Reading.Missing;
    }

    /// <summary>NaN if the cell is no speed.</summary>
    private double MetresPerHour(int row)
    {
        if (speeds.Read(row, out var speed) == Reading.Number)
            return speed > 0 ? speed.ToDouble() * _usualUnit : double.NaN;
        string cell = speeds.Text(row) ?? "";
        int digits = cell.TakeWhile(character => char.IsAsciiDigit(character) || character == '.').Count();
        double unit = ColumnNames.Key(cell[digits..]) switch
        {
            "mph" => Mile,
            "kmh" or "kph" => Kilometre,
            _ => double.NaN,
        };
        return Length.TryParse(cell.AsSpan(0, digits), out speed) ? speed.ToDouble() * unit : double.NaN;
    }
}
