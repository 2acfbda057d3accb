namespace Byway.Replacements.Ranking;

/// <summary>A random order that depends on a seed alone, which <see cref="Random"/> does not promise.</summary>
internal static class Shuffle
{
    /// <param name="nodes">Distinct.</param>
    /// <param name="seed">Chooses the order.</param>
    /// <param name="stream">Different streams of one seed are independent.</param>
    public static int[] Of(IEnumerable<int> nodes, long seed, int stream)
    {
        int[] shuffled = [.. nodes];
        ulong offset = Mix(Mix((ulong)seed) + (ulong)stream);
        Array.Sort(Array.ConvertAll(shuffled, node => Mix(offset + (ulong)node)), shuffled);
        return shuffled;
    }

    /// <summary>The value at this step of SplitMix64 (Steele, Lea and Flood). No two steps give the same.</summary>
    private static ulong Mix(ulong step)
    {
        ulong bits = (step + 1) * 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
