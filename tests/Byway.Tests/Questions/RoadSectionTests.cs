using Byway.Formats;
using Byway.Questions;

namespace Byway.Tests;

/// <summary>The maps are those of <see cref="OsmText"/>, and the traffic is one trip each way unless it says.</summary>
public class RoadSectionTests
{
    private const string LongWayRound = "w9 11 201 209 19 name=Pass";

    [Fact]
    public void Side_streets_do_not_divide_a_road()
    {
        var map = OsmText.Map("w1 11 13 15 17 19 name=High", "w2 13 23 name=A", "w3 15 25 name=B", LongWayRound);
        Assert.Equal(["High from Pass: 1/1 1/2 1/3"], Delays(map, (11, 19)));
    }

    [Theory]
    [InlineData("junction=roundabout")]
    [InlineData("oneway=yes")]
    public void A_roundabout_in_mid_road_is_part_of_the_road(string tag)
    {
        var map = OsmText.Map(
            "w1 11 14 name=High",
            "w2 14 5 " + tag,
            "w3 5 15 14 " + tag,
            "w4 15 19 name=High",
            "w5 5 6 name=Side",
            LongWayRound
        );
        Assert.EndsWith(": 1/1 2/1 3/1 3/2 4/1", Assert.Single(Delays(map, (11, 19))));
    }

    [Fact]
    public void A_roundabout_at_the_end_is_no_line_of_its_own()
    {
        var map = OsmText.Map("w1 11 18 name=High", "w2 18 8 9 19 28 18 junction=roundabout", LongWayRound);
        Assert.Equal(["High from Pass: 1/1 2/1 2/2"], Delays(map, (11, 19)));
    }

    [Fact]
    public void A_real_junction_ends_a_section()
    {
        var map = OsmText.Map(
            "w1 11 13 15 17 19 name=High",
            "w2 13 23",
            "w3 17 27",
            "w4 15 45 49 19 name=Back",
            LongWayRound
        );
        Assert.Equal(["High, Pass to Back: 1/1 1/2", "High, Back to Pass: 1/3 1/4"], Delays(map, (11, 19)));
    }

    [Fact]
    public void A_few_metres_inside_a_junction_are_no_line_of_their_own()
    {
        string xml = OsmText.Xml("w1 11 18 19 name=High", "w2 18 48 49 19 name=Back", LongWayRound);
        Assert.Equal(2, Delays(Networks.Read(xml), (11, 19)).Length);
        var close = Networks.Read(xml.Replace("lon='0.008'", "lon='0.0088'"));
        Assert.EndsWith(": 1/1 1/2", Assert.Single(Delays(close, (11, 19))));
    }

    [Fact]
    public void A_barred_way_round_is_no_choice()
    {
        var map = OsmText.Map("w1 11 15 19 name=Glen", "w2 15 45 41 11", "n45 barrier=block");
        (int, int)[] trips = [(11, 15), .. Enumerable.Repeat((11, 19), 4)];
        Assert.Equal(["Glen: 1/1 1/2"], Rank(map, row => row.CutOffDemand, trips));
    }

    [Fact]
    public void A_closed_road_is_no_choice()
    {
        var map = OsmText.Map("w1 11 15 19 name=High", "w4 15 45 49 name=Back", "w5 49 19", LongWayRound);
        double[] damages = [10, 8, 0, 0, 0];
        int Count(Request request) =>
            RoadSections.For(Trip.Of(request), _ => 1, [])!.Ranked([0, 1], edge => damages[edge]).Count();

        Assert.Equal(2, Count(new Request(CriticalQuestion.Question, map)));
        Assert.Equal(1, Count(new Request(CriticalQuestion.Question, map).With(Trips.ClosedEdges, [2])));
    }

    [Fact]
    public void The_opposite_carriageway_is_no_line_of_its_own()
    {
        string xml = OsmText.Xml(
            "w1 11 15 19 ref=A5 oneway=yes",
            "w2 29 25 21 ref=A5 oneway=yes",
            "w3 11 21 201 209 29 19 name=Pass",
            "w4 15 5",
            "w5 25 35"
        );
        var divided = Networks.Read(xml.Replace("lat='0.002'", "lat='0.0012'"));
        Assert.Contains(": 1/1 1/2 2/1 2/2", Assert.Single(Delays(divided, (11, 19))));
        Assert.Equal(
            ["1/1 1/2", "2/1 2/2"],
            Delays(Networks.Read(xml), (11, 19)).Select(line => line.Split(": ")[1]).Order()
        );
    }

    [Fact]
    public void Unconnected_streets_of_one_name_are_sections_with_different_names()
    {
        var map = OsmText.Map("w1 11 13 name=High", "w2 51 53 name=High");
        Assert.Equal(["High: 1/1", "High, part 2: 2/1"], Rank(map, row => row.CutOffDemand, [(11, 13), (51, 53)]));
    }

    [Fact]
    public void Ends_are_named_by_settlements_and_by_landmarks()
    {
        var map = OsmText.Map("w1 11 15 ref=B3 name=High", "w2 15 19 ref=B3 name=Low", "n11 place=village name=Aston");
        Landmark clinic = new(map.FindNode("19"), "Clinic");
        Assert.Equal(["B3, Aston to Clinic: 1/1 2/1"], Rank(map, row => row.CutOffDemand, [(11, 19)], clinic));
        Assert.Equal(["B3 in Aston: 1/1 2/1"], Rank(map, row => row.CutOffDemand, [(11, 19)]));
    }

    [Fact]
    public void No_road_leads_from_a_district_to_its_city()
    {
        var map = OsmText.Map("w1 11 19 name=High", "n11 place=suburb name=Docks", "n19 place=city name=Port");
        Assert.Equal(["High in Docks: 1/1"], Rank(map, row => row.CutOffDemand, [(11, 19)]));
    }

