using System.Globalization;

namespace Byway.Formats;

/// <summary>OpenStreetMap XML, as the API, Overpass, JOSM and osmium write it, in one pass and in any order.</summary>
internal sealed class OsmXmlReader(XmlCursor xml, OsmExtract extract)
{
    private readonly WayTags _tags = new();
    private readonly List<long> _refs = [];

    public static RoadNodes Read(Input input, OsmExtract extract)
    {
        XmlCursor.Read(input, "osm", xml => new OsmXmlReader(xml, extract).ReadElements());
        return extract.FindNodes();
    }

    private void ReadElements()
    {
        foreach (string element in xml.Children())
        {
            // An editor keeps what was deleted until it is uploaded.
            if (xml.Attribute("action") == "delete" || xml.Attribute("visible") == "false")
                continue;
            if (element == "node")
                ReadPlace(Id("id"));
            else if (element == "way")
                ReadWay();
            else if (element == "relation")
                ReadRelation();
            else if (element == "remark" && xml.Text() is var remark && remark.StartsWith("runtime error", StringComparison.Ordinal))
                throw xml.Error($"the download is incomplete. Overpass says {remark.Quoted()}");
        }
    }

    private void ReadPlace(long id)
    {
        if (xml.Attribute("lat") is not null || xml.Attribute("lon") is not null)
            extract.Nodes.Add(new OsmNode(id, Angle("lat", 90), Angle("lon", 180)));
    }

    private void ReadWay()
    {
        var (id, line) = (Id("id"), xml.Line);
        _tags.Clear();
        _refs.Clear();
        foreach (string child in xml.Children())
        {
            if (child == "nd")
            {
                _refs.Add(Id("ref"));
                // Overpass can give the places here instead of in nodes.
                ReadPlace(_refs[^1]);
            }
            else if (child == "tag" && WayTags.SlotOf(Required("k")) is >= 0 and int slot)
            {
                _tags.Set(slot, Required("v"));
            }
        }
        if (extract.Consider(id, _tags) is { } driving)
            extract.AddRoad(id, driving, _refs, line);
    }

    private void ReadRelation()
    {
        var (id, tags, members) = (Id("id"), new Dictionary<string, string>(), new List<Member>());
        foreach (string child in xml.Children())
        {
            if (child == "tag")
                tags[Required("k")] = Required("v");
            else if (child == "member")
                members.Add(new Member(xml.Attribute("role") ?? "", Id("ref"), Required("type") switch { "node" => MemberKind.Node, "way" => MemberKind.Way, _ => MemberKind.Relation }));
        }
        if (RestrictionRelation.IsRestriction(tags))
            extract.AddRestriction(new RestrictionRelation(id, tags, members));
    }

    private string Required(string name) => xml.Attribute(name) ?? throw xml.Error($"<{xml.Name}> has no \"{name}\"");

    private long Id(string name) => long.TryParse(Required(name), NumberStyles.Integer, CultureInfo.InvariantCulture, out long id)
        ? id
        : throw xml.Error($"{name} {Required(name).Quoted()} of <{xml.Name}> is not a whole number");

    private int Angle(string name, int limit) =>
        double.TryParse(Required(name), NumberStyles.Float, CultureInfo.InvariantCulture, out double degrees) && Math.Abs(degrees) <= limit
            ? (int)Math.Round(degrees * OsmNode.PerDegree)
            : throw xml.Error($"{name} {Required(name).Quoted()} is not a number from -{limit} to {limit}");
}
