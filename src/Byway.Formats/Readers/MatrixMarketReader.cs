using Byway.Graphs;

namespace Byway.Formats;

/// <summary>
/// Matrix Market, as an adjacency matrix: entry (i, j) is an edge from i to j, and a symmetric matrix is undirected.
/// </summary>
internal static class MatrixMarketReader
{
    public static bool Recognises(Input input)
    {
        const string Banner = "MatrixMarket";
        var line = input.FirstLine([]);
        var text = line.TrimStart((byte)'%');
        return line.StartsWith("%"u8) && text.Length >= Banner.Length && text[..Banner.Length].Is(Banner);
    }

    public static NetworkData Read(Input input, NetworkOptions options)
    {
        var lines = input.Lines;
        var data = new NetworkData(input.Name);
        var (layout, field, symmetry) = ReadBanner(lines);
        if (!lines.TryReadContent("%"u8, out var line))
            throw lines.Error("the line of sizes is missing");
        var words = new WordReader(line);
        int nodes = Counts.Nodes(lines, words.Next());
        int width = Counts.Nodes(lines, words.Next());
        if (width != nodes)
            throw lines.Error($"the matrix has {nodes} rows and {width} columns, and that of a network is square");

        // Asked for arcs, a symmetric matrix gives the half that it leaves out as well.
        bool skew = symmetry == "skew-symmetric";
        bool mirrored = skew || (symmetry != "general" && options.Directed == true);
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
                int from = Node(values.Next());
                int to = Node(values.Next());
                var value = values.Next();
                if ((weights is not null && value.IsEmpty) || !values.Rest.IsEmpty)
                {
                    string form = weights is null ? "ROW COLUMN" : "ROW COLUMN VALUE";
                    throw lines.Error($"{entry.Quoted()} is not of the form \"{form}\"");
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
                int topOfTriangle = skew ? to + 1 : to;
                for (int from = symmetry == "general" ? 0 : topOfTriangle; from < nodes; from++)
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
            weights?.Set(row + 1, skew ? Negated(value) : value);
        }
    }

    private static (string Layout, string Field, string Symmetry) ReadBanner(LineReader lines)
    {
        lines.TryReadContent([], out var line);
        string[] words = line.Decoded().ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (words is not [_, "matrix", var layout, var field, var symmetry])
            throw Malformed();
        if (layout is not ("coordinate" or "array"))
            throw Malformed();
        if (symmetry is not ("general" or "symmetric" or "skew-symmetric" or "hermitian"))
            throw Malformed();

        bool isNumeric = field is "real" or "double" or "integer" or "unsigned-integer";
        bool isPattern = field == "pattern" && layout == "coordinate";
        if (!isNumeric && !isPattern)
            throw lines.Error($"entries of type {field.Quoted()} are not lengths");
        return (layout, field, symmetry);

        NetworkFormatException Malformed() =>
            lines.Error("the first line is not of the form \"%%MatrixMarket matrix coordinate real general\"");
    }

    private static ReadOnlySpan<byte> Negated(ReadOnlySpan<byte> number)
    {
        if (number.StartsWith("-"u8))
            return number[1..];
        byte[] negative = [(byte)'-', .. number.TrimStart((byte)'+')];
        return negative;
    }
}
