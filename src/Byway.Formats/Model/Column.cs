namespace Byway.Formats;

/// <summary>What a cell holds when it is asked for a number.</summary>
internal enum Cell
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
    public string? Unit { get => field ?? ColumnNames.UnitOf(Name); set; }

    /// <summary>Null if the row has no value.</summary>
    public abstract string? Text(int row);

    public abstract Cell Read(int row, out Length number);

    public virtual bool Has(int row) => Text(row) is not null;

    /// <summary>True if some row holds a number, and no more rows hold other text. Rows of a long column are sampled.</summary>
    public bool IsNumeric(int rows) => Sample(rows) is { Numbers: > 0 } sample && sample.Numbers >= sample.Texts;

    /// <summary>True if at least half of the rows hold a number.</summary>
    public bool IsMostlyNumbers(int rows) => Sample(rows) is { Numbers: > 0 } sample && 2 * sample.Numbers >= sample.Rows;

    private (int Rows, int Numbers, int Texts) Sample(int rows)
    {
        int size = Math.Min(rows, 2000), numbers = 0, texts = 0;
        for (long i = 0; i < size; i++)
        {
            var cell = Read((int)(i * rows / size), out _);
            numbers += cell is Cell.Number or Cell.Ambiguous ? 1 : 0;
            texts += cell is Cell.NotANumber ? 1 : 0;
        }
        return (size, numbers, texts);
    }
}

/// <summary>A number for every row, from a format that allows nothing else.</summary>
internal sealed class NumberColumn(string name, LengthColumn values) : Column(name)
{
    public LengthColumn Values { get; } = values;

    public override string Text(int row) => Values[row].ToString();

    public override bool Has(int row) => true;

    public override Cell Read(int row, out Length number)
    {
        number = Values[row];
        return Cell.Number;
    }
}
