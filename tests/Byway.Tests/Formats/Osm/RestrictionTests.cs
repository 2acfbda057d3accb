using Byway.Formats;
using static Byway.Tests.OsmText;

namespace Byway.Tests;

public class RestrictionTests
{
    // Two-way streets meet at 22 from the west, north and east. From the east a one-way street leads round to the
    // north.
    private static readonly string[] Crossing =
    [
        "w1 21 22",
        "w2 22 32",
        "w3 22 23",
        "w4 23 33 32 oneway=yes maxspeed=50",
        "w5 22 12 highway=footway",
    ];

    [Theory]
    [InlineData("no_left_turn w1@from n22@via w2@to", null)]
    [InlineData("only_straight_on w1@from n22@via w3@to", null)]
    [InlineData("no_left_turn w1@from n22@via w2@to except=psv;bicycle", null)]
    [InlineData("restriction:motorcar=no_left_turn w1@from n22@via w2@to", null)]
    [InlineData("no_left_turn w1@from n22@via w2@to type=restriction:motor_vehicle", null)]
    [InlineData("no_left_turn w1@from n22@via w2@to restriction:conditional=none~@~Su", null)]
    [InlineData("no_entry w1@from w77@from n22@via w2@to", null)]
    [InlineData("no_left_turn w1@from n22@via w2@to except=bus;~motorcar", "OtherVehicles")]
    [InlineData("restriction:hgv=no_left_turn w1@from n22@via w2@to", "OtherVehicles")]
    [InlineData("no_left_turn w1@from n22@via w2@to type=restriction:hgv", "OtherVehicles")]
    [InlineData("restriction:conditional=no_left_turn~@~Su w1@from n22@via w2@to", "Conditional")]
    [InlineData("no_left_turn w1@from n22@via w2@to hour_on=7", "Conditional")]
    [InlineData("no_right_turn_on_red w1@from n22@via w2@to", "Conditional")]
    [InlineData("only_right_turn w1@from n22@via w5@to", "NotDrivable")]
    [InlineData("only_right_turn w2@from n32@via w4@to", "NotDrivable")]
    [InlineData("only_right_turn w1@from n22@via w77@to", "CutOff")]
    [InlineData("only_right_turn w1@from n22@via w4@to", "Broken")]
    [InlineData("only_right_turn w1@from n77@via w3@to", "Broken")]
    [InlineData("only_straight_on w1@from n22@via w1@to", "Broken")]
    [InlineData("no_left_turn w1@from w2@to", "Broken")]
    [InlineData("no_left_turn w1@from w3@from n22@via w2@to", "Broken")]
    [InlineData("give_way w1@from n22@via w2@to", "Broken")]
    public void A_relation_is_applied_or_counted(string relation, string? reason)
    {
        var network = Map([.. Crossing, $"r9 {relation}"]);
        Assert.Equal(
            reason is null ? [] : [$"relation/9 {reason}"],
            network.Restrictions!.Skipped.Select(skipped => $"{skipped.Id} {skipped.Reason}")
        );
        Assert.Equal(reason is null ? "21 22 23 32" : "21 22 32", network.Drive(21, 32));
        Assert.Equal("32 22 21", network.Drive(32, 21));
        Assert.Equal(
            reason is "Conditional" or "CutOff" or "Broken",
            network.Notes.Any(note => note.Contains("not applied"))
        );
    }

    [Theory]
    [InlineData("psv;destination", true, false)]
    [InlineData("residents", true, false)]
    [InlineData("emergency", false, false)]
    [InlineData("psv", false, true)]
    public void An_exception_may_spare_locals_or_an_ambulance(string except, bool sparesLocals, bool bindsAmbulance)
    {
        var tags = new Dictionary<string, string> { ["type"] = "restriction", ["except"] = except };
        Assert.Equal(sparesLocals, new RestrictionRelation(9, tags, [], RoadProfile.Car).SparesLocalTraffic);
        string[] lines = [.. Crossing, $"r9 no_left_turn w1@from n22@via w2@to except={except}"];
        Assert.Equal("21 22 23 32", Map(lines).Drive(21, 32));
        Assert.Equal(bindsAmbulance ? "21 22 23 32" : "21 22 32", Map(RoadProfile.Emergency, lines).Drive(21, 32));
    }

