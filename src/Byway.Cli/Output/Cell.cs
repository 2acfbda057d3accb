using Byway.Formats;

namespace Byway.Cli;

internal enum CellKind
{
    Empty,
    Text,
    Number,
    Truth,

    /// <summary>A list of ids.</summary>
    List,
}

/// <summary>One value of an answer, which each format spells in its own way.</summary>
internal readonly struct Cell
{
    private readonly object? _value;

    private Cell(CellKind kind, object? value, Length number) => (Kind, _value, Number) = (kind, value, number);

    public CellKind Kind { get; }

    /// <summary>The value of a number; 1 or 0 for a truth.</summary>
    public Length Number { get; }

    public string Text => (string)_value!;

    public string[] Items => (string[])_value!;

    public static implicit operator Cell(string? text) => text is null ? default : new(CellKind.Text, text, default);

    public static implicit operator Cell(string[] items) => new(CellKind.List, items, default);

    public static implicit operator Cell(Length number) => new(CellKind.Number, null, number);

    public static implicit operator Cell(Length? number) => number is { } known ? known : default(Cell);

    public static implicit operator Cell(long number) => (Length)number;

    public static implicit operator Cell(double number) => (Length)number;

    public static implicit operator Cell(bool truth) => new(CellKind.Truth, null, truth ? 1 : 0);

    /// <summary>For people and for CSV. A list is spelt as an option takes it.</summary>
    public override string ToString() => Kind switch
    {
        CellKind.Text => Text,
        CellKind.Number => Number.ToString(),
        CellKind.Truth => Number == 1 ? "true" : "false",
        CellKind.List => string.Join(',', Items.Select(AsListItem)),
        _ => "",
    };

    private static string AsListItem(string id)
    {
        bool needsQuotes = id.AsSpan().ContainsAny(",\"\r\n") || id.AsSpan().Trim().Length < id.Length;
        return needsQuotes ? CsvText.Quoted(id) : id;
    }
}

/// <summary>Named columns and their rows. The rows may be made as they are read, and may be read more than once.</summary>
internal sealed record Table(string[] Columns, IEnumerable<Cell[]> Rows);
