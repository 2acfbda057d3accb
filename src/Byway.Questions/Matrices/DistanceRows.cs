using Byway.Graphs;
using Byway.Matrices;

namespace Byway.Questions;

/// <summary>
/// One network's distances. Reading its rows also sums them up, so that they are searched for only once.
/// </summary>
/// <param name="request">That for this network.</param>
/// <param name="table">Its distances.</param>
/// <param name="member">Its position in the batch.</param>
/// <param name="members">The size of the batch.</param>
internal sealed class DistanceRows(Request request, DistanceTable table, int member, int members)
{
    /// <summary>The most rows and columns that a person is shown.</summary>
    public const int CornerSize = 10;

    private DistanceSummary? _summary = table.Summary?.Figures;
    private List<long[]>? _held;

    public Request Request => request;

    public NetworkSubject Subject => NetworkSubject.Of(request);

    public DistanceTable Table => table;

    public int[] Sources => table.Query.Sources;

    public int[] Targets => table.Query.Targets;

    public Scale Scale => table.Query.Scenario.Graph.Scale;

    public string Method => ApspQuestion.Method.WordFor(table.Method);

    public string? WeightName => Subject.Weight?.Name;

    /// <summary>The start of the first rows, once they have been read.</summary>
    public long[][] Corner { get; } = new long[Math.Min(CornerSize, table.Query.Sources.Length)][];

    /// <summary>Finds every row now, for an answer that must be whole before any of it is printed.</summary>
    public static void HoldAll(DistanceRows[] distances)
    {
        double bytes = distances.Sum(rows => (double)rows.Sources.Length * rows.Targets.Length * sizeof(long));
        TickMatrix.DemandMemory(bytes, "With --json and --time-limit, the answer");
        foreach (var rows in distances)
            rows._held = [.. rows.Copies()];
    }

    /// <summary>A row of figures for each network.</summary>
    public static Table<DistanceRows> SummaryTable(Request request, DistanceRows[] distances) =>
        new Table<DistanceRows>(request, distances)
            .Add("network", Holds.Text, rows => rows.Subject.Name)
            .Add("reachable_pairs", Holds.Number, rows => rows.Summarise().Reachable)
            .Add("sum", Holds.Number, rows => rows.Summarise().SumIn(rows.Scale))
            .Add("min", Holds.Number, rows => rows.Extreme(rows.Summarise().Min))
            .Add("max", Holds.Number, rows => rows.Extreme(rows.Summarise().Max))
            .Add("method", Holds.Text, rows => rows.Method)
            .Add("device", Holds.Text, rows => rows.Table.Device.Id)
            .Add("device_name", Holds.Text, rows => rows.Table.Device.Name);

    /// <summary>This network's row of that table, as fields.</summary>
    public Answer AddFigures(Answer answer)
    {
        foreach (var column in SummaryTable(request, [this]).Columns.Skip(1))
            answer.Add(column.Name, column.Holds, column.CellAt(0));
        return answer;
    }

    public Answer AddMatrix(Answer answer)
    {
        bool isWhole = table.Query is { HasAllSources: true, HasAllTargets: true };
        return answer
            .Add("method", Holds.Text, Method)
            .Add("device", Holds.Text, table.Device.Id)
            .Add("device_name", Holds.Text, table.Device.Name)
            .Add(isWhole ? "nodes" : "sources", Holds.Nodes, Sources)
            .Add("targets", Holds.Nodes, isWhole ? Cell.Absent : Targets)
            .Add("matrix", Holds.Matrix, new Matrix(Sources.Length, Targets.Length, Scale, () => _held ?? Copies()));
    }

    /// <inheritdoc cref="DistanceTable.Read"/>
    public IEnumerable<T> Read<T>(DistanceTable.RowReader<T> reader)
    {
        (T, DistanceSummary) ReadRow(int row, ReadOnlySpan<long> ticks)
        {
            if (row < Corner.Length)
                Corner[row] = ticks[..Math.Min(CornerSize, ticks.Length)].ToArray();
            return (reader(row, ticks), DistanceSummary.Of(Sources[row], Targets, ticks));
        }

        var total = DistanceSummary.Empty;
        double done = 0;
        foreach (var (result, summary) in table.Read(ReadRow))
        {
            total = total.Plus(summary);
            done++;
            request.Listener?.Report((member + (done / Sources.Length)) / members);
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

    private Length? Extreme(long ticks) => Summarise().Reachable == 0 ? null : (Length?)Scale.ToLength(ticks);

    private IEnumerable<long[]> Copies() => Read((_, ticks) => ticks.ToArray());
}
