namespace Byway.Formats;

/// <summary>
/// Matrix Market, as an adjacency matrix: entry (i, j) is an edge from i to j, and a symmetric matrix is undirected.
/// </summary>
internal static class MatrixMarketReader
{
    public static bool Recognises(Input input) =>
        input.FirstLine([]) is [(byte)'%', ..] line
        && line.TrimStart((byte)'%') is { Length: >= 12 } banner
        && banner[..12].Is("MatrixMarket");

    public static NetworkData Read(Input input, NetworkOptions options)
    {
        var lines = input.Lines;
        var data = new NetworkData(input.Name);
        lines.TryReadContent([], out var line);
        if (
            line.Decoded().ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            is not [
                _,
                "matrix",
                ("coordinate" or "array")
                and var layout,
                var field,
                ("general" or "symmetric" or "skew-symmetric" or "hermitian")
                and var symmetry,
            ]
        )
        {
            throw lines.Error("the first line is not of the form \"%%MatrixMarket matrix coordinate real general\"");
        }
        if (
            field is not ("real" or "double" or "integer" or "unsigned-integer" or "pattern")
            || (field, layout) is ("pattern", "array")
        )
        {
            throw lines.Error($"entries of type {field.Quoted()} are not lengths");
        }

        if (!lines.TryReadContent("%"u8, out line))
            throw lines.Error("the line of sizes is missing");
        var words = new WordReader(line);
        int nodes = Counts.Nodes(lines, words.Next());
        if (Counts.Nodes(lines, words.Next()) is var width && width != nodes)
            throw lines.Error($"the matrix has {nodes} rows and {width} columns, and that of a network is square");

        // Asked for arcs, a symmetric matrix gives the half that it leaves out as well.
        bool skew = symmetry == "skew-symmetric",
            mirrored = skew || (symmetry != "general" && options.Directed == true);
        data.Nodes = new NodeIds(1, nodes);
        data.Direction = symmetry == "general" || mirrored ? Direction.Directed : Direction.Undirected;
        var weights = field == "pattern" ? null : data.Columns.AddText("weight");
        if (layout == "array")
            ReadArray();
        else
            ReadEntries(Counts.Edges(lines, words.Next()));
        return data;

        void ReadEntries(int announced)
        {
            long found = 0;
            data.Reserve(Counts.Room(input, announced));
            for (; lines.TryReadContent("%"u8, out var entry); found++)
            {
                var values = new WordReader(entry);
                int from = Node(values.Next()),
                    to = Node(values.Next());
                var value = values.Next();
                if ((weights is not null && value.IsEmpty) || !values.Rest.IsEmpty)
                {
                    throw lines.Error(
                        $"{entry.Quoted()} is not of the form \"ROW COLUMN{(weights is null ? "" : " VALUE")}\""
                    );
                }

                Add(from, to, value);
            }
            Counts.CheckEdges(input, announced, found, "entries");
        }

        // Column by column; of a symmetric matrix only the lower triangle.
        void ReadArray()
        {
            data.Notes.Add("The matrix is dense, so its zeros were read as no edge.");
            for (int to = 0; to < nodes; to++)
            {
                for (
                    int from =
                        symmetry == "general" ? 0
                        : skew ? to + 1
                        : to;
                    from < nodes;
                    from++
                )
                {
                    if (!lines.TryReadContent("%"u8, out var value))
                    {
                        throw lines.Error(
                            $"the matrix ends before row {from + 1} of column {to + 1}. Was it cut short?"
                        );
                    }

                    if (!LengthText.TryParse(value, out var number) || number.Digits != 0)
                        Add(from, to, value);
                }
            }
            if (lines.TryReadContent("%"u8, out _))
                throw lines.Error("there are more entries than the matrix holds");
        }

        int Node(ReadOnlySpan<byte> word) =>
            word.TryCount(out long id) && id >= 1 && id <= nodes
                ? (int)id - 1
                : throw lines.Error($"index {word.Quoted()} is not a number from 1 to {nodes}");

        void Add(int from, int to, ReadOnlySpan<byte> value)
        {
            int row = data.AddRow(from, to, lines.Number);
            weights?.Set(row, value);
            if (!mirrored || from == to)
                return;
            data.AddRow(to, from, lines.Number);
            weights?.Set(
                row + 1,
                !skew ? value
                    : value is [(byte)'-', .. var size] ? size
                    : [(byte)'-', .. value.TrimStart((byte)'+')]
            );
        }
    }
}
