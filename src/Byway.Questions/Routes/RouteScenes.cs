namespace Byway.Questions;

/// <summary>The pages of <c>route</c> and <c>pareto</c>.</summary>
internal static class RouteScenes
{
    /// <summary>The closures on a route, and those on the shortest route if that is another.</summary>
    public static void Describe(Scene scene, RobustAnswers solved, RobustRoute route, RobustRoute shortest)
    {
        var names = scene.Trip.Names;
        string Worst(RobustRoute each) =>
            solved.Wording.MayStrand(each) ? "cut off" : names.Length(each.WorstSurvivable);

        var planned = route.Route!;
        var closures = ClosureRows.FoundOnArrival(scene.Trip, route, solved.Routes.Failing);
        var rows = new ClosureRows(scene, planned);
        scene.Present("route", scene.Title, planned);
        scene.Figures.Add((names.Measure, names.Length(planned.Length)));
        scene.Figures.Add(("Worst case", Worst(route)));
        scene.MaxUnfolded *= ClosureRows.DetoursPerSearch;
        rows.Add("Closures on this route", closures);
        rows.MarkExposed(closures);
        if (planned.Edges.SequenceEqual(shortest.Route!.Edges))
            return;

        scene.Legend["shortest"] = "Shortest route";
        scene.Routes.Add(("shortest", shortest.Route));
        scene.Figures.Add(("Shortest route", names.Length(shortest.Route.Length)));
        scene.Figures.Add(("Its worst case", Worst(shortest)));
        var onShortest = ClosureRows.FoundOnArrival(scene.Trip, shortest, solved.Routes.Failing);
        new ClosureRows(scene, shortest.Route).Add("On the shortest", onShortest);
    }

    public static void Describe(Scene scene, RobustAnswers solved, IReadOnlyList<RobustRoute> front)
    {
        var names = scene.Trip.Names;
        var wording = new RobustWording(scene.Trip, solved.Routes);
        // Where every route can strand, the front is the one of the survivable closures.
        bool bySurvivable = solved.Trip.Options.AllowStranding || !front[^1].WorstCase.IsFinite;
        bool anyStrands = front.Any(wording.MayStrand);

        SceneRow Row(RobustRoute route, int index)
        {
            var planned = route.Route!;
            Cell[] cells =
            [
                index + 1,
                names.Brief(planned),
                route.WorstPosition() is { } position ? wording.Closure(route, position) : null,
                planned.Length,
                wording.MayStrand(route) ? "cut off" : route.WorstSurvivable,
                Cell.If(anyStrands, route.WorstSurvivable),
            ];
            return new SceneRow(cells, $"Route {index + 1} takes {wording.Figures(route)}.")
            {
                Point = (planned.Length, bySurvivable ? route.WorstSurvivable : route.WorstCase),
                Unfold = () => WithWorstClosure(scene, solved, route),
            };
        }

        scene.Title = $"{names.Measure} against worst case";
        scene.Remarks.Add(
            front.Count == 1
                ? $"It takes {wording.Figures(front[0])}."
                : $"The shortest takes {wording.Figures(front[0])}. The safest takes {wording.Figures(front[^1])}."
        );
        scene.Notes.Add(wording.Meaning);
        scene.Legend["route"] = "Chosen route";
        if (front.Count > 1)
            scene.Legend["other"] = "The others";
        scene.Legend["closure"] = "Its worst closure";
        scene.Legend["detour"] = "Detour";
        scene.Routes.AddRange(front.Take(scene.MaxUnfolded).Select(route => ("other", route.Route!)));

        SceneColumn[] columns =
        [
            SceneColumn.Rank,
            SceneColumn.Text("Route"),
            SceneColumn.Note("Worst closure"),
            SceneColumn.Length(names.Measure),
            SceneColumn.Length("Worst case"),
            SceneColumn.Length("Unless cut off"),
        ];
        string worst = bySurvivable && anyStrands ? "Unless cut off" : "Worst case";
        var table = new SceneTable("Routes", columns)
        {
            Chart =
                front.Count > 1 ? new Chart("front", "What each route gains and costs", names.Measure, worst) : null,
            IsOfRoutes = true,
            Hint = "Choose a route in the table, on the map or in the chart.",
        };
        scene.Add(table, front.Select(Row), front.Count);
    }

    /// <summary>A route with the closure that delays it most, and the detour for that.</summary>
    public static Drawing WithWorstClosure(Scene scene, RobustAnswers solved, RobustRoute route)
    {
        var way = new Way("Route", route.Route!);
        if (route.WorstPosition() is not { } position)
            return new Drawing(("route", route.Route)) { Way = way };
        string closure = new RobustWording(scene.Trip, solved.Routes).Closure(route, position);
        return new Drawing(("route", route.Route), ("detour", route.Detour(position)))
        {
            Closed = Closure.PartsAt(
                scene.Trip,
                route.Route!,
                position,
                solved.Routes.Failing,
                route.GroupAt(position)
            ),
            Caption = $"The longest delay comes if {closure} is closed.",
            Way = way,
        };
    }
}
