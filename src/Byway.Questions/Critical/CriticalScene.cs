namespace Byway.Questions;

/// <summary>
/// The page of <c>critical</c>: links coloured by damage, each with the detour of its worst-hit pair.
/// </summary>
internal sealed class CriticalScene(Scene scene, Ranking ranking)
{
    private const int Charted = 50;

    private DisplayNames Names => ranking.Trip.Names;

    private Criticality Whole => ranking.Criticality;

    /// <summary>The figures that get a column.</summary>
    private CriticalField[] Fields { get; } = FieldsOf(ranking);

    /// <summary>Null if the table lists single failures. One more than fits shows that some are left out.</summary>
    private List<RankedClosure>? Sections { get; } =
        ranking.Sections?.Foremost(Math.Min(ranking.Top ?? int.MaxValue, Scene.MaxRows + 1));

    /// <summary>
    /// The rows that are coloured. A section is coloured whole, also where the files keep fewer rows.
    /// </summary>
    private IEnumerable<CriticalityRow> Coloured =>
        Sections is null || ranking.Top is null
            ? ranking.Rows
            : Sections.SelectMany(closure => closure.Section!.Edges).Distinct().Select(edge => Whole.Rows[edge]);

    public void Describe()
    {
        scene.Title = $"Critical {(ranking.IsOfNodes ? "nodes" : "links")}{(Whole.IsEstimate ? ", estimated" : "")}";
        scene.StartsChosen = false;
        scene.SortedBy = Heading(ranking.Sort);
        DescribeWorst();
        scene.Figures.Add(("Demand served", Sum(Whole.ServedDemand, Whole.UnservedDemandError)));
        scene.Figures.Add(("Total cost", Sum(Whole.TotalCost, Whole.TotalCostError)));
        string[] closed = Sections is null ? ["If closed"] : ["Section", "Worst edge"];
        scene.Columns = [.. closed, .. Fields.SelectMany(Headings), "Worst-hit pair"];
        scene.Chart = new Chart("stems", "The most damaging closures", "Rank", Heading(ranking.Sort)) { Base = 0 };
        scene.Legend["shortest"] = "Worst-hit pair, before";
        scene.Legend["detour"] = "Its detour";
        foreach (var field in Fields.OrderBy(field => field != ranking.Sort))
            Shade(field);
        if (Sections is null)
            AddFailures();
        else
            AddSections(Sections);
    }

    private static CriticalField[] FieldsOf(Ranking ranking)
    {
        List<CriticalField> fields = [CriticalField.AddedCost, CriticalField.CutOffDemand];
        if (ranking.HasLimit)
            fields.Add(CriticalField.DemandOverLimit);
        return [.. fields.Union([CriticalField.Flow, ranking.Sort])];
    }

    /// <summary>"1,234,568": a sum for a person.</summary>
    private static string Grouped(Length value) => value >= 1000 ? $"{value.ToDouble():N0}" : $"{value.ToDouble():G4}";

    private static string Heading(CriticalField field) =>
        field switch
        {
            CriticalField.AddedCost => "Added cost",
            CriticalField.CutOffDemand => "Demand cut off",
            CriticalField.WorstLength => "Longest new route",
            CriticalField.Flow => "Flow",
            _ => "Demand over the limit",
        };

    private bool HasError(CriticalField field) => Whole.IsEstimate && field != CriticalField.WorstLength;

    private string[] Headings(CriticalField field) => HasError(field) ? [Heading(field), "\u00b1"] : [Heading(field)];

    /// <summary>
    /// Each ranking has sections of its own. If their rows had each other's figures, a table sorted by one would list
    /// a road several times.
    /// </summary>
    private bool IsCountedElsewhere(RankedClosure closure, CriticalField field) =>
        closure.Heads?.Contains(field) == false
        && ranking.Rankings.Contains(field)
        && Ranking.ValueOf(closure.Row, field) > 0;

    private Cell[] Cells(RankedClosure closure, CriticalField field)
    {
        Cell[] cells = [Ranking.ValueOf(closure.Row, field), Ranking.ErrorOf(closure.Row, field)];
        return (IsCountedElsewhere(closure, field) ? new Cell[2] : cells)[..Headings(field).Length];
    }

    private string Sum(Length value, Length error) => ranking.WithError(value, error, Grouped);

    private string Damage(CriticalityRow row)
    {
        string added = Sum(row.AddedCost, row.Errors.AddedCost);
        if (row.CutOffDemand == 0)
            return $"adds {added} to the total cost";
        string cut = $"cuts off a demand of {Sum(row.CutOffDemand, row.Errors.CutOffDemand)}";
        return row.AddedCost > 0 ? $"{cut} and adds {added} to the cost of the rest" : cut;
    }

