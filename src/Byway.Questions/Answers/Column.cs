namespace Byway.Questions;

/// <summary>One named field of an answer: a column of a table, a list, or a single value.</summary>
/// <remarks>
/// Its values are worked out when they are read. Where each row holds a list, they follow one another.
/// </remarks>
public abstract class Column
{
    private protected Column(string name, Holds holds, Subject? subject)
    {
        Name = name;
        Holds = holds;
        Subject = subject;
    }

    /// <summary>As in JSON and CSV.</summary>
    public string Name { get; }

    /// <summary>What its values are.</summary>
    public Holds Holds { get; }

    /// <summary>How many values or parts it has; -1 for a list whose end is not known.</summary>
    public int Count =>
        Holds switch
        {
            Holds.Texts or Holds.Nodes or Holds.Edges or Holds.Bytes => Cells.Sum(cell =>
                (cell.Value as Array)?.Length ?? 0
            ),
            Holds.Answers => CellAt(0).IsEmpty ? 0 : PartsOf(CellAt(0)).Count,
            Holds.Matrix => CountOf((Matrix)CellAt(0).Value!),
            _ => RowCount,
        };

    internal Subject? Subject { get; }

    /// <summary>False for a field that libraries can read, and files leave out.</summary>
    internal bool IsWritten { get; init; } = true;

    internal bool HoldsIndices =>
        Holds is Holds.Count or Holds.Truth or Holds.Node or Holds.Edge or Holds.Nodes or Holds.Edges;

    internal bool HoldsNumbers => Holds is Holds.Number or Holds.Matrix;

    internal bool HoldsParts => Holds is Holds.Answer or Holds.Answers or Holds.Table;

    /// <summary>One for each row.</summary>
    internal abstract IEnumerable<Cell> Cells { get; }

    /// <summary>The cells, with each list or matrix replaced by its entries.</summary>
    internal IEnumerable<Cell> Values =>
        Holds switch
        {
            Holds.Texts => Cells.SelectMany(cell => (string[]?)cell.Value ?? [], (_, text) => (Cell)text),
            Holds.Nodes or Holds.Edges => Cells.SelectMany(cell => (int[]?)cell.Value ?? [], (_, index) => (Cell)index),
            Holds.Matrix => EntriesOf((Matrix)CellAt(0).Value!),
            _ => Cells,
        };

    private protected abstract int RowCount { get; }

    /// <summary>The exact numbers; null where there is none.</summary>
    public Length?[] ToLengths() =>
        [.. Demand(HoldsNumbers, "numbers").Values.Select(cell => cell.IsEmpty ? null : (Length?)cell.Number)];

    /// <summary>The nearest doubles; NaN where there is no number.</summary>
    public double[] ToDoubles()
    {
        var numbers = new double[Demand(HoldsNumbers, "numbers").Count];
        Fill(numbers);
        return numbers;
    }

    /// <summary>Nodes, edges or counts, and truths as 1 or 0; -1 where there is none.</summary>
    public int[] ToIndices()
    {
        var indices = new int[Demand(HoldsIndices, "indices").Count];
        Fill(indices);
        return indices;
    }

    /// <summary>The values as text, with ids for nodes and edges; null where there is none.</summary>
    public string?[] ToTexts()
    {
        var single = Holds switch
        {
            Holds.Nodes => Holds.Node,
            Holds.Edges => Holds.Edge,
            _ => Holds,
        };
        return
        [
            .. Demand(!HoldsParts && Holds != Holds.Bytes, "values")
                .Values.Select(cell => cell.IsEmpty ? null : cell.Named(single, Subject).ToString()),
        ];
    }

    /// <summary>One of its parts, such as a route. A table is one part, whose fields are its columns.</summary>
    public Answer Part(int index = 0)
    {
        int count = Demand(HoldsParts, "parts").Count;
        if (index < 0 || (index >= count && count != Parts.Endless))
        {
            throw new Refusal(
                $"There is no item {index}: the list has {count} items, numbered from 0.",
                RefusalKind.Range
            );
        }

        return Holds == Holds.Answers ? PartsOf(CellAt(0)).At(index) : PartsOf(CellAt(index)).At(0);
    }

    internal abstract Cell CellAt(int row);

    internal virtual void Fill(Span<double> room)
    {
        int next = 0;
        foreach (var cell in Values)
            room[next++] = cell.IsEmpty ? double.NaN : cell.Number.ToDouble();
    }

    internal virtual void Fill(Span<int> room)
    {
        foreach (var cell in Cells)
        {
            ReadOnlySpan<int> indices = Holds is Holds.Nodes or Holds.Edges ? (int[]?)cell.Value : [cell.Index];
            indices.CopyTo(room);
            room = room[indices.Length..];
        }
    }

    private static Parts PartsOf(Cell cell) =>
        cell.Value switch
        {
            Parts parts => parts,
            Answer part => new(1, _ => part),
            Table table => new(1, _ => table.AsAnswer()),
            _ => throw new Refusal("The answer has no such part in this network.", RefusalKind.NotFound),
        };

    private static int CountOf(Matrix matrix) =>
        (long)matrix.RowCount * matrix.ColumnCount <= Array.MaxLength
            ? matrix.RowCount * matrix.ColumnCount
            : throw new Refusal("The matrix has too many cells for one array.", RefusalKind.Range);

    private static IEnumerable<Cell> EntriesOf(Matrix matrix) =>
        matrix.Rows().SelectMany(row => row, (_, ticks) => (Cell)matrix.Scale.ToLength(ticks));

    private Column Demand(bool holds, string what) =>
        holds ? this : throw new Refusal($"The field \"{Name}\" holds no {what}: its kind is {Holds}.");
}

/// <summary>A field with one cell.</summary>
internal sealed class SingleField(string name, Holds holds, Subject? subject, Func<Cell> value)
    : Column(name, holds, subject)
{
    internal override IEnumerable<Cell> Cells => [value()];

    private protected override int RowCount => HoldsParts && value().IsEmpty ? 0 : 1;

    internal override Cell CellAt(int row) => value();
}
