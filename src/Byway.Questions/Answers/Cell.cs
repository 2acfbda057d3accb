using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Byway.Formats;
using Byway.Graphs;

namespace Byway.Questions;

/// <summary>One value of an answer. The default is no value.</summary>
internal readonly struct Cell
{
    private static readonly object NumberMark = new();
    private static readonly object TruthMark = new();
    private static readonly object AbsenceMark = new();

    private Cell(object? value, Length number = default)
    {
        Value = value;
        Number = number;
    }

    /// <summary>No value, of which JSON does not even give the name.</summary>
    public static Cell Absent => new(AbsenceMark);

    /// <summary>What it is, unless that is a number or a truth.</summary>
    public object? Value { get; }

    /// <summary>The value of a number or an index; 1 or 0 for a truth.</summary>
    public Length Number { get; }

    public bool IsNumber => Value == NumberMark;

    public bool IsTruth => Value == TruthMark;

    public bool IsAbsent => Value == AbsenceMark;

    public bool IsEmpty => Value is null || IsAbsent;

    /// <summary>A count, a truth or an index; -1 for no value.</summary>
    public int Index => IsEmpty ? -1 : (int)Number.Digits;

    public static implicit operator Cell(string? text) => new(text);

    public static implicit operator Cell(string[] texts) => new(texts);

    public static implicit operator Cell(int[] indices) => new(indices);

    public static implicit operator Cell(ImmutableArray<int> indices) =>
        new(ImmutableCollectionsMarshal.AsArray(indices));

    public static implicit operator Cell(byte[] bytes) => new(bytes);

    public static implicit operator Cell(Length number) => new(NumberMark, number);

    public static implicit operator Cell(Length? number) => number is { } known ? known : default(Cell);

    public static implicit operator Cell(int number) => (Length)(long)number;

    public static implicit operator Cell(int? number) => number is { } known ? known : default(Cell);

    public static implicit operator Cell(long number) => (Length)number;

    public static implicit operator Cell(double number) => double.IsNaN(number) ? default(Cell) : (Length)number;

    public static implicit operator Cell(bool truth) => new(TruthMark, truth ? 1 : 0);

    public static implicit operator Cell(bool? truth) => truth is { } known ? known : default(Cell);

    public static implicit operator Cell(Answer part) => new(part);

    public static implicit operator Cell(Parts parts) => new(parts);

    public static implicit operator Cell(Table table) => new(table);

    public static implicit operator Cell(Matrix matrix) => new(matrix);

    /// <summary>For a conditional whose other arm is no value.</summary>
    public static Cell If(bool condition, Cell value) => condition ? value : default;

    /// <summary>With ids in place of indices.</summary>
    public Cell Named(Holds kind, Subject? subject)
    {
        if (IsEmpty)
            return this;
        if (kind is Holds.Node or Holds.Edge)
            return subject!.IdOf(kind, Index);
        if (kind is Holds.Nodes or Holds.Edges)
            return Ids((int[])Value!, kind == Holds.Nodes ? Holds.Node : Holds.Edge, subject!);
        return this;
    }

    /// <summary>For people and for CSV. A list is spelt as a parameter takes it.</summary>
    public override string ToString() =>
        Value switch
        {
            string text => text,
            string[] texts => string.Join(',', texts.Select(AsListItem)),
            _ when IsNumber => Number.ToString(),
            _ when IsTruth => Index == 1 ? "true" : "false",
            _ => "",
        };

    private static string[] Ids(int[] indices, Holds kind, Subject subject) =>
        Array.ConvertAll(indices, index => subject.IdOf(kind, index));

    private static string AsListItem(string id)
    {
        bool needsQuotes = id.AsSpan().ContainsAny(",\"\r\n") || id.AsSpan().Trim().Length < id.Length;
        return needsQuotes ? CsvText.Quoted(id) : id;
    }
}

/// <summary>Parts of an answer, each made when it is asked for.</summary>
/// <param name="Count"><see cref="Endless"/> if the end is not known.</param>
/// <param name="At">Gives the part in a position.</param>
internal sealed record Parts(int Count, Func<int, Answer> At)
{
    public const int Endless = -1;

    public static Parts Of<T>(IReadOnlyList<T> items, Func<T, Answer> make) => new(items.Count, i => make(items[i]));
}

/// <summary>Rows of lengths, which may be found as they are read.</summary>
internal sealed record Matrix(int RowCount, int ColumnCount, Scale Scale, Func<IEnumerable<long[]>> Rows);

/// <summary>
/// Rows as they are shown, with ids. They may be made as they are read, and may be read more than once.
/// </summary>
internal sealed record Grid(string[] Columns, IEnumerable<Cell[]> Rows);