    private void DescribeWorst()
    {
        var (worst, section) = ranking.Listed(CriticalField.AddedCost).FirstOrDefault();
        string added = Sum(worst.AddedCost, worst.Errors.AddedCost);
        scene.Answer =
            worst.AddedCost == 0
                ? ranking.NoneIsLonger
                : $"Closing {Name(worst, section)} costs most: "
                    + $"it adds {added}{ranking.ShareOf(worst)} to the total cost.";
        foreach (string remark in ranking.Remarks(Grouped))
            scene.Remarks.Add(remark);
        scene.Remarks.Add(
            $"Cost is demand times {scene.WithUnit("length")}. "
                + "Travellers know of the closure and take a shortest route, with no congestion."
        );
        if (ranking.Options.Demands is null)
            scene.Remarks.Add("Each ordered pair of nodes has a demand of 1.");
    }

    private void Shade(CriticalField field)
    {
        // A closure that cuts demand off adds no cost for it, and must not look harmless. A zone's connector always
        // does.
        bool Cuts(CriticalityRow row) =>
            row.CutOffDemand > row.OwnDemand && (ranking.IsOfNodes || !ranking.IsConnector(row.Failed));

        double Value(CriticalityRow row) =>
            field == CriticalField.AddedCost && Cuts(row)
                ? double.PositiveInfinity
                : Ranking.ValueOf(row, field).ToDouble();

        var values = Coloured.Select(row => (Part: PartOf(row.Failed), Value: Value(row))).ToList();
        if (values.Exists(entry => entry.Value > 0))
            scene.Shadings.Add(new Shading(Heading(field), values, "cuts demand off", IsSkewed: true));
    }

    private void AddSections(List<RankedClosure> sections)
    {
        scene.TableTitle = "Sections";
        scene.Remarks.Add("A section has the figures of its worst edge. An empty cell is counted in another section.");
        if (ranking.Top is { } top)
            scene.LeftOut.Add($"As asked, only the worst {top:N0} of each ranking are coloured and listed.");
        if (sections.Count > Scene.MaxRows)
            scene.LeftOut.Add($"The table holds the worst {Scene.MaxRows:N0} sections. A .csv file has every edge.");
        AddRows([.. sections.Take(Scene.MaxRows)]);
    }

    private void AddFailures()
    {
        var distinct = ranking.Foremost();
        if (ranking.Rows.Count < Whole.Rows.Count)
        {
            scene.LeftOut.Add(
                $"As asked, only the worst {ranking.Rows.Count:N0} of {Whole.Rows.Count:N0} are coloured and listed."
            );
        }

        if (distinct.Count < ranking.Rows.Count)
            scene.LeftOut.Add("Edges that fail together share a row, with the flow of the busiest.");
        AddRows(distinct.ConvertAll(row => new RankedClosure(row)));
    }

    private void AddRows(List<RankedClosure> closures)
    {
        Length Value(RankedClosure closure) => Ranking.ValueOf(closure.Row, ranking.Sort);

        var ranks = closures
            .Where(closure => !IsCountedElsewhere(closure, ranking.Sort))
            .OrderByDescending(Value)
            .Take(Charted)
            .Index()
            .ToDictionary(entry => entry.Item.Row.Failed, entry => entry.Index + 1);

        SceneRow Ranked(RankedClosure closure) =>
            Row(closure) with
            {
                Point = ranks.TryGetValue(closure.Row.Failed, out int rank) ? (rank, Value(closure)) : null,
            };

        scene.AddRows(closures.Select(Ranked), closures.Count);
    }

    private string Name(CriticalityRow row, RoadSection? section)
    {
        if (section is not null)
            return ranking.Closure(section, row);
        string closure = ranking.Closure(row, isBrief: true);
        return row.Group is null ? $"{(ranking.IsOfNodes ? "node" : "edge")} {closure}" : closure;
    }

    private Part PartOf(int index) => new(ranking.Options.Failing, index);

    private SceneRow Row(RankedClosure closure)
    {
        var (row, section) = closure;
        string? trip = null;
        string caption = $"Closing {Name(row, section)} {Damage(row)}.";
        if (row.WorstPair is { } pair)
        {
            trip = $"{Names.Node(pair.From)} to {Names.Node(pair.To)}";
            string fate = pair.After.IsFinite
                ? $"{Names.Length(pair.Before)} becomes {Names.Length(pair.After)}"
                : "it has no route";
            caption += $" Worst hit is the trip from {trip}: {fate}.";
        }

        Drawing BeforeAndAfter() =>
            new(
                ("shortest", Whole.RouteOfWorstPair(row, afterFailure: false)),
                ("detour", Whole.RouteOfWorstPair(row, afterFailure: true))
            );

        Cell[] closed = section is null
            ? [ranking.Closure(row, isBrief: true)]
            : [section.Name, ranking.WorstEdge(row)];
        Cell[] cells = [.. closed, .. Fields.SelectMany(field => Cells(closure, field)), trip];
        return new SceneRow(cells, caption)
        {
            Closed = [.. Whole.FailingWith(row).DefaultIfEmpty(row.Failed).Select(PartOf)],
            Section = section?.Edges ?? [],
            Unfold = trip is null ? null : BeforeAndAfter,
        };
    }
}
