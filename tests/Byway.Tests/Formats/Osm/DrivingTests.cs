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
        Assert.Equal(route.Edges.Sum(edge => network.Graph.GetEdge(edge).Forward.ToDouble()), route.Length.ToDouble(), 6);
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
        string map = Xml("w1 21 22", "w2 22 32", "w3 22 23 24 25", "w4 23 13 oneway=yes", "r1 no_left_turn w1@from n22@via w2@to");
        Assert.Equal("21 22 23 25 23 22 32", Networks.Read(map).Drive(21, 32));
        Assert.Equal("21 22 23 22 32", Networks.Read(map, new() { AllowUTurns = true }).Drive(21, 32));
    }

    [Fact]
    public void A_route_and_its_closures_are_told_by_street()
    {
        string map = Xml(
            "w1 1 2 name=Drive", "w2 2 3 4 name=High~Street",
            "w4 2 22 24 4 name=Ring~Road", "w5 4 5 name=Quay");
        string summary = CliRun.On(map, "route - --from 1 --to 5").Output;
        Assert.Matches(@"^Robust route from Drive to Quay: [\d.]+ (s|min) \(445 m\), and at worst [\d.]+ min\.", summary);
        Assert.Contains("Drive (111 m) -> High Street (222 m) -> Quay (111 m)", summary);
        Assert.Contains("Every route needs part of Drive and Quay", summary);
        Assert.Matches(@"If High Street is closed between .*; you arrive after [\d.]+ min\.", summary);

        var answer = CliRun.On(map, "route - --from 1 --to 5 --detours --json").Json;
        Assert.Equal(["Drive", "High Street", "Quay"], answer["stretches"]!.AsArray().Select(stretch => (string?)stretch!["name"]));
        Assert.Equal(["Ring Road", "Quay"], answer["detours"]![1]!["route"]!["stretches"]!.AsArray().Select(stretch => (string?)stretch!["name"]));
    }
}
