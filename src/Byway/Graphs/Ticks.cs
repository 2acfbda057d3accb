namespace Byway.Graphs;

/// <summary>Limits of the engine's one number type: a <see cref="long"/> count of ticks.</summary>
internal static class Ticks
{
    /// <summary>
    /// The absolute weights of a graph add up to less than this, so a route plus a detour cannot overflow.
    /// </summary>
    public const long MaxTotal = 1L << 60;

    /// <summary>Above every finite sum, and small enough that two of them can be added.</summary>
    public const long Infinite = long.MaxValue / 2;

    /// <summary>A sum in which infinity stays infinite. Finite terms must be too small to reach it.</summary>
    public static long Add(long a, long b) => a >= Infinite || b >= Infinite ? Infinite : a + b;
}
