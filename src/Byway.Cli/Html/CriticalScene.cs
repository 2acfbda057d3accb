namespace Byway.Cli;

/// <summary>The report of <c>critical</c>: links coloured by damage, each with the detour of the pair that it hits hardest.</summary>
internal sealed class CriticalScene(Scene scene, CriticalAnswer answer)
{
    private const int Charted = 50;

    private Words Words => answer.Trip.Words;

    public void Describe(IReadOnlyList<CriticalityRow> rows, CriticalField sort)
    {
        var whole = answer.Criticality;
        (scene.Title, scene.StartsChosen, scene.SortedBy) = (answer.IsOfNodes ? "Critical nodes" : "Critical links", false, Heading(sort));
        DescribeWorst();
        scene.Figures.AddRange(("Demand served", Grouped(whole.ServedDemand)), ("Total cost", Grouped(whole.TotalCost)));
        scene.Columns = ["If closed", .. Fields(sort).Select(Heading), "Worst-hit pair"];
        scene.Chart = new Chart("stems", "The most damaging closures", "Rank", Heading(sort)) { Base = 0 };
        (scene.Legend["shortest"], scene.Legend["detour"]) = ("Worst-hit pair, before", "Its detour");
        foreach (var field in Fields(sort).OrderBy(field => field != sort))
        {
            // A closure that cuts demand off adds no cost for it, and must not look harmless. A zone's only connector always does.
            bool Cuts(CriticalityRow row) => field == CriticalField.AddedCost && row.CutOffDemand > row.OwnDemand && (answer.IsOfNodes || !answer.IsConnector(row.Failed));
            var values = rows.Select(row => (PartOf(row.Failed), Cuts(row) ? double.PositiveInfinity : CriticalAnswer.ValueOf(row, field).ToDouble())).ToList();
            if (values.Exists(entry => entry.Item2 > 0))
                scene.Shadings.Add(new Shading(Heading(field), values, "cuts demand off", IsSkewed: true));
        }

        var distinct = CriticalAnswer.Foremost(rows, sort);
        var ranks = distinct.OrderByDescending(row => CriticalAnswer.ValueOf(row, sort)).Take(Charted).Index().ToDictionary(entry => entry.Item.Failed, entry => entry.Index + 1);
        if (rows.Count < whole.Rows.Count)
            scene.LeftOut.Add($"As asked, only the worst {rows.Count:N0} of {whole.Rows.Count:N0} are coloured and listed.");
        if (distinct.Count < rows.Count)
            scene.LeftOut.Add("Edges that fail together share a row, with the flow of the busiest.");
        scene.AddRows(distinct.Select(row => Row(row, sort) with { Point = ranks.TryGetValue(row.Failed, out int rank) ? (rank, CriticalAnswer.ValueOf(row, sort)) : null }), distinct.Count);
    }

    /// <summary>"1,234,568": a sum for a person.</summary>
    private static string Grouped(Length value) => value.ToDouble() is >= 1000 and double number ? $"{number:N0}" : $"{value.ToDouble():G4}";

    private static string Heading(CriticalField field) => field switch
    {
        CriticalField.AddedCost => "Added cost",
        CriticalField.CutOffDemand => "Demand cut off",
        CriticalField.WorstLength => "Longest new route",
        CriticalField.Flow => "Flow",
        _ => "Demand over the limit",
    };

    private IEnumerable<CriticalField> Fields(CriticalField sort) =>
        ((CriticalField[])[CriticalField.AddedCost, CriticalField.CutOffDemand, .. answer.HasLimit ? [CriticalField.DemandOverLimit] : Array.Empty<CriticalField>(), CriticalField.Flow, sort]).Distinct();

    private void DescribeWorst()
    {
        var (worst, total) = (answer.RankedBy(CriticalField.AddedCost).FirstOrDefault(), answer.Criticality.TotalCost);
        scene.Answer = worst.AddedCost == 0 ? "No closure makes a trip longer."
            : $"Closing {Name(worst)} costs most: it adds {Grouped(worst.AddedCost)}{(total > 0 ? $" ({100 * worst.AddedCost.ToDouble() / total.ToDouble():0.##}%)" : "")} to the total cost.";
        scene.Remarks.AddRange(answer.Remarks(Grouped));
        scene.Remarks.Add($"Cost is demand times {scene.WithUnit("length")}. Travellers know of the closure and take a shortest route, with no congestion.");
        if (answer.Options.Demands is null)
            scene.Remarks.Add("Each ordered pair of nodes has a demand of 1.");
    }

    private string Name(CriticalityRow row) =>
        $"{(answer.IsOfNodes ? "node " : row.Group is not null ? "" : "edge ")}{answer.Closure(row, isBrief: true)}";

    private Part PartOf(int index) => new(answer.Options.Failing, index);

    private SceneRow Row(CriticalityRow row, CriticalField sort)
    {
        string damage = row.CutOffDemand == 0 ? $"adds {Grouped(row.AddedCost)} to the total cost"
            : $"cuts off a demand of {Grouped(row.CutOffDemand)}{(row.AddedCost > 0 ? $" and adds {Grouped(row.AddedCost)} to the cost of the rest" : "")}";
        string? pair = null, fate = null;
        if (row.WorstPair is { From: var from, To: var to, Before: var before, After: var after })
        {
            pair = $"{Words.Node(from)} to {Words.Node(to)}";
            fate = $" Worst hit is the trip from {pair}: {(after.IsFinite ? $"{Words.Length(before)} becomes {Words.Length(after)}" : "it has no route")}.";
        }
        return new SceneRow([answer.Closure(row, isBrief: true), .. Fields(sort).Select(field => (Cell)CriticalAnswer.ValueOf(row, field)), pair], $"Closing {Name(row)} {damage}.{fate}")
        {
            Closed = [.. answer.Criticality.FailingWith(row).DefaultIfEmpty(row.Failed).Select(PartOf)],
            Unfold = pair is null ? null : () => new Drawing(
                ("shortest", answer.Criticality.RouteOfWorstPair(row, afterFailure: false)), ("detour", answer.Criticality.RouteOfWorstPair(row, afterFailure: true))),
        };
    }
}
