namespace Byway.Questions;

/// <summary>A pair of a demand, and its two routes.</summary>
internal readonly record struct DemandBackup(Demand Demand, DisjointRoutes Pair)
{
    public bool IsProtected => Pair is { Routes.IsEmpty: false, SharedCount: 0, SharedEdges.IsEmpty: true };

    /// <summary>Of the first route or the second; infinite if there are none.</summary>
    public Length LengthOf(int route) => Pair.Routes.IsEmpty ? Length.Infinite : Pair.Routes[route].Length;
}

/// <summary>The pairs of a demand that lack two separate routes, and what they depend on.</summary>
internal sealed class DemandBackupsReport(Protection protection, DemandBackup[] rows) : DrawnReport(protection.Trip)
{
    private Protection Worded => protection with { Trip = Trip };

    private string Headline
    {
        get
        {
            int count = rows.Count(row => row.IsProtected);
            return $"{count:N0} of {Prose.Count(rows.Length, "pair")} {(count == 1 ? "has" : "have")} "
                + $"two routes that share no {protection.Noun}.";
        }
    }

    private string? Caveat =>
        rows.Count(row => row.Pair.Outcome == Outcome.TimeLimit) is > 0 and int unproved
            ? $"The search was stopped for {Prose.Count(unproved, "pair")}, which may have better routes."
            : null;

    public override void Summarise(Summary summary)
    {
        summary.Line(Headline);
        if (Caveat is { } caveat)
            summary.Line(caveat);
        Cell[] Row(DemandBackup row) =>
            [Names.Node(row.Demand.From), Names.Node(row.Demand.To), row.Demand.Amount, Risk(row)];

        var exposed = rows.Where(row => !row.IsProtected).OrderByDescending(row => row.Demand.Amount).ToList();
        summary.Table(new Grid(["from", "to", "demand", "both depend on"], exposed.Select(Row)));
        if (exposed.Count > 0 && Trip.Network.DirectionWasAssumed)
            summary.Line(DisplayNames.OneWayHint);
    }

    protected override Scene ToScene()
    {
        var scene = new Scene(Trip) { Title = "Backup routes", Answer = Headline };
        if (Caveat is { } caveat)
            scene.Remarks.Add(caveat);
        var exposed = Array.FindAll(rows, row => !row.IsProtected);
        scene.Figures.Add(("Pairs without a backup", $"{exposed.Length:N0}"));
        scene.Figures.Add(("Their demand", Amounts.Grouped(exposed.Sum(row => row.Demand.Amount.ToDouble()))));
        scene.Legend["route"] = "Route";
        scene.Legend["detour"] = "Backup";
        scene.Legend["closure"] = "Both depend on it";
        var dependent = exposed
            .SelectMany(
                row => protection.SharedParts(row.Pair),
                (row, part) => (part, Amount: row.Demand.Amount.ToDouble())
            )
            .GroupBy(entry => entry.part, (part, entries) => (part, entries.Sum(entry => entry.Amount)))
            .ToList();
        if (dependent.Count > 0)
            scene.Shadings.Add(new Shading("Demand that depends on it", dependent, Beyond: "", IsSkewed: true));

        SceneColumn[] columns =
        [
            SceneColumn.Text("Pair"),
            SceneColumn.Note("Both depend on"),
            SceneColumn.Figure("Demand"),
            SceneColumn.Length("Route"),
            SceneColumn.Length("Backup"),
        ];
        foreach (
            var (title, listed) in new[]
            {
                ("Without a backup", exposed),
                ("Protected", Array.FindAll(rows, row => row.IsProtected)),
            }
        )
        {
            var table = new SceneTable(title, columns)
            {
                Measure = "Demand",
                Hint = "Choose a pair to see its two routes.",
            };
            scene.Add(table, listed.OrderByDescending(row => row.Demand.Amount).Select(PageRow), listed.Length);
        }
        return scene;
    }

    private string Risk(DemandBackup row)
    {
        var shared = Worded.Spoken(row.Pair);
        return row.Pair.Routes.IsEmpty ? "no route" : Prose.Some(shared, shared.Count);
    }

    private SceneRow PageRow(DemandBackup row)
    {
        string pair = Names.Between(row.Demand.From, row.Demand.To);
        var routes = row.Pair.Routes;
        Cell[] cells =
        [
            pair,
            row.IsProtected || routes.IsEmpty ? null : Risk(row),
            row.Demand.Amount,
            Scene.Or(row.LengthOf(0), "no route"),
            Scene.Or(row.LengthOf(1), "no route"),
        ];
        Part[] ends = [Part.Node(row.Demand.From), Part.Node(row.Demand.To)];
        if (routes.IsEmpty)
            return new(cells, $"{pair} has no route.") { Place = ends };
        string risk = row.IsProtected ? $"They share no {protection.Noun}." : $"Both depend on {Risk(row)}.";
        return new(cells, $"{pair}: {Names.Length(routes[0])}, and {Names.Length(routes[1])} by the backup. {risk}")
        {
            Closed = protection.SharedParts(row.Pair),
            Unfold = () =>
                new Drawing(("route", routes[0]), ("detour", routes[1]))
                {
                    Way = new Way("Backup", routes[1]),
                    IsFree = true,
                },
        };
    }
}
