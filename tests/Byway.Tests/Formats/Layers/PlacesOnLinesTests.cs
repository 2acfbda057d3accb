using System.Text.Json.Nodes;
using Byway.Formats;
using Byway.Gis;

namespace Byway.Tests;

/// <summary>Places divide the edges of a layer. All lines but Andorra's are synthetic.</summary>
public sealed class PlacesOnLinesTests : IDisposable
{
    private static readonly string Valley = Repository.PathOf("datasets/valley-roads.geojson");
    private static readonly string Clinics = Repository.PathOf("datasets/valley-clinics.geojson");
    private static readonly CoordinateSystem Utm = CoordinateSystem.Parse("EPSG:25832")!;
    private static readonly NetworkOptions OnPlane = new() { CoordinateSystem = "metres" };

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void People_in_the_middle_of_a_dead_end_are_cut_off_when_it_closes()
    {
        var answer = Access("name,population,x,y\nMidway,100,502800,5402200\n", "scenario,edge\nslide,V6\n").Json;
        Assert.Equal(100, (int)answer["scenarios"]![0]!["cut_off_population"]!);
        Assert.Equal("[\"V6.1\",\"V6.2\"]", answer["scenarios"]![0]!["closed_edges"]!.ToJsonString());
        Assert.Equal(("V6+728.3m", 0), ((string)answer["rows"]![0]!["node"]!, (int)answer["rows"]![0]!["snapped_m"]!));
    }

    [Theory]
    [InlineData(5401700, 100)]
    [InlineData(5402900, 0)]
    public void A_polygon_cuts_off_only_those_beyond_it(int south, int people)
    {
        string ring = $"502500 {south}, 503500 {south}, 503500 {south + 50}, 502500 {south + 50}, 502500 {south}";
        var run = Access("name,population,x,y\nMidway,100,502800,5402200\n", $"name;wkt\nslide;POLYGON(({ring}))\n");
        Assert.Equal(people, (int)run.Json["scenarios"]![0]!["cut_off_population"]!);
    }

    [Theory]
    [InlineData("name,population,lat,lon\nA,\"1,200\",48.753013,9.0\nB,350,48.78,9.04\n", "1550")]
    [InlineData("name\tpopulation\tx\ty\nA\t1,200\t500000.5\t5400000\n", "1200")]
    [InlineData("name;population;lat;lon\nA;2.400;48,753013;9,0\nB;350;48,78;9,04\n", "2750")]
    [InlineData("name;population;lat;lon\nA;2.400;48.753013;9.0\nB;350;48.78;9.04\n", null)]
    [InlineData("name;population;lat;lon\nA;1,200;48.753013;9.0\nB;350;48.78;9.04\n", null)]
    [InlineData("name,population,x,y\nA,\"1,200\",500000,5400000\n", null)]
    public void Coordinates_show_a_mark_to_be_for_thousands_only_if_nothing_speaks_against_it(
        string places,
        string? people
    )
    {
        var run = Access(places, "scenario,edge\nslide,V6\n");
        if (people is null)
            Assert.Contains("may have decimals or thousands", run.Errors);
        else
            Assert.Equal(people, run.Field("served_population"));
    }

    [RealDataTheory]
    [InlineData("gpkg")]
    [InlineData("geojson")]
    public void Points_on_the_roads_of_Andorra_stay_where_they_are(string extension)
    {
        var whole = Network.Load(RealData.PathOf($"gis/andorra-roads.{extension}"));
        var structures = new Structures(whole.Data.Columns);
        int[] open = [.. Enumerable.Range(0, whole.Data.RowCount).Where(row => structures.LevelOf(row) >= 0)];
        var random = new Random(1);
        string OnRoad(int row)
        {
            var line = whole.Data.ShapeOfRow!(row)!;
            int at = random.Next(line.Length - 1);
            var point = whole.ToDegrees!(Between(line[at], line[at + 1], random.NextDouble()));
            return FormattableString.Invariant($"@{point.Y},{point.X}");
        }
        string[] places = [.. random.GetItems(open, 1500).Select(OnRoad)];
        var network = whole.WithPlaces(places);

        Assert.InRange(places.Max(place => network.FindQuietly(place).Metres!.Value), 0, 0.5);
        Assert.Equal(
            ShortestRoutes.DistancesFrom(whole.Graph, 0),
            ShortestRoutes.DistancesFrom(network.Graph, 0).Take(whole.NodeCount)
        );
    }

