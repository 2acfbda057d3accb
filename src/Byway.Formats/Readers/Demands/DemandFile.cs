using Byway.Primitives;

namespace Byway.Formats;

/// <summary>What a demand file's header says that its names stand for.</summary>
internal enum DemandEnds
{
    Unstated,
    Nodes,
    Zones,
}

/// <summary>The columns of a demand table, as the user names them.</summary>
/// <param name="Origin">The name of a column.</param>
/// <param name="Destination">The name of another.</param>
/// <param name="Amount">Null if each row is one trip.</param>
internal sealed record DemandColumns(string Origin, string Destination, string? Amount)
{
    /// <summary>Null unless there are two names or three.</summary>
    public static DemandColumns? Of(IReadOnlyList<string> names) =>
        names.Count is 2 or 3 ? new(names[0], names[1], names.ElementAtOrDefault(2)) : null;
}

/// <summary>Who travels where, by name. It needs no network, and leaves out demands of zero.</summary>
internal sealed class DemandFile
{
    private readonly TextSet _names = new();
    private readonly List<long> _firstLines = [];
    private readonly List<Demand> _demands = [];

    private DemandFile(string name) => Name = name;

    /// <summary>What messages call the file.</summary>
    public string Name { get; }

    /// <summary>The origins and destinations, each once: ids, labels, zones or places.</summary>
    public IEnumerable<string> Names => Enumerable.Range(0, _names.Count).Select(name => _names[name].Decoded());

    public DemandEnds Ends { get; set; }

    public bool IgnoresAmounts { get; private init; }

    /// <summary>Whole sentences: what was assumed.</summary>
    public List<Message> Notes { get; } = [];

    /// <summary>Reads TNTP trips, a matrix, or a table with a row for each pair or each trip.</summary>
    public static DemandFile Read(string path, DemandColumns? columns, CancellationToken cancellation) =>
        Input.Read(path, input => Read(input, columns, new DemandFile(input.Name)), cancellation);

    /// <summary>
    /// The same for the pairs alone. Every row of a table counts, in its order, whatever else it holds.
    /// </summary>
    public static DemandFile ReadPairs(string path, DemandColumns? columns, CancellationToken cancellation) =>
        Input.Read(
            path,
            input => Read(input, columns, new DemandFile(input.Name) { IgnoresAmounts = true }),
            cancellation
        );

    public void Add(ReadOnlySpan<byte> origin, ReadOnlySpan<byte> destination, Length amount, long line)
    {
        if (!amount.IsFinite || amount.Digits < 0)
            throw Error(line, $"a demand cannot be {amount}");
        if (amount.Digits == 0)
            return;
        if (origin.IsEmpty || destination.IsEmpty)
            throw Error(line, $"the {(IgnoresAmounts ? "pair" : "demand")} lacks its origin or its destination");
        _demands.Add(new Demand(Number(origin, line), Number(destination, line), amount));
    }

    /// <summary>
    /// The demands between nodes. Each name is looked up once, and a failure is placed at its first line.
    /// </summary>
    public List<Demand> Resolve(Func<string, int> findNode)
    {
        int[] nodes = [.. Names.Select(Node)];
        return _demands.ConvertAll(demand => new Demand(nodes[demand.From], nodes[demand.To], demand.Amount));

        int Node(string name, int number)
        {
            try
            {
                return findNode(name);
            }
            catch (BywayException unknown)
            {
                throw Error(_firstLines[number], unknown.Wording);
            }
        }
    }

    public NetworkFormatException Error(long line, Message cause) => new($"{Name}:{line}", cause);

    private static DemandFile Read(Input input, DemandColumns? columns, DemandFile file)
    {
        if (columns is null && TntpTrips.Recognises(input))
            TntpTrips.Read(input, file);
        else if (columns is null && DemandMatrix.LayoutOf(input) is { } layout)
            DemandMatrix.Read(input, layout, file);
        else
            DemandList.Read(input, columns, file);

        // A check against a limit would pass without having checked anything.
        return file._demands.Count > 0
            ? file
            : throw input.Error(file.IgnoresAmounts ? "it holds no pair" : "it holds no demand above zero");
    }

    private int Number(ReadOnlySpan<byte> name, long line)
    {
        int number = _names.Add(name);
        if (number == _firstLines.Count)
            _firstLines.Add(line);
        return number;
    }
}
