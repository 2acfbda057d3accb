using Byway.Formats;

namespace Byway.Tests;

/// <summary>How synthetic lines on a plane in metres become nodes, edges, directions and weights.</summary>
public class JoiningLinesTests
{
    private static readonly NetworkOptions OnPlane = new() { CoordinateSystem = "metres" };

    /// <summary>A table whose rows start with the points of a line, or with any well-known text.</summary>
    private static Network Lines(string columns, string[] rows, NetworkOptions? options = null)
    {
        static string Row(string row) =>
            char.IsLetter(row[0]) || row[0] == ';'
                ? row
                : $"LINESTRING({row.Split(';')[0]}){row[row.Split(';')[0].Length..]}";
        return Networks.Read($"wkt;{columns}\n{string.Join('\n', rows.Select(Row))}\n", options ?? OnPlane);
    }

    private static Network Lines(params string[] rows) => Lines("note", rows);

    private static string Refusal(string columns, string[] rows, NetworkOptions? options = null) =>
        Assert.Throws<NetworkFormatException>(() => Lines(columns, rows, options).Graph).Message;

    private static string[] Doubts(Network network) =>
        [.. network.Data.Layer!.Doubts.Select(doubt => $"{doubt.Kind} {doubt.Feature} {doubt.Other}".Trim())];

    [Fact]
    public void Lines_join_at_a_shared_vertex_and_not_where_they_cross()
    {
        var network = Lines("0 0, 10 0, 30 0", "10 -20, 10 0, 10 40", "20 -50, 20 50");
        Assert.Equal("1-2 10; 2-3 20; 4-2 20; 2-5 40; 6-7 100", network.Describe());
        Assert.Equal(["1/1", "1/2", "2/1", "2/2", "3"], network.EdgeIds());
        Assert.Equal([2, 3], network.FindEdges("2"));
        Assert.StartsWith("2 of the 7 nodes are not joined", Assert.Single(network.Notes));
        Assert.Equal(("metres", "m"), (network.WeightName, network.Unit));
    }

    [Fact]
    public void Random_lines_on_a_lattice_have_the_distances_of_their_segments()
    {
        const int Side = 6;
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var distance = new double[Side * Side, Side * Side];
            foreach (var (from, to) in Pairs(Side * Side))
                distance[from, to] = from == to ? 0 : double.PositiveInfinity;
            var rows = new List<string>();
            for (int line = 0; line < 8; line++)
            {
                int[] points =
                [
                    .. Enumerable.Range(0, Side * Side).OrderBy(_ => random.Next()).Take(random.Next(2, 6)),
                ];
                bool isOneWay = random.Next(3) == 0;
                foreach (var (from, to) in points.Zip(points.Skip(1)))
                {
                    distance[from, to] = 100 * double.Hypot(Place(from).X - Place(to).X, Place(from).Y - Place(to).Y);
                    if (!isOneWay)
                        distance[to, from] = distance[from, to];
                }
                rows.Add(
                    $"{string.Join(',', points.Select(point => $"{100 * point} {100 * point * point}"))};{isOneWay}"
                );
            }
            foreach (int via in Enumerable.Range(0, Side * Side))
            {
                foreach (var (from, to) in Pairs(Side * Side))
                    distance[from, to] = Math.Min(distance[from, to], distance[from, via] + distance[via, to]);
            }

            var network = Lines("oneway", [.. rows], new() { CoordinateSystem = "metres", Tolerance = 0 });
            int PointOf(int node) =>
                Enumerable
                    .Range(0, Side * Side)
                    .Single(point => (100 * Place(point).X, 100 * Place(point).Y) == network.NodeCoordinates(node));
            foreach (var (from, to) in Pairs(network.NodeCount))
            {
                double found = ShortestRoutes.Between(network.Graph, from, to)?.Length.ToDouble()
                    ?? double.PositiveInfinity;
                double expected = distance[PointOf(from), PointOf(to)];
                Assert.True(
                    found == expected || Math.Abs(found - expected) < 0.02,
                    $"Seed {seed}: {found} for {expected}."
                );
            }
        }

