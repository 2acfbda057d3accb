using System.Buffers;
using System.Text;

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

/// <summary>Writes every element of the span, which is the caller's own memory.</summary>
internal delegate void Filler<T>(Span<T> room);

/// <summary>One named array of a <see cref="Result"/>. It holds a way to its values, and seldom the values.</summary>
/// <param name="type">What the caller is told.</param>
/// <param name="count">-1 for a list whose end is not known.</param>
/// <param name="textOf">Each element as text; null if there is no such form.</param>
internal class Field(FieldType type, int count, Func<int, string?>? textOf)
{
    public FieldType Type => type;

    public int Count => count;

    /// <summary>The texts, each ended by a zero. They are kept, because callers ask for the size first.</summary>
    public byte[]? Text => textOf is null ? null : field ??= Join(textOf);

    private byte[] Join(Func<int, string?> text)
    {
        var joined = new ArrayBufferWriter<byte>();
        for (int i = 0; i < count; i++)
        {
            // A zero inside a text would shift all later ones.
            Encoding.UTF8.GetBytes(text(i)?.Replace('\0', '\uFFFD'), joined);
            joined.Write("\0"u8);
        }
        return joined.WrittenSpan.ToArray();
    }
}

internal sealed class ArrayField<T>(FieldType type, int count, Filler<T> fill, Func<int, string?>? textOf = null) : Field(type, count, textOf)
{
    public Filler<T> Fill => fill;
}

internal sealed class ListField(int count, Func<int, Result> item) : Field(FieldType.List, count, null)
{
    public const int Endless = -1;

    public Result this[long index] => index >= 0 && index < (Count == Endless ? int.MaxValue : Count)
        ? item((int)index)
        : throw new CallException(Status.Range, $"There is no item {index}: the list has {(Count == Endless ? "its" : Count)} items, numbered from 0.");
}
