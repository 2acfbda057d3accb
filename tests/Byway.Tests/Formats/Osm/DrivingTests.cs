using Byway.Robust.ManyFailures;
using static Byway.Tests.OsmText;

namespace Byway.Tests;

/// <summary>What a map's rules on through traffic and turning round do to a route.</summary>
public class DrivingTests
{
    private static readonly string[] LongWay = ["w1 1 2", "w2 2 42 44 4", "w4 4 5"];

    [Theory]
    [InlineData("access=destination")]
    [InlineData("motor_vehicle=customers")]
    [InlineData("highway=service service=driveway")]
    [InlineData("highway=service service=parking_aisle")]
    public void A_local_road_serves_its_own_places_and_is_the_last_resort(string tags)
    {
        var network = Map([.. LongWay, $"w3 2 3 4 {tags}"]).WithPlaces("3");
        Assert.Equal(("1 2 4 5", "1 2 3", "3 4 5"), (network.Drive(1, 5), network.Drive(1, 3), network.Drive(3, 5)));

        var closed = new QueryOptions { ClosedEdges = [.. network.FindEdges("way/2")] };
        var route = ShortestRoutes.Between(network.Graph, network.FindNode("1"), network.FindNode("5"), closed)!;
        Assert.Equal(["1", "2", "3", "4", "5"], route.Nodes.Select(network.NodeId));
        Assert.Equal(
            route.Edges.Sum(edge => network.Graph.GetEdge(edge).Forward.ToDouble()),
            route.Length.ToDouble(),
            6
        );
    }

    [Fact]
    public void A_closure_that_forces_a_shortcut_is_no_gain()
    {
        string map = Xml([.. LongWay, "w3 2 3 4 access=destination"]);
        var row = CliRun.On(map, "replace - --from 1 --to 5 --json").Json["replacements"]![1]!;
        Assert.Equal(Networks.Read(map).Graph.GetEdge(1).Forward.ToDouble(), (double)row["price"]!);
        Assert.Contains("by a local road", CliRun.On(map, "replace - --from 1 --to 5").Output);
        Assert.Contains(
            "only by cutting through",
            CliRun.On(map, "route - --from 1 --to 5 --along way/1,way/3,way/4").Output
        );
    }

    [Theory]
    [InlineData("highway=busway")]
    [InlineData("access=no bus=yes")]
    [InlineData("motor_vehicle=no psv=designated")]
    public void An_ambulance_may_use_a_road_for_buses(string tags)
    {
        string[] ways = [.. LongWay, $"w3 2 3 4 {tags}"];
        Assert.Equal(["way/1/1", "way/2/1", "way/4/1"], Map(ways).EdgeIds());
        Assert.Contains("way/3/1", Map(Formats.RoadProfile.Emergency, ways).EdgeIds());
    }

    [Fact]
    public void Simulating_a_closure_gives_the_arrival_that_the_route_promises()
    {
        int announced = 0;
        for (int seed = 0; seed < 200; seed++)
        {
            var graph = Networks.Read(Xml(RestrictionTests.RandomMap(new Random(seed)).Lines)).Graph;
            var routes = RobustRoutes.To(graph, 0);
            foreach (var robust in Enumerable.Range(1, graph.NodeCount - 1).Select(routes.From))
            {
                var edges = robust.Route?.Edges ?? [];
                foreach (
                    int position in Enumerable.Range(0, edges.Length).Where(at => edges.Count(edges[at].Equals) == 1)
                )
                {
                    var journey = RobustTrip.Play(graph, robust, [0], [new EdgeFailure(edges[position])], new());
                    Assert.Equal(
                        robust.ArrivalIfClosed(position),
                        journey.Arrived ? journey.Walk.Length : Length.Infinite
                    );
                    announced += robust.ExitPosition(position) < position ? 1 : 0;
                }
            }
        }
        Assert.True(announced > 20, $"{announced}");
    }

    [Fact]
    public void A_turn_for_destination_traffic_seals_nothing_and_is_no_shortcut()
    {
        const string Turn = "r1 no_straight_on w1@from n2@via w3@to except=destination";
        Assert.Equal("1 2 3", Map("w1 1 2", "w3 2 3 oneway=yes", "w5 2 12 oneway=-1", Turn).Drive(1, 3));
        Assert.Equal("1 2 4 5", Map([.. LongWay, "w3 2 3 4", Turn]).WithPlaces("3").Drive(1, 5));
    }

    [Fact]
    public void A_driver_turns_round_at_a_dead_end_and_not_in_mid_road()
    {
        string map = Xml(
            "w1 21 22",
            "w2 22 32",
            "w3 22 23 24 25",
            "w4 23 13 oneway=yes",
            "r1 no_left_turn w1@from n22@via w2@to"
        );
        Assert.Equal("21 22 23 25 23 22 32", Networks.Read(map).Drive(21, 32));
        Assert.Equal("21 22 23 22 32", Networks.Read(map, new() { AllowUTurns = true }).Drive(21, 32));
    }

    [Fact]
    public void A_route_and_its_closures_are_told_by_street()
    {
        string map = Xml(
            "w1 1 2 name=Drive",
            "w2 2 3 4 name=High~Street",
            "w4 2 22 24 4 name=Ring~Road",
            "w5 4 5 name=Quay"
        );
        string summary = CliRun.On(map, "route - --from 1 --to 5").Output;
        Assert.Matches(
            @"^Robust route from Drive to Quay: [\d.]+ (s|min) \(445 m\), and at worst [\d.]+ min\.",
            summary
        );
        Assert.Contains("Drive (111 m) -> High Street (222 m) -> Quay (111 m)", summary);
        Assert.Contains("Every route needs part of Drive and Quay", summary);
        Assert.Matches(@"If High Street is closed between .*; you arrive after [\d.]+ min\.", summary);

        var answer = CliRun.On(map, "route - --from 1 --to 5 --detours --json").Json;
        Assert.Equal(
            ["Drive", "High Street", "Quay"],
            answer["stretches"]!.AsArray().Select(stretch => (string?)stretch!["name"])
        );
        Assert.Equal(
            ["Ring Road", "Quay"],
            answer["detours"]![1]!["route"]!["stretches"]!.AsArray().Select(stretch => (string?)stretch!["name"])
        );
    }
}
