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

    protected override void WriteAnswer(Summary summary)
    {
        var shared = protection.Spoken(pair);
        string total = $"{Names.Length(pair.TotalLength)} in all";
        if (shared.Count == 0)
        {
            summary.Line($"Two routes {Trip.FromTo} that share no {protection.Noun}: {total}.");
        }
        else
        {
            string pairs = Outcome == Outcome.Optimal ? "No two routes" : "No two routes that were found";
            summary.Line($"{pairs} {Trip.FromTo} are wholly apart. These share least, and are {total}.");
            summary.Line($"Both depend on {Prose.Some(shared, shared.Count, most: 10)}.");
        }
        foreach (var (title, route) in ((string[])["Route", "Backup"]).Zip(pair.Routes))
        {
            summary.Line($"{title}: {Names.Length(route)}.");
            summary.Line(Names.Route(route));
        }
        if (Outcome == Outcome.TimeLimit)
        {
            summary.Line(
                $"The search was stopped. Any pair shares at least {Prose.Count(pair.LeastSharedCount, "risk")}, "
                    + $"and with so few is at least {Names.Length(pair.LeastTotalLength)} in all."
            );
        }
    }
}
