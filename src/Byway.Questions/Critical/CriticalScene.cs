namespace Byway.Questions;

/// <summary>
/// The page of <c>critical</c>: the summary's rankings in full, and links coloured by damage, each with the detour of
/// its worst-hit pair.
/// </summary>
internal sealed class CriticalScene(Scene scene, Ranking ranking)
{
    private readonly Dictionary<int, Drawing> _drawings = [];

    private DisplayNames Names => ranking.Trip.Names;

    private Criticality Whole => ranking.Criticality;

    /// <summary>The figures that get a column.</summary>
    private CriticalField[] Fields { get; } = FieldsOf(ranking);

    public void Describe()
    {
        string model = ranking.Traffic is null ? "" : " with congestion";
        string how = Whole.IsEstimate ? ", estimated" : "";
        scene.Title = $"Critical {(ranking.IsOfNodes ? "nodes" : "links")}{model}{how}";
        scene.StartsChosen = false;
        string about = Whole.IsEstimate ? "about " : "";
        scene.Figures.Add(("Demand served", about + Grouped(Whole.ServedDemand)));
        scene.Figures.Add(("Total cost", about + Grouped(Whole.TotalCost)));
        scene.Legend["closure"] = "Closure";
        scene.Legend["section"] = "Its section";
        scene.Legend["route"] = "Worst-hit trip, before";
        scene.Legend["detour"] = "After";
        DescribeWorst();

        // One more than fits shows that some are left out.
        int most = Math.Min(ranking.Top ?? int.MaxValue, Scene.MaxRows + 1);
        var listed = ranking.Rankings.ToDictionary(field => field, field => Roads(field).Take(most).ToList());
        foreach (var (field, closures) in listed)
        {
            var unranked = field == ranking.Sort ? Rest(listed) : [];
            AddRanking($"By {Heading(field).ToLowerInvariant()}", field, closures, unranked);
        }
        var connectors = ranking.Rankings.SelectMany(ranking.Listed).Where(IsConnector).DistinctBy(UnitOf);
        AddRanking("Zone connectors", measure: null, [], [.. connectors.Take(most)]);

        var coloured = ranking.Top is null
            ? ranking.Rows
            : [.. listed.Values.SelectMany(each => each).SelectMany(RowsOf)];
        foreach (var field in Fields.OrderBy(field => field != ranking.Sort))
            Shade(field, coloured);
        if (ranking.Top is { } top)
            scene.Notes.Add($"As asked, only the worst {top:N0} of each ranking are coloured and listed.");
        if (ranking.Sections is not null)
            scene.Notes.Add("A section of road has the figures of its worst edge.");
    }

    private static CriticalField[] FieldsOf(Ranking ranking)
    {
        List<CriticalField> fields = [CriticalField.AddedCost, CriticalField.CutOffDemand];
        if (ranking.HasLimit)
            fields.Add(CriticalField.DemandOverLimit);
        return [.. fields.Union([CriticalField.Flow, ranking.Sort])];
    }

    private static string Heading(CriticalField field) =>
        field switch
        {
            CriticalField.AddedCost => "Added cost",
            CriticalField.CutOffDemand => "Demand cut off",
            CriticalField.WorstLength => "Longest new route",
            CriticalField.Flow => "Flow",
            _ => "Demand over the limit",
        };

    private static int UnitOf(RankedClosure closure) => Ranking.UnitOf(closure.Row);

    private static string Grouped(Length value) => Amounts.Grouped(value.ToDouble());

    private bool IsConnector(RankedClosure closure) => IsConnector(closure.Row);

    private bool IsConnector(CriticalityRow row) =>
        !ranking.IsOfNodes && row.Group is null && ranking.IsConnector(row.Failed);

    private IEnumerable<RankedClosure> Roads(CriticalField field) =>
        ranking.Listed(field).Where(closure => !IsConnector(closure));

