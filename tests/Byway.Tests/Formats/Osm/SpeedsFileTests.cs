using Byway.Formats;
using static Byway.Tests.OsmText;

namespace Byway.Tests;

public sealed class SpeedsFileTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("highway,speed\nresidential,20\n", "20.02")]
    [InlineData("residential 20\n", "20.02")]
    [InlineData("Our speeds\n\nSpeed (km/h);Road class;Note\n22,5;Residential;x\n9;Living street;\n", "17.79")]
    [InlineData("highway,speed_mph\nresidential,20\n", "12.44")]
    [InlineData("highway,speed (m/s)\nresidential,10\n", "11.12")]
    [InlineData("residential,20 mph\nservice,10\ntrack,5\n", "12.44")]
    [InlineData("road,speed\nresidential,20\nresidential,20\n", "20.02")]
    public void A_listed_class_is_driven_at_its_speed_and_the_others_as_before(string table, string seconds)
    {
        string map = Xml("w1 1 2 maxspeed=10 surface=mud", "w2 3 4 highway=primary", "n2 highway=traffic_signals");
        Assert.Equal($"1-2 {seconds}; 3-4 6.35", Networks.Read(map, With(table)).Describe());
    }

    [Fact]
    public void A_ferry_s_own_duration_comes_first()
    {
        string map = Xml("w1 1 2 route=ferry motorcar=yes duration=5", "w2 2 3 route=ferry motorcar=yes");
        Assert.Equal("1-2 300; 2-3 20.02", Networks.Read(map, With("ferry,20")).Describe());
    }

    [Theory]
    [InlineData(
        "highway,speed\nresidental,20",
        ":2: \"residental\" is no class of road that can be driven. Did you mean \"residential\"?"
    )]
    [InlineData("highway,speed\nsteps,2", ":2: \"steps\" is no class of road that can be driven. The classes are")]
    [InlineData("highway,speed\n,20", ":2: the class of road is missing")]
    [InlineData("highway,speed\nprimary,", ":2: the speed is missing")]
    [InlineData("highway,speed\nprimary,0", ":2: speed \"0\" is not from 1 to 300 km/h")]
    [InlineData("highway,speed\nprimary,20\nprimary,30", ":3: \"primary\" was given another speed before")]
    [InlineData("highway,speed_day,speed_night\nprimary,20,30", ": it needs a column \"highway\" and one column")]
    [InlineData("highway,speed\n", ": it lists no speeds")]
    [InlineData("primary,fast\nservice,10\ntrack,5", ":1: speed \"fast\" is not a number")]
    [InlineData("primary\nservice,10\ntrack,5", ": the row \"primary\" is not a class of road and a speed")]
    public void A_fault_is_named(string table, string message) =>
        Assert.Contains("speeds.csv" + message, Networks.Refusal(Xml("w1 1 2"), With(table)));

    [Fact]
    public void Another_format_refuses_the_options_of_a_map()
    {
        string path = _folder.Write("roads.csv", "a,b,1\n");
        Exception? Refusal(NetworkOptions options) =>
            Record.Exception(() => Input.Read(path, input => OsmReader.RefuseMapOptions(input, options), default));

        Assert.Null(Refusal(new()));
        Assert.Contains("SpeedsFile is only for OpenStreetMap", Refusal(With("primary,20"))!.Message);
        Assert.Contains("Profile is only for", Refusal(new() { Profile = RoadProfile.Emergency })!.Message);
    }

    private NetworkOptions With(string table) => new() { SpeedsFile = _folder.Write("speeds.csv", table) };
}
