using System.Runtime.InteropServices;

namespace Byway.Formats;

/// <summary>Distinct UTF-8 texts, numbered in order of arrival.</summary>
internal sealed class TextSet
{
    // Unknown to the file's author, so no file can be made to collide. Nothing that is reported depends on it.
    private static readonly ulong Seed = (ulong)Random.Shared.NextInt64() | 1;

    private readonly TextList _texts = new();

    // Open addressing. A slot holds a text's hash in its upper half and its number plus one in the lower; 0 is free.
    private ulong[] _slots = new ulong[16];

    public int Count => _texts.Count;

    public ReadOnlySpan<byte> this[int index] => _texts[index];

    /// <summary>The text's number, or -1.</summary>
    public int IndexOf(ReadOnlySpan<byte> text) => (int)_slots[SlotOf(text, Hash(text))] - 1;

    /// <summary>The text's number, which is <see cref="Count"/> before the call if the text is new.</summary>
    public int Add(ReadOnlySpan<byte> text)
    {
        uint hash = Hash(text);
        ref ulong slot = ref _slots[SlotOf(text, hash)];
        if (slot != 0)
            return (int)slot - 1;
        _texts.Add(text);
        slot = ((ulong)hash << 32) | (uint)Count;
        if (2L * Count > _slots.Length && _slots.Length < 1 << 30)
            Grow();
        return Count - 1;
    }

    private static uint Hash(ReadOnlySpan<byte> text)
    {
        ulong hash = Seed + (ulong)text.Length, tail = 0;
        for (; text.Length >= sizeof(ulong); text = text[sizeof(ulong)..])
            hash = Mix(hash ^ MemoryMarshal.Read<ulong>(text));
        foreach (byte character in text)
            tail = (tail << 8) | character;
        return (uint)Mix(Mix(hash ^ (tail << 8)));
    }

    private static ulong Mix(ulong value) => Math.BigMul(value, 0x9E3779B97F4A7C15, out ulong low) ^ low;

    private int SlotOf(ReadOnlySpan<byte> text, uint hash)
    {
        int mask = _slots.Length - 1;
        for (int at = (int)hash & mask; ; at = (at + 1) & mask)
        {
            ulong slot = _slots[at];
            if (slot == 0 || (slot >> 32 == hash && _texts[(int)slot - 1].SequenceEqual(text)))
                return at;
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