    /// <summary>The failures that are in no ranking, so that they too can be found.</summary>
    private List<RankedClosure> Rest(Dictionary<CriticalField, List<RankedClosure>> listed)
    {
        if (ranking.Sections is not null || ranking.Top is not null)
            return [];
        var ranked = listed.Values.SelectMany(each => each).Select(UnitOf).ToHashSet();
        var harmless = ranking
            .RankedBy(ranking.Sort)
            .Where(row => !IsConnector(row) && !ranked.Contains(Ranking.UnitOf(row)));
        return [.. harmless.DistinctBy(Ranking.UnitOf).Take(Scene.MaxRows + 1).Select(row => new RankedClosure(row))];
    }

    private IEnumerable<CriticalityRow> RowsOf(RankedClosure closure) =>
        closure.Section?.Edges.Select(edge => Whole.Rows[edge])
        ?? Whole.FailingWith(closure.Row).Select(part => closure.Row with { Failed = part });

    private IEnumerable<SceneColumn> Columns(CriticalField field)
    {
        string name = Heading(field);
        yield return field == CriticalField.WorstLength ? SceneColumn.Length(name) : SceneColumn.Figure(name);
        yield return SceneColumn.Error(name);
    }

    private Cell[] Cells(CriticalityRow row, CriticalField field) =>
        [
            Ranking.ValueOf(row, field),
            Cell.If(Whole.IsEstimate && field != CriticalField.WorstLength, Ranking.ErrorOf(row, field)),
        ];

    private string Sum(Length value, Length error) => ranking.WithError(value, error, Grouped);

    private string Damage(CriticalityRow row)
    {
        string added = Sum(row.AddedCost, row.Errors.AddedCost);
        if (row.CutOffDemand == 0)
            return row.AddedCost == 0 ? "makes no trip longer" : $"adds {added} to the total cost{Share(row)}";
        string cut = $"cuts off a demand of {Sum(row.CutOffDemand, row.Errors.CutOffDemand)}";
        return row.AddedCost > 0 ? $"{cut} and adds {added} to the cost of the rest" : cut;
    }

    private string Share(CriticalityRow row) =>
        Whole.TotalCost > 0 ? $" ({Amounts.Percent(row.AddedCost.ToDouble() / Whole.TotalCost.ToDouble())})" : "";

    private void DescribeWorst()
    {
        var worst = Roads(CriticalField.AddedCost).FirstOrDefault();
        bool isOutdone = ranking.Listed(CriticalField.AddedCost).Take(1).Any(IsConnector);
        string added = Sum(worst.Row.AddedCost, worst.Row.Errors.AddedCost);
        if (worst.Row.AddedCost > 0)
        {
            scene.Answer =
                $"{(isOutdone ? "Of the roads, closing" : "Closing")} {Name(worst)} costs most: "
                + $"it adds {added}{Share(worst.Row)} to the total cost.";
        }
        else
        {
            scene.Answer = isOutdone ? "No closure but a zone connector's makes a trip longer." : ranking.NoneIsLonger;
        }

        foreach (string remark in ranking.Remarks(Grouped))
            scene.Remarks.Add(remark);
        foreach (string caveat in ranking.Caveats())
            (ranking.Traffic is null ? scene.Notes : scene.Remarks).Add(caveat);
        scene.Remarks.Add($"Cost is demand \u00d7 {Prose.WithUnit(Names.Measure.ToLowerInvariant(), Names.Unit)}.");
        scene.Notes.Add(
            (
                ranking.Traffic is null
                    ? "Travellers know of the closure and take a shortest route, with no congestion."
                    : "Travellers know of the closure, and each takes the route that is cheapest in the traffic then."
            )
        );
        if (ranking.Options.Demands is null)
            scene.Remarks.Add("Each ordered pair of nodes has a demand of 1.");
    }

