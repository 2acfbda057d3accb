namespace Byway.Formats;

/// <summary>
/// The sizes that a header announces. They are checked before anything is allocated, and never trusted.
/// </summary>
internal static class Counts
{
    public static int Nodes(LineReader lines, ReadOnlySpan<byte> word) => Read(lines, word, "nodes", Graph.MaxNodes);

    public static int Edges(LineReader lines, ReadOnlySpan<byte> word) => Read(lines, word, "edges", Graph.MaxEdges);

    /// <summary>How many edges to make room for: as announced, unless the file may be too short to hold them.</summary>
    public static int Room(Input input, int announced) => (int)Math.Min(announced, input.Size / 4 ?? 4 << 20);

    public static void CheckEdges(Input input, long announced, long found, string what = "edges")
    {
        if (found == announced)
            return;
        string hint = found < announced ? ". Was it cut short?" : "";
        throw input.Error($"the header announces {announced} {what}, but the file has {found}{hint}");
    }

    private static int Read(LineReader lines, ReadOnlySpan<byte> word, string what, int limit)
    {
        if (!word.TryCount(out long count))
            throw lines.Error($"{word.Quoted()} is not a number of {what}");
        if (count > limit)
            throw lines.Error($"{word.Quoted()} {what} are more than the limit of {limit}");
        return (int)count;
    }
}
