using System.Text;

namespace Byway.Formats;

/// <summary>A TNTP network: metadata, then one link a line, ended by a semicolon.</summary>
internal sealed class TntpReader(Input input)
{
    private const string Time = "free_flow_time";

    private static readonly string[] StandardNames =
    [
        "capacity",
        "length",
        Time,
        "b",
        "power",
        "speed",
        "toll",
        "link_type",
    ];

    private readonly LineReader _lines = input.Lines;
    private readonly NetworkData _data = new(input.Name) { Direction = Direction.Directed };
    private readonly TntpMetadata _metadata = new();
    private readonly List<Range> _cells = [];
    private TextColumn[]? _columns;
    private string _header = "";

    public static NetworkData Read(Input input) => new TntpReader(input).Read();

    private static string[] Titles(string header)
    {
        const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        char separator = header.Contains('\t') ? '\t' : ' ';
        return header.Trim('~', ';', ' ', '\t').Split(separator, Tidy);
    }

    // Older files have titles like "Free Flow Time (min)" and "fftt(min)".
    private static string NameOf(string title) =>
        ColumnNames.Key(title.Split('(')[0]) switch
        {
            "freeflowtime" or "fftt" or "fft" or "ftime" => Time,
            "speedlimit" => "speed",
            "type" => "link_type",
            _ => title.Split('(')[0].Trim().ToLowerInvariant().Replace(' ', '_'),
        };

    private NetworkData Read()
    {
        while (_lines.TryReadContent([], out var line))
        {
            if (line[0] == '~')
                KeepIfHeader(line);
            else if (!_metadata.TryAdd(line, _lines))
                ReadLink(line);
        }
        if (_metadata.Count("NUMBER OF LINKS", Graph.MaxEdges, _lines) is { } links)
            Counts.CheckEdges(input, links, _data.RowCount, "links");
        var numbers = NumberNodes(_metadata.Count("NUMBER OF NODES", Graph.MaxNodes, _lines));
        int zones = _metadata.Count("NUMBER OF ZONES", Graph.MaxNodes, _lines) ?? 0;
        int? firstThrough = _metadata.Count("FIRST THRU NODE", int.MaxValue, _lines);
        if (firstThrough is null)
            _data.Notes.Add("The file gives no FIRST THRU NODE, so routes may pass through zones.");
        _data.Zones = zones > 0 ? [.. numbers.Select(number => number <= zones)] : null;
        _data.NoThrough = firstThrough > 1 ? [.. numbers.Select(number => number < firstThrough)] : null;
        _data.DefaultWeight = _data.Columns.Find(Time);
        KeepFactor("TOLL FACTOR", "toll_factor");
        KeepFactor("DISTANCE FACTOR", "distance_factor");
        return _data;
    }

    /// <summary>As a column, it lasts through every conversion.</summary>
    private void KeepFactor(string tag, string column)
    {
        if (_metadata[tag] is { Length: > 0 } factor)
            _data.Columns.AddText(column).Default = factor.Encoded();
    }

    private void KeepIfHeader(ReadOnlySpan<byte> comment)
    {
        if (_columns is null && Titles(comment.Decoded()).Length > 2)
            _header = comment.Decoded();
    }

