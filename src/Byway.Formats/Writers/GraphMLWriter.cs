using System.Xml;

namespace Byway.Formats;

/// <summary>
/// GraphML that is all directed or all undirected, since NetworkX refuses a mixture and igraph misreads it.
/// </summary>
internal static class GraphMLWriter
{
    /// <summary>
    /// Among arcs, a two-way edge is two. The second has this attribute, which holds the first one's id.
    /// </summary>
    public const string ReturnOf = "return_of";

    private const string Namespace = "http://graphml.graphdrawing.org/xmlns";

    public static void Write(Export export, TextWriter writer, CancellationToken cancellation)
    {
        var network = export.Network;
        List<Field> nodeFields = [.. export.EssentialNodeFields(), .. export.OtherNodeFields()];
        bool hasReturns = export.IsDirected && Enumerable.Range(0, network.EdgeCount).Any(export.IsTwoWay);
        List<Field> edgeFields = hasReturns ? export.ArcFields(back: false) : export.EdgeFields();
        List<Field> returnFields = hasReturns
            ? [.. export.ArcFields(back: true), new(ReturnOf, false, network.EdgeId)]
            : [];
        List<Field> graphFields = network.Data.Attribution is { } credit
            ? [new Field("attribution", false, _ => credit)]
            : [];
        using var xml = XmlWriter.Create(
            writer,
            new XmlWriterSettings
            {
                Indent = true,
                IndentChars = " ",
                NewLineChars = "\n",
                NewLineHandling = NewLineHandling.Entitize,
            }
        );
        xml.WriteStartElement("graphml", Namespace);
        Declare("graph", graphFields);
        Declare("node", nodeFields);
        Declare("edge", hasReturns ? returnFields : edgeFields);
        Start("graph", ("edgedefault", export.IsDirected ? "directed" : "undirected"));
        Values("graph", graphFields, 0);
        for (int node = 0; node < network.NodeCount; node++)
        {
            Start("node", ("id", network.NodeId(node)));
            Values("node", nodeFields, node);
            xml.WriteEndElement();
        }
        for (int edge = 0; edge < network.EdgeCount; edge++)
        {
            var (from, to) = export.Ends(edge);
            Edge(export.NeedsEdgeIds || hasReturns ? network.EdgeId(edge) : null, from, to, edgeFields, edge);
            if (hasReturns && export.IsTwoWay(edge))
                Edge($"{network.EdgeId(edge)}:return", to, from, returnFields, edge);
        }
        xml.WriteEndDocument();

        void Edge(string? id, int from, int to, List<Field> fields, int edge)
        {
            Start("edge", ("id", id), ("source", network.NodeId(from)), ("target", network.NodeId(to)));
            Values("edge", fields, edge);
            xml.WriteEndElement();
        }

        void Start(string element, params ReadOnlySpan<(string Name, string? Value)> attributes)
        {
            cancellation.ThrowIfCancellationRequested();
            xml.WriteStartElement(element, Namespace);
            foreach (var (name, value) in attributes)
            {
                if (value is not null)
                    xml.WriteAttributeString(name, Checked(value));
            }
        }

        void Declare(string domain, List<Field> fields)
        {
            for (int i = 0; i < fields.Count; i++)
            {
                Start(
                    "key",
                    ("id", $"{domain[0]}{i}"),
                    ("for", domain),
                    ("attr.name", fields[i].Name),
                    ("attr.type", fields[i].IsNumeric ? "double" : "string")
                );
                xml.WriteEndElement();
            }
        }

        void Values(string domain, List<Field> fields, int index)
        {
            for (int i = 0; i < fields.Count; i++)
            {
                if (fields[i].Value(index) is not { } value)
                    continue;
                Start("data", ("key", $"{domain[0]}{i}"));
                if (value.AsSpan().Trim().Length < value.Length)
                    xml.WriteAttributeString("xml", "space", null, "preserve");
                xml.WriteString(fields[i].IsNumeric && value == "inf" ? "INF" : Checked(value));
                xml.WriteEndElement();
            }
        }
    }

    private static string Checked(string text)
    {
        try
        {
            return XmlConvert.VerifyXmlChars(text);
        }
        catch (XmlException error)
        {
            throw new BywayException(
                $"{text.Quoted()} holds a control character, which XML cannot. Write CSV instead.",
                error
            );
        }
    }
}
