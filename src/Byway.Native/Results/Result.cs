using System.Buffers;
using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using Byway.Questions;

namespace Byway.Native;

/// <summary>The type constants of byway.h.</summary>
internal enum FieldType
{
    Int32 = 1,
    Int64,
    Float,
    Double,
    Text,
    Bytes,
    List,
}

/// <summary>What a byway_result stands for: an answer, whose fields are read as arrays.</summary>
internal sealed unsafe class Result(Answer answer)
{
    private static readonly Request NoRequest = new(DevicesQuestion.Question);

    // Callers ask for the size first, so texts and bytes are kept until they are fetched.
    private ConcurrentDictionary<(string Name, string Form), byte[]>? _sized;

    public Answer Answer => answer;

    /// <summary>For fields that answer no question.</summary>
    public static Answer Blank() => new(NoRequest);

    public static FieldType TypeOf(Column column) =>
        column switch
        {
            { HoldsIndices: true } => FieldType.Int32,
            { HoldsNumbers: true } => FieldType.Double,
            { HoldsParts: true } => FieldType.List,
            { Holds: Holds.Bytes } => FieldType.Bytes,
            _ => FieldType.Text,
        };

    /// <summary>One of the answer's fields, or of those that every result has.</summary>
    public Column Field(string name) =>
        name switch
        {
            "outcome" => Single(name, Holds.Count, () => (int)answer.Outcome),
            "fields" => Single(name, Holds.Texts, () => FieldNames()),
            "summary" => Single(name, Holds.Text, () => answer.Summary()),
            "notes" => Single(name, Holds.Texts, () => answer.Notes.ToArray()),
            ['.', ..] => Single(name, Holds.Bytes, () => Written(name)),
            _ => answer[name],
        };

    public Column Field(string name, FieldType type)
    {
        var column = Field(name);
        return TypeOf(column) == type ? column : throw WrongType(column);
    }

    /// <summary>See byway_result_use_names.</summary>
    public void UseNames(Formats.Network network)
    {
        var subject =
            answer.Request.Subject as NetworkSubject
            ?? throw new CallException(Status.Argument, "The result is not about one graph.");
        subject.UseNames(network);
        _sized?.Clear();
    }

    public int CountOf(string name) =>
        Field(name) is { Holds: not Holds.Bytes } column ? column.Count : Bytes(name).Length;

    public void ReadBytes(string name, byte* buffer, long capacity, long* count) =>
        Deliver((name, nameof(Bytes)), Bytes(name), buffer, capacity, count);

    /// <param name="name">The field's.</param>
    /// <param name="asIds">True for the ids of nodes and edges, in place of the digits of their indices.</param>
    /// <param name="buffer">See byway_read_text.</param>
    /// <param name="capacity">Of the buffer.</param>
    /// <param name="count">Gets the capacity that is needed.</param>
    public void ReadText(string name, bool asIds, byte* buffer, long capacity, long* count)
    {
        var column = Field(name);
        if (TypeOf(column) is FieldType.List or FieldType.Bytes)
            throw WrongType(column);
        var key = (name, asIds ? "ids" : "text");
        byte[] text = Kept(key, () =>
            asIds ? Joined(column.ToTexts()) : Joined(column.Values.Select(cell => TextOf(column, cell)))
        );
        Deliver(key, text, buffer, capacity, count);
    }

    private static string TextOf(Column column, Cell cell)
    {
        if (column.HoldsIndices)
            return cell.Index.ToString(CultureInfo.InvariantCulture);
        return column.HoldsNumbers && cell.IsEmpty ? "nan" : cell.ToString();
    }

    /// <summary>The texts, each ended by a zero.</summary>
    private static byte[] Joined(IEnumerable<string?> texts)
    {
        var joined = new ArrayBufferWriter<byte>();
        foreach (string? text in texts)
        {
            // A zero inside a text would shift all later ones.
            Encoding.UTF8.GetBytes(text?.Replace('\0', '\uFFFD'), joined);
            joined.Write("\0"u8);
        }
        return joined.WrittenSpan.ToArray();
    }

    private static SingleField Single(string name, Holds holds, Func<Cell> value) =>
        new(name, holds, subject: null, value);

    private static CallException WrongType(Column column) =>
        new(
            Status.Argument,
            $"The field \"{column.Name}\" is of type BYWAY_{TypeOf(column).ToString().ToUpperInvariant()}."
        );

    /// <summary>
    /// That there are only these two tells a caller that the time ran out before there was any answer.
    /// </summary>
    private string[] FieldNames() =>
        answer is { IsEmpty: true, Outcome: Outcome.TimeLimit }
            ? ["outcome", "fields"]
            : ["outcome", "fields", .. answer.Fields];

    private byte[] Written(string extension)
    {
        using var stream = new MemoryStream();
        answer.Write(extension, stream);
        return stream.ToArray();
    }

    private byte[] Bytes(string name) =>
        Kept((name, nameof(Bytes)), () => (byte[])Field(name, FieldType.Bytes).CellAt(0).Value!);

    private byte[] Kept((string, string) key, Func<byte[]> make) =>
        LazyInitializer.EnsureInitialized(ref _sized, () => new(1, 1)).GetOrAdd(key, _ => make());

    private void Deliver((string, string) key, byte[] bytes, byte* buffer, long capacity, long* count)
    {
        Caller.Deliver(bytes.Length, buffer, capacity, count, room =>
        {
            bytes.CopyTo(room);
            _sized!.TryRemove(key, out _);
        });
    }
}
