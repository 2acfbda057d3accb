namespace Byway.Questions;

/// <summary>
/// A scene as the data that the page's script reads. It is no contract: script and data travel in one file.
/// </summary>
internal sealed class SceneJson(Scene main, JsonOutput json)
{
    private const int MaxRouteSteps = 1_500_000;
    private const int MaxSpots = 3_000;

    /// <summary>So many rows of a table have their route spelt out.</summary>
    private const int MaxWays = 500;

    private readonly MapLines? _map = MapLines.Of(main);

    // Many closures have the same detour, which is stored once.
    private readonly Dictionary<int[], int> _routes = new(
        EqualityComparer<int[]>.Create(
            (a, b) => a.AsSpan().SequenceEqual(b),
            steps => steps.Aggregate(0, HashCode.Combine)
        )
    );
    private long _routeSteps;

    private Trip Trip => main.Trip;

    /// <summary>Also adds to the scene's notes what had to be left out.</summary>
    public void Write() =>
        json.Object(() =>
        {
            json.Objects("scenes", main.Scenarios.Prepend(main), WriteScene);
            if (_map is not null)
                json.Object("map", () => WriteMap(_map));
        });

    private void WriteScene(Scene scene)
    {
        json.Field("startsChosen", scene.StartsChosen);
        json.Object("legend", () =>
            json.Fields([.. scene.Legend.Keys], [.. scene.Legend.Values.Select(name => (Cell)name)])
        );
        json.Objects("tables", scene.Tables, table => WriteTable(scene, table));
        if (_map is null)
            return;

        WriteRoutes([.. scene.Routes.Select(entry => (entry.Role, (Route?)entry.Route))]);
        json.Objects("marked", scene.Marked, entry =>
        {
            json.Field("role", entry.Role);
            WriteParts("lines", entry.Edges.Select(Part.Edge));
        });
        var spots = scene.Spots.Take(MaxSpots).Select(spot => (Spot: spot, Line: _map.Line(Part.Node(spot.Node))));
        json.Objects("spots", spots.Where(entry => entry.Line >= 0), entry =>
            json.Field("kind", entry.Spot.Kind)
                .Field("line", entry.Line)
                .Field("text", entry.Spot.Name)
                .Field("weight", entry.Spot.Weight)
        );
        if (scene.Spots.Count > MaxSpots)
            main.Notes.Add($"The map marks the first {MaxSpots:N0} places, and the others when they are chosen.");
        json.Objects("shadings", scene.Shadings, shading => WriteShading(_map, shading));
    }

    private void WriteTable(Scene scene, SceneTable table)
    {
        var lengths = table.Rows.SelectMany(row => row.Cells.Where((_, column) => table.Columns[column].IsLength));
        var (divisor, unit) = Amounts.UnitFor(lengths, Trip.Names.Unit);
        json.Field("title", table.Title)
            .Field("measure", table.Measure)
            .Field("shading", table.Shading)
            .Field("hint", table.Hint)
            .Field("isOfRoutes", table.IsOfRoutes)
            .Field("isOfPlaces", table.IsOfPlaces);
        json.Objects("columns", table.Columns, column =>
            json.Field("name", column.Name)
                .Field("kind", column.Kind)
                .Field("isLabelled", column.IsLabelled)
                .Field("unit", column.IsLength ? unit : column.Unit)
                .Field("divisor", column.IsLength ? divisor : 1)
        );
        if (table.Chart is { } chart)
        {
            json.Object("chart", () =>
                json.Field("kind", chart.Kind)
                    .Field("title", chart.Title)
                    .Field("x", Prose.WithUnit(chart.X, unit))
                    .Field("y", Prose.WithUnit(chart.Y, unit))
                    .Field("divisor", divisor)
                    .Field("base", chart.Base)
                    .Field("beyond", chart.Beyond)
            );
        }
        WriteRows(table, scene.MaxUnfolded / scene.Tables.Count, _routeSteps + (MaxRouteSteps / scene.Tables.Count));
    }

