using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Byway.Graphs;

namespace Byway.Formats;

/// <summary>
/// DIMACS: <c>p sp</c> with lines <c>a FROM TO WEIGHT</c>, <c>p edge</c> with <c>e FROM TO [WEIGHT]</c>, and PACE's
/// <c>p tw</c> with bare pairs. The <c>p</c> line may be missing, and ids may count from 0.
/// </summary>
internal sealed class DimacsReader(Input input)
{
    private readonly LineReader _lines = input.Lines;
    private readonly NetworkData _data = new(input.Name);
    private LengthColumn _weights = new();
    private int? _announcedNodes;
    private int? _announcedEdges;
    private bool _barePairs;
    private bool _skippedNodeLines;

    // 'a' or 'e', from the first edge on.
    private byte _kind;
    private bool _weighted;

    // Ends are stored less one, as they should be in nearly every file, so node 0 is -1 until the end.
    private int _highestId;

    private int IdLimit => _announcedNodes ?? Graph.MaxNodes;

    public static bool Recognises(Input input)
    {
        var lines = input.HeadLines();
        bool commented = false;
        while (lines.TryReadContent("#%"u8, out var line))
        {
            var words = new WordReader(line);
            var first = words.Next();
            bool continuesWord = first.Length > 1 && char.IsAsciiLetterOrDigit((char)first[1]);
            if (first is [(byte)'c', ..] && (commented || !continuesWord))
            {
                commented = true;
                continue;
            }
            // In an edge list, "p q 3" and "a 1 2" are edges of the nodes p and a.
            if (first.Is("p"))
            {
                var problem = words.Next();
                return IsProblem(problem) || problem.Is("aux") || problem.Is("max") || problem.Is("min");
            }

            bool hasEnds = words.Next().TryCount(out _) && words.Next().TryCount(out _);
            if (first.Is("a"))
                return hasEnds && !words.Next().IsEmpty;
            if (!first.Is("e") || !hasEnds)
                return false;
            return commented || (lines.TryReadContent([], out line) && line.StartsWith("e "u8));
        }
        return false;
    }

    public static NetworkData Read(Input input) => new DimacsReader(input).Read();

    private static bool IsProblem(ReadOnlySpan<byte> word) =>
        word.Is("sp") || word.Is("edge") || word.Is("edges") || word.Is("col") || IsPaceProblem(word);

    private static bool IsPaceProblem(ReadOnlySpan<byte> word) =>
        word.Is("tw") || word.Is("td") || word.Is("tdp") || word.Is("cep") || word.Is("ds") || word.Is("tww");

    /// <summary>A bit for each of the next 16 bytes that is not a digit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe uint NonDigits(byte* at) =>
        Vector128
            .GreaterThan(Vector128.Load(at) - Vector128.Create((byte)'0'), Vector128.Create((byte)9))
            .ExtractMostSignificantBits();

    /// <summary>
    /// The value of one to eight digits. They move to the top of a word, where neighbours are combined three times.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe uint ShortNumber(byte* at, int length)
    {
        ulong digits = (Unsafe.ReadUnaligned<ulong>(at) ^ 0x3030303030303030) << (64 - (8 * length));
        digits = ((digits * 2561) >> 8) & 0x00FF00FF00FF00FF;
        digits = ((digits * 6553601) >> 16) & 0x0000FFFF0000FFFF;
        return (uint)((digits * 42949672960001) >> 32);
    }

    private NetworkData Read()
    {
        while (_lines.TryRead(out var line))
        {
            ReadLine(line);
            if (_weighted && BitConverter.IsLittleEndian)
                ReadPlainArcs();
        }
        if (_announcedNodes is null && _data.RowCount == 0)
            throw input.Error("there is no \"p\" line and no arc");
        if (_announcedEdges is { } announced)
            Counts.CheckEdges(input, announced, _data.RowCount, _kind == 'a' ? "arcs" : "edges");
        NumberNodes();
        if (_kind != 0)
            _data.Direction = _kind == 'a' ? Direction.Directed : Direction.Undirected;
        if (_weighted)
            _data.DefaultWeight = _data.Columns.Add(new NumberColumn("weight", _weights));
        if (_skippedNodeLines)
            _data.Notes.Add("The file's \"n\" lines, which describe nodes, were left out.");
        return _data;
    }

    /// <summary>
    /// Takes the buffered lines for as long as they are as plain as <c>a 1 2 803</c>. Any other is left to
    /// <see cref="ReadLine"/>.
    /// </summary>
    private unsafe void ReadPlainArcs()
    {
        var from = _data.From;
        var to = _data.To;
        var weights = _weights;
        int first = _data.RowCount;
        int row = first;
        int room = Math.Min(from.Length, Graph.MaxEdges);
        uint limit = (uint)IdLimit;
        uint highest = (uint)_highestId;
        int opening = _kind | (' ' << 8);
        var pending = _lines.Pending;
        fixed (byte* start = pending)
        {
            byte* line = start;
            byte* end = start + pending.Length;
            while (line < end && row < room && Unsafe.ReadUnaligned<ushort>(line) == opening)
            {
                // Where each of the three numbers ends. Finding all at once lets the next line start before these are
                // converted.
                uint stops = (NonDigits(line) | (NonDigits(line + 16) << 16)) & ~3u;
                int tailEnd = BitOperations.TrailingZeroCount(stops);
                stops &= stops - 1;
                int headEnd = BitOperations.TrailingZeroCount(stops);
                int weightEnd = BitOperations.TrailingZeroCount(stops & (stops - 1));

                // At most 7 just if each number has one to eight digits.
                uint extraDigits = (uint)((tailEnd - 3) | (headEnd - tailEnd - 2) | (weightEnd - headEnd - 2));
                if (extraDigits > 7 || line[tailEnd] != ' ' || line[headEnd] != ' ')
                    break;

                byte* next = line + weightEnd + 1;
                if (next[-1] != '\n')
                {
                    if (next[-1] != '\r' || next == end || *next != '\n')
                        break;
                    next++;
                }
                uint tail = ShortNumber(line + 2, tailEnd - 2);
                uint head = ShortNumber(line + tailEnd + 1, headEnd - tailEnd - 1);
                if (tail > limit || head > limit)
                    break;
                from[row] = (int)tail - 1;
                to[row] = (int)head - 1;
                weights.Add(ShortNumber(line + headEnd + 1, weightEnd - headEnd - 1));
                highest = Math.Max(highest, Math.Max(tail, head));
                row++;
                line = next;
            }
            if (row > first)
                _data.Lines.Set(first, _lines.Number + 1);
            _lines.Skip((int)(line - start), row - first);
        }
        _data.RowCount = row;
        _highestId = (int)highest;
    }

