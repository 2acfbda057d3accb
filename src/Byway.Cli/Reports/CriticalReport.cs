using Byway.Formats;

namespace Byway.Cli;

/// <summary>The damage of each failure. The summary ranks by added cost and by demand cut off, which are never mixed.</summary>
internal sealed class CriticalReport(CriticalAnswer answer, CriticalField? sort, int? top) : Report
{
    private const int RankingRows = 10;

    public override int ExitCode => answer.Criticality.DemandOverLimit > 0 || answer.Criticality.Rows.Any(row => row.DemandOverLimit > 0) ? Byway.Cli.ExitCode.NoAnswer : base.ExitCode;

    public override Table Table => answer.ToTable(Rows);

    private IEnumerable<CriticalityRow> Rows => (sort is { } by ? answer.RankedBy(by) : answer.Criticality.Rows).Take(top ?? int.MaxValue);

    private Words Words => answer.Trip.Words;

    public override void WriteJson(JsonOutput json)
    {
        var whole = answer.Criticality;
        json.Field("served_demand", whole.ServedDemand).Field("unserved_demand", whole.UnservedDemand).Field("total_cost", whole.TotalCost);
        if (answer.HasLimit)
            json.Field("demand_over_limit", whole.DemandOverLimit);
        json.Rows("rows", Table);
    }

    public override void WriteFile(string extension, Stream stream)
    {
        if (extension == ".geojson")
            WriteMap(stream);
        else
            base.WriteFile(extension, stream);
    }

    public override void WriteText(Page page)
    {
        var whole = answer.Criticality;
        var worst = answer.RankedBy(CriticalField.AddedCost).FirstOrDefault();
        int cutting = whole.Rows.Count(row => row.CutOffDemand > row.OwnDemand);
        page.Line(worst.AddedCost == 0 ? "No closure makes a trip longer." : $"Closing {answer.Closure(worst.Failed)} costs most: it adds {Short(worst.AddedCost)} to a total of {Short(whole.TotalCost)}" +
            $"{(whole.TotalCost > 0 ? $" ({100 * worst.AddedCost.ToDouble() / whole.TotalCost.ToDouble():0.##}%)" : "")}, in demand times {answer.Trip.Network.Unit ?? "length"}.");
        page.Line($"{cutting:N0} of {Words.Count(whole.Rows.Count, answer.IsOfNodes ? "node" : "edge")} {(cutting == 1 ? "cuts" : "cut")} off {(answer.IsOfNodes ? "demand other than their own" : "some demand")}.");
        if (whole.UnservedDemand > 0)
            page.Line($"A demand of {Short(whole.UnservedDemand)} has no route even now, and is left out.");
        if (whole.DemandOverLimit > 0)
            page.Line($"A demand of {Short(whole.DemandOverLimit)} is over the limit of {Words.Length(answer.Options.Limit)} even now.");

        CriticalField[] rankings = [sort ?? CriticalField.AddedCost, CriticalField.AddedCost, CriticalField.CutOffDemand, CriticalField.DemandOverLimit];
        foreach (var field in rankings.Distinct())
            WriteRanking(page, field);
        if (answer.Trip.Network.DirectionWasAssumed)
            page.Line("\nEach row was read as a one-way edge; --undirected makes them two-way.");
    }

    /// <summary>A sum for a person, who has no use for the twelfth digit.</summary>
    private static Length Short(Length value) => value.ToDouble() is >= 100 and < 1e15 and double number ? Math.Round(number, 1) : value;

    private void WriteRanking(Page page, CriticalField field)
    {
        // Edges that fail together have the same figures, and one line is enough for them.
        var rows = answer.RankedBy(field).TakeWhile(row => CriticalAnswer.ValueOf(row, field) > 0)
            .DistinctBy(row => answer.Criticality.FailingWith(row.Failed) is [int first, ..] ? first : row.Failed).Take(top ?? RankingRows).ToList();
        if (rows.Count == 0)
            return;
        page.Line();
        page.Line(field switch
        {
            CriticalField.AddedCost => "By added cost:",
            CriticalField.CutOffDemand => "By demand cut off:",
            CriticalField.WorstLength => "By the longest new route:",
            CriticalField.Flow => "By flow:",
            _ => $"By demand cut off or over the limit of {Words.Length(answer.Options.Limit)}:",
        });
        page.Table(new Table(["closed", "added_cost", "cut_off", "over_limit", "worst_length", "flow", "worst_hit"], rows.Select(row => new Cell[]
        {
            answer.Closure(row.Failed),
            Short(row.AddedCost),
            Short(row.CutOffDemand),
            answer.HasLimit ? Short(row.DemandOverLimit) : default(Cell),
            field == CriticalField.WorstLength ? row.WorstLength : null,
            Short(row.Flow),
            row.WorstPair is { } pair ? $"{Words.Node(pair.From)} to {Words.Node(pair.To)}: {(pair.After.IsFinite ? $"{pair.Before} becomes {pair.After}" : "cut off")}" : null,
        })), rows.Count);
    }

    private void WriteMap(Stream stream)
    {
        using var features = new FeatureWriter(answer.Trip.Network, stream);
        var table = Table;
        foreach (var (row, cells) in Rows.Zip(table.Rows))
        {
            var points = answer.IsOfNodes ? [features.Shapes.Coordinates[row.Failed]] : features.Shapes.Of(row.Failed, answer.Trip.Graph.From[row.Failed]);
            features.Write(points, table.Columns.Zip(cells, (name, cell) => (name, cell.Kind switch
            {
                CellKind.Text => cell.Text,
                CellKind.Number => cell.Number,
                CellKind.Truth => cell.Number == 1,
                _ => (object?)null,
            })));
        }
        features.Finish();
    }
}