    private void WriteRows(SceneTable table, int maxSearches, long maxSteps)
    {
        int unfolded = 0;
        int skipped = 0;
        int searches = 0;
        json.Objects("rows", table.Rows, row =>
        {
            var drawing = new Drawing();
            if (row.Unfold is not null && searches <= maxSearches && _routeSteps < maxSteps)
            {
                drawing = row.Unfold();
                unfolded++;
                searches += drawing.IsFree ? 0 : 1;
            }
            else if (row.Unfold is not null)
            {
                skipped++;
                json.Field("leftOut", true);
            }
            WriteRow(row, unfolded <= MaxWays ? drawing : drawing with { Way = null });
        });
        if (skipped > 0)
        {
            main.Notes.Add(
                $"To keep the file small and quick to make, the table \"{table.Title}\" has routes for its worst "
                    + $"{unfolded:N0} rows, and not for the other {skipped:N0}."
            );
        }
    }

    private void WriteRow(SceneRow row, Drawing drawing)
    {
        json.Array("cells", row.Cells, json.Value);
        json.Field("caption", $"{row.Caption} {drawing.Caption}".TrimEnd()).Field("keys", row.Keys);
        if (row.Point is var (x, y))
            json.Array<Cell>("point", [x, y], json.Value);
        if (drawing.Way is { Route.Edges.Length: > 0 } way)
        {
            json.Field("wayTitle", way.Title);
            json.Array("way", Trip.Names.Steps(way.Route), step => json.Value((string[])[step.Name, step.Distance]));
        }
        WriteParts("place", row.Place);
        WriteParts("closed", [.. row.Closed, .. drawing.Closed]);
        WriteParts("section", row.Section.Concat(drawing.Section).Select(Part.Edge));
        WriteParts("reach", row.Reach.Select(Part.Edge));
        WriteRoutes(drawing.Routes);
        json.Objects("hit", _map is null ? [] : drawing.Hit, place =>
            json.Field("kind", place.Kind).Field("line", _map!.Line(Part.Node(place.Node)))
        );
        var changes = drawing.Changes.Select(change => (Line: _map?.Line(Part.Edge(change.Edge)) ?? -1, change));
        json.Objects("changes", changes.Where(entry => entry.Line >= 0), entry =>
            json.Field("line", entry.Line).Field("before", entry.change.Before).Field("after", entry.change.After)
        );
    }

    /// <summary>It comes last, since rows add lines to it.</summary>
    private void WriteMap(MapLines map)
    {
        var options = Trip.Options;
        WriteParts("down", [.. options.ClosedEdges.Select(Part.Edge), .. options.ClosedNodes.Select(Part.Node)]);
        new Basemap(Trip, map, json).Write();
        json.Array("routes", _routes.OrderBy(entry => entry.Value), entry =>
            json.Array(Differences(entry.Key), step => json.Value(step))
        );
        json.Field("count", map.Count)
            .Field("backgroundCount", map.BackgroundEdges.Count)
            .Field("metresPerUnit", map.MetresPerUnit is { } metres ? metres : default(Cell));
        json.Array("steps", map.Steps, step => json.Value(step));
    }

    /// <summary>The lines along a road have neighbouring numbers, so their differences pack well.</summary>
    private static IEnumerable<int> Differences(int[] steps) =>
        steps.Select((step, position) => position == 0 ? step : step - steps[position - 1]);

    /// <summary>A digit for each line. Where edges share a line, it takes the higher class.</summary>
    private void WriteShading(MapLines map, Shading shading)
    {
        var shaded = shading
            .Values.Where(entry => entry.Value > 0 && map.Shows(entry.Part))
            .Select(entry => (Line: map.Line(entry.Part), entry.Value))
            .Where(entry => entry.Line >= 0)
            .ToList();
        char[] classes = [.. Enumerable.Repeat('0', map.Count)];
        foreach (var (line, value) in shaded)
            classes[line] = (char)Math.Max(classes[line], '0' + shading.ClassOf(value));
        json.Field("name", shading.Name)
            .Field("unit", shading.Unit)
            .Field("beyond", shading.Beyond)
            .Field("isSkewed", shading.IsSkewed)
            .Field("classes", new string(classes));
        json.Array("breaks", shading.Breaks, start => json.Value(start));
    }

    private void WriteParts(string name, IEnumerable<Part> parts) =>
        json.Array(name, _map is null ? [] : parts.Select(_map.Line).Where(line => line >= 0).Distinct(), line =>
            json.Value(line)
        );

    private void WriteRoutes((string Role, Route? Route)[] routes) =>
        json.Objects("routes", routes.Where(entry => entry.Route is not null && _map is not null), entry =>
        {
            int[] steps = _map!.Along(entry.Route!);
            if (_routes.TryAdd(steps, _routes.Count))
                _routeSteps += steps.Length;
            json.Field("role", entry.Role).Field("route", _routes[steps]);
        });
}