    private void ReadLine(ReadOnlySpan<byte> line)
    {
        var words = new WordReader(line);
        var first = words.Next();
        if (first is [] or [(byte)'c' or (byte)'#' or (byte)'%', ..])
            return;
        if (first is [(byte)'a' or (byte)'e'])
            ReadEdge(first[0], words);
        else if (_barePairs && char.IsAsciiDigit((char)first[0]))
            ReadEdge((byte)'e', new WordReader(line));
        else if (first.Is("p"))
            ReadProblem(words);
        else if (first.Is("n"))
            _skippedNodeLines = true;
        else
            throw _lines.Error($"a DIMACS line starts with c, p, a or e, not {first.Quoted()}");
    }

    private void ReadProblem(WordReader words)
    {
        var problem = words.Next();
        if (problem.Is("aux"))
        {
            throw _lines.Error(
                $"this file holds coordinates or queries, not a network. "
                    + $"Give coordinates with {LoadOption.Coordinates}, beside the .gr file"
            );
        }

        if (!IsProblem(problem))
        {
            throw _lines.Error(
                $"the problem is {problem.Quoted()}, and only sp, edge and tw describe a network with lengths"
            );
        }

        if (_announcedNodes is not null || _data.RowCount > 0)
            throw _lines.Error("there can be only one \"p\" line, before the edges");
        _barePairs = IsPaceProblem(problem);
        _data.Direction = problem.Is("sp") ? Direction.Directed : Direction.Undirected;
        _announcedNodes = Counts.Nodes(_lines, words.Next());
        if (!words.TryNext(out var edges))
            return;
        _announcedEdges = Counts.Edges(_lines, edges);
        _data.Reserve(Counts.Room(input, _announcedEdges.Value));
    }

    private void ReadEdge(byte kind, WordReader words)
    {
        int from = ReadId(words.Next());
        int to = ReadId(words.Next());
        bool weighted = words.TryNext(out var weight);
        if (_kind == 0)
        {
            _kind = kind;
            _weighted = weighted;
            _weights = new LengthColumn(weighted ? _data.From.Length : 0);
        }
        if (kind != _kind)
            throw _lines.Error("the file mixes arcs (\"a\") with two-way edges (\"e\")");
        if (weighted != _weighted)
        {
            throw _lines.Error(
                weighted ? "this edge has a weight, and those before it have none" : "the weight is missing"
            );
        }

        if (words.TryNext(out var extra))
            throw _lines.Error($"{extra.Quoted()} follows the weight, where the line should end");
        if (weighted)
        {
            if (!LengthText.TryParse(weight, out var length))
                throw _lines.Error($"weight {weight.Quoted()} is not a number");
            _weights.Add(length);
        }

        _data.AddRow(from - 1, to - 1, _lines.Number);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ReadId(ReadOnlySpan<byte> word)
    {
        if (!word.TryCount(out long id) || id > IdLimit)
            throw FaultyId(word);
        _highestId = Math.Max(_highestId, (int)id);
        return (int)id;
    }

    // Apart from ReadId, which would otherwise make room for these messages on every call.
    private NetworkFormatException FaultyId(ReadOnlySpan<byte> word)
    {
        if (word.IsEmpty)
            return _lines.Error("the edge needs two nodes");
        if (!word.TryCount(out _))
            return _lines.Error($"node {word.Quoted()} is not a whole number");
        string limit = _announcedNodes is null ? "the limit of" : "the header's";
        return _lines.Error($"node {word.Decoded()} is beyond {limit} {IdLimit} nodes");
    }

    private void NumberNodes()
    {
        Span<int> from = _data.From.AsSpan(0, _data.RowCount);
        Span<int> to = _data.To.AsSpan(0, _data.RowCount);
        if (!from.Contains(-1) && !to.Contains(-1))
        {
            _data.Nodes = new NodeIds(1, _announcedNodes ?? _highestId);
            return;
        }
        if (_highestId == IdLimit)
        {
            int row = (int)Math.Min((uint)from.IndexOf(-1), (uint)to.IndexOf(-1));
            throw new NetworkFormatException(
                _data.Locate(row),
                $"there is a node 0 and a node {_highestId}, which makes more than {IdLimit} nodes"
            );
        }
        for (int row = 0; row < from.Length; row++)
        {
            from[row]++;
            to[row]++;
        }
        _data.Nodes = new NodeIds(0, _announcedNodes ?? (_highestId + 1));
    }
}