    [Fact]
    public void A_road_that_runs_on_through_the_node_counts_only_if_it_is_one_way()
    {
        const string Relation = "r1 no_left_turn w1@from n22@via w2@to";
        Assert.Equal(SkipReason.Broken, Map("w1 21 22 23", "w2 22 32", Relation).Restrictions!.Skipped.Single().Reason);
        Assert.Null(Map("w1 21 22 23 oneway=yes", "w2 22 32", Relation).Drive(21, 32));
        Assert.Equal(
            "21 22 23",
            Map("w1 21 22 23 oneway=yes", "w2 22 32", "r1 only_straight_on w1@from n22@via w1@to").Drive(21, 23)
        );
    }

    [Fact]
    public void A_loop_is_split_when_a_restriction_needs_its_direction()
    {
        string[] roads = ["w1 21 22 oneway=yes", "w2 22 23 33 32 22", "w3 22 12"];
        Assert.Equal(["way/1/1", "way/2/1", "way/3/1"], Map(roads).EdgeIds());
        var network = Map([.. roads, "r1 only_straight_on w1@from n22@via w2@to"]);
        Assert.Equal(["way/1/1", "way/2/1", "way/2/2", "way/3/1"], network.EdgeIds());
        Assert.Equal("21 22 33 22 12", network.Drive(21, 12));
        Assert.Null(
            Map([.. roads, "r1 only_straight_on w1@from n22@via w2@to", "r2 no_left_turn w2@from n22@via w3@to"])
                .Drive(21, 12)
        );
    }

    [Fact]
    public void Distances_are_those_of_the_shortest_walks_that_break_no_raw_relation()
    {
        const int MostEdges = 7;
        int changed = 0;
        for (int seed = 0; seed < 150; seed++)
        {
            var (lines, opl, bends) = RandomMap(new Random(seed));
            Network Read(bool ignore) =>
                Networks.Read(
                    Xml(lines),
                    new()
                    {
                        Weight = "hops",
                        IgnoreRestrictions = ignore,
                        AllowUTurns = true,
                        Junctions = bends,
                    }
                );
            var network = Read(false);
            var plain = Read(true);
            Assert.Empty(network.Restrictions!.Skipped);
            var broken = new RawRules(opl).CheckerFor(plain);
            var best = new Dictionary<int, Length>();
            List<(int Node, int[] Edges)> walks = [(0, [])];
            for (int hops = 0; hops <= MostEdges; hops++)
            {
                walks.ForEach(walk => best.TryAdd(walk.Node, hops));
                walks =
                [
                    .. walks
                        .SelectMany(walk =>
                            plain
                                .Graph.Out[walk.Node]
                                .ToArray()
                                .Select(arc => (arc.Node, Edges: (int[])[.. walk.Edges, arc.Edge]))
                        )
                        .Where(walk => hops < MostEdges && broken(0, walk.Edges) is null)
                        .DistinctBy(walk => (walk.Node, string.Join(' ', walk.Edges.TakeLast(6)))),
                ];
            }
            var distances = ShortestRoutes.DistancesFrom(network.Graph, 0);
            Assert.Equal(
                distances.Select((_, node) => best.GetValueOrDefault(node, Length.Infinite)),
                distances.Select(hops => hops <= MostEdges ? hops : Length.Infinite)
            );
            changed += distances.SequenceEqual(ShortestRoutes.DistancesFrom(plain.Graph, 0)) ? 0 : 1;
        }
        Assert.True(changed > 30, $"{changed}");
    }

