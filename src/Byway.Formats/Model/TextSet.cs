using System.Numerics;
using System.Runtime.InteropServices;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>Distinct UTF-8 texts, numbered in order of arrival.</summary>
/// <param name="expected">How many texts that are not small numbers to make room for.</param>
internal sealed class TextSet(int expected = 0)
{
    // A number is indexed by value if it is below so many times the count.
    private const int Sparseness = 8;

    // Unknown to the file's author, so no file can be made to collide. Nothing that is reported depends on it.
    private static readonly ulong Seed = (ulong)Random.Shared.NextInt64() | 1;

    private readonly TextList _texts = new();

    // For texts that are known to differ, a second set that finds them. It is made when one is first looked for.
    private readonly Lazy<TextSet>? _index;

    // Open addressing. A slot holds a text's hash in its upper half and its number plus one in the lower; 0 is free.
    private ulong[] _slots = LargeArray.Filled(
        (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(2L * expected, 16, 1 << 30)),
        0UL
    );
    private int _hashed;

    // Most ids are small numbers. Indexed by value, a lookup touches memory once where hashing does three times. Number
    // plus one, or 0.
    private int[] _byValue = [];

    /// <summary>Keeps texts that all differ. No more may be added.</summary>
    public TextSet(TextList distinct)
        : this()
    {
        _texts = distinct;
        _index = new(() =>
        {
            var index = new TextSet(distinct.Count);
            for (int text = 0; text < distinct.Count; text++)
                index.Add(distinct[text]);
            return index;
        });
    }

    public int Count => _texts.Count;

    /// <summary>In order. Only read it.</summary>
    public TextList Texts => _texts;

    public ReadOnlySpan<byte> this[int index] => _texts[index];

    /// <summary>The text's number, or -1.</summary>
    public int IndexOf(ReadOnlySpan<byte> text)
    {
        if (_index is not null)
            return _index.Value.IndexOf(text);
        return ValueOf(text) is var value && value < _byValue.Length && _byValue[value] != 0
            ? _byValue[value] - 1
            : (int)_slots[SlotOf(text, Hash(text))] - 1;
    }

    /// <summary>The text's number, which is <see cref="Count"/> before the call if the text is new.</summary>
    public int Add(ReadOnlySpan<byte> text)
    {
        uint value = ValueOf(text);
        if (value >= _byValue.Length)
        {
            if (value >= Math.Min(int.MaxValue / 2, 1024 + (Sparseness * (long)Count)))
                return AddHashed(text);
            int[] larger = LargeArray.Filled((int)BitOperations.RoundUpToPowerOf2(value + 1), 0);
            _byValue.CopyTo(larger, 0);
            _byValue = larger;
        }
        ref int entry = ref _byValue[value];
        // It may have been hashed while the array was shorter.
        if (entry == 0 && (_hashed == 0 || (entry = (int)_slots[SlotOf(text, Hash(text))]) == 0))
        {
            _texts.Add(text);
            entry = Count;
        }
        return entry - 1;
    }

    /// <summary>The value of a whole number of up to nine digits with no leading zero; otherwise the largest.</summary>
    private static uint ValueOf(ReadOnlySpan<byte> text)
    {
        if (text.Length is 0 or > 9 || (text[0] == '0' && text.Length > 1))
            return uint.MaxValue;
        uint value = 0;
        foreach (byte character in text)
        {
            uint digit = (uint)(character - '0');
            if (digit > 9)
                return uint.MaxValue;
            value = (10 * value) + digit;
        }
        return value;
    }

    private static uint Hash(ReadOnlySpan<byte> text)
    {
        ulong hash = Seed + (ulong)text.Length;
        ulong tail = 0;
        while (text.Length >= sizeof(ulong))
        {
            hash = Mix(hash ^ MemoryMarshal.Read<ulong>(text));
            text = text[sizeof(ulong)..];
        }
        foreach (byte character in text)
            tail = (tail << 8) | character;
        return (uint)Mix(Mix(hash ^ (tail << 8)));
    }

    private static ulong Mix(ulong value) => Math.BigMul(value, 0x9E3779B97F4A7C15, out ulong low) ^ low;

    private int AddHashed(ReadOnlySpan<byte> text)
    {
        uint hash = Hash(text);
        ref ulong slot = ref _slots[SlotOf(text, hash)];
        if (slot != 0)
            return (int)slot - 1;
        _texts.Add(text);
        slot = ((ulong)hash << 32) | (uint)Count;
        if (2L * ++_hashed > _slots.Length && _slots.Length < 1 << 30)
            Grow();
        return Count - 1;
    }

    private int SlotOf(ReadOnlySpan<byte> text, uint hash)
    {
        int mask = _slots.Length - 1;
        int at = (int)hash & mask;
        while (true)
        {
            ulong slot = _slots[at];
            if (slot == 0 || (slot >> 32 == hash && _texts[(int)slot - 1].SequenceEqual(text)))
                return at;
            at = (at + 1) & mask;
        }
    }

    private void Grow()
    {
        var larger = LargeArray.Filled(2 * _slots.Length, 0UL);
        int mask = larger.Length - 1;
        foreach (ulong slot in _slots)
        {
            if (slot == 0)
                continue;
            int at = (int)(slot >> 32) & mask;
            while (larger[at] != 0)
                at = (at + 1) & mask;
            larger[at] = slot;
        }
        _slots = larger;
    }
}
