namespace Byway.Cli;

/// <summary>The damage of each failure. The summary ranks by added cost and by demand cut off, which are never mixed.</summary>
internal sealed class CriticalReport(CriticalAnswer answer, CriticalField? sort, int? top) : DrawnReport(answer.Trip)
{
    private const int RankingRows = 10;

    private string? _leftOffMap;

    public override int ExitCode => answer.Criticality.DemandOverLimit > 0 || answer.Criticality.Rows.Any(row => row.DemandOverLimit > 0) ? Byway.Cli.ExitCode.NoAnswer : base.ExitCode;

    public override Table Table => answer.ToTable(Rows);

    private IEnumerable<CriticalityRow> Rows => answer.Rows(sort, top);

    public override void WriteJson(JsonOutput json)
    {
        var whole = answer.Criticality;
        json.Field("served_demand", whole.ServedDemand).Field("unserved_demand", whole.UnservedDemand).Field("total_cost", whole.TotalCost);
        if (answer.HasLimit)
            json.Field("demand_over_limit", whole.DemandOverLimit);
        json.Rows("rows", Table);
        if (answer.GroupNames is not null)
            json.Rows("groups", answer.GroupTable(answer.Groups(sort, top)));
    }

    public override void WriteText(Page page)
    {
        var whole = answer.Criticality;
        var worst = answer.RankedBy(CriticalField.AddedCost).FirstOrDefault();
        page.Line(worst.AddedCost == 0 ? "No closure makes a trip longer." : $"Closing {answer.Closure(worst)} costs most: it adds {Short(worst.AddedCost)} to a total of {Short(whole.TotalCost)}" +
            $"{(whole.TotalCost > 0 ? $" ({100 * worst.AddedCost.ToDouble() / whole.TotalCost.ToDouble():0.##}%)" : "")}, in demand times length{(Trip.Network.Unit is { } unit ? $" in {unit}" : "")}.");
        foreach (string remark in answer.Remarks(value => Short(value).ToString()))
            page.Line(remark);
        CriticalField[] rankings = [sort ?? CriticalField.AddedCost, CriticalField.AddedCost, CriticalField.CutOffDemand, CriticalField.DemandOverLimit];
        foreach (var field in rankings.Distinct())
            WriteRanking(page, field);
        if (Trip.Network.DirectionWasAssumed)
        {
            page.Line();
            page.Line(Words.OneWayHint);
        }
        if (_leftOffMap is not null)
            page.Line(_leftOffMap);
    }

    /// <summary>A sum for a person, who has no use for the twelfth digit.</summary>
    private static Length Short(Length value) => value.ToDouble() is >= 100 and < 1e15 and double number ? Math.Round(number, 1) : value;

    private void WriteRanking(Page page, CriticalField field)
    {
        // Edges that fail together have the same figures, and one line is enough for them.
        var rows = answer.RankedBy(field).TakeWhile(row => CriticalAnswer.ValueOf(row, field) > 0)
            .DistinctBy(CriticalAnswer.UnitOf).Take(top ?? RankingRows).ToList();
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
            answer.Closure(row),
            Short(row.AddedCost),
            Short(row.CutOffDemand),
            answer.HasLimit ? Short(row.DemandOverLimit) : default(Cell),
            field == CriticalField.WorstLength ? row.WorstLength : null,
            Short(row.Flow),
            row.WorstPair is { } pair ? $"{Words.Node(pair.From)} to {Words.Node(pair.To)}: {(pair.After.IsFinite ? $"{Words.Length(pair.Before)} becomes {Words.Length(pair.After)}" : "cut off")}" : null,
        })), rows.Count);
    }

    protected override Scene ToScene()
    {
        var scene = new Scene(Trip);
        new CriticalScene(scene, answer).Describe([.. Rows], sort ?? CriticalField.AddedCost);
        return scene;
    }

    protected override void Draw(RouteMap map)
    {
        var table = Table;
        foreach (var (row, cells) in Rows.Zip(table.Rows))
            map.AddRow(answer.IsOfNodes ? "node" : "link", new Part(answer.Options.Failing, row.Failed), table.Columns, cells);
        var hitting = CriticalAnswer.Foremost(Rows, sort ?? CriticalField.AddedCost).FindAll(row => row.WorstPair is not null);
        int most = Math.Max(top ?? 0, Scene.Searches(Trip.Graph));
        foreach (var row in hitting.Take(most))
        {
            (string, object?) failed = answer.IsOfNodes ? ("node", Trip.Network.NodeId(row.Failed)) : ("edge", Words.EdgeId(row.Failed));
            map.Add("shortest", answer.Criticality.RouteOfWorstPair(row, afterFailure: false), failed);
            map.Add("detour", answer.Criticality.RouteOfWorstPair(row, afterFailure: true), failed);
        }
        if (hitting.Count > most)
            _leftOffMap = $"The map has the worst-hit pair's routes for the worst {most:N0} of {hitting.Count:N0} closures; --top N gives them for N.";
    }
}
