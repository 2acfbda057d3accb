namespace Byway.Questions;

/// <summary>The table of a page whose rows are whole routes of one trip.</summary>
internal static class RouteRows
{
    /// <summary>Adds the routes, which are all drawn, and of which one is chosen.</summary>
    /// <param name="scene">Where they go.</param>
    /// <param name="routes">In their order.</param>
    /// <param name="chances">How often to take each, if they are mixed.</param>
    public static void Add(Scene scene, IReadOnlyList<Route> routes, IReadOnlyList<double>? chances = null)
    {
        var names = scene.Trip.Names;
        var least = routes.Min(route => route.Length);
        HashSet<int> first = [.. routes[0].Edges];

        // On streets, the next shortest routes all go by the same main roads.
        string? Departures(Route route)
        {
            if (names.Directions is not { } directions)
                return null;
            var own = route.Positions().Where(position => !first.Contains(route.Edges[position]));
            List<string> roads =
            [
                .. own.Select(position => directions.Road(route.Edges[position], route.Nodes[position])).Distinct(),
            ];
            return roads.Count == 0 ? null : Prose.Some(roads, roads.Count);
        }

        SceneRow Row(Route route, int index)
        {
            var extra = names.Difference(route.Length, least);
            Cell chance = chances is null ? default(Cell) : 100 * chances[index];
            string more = extra > 0 ? $", {names.Length(extra)} more than the shortest here" : "";
            return new(
                [index + 1, names.Brief(route), Departures(route), chance, route.Length, extra],
                $"Route {index + 1} takes {names.Length(route)}{more}."
            )
            {
                Unfold = () => new Drawing(("route", route)) { Way = new Way("Route", route), IsFree = true },
            };
        }

        SceneColumn[] columns =
        [
            SceneColumn.Rank,
            SceneColumn.Text("Route"),
            SceneColumn.Note("Unlike the first"),
            SceneColumn.Figure("Chance", "%"),
            SceneColumn.Length(names.Measure),
            SceneColumn.Length("Extra"),
        ];
        var table = new SceneTable("Routes", columns)
        {
            Measure = chances is null ? "Extra" : "Chance",
            IsOfRoutes = true,
            Hint = "Choose a route in the table or on the map.",
        };
        scene.Legend["route"] = "Chosen route";
        scene.Legend["other"] = "The others";
        scene.Routes.AddRange(
            routes.Take(scene.MaxUnfolded / ClosureRows.DetoursPerSearch).Select(route => ("other", route))
        );
        scene.Add(table, routes.Select(Row), routes.Count);
    }
}