    [Fact]
    public void A_dead_end_is_one_line_and_its_neighbour_another()
    {
        string[] drives = [.. Enumerable.Range(2, 7).Select(column => $"w2{column} 1{column} {column}")];
        var map = OsmText.Map([
            "w1 11 12 13 14 15 16 17 18 name=Glen",
            "w2 11 51 name=Dale",
            "w3 11 10 name=Main",
            .. drives,
        ]);
        (int, int)[] trips =
        [
            .. Enumerable.Range(2, 7).Select(house => (10, house)),
            .. Enumerable.Repeat((10, 51), 7),
        ];
        Assert.Equal(
            ["3/1", "1/1 1/2 1/3 1/4 1/5 1/6", "2/1"],
            Rank(map, row => row.CutOffDemand, trips).Take(3).Select(line => line.Split(": ")[1])
        );
    }

    [Fact]
    public void Nodes_that_have_names_need_no_sections()
    {
        static RoadSections? Of(string table) =>
            RoadSections.For(Trip.Of(new Request(CriticalQuestion.Question, Networks.Read(table))), _ => 1, []);

        Assert.Null(Of("from,to,cost,name\nMill,Farm,1,High\n"));
        Assert.Null(Of("from,to,cost\n1,2,1\n"));
        Assert.NotNull(Of("from,to,cost,name\n1,2,1,High\n"));
    }

    [Fact]
    public void Sections_are_connected_and_disjoint_and_led_by_their_worst_edge()
    {
        int joined = 0;
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var network = RandomStreets(random);
            var rows = Criticality.Of(network.Graph).Rows;
            double Damage(int edge) => (seed % 2 == 0 ? rows[edge].AddedCost : rows[edge].CutOffDemand).ToDouble();

            // Some edges are left out, as by a caller who lists only what may fail.
            int[] listed =
            [
                .. Enumerable.Range(0, rows.Count).Where(_ => random.Next(8) > 0).OrderByDescending(Damage),
            ];
            var trip = Trip.Of(new Request(CriticalQuestion.Question, network));
            var sections = RoadSections
                .For(trip, edge => rows[edge].Flow.ToDouble(), [])!
                .Ranked(listed, Damage)
                .ToList();

            int[] held = [.. sections.SelectMany(section => section.Edges)];
            Assert.Distinct(held);
            Assert.Empty(listed.Except(held));
            Assert.Distinct(sections.Select(section => section.Name));
            Assert.Equal(
                listed.Intersect(sections.Select(section => section.Worst)),
                sections.Select(section => section.Worst)
            );
            foreach (var section in sections)
            {
                Assert.Contains(section.Worst, section.Edges);
                Assert.Equal(section.Edges.Max(Damage), Damage(section.Worst));
                Assert.True(IsConnected(network.Graph, section.Edges), $"Seed {seed}: {section.Name} is in pieces.");
            }
            joined += sections.Count(section => section.Edges.Length > 2);
        }
        Assert.True(joined > 300, $"Only {joined} sections had more than two edges.");
    }

    /// <summary>Long chains with branches and some cross links, among them loops, parallel and one-way edges.</summary>
    private static Network RandomStreets(Random random)
    {
        int nodes = random.Next(5, 40);
        var tree = Enumerable
            .Range(1, nodes - 1)
            .Select(node => (random.Next(4) > 0 ? node - 1 : random.Next(node), node));
        var links = Enumerable.Range(0, random.Next(12)).Select(_ => (random.Next(nodes), random.Next(nodes)));
        var rows = tree.Concat(links)
            .Select(ends =>
                $"{ends.Item1},{ends.Item2},{random.Next(1, 9)},Street {random.Next(3)},{random.Next(4) / 3}\n"
            );
        return Networks.Read("from,to,cost,name,directed\n" + string.Concat(rows));
    }

    private static bool IsConnected(Graph graph, int[] edges)
    {
        HashSet<int> reached = [graph.From[edges[0]]];
        bool Touches(int edge) => reached.Overlaps([graph.From[edge], graph.To[edge]]);

        for (int round = 0; round < edges.Length; round++)
        {
            foreach (int edge in edges.Where(Touches))
                reached.UnionWith([graph.From[edge], graph.To[edge]]);
        }
        return edges.All(Touches);
    }

    private static string[] Delays(Network map, params (int, int)[] trips) => Rank(map, row => row.AddedCost, trips);

    /// <summary>Each section as "High from Pass: 1/1 1/2".</summary>
    private static string[] Rank(
        Network map,
        Func<CriticalityRow, Length> figure,
        (int From, int To)[] trips,
        params Landmark[] landmarks
    )
    {
        Demand Between(int from, int to) => new(map.FindNode($"{from}"), map.FindNode($"{to}"), 1);
        string Ids(int[] edges) => string.Join(' ', edges.Select(edge => map.EdgeId(edge)["way/".Length..]).Order());

        Demand[] demands =
        [
            .. trips.SelectMany(trip => new[] { Between(trip.From, trip.To), Between(trip.To, trip.From) }),
        ];
        var rows = Criticality.Of(map.Graph, new CriticalityOptions { Demands = demands }).Rows;
        var worstFirst = rows.Where(row => figure(row) > 0).OrderByDescending(figure).Select(row => row.Failed);
        var trip = Trip.Of(new Request(CriticalQuestion.Question, map));
        var sections = RoadSections.For(trip, edge => rows[edge].Flow.ToDouble(), landmarks)!;
        return
        [
            .. sections
                .Ranked(worstFirst, edge => figure(rows[edge]).ToDouble())
                .Select(section => $"{section.Name}: {Ids(section.Edges)}"),
        ];
    }
}
