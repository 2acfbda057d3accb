using System.Buffers.Text;
using System.Text;

namespace Byway.Gis;

/// <summary>What a file says that a field holds.</summary>
internal enum FieldType : byte
{
    Text,
    Integer,
    Real,

    /// <summary><c>true</c> or <c>false</c>.</summary>
    Boolean,

    /// <summary>In the form of ISO 8601, as is <see cref="DateTime"/>.</summary>
    Date,
    DateTime,
}

/// <summary>A field's values as UTF-8 text. An empty one is no value.</summary>
internal interface ICells
{
    ReadOnlySpan<byte> this[int row] { get; }

    /// <summary>Rows come in rising order. False if the row has a value already, which it keeps.</summary>
    bool Set(int row, ReadOnlySpan<byte> value);
}

/// <summary>One attribute of a layer's features.</summary>
internal sealed class LayerField(string name, FieldType type, ICells cells)
{
    private const int LongestNumber = 32;

    public string Name => name;

    public FieldType Type { get; set; } = type;

    public ICells Cells => cells;

    public void SetText(int feature, string? text) => cells.Set(feature, Encoding.UTF8.GetBytes(text ?? ""));

    public void SetBoolean(int feature, bool truth) => cells.Set(feature, truth ? "true"u8 : "false"u8);

    public void SetInteger(int feature, long number)
    {
        Span<byte> text = stackalloc byte[LongestNumber];
        _ = Utf8Formatter.TryFormat(number, text, out int length);
        cells.Set(feature, text[..length]);
    }

    public void SetReal(int feature, double number)
    {
        Span<byte> text = stackalloc byte[LongestNumber];
        if (double.IsInfinity(number))
            cells.Set(feature, number > 0 ? "inf"u8 : "-inf"u8);
        else if (!double.IsNaN(number) && Utf8Formatter.TryFormat(number, text, out int length))
            cells.Set(feature, text[..length]);
    }

    /// <summary>For a format that types each value: makes the field's type one that holds this kind too.</summary>
    public void Admit(FieldType kind)
    {
        if (kind == Type)
            return;
        bool areNumbers = kind is FieldType.Integer or FieldType.Real && Type is FieldType.Integer or FieldType.Real;
        Type = areNumbers ? FieldType.Real : FieldType.Text;
    }

    /// <summary>Null where there is no value.</summary>
    public string? Text(int feature) =>
        cells[feature] is { IsEmpty: false } text ? Encoding.UTF8.GetString(text) : null;

    /// <inheritdoc cref="Text"/>
    public bool? Boolean(int feature) => cells[feature] is { IsEmpty: false } text ? text[0] == 't' : null;

    /// <inheritdoc cref="Text"/>
    public long? Integer(int feature) => long.TryParse(cells[feature], out long number) ? number : null;

    /// <inheritdoc cref="Text"/>
    public double? Real(int feature) =>
        cells[feature] switch
        {
            [(byte)'i', ..] => double.PositiveInfinity,
            [(byte)'-', (byte)'i', ..] => double.NegativeInfinity,
            var text => Utf8Parser.TryParse(text, out double number, out _) ? number : null,
        };
}

/// <summary>Features with their shapes and attributes, as they are read from a file or written to one.</summary>
/// <param name="newCells">Makes the storage of a field, given its name.</param>
/// <param name="newKeys">The same for the keys, if that differs.</param>
internal sealed class Layer(Func<string, ICells> newCells, Func<string, ICells>? newKeys = null)
{
    private readonly List<LayerField> _fields = [];

    /// <summary>Null in a format that holds only one layer.</summary>
    public string? Name { get; set; }

    /// <summary>Null if the file does not say.</summary>
    public CoordinateSystem? System { get; set; }

    public Shapes Shapes { get; } = new();

    public IReadOnlyList<LayerField> Fields => _fields;

    /// <summary>The ids that the format itself gives to features, apart from their attributes; or null.</summary>
    public LayerField? Keys { get; private set; }

    /// <summary>Whole sentences: what was assumed or left out.</summary>
    public List<string> Notes { get; } = [];

    public int Count => Shapes.Count;

    public LayerField AddField(string name, FieldType type) => Add(new LayerField(name, type, newCells(name)));

    public LayerField Add(LayerField field)
    {
        _fields.Add(field);
        return field;
    }

    /// <summary>Gives the layer its <see cref="Keys"/>, unless it has them.</summary>
    public LayerField AddKeys(string name, FieldType type) =>
        Keys ??= new LayerField(name, type, (newKeys ?? newCells)(name));

    /// <summary>The name, with a number if a field has it in any letter case.</summary>
    public string FreeName(string name)
    {
        string free = name;
        for (int copy = 2; _fields.Exists(field => field.Name.Equals(free, StringComparison.OrdinalIgnoreCase)); copy++)
            free = $"{name}_{copy}";
        return free;
    }

    /// <summary>Notes the fields that cannot be kept, if there are any.</summary>
    public void LeaveOut(IReadOnlyCollection<string> names)
    {
        if (names.Count > 0)
            Notes.Add($"These columns hold neither text nor numbers, and were left out: {string.Join(", ", names)}.");
    }
}
