namespace Byway.Cli;

/// <summary>The reports of <c>route</c> and <c>pareto</c>.</summary>
internal static class RouteScenes
{
    /// <summary>The closures on a route, and those on the shortest route if that is another.</summary>
    public static void Describe(Scene scene, RobustAnswer answer, RobustRoute route, RobustRoute shortest)
    {
        var planned = route.Route!;
        bool isShortest = planned.Edges.SequenceEqual(shortest.Route!.Edges);
        ClosureRows.Start(scene, planned.Length, isShortest ? null : "On route");
        scene.Legend["route"] = scene.Title;
        scene.Figures.AddRange(("Length", answer.Trip.Words.Length(planned.Length)), ("Worst case", Worst(answer, route)));
        var rows = ClosureRows.FoundOnArrival(scene, route, answer.Failing);
        if (!isShortest)
        {
            scene.Legend["shortest"] = "Shortest route";
            scene.Routes.Add(("shortest", shortest.Route));
            scene.Figures.AddRange(("Shortest route", answer.Trip.Words.Length(shortest.Route.Length)), ("Its worst case", Worst(answer, shortest)));
            var others = ClosureRows.FoundOnArrival(scene, shortest, answer.Failing).Select(row => row.OfKind("shortest", "shortest") with { Caption = $"On the shortest route: {row.Caption}" }).ToList();
            // The shortest route's longest detour is a reason for the answer, so it is never left out.
            rows = [.. rows.Take(1).Select(row => row.OfKind("this", "route")), .. others.Take(1), .. rows.Skip(1).Select(row => row.OfKind("this", "route")), .. others.Skip(1)];
        }
        scene.SortedBy = scene.WithUnit("Arrival");
        scene.Routes.Add(("route", planned));
        scene.MaxUnfolded *= ClosureRows.DetoursPerSearch;
        scene.AddRows(rows, rows.Count);
    }

    public static void Describe(Scene scene, RobustAnswer answer, IReadOnlyList<RobustRoute> front)
    {
        var words = answer.Trip.Words;
        // Where every route can strand, the front is the one of the survivable closures.
        bool bySurvivable = answer.Trip.Options.AllowStranding || !answer.WorstCase(front[^1]).IsFinite;
        bool anyStrands = front.Any(answer.MayStrand);
        (scene.Title, scene.TableTitle) = ("Length against worst case", "Routes");
        scene.Remarks.Add(front.Count == 1 ? $"It takes {answer.Figures(front[0])}." : $"The shortest takes {answer.Figures(front[0])}. The safest takes {answer.Figures(front[^1])}.");
        scene.Columns = ["Route", scene.WithUnit("Length"), "Extra", "Worst case", "Unless stranded", "Longest delay if closed"];
        scene.Chart = new Chart("front", "The Pareto front", scene.WithUnit("Length"), scene.WithUnit(bySurvivable && anyStrands ? "Worst case unless stranded" : "Worst case"));
        (scene.Legend["route"], scene.Legend["other"], scene.Legend["detour"]) = ("Chosen route", "All routes of the front", "Detour for its worst closure");
        scene.Routes.AddRange(front.Take(scene.MaxUnfolded).Select(route => ("other", route.Route!)));
        scene.AddRows(front.Select((route, index) => new SceneRow(
            [
                index + 1, route.Route!.Length, words.Difference(route.Route.Length, front[0].Route!.Length), answer.MayStrand(route) ? "stranded" : route.WorstSurvivable,
                anyStrands ? route.WorstSurvivable : default(Cell),
                RobustAnswer.WorstPosition(route) is { } position ? scene.ShortName(Part.On(route.Route, position, answer.Failing), route.Route) : null,
            ],
            $"Route {index + 1} takes {answer.Figures(route)}.")
        {
            Point = (route.Route.Length, bySurvivable ? route.WorstSurvivable : answer.WorstCase(route)),
            Unfold = () => ClosureRows.WithWorstClosure(scene, answer, route),
        }), front.Count);
    }

    private static string Worst(RobustAnswer answer, RobustRoute route) =>
        answer.MayStrand(route) ? "stranded" : answer.Trip.Words.Length(route.WorstSurvivable);
}
