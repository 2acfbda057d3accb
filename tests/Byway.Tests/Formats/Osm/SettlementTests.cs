using Byway.Formats;
using Byway.Gis;

namespace Byway.Tests;

public sealed class SettlementTests : IDisposable
{
    private const string Xml = """
        <osm version='0.6'>
        <node id='1' lat='0' lon='0'><tag k='place' v='hamlet'/><tag k='name' v='On the road'/></node>
        <node id='2' lat='0' lon='0.001'/>
        <node id='3' lat='0.5' lon='1'><tag k='shop' v='place'/><tag k='name' v='A shop'/></node>
        <node id='4' lat='0.25' lon='-2'>
            <tag k='name' v='Sant Julià'/><tag k='place' v='town'/><tag k='a' v='b'/>
        </node>
        <node id='5' lat='0' lon='1'><tag k='place' v='village'/></node>
        <node id='6' lat='0' lon='2'><tag k='place' v='locality'/><tag k='name' v='Nobody lives here'/></node>
        <way id='1'><nd ref='1'/><nd ref='2'/><tag k='highway' v='road'/></way>
        </osm>
        """;

    private static readonly Settlement[] Expected =
    [
        new("On the road", SettlementKind.Hamlet, new Point(0, 0)),
        new("Sant Julià", SettlementKind.Town, new Point(-2, 0.25)),
    ];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Named_settlements_are_kept_on_and_off_the_roads() => Assert.Equal(Expected, Of(Networks.Read(Xml)));

    [OsmiumTheory]
    [InlineData("pbf")]
    [InlineData("pbf,pbf_dense_nodes=false")]
    public void A_pbf_has_the_same_from_a_file_and_from_a_pipe(string format)
    {
        byte[] content = Osmium.Converted(Xml, format);
        File.WriteAllBytes(_folder.PathOf("map"), content);
        Assert.Equal(Expected, Of(Network.Load(_folder.PathOf("map"))));
        Assert.Equal(Expected, Of(Networks.Read(content)));
    }

    [Fact]
    public void They_survive_storing_and_dividing()
    {
        Networks.Read(Xml).SavePrepared(_folder.PathOf("map.byway"));
        Assert.Equal(Expected, Of(Network.Load(_folder.PathOf("map.byway")).WithPlaces("@0,0.0005")));
    }

    private static List<Settlement> Of(Network map) => map.Data.Map!.Extract.Settlements;
}