        // No three lie on a line, so no end touches a line between its vertices.
        static (double X, double Y) Place(int point) => (point, point * point);
        static IEnumerable<(int, int)> Pairs(int count) =>
            from one in Enumerable.Range(0, count)
            from other in Enumerable.Range(0, count)
            select (one, other);
    }

    [Theory]
    [InlineData("40 50, 40 0.05", "1-2 40; 2-3 60; 4-2 49.95")]
    [InlineData("40 50, 40 -0.05", "1-2 40; 2-3 60; 4-2 50.05")]
    [InlineData("40 50, 40 0", "1-2 40; 2-3 60; 4-2 50")]
    [InlineData("150 0, 100.05 0", "1-3 100; 2-3 49.95")]
    [InlineData("99.95 50, 99.95 0.05", "1-3 100; 2-3 49.95")]
    public void An_end_just_short_of_a_line_or_beyond_it_joins_it(string second, string edges)
    {
        var network = Lines("0 0, 100 0", second);
        Assert.Equal(edges, network.Describe());
        Assert.StartsWith("ClosedGap", Assert.Single(Doubts(network)));
        Assert.Contains(network.Notes, note => note.Contains("were closed (1)"));
    }

    [Fact]
    public void Among_thousands_of_lines_every_gap_is_found()
    {
        const int Side = 60;
        var random = new Random(1);
        var rows = new List<string>();
        int narrow = 0;
        foreach (int cell in Enumerable.Range(0, Side * Side).OrderBy(_ => random.Next()))
        {
            var (x, y) = (100 * (cell % Side), 100 * (cell / Side));
            int millimetres = random.Next(1, 200);
            narrow += millimetres <= 99 ? 1 : 0;
            string bends = string.Join(',', Enumerable.Range(0, 21).Select(step => $"{x + (4 * step)} {y}"));
            rows.AddRange(
                bends,
                $"{x + random.Next(10, 70)}.5 {y + 50}, {x + 41} {y}.{(millimetres == 100 ? 101 : millimetres):000}"
            );
        }
        var doubts = Lines([.. rows]).Data.Layer!.Doubts.CountBy(doubt => doubt.Kind).ToDictionary();
        Assert.Equal((narrow, (Side * Side) - narrow), (doubts[DoubtKind.ClosedGap], doubts[DoubtKind.OpenGap]));
    }

    [Fact]
    public void A_wider_gap_is_a_doubt_until_the_tolerance_covers_it()
    {
        string[] rows = ["0 0, 100 0", "40 50, 40 0.8"];
        var apart = Lines(rows);
        Assert.Equal("1-2 100; 3-4 49.2", apart.Describe());
        Assert.Equal(["OpenGap 2 1"], Doubts(apart));
        Assert.Contains(apart.Notes, note => note.Contains("are not joined"));
        Assert.Equal(3, Lines("note", rows, new() { CoordinateSystem = "metres", Tolerance = 1 }).EdgeCount);
    }

    [Fact]
    public void Four_ends_that_all_miss_each_other_make_one_junction() =>
        Assert.Equal(5, Lines("-50 0, -0.04 0", "0 -50, -0.039 -0.001", "50 0, 0.04 0", "0 50, 0.039 0.001").NodeCount);

    [Fact]
    public void Two_ends_that_meet_each_other_join_a_line_only_within_rounding()
    {
        var options = new NetworkOptions { CoordinateSystem = "metres", Tolerance = 2 };
        Assert.Equal(4, Lines("note", ["0 0, 100 0", "0 50, 50 0.01", "50 0.01, 100 50"], options).EdgeCount);
        Assert.Equal(3, Lines("note", ["0 0, 100 0", "0 50, 50 1", "50 1, 100 50"], options).EdgeCount);
    }

    [Fact]
    public void A_ring_that_stops_short_of_its_own_start_is_closed() =>
        Assert.Equal("1-1 399.95", Lines("0 0, 100 0, 100 100, 0 100, 0 0.05").Describe());

    [Fact]
    public void A_short_stub_and_a_finely_drawn_end_are_no_gaps() =>
        Assert.Empty(Doubts(Lines("0 0, 0.01 0, 0.02 0, 50 0, 100 0", "50 0, 50 0.05")));

    [Fact]
    public void A_dead_end_joins_the_end_of_a_bridge_but_not_its_side()
    {
        var network = Lines("bridge", ["0 0, 100 0;yes", "40 50, 40 0.05;no", "150 0, 100.05 0;"]);
        Assert.Equal("1-5 100; 2-3 49.95; 4-5 49.95", network.Describe());
        Assert.Contains("OpenGap 2 1", Doubts(network));
    }

    [Fact]
    public void Parts_heights_measures_and_repeated_points_are_read_and_null_shapes_are_noted()
    {
        var network = Lines(
            "id",
            [
                "MULTILINESTRING((0 0, 0 0, 10 0), (50 0, 80 0));a",
                "LINESTRING ZM (10 0 5 1, 50 0 6 2);b",
                ";none",
                "LINESTRING EMPTY;empty",
                "LINESTRING(7 7, 7 7);dot",
                "POINT(1 1);point",
                "LINESTRING Z (50 0 20, 50 30 20);high",
                "LINESTRING Z (50 30 0, 90 30 0);low",
            ]
        );
        Assert.Equal("1-2 10; 3-4 30; 2-3 40; 3-5 30; 5-6 40", network.Describe());
        Assert.Contains(
            "The features that have no line of any length (4) were left out: none, empty, dot, point.",
            network.Notes
        );
        Assert.Contains("The lines' M values were left out.", network.Notes);
        Assert.Contains("HeightGap high low", Doubts(network));
    }

    [Fact]
    public void A_road_that_is_drawn_twice_is_not_its_own_detour()
    {
        var twice = Lines("0 0, 10 0, 30 0", "30 0, 10 0, 0 0");
        Assert.Equal("1-2 10; 2-3 20", twice.Describe());
        Assert.Equal(["Overlap 1 2"], Doubts(twice));
        Assert.Equal("1>2 10; 2>1 10", Lines("oneway", ["0 0, 10 0;yes", "10 0, 0 0;yes"]).Describe());
        Assert.Equal("1-2 10; 2-1 20", Lines("0 0, 10 0", "10 0, 10 5, 0 5, 0 0").Describe());
    }

    [Theory]
    [InlineData("oneway", "yes|no|-1")]
    [InlineData("ONE_WAY", "FT||TF")]
    [InlineData("oneway", "F|B|T")]
    [InlineData("direction", "1|0|-1")]
    public void The_usual_columns_give_directions(string column, string cells)
    {
        string[] rows = [.. cells.Split('|').Select((cell, at) => $"{10 * at} 0, {10 * (at + 1)} 0;{cell}")];
        var ways = (Network network) => Enumerable.Range(0, 3).Select(network.Edges.WaysOf);
        Assert.Equal([Formats.Ways.Forward, Formats.Ways.Both, Formats.Ways.Backward], ways(Lines(column, rows)));
        Assert.Equal(
            [Formats.Ways.Forward, Formats.Ways.Both, Formats.Ways.Backward],
            ways(Lines("flow", rows, new() { CoordinateSystem = "metres", OneWayColumn = "Flow" }))
        );
    }

    [Fact]
    public void Codes_of_an_authority_are_not_guessed()
    {
        string[] rows = ["0 0, 10 0;1", "10 0, 20 0;2"];
        Assert.Contains(Lines("dir_travel", rows).Notes, note => note.Contains("All lines are two-way"));
        Assert.StartsWith(
            "n:3: \"2\" is no direction",
            Refusal("dir_travel", rows, new() { CoordinateSystem = "metres", OneWayColumn = "dir_travel" })
        );
    }

    [Fact]
    public void A_weight_is_shared_by_length_and_other_columns_are_repeated()
    {
        string[] rows = ["0 0, 10 0, 20 0, 30 0;1;900;6", "10 0, 10 9;2;50;1", "20 0, 20 9;3;50;1"];
        var network = Lines("minutes;capacity;toll", rows);
        Assert.Equal("1-2 0.33333; 2-3 0.33334; 3-4 0.33333; 2-5 2; 3-6 3", network.Describe());
        Assert.Equal("900", network.EdgeColumn("capacity").Text(1));
        Assert.Equal(2, network.GraphBy("toll").GetEdge(1).Forward);
        Assert.StartsWith(
            "1-2 2; 2-3 2; 3-4 2",
            Lines("minutes;capacity;toll", rows, new() { CoordinateSystem = "metres", Weight = "toll" }).Describe()
        );
    }

    [Fact]
    public void Costs_for_each_way_are_shared_and_close_as_in_pgRouting() =>
        Assert.Equal(
            "1>2 1; 2>3 3; 2-4 5/7",
            Lines("cost;reverse_cost", ["0 0, 10 0, 40 0;4;-1", "10 0, 10 9;5;7"]).Describe()
        );

    [Fact]
    public void The_length_that_a_GIS_keeps_is_not_trusted_and_two_weights_need_a_choice()
    {
        Assert.Equal("1-2 10", Lines("Shape_Length;AADT", ["0 0, 10 0;0.0001;5000"]).Describe());
        Assert.Contains("more than one column could be the weight", Refusal("minutes;length", ["0 0, 10 0;1;10"]));
    }

    [Fact]
    public void Speeds_give_seconds()
    {
        var options = new NetworkOptions { CoordinateSystem = "metres", SpeedColumn = "maxspeed" };
        Assert.Equal(
            "1-2 100; 2-3 60",
            Lines("maxspeed", ["0 0, 1000 0;36", "1000 0, 2609.344 0;60 mph"], options).Describe()
        );
        Assert.StartsWith(
            "n, feature 2: the weight is missing (column \"seconds\"), "
                + "since \"0\" in column \"maxspeed\" is no speed above 0",
            Refusal("maxspeed", ["0 0, 10 0;50", "10 0, 20 0;0"], options)
        );
    }

    [Fact]
    public void A_second_table_may_name_whole_features()
    {
        using var folder = new TempFolder();
        var options = new NetworkOptions
        {
            CoordinateSystem = "metres",
            ColumnsFile = folder.Write("more.csv", "road_id,delay\nA,8\nB,1\n"),
            Weight = "delay",
        };
        Assert.Equal(
            "1-2 2; 2-3 6; 2-4 1",
            Lines("road_id", ["0 0, 10 0, 40 0;A", "10 0, 10 9;B"], options).Describe()
        );
    }

    [Fact]
    public void Ids_that_repeat_give_way_to_positions_unless_they_were_asked_for()
    {
        string[] rows = ["0 0, 10 0;A", "10 0, 20 0;A"];
        var network = Lines("id", rows);
        Assert.Equal(["1", "2"], network.EdgeIds());
        Assert.Contains(network.Notes, note =>
            note.StartsWith("Not every feature has an id", StringComparison.Ordinal)
        );
        Assert.StartsWith(
            "n:3: id \"A\" was used before",
            Refusal("id", rows, new() { CoordinateSystem = "metres", IdColumn = "id" })
        );
    }

    [Fact]
    public void A_table_that_names_its_ends_stays_an_edge_table()
    {
        const string Table = "source,target,geometry\na,b,\"LINESTRING(0 0, 1 0)\"\n";
        Assert.Equal(("csv", "a"), (Networks.Read(Table).Format, Networks.Read(Table).NodeId(0)));
        Assert.Equal("1-2 1", Networks.Read(Table, new() { Format = "wkt", CoordinateSystem = "metres" }).Describe());
    }
}