    [Fact]
    public void Gmns_movements_forbid_the_turns_that_they_leave_out()
    {
        using var folder = new TempFolder();
        folder.Write(
            "link.csv",
            "link_id,from_node_id,to_node_id,directed,length\na,1,2,0,1\nb,2,3,0,1\nc,2,4,1,1\nd,4,3,1,1\n"
        );
        folder.Write(
            "movement.csv",
            "mvmt_id,node_id,ib_link_id,ob_link_id,penalty\n1,2,a,c,5\n2,2,b,a,\n3,2,c,a,\n4,2,a,x,\n"
        );
        var network = Network.Load(folder.Root);
        Assert.Equal(("1 2 4 3", "3 2 1"), (network.Drive(1, 3), network.Drive(3, 1)));
        Assert.Equal(
            [("movement/3", SkipReason.Broken), ("movement/4", SkipReason.CutOff)],
            network.Restrictions!.Skipped
        );
        Assert.Contains(network.Notes, note => note.Contains("penalties"));
        Assert.Equal("1 2 3", Network.Load(folder.Root, new() { IgnoreRestrictions = true }).Drive(1, 3));
        folder.Write("movement.csv", "mvmt_id,node_id,ib_link_id,ob_link_id\n1,9,a,c\n");
        Assert.Contains(
            "no other movement fits",
            Assert.Throws<NetworkFormatException>(() => Network.Load(folder.Root)).Message
        );
        folder.Write("movement.csv", "mvmt_id,node_id,ib_link_id\n1,2,a\n");
        Assert.Contains(
            "no column \"ob_link_id\"",
            Assert.Throws<NetworkFormatException>(() => Network.Load(folder.Root)).Message
        );
    }

    /// <summary>
    /// Roads between six corners, and restrictions along random drives. Some roads have a bend, which is named.
    /// </summary>
    internal static (List<string> Lines, List<string> Opl, List<string> Bends) RandomMap(Random random)
    {
        var lines = new List<string>();
        var opl = new List<string>();
        var bends = new List<string>();
        var arcs = new List<(int Way, int From, int To)>();
        for (int way = 1; way <= 9; way++)
        {
            int from = random.Next(1, 7);
            int to = ((from + random.Next(5)) % 6) + 1;
            // With two roads between the same corners, a relation would not say at which end its via way is entered.
            if (arcs.Exists(arc => (arc.From, arc.To) == (from, to) || (arc.From, arc.To) == (to, from)))
                continue;
            int[] nodes = random.Next(3) == 0 ? [from, 20 + way, to] : [from, to];
            string oneWay = random.GetItems(["no", "no", "yes", "-1"], 1)[0];
            arcs.AddRange(
                oneWay switch
                {
                    "yes" => [(way, from, to)],
                    "-1" => [(way, to, from)],
                    _ => [(way, from, to), (way, to, from)],
                }
            );
            bends.Add($"{20 + way}");
            lines.Add($"w{way} {string.Join(' ', nodes)} oneway={oneWay}");
            opl.Add($"w{way} Toneway={oneWay} N{string.Join(',', nodes.Select(node => $"n{node}"))}");
        }
        for (int id = 1; id <= 8; id++)
        {
            var drive = random.GetItems([.. arcs], 1).ToList();
            int length = random.Next(2, 5);
            while (drive.Count < length)
            {
                var onward = arcs.FindAll(arc => arc.From == drive[^1].To);
                if (onward.Count == 0)
                    break;
                drive.Add(onward[random.Next(onward.Count)]);
            }

            if (
                drive.Count < 2
                || (
                    drive.Count > 2
                    && drive.Select(arc => arc.To).Append(drive[0].From).Distinct().Count() <= drive.Count
                )
            )
            {
                continue;
            }

            string kind = random.Next(3) == 0 ? "only_u_turn" : "no_u_turn";
            string ends = $"w{drive[0].Way}@from w{drive[^1].Way}@to";
            string[] vias =
                drive.Count == 2 ? [$"n{drive[0].To}@via"] : [.. drive[1..^1].Select(arc => $"w{arc.Way}@via")];
            opl.Add($"r{id} Ttype=restriction,restriction={kind} M{ends.Replace(' ', ',')},{string.Join(',', vias)}");
            random.Shuffle(vias);
            lines.Add($"r{id} {kind} {ends} {string.Join(' ', vias)}");
        }
        return (lines, opl, bends);
    }
}
