using Byway.Formats;

namespace Byway.Questions;

/// <summary>The distances of one network or of a batch, or figures about them.</summary>
internal sealed class ApspReport(Request request, DistanceRows[] distances) : Report
{
    private bool HasMatrix => !request.Has(ApspQuestion.Summary);

    public override void Summarise(Summary summary)
    {
        if (distances is [var only])
        {
            WriteFigures(summary, only);
            if (HasMatrix)
                WriteCorner(summary, only);
        }
        else
        {
            WriteBatch(summary);
        }
        if (distances.Any(rows => rows.Subject.Network.DirectionWasAssumed))
            summary.Line(DisplayNames.OneWayHint);
    }

    public override bool Write(string extension, Stream stream)
    {
        if (!HasMatrix || extension is not (".npy" or ".csv"))
            return false;
        if (extension == ".npy")
            MatrixOutput.WriteNpy(stream, distances);
        else
            MatrixOutput.WriteCsv(stream, distances);
        if (request.Get(ApspQuestion.NodeOrder) is { } path)
            AtomicFile.Write(path, WriteNodeOrder);
        return true;
    }

    private static void WriteFigures(Summary summary, DistanceRows rows)
    {
        var figures = rows.Summarise();
        var names = rows.Subject.Names;
        string verb = figures.Reachable == 1 ? "has" : "have";
        summary.Line(
            $"{figures.Reachable:N0} of {Prose.Count(figures.Pairs, "ordered pair")} of different nodes {verb} a route."
        );
        if (figures.Reachable > 0)
        {
            string range =
                $"{names.Length(rows.Scale.ToLength(figures.Min))} to {names.Length(rows.Scale.ToLength(figures.Max))}";
            string sum = $"{figures.SumIn(rows.Scale)} {names.Unit}".TrimEnd();
            summary.Line($"Distances run from {range}, and add up to {sum}.");
        }
        summary.Line($"Solved by the {rows.Method} method on {rows.Table.Device}.");
    }

    private static void WriteCorner(Summary summary, DistanceRows rows)
    {
        var names = rows.Subject.Names;
        Cell[] Row(long[] ticks, int row) =>
            [names.Node(rows.Sources[row]), .. ticks.Select(each => (Cell)rows.Scale.ToLength(each))];

        if (rows.Corner.Length > 0)
        {
            // Names go in a row of their own, since a table's heading would show their underscores as spaces.
            Cell[] targets = ["", .. rows.Targets.Take(DistanceRows.CornerSize).Select(node => (Cell)names.Node(node))];
            string[] headings =
            [
                "from",
                names.Unit is { } unit ? $"to ({unit})" : "to",
                .. Enumerable.Repeat("", targets.Length - 2),
            ];
            summary.Table(new Grid(headings, rows.Corner.Select(Row).Prepend(targets)));
        }
        if (Math.Max(rows.Sources.Length, rows.Targets.Length) > DistanceRows.CornerSize)
        {
            summary.Line(
                $"  ... ({Summary.WholeAnswer} gives all {rows.Sources.Length:N0} by {rows.Targets.Length:N0})"
            );
        }
    }

    private void WriteBatch(Summary summary)
    {
        var table = DistanceRows.SummaryTable(request, distances);
        if (distances.DistinctBy(rows => rows.WeightName).Count() > 1)
            table.Add("weight", Holds.Text, rows => rows.WeightName);
        foreach (var rows in distances)
            _ = rows.Summarise();
        summary.Line(
            $"Distances in {Prose.Count(distances.Length, "network")}, over ordered pairs of different nodes:"
        );
        summary.Table(table.ToGrid());
    }

    private void WriteNodeOrder(Stream stream)
    {
        var network = distances[0].Subject.Network;
        CsvOutput.WriteRows(
            stream,
            Enumerable.Range(0, network.NodeCount).Select(Cell[] (node) => [network.NodeId(node)])
        );
    }
}
