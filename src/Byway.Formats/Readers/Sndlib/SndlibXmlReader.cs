namespace Byway.Formats;

/// <summary>SNDlib's XML format.</summary>
internal sealed class SndlibXmlReader(XmlCursor xml, SndlibNetwork network)
{
    private static readonly string[] LinkValues =
    [
        "preInstalledModule/capacity",
        "preInstalledModule/cost",
        "routingCost",
        "setupCost",
        "addModule/capacity",
        "addModule/cost",
    ];

    private static readonly string[] OtherValues =
    [
        "source",
        "target",
        "demandValue",
        "coordinates/x",
        "coordinates/y",
    ];

    private readonly Dictionary<string, string> _values = [];
    private bool? _degrees;
    private bool _sawStructure;

    public static NetworkData Read(Input input)
    {
        var network = new SndlibNetwork(input.Name);
        SndlibXmlReader? reader = null;
        XmlCursor.Read(input, "network", ReadRoot);
        if (!reader!._sawStructure)
            throw input.Error("this XML has no networkStructure, so it is not SNDlib's");
        return network.Finish(reader._degrees);

        void ReadRoot(XmlCursor xml)
        {
            reader = new SndlibXmlReader(xml, network);
            reader.ReadLists();
        }
    }

    private void ReadLists()
    {
        foreach (string element in xml.Children())
        {
            _sawStructure |= element == "networkStructure";
            if (element == "nodes" && xml.Attribute("coordinatesType") is { } type)
                _degrees = type == "geographical";
            if (element is "networkStructure" or "nodes" or "links" or "demands")
                ReadLists();
            else if (element is "node" or "link" or "demand" && _sawStructure)
                ReadItem(element);
        }
    }

    private void ReadItem(string kind)
    {
        var id = xml.Attribute("id") ?? "";
        var line = xml.Line;
        _values.Clear();
        ReadValues("");
        string? Value(string name) => _values.GetValueOrDefault(name);
        string Needed(string name) => Value(name) ?? throw xml.Error($"the {kind} has no {name}");

        if (kind == "node")
            network.AddNode(id, Value("coordinates/x"), Value("coordinates/y"), line);
        else if (kind == "link")
            network.AddLink(id, Needed("source"), Needed("target"), [.. LinkValues.Select(Value)], line);
        else
            network.AddDemand(Needed("source"), Needed("target"), Needed("demandValue"), line);
    }

    private void ReadValues(string parent)
    {
        foreach (string element in xml.Children())
        {
            if (LinkValues.Contains(parent + element) || OtherValues.Contains(parent + element))
                _values.TryAdd(parent + element, xml.Text());
            else
                ReadValues(element + "/");
        }
    }
}
