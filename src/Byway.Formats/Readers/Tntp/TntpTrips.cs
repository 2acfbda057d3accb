using Byway.Graphs;

namespace Byway.Formats;

/// <summary>A TNTP trips file: after each line <c>Origin 1</c>, entries <c>DESTINATION : TRIPS;</c>.</summary>
internal static class TntpTrips
{
    public static bool Recognises(Input input)
    {
        var words = new WordReader(input.FirstLine("<~"u8));
        return words.Next().Is("origin") && words.Rest.TryCount(out _);
    }

    public static void Read(Input input, DemandFile file)
    {
        var lines = input.Lines;
        var metadata = new TntpMetadata();
        byte[] origin = [];
        double total = 0;
        while (lines.TryReadContent("~"u8, out var line))
        {
            var words = new WordReader(line);
            if (metadata.TryAdd(line, lines))
                continue;
            if (words.Next().Is("origin"))
            {
                origin = words.Rest.ToArray();
                continue;
            }
            foreach (var range in line.Split((byte)';'))
            {
                var entry = line[range].Trimmed();
                if (entry.IsEmpty)
                    continue;
                int colon = entry.IndexOf((byte)':');
                if (colon <= 0 || !LengthText.TryParse(entry[(colon + 1)..].Trimmed(), out var amount))
                    throw lines.Error($"{entry.Quoted()} is not of the form \"DESTINATION : TRIPS\"");
                file.Add(origin, entry[..colon].Trimmed(), amount, lines.Number);
                total += amount.ToDouble();
            }
        }
        if (Length.TryParse(metadata["TOTAL OD FLOW"], out var announced))
            CheckTotal(input, file, announced, total);
    }

    private static void CheckTotal(Input input, DemandFile file, Length announced, double total)
    {
        if (Math.Abs(total - announced.ToDouble()) <= Math.Max(1, total / 1000))
            return;
        string mismatch = $"announces {announced} trips, but holds {(Length)Math.Round(total, 2)}";
        if (total < announced.ToDouble())
            throw input.Error($"it {mismatch}. If it was not cut short, correct <TOTAL OD FLOW>");
        file.Notes.Add($"{input.Name} {mismatch}.");
    }
}