    private void Shade(CriticalField field, IEnumerable<CriticalityRow> rows)
    {
        // A closure that cuts demand off adds no cost for it, and must not look harmless.
        double Value(CriticalityRow row) =>
            field == CriticalField.AddedCost && row.CutOffDemand > row.OwnDemand
                ? double.PositiveInfinity
                : Ranking.ValueOf(row, field).ToDouble();

        var values = rows.Where(row => !IsConnector(row))
            .Select(row => (Part: PartOf(row.Failed), Value: Value(row)))
            .ToList();
        if (values.Exists(entry => entry.Value > 0))
            scene.Shadings.Add(new Shading(Heading(field), values, "cuts demand off", IsSkewed: true));
    }

    private void AddRanking(
        string title,
        CriticalField? measure,
        List<RankedClosure> ranked,
        List<RankedClosure> others
    )
    {
        SceneColumn[] columns =
        [
            SceneColumn.Rank,
            SceneColumn.Text("If closed"),
            ranking.Sections is null ? SceneColumn.Note("Other way") : SceneColumn.Hidden("Worst edge"),
            SceneColumn.Note("Worst hit"),
            .. Fields.SelectMany(Columns),
        ];
        var table = new SceneTable(title, columns)
        {
            Measure = measure is { } field ? Heading(field) : null,
            Shading = measure is { } shaded ? Heading(shaded) : null,
            Hint = "Choose a row, or click on the map, to see the worst-hit trip before and after the closure.",
        };
        var rows = ranked
            .Select((closure, index) => Row(closure, index + 1))
            .Concat(others.Select(closure => Row(closure, null)));
        int count = ranked.Count + others.Count;
        scene.Add(table, rows, Math.Min(count, Scene.MaxRows));
        if (count > Scene.MaxRows)
            scene.Notes.Add($"The table \"{title}\" holds the worst {Scene.MaxRows:N0} rows. A .csv file has all.");
    }

    private string Name(RankedClosure closure)
    {
        if (closure.Section is { } section)
            return section.Name;
        string name = ranking.Closure(closure.Row, isBrief: true);
        return closure.Row.Group is null ? $"{(ranking.IsOfNodes ? "node" : "edge")} {name}" : name;
    }

    private Part PartOf(int index) => new(ranking.Options.Failing, index);

    private SceneRow Row(RankedClosure closure, int? rank)
    {
        var (row, section) = closure;
        int[] closed = [.. Whole.FailingWith(row).DefaultIfEmpty(row.Failed)];
        string[] ids = Names.Ids(ranking.Options.Failing, closed);
        string? trip = null;
        string edge = section is null ? "" : $" (edge {ranking.WorstEdge(row)})";
        string caption = $"Closing {Name(closure)}{edge} {Damage(row)}.";
        if (row.WorstPair is { } pair)
        {
            trip = Names.Between(pair.From, pair.To);
            string fate = pair.After.IsFinite
                ? $"{Names.Length(pair.Before)} becomes {Names.Length(pair.After)}"
                : "it has no route";
            caption += $" The worst-hit trip is {trip}: {fate}.";
        }

        var opposites = row.Group is null ? closed.Where(part => part != row.Failed).ToArray() : [];
        string? others = opposites.Length == 0 ? null : string.Join(", ", Names.EdgeIds(opposites));
        Cell[] names = section is null
            ? [ranking.Closure(row, isBrief: true), others]
            : [section.Name, ranking.WorstEdge(row)];
        return new SceneRow([rank, .. names, trip, .. Fields.SelectMany(field => Cells(row, field))], caption)
        {
            Closed = Array.ConvertAll(closed, PartOf),
            Section = section?.Edges ?? [],
            Keys = section is null ? ids : Names.EdgeIds(section.Edges),
            Unfold = trip is null ? null : () => BeforeAndAfter(row),
        };
    }

    /// <summary>A failure may be in several rankings, and is searched for once.</summary>
    private Drawing BeforeAndAfter(CriticalityRow row)
    {
        if (_drawings.TryGetValue(Ranking.UnitOf(row), out var known))
            return known with { IsFree = true };
        return _drawings[Ranking.UnitOf(row)] = new Drawing(
            ("route", Whole.RouteOfWorstPair(row, afterFailure: false)),
            ("detour", Whole.RouteOfWorstPair(row, afterFailure: true))
        );
    }
}
