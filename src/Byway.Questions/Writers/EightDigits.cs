using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Byway.Questions;

/// <summary>
/// Spells a small whole number without a branch on its length, which in a table changes all the time.
/// </summary>
internal static class EightDigits
{
    public const uint Limit = 100_000_000;

    /// <summary>Writes eight bytes, and returns how many of them count.</summary>
    /// <remarks>
    /// The number is halved into two, four and then eight fields of one word, the first digit lowest.
    /// Each step divides all its fields at once, by a multiplication that is exact in their range.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(uint number, Span<byte> room)
    {
        ulong fours = (number / 10_000) | ((ulong)(number % 10_000) << 32);
        ulong hundreds = ((fours * 10_486) >> 20) & 0x0000_007F_0000_007F;
        ulong twos = hundreds | ((fours - (100 * hundreds)) << 16);
        ulong tens = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
        ulong digits = tens | ((twos - (10 * tens)) << 8);

        // The last digit counts even if it is zero.
        int leadingZeros = BitOperations.TrailingZeroCount(digits | (1UL << 56)) / 8;
        BinaryPrimitives.WriteUInt64LittleEndian(room, (digits | 0x3030_3030_3030_3030) >> (8 * leadingZeros));
        return 8 - leadingZeros;
    }
}
