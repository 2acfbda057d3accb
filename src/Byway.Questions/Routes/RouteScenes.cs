namespace Byway.Questions;

/// <summary>The pages of <c>route</c> and <c>pareto</c>.</summary>
internal static class RouteScenes
{
    /// <summary>The closures on a route, and those on the shortest route if that is another.</summary>
    public static void Describe(Scene scene, RobustAnswers solved, RobustRoute route, RobustRoute shortest)
    {
        var names = solved.Trip.Names;
        string Worst(RobustRoute each) =>
            solved.Wording.MayStrand(each) ? "stranded" : names.Length(each.WorstSurvivable);

        var planned = route.Route!;
        ClosureRows.Start(scene, planned.Length);
        scene.Legend["route"] = scene.Title;
        scene.Figures.Add(("Length", names.Length(planned.Length)));
        scene.Figures.Add(("Worst case", Worst(route)));
        var rows = ClosureRows.FoundOnArrival(scene, route, solved.Routes.Failing);
        if (!planned.Edges.SequenceEqual(shortest.Route!.Edges))
        {
            scene.Columns = ["On route", .. scene.Columns];
            scene.Legend["shortest"] = "Shortest route";
            scene.Routes.Add(("shortest", shortest.Route));
            scene.Figures.Add(("Shortest route", names.Length(shortest.Route.Length)));
            scene.Figures.Add(("Its worst case", Worst(shortest)));
            rows = Merged(rows, ClosureRows.FoundOnArrival(scene, shortest, solved.Routes.Failing));
        }
        scene.SortedBy = scene.WithUnit("Arrival");
        scene.Routes.Add(("route", planned));
        scene.MaxUnfolded *= ClosureRows.DetoursPerSearch;
        scene.AddRows(rows, rows.Count);
    }

    public static void Describe(Scene scene, RobustAnswers solved, IReadOnlyList<RobustRoute> front)
    {
        var wording = solved.Wording;
        var names = solved.Trip.Names;
        var failing = solved.Routes.Failing;
        // Where every route can strand, the front is the one of the survivable closures.
        bool bySurvivable = solved.Trip.Options.AllowStranding || !front[^1].WorstCase.IsFinite;
        bool anyStrands = front.Any(wording.MayStrand);

        SceneRow Row(RobustRoute route, int index)
        {
            var planned = route.Route!;
            Cell[] cells =
            [
                index + 1,
                planned.Length,
                names.Difference(planned.Length, front[0].Route!.Length),
                wording.MayStrand(route) ? "stranded" : route.WorstSurvivable,
                Cell.If(anyStrands, route.WorstSurvivable),
                route.WorstPosition() is { } position
                    ? Part.On(planned, position, failing).ShortName(names, planned)
                    : null,
            ];
            return new SceneRow(cells, $"Route {index + 1} takes {wording.Figures(route)}.")
            {
                Point = (planned.Length, bySurvivable ? route.WorstSurvivable : route.WorstCase),
                Unfold = () => ClosureRows.WithWorstClosure(scene, route, failing),
            };
        }

        string worst = scene.WithUnit(bySurvivable && anyStrands ? "Worst case unless stranded" : "Worst case");
        scene.Title = "Length against worst case";
        scene.TableTitle = "Routes";
        scene.Remarks.Add(
            front.Count == 1
                ? $"It takes {wording.Figures(front[0])}."
                : $"The shortest takes {wording.Figures(front[0])}. The safest takes {wording.Figures(front[^1])}."
        );
        scene.Columns =
        [
            "Route",
            scene.WithUnit("Length"),
            "Extra",
            "Worst case",
            "Unless stranded",
            "Longest delay if closed",
        ];
        scene.Chart = new Chart("front", "The Pareto front", scene.WithUnit("Length"), worst);
        scene.Legend["route"] = "Chosen route";
        scene.Legend["other"] = "All routes of the front";
        scene.Legend["detour"] = "Detour for its worst closure";
        scene.Routes.AddRange(front.Take(scene.MaxUnfolded).Select(route => ("other", route.Route!)));
        scene.AddRows(front.Select(Row), front.Count);
    }

    /// <summary>
    /// The shortest route's longest detour is a reason for the answer, so it comes early and is never left out.
    /// </summary>
    private static List<SceneRow> Merged(List<SceneRow> onRoute, List<SceneRow> onShortest)
    {
        var own = onRoute.ConvertAll(row => row with { Cells = ["this", .. row.Cells] });
        var others = onShortest.ConvertAll(row =>
            row with
            {
                Cells = ["shortest", .. row.Cells],
                Series = "shortest",
                Caption = $"On the shortest route: {row.Caption}",
            }
        );
        return [.. own.Take(1), .. others.Take(1), .. own.Skip(1), .. others.Skip(1)];
    }
}
