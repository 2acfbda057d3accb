namespace Byway.Questions;

/// <summary>
/// A scene as the data that the page's script reads. It is no contract: script and data travel in one file.
/// </summary>
internal sealed class SceneJson(Scene scene, JsonOutput json)
{
    private const int MaxRouteSteps = 3_000_000;
    private const int MaxNamedNodes = 3_000;
    private const int MaxMarkedSources = 300;
    private const int MaxNamedEdges = 60;

    private readonly MapLines? _map = MapLines.Of(scene);

    // Many closures have the same detour, which is stored once.
    private readonly Dictionary<int[], int> _routes = new(
        EqualityComparer<int[]>.Create(
            (a, b) => a.AsSpan().SequenceEqual(b),
            steps => steps.Aggregate(0, HashCode.Combine)
        )
    );
    private long _routeSteps;

    private Trip Trip => scene.Trip;

    /// <summary>Also adds to the scene what had to be left out.</summary>
    public void Write() =>
        json.Object(() =>
        {
            json.Field("columns", scene.Columns)
                .Field("sortedBy", scene.SortedBy)
                .Field("startsChosen", scene.StartsChosen);
            WriteRows();
            if (scene.Chart is { } chart)
            {
                json.Object("chart", () =>
                    json.Field("kind", chart.Kind)
                        .Field("title", chart.Title)
                        .Field("x", chart.X)
                        .Field("y", chart.Y)
                        .Field("base", chart.Base)
                        .Field("beyond", chart.Beyond)
                );
            }

            json.Object("legend", () =>
                json.Fields([.. scene.Legend.Keys], [.. scene.Legend.Values.Select(name => (Cell)name)])
            );
            if (_map is not null)
                json.Object("map", () => WriteMap(_map));
        });

    private void WriteRows()
    {
        int unfolded = 0;
        int skipped = 0;
        int searches = 0;
        json.Objects("rows", scene.Rows, row =>
        {
            Drawing? drawing = null;
            if (row.Unfold is not null && _map is not null)
            {
                if (searches < scene.MaxUnfolded && _routeSteps < MaxRouteSteps)
                {
                    drawing = row.Unfold();
                    unfolded++;
                    searches += drawing.IsFree ? 0 : 1;
                }
                else
                {
                    skipped++;
                }
                json.Field("leftOut", drawing is null);
            }
            json.Array("cells", row.Cells, json.Value);
            json.Field("caption", $"{row.Caption} {drawing?.Caption}".TrimEnd()).Field("series", row.Series);
            if (row.Point is var (x, y))
                json.Array<Cell>("point", [x, y], json.Value);
            WriteParts("place", row.Place.Length > 0 ? row.Place : row.Closed);
            WriteParts("closed", [.. row.Closed, .. drawing?.Closed ?? []]);
            if (row.Section.Length > 0)
                WriteParts("section", Array.ConvertAll(row.Section, Part.Edge));
            WriteRoutes("routes", drawing?.Routes ?? []);
        });
        if (skipped > 0)
        {
            scene.LeftOut.Add(
                $"To keep the file small and quick to make, routes are drawn for the worst {unfolded:N0} rows, "
                    + $"and not for the other {skipped:N0}."
            );
        }
    }

    private void WriteMap(MapLines map)
    {
        WriteRoutes("shown", [.. scene.Routes.Select(entry => (entry.Role, (Route?)entry.Route))]);
        WriteParts(
            "closed",
            [.. Trip.Options.ClosedEdges.Select(Part.Edge), .. Trip.Options.ClosedNodes.Select(Part.Node)]
        );
        WriteParts("sources", [.. scene.Sources.Take(MaxMarkedSources).Select(source => Part.Node(source.Node))]);
        if (scene.Sources.Count > MaxMarkedSources)
        {
            scene.LeftOut.Add(
                $"The map marks the first {MaxMarkedSources} sources, and the others when they are chosen."
            );
        }

        WriteParts("targets", [.. Trip.Targets.Select(Part.Node)]);

        WriteLabels("nodeLabels", NodeLabels(map));
        WriteLabels("edgeLabels", EdgeLabels(map));

        json.Objects("shadings", scene.Shadings, shading => WriteShading(map, shading));
        json.Array("routes", _routes.OrderBy(entry => entry.Value), entry =>
            json.Array(entry.Key, step => json.Value(step))
        );
        json.Field("count", map.Count)
            .Field("backgroundCount", map.BackgroundCount)
            .Field("metresPerUnit", map.MetresPerUnit is { } metres ? metres : default(Cell));
        json.Array("steps", map.Steps, step => json.Value(step));
    }

    /// <summary>Labels that would overlap give way to earlier ones.</summary>
    private IEnumerable<(int Line, string Text)> NodeLabels(MapLines map)
    {
        (string Name, int Node) Named(int node) => (Trip.Names.Node(node), node);

        int nodeCount = Trip.Network.NodeCount;
        var others = Enumerable.Range(0, nodeCount <= MaxNamedNodes ? nodeCount : 0);
        var named = Trip
            .Targets.Select(Named)
            .Concat(scene.Sources.Take(MaxMarkedSources))
            .Concat(others.Select(Named));
        return named.DistinctBy(entry => entry.Node).Select(entry => (map.Line(Part.Node(entry.Node)), entry.Name));
    }

    private IEnumerable<(int Line, string Text)> EdgeLabels(MapLines map)
    {
        var network = Trip.Network;
        var edges = Enumerable.Range(0, network.EdgeCount <= MaxNamedEdges ? network.EdgeCount : 0);
        var idsByLine = edges.GroupBy(edge => map.Line(Part.Edge(edge)), network.EdgeId);
        return idsByLine.Select(ids => (ids.Key, string.Join(", ", ids)));
    }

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
            .Field("beyond", shading.Beyond)
            .Field("isSkewed", shading.IsSkewed)
            .Field("classes", new string(classes));
        json.Array("breaks", shading.Breaks, start => json.Value(start));
    }

    private void WriteLabels(string name, IEnumerable<(int Line, string Text)> labels) =>
        json.Objects(name, labels.Where(label => label.Line >= 0), label =>
            json.Field("line", label.Line).Field("text", label.Text)
        );

    private void WriteParts(string name, Part[] parts) =>
        json.Array(name, _map is null ? [] : parts.Select(_map.Line).Where(line => line >= 0).Distinct(), line =>
            json.Value(line)
        );

    private void WriteRoutes(string name, (string Role, Route? Route)[] routes) =>
        json.Objects(name, routes.Where(entry => entry.Route is not null), entry =>
        {
            int[] steps = _map!.Along(entry.Route!);
            if (_routes.TryAdd(steps, _routes.Count))
                _routeSteps += steps.Length;
            json.Field("role", entry.Role).Field("route", _routes[steps]);
        });
}
