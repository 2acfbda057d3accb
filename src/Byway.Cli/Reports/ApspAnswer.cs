using Byway.Formats;

namespace Byway.Cli;

/// <summary>One network's distances. Reading its rows also sums them up, so that they need not be searched for twice.</summary>
internal sealed class ApspAnswer(Network network, DistanceTable table, Action<double> reportProgress)
{
    public static readonly string[] SummaryFields = ["reachable_pairs", "sum", "min", "max"];
    public static readonly string[] HowFields = ["method", "device", "device_name"];

    /// <summary>The most rows and columns that a person is shown.</summary>
    private const int CornerSize = 10;

    private readonly long[][] _corner = new long[Math.Min(CornerSize, table.Query.Sources.Length)][];
    private DistanceSummary? _summary;

    public Network Network => network;

    public int[] Sources => table.Query.Sources;

    public int[] Targets => table.Query.Targets;

    public bool IsWhole => table.Query is { HasAllSources: true, HasAllTargets: true };

    public Cell[] How => [table.Method == AllPairsMethod.Dense ? "dense" : "sparse", table.Device.Id, table.Device.Name];

    /// <summary>The sum is rounded if it has more digits than a length holds.</summary>
    public Cell[] SummaryCells
    {
        get
        {
            var summary = Summarise();
            var (digits, exponent) = (summary.Sum, -table.Query.Scenario.Graph.Scale.Decimals);
            for (Int128 unit = 10; Int128.Abs(digits) > long.MaxValue; unit *= 10)
                (digits, exponent) = ((summary.Sum + (Int128.Sign(summary.Sum) * unit / 2)) / unit, exponent + 1);
            Length? Extreme(long ticks) => summary.Reachable == 0 ? null : ToLength(ticks);
            return [summary.Reachable, new Length((long)digits, exponent), Extreme(summary.Min), Extreme(summary.Max)];
        }
    }

    private string Unit => network.Unit is { } unit ? $" {unit}" : "";

    public Length ToLength(long ticks) => table.Query.Scenario.Graph.Scale.ToLength(ticks);

    /// <inheritdoc cref="DistanceTable.Read"/>
    public IEnumerable<T> Read<T>(DistanceTable.RowReader<T> reader)
    {
        var (total, done) = (DistanceSummary.Empty, 0);
        foreach (var (result, summary) in table.Read((row, ticks) =>
        {
            if (row < _corner.Length)
                _corner[row] = ticks[..Math.Min(CornerSize, ticks.Length)].ToArray();
            return (reader(row, ticks), DistanceSummary.Of(Sources[row], Targets, ticks));
        }))
        {
            total = total.Plus(summary);
            reportProgress((double)++done / Sources.Length);
            yield return result;
        }
        _summary = total;
    }

    public DistanceSummary Summarise()
    {
        if (_summary is null)
            _ = Read((_, _) => true).LastOrDefault();
        return _summary!.Value;
    }

    public void WriteSummary(Page page)
    {
        var (summary, words) = (Summarise(), new Words(network));
        page.Line($"{summary.Reachable:N0} of {Words.Count(summary.Pairs, "ordered pair")} of different nodes {(summary.Reachable == 1 ? "has" : "have")} a route.");
        if (summary.Reachable > 0)
            page.Line($"Distances run from {words.Length(ToLength(summary.Min))} to {words.Length(ToLength(summary.Max))}, and add up to {SummaryCells[1]}{Unit}.");
        page.Line($"Solved by the {How[0]} method on {table.Device}.");
    }

    public void WriteCorner(Page page)
    {
        _ = Summarise();
        // Names go in a row of their own, since a table's heading would show their underscores as spaces.
        var words = new Words(network);
        Cell[] names = ["", .. Targets.Take(CornerSize).Select(node => (Cell)words.Node(node))];
        var rows = _corner.Select((row, i) => (Cell[])[words.Node(Sources[i]), .. row.Select(ticks => (Cell)ToLength(ticks))]);
        if (_corner.Length > 0)
            page.Table(new Table(["from", network.Unit is { } unit ? $"to ({unit})" : "to", .. Enumerable.Repeat("", names.Length - 2)], rows.Prepend(names)));
        if (Math.Max(Sources.Length, Targets.Length) > CornerSize)
            page.Line($"  ... (--out FILE or --json gives all {Sources.Length:N0} by {Targets.Length:N0})");
    }
}
