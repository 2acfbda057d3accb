using Byway.Formats;

namespace Byway.Questions;

/// <summary>
/// A day's stations and the hops between them as a network, which is what maps and pages are drawn on.
/// </summary>
internal sealed class TransitMap
{
    private readonly Travel _travel;
    private readonly Dictionary<(int, int), int> _edgeOf = [];

    /// <param name="travel">Its ends that are places become nodes, after the stations.</param>
    /// <param name="legs">All that may be drawn.</param>
    public TransitMap(Travel travel, IEnumerable<Leg> legs)
    {
        _travel = travel;
        var stops = travel.Feed.Stations.Select(station => travel.Feed.Stops[station]).ToList();
        int Node(Terminus? end)
        {
            if (end is null)
                return -1;
            if (end.Stops.Length > 0 && NodeOf(end.Stops[0]) is >= 0 and int node)
                return node;
            stops.Add(new Stop($" {stops.Count}", end.Name, "", "", end.Place));
            return stops.Count - 1;
        }

        (Source, Target) = (Node(travel.From), Node(travel.To));
        var builder = new GraphBuilder(stops.Count);
        var hops = travel.Day.Timetable.Hops.Select(hop => (First: NodeOf(hop.From), Second: NodeOf(hop.To)));
        foreach (var (from, to) in hops.Concat(legs.Select(NodesOf).SelectMany(nodes => nodes.Zip(nodes.Skip(1)))))
        {
            if (from != to && !_edgeOf.ContainsKey((from, to)))
                _edgeOf[(from, to)] = _edgeOf[(to, from)] = builder.AddTwoWayEdge(from, to, 1);
        }
        var subject = new NetworkSubject(Described(travel.Feed, builder.Build(), stops));
        var request = new Request(InfoQuestion.Question, subject) { Surface = travel.Request.Surface };
        Trip = new Trip(request, Source, [Target], new FailureOptions()) { IsOnPage = true };
    }

    public Trip Trip { get; }

    private int Source { get; }

    private int Target { get; }

    /// <summary>Writes a whole file of one layer, in any format of maps.</summary>
    public static void Write(
        Feed feed,
        string extension,
        Stream stream,
        string layer,
        IEnumerable<(Point[] Points, (string Name, Cell Value)[] Properties)> features
    )
    {
        var stops = feed.Stations.Select(station => feed.Stops[station]).ToList();
        var stations = Described(feed, new GraphBuilder(stops.Count).Build(), stops);
        using var writer = FeatureWriter.For(extension, stations, stream);
        foreach (var (points, properties) in features)
            writer.Write(layer, points, MapLayers.Properties(properties));
        writer.Finish(layer);
    }

    /// <summary>That of a stop's station; negative if no trip calls there.</summary>
    public int NodeOf(int stop) => Array.BinarySearch(_travel.Feed.Stations, _travel.Feed.Stops.StationOf[stop]);

    /// <summary>Null if there are no legs.</summary>
    public Route? RouteOf(IEnumerable<Leg> legs)
    {
        int[] nodes = [.. legs.SelectMany(NodesOf)];
        var steps = nodes.Zip(nodes.Skip(1)).Where(step => step.First != step.Second).ToList();
        // A vehicle that goes on as another trip may do so from elsewhere. The line then ends there.
        int[] edges = [.. steps.TakeWhile(step => _edgeOf.ContainsKey(step)).Select(step => _edgeOf[step])];
        return nodes.Length == 0 ? null : new Route(Trip.Graph, nodes[0], edges);
    }

    /// <summary>A page with what every answer about this timetable says.</summary>
    public Scene NewScene()
    {
        var scene = new Scene(Trip) { TellsNetwork = false, MaxUnfolded = Scene.MaxRows };
        scene.Notes.Add(_travel.Assumptions);
        scene.Notes.Add($"Times are those of {_travel.Feed.Zone.Id}. Lines are drawn straight from stop to stop.");
        scene.Notes.AddRange(_travel.Request.Notes);
        return scene;
    }

    private static Network Described(Feed feed, Graph graph, List<Stop> stops) =>
        Network.Of(
            graph,
            new NetworkDescription
            {
                Name = Path.TrimEndingDirectorySeparator(feed.Name),
                NodeIds = stops.ConvertAll(stop => stop.Id),
                NodeColumns = [NetworkColumn.OfTexts("label", stops.Select(stop => stop.Name))],
                Coordinates = stops.ConvertAll(stop => (stop.Place.X, stop.Place.Y)),
                CoordinatesAreDegrees = true,
                Unit = "s",
                Attribution = feed.Agencies.Count > 0 ? Prose.Some(feed.Agencies, feed.Agencies.Count) : null,
            }
        );

    private int[] NodesOf(Leg leg) =>
        [
            .. leg.Stops.Select(
                (stop, position) =>
                    stop >= 0 ? NodeOf(stop)
                    : position == 0 ? Source
                    : Target
            ),
        ];
}
