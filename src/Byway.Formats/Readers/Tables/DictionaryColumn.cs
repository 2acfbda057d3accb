namespace Byway.Formats;

/// <summary>
/// The third column of NetworkX's edge lists, <c>{'weight': 3, 'name': 'A1'}</c>, as columns of its own.
/// </summary>
internal static class DictionaryColumn
{
    public static void Expand(NetworkData data)
    {
        if (data.Columns.Find("weight") is not TextColumn cells || cells[0] is not [(byte)'{', .., (byte)'}'])
            return;
        data.Columns.Remove(cells);
        for (int row = 0; row < data.RowCount; row++)
        {
            if (cells[row] is not [(byte)'{', .. var entries, (byte)'}'])
                throw Malformed(row);
            while (!entries.Trimmed().IsEmpty)
            {
                var key = TakeUntil(ref entries, ':');
                var value = TakeUntil(ref entries, ',');
                if (key.IsEmpty || value.IsEmpty || !data.Columns.Text(Bare(key).Decoded()).Set(row, Bare(value)))
                    throw Malformed(row);
            }
        }

        NetworkFormatException Malformed(int row) =>
            new(data.Locate(row), $"{cells[row].Quoted()} is not a dictionary like {{'weight': 3}}");
    }

    /// <summary>The text before the first mark that stands outside quotes and brackets.</summary>
    private static ReadOnlySpan<byte> TakeUntil(scoped ref ReadOnlySpan<byte> text, char mark)
    {
        int at = 0;
        for (int depth = 0, quote = 0; at < text.Length; at++)
        {
            byte character = text[at];
            if (character == mark && depth <= 0 && quote == 0)
                break;
            if (quote != 0)
            {
                if (character == quote)
                    quote = 0;
                else if (character == '\\' && at + 1 < text.Length)
                    at++;
            }
            else if (character is (byte)'\'' or (byte)'"')
            {
                quote = character;
            }
            else if ("([{"u8.Contains(character))
            {
                depth++;
            }
            else if (")]}"u8.Contains(character))
            {
                depth--;
            }
        }
        var taken = text[..at].Trimmed();
        text = text[Math.Min(at + 1, text.Length)..];
        return taken;
    }

    private static ReadOnlySpan<byte> Bare(ReadOnlySpan<byte> value)
    {
        if (value is [(byte)'\'', .., (byte)'\''] or [(byte)'"', .., (byte)'"'])
            return value[1..^1];

        // NumPy prints its numbers as np.float64(1.5).
        if (!value.StartsWith("np."u8) || value[^1] != ')')
            return value;
        int open = value.IndexOf((byte)'(');
        return open > 0 ? value[(open + 1)..^1] : value;
    }
}
