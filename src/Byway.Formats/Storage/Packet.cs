using System.Buffers;
using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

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
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
            sum = BitOperations.Crc32C(sum, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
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

    public byte[] Finish()
    {
        Put(Checksum(_bytes.WrittenSpan));
        return _bytes.WrittenSpan.ToArray();
    }
}

/// <summary>Reads what <see cref="PacketWriter"/> wrote. Nothing that it gives may be used before <see cref="Finish"/> has passed.</summary>
internal ref struct PacketReader
{
    private readonly ReadOnlySpan<byte> _bytes;
    private readonly string _kind;
    private int _at;

    /// <param name="bytes">The packet, and perhaps more.</param>
    /// <param name="title">What it must start with.</param>
    /// <param name="kind">What messages call it.</param>
    public PacketReader(ReadOnlySpan<byte> bytes, string title, string kind)
    {
        byte[] firstLine = PacketWriter.FirstLine(title);
        _bytes = bytes;
        _kind = kind;
        _at = firstLine.Length;
        if (!bytes.StartsWith(firstLine))
            throw new DamagedPacketException($"These bytes are no {kind} that Byway {Version} can read.");
    }

    private static string Version => typeof(PacketReader).Assembly.GetName().Version!.ToString(3);

    public readonly DamagedPacketException Damaged => new($"The {_kind} is cut short or damaged.");

    public T Get<T>()
        where T : unmanaged => MemoryMarshal.Read<T>(Take(Unsafe.SizeOf<T>()));

    public T[] GetAll<T>()
        where T : unmanaged
    {
        int count = Get<int>();
        var bytes = Take((long)count * Unsafe.SizeOf<T>());
        var values = LargeArray.Uninitialized<T>(count);
        bytes.CopyTo(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    /// <summary>Checks the sum, and returns the bytes that follow the packet.</summary>
    public ReadOnlySpan<byte> Finish() =>
        PacketWriter.Checksum(_bytes[.._at]) == Get<uint>() ? _bytes[_at..] : throw Damaged;

    private ReadOnlySpan<byte> Take(long count)
    {
        if (count < 0 || count > _bytes.Length - _at)
            throw Damaged;
        _at += (int)count;
        return _bytes[(_at - (int)count).._at];
    }
}