    private void ReadLink(ReadOnlySpan<byte> line)
    {
        if (new WordReader(line).Next().Is("origin"))
        {
            throw _lines.Error(
                $"this is a TNTP trips file, not a network. Give it with {LoadOption.Demand}, beside the network file"
            );
        }

        int end = line.IndexOf((byte)';');
        if (end >= 0)
        {
            if (line[(end + 1)..].Trimmed() is not ([] or [(byte)'~', ..]))
                throw _lines.Error("the line goes on after its semicolon");
            line = line[..end];
        }

        Split(line, " \t"u8, keepEmpty: false);
        if (_columns is null && _cells.Count > 2 && char.IsAsciiLetter((char)line[0]))
        {
            _header = line.Decoded();
            return;
        }
        _columns ??= MakeColumns(Math.Max(0, _cells.Count - 2));
        // An empty cell shows only between tabs.
        if (_cells.Count < _columns.Length + 2)
        {
            var trimmed = line.TrimEnd((byte)' ');
            Split(trimmed.EndsWith("\t"u8) ? trimmed[..^1] : line, "\t"u8, keepEmpty: true);
        }
        if (_cells.Count != _columns.Length + 2)
        {
            Split(line, " \t"u8, keepEmpty: false);
            throw _lines.Error($"the link has {_cells.Count} values, and there are {_columns.Length + 2} columns");
        }
        int row = _data.AddRow(Number(line[_cells[0]]), Number(line[_cells[1]]), _lines.Number);
        for (int place = 0; place < _columns.Length; place++)
            _columns[place].Set(row, line[_cells[place + 2]].Trimmed());
    }

    private void Split(ReadOnlySpan<byte> line, ReadOnlySpan<byte> separators, bool keepEmpty)
    {
        _cells.Clear();
        foreach (var cell in line.SplitAny(separators))
        {
            if ((keepEmpty || !line[cell].IsEmpty) && _cells.Count <= Limits.Columns)
                _cells.Add(cell);
        }
    }

    private int Number(ReadOnlySpan<byte> node) =>
        node.Trimmed().TryCount(out long number) && number <= int.MaxValue
            ? (int)number
            : throw _lines.Error($"node {node.Quoted()} is not a whole number below 2^31");

    /// <summary>
    /// By the header if it fits the first link, and otherwise in the order that the format prescribes.
    /// </summary>
    private TextColumn[] MakeColumns(int values)
    {
        string[] titles = [.. Titles(_header).Skip(2)];
        string[] original = [.. Titles(_metadata["ORIGINAL HEADER"] ?? "").Skip(2)];
        bool fits =
            titles.Length == values
            || (titles.Length == values + 1 && _header.Contains('\t') && titles.Any(title => NameOf(title) == Time));
        var columns = new TextColumn[fits ? titles.Length : values];
        for (int place = 0; place < columns.Length; place++)
        {
            string name = fits
                ? NameOf(titles[place])
                : StandardNames.ElementAtOrDefault(place) ?? $"column{place + 3}";
            columns[place] = _data.Columns.AddText(name);
            if (name is Time or "length")
            {
                columns[place].Unit = titles
                    .Concat(original)
                    .Where(title => NameOf(title) == name && title.Contains('('))
                    .Select(title => ColumnNames.UnitOf(title.Split('(')[1]))
                    .FirstOrDefault();
            }
        }
        return columns;
    }

    /// <summary>Turns the links' node numbers into nodes, and returns each node's number.</summary>
    private IEnumerable<int> NumberNodes(int? announced)
    {
        var ends = _data.From.Take(_data.RowCount).Concat(_data.To.Take(_data.RowCount));
        int[]? used = null;
        if (announced is { } count && ends.All(number => number >= 1 && number <= count))
        {
            _data.Nodes = new NodeIds(1, count);
        }
        else
        {
            used = [.. ends.Distinct().Order()];
            foreach (int number in used)
                _data.Nodes.Add(Encoding.ASCII.GetBytes($"{number}"));
            if (announced is not null)
            {
                _data.Notes.Add(
                    $"The links name nodes outside the header's 1 to {announced}, "
                        + $"so the network has the {used.Length} nodes that they name."
                );
            }
        }
        int Node(int number) => used is null ? number - 1 : Array.BinarySearch(used, number);
        for (int row = 0; row < _data.RowCount; row++)
        {
            _data.From[row] = Node(_data.From[row]);
            _data.To[row] = Node(_data.To[row]);
        }
        return used ?? Enumerable.Range(1, _data.Nodes.Count);
    }
}
