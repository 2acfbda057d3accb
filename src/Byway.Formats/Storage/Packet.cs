using System.Buffers;
using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>Bytes are not what a <see cref="PacketWriter"/> wrote, or not of the expected kind.</summary>
internal sealed class DamagedPacketException(string message) : BywayException(message);

/// <summary>Bytes that travel to another process: a title, counted arrays, and a checksum.</summary>
internal sealed class PacketWriter
{
    private readonly ArrayBufferWriter<byte> _bytes = new();

    public PacketWriter(string title) => _bytes.Write(FirstLine(title));

    public static byte[] FirstLine(string title) => Encoding.UTF8.GetBytes($"byway {title}\n");

    public static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        uint sum = uint.MaxValue;
        while (bytes.Length >= sizeof(ulong))
        {
            sum = BitOperations.Crc32C(sum, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
            bytes = bytes[sizeof(ulong)..];
        }
        foreach (byte rest in bytes)
            sum = BitOperations.Crc32C(sum, rest);
        return sum;
    }

    public void Put<T>(T value)
        where T : unmanaged => _bytes.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));

    public void PutAll<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        if (_bytes.WrittenCount + ((long)values.Length * Unsafe.SizeOf<T>()) > Array.MaxLength - 16)
            throw new BywayException("The stored form would take more than 2 GB.");
        Put(values.Length);
        _bytes.Write(MemoryMarshal.AsBytes(values));
    }

    /// <summary>Writes whether a part follows, and returns that.</summary>
    public bool PutPresence([NotNullWhen(true)] object? part)
    {
        Put(part is not null);
        return part is not null;
    }

    public void PutLength(Length length)
    {
        Put(length.Digits);
        Put(length.Exponent);
    }

    public void PutText(string text) => PutAll<byte>(text.Encoded());

    public void PutOptionalText(string? text)
    {
        if (PutPresence(text))
            PutText(text);
    }

    public void PutTexts(TextList texts)
    {
        PutAll(texts.Starts);
        PutAll(texts.All);
    }

    public void PutTexts(IEnumerable<string> texts)
    {
        var list = new TextList();
        foreach (string text in texts)
            list.Add(text.Encoded());
        PutTexts(list);
    }

    public byte[] Finish()
    {
        Put(Checksum(_bytes.WrittenSpan));
        return _bytes.WrittenSpan.ToArray();
    }
}

/// <summary>Reads what <see cref="PacketWriter"/> wrote.</summary>
/// <remarks>Nothing that it gives may be used before <see cref="CheckSum"/> or <see cref="Finish"/> passes.</remarks>
internal ref struct PacketReader
{
    // Far beyond a double's, and within what a column of lengths can hold.
    private const int LargestExponent = short.MaxValue - 1;

    private readonly ReadOnlySpan<byte> _bytes;
    private readonly string _kind;
    private int _at;

    /// <param name="bytes">The packet, and perhaps more.</param>
    /// <param name="title">What it must start with.</param>
    /// <param name="kind">What messages call it.</param>
    public PacketReader(ReadOnlySpan<byte> bytes, string title, string kind)
    {
        _bytes = bytes;
        _kind = kind;
        _at = PacketWriter.FirstLine(title).Length;
        if (!HasTitle(bytes, title))
        {
            throw new DamagedPacketException(
                $"These bytes are no {kind} that Byway {Version} can read. A later version may have written them."
            );
        }
    }

    public readonly DamagedPacketException Damaged => new($"The {_kind} is cut short or damaged.");

    private static string Version => typeof(PacketReader).Assembly.GetName().Version!.ToString(3);

    public static bool HasTitle(ReadOnlySpan<byte> bytes, string title) =>
        bytes.StartsWith(PacketWriter.FirstLine(title));

    public readonly void Require([DoesNotReturnIf(false)] bool isSound)
    {
        if (!isSound)
            throw Damaged;
    }

    /// <summary>For bytes that hold one packet and no more: checks the sum before anything is read.</summary>
    public readonly void CheckSum() =>
        Require(PacketWriter.Checksum(_bytes[..^sizeof(uint)]) == MemoryMarshal.Read<uint>(_bytes[^sizeof(uint)..]));

    public T Get<T>()
        where T : unmanaged => MemoryMarshal.Read<T>(Take(Unsafe.SizeOf<T>()));

    public T[] GetAll<T>()
        where T : unmanaged
    {
        int count = Get<int>();
        var bytes = Take((long)count * Unsafe.SizeOf<T>());
        var values = LargeArray.ToFill<T>(count);
        bytes.CopyTo(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    /// <summary>An array that must have so many entries.</summary>
    public T[] GetAll<T>(int count)
        where T : unmanaged
    {
        var values = GetAll<T>();
        Require(values.Length == count);
        return values;
    }

    /// <summary>A number from 0 up to, but not including, the limit.</summary>
    public int GetIndex(int limit)
    {
        int index = Get<int>();
        Require((uint)index < (uint)limit);
        return index;
    }

    /// <summary>Numbers from <paramref name="least"/> up to, but not including, the limit.</summary>
    public int[] GetIndices(int limit, int least = 0)
    {
        int[] indices = GetAll<int>();
        Require(indices.Length == 0 || (least < limit && !indices.ContainsAnyExceptInRange(least, limit - 1)));
        return indices;
    }

    /// <summary>The number of the parts that follow, of which each takes at least a byte.</summary>
    public int GetCount() => GetIndex(_bytes.Length - _at);

    public bool GetFlag()
    {
        byte flag = Get<byte>();
        Require(flag <= 1);
        return flag == 1;
    }

    public T GetChoice<T>()
        where T : unmanaged, Enum
    {
        var choice = Get<T>();
        Require(Enum.IsDefined(choice));
        return choice;
    }

    public Length GetLength()
    {
        long digits = Get<long>();
        return LengthOf(digits, Get<int>());
    }

    public readonly Length LengthOf(long digits, int exponent)
    {
        if (exponent == Length.Infinite.Exponent)
            return Length.Infinite;
        Require(exponent is >= -LargestExponent and <= LargestExponent);
        return new Length(digits, exponent);
    }

    public string GetText() => Take(Get<int>()).Decoded();

    public string? GetOptionalText() => GetFlag() ? GetText() : null;

    public TextList GetTexts()
    {
        int[] starts = GetAll<int>();
        byte[] bytes = GetAll<byte>();
        Require(Offsets.AreSound(starts, bytes.Length));
        return new TextList(bytes, starts);
    }

    public string[] GetStrings()
    {
        var texts = GetTexts();
        return [.. Enumerable.Range(0, texts.Count).Select(index => texts[index].Decoded())];
    }

    /// <summary>Checks the sum, and returns the bytes that follow the packet.</summary>
    public ReadOnlySpan<byte> Finish()
    {
        uint sum = PacketWriter.Checksum(_bytes[.._at]);
        Require(sum == Get<uint>());
        return _bytes[_at..];
    }

    private ReadOnlySpan<byte> Take(long count)
    {
        Require(count >= 0 && count <= _bytes.Length - _at);
        var taken = _bytes.Slice(_at, (int)count);
        _at += (int)count;
        return taken;
    }
}