    [Theory]
    [InlineData("EPSG:25832")]
    [InlineData("EPSG:4326")]
    [InlineData("EPSG:3857")]
    [InlineData("metres")]
    public void Random_places_have_the_distances_of_the_nearest_points_of_the_segments(string system)
    {
        var convert = system == "metres" ? point => point : Utm.To(CoordinateSystem.Parse(system)!)!;
        int divided = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            var plan = new RandomLines(new Random(seed));
            string lines = plan.Table(convert);
            var whole = Networks.Read(lines, new() { CoordinateSystem = system, Tolerance = 0 });
            string srid = system == "metres" ? "" : "SRID=25832;";
            string table = "wkt\n" + string.Concat(plan.Places.Select(place => $"{srid}POINT({Text(place)})\n"));
            string[] names = PointLayer.Read(_folder.Write("places.csv", table), default).NodeNames(whole, _ => { });
            var network = whole.WithPlaces(names[..2]).WithPlaces(names);
            divided += network.EdgeCount - whole.EdgeCount;

            int[] nodes = Array.ConvertAll(names, network.FindNode);
            double[,] expected = plan.DistancesBetweenPlaces();
            foreach (var (from, source) in nodes.Index())
            {
                var found = ShortestRoutes.DistancesFrom(network.Graph, source);
                foreach (var (to, target) in nodes.Index())
                {
                    var (wanted, got) = (expected[from, to], found[target].ToDouble());
                    string trip = $"Seed {seed}, {network.NodeId(source)} to {network.NodeId(target)}";
                    Assert.True(
                        wanted == got || Math.Abs(wanted - got) < 0.05,
                        $"{trip}: {got}, not {wanted}\n{lines}"
                    );
                }
            }
            Assert.Equal(
                ShortestRoutes.DistancesFrom(whole.Graph, 0),
                ShortestRoutes.DistancesFrom(network.Graph, 0).Take(whole.NodeCount)
            );
        }
        Assert.True(divided > 200, $"{divided}");
    }

    [Fact]
    public void Parts_share_lengths_and_weights_and_repeat_everything_else()
    {
        string lines =
            "id;wkt;minutes;toll;kmh\na;LINESTRING(0 0, 100 0, 400 0);8;40;50\nb;LINESTRING(100 0, 100 9);1;1;9";
        string second = _folder.Write("more.csv", "id,capacity,cost\na/1,900,1\na/2,800,30\nb,700,2\n");
        Network Weighed(string weight) =>
            Networks
                .Read(
                    lines,
                    new()
                    {
                        CoordinateSystem = "metres",
                        Weight = weight,
                        ColumnsFile = second,
                    }
                )
                .WithPlaces("a/2+100m");
        var network = Weighed("minutes");
        string Cells(string name) => string.Join(' ', network.TextColumn(name));

        Assert.Equal(["a/1", "a/2.1", "b", "a/2.2"], network.EdgeIds());
        Assert.Equal([0, 1, 3], network.FindEdges("a"));
        Assert.Equal([1, 3], network.FindEdges("a/2"));
        Assert.Equal([1, 3], network.FindEdges("2:3"));
        Assert.Equal(
            ["2 2 1 4", "100 100 9 200", "1 10 2 20", "50 50 9 50", "900 800 700 800", "a a b a"],
            ((string[])["minutes", "metres", "cost", "kmh", "capacity", "id"]).Select(Cells)
        );
        Assert.Equal("1-2 10; 2-a/2+100m 10; 2-4 1; a/2+100m-3 20", Weighed("toll").Describe());
        Assert.Equal("n, feature a", network.Locate(3));
    }

    [Fact]
    public void A_direction_that_a_negative_cost_closes_stays_closed_in_the_shortest_part()
    {
        var network = Networks.Read("wkt;cost;reverse_cost\nLINESTRING(0 0, 900000 0);900000;-1\n", OnPlane);
        Assert.Equal("1>1+1m 1; 1+1m>2 899999", network.WithPlaces("1+1m").Describe());
    }

    [Fact]
    public void A_part_never_takes_the_id_of_a_feature()
    {
        var network = Networks
            .Read("id;wkt\nB;LINESTRING(0 0, 100 0)\nB.1;LINESTRING(100 0, 200 0)\n", OnPlane)
            .WithPlaces("B+40m");
        Assert.Equal(["B..1", "B.1", "B.2"], network.EdgeIds());
        Assert.Equal([1], network.FindEdges("B.1"));
    }

    [Theory]
    [InlineData("tunnel", 0.00005, "2")]
    [InlineData("bridge", 0.00005, "a+779.23m")]
    [InlineData("bridge", 0.0002, "2")]
    [InlineData("lit", 0.0002, "a+779.23m")]
    public void Nobody_joins_a_tunnel_or_a_bridge_from_the_side(string column, double latitude, string node)
    {
        string place = FormattableString.Invariant($"@{latitude},0.007");
        var network = Networks.Read($"id;wkt;{column}\na;LINESTRING(0 0, 0.01 0);yes\n").WithPlaces(place);
        Assert.Equal(node, network.NodeId(network.FindNode(place)));
    }

    [Fact]
    public void Parts_are_written_onto_the_layer_with_their_shapes_heights_and_shares()
    {
        string roads = _folder.Write(
            "roads.csv",
            "wkt;minutes;lanes;ref\nLINESTRING Z(0 0 10, 100 0 20, 100 300 50);2;2;B 9\n"
        );
        string places = _folder.Write("places.csv", "name,x,y\nFarm,120,150\n");
        string path = _folder.PathOf("out.geojson");
        CliRun.Of("critical", roads, "--crs", "metres", "--junctions", $"@{places}", "--out", path);
        string Link(JsonNode? link) =>
            string.Join(
                ' ',
                ((string[])["feature", "edge", "name", "minutes", "lanes"])
                    .Select(name => link!["properties"]![name]!.ToString())
                    .Append(link!["geometry"]!["coordinates"]!.ToJsonString())
            );

        Assert.Equal(
            ["1 1.1 B 9 1.25 2 [[0,0,10],[100,0,20],[100,150,35]]", "1 1.2 B 9 0.75 2 [[100,150,35],[100,300,50]]"],
            JsonNode.Parse(File.ReadAllText(path))!["features"]!.AsArray().Select(Link).Order()
        );
    }

    [Fact]
    public void A_prepared_layer_keeps_its_places_and_can_be_divided_further()
    {
        var divided = Network.Load(Valley, new() { SpeedColumn = "kmh" }).WithPlaces("@48.7728,9.0381");
        divided.SavePrepared(_folder.PathOf("valley.byway"));
        var copy = Network.Load(_folder.PathOf("valley.byway")).WithPlaces("V6+1000m", "V1/2+5m");
        divided = divided.WithPlaces("V6+1000m", "V1/2+5m");

        Assert.Equal(divided.Describe(), copy.Describe());
        Assert.Equal(divided.AllShapes().Points, copy.AllShapes().Points);
        Assert.Equal(["V6.1", "V6.2", "V6.3"], copy.FindEdges("V6").Select(copy.EdgeId));
    }

    private static string Text(Point point) => FormattableString.Invariant($"{point.X:R} {point.Y:R}");

    private static Point Between(Point one, Point other, double share) =>
        new(double.Lerp(one.X, other.X, share), double.Lerp(one.Y, other.Y, share));

    private static double Metres(Point one, Point other) => double.Hypot(one.X - other.X, one.Y - other.Y);

    private CliRun Access(string places, string scenarios) =>
        CliRun.Of(
            "access",
            Valley,
            "--places",
            _folder.Write("places.csv", places),
            "--facilities",
            Clinics,
            "--scenarios",
            _folder.Write("scenarios.csv", scenarios),
            "--json"
        );

    /// <summary>Lines between a few points, so that they cross, loop and lie on each other.</summary>
    private sealed class RandomLines
    {
        private readonly List<(Point[] Points, int Cost, string OneWay)> _lines = [];
        private readonly List<(Point Start, Point End, Point Foot)> _landings = [];

        public RandomLines(Random random)
        {
            Point Anywhere() => new(500_000 + (400 * random.NextDouble()), 5_400_000 + (400 * random.NextDouble()));
            Point[] vertices = [.. Enumerable.Range(0, 8).Select(_ => Anywhere())];
            while (_lines.Count < 6)
            {
                Point[] points = random.GetItems(vertices, random.Next(2, 5));

                // Neither a segment of no length, nor one that doubles back on the last.
                var near = points.Zip(points.Skip(1)).Concat(points.Zip(points.Skip(2)));
                if (near.All(pair => pair.First != pair.Second))
                    _lines.Add((points, random.Next(1, 100), random.GetItems(["no", "no", "yes", "-1"], 1)[0]));
            }
            while (Places.Count < 6)
                TryPlace(Anywhere());
        }

        public List<Point> Places { get; } = [];

        public string Table(Func<Point, Point> convert)
        {
            string Shape(Point[] points) => $"LINESTRING({string.Join(", ", points.Select(convert).Select(Text))})";
            var rows = _lines.Select(line => $"{Shape(line.Points)};{line.Cost};{line.OneWay}\n");
            return "wkt;cost;oneway\n" + string.Concat(rows);
        }

        /// <summary>Floyd and Warshall on the segments, with each place's foot as a vertex of those it is on.</summary>
        public double[,] DistancesBetweenPlaces()
        {
            var feet = _landings.ConvertAll(landing => landing.Foot);
            List<Point> vertices = [.. _lines.SelectMany(line => line.Points).Concat(feet).Distinct()];
            var all = Enumerable.Range(0, vertices.Count).ToList();
            var distance = all.ConvertAll(one => all.ConvertAll(other => one == other ? 0 : double.PositiveInfinity));
            void Join(Point from, Point to, double cost)
            {
                var (one, other) = (vertices.IndexOf(from), vertices.IndexOf(to));
                distance[one][other] = Math.Min(distance[one][other], cost);
            }

            foreach (var (points, cost, oneWay) in _lines)
            {
                var stops = points.Zip(points.Skip(1), StopsOn).SelectMany(segment => segment).ToList();
                double perMetre = cost / stops.Zip(stops.Skip(1), Metres).Sum();
                foreach (var (from, to) in stops.Zip(stops.Skip(1)))
                {
                    if (oneWay != "-1")
                        Join(from, to, perMetre * Metres(from, to));
                    if (oneWay != "yes")
                        Join(to, from, perMetre * Metres(from, to));
                }
            }
            foreach (int via in all)
            {
                foreach (var row in distance)
                    all.ForEach(to => row[to] = Math.Min(row[to], row[via] + distance[via][to]));
            }

            var between = new double[feet.Count, feet.Count];
            foreach (var (from, to) in feet.Index().SelectMany(_ => feet.Index(), (from, to) => (from, to)))
                between[from.Index, to.Index] = distance[vertices.IndexOf(from.Item)][vertices.IndexOf(to.Item)];
            return between;
        }

        private static bool AreSame((Point Start, Point End, Point Foot) landing, Point start, Point end) =>
            (landing.Start, landing.End) == (start, end) || (landing.Start, landing.End) == (end, start);

        private static Point Foot(Point place, Point start, Point end)
        {
            double along = ((place.X - start.X) * (end.X - start.X)) + ((place.Y - start.Y) * (end.Y - start.Y));
            return Between(start, end, Math.Clamp(along / Math.Pow(Metres(start, end), 2), 0, 1));
        }

        private IEnumerable<Point> StopsOn(Point start, Point end) =>
            _landings
                .Where(landing => AreSame(landing, start, end))
                .Select(landing => landing.Foot)
                .Concat([start, end])
                .OrderBy(stop => Metres(start, stop));

        /// <summary>Passes over a place whose landing a metre could change.</summary>
        private void TryPlace(Point place)
        {
            var landings = _lines
                .SelectMany(line => line.Points.Zip(line.Points.Skip(1)))
                .Select(segment =>
                    (Start: segment.First, End: segment.Second, Foot: Foot(place, segment.First, segment.Second))
                )
                .OrderBy(landing => Metres(place, landing.Foot))
                .ToList();
            var best = landings[0];
            double toVertex = Math.Min(Metres(best.Foot, best.Start), Metres(best.Foot, best.End));
            bool isClear = landings
                .TakeWhile(other => Metres(place, other.Foot) < Metres(place, best.Foot) + 1)
                .All(other => toVertex == 0 ? other.Foot == best.Foot : AreSame(other, best.Start, best.End));
            if (!isClear || toVertex is > 0 and < 1)
                return;
            Places.Add(place);
            _landings.Add(best);
        }
    }
}
