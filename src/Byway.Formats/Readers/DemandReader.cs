namespace Byway.Formats;

/// <summary>A TNTP trips file, or a table of origin, destination and demand. Demands of zero are left out.</summary>
internal static class DemandReader
{
    /// <param name="input">The file.</param>
    /// <param name="nodesCalled">The nodes with an id or a label.</param>
    /// <param name="hint">Sentences, after a space, about a name that means no node.</param>
    /// <param name="note">Receives what was assumed.</param>
    public static List<Demand> Read(Input input, Func<string, List<int>> nodesCalled, Func<string, string?> hint, Action<string> note)
    {
        var demands = new List<Demand>();
        if (input.FirstLine("<~"u8) is var first && new WordReader(first).Next().Is("origin") && first["origin".Length..].Trimmed().TryCount(out _))
            ReadTrips(input, Add, note);
        else
            ReadTable(input, Add, note);
        // A check against a limit would pass without having checked anything.
        return demands.Count > 0 ? demands : throw input.Error("it holds no demand above zero");

        void Add(ReadOnlySpan<byte> origin, ReadOnlySpan<byte> destination, Length amount, Func<string, NetworkFormatException> error)
        {
            int Node(ReadOnlySpan<byte> name) => nodesCalled(name.Decoded()) is [int node] ? node
                : throw error(name.IsEmpty ? "the demand lacks its origin or its destination" : $"{name.Quoted()} is not the name of one node of the network.{hint(name.Decoded())}");

            if (!amount.IsFinite || amount.Digits < 0)
                throw error($"a demand cannot be {amount}");
            if (amount.Digits > 0)
                demands.Add(new Demand(Node(origin), Node(destination), amount));
        }
    }

    private delegate void Adder(ReadOnlySpan<byte> origin, ReadOnlySpan<byte> destination, Length amount, Func<string, NetworkFormatException> error);

    private static void ReadTrips(Input input, Adder add, Action<string> note)
    {
        var lines = input.Lines;
        var metadata = new TntpMetadata();
        Func<string, NetworkFormatException> error = lines.Error;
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
                if (entry.IndexOf((byte)':') is not (> 0 and int colon) || !LengthText.TryParse(entry[(colon + 1)..].Trimmed(), out var amount))
                    throw lines.Error($"{entry.Quoted()} is not of the form \"DESTINATION : TRIPS\"");
                add(origin, entry[..colon].Trimmed(), amount, error);
                total += amount.ToDouble();
            }
        }
        if (Length.TryParse(metadata["TOTAL OD FLOW"], out var announced) && Math.Abs(total - announced.ToDouble()) > Math.Max(1, total / 1000))
            note($"{input.Name} announces {announced} trips, but holds {(Length)Math.Round(total, 2)}. Was it cut short?");
    }

    private static void ReadTable(Input input, Adder add, Action<string> note)
    {
        var table = new SideTable(input, names => ColumnNames.FindEnds(names) is not null);
        var (from, to) = ColumnNames.FindEnds(table.Names ?? []) ?? (0, 1);
        var others = table.Columns.Where((column, place) => place != from && place != to).ToList();
        var amounts = table.Find("demand", "trips", "volume", "flow", "traffic", "amount")
            ?? (others.Count == 1 ? others[0] : others.FindAll(column => column.IsNumeric(table.RowCount)) is [var only] ? only : null);
        if (amounts is null && others.Count > 0)
            throw input.Error($"no column is named \"demand\". The columns are {table.Columns.Select(column => column.Name.Quoted()).Listed()}");
        if (amounts is null)
            note($"{input.Name} has no amounts, so every demand counts 1.");
        for (int row = 0; row < table.RowCount; row++)
        {
            Length amount = 1;
            if (amounts is not null && amounts.Read(row, out amount) != Reading.Number)
                throw table.Error(row, ColumnValues.WhyNoNumber("demand", amounts, row));
            add(table.Columns[from][row], table.Columns[to][row], amount, cause => table.Error(row, cause));
        }
    }
}
