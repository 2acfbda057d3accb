namespace Byway.Questions;

/// <summary>A route, its backup, and what would take out both.</summary>
internal sealed class BackupReport(Protection protection, DisjointRoutes pair)
    : TripReport(protection.Trip, pair.Outcome)
{
    protected override void Draw(MapLayers map)
    {
        foreach (var (role, route) in ((string[])["route", "backup"]).Zip(pair.Routes))
            map.Add(role, route);
        foreach (int edge in pair.SharedEdges)
            map.AddEdge("stranding", Step.Of(pair.Routes[0], edge));
    }

    protected override void Describe(Scene scene)
    {
        List<string> sentences = [.. Headlines()];
        scene.Title = "Route and backup";
        scene.Answer = sentences[0];
        foreach (string remark in sentences.Skip(1).Concat(Bounds()))
            scene.Remarks.Add(remark);
        scene.Present("route", "Route", pair.Routes[0]);
        scene.Present("detour", "Backup", pair.Routes[1]);
        scene.Figures.Add(("Route", Names.Length(pair.Routes[0].Length)));
        scene.Figures.Add(("Backup", Names.Length(pair.Routes[1].Length)));

        var shared = protection.SharedParts(pair);
        if (shared.Length == 0)
            return;
        scene.Marked.Add(
            ("exposed", [.. shared.Where(part => part.Kind == FailureKind.Edge).Select(part => part.Index)])
        );
        scene.Legend["exposed"] = "Both depend on it";
        SceneRow Row(Part part) =>
            new(
                [part.ShortName(Names, pair.Routes[0])],
                $"A failure there takes out both routes: {part.Name(Names, pair.Routes[0])}."
            )
            {
                Closed = [part],
            };

        scene.Add(new SceneTable("Both depend on", SceneColumn.Text("Edge or node")), [.. shared.Select(Row)]);
    }

    protected override void WriteAnswer(Summary summary)
    {
        foreach (string sentence in Headlines())
            summary.Line(sentence);
        foreach (var (title, route) in ((string[])["Route", "Backup"]).Zip(pair.Routes))
        {
            summary.Line($"{title}: {Names.Length(route)}.");
            summary.Line(Names.Route(route));
        }
        foreach (string sentence in Bounds())
            summary.Line(sentence);
    }

    private IEnumerable<string> Headlines()
    {
        var shared = (protection with { Trip = Trip }).Spoken(pair);
        string total = $"{Names.Length(pair.TotalLength)} in all";
        if (shared.Count == 0)
        {
            yield return $"Two routes {Trip.FromTo} that share no {protection.Noun}: {total}.";
            yield break;
        }
        string pairs = Outcome == Outcome.Optimal ? "No two routes" : "No two routes that were found";
        yield return $"{pairs} {Trip.FromTo} are wholly apart. These share least, and are {total}.";
        yield return $"Both depend on {Prose.Some(shared, shared.Count, most: 10)}.";
    }

    private IEnumerable<string> Bounds()
    {
        if (Outcome == Outcome.TimeLimit)
        {
            string risks = Prose.Count(pair.LeastSharedCount, "risk");
            yield return $"The search was stopped. Any pair shares at least {risks}, "
                + $"and with so few is at least {Names.Length(pair.LeastTotalLength)} in all.";
        }
    }
}
