using System.Globalization;

namespace Byway.Formats;

/// <summary>OpenStreetMap XML, as the API, Overpass, JOSM and osmium write it, in one pass and in any order.</summary>
internal sealed class OsmXmlReader(XmlCursor xml, OsmExtract extract)
{
    private readonly OsmTags _tags = new();
    private readonly List<long> _refs = [];
    private (string Element, long Id, string? Version) _previous;

    public static RoadNodes Read(Input input, OsmExtract extract)
    {
        XmlCursor.Read(input, "osm", xml => new OsmXmlReader(xml, extract).ReadElements());
        return extract.FindNodes();
    }

    private void ReadElements()
    {
        foreach (string element in xml.Children())
        {
            if (element is "node" or "way" or "relation")
            {
                ReadObject(element);
            }
            else if (
                element == "remark"
                && xml.Text() is var remark
                && remark.StartsWith("runtime error", StringComparison.Ordinal)
            )
            {
                throw xml.Error($"the download is incomplete. Overpass says {remark.Quoted()}");
            }
        }
    }

    private void ReadObject(string element)
    {
        long id = Id("id");
        RefuseHistory(element, id);

        // An editor keeps what was deleted until it is uploaded.
        if (xml.Attribute("action") == "delete" || xml.Attribute("visible") == "false")
            return;
        if (element == "node")
            ReadNode(id);
        else if (element == "way")
            ReadWay(id);
        else
            ReadRelation(id);
    }

    // Nothing in its header marks a history file. It lists the versions of an object one after another.
    private void RefuseHistory(string element, long id)
    {
        string? version = xml.Attribute("version");
        bool isRepeated = _previous.Id == id && _previous.Element == element;
        if (isRepeated && version is not null && _previous.Version is { } earlier && earlier != version)
        {
            throw xml.Error(
                $"this is a history file: {element} {id} has the versions {earlier.Quoted()} and "
                    + $"{version.Quoted()}. {OsmExtract.HistoryAdvice}"
            );
        }
        _previous = (element, id, version);
    }

    private void ReadNode(long id)
    {
        var node = ReadPlace(id);
        _tags.Clear();
        foreach (string child in xml.Children())
        {
            if (child == "tag")
                ReadTag();
        }
        if (!_tags.IsEmpty && NodeRules.Of(_tags, extract.Profile) is not NodeFeatures.None and var features)
            extract.Nodes.Mark(id, features);
        if (!_tags.IsEmpty && node is { } placed)
            extract.ConsiderSettlement(placed, _tags);
    }

    private void ReadTag()
    {
        if (OsmTags.TagOf(Required("k")) is { } tag)
            _tags.Set(tag, Required("v"));
    }

    private OsmNode? ReadPlace(long id)
    {
        if (xml.Attribute("lat") is null && xml.Attribute("lon") is null)
            return null;
        var node = new OsmNode(id, Angle("lat", 90), Angle("lon", 180));
        extract.Nodes.Add(node);
        return node;
    }

    private void ReadWay(long id)
    {
        int line = xml.Line;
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
            else if (child == "tag")
            {
                ReadTag();
            }
        }
        if (extract.Consider(id, _tags) is { } driving)
            extract.AddRoad(id, driving, _refs, line);
        if (Waters.KindOf(_tags) is { } water)
            extract.Waters.Add(water, _refs);
    }

    private void ReadRelation(long id)
    {
        var tags = new Dictionary<string, string>();
        var members = new List<Member>();
        foreach (string child in xml.Children())
        {
            if (child == "tag")
            {
                tags[Required("k")] = Required("v");
            }
            else if (child == "member")
            {
                members.Add(
                    new Member(
                        xml.Attribute("role") ?? "",
                        Id("ref"),
                        Required("type") switch
                        {
                            "node" => MemberKind.Node,
                            "way" => MemberKind.Way,
                            _ => MemberKind.Relation,
                        }
                    )
                );
            }
        }
        if (RestrictionRelation.IsRestriction(tags))
            extract.AddRestriction(new RestrictionRelation(id, tags, members, extract.Profile));
    }

    private string Required(string name) => xml.Attribute(name) ?? throw xml.Error($"<{xml.Name}> has no \"{name}\"");

    private long Id(string name) =>
        long.TryParse(Required(name), NumberStyles.Integer, CultureInfo.InvariantCulture, out long id)
            ? id
            : throw xml.Error($"{name} {Required(name).Quoted()} of <{xml.Name}> is not a whole number");

    private int Angle(string name, int limit) =>
        double.TryParse(Required(name), NumberStyles.Float, CultureInfo.InvariantCulture, out double degrees)
        && Math.Abs(degrees) <= limit
            ? (int)Math.Round(degrees * OsmNode.PerDegree)
            : throw xml.Error($"{name} {Required(name).Quoted()} is not a number from -{limit} to {limit}");
}
