using System.Runtime.CompilerServices;

namespace Byway.Formats;

/// <summary>The words of one line, separated by spaces or tabs.</summary>
internal ref struct WordReader(ReadOnlySpan<byte> line)
{
    private ReadOnlySpan<byte> _rest = line;

    public readonly ReadOnlySpan<byte> Rest => _rest.Trimmed();

    /// <summary>Empty once the line has ended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Next()
    {
        var rest = _rest;
        int start = 0;
        while (start < rest.Length && rest[start] <= ' ')
            start++;
        int end = start;
        while (end < rest.Length && rest[end] > ' ')
            end++;
        _rest = rest[end..];
        return rest[start..end];
    }

    public bool TryNext(out ReadOnlySpan<byte> word)
    {
        word = Next();
        return !word.IsEmpty;
    }
}
