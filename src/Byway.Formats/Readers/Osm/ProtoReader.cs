using System.Runtime.CompilerServices;

namespace Byway.Formats;

/// <summary>
/// Reads a Protocol Buffers message, or a packed list of numbers, in place. Damage is an
/// <see cref="InvalidDataException"/>.
/// </summary>
internal ref struct ProtoReader(ReadOnlySpan<byte> bytes)
{
    private const int Varint = 0;
    private const int Fixed64 = 1;
    private const int Delimited = 2;
    private const int Fixed32 = 5;

    private readonly ReadOnlySpan<byte> _bytes = bytes;
    private int _at;
    private long _number;
    private bool _isDelimited;

    public readonly bool AtEnd => _at == _bytes.Length;

    /// <summary>The current field's number.</summary>
    public long Field { get; private set; }

    /// <summary>The current field as a number.</summary>
    public readonly long Number => _isDelimited ? throw Damage("a field that should be a number is not") : _number;

    /// <summary>The current field as a number with its sign in the lowest bit.</summary>
    public readonly long Signed => Unfolded(Number);

    /// <summary>The current field as a text, a message or a packed list.</summary>
    public readonly ReadOnlySpan<byte> Bytes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _isDelimited ? _bytes.Slice(_at - (int)_number, (int)_number) : throw NoList();
    }

    /// <summary>Where <see cref="Bytes"/> lie in the message.</summary>
    public readonly Range Place => _isDelimited ? (_at - (int)_number).._at : throw NoList();

    public static InvalidDataException Damage(string cause) => new(cause);

    /// <summary>Moves to the next field.</summary>
    public bool Next()
    {
        if (AtEnd)
            return false;
        long key = NextNumber();
        long type = key & 7;
        Field = key >>> 3;
        _isDelimited = type == Delimited;
        _number = type is Varint or Delimited ? NextNumber() : 0;
        long size = type switch
        {
            Varint => 0,
            Delimited => _number,
            Fixed64 => 8,
            Fixed32 => 4,
            _ => throw Damage("a field is of no known kind"),
        };
        _at +=
            (ulong)size <= (ulong)(_bytes.Length - _at)
                ? (int)size
                : throw Damage("a field is longer than what holds it");
        return true;
    }

    /// <summary>The next number of a packed list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long NextNumber()
    {
        if ((uint)_at < (uint)_bytes.Length && _bytes[_at] is < 0x80 and byte only)
        {
            _at++;
            return only;
        }
        var bytes = _bytes.Length;
        var at = _at;
        long value = 0;
        for (int shift = 0; shift < 64 && at < bytes; shift += 7)
        {
            byte part = _bytes[at++];
            value |= (long)(part & 0x7F) << shift;
            if (part < 0x80)
            {
                _at = at;
                return value;
            }
        }
        throw Damage("a number is missing or has no end");
    }

    /// <summary>The next number of a packed list of signed ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long NextSigned() => Unfolded(NextNumber());

    private static InvalidDataException NoList() => Damage("a field that should be a list is not");

    private static long Unfolded(long value) => (value >>> 1) ^ -(value & 1);
}
