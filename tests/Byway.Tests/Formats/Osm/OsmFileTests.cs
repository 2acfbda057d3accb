using Byway.Formats;

namespace Byway.Tests;

public class OsmFileTests
{
    private const string Road = "<way id='1'><nd ref='1'/><nd ref='2'/><tag k='highway' v='road'/></way>";
    private const string Nodes = "<node id='1' lat='0' lon='0'/><node id='2' lat='0' lon='0.001'/>";

    [Theory]
    [InlineData(Road + Nodes)]
    [InlineData(Nodes + Road + Nodes + Road)]
    [InlineData(Nodes + Road + "<node id='5' version='2'/><node id='5' version='2'/><way id='5' version='3'/>")]
    [InlineData(
        Nodes + Road + "<way id='2' action='delete'><nd ref='2'/><nd ref='1'/><tag k='highway' v='road'/></way>"
    )]
    [InlineData(
        "<way id='1'><nd ref='1' lat='0' lon='0'/><nd ref='2' lat='0' lon='0.001'/><tag k='highway' v='road'/></way>"
    )]
    public void Editors_and_downloads_are_read(string elements) =>
        Assert.Equal("1-2 14.83", Networks.Read($"<osm>{elements}</osm>").Describe());

    [Fact]
    public void New_objects_have_negative_ids() =>
        Assert.Equal(["way/-1/1"], Networks.Read($"<osm>{Nodes}{Road}</osm>".Replace("='1'", "='-1'")).EdgeIds());

    [Theory]
    [InlineData(Road, "n: its roads' nodes are not in the file")]
    [InlineData("\n<node id='1' lat='91' lon='0'/>", "n:2: lat \"91\" is not a number from -90 to 90")]
    [InlineData("<node id='1' lat='1,5' lon='0'/>", "n:1: lat \"1,5\" is not a number")]
    [InlineData("<way id='x'/>", "n:1: id \"x\" of <way> is not a whole number")]
    [InlineData("<way id='1'><nd/></way>", "n:1: <nd> has no \"ref\"")]
    [InlineData(
        Road + "\n<way id='1'><nd ref='1'/><nd ref='3'/><tag k='highway' v='road'/></way>",
        "n:2: way 1 appears twice"
    )]
    [InlineData(Nodes + Road + "<node id='1' lat='1' lon='0'/>", "n: node 1 appears twice")]
    [InlineData("<node id='1' version='1'/>\n<node id='1' version='2'/>", "n:2: this is a history file: node 1 has")]
    [InlineData("<way id='7' version='1'/><way id='7' version='2' visible='false'/>", "n:1: this is a history file")]
    [InlineData("<relation id='7' version='4'/><relation id='7' version='5'/>", "n:1: this is a history file")]
    [InlineData(Nodes + Road + "<remark> runtime error: Query timed out </remark>", "n:1: the download is incomplete")]
    [InlineData(
        "<way id='1'><tag k='name' v='&e;'/></way>",
        "n:1: the XML is faulty: Reference to undeclared entity 'e'"
    )]
    public void A_fault_is_named(string elements, string message) =>
        Assert.StartsWith(message, Networks.Refusal($"<!DOCTYPE osm [<!ENTITY e 'x'>]><osm>{elements}</osm>"));

    [OsmiumTheory]
    [InlineData("pbf")]
    [InlineData("pbf,pbf_compression=none")]
    [InlineData("pbf,pbf_compression=none,pbf_dense_nodes=false")]
    public void A_pbf_is_read_like_its_xml_and_survives_damage(string format)
    {
        using var folder = new TempFolder();
        byte[] whole = Osmium.Converted(Samples.Osm, format);
        File.WriteAllBytes(folder.PathOf("map"), whole);
        var xml = Networks.Read(Samples.Osm);
        foreach (var pbf in (Network[])[Networks.Read(whole), Network.Load(folder.PathOf("map"))])
        {
            Assert.Equal(
                (xml.Describe(), xml.EdgeName(0), 2),
                (pbf.Describe(), pbf.EdgeName(0), pbf.Restrictions!.Applied)
            );
        }

        Assert.EndsWith(
            "is cut short.",
            Assert.Throws<NetworkFormatException>(() => Networks.Read(whole[..^1])).Message
        );
        for (int seed = 0; seed < 1500; seed++)
        {
            var random = new Random(seed);
            byte[] changed = [.. whole];
            changed[random.Next(whole.Length)] = (byte)random.Next(256);
            RobustnessTests.Survive(
                seed % 3 == 0 ? RobustnessTests.Mutated(whole, random) : changed,
                new() { Junctions = ["@0,0"] },
                seed
            );
        }
    }

    [OsmiumTheory]
    [InlineData("pbf,pbf_compression=lz4", "another method than zlib")]
    [InlineData("pbf,history=true", "this is a history file")]
    public void A_pbf_of_another_kind_is_refused_with_advice(string format, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<NetworkFormatException>(() => Networks.Read(Osmium.Converted(Samples.Osm, format))).Message
        );

    [Fact]
    public void A_pbf_cannot_ask_for_much_memory()
    {
        static byte[] Varint(int value) => value < 0x80 ? [(byte)value] : [(byte)(value | 0x80), .. Varint(value >> 7)];
        static byte[] Header(string type, int size) =>
            [
                0,
                0,
                0,
                (byte)(3 + type.Length + Varint(size).Length),
                0x0A,
                (byte)type.Length,
                .. type.Encoded(),
                0x18,
                .. Varint(size),
            ];
        static string Refusal(byte[] file) => Assert.Throws<NetworkFormatException>(() => Networks.Read(file)).Message;

        Assert.Contains("within the format's limit", Refusal(Header("OSMHeader", int.MaxValue)));
        const int Padding = 20 << 20;
        byte[] content = [0x7A, .. Varint(Padding), .. new byte[Padding]];
        using var packed = new MemoryStream();
        using (
            var zlib = new System.IO.Compression.ZLibStream(
                packed,
                System.IO.Compression.CompressionLevel.Optimal,
                leaveOpen: true
            )
        )
        {
            zlib.Write(content);
        }

        byte[] blob = [0x10, .. Varint(content.Length), 0x1A, .. Varint((int)packed.Length), .. packed.ToArray()];
        Assert.Contains(
            "200 times its size",
            Refusal([.. Header("OSMHeader", blob.Length), .. blob, .. Header("OSMData", blob.Length), .. blob])
        );
    }

    [Fact]
    public void Nodes_come_back_from_the_temporary_file()
    {
        using var spool = new NodeSpool(mostInMemory: 4);
        for (int id = 1; id <= 11; id++)
        {
            spool.Add(new OsmNode(id, 10_000_000 * id, 0));
            if (id is 1 or 2)
                spool.Mark(id, NodeFeatures.Gate);
        }
        var points = new RoadNodes([11, 2, 8, 5, 12]);
        spool.MoveTo(points, default);
        Assert.Equal([11, 2, 8, 5], points.At.Where(points.IsPlaced).Select(point => points[point].Y));
        Assert.Equal([2], points.At.Where(point => points.FeaturesOf(point) == NodeFeatures.Gate).Select(points.IdOf));
    }
}
