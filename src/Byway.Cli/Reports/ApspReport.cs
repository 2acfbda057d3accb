using Byway.Formats;

namespace Byway.Cli;

/// <summary>Figures about the distances of one network, or of each of a batch.</summary>
internal class ApspSummaryReport : Report
{
    /// <param name="answers">One for each network.</param>
    /// <param name="summariseNow">False if the rows are going to be read for something else first.</param>
    public ApspSummaryReport(ApspAnswer[] answers, bool summariseNow = true)
    {
        Answers = answers;
        foreach (var answer in summariseNow ? answers : [])
            _ = answer.Summarise();
    }

    public override Table Table =>
        new(["network", .. ApspAnswer.SummaryFields, .. ApspAnswer.HowFields], Answers.Select(answer => (Cell[])[answer.Network.Name, .. answer.SummaryCells, .. answer.How]));

    protected ApspAnswer[] Answers { get; }

    public override void WriteText(Page page)
    {
        if (Answers is [var only])
        {
            WriteOne(page, only);
        }
        else
        {
            page.Line($"Distances in {Words.Count(Answers.Length, "network")}, over ordered pairs of different nodes:");
            page.Table(Answers.DistinctBy(answer => answer.Network.WeightName).Count() > 1 ? WithWeights() : Table);
        }
        if (Answers.Any(answer => answer.Network.DirectionWasAssumed))
            page.Line(Words.OneWayHint);
    }

    public override void WriteJson(JsonOutput json)
    {
        if (Answers is [var only])
        {
            WriteOne(json, only);
            return;
        }
        json.Objects("networks", Answers, answer =>
        {
            json.Field("network", answer.Network.Name).Field("weight", answer.Network.WeightName);
            WriteOne(json, answer);
        });
    }

    protected virtual void WriteOne(Page page, ApspAnswer answer) => answer.WriteSummary(page);

    protected virtual void WriteOne(JsonOutput json, ApspAnswer answer) =>
        json.Fields([.. ApspAnswer.SummaryFields, .. ApspAnswer.HowFields], [.. answer.SummaryCells, .. answer.How]);

    private Table WithWeights() => new(
        [.. Table.Columns, "weight"],
        Table.Rows.Select((row, i) => (Cell[])[.. row, Answers[i].Network.WeightName]));
}

/// <summary>The distances themselves, streamed.</summary>
internal sealed class ApspReport : ApspSummaryReport
{
    private readonly Dictionary<ApspAnswer, List<long[]>>? _heldRows;
    private readonly string? _nodeOrderFile;

    public ApspReport(ApspAnswer[] answers, Invocation invocation, string? nodeOrderFile)
        : base(answers, summariseNow: invocation is { OutFile: null, WantsJson: false })
    {
        _nodeOrderFile = nodeOrderFile;
        if (invocation is not { WantsJson: true, TimeLimit: not null })
            return;
        // What has been printed cannot be taken back when the time is up, so nothing is printed until all is known.
        TickMatrix.DemandMemory(answers.Sum(answer => (double)answer.Sources.Length * answer.Targets.Length * sizeof(long)), "With --json and --time-limit, the answer");
        _heldRows = answers.ToDictionary(answer => answer, answer => Rows(answer).ToList());
    }

    public override bool SolvesWhileWriting => true;

    public override void WriteFile(string extension, Stream stream)
    {
        if (extension == ".npy")
            MatrixOutput.WriteNpy(stream, Answers);
        else
            MatrixOutput.WriteCsv(stream, Answers);
        if (_nodeOrderFile is not null)
            AtomicFile.Write(_nodeOrderFile, WriteNodeOrder);
    }

    protected override void WriteOne(Page page, ApspAnswer answer)
    {
        answer.WriteSummary(page);
        answer.WriteCorner(page);
    }

    protected override void WriteOne(JsonOutput json, ApspAnswer answer)
    {
        void Ids(string name, int[] nodes) => json.Array(name, nodes, node => json.Value(answer.Network.NodeId(node)));
        json.Fields(ApspAnswer.HowFields, answer.How);
        Ids(answer.IsWhole ? "nodes" : "sources", answer.Sources);
        if (!answer.IsWhole)
            Ids("targets", answer.Targets);
        json.Array("matrix", _heldRows?[answer] ?? Rows(answer), row => json.Array(row, ticks => json.Value(answer.ToLength(ticks))));
    }

    private static IEnumerable<long[]> Rows(ApspAnswer answer) => answer.Read((_, ticks) => ticks.ToArray());

    private void WriteNodeOrder(Stream stream)
    {
        var network = Answers[0].Network;
        var ids = Enumerable.Range(0, network.NodeCount).Select(network.NodeId);
        CsvOutput.WriteRows(stream, ids.Select(id => (Cell[])[id]));
    }
}
