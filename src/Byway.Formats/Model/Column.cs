using Byway.Graphs;

namespace Byway.Formats;

/// <summary>What a cell holds when it is asked for a number.</summary>
internal enum Reading
{
    Number,
    Missing,
    NotANumber,

    /// <summary>1,250 or 1.250, where nothing shows whether the mark is a decimal one or separates thousands.</summary>
    Ambiguous,
}

/// <summary>One attribute of the nodes or of the edges.</summary>
internal abstract class Column(string name)
{
    public string Name { get; } = name;

    /// <summary>As the file states it, or else as the name does: "min" for <c>time_minutes</c>.</summary>
    public string? Unit
    {
        get => field ?? ColumnNames.UnitOf(Name);
        set;
    }

    /// <summary>For a figure such as a capacity: each part of a divided road has all of it, and not a share.</summary>
    public virtual Column Unshared => this;

    /// <summary>Null if the row has no value.</summary>
    public abstract string? Text(int row);

    /// <summary>The different values of several rows, with semicolons between them; null if they have none.</summary>
    public string? Text(IEnumerable<int> rows) =>
        string.Join(';', rows.Select(Text).OfType<string>().Distinct()) is { Length: > 0 } text ? text : null;

    public abstract Reading Read(int row, out Length number);

    public virtual bool Has(int row) => Text(row) is not null;

    /// <summary>For a column that is worked out from others, what it lacks in this row; else null.</summary>
    public virtual string? WhyEmpty(int row) => null;

    /// <summary>
    /// True if some row holds a number, and no more rows hold other text. Rows of a long column are sampled.
    /// </summary>
    public bool IsNumeric(int rows) => Sample(rows) is { Numbers: > 0 } sample && sample.Numbers >= sample.Texts;

    /// <summary>True if at least half of the rows hold a number.</summary>
    public bool IsMostlyNumbers(int rows) =>
        Sample(rows) is { Numbers: > 0 } sample && 2 * sample.Numbers >= sample.Rows;

    private (int Rows, int Numbers, int Texts) Sample(int rows)
    {
        int size = Math.Min(rows, 2000);
        int numbers = 0;
        int texts = 0;
        for (long i = 0; i < size; i++)
        {
            var cell = Read((int)(i * rows / size), out _);
            numbers += cell is Reading.Number or Reading.Ambiguous ? 1 : 0;
            texts += cell is Reading.NotANumber ? 1 : 0;
        }
        return (size, numbers, texts);
    }
}

/// <summary>A column of a second file, in the order of the first.</summary>
/// <param name="name">Its name here.</param>
/// <param name="source">The column as it was read.</param>
/// <param name="sourceRows">Per row here the row there, or -1.</param>
/// <param name="locate">The file and line of a row there.</param>
internal sealed class JoinedColumn(string name, Column source, int[] sourceRows, Func<int, string> locate)
    : Column(name)
{
    /// <summary>
    /// Per row here, any further rows there. Their texts are listed together; their numbers must agree.
    /// </summary>
    public ILookup<int, int>? FurtherRows { get; init; }

    public override string? Text(int row)
    {
        if (sourceRows[row] < 0)
            return null;
        return HasSeveral(row) ? source.Text(SourceRows(row)) : source.Text(sourceRows[row]);
    }

    public override Reading Read(int row, out Length number)
    {
        number = default;
        if (!HasSeveral(row))
            return sourceRows[row] < 0 ? Reading.Missing : source.Read(sourceRows[row], out number);
        return DifferentRows(row) switch
        {
            [] => Reading.Missing,
            [int only] => source.Read(only, out number),
            _ => Reading.NotANumber,
        };
    }

    /// <summary>How the row's numbers disagree, as the rest of a sentence about it; else null.</summary>
    public string? Conflict(int row) =>
        HasSeveral(row) && DifferentRows(row) is [int one, int other, ..]
            ? $"is {source.Text(one)} at {locate(one)}, but {source.Text(other)} for the same edge at {locate(other)}"
            : null;

    /// <summary>Null if the second file has no such row.</summary>
    public string? Locate(int row) => sourceRows[row] < 0 ? null : locate(sourceRows[row]);

    private bool HasSeveral(int row) => FurtherRows?.Contains(row) == true;

    private IEnumerable<int> SourceRows(int row) => FurtherRows![row].Prepend(sourceRows[row]);

    private int[] DifferentRows(int row) =>
        [
            .. SourceRows(row)
                .Where(there => source.Read(there, out _) != Reading.Missing)
                .DistinctBy(there => (source.Read(there, out var number), number)),
        ];
}

/// <summary>A number for every row, from a format that allows nothing else.</summary>
internal sealed class NumberColumn(string name, LengthColumn values) : Column(name)
{
    public LengthColumn Values { get; } = values;

    public override string Text(int row) => Values[row].ToString();

    public override bool Has(int row) => true;

    public override Reading Read(int row, out Length number)
    {
        number = Values[row];
        return Reading.Number;
    }
}
